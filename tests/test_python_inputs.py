"""The views, frames, edge keys and arguments of NetworkX, pandas and igraph, as the package reads them."""

import inspect
import io
import json
from xml.etree import ElementTree

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import fary

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "ignore:the graph is directed and has no cycle")

CLASSES = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


@pytest.fixture
def drawn(tmp_path):
    """The JSON of a picture."""

    def read(graph, **options):
        fary.draw(graph, **options).save(tmp_path / "drawing.json")
        return json.loads((tmp_path / "drawing.json").read_text())

    return read


def edges_of(file, attribute):
    return sorted((edge["source"], edge["target"], edge.get(attribute)) for edge in file["edges"])


def labels_of(file):
    return [node.get("label") for node in file["nodes"]]


def texts(picture):
    svg = ElementTree.fromstring(picture._repr_svg_())
    return sorted("".join(text.itertext()) for text in svg.findall(".//{*}text"))


VIEWS = {
    "edges": lambda graph: graph.edges,
    "edges()": lambda graph: graph.edges(),
    "all data": lambda graph: graph.edges(data=True),
    "one attribute": lambda graph: graph.edges.data("kind"),
    "some nodes": lambda graph: graph.edges(list(graph)),
    "subgraph": lambda graph: graph.subgraph(graph).edges,
    "in_edges": lambda graph: getattr(graph, "in_edges", graph.edges),
    "adj": lambda graph: graph.adj,
    "dict of dicts": nx.to_dict_of_dicts,
}


@pytest.mark.parametrize("kind", CLASSES)
@pytest.mark.parametrize("view", VIEWS)
def test_a_view_is_the_graph_that_it_shows(view, kind, drawn):
    graph = kind()
    graph.add_edges_from([*nx.complete_graph(5).edges, (0, 1)], kind="road")
    shown = VIEWS[view](graph)
    pos = fary.layout(shown)
    assert set(pos) == set(graph)
    assert fary.count_crossings(shown, pos) == fary.count_crossings(graph, pos) > 0
    assert fary.insert_edge(shown, 2, 3).crossings == 1
    file = drawn(shown)
    assert [edge[:2] for edge in edges_of(file, "kind")] == sorted(graph.edges())
    assert file["directed"] == graph.is_directed()


def test_a_view_brings_the_attributes_that_it_shows(drawn):
    graph = nx.MultiGraph([(0, 1, "a", {"w": "bus"}), (0, 1, "b", {"w": "tram"})])
    with_keys = graph.edges(keys=True, data=True)
    for view in (graph.edges, graph.edges(data="w"), with_keys, list(with_keys), graph.adj):
        assert edges_of(drawn(view, edge_labels="w"), "label") == [(0, 1, "bus"), (0, 1, "tram")]
        assert texts(fary.draw(view, edge_labels={(0, 1, "b"): "second"}, labels=False)) == ["second"]


def test_views_of_nodes_are_nodes_or_their_values(drawn):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, dict(enumerate("abc")), "letter")
    for view in (graph.nodes, graph.nodes(data=True), graph.nodes(data="letter")):
        file = drawn(view, labels="letter")
        assert (labels_of(file), file["edges"]) == (["a", "b", "c"], [])
    assert labels_of(drawn(graph, labels=graph.nodes(data="letter"))) == ["a", "b", "c"]
    assert labels_of(drawn(graph, labels=graph.degree)) == ["1", "2", "1"]
    for view in (graph.degree, graph[1]):
        with pytest.raises(TypeError, match="View"):
            fary.layout(view)


def through_csv(frame, **options):
    return pd.read_csv(io.StringIO(frame.to_csv()), **options)


FRAMES = {
    "plain": lambda frame: frame,
    "rows reversed": lambda frame: frame.iloc[::-1],
    "columns reversed": lambda frame: frame.iloc[:, ::-1],
    "nullable": lambda frame: frame.astype("Int64"),
    "from a file": lambda frame: through_csv(frame, index_col=0),
    "labels in a column": through_csv,
}


@pytest.mark.parametrize("nodes", ["uvwx", "uv", ["source", "target", "weight"], [0, 1, 2], [7, 5, 3, 1]])
@pytest.mark.parametrize("form", FRAMES)
def test_equal_labels_make_a_frame_a_matrix(form, nodes, drawn):
    graph = nx.path_graph(nodes, nx.DiGraph)
    nx.set_edge_attributes(graph, {edge: 2 + at for at, edge in enumerate(graph.edges)}, "weight")
    frame = FRAMES[form](nx.to_pandas_adjacency(graph))
    assert set(fary.layout(frame)) == set(graph)
    assert edges_of(drawn(frame), "weight") == sorted(graph.edges(data="weight"))


