"""The groups, titles and links of an SVG, which are those of Graphviz."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from svg_reader import SVG, groups, layer, tool

XLINK = "{http://www.w3.org/1999/xlink}"
LINKED = r"""digraph G { URL="index.html"
    subgraph cluster_s { label=Stage; URL="\G.html"; class=wide
        a [URL="a.html?x=1&amp;y=2", target=_top, id=first] }
    b [href="\N.html", tooltip="it's <b>\nbold", class="one two"]; c [tooltip=alone]; hidden [style=invis]
    t [shape=plain, label=<<table><tr><td href="Cell.html" title="a cell" port="p">x</td></tr></table>>]
    a -> b [label=go, URL="\T-\H.html"]; b -> c [label=on, labelURL="l.html", tooltip=onward]; c -> t:p
}"""
TOOLS = sorted((Path(__file__).parents[2] / "shared/cases/pictures/tools").glob("*.dot"))


@pytest.fixture
def svg(fary, tmp_path):
    def draw(graph, *options):
        path = tmp_path / "picture.svg"
        draw.said = fary("layout", "-", "--effort", 0.01, "-o", path, *options, stdin=graph).stderr
        return path

    return draw


def links(group):
    return [(a.get(f"{XLINK}href"), a.get(f"{XLINK}title"), a.get("target")) for a in group.iter(f"{SVG}a")]


def structure(path):
    found = (pair for kind in ("node", "edge", "cluster") for pair in groups(path, kind))
    return sorted((title, group.get("class"), str(links(group))) for title, group in found)


@pytest.mark.parametrize("source", [LINKED, *TOOLS], ids=lambda source: getattr(source, "stem", "linked"))
def test_titles_classes_and_links_are_dot_s(svg, tmp_path, source):
    text = source if isinstance(source, str) else source.read_text()
    (tmp_path / "graph.gv").write_text(text)
    tool("dot", "-Tsvg", "-o", tmp_path / "theirs.svg", tmp_path / "graph.gv")
    assert structure(svg(text)) == structure(tmp_path / "theirs.svg")


def test_a_bare_ampersand_in_a_link_is_escaped(svg):
    [(_, group)] = groups(svg('graph { a [URL="a.html?x=1&y=2"] }'), "node")
    assert links(group) == [("a.html?x=1&y=2", "a", None)]


def test_a_tooltip_may_name_its_edge(svg):
    [(_, group)] = groups(svg(r'digraph { a -> b [tooltip="\E"] }'), "edge")
    assert links(group) == [(None, "a->b", None)]


def test_each_group_has_an_id_of_its_own_and_holds_its_words(svg):
    path = svg(LINKED)
    ids = [element.get("id") for element in ElementTree.parse(path).iter() if element.get("id")]
    assert len(ids) == len(set(ids)) and {"graph0", "clust1", "first", "node2", "edge1"} <= set(ids)
    words = {title: [text.text for text in group.iter(f"{SVG}text")] for title, group in groups(path, "edge")}
    assert words == {"a->b": ["go"], "b->c": ["on"], "c->t:p": []}
    assert links(groups(path, "graph")[0][1])[0][0] == "index.html"


def test_a_click_in_mermaid_is_a_link(svg):
    path = svg(
        'flowchart TD\n a --> b\n click a "https://example.org/?a&b" "more" _blank\n click b href "b.html"'
    )
    assert [links(group) for _, group in groups(path, "node")] == [
        [("https://example.org/?a&b", "more", "_blank")],
        [("b.html", "b", None)],
    ]


@pytest.mark.parametrize(
    "address",
    [
        "javascript:alert(1)",
        " JaVa\tScript:alert(1)",
        "&#106;avascript:alert(1)",
        "data:text/html,alert(1)",
        r"\N:alert(1)",
    ],
)
def test_a_link_that_would_run_script_is_dropped_with_a_note(svg, address):
    for attributes in (f'URL="{address}"', f'label=<<table><tr><td href="{address}">x</td></tr></table>>'):
        path = svg(f"graph {{ vbscript [{attributes}] }}")
        assert "alert" not in path.read_text() and "script link" in svg.said


def test_markup_stays_text_in_every_attribute(svg):
    nasty = "\"><script>x</script>' onload='y"
    node = {"id": nasty, "href": nasty, "tooltip": nasty, "target": nasty, "class": nasty}
    ((title, group),) = groups(svg(json.dumps({"nodes": [node], "edges": []})), "node")
    assert (title, group.get("class"), links(group)) == (nasty, f"node {nasty}", [(nasty,) * 3])


def test_a_label_that_a_line_would_strike_is_shown_above_it(fary, tmp_path):
    graph = """graph { subgraph cluster_a { bb="-30,-30,30,60"; label=Title; a [pos="0,0"] }
        b [pos="0,200"]; a -- b }"""
    path = tmp_path / "picture.svg"
    fary("check", "-", "-o", path, stdin=graph)
    (shown,), ((_, cluster),) = layer(path, "labels", "use"), groups(path, "cluster")
    assert cluster.find(f".//{SVG}g[@id='{shown.get(f'{XLINK}href')[1:]}']").findtext(f"{SVG}text") == "Title"


def test_other_pictures_say_that_they_have_no_links(fary, tmp_path):
    assert "no links" in fary("layout", "-", "-o", tmp_path / "picture.png", stdin=LINKED).stderr
