"""`insert` on the user's terms, from the command and from Python: costs, the outer face, nested parts."""

import json
import math
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

import fary as library

# S lies within the triangle a, b, c, and T outside.
PLACES = {"S": (0, 0), "T": (180, 20), "a": (60, -60), "b": (60, 60), "c": (-80, 0)}
FENCE = [("a", "b"), ("b", "c"), ("c", "a")]
TIES = [("S", "c"), ("T", "a")]


def document(edges, places=PLACES, **graph):
    nodes = [{"id": name, "x": x, "y": y} for name, (x, y) in places.items()]
    links = [{"source": a, "target": b, **(rest[0] if rest else {})} for a, b, *rest in edges]
    return json.dumps({"multigraph": True, "graph": graph, "nodes": nodes, "edges": links})


def fence(*attributes):
    return document([*((a, b, own) for (a, b), own in zip(FENCE, attributes, strict=True)), *TIES])


@pytest.fixture
def insert(fary):
    """The output with exact numbers, and standard error."""

    def run(text, *options, ends=("S", "T"), status=0):
        done = fary("insert", "-", *ends, *options, stdin=text, status=status)
        return json.loads(done.stdout, parse_float=Decimal) if done.stdout else None, done.stderr

    return run


def is_inside(answer, vertex, triangle):
    at = {node["id"]: (Fraction(node["x"]), Fraction(node["y"])) for node in answer["nodes"]}
    x, y = at[vertex]
    sides = zip(triangle, [*triangle[1:], triangle[0]], strict=True)
    turns = {
        (at[b][0] - at[a][0]) * (y - at[a][1]) > (at[b][1] - at[a][1]) * (x - at[a][0]) for a, b in sides
    }
    return len(turns) == 1


def test_the_cheapest_edge_is_crossed_and_parallel_edges_add_up(insert):
    edges = [("a", "b", {"w": 0.31}), ("b", "c", {"w": 0.1}), ("c", "b", {"w": "0.2"}), ("c", "a"), *TIES]
    answer, said = insert(document(edges), "--cost", "w")
    report = answer["graph"]
    assert (report["crossed"], report["optimal"]) == ([["c", "b"]], True)
    assert report["cost"] == report["lower_bound"] == report["curved"] == Decimal("0.3")
    assert "crosses 1 edge at a cost of 0.3; proven optimal" in said
    assert [edge.get("w") for edge in answer["edges"][:3]] == [Decimal("0.31"), Decimal("0.1"), "0.2"]


@pytest.mark.parametrize("bad", [0, -1, "0.0", "dear", True, [2], "nan", "inf", "1e9999"])
def test_a_bad_cost_names_its_edge(insert, bad):
    answer, said = insert(fence({}, {"cost": bad}, {}), "--cost", "cost", status=2)
    assert answer is None and "b--c" in said


def test_a_cost_that_no_edge_has_gets_a_note(insert):
    answer, said = insert(fence({}, {}, {}), "--cost", "price")
    assert answer["graph"]["cost"] == 1 and 'no edge has the attribute "price"' in said


def test_a_graphs_own_cost_survives_runs_without_costs(insert):
    first, _ = insert(document([*FENCE, *TIES], cost=7))
    second, _ = insert(json.dumps(first, default=float))
    assert first["graph"]["cost"] == second["graph"]["cost"] == 7


@pytest.mark.parametrize("embedding", ["keep", "drawn"])
def test_uncrossable_edges_are_avoided_or_leave_no_route(insert, embedding):
    closed, opened = {"uncrossable": True}, {"uncrossable": "false"}
    answer, _ = insert(fence(closed, opened, closed), "--embedding", embedding)
    assert answer["graph"]["crossed"] == [["c", "b"]] and "cost" not in answer["graph"]
    answer, said = insert(fence(closed, closed, closed), "--embedding", embedding, status=1)
    report = answer["graph"]
    assert (report["outcome"], report["lower_bound"], report["curved"]) == ("none", None, None)
    assert "uncrossable" in report["reason"] and report["reason"] in said
    assert "a--b" in insert(fence({"uncrossable": "perhaps"}, {}, {}), status=2)[1]


def test_a_free_embedding_gets_round_uncrossable_edges(insert):
    closed = {"uncrossable": True}
    answer, _ = insert(fence(closed, closed, closed), "--embedding", "free")
    assert (answer["graph"]["crossings"], answer["graph"]["optimal"]) == (0, True)


