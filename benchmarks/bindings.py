"""Compare a call from Python with the same call from Rust. Needs the installed package.

Usage:
    cargo build --release --example layout
    python benchmarks/bindings.py target/release/examples/layout
"""

import argparse
import random
import time

import networkx as nx

import fary
from common import print_table, run

REPEATS = 7


def mesh(extra_edges: int) -> list[tuple[int, int]]:
    """A 25 × 40 grid with some long edges, numbered in the order of first mention as both sides need."""
    graph = nx.grid_2d_graph(25, 40)
    chooser = random.Random(0)
    graph.add_edges_from(tuple(chooser.sample(list(graph), 2)) for _ in range(extra_edges))
    numbers: dict[object, int] = {}
    return [
        (numbers.setdefault(a, len(numbers)), numbers.setdefault(b, len(numbers))) for a, b in graph.edges
    ]


def seconds_from_python(edges: list[tuple[int, int]]) -> float:
    started = time.perf_counter()
    fary.layout(edges)
    return time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("example", help="the built `layout` example")
    example = parser.parse_args().example
    rows = []
    for name, edges in (("planar", mesh(0)), ("not planar", mesh(5))):
        text = "".join(f"{a} {b}\n" for a, b in edges).encode()
        times = [
            (float(run([example], stdin=text).errors.split()[-2]), seconds_from_python(edges))
            for _ in range(REPEATS)
        ]
        rust, python = map(min, zip(*times, strict=True))
        rows.append([name, f"{rust:.3f}", f"{python:.3f}", f"{python / rust - 1:+.1%}"])
    print_table(["1,000 vertices", "Rust, s", "Python, s", "Overhead"], rows)


if __name__ == "__main__":
    main()
