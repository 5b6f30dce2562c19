"""What it costs to cross a user's edges, as the exact decimal text that the native code takes."""

import math
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

from fary._edge_values import (
    EdgeFinder,
    EdgeValues,
    edge_names,
    edge_values,
    is_by_edge,
    items_of,
    no_such_edge,
)
from fary._errors import FaryError, warn
from fary._graph import IndexedGraph
from fary._parts import is_missing
from fary._views import shows_one_attribute

Number = int | float | Fraction
Edges = Iterable[tuple[Hashable, ...]]


class Costs:
    """A cost for each edge. A float counts as the decimal number that it prints as."""

    def __init__(self, graph: IndexedGraph, cost: EdgeValues) -> None:
        values = _values(graph, cost, "cost")
        if not is_by_edge(cost) and all(value is None for value in values):
            warn(f"no edge has the attribute {cost!r}, so each crossing costs 1")
        given = list(zip(graph.edges, values, strict=True))
        if graph.embedding is not None:
            # An embedding holds each edge in both directions, and either may state its cost.
            stated_last = sorted(given, key=lambda entry: entry[1] is not None)
            given = list({(min(ends), max(ends)): value for ends, value in stated_last}.items())
        texts = [_checked(graph, ends, 1 if value is None else value) for ends, value in given]
        self._is_rational = any(isinstance(value, Fraction | Decimal) for value in values)
        # Thirds have no decimal form, so fractions are brought to a common denominator.
        self._scale = math.lcm(*{value.denominator for value in values if isinstance(value, Fraction)})
        if self._scale > 1:
            fractions = [Fraction(text) for text in texts]
            self._scale = math.lcm(*{fraction.denominator for fraction in fractions})
            texts = [str(fraction * self._scale) for fraction in fractions]
        self.native = [(a, b, text) for ((a, b), _), text in zip(given, texts, strict=True)]

    def number(self, text: str) -> Number:
        """A sum of costs: an int if it is whole, else exact only if the costs were fractions or decimals."""
        value = Fraction(text) / self._scale
        if value.denominator == 1:
            return value.numerator
        return value if self._is_rational else float(text)


def uncrossable_edges(graph: IndexedGraph, given: Edges | EdgeValues | None) -> list[tuple[int, int]]:
    """The listed edges, or those with a true value. By default that is the attribute `uncrossable`."""
    if given is not None and not isinstance(given, str):
        return _listed_edges(graph, given)
    values = _values(graph, given or "uncrossable", "uncrossable")
    if given and all(value is None for value in values):
        warn(f"no edge has the attribute {given!r}, so none is uncrossable")
    return [ends for ends, value in zip(graph.edges, values, strict=True) if _says_yes(value)]


def _listed_edges(graph: IndexedGraph, given: Any) -> list[tuple[int, int]]:
    listed = _chosen_edges(given) if is_by_edge(given) and not _is_column_of_edges(given) else list(given)
    names = edge_names(graph, listed, "uncrossable")
    finder = EdgeFinder(graph) if any(name.rest for name in names) else None
    found = []
    for edge, name in zip(listed, names, strict=True):
        # Parallel edges are crossed together, so a key is only checked. Data may follow it or the ends.
        key = tuple(part for part in name.rest[:1] if isinstance(part, Hashable))
        is_wrong_key = key and finder and not finder.find(name._replace(rest=key), may_reverse=True)
        if name.tail is None or name.head is None or is_wrong_key:
            raise no_such_edge(edge)
        found.append((name.tail, name.head))
    return found


def _is_column_of_edges(given: Any) -> bool:
    """A pandas series passes for a mapping, but may have the edges as its values."""
    return hasattr(given, "index") and all(isinstance(cell, tuple | list) for cell in given)


def _chosen_edges(given: Any) -> list[Any]:
    """The edges with a true value. A view of all attributes or none, or `dict.fromkeys`, is a mere list."""
    items = items_of(given)
    is_list = not shows_one_attribute(given) and all(isinstance(value, Mapping | None) for _, value in items)
    return [edge for edge, value in items if is_list or (not is_missing(value) and _says_yes(value))]


def _says_yes(value: Any) -> bool:
    """Readers of DOT and GML leave truth values as text."""
    return value.lower() not in ("", "0", "false", "no") if isinstance(value, str) else bool(value)


def _values(graph: IndexedGraph, given: EdgeValues, argument: str) -> list[Any]:
    """Each edge's value, or None. In a table, NaN stands for an empty cell."""
    values = edge_values(graph, given, argument, is_cost=True)
    if graph.is_networkx or is_by_edge(given):
        return values
    return [None if is_missing(value) else value for value in values]


def _checked(graph: IndexedGraph, ends: tuple[int, int], value: Any) -> str:
    is_real = isinstance(value, Real) and not isinstance(value, bool)
    if not (is_real or (isinstance(value, Decimal) and value.is_finite())) or not 0 < value < math.inf:
        edge = "--".join(map(graph.describe, ends))
        raise FaryError(f"the edge {edge} has the cost {value!r}, but a cost must be a positive number")
    return str(int(value)) if isinstance(value, Integral) else str(value)
