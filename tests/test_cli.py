"""The command line's contract: answers, bad input, collections, and output that is whole or absent."""

import gzip
import json
import signal
import subprocess
import time
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

STATES = Path(__file__).parent.parent / "examples/states.json"
NETWORK = STATES.with_name("network.csv")


def node_link(graph, **columns):
    nodes = [{"id": v, **{key: values[v] for key, values in columns.items()}} for v in graph]
    return json.dumps({"nodes": nodes, "edges": [{"source": a, "target": b} for a, b in graph.edges()]})


def graph6(graphs):
    return b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs).decode()


def lines(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_insert_keeps_the_drawn_embedding_and_its_output_checks(fary):
    done = fary("insert", STATES, "UT", "KY", "--timings")
    result = json.loads(done.stdout)
    report = result["graph"]
    assert report["optimal"] and report["embedding"] == "kept"
    assert report["crossings"] == len(report["crossed"]) == report["lower_bound"] > 0
    assert set(report["seconds"]) == {"read", "route", "draw", "write"}
    assert [edge for edge in result["edges"] if edge.get("inserted")] == [
        {"source": "UT", "target": "KY", "inserted": True}
    ]
    colorado = next(node["clockwise"] for node in result["nodes"] if node["id"] == "CO")
    assert "WY NE KS OK NM UT" in " ".join(colorado * 2)
    checked = json.loads(fary("check", "-", "--to", "json", stdin=done.stdout).stdout)
    assert (checked["valid"], checked["planar"], checked["crossings"]) == (True, False, report["crossings"])


def test_an_existing_edge_is_taken_out_first(fary):
    first = fary("insert", "-", 0, 1, stdin=node_link(nx.complete_graph(5)))
    again = fary("insert", "-", 1, 0, stdin=first.stdout)
    for done in (first, again):
        result = json.loads(done.stdout)
        assert "already an edge" in done.stderr
        assert (result["graph"]["crossings"], len(result["edges"])) == (1, 10)


def test_loops_parallel_edges_and_attributes_stay(fary):
    graph = nx.MultiGraph(nx.octahedral_graph())
    graph.add_edges_from([(0, 0), (0, 1)])
    graph.add_node("alone")
    result = json.loads(
        fary("insert", "-", 0, 5, stdin=node_link(graph, mass=dict.fromkeys(graph, [1.5]))).stdout
    )
    assert (result["graph"]["crossings"], len(result["edges"])) == (1, 15)
    assert [(node["id"], node["mass"]) for node in result["nodes"]] == [(v, [1.5]) for v in graph]


def test_crossing_coordinates_give_no_embedding(fary):
    text = node_link(nx.cycle_graph(4), x=[0, 1, 0, 1], y=[0, 1, 1, 0])
    done = fary("insert", "-", 0, 2, stdin=text)
    assert "no embedding" in done.stderr
    assert json.loads(done.stdout)["graph"]["embedding"] == "free"


def test_a_method_without_a_route_exits_with_1(fary):
    detour = fary("generate", "detour", 3).stdout
    report = json.loads(fary("insert", "-", "--max-crossings", 2, stdin=detour, status=1).stdout)["graph"]
    assert report["outcome"] == "none" and report["reason"] and "crossings" not in report


BAD_INPUT = [
    ("alpha beta\nbeta gamma\n", ["alpha", "gamna"], 'no vertex "gamna"; did you mean "gamma"'),
    ("alpha beta\n", ["beta", "beta"], "same vertex, beta"),
    ('{"nodes": [\n {"id": 1,}]}', [1, 2], "line 2, column"),
    ('{"nodes": [{"id": 0, "deep": ' + "[" * 10**6, [0, 1], "nest"),
    ('{"nodes": [{"id": 0, "x": 1e999, "y": 0}, {"id": 1, "x": 0, "y": 0}], "edges": []}', [0, 1], "finite"),
    (node_link(nx.path_graph(3), clockwise=[[1, 2], [0, 2], [1]]), [0, 1], "0 names 2, which is not its"),
    (node_link(nx.star_graph(3), clockwise=[[1, 2], [0], [0], [0]]), [1, 2], "leaves out its neighbour 3"),
    (
        node_link(nx.octahedral_graph(), clockwise=[sorted(nx.octahedral_graph()[v]) for v in range(6)]),
        [0, 5],
        "not planar",
    ),
    (node_link(nx.complete_bipartite_graph(3, 3)), [0, 1], "K3,3, with these paths:\n  0 -- 3"),
    ("", [0, 1], "no graph"),
]


@pytest.mark.parametrize(("text", "ends", "cause"), BAD_INPUT, ids=[cause for *_, cause in BAD_INPUT])
def test_bad_input_is_named_and_leaves_the_output_alone(fary, tmp_path, text, ends, cause):
    source, output = tmp_path / "input", tmp_path / "out.json"
    source.write_text(text)
    output.write_text("precious")
    done = fary("insert", source, *ends, "-o", output, status=2)
    assert cause in done.stderr and str(source) in done.stderr
    assert output.read_text() == "precious"
    assert sorted(tmp_path.iterdir()) == [source, output]


def test_check_names_faults_and_lists_crossings(fary):
    graph = nx.Graph([("a", "b"), ("c", "d")])
    graph.add_node("e")
    text = node_link(graph, x=dict(a=0, b=4, c=0, d=4, e=1), y=dict(a=0, b=4, c=4, d=0, e=1))
    report = json.loads(fary("check", "-", "--to", "json", "--list-crossings", stdin=text).stdout)
    assert report["faults"] == ["vertex e lies on the edge a--b"] and not report["valid"]
    assert report["crossing_points"] == [{"edges": [["a", "b"], ["c", "d"]], "x": 2, "y": 2}]
    assert "vertex e lies on the edge a--b" in fary("check", "-", stdin=text).stdout


def test_check_believes_fractions_and_not_claims(fary):
    exact = [["0/1", "0/1"], ["1/1", "1/3"], ["3/7", "1/7"]]
    graph = nx.empty_graph(3)
    graph.add_edge(0, 1)
    text = node_link(graph, x=[0, 1, 0.5], y=[0, 0.3, 0.9], exact=exact)
    assert json.loads(fary("check", "-", "--to", "json", stdin=text).stdout)["faults"] == [
        "vertex 2 lies on the edge 0--1"
    ]
    drawing = json.loads(fary("layout", "-", stdin=node_link(nx.complete_graph(5))).stdout)
    drawing["graph"]["crossings"] = 0
    assert "reports 0 crossings, but has 1" in fary("check", "-", stdin=json.dumps(drawing)).stdout


@pytest.mark.parametrize("command", [["layout", NETWORK], ["insert", STATES, "NV", "WV"]])
def test_threads_do_not_change_the_bytes(fary, command):
    assert len({fary(*command, "--seed", 3, "--threads", threads).stdout for threads in (1, 2, 5)}) == 1


def test_a_collection_keeps_its_order_and_survives_a_bad_graph(fary):
    cycles = [nx.cycle_graph(size) for size in range(3, 40)]
    done = fary("layout", "-", stdin=graph6(cycles[:20]) + "D?\n" + graph6(cycles[20:]), status=2)
    assert "graph 21" in done.stderr
    assert [len(result["nodes"]) for result in lines(done)] == list(range(3, 40))


@pytest.mark.parametrize("first", [0, 1])
def test_shards_split_a_collection(fary, first):
    text = graph6(nx.path_graph(size) for size in range(1, 12))
    shards = [fary("check", "-", "--to", "json", "--shard", f"{first + i}/3", stdin=text) for i in range(3)]
    found = [(report["number"], report["vertices"]) for shard in shards for report in lines(shard)]
    assert sorted(found) == [(size, size) for size in range(1, 12)]


def test_all_pairs_of_the_icosahedron(fary):
    graph = nx.icosahedral_graph()
    pairs = json.loads(fary("insert", "-", "--all-pairs", stdin=node_link(graph)).stdout)["graph"]["pairs"]
    # Two steps apart, one edge lies between; opposite vertices are parted by three.
    crossings = {2: 1, 3: 3}
    expected = {
        pair: crossings[nx.shortest_path_length(graph, *pair)]
        for pair in combinations(graph, 2)
        if not graph.has_edge(*pair)
    }
    assert {(pair["source"], pair["target"]): pair["crossings"] for pair in pairs} == expected
    assert all(pair["optimal"] and pair["curved"] == pair["crossings"] for pair in pairs)


def test_output_follows_its_extension_and_symbolic_links(fary, tmp_path):
    real, link = tmp_path / "real", tmp_path / "link.graphml.gz"
    real.touch(0o640)
    link.symlink_to(real)
    fary("generate", "grid", 4, "-o", link)
    assert link.is_symlink() and real.stat().st_mode & 0o777 == 0o640
    assert nx.parse_graphml(gzip.decompress(real.read_bytes())).number_of_edges() == 24
    assert "cannot write" in fary("generate", "grid", 4, "-o", tmp_path / "x.docx", status=2).stderr


def test_a_closed_pipe_is_no_error(binary):
    process = subprocess.Popen(
        [binary, "generate", "grid", "200"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_ctrl_c_writes_the_best_drawing_so_far(binary, fary, tmp_path):
    output = tmp_path / "best.json"
    process = subprocess.Popen([binary, "layout", NETWORK, "--time-limit", "600", "-o", output])
    try:
        while not any(tmp_path.iterdir()):
            time.sleep(0.05)
        time.sleep(2)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=120) == 0
    finally:
        process.kill()
    assert json.loads(fary("check", output, "--to", "json").stdout)["valid"]


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_completions_know_the_methods(fary, shell):
    assert "color-coding" in fary("completions", shell).stdout
