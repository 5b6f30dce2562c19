"""Insertion over all embeddings, beside OGDF's VariableEmbeddingInserter, which finds only a curve.

    python benchmarks/free.py target/release/fary [FOLDER_OF_CASES ...] [OPTIONS]

Times both on large graphs with many separation pairs, and checks on small ones that both find the same
fewest crossings of a curve. Exits with status 1 if they ever disagree.
Needs ogdf-wheel, NumPy and SciPy.
"""

import argparse
import json
import multiprocessing
import random
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from common import Run, print_table, run
from peers import ogdf

Edge = tuple[int, int]
PIECE_VERTICES = 14
REPEATS = 3


@dataclass(frozen=True)
class Case:
    """A connected planar graph, and an edge that it lacks."""

    vertex_count: int
    edges: list[Edge]
    s: int
    t: int

    def edge_list(self) -> str:
        return "".join(f"{a} {b}\n" for a, b in self.edges)


def glue_piece(edges: list[Edge], poles: Edge, first: int, rng: random.Random) -> None:
    """Adds a deep planar 3-tree, with the new vertices from `first` on, beside an edge."""
    face = [*poles, first]
    edges += [(pole, first) for pole in poles]
    for vertex in range(first + 1, first + PIECE_VERTICES - 2):
        edges += [(corner, vertex) for corner in face]
        face[rng.randrange(3)] = vertex


def glued(size: int, rng: random.Random, choose: Callable[[list[Edge]], Edge]) -> Case:
    edges = [(0, 1)]
    firsts = range(2, size, PIECE_VERTICES - 2)
    for first in firsts:
        glue_piece(edges, choose(edges), first, rng)
    vertex_count = firsts[-1] + PIECE_VERTICES - 2
    return Case(vertex_count, edges, PIECE_VERTICES - 1, vertex_count - 1)


def chain(size: int, rng: random.Random) -> Case:
    """Each piece is glued deep inside the one before, so that the route passes through all."""
    return glued(size, rng, lambda edges: rng.choice(edges[-9:-3] or edges))


def bush(size: int, rng: random.Random) -> Case:
    """Each piece is glued to any edge, so that most lie off the route."""
    return glued(size, rng, rng.choice)


def thinned_mesh(size: int, rng: random.Random) -> Case:
    """A random spanning tree of a Delaunay mesh, and 45% of its other edges."""
    from scipy.spatial import Delaunay  # type: ignore[import-untyped, unused-ignore]

    points = sorted((rng.random(), rng.random()) for _ in range(size))
    starts, neighbours = (array.tolist() for array in Delaunay(points).vertex_neighbor_vertices)
    edges = [(a, b) for a in range(size) for b in sorted(neighbours[starts[a] : starts[a + 1]]) if a < b]
    rng.shuffle(edges)
    leader = list(range(size))

    def find(vertex: int) -> int:
        while leader[vertex] != vertex:
            leader[vertex] = leader[leader[vertex]]
            vertex = leader[vertex]
        return vertex

    kept = []
    for a, b in edges:
        low, high = sorted((find(a), find(b)))
        if low != high or rng.random() < 0.45:
            leader[high] = low
            kept.append((a, b))
    s, t = (
        min(range(size), key=lambda v: abs(points[v][0] - x) + abs(points[v][1] - 0.5)) for x in (0.3, 0.7)
    )
    return Case(size, sorted(edge for edge in kept if edge != (s, t)), s, t)


FAMILIES = {"chain": chain, "bush": bush, "thinned-mesh": thinned_mesh}


def insert(binary: Path, file: Path, ends: Edge) -> tuple[dict[str, Any], Run]:
    """The answer's `graph` object, without the long lists in and beside it, and the run."""
    command = [str(binary), "insert", str(file), *map(str, ends), "--embedding", "free", "--no-drawing"]
    done = run([*command, "--threads", "1", "--timings"])
    start = done.output.index(b"{", done.output.rindex(b'"graph"'))
    report, _ = json.JSONDecoder().raw_decode(done.output[start:].decode())
    del report["crossed"]
    return report, done


