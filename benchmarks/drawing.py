"""Readability and speed of fary's drawings, beside NetworkX's and OGDF's planar layouts.

Needs numpy, scipy, networkx and ogdf-wheel, and matplotlib for --figure. The figures of all drawings
are computed here, not by fary.
"""

import argparse
import json
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.spatial import Delaunay

from common import print_table, run
from peers import ogdf

Points = NDArray[np.float64]
Layout = Callable[[Any], tuple[Points, float]]
SIZES = (30, 100, 400)


def mesh(size: int, kept: float) -> Any:
    """A random spanning tree of a Delaunay mesh, and the share `kept` of its other edges."""
    whole = nx.empty_graph(size)
    for triangle in Delaunay(np.random.default_rng(size).random((size, 2))).simplices.tolist():
        nx.add_cycle(whole, triangle)
    rng = random.Random(size)
    nx.set_edge_attributes(whole, {edge: rng.random() for edge in whole.edges}, "weight")
    graph = nx.minimum_spanning_tree(whole)
    graph.add_edges_from(edge for edge in whole.edges if rng.random() < kept)
    return graph


def families() -> dict[str, list[Any]]:
    """Planar graphs on the vertices 0, 1, ..., with no embedding."""
    return {
        "Delaunay meshes": [mesh(size, 1) for size in SIZES],
        "thinned meshes": [mesh(size, kept) for size in SIZES for kept in (0.5, 0.15)],
        "spanning trees": [mesh(size, 0) for size in SIZES],
        "trees with hubs": [nx.barabasi_albert_graph(size, 1, seed=size) for size in SIZES],
        "grids": [nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side)) for side in (6, 10, 20)],
    }


def positions(answer: dict[str, Any]) -> Points:
    return np.array([(node["x"], node["y"]) for node in answer["nodes"]], dtype=float)


def with_fary(binary: Path, graph: Any) -> tuple[Points, float]:
    nodes = [{"id": vertex} for vertex in range(len(graph))]
    edges = [{"source": a, "target": b} for a, b in graph.edges]
    done = run(
        [binary, "layout", "-", "--from", "json"], json.dumps({"nodes": nodes, "edges": edges}).encode()
    )
    return positions(json.loads(done.output)), done.seconds


def with_networkx(graph: Any) -> tuple[Points, float]:
    start = time.perf_counter()
    places = nx.planar_layout(graph)
    return np.array([places[vertex] for vertex in range(len(graph))]), time.perf_counter() - start


def with_ogdf(name: ogdf.PlanarLayout, graph: Any) -> tuple[Points, float]:
    result = ogdf.planar_layout(len(graph), list(graph.edges), name)
    return np.array(result.points, dtype=float), result.seconds


def clearance(graph: Any, at: Points) -> float:
    """The least gap between a vertex and another vertex or edge, in units of diagonal / √n."""
    a, b = np.array([*graph.edges, *((vertex, vertex) for vertex in graph)]).T
    along = at[b] - at[a]
    squared = np.maximum((along**2).sum(1), 1e-300)

    def gap(vertex: int) -> float:
        offset = at[vertex] - at[a]
        share = np.clip((offset * along).sum(1) / squared, 0, 1)
        return float(np.hypot(*(offset - share[:, None] * along).T)[(a != vertex) & (b != vertex)].min())

    return float(min(map(gap, graph)) * np.sqrt(len(at)) / np.hypot(*np.ptp(at, axis=0)))


def stress(graph: Any, at: Points) -> float:
    """The mean of (distance / hops - 1)² over all pairs, at the best scale."""
    pairs = np.triu_indices(len(at), 1)
    hops = nx.floyd_warshall_numpy(graph, nodelist=range(len(at)), weight=None)[pairs]
    ratio = np.hypot(*(at[pairs[0]] - at[pairs[1]]).T) / hops
    return float(1 - ratio.mean() ** 2 / (ratio**2).mean())


def compare_layouts(layouts: dict[str, Layout]) -> None:
    graphs = families()

    def row(name: str) -> list[object]:
        cells, seconds = [], []
        for family in graphs.values():
            drawn = [(graph, *layouts[name](graph)) for graph in family]
            medians = [
                statistics.median(figure(g, at) for g, at, _ in drawn) for figure in (clearance, stress)
            ]
            cells.append("{:.3f} / {:.2f}".format(*medians))
            seconds += [taken for _, _, taken in drawn]
        return [name, *cells, 1000 * statistics.mean(seconds)]

    print_table(["Median clearance / stress", *graphs, "Mean ms"], map(row, layouts))


