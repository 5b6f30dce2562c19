"""Mermaid and the JSON of other drawing programs give the picture that their own programs give."""

import json
import re

import pytest
from svg_reader import texts


@pytest.fixture
def read(fary):
    """Gives a text's graph as JSON, and the notes."""

    def run(source, *arguments, command="layout"):
        text = source if isinstance(source, str) else json.dumps(source)
        done = fary(command, "-", "--to", "json" if command == "layout" else "gml", *arguments, stdin=text)
        return json.loads(done.stdout) if command == "layout" else done.stdout, done.stderr

    return run


@pytest.fixture
def shown(fary, tmp_path):
    """Gives the texts in a graph's picture."""

    def run(text, command="layout"):
        fary(command, "-", "-o", tmp_path / "out.svg", stdin=text)
        return set(texts(tmp_path / "out.svg"))

    return run


@pytest.fixture
def heads(fary):
    """Gives for each edge of a graph in JSON where Graphviz would put its heads."""

    def run(graph):
        dot = fary("layout", "-", "--to", "dot", stdin=json.dumps(graph)).stdout
        lines = [line for line in dot.splitlines() if " -> " in line or " -- " in line]
        usual = "forward" if dot.startswith("digraph") else "none"
        return [[*re.findall(r"\bdir=(\w+)", line), usual][0] for line in lines]

    return run


def test_the_picture_has_a_charts_title(shown):
    assert shown("---\ntitle: Making tea\n---\nflowchart TD\na --> b") == {"Making tea", "a", "b"}


def test_a_bare_id_is_its_label(fary):
    charts = ["flowchart LR\nkettle --> teapot", "flowchart LR\nkettle[kettle] --> teapot[teapot]"]
    for target in ("svg", "dot"):
        bare, labelled = (fary("layout", "-", "--to", target, stdin=chart).stdout for chart in charts)
        assert sorted(re.split(r"\W+", bare)) == sorted(re.split(r"\W+", labelled))


def test_a_click_may_name_several_vertices(fary, read):
    chart = 'flowchart TD\na --> b --> c\nclick a, b,lost "stock.html"'
    graph, notes = read(chart)
    assert [node.get("href") for node in graph["nodes"]] == ["stock.html", "stock.html", None]
    assert '"lost"' in notes
    assert fary("layout", "-", "--to", "svg", stdin=chart).stdout.count('href="stock.html"') == 2


def test_a_link_is_styled_by_its_id(read):
    graph, _ = read(
        "flowchart TD\na e1@--> b e2@--> c --> d\nclassDef late stroke:red,font-weight:bold\n"
        "class e1 late\nstyle e2 stroke:blue"
    )
    assert len(graph["nodes"]) == 4
    assert [edge.get("color") for edge in graph["edges"]] == ["red", "blue", None]
    assert "Bold" in graph["edges"][0]["fontname"]


def test_markdown_gives_its_own_flowcharts(read):
    page = (
        "````markdown\n```mermaid\nflowchart LR\nsample-->text\n```\n````\n```mermaid\npie\n```\n"
        "```mermaid\nflowchart LR\na-->b\n```\n```mermaid\nflowchart LR\nc-->d\n```\n"
    )
    for number, first in [(1, "a"), (2, "c")]:
        graph, notes = read(page, "--graph", number)
        assert graph["nodes"][0]["id"] == first
        assert "does not count them" in notes


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("flowchat TD\n  a[Boil] --> b\n", "line 1.*flowchart TD"),
        (
            '{"nodes": [{"id": "a"}\n{"id": "b"}], "edges": [{"source": "a", "target": "b"}]}\n',
            'line 2.*expected ","',
        ),
        ('{"type": "FeatureCollection", "features": []}', "GeoJSON"),
        ('{"graphs": [{"nodes": {"a": {}}}, {"nodes": {"b": {}}}]}', "lists several"),
    ],
)
def test_a_refusal_names_the_true_cause(fary, text, cause):
    assert re.search(cause, fary("check", "-", stdin=text, status=2).stderr)


def heights(gml):
    return [float(y) for y in re.findall(r"\by (\S+)", gml)]