def test_small_frames_of_edges_are_no_matrices():
    pairs = pd.DataFrame([(7, 9), (5, 7)])
    assert set(fary.layout(pairs)) == set(fary.layout(pairs.sort_values(0))) == {5, 7, 9}
    assert set(fary.layout(pd.DataFrame([("a", "b", 1), ("b", "c", 2), ("c", "a", 3)]))) == set("abc")
    assert set(fary.layout(pd.DataFrame({"u": [5, 7], "v": [7, 9]}, index=["e", "f"]))) == {5, 7, 9}


MATRIX = nx.to_pandas_adjacency(nx.path_graph("uvwx"))


@pytest.mark.parametrize(
    ("graph", "doubt"),
    [
        (MATRIX.iloc[:3], "looks like a matrix"),
        (MATRIX.add_prefix("to "), "looks like a matrix"),
        (MATRIX.add_prefix("to ").reset_index(drop=True), "looks like a matrix"),
        (pd.crosstab(pd.Series([1, 2, 2]), pd.Series([7, 8, 9])), "looks like a matrix"),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], "read as weighted edges"),
        (dict(nx.path_graph(3).edges), "keys look like edges"),
    ],
)
def test_a_reading_in_doubt_is_named(graph, doubt):
    with pytest.warns(UserWarning, match=doubt) as caught:
        fary.layout(graph)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("nodes", ["abcde", "ab"])
def test_positions_come_in_a_frame_either_way_round(nodes):
    graph = nx.path_graph(nodes)
    pos = fary.layout(graph)
    for frame in (pd.DataFrame(pos), pd.DataFrame.from_dict(pos, "index", columns=["x", "y"])):
        assert fary.draw(graph, frame).pos == pos


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_keys_tell_the_labels_of_parallel_edges_apart(kind, drawn):
    graph = kind([(0, 1, {"w": "bus"}), (0, 1, {"w": "tram"})])
    by_key = nx.get_edge_attributes(graph, "w")
    for labels in (by_key, pd.Series(by_key), graph.edges(data="w"), {(0, 1, 1): "tram", (0, 1): "bus"}):
        assert texts(fary.draw(graph, labels=False, edge_labels=labels)) == ["bus", "tram"]
        assert [edge["label"] for edge in drawn(graph, edge_labels=labels)["edges"]] == ["bus", "tram"]


def test_an_embedding_takes_labels_in_either_direction():
    _, embedding = nx.check_planarity(nx.path_graph(3))
    assert texts(fary.draw(embedding, labels=False, edge_labels={(1, 0): "a", (1, 2): "b"})) == ["a", "b"]


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_keys_name_costs_and_uncrossable_edges(kind):
    graph = kind(list(nx.octahedral_graph().edges))
    assert fary.insert_edge(graph, 0, 5, cost=dict.fromkeys(graph.edges, 2)).cost == 2
    graph.add_edges_from(list(graph.edges()))
    costs = {(a, b, key): [2, 5][key] for a, b, key in graph.edges}
    assert fary.insert_edge(graph, 0, 5, cost=costs).cost == 7
    walls = [edge for edge in graph.edges if edge[:2] != (2, 4)]
    nx.set_edge_attributes(graph, dict.fromkeys(walls, True), "wall")
    with_data = [(*edge, graph.edges[edge]) for edge in walls]
    truths = {edge: edge in walls for edge in graph.edges}
    for given in (
        walls,
        with_data,
        pd.Series(walls),
        truths,
        pd.Series(truths),
        "wall",
        graph.edges(data="wall"),
        graph.edge_subgraph(walls).edges,
    ):
        assert [set(edge) for edge in fary.insert_edge(graph, 0, 5, uncrossable=given).crossed] == [{2, 4}]
    assert fary.insert_edge(graph, 0, 5, uncrossable=graph.edges(data="absent")).outcome == "found"
    for argument in ("cost", "uncrossable"):
        with pytest.raises(fary.FaryError, match="no edge 1--2 with the key 9"):
            fary.insert_edge(graph, 0, 5, **{argument: {(1, 2, 9): 1}})


def test_the_cost_of_a_pair_holds_in_both_directions():
    graph = nx.octahedral_graph()
    assert fary.insert_edge(graph.to_directed(), 0, 5, cost=dict.fromkeys(graph.edges, 3)).cost == 6


@pytest.mark.parametrize("argument", ["length", "weight"])
@pytest.mark.parametrize("place", [fary.layout, lambda *given, **options: fary.draw(*given, **options).pos])
def test_lengths_and_weights_come_by_key_as_by_attribute(place, argument):
    graph = nx.MultiGraph(nx.cycle_graph(5))
    numbers = {edge: 1 + 3 * (edge[0] == 0) for edge in graph.edges}
    by_key = place(graph, **{argument: numbers})
    assert by_key != place(graph)
    nx.set_edge_attributes(graph, numbers, "number")
    assert by_key == place(graph, **{argument: "number"})