@pytest.mark.parametrize("method", ["bounded-degree", "approx", "color-coding", "derandomized"])
def test_methods_that_count_crossings_refuse_unequal_costs(insert, method):
    answer, _ = insert(fence({"w": 2}, {"w": 3}, {}), "--cost", "w", "--method", method, status=1)
    assert answer["graph"]["outcome"] == "not-applicable"
    equal = document([(a, b, {"w": 2.5}) for a, b in FENCE + TIES])
    assert insert(equal, "--cost", "w", "--method", method)[0]["graph"]["cost"] == Decimal("2.5")


def test_keep_says_what_was_free_and_drawn_keeps_it(insert):
    answer, said = insert(document(FENCE))
    assert answer["graph"]["crossings"] == 0 and not is_inside(answer, "S", "abc")
    assert "outer face and nesting free" in said and "the nesting changed, which --embedding drawn" in said
    answer, said = insert(document(FENCE), "--embedding", "drawn")
    assert {key: answer["graph"][key] for key in ("crossings", "optimal", "embedding", "outer_face")} == {
        "crossings": 1,
        "optimal": True,
        "embedding": "drawn",
        "outer_face": "kept",
    }
    assert {node["id"]: (node["x"], node["y"]) for node in answer["nodes"]} == PLACES
    assert "changed" not in said


def test_drawn_needs_a_drawing_without_crossings(fary, insert):
    assert (
        "needs coordinates"
        in fary("insert", "-", "a", "c", "--embedding", "drawn", stdin="a b\nb c\n", status=2).stderr
    )
    assert "a--b crosses c--T" in insert(document([*FENCE, ("c", "T")]), "--embedding", "drawn", status=2)[1]


def test_no_line_leaves_a_triangle_and_comes_back(insert):
    """The short way from S to T leads through the face a, b, c, and the long way across three walls."""
    places = {"a": (0, 300), "b": (-300, 0), "c": (300, 0), "S": (-120, 150), "T": (120, 150)}
    edges = [*FENCE, ("S", "a"), ("T", "a")]
    for name, x in [("p", -60), ("q", 0), ("r", 60)]:
        places[name] = (x, 60)
        edges.append(("a", name))
    edges += [("b", "p"), ("p", "q"), ("q", "r"), ("r", "c")]
    edges += [("b", "q"), ("q", "c")]
    places["q"] = (0, 40)
    text = document(edges, places)
    answer, said = insert(text)
    assert answer["graph"]["crossings"] == 2 and "the outer face changed" in said
    for options in (["--outer-face", "a,b,c"], ["--embedding", "drawn"]):
        answer, _ = insert(text, *options)
        assert [answer["graph"][key] for key in ("crossings", "optimal", "curved")] == [3, True, 2]
        assert all(is_inside(answer, vertex, "abc") for vertex in "STpqr")
    answer, _ = insert(text, "--outer-face", "a,b,c", "--method", "approx", status=1)
    assert answer["graph"]["outcome"] == "not-applicable"
    assert "no face" in insert(text, "--outer-face", "S,T,q", status=2)[1]
    assert "not the drawn one" in insert(text, "--outer-face", "a,p,q", "--embedding", "drawn", status=2)[1]
    # S and T may move into other faces at a, and the bound says so.
    answer, _ = insert(text, "--outer-face", "a,b,c", "--embedding", "free")
    assert (answer["graph"]["crossings"], answer["graph"]["optimal"]) == (0, True)


def test_all_pairs_take_the_same_terms(insert):
    text = document([(a, b, {"w": 4}) for a, b in FENCE])
    answer, _ = insert(text, "--all-pairs", "--embedding", "drawn", "--cost", "w", ends=())
    costs = {pair["source"] + pair["target"]: pair["cost"] for pair in answer["graph"]["pairs"]}
    assert costs == {"ST": 4, "Sa": 0, "Sb": 0, "Sc": 0, "Ta": 0, "Tb": 0, "Tc": 0}


