"""The still pictures, read back by other people's programs."""

import json
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops, ImageFilter
from svg_reader import SVG, groups, layer, texts, tool

MARKUP = ['</text><script>alert("x")</script>', r"\input{x} 50% $a_b^2$ #1 ~&", "a--b |c| `d'", "é ß Київ"]


def square(labels, **look):
    """Four labelled vertices with both diagonals, so one crossing."""
    places = [(0, 0), (400, 0), (400, 300), (0, 300)]
    nodes = [{"id": i, "x": x, "y": y, "label": labels[i], **look} for i, (x, y) in enumerate(places)]
    edges = [{"source": a, "target": b} for a, b in [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)]]
    return {"directed": True, "nodes": nodes, "edges": edges}


@pytest.fixture
def picture(fary, tmp_path):
    def draw(graph, extension):
        path = tmp_path / f"picture.{extension}"
        fary("check", "-", "-o", path, stdin=graph if isinstance(graph, str) else json.dumps(graph))
        return path

    return draw


def test_markup_stays_text_in_svg(picture):
    path = picture(square(MARKUP), "svg")
    assert texts(path) == MARKUP
    assert not list(ElementTree.parse(path).iter(f"{SVG}script"))


def test_a_colour_cannot_carry_markup(picture):
    path = picture(square("abcd", color='red" onload="alert(1)'), "svg")
    assert "alert" not in path.read_text()


def test_check_marks_the_crossing_between_the_vertices(picture):
    path = picture(square("abcd"), "svg")
    (crossing,) = layer(path, "crossings", "circle")
    for axis in "xy":
        middle = sum(float(text.get(axis)) for text in layer(path, "vertices", "text")) / 4
        assert float(crossing.get(f"c{axis}")) == pytest.approx(middle, abs=5)


def test_check_rings_a_vertex_on_an_edge(picture):
    nodes = [{"id": name, "x": x, "y": 0} for x, name in enumerate("abc")]
    path = picture({"nodes": nodes, "edges": [{"source": "a", "target": "c"}]}, "svg")
    (ring,) = layer(path, "faults", "circle")
    centres = {name: group[1].get("cx") for name, group in groups(path, "node")}
    assert ring.get("cx") == centres["b"]


def test_insert_marks_each_crossing_and_explains_a_gap(fary, tmp_path):
    graph = fary("generate", "detour", 4).stdout
    answer = json.loads(fary("insert", "-", stdin=graph).stdout)["graph"]
    plain, explained = tmp_path / "plain.svg", tmp_path / "explained.svg"
    fary("insert", "-", "-o", plain, stdin=graph)
    fary("insert", "-", "--explain", "-o", explained, stdin=graph)
    assert len(layer(plain, "crossings", "circle")) == answer["crossings"] > 0
    assert len(layer(plain, "marked-edges", "path")) == answer["crossings"] + 1
    assert (len(layer(plain, "curve", "path")), len(layer(explained, "curve", "path"))) == (0, 1)
    assert "on both sides of the curve" in texts(explained)


def test_dot_records_tables_and_colours_are_drawn(picture):
    source = """digraph {
        a [pos="0,0", shape=record, label="<p> left|{up|down}"]
        b [pos="300,0", shape=none, label=<<table><tr><td bgcolor="gold">x &amp; y</td></tr></table>>]
        c [pos="0,200", style=filled, fillcolor=navy]
        a -> b [label=next, color="0.0 1.0 1.0"]
    }"""
    path = picture(source, "svg")
    assert sorted(texts(path)) == ["c", "down", "left", "next", "up", "x & y"]
    assert all(colour in path.read_text() for colour in ["#ffd700", "#000080", "#ff0000"])
    assert layer(path, "vertices", "text")[-1].get("fill") == "#ffffff"


def test_an_edge_leaves_from_its_port_and_clusters_are_named(picture):
    source = """digraph {
        a [pos="0,0", shape=record, label="<l> left|middle|<r> right"]
        subgraph cluster_x { label="Stage one"; b [pos="0,200"] }
        a:r -> b [dir=none]
    }"""
    path = picture(source, "svg")
    (edge,) = layer(path, "port-edges", "path")
    places = {text.text: float(text.get("x")) for text in layer(path, "vertices", "text")}
    assert float(edge.get("d")[1:].split()[0]) == pytest.approx(places["right"], abs=10)
    assert len(layer(path, "groups", "ellipse")) == 1 and "Stage one" in texts(path)


