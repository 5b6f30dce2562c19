"""Edges that go round boxes in any placement, orthogonal edges, and other wishes for flows."""

import json
from itertools import pairwise
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parent.parent / "examples"
KINDS = ["curved", "polyline", "orthogonal"]


def drawn(fary, text, *options, command="draw"):
    """The drawing, which keeps every rule."""
    done = fary(command, "-", "--to", "json", *options, stdin=text)
    report = json.loads(fary("check", "-", "--to", "json", stdin=done.stdout).stdout)
    assert report["valid"] and not report.get("broken_rules")
    return json.loads(done.stdout)


def nodes(drawing):
    return {node["id"]: node for node in drawing["nodes"]}


def box_sizes(fary, text):
    objects = json.loads(fary("dot", "-Tjson0", stdin=text).stdout)["objects"]
    return {own["name"]: (72 * float(own["width"]), 72 * float(own["height"])) for own in objects}


def is_square(drawing):
    return all(a[0] == b[0] or a[1] == b[1] for edge in drawing["edges"] for a, b in pairwise(edge["points"]))


def placed(places, edges, **more):
    boxes = [{"id": id, "x": x, "y": y, "width": 60, "height": 30, **more} for id, (x, y) in places.items()]
    return json.dumps({"nodes": boxes, "edges": [{"source": a, "target": b} for a, b in edges]})


IN_LINE = {"a": (0, 0), "b": (100, 0), "c": (200, 0)}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("how", [["--pin-all"], ["--pin", "a,b,c"], []], ids=["all", "named", "file"])
def test_given_boxes_stay_and_edges_go_round(fary, kind, how):
    text = placed(IN_LINE, ["ab", "ac"], **({} if how else {"pinned": True}))
    drawing = drawn(fary, text, "--edges", kind, *how, command="layout")
    assert {id: (node["x"], node["y"]) for id, node in nodes(drawing).items()} == IN_LINE
    near, far = drawing["edges"]
    assert drawing["graph"]["edge_shape"] == kind
    assert len(near["points"]) == 2 and max(abs(y) for _, y in far["points"]) > 15


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("name", "most"), [("library.gv", 3), ("campus.gv", 6), ("order.gv", 1), ("network.csv", 14)]
)
def test_networks_keep_the_rules_with_few_crossings(fary, kind, name, most):
    drawing = drawn(fary, (EXAMPLES / name).read_text(), "--edges", kind, "--direction", "none")
    assert drawing["graph"]["crossings"] <= most
    assert kind != "orthogonal" or is_square(drawing)


def test_some_vertices_may_be_pinned(fary):
    text = placed({**IN_LINE, "d": (0, 0)}, ["ab", "ac", "cd"])
    drawing = nodes(drawn(fary, text, "--edges", "curved", "--pin", "a,c", command="layout"))
    assert [(drawing[id]["x"], drawing[id]["y"]) for id in "ac"] == [(0, 0), (200, 0)]


@pytest.mark.parametrize("kind", KINDS)
def test_overlapping_boxes_get_paths_and_a_note(fary, kind):
    text = placed({"a": (0, 0), "b": (0, 0), "c": (20, 10), "d": (300, 0)}, ["ab", "ac", "bd", "aa"])
    done = fary("layout", "-", "--to", "json", "--edges", kind, "--pin-all", stdin=text)
    assert "overlap" in done.stderr
    assert all(len(edge["points"]) >= 2 for edge in json.loads(done.stdout)["edges"])


@pytest.mark.parametrize("kind", ["true", "ortho"])
def test_parallel_edges_keep_apart_round_a_box_with_their_labels(fary, kind):
    text = f"""graph {{ splines={kind}; a [pos="0,0!"]; b [pos="150,0!"]; c [pos="300,0!"]
        a -- c [label=one]; a -- c [label=two]; a -- c [label=three] }}"""
    edges = drawn(fary, text)["edges"]
    heights = sorted(max((y for _, y in edge["points"]), key=abs) for edge in edges)
    assert all(high - low >= 3 for low, high in pairwise(heights))
    assert all("label_box" in edge for edge in edges)


def test_given_positions_are_routed_for_a_client_of_graphviz(fary):
    text = 'graph { a [pos="0,0"]; b [pos="100,0"]; c [pos="200,0"]; a -- c }'
    done = fary("dot", "-Kneato", "-n", "-Gsplines=true", "-Tjson0", stdin=text)
    [edge] = json.loads(done.stdout)["edges"]
    assert done.stderr == "" and len({point.split(",")[1] for point in edge["pos"].split()}) > 1


