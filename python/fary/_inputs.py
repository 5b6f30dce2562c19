"""The kinds of graph that users bring, each taken apart into nodes, edges and their attributes.

Libraries are recognised by their methods, so none of them has to be installed.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import repeat
from numbers import Number
from typing import Any

from fary._errors import FaryError

Pair = tuple[Hashable, Hashable]
Data = Mapping[Any, Any]

_EXPECTED = "a graph, a list of pairs or triples, a dict of lists, an adjacency matrix or a data frame"
_END_COLUMNS = [("source", "target"), ("from", "to"), ("src", "dst"), ("tail", "head"), ("u", "v")]


@dataclass(frozen=True)
class Parts:
    """Most calls need no attributes, so those are gathered on demand, in the order of nodes and pairs."""

    nodes: Iterable[Hashable]
    pairs: Iterable[Pair]
    is_directed: bool = False
    node_data: Callable[[], Iterable[Data]] = lambda: repeat({})
    edge_data: Callable[[], Iterable[Data]] = lambda: repeat({})


def take_apart(graph: Any) -> Parts:
    if hasattr(graph, "columns") and hasattr(graph, "to_numpy"):
        return _frame(graph)
    if hasattr(graph, "nbunch_iter"):
        return Parts(
            graph,
            graph.edges(),
            graph.is_directed(),
            graph.nodes.values,
            lambda: (data for *_, data in graph.edges(data=True)),
        )
    if hasattr(graph, "get_edgelist"):
        return Parts(
            range(graph.vcount()),
            graph.get_edgelist(),
            graph.is_directed(),
            lambda: (vertex.attributes() for vertex in graph.vs),
            lambda: (edge.attributes() for edge in graph.es),
        )
    if hasattr(graph, "node_indices"):
        return Parts(
            graph.node_indices(),
            graph.edge_list(),
            hasattr(graph, "in_degree"),
            lambda: (_payload(payload, "label") for payload in graph.nodes()),
            lambda: (_payload(payload, "weight") for payload in graph.edges()),
        )
    if hasattr(graph, "tocoo"):
        return _sparse_matrix(graph)
    if getattr(graph, "ndim", None) == 2:
        return _array(graph)
    if isinstance(graph, Mapping):
        return _adjacency_lists(graph)
    if isinstance(graph, str | bytes) or not isinstance(graph, Iterable):
        raise TypeError(f"expected {_EXPECTED}, not {type(graph).__name__}")
    return _edge_list(graph)


def _payload(payload: Any, name: str) -> Data:
    if isinstance(payload, Mapping):
        return payload
    return {name: payload} if isinstance(payload, Number | str) else {}


def _edge_list(edges: Iterable[Any]) -> Parts:
    pairs: list[Pair] = []
    data: dict[int, Data] = {}
    for edge in edges:
        try:
            a, b, *rest = edge
        except (TypeError, ValueError):
            raise TypeError(f"expected {_EXPECTED}, but {edge!r} is not a pair") from None
        if rest:
            if len(rest) > 1 or not isinstance(rest[0], Number | Mapping | None):
                raise TypeError(f"{edge!r} is not a pair, nor a pair with a weight or a dict of attributes")
            data[len(pairs)] = _payload(rest[0], "weight")
        pairs.append((a, b))
    return Parts(_ends(pairs), pairs, edge_data=lambda: (data.get(edge, {}) for edge in range(len(pairs))))


def _ends(pairs: Iterable[Pair]) -> Iterable[Hashable]:
    return dict.fromkeys(end for pair in pairs for end in pair)


def _arcs(nodes: Iterable[Hashable], arcs: dict[Pair, Data]) -> Parts:
    """An adjacency structure is undirected if it is symmetric, and then has each edge twice."""
    is_directed = any(arcs.get((b, a)) != data for (a, b), data in arcs.items())
    kept: dict[Pair, Data] = {}
    for (a, b), data in arcs.items():
        if is_directed or (b, a) not in kept:
            kept[a, b] = data
    return Parts(nodes, kept, is_directed, edge_data=kept.values)


def _adjacency_lists(lists: Mapping[Any, Any]) -> Parts:
    arcs: dict[Pair, Data] = {}
    for node, neighbours in lists.items():
        if isinstance(neighbours, str | bytes) or not isinstance(neighbours, Iterable):
            raise TypeError(f"the neighbours of {node!r} must be a list or a dict, not {neighbours!r}")
        for other in neighbours:
            arcs[node, other] = (
                _payload(neighbours[other], "weight") if isinstance(neighbours, Mapping) else {}
            )
    return _arcs(dict.fromkeys([*lists, *_ends(arcs)]), arcs)


def _array(array: Any) -> Parts:
    rows, columns = array.shape
    # A 2 × 2 array is two pairs, unless it is of NumPy's class for matrices.
    if columns == 2 and not hasattr(array, "getA"):
        return _edge_list(array)
    if columns == 3 and rows != 3:
        return _edge_list((_whole(a), _whole(b), weight) for a, b, weight in array.tolist())
    return _dense_matrix(array, range(rows))


def _whole(end: Any) -> Any:
    """Fractional weights turn a whole array into floats."""
    return int(end) if isinstance(end, float) and end.is_integer() else end


def _dense_matrix(matrix: Any, nodes: Sequence[Hashable]) -> Parts:
    rows, columns = matrix.nonzero()
    return _matrix(matrix.shape, nodes, rows.tolist(), columns.tolist(), matrix[rows, columns].flat)


def _sparse_matrix(matrix: Any) -> Parts:
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    return _matrix(entries.shape, range(entries.shape[0]), entries.row, entries.col, entries.data)


def _matrix(
    shape: tuple[int, ...],
    nodes: Sequence[Hashable],
    rows: Iterable[int],
    columns: Iterable[int],
    values: Iterable[Any],
) -> Parts:
    if shape != (len(nodes), len(nodes)):
        raise FaryError(f"an adjacency matrix must be square, but this one has the shape {shape}")
    arcs: dict[Pair, Data] = {}
    for row, column, value in zip(rows, columns, values, strict=True):
        if isinstance(value, str | None) or value != value:
            raise FaryError(f"the adjacency matrix has no number in row {row}, column {column}")
        if value:
            arcs[nodes[row], nodes[column]] = {"weight": float(value)}
    return _arcs(nodes, arcs)


def _frame(frame: Any) -> Parts:
    names = list(frame.columns)
    by_spelling = {str(name).lower(): name for name in names}
    named = [[by_spelling[end] for end in ends] for ends in _END_COLUMNS if set(ends) <= set(by_spelling)]
    # Two numbered columns with two numbered rows are two pairs, as in an array.
    if not named and names != [0, 1] and list(getattr(frame, "index", [None])) == names:
        return _dense_matrix(frame.to_numpy(), names)
    if len(names) < 2 or len(set(names)) < len(names):
        raise FaryError(f"a data frame of edges needs two or more columns with different names, not {names}")
    source, target = named[0] if named else names[:2]
    pairs = list(zip(frame[source].to_list(), frame[target].to_list(), strict=True))
    for row, pair in enumerate(pairs):
        if any(map(is_missing, pair)):
            raise FaryError(f"row {row} of the data frame lacks its {source!r} or its {target!r}")

    def edge_data() -> Iterable[Data]:
        columns = {name: frame[name].to_list() for name in names if name not in (source, target)}
        return ({name: column[row] for name, column in columns.items()} for row in range(len(pairs)))

    return Parts(_ends(pairs), pairs, edge_data=edge_data)


def is_missing(value: Any) -> bool:
    """Whether it is None, or the NaN or NA with which tables mark a gap."""
    return value is None or (isinstance(value, float) and value != value) or type(value).__name__ == "NAType"
