"""The paths of edges: those that the library makes, and those that a file brings."""

import json
import random

import pytest
from svg_reader import SVG, boxes, crossings, depth, edges, groups, layer, points, tool

# Two edges whose straight segments do not meet. Bent as given, they cross twice.
BENT = {
    "dot": """graph { node [shape=box]; a [pos="0,0"]; b [pos="300,0"]; c [pos="0,100"]; d [pos="300,100"]
        a -- b [pos="27,10 100,250 200,250 273,10"]; c -- d }""",
    "json": """{"nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 300, "y": 0},
        {"id": "c", "x": 0, "y": 100}, {"id": "d", "x": 300, "y": 100}],
        "edges": [{"source": "a", "target": "b", "points": [[150, 200]]}, {"source": "c", "target": "d"}]}""",
    "json, y down": """{"y_axis": "down",
        "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 300, "y": 0},
        {"id": "c", "x": 0, "y": 100}, {"id": "d", "x": 300, "y": 100}], "edges": [
        {"source": "a", "target": "b", "bends": [{"x": 150, "y": 200}]}, {"source": "c", "target": "d"}]}""",
    "gml": """graph [ node [ id 0 graphics [ x 0 y 0 ] ] node [ id 1 graphics [ x 300 y 0 ] ]
        node [ id 2 graphics [ x 0 y 100 ] ] node [ id 3 graphics [ x 300 y 100 ] ]
        edge [ source 0 target 1 graphics [ Line [ point [ x 150 y 200 ] ] ] ]
        edge [ source 2 target 3 ] ]""",
    "yed": '<graphml xmlns:y="http://www.yworks.com/xml/graphml">'
    '<key id="n" for="node" yfiles.type="nodegraphics"/>'
    '<key id="e" for="edge" yfiles.type="edgegraphics"/><graph edgedefault="undirected">'
    + "".join(
        f'<node id="{name}"><data key="n"><y:ShapeNode><y:Geometry x="{x}" y="{y}" width="30" height="30"/>'
        "</y:ShapeNode></data></node>"
        for name, x, y in [("a", 0, 0), ("b", 300, 0), ("c", 0, 100), ("d", 300, 100)]
    )
    + '<edge source="a" target="b"><data key="e"><y:PolyLineEdge><y:Path sx="0" sy="0" tx="0" ty="0">'
    '<y:Point x="150" y="200"/></y:Path></y:PolyLineEdge></data></edge><edge source="c" target="d"/>'
    "</graph></graphml>",
}


def report(fary, text):
    done = fary("check", "-", "--to", "json", stdin=text)
    return json.loads(done.stdout), done.stderr


def random_diagram(seed):
    chance = random.Random(seed)
    shapes = ['shape=record, label="<p> p|{<q> q|<r> r}"', "shape=ellipse", "shape=diamond", "shape=box"]
    kinds = [chance.randrange(4) for _ in range(7)]

    def end(vertex):
        ports = [":p", ":q", ":r", ":q:n"] if kinds[vertex] == 0 else [":n", ":se", ":w"]
        return f"{vertex}{chance.choice(ports) if chance.random() < 0.3 else ''}"

    pairs = [(chance.randrange(7), chance.randrange(7)) for _ in range(12)]
    pairs += chance.sample(pairs, 4)
    statements = [f"{vertex} [{shapes[kind]}]" for vertex, kind in enumerate(kinds)]
    return "graph {" + ";".join(statements + [f"{end(a)} -- {end(b)}" for a, b in pairs]) + "}"


@pytest.mark.parametrize("seed", range(30))
def test_the_library_the_report_and_the_svg_count_alike(fary, tmp_path, seed):
    graph, path = random_diagram(seed), tmp_path / "picture.svg"
    layout = ("layout", "-", "--effort", 0.05)
    counts = json.loads(fary(*layout, stdin=graph).stdout)["graph"]
    stored = fary(*layout, "--to", "dot", stdin=graph).stdout
    found, said = report(fary, stored)
    fary(*layout, "-o", path, stdin=graph)
    assert counts["path_crossings"] == found["path_crossings"] == crossings(edges(path)[0])
    assert (found["crossings"], found["valid"], said) == (counts["crossings"], True, "")


def test_crossings_still_speak_of_the_simple_graph(fary):
    places = 'a [pos="0,0"]; b [pos="300,0"]; c [pos="150,-100"]; d [pos="150,100"];'
    found, said = report(fary, "graph {" + places + "a -- b; a -- b; b -- a; c -- d; c -- c }")
    assert (found["crossings"], found["path_crossings"], said) == (1, 3, "")
    assert "path_crossings" not in report(fary, "graph {" + places + "a -- b; c -- d }")[0]


@pytest.mark.parametrize("kind", BENT)
def test_a_file_s_bends_are_counted_and_drawn(fary, tmp_path, kind):
    found, said = report(fary, BENT[kind])
    assert (found["crossings"], found["path_crossings"]) == (0, 2) and "bends in 1 edge" in said
    path = tmp_path / "picture.svg"
    fary("check", "-", "-o", path, stdin=BENT[kind])
    assert crossings(edges(path)[0]) == len(layer(path, "crossings", "circle")) == 2
    assert "path_crossings" not in report(fary, fary("layout", "-", stdin=BENT[kind]).stdout)[0]


def test_dot_s_own_drawing_keeps_its_curves_and_its_arrows_touch(fary, tmp_path):
    source, path = tmp_path / "flow.gv", tmp_path / "picture.svg"
    source.write_text(
        'digraph { node [shape=box]; a -> "a rather long name" -> c -> d; a -> d; d -> a; c -> c }'
    )
    fary("check", "-", "-o", path, stdin=tool("dot", source))
    frames = boxes(path)
    for title, group in groups(path, "edge"):
        line, head = map(points, group.findall(f"{SVG}path"))
        assert abs(depth(frames[title.split("->")[1]], head[1])) < 2
        assert all(depth(frame, point) < 1 for frame in frames.values() for point in line)


def test_a_spline_that_cannot_be_read_is_named(fary):
    found, said = report(fary, 'graph { a [pos="0,0"]; b [pos="99,0"]; a -- b [pos="1,2 3,x"] }')
    assert "path_crossings" not in found and "is no spline" in said
