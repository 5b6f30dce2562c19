"""Users' graphs and positions, in the indices that the native code takes."""

import difflib
from collections.abc import Hashable, Iterable, Mapping
from itertools import islice
from typing import Any

from fary._errors import FaryError
from fary._inputs import Data, is_missing, take_apart

Point = tuple[float, float]
Positions = Mapping[Any, Any] | Iterable[Any]

_MOST_NAMES_COMPARED = 20_000


class IndexedGraph:
    """Nodes in their own order, and edges as pairs of indices, with loops and parallel edges."""

    def __init__(self, graph: Any) -> None:
        self._parts = parts = take_apart(graph)
        self.is_networkx = hasattr(graph, "nbunch_iter")
        self.is_directed = parts.is_directed
        self._aliases: dict[Hashable, int] = {}
        if hasattr(graph, "vertex_attributes") and "name" in graph.vertex_attributes():
            self._aliases = {name: index for index, name in enumerate(graph.vs["name"])}
        self.nodes = list(parts.nodes)
        self.count = len(self.nodes)
        self._indices = index = {node: i for i, node in enumerate(self.nodes)}
        self.edges = [(index[a], index[b]) for a, b in parts.pairs]
        self.embedding: list[list[int]] | None = None
        if hasattr(graph, "neighbors_cw_order"):
            self.embedding = [[index[v] for v in graph.neighbors_cw_order(node)] for node in self.nodes]

    def node_data(self) -> list[Data]:
        return list(islice(self._parts.node_data(), self.count))

    def edge_data(self) -> list[Data]:
        return list(islice(self._parts.edge_data(), len(self.edges)))

    def node_values(self, name: Hashable) -> list[Any]:
        """Each node's attribute of that name, or None."""
        return [None if is_missing(value := data.get(name)) else value for data in self.node_data()]

    def edge_numbers(self, name: Hashable | None) -> list[float] | None:
        """Each edge's attribute of that name, or 1. None if no edge has it."""
        values: list[Any] = [] if name is None else [data.get(name) for data in self.edge_data()]
        if all(map(is_missing, values)):
            return None
        numbers = []
        for (a, b), value in zip(self.edges, values, strict=True):
            try:
                numbers.append(1.0 if is_missing(value) else float(value))
            except (TypeError, ValueError, OverflowError):
                edge = f"{self.describe(a)}--{self.describe(b)}"
                raise FaryError(f"the {name!r} of edge {edge} must be a number, not {value!r}") from None
        return numbers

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