def test_what_is_on_top_in_vis_stays_on_top(fary, read):
    nodes = [{"id": 1, "x": 0, "y": -120, "pinned": True}, {"id": 2, "x": 0, "y": 120, "pinned": True}]
    graph = {"nodes": nodes, "edges": [{"from": 1, "to": 2}]}
    gml, notes = read(graph, command="check")
    assert "vis.js" in notes
    written, _ = read(graph)
    assert [node["y"] for node in written["nodes"]] == [-120, 120]
    upright = {"nodes": [node | {"y": -node["y"]} for node in nodes], "edges": [[1, 2]]}
    assert (
        heights(gml)
        == heights(read(written, command="check")[0])
        == heights(read(upright, command="check")[0])
    )
    assert heights(read(graph | {"y_axis": "up"}, command="check")[0]) == heights(gml)[::-1]


def test_the_heads_of_vis(heads):
    arrows = [
        "to",
        "from",
        "to, from",
        {"to": {"enabled": True}, "from": {"enabled": False}},
        {"from": True},
        "middle",
    ]
    edges = [{"from": index, "to": index + 1, "arrows": own} for index, own in enumerate(arrows)]
    assert heads({"edges": edges}) == ["forward", "back", "both", "forward", "back", "none"]


def test_heads_from_the_options_of_vis_and_the_markers_of_react_flow(heads):
    edges = [{"from": 1, "to": 2}, {"from": 2, "to": 3, "arrows": ""}]
    assert heads({"edges": edges, "options": {"edges": {"arrows": "to"}}}) == ["forward", "none"]
    nodes = [{"id": name, "position": {"x": 0, "y": 0}, "data": {}} for name in "ab"]
    assert heads({"nodes": nodes, "edges": [{"source": "a", "target": "b", "markerEnd": "arrow"}]}) == [
        "forward"
    ]


def test_the_heads_of_cytoscape(heads):
    extras = [{}, {"classes": "wide plain"}, {"data": {"kind": "mutual"}}]
    elements = [{"data": {"id": name}} for name in "abcd"]
    for (source, target), extra in zip(["ab", "bc", "cd"], extras, strict=True):
        elements.append(extra | {"data": {"source": source, "target": target} | extra.get("data", {})})
    style = [
        {"selector": "edge", "style": {"target-arrow-shape": "triangle"}},
        {"selector": "edge.plain, edge:selected", "style": {"target-arrow-shape": "none"}},
        {"selector": 'edge[kind = "mutual"]', "css": {"source-arrow-shape": "vee"}},
    ]
    assert heads({"elements": elements, "style": style}) == ["forward", "none", "both"]
    assert heads({"elements": elements}) == ["none"] * 3


def test_graphology_and_json_graph_format_are_directed_unless_they_say_otherwise(heads):
    edges = [{"source": "a", "target": "b"}, {"source": "b", "target": "c", "undirected": True}]
    assert heads({"nodes": [{"key": name} for name in "abc"], "edges": edges}) == ["forward", "none"]
    graph = {"nodes": {"a": {}, "b": {}}, "edges": edges[:1]}
    assert heads({"graph": graph}) == heads({"graphs": [graph]}) == ["forward"]
    assert heads({"graph": graph | {"directed": False}}) == ["none"]


def test_react_flow_gives_places_labels_and_clusters(fary):
    nodes = [
        {"id": "g", "position": {"x": 0, "y": 200}, "data": {"label": "Kitchen"}},
        {"id": "1", "position": {"x": 20, "y": 100}, "data": {"label": "Order"}, "width": 60, "height": 20},
        {"id": "2", "position": {"x": 20, "y": 30}, "data": {"label": "Cook"}, "parentId": "g"},
    ]
    text = json.dumps({"nodes": nodes, "edges": [{"source": "1", "target": "2"}]})
    dot = fary("check", "-", "--to", "dot", stdin=text).stdout
    assert re.search(r'1 \[.*label="Order".*pos="50,-110"', dot)
    assert re.search(r'2 \[.*label="Cook".*pos="95,-250"', dot)
    assert re.search(r'subgraph \S*g\S* {\s*2; .*label="Kitchen"', dot)