@pytest.mark.parametrize(
    ("name", "most"), [("shop.gv", 5), ("courses.gv", 14), ("compiler.gv", 8), ("order.gv", 0)]
)
def test_orthogonal_rows(fary, name, most):
    drawing = drawn(fary, (EXAMPLES / name).read_text(), "--edges", "orthogonal")
    assert is_square(drawing) and drawing["graph"]["crossings"] <= most
    assert sum(len(edge["points"]) - 2 for edge in drawing["edges"]) <= 2.2 * len(drawing["edges"])


def test_orthogonal_edges_end_at_their_ports(fary):
    drawing = drawn(fary, (EXAMPLES / "adder.gv").read_text())
    assert is_square(drawing)
    sizes = box_sizes(fary, (EXAMPLES / "adder.gv").read_text())
    at_pins = [edge for edge in drawing["edges"] if "headport" in edge]
    assert len(at_pins) == 20
    for edge in at_pins:
        gate, (x, y) = nodes(drawing)[edge["target"]], edge["points"][-1]
        assert x == pytest.approx(gate["x"] - sizes[gate["id"]][0] / 2, abs=0.1)
        assert (y > gate["y"]) == edge["headport"].startswith("a")


@pytest.mark.parametrize("kind", KINDS)
def test_a_subgraph_runs_its_own_way_also_when_edges_leave_it(fary, kind):
    text = """flowchart TD
        start --> cut
        subgraph shop [Workshop]
          direction LR
          cut --> sew --> press
          subgraph check [Checks]
            direction BT
            seams --> buttons
          end
          sew -->|sample| seams
        end
        press --> ship
        buttons --> ship"""
    at = nodes(drawn(fary, text, "--edges", kind))
    assert at["cut"]["x"] < at["sew"]["x"] < min(at["press"]["x"], at["seams"]["x"])
    assert at["seams"]["x"] == at["buttons"]["x"] and at["seams"]["y"] < at["buttons"]["y"]
    assert at["start"]["y"] > at["cut"]["y"] > at["ship"]["y"]
    assert "own direction" in fary("layout", "-", "--to", "json", stdin=text).stderr


def test_long_text_wraps_and_keeps_its_words(fary):
    sentence = "Soak the beans overnight and then simmer them with a bay leaf until they are quite soft"
    text = f"flowchart TD\n a[{sentence}] --> b"
    width, height = box_sizes(fary, text)["a"]
    assert nodes(drawn(fary, text))["a"]["label"] == sentence and 150 < width < 260 and height > 45
    svg = fary("draw", "-", "--to", "svg", stdin=text).stdout
    assert all(word in svg for word in sentence.split())


@pytest.mark.parametrize(
    ("size", "is_one_row"), [("", True), ('size="7.5,10"', False), ('size="30,10"', True)]
)
def test_a_wide_fan_takes_several_rows_where_the_page_asks_for_it(fary, size, is_one_row):
    leaves = " ".join(f"village{number}" for number in range(10, 38))
    drawing = drawn(fary, f"digraph {{ {size}; node [shape=box]; town -> {{ {leaves} }} }}")
    xs, ys = ({node[axis] for node in drawing["nodes"][1:]} for axis in "xy")
    assert (len(ys) == 1) == is_one_row
    assert is_one_row or max(xs) - min(xs) < 2 * 7.5 * 72


def test_loose_members_of_a_cluster_stand_in_a_grid(fary):
    members = "; ".join(f"seat{number}" for number in range(10, 22))
    seats = drawn(fary, f"digraph {{ subgraph cluster_room {{ {members} }} }}")["nodes"]
    columns, rows = ({seat[axis] for seat in seats} for axis in "xy")
    assert len(rows) > 1 and len(columns) > 1 and len(rows) * len(columns) == 12
    assert seats == sorted(seats, key=lambda seat: (-seat["y"], seat["x"]))


def test_python_routes_by_name():
    fary = pytest.importorskip("fary")
    sizes = dict.fromkeys(IN_LINE, (60, 30))
    routes = fary.route_edges([("a", "b"), ("a", "c")], IN_LINE, edges="orthogonal", sizes=sizes)
    assert routes["a", "b"] == [(30, 0), (70, 0)] and len(routes["a", "c"]) == 4
    assert fary.route_edges([("a", "b"), ("b", "a"), ("b", "c")], IN_LINE).keys() == {
        ("a", "b", 0),
        ("b", "a", 1),
        ("b", "c", 0),
    }
    picture = fary.draw([("a", "b"), ("a", "c")], IN_LINE, edges="curved", sizes=sizes)
    assert (picture.pos, picture.crossings) == (IN_LINE, 0)
    with pytest.raises(fary.FaryError, match="curved, polyline or orthogonal"):
        fary.route_edges([("a", "b"), ("b", "c")], IN_LINE, edges="straight")
