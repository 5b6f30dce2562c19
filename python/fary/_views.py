"""NetworkX's views. Each passes for a dict or a list of pairs, which it would be misread as."""

from collections.abc import Hashable, Mapping
from numbers import Number
from typing import Any

from fary._parts import EXPECTED, Data, Parts, attributes, ends


def is_view(given: Any, *kinds: str) -> bool:
    """Whether the name of its NetworkX class ends in one of these ways."""
    classes = type(given).__mro__
    return any(own.__module__.startswith("networkx.") and own.__name__.endswith(kinds) for own in classes)


def shows_one_attribute(given: Any) -> bool:
    return is_view(given, "DataView") and not isinstance(given._data, bool)


def from_view(view: Any) -> Parts:
    """The part of a graph that the view shows."""
    if is_view(view, "EdgeView", "EdgeDataView"):
        return _from_edge_view(view)
    if is_view(view, "NodeView"):
        return Parts(view, [], node_data=view.values)
    if is_view(view, "NodeDataView") and view._data is not False:
        shown = dict(view)
        return Parts(shown, [], node_data=lambda: (attributes(value, view._data) for value in shown.values()))
    raise TypeError(f"expected {EXPECTED}, not {type(view).__name__}")


def edge_items(view: Any) -> list[tuple[tuple[Hashable, ...], Any]]:
    """Each edge as (u, v), or (u, v, key) in a multigraph, and the data that the view shows or None."""
    if isinstance(view, Mapping):
        return list(view.items())
    whole = view._viewer
    edges = whole(view._nbunch, keys=True) if whole._graph.is_multigraph() else whole(view._nbunch)
    return [(edge, None if view._data is False else row[-1]) for edge, row in zip(edges, view, strict=True)]


def _from_edge_view(view: Any) -> Parts:
    graph = getattr(view, "_viewer", view)._graph
    items = edge_items(view)
    pairs = [(edge[0], edge[1]) for edge, _ in items]
    return Parts(
        ends(pairs),
        pairs,
        graph.is_directed(),
        edge_data=lambda: (_edge_data(view, shown) for _, shown in items),
        edge_keys=(lambda: (edge[2] for edge, _ in items)) if graph.is_multigraph() else None,
    )


def _edge_data(view: Any, shown: Any) -> Data:
    """A single attribute keeps its name. A number is also the weight, as in any triple."""
    if isinstance(shown, Number):
        return {"weight": shown, view._data: shown}
    return attributes(shown, getattr(view, "_data", ""))
