"""Draws the gallery with fary and Graphviz, and writes docs/gallery.md with the crossings of each picture.

python scripts/gallery.py target/release/fary
"""

import json
import shlex
import subprocess
import sys
from dataclasses import dataclass
from itertools import combinations, pairwise
from pathlib import Path

ROOT = Path(__file__).parent.parent
FIGURES = ROOT / "docs/figures/gallery"
SAMPLES_PER_CURVE = 12
# A graph without a look of its own gets fary's small discs from Graphviz too.
DISCS = ["-Nshape=circle", "-Nwidth=0.3", "-Nfixedsize=true", "-Nfontsize=10", "-Nfontname=Helvetica"]

INTRODUCTION = """\
# Gallery

Each graph as {version} and fary draw it, at their defaults but for the options shown.
[A script](../scripts/gallery.py) makes this page. Where edges bend, the crossings of Graphviz
are the pairs of its edges that cross and share no vertex, and those of fary are all points where edges cross.
These are examples; see also the [measurements](measurements.md).
"""

Segment = tuple[complex, complex]


@dataclass(frozen=True)
class Exhibit:
    """`source` is a file in examples/, or else a list of edges."""

    name: str
    title: str
    source: str
    peer: tuple[str, ...]
    options: tuple[str, ...] = ()

    @property
    def is_file(self) -> bool:
        return "\n" not in self.source


def edge_list(edges: list[tuple[int, int]] | list[tuple[str, str]]) -> str:
    return "".join(f"{a} {b}\n" for a, b in edges)


def exhibits() -> list[Exhibit]:
    borders = json.loads((ROOT / "examples/states.json").read_text())["edges"]
    states = edge_list([(edge["source"], edge["target"]) for edge in borders])
    spokes = [[(v, (v + 1) % 10), (v, v + 10), (v + 10, (v + 2) % 10 + 10)] for v in range(10)]
    dodecahedron = edge_list([edge for edges in spokes for edge in edges])
    dot, neato = ("dot",), ("neato", *DISCS)
    ortho, square = "-Gsplines=ortho", ("--edges", "orthogonal")
    return [
        Exhibit("shop", "Services", "shop.gv", dot),
        Exhibit("courses", "Prerequisites", "courses.gv", dot),
        Exhibit("compiler", "Clusters", "compiler.gv", dot),
        Exhibit("order", "A state machine", "order.gv", dot),
        Exhibit("bread", "A Mermaid flowchart", "bread.mmd", dot),
        Exhibit("library", "A database schema", "library.gv", ("neato", "-Goverlap=scale")),
        Exhibit(
            "schema",
            "The same with orthogonal edges",
            "library.gv",
            ("neato", "-Goverlap=scale", ortho),
            square,
        ),
        Exhibit("adder", "A circuit", "adder.gv", dot),
        Exhibit("campus", "A network in clusters", "campus.gv", ("fdp",)),
        Exhibit("network", "A sparse network", "network.csv", neato),
        Exhibit("states", "The borders of the United States, without coordinates", states, neato),
        Exhibit("dodecahedron", "The dodecahedron", dodecahedron, neato),
        Exhibit("k8", "K8", edge_list(list(combinations(range(8), 2))), neato, ("--goal", "crossings")),
    ]


def run(*command: str, stdin: str = "") -> str:
    return subprocess.run(command, input=stdin, capture_output=True, text=True, check=True, cwd=ROOT).stdout


def segments(spline: str) -> list[Segment]:
    """Graphviz's `pos` of an edge: arrow tips, marked "s," and "e,", and then cubic Bézier curves."""
    knots = [complex(*map(float, point.split(","))) for point in spline.split() if point[0] not in "se"]
    points = [knots[0]]
    for start in range(0, len(knots) - 1, 3):
        a, b, c, d = knots[start : start + 4]
        for t in (step / SAMPLES_PER_CURVE for step in range(1, SAMPLES_PER_CURVE + 1)):
            points.append((1 - t) ** 3 * a + 3 * (1 - t) * t * ((1 - t) * b + t * c) + t**3 * d)
    return list(pairwise(points))


