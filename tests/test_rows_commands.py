"""`layout --edges`, `draw` and `dot`: what reaches the rows, and what becomes of their paths."""

import json
import re
from pathlib import Path

import pytest
from svg_reader import boxes, edges, texts, tool

EXAMPLES = Path(__file__).parent.parent / "examples"
RICH = """digraph { compound=true; rankdir=TB
    subgraph cluster_kitchen { label="Kitchen"; pot [shape=record, label="<lid> lid|<base> base"]; cup }
    tap -> pot:base [label=water]; tin -> cup [taillabel=one, headlabel=many]; pot -> cup
    cup -> cup [label=stir]; cup -> guest; cup -> guest; guest -> tap [label=again]
    tin -> pot [lhead=cluster_kitchen]; tin -> guest [style=invis]; guest [shape=triangle] }"""
BARE = """{"graph": {"direction": "up"}, "nodes": [{"id": "a long name"}, {"id": "b"}],
    "edges": [{"source": "a long name", "target": "b"}, {"source": "b", "target": "a long name"}]}"""
K33 = "digraph { {a b c} -> {x y z} }"


def laid_out(fary, text, *flags):
    return json.loads(fary("draw", "-", "--to", "json", *flags, stdin=text).stdout)


def checked(fary, text):
    return json.loads(fary("check", "-", "--to", "json", stdin=text).stdout)


def shown(fary, text):
    """Graphviz's JSON, with the objects by name."""
    drawn = json.loads(fary("dot", "-Tjson0", stdin=text).stdout)
    return drawn, {entry["name"]: entry for entry in drawn["objects"]}


def numbers(text):
    return [float(number) for number in text.split(",")]


def places(fary, text, *flags):
    return {node["id"]: complex(node["x"], node["y"]) for node in laid_out(fary, text, *flags)["nodes"]}


@pytest.mark.parametrize(
    ("text", "flags", "shape", "direction"),
    [
        ("digraph { a -> b }", [], "curved", "down"),
        ("flowchart LR\n a --> b", [], "curved", "right"),
        ("digraph { splines=polyline; rankdir=BT; a -> b }", [], "polyline", "up"),
        ("digraph { splines=ortho; a -> b }", [], "orthogonal", "down"),
        ("graph { splines=true; a -- b }", [], "curved", None),
        ("digraph { splines=line; a -> b }", [], None, "down"),
        ("digraph { splines=line; a -> b }", ["--edges", "curved"], "curved", "down"),
        ("digraph { a -> b }", ["--edges", "straight"], None, "down"),
        ("graph { layout=dot; a -- b }", [], "curved", "down"),
        ("digraph { layout=neato; a -> b }", [], None, None),
        ('digraph { a [pos="0,0!"]; a -> b }', [], None, None),
        ("digraph { a -> b }", ["--goal", "crossings"], None, None),
        ("digraph { a -> b }", ["--direction", "none"], None, None),
        ("graph { a -- b }", [], None, None),
        ("a,b\nb,c\n", [], None, None),
        ("a,b\nb,c\n", ["--direction", "left", "--edges", "polyline"], "polyline", "left"),
    ],
)
def test_draw_has_the_defaults_of_the_files_tool(fary, text, flags, shape, direction):
    graph = laid_out(fary, text, *flags)["graph"]
    assert (graph.get("edge_shape"), graph.get("direction")) == (shape, direction)


def test_layout_keeps_straight_edges_and_draw_writes_svg(fary):
    assert "edge_shape" not in fary("layout", "-", stdin=RICH).stdout
    assert fary("draw", "-", stdin=RICH).stdout.startswith("<svg")


@pytest.mark.parametrize(
    "flags",
    [
        "--pin a",
        "--start given",
        "--embedding keep",
        "--outer-face a,b",
        "--goal crossings",
        "--length len",
        "--no-boxes",
    ],
)
def test_options_for_straight_edges_are_refused_by_name(fary, flags):
    done = fary("layout", "-", "--edges", "curved", *flags.split(), stdin=RICH, status=2)
    assert re.search(f"{flags.split()[0]}.* is for straight edges", done.stderr)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("layout - --pin-all", "needs --edges"),
        ("layout - --pin-all --edges curved", "has no position"),
        ("layout - --pin-all --edges curved --goal crossings", "--goal crossings has no use"),
        ("layout - --no-boxes --edges orthogonal", "--no-boxes is for straight edges"),
    ],
)
def test_what_fary_lacks_is_refused_by_name(fary, arguments, cause):
    assert cause in fary(*arguments.split(), stdin="digraph { a -> b }", status=2).stderr


