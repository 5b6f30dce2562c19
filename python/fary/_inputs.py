"""The kinds of graph that users bring, each taken apart into nodes, edges and their attributes.

Libraries are recognised by their methods, so none of them has to be installed.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from fary._errors import warn
from fary._parts import EXPECTED, Data, Pair, Parts, attributes, ends, from_arcs, from_edges
from fary._tables import from_array, from_frame, from_sparse_matrix
from fary._views import from_view, is_view


def is_frame(given: Any) -> bool:
    return hasattr(given, "columns") and hasattr(given, "to_numpy")


def take_apart(graph: Any) -> Parts:
    if is_frame(graph):
        return from_frame(graph)
    if hasattr(graph, "nbunch_iter"):
        return Parts(
            graph,
            graph.edges(),
            graph.is_directed(),
            graph.nodes.values,
            lambda: (data for *_, data in graph.edges(data=True)),
            (lambda: (key for *_, key in graph.edges)) if graph.is_multigraph() else None,
        )
    if is_view(graph, "View") and not is_view(graph, "AdjacencyView"):
        return from_view(graph)
    if hasattr(graph, "get_edgelist"):
        return Parts(
            range(graph.vcount()),
            graph.get_edgelist(),
            graph.is_directed(),
            lambda: (vertex.attributes() for vertex in graph.vs),
            lambda: (edge.attributes() for edge in graph.es),
            names=graph.vs["name"] if "name" in graph.vertex_attributes() else [],
        )
    if hasattr(graph, "node_indices"):
        return Parts(
            graph.node_indices(),
            graph.edge_list(),
            hasattr(graph, "in_degree"),
            lambda: (attributes(payload, "label") for payload in graph.nodes()),
            lambda: (attributes(payload, "weight") for payload in graph.edges()),
        )
    if hasattr(graph, "tocoo"):
        return from_sparse_matrix(graph)
    if getattr(graph, "ndim", None) == 2:
        return from_array(graph)
    if isinstance(graph, Mapping):
        return _adjacency_lists(graph)
    if isinstance(graph, str | bytes) or not isinstance(graph, Iterable):
        raise TypeError(f"expected {EXPECTED}, not {type(graph).__name__}")
    if _resembles_a_small_matrix(graph):
        warn("three lists of three numbers were read as weighted edges; give a matrix as a NumPy array")
    return from_edges(graph)


def _resembles_a_small_matrix(rows: Any) -> bool:
    """Larger ones are refused, since their rows cannot pass for triples."""
    if not isinstance(rows, list) or len(rows) != 3:
        return False
    return all(isinstance(row, list) and len(row) == 3 and row[at] == 0 for at, row in enumerate(rows))


def _resembles_edges(lists: Mapping[Any, Any]) -> bool:
    """Whether it has the form of `dict(G.edges)`: from tuples to dicts of attributes."""
    return bool(lists) and all(
        isinstance(key, tuple) and isinstance(data, dict) and all(isinstance(name, str) for name in data)
        for key, data in lists.items()
    )


def _adjacency_lists(lists: Mapping[Any, Any]) -> Parts:
    if _resembles_edges(lists):
        warn("the dict's keys look like edges, but were read as nodes; give edges as a list or as G.edges")
    arcs: dict[Pair, Data] = {}
    for node, neighbours in lists.items():
        if isinstance(neighbours, str | bytes) or not isinstance(neighbours, Iterable):
            raise TypeError(f"the neighbours of {node!r} must be a list or a dict, not {neighbours!r}")
        for other in neighbours:
            arcs[node, other] = (
                attributes(neighbours[other], "weight") if isinstance(neighbours, Mapping) else {}
            )
    parts = from_arcs(dict.fromkeys([*lists, *ends(arcs)]), arcs)
    return _with_parallel_edges(parts) if all(map(_is_bundle, arcs.values())) else parts


def _is_bundle(data: Data) -> bool:
    """Whether it is a multigraph's {key: attributes}. In a plain dict, strings are attributes' names."""
    if isinstance(data, dict) and all(isinstance(key, str) for key in data):
        return False
    return bool(data) and all(isinstance(value, Mapping) for value in data.values())


def _with_parallel_edges(parts: Parts) -> Parts:
    bundles = list(parts.edge_data())
    return Parts(
        parts.nodes,
        [pair for pair, bundle in zip(parts.pairs, bundles, strict=True) for _ in bundle],
        parts.is_directed,
        edge_data=lambda: (data for bundle in bundles for data in bundle.values()),
        edge_keys=lambda: (key for bundle in bundles for key in bundle),
    )
