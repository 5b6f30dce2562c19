"""Kinds of real file whose picture must show what they say, each by a small example."""

import itertools
import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image
from svg_reader import (
    SVG,
    bounds,
    boxes,
    crossings,
    depth,
    details,
    edges,
    layer,
    place,
    points,
    samples,
    text_elements,
    texts,
    tool,
)

LOOKS = Path(__file__).parent / "looks"


@pytest.fixture
def draw(fary, tmp_path):
    """Draws a file of `looks`, or a graph given as text. Keeps what the command said in `draw.said`."""

    def run(graph, *options, extension="svg", command="layout"):
        path, is_text = tmp_path / f"picture.{extension}", "{" in graph
        source = "-" if is_text else LOOKS / graph
        run.said = fary(command, source, "-o", path, *options, stdin=graph if is_text else None).stderr
        return path

    return run


def screen(root):
    """The height of the smallest 16:10 screen that shows an SVG whole."""
    width, height = map(float, root.get("viewBox").split()[2:])
    return max(width / 1.6, height)


def test_each_edge_label_is_clear_and_nearest_its_own_edge(draw, fary):
    answer = json.loads(fary("layout", LOOKS / "edge-labels.dot").stdout)
    path = draw("edge-labels.dot")
    assert {text.get("font-size") for text in layer(path, "edges", "text")} == {"14"}
    lines, vertices, words = edges(path)[0], boxes(path), text_elements(path)
    frames = []
    for edge in answer["edges"]:
        rows = [place(words[row]) for row in edge["label"].split("\n")]
        centre, half = sum(rows) / len(rows) - 5j, complex(*edge["label_box"][2:]) / 2 - (2 + 2j)
        frames.append(bounds([centre - half, centre + half]))
    for own, frame in enumerate(frames):
        gaps = [-max(depth(frame, point) for point in samples(line)) for line in lines]
        assert gaps[own] < 15 and all(gap > max(gaps[own], 0) for gap in gaps[:own] + gaps[own + 1 :]), own
    for a, b in itertools.combinations([*frames, *vertices.values()], 2):
        assert min(a[2], b[2]) <= max(a[0], b[0]) or min(a[3], b[3]) <= max(a[1], b[1])


@pytest.mark.parametrize("seed", range(4))
def test_edges_leave_records_at_their_ports_and_are_counted_there(draw, fary, seed):
    answer = json.loads(fary("layout", LOOKS / "ports.dot", "--seed", seed).stdout)
    path = draw("ports.dot", "--seed", seed)
    lines, records, words = edges(path)[0], boxes(path), text_elements(path)
    for line, edge, word in zip(
        lines, answer["edges"], ["yes", "no", "done", "dry tap", "hot", "cold"], strict=True
    ):
        record = records[edge["source"]]
        assert depth(record, line[0]) == pytest.approx(0, abs=0.1)
        assert abs((line[0] - place(words[word])).imag) < 15
        assert (line[0].real < (record[0] + record[2]) / 2) == (edge["tailport"] == "y") or word in (
            "done",
            "dry tap",
        )
        assert all(depth(box, point) < 0.1 for box in records.values() for point in samples(line))
    assert crossings(lines) == answer["graph"]["crossings"]


def test_a_crossing_that_only_the_ports_make_is_reported(draw, fary):
    graph = """digraph { node [shape=record]; a [pos="0,0", label="<l> left|<r> right"]
        b [pos="-40,-120"]; c [pos="40,-120"]; a:r -> b; a:l -> c }"""
    assert json.loads(fary("check", "-", "--to", "json", stdin=graph).stdout)["crossings"] == 1
    path = draw(graph, command="check")
    assert crossings(edges(path)[0]) == len(layer(path, "crossings", "circle")) == 1

    stored = graph.replace("digraph {", "digraph { crossings=0;")
    report = json.loads(fary("check", "-", "--to", "json", stdin=stored).stdout)
    assert (report["crossings"], report["valid"]) == (0, True)
    assert crossings(edges(draw(stored, command="check"))[0]) == 0 and "does not use ports" in draw.said