def insertion_row(binary: Path, folder: Path) -> list[object]:
    """A folder of node-link files whose `graph` names the ends `s` and `t`."""
    clearances, seconds, exact = [], [], 0
    for path in sorted(folder.glob("*.json")):
        ends = json.loads(path.read_text())["graph"]
        done = run([binary, "insert", path, str(ends["s"]), str(ends["t"])])
        answer = json.loads(done.output)
        index = {node["id"]: at for at, node in enumerate(answer["nodes"])}
        graph = nx.Graph((index[edge["source"]], index[edge["target"]]) for edge in answer["edges"])
        clearances.append(clearance(graph, positions(answer)))
        seconds.append(done.seconds)
        exact += any("exact" in node for node in answer["nodes"])
    return [folder.name, len(seconds), statistics.median(clearances), min(clearances), exact, max(seconds)]


def scale_rows(binary: Path, sizes: list[int]) -> Iterator[list[object]]:
    """The whole of `insert` on Delaunay meshes: reading, route, drawing, exact check and writing."""
    for size in sizes:
        with tempfile.TemporaryDirectory() as folder:
            given, bare, drawn = (Path(folder, name) for name in ("given.json", "bare.json", "drawn.json"))
            run([binary, "generate", "delaunay", str(size), "-o", given])
            ends = without_coordinates(given, bare)
            row: list[object] = [size]
            for path in (bare, given):
                done = run([binary, "insert", path, *ends, "-o", drawn], timeout=1800)
                row += [done.seconds, done.cpu_seconds, done.megabytes]
            yield row


def without_coordinates(source: Path, copy: Path) -> list[str]:
    """Copies a case and returns its ends. Another process does it, so that this one stays small."""
    script = (
        "import json, sys; case = json.load(open(sys.argv[1]));"
        "case['nodes'] = [{key: node[key] for key in ('id', 'clockwise')} for node in case['nodes']];"
        "open(sys.argv[2], 'w').write(json.dumps(case)); print(case['graph']['s'], case['graph']['t'])"
    )
    return run([sys.executable, "-c", script, source, copy]).output.decode().split()


def save_figure(layouts: dict[str, Layout], path: Path) -> None:
    from matplotlib.figure import Figure

    graphs = [families()["grids"][1], mesh(100, 1), mesh(100, 0.15), families()["trees with hubs"][1]]
    figure = Figure(figsize=(3 * len(graphs), 2.8 * len(layouts)), layout="constrained")
    for (name, layout), row in zip(layouts.items(), figure.subplots(len(layouts), len(graphs)), strict=True):
        for graph, axes in zip(graphs, row, strict=True):
            at, _ = layout(graph)
            nx.draw(graph, dict(enumerate(at)), axes, node_size=9, width=0.6, edge_color="#666666")
            axes.set_aspect("equal", adjustable="datalim")
        row[0].set_title(name, loc="left")
    figure.savefig(path, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("folders", nargs="*", type=Path, help="folders of insertion cases")
    parser.add_argument("--sizes", nargs="*", type=int, default=[100, 1_000, 10_000, 100_000])
    parser.add_argument("--figure", type=Path, help="draw some graphs side by side into this file, and stop")
    args = parser.parse_args()
    layouts: dict[str, Layout] = {"fary": partial(with_fary, args.binary), "NetworkX": with_networkx}
    layouts |= {f"OGDF {name}": partial(with_ogdf, name) for name in ogdf.PLANAR_LAYOUTS}
    if args.figure:
        shown = ("fary", "NetworkX", "OGDF planar-straight")
        save_figure({name: layouts[name] for name in shown}, args.figure)
        return
    compare_layouts(layouts)
    header = ["Cases", "Count", "Median clearance", "Least clearance", "In rationals", "Most seconds"]
    print_table(header, (insertion_row(args.binary, folder) for folder in args.folders))
    header = ["Vertices", "Seconds", "CPU seconds", "MB", "With coordinates: seconds", "CPU seconds", "MB"]
    print_table(header, scale_rows(args.binary, args.sizes))


if __name__ == "__main__":
    main()
