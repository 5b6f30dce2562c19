"""Graphviz, NetworkX and nauty read what fary writes, and fary reads what they write."""

import io
import itertools
import json
import math
import shlex
import shutil
import subprocess
from pathlib import Path

import networkx as nx
import pytest

SAMPLES = Path(__file__).parent.parent / "crates/fary-formats/tests/samples"
NAMES = [
    'say "hi"',
    "<b>&amp;</b>",
    "=1+1",
    "back\\slash\\",
    "two\nlines",
    "Zürich 漢",
    "node",
    "007",
]

needs_graphviz = pytest.mark.skipif(not shutil.which("neato"), reason="Graphviz is not installed")


def wheel():
    graph = nx.relabel_nodes(nx.wheel_graph(len(NAMES)), dict(enumerate(NAMES)))
    graph.graph["title"] = "a wheel"
    for index, node in enumerate(graph):
        graph.nodes[node].update(rank=index, share=index / 3 + 0.5, note=NAMES[-index])
    nx.set_edge_attributes(graph, 1e-9, "weight")
    return graph


def node_link(graph):
    return json.dumps(nx.node_link_data(graph, edges="edges"))


def edge_set(edges):
    return {frozenset(edge) for edge in edges}


def positions(fary, path):
    nodes = json.loads(fary("layout", path).stdout)["nodes"]
    return {node["id"]: (node["x"], node["y"]) for node in nodes}


def neato(text):
    done = subprocess.run(
        ["neato", "-n", "-Tjson0"],
        input=text,
        capture_output=True,
        text=True,
        check=True,
    )
    return json.loads(done.stdout)


def points(text):
    return [tuple(map(float, pair.rstrip("!").split(",")[-2:])) for pair in text.split()]


NETWORKX = {
    "graphml": (nx.read_graphml, nx.write_graphml, lambda data: (data["x"], data["y"])),
    "gml": (
        nx.read_gml,
        nx.write_gml,
        lambda data: (data["graphics"]["x"], -data["graphics"]["y"]),
    ),
    "gexf": (
        nx.read_gexf,
        nx.write_gexf,
        lambda data: tuple(data["viz"]["position"][axis] for axis in "xy"),
    ),
}


@pytest.mark.parametrize("written_by_networkx", [False, True])
@pytest.mark.parametrize("extension", NETWORKX)
def test_networkx_reads_the_graph_its_attributes_and_our_positions(
    fary, tmp_path, extension, written_by_networkx
):
    read, write, position = NETWORKX[extension]
    graph, given, drawn = wheel(), tmp_path / "given", tmp_path / f"drawn.{extension}"
    if written_by_networkx:
        write(graph, given)
    else:
        given.write_text(node_link(graph))
    fary("layout", given, "-o", drawn)
    found = read(drawn)
    assert list(found) == NAMES and edge_set(found.edges) == edge_set(graph.edges)
    assert all(graph.nodes[node].items() <= found.nodes[node].items() for node in graph)
    assert {weight for *_, weight in found.edges(data="weight")} == {1e-9}
    assert [position(data) for data in found.nodes.values()] == list(positions(fary, given).values())


@pytest.mark.parametrize("extension", NETWORKX)
def test_networkx_sees_directions_loops_parallel_edges_and_the_inserted_edge(fary, tmp_path, extension):
    edges = [("a", "b"), ("a", "b"), ("b", "a"), ("b", "c"), ("c", "c")]
    read, write, _ = NETWORKX[extension]
    own, other = tmp_path / "own", tmp_path / "other"
    write(nx.MultiDiGraph(edges), own)
    other.write_text(node_link(nx.MultiDiGraph(edges)))
    for given in (own, other):
        fary("insert", given, "a", "c", "-o", tmp_path / f"out.{extension}")
        found = read(tmp_path / f"out.{extension}")
        assert found.is_directed() and sorted(found.edges()) == sorted([*edges, ("a", "c")])
        assert [(u, v) for u, v, inserted in found.edges(data="inserted") if inserted] == [("a", "c")]


def test_networkx_reads_node_link_json_with_tuples_for_ids(fary):
    grid = nx.grid_2d_graph(3, 3)
    found = nx.node_link_graph(json.loads(fary("layout", "-", stdin=node_link(grid)).stdout), edges="edges")
    assert list(found) == list(grid) and edge_set(found.edges) == edge_set(grid.edges)


def test_networkx_edge_lists_go_both_ways(fary):
    graph, text = (
        nx.Graph([("a", "b", {"weight": 2, "kind": "x y"}), ("b", "c")]),
        io.BytesIO(),
    )
    nx.write_edgelist(graph, text)
    lines = fary("layout", "-", "--to", "edgelist", stdin=text.getvalue().decode()).stdout.splitlines()
    assert nx.utils.graphs_equal(nx.parse_edgelist(lines), graph)