def test_boxes_are_large_enough_for_graphviz(fary, tmp_path):
    shapes = ["ellipse", "box", "circle", "doublecircle", "diamond", "hexagon", "triangle", "record"]
    nodes = [
        f'{shape} [shape={shape}, pos="{500 * i},0", label="Rather a long\\n{shape}"]'
        for i, shape in enumerate(shapes)
    ]
    source, drawn = tmp_path / "shapes.gv", tmp_path / "shapes.html"
    source.write_text("graph {" + ";".join(nodes) + "}")
    fary("check", source, "-o", drawn)
    looks = json.loads(
        drawn.read_text().split('id="looks" type="application/json">')[1].split("</script>")[0]
    )
    theirs = json.loads(tool("neato", "-n", "-Tjson0", source))["objects"]
    for vertex, node in zip(looks["vertices"], theirs, strict=True):
        for half, inches in zip(
            looks["bodies"][vertex["body"]]["half"], [node["width"], node["height"]], strict=True
        ):
            # Graphviz's size depends on the font it finds.
            assert 0.95 < 2 * half / (72 * float(inches)) < 1.5, node["name"]


def test_pdf_holds_its_text_and_its_font(picture):
    path = picture(square(MARKUP), "pdf")
    text = tool("pdftotext", path, "-")
    assert all(label in text for label in MARKUP)
    (font,) = tool("pdffonts", path).splitlines()[2:]
    assert "+Arimo" in font and "CID TrueType" in font and "yes yes yes" in font


@pytest.mark.parametrize("extension", ["svg", "pdf"])
def test_png_looks_as_others_render_the_same_picture(picture, tmp_path, extension):
    def difference(labels):
        ours = Image.open(picture(square(labels, color="gold"), "png")).convert("L")
        theirs = Image.open(tmp_path / "theirs.png").convert("L").resize(ours.size)
        blurred = [image.filter(ImageFilter.GaussianBlur(4)) for image in (ours, theirs)]
        return ImageChops.difference(*blurred).getextrema()[1]

    # These labels are equally wide, so that only the text can make the difference.
    labels, others = ["8888"] * 4, ["\N{FIGURE SPACE}" * 3 + "1"] * 4
    path = picture(square(labels, color="gold"), extension)
    if extension == "svg":
        tool("rsvg-convert", "--dpi-x=144", "--dpi-y=144", "-o", tmp_path / "theirs.png", path)
    else:
        tool("pdftoppm", "-r", 144, "-png", "-singlefile", path, tmp_path / "theirs")
    assert difference(labels) < 30 < difference(others)


def test_tex_compiles_to_one_page_and_markup_stays_text(picture, tmp_path):
    path = picture(square(MARKUP, color="#0072b280", style="dashed"), "tex")
    tool("pdflatex", "-halt-on-error", "-interaction=nonstopmode", path.name, cwd=tmp_path)
    text = tool("pdftotext", path.with_suffix(".pdf"), "-")
    assert text.count("\f") == 1
    assert all(piece in text for piece in [MARKUP[0], r"\input{x} 50% $a", "#1", "a--b |c|"])


def test_tikz_can_be_input_into_a_paper(fary, tmp_path):
    graph = fary("generate", "detour", 4).stdout
    fary("insert", "-", "--explain", "-o", tmp_path / "figure.tikz", stdin=graph)
    body = r"\resizebox{\linewidth}{!}{\input{figure.tikz}}"
    paper = r"\documentclass{article}\usepackage{tikz}\begin{document}\noindent" + body + r"\end{document}"
    (tmp_path / "paper.tex").write_text(paper)
    log = tool("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex", cwd=tmp_path)
    assert "Overfull" not in log
    assert "crossed edge" in tool("pdftotext", tmp_path / "paper.pdf", "-")


@pytest.mark.parametrize("extension", ["svg", "png", "pdf", "tikz", "html"])
def test_the_same_input_gives_the_same_bytes(picture, extension):
    assert picture(square(MARKUP), extension).read_bytes() == picture(square(MARKUP), extension).read_bytes()
