"""Positions with few crossings for any graph."""

import math
import warnings
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal

from fary import _native
from fary._errors import FaryError
from fary._graph import IndexedGraph, Point, Positions
from fary._running import Running, Seed, errors_in_terms_of, native_seed


def layout(
    G: Any,
    goal: Literal["readable", "crossings"] = "readable",
    *,
    seed: Seed = None,
    pos: Positions | None = None,
    fixed: Iterable[Hashable] | None = None,
    time_limit: float | None = None,
    effort: float = 1.0,
    sizes: Positions | None = None,
    outer_face: Iterable[Hashable] | None = None,
    direction: Literal["down", "up", "right", "left"] | None = None,
    cluster_by: str | Mapping[Any, Any] | None = None,
    length: str | None = None,
    weight: str | None = None,
    scale: float | None = 1.0,
    center: Iterable[float] = (0.0, 0.0),
    threads: int | None = None,
) -> dict[Any, Point]:
    """Positions for straight edges with few crossings, as `nx.draw` takes them. A planar graph gets none.

    Args:
        G: A NetworkX, igraph or rustworkx graph, or a list of pairs. A `PlanarEmbedding` keeps its embedding.
        goal: "readable" accepts a few more crossings for a much clearer picture; "crossings" does not.
        seed: The same seed gives the same result. None is the same as 0.
        pos: Positions to start from. If all nodes have one, the result has no more crossings. If some have
            none, they are added and the picture changes little.
        fixed: Nodes that keep their position in `pos` exactly.
        time_limit: Search for this many seconds, instead of for a fixed amount of work.
        effort: A factor on that amount of work.
        sizes: The (width, height) of nodes' boxes in points, which then do not overlap.
        outer_face: The nodes of the face of a planar graph that is to lie outside.
        direction: The way that the edges of a directed graph run, with y up. Pairs and rows of a table run
            from their first node to their second. On each cycle some edge runs back.
        cluster_by: A node attribute, or a mapping from nodes. Nodes with equal values lie in a rectangle that
            holds no others. A list of values is a path of nested clusters, the outermost first.
        length: The edge attribute that holds wanted lengths, relative to each other.
        weight: The edge attribute that holds weights. Heavier edges are shorter.
        scale: The result reaches this far from `center`, as in `nx.spring_layout`. With None it is in
            points. With `pos` or `sizes` it stays in their unit.
        center: The middle of the scaled result.
        threads: How many threads to use, by default one for each core. The result does not depend on it.

    Raises:
        FaryError: A node is unknown, a position is not finite, or the fixed nodes allow no valid drawing
            or contradict the direction or the clusters.
    """
    graph = IndexedGraph(G)
    start = [None] * graph.count if pos is None else graph.partial_points(pos)
    pinned = [] if fixed is None else [graph.index(node) for node in fixed]
    is_started = any(start)
    request = {
        "goal": goal,
        "effort": effort,
        "seed": native_seed(seed),
        "embedding": graph.embedding if direction is None and cluster_by is None else None,
        "outer_face": None if outer_face is None else [graph.index(node) for node in outer_face],
        "start": start if is_started else None,
        "pins": [(index, graph.point(index, start[index])) for index in pinned],
        "sizes": None if sizes is None else [size or (0.0, 0.0) for size in graph.partial_points(sizes)],
        "direction": direction,
        "is_directed": graph.is_directed or not hasattr(G, "edges") and not hasattr(G, "get_edgelist"),
        "links": _links(graph, direction is not None, length, weight),
        "clusters": [] if cluster_by is None else _clusters(graph, cluster_by),
    }
    if direction is not None and graph.edges and not request["is_directed"]:
        warnings.warn("the graph is undirected, so no edge has to follow the direction", stacklevel=2)
    if scale is not None and not 0 < scale < math.inf:
        raise FaryError(f"the scale must be a positive number, not {scale}")
    with errors_in_terms_of(graph):
        points, crossings, is_rounded = _native.layout(graph, request, Running(time_limit, threads))
        if is_rounded:
            warnings.warn(
                "floats cannot hold a valid drawing of this graph, so these positions are roundings; "
                "the `fary layout` command gives exact ones",
                RuntimeWarning,
                stacklevel=2,
            )
        if points and scale is not None and not is_started and sizes is None:
            centred, rounding_free = _rescalings(points, scale, center)
            is_intact = _native.check(graph, centred, [], Running(threads=threads)) == (crossings, None)
            points = centred if is_intact else [(x * rounding_free, y * rounding_free) for x, y in points]
    return dict(zip(graph.nodes, points, strict=True))


def _links(
    graph: IndexedGraph, has_direction: bool, length: str | None, weight: str | None
) -> list[tuple[int, int, float | None, float | None]]:
    lengths, weights = graph.edge_numbers(length), graph.edge_numbers(weight)
    if not (has_direction or lengths or weights):
        return []
    return [
        (tail, head, lengths[at] if lengths else None, weights[at] if weights else None)
        for at, (tail, head) in enumerate(graph.edges)
    ]


def _clusters(graph: IndexedGraph, by: str | Mapping[Any, Any]) -> list[tuple[int | None, list[int]]]:
    """The parent and the members of each cluster."""
    values = graph.node_values(by) if isinstance(by, str) else graph.entries(by)
    if isinstance(by, str) and values and all(value is None for value in values):
        raise FaryError(f"no node has the attribute {by!r}")
    numbers: dict[tuple[int | None, Hashable], int] = {}
    clusters: list[tuple[int | None, list[int]]] = []
    for node, value in enumerate(values):
        home = None
        for name in value if isinstance(value, list) else [] if value is None else [value]:
            key = (home, frozenset(name) if isinstance(name, set) else name)
            if key not in numbers:
                numbers[key] = len(clusters)
                clusters.append((home, []))
            home = numbers[key]
        if home is not None:
            clusters[home][1].append(node)
    return clusters


def _rescalings(points: list[Point], scale: float, center: Iterable[float]) -> tuple[list[Point], float]:
    """The points as asked for, and a power of two to scale by instead if rounding spoils those."""
    xs, ys = zip(*points, strict=True)
    left, right, bottom, top = min(xs), max(xs), min(ys), max(ys)
    middle_x, middle_y = (left + right) / 2, (bottom + top) / 2
    factor = scale / (max(right - left, top - bottom) / 2 or 1.0)
    to_x, to_y = map(float, center)
    centred = [(to_x + (x - middle_x) * factor, to_y + (y - middle_y) * factor) for x, y in points]
    return centred, 2.0 ** math.floor(math.log2(factor))
