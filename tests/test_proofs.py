"""What `insert` proves and reports: named outer faces, partners, the integer program, and large jobs."""

import json
import random
import signal
import subprocess
import time
from pathlib import Path

import highspy
import networkx as nx
import pytest

import fary as library

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests/insertion"


@pytest.fixture
def result(fary):
    return lambda *words, stdin=None: json.loads(fary("insert", *words, stdin=stdin).stdout)["graph"]


@pytest.fixture
def highs(tmp_path):
    """The optimum of a program in LP format, or None if it has no solution."""

    def solve(text):
        (tmp_path / "problem.lp").write_text(text)
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.setOptionValue("mip_rel_gap", 0)
        assert solver.readModel(str(tmp_path / "problem.lp")) == highspy.HighsStatus.kOk
        solver.run()
        if solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
            return None
        assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return pytest.approx(solver.getObjectiveValue(), abs=1e-6)

    return solve


def test_of_two_faces_that_fit_the_better_is_taken_and_named_in_any_order_of_edges(fary):
    given, rng = json.loads((CASES / "two-faces.json").read_text()), random.Random(1)
    for _ in range(12):
        rng.shuffle(given["edges"])
        done = fary("insert", "-", "cedar", "larch", "--outer-face", "ash,cedar", stdin=json.dumps(given))
        found = json.loads(done.stdout)["graph"]
        assert (found["crossings"], sorted(found["outer_vertices"])) == (1, ["ash", "birch", "cedar"])
        assert f"the outer face is {', '.join(found['outer_vertices'])}" in done.stderr


@pytest.mark.parametrize(
    "words",
    [
        ("free-miss.txt", "fir", "ash", "--outer-face", "birch,fir,larch"),
        ("free-unproven.txt", "elm", "hazel", "--outer-face", "birch,hazel,cedar"),
    ],
)
def test_a_free_embedding_with_an_outer_face_is_proven(result, words):
    found = result(CASES / words[0], *words[1:], "--embedding", "free")
    assert (found["crossings"], found["optimal"]) == (2, True)


def test_the_partner_visits_the_outer_face(result):
    found = result(CASES / "way-back.json", "fir", "rowan", "--outer-face", "cedar,larch,oak")
    rim = found["outer_vertices"]
    assert set(map(frozenset, zip(rim, rim[1:] + rim[:1], strict=True))) & set(
        map(frozenset, found["partner"])
    )


def test_a_way_past_the_target_is_no_pocket(fary):
    answer = json.loads(fary("insert", CASES / "pocket.json", "S", "T", "--move", "few").stdout)["graph"]
    assert (answer["crossed"], answer["optimal"], answer["moved"]) == ([["v", "w"]], True, 0)


def test_no_time_limit_does_worse_than_approx(fary, result):
    spiral = fary("generate", "spiral", 400, "--seed", 1).stdout
    words = ["-", "--outer-face", "5220,5221,5222", "--no-drawing"]
    quick = result(*words, "--method", "approx", stdin=spiral)["crossings"]
    assert all(
        result(*words, "--time-limit", limit, stdin=spiral)["crossings"] <= quick for limit in (0, 0.25, 1)
    )


def test_the_summary_of_all_pairs_counts_only_proven_gaps(fary):
    detour = fary("generate", "detour", 3).stdout
    for method, words in (("exact", "a line needs more crossings than a curve"), ("approx", "not settled")):
        done = fary("insert", "-", "--all-pairs", "--method", method, stdin=detour)
        pairs = json.loads(done.stdout)["graph"]["pairs"]
        gaps = sum(pair["crossings"] > pair["curved"] for pair in pairs)
        assert gaps and f"for {gaps}, " in done.stderr and words in done.stderr and "for 0" not in done.stderr


@pytest.mark.parametrize("to", ["json", "graphml", "gml", "gexf", "dot"])
def test_a_route_alone_is_not_drawn_on_the_old_longitudes(fary, to):
    route = fary(
        "insert", CASES / "lonlat.json", "s", "t", "--embedding", "drawn", "--no-drawing", "--to", to
    )
    report = json.loads(fary("check", "-", "--to", "json", stdin=route.stdout).stdout)
    # GEXF has no place for the results, so there the longitudes contradict nothing.
    assert report["valid"] if to == "gexf" else report["placed"] == 0