def test_a_compass_point_is_kept_even_on_the_far_side(draw):
    path = draw('digraph { node [shape=box]; a [pos="0,0"]; b [pos="20,-150"]; a:n -> b:e }', command="check")
    ([line], [head]), (a, b) = edges(path), boxes(path).values()
    assert abs(line[0] - complex((a[0] + a[2]) / 2, a[1])) < 0.1
    assert abs(head[1] - complex(b[2], (b[1] + b[3]) / 2)) < 0.1
    assert all(depth(box, point) < 0.1 for box in (a, b) for point in samples(line))


def test_text_is_never_small_and_the_page_no_larger_than_graphviz_s(draw):
    ours = ElementTree.parse(draw("tiny-text.dot")).getroot()
    assert {text.get("font-size") for text in ours.iter(f"{SVG}text")} == {"14"}
    assert screen(ours) <= screen(ElementTree.fromstring(tool("dot", "-Tsvg", LOOKS / "tiny-text.dot")))


def test_every_edge_shows_with_a_whole_arrowhead(draw):
    path = draw("lost-arrowhead.dot")
    (lines, heads), vertices = edges(path), boxes(path).values()
    assert len(lines) == len(heads) == (LOOKS / "lost-arrowhead.dot").read_text().count("->")
    for line, (left, tip, right) in zip(lines, heads, strict=True):
        assert abs(tip - line[0]) >= 15 and abs(tip - (left + right) / 2) > 7
        assert all(depth(box, point) < 0.5 for box in vertices for point in (tip, (left + right) / 2))


def test_markup_in_a_record_gives_its_compartments(draw):
    path = draw("html-in-record.dot")
    assert texts(path) == ["Kettle", "litres : float", "boil()", "Appliance", "watts : int"]
    rules = [bounds(points(rule)) for rule in details(path)]
    assert len(rules) == 4 and all(rule[1] == rule[3] for rule in rules)
    assert text_elements(path)["boil()"].get("text-anchor") is None


def test_escapes_in_an_id_break_its_lines(draw):
    assert texts(draw("newline-in-id.dot")) == ["salad", "lettuce", "tomato", "onion"]


def test_each_line_keeps_its_own_side(draw):
    words = text_elements(draw(r'graph { a [label="left\lin the middle\nright\r"] }'))
    assert [text.get("text-anchor") for text in words.values()] == [None, "middle", "end"]


def test_bold_italic_and_the_title_on_top(draw):
    words = text_elements(draw("html-look.dot"))
    assert words["jar number (primary key)"].get("font-weight") == "bold"
    assert words["contents, if known"].get("font-style") == "italic"
    assert min(words, key=lambda word: place(words[word]).imag) == "Pantry"


@pytest.mark.parametrize("extension", ["png", "pdf", "tikz", "html"])
def test_every_format_shows_each_face_and_frame(draw, extension):
    def picture(label, style="dashed"):
        graph = f"""graph {{ subgraph cluster_a {{ bb="-60,-40,60,60"; style={style}
            a [pos="0,0", shape=box, fixedsize=true, label=<{label}>] }} }}"""
        drawn = draw(graph, extension=extension, command="check").read_bytes()
        return drawn.split(b'id="looks"')[-1]

    labels = ["88", "<b>88</b>", "<i>88</i>", "<u>88</u>", "<s>88</s>"]
    assert len({picture(label) for label in labels} | {picture("88", "invis")}) == len(labels) + 1


@pytest.mark.parametrize(
    ("shape", "marks"), [("Mdiamond", 4), ("Msquare", 4), ("Mcircle", 2), ("note", 1), ("box", 0)]
)
def test_marked_shapes_have_their_marks(draw, shape, marks):
    lines = details(draw(f"graph {{ a [shape={shape}] }}"))
    assert sum(line.get("d").count("M") for line in lines) == marks


@pytest.mark.parametrize(
    ("name", "fills"),
    [("brewer.gv", ["#f7fbff", "#08306b", "#cb181d"]), ("x11.gv", ["#000080", "#eedd82", "#8470ff"])],
)
def test_colours_are_graphviz_s(draw, name, fills):
    assert [shape.get("fill") for shape in layer(draw(name), "vertices", "ellipse")] == fills
    assert "colour" not in draw.said