@pytest.mark.parametrize("family", ["three-tree", "beads", "spiral", "delaunay"])
def test_the_partner_closes_the_route_to_a_cut(fary, family):
    made = fary("generate", family, 20, "--seed", 2).stdout
    report = json.loads(fary("insert", "-", "--no-drawing", stdin=made).stdout)["graph"]
    graph = nx.Graph((edge["source"], edge["target"]) for edge in json.loads(made)["edges"])
    cut = report["crossed"] + [[right, left] for left, right in report["partner"]]
    assert report["partner"] and len(set(map(frozenset, cut))) == len(cut)
    assert all(graph.has_edge(*edge) for edge in cut)
    graph.remove_edges_from(cut)
    graph.remove_nodes_from([report["s"], report["t"]])
    part = {node: at for at, nodes in enumerate(nx.connected_components(graph)) for node in nodes}
    assert not {part[left] for left, _ in cut} & {part[right] for _, right in cut}


def test_explain_shows_the_partner(fary):
    options = ["insert", "-", "S", "T", "--to", "svg"]
    assert "partner" in fary(*options, "--explain", stdin=fence({}, {}, {})).stdout
    assert "partner" not in fary(*options, stdin=fence({}, {}, {})).stdout


def test_an_id_that_is_also_a_label_gets_a_note(fary):
    text = "graph { 1 -- 2 -- 3; 2 [label=1] }"
    assert "also the label of vertex 2" in fary("insert", "-", 1, 3, stdin=text).stderr


@pytest.mark.parametrize(
    ("costs", "total"),
    [
        ([0.31, 0.1, 0.2], 0.3),
        ([5, 2, 2], 4),
        ([Decimal("0.4"), Decimal("0.1"), 0.2], Fraction(3, 10)),
        ([0.67, Fraction(1, 3), Fraction(1, 3)], Fraction(2, 3)),
    ],
)
def test_python_adds_costs_exactly(costs, total):
    graph = nx.MultiGraph([("c", "a", {"w": 9}), *TIES])
    for (a, b), cost in zip([("a", "b"), ("b", "c"), ("b", "c")], costs, strict=True):
        graph.add_edge(a, b, w=cost)
    found = library.insert_edge(graph, "S", "T", pos=PLACES, cost="w")
    assert (found.crossed, found.optimal) == ([("c", "b")], True)
    assert found.cost == found.lower_bound == total and type(found.cost) is type(total)


def test_python_takes_mappings_lists_and_attributes(tmp_path):
    pairs = FENCE + TIES
    found = library.insert_edge(pairs, "S", "T", pos=PLACES, cost={("b", "a"): 3}, uncrossable=[("b", "c")])
    assert (found.crossed, found.cost, len(found.partner)) == ([("a", "c")], 1, 1)
    found.save(tmp_path / "found.json")
    report = json.loads((tmp_path / "found.json").read_text())["graph"]
    assert (report["cost"], report["partner"]) == (1, [list(found.partner[0])])
    found.save(tmp_path / "found.svg", explain=True)
    assert "partner" in (tmp_path / "found.svg").read_text()

    graph = nx.Graph(pairs)
    nx.set_edge_attributes(graph, dict.fromkeys(FENCE, True), "uncrossable")
    found = library.insert_edge(graph, "S", "T", pos=PLACES)
    assert (found.outcome, found.lower_bound, found.partner) == ("none", math.inf, None)
    for bad in (0, -2, math.nan, math.inf, "3", True):
        with pytest.raises(library.FaryError, match="'a'--'b'"):
            library.insert_edge(pairs, "S", "T", cost={("a", "b"): bad})
    with pytest.raises(library.FaryError, match="no edge 'S'--'b'"):
        library.insert_edge(pairs, "S", "T", cost={("S", "b"): 1})


def test_python_keeps_the_drawing_or_an_outer_face():
    graph = nx.Graph(FENCE)
    graph.add_nodes_from("ST")
    assert library.insert_edge(graph, "S", "T", pos=PLACES).nesting_changed
    found = library.insert_edge(graph, "S", "T", pos=PLACES, embedding="drawn")
    assert (found.crossings, found.pos, found.nesting_changed) == (1, PLACES, False)
    found = library.insert_edge(nx.octahedral_graph(), 0, 5, outer_face=[1, 3, 5])
    nodes = [{"id": node, "x": x, "y": y} for node, (x, y) in found.pos.items()]
    assert found.optimal and all(is_inside({"nodes": nodes}, vertex, [1, 3, 5]) for vertex in (0, 2, 4))
