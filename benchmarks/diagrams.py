"""Diagrams beside Graphviz's dot and fdp and beside ELK Layered, all in one run.

    diagrams.py BINARY [--elk NODE_MODULES] [--dags 5000,50000] [FOLDER...]

A folder holds node-link JSON files whose vertices have a `width` and a `height`, and whose `graph` may
state a `direction` and `clusters`. Every tool's crossings, size and pierced boxes are counted here, on the
lines that it draws. Needs numpy; ELK needs Node and `npm install elkjs`.
"""

import argparse
import json
import random
import statistics
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from common import Run, print_table, run

Case = dict[str, Any]
Array = NDArray[np.float64]

RANKDIRS = {"down": "TB", "up": "BT", "right": "LR", "left": "RL"}
STEPS_PER_CURVE = 6
ELK_SCRIPT = """
const ELK = require(process.argv[1] + "/elkjs");
const graph = JSON.parse(require("fs").readFileSync(0));
new ELK().layout(graph).then((drawn) => console.log(JSON.stringify(drawn)));
"""


@dataclass(frozen=True)
class Drawing:
    """Each vertex's centre, each edge's line in the order of the case, and the size of the whole."""

    centres: Array
    lines: list[Array]
    extent: tuple[float, float]
    run: Run


def ends(case: Case) -> list[tuple[int, int]]:
    index = {node["id"]: at for at, node in enumerate(case["nodes"])}
    return [(index[edge["source"]], index[edge["target"]]) for edge in case["edges"]]


def with_fary(binary: str, case: Case) -> Drawing:
    facts = {key: case["graph"][key] for key in ("direction", "clusters") if key in case["graph"]}
    done = run([binary, "layout", "-"], json.dumps(case | {"graph": facts}).encode(), timeout=3600)
    answer = json.loads(done.output)
    framed = answer["nodes"] + answer["graph"].get("clusters", [])
    boxes = [[box[key] for key in ("x", "y", "width", "height")] for box in framed]
    table = np.array(boxes + [edge["label_box"] for edge in answer["edges"] if "label_box" in edge])
    width, height = np.ptp([table[:, :2] + side * table[:, 2:] for side in (-0.5, 0.5)], axis=(0, 1))
    centres = table[: len(case["nodes"]), :2]
    return Drawing(centres, [centres[[a, b]] for a, b in ends(case)], (width, height), done)


def as_dot(case: Case) -> bytes:
    def inside(parent: object) -> Iterator[str]:
        for at, node in enumerate(case["nodes"]):
            if node.get("parent") == parent:
                yield f"{at} [width={node['width'] / 72}, height={node['height'] / 72}]"
        for at, cluster in enumerate(case["graph"].get("clusters", [])):
            if cluster.get("parent") == parent:
                label = json.dumps(cluster.get("label", ""))
                yield from [f"subgraph cluster_{at} {{ label={label}", *inside(cluster["id"]), "}"]

    labels = [f", label={json.dumps(edge['label'])}" if "label" in edge else "" for edge in case["edges"]]
    edges = [f"{a} -> {b} [id={at}{labels[at]}]" for at, (a, b) in enumerate(ends(case))]
    rankdir = RANKDIRS[case["graph"].get("direction", "down")]
    head = f'digraph {{ rankdir={rankdir}; node [shape=box, fixedsize=true, label=""]'
    return "\n".join([head, *inside(None), *edges, "}"]).encode()


def numbers(text: str) -> list[float]:
    return [float(number) for number in text.rstrip("!").split(",")]


def spline_points(spline: str) -> Array:
    knots = np.array([numbers(word) for word in spline.split() if word[0] not in "se"])
    t = np.linspace(0, 1, STEPS_PER_CURVE + 1)[1:, None]
    bernstein = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    return np.vstack([knots[:1], *(bernstein @ knots[at : at + 4] for at in range(0, len(knots) - 3, 3))])


