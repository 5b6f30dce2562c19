"""`fary.draw`, and the kinds of graph and seed that the Python package takes."""

import json
import pickle
import random
from itertools import combinations
from xml.etree import ElementTree

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import fary

WEIGHTED = nx.Graph([(0, 1, {"weight": 2.5}), (1, 2, {"weight": 1.0}), (0, 3, {"weight": 4.0})])
WEIGHTED.add_weighted_edges_from([(2, 3, 0.5), (0, 2, 3.0)])
TRIPLES = list(WEIGHTED.edges(data="weight"))
KINDS = {
    "triples": TRIPLES,
    "triples with dicts": WEIGHTED.edges(data=True),
    "array of triples": np.array(TRIPLES),
    "dict of dicts": nx.to_dict_of_dicts(WEIGHTED),
    "dense": nx.to_numpy_array(WEIGHTED),
    "csr": nx.to_scipy_sparse_array(WEIGHTED),
    "dok": nx.to_scipy_sparse_array(WEIGHTED, format="dok"),
    "frame": nx.to_pandas_edgelist(WEIGHTED)[["weight", "target", "source"]],
    "frame by place": pd.DataFrame(TRIPLES, columns=["one", "two", "weight"]),
    "adjacency frame": nx.to_pandas_adjacency(WEIGHTED),
    "igraph": igraph.Graph.from_networkx(WEIGHTED),
}


def saved(picture, folder):
    picture.save(folder / "drawing.json")
    return json.loads((folder / "drawing.json").read_text())


def texts(picture):
    svg = ElementTree.fromstring(picture._repr_svg_())
    return sorted("".join(text.itertext()) for text in svg.findall(".//{*}text"))


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_gives_the_same_weighted_graph(kind, tmp_path):
    assert set(fary.layout(KINDS[kind])) == {0, 1, 2, 3}
    file = saved(fary.draw(KINDS[kind]), tmp_path)
    edges = [(*sorted([edge["source"], edge["target"]]), edge["weight"]) for edge in file["edges"]]
    assert (sorted(edges), file["directed"]) == (sorted(TRIPLES), False)


def test_an_array_of_pairs_keeps_its_meaning():
    assert list(fary.layout(np.array([[5, 7], [7, 9]]))) == [5, 7, 9]
    assert list(fary.layout(np.array([[0, 1], [1, 0]]))) == [0, 1]
    assert list(fary.layout(np.eye(3))) == [0, 1, 2]


def test_one_sided_adjacency_is_directed(tmp_path):
    lists = {"a": ["b", "c"], "lone": [], "b": ["c"]}
    assert list(fary.layout(lists)) == ["a", "lone", "b", "c"]
    assert saved(fary.draw(lists), tmp_path)["directed"]
    stored_zero = scipy.sparse.coo_array(([1, 0], ([0, 1], [1, 2])), shape=(3, 3))
    assert len(saved(fary.draw(stored_zero), tmp_path)["edges"]) == 1


@pytest.mark.parametrize("source", [np.random.RandomState, np.random.default_rng, random.Random])
def test_a_random_source_is_a_seed_and_moves_on(source):
    graph, numbers = nx.petersen_graph(), source(7)
    first, second = fary.layout(graph, seed=numbers), fary.layout(graph, seed=numbers)
    assert first == fary.layout(graph, seed=source(7)) != second


def test_labels_and_colours_reach_the_picture(tmp_path):
    graph = nx.DiGraph([((0, 1), "b", {"kind": "likes"}), ("b", "c")])
    labels = {(0, 1): "<one>", "b": "two"}
    picture = fary.draw(graph, labels=labels, edge_labels="kind", colors=["red", (0, 0, 1), None])
    assert texts(picture) == ["<one>", "likes", "two"]
    assert 'fill="#ff0000"' in picture._repr_svg_() and 'fill="#0000ff"' in picture._repr_svg_()
    assert list(picture.pos) == list(graph) and picture.crossings == 0
    assert texts(fary.draw(graph)) == texts(fary.draw(graph, labels=True)) == ["(0, 1)", "b", "c"]
    assert texts(fary.draw(graph, labels=False)) == []
    picture.save(tmp_path / "a.png")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_directions_and_clusters_shape_the_drawing(tmp_path):
    graph = nx.gn_graph(14, seed=1)
    nx.set_node_attributes(graph, {node: ["odd", "even"][node % 2 == 0] for node in graph}, "parity")
    picture = fary.draw(graph, direction="right", clusters="parity", color_by="parity")
    assert all(picture.pos[tail][0] < picture.pos[head][0] for tail, head in graph.edges)
    file = saved(picture, tmp_path)
    assert {"odd", "even"} <= set(texts(picture))
    for frame in file["graph"]["clusters"]:
        inside = [
            node
            for node, (x, y) in picture.pos.items()
            if abs(x - frame["x"]) < frame["width"] / 2 and abs(y - frame["y"]) < frame["height"] / 2
        ]
        assert inside == [node for node, parity in graph.nodes(data="parity") if parity == frame["label"]]
    for one, two in combinations(file["nodes"], 2):
        assert (one["fillcolor"] == two["fillcolor"]) == (one["parity"] == two["parity"])


