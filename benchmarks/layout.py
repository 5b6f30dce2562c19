"""Compares `fary layout` with neato, sfdp, NetworkX and OGDF on crossings, stress, clearance and time.

    python benchmarks/layout.py target/release/fary SOURCE... [--peers neato,sfdp] [--each] [-- FARY OPTIONS]

A source is a folder of node-link JSON or a family of `layout_graphs.py`; sources joined by `+` form one set.
Every drawing is measured by `fary check`.
The peer `boxes` is fary itself, with a box of random size on every vertex.
"""

import argparse
import json
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from common import Run, print_table, run
from layout_graphs import Graph, Points, graphs
from peers import ogdf


@dataclass(frozen=True)
class Figures:
    """One tool on one graph. A curved drawing has no stress or clearance."""

    crossings: int
    seconds: float
    stress: float | None = None
    clearance: float | None = None
    near_share: float | None = None
    megabytes: float | None = None
    cpu_seconds: float | None = None


@dataclass(frozen=True)
class Tools:
    """The programs under comparison. Each method raises if its tool fails or takes too long."""

    binary: str
    options: list[str]
    timeout: float

    def measure(self, graph: Graph, points: Points, cost: Run | float) -> Figures:
        """Judges a drawing. `cost` is the run that made it, or only its seconds."""
        command = [self.binary, "check", "-", "--from", "json", "--to", "json"]
        found = json.loads(run(command, graph.as_json(points), timeout=3600, check=False).output)
        quality = found.get("stress"), found.get("clearance"), graph.near_share(points)
        if isinstance(cost, Run):
            # A child's peak starts at this script's size, so a smaller one cannot be seen.
            own = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
            megabytes = cost.megabytes if cost.megabytes > own else None
            return Figures(found["crossings"], cost.seconds, *quality, megabytes, cost.cpu_seconds)
        return Figures(found["crossings"], cost, *quality)

    def fary(self, graph: Graph, boxes: bool = False) -> Figures:
        command = [self.binary, "layout", "-", "--from", "json", "--quiet", *self.options]
        done = run(command, graph.as_json(boxes=boxes), self.timeout)
        points = [(node["x"], node["y"]) for node in json.loads(done.output)["nodes"]]
        return self.measure(graph, points, done)

    def graphviz(self, engine: str, graph: Graph) -> Figures:
        statements = [*map(str, range(graph.size)), *(f"{a}--{b}" for a, b in graph.edges)]
        source = "graph{node[shape=point];" + ";".join(statements) + "}"
        done = run([engine, "-Tplain"], source.encode(), self.timeout)
        rows = (line.split() for line in done.output.splitlines() if line.startswith(b"node"))
        return self.measure(graph, [(float(row[2]), float(row[3])) for row in rows], done)

    def networkx(self, graph: Graph) -> Figures:
        """Kamada–Kawai up to 1,500 vertices, and springs beyond."""
        import networkx

        networkx.kamada_kawai_layout(networkx.path_graph(3))  # Loads SciPy outside the timing.
        peer = networkx.empty_graph(graph.size)
        peer.add_edges_from(graph.edges)
        if graph.size > 10_000:
            raise RuntimeError("NetworkX takes time quadratic in the vertices")
        start = time.perf_counter()
        at = (
            networkx.kamada_kawai_layout(peer) if graph.size <= 1500 else networkx.spring_layout(peer, seed=1)
        )
        seconds = time.perf_counter() - start
        return self.measure(graph, [(float(at[v][0]), float(at[v][1])) for v in peer], seconds)

    def planarizer(self, graph: Graph) -> Figures:
        found = ogdf.planarize(graph.size, graph.edges, self.timeout)
        return Figures(found.crossings, found.seconds, megabytes=found.peak_bytes / 2**20)

    def by_name(self) -> dict[str, Callable[[Graph], Figures]]:
        return {
            "fary": self.fary,
            "boxes": lambda graph: self.fary(graph, boxes=True),
            "neato": lambda graph: self.graphviz("neato", graph),
            "sfdp": lambda graph: self.graphviz("sfdp", graph),
            "networkx": self.networkx,
            "ogdf": self.planarizer,
        }


