"""What fary writes means the same to NetworkX, Graphviz and a spreadsheet, or it warns."""

import itertools
import json

import networkx as nx
import pandas as pd
import pytest
from PIL import Image, ImageColor
from svg_reader import tool


@pytest.fixture
def write(fary, tmp_path):
    """Converts a text, and gives the new file and the warnings."""

    def run(source, extension, *arguments, command="layout"):
        given, path = tmp_path / "input", tmp_path / f"out.{extension}"
        given.write_bytes((source if isinstance(source, str) else json.dumps(source)).encode())
        return path, fary(command, given, *arguments, "-o", path).stderr

    return run


def neato(path):
    return json.loads(tool("neato", "-n", "-Tjson", path))


def drawn_texts(part):
    return [step["text"] for step in part.get("_ldraw_", []) if step["op"] == "T"]


def test_a_spreadsheets_conventions_are_written_back(write):
    path, _ = write("\ufeffsource;target;weight\r\nZoë;Jörg;1,5\r\nJörg;Ana;2,125\r\n", "csv")
    assert path.read_bytes().startswith(b"\xef\xbb\xbfsource;")
    assert path.read_bytes().count(b"\r\n") == 3
    table = pd.read_csv(path, sep=";", decimal=",")
    assert list(table.weight) == [1.5, 2.125]
    assert all(pd.api.types.is_numeric_dtype(table[column]) for column in table.columns[2:])
    assert write("sep=;\nfrom;to\na;b\n", "csv")[0].read_text().startswith("sep=;\nfrom;to;")


READERS = {
    "graphml": nx.read_graphml,
    "gexf": nx.read_gexf,
    "gml": lambda path: nx.read_gml(path, label="id"),
    "json": lambda path: nx.node_link_graph(json.loads(path.read_text()), edges="edges"),
}


@pytest.mark.parametrize("extension", READERS)
@pytest.mark.parametrize("keys", [("rent", "rent", "rent_1"), (0, 0, 1)])
def test_parallel_edges_get_keys_of_their_own(write, extension, keys):
    path, warnings = write("source,target,key\na,b,{}\nb,a,{}\na,b,{}\n".format(*keys), extension)
    assert READERS[extension](path).number_of_edges() == 3
    assert "new keys" in warnings


def test_json_has_no_bare_nan(fary, write):
    text = '{"nodes": [{"id": "a", "score": NaN, "range": [-Infinity, "\\"NaN"]}, '
    text += '{"id": "b", "score": 1.5}], "edges": []}'
    path, warnings = write(text, "json")
    node = json.loads(path.read_text(), parse_constant=pytest.fail)["nodes"][0]
    assert (node["score"], node["range"]) == ("NaN", ["-Infinity", '"NaN'])
    assert "NaN" in warnings
    scores = nx.get_node_attributes(nx.read_graphml(write(path.read_text(), "graphml")[0]), "score")
    assert scores["a"] != scores["a"]
    assert scores["b"] == 1.5


def test_a_warning_says_what_other_programs_will_misread(write):
    assert '"New York" and 1 more' in write("source,target\nNew York,C#\nC#,Go\n", "edges")[1]
    assert "misread" not in write("source,target\nYork,Go\n", "edges")[1]
    assert "both directed and undirected" in write("a -> b\nb -- c\n", "graphml")[1]
    assert "both directed and undirected" not in write("a -> b\nb -> c\n", "graphml")[1]


@pytest.mark.parametrize("extension", ["csv", "tsv", "edges", "gv"])
@pytest.mark.parametrize(
    "names", [("[1]", "q"), ("source", "target"), ("nul\0", "x"), ("// a", "---"), ("Total", "3")]
)
def test_any_name_reads_back(fary, write, extension, names):
    path, warnings = write(
        {"edges": [dict(zip(("source", "target"), pair, strict=True)) for pair in [names, names[::-1]]]},
        extension,
    )
    edges = json.loads(fary("layout", path).stdout)["edges"]
    assert [edge["source"] for edge in edges] == [name.replace("\0", "\ufffd") for name in names]
    assert ("NUL" in warnings) == ("\0" in names[0])


