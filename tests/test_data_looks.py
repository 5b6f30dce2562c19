"""Colours, sizes and widths from data, their legends, and TikZ that an author can edit."""

import itertools
import json
import pickle

import networkx as nx
import pandas as pd
import pytest
from PIL import ImageColor
from svg_reader import groups, layer, tool

import fary as package


def star(values, weights=None):
    nodes = [{"id": f"n{index}", "value": value} for index, value in enumerate(values)]
    spokes = zip(nodes[1:], weights or itertools.repeat(1), strict=False)
    return json.dumps(
        {"nodes": nodes, "edges": [{"source": "n0", "target": node["id"], "weight": w} for node, w in spokes]}
    )


def lightness(color):
    return sum(share * part for share, part in zip((0.3, 0.59, 0.11), ImageColor.getrgb(color), strict=True))


@pytest.fixture
def draw(fary, tmp_path):
    """The fills of the vertices, and the words of the legend."""

    def run(graph, *options, command="layout"):
        run.path = tmp_path / "picture.svg"
        fary(command, "-", "-o", run.path, *options, stdin=graph)
        return look(run.path)

    return run


def look(path):
    fills = [group[1].get("fill") for _, group in groups(path, "node")]
    return fills, [text.text for text in layer(path, "legend", "text")]


def test_fractions_get_a_scale_on_which_near_values_look_alike(draw):
    fills, words = draw(star([1.0, 1.01, 2, 5, 9]), "--color-by", "value")
    levels = list(map(lightness, fills))
    assert levels == sorted(levels) and levels[1] - levels[0] < 2 < 150 < levels[4] - levels[0]
    assert words == ["value", "2", "4", "6", "8"]


def test_whole_numbers_are_categories_unless_a_scale_is_asked_for(draw):
    graph = star([3, 1, 3, None])
    fills, words = draw(graph, "--color-by", "value")
    assert (fills[:3], words) == (["#77aadd", "#ee8866", "#77aadd"], ["value", "1", "3", "no value"])
    assert draw(graph, "--color-by", "value", "--color-scale")[0][:2] == ["#fde725", "#440154"]
    assert draw(graph, "--color-by", "degree", "--no-legend") == (["#fde725", *["#440154"] * 3], [])


def test_sizes_count_in_the_layout_and_the_legend_has_their_scale(fary, draw):
    graph = star([40, 10, 20, 30, *[40] * 12])
    nodes = json.loads(fary("layout", "-", "--size-by", "value", stdin=graph).stdout)["nodes"]
    assert nodes[1]["width"] < nodes[2]["width"] < nodes[3]["height"] < nodes[0]["width"]
    for a, b in itertools.combinations(nodes, 2):
        assert max(abs(a["x"] - b["x"]), abs(a["y"] - b["y"])) >= (a["width"] + b["width"]) / 2
    assert draw(graph, "--size-by", "value")[1] == ["value", "10", "20", "30", "40"]
    radii = [
        [circle.get("r") for circle in layer(draw.path, name, "circle")] for name in ("vertices", "legend")
    ]
    assert radii[0][1:5] == radii[1]


def test_edges_grow_wider_with_their_values(draw):
    draw(star([0] * 4, [1, 5, 10]), "--width-by", "weight")
    thin, middle, wide = (float(line.get("stroke-width")) for line in layer(draw.path, "edges", "path"))
    assert (middle - thin) / 4 == pytest.approx((wide - middle) / 5, abs=0.01) and wide > 4 * thin


@pytest.mark.parametrize("format", ["json", "dot", "graphml", "gml", "gexf"])
def test_a_stored_drawing_keeps_its_look_and_legend(fary, draw, format):
    graph, options = star([0.5, 1, 2]), ("--color-by", "value", "--size-by", "degree")
    stored = fary("layout", "-", "--to", format, *options, stdin=graph).stdout
    assert draw(stored, command="check") == draw(graph, *options)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--color-by", "age"), 'no vertex has the attribute "age"'),
        (("--size-by", "value"), 'vertex n1 is "many"'),
        (("--color-by", "value", "--color-scale"), "a scale needs a number"),
        (("--math",), "tikz"),
    ],
)
def test_what_cannot_give_a_look_is_named(fary, options, words):
    assert words in fary("layout", "-", *options, stdin=star([1, "many"]), status=2).stderr


def test_python_takes_values_sizes_and_a_table_of_nodes(tmp_path):
    path, graph = tmp_path / "picture.svg", nx.path_graph("abc")
    table = pd.DataFrame({"name": [*"cbad"], "team": [*"xyxy"], "age": [1, 2, 3, 4]})
    picture = package.draw(graph, nodes=table, color_by="team", size_by="age")
    pickle.loads(pickle.dumps(picture)).save(path)
    assert list(picture.pos) == [*"abcd"] and look(path)[1][:4] == ["team", "x", "y", "age"]

    package.draw(graph, nx.circular_layout(graph), color_by=graph.degree, legend=False).save(path)
    assert look(path) == (["#440154", "#fde725", "#440154"], [])

    package.draw(graph, sizes={"a": 50, "b": (80, 20)}).save(tmp_path / "sized.json")
    nodes = json.loads((tmp_path / "sized.json").read_text())["nodes"]
    assert [(node.get("width"), node.get("height")) for node in nodes] == [(50, 50), (80, 20), (None, None)]


def test_tikz_has_named_nodes_and_lets_only_sound_mathematics_through(fary, tmp_path):
    labels = ["$v_1$", r"$\alpha^{2}$ 5%", r"$\input{x}$", "$a}$"]
    nodes = [
        {"id": name, "label": label} for name, label in zip(["a", "b", "c d", "c.d"], labels, strict=True)
    ]
    graph = json.dumps({"nodes": nodes, "edges": [{"source": "a", "target": "b"}]})
    assert "$v_1$" not in fary("layout", "-", "--to", "tikz", stdin=graph).stdout
    path = tmp_path / "figure.tex"
    assert "set as text" in fary("layout", "-", "--math", "-o", path, stdin=graph).stderr
    code = path.read_text()
    for piece in ["vertex/.style", r"\path[edge] (a) -- (b);", "{$v_1$}", r"{$\alpha^{2}$ 5\%}", "(c-d)"]:
        assert piece in code
    tool("pdflatex", "-halt-on-error", "-interaction=nonstopmode", path.name, cwd=tmp_path)
    assert r"\input{x}" in tool("pdftotext", path.with_suffix(".pdf"), "-")
