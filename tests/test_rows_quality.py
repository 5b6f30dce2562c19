"""Bounds on the crossings, size and tidiness of rows, so that a loss of quality fails."""

import json
import random
from collections import Counter
from itertools import pairwise
from math import dist
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parent.parent / "examples"


def drawn(fary, text):
    return json.loads(fary("draw", "-", "--to", "json", "--edges", "curved", stdin=text).stdout)


def size(drawing):
    """The height of the smallest 16:10 screen that shows all centres and paths."""
    points = [(node["x"], node["y"]) for node in drawing["nodes"]]
    xs, ys = zip(*points, *(point for edge in drawing["edges"] for point in edge["points"]), strict=True)
    return max((max(xs) - min(xs)) / 1.6, max(ys) - min(ys))


def ink(drawing):
    return sum(dist(a, b) for edge in drawing["edges"] for a, b in pairwise(edge["points"]))


def straight_share(drawing):
    return sum(len(edge["points"]) == 2 for edge in drawing["edges"]) / len(drawing["edges"])


def centres(drawing):
    return {node["id"]: (node["x"], node["y"]) for node in drawing["nodes"]}


def dag(count, window, seed):
    rng = random.Random(seed)
    edges = {(rng.randrange(max(0, v - window), v), v) for v in range(1, count) for _ in range(1 + v % 2)}
    return sorted(edges)


def as_dot(edges):
    return "digraph {" + ";".join(f"{tail} -> {head}" for tail, head in edges) + "}"


@pytest.mark.parametrize(
    ("name", "crossings", "most_size", "most_ink", "least_straight"),
    [
        ("shop.gv", 3, 540, 3200, 0.6),
        ("courses.gv", 10, 500, 4250, 0.65),
        ("compiler.gv", 5, 570, 3600, 0.6),
        ("order.gv", 0, 550, 2100, 0.5),
        ("bread.mmd", 0, 520, 750, 0.8),
    ],
)
def test_examples(fary, name, crossings, most_size, most_ink, least_straight):
    drawing = drawn(fary, (EXAMPLES / name).read_text())
    assert drawing["graph"]["crossings"] <= crossings
    assert size(drawing) <= most_size
    assert ink(drawing) <= most_ink
    assert straight_share(drawing) >= least_straight
    report = json.loads(fary("check", "-", "--to", "json", stdin=json.dumps(drawing)).stdout)
    assert report["valid"] and not report.get("broken_rules")


def test_generated_flows(fary):
    crossings, sizes, in_line = 0, 0, []
    for seed in range(20):
        edges = dag(60, 15, seed)
        drawing = drawn(fary, as_dot(edges))
        crossings += drawing["graph"]["crossings"]
        sizes += size(drawing)
        at, outs, ins = centres(drawing), *map(Counter, zip(*edges, strict=True))
        in_line += [at[str(a)][0] == at[str(b)][0] for a, b in edges if outs[a] == ins[b] == 1]
    assert crossings <= 385
    assert sizes <= 20_500
    assert sum(in_line) >= 0.85 * len(in_line)


def test_a_parent_stands_over_the_middle_of_its_children(fary):
    at = centres(drawn(fary, as_dot(((child - 1) // 2, child) for child in range(1, 31))))
    for parent in range(15):
        left, right = (at[str(2 * parent + step)] for step in (1, 2))
        assert left[1] == right[1] and left[0] < right[0]
        assert at[str(parent)][0] == pytest.approx((left[0] + right[0]) / 2, abs=0.2)


def test_clusters_keep_their_written_order_and_their_chains_in_line(fary):
    text = """digraph { subgraph cluster_a { a0 -> a1 -> a2 -> a3 }
        subgraph cluster_b { b0 -> b1 -> b2 -> b3 }
        start -> {a0 b0}; a1 -> b3; b2 -> a3; a3 -> a0; {a3 b3} -> end }"""
    at = centres(drawn(fary, text))
    (left,), (right,) = ({at[f"{chain}{row}"][0] for row in range(4)} for chain in "ab")
    assert left < right


def test_end_labels_are_nearest_to_their_own_ends(fary):
    edges = (f'{tail} -> port [taillabel=from, headlabel="a long name"]' for tail in "abcd")
    for edge in drawn(fary, f"digraph {{ {';'.join(edges)} }}")["edges"]:
        start, end = edge["points"][0], edge["points"][-1]
        tail, head = edge["tail_label_box"][:2], edge["head_label_box"][:2]
        assert dist(tail, start) < dist(tail, end) and dist(head, end) < dist(head, start)


def test_a_bundle_within_a_row_runs_level(fary):
    drawing = drawn(fary, "digraph { node [height=1]; { rank=same; " + "a -> b;" * 10 + "} }")
    assert straight_share(drawing) == 1 and drawing["graph"]["crossings"] == 0


def test_a_cycle_begins_with_what_was_written_first(fary):
    at = centres(drawn(fary, "digraph { seed -> shoot -> flower -> fruit -> seed; flower -> seed }"))
    assert at["seed"][1] > at["shoot"][1] > at["flower"][1] > at["fruit"][1]


def test_each_label_of_a_bundle_is_nearest_to_its_own_edge(fary):
    text = "digraph { on -> off [label=press]; on -> off [label=timeout]; off -> on [label=wake] }"
    edges = drawn(fary, text)["edges"]

    def gap(box, edge):
        x, y, width, height = box
        steps = (
            (a[0] + (b[0] - a[0]) * step / 40, a[1] + (b[1] - a[1]) * step / 40)
            for a, b in pairwise(edge["points"])
            for step in range(41)
        )
        return min(max(abs(u - x) - width / 2, abs(v - y) - height / 2) for u, v in steps)

    for edge in edges:
        others = [gap(edge["label_box"], other) for other in edges if other is not edge]
        assert min(others) > max(0, gap(edge["label_box"], edge))


def test_a_new_leaf_leaves_the_children_on_their_sides(fary):
    tree = "root -> {a b c}; a -> {a1 a2}; c -> {c1 c2}"
    for parent in ["root", "a", "b", "c1"]:
        at = centres(drawn(fary, f"digraph {{ {tree}; {parent} -> new }}"))
        assert at["a"] < at["b"] < at["c"] and at["a1"] < at["a2"] and at["c1"] < at["c2"]


def test_like_vertices_are_level(fary):
    at = centres(drawn(fary, "digraph { order -> {cook pour pack} -> serve; cook -> taste }"))
    assert at["cook"][1] == at["pour"][1] == at["pack"][1]


def test_an_edge_that_skips_a_vertex_of_its_rank_bends_round_it(fary):
    drawing = drawn(fary, "digraph { { rank=same; a -> b -> c; a -> c } }")
    assert len({y for _, y in centres(drawing).values()}) == 1
    assert [len(edge["points"]) > 2 for edge in drawing["edges"]] == [False, False, True]
    assert json.loads(fary("check", "-", "--to", "json", stdin=json.dumps(drawing)).stdout)["valid"]