@pytest.mark.parametrize(("family", "size"), [("detour", 3), ("beads", 6), ("spiral", 6), ("three-tree", 30)])
def test_highs_finds_the_same_optimum(fary, result, highs, family, size):
    given, rng = json.loads(fary("generate", family, size, "--seed", 1).stdout), random.Random(size)
    assert (
        highs(fary("insert", "-", "--to", "lp", stdin=json.dumps(given)).stdout)
        == result("-", stdin=json.dumps(given))["crossings"]
    )
    for edge in given["edges"]:
        edge.update(toll=rng.randint(1, 400) / 100, uncrossable=rng.random() < 0.03)
    words, text = ["-", "--cost", "toll"], json.dumps(given)
    assert (
        highs(fary("insert", *words, "--to", "lp", stdin=text).stdout) == result(*words, stdin=text)["cost"]
    )


def test_highs_agrees_on_every_outer_face(fary, highs):
    raised = 0
    for family, size, seed in [
        ("three-tree", 9, 1),
        ("three-tree", 10, 2),
        ("detour", 1, 0),
        ("delaunay", 9, 3),
    ]:
        given = json.loads(fary("generate", family, size, "--seed", seed).stdout)
        plane, ends = nx.PlanarEmbedding(), (given["graph"]["s"], given["graph"]["t"])
        plane.set_data({node["id"]: node["clockwise"] for node in given["nodes"]})
        rng = random.Random(seed)
        cost = {edge: rng.randint(1, 9) for edge in plane.edges if edge[0] < edge[1]}
        anywhere = library.insert_edge(plane, *ends, cost=cost, draw=False).cost
        for face in {frozenset(plane.traverse_face(*edge)) for edge in plane.edges}:
            found = library.insert_edge(plane, *ends, cost=cost, outer_face=face, draw=False, program=True)
            assert found.optimal and highs(found.program) == found.cost
            raised += found.cost > anywhere
    assert raised >= 3


def test_highs_agrees_on_nested_parts_crossings_and_walls(fary, result, highs):
    # S lies within a triangle, and T outside. Two more edges cross each other on the way.
    places = {"S": (0, 0), "T": (300, 5), "a": (60, -60), "b": (60, 60), "c": (-80, 0)}
    places |= {"p": (150, -40), "q": (200, 50), "r": (200, -40), "u": (150, 50)}
    nodes = [{"id": name, "x": x, "y": y} for name, (x, y) in places.items()]
    for is_walled, optimum in ((False, 1), (True, None)):
        edges = [
            {"source": a, "target": b, "uncrossable": is_walled} for a, b in ("ab", "bc", "ca", "pq", "ru")
        ]
        words, text = ["-", "S", "T", "--move", "few"], json.dumps({"nodes": nodes, "edges": edges})
        assert highs(fary("insert", *words, "--to", "lp", stdin=text).stdout) == optimum
        found = json.loads(fary("insert", *words, stdin=text, status=int(is_walled)).stdout)["graph"]
        assert found["lower_bound"] == optimum
    assert highs(fary("insert", "-", "S", "T", "--to", "lp", stdin=text).stdout) == 0
    assert "integer program" in fary("layout", "-", "--to", "lp", stdin=text, status=2).stderr


def test_deep_nesting_is_drawn(fary):
    answer = json.loads(fary("insert", "-", stdin=fary("generate", "three-tree", 6000).stdout).stdout)
    assert answer["graph"]["optimal"] and "exact" in answer["nodes"][0]


def test_ctrl_c_during_the_first_drawing_is_no_error(fary, binary, tmp_path):
    fary("generate", "three-tree", 12000, "-o", tmp_path / "deep.json")
    child = subprocess.Popen([binary, "insert", tmp_path / "deep.json"], stdout=subprocess.DEVNULL)
    time.sleep(1)
    child.send_signal(signal.SIGINT)
    assert child.wait() in (0, 130)


def test_a_long_route_past_two_hubs_is_drawn(result):
    count = 20_000
    nodes = [{"id": 0, "x": 0, "y": 1000}, {"id": 1, "x": 0, "y": -1000}]
    nodes += [{"id": v, "x": v - count / 2 + 0.25, "y": 0} for v in range(2, count)]
    edges = [[hub, v] for v in range(2, count) for hub in (0, 1)]
    found = result(
        "-",
        count // 4,
        3 * count // 4,
        "--time-limit",
        0.3,
        stdin=json.dumps({"nodes": nodes, "edges": edges}),
    )
    # The shorter way leads round the outside, past the vertices beyond each end.
    assert found["crossings"] == (count // 4 - 2) + (count - 1 - 3 * count // 4) == found["lower_bound"]
