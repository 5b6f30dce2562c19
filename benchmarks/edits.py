"""Layouts with --previous beside fresh ones, in one run.

    edits.py BINARY [--sizes 100,1000] [--series 50] [FOLDER...] [--beside-dot FOLDER...]

A folder holds node-link JSON. Each graph in it gets a new leaf and a new edge between two vertices that
are two or three steps apart. `--sizes` generates flows, which are drawn in rows and with straight edges, and
networks. Each gets one edit, and then a series of them, each on the output of the one before.
`--beside-dot` edits DOT files, which Graphviz's dot then draws afresh.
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

from common import dot_files, graphviz_json, print_table, run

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


def places(json0: bytes) -> dict[str, complex]:
    objects = graphviz_json(json0).get("objects", [])
    return {own["name"]: complex(*map(float, own["pos"].split(","))) for own in objects if "pos" in own}


def mean_move(before: dict[str, complex], after: dict[str, complex]) -> float:
    """In points, and without the shift of the picture as a whole."""
    moves = [after[name] - at for name, at in before.items()]
    shift = sum(moves) / len(moves)
    return statistics.mean(abs(move - shift) for move in moves)


def places_by_dot(text: bytes) -> dict[str, complex]:
    """Empty if dot refuses the file."""
    done = run(["dot", "-Tjson0"], text, check=False)
    return places(done.output) if done.status == 0 else {}


def moves_beside_dot(binary: str, path: Path, scratch: str) -> Iterator[tuple[float, float]]:
    """How far fary and dot move the old vertices for a new leaf, and then for a new edge in its place."""
    text, previous = path.read_bytes(), Path(scratch, "previous.json")
    drawn = run([binary, "dot", "-Tjson0"], text).output
    previous.write_bytes(drawn)
    ours, theirs = places(drawn), places_by_dot(text)
    names = [name for name in sorted(ours.keys() & theirs.keys()) if '"' not in name]
    if len(names) < 2:
        return
    tail, head = random.Random(path.stem).sample(names, 2)
    arrow = "->" if graphviz_json(drawn)["directed"] else "--"
    body = text.rpartition(b"}")[0]
    for end in ("new leaf", head):
        edited = body + f'"{tail}" {arrow} "{end}" }}'.encode()
        steady = run([binary, "dot", "-Tjson0", "--previous", previous], edited).output
        if fresh := places_by_dot(edited):
            yield mean_move(ours, places(steady)), mean_move(theirs, fresh)


def dot_row(binary: str, folder: Path, scratch: str) -> list[object]:
    moves = [pair for path in dot_files(folder) for pair in moves_beside_dot(binary, path, scratch)]
    return [folder.name, len(moves), *map(statistics.mean, zip(*moves, strict=True))]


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
    parser.add_argument("--beside-dot", nargs="+", type=Path, metavar="FOLDER", help="folders of DOT files")
    parser.add_argument("--sizes", help="the numbers of vertices of generated graphs")
    parser.add_argument("--series", type=int, default=50, help="the number of edits in a row")
    args = parser.parse_intermixed_args()
    with tempfile.TemporaryDirectory() as scratch:
        if args.folders:
            program = Program(args.binary, [], scratch)
            header = ["Cases", "Files", "Share moved", "At most", "Crossings ÷ fresh"]
            print_table(header, (folder_row(program, folder) for folder in args.folders))
        if args.beside_dot:
            header = ["Cases", "Edits", "Mean move, points", "Of dot"]
            print_table(header, (dot_row(args.binary, folder, scratch) for folder in args.beside_dot))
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
