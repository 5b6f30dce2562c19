"""Edges that go round boxes which the caller has placed."""

import json
from collections.abc import Hashable
from typing import Any, Literal

from fary import _native
from fary._errors import FaryError, warn
from fary._graph import IndexedGraph, Point, Positions
from fary._node_link import NodeLink, Values
from fary._running import Running


def route_edges(
    G: Any,
    pos: Positions,
    *,
    edges: Literal["curved", "polyline", "orthogonal"] = "curved",
    sizes: Values | None = None,
    clusters: Values | None = None,
    direction: Literal["down", "up", "right", "left"] | None = None,
    time_limit: float | None = None,
) -> dict[tuple[Hashable, ...], list[Point]]:
    """Lead each edge round the nodes, with few crossings. No node moves.

    `draw(G, pos, edges=…)` makes a picture with the same routes.

    Args:
        G: Whatever `layout` takes. The attributes `width`, `height`, `shape` and `label` count as in a file.
        pos: The centre of each node, in points, with y up.
        edges: Curved and polyline edges are straight where they can be. Orthogonal ones have right angles.
        sizes: For each node, the (width, height) of its box or the diameter of its circle.
        clusters: A value for each node, or a list of sets of nodes. Foreign edges keep out of each group.
        direction: Orthogonal edges prefer to leave and reach their nodes this way.
        time_limit: Stop improving the routes after this many seconds.

    Returns:
        The points of each edge, from the border of its first node to that of its second. A key is (u, v), or
        (u, v, key) in a multigraph and wherever there are parallel edges.

    Raises:
        FaryError: The graph, a position or an option cannot be used.
    """
    graph = IndexedGraph(G)
    graph.embedding = None
    document = NodeLink(graph)
    document.place(pos)
    if sizes is not None:
        document.size(sizes)
    if clusters is not None:
        document.cluster(clusters)
    options = {"from": "json", "layout": True, "pin_all": True, "edges": edges, "direction": direction}
    try:
        source = json.dumps(document.as_dict()).encode()
        drawn, notes = _native.draw(source, json.dumps(options), Running(time_limit, None))
    except _native.Refusal as refusal:
        raise FaryError(refusal.args[0]) from None
    for note in notes:
        warn(note)
    keys = graph.edge_keys()
    has_keys = any(keys) or getattr(G, "is_multigraph", bool)()
    routes: dict[tuple[Hashable, ...], list[Point]] = {}
    for (a, b), key, edge in zip(graph.edges, keys, json.loads(drawn.portable())["edges"], strict=True):
        ends = (graph.nodes[a], graph.nodes[b])
        routes[(*ends, key) if has_keys else ends] = [(x, y) for x, y in edge["points"]]
    return routes
