"""Faces, duals, witnesses, planarizations, convex drawings and proofs, each confirmed independently."""

import csv
import io
import json
import math
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise
from pathlib import Path

import networkx as nx
import pytest

import fary as package

CASES = Path(__file__).parent / "plane"


def text_of(graph):
    return json.dumps(nx.node_link_data(graph, edges="edges"))


def graph_of(text):
    return nx.node_link_graph({**json.loads(text), "multigraph": True, "directed": False}, edges="edges")


def case(name):
    return graph_of((CASES / f"{name}.json").read_text())


def placed(graph, pos):
    for node, (x, y) in pos.items():
        graph.add_node(node, x=x, y=y)
    return graph


def places(graph):
    return {
        node: tuple(map(Fraction, data.get("exact") or (data["x"], data["y"])))
        for node, data in graph.nodes.items()
    }


def darts(walk):
    return list(pairwise([*walk, walk[0]]))


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def area(at, walk):
    return sum(turn((0, 0), at[a], at[b]) for a, b in darts(walk))


def drawn_walks(graph):
    at, seen, embedding = places(graph), set(), nx.PlanarEmbedding()
    angle = {(v, u): math.atan2(at[u][1] - at[v][1], at[u][0] - at[v][0]) for v in graph for u in graph[v]}
    embedding.set_data({v: sorted(graph[v], key=lambda u, v=v: angle[v, u]) for v in graph})
    return [embedding.traverse_face(a, b, seen) for a, b in embedding.edges if (a, b) not in seen]


def confirm_faces(graph, walks):
    """Each dart is walked once, the corners at each vertex close to one disc, and Euler's formula holds."""
    assert sorted(walk[0] for walk in walks if len(walk) == 1) == sorted(nx.isolates(graph))
    walked = [darts(walk) for walk in walks if len(walk) > 1]
    assert sorted(dart for walk in walked for dart in walk) == sorted((a, b) for a in graph for b in graph[a])
    following = {(b, a): after for walk in walked for (a, b), after in darts(walk)}
    for vertex in graph:
        dart, met = next(((vertex, other) for other in graph[vertex]), None), set()
        while dart and dart not in met:
            met.add(dart)
            dart = following[dart]
        assert len(met) == len(graph[vertex])
    assert len(graph) - graph.size() + len(walks) == 2 * nx.number_connected_components(graph)


def confirm_witness(graph, paths):
    inner, links = (
        [v for path in paths for v in path[1:-1]],
        {frozenset((path[0], path[-1])) for path in paths},
    )
    branches = set().union(*links)
    assert all(graph.has_edge(*edge) for path in paths for edge in pairwise(path))
    assert len({*inner, *branches}) == len(inner) + len(branches) and len(links) == len(paths)
    assert all(len(link) == 2 for link in links)
    assert (len(branches), len(links)) == (5, 10) or (
        (len(branches), len(links)) == (6, 9) and nx.is_bipartite(nx.Graph(map(tuple, links)))
    )


def graphs_on_eight_vertices():
    """Each graph at least once: one on seven vertices, and an eighth vertex of least degree."""
    for base in (graph for graph in nx.graph_atlas_g() if len(graph) == 7):
        for degree in range(min(dict(base.degree).values()) + 2):
            for others in combinations(base, degree):
                if all(base.degree[v] + (v in others) >= degree for v in base):
                    graph = nx.empty_graph(8)
                    graph.add_edges_from([*base.edges, *((7, other) for other in others)])
                    yield graph


def graph6(graphs):
    return b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs).decode()


def test_every_graph_on_eight_vertices_has_faces_or_a_witness(fary):
    graphs = list(graphs_on_eight_vertices())
    done = fary("check", "-", "--list-faces", "--witness", "--to", "json", stdin=graph6(graphs))
    assert len(graphs) >= 12346
    for graph, report in zip(graphs, map(json.loads, done.stdout.splitlines()), strict=True):
        assert (report["faces"] is None) == (report["witness"] is not None) == (not report["planar"])
        if report["planar"]:
            confirm_faces(graph, report["faces"])
        else:
            confirm_witness(graph, report["witness"])


