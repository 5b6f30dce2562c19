"""Arguments that give a value for each edge, or list edges."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from fary._errors import FaryError, first_few, warn
from fary._graph import IndexedGraph
from fary._parts import is_missing
from fary._views import edge_items, is_view

# An attribute's name, or a mapping from (u, v) or (u, v, key).
EdgeValues = str | Mapping[Any, Any]


class EdgeName(NamedTuple):
    """How an argument names an edge. An end that is no node is None."""

    tail: int | None
    head: int | None
    rest: tuple[Any, ...]


def is_by_edge(given: Any) -> bool:
    return hasattr(given, "items") or is_view(given, "EdgeDataView")


def items_of(given: Any) -> list[tuple[Any, Any]]:
    return edge_items(given) if is_view(given, "EdgeDataView") else list(given.items())


def edge_values(graph: IndexedGraph, given: Any, argument: str, *, is_cost: bool = False) -> list[Any]:
    """The value for each edge, or None.

    The edges that costs name must exist, but may run the other way, as insertion knows no directions.
    """
    if not is_by_edge(given):
        if callable(given) or not isinstance(given, Hashable):
            raise TypeError(
                f"{argument} must be an attribute's name or a mapping, not {type(given).__name__}"
            )
        return [data.get(given) for data in graph.edge_data()]
    items = items_of(given)
    names = edge_names(graph, [edge for edge, _ in items], argument)
    finder = EdgeFinder(graph)
    values: list[Any] = [None] * len(graph.edges)
    # Where several entries name an edge, one with its key counts first, then one with its ends in order.
    fits = [(False, False)] * len(graph.edges)
    claims, unknown = [], []
    for name, (spelling, value) in zip(names, items, strict=True):
        edges = finder.find(name, may_reverse=is_cost)
        if not edges and is_cost:
            raise no_such_edge(spelling)
        if not edges:
            unknown.append(spelling)
            continue
        claims.append((spelling, value, edges))
        for edge in edges:
            fit = (bool(name.rest), graph.edges[edge][0] == name.tail)
            if fit >= fits[edge]:
                values[edge], fits[edge] = value, fit
    if unknown:
        warn(f"{argument} has entries for edges that the graph lacks: {first_few(unknown)}")
    if lost := [own for own, value, edges in claims if not any(_same(values[at], value) for at in edges)]:
        warn(f"{argument} has two values for one edge, and ignores that for {first_few(lost)}")
    return values


def edge_numbers(graph: IndexedGraph, given: EdgeValues | None, argument: str) -> list[float] | None:
    """Each edge's number, or 1. None if no edge has one."""
    values = [] if given is None else edge_values(graph, given, argument)
    if all(map(is_missing, values)):
        # NetworkX's functions ask any graph for "weight", and mean 1 where there is none.
        if values and not is_by_edge(given) and given != "weight":
            warn(f"no edge has the attribute {given!r}, so {argument} has no effect")
        return None
    numbers = []
    for (a, b), value in zip(graph.edges, values, strict=True):
        try:
            numbers.append(1.0 if is_missing(value) else float(value))
        except (TypeError, ValueError, OverflowError):
            name = argument if is_by_edge(given) else repr(given)
            edge = f"{graph.describe(a)}--{graph.describe(b)}"
            raise FaryError(f"the {name} of edge {edge} must be a number, not {value!r}") from None
    return numbers


def edge_names(graph: IndexedGraph, edges: Iterable[Any], argument: str) -> list[EdgeName]:
    listed = [_parts(edge) for edge in edges]
    ends = iter(graph.names.find([end for edge in listed if len(edge) > 1 for end in edge[:2]], argument))
    return [
        EdgeName(next(ends), next(ends), edge[2:]) if len(edge) > 1 else EdgeName(None, None, ())
        for edge in listed
    ]


def no_such_edge(edge: Any) -> FaryError:
    if len(parts := _parts(edge)) < 2:
        return FaryError(f"an edge is named as (u, v) or (u, v, key), not as {edge!r}")
    key = "".join(f" with the key {key!r}" for key in parts[2:3])
    return FaryError(f"the graph has no edge {parts[0]!r}--{parts[1]!r}{key}")


class EdgeFinder:
    """The places of the edges that a name means. A pair means all parallel edges."""

    def __init__(self, graph: IndexedGraph) -> None:
        # An embedding holds each edge in both directions.
        self._is_directed = graph.is_directed and graph.embedding is None
        self._places: defaultdict[tuple[Any, ...], list[int]] = defaultdict(list)
        for place, (ends, key) in enumerate(zip(graph.edges, graph.edge_keys(), strict=True)):
            self._places[ends].append(place)
            self._places[(*ends, key)].append(place)

    def find(self, name: EdgeName, may_reverse: bool) -> list[int]:
        forward = self._places.get((name.tail, name.head, *name.rest), [])
        backward = self._places.get((name.head, name.tail, *name.rest), [])
        if not self._is_directed or (may_reverse and not name.rest):
            return forward + backward
        return forward or (backward if may_reverse else [])


def _parts(edge: Any) -> tuple[Any, ...]:
    """An edge of igraph has its ends as vertices."""
    edge = getattr(edge, "vertex_tuple", edge)
    return tuple(edge) if isinstance(edge, Iterable) else (edge,)


def _same(one: Any, two: Any) -> bool:
    return one is two or (not is_missing(one) and not is_missing(two) and bool(one == two))