def test_codes_stay_text_through_dot(fary, write):
    edge = {"source": "a", "target": "b", "code": "2310E5", "zip": "12345", "count": 12345, "small": 1e-7}
    path, _ = write({"edges": [edge]}, "gv")
    for text in (path.read_text(), tool("neato", "-n", "-Tdot", path)):
        graph = json.loads(fary("layout", "-", stdin=text).stdout)
        assert graph["edges"][0].items() >= edge.items()
        assert "text_attributes" not in graph["graph"]
    own = json.loads(
        fary("layout", "-", stdin='graph { a -- b [version="1.10", weight="1.50", n="3"] }').stdout
    )
    assert own["edges"][0].items() >= {"version": "1.10", "weight": 1.5, "n": 3}.items()


@pytest.mark.parametrize(
    "source",
    [
        "source,target\n%rax,%rbx\n%rbx,%rcx\n",
        "source,target\n%a,%b\n",
        "flowchart TD\nrefrigerator --> dishwasher --> microwave\nrefrigerator --> microwave",
        {
            "nodes": [
                {"id": "Oven", "label": "Oven"},
                {"id": "dishwashing machine"},
                {"id": "microwave oven"},
            ],
            "edges": [
                ["Oven", "dishwashing machine"],
                ["Oven", "microwave oven"],
                ["microwave oven", "dishwashing machine"],
            ],
        },
    ],
)
def test_neato_shows_each_name_once_and_no_shapes_overlap(write, source):
    names = [node["id"] for node in json.loads(write(source, "json")[0].read_text())["nodes"]]
    nodes = neato(write(source, "gv")[0])["objects"]
    assert [text for node in nodes for text in drawn_texts(node)] == names
    for one, two in itertools.combinations(nodes, 2):
        gaps = [
            abs(float(p) - float(q))
            for p, q in zip(one["pos"].split(","), two["pos"].split(","), strict=True)
        ]
        assert any(
            gap >= 36 * (float(one[side]) + float(two[side]))
            for gap, side in zip(gaps, ("width", "height"), strict=True)
        )


def test_graphviz_paints_the_colours_of_css(write):
    colours = [*ImageColor.colormap, "#fc9", "rgb(10, 120, 200)", "hsl(120, 100%, 25%)"]
    nodes = [
        {"id": index, "x": 30 * index, "y": 0, "fillcolor": colour} for index, colour in enumerate(colours)
    ]
    painted = neato(write({"nodes": nodes, "edges": []}, "gv", command="check")[0])["objects"]
    fills = [next(step["color"] for step in node["_draw_"] if step["op"] == "C") for node in painted]
    assert dict(zip(colours, map(ImageColor.getrgb, fills), strict=True)) == {
        colour: ImageColor.getrgb(colour) for colour in colours
    }


def test_an_inserted_edge_takes_no_default_that_was_meant_for_others(fary, write):
    path, _ = write(
        'digraph { a -> b -> c; edge [style=invis, label="x"]; a -> d }', "gv", "a", "c", command="insert"
    )
    [inserted] = [edge for edge in neato(path)["edges"] if edge.get("inserted")]
    assert inserted["_draw_"]
    assert not drawn_texts(inserted)
    assert not {"style", "label"} & json.loads(fary("layout", path).stdout)["edges"][-1].keys()


@pytest.mark.parametrize("nodes", ["color=white", "shape=plaintext"])
def test_white_text_on_a_transparent_page_has_nothing_behind_it(write, nodes):
    dot = f"digraph {{ bgcolor=transparent; node [{nodes}, fontcolor=white]; "
    dot += "edge [color=white, fontcolor=white]; "
    path, _ = write(dot + "subgraph cluster_sky { color=white; Star } Dusk -> Night [label=slowly] }", "png")
    alphas = Image.open(path).convert("RGBA").getchannel("A")
    assert sum(alphas.histogram()[128:]) < 0.08 * alphas.width * alphas.height