def test_one_note_lists_what_rows_do_not_honour(fary):
    honoured = "ranksep=1; nodesep=1; newrank=true; ordering=in; a [group=g]; a -> b [minlen=2, weight=3]"
    assert fary("dot", stdin=f"digraph {{ {honoured} }}").stderr == ""
    done = fary("dot", stdin=f"digraph {{ {honoured}; concentrate=true; splines=compound; b -> c [len=2] }}")
    assert done.stderr == "Warning: the layout does not honour concentrate, splines, len\n"
    assert "pins" in fary("dot", stdin='digraph { a [pos="0,0!"] }').stderr


def test_unusable_numbers_get_the_default_and_a_note(fary):
    bad = "digraph { ranksep=wide; nodesep=-1; a -> b [minlen=99999, weight=nan]; a -> c }"
    assert "minlen, weight, ranksep, nodesep" in fary("draw", "-", stdin=bad).stderr
    assert places(fary, bad) == places(fary, "digraph { a -> b; a -> c }")


def test_gaps_spans_and_orders_reach_the_rows(fary):
    at = places(fary, "digraph { ranksep=2; nodesep=1; a -> {b c}; b -> d; a -> e [minlen=2] }")
    assert (at["a"] - at["b"]).imag >= 144 + 36 and abs(at["b"] - at["c"]) >= 72 + 54
    assert at["d"].imag == at["e"].imag
    at = places(fary, 'digraph { ranksep="0.5 equally"; a -> b -> c -> d; a [height=3] }')
    assert at["a"] - at["b"] == pytest.approx(at["c"] - at["d"])
    at = places(fary, "digraph { a; b; c; z [ordering=in]; c -> z; a -> z; b -> z }")
    assert at["c"].real < at["a"].real < at["b"].real


def test_clusters_have_their_margin_unless_they_are_switched_off(fary):
    cluster = "subgraph cluster_x { margin=40; a }"
    left, _, right, _ = numbers(shown(fary, f"digraph {{ {cluster} }}")[1]["cluster_x"]["bb"])
    assert right - left == pytest.approx(54 + 80, abs=1)
    off = f"digraph {{ clusterrank=none; {cluster} }}"
    assert shown(fary, off)[1].keys() == {"a"}
    assert "cluster_x" not in fary("dot", "-Tsvg", stdin=off).stdout


def test_dot_draws_every_graph_in_rows_and_in_turn(fary):
    text = fary(
        "dot", "-Tjson0", stdin="graph { a -- b } graph { c -- subgraph cluster_d { e } -- cluster_d }"
    ).stdout
    first, end = json.JSONDecoder().raw_decode(text)
    (ax, ay), (bx, by) = (numbers(node["pos"]) for node in first["objects"])
    assert ax == bx and ay > by
    assert [entry["name"] for entry in json.loads(text[end:])["objects"]] == [
        "cluster_d",
        "c",
        "e",
        "cluster_d",
    ]


def test_json0_has_the_structure_of_graphviz(fary):
    text = """digraph G { rankdir=LR; owner="<me> \\"x\\""
        subgraph cluster_a { label=A; a [name=other]; subgraph cluster_b { b; c; {rank=same; b; c} } }
        a -> b [label="x\\ny", headlabel=h, color=red]; a -> c [style=invis] }"""
    drawn, named = shown(fary, text)
    assert (drawn["name"], drawn["rankdir"], drawn["owner"], drawn["_subgraph_cnt"]) == (
        "G",
        "LR",
        '<me> "x"',
        3,
    )
    assert [entry["_gvid"] for entry in drawn["objects"]] == list(range(6))
    assert [named["cluster_a"][key] for key in ("label", "nodes", "subgraphs")] == ["A", [3, 4, 5], [1]]
    assert (drawn["objects"][2]["rank"], drawn["objects"][2]["nodes"]) == ("same", [4, 5])
    assert (named["a"]["width"], named["a"]["height"]) == ("0.75", "0.5")
    seen, hidden = drawn["edges"]
    assert (seen["tail"], seen["head"], seen["label"], seen["color"]) == (3, 4, "x\\ny", "red")
    assert seen["pos"].startswith("e,") and len(seen["pos"].split()) % 3 == 2
    assert {"lp", "head_lp"} <= seen.keys() and "pos" not in hidden


