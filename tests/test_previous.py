"""`--previous` and Python's `previous`: a drawing stays put when its graph is edited."""

import json
import math
import random
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

import fary as package

EXAMPLES = Path(__file__).parent.parent / "examples"
FLOW = """a -> b; a -> c [label=yes]; b -> d; c -> d; c -> e; d -> f; e -> f; f -> a; a -> f
    subgraph cluster_one { label=One; b; d } lone; p -> q"""
STYLES = {
    "rows": [],
    "rows to the right": ["--direction", "right", "--edges", "polyline"],
    "orthogonal rows": ["--edges", "orthogonal"],
    "straight flow": ["--edges", "straight"],
    "straight network": ["--direction", "none", "--edges", "straight"],
    "routed network": ["--direction", "none", "--edges", "curved"],
}
each_style = pytest.mark.parametrize("flags", STYLES.values(), ids=STYLES)


@pytest.fixture
def draw(fary, tmp_path):
    """Draws statements of DOT into one file, which is also the previous one, and returns the places."""

    def run(statements, *flags):
        path = tmp_path / "drawn.json"
        done = fary("draw", "-", "--previous", path, "-o", path, *flags, stdin=f"digraph {{ {statements} }}")
        run.notes, run.drawn = done.stderr, json.loads(path.read_text())
        report = json.loads(fary("check", path, "--to", "json").stdout)
        assert report["valid"] and report["crossings"] == run.drawn["graph"]["crossings"]
        return places(run.drawn)

    return run


def places(drawn):
    return {node["id"]: (node["x"], node["y"]) for node in drawn["nodes"]}


def moved(before, after):
    return {id for id in before.keys() & after.keys() if before[id] != after[id]}


@each_style
def test_each_kind_of_edit_moves_little_and_is_counted(draw, flags):
    text = FLOW
    before = draw(text, *flags)
    assert "no drawing yet" in draw.notes and "moved" not in draw.drawn["graph"]
    edits = [
        ("; q -> leaf", 1),
        ("; b -> f", 3),
        ("; e [width=1.5]", 6),
        ("; subgraph cluster_two { label=Two; p; q }", 4),
        ("; other", 0),
    ]
    for edit, most in edits:
        assert draw(text, *flags) == before
        text += edit
        after = draw(text, *flags)
        assert draw.drawn["graph"]["moved"] == len(moved(before, after)) <= most, edit
        before = after
    assert not moved(before, draw(text.replace("c -> e;", "").replace("; q -> leaf", ""), *flags))


@each_style
def test_a_renamed_vertex_keeps_its_place(draw, flags):
    before = draw(FLOW, *flags)
    after = draw(FLOW.replace(" c ", " x ").replace(" c;", " x;"), *flags)
    before["x"] = before.pop("c")
    assert after == before


def test_a_new_straight_edge_does_not_stay_on_the_vertices_of_a_chain(draw):
    draw("a -> b -> c -> d", "--edges", "straight")
    at = draw("a -> b -> c -> d; a -> d", "--edges", "straight")
    start, end = complex(*at["a"]), complex(*at["d"])
    way = (end - start) / abs(end - start)
    assert all(abs(((complex(*at[id]) - start) / way).imag) > 20 for id in "bc")


def test_rows_close_the_hole_that_a_long_chain_leaves(draw):
    draw("a -> b -> c -> d -> e -> f -> g -> h -> i -> j")
    after = draw("a -> b -> c -> i -> j")
    assert after["c"][1] - after["i"][1] == after["a"][1] - after["b"][1]


@pytest.mark.parametrize("suffix", ["gv", "graphml", "gexf", "gml", "json.gz"])
@pytest.mark.parametrize("flags", [[], ["--edges", "straight"]], ids=["rows", "straight"])
def test_any_graph_format_serves(fary, tmp_path, suffix, flags):
    path, source = tmp_path / f"before.{suffix}", EXAMPLES / "shop.gv"
    fary("draw", source, "--seed", 5, *flags, "-o", path)
    again = json.loads(fary("draw", source, *flags, "--previous", path, "--to", "json").stdout)
    assert again["graph"]["moved"] == 0


