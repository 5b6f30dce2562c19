"""Layouts with --previous beside fresh ones, in one run.

    edits.py BINARY [--sizes 100,1000] [--series 50] [FOLDER...]

A folder holds node-link JSON. Each graph in it gets a new leaf and a new edge between two vertices that
are two or three steps apart. `--sizes` generates flows, which are drawn in rows and with straight edges, and
networks. Each gets one edit, and then a series of them, each on the output of the one before.
"""

import argparse
import copy
import json
import random
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from common import print_table, run

Case = dict[str, Any]
# In a generated graph, the parents of a vertex are among so many before it.
WINDOW = 100
KINDS = {
    "Rows": ["--direction", "down", "--edges", "curved"],
    "Straight flow": ["--direction", "down"],
    "Network": [],
}


class Program:
    def __init__(self, binary: str, flags: list[str], folder: str) -> None:
        self.command, self.previous = [binary, "layout", "-", *flags], Path(folder, "previous.json")

    def draw(self, case: Case, previous: Case | None = None) -> tuple[Case, float]:
        """The drawing, and the CPU seconds of the whole command."""
        flags = []
        if previous is not None:
            self.previous.write_text(json.dumps(previous, separators=(",", ":")))
            flags = ["--previous", str(self.previous)]
        done = run([*self.command, *flags], json.dumps(case).encode())
        return json.loads(done.output), done.cpu_seconds


def generated(count: int, has_boxes: bool) -> Case:
    rng, edges = random.Random(count), []
    for head in range(1, count):
        window = range(max(0, head - min(WINDOW, count // 10)), head)
        tails = {rng.choice(window) for _ in range(rng.choice([1, 2]))}
        edges += [{"source": tail, "target": head} for tail in sorted(tails)]
    size = {"width": 54, "height": 36} if has_boxes else {}
    return {"directed": has_boxes, "nodes": [{"id": at, **size} for at in range(count)], "edges": edges}


def with_leaf(case: Case, rng: random.Random) -> Case:
    case, parent = copy.deepcopy(case), rng.choice(case["nodes"])
    case["nodes"].append({**parent, "id": f"new {len(case['nodes'])}"})
    case["edges"].append({"source": parent["id"], "target": case["nodes"][-1]["id"]})
    return case


def with_edge(case: Case, rng: random.Random) -> Case:
    """It runs from the vertex that is listed first, so a generated flow stays acyclic."""
    places = {node["id"]: place for place, node in enumerate(case["nodes"])}
    neighbours: dict[Any, list[Any]] = {id: [] for id in places}
    for edge in case["edges"]:
        neighbours[edge["source"]].append(edge["target"])
        neighbours[edge["target"]].append(edge["source"])
    for _ in range(1000):
        start = end = rng.choice(list(places))
        for _ in range(rng.choice([2, 3])):
            end = rng.choice(neighbours[end] or [end])
        if end != start and end not in neighbours[start]:
            source, target = sorted([start, end], key=places.__getitem__)
            return {**case, "edges": [*case["edges"], {"source": source, "target": target}]}
    return case


def crossings_ratio(steady: Case, fresh: Case) -> float:
    return float((steady["graph"]["crossings"] + 1) / (fresh["graph"]["crossings"] + 1))


def folder_row(program: Program, folder: Path) -> list[object]:
    shares, ratios = [], []
    for path in sorted(folder.glob("*.json")):
        case, rng = json.loads(path.read_text()), random.Random(path.stem)
        edited = with_edge(with_leaf(case, rng), rng)
        after = program.draw(edited, program.draw(case)[0])[0]
        shares.append(after["graph"]["moved"] / len(case["nodes"]))
        ratios.append(crossings_ratio(after, program.draw(edited)[0]))
    return [folder.name, len(shares), statistics.mean(shares), max(shares), statistics.geometric_mean(ratios)]


def generated_row(program: Program, case: Case, series: int) -> Iterator[object]:
    rng = random.Random(0)
    drawing, fresh_seconds = program.draw(case)
    seconds, moved = [], []
    for step in range(series):
        case = [with_leaf, with_edge][step % 2](case, rng)
        drawing, own = program.draw(case, drawing)
        seconds.append(own)
        moved.append(drawing["graph"]["moved"])
    edit_seconds = statistics.median(seconds)
    yield from [fresh_seconds, edit_seconds, edit_seconds / fresh_seconds, float(statistics.median(moved))]
    yield crossings_ratio(drawing, program.draw(case)[0])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("binary")
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--sizes", help="the numbers of vertices of generated graphs")
    parser.add_argument("--series", type=int, default=50, help="the number of edits in a row")
    args = parser.parse_intermixed_args()
    with tempfile.TemporaryDirectory() as scratch:
        if args.folders:
            program = Program(args.binary, [], scratch)
            header = ["Cases", "Files", "Share moved", "At most", "Crossings ÷ fresh"]
            print_table(header, (folder_row(program, folder) for folder in args.folders))
        if args.sizes:
            header = [
                "Kind",
                "Vertices",
                "Fresh, CPU seconds",
                "An edit",
                "Ratio",
                "Moved",
                "Crossings ÷ fresh",
            ]
            rows = (
                [
                    kind,
                    size,
                    *generated_row(
                        Program(args.binary, flags, scratch), generated(size, bool(flags)), args.series
                    ),
                ]
                for size in map(int, args.sizes.split(","))
                for kind, flags in KINDS.items()
            )
            print_table(header, rows)


if __name__ == "__main__":
    main()
