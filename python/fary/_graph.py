"""Users' graphs and positions, in the indices that the native code takes.

Graph libraries are recognised by their methods, so none of them has to be installed.
"""

import difflib
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from fary._errors import FaryError

Point = tuple[float, float]
Positions = Mapping[Any, Any] | Iterable[Any]

_MOST_NAMES_COMPARED = 20_000


class IndexedGraph:
    """Nodes in their own order, and edges as pairs of indices, with loops and parallel edges."""

    def __init__(self, graph: Any) -> None:
        self.is_networkx = hasattr(graph, "nbunch_iter")
        self._aliases: dict[Hashable, int] = {}
        nodes: Iterable[Hashable]
        if self.is_networkx:
            nodes, pairs = graph, graph.edges()
        elif hasattr(graph, "get_edgelist"):
            nodes, pairs = range(graph.vcount()), graph.get_edgelist()
            if "name" in graph.vertex_attributes():
                self._aliases = {name: index for index, name in enumerate(graph.vs["name"])}
        elif hasattr(graph, "node_indices"):
            nodes, pairs = graph.node_indices(), graph.edge_list()
        else:
            pairs = _pairs(graph)
            nodes = dict.fromkeys(end for pair in pairs for end in pair)
        self.nodes = list(nodes)
        self.count = len(self.nodes)
        self._indices = index = {node: i for i, node in enumerate(self.nodes)}
        self.edges = [(index[a], index[b]) for a, b in pairs]
        self.embedding: list[list[int]] | None = None
        if hasattr(graph, "neighbors_cw_order"):
            self.embedding = [[index[v] for v in graph.neighbors_cw_order(node)] for node in self.nodes]

    def describe(self, index: int) -> str:
        return repr(self.nodes[index])

    def index(self, node: Hashable) -> int:
        found = self._indices.get(node, self._aliases.get(node))
        if found is not None:
            return found
        names = [repr(known) for known in [*self._aliases, *self.nodes][:_MOST_NAMES_COMPARED]]
        hint = "".join(
            f"; did you mean {near}?" for near in difflib.get_close_matches(repr(node), names, 1, 0.5)
        )
        raise FaryError(f"the graph has no node {node!r}{hint}")

    def entries(self, values: Positions) -> list[Any]:
        """The value for each node, or None. A sequence, such as an igraph layout, is in node order."""
        if not hasattr(values, "items"):
            listed = list(values)
            if len(listed) != self.count:
                raise FaryError(f"there are {len(listed)} entries, but the graph has {self.count} nodes")
            return listed
        entries: list[Any] = [None] * self.count
        for node, value in values.items():
            if (index := self._indices.get(node, self._aliases.get(node))) is not None:
                entries[index] = value
        return entries

    def point(self, index: int, value: Any) -> Point:
        if value is None:
            raise FaryError(f"node {self.describe(index)} has no position")
        try:
            x, y = value
            return float(x), float(y)
        except (TypeError, ValueError, OverflowError):
            raise FaryError(f"node {self.describe(index)} needs two numbers, not {value!r}") from None

    def points(self, values: Positions) -> list[Point]:
        return [self.point(index, value) for index, value in enumerate(self.entries(values))]

    def partial_points(self, values: Positions) -> list[Point | None]:
        return [None if at is None else self.point(i, at) for i, at in enumerate(self.entries(values))]


def _pairs(graph: Any) -> list[tuple[Hashable, Hashable]]:
    expected = "a NetworkX, igraph or rustworkx graph, or a list of pairs"
    if isinstance(graph, str | bytes | Mapping) or not isinstance(graph, Iterable):
        raise TypeError(f"expected {expected}, not {type(graph).__name__}")
    pairs = []
    for edge in graph:
        try:
            a, b = edge
        except (TypeError, ValueError):
            raise TypeError(f"expected {expected}, but {edge!r} is not a pair") from None
        pairs.append((a, b))
    return pairs
