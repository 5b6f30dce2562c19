"""Rows beside Graphviz's dot, in one run.

    rows.py BINARY [--dags 1000,2000,20000] [FOLDER...]

A folder holds DOT files, or the cases of diagrams.py. Both programs write Graphviz's JSON, and the figures
are taken from that. Needs numpy.
"""

import argparse
import json
import random
import statistics
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from common import Run, dot_files, graphviz_json, print_table, run
from diagrams import Array, as_dot, cross, numbers, spline_points

# In a generated DAG, the parents of a vertex are among so many before it.
WINDOW = 100
# Edges that meet at a vertex often touch beside it. So near a tip, in points, no crossing counts.
TIP = 15
# Crossings, size, ink and CPU seconds.
Figures = tuple[int, float, float, float]


def crossing_points(lines: list[Array]) -> int:
    edge_of = np.array([at for at, line in enumerate(lines) for _ in line[1:]])
    tails, heads = np.vstack([line[:-1] for line in lines]), np.vstack([line[1:] for line in lines])
    lows, highs = np.minimum(tails, heads), np.maximum(tails, heads)
    count = 0
    for edge, line in enumerate(lines):
        near = (edge_of > edge) & (lows <= line.max(0)).all(1) & (line.min(0) <= highs).all(1)
        a, b, c, d = line[:-1, None], line[1:, None], tails[near], heads[near]
        before, after = cross(d - c, a - c), cross(d - c, b - c)
        hits = ((cross(b - a, c - a) > 0) != (cross(b - a, d - a) > 0)) & ((before > 0) != (after > 0))
        pieces, share = np.nonzero(hits)[0], before[hits] / (before[hits] - after[hits])
        points = line[pieces] + (line[pieces + 1] - line[pieces]) * share[:, None]
        count += int((np.linalg.norm(points[:, None] - line[[0, -1]], axis=2).min(1) > TIP).sum())
    return count


def measured(done: Run) -> Figures | None:
    """None for a picture without an edge between two vertices."""
    answer = graphviz_json(done.output)
    edges = [e for e in answer.get("edges", []) if "pos" in e and "invis" not in e.get("style", "")]
    if all(edge["tail"] == edge["head"] for edge in edges):
        return None
    lines = [spline_points(edge["pos"].split(";")[0]) for edge in edges]
    left, bottom, right, top = numbers(answer["bb"])
    size = max((right - left) / 1.6, top - bottom)
    ink = sum(np.hypot(*np.diff(line, axis=0).T).sum() for line in lines)
    return crossing_points(lines), size, ink, done.cpu_seconds


def ratios(binary: str, name: str, texts: list[bytes]) -> list[object]:
    """Geometric means; that of crossings is of crossings + 1. Files that dot refuses are left out."""
    pairs = []
    for text in texts:
        peer = run(["dot", "-Tjson0"], text, check=False)
        theirs = measured(peer) if peer.status == 0 and peer.output else None
        if theirs and (ours := measured(run([binary, "dot", "-Tjson0"], text))):
            pairs.append((ours, theirs))
    means = [
        statistics.geometric_mean((ours[at] + plus) / (theirs[at] + plus) for ours, theirs in pairs)
        for at, plus in enumerate([1, 0, 1, 0])
    ]
    return [name, len(pairs), *means, sum(ours[0] > theirs[0] for ours, theirs in pairs)]


def texts_in(folder: Path) -> list[bytes]:
    files = [path.read_bytes() for path in dot_files(folder)]
    return files + [as_dot(json.loads(path.read_text())) for path in sorted(folder.glob("*.json"))]


def dag(count: int) -> bytes:
    rng, edges = random.Random(count), []
    for head in range(1, count):
        tails = {rng.randrange(max(0, head - WINDOW), head) for _ in range(rng.choice([1, 2]))}
        edges += [f"{tail} -> {head}" for tail in sorted(tails)]
    return "\n".join(["digraph {", *edges, "}"]).encode()


def large(binary: str, counts: list[int]) -> Iterator[list[object]]:
    """All run before anything is counted, as this script's memory would add to theirs."""
    tools = {"fary": [binary, "dot", "-Tjson0"], "dot": ["dot", "-Tjson0"]}
    runs = [(count, tool, run(command, dag(count))) for count in counts for tool, command in tools.items()]
    for count, tool, done in runs:
        crossings, size, *_ = measured(done) or (0, 0)
        yield [count, tool, crossings, size, done.seconds, done.cpu_seconds, done.megabytes]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("binary")
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--dags", help="the sizes of generated DAGs")
    args = parser.parse_intermixed_args()
    if args.dags:
        header = ["Vertices", "Tool", "Crossings", "Size", "Seconds", "CPU seconds", "MB"]
        print_table(header, large(args.binary, [int(count) for count in args.dags.split(",")]))
    if args.folders:
        header = ["Cases", "Files", "Crossings", "Size", "Ink", "CPU", "Files with more crossings"]
        print_table(header, (ratios(args.binary, at.name, texts_in(at)) for at in args.folders))


if __name__ == "__main__":
    main()