def separates(line: Segment, other: Segment) -> bool:
    one, two = (((line[1] - line[0]).conjugate() * (end - line[0])).imag > 0 for end in other)
    return one != two


def curved_crossings(drawing: str) -> int:
    edges = [({edge["tail"], edge["head"]}, segments(edge["pos"])) for edge in json.loads(drawing)["edges"]]
    return sum(
        not ends & others and any(separates(a, b) and separates(b, a) for a in one for b in two)
        for (ends, one), (others, two) in combinations(edges, 2)
    )


def counted(crossings: int) -> str:
    return f"{crossings} crossing{'s' * (crossings != 1)}"


def section(fary: str, exhibit: Exhibit) -> str:
    name, peer = exhibit.name, exhibit.peer[0]
    path = f"examples/{exhibit.source}" if exhibit.is_file else "-"
    is_dot = path.endswith(".gv")
    dot = (
        (ROOT / path).read_text() if is_dot else run(fary, "check", path, "--to", "dot", stdin=exhibit.source)
    )
    (FIGURES / f"{name}-{peer}.svg").write_text(run(*exhibit.peer, "-Tsvg", stdin=dot))
    has_bends = peer == "dot" or "splines" in dot or "--edges" in exhibit.options
    if has_bends:
        theirs = curved_crossings(run(*exhibit.peer, "-Tjson0", stdin=dot))
    else:
        report = run(fary, "check", "-", "--to", "json", stdin=run(*exhibit.peer, stdin=dot))
        theirs = json.loads(report)["crossings"]

    command = "draw" if has_bends else "layout"
    layout = (fary, command, path, *exhibit.options)
    (FIGURES / f"{name}-fary.svg").write_text(run(*layout, "--to", "svg", stdin=exhibit.source))
    ours = json.loads(run(*layout, "--to", "json", stdin=exhibit.source))["graph"]["crossings"]

    link = f"[{path}](../{path})\n\n" if exhibit.is_file else ""
    peer_call = " ".join(part for part in exhibit.peer if part not in DISCS)
    tools = [
        f"`{peer_call}`: {counted(theirs)}",
        f"`{' '.join(['fary', command, *exhibit.options])}`: {counted(ours)}",
    ]
    pictures = [
        f"![{exhibit.title}, by {tool}](figures/gallery/{name}-{tool}.svg)" for tool in (peer, "fary")
    ]
    return f"## {exhibit.title}\n\n{link}| {' | '.join(tools)} |\n|---|---|\n| {' | '.join(pictures)} |\n"


def report_section(fary: str) -> str:
    """A figure with looks from data, for which Graphviz has no counterpart."""
    looks = ["--size-by", "instances", "--color-by", "latency in ms", "--width-by", "calls per second"]
    call = ["layout", "examples/calls.csv", "--vertices", "examples/services.csv", *looks]
    (FIGURES / "services-fary.svg").write_text(run(fary, *call, "--to", "svg"))
    return (
        "## Sizes, colours and widths from data\n\nThe services and their numbers are made up.\n\n"
        f"```sh\nfary {shlex.join(call)} -o services.svg\n```\n\n"
        "![A network of services with a legend](figures/gallery/services-fary.svg)\n"
    )


def main() -> None:
    fary = str(Path(sys.argv[1]).resolve())
    FIGURES.mkdir(exist_ok=True)
    version = subprocess.run(["dot", "-V"], capture_output=True, text=True, check=True).stderr.split()[4]
    sections = [section(fary, exhibit) for exhibit in exhibits()] + [report_section(fary)]
    introduction = INTRODUCTION.format(version=f"Graphviz {version}")
    (ROOT / "docs/gallery.md").write_text("\n".join([introduction, *sections]))


if __name__ == "__main__":
    main()
