"""The exact count of crossings."""

import math
from fractions import Fraction
from numbers import Integral
from typing import Any

from fary import _native
from fary._errors import FaryError
from fary._fractions import spell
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
    entries = graph.entries(pos)
    points = graph.points(entries)
    needs_fractions = any(_is_inexact(value) for entry in entries for value in entry)
    exact = [[_fraction(value) for value in entry] for entry in entries] if needs_fractions else []
    with errors_in_terms_of(graph):
        crossings, fault = _native.check(graph, points, exact, Running())
    if fault is not None:
        raise FaryError(f"the drawing is not valid: {fault}")
    return crossings


def _is_inexact(value: Any) -> bool:
    return isinstance(value, Fraction) or (isinstance(value, Integral) and abs(int(value)) > 2**53)


def _fraction(value: Any) -> str:
    if _is_inexact(value):
        return spell(value if isinstance(value, Fraction) else Fraction(int(value)))
    # What is not finite is left for the native check, which names the node.
    return spell(Fraction(float(value))) if math.isfinite(value) else str(value)