@pytest.mark.parametrize("order", [1, 2, 4, 8, 16, 62, 63, 70])
def test_graph6_and_sparse6_agree_with_networkx(fary, order):
    graph = nx.gnm_random_graph(order, order - 1, seed=order)
    dense, sparse = (
        write(graph, header=False).decode() for write in (nx.to_graph6_bytes, nx.to_sparse6_bytes)
    )
    assert fary("layout", "-", "--to", "graph6", stdin=sparse).stdout == dense
    found = nx.from_sparse6_bytes(fary("layout", "-", "--to", "sparse6", stdin=dense).stdout.strip().encode())
    assert len(found) == order and edge_set(found.edges) == edge_set(graph.edges)


@needs_graphviz
@pytest.mark.parametrize(
    "node",
    [
        lambda v: {"id": v},
        lambda v: {"id": f"vertex {v}"},
        lambda v: {"id": v, "label": "word " * (v % 4 + 1)},
    ],
)
def test_neato_draws_no_overlaps_for_a_graph_from_another_format(fary, node):
    graph = nx.gnm_random_graph(40, 55, seed=1)
    edges = [{"source": node(a)["id"], "target": node(b)["id"]} for a, b in graph.edges]
    text = json.dumps({"nodes": [node(v) for v in graph], "edges": edges})
    drawn = subprocess.run(
        ["neato", "-n", "-Tplain"],
        input=fary("layout", "-", "--to", "dot", stdin=text).stdout,
        capture_output=True,
        text=True,
        check=True,
    )
    rows = [shlex.split(line) for line in drawn.stdout.splitlines() if line.startswith("node")]
    assert len(rows) == 40
    for (x, y, width, height), (u, v, wide, high) in itertools.combinations(
        [[*map(float, row[2:6])] for row in rows], 2
    ):
        assert math.hypot(x - u, y - v) >= (height + high) / 2
        assert width == height or abs(x - u) >= (width + wide) / 2 or abs(y - v) >= (height + high) / 2


@needs_graphviz
def test_neato_keeps_our_positions_and_the_users_styling_and_draws_straight_edges(fary):
    given = SAMPLES / "styled.gv"
    ours, drawn = (
        positions(fary, given),
        neato(fary("layout", given, "--to", "dot").stdout),
    )
    nodes = {node["name"]: node for node in drawn["objects"] if "pos" in node}
    shift = [theirs - own for theirs, own in zip(points(nodes["door"]["pos"])[0], ours["door"], strict=True)]
    for name, (x, y) in ours.items():
        assert points(nodes[name]["pos"])[0] == pytest.approx((x + shift[0], y + shift[1]), abs=0.05)
    assert (nodes["oven"]["fillcolor"], nodes["door"]["color"]) == ("yellow", "blue")
    assert nodes["store"]["label"] == "<in> flour|{eggs|<out> milk}"
    curves = [points(edge["pos"]) for edge in drawn["edges"] if edge["tail"] != edge["head"]]
    assert len(curves) == 5
    for (ax, ay), (bx, by), *rest in curves:
        length = abs(complex(bx - ax, by - ay))
        assert all(abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) < 0.2 * length for x, y in rest)


@needs_graphviz
def test_graphviz_shows_awkward_names_as_they_are(fary):
    text = fary("layout", "-", "--to", "dot", stdin=node_link(wheel())).stdout
    done = subprocess.run(
        ["neato", "-n", "-Tjson"],
        input=text,
        capture_output=True,
        text=True,
        check=True,
    )
    nodes = json.loads(done.stdout)["objects"]
    shown = ["\n".join(step["text"] for step in node["_ldraw_"] if step["op"] == "T") for node in nodes]
    assert shown == NAMES


@needs_graphviz
def test_graphviz_finds_the_inserted_edge_inside_a_chain(fary):
    text = fary(
        "insert",
        "-",
        "b",
        "c",
        "--to",
        "dot",
        stdin="graph { a -- b -- {c d} [color=red] }",
    ).stdout
    edges = neato(text)["edges"]
    assert [(edge["color"], edge.get("inserted")) for edge in edges] == [
        ("red", None),
        ("red", "true"),
        ("red", None),
    ]


@needs_graphviz
def test_a_drawing_by_graphviz_is_read(fary):
    drawn = subprocess.run(
        ["dot", "-Txdot", SAMPLES / "styled.gv"],
        capture_output=True,
        text=True,
        check=True,
    )
    report = json.loads(fary("check", "-", "--to", "json", stdin=drawn.stdout).stdout)
    assert (report["vertices"], report["edges"]) == (5, 5) and "crossings" in report
    assert "_draw_" not in fary("layout", "-", "--to", "dot", stdin=drawn.stdout).stdout


@pytest.mark.parametrize("extension", ["json", "dot", "graphml", "gml", "gexf", "csv", "tsv"])
def test_a_drawing_reads_back_with_the_same_crossings(fary, tmp_path, extension):
    given, drawn = node_link(nx.complete_graph(7)), tmp_path / f"k7.{extension}"
    crossings = json.loads(fary("layout", "-", stdin=given).stdout)["graph"]["crossings"]
    fary("layout", "-", "-o", drawn, stdin=given)
    assert json.loads(fary("check", drawn, "--to", "json").stdout)["crossings"] == crossings
