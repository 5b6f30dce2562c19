"""How little `insert --move few` changes a drawing, and how long it takes, beside `--embedding drawn`.

    python benchmarks/moves.py target/release/fary [--peer BINARY] [--sizes N ...]

The peer is `--embedding drawn` of another build of fary, or else of the same. Each row is a Delaunay mesh
with pairs of vertices a few edges apart. Last comes a long route past two hubs, at two sizes.
"""

import argparse
import json
import math
import random
import statistics
from collections.abc import Iterator
from typing import Any

import networkx as nx

from common import print_table, run

Json = dict[str, Any]
PAIRS = 6
HOPS = 6


def places(document: Json) -> list[tuple[float, float]]:
    return [(node["x"], node["y"]) for node in document["nodes"]]


def nearby_pairs(mesh: Json) -> Iterator[tuple[int, int]]:
    graph, rng = nx.Graph((edge["source"], edge["target"]) for edge in mesh["edges"]), random.Random(1)
    for source in rng.sample(sorted(graph), PAIRS):
        hops = nx.single_source_shortest_path_length(graph, source, HOPS)
        yield source, rng.choice([vertex for vertex in hops if hops[vertex] == max(hops.values())])


def mesh_rows(binary: str, peer: str, size: int) -> Iterator[list[object]]:
    text = run([binary, "generate", "delaunay", str(size), "--seed", "1"]).output
    mesh = json.loads(text)
    given, pairs = places(mesh), list(nearby_pairs(mesh))
    edge = statistics.median(math.dist(given[own["source"]], given[own["target"]]) for own in mesh["edges"])
    for program, options in ((binary, ["--move", "few"]), (peer, ["--embedding", "drawn"])):
        seconds, crossings, moves = [], 0, []
        for source, target in pairs:
            done = run([program, "insert", "-", str(source), str(target), *options], stdin=text)
            answer = json.loads(done.output)
            seconds.append(done.seconds)
            crossings += answer["graph"]["crossings"]
            moves += [math.dist(a, b) / edge for a, b in zip(given, places(answer), strict=True) if a != b]
        moved, longest = len(moves) / len(pairs), max(moves, default=0.0)
        yield [size, " ".join(options), crossings, moved, longest, statistics.mean(seconds), max(seconds)]


def seconds_past_hubs(binary: str, count: int) -> float:
    """The CPU time for K2,n and a pair that is half of it apart."""
    nodes: list[Json] = [{"id": 0, "x": 0, "y": 1000}, {"id": 1, "x": 0, "y": -1000}]
    nodes += [{"id": v, "x": v - count / 2 + 0.25, "y": 0} for v in range(2, count)]
    text = json.dumps({"nodes": nodes, "edges": [[hub, v] for v in range(2, count) for hub in (0, 1)]})
    ends = [str(count // 4), str(3 * count // 4)]
    return run([binary, "insert", "-", *ends, "--time-limit", "0.3"], stdin=text.encode()).cpu_seconds


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("binary")
    parser.add_argument("--peer")
    parser.add_argument("--sizes", type=int, nargs="+", default=[1000, 100_000])
    args = parser.parse_args()
    peer = args.peer or args.binary
    print_table(
        ["Vertices", "Option", "Crossings", "Mean moved", "Longest move, in edges", "Mean s", "Most s"],
        (row for size in args.sizes for row in mesh_rows(args.binary, peer, size)),
    )
    print_table(
        ["Vertices beside two hubs", "CPU s", "The peer's"],
        (
            [count, *(seconds_past_hubs(own, count) for own in (args.binary, peer))]
            for count in (5000, 50_000)
        ),
    )


if __name__ == "__main__":
    main()