SQUARE = nx.cycle_graph(4)
START = nx.circular_layout(SQUARE)


def test_every_default_of_spring_layout_is_taken():
    _, *parameters = inspect.signature(nx.spring_layout).parameters.values()
    defaults = {own.name: own.default for own in parameters if own.default is not own.empty}
    assert defaults["center"] is None
    assert fary.layout(SQUARE, **defaults) == fary.layout(SQUARE)


def test_scale_and_center_place_the_result():
    points = np.array(list(fary.layout(SQUARE, scale=100, center=np.array([500, 300])).values()))
    assert abs(points - (500, 300)).max() == pytest.approx(100)


@pytest.mark.parametrize(
    ("honoured", "ignored", "message"),
    [
        ({"pos": START}, {"scale": 100, "center": (500, 500)}, "scale and center were ignored.*unit of pos"),
        ({"pos": START, "fixed": [0]}, {"scale": 1.0}, "scale was ignored"),
        ({"sizes": dict.fromkeys(SQUARE, (9, 9))}, {"center": (1, 1)}, "center was ignored.*unit of sizes"),
        ({"scale": None}, {"center": (1, 1)}, "center was ignored"),
        *(({}, {name: 2}, f"{name} was ignored") for name in ("k", "iterations", "threshold", "gravity")),
        ({}, {"method": "energy"}, "method was ignored"),
        ({}, {"weight": "wieght"}, "no edge has the attribute 'wieght'"),
        ({}, {"length": {(0, 2): 3}}, r"edges that the graph lacks: \(0, 2\)"),
        ({}, {"pos": {"0": (1, 1)}}, "nodes that the graph lacks: '0'"),
    ],
)
def test_an_argument_without_effect_is_warned_of(honoured, ignored, message):
    with pytest.warns(UserWarning, match=message):
        pos = fary.layout(SQUARE, **honoured, **ignored)
    assert pos == fary.layout(SQUARE, **honoured)


def test_labels_without_a_place_are_warned_of():
    with pytest.warns(UserWarning, match=r"edges that the graph lacks: \(1, 0\)"):
        fary.draw(nx.DiGraph([(0, 1)]), edge_labels={(1, 0): "back"})
    with pytest.warns(UserWarning, match="two values for one edge"):
        fary.draw(SQUARE, edge_labels={(0, 1): "there", (1, 0): "back"})


def test_a_subgraph_takes_the_positions_of_the_whole():
    assert list(fary.draw(SQUARE.subgraph([0, 1]), START).pos) == [0, 1]


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"dim": 3}, fary.FaryError, "dim must be 2"),
        ({"store_pos_as": "pos"}, fary.FaryError, "never changes a graph"),
        ({"center": (1, 2, 3)}, fary.FaryError, "two finite numbers"),
        ({"goal": 0.3}, TypeError, "not k"),
        ({"iteration": 9}, TypeError, "unexpected keyword argument 'iteration'"),
    ],
)
def test_what_cannot_be_honoured_is_refused(options, error, cause):
    with pytest.raises(error, match=cause):
        fary.layout(SQUARE, **options)


def named_path(names):
    return igraph.Graph([(0, 1), (1, 2)], vertex_attrs={"name": names})


def test_an_integer_that_is_both_index_and_name_is_warned_of(drawn):
    graph = named_path([2, 10, 20])
    with pytest.warns(UserWarning, match="in labels, 2 could be a vertex's index or another's name"):
        assert labels_of(drawn(graph, labels={2: "x"})) == ["", "", "x"]
    assert labels_of(drawn(graph, labels={graph.vs.find(name=2): "x"})) == ["x", "", ""]
    for call in (
        lambda: fary.layout(graph, pos=[(0, 0), (1, 0), (1, 1)], fixed=[2]),
        lambda: fary.layout(named_path([2, 0, 1]), length={(1, 2): 2, (0, 1): 1}),
        lambda: fary.insert_edge(named_path([2, 0, 1]), 0, 2),
    ):
        with pytest.warns(UserWarning, match="could be a vertex's index"):
            call()


def test_an_argument_that_fits_only_names_or_only_indices_is_read_so(drawn):
    graph = named_path([1, 2, 3])
    assert labels_of(drawn(graph, labels={1: "a", 2: "b", 3: "c"})) == ["a", "b", "c"]
    assert labels_of(drawn(graph, labels={0: "a", 1: "b", 2: "c"})) == ["a", "b", "c"]
    labels = {(1, 2): "a", (2, 3): "b"}
    assert edges_of(drawn(graph, edge_labels=labels), "label") == [(0, 1, "a"), (1, 2, "b")]
