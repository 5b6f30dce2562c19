"""The exact count of crossings."""

from typing import Any

from fary import _native
from fary._errors import FaryError
from fary._fractions import exact_points
from fary._graph import IndexedGraph, Positions
from fary._running import Running, errors_in_terms_of


def count_crossings(G: Any, pos: Positions) -> int:
    """The number of pairs of edges that cross when G is drawn with straight edges, counted exactly.

    Directions, loops and parallel edges are ignored.

    Args:
        G: A NetworkX, igraph or rustworkx graph, or a list of pairs.
        pos: The (x, y) of each node. Integers and fractions are taken exactly.

    Raises:
        FaryError: A position is missing or not finite, two nodes share a point, or a node lies on an edge
            not its own. Such a drawing has no defined count.
    """
    graph = IndexedGraph(G)
    entries = graph.entries(pos, "pos")
    points = graph.points(entries)
    with errors_in_terms_of(graph):
        crossings, fault = _native.check(graph, points, exact_points(entries), Running())
    if fault is not None:
        raise FaryError(f"the drawing is not valid: {fault}")
    return crossings
