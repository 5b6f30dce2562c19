"""Real clients of Graphviz, with fary's links in its place."""

import os
import re
import shutil
import subprocess
import sys

import graphviz
import networkx as nx
import pydot
import pytest

import fary

# Only fary's pictures have round line caps as a whole.
MARK = b'stroke-linecap="round"'
HEADERS = {
    "vessel.h": "class Vessel { public: void fill(); };",
    "kettle.h": '#include "vessel.h"\nclass Kettle : public Vessel {};\nclass Teapot : public Vessel {};',
}
MANUAL = """Manual
======

.. graphviz::

   digraph { start [URL="other.html", target="_top"]; start -> end }

.. toctree::

   other
"""


@pytest.fixture(autouse=True)
def only_links(links, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", f"{links}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.chdir(tmp_path)


def click_in_map(page, part):
    """Clicks on the picture, in the middle of the area that leads to `part`."""
    area = page.locator(f'area[href*="{part}"]').first
    image = page.locator(f'img[usemap="#{area.evaluate("area => area.parentNode.name")}"]')
    corners = [int(number) for number in area.get_attribute("coords").split(",")]
    x, y = ((min(side) + max(side)) / 2 for side in (corners[::2], corners[1::2]))
    image.scroll_into_view_if_needed()
    corner = image.bounding_box()
    page.mouse.click(corner["x"] + x, corner["y"] + y)


def click(browser, path, format, words, part):
    """Opens a page, clicks on a node of its first graph, and returns where that led."""
    page = browser.new_page()
    page.goto(path.as_uri())
    if format == "png":
        click_in_map(page, part)
    else:
        frame = next(frame for frame in page.frames if frame.url.endswith(".svg"))
        frame.locator("g.node", has_text=words).click()
    page.wait_for_url(f"**/{part}*")
    return page.url


def test_the_graphviz_package(tmp_path):
    graph = graphviz.Digraph("my graph")
    graph.edge("tea", "cup", label="pour")
    assert graphviz.version() == (2, 50, 0)
    assert MARK in graph.pipe(format="svg") and MARK in graph.pipe(format="svg", engine="neato")
    assert (tmp_path / graph.render(format="png")).read_bytes().startswith(b"\x89PNG")
    with pytest.raises(graphviz.CalledProcessError, match="syntax error in line 1"):
        graphviz.Source("digraph { a -> }").pipe(format="svg", quiet=True)


def test_pydot_and_networkx():
    (graph,) = pydot.graph_from_dot_data('digraph { subgraph cluster_a { "a b" } "a b" -> c }')
    assert MARK in graph.create_svg()
    (laid,) = pydot.graph_from_dot_data(graph.create_dot().decode())
    assert laid.get_node("c")[0].get_pos()
    places = nx.nx_pydot.graphviz_layout(nx.DiGraph([(1, 2), (1, "x y")]), prog="dot")
    assert places[1][1] > places[2][1] == places["x y"][1]
    assert len(set(nx.nx_pydot.graphviz_layout(nx.petersen_graph()).values())) == 10


@pytest.mark.parametrize("format", ["png", "svg"])
def test_sphinx(browser, tmp_path, format):
    files = {
        "conf.py": 'extensions = ["sphinx.ext.graphviz"]',
        "index.rst": MANUAL,
        "other.rst": "Other\n=====\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    options = ["-W", "-q", "-D", f"graphviz_output_format={format}"]
    subprocess.run([sys.executable, "-m", "sphinx", *options, ".", "html"], check=True)
    assert all(MARK in path.read_bytes() for path in tmp_path.glob("html/_images/*.svg"))
    assert click(browser, tmp_path / "html/index.html", format, "start", "other.html").endswith(
        "html/other.html"
    )


@pytest.mark.parametrize("format", ["png", "svg"])
def test_doxygen(browser, tmp_path, format):
    if not shutil.which("doxygen"):
        pytest.skip("Doxygen is not installed")
    for name, text in HEADERS.items():
        (tmp_path / name).write_text(text + "\n")
    settings = (
        "QUIET EXTRACT_ALL HAVE_DOT CASE_SENSE_NAMES".replace(" ", "=YES\n") + "=YES\nGENERATE_LATEX=NO\n"
    )
    done = subprocess.run(
        ["doxygen", "-"],
        input=f"{settings}DOT_IMAGE_FORMAT={format}\n",
        capture_output=True,
        text=True,
        check=True,
    )
    assert not done.stderr
    graphs = list(tmp_path.glob(f"html/*__graph.{format}"))
    assert graphs and (format == "png" or all(MARK in path.read_bytes() for path in graphs))
    led_to = click(browser, tmp_path / "html/classVessel.html", format, "Teapot", "classTeapot.html")
    assert re.search(r"html/classTeapot\.html$", led_to)


@pytest.mark.parametrize("make", [graphviz.Source, lambda text: pydot.graph_from_dot_data(text)[0]])
def test_draw_takes_their_graphs(make):
    places = fary.draw(make("graph { hub -- a; hub -- b; hub -- c }")).pos
    assert places["hub"][1] > places["a"][1] == places["b"][1] == places["c"][1]


def test_draw_follows_the_engine_of_a_graph():
    star = graphviz.Digraph(engine="neato")
    star.edges(("hub", leaf) for leaf in "abcdef")
    assert len({round(y) for _, y in fary.draw(star).pos.values()}) > 2
    star.engine = "circo"
    with pytest.raises(fary.FaryError, match="circo"):
        fary.draw(star)


def test_draw_reads_images_on_request(tmp_path):
    fary.draw("digraph { a }").save(tmp_path / "a.png")
    text = 'digraph { b [image="a.png"] }'
    assert "<image" in fary.draw(text, images=True)._repr_svg_()
    with pytest.warns(UserWarning, match="ignores image"):
        assert "<image" not in fary.draw(text)._repr_svg_()
