"""Positions with few crossings for any graph."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal

from fary import _native
from fary._edge_values import EdgeValues, edge_numbers
from fary._errors import FaryError, warn
from fary._graph import IndexedGraph, Point, Positions
from fary._previous import known_points
from fary._running import Running, Seed, errors_in_terms_of, native_seed
from fary._spring import ORIGIN, UNIT, Scaling, check_spring_options

PLAIN_REQUEST: dict[str, Any] = {
    **dict.fromkeys(["embedding", "outer_face", "start", "previous", "sizes", "direction"]),
    **dict.fromkeys(["prove", "convex", "is_directed"], False),
    **dict.fromkeys(["pins", "links", "clusters"], ()),
}


def layout(
    G: Any,
    goal: Literal["readable", "crossings"] = "readable",
    *,
    seed: Seed = None,
    pos: Positions | None = None,
    fixed: Iterable[Hashable] | None = None,
    previous: Positions | None = None,
    time_limit: float | None = None,
    effort: float = 1.0,
    sizes: Positions | None = None,
    outer_face: Iterable[Hashable] | None = None,
    convex: bool = False,
    direction: Literal["down", "up", "right", "left"] | None = None,
    cluster_by: str | Mapping[Any, Any] | None = None,
    length: EdgeValues | None = None,
    weight: EdgeValues | None = None,
    scale: float | None = UNIT,
    center: Iterable[float] | None = ORIGIN,
    threads: int | None = None,
    **spring_options: object,
) -> dict[Any, Point]:
    """Positions for straight edges with few crossings, as `nx.draw` takes them. A planar graph gets none.

    Args:
        G: A NetworkX, igraph or rustworkx graph, or a list of pairs. A `PlanarEmbedding` keeps its embedding.
        goal: "readable" accepts a few more crossings for a much clearer picture; "crossings" does not.
        seed: The same seed gives the same result. None is the same as 0.
        pos: Positions to start from. If all nodes have one, the result has no more crossings. If some have
            none, they are added and the picture changes little.
        fixed: Nodes that keep their position in `pos` exactly.
        previous: An earlier result, for the graph before an edit. New nodes go where they cross least,
            and old ones stay unless they are in the way. It gives the unit, and the places of `fixed`.
        time_limit: Search for this many seconds, instead of for a fixed amount of work.
        effort: A factor on that amount of work.
        sizes: The (width, height) of nodes' boxes in points, which then do not overlap.
        outer_face: The nodes of the face of a planar graph that is to lie outside.
        convex: Make every face of a 3-connected planar graph strictly convex. `fixed` must then be the nodes
            of one face, on a convex polygon.
        direction: The way that the edges of a directed graph run, with y up. Pairs and rows of a table run
            from their first node to their second. On each cycle some edge runs back.
        cluster_by: A node attribute, or a mapping from nodes. Nodes with equal values lie in a rectangle that
            holds no others. A list of values is a path of nested clusters, the outermost first.
        length: Wanted lengths, relative to each other: an edge attribute's name, or a mapping from (u, v)
            or (u, v, key).
        weight: Weights, in the same forms. Heavier edges are shorter.
        scale: The result reaches this far from `center`, as in `nx.spring_layout`. With None it is in
            points. With `pos` or `sizes` it stays in their unit, and a scale or center gives a warning.
        center: The middle of the scaled result. None is the origin.
        threads: How many threads to use, by default one for each core. The result does not depend on it.
        spring_options: The other arguments of `nx.spring_layout`. Each is taken at its default. Other values
            give a warning, or an error for `dim` and `store_pos_as`.

    Raises:
        FaryError: A node is unknown, a position is not finite, or the fixed nodes allow no valid drawing
            or contradict the direction or the clusters.
    """
    if not isinstance(goal, str):
        raise TypeError(f'the second argument is goal, not k, and is "readable" or "crossings", not {goal!r}')
    check_spring_options(spring_options)
    scaling = Scaling(scale, center)
    graph = IndexedGraph(G)
    start = [None] * graph.count if pos is None else graph.partial_points(graph.entries(pos, "pos"))
    old = None
    if previous is not None:
        for name, is_given in [
            ("pos", pos is not None),
            ("outer_face", outer_face is not None),
            ("convex", convex),
        ]:
            if is_given:
                raise FaryError(f"give `previous` or `{name}`, not both")
        old = start = known_points(graph, previous)
        if not any(old):
            warn("`previous` shares no node with this graph, so the layout is a fresh one")
    pinned = [] if fixed is None else graph.names.require(fixed, "fixed")
    is_started = any(start)
    request = {
        **PLAIN_REQUEST,
        "convex": bool(convex),
        "goal": goal,
        "effort": effort,
        "seed": native_seed(seed),
        "embedding": graph.embedding if direction is None and cluster_by is None and old is None else None,
        "outer_face": None if outer_face is None else graph.names.require(outer_face, "outer_face"),
        "start": start if is_started and old is None and not (convex and pinned) else None,
        "previous": old,
        "pins": [(index, graph.point(index, start[index])) for index in pinned],
        "sizes": None if sizes is None else graph.sizes(sizes),
        "direction": direction,
        "is_directed": graph.is_directed or not hasattr(G, "edges") and not hasattr(G, "get_edgelist"),
        "links": _links(graph, direction is not None, length, weight),
        "clusters": [] if cluster_by is None else _clusters(graph, cluster_by),
    }
    if direction is not None and graph.edges and not request["is_directed"]:
        warn("the graph is undirected, so no edge has to follow the direction")
    with errors_in_terms_of(graph):
        points, crossings, is_rounded, _, notes = _native.layout(graph, request, Running(time_limit, threads))
        for note in notes:
            warn(note)
        if is_rounded:
            warn_of_rounding()
        if is_started or sizes is not None:
            given = "pos" if old is None else "previous"
            scaling.give_up(f"the result stays in the unit of {given if is_started else 'sizes'}")
        elif scale is None:
            scaling.give_up("with scale=None the result is not moved")
        elif points:
            centred, rounding_free = scaling.apply(points)
            if _native.check(graph, centred, [], Running(threads=threads)) == (crossings, None):
                points = centred
            else:
                scaling.give_up("rounding would spoil the drawing, so it is only scaled by a power of two")
                points = [(x * rounding_free, y * rounding_free) for x, y in points]
    return dict(zip(graph.nodes, points, strict=True))


def warn_of_rounding() -> None:
    warn(
        "floats cannot hold a valid drawing of this graph, so these positions are roundings; "
        "the `fary layout` command gives exact ones",
        RuntimeWarning,
    )


def _links(
    graph: IndexedGraph, has_direction: bool, length: EdgeValues | None, weight: EdgeValues | None
) -> list[tuple[int, int, float | None, float | None]]:
    lengths, weights = edge_numbers(graph, length, "length"), edge_numbers(graph, weight, "weight")
    if not (has_direction or lengths or weights):
        return []
    return [
        (tail, head, lengths[at] if lengths else None, weights[at] if weights else None)
        for at, (tail, head) in enumerate(graph.edges)
    ]


def _clusters(graph: IndexedGraph, by: str | Mapping[Any, Any]) -> list[tuple[int | None, list[int]]]:
    """The parent and the members of each cluster."""
    numbers: dict[tuple[int | None, Hashable], int] = {}
    clusters: list[tuple[int | None, list[int]]] = []
    for node, value in enumerate(graph.entries(by, "cluster_by")):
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