def test_faces_and_witnesses_of_files(fary):
    def report(name):
        return json.loads(
            fary("check", CASES / f"{name}.json", "--list-faces", "--witness", "--to", "json").stdout
        )

    drawing, drawn = case("faces-of-drawing"), report("faces-of-drawing")
    assert {frozenset(darts(walk)) for walk in drawn["faces"]} == {
        frozenset(darts(walk)) for walk in drawn_walks(drawing)
    }
    assert area(places(drawing), drawn["faces"][drawn["outer_face"]]) < 0
    confirm_faces(case("faces-of-bare-graph"), report("faces-of-bare-graph")["faces"])
    assert "outer_face" not in report("faces-of-bare-graph")
    confirm_witness(case("witness"), report("witness")["witness"])
    assert fary("check", CASES / "witness.json", "--witness").stdout.count("path of K3,3") == 9
    fary("check", CASES / "witness.json", "--witness", "--to", "dot", status=2)


@pytest.mark.parametrize("ends", [(), (0, 8)])
def test_the_dual_and_the_extended_dual(fary, ends):
    graph, dual = case("dual"), graph_of(fary("dual", CASES / "dual.json", *ends).stdout)
    walks = nx.get_node_attributes(dual, "face")
    confirm_faces(graph, list(walks.values()))
    left = {dart: face for face, walk in walks.items() for dart in darts(walk)}
    wanted = [{left[a, b], left[b, a]} for a, b in graph.edges()]
    wanted += [{end, face} for end in ends for face, walk in walks.items() if end in walk]
    assert Counter(map(frozenset, dual.edges())) == Counter(map(frozenset, wanted))
    found = package.dual(graph, *ends, pos=places(graph))
    assert Counter(map(frozenset, found.edges)) == Counter(map(frozenset, wanted))


def test_a_face_with_holes_is_one_vertex_of_the_dual(fary):
    graph = nx.Graph([(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)])
    pos = {
        0: (0, 0),
        1: (90, 0),
        2: (0, 90),
        3: (10, 10),
        4: (30, 10),
        5: (10, 30),
        "f0": (15, 15),
        7: (99, 99),
    }
    text = text_of(placed(graph, pos))
    dual = graph_of(fary("dual", "-", "f0", 7, stdin=text).stdout)
    assert nx.shortest_path_length(dual, "f0", 7) == 4 and len(dual) == 5
    report = json.loads(fary("check", "-", "--list-faces", "--to", "json", stdin=text).stdout)
    groups = [{v for walk in group for v in report["faces"][walk]} for group in report["face_groups"]]
    assert sorted(groups, key=len) in (
        [{3, 4, 5, "f0"}, {0, 1, 2, 7}, {*range(6)}],
        [{0, 1, 2, 7}, {3, 4, 5, "f0"}, {*range(6)}],
    )
    faces = package.faces(graph, pos)
    assert len(faces) == len(faces.holes) == 3 and faces.holes[faces.outer] == [[7]]


@pytest.mark.parametrize("seed", range(20))
def test_the_dual_of_a_multigraph_obeys_euler_and_swaps_loops_with_bridges(fary, seed):
    rng = random.Random(seed)
    graph = nx.empty_graph(7, nx.MultiGraph)
    graph.add_edges_from((rng.randrange(7), rng.randrange(7)) for _ in range(8))
    dual = graph_of(fary("dual", "-", stdin=text_of(graph)).stdout)
    assert len(dual) == graph.size() - len(graph) + 1 + nx.number_connected_components(graph)
    assert dual.size() == graph.size() and nx.is_connected(dual) and nx.is_planar(dual)
    assert nx.number_of_selfloops(dual) == len(list(nx.bridges(graph)))
    assert len(list(nx.bridges(dual))) == nx.number_of_selfloops(graph)
    assert nx.is_isomorphic(nx.MultiGraph(package.dual(graph).edges), dual)


@pytest.mark.parametrize("command", ["dual", "planarize", "subgraph"])
def test_another_graph_never_replaces_the_input(fary, tmp_path, command):
    file, text = tmp_path / "grid.json", (CASES / "dual.json").read_text()
    file.write_text(text)
    assert "would lose" in fary(command, file, "-o", file, status=2).stderr
    assert file.read_text() == text
    assert "<svg" in fary(command, file, "--to", "svg").stdout
    assert len(fary(command, "-", stdin=graph6(nx.graph_atlas_g()[1:50])).stdout.splitlines()) == 49


