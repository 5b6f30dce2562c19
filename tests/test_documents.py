"""JSON, DOT, GraphML and GML as other programs save them, and what they find in the answers."""

import io
import json
import shutil
import subprocess
import xml.etree.ElementTree as ET
from pathlib import Path

import networkx as nx
import pytest

FOLDER = Path(__file__).parent / "documents"
COUNTS = {
    "class-y.graphml": (2, 1),
    "cluster-true.gv": (3, 2),
    "cytoscape-elements.json": (3, 2),
    "cytoscape.json": (4, 5),
    "doubles.graphml": (3, 3),
    "edge-key.gv": (3, 2),
    "graphology.json": (3, 1),
    "nx-labels.gml": (5, 4),
    "outline.gv": (2, 1),
    "own-attributes.gv": (2, 1),
    "ratio.gv": (4, 4),
    "records.json": (4, 5),
    "relations.json": (4, 5),
    "stray-semicolon.gv": (2, 1),
    "two.g6": (3, 3),
    "vis.json": (4, 5),
}

needs_graphviz = pytest.mark.skipif(not shutil.which("neato"), reason="Graphviz is not installed")


def layout(fary, name, *options):
    return fary("layout", FOLDER / name, *options).stdout


def neato(text):
    done = subprocess.run(["neato", "-n", "-Tjson0"], input=text, capture_output=True, text=True, check=True)
    return json.loads(done.stdout)


def numbers(text):
    return [float(part) for part in text.split(",")]


@pytest.mark.parametrize("name", COUNTS)
def test_the_counts_are_right(fary, name):
    report = json.loads(fary("check", FOLDER / name, "--to", "json", "--graph", 1).stdout)
    assert (report["vertices"], report["edges"]) == COUNTS[name]


def test_a_lone_y_is_an_attribute(fary):
    assert [node["y_"] for node in json.loads(layout(fary, "class-y.graphml"))["nodes"]] == [1, 0]
    graph = nx.parse_graphml(layout(fary, "class-y.graphml", "--to", "graphml"))
    assert dict(graph.nodes(data="y_")) == {"a": 1, "b": 0}
    assert all(isinstance(data[axis], float) for data in graph.nodes.values() for axis in "xy")


def test_cluster_true_makes_a_cluster(fary):
    answer = json.loads(layout(fary, "cluster-true.gv"))
    assert [(cluster["id"], cluster["label"]) for cluster in answer["graph"]["clusters"]] == [("team", "T")]
    assert [node.get("parent") for node in answer["nodes"]] == ["team", "team", None]


def test_networkx_reads_cytoscape_back(fary):
    answer = json.loads(layout(fary, "cytoscape.json"))
    graph = nx.cytoscape_graph(answer)
    assert (len(graph), graph.size(), graph.graph["crossings"]) == (4, 5, 0)
    assert len({tuple(node["position"].values()) for node in answer["elements"]["nodes"]}) == 4


def test_doubles_stay_doubles(fary):
    graph = nx.read_gexf(io.StringIO(layout(fary, "doubles.graphml", "--to", "gexf")))
    assert sorted(repr(weight) for *_, weight in graph.edges(data="weight")) == ["0.5", "2.5", "nan"]


def test_equal_ends_and_key_name_one_edge(fary):
    first, _ = json.loads(layout(fary, "edge-key.gv"))["edges"]
    assert (first["color"], first["label"]) == ("red", "x")


def test_graphology_names_nodes_by_key(fary):
    answer = json.loads(layout(fary, "graphology.json"))
    keys = {node["id"]: node["key"] for node in answer["nodes"]}
    assert [(keys[edge["source"]], keys[edge["target"]]) for edge in answer["edges"]] == [("0", "1")]


def test_an_id_that_is_also_a_label_gets_a_note(fary):
    assert "also" in fary("insert", FOLDER / "nx-labels.gml", 1, 3).stderr


def test_a_table_keeps_the_names(fary):
    rows = layout(fary, "nx-labels.gml", "--to", "csv").splitlines()
    assert {"4", "5"} <= set(rows[-1].split(","))


def test_an_outline_and_a_cluster_survive_graphml(fary):
    graphml = layout(fary, "outline.gv", "--to", "graphml")
    dot = fary("layout", "-", "--to", "dot", stdin=graphml).stdout
    assert "color=red" in dot and "fill" not in dot
    answer = json.loads(fary("layout", "-", stdin=dot).stdout)
    assert [cluster["label"] for cluster in answer["graph"]["clusters"]] == ["Team"]
    assert [node.get("parent") for node in answer["nodes"]] == ["cluster_a", None]


def test_a_users_method_survives_two_layouts(fary):
    dot = layout(fary, "own-attributes.gv", "--to", "dot")
    graph = json.loads(fary("layout", "-", stdin=dot).stdout)["graph"]
    assert (graph["method"], graph["crossings"]) == ("survey", 0)


@needs_graphviz
def test_neato_keeps_the_drawing_whatever_the_ratio(fary):
    ours = {node["id"]: (node["x"], node["y"]) for node in json.loads(layout(fary, "ratio.gv"))["nodes"]}
    drawn = neato(layout(fary, "ratio.gv", "--to", "dot"))["objects"]
    theirs = {node["name"]: numbers(node["pos"]) for node in drawn}
    for axis in (0, 1):
        shifts = [theirs[name][axis] - ours[name][axis] for name in ours]
        assert max(shifts) - min(shifts) < 0.05


def test_a_stray_semicolon_makes_no_second_graph(fary):
    assert "<svg" in layout(fary, "stray-semicolon.gv", "--to", "svg")


def test_all_keys_precede_the_first_graph(fary):
    text = layout(fary, "two.g6", "--to", "graphml")
    root = ET.fromstring(text)
    tags = [child.tag.split("}")[1] for child in root]
    assert tags == (len(tags) - 2) * ["key"] + 2 * ["graph"]
    names = [(key.get("for"), key.get("attr.name")) for key in root[:-2]]
    assert len(set(names)) == len(names)
    graphs = nx.readwrite.graphml.GraphMLReader()(string=text)
    assert [graph.graph["number"] for graph in graphs] == [1, 2]


def test_a_yed_group_is_no_point(fary):
    report = json.loads(fary("check", FOLDER / "yed-group.graphml", "--to", "json").stdout)
    assert (report["valid"], report["crossings"]) == (True, 0)


@needs_graphviz
@pytest.mark.parametrize("source", ["dot", "json"])
def test_neato_shows_frames_and_labels_in_place(fary, source):
    text = "digraph { rankdir=LR; subgraph team { cluster=true; label=T; a -> b } b -> c [label=out] }"
    if source == "json":
        text = fary("layout", "-", stdin=text).stdout
    dot = fary("layout", "-", "--to", "dot", stdin=text).stdout
    ours, theirs = json.loads(fary("layout", "-", stdin=text).stdout), neato(dot)
    frame, first = theirs["objects"][0], next(item for item in theirs["objects"] if item["name"] == "a")
    shift = [at - ours["nodes"][0][axis] for at, axis in zip(numbers(first["pos"]), "xy", strict=True)]
    (cluster,) = ours["graph"]["clusters"]
    corner = [cluster["x"] - cluster["width"] / 2 + shift[0], cluster["y"] - cluster["height"] / 2 + shift[1]]
    assert numbers(frame["bb"])[:2] == pytest.approx(corner, abs=0.05)
    x, y, *_ = ours["edges"][1]["label_box"]
    assert numbers(theirs["edges"][1]["lp"]) == pytest.approx([x + shift[0], y + shift[1]], abs=0.05)