def test_given_positions_are_drawn_as_they_are():
    graph = nx.complete_graph(5)
    pos = nx.circular_layout(graph)
    picture = fary.draw(graph, pos)
    assert picture.pos == {node: tuple(point) for node, point in pos.items()}


@pytest.mark.parametrize("text", ["digraph { tea -> cup }", "flowchart TD\n  tea --> cup"])
def test_text_and_files_give_one_picture_that_pickles(text, tmp_path):
    (tmp_path / "graph").write_text(text)
    picture = fary.draw(text)
    assert list(picture.pos) == ["tea", "cup"] and texts(picture) == ["cup", "tea"]
    for same in (
        fary.draw(tmp_path / "graph"),
        fary.draw(str(tmp_path / "graph")),
        pickle.loads(pickle.dumps(picture)),
    ):
        assert same._repr_svg_() == picture._repr_svg_()


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: fary.layout(np.ones((4, 5))), fary.FaryError, "square"),
        (lambda: fary.layout(np.full((4, 4), np.nan)), fary.FaryError, "row 0, column 0"),
        (lambda: fary.layout(pd.DataFrame({"a": [1, 2], "b": [2, None]})), fary.FaryError, "row 1"),
        (lambda: fary.layout({"a": "bc"}), TypeError, "neighbours of 'a'"),
        (lambda: fary.layout(["abc"]), TypeError, "not a pair"),
        (lambda: fary.layout(TRIPLES, seed="one"), TypeError, "seed"),
        (lambda: fary.draw("no such file.gv"), FileNotFoundError, "no such file.gv"),
        (lambda: fary.draw("graph {\n a -- }"), fary.FaryError, "line 2"),
        (lambda: fary.draw("graph { a }", colors="red"), fary.FaryError, "`colors` is for Python graphs"),
        (lambda: fary.draw(TRIPLES, gaol="crossings"), fary.FaryError, "no option `gaol`.*`goal`"),
        (lambda: fary.draw(TRIPLES, clusters="team"), fary.FaryError, "no node has the attribute 'team'"),
        (lambda: fary.draw(TRIPLES, clusters=[{0, 1}, {1}]), fary.FaryError, "node 1 is in two groups"),
        (lambda: fary.draw(TRIPLES, colors=[1, 2, 3, 4]), fary.FaryError, "color_by"),
    ],
)
def test_errors_name_the_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_dot_and_mermaid_get_rows_unless_an_option_needs_straight_edges(tmp_path):
    def shape(graph, **options):
        return saved(fary.draw(graph, **options), tmp_path)["graph"].get("edge_shape")

    dot = "digraph { a -> b }"
    assert shape(dot) == shape("flowchart LR; a --> b") == "curved"
    assert shape(dot, edges="polyline") == shape([(0, 1)], edges="polyline", direction="up") == "polyline"
    assert {shape(dot, edges="straight"), shape(dot, goal="readable"), shape(nx.DiGraph([(0, 1)]))} == {None}
    assert shape(dot, edges="orthogonal") == "orthogonal"
    with pytest.raises(fary.FaryError, match="wavy"):
        fary.draw(dot, edges="wavy")


@pytest.mark.parametrize(
    "text", ["digraph { a -> b -> c -> a [label=x, headlabel=y] }", "graph LR; a --> b --> a"]
)
def test_a_picture_in_rows_survives_pickling(text):
    picture = fary.draw(text)
    assert pickle.loads(pickle.dumps(picture))._repr_svg_() == picture._repr_svg_()