def test_three_edges_through_a_point_share_a_vertex(fary):
    graph, done = case("crossings-as-vertices"), fary("planarize", CASES / "crossings-as-vertices.json")
    result, before = graph_of(done.stdout), places(graph)
    assert (len(result), result.size()) == (19, 42) and before.items() <= places(result).items()
    assert package.count_crossings(result, places(result)) == 0
    assert Counter(map(len, nx.get_node_attributes(result, "crossing").values())) == {2: 12, 3: 1}
    assert Counter(map(len, package.planarize(graph, before).crossings.values())) == {2: 12, 3: 1}


def test_edges_that_all_but_meet_in_a_point_do_not(fary):
    pos = {0: (0, 1), 1: (3, 0), 2: (1, 0), 3: (1 + 2**-52, 2), 4: (0, 0), 5: (3, 2)}
    graph = placed(nx.MultiGraph([(0, 1), (2, 3), (4, 5), (5, 4), (0, 0)]), pos)
    result = graph_of(fary("planarize", "-", stdin=text_of(graph)).stdout)
    assert (len(result), result.size()) == (9, 13) and package.count_crossings(result, places(result)) == 0
    found = package.planarize(graph, pos)
    assert package.count_crossings(found.edges, found.exact_pos or found.pos) == 0 and len(found.edges) == 13


@pytest.mark.parametrize("seed", range(8))
def test_a_planar_subgraph_is_maximal(fary, seed):
    graph = nx.MultiGraph(nx.disjoint_union(nx.gnm_random_graph(12, 30, seed), nx.complete_graph(5)))
    graph.add_edges_from([(0, 0), *list(graph.edges())[-3:]], note="again")
    result = graph_of(fary("subgraph", "-", stdin=text_of(graph)).stdout)
    left_out = [tuple(ends) for ends in result.graph["left_out"]]
    assert nx.is_planar(result) and not any(
        nx.is_planar(nx.Graph([*result.edges(), edge])) for edge in left_out
    )
    assert Counter(map(frozenset, [*result.edges(), *left_out])) == Counter(map(frozenset, graph.edges()))
    assert result.edges[0, 0, 0]["note"] == "again" and package.planar_subgraph(graph).left_out == left_out


def confirm_convex(graph):
    at = places(graph)
    assert package.count_crossings(graph, at) == 0
    for walk in drawn_walks(graph):
        sign = area(at, walk)
        assert all(turn(at[a], at[b], at[c]) * sign > 0 for (a, b), (_, c) in darts(darts(walk)))


def polyhedron(count, seed):
    """The dual of a random triangulation, which is 3-connected."""
    rng, triangles = random.Random(seed), [(0, 1, 2), (0, 2, 1)]
    for new in range(3, count):
        a, b, c = triangles.pop(rng.randrange(len(triangles)))
        triangles += [(a, b, new), (b, c, new), (c, a, new)]
    left = {dart: face for face, triangle in enumerate(triangles) for dart in darts(triangle)}
    return nx.Graph((left[a, b], left[b, a]) for a, b in left)


def tube(corners, rings):
    return nx.convert_node_labels_to_integers(
        nx.cartesian_product(nx.cycle_graph(corners), nx.path_graph(rings))
    )


@pytest.mark.parametrize(
    "graph",
    [
        case("convex-faces"),
        nx.complete_graph(3),
        nx.icosahedral_graph(),
        nx.tutte_graph(),
        tube(3, 150),
        tube(4, 60),
        polyhedron(200, 1),
    ],
)
def test_convex_faces(fary, graph):
    confirm_convex(graph_of(fary("layout", "-", "--convex", stdin=text_of(graph)).stdout))
    confirm_convex(placed(nx.Graph(graph), package.layout(graph, convex=True)))


@pytest.mark.parametrize("options", [["--convex"], []])
@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("seed", range(5))
def test_a_pinned_face_lies_outside_whichever_way_it_runs(fary, seed, way, options):
    graph = polyhedron(30, seed) if seed else nx.cubical_graph()
    face = nx.check_planarity(graph)[1].traverse_face(*next(iter(graph.edges)))
    for number, node in enumerate(face):
        angle = way * math.tau * number / len(face)
        graph.add_node(node, x=300 * math.cos(angle), y=300 * math.sin(angle), pinned=True)
    done = fary("layout", "-", "--outer-face", ",".join(map(str, face)), *options, stdin=text_of(graph))
    result = graph_of(done.stdout)
    at = places(result)
    assert set(min(drawn_walks(result), key=lambda walk: area(at, walk))) == set(face)
    assert package.count_crossings(result, at) == 0 and places(graph.subgraph(face)).items() <= at.items()
    if options:
        confirm_convex(result)