def test_json0_and_svg_show_the_stored_drawing(fary, tmp_path):
    stored, (drawn, named) = laid_out(fary, RICH), shown(fary, RICH)
    shift = complex(*numbers(named["pot"]["pos"])) - complex(stored["nodes"][0]["x"], stored["nodes"][0]["y"])
    fary("draw", "-", "-o", tmp_path / "a.svg", stdin=RICH)
    lines, height = iter(edges(tmp_path / "a.svg")[0]), numbers(drawn["bb"])[3]
    # Graphviz's coordinates leave out the 8 points of blank round the picture.
    starts = [complex(line[0].real - 8, height + 8 - line[0].imag) for line in lines]
    for own, edge in zip(stored["edges"], drawn["edges"], strict=True):
        if not own["points"]:
            continue
        tip, start = (complex(*numbers(word.removeprefix("e,"))) for word in edge["pos"].split()[:2])
        assert abs(complex(*own["points"][0]) + shift - start) < 0.02
        assert abs(complex(*own["points"][-1]) + shift - tip) < 0.02
        assert min(abs(start - other) for other in starts) < 0.1
        for key, place in [("label_box", "lp"), ("tail_label_box", "tail_lp"), ("head_label_box", "head_lp")]:
            assert (key in own) == (place in edge)
            assert (
                key not in own or abs(complex(*own[key][:2]) + shift - complex(*numbers(edge[place]))) < 0.02
            )


def test_a_bare_vertex_gets_a_box_that_holds_its_name(fary, tmp_path):
    path = tmp_path / "a.svg"
    fary("draw", "-", "--direction", "down", "--edges", "curved", "-o", path, stdin="a long name,b\nb,c\n")
    left, _, right, _ = boxes(path)["a long name"]
    assert right - left > 60 and "a long name" in texts(path)


def fitted(paths, width=100, **more):
    """Boxes at the ends of paths that run down, without a claim on their crossings."""
    nodes, links = [], []
    for number, path in enumerate(paths):
        for name, (x, y), rise in [("t", path[0], 10), ("h", path[-1], -10)]:
            nodes.append({"id": f"{name}{number}", "x": x, "y": y + rise, "width": width, "height": 20})
        links.append({"source": f"t{number}", "target": f"h{number}", "points": path})
    return {"graph": {"edge_shape": "polyline", "direction": "down", **more}, "nodes": nodes, "edges": links}


def test_a_very_wide_drawing_keeps_its_scale_and_its_paths(fary, tmp_path):
    drawing = fitted([[[0, 100], [-900_000, 50], [0, 0]], [[300_000, 100], [300_000, 0]]])
    fary("check", "-", "-o", tmp_path / "a.svg", stdin=json.dumps(drawing))
    (far, _), found = edges(tmp_path / "a.svg")[0], boxes(tmp_path / "a.svg")
    assert far[0].real - far[1].real == pytest.approx(900_000)
    assert [found["t1"][0] - found["t0"][0], found["t1"][2] - found["t1"][0]] == pytest.approx([300_000, 100])


@pytest.mark.parametrize(("labeljust", "side"), [("l", -1), ("c", 1), ("r", 1)])
def test_a_title_stands_at_the_nearest_free_place(fary, labeljust, side):
    frame = {
        "id": "k",
        "label": "Kitchen",
        "labeljust": labeljust,
        "x": 5,
        "y": 0,
        "width": 200,
        "height": 80,
    }
    drawing = fitted([[[0, 100], [0, 0]]], clusters=[frame])
    drawing["nodes"][1]["parent"] = "k"
    cluster, tail, _ = json.loads(fary("check", "-", "--to", "json0", stdin=json.dumps(drawing)).stdout)[
        "objects"
    ]
    aside = side * (numbers(cluster["lp"])[0] - numbers(tail["pos"])[0])
    assert 22 < aside < 35 if labeljust == "c" else aside > 60


