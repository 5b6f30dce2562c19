"""Directions, clusters, lengths, pins, edge labels and ports, through the command."""

import itertools
import json
import math
import shutil
import subprocess
from pathlib import Path

import pytest

LOOKS = Path(__file__).parent / "looks"
AXES = {"down": ("y", -1), "up": ("y", 1), "right": ("x", 1), "left": ("x", -1)}


@pytest.fixture
def draw(fary):
    """Lays out a file or DOT text. Returns the vertices by id, the whole answer and the notes."""

    def run(source, *options):
        given = [source] if isinstance(source, Path) else ["-"]
        done = fary("layout", *given, "--to", "json", *options, stdin=None if given != ["-"] else source)
        answer = json.loads(done.stdout)
        notes = [line for line in done.stderr.splitlines() if line.startswith("note")]
        return {node["id"]: node for node in answer["nodes"]}, answer, notes

    return run


def distance(one, two):
    return math.hypot(one["x"] - two["x"], one["y"] - two["y"])


def is_inside(node, frame):
    return (
        2 * abs(node["x"] - frame["x"]) < frame["width"] and 2 * abs(node["y"] - frame["y"]) < frame["height"]
    )


def broken_rules(fary, text):
    report = json.loads(fary("check", "-", "--to", "json", stdin=text).stdout)
    assert report["valid"], report
    return report["broken_rules"]


@pytest.mark.parametrize("direction", [None, *AXES])
def test_every_edge_follows_the_direction(draw, direction):
    nodes, answer, notes = draw(LOOKS / "direction.dot", *(["--direction", direction] if direction else []))
    axis, sign = AXES[direction or "down"]
    assert all(sign * (nodes[e["target"]][axis] - nodes[e["source"]][axis]) > 36 for e in answer["edges"])
    assert (answer["graph"]["crossings"], notes) == (0, [])


def test_none_and_no_clusters_draw_as_if_the_file_had_neither(draw):
    edges = "a -> b -> c -> a; c -> d"
    plain, _, _ = draw(f"digraph {{ a; b; {edges} }}")
    stated = f"digraph {{ rankdir=LR; subgraph cluster_x {{ a; b }} {edges} }}"
    nodes, answer, _ = draw(stated, "--direction", "none", "--no-clusters")
    assert all(distance(nodes[name], plain[name]) == 0 for name in plain)
    assert not any(edge.get("reversed") for edge in answer["edges"])


def test_a_cycle_has_one_reversed_edge_and_a_free_edge_is_never_reversed(draw):
    _, answer, _ = draw("digraph { rankdir=TB; a -> b -> c -> a; c -> d; d -> a [constraint=false] }")
    assert [(e["source"], e["target"]) for e in answer["edges"] if e.get("reversed")] == [("c", "a")]


def test_ranks_and_ordering(draw):
    text = """digraph { rankdir=TB; ordering=out; r -> z; r -> a; r -> m; a -> x -> y; m -> y; z -> w; n -> y;
        {rank=same; w; y} {rank=source; n} }"""
    nodes, _, notes = draw(text)
    assert nodes["w"]["y"] == nodes["y"]["y"]
    assert all(nodes["n"]["y"] > node["y"] for name, node in nodes.items() if name != "n")
    assert nodes["z"]["x"] < nodes["a"]["x"] < nodes["m"]["x"]
    assert notes == []


def test_notes(draw):
    assert ["--direction down" in note for note in draw("digraph { a -> b -> c }")[2]] == [True]
    assert draw("digraph { a -> b -> a }")[2] == []
    assert draw("digraph { a -> b }", "--direction", "none")[2] == []
    [note] = draw("digraph { rankdir=LR; splines=ortho; a -> b [samehead=x]; c -> b [samehead=x] }")[2]
    assert note.count("splines") == note.count("samehead") == 1


def test_frames_hold_only_their_members(draw):
    nodes, answer, _ = draw(LOOKS / "clusters.dot")
    frames = answer["graph"]["clusters"]
    held = {
        frame["label"]: sorted(name for name in nodes if is_inside(nodes[name], frame)) for frame in frames
    }
    assert held == {"North": ["n1", "n2", "n3"], "South": ["s1", "s2", "s3"]}


def test_clusters_by_an_attribute(draw, fary):
    text = "graph { a [team=x]; b [team=y]; c [team=x]; d [team=y]; a -- b -- c -- d -- e }"
    nodes, answer, _ = draw(text, "--cluster-by", "team")
    held = [
        [name for name in nodes if is_inside(nodes[name], frame)] for frame in answer["graph"]["clusters"]
    ]
    assert held == [["a", "c"], ["b", "d"]]
    assert "tema" in fary("layout", "-", "--cluster-by", "tema", stdin=text, status=2).stderr


