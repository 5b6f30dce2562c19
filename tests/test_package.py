"""The installed Python package."""

import _thread
import copy
import json
import pickle
import signal
import subprocess
import sys
import threading
from fractions import Fraction
from itertools import combinations

import igraph
import matplotlib.figure
import networkx as nx
import pytest
import rustworkx
from distributed import Client, LocalCluster

import fary


def crossings_by_definition(graph, pos):
    at = {node: tuple(map(Fraction, point)) for node, point in pos.items()}

    def separates(edge, other):
        (ax, ay), (bx, by) = (at[end] for end in edge)
        one, two = ((bx - ax) * (at[end][1] - ay) - (by - ay) * (at[end][0] - ax) for end in other)
        return one * two < 0

    return sum(separates(e, f) and separates(f, e) for e, f in combinations(nx.Graph(graph).edges, 2))


PETERSEN = list(nx.petersen_graph().edges)
GRAPHS = {
    "networkx": nx.Graph(PETERSEN),
    "multidigraph": nx.MultiDiGraph(PETERSEN * 2 + [(0, 0)]),
    "igraph": igraph.Graph(PETERSEN),
    "rustworkx": rustworkx.networkx_converter(nx.petersen_graph()),
    "pairs": PETERSEN,
}


@pytest.mark.parametrize("kind", GRAPHS)
def test_every_kind_of_graph_gets_the_petersen_optimum(kind):
    pos = fary.layout(GRAPHS[kind], goal="crossings")
    assert fary.count_crossings(GRAPHS[kind], pos) == crossings_by_definition(PETERSEN, pos) == 2


def test_layout_stands_in_for_spring_layout():
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda v: (v, frozenset("ab")) if v % 2 else str(v))
    before = copy.deepcopy(graph)
    pos = fary.layout(graph, seed=1)
    assert nx.utils.graphs_equal(graph, before)
    assert list(pos) == list(graph) and pos == fary.layout(graph, seed=1, threads=1)
    assert max(abs(value) for point in pos.values() for value in point) == pytest.approx(1)
    spring = nx.spring_layout(graph, seed=1)
    assert fary.count_crossings(graph, spring) == crossings_by_definition(graph, spring)
    assert fary.count_crossings(graph, pos) < fary.count_crossings(graph, spring)
    axes = matplotlib.figure.Figure().add_subplot()
    nx.draw(graph, pos, ax=axes)
    assert axes.collections[0].get_offsets().tolist() == [list(point) for point in pos.values()]


def test_tiny_graphs():
    assert fary.layout([]) == {}
    assert fary.layout(nx.empty_graph(1), center=(2, 3)) == {0: (2, 3)}


def test_fixed_nodes_stay_exactly():
    pins = {0: (0.1, 0.2), 5: (0.7, -0.3)}
    pos = fary.layout(nx.petersen_graph(), pos=pins, fixed=pins)
    assert {node: pos[node] for node in pins} == pins


def test_a_planar_embedding_is_kept():
    _, embedding = nx.check_planarity(nx.icosahedral_graph())
    result = fary.insert_edge(embedding, 0, 3)
    assert (result.crossings, result.optimal, result.embedding_kept) == (3, True, True)
    for node, around in embedding.get_data().items():
        start = result.embedding[node].index(around[0])
        assert result.embedding[node][start:] + result.embedding[node][:start] == around
    assert crossings_by_definition([*embedding.edges, (0, 3)], result.pos) == 3


def test_a_result_shows_and_saves(tmp_path):
    graph = nx.grid_2d_graph(5, 5)
    graph.nodes[0, 0]["label"] = "<corner>"
    result = pickle.loads(pickle.dumps(fary.insert_edge(graph, (1, 1), (3, 3))))
    assert "&lt;corner" in result._repr_svg_()
    for name in ("a.json", "a.graphml", "a.png"):
        result.save(tmp_path / name)
    assert json.loads((tmp_path / "a.json").read_text())["graph"]["crossings"] == result.crossings == 2
    assert nx.read_graphml(tmp_path / "a.graphml").number_of_edges() == 41
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(ValueError, match="cannot write"):
        result.save(tmp_path / "a.docx")
    with pytest.raises(FileNotFoundError):
        result.save(tmp_path / "missing/a.svg")


def test_the_non_planar_error_carries_its_proof():
    graph = nx.relabel_nodes(nx.petersen_graph(), "abcdefghij".__getitem__)
    with pytest.raises(fary.NotPlanarError, match="K3,3") as caught:
        fary.insert_edge(graph, "a", "c")
    proof = pickle.loads(pickle.dumps(caught.value)).kuratowski
    assert all(graph.has_edge(*edge) for edge in proof) and not nx.is_planar(nx.Graph(proof))


PATH = [("alpha", "beta"), ("beta", "gamma")]
LINE = {"alpha": (0, 0), "beta": (3, 1), "gamma": (1, Fraction(1, 3))}


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fary.insert_edge(PATH, "alpha", "gamna"), "did you mean 'gamma'"),
        (lambda: fary.insert_edge(PATH, "beta", "beta"), "same vertex, 'beta'"),
        (lambda: fary.insert_edge(PATH, "alpha", "gamma", method="fast"), "two-sat"),
        (lambda: fary.layout(PATH, goal="pretty"), "readable"),
        (lambda: fary.layout(PATH, fixed=["beta"]), "'beta' has no position"),
        (lambda: fary.layout(PATH, pos={"beta": (float("nan"), 0)}), "'beta' has a coordinate"),
        (lambda: fary.layout(PATH, pos=dict.fromkeys(LINE, (0, 0)), fixed=LINE), "share a point"),
        (lambda: fary.count_crossings(PATH, LINE), "'gamma' lies on the edge"),
    ],
)
def test_errors_name_the_cause(call, cause):
    with pytest.raises(fary.FaryError, match=cause):
        call()


def test_a_long_call_lets_threads_run_and_answers_ctrl_c():
    # A test run in the background inherits an ignored SIGINT.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer can only fire while the call has released the GIL.
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        fary.layout(nx.complete_graph(20), time_limit=60)


def test_a_cluster_gives_the_serial_results():
    graphs = [nx.gnm_random_graph(9, edges, seed=edges) for edges in range(8, 24)]

    def serial(graph):
        try:
            return fary.insert_edge(graph, 0, 1)
        except fary.NotPlanarError as error:
            return error.paths

    def gathered(future):
        return future.exception().paths if future.exception() else future.result()

    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(processes=True, **options) as cluster, Client(cluster) as client:
        results = [gathered(future) for future in client.map(fary.insert_edge, graphs, s=0, t=1)]
        assert client.gather(client.map(fary.layout, graphs)) == [fary.layout(graph) for graph in graphs]
    assert results == [serial(graph) for graph in graphs]
    assert {type(result) for result in results} == {list, fary.Insertion}


def test_the_package_holds_the_command():
    command = [sys.executable, "-m", "fary", "layout", "-"]
    done = subprocess.run(command, input="a b\nb c\n", capture_output=True, text=True, check=True)
    assert json.loads(done.stdout)["graph"]["crossings"] == 0