def with_graphviz(program: str, case: Case) -> Drawing:
    done = run([program, "-Tjson0"], as_dot(case), timeout=3600, check=False)
    answer = json.loads(done.output)
    placed = {item["name"]: numbers(item["pos"]) for item in answer["objects"] if item["name"].isdigit()}
    splines = {int(edge["id"]): edge["pos"] for edge in answer["edges"] if "pos" in edge}
    centres = np.array([placed[str(at)] for at in range(len(case["nodes"]))])
    lines = [
        spline_points(splines[at]) if at in splines else centres[[a, b]]
        for at, (a, b) in enumerate(ends(case))
    ]
    left, bottom, right, top = numbers(answer["bb"])
    return Drawing(centres, lines, (right - left, top - bottom), done)


def with_elk(modules: Path, case: Case) -> Drawing:
    options = {
        "elk.direction": case["graph"].get("direction", "down").upper(),
        "elk.edgeRouting": "POLYLINE",
        "elk.hierarchyHandling": "INCLUDE_CHILDREN",
        "elk.json.edgeCoords": "ROOT",
        "elk.json.shapeCoords": "ROOT",
    }

    def inside(parent: object) -> list[Case]:
        nodes = [(at, node) for at, node in enumerate(case["nodes"]) if node.get("parent") == parent]
        clusters = [c for c in case["graph"].get("clusters", []) if c.get("parent") == parent]
        boxes = [{"id": str(at), "width": node["width"], "height": node["height"]} for at, node in nodes]
        return boxes + [{"id": f"c{c['id']}", "children": inside(c["id"])} for c in clusters]

    def leaves(item: Case) -> Iterator[Case]:
        for child in item["children"]:
            yield from leaves(child) if "children" in child else [child]

    def line(section: Case) -> Array:
        points = [section["startPoint"], *section.get("bendPoints", []), section["endPoint"]]
        return np.array([[point["x"], point["y"]] for point in points])

    edges: list[Case] = [
        {"id": f"e{at}", "sources": [str(a)], "targets": [str(b)]} for at, (a, b) in enumerate(ends(case))
    ]
    for edge, given in zip(edges, case["edges"], strict=True):
        if "label" in given:
            edge["labels"] = [{"text": given["label"], "width": 6 * len(given["label"]), "height": 15}]
    graph = {"id": "root", "layoutOptions": options, "children": inside(None), "edges": edges}
    done = run(["node", "-e", ELK_SCRIPT, modules.resolve()], json.dumps(graph).encode())
    answer = json.loads(done.output)
    boxes = sorted(leaves(answer), key=lambda box: int(box["id"]))
    centres = np.array([[box["x"] + box["width"] / 2, box["y"] + box["height"] / 2] for box in boxes])
    lines = [line(edge["sections"][0]) for edge in answer["edges"]]
    return Drawing(centres, lines, (answer["width"], answer["height"]), done)


def cross(one: Array, two: Array) -> Array:
    return one[..., 0] * two[..., 1] - one[..., 1] * two[..., 0]


def figures(case: Case, drawing: Drawing) -> tuple[int, float, float]:
    """The pairs of edges without a common end that cross, the size, and the share of pierced boxes.

    Of parallel edges the first counts. The size is the height of the smallest 16:10 screen that fits.
    """
    first: dict[tuple[int, int], Array] = {}
    for (tail, head), line in zip(ends(case), drawing.lines, strict=True):
        if tail != head:
            first.setdefault((min(tail, head), max(tail, head)), line)
    owners = np.array([pair for pair, line in first.items() for _ in line[1:]])
    edge_of = np.array([at for at, line in enumerate(first.values()) for _ in line[1:]])
    tails = np.vstack([line[:-1] for line in first.values()])
    heads = np.vstack([line[1:] for line in first.values()])
    lows, highs, ways = np.minimum(tails, heads), np.maximum(tails, heads), heads - tails

    def meeting(low: Array, high: Array) -> NDArray[np.intp]:
        across = np.flatnonzero((lows[:, 0] <= high[0]) & (low[0] <= highs[:, 0]))
        return np.extract((lows[across, 1] <= high[1]) & (low[1] <= highs[across, 1]), across)

    crossings = 0
    for edge, (pair, line) in enumerate(first.items()):
        near = meeting(line.min(0), line.max(0))
        near = near[(edge_of[near] > edge) & ~np.isin(owners[near], pair).any(1)]
        a, b, c, d = line[:-1, None], line[1:, None], tails[near], heads[near]
        parts = (cross(b - a, c - a) > 0) != (cross(b - a, d - a) > 0)
        parted = (cross(d - c, a - c) > 0) != (cross(d - c, b - c) > 0)
        crossings += len(set(edge_of[near][(parts & parted).any(0)]))
    pierced = 0
    for at, (node, centre) in enumerate(zip(case["nodes"], drawing.centres, strict=True)):
        half = np.array([node["width"], node["height"]]) / 2 - 0.01
        near = meeting(centre - half, centre + half)
        near = near[(owners[near] != at).all(1)]
        pierced += bool((abs(cross(ways[near], centre - tails[near])) < abs(ways[near]) @ half[::-1]).any())
    return crossings, max(drawing.extent[0] / 1.6, drawing.extent[1]), pierced / len(case["nodes"])