def read_case(path: Path) -> Case:
    data = json.loads(path.read_text())
    index = {node["id"]: at for at, node in enumerate(data["nodes"])}
    edges = [(index[edge["source"]], index[edge["target"]]) for edge in data["edges"]]
    return Case(len(index), edges, index[data["graph"]["s"]], index[data["graph"]["t"]])


def cross_check(binary: Path, name: str, cases: list[Case], file: Path) -> list[object]:
    """A row of counts, with the disagreements last."""
    proven = gaps = disagreements = 0
    for case in cases:
        file.write_text(case.edge_list())
        line, _ = insert(binary, file, (case.s, case.t))
        curve = ogdf.insert_free(case.vertex_count, case.edges, case.s, case.t).crossings
        proven += line["optimal"]
        gaps += line["crossings"] > curve
        disagreements += line["curved"] != curve
    return [name, len(cases), proven, gaps, disagreements]


def prepare(family: str, size: int, file: Path, with_peer: bool) -> tuple[Edge, ogdf.Result | None]:
    """Writes a graph and runs OGDF on it. In a process of its own, it adds nothing to fary's memory."""
    case = FAMILIES[family](size, random.Random(1))
    file.write_text(case.edge_list())
    runs = (ogdf.insert_free(case.vertex_count, case.edges, case.s, case.t) for _ in range(REPEATS))
    return (case.s, case.t), min(runs, key=lambda result: result.seconds) if with_peer else None


def timings(binary: Path, families: list[str], vertices: int, file: Path) -> Iterator[list[object]]:
    for family in families:
        before = None
        for size in (vertices // 10, vertices, vertices * 10):
            with multiprocessing.Pool(1) as pool:
                ends, peer = pool.apply(prepare, (family, size, file, size <= vertices))
            runs = (insert(binary, file, ends) for _ in range(REPEATS))
            figures = ((done.seconds, done.megabytes, report) for report, done in runs)
            seconds, megabytes, report = min(figures, key=lambda figure: figure[0])
            if peer and peer.crossings != report["curved"]:
                sys.exit(f"{family}, {size}: OGDF's curve has {peer.crossings}, ours {report['curved']}")
            line = f"{report['crossings']:,}" + ("" if report["optimal"] else ", not proven")
            ours = [report["seconds"]["route"], seconds, before and seconds / before, megabytes]
            theirs = [peer.seconds, peer.peak_bytes / 2**20] if peer else [None, None]
            yield [family, size, report["curved"], line, *ours, *theirs]
            before = seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("folders", type=Path, nargs="*", help="node-link JSON with `s` and `t` in `graph`")
    parser.add_argument("--vertices", type=int, default=100_000, help="the middle of the three timed sizes")
    parser.add_argument("--graphs", type=int, default=100, help="small graphs to cross-check in each family")
    parser.add_argument(
        "--timed", nargs="*", choices=FAMILIES, default=list(FAMILIES), help="families to time"
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "graph.txt"
        header = ["Graph", "Vertices", "Curve", "Line", "Route, s", "Process, s", "Growth", "MB"]
        timed = timings(arguments.binary, arguments.timed, arguments.vertices, file)
        print_table([*header, "OGDF, s", "OGDF, MB"], timed)
        rng = random.Random(2)
        groups = {path.name: list(map(read_case, sorted(path.glob("*.json")))) for path in arguments.folders}
        for name, family in FAMILIES.items():
            groups[name] = [family(rng.randint(200, 2000), rng) for _ in range(arguments.graphs)]
        rows = [cross_check(arguments.binary, name, cases, file) for name, cases in groups.items()]
    print_table(["Graphs", "Count", "Proven optimal", "Line above curve", "Curve differs from OGDF's"], rows)
    sys.exit(any(row[-1] for row in rows))


if __name__ == "__main__":
    main()
