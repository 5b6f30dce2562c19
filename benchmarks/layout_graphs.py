"""The graphs of the layout benchmark: read from a folder of node-link JSON, or generated.

| Source | Graphs |
|---|---|
| `classics` | NetworkX's karate club, Les Misérables and Davis graphs |
| `networks:COUNT` | Caveman, planted-partition and small-world graphs |
| `sparse:COUNT` | Random trees with a third more edges |
| `held-out:COUNT` | Cubic, geometric and scale-free graphs. Never tune on these |
| `road:VERTICES`, `complete:VERTICES`, `random:VERTICES:EDGES` | One graph |
"""

import itertools
import json
import random
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import networkx

Edges = list[tuple[int, int]]
Points = list[tuple[float, float]]


@dataclass(frozen=True)
class Graph:
    """A simple graph on the vertices below `size`."""

    name: str
    size: int
    edges: Edges

    def as_json(self, points: Points | None = None, boxes: bool = False) -> bytes:
        nodes: list[dict[str, float]] = [{"id": vertex} for vertex in range(self.size)]
        for node, (x, y) in zip(nodes, points or [], strict=False):
            node.update(x=x, y=y)
        rng = random.Random(1)
        for node in nodes if boxes else []:
            node.update(width=30 + 120 * rng.random() * rng.random(), height=20 + 30 * rng.random())
        edges = [{"source": a, "target": b} for a, b in self.edges]
        return json.dumps({"nodes": nodes, "edges": edges}).encode()

    def near_share(self, points: Points) -> float:
        """The mean share of a vertex's d neighbours that are among the d vertices nearest to it."""
        import numpy
        from scipy.spatial import KDTree

        neighbours: list[set[int]] = [set() for _ in points]
        for a, b in self.edges:
            neighbours[a].add(b)
            neighbours[b].add(a)
        tree, shares = KDTree(points), []
        for degree in {len(own) for own in neighbours} - {0}:
            vertices = [vertex for vertex, own in enumerate(neighbours) if len(own) == degree]
            nearest = numpy.asarray(tree.query(tree.data[vertices], degree + 1)[1])
            shares += [
                len(neighbours[v] & set(row)) / degree
                for v, row in zip(vertices, nearest.tolist(), strict=True)
            ]
        return sum(shares) / len(shares)


def simple(name: str, size: int, edges: Edges) -> Graph:
    return Graph(name, size, sorted({(min(edge), max(edge)) for edge in edges if edge[0] != edge[1]}))


def read(path: Path) -> Graph:
    document = json.loads(path.read_text())
    number = {node["id"]: at for at, node in enumerate(document["nodes"])}
    links = document.get("edges", document.get("links", []))
    return simple(
        path.stem, len(number), [(number[link["source"]], number[link["target"]]) for link in links]
    )


def road(size: int, rng: random.Random) -> Edges:
    """A spanning tree of a Delaunay mesh, a quarter of the mesh's edges, and 1% short edges across them."""
    import networkx
    import numpy
    from scipy.spatial import Delaunay, KDTree

    points = [(rng.random(), rng.random()) for _ in range(size)]
    mesh: networkx.Graph[int] = networkx.Graph()
    for a, b, c in Delaunay(points).simplices.tolist():
        mesh.add_weighted_edges_from((u, v, rng.random()) for u, v in ((a, b), (b, c), (c, a)))
    edges = [*networkx.minimum_spanning_tree(mesh).edges, *(e for e in mesh.edges if rng.random() < 0.25)]
    near = KDTree(points)
    for start in rng.sample(range(size), len(edges) // 100):
        edges.append((start, int(numpy.ravel(near.query(points[start], 30)[1])[rng.randrange(10, 30)])))
    return edges


def converted(name: str, graph: "networkx.Graph[Any]") -> Graph:
    """The largest component."""
    import networkx

    members = max(networkx.connected_components(graph), key=len)
    number = {vertex: at for at, vertex in enumerate(v for v in graph if v in members)}
    return simple(name, len(number), [(number[a], number[b]) for a, b in graph.edges if a in number])


def classics() -> Iterator[Graph]:
    import networkx

    yield converted("karate", networkx.karate_club_graph())
    yield converted("les-miserables", networkx.les_miserables_graph())
    yield converted("davis", networkx.davis_southern_women_graph())


def networks(count: int) -> Iterator[Graph]:
    """`count` graphs of each kind, of growing size."""
    import networkx as nx

    for seed in range(count):
        groups = 6 + 3 * seed
        yield converted(f"caveman-{seed}", nx.relaxed_caveman_graph(groups, 8, 0.1, seed=seed))
        partition = nx.planted_partition_graph(groups - 2, 20, 0.3, 0.06 / groups, seed=seed)
        yield converted(f"partition-{seed}", partition)
        yield converted(
            f"small-world-{seed}", nx.watts_strogatz_graph(16 * groups, 4 + seed % 2 * 2, 0.1, seed=seed)
        )


def held_out(count: int) -> Iterator[Graph]:
    """`count` graphs of each kind, of growing size."""
    import networkx as nx

    for seed in range(count):
        size = 30 + 10 * seed
        yield converted(f"cubic-{seed}", nx.random_regular_graph(3, size, seed=seed))
        yield converted(f"geometric-{seed}", nx.random_geometric_graph(size, 1.5 / size**0.5, seed=seed))
        yield converted(f"scale-free-{seed}", nx.dual_barabasi_albert_graph(size, 1, 2, 0.5, seed=seed))


def sparse(number: int, rng: random.Random) -> Graph:
    """A random tree of 30 to 100 vertices with a third more edges, about as dense as a Rome graph."""
    size = rng.randrange(30, 101)
    tree = [(rng.randrange(vertex), vertex) for vertex in range(1, size)]
    extra = [(rng.randrange(size), rng.randrange(size)) for _ in range(size // 3)]
    return simple(f"sparse-{number}", size, tree + extra)


def graphs(source: str) -> Iterator[Graph]:
    rng = random.Random(1)
    match source.split(":"):
        case ["road", size]:
            yield simple(source, int(size), road(int(size), rng))
        case ["complete", size]:
            yield simple(source, int(size), list(itertools.combinations(range(int(size)), 2)))
        case ["random", size, count]:
            pairs = [(rng.randrange(int(size)), rng.randrange(int(size))) for _ in range(int(count))]
            yield simple(source, int(size), pairs)
        case ["classics"]:
            yield from classics()
        case ["networks", count]:
            yield from networks(int(count))
        case ["held-out", count]:
            yield from held_out(int(count))
        case ["sparse", count]:
            yield from (sparse(number, rng) for number in range(int(count)))
        case _:
            yield from map(read, sorted(Path(source).glob("*.json")))