def test_an_edge_ends_at_a_frame(draw):
    nodes, answer, _ = draw(LOOKS / "cluster-edges.dot")
    [frame] = answer["graph"]["clusters"]
    assert {name: is_inside(node, frame) for name, node in nodes.items()} == {
        "ada": True,
        "ben": True,
        "coach": False,
    }
    text = (
        "digraph { rankdir=TB; compound=true; subgraph cluster_x { a -> b -> c } s -> c [lhead=cluster_x] }"
    )
    nodes, answer, _ = draw(text)
    [frame] = answer["graph"]["clusters"]
    assert nodes["s"]["y"] > frame["y"] + frame["height"] / 2


def test_lengths_and_weights(draw, fary):
    nodes, _, _ = draw(LOOKS / "weights.dot")
    units = [
        distance(nodes["home"], nodes[to]) / length
        for to, length in [("bakery", 1), ("school", 2), ("airport", 6)]
    ]
    assert max(units) < 1.2 * min(units)
    text = "digraph { h -> a [w=1000000]; h -> b [w=1000]; h -> c [w=0.001] }"
    for options in ([], ["--direction", "down"]):
        nodes, _, _ = draw(text, "--weight", "w", *options)
        assert (
            distance(nodes["h"], nodes["a"])
            < distance(nodes["h"], nodes["b"])
            < distance(nodes["h"], nodes["c"])
        )
    assert "a--b" in fary("layout", "-", "--length", "w", stdin="graph { a -- b [w=far] }", status=2).stderr


def test_pins_in_inches(draw):
    nodes, _, [note] = draw(LOOKS / "pins-inches.dot")
    assert distance(nodes["west"], nodes["east"]) == 288
    assert "inches" in note


def test_contradicting_pins_are_named(fary):
    text = 'digraph { rankdir=TB; top [pos="0,0!"]; low [pos="0,200!"]; top -> mid -> low }'
    message = fary("layout", "-", stdin=text, status=2).stderr
    assert all(name in message for name in ["top", "low", "pins"]), message


def test_edges_give_way_to_ranks(draw):
    nodes, answer, notes = draw("digraph { rankdir=TB; one -> two -> three; {rank=same; one; three} }")
    assert nodes["one"]["y"] == nodes["three"]["y"] > nodes["two"]["y"]
    assert [edge.get("reversed", False) for edge in answer["edges"]] == [False, True]
    assert notes == []


def test_contradicting_ranks_give_way_with_a_note(draw):
    nodes, _, [note] = draw("digraph { rankdir=TB; one -> two; {rank=source; one} {rank=sink; one} }")
    assert nodes["one"]["y"] > nodes["two"]["y"]
    assert "ranks" in note


@pytest.mark.parametrize("options", [[], ["--direction", "right"]])
def test_labels_have_room(draw, options):
    _, answer, _ = draw(LOOKS / "edge-labels.dot", *options)
    boxes = [edge["label_box"] for edge in answer["edges"]]
    for (x, y, width, height), (u, v, wide, tall) in itertools.combinations(boxes, 2):
        assert 2 * abs(x - u) >= width + wide or 2 * abs(y - v) >= height + tall


@pytest.mark.parametrize("form", ["json", "dot", "graphml"])
@pytest.mark.parametrize("name", ["direction", "clusters", "cluster-edges", "edge-labels", "ports"])
def test_written_diagrams_pass_the_check(fary, name, form):
    assert broken_rules(fary, fary("layout", LOOKS / f"{name}.dot", "--to", form).stdout) == []


def test_check_reports_broken_rules(fary):
    nodes = [{"id": "a", "x": 0, "y": 0, "parent": "k"}, {"id": "b", "x": 10, "y": 100}]
    facts = {"direction": "down", "clusters": [{"id": "k", "x": 0, "y": 50, "width": 90, "height": 200}]}
    drawing = {"directed": True, "graph": facts, "nodes": nodes, "edges": [{"source": "a", "target": "b"}]}
    expected = ["a->b does not follow the direction", 'b intrudes on the frame of "k"']
    assert broken_rules(fary, json.dumps(drawing)) == expected


def test_crossings_are_counted_at_the_ports(fary):
    text = """digraph { r [shape=record, label="<a> a|<b> b", width=2, pos="0,200!"];
        x [pos="-100,0!"]; y [pos="100,0!"]; r:a:s -> y; r:b:s -> x }"""
    drawn = fary("layout", "-", "--to", "dot", stdin=text).stdout
    report = json.loads(fary("check", "-", "--to", "json", stdin=drawn).stdout)
    assert (report["crossings"], report["valid"]) == (1, True)
    free = text.replace('pos="-100,0!"', "").replace('pos="100,0!"', "").replace(', pos="0,200!"', "")
    for options in ([], ["--direction", "down"]):
        assert (
            json.loads(fary("layout", "-", "--to", "json", *options, stdin=free).stdout)["graph"]["crossings"]
            == 0
        )