def test_one_fixed_coordinate_is_named(read):
    assert "fx without fy" in read({"nodes": [{"id": 0, "fx": 5}, {"id": 1}], "edges": [[0, 1]]})[1]


PATHS = {"nodes": [{"id": "a", "xlabel": r"C:\new"}, {"id": "b"}], "edges": [{"source": "a", "target": "b"}]}


@pytest.mark.parametrize("between", ["json", "dot", "graphml", "gml", "gexf", "csv"])
def test_side_labels_keep_their_meaning_in_every_format(fary, shown, between):
    text = json.dumps(PATHS | {"edges": [{"source": "a", "target": "b", "taillabel": r"LAB\North &amp;"}]})
    assert r"LAB\North &amp;" in shown(fary("layout", "-", "--to", between, stdin=text).stdout, "check")
    escaped = r'graph { a -- b [taillabel="one\ntwo"] }'
    assert {"one", "two"} <= shown(fary("layout", "-", "--to", between, stdin=escaped).stdout, "check")


def test_side_labels_are_text_unless_a_release_converted_them(shown):
    assert r"C:\new" in shown(json.dumps(PATHS))
    nodes = [node | {"x": 100 * index, "y": 0} for index, node in enumerate(PATHS["nodes"])]
    assert {"C:", "ew"} <= shown(json.dumps(PATHS | {"graph": {"crossings": 0}, "nodes": nodes}), "check")


@pytest.mark.parametrize("stored", [False, True])
def test_a_square_on_the_ground_is_a_square_in_the_picture(fary, stored):
    corners = [(10, 60), (10.018, 60), (10.018, 60.009), (10, 60.009)]
    keys = ("x", "y") if stored else ("lon", "lat")
    nodes = [{"id": index, **dict(zip(keys, corner, strict=True))} for index, corner in enumerate(corners)]
    graph = {
        "graph": {"crs": "epsg:4326"} if stored else {},
        "nodes": nodes,
        "edges": [[0, 1], [1, 2], [2, 3], [3, 0]],
    }
    svg = fary("check", "-", "--to", "svg", stdin=json.dumps(graph)).stdout
    width, height = map(float, re.search(r'viewBox="\S+ \S+ (\S+) (\S+)"', svg).groups())
    assert width == pytest.approx(height, rel=0.1)


def test_a_picture_reports_the_faults_that_check_does(fary, tmp_path):
    places = {"o": (0, 0), "a": (0, 9), "b": (9, 0), "c": (-9, -9)}
    nodes = [
        {"id": name, "x": x, "y": y, "clockwise": list("acb" if name == "o" else "o")}
        for name, (x, y) in places.items()
    ]
    text = json.dumps({"nodes": nodes, "edges": [["o", name] for name in "abc"]})
    assert not json.loads(fary("check", "-", "--to", "json", stdin=text).stdout)["valid"]
    assert "1 fault" in fary("check", "-", "-o", tmp_path / "x.png", stdin=text).stderr


def nested_by_parent(depth):
    clusters = [{"id": f"c{level}", "parent": f"c{level - 1}" if level else None} for level in range(depth)]
    return json.dumps({"graph": {"clusters": clusters}, "nodes": [{"id": "a", "parent": f"c{depth - 1}"}]})


@pytest.mark.parametrize(
    ("limit", "nested"),
    [
        (
            200,
            lambda depth: (
                "graph {" + "".join(f"subgraph cluster_{n} {{" for n in range(depth)) + "a}" + "}" * depth
            ),
        ),
        (
            200,
            lambda depth: (
                "flowchart TD\n" + "".join(f"subgraph s{n}\n" for n in range(depth)) + "a\n" + "end\n" * depth
            ),
        ),
        (200, nested_by_parent),
    ],
    ids=["DOT", "Mermaid", "parent"],
)
def test_clusters_nest_as_deep_as_is_stated(fary, limit, nested):
    assert len(json.loads(fary("layout", "-", stdin=nested(limit)).stdout)["graph"]["clusters"]) == limit
    assert str(limit) in fary("layout", "-", stdin=nested(limit + 1), status=2).stderr
