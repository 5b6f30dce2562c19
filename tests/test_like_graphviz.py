"""Pictures of DOT files beside those of Graphviz itself."""

import gzip
import json
import re
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import pytest
from svg_reader import SVG, tool

FOLDERS = [
    Path("/usr/share/doc/graphviz/examples/graphs"),
    Path(__file__).parents[2] / "shared/cases/formats/dot",
    Path(__file__).parent / "looks",
]
GRAPHS = sorted(
    path for folder in FOLDERS for path in folder.rglob("*") if {".gv", ".dot"} & {*path.suffixes}
)
STAND_IN_FOLDERS = [
    Path(__file__).parents[1] / "examples",
    *(Path(__file__).parents[2] / "shared/cases/pictures" / name for name in ("tools", "graphviz")),
]
X11_NAMES = Path("/usr/share/X11/rgb.txt")
BREWER_SCHEMES = {
    8: "accent dark2 pastel2 set2",
    9: "blues bugn bupu gnbu greens greys oranges orrd pastel1 pubu pubugn purd purples rdpu reds set1"
    " ylgn ylgnbu ylorbr ylorrd",
    11: "brbg piyg prgn puor rdbu rdgy rdylbu rdylgn spectral",
    12: "paired set3",
}


def words(svg):
    return Counter(
        word for text in ElementTree.fromstring(svg).iter(f"{SVG}text") for word in (text.text or "").split()
    )


@pytest.mark.parametrize("path", GRAPHS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_the_words_are_graphviz_s(fary, tmp_path, path):
    source = tmp_path / "graph.gv"
    source.write_bytes(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes())
    theirs = words(tool("dot", "-Tsvg", source))
    ours = words(fary("layout", source, "--effort", 0.01, "--to", "svg").stdout)
    assert (ours - theirs, theirs - ours) == ({}, {})


def graphviz_facts(svg, json0):
    """The words, links and group titles of a picture, and the size of each box."""
    # Of a file with several graphs, the first counts.
    svg = "".join(svg.partition("</svg>")[:2])
    root, drawn = ElementTree.fromstring(svg), json.JSONDecoder(strict=False).raw_decode(json0)[0]
    links = {anchor.get("{http://www.w3.org/1999/xlink}href") for anchor in root.iter(f"{SVG}a")} - {None}
    parts = (g for g in root.iter(f"{SVG}g") if {"node", "edge", "cluster"} & {*g.get("class", "").split()})
    nodes = drawn.get("objects", [])[drawn["_subgraph_cnt"] :]
    sides = {(node["name"], side): float(node[side]) for node in nodes for side in ("width", "height")}
    return (words(svg), links, Counter(part.findtext(f"{SVG}title") for part in parts)), sides


@pytest.mark.parametrize("folder", STAND_IN_FOLDERS, ids=lambda folder: folder.name)
def test_fary_dot_shows_what_dot_shows(fary, folder):
    paths = sorted([*folder.glob("*.gv"), *folder.glob("*.dot")]) or pytest.skip("the folder is not there")
    is_near = []
    for path in paths:
        text = path.read_text(errors="replace")
        # fary merges no edges and has no layers, and says so.
        if re.search(r"concentrate\W+true|layers\W*=", text):
            continue
        flags = ["-Nfontname=Helvetica", path]
        theirs, their_sides = graphviz_facts(*(tool("dot", f"-T{form}", *flags) for form in ("svg", "json0")))
        ours, sides = graphviz_facts(*(fary("dot", f"-T{form}", *flags).stdout for form in ("svg", "json0")))
        assert ours == theirs, path
        # Graphviz 2.43 gives an empty field of HTML room, and later versions do not.
        if '|<br ALIGN="LEFT"/>|' not in text:
            is_near += [abs(sides[key] - side) <= 0.15 * side + 0.01 for key, side in their_sides.items()]
    assert sum(is_near) >= 0.99 * len(is_near) > 0


def colour_names(kind):
    if kind == "brewer":
        schemes = [(name, most) for most, names in BREWER_SCHEMES.items() for name in names.split()]
        return [f"/{name}{n}/{i + 1}" for name, most in schemes for n in range(3, most + 1) for i in range(n)]
    if not X11_NAMES.exists():
        pytest.skip("X11's list of colours is not installed")
    return re.findall(r"(?m)^[\d\s]+\t(?!Debian)(\w+)$", X11_NAMES.read_text())


@pytest.mark.parametrize("kind", ["x11", "brewer"])
def test_the_colours_are_graphviz_s(fary, tmp_path, kind):
    names, source = colour_names(kind), tmp_path / "colours.gv"
    nodes = [
        f'{i} [pos="{80 * (i % 40)},{50 * (i // 40)}", fontcolor="{name}"]' for i, name in enumerate(names)
    ]
    source.write_text("graph {" + ";".join(nodes) + "}")
    drawn = json.loads(tool("neato", "-n", "-Tjson", source))["objects"]
    theirs = [next(step["color"] for step in node["_ldraw_"] if step["op"] == "c") for node in drawn]
    svg = ElementTree.fromstring(fary("check", source, "--to", "svg").stdout)
    ours = [text.get("fill") for text in svg.iter(f"{SVG}text")]

    def differ(one, two):
        return any(
            abs(a - b) > 1 for a, b in zip(bytes.fromhex(one[1:]), bytes.fromhex(two[1:7]), strict=True)
        )

    assert len(names) > 500
    assert [row for row in zip(names, ours, theirs, strict=True) if differ(*row[1:])] == []