@pytest.mark.skipif(not shutil.which("neato"), reason="needs Graphviz")
def test_neato_shows_the_frames(fary):
    drawn = fary("layout", LOOKS / "clusters.dot", "--to", "dot").stdout
    svg = subprocess.run(
        ["neato", "-n", "-Tsvg"], input=drawn, capture_output=True, text=True, check=True
    ).stdout
    assert svg.count('class="cluster"') == 2
    assert ">North<" in svg


def test_python_takes_a_direction_clusters_and_weights():
    package = pytest.importorskip("fary")
    pairs = [("a", "b"), ("b", "c"), ("a", "d"), ("d", "c"), ("c", "e")]
    clusters = {"a": "outer", "b": ["outer", "inner"], "c": ["outer", "inner"]}
    at = package.layout(pairs, direction="right", cluster_by=clusters)
    assert all(at[tail][0] < at[head][0] for tail, head in pairs)
    assert not min(at[name][1] for name in "abc") <= at["d"][1] <= max(at[name][1] for name in "abc")
    at = package.layout([("hub", "near", 9.0), ("hub", "far", 1.0)], weight="weight")
    assert math.dist(at["hub"], at["far"]) > 2 * math.dist(at["hub"], at["near"])
    with pytest.raises(package.FaryError, match="sideways"):
        package.layout(pairs, direction="sideways")


@pytest.mark.parametrize("direction", ["right", "none"])
def test_the_direction_asked_for_is_stored(fary, direction):
    done = fary("layout", "-", "--direction", direction, stdin="digraph{rankdir=BT; x->y}")
    assert json.loads(done.stdout)["graph"]["direction"] == direction


SHAPES = """flowchart TD
  subgraph review[Review of the form]
    a((Start here)) --> b{Is the form complete}
  end
  b -->|no| c(((Send it back)))
  b -->|yes| d[File it] & e{{Count it}} & f[(Store it)]
"""
NARROW_BOXES = {
    "directed": True,
    "graph": {"direction": "down"},
    "nodes": [
        {"id": shape, "label": "Read the input", "shape": shape, "width": 60, "height": 20}
        for shape in ["box", "circle", "doublecircle", "diamond"]
    ],
    "edges": [{"source": "box", "target": head} for head in ["circle", "doublecircle", "diamond"]],
}


@pytest.mark.parametrize("target", ["json", "dot", "graphml", "gml", "gexf"])
@pytest.mark.parametrize(
    "text",
    [
        SHAPES,
        json.dumps(NARROW_BOXES),
        "digraph { rankdir=TB; a -> b -> c; { rank=same; b; c } }",
        "digraph { rankdir=LR; x -> a; subgraph cluster_c { a -> b -> c; { rank=source; c } } }",
        "digraph { rankdir=TB; node [shape=box, width=2]; a -> { b c } }",
        "graph { node [height=3]; a -- { b c } }",
        'digraph { rankdir=TB; node [fixedsize=true, label="far too long for its box"]; a -> { b c } }',
        "digraph { rankdir=TB; a:n -> b; a -> c; a:sw -> d }",
        'digraph { rankdir=TB; a [shape=record, label="<l> left|<r> right"]; a:r -> b; a:l -> b; a:n -> c }',
    ],
)
def test_own_output_keeps_its_rules_in_any_format(fary, text, target):
    graph = json.loads(fary("layout", "-", "--to", "json", stdin=text).stdout)["graph"]
    written = fary("layout", "-", "--to", target, stdin=text).stdout
    report = json.loads(fary("check", "-", "--to", "json", stdin=written).stdout)
    assert (report["valid"], report["broken_rules"], report["crossings"]) == (True, [], graph["crossings"])


def test_ranks_are_read_from_json(draw):
    def with_ranks(ranks):
        edges = [{"source": "a", "target": "b"}]
        graph = {"direction": "down", "ranks": ranks}
        return json.dumps(
            {"directed": True, "graph": graph, "nodes": [{"id": v} for v in "ab"], "edges": edges}
        )

    nodes, answer, [note] = draw(with_ranks([{"rank": "same", "nodes": ["b", "gone", "a"]}]))
    assert nodes["a"]["y"] == nodes["b"]["y"]
    assert answer["graph"]["ranks"] == [{"rank": "same", "nodes": ["a", "b"]}]
    assert "gone" in note
    for other in [[], [3, 1], [{"rank": 1, "nodes": ["a", "b"]}], "captain"]:
        nodes, answer, _ = draw(with_ranks(other))
        assert nodes["a"]["y"] > nodes["b"]["y"]
        assert answer["graph"]["ranks"] == other
