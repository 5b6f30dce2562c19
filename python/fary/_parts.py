"""A graph taken apart, and the two plain forms that other forms come down to: edges and arcs."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from itertools import repeat
from numbers import Number
from typing import Any

Pair = tuple[Hashable, Hashable]
Data = Mapping[Any, Any]

EXPECTED = "a graph, a list of pairs or triples, a dict of lists, an adjacency matrix or a data frame"


@dataclass(frozen=True)
class Parts:
    """Most calls need no attributes, so those are gathered on demand, in the order of nodes and pairs."""

    nodes: Iterable[Hashable]
    pairs: Iterable[Pair]
    is_directed: bool = False
    node_data: Callable[[], Iterable[Data]] = lambda: repeat({})
    edge_data: Callable[[], Iterable[Data]] = lambda: repeat({})
    # What tells a multigraph's parallel edges apart.
    edge_keys: Callable[[], Iterable[Hashable]] | None = None
    # What igraph's nodes are called besides their indices.
    names: Iterable[Any] | None = None


def from_edges(edges: Iterable[Any]) -> Parts:
    pairs: list[Pair] = []
    data: dict[int, Data] = {}
    keys: list[Hashable] = []
    for edge in edges:
        try:
            a, b, *rest = edge
        except (TypeError, ValueError, LookupError):
            raise TypeError(f"expected {EXPECTED}, but {edge!r} is not a pair") from None
        if rest:
            if len(rest) == 2 and isinstance(rest[1], Mapping):
                keys.append(rest.pop(0))
            if len(rest) > 1 or not isinstance(rest[0], Number | Mapping | None):
                raise TypeError(f"{edge!r} is not a pair, nor a pair with a weight or a dict of attributes")
            data[len(pairs)] = attributes(rest[0], "weight")
        pairs.append((a, b))
    return Parts(
        ends(pairs),
        pairs,
        edge_data=lambda: (data.get(edge, {}) for edge in range(len(pairs))),
        edge_keys=keys.copy if len(keys) == len(pairs) else None,
    )


def from_arcs(nodes: Iterable[Hashable], arcs: dict[Pair, Data]) -> Parts:
    """An adjacency structure is undirected if it is symmetric, and then has each edge twice."""
    is_directed = any(arcs.get((b, a)) != data for (a, b), data in arcs.items())
    kept: dict[Pair, Data] = {}
    for (a, b), data in arcs.items():
        if is_directed or (b, a) not in kept:
            kept[a, b] = data
    return Parts(nodes, kept, is_directed, edge_data=kept.values)


def ends(pairs: Iterable[Pair]) -> Iterable[Hashable]:
    return dict.fromkeys(end for pair in pairs for end in pair)


def attributes(payload: Any, name: str) -> Data:
    """A dict as it is, and a bare number or string under that name."""
    if isinstance(payload, Mapping):
        return payload
    return {name: payload} if isinstance(payload, Number | str) else {}


def is_missing(value: Any) -> bool:
    """Whether it is None, or the NaN or NA with which tables mark a gap."""
    return value is None or (isinstance(value, float) and value != value) or type(value).__name__ == "NAType"