def compare(
    name: str, cases: list[Case], tools: dict[str, Callable[[Case], Drawing]]
) -> Iterator[list[object]]:
    """Ratios to dot are geometric means; that of crossings is of crossings + 1."""
    found: dict[str, list[tuple[int, float, float, float, float]]] = {tool: [] for tool in tools}
    for case in cases:
        for tool, draw in tools.items():
            drawing = draw(case)
            found[tool].append((*figures(case, drawing), drawing.run.seconds, drawing.run.cpu_seconds))
    for tool, rows in found.items():
        pairs = list(zip(rows, found["dot"], strict=True))
        crossings = statistics.geometric_mean((own[0] + 1) / (dot[0] + 1) for own, dot in pairs)
        size = statistics.geometric_mean(own[1] / dot[1] for own, dot in pairs)
        _, _, pierced, seconds, cpu = map(statistics.fmean, zip(*rows, strict=True))
        yield [name, tool, crossings, size, f"{pierced:.1%}", seconds, cpu]


def dag(count: int) -> Case:
    """Rows of 50 vertices, each with two edges from near vertices of the three rows before it."""
    rng, width = random.Random(count), 50
    edges = {
        ((head // width - back) * width + min(max(head % width + rng.randint(-4, 4), 0), width - 1), head)
        for head in range(count)
        for back in rng.choices([1, 2, 3], [6, 2, 1], k=2)
        if head // width >= back
    }
    names = rng.sample(range(count), count)
    return {
        "directed": True,
        "graph": {"direction": "down"},
        "nodes": [{"id": at, "width": 54, "height": 36} for at in range(count)],
        "edges": [{"source": names[a], "target": names[b]} for a, b in rng.sample(sorted(edges), len(edges))],
    }


def large(binary: str, counts: list[int]) -> Iterator[list[object]]:
    """dot draws only the first."""
    for count in counts:
        case = dag(count)
        tools = {"fary": partial(with_fary, binary), "dot": partial(with_graphviz, "dot")}
        for tool in tools if count == counts[0] else ["fary"]:
            drawing = tools[tool](case)
            crossings, size, pierced = figures(case, drawing)
            done = drawing.run
            yield [
                count,
                tool,
                crossings,
                size,
                f"{pierced:.1%}",
                done.seconds,
                done.cpu_seconds,
                done.megabytes,
            ]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("binary")
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--elk", type=Path, help="the node_modules folder that holds elkjs")
    parser.add_argument("--dags", help="the sizes of generated DAGs")
    args = parser.parse_intermixed_args()
    tools: dict[str, Callable[[Case], Drawing]] = {"fary": partial(with_fary, args.binary)}
    tools |= {program: partial(with_graphviz, program) for program in ("dot", "fdp")}
    if args.elk:
        tools["ELK"] = partial(with_elk, args.elk)
    if args.folders:
        sets = {
            at.name: [json.loads(p.read_text()) for p in sorted(at.glob("*.json"))] for at in args.folders
        }
        header = ["Cases", "Tool", "Crossings ÷ dot", "Size ÷ dot", "Pierced", "Seconds", "CPU seconds"]
        print_table(header, (row for name, cases in sets.items() for row in compare(name, cases, tools)))
    if args.dags:
        header = ["Vertices", "Tool", "Crossings", "Size", "Pierced", "Seconds", "CPU seconds", "MB"]
        print_table(header, large(args.binary, [int(count) for count in args.dags.split(",")]))


if __name__ == "__main__":
    main()
