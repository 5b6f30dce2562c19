"""What it costs to cross a user's edges, as the exact decimal text that the native code takes."""

import math
import warnings
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

from fary._errors import FaryError
from fary._graph import IndexedGraph
from fary._inputs import is_missing

Number = int | float | Fraction
EdgeValues = str | Mapping[Any, Any]
Edges = Iterable[tuple[Hashable, Hashable]]


class Costs:
    """A cost for each edge. A float counts as the decimal number that it prints as."""

    def __init__(self, graph: IndexedGraph, cost: EdgeValues) -> None:
        values = _by_attribute(graph, cost) if isinstance(cost, str) else _by_ends(graph, cost)
        if isinstance(cost, str) and all(value is None for value in values):
            warnings.warn(f"no edge has the attribute {cost!r}, so each crossing costs 1", stacklevel=3)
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


def uncrossable_edges(graph: IndexedGraph, listed: Edges | None) -> list[tuple[int, int]]:
    """The listed edges, or else those whose attribute `uncrossable` is true."""
    if listed is not None:
        return [(graph.index(a), graph.index(b)) for a, b in listed]
    values = _by_attribute(graph, "uncrossable")
    return [ends for ends, value in zip(graph.edges, values, strict=True) if _says_yes(value)]


def _says_yes(value: Any) -> bool:
    """Readers of DOT and GML leave truth values as text."""
    return value.lower() not in ("", "0", "false", "no") if isinstance(value, str) else bool(value)


def _by_attribute(graph: IndexedGraph, name: str) -> list[Any]:
    """Each edge's attribute, or None. In a table, NaN stands for an empty cell."""
    values = [data.get(name) for data in graph.edge_data()]
    return values if graph.is_networkx else [None if is_missing(value) else value for value in values]


def _by_ends(graph: IndexedGraph, costs: Mapping[Any, Any]) -> list[Any]:
    if not isinstance(costs, Mapping):
        raise TypeError(f"cost must be an attribute's name or a mapping, not {type(costs).__name__}")
    by_ends = {(graph.index(a), graph.index(b)): value for (a, b), value in costs.items()}
    edges = set(graph.edges)
    for a, b in by_ends:
        if (a, b) not in edges and (b, a) not in edges:
            raise FaryError(f"the graph has no edge {graph.describe(a)}--{graph.describe(b)}")
    return [by_ends.get((a, b), by_ends.get((b, a))) for a, b in graph.edges]


def _checked(graph: IndexedGraph, ends: tuple[int, int], value: Any) -> str:
    is_real = isinstance(value, Real) and not isinstance(value, bool)
    if not (is_real or (isinstance(value, Decimal) and value.is_finite())) or not 0 < value < math.inf:
        edge = "--".join(map(graph.describe, ends))
        raise FaryError(f"the edge {edge} has the cost {value!r}, but a cost must be a positive number")
    return str(int(value)) if isinstance(value, Integral) else str(value)
