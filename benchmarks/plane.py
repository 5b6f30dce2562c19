"""Faces and duals beside NetworkX, and how many random graphs `--prove` settles.

    plane.py BINARY faces [--vertices 100000,1000000]
    plane.py BINARY proofs [--graphs 100] [--seed 777] [--seconds 10]

`faces` takes a triangulated grid without coordinates. fary's time is that of the whole command, from an edge
list to JSON. NetworkX's is that of `check_planarity` and the walk round the faces alone. Needs networkx.
"""

import argparse
import csv
import math
import random
import time
from collections.abc import Iterator

import networkx as nx

from common import print_table, run


def mesh(vertices: int) -> list[tuple[int, int]]:
    side = math.isqrt(vertices)
    steps = [(0, 1), (1, 0), (1, 1)]
    cells = ((row, column) for row in range(side) for column in range(side))
    return [
        (row * side + column, (row + down) * side + column + right)
        for row, column in cells
        for down, right in steps
        if max(row + down, column + right) < side
    ]


def networkx_seconds(edges: list[tuple[int, int]]) -> float:
    graph, start = nx.Graph(edges), time.process_time()
    embedding = nx.check_planarity(graph)[1]
    assert isinstance(embedding, nx.PlanarEmbedding)
    seen: set[tuple[int, int]] = set()
    faces = [embedding.traverse_face(a, b, seen) for a, b in embedding.edges if (a, b) not in seen]
    assert len(faces) == len(edges) - len(graph) + 2
    return time.process_time() - start


def face_rows(binary: str, counts: list[int]) -> Iterator[list[object]]:
    for count in counts:
        edges = mesh(count)
        text = "".join(f"{a} {b}\n" for a, b in edges).encode()
        commands = (["check", "-", "--list-faces", "--to", "json"], ["dual", "-"])
        own = [run([binary, *command], text).cpu_seconds for command in commands]
        yield [count, *own, networkx_seconds(edges)]


def proof_row(binary: str, count: int, seed: int, seconds: float) -> list[object]:
    rng = random.Random(seed)
    graphs = [
        nx.gnm_random_graph(rng.randint(9, 14), rng.randint(22, 32), rng.randrange(10**9))
        for _ in range(count)
    ]
    text = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)
    done = run(
        [binary, "layout", "-", "--prove", f"--time-limit={seconds}", "--to=table"], text, count * seconds
    )
    rows = list(csv.DictReader(done.output.decode().splitlines()))
    return [count, sum(row["optimal"] == "true" for row in rows), done.cpu_seconds]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("binary")
    parser.add_argument("part", choices=["faces", "proofs"])
    parser.add_argument("--vertices", default="100000,1000000")
    parser.add_argument("--graphs", type=int, default=100)
    parser.add_argument("--seed", type=int, default=777)
    parser.add_argument("--seconds", type=float, default=10)
    args = parser.parse_args()
    if args.part == "faces":
        counts = [int(count) for count in args.vertices.split(",")]
        print_table(
            ["Vertices", "Faces, CPU s", "Dual, CPU s", "NetworkX, CPU s"], face_rows(args.binary, counts)
        )
    else:
        print_table(
            ["Graphs", "Proven", "CPU s"], [proof_row(args.binary, args.graphs, args.seed, args.seconds)]
        )


if __name__ == "__main__":
    main()