@pytest.mark.parametrize("format", ["dot", "xdot", "json0"])
@pytest.mark.parametrize("engine", ["dot", "neato"])
def test_dot_takes_its_own_outputs(fary, tmp_path, format, engine):
    def shown(*flags, text):
        objects = json.loads(fary("dot", f"-K{engine}", "-Tjson0", *flags, stdin=text).stdout)["objects"]
        at = {own["name"]: complex(*map(float, own["pos"].split(","))) for own in objects if "pos" in own}
        return {name: place - at["a"] for name, place in at.items()}

    text, path = f"digraph {{ {FLOW} }}", tmp_path / "before"
    fary("dot", f"-K{engine}", f"-T{format}", "-o", path, stdin=text)
    # Written in another order, the graph would get another fresh drawing.
    after = shown(f"--previous={path}", text=f"digraph {{ q; p; lone; e; c; {FLOW} }}")
    assert after == pytest.approx(shown(text=text), abs=0.2)


@pytest.mark.parametrize("command", [["layout", "-"], ["draw", "-", "--to", "json"], ["dot"]])
@pytest.mark.parametrize("content", ['{"nodes": [{"id": "a", "x": 1', "a b\nb c\n", "<svg></svg>", "\0\1\2"])
def test_a_damaged_file_is_an_error_and_stays(fary, tmp_path, command, content):
    path = tmp_path / "drawn.json"
    path.write_text(content)
    done = fary(*command, "--previous", path, "-o", path, stdin="digraph { a -> b }", status=None)
    assert done.returncode > 0 and f"--previous {path}" in done.stderr
    assert path.read_text() == content and list(tmp_path.iterdir()) == [path]


def test_another_graph_or_direction_gets_a_fresh_layout_and_a_note(draw, fary):
    def fresh(statements):
        return places(json.loads(fary("draw", "-", "--to", "json", stdin=f"digraph {{{statements}}}").stdout))

    draw(FLOW)
    for statements, note in [
        ("x -> y -> z", "shares no vertex"),
        ("rankdir=LR; x -> y -> z", "not run right"),
    ]:
        assert draw(statements) == fresh(statements)
        assert note in draw.notes


@pytest.mark.parametrize("flags", [["--start", "given"], ["--convex"], ["--prove"], ["--pin-all"]])
def test_options_that_place_vertices_are_refused(fary, tmp_path, flags):
    done = fary("layout", "-", "--previous", tmp_path / "none.json", *flags, stdin="a b", status=2)
    assert f"--previous and {flags[0]}" in done.stderr


def test_a_fresh_layout_forgets_the_count(draw, fary):
    draw(FLOW)
    draw(FLOW)
    assert "moved" not in json.loads(fary("layout", "-", stdin=json.dumps(draw.drawn)).stdout)["graph"]


@pytest.mark.parametrize(
    "options", [{"direction": "none"}, {"direction": "down", "edges": "curved"}], ids=["network", "rows"]
)
def test_a_series_of_edits_ends_near_a_fresh_drawing(options):
    rng, graph = random.Random(1), nx.DiGraph()
    for head in range(1, 150):
        graph.add_edges_from(
            (rng.randrange(max(0, head - 20), head), head) for _ in range(rng.choice([1, 2]))
        )
    picture = package.draw(graph, **options)
    for step in range(50):
        tail = rng.randrange(140)
        graph.add_edge(tail, len(graph) if step % 2 else tail + rng.randrange(1, 10))
        picture = package.draw(graph, previous=picture, **options)
    assert picture.crossings <= 1.3 * package.draw(graph, **options).crossings


def test_python_draws_after_each_kind_of_previous(tmp_path):
    graph, path = nx.petersen_graph(), tmp_path / "before.json"
    with pytest.warns(UserWarning, match="no drawing yet"):
        before = package.draw(graph, seed=3, previous=path)
    before.save(path)
    graph.add_edge(0, "leaf")
    text = path.read_text()
    for previous in [before, path, str(path), text, text.encode(), json.loads(text), before.pos]:
        assert len(moved(before.pos, package.draw(graph, previous=previous).pos)) <= 2
    for damaged in [text[:100], 5, {0: "left"}]:
        with pytest.raises(package.FaryError, match="previous"):
            package.draw(graph, previous=damaged)


def test_python_layout_stays_in_the_unit_of_previous():
    graph = nx.grid_2d_graph(5, 5)
    before = package.layout(graph)
    graph.remove_node((0, 0))
    graph.add_edges_from([("new", (2, 2)), ("new", (3, 3))])
    after = package.layout(graph, previous=before)
    assert not moved(before, after) and package.count_crossings(graph, after) == 0
    assert min(math.dist(*pair) for pair in combinations(after.values(), 2)) > 0.1
    with pytest.raises(package.FaryError, match="not both"):
        package.layout(graph, previous=before, pos=after)