def test_check_counts_along_the_paths_and_names_what_is_broken(fary):
    weave = [[[0, 100], [300, 50], [0, 0]], [[200, 100], [200, 0]]]
    report = checked(fary, json.dumps(fitted(weave, crossings=2)))
    assert (report["crossings"], report["valid"], report["broken_rules"]) == (2, True, [])
    assert checked(fary, json.dumps(fitted(weave, crossings=0)))["faults"] == [
        "the file reports 0 crossings, but has 2"
    ]
    pierced = fitted([[[0, 200], [200, 110], [0, 0]], weave[1]])
    assert checked(fary, json.dumps(pierced))["faults"] == ["t0->h0 runs through t1"]
    close = fitted([[[0, 100], [199.5, 80], [199.5, 20], [0, 0]], weave[1]])
    report = checked(fary, json.dumps(close))
    assert (report["valid"], report["broken_rules"]) == (True, ["t0->h0 runs along t1->h1"])
    del close["edges"][0]["points"]
    assert checked(fary, json.dumps(close))["faults"] == ["t0->h0 has no path between its ends"]


@pytest.mark.parametrize("format", ["json", "dot", "graphml", "gml", "gexf"])
@pytest.mark.parametrize("shape", ["curved", "polyline"])
@pytest.mark.parametrize(
    "text", [RICH, K33, (EXAMPLES / "bread.mmd").read_text(), BARE], ids=["rich", "k33", "mermaid", "bare"]
)
def test_paths_survive_in_a_file_and_go_with_the_next_layout(fary, text, shape, format):
    crossings = laid_out(fary, text, "--edges", shape)["graph"]["crossings"]
    written = fary("draw", "-", "--edges", shape, "--to", format, stdin=text).stdout
    again = fary("draw", "-", "--edges", shape, "--to", format, stdin=written).stdout
    assert "points_" not in again and again.count("edge_shape") == 1 and checked(fary, again)["valid"]
    report = checked(fary, written)
    assert [report[key] for key in ("crossings", "faults", "broken_rules")] == [crossings, [], []]
    straight = fary("layout", "-", "--to", format, stdin=written).stdout
    assert "[[" not in straight and f'"{shape}"' not in straight
    assert checked(fary, straight)["valid"] and checked(fary, straight)["stress"] is not None


def test_insert_removes_the_paths(fary):
    drawn = fary(
        "draw", "-", "--to", "json", stdin="digraph { a -> {b c} -> d; b -> e [headlabel=h] }"
    ).stdout
    for flags in [[], ["--move", "few"]]:
        text = fary("insert", "-", "c", "e", *flags, stdin=drawn).stdout
        assert not re.search('"(edge_shape|points|curve|head_label_box)"', text)
        assert checked(fary, text)["valid"]


def test_the_users_own_points_are_kept_under_another_name(fary):
    done = fary("draw", "-", "--to", "dot", stdin="digraph { a -> b [points=3, curve=steep] }")
    assert "points_=3" in done.stdout and "curve_=steep" in done.stdout and '"curve_"' in done.stderr
    assert checked(fary, done.stdout)["valid"]


def test_a_table_says_that_it_holds_no_paths(fary):
    assert "holds no paths" in fary("draw", "-", "--to", "positions", stdin=K33).stderr


def test_graphviz_keeps_the_paths_and_a_new_layout_of_its_own_ends_them(fary, tmp_path):
    path = tmp_path / "a.gv"
    fary("draw", "-", "-o", path, stdin=RICH)
    ours, theirs = shown(fary, RICH)[0], json.loads(tool("neato", "-n2", "-Tjson0", path))

    def reaches(drawn):
        keys = [(edge, key) for edge in drawn["edges"] for key in ("lp", "head_lp") if key in edge]
        tips = [(numbers(edge["pos"].split()[0][2:]), numbers(edge[key])) for edge, key in keys]
        return sorted(abs(complex(*tip) - complex(*label)) for tip, label in tips)

    assert reaches(theirs) == pytest.approx(reaches(ours), abs=0.1)
    path.write_text(path.read_text().replace("layout=nop2;", ""))
    done = fary("check", "-", "--to", "dot", stdin=tool("dot", "-Tdot", path))
    assert "its paths are left out" in done.stderr