def attempt(name: str, tool: Callable[[Graph], Figures], graph: Graph) -> Figures | None:
    """A peer that fails leaves a gap in the table; a failure of fary ends the run."""
    try:
        return tool(graph)
    except (OSError, RuntimeError, ogdf.PeerError, subprocess.SubprocessError) as error:
        if name in ("fary", "boxes"):
            raise
        print(f"{name} on {graph.name}: {error}", file=sys.stderr)
        return None


def summary(name: str, results: list[dict[str, Figures | None]]) -> list[object]:
    """A tool's row, over the graphs that it finished."""
    pairs = [(own, other) for row in results if (own := row["fary"]) and (other := row[name])]
    if not pairs:
        return [name, 0, *[None] * 11]

    def median(figure: str) -> float | None:
        values = [value for _, other in pairs if (value := getattr(other, figure)) is not None]
        return float(statistics.median(values)) if values else None

    def ratio(figure: str) -> float | None:
        both = [(getattr(own, figure), getattr(other, figure)) for own, other in pairs]
        ratios = [own / other for own, other in both if own and other]
        return statistics.geometric_mean(ratios) if ratios else None

    total = sum(other.crossings for _, other in pairs)
    return [
        name,
        len(pairs),
        total,
        sum(own.crossings for own, _ in pairs) / total if total else None,
        statistics.geometric_mean((own.crossings + 1) / (other.crossings + 1) for own, other in pairs),
        ratio("stress"),
        ratio("near_share"),
        ratio("seconds"),
        median("stress"),
        median("clearance"),
        statistics.mean(other.seconds for _, other in pairs),
        statistics.mean(other.cpu_seconds or other.seconds for _, other in pairs),
        max(other.megabytes or 0.0 for _, other in pairs) or None,
    ]


def main() -> None:
    words = sys.argv[1:]
    split = words.index("--") if "--" in words else len(words)
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("binary")
    parser.add_argument("sources", nargs="+", metavar="SOURCE")
    parser.add_argument("--peers", default="neato,sfdp,networkx,ogdf", help="default: %(default)s")
    parser.add_argument("--each", action="store_true", help="also print every graph's figures")
    parser.add_argument("--timeout", type=float, default=300, help="seconds for one program on one graph")
    args = parser.parse_args(words[:split])
    tools = Tools(args.binary, words[split + 1 :], args.timeout).by_name()
    names = ["fary", *filter(None, args.peers.split(","))]
    if unknown := set(names) - set(tools):
        parser.error(f"unknown peers: {', '.join(sorted(unknown))}")

    for source in args.sources:
        cases = [graph for part in source.split("+") for graph in graphs(part)]
        if not cases:
            parser.error(f"{source} holds no .json files")
        results = [{name: attempt(name, tools[name], graph) for name in names} for graph in cases]
        print(f"{Path(source).name}\n")
        if args.each:
            rows = (
                [
                    graph.name,
                    name,
                    found.crossings,
                    found.stress,
                    found.clearance,
                    found.near_share,
                    found.seconds,
                ]
                for graph, row in zip(cases, results, strict=True)
                for name, found in row.items()
                if found
            )
            print_table(["Graph", "Tool", "Crossings", "Stress", "Clearance", "Near share", "Seconds"], rows)
        header = ["Tool", "Graphs", "Crossings", "fary ÷ tool", "The same, geometric mean"]
        header += ["So for stress", "For near share", "For time"]
        header += ["Median stress", "Median clearance", "Mean seconds", "Mean CPU seconds", "Peak MB"]
        print_table(header, [summary(name, results) for name in names])


if __name__ == "__main__":
    main()
