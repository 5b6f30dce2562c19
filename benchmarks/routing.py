"""Routing among given boxes, beside `neato -n` in one run.

    routing.py BINARY [--boxes 1000,10000] [--timeout SECONDS]

The boxes stand on a jittered grid, and twice as many edges join boxes that are at most three cells apart.
Both programs write Graphviz's JSON, and the crossings are counted in that. Needs numpy.
"""

import argparse
import math
import random
from collections.abc import Iterator

from common import print_table, run
from rows import measured

CELL = (130, 100)
JITTER = 20
REACH = 3


def placed_graph(count: int) -> bytes:
    rng, side = random.Random(count), math.isqrt(count - 1) + 1
    lines = ['graph { node [shape=box, label="", fixedsize=true, height=0.5]']
    for box in range(count):
        x, y = (
            step * at + rng.randint(-JITTER, JITTER) for step, at in zip(CELL, divmod(box, side), strict=True)
        )
        lines.append(f'{box} [pos="{x},{y}", width={rng.choice([0.6, 0.8, 1])}]')
    edges: set[tuple[int, int]] = set()
    while len(edges) < 2 * count:
        one = rng.randrange(count)
        column, row = (at + rng.randint(-REACH, REACH) for at in divmod(one, side))
        if 0 <= row < side and one < column * side + row < count:
            edges.add((one, column * side + row))
    return "\n".join([*lines, *(f"{one} -- {two}" for one, two in sorted(edges)), "}"]).encode()


def rows(binary: str, counts: list[int], timeout: float) -> Iterator[list[object]]:
    """All run before anything is counted, as this script's memory would add to theirs."""
    tools = {"fary": [binary, "dot", "-Kneato"], "neato": ["neato"]}
    runs = [
        (
            count,
            kind,
            tool,
            run([*command, "-n", f"-Gsplines={kind}", "-Tjson0"], placed_graph(count), timeout, False),
        )
        for count in counts
        for kind in ("true", "ortho")
        for tool, command in tools.items()
    ]
    for count, kind, tool, done in runs:
        figures = measured(done) if done.status == 0 else None
        yield [count, kind, tool, figures[0] if figures else "no result", done.seconds, done.megabytes]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("binary")
    parser.add_argument("--boxes", default="1000,10000")
    parser.add_argument("--timeout", type=float, default=120)
    args = parser.parse_args()
    counts = [int(count) for count in args.boxes.split(",")]
    print_table(
        ["Boxes", "splines", "Tool", "Crossings", "Seconds", "MB"], rows(args.binary, counts, args.timeout)
    )


if __name__ == "__main__":
    main()
