"""Users' graphs and positions, in the indices that the native code takes."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from itertools import chain, islice, repeat
from typing import Any

from fary._errors import FaryError, first_few, warn
from fary._inputs import is_frame, take_apart
from fary._names import NodeNames
from fary._node_table import node_rows
from fary._parts import Data, is_missing
from fary._views import is_view

Point = tuple[float, float]
Positions = Mapping[Any, Any] | Iterable[Any]


class IndexedGraph:
    """Nodes in their own order, and edges as pairs of indices, with loops and parallel edges."""

    def __init__(self, graph: Any, node_table: Any = None) -> None:
        self._parts = parts = take_apart(graph)
        self.is_networkx = hasattr(graph, "nbunch_iter")
        self.is_directed = parts.is_directed
        self.nodes = list(parts.nodes)
        self._rows = {} if node_table is None else node_rows(node_table, self.nodes)
        if self._rows:
            self.nodes = list(dict.fromkeys([*self.nodes, *self._rows]))
        self.count = len(self.nodes)
        self.names = NodeNames(self.nodes, parts.names)
        index = self.names.indices
        self.edges = [(index[a], index[b]) for a, b in parts.pairs]
        self.embedding: list[list[int]] | None = None
        if hasattr(graph, "neighbors_cw_order"):
            self.embedding = [[index[v] for v in graph.neighbors_cw_order(node)] for node in parts.nodes]

    def undirected_edges(self) -> list[tuple[int, int]]:
        """The edges, but for the second direction in which a `PlanarEmbedding` holds each."""
        return [(a, b) for a, b in self.edges if a < b or self.embedding is None]

    def node_data(self) -> list[Data]:
        own = islice(chain(self._parts.node_data(), repeat({})), self.count)
        if not self._rows:
            return list(own)
        return [{**data, **self._rows.get(node, {})} for node, data in zip(self.nodes, own, strict=True)]

    def edge_data(self) -> list[Data]:
        return list(islice(self._parts.edge_data(), len(self.edges)))

    def edge_keys(self) -> list[Hashable]:
        """A multigraph's own keys. Other parallel edges are numbered from 0, as NetworkX would do it."""
        if self._parts.edge_keys is not None:
            return list(self._parts.edge_keys())
        earlier: Counter[tuple[int, int]] = Counter()
        keys: list[Hashable] = []
        for a, b in self.edges:
            ends = (a, b) if self.is_directed or a < b else (b, a)
            keys.append(earlier[ends])
            earlier[ends] += 1
        return keys

    def describe(self, index: int) -> str:
        return repr(self.nodes[index])

    def entries(self, values: Positions, argument: str) -> list[Any]:
        """The value for each node, or None. A sequence, such as an igraph layout, is in node order."""
        if isinstance(values, str):
            entries = [data.get(values) for data in self.node_data()]
            if entries and all(map(is_missing, entries)):
                raise FaryError(f"no node has the attribute {values!r}")
        elif (items := node_items(values)) is not None:
            entries = self._in_node_order(items, argument)
        elif len(entries := list(values)) != self.count:
            raise FaryError(f"there are {len(entries)} entries, but the graph has {self.count} nodes")
        return [None if is_missing(entry) else entry for entry in entries]

    def _in_node_order(self, items: Iterable[tuple[Any, Any]], argument: str) -> list[Any]:
        listed = list(items)
        indices = self.names.find([node for node, _ in listed], argument)
        entries: list[Any] = [None] * self.count
        unknown = []
        for index, (node, value) in zip(indices, listed, strict=True):
            if index is None:
                unknown.append(node)
            else:
                entries[index] = value
        # Values for every node may well be those of a larger graph, as when a subgraph is drawn.
        if unknown and len(listed) - len(unknown) < self.count:
            warn(f"{argument} has entries for nodes that the graph lacks: {first_few(unknown)}")
        return entries

    def point(self, index: int, value: Any) -> Point:
        if value is None:
            raise FaryError(f"node {self.describe(index)} has no position")
        try:
            x, y = value
            return float(x), float(y)
        except (TypeError, ValueError, OverflowError):
            raise FaryError(f"node {self.describe(index)} needs two numbers, not {value!r}") from None

    def points(self, entries: list[Any]) -> list[Point]:
        return [self.point(index, value) for index, value in enumerate(entries)]

    def partial_points(self, entries: list[Any]) -> list[Point | None]:
        return [None if at is None else self.point(index, at) for index, at in enumerate(entries)]

    def sizes(self, values: Positions) -> list[Point]:
        return [size or (0.0, 0.0) for size in self.partial_points(self.entries(values, "sizes"))]


def node_items(values: Any) -> Iterable[tuple[Any, Any]] | None:
    """The pairs of a node and its value, unless the values are a plain sequence."""
    if is_frame(values) and _has_a_row_for_each_node(values):
        rows = values.to_numpy().tolist()
        return zip(getattr(values, "index", range(len(rows))), rows, strict=True)
    if is_view(values, "NodeDataView", "DegreeView"):
        return dict(values).items()
    return values.items() if hasattr(values, "items") else None


def _has_a_row_for_each_node(frame: Any) -> bool:
    """`DataFrame(pos)` has a column for each node instead, and two rows."""
    rows, columns = frame.shape
    return bool(columns == 2 and (rows != 2 or list(frame.columns) == ["x", "y"]))