def test_discs_are_in_proportion_to_gephi_s_sizes(draw):
    circles = layer(draw("gexf-size.gexf"), "vertices", "circle")
    discs = [(complex(float(c.get("cx")), float(c.get("cy"))), float(c.get("r"))) for c in circles]
    assert [radius / discs[2][1] for _, radius in discs] == pytest.approx([12, 4, 1], rel=0.01)
    assert all(abs(a - b) >= r + s for (a, r), (b, s) in itertools.combinations(discs, 2))


@pytest.mark.parametrize("extension", ["png", "pdf"])
def test_just_the_glyphs_that_no_font_has_are_named(draw, extension):
    draw("scripts.json", extension=extension)
    for character in "مह京":
        has_font = bool(tool("fc-list", f":charset={ord(character):x}:outline=true"))
        assert not (has_font and f"U+{ord(character):04X}" in draw.said)
        assert has_font or "no installed font has a glyph" in draw.said
    draw('graph { "\U000e7777" }', extension=extension)
    assert "U+E7777" in draw.said


def test_arabic_letters_join_in_a_png(draw):
    if not tool("fc-list", ":charset=628:outline=true"):
        pytest.skip("no installed font has Arabic letters")
    graph = 'graph { a [shape=plain, fontsize=40, label="بببب"] }'
    image = Image.open(draw(graph, extension="png")).convert("L")
    inked = [image.crop((x, 0, x + 1, image.height)).getextrema()[0] < 128 for x in range(image.width)]
    assert sum(is_inked for is_inked, _ in itertools.groupby(inked)) == 1


def test_a_frame_has_its_title_and_colours_and_ends_edges(draw):
    graph = """digraph { compound=true; out [pos="300,0"]
        subgraph cluster_a { bb="-60,-40,60,60"; label="Stage"; labeljust=l
            style=filled; fillcolor=navy; color=red; a [pos="0,0", shape=plaintext] }
        out -> a [lhead=cluster_a] }"""
    path = draw(graph, command="check")
    (frame,), words = layer(path, "clusters", "path"), text_elements(path)
    box, tip = bounds(points(frame)), edges(path)[1][0][1]
    assert (frame.get("fill"), frame.get("stroke")) == ("#000080", "#ff0000")
    assert (box[2] - box[0], box[3] - box[1], tip.real) == pytest.approx((120, 100, box[2]), abs=0.1)
    assert depth(box, place(words["Stage"])) > 0 and place(words["Stage"]).real < place(words["a"]).real - 10
    assert words["Stage"].get("fill") == words["a"].get("fill") == "#ffffff"


def test_a_large_page_keeps_its_text_and_a_png_says_what_it_cuts(draw):
    graph = "graph { node [width=20];" + "".join(f'n{i} [pos="{1500 * i},0"];' for i in range(12)) + "}"
    assert {text.get("font-size") for text in text_elements(draw(graph, command="check")).values()} == {"14"}
    assert "resolution" not in draw.said
    assert Image.open(draw(graph, extension="png", command="check")).width > 15_000
    assert "resolution is cut" in draw.said
    assert b"/UserUnit 2" in draw(graph, extension="pdf", command="check").read_bytes()


def test_a_large_sparse_drawing_can_be_seen_whole(draw):
    side = 70
    nodes = [{"id": i, "x": (i % side) ** 2, "y": (i // side) ** 2} for i in range(side * side)]
    links = [{"source": i, "target": i + 1} for i in range(side * side) if (i + 1) % side]
    path = draw(json.dumps({"nodes": nodes, "edges": links}), extension="png", command="check")
    whole = Image.open(path).convert("L").resize((800, 800), Image.Resampling.BOX)
    assert whole.crop((785, 100, 786, 700)).getextrema()[0] < 130


@pytest.mark.parametrize("seed", range(3))
def test_communities_stay_compact_and_apart(fary, seed):
    nodes = json.loads(fary("layout", LOOKS / "communities.dot", "--seed", seed).stdout)["nodes"]
    distances = {True: [], False: []}
    for a, b in itertools.combinations(nodes, 2):
        distances[a["id"][0] == b["id"][0]].append(abs(complex(a["x"] - b["x"], a["y"] - b["y"])))
    within, between = (sum(distances[same]) / len(distances[same]) for same in (True, False))
    assert within <= 0.45 * between