def test_the_pinned_outer_face_of_a_file(fary):
    done = fary("layout", CASES / "pinned-outer-face.json", "--outer-face", "0,3,2,1")
    assert graph_of(done.stdout).graph["crossings"] == 0


def test_a_graph_that_is_not_3_connected_is_told_its_separator(fary):
    for graph in nx.graph_atlas_g()[8:209]:
        if not nx.is_planar(graph) or not nx.is_connected(graph) or nx.node_connectivity(graph) > 2:
            continue
        with pytest.raises(package.FaryError, match="not 3-connected") as refusal:
            package.layout(graph, convex=True)
        named = [int(word) for word in str(refusal.value).split() if word.isdigit()]
        assert len(named) <= 2 and not nx.is_connected(graph.subgraph(set(graph) - set(named)))
    assert "separating pair" in fary("layout", CASES / "dual.json", "--convex", status=2).stderr


def test_the_graphs_on_seven_vertices_are_proven_at_the_published_counts(fary):
    """OEIS A298445."""
    graphs = [graph for graph in nx.graph_atlas_g() if len(graph) == 7]
    done = fary("layout", "-", "--prove", "--to", "csv", stdin=graph6(graphs))
    rows = list(csv.DictReader(io.StringIO(done.stdout)))
    assert [row["number"] for row in rows] == [str(number) for number in range(1, 1045)]
    assert all(row["optimal"] == "true" and row["crossings"] == row["lower_bound"] for row in rows)
    assert Counter(int(row["crossings"]) for row in rows) == {
        0: 822,
        1: 162,
        2: 39,
        3: 16,
        4: 1,
        5: 2,
        6: 1,
        9: 1,
    }
    assert "crossings: 0 in 822, 1 in 162," in done.stderr and "proven optimal: 1044 of 1044" in done.stderr


def test_a_proof_that_runs_out_claims_no_optimum(fary):
    text = text_of(nx.complete_graph(11))
    for limit in (["--time-limit", 0.3], ["--effort", 0.01]):
        result = json.loads(fary("layout", "-", "--prove", *limit, stdin=text).stdout)["graph"]
        assert 28 < result["lower_bound"] < 102 <= result["crossings"] and not result["optimal"]
    fary("layout", "-", "--prove", "--edges", "curved", stdin=text, status=2)
    assert package.prove(nx.petersen_graph()).lower_bound == 2


def test_a_new_layout_drops_an_old_proof(fary):
    proven = fary("layout", "-", "--prove", stdin=text_of(nx.complete_bipartite_graph(3, 3))).stdout
    assert json.loads(proven)["graph"]["optimal"]
    assert "optimal" not in json.loads(fary("layout", "-", stdin=proven).stdout)["graph"]


def test_all_pairs_as_a_table_keep_names_as_text(fary):
    graph = nx.relabel_nodes(nx.path_graph(4), {0: "=1+1", 3: 'a,"b"'})
    rows = list(
        csv.DictReader(
            io.StringIO(fary("insert", "-", "--all-pairs", "--to", "csv", stdin=text_of(graph)).stdout)
        )
    )
    assert [(row["source"], row["target"], row["crossings"]) for row in rows] == [
        ("'=1+1", "2", "0"),
        ("'=1+1", 'a,"b"', "0"),
        ("1", 'a,"b"', "0"),
    ]


def test_the_explaining_picture_and_the_curve(fary):
    text = fary("generate", "detour", 3).stdout
    for options in ([], ["--no-drawing"]):
        result = json.loads(fary("insert", "-", *options, stdin=text).stdout)["graph"]
        assert len(result["curve_crossed"]) == result["curved"] < result["crossings"]

    def picture(*options):
        return fary("insert", "-", "--explain", "--to", "svg", *options, stdin=text).stdout

    assert "extended dual<" in picture("--dual") and "extended dual" not in picture()
    assert "partner" in picture() and "partner" not in picture("--no-partner")
    assert "new edge" not in picture("--dual", "--no-legend")
