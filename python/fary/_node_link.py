"""A user's graph and the look asked for, as the node-link JSON that the native code draws."""

import math
from collections.abc import Hashable, Iterable, Mapping
from numbers import Integral, Rational, Real
from typing import Any

from fary._edge_values import EdgeValues, edge_numbers, edge_values, is_by_edge
from fary._errors import FaryError
from fary._graph import IndexedGraph, Positions, node_items
from fary._parts import is_missing
from fary._views import is_view

Values = str | Mapping[Any, Any] | Iterable[Any]

# As attributes, these would change the graph itself.
_STRUCTURE = {"id", "source", "target", "exact", "clockwise", "inserted", "parent", "key"}
# And these would change how a node looks.
_LOOKS = {"label", "name", "shape", "width", "height", "x", "y"}


def file_ids(nodes: Iterable[Hashable]) -> dict[Hashable, str | int]:
    """Files have only strings and numbers as ids, and most tell them apart by spelling alone."""
    ids: dict[Hashable, str | int] = {}
    taken: set[str] = set()
    for position, node in enumerate(nodes):
        spelling = str(node)
        while spelling in taken:
            spelling += f"#{position}"
        taken.add(spelling)
        ids[node] = node if type(node) is int and spelling == str(node) else spelling
    return ids


class NodeLink:
    """The graph with its plain attributes, to which a look is added step by step."""

    def __init__(self, graph: IndexedGraph) -> None:
        self._graph = graph
        self.ids = list(file_ids(graph.nodes).values())
        self._clusters: list[dict[str, str]] = []
        self._nodes = [
            {"id": id, **_plain(data)} for id, data in zip(self.ids, graph.node_data(), strict=True)
        ]
        # An embedding holds each edge in both directions, with attributes that are only links.
        data = graph.edge_data() if graph.embedding is None else [{}] * len(graph.edges)
        self._edges = {
            place: {"source": self.ids[a], "target": self.ids[b], **_plain(data[place])}
            for place, (a, b) in enumerate(graph.edges)
            if graph.embedding is None or a < b
        }
        for node, around in zip(self._nodes, graph.embedding or (), strict=False):
            node["clockwise"] = [self.ids[other] for other in around]

    def as_dict(self) -> dict[str, Any]:
        return {
            "directed": self._graph.is_directed and self._graph.embedding is None,
            "graph": {"clusters": self._clusters} if self._clusters else {},
            "nodes": self._nodes,
            "edges": list(self._edges.values()),
        }

    def place(self, pos: Positions) -> None:
        points = self._graph.points(self._graph.entries(pos, "pos"))
        for index, (node, point) in enumerate(zip(self._nodes, points, strict=True)):
            if not all(map(math.isfinite, point)):
                raise FaryError(f"node {self._graph.describe(index)} has a coordinate that is not finite")
            node["x"], node["y"] = point

    def label(self, labels: bool | Values) -> None:
        if isinstance(labels, bool):
            pairs = zip(self._nodes, self._graph.nodes, strict=True)
            labels = [node.get("label", node.get("name", own)) if labels else None for node, own in pairs]
        for node, label in zip(self._nodes, self._graph.entries(labels, "labels"), strict=True):
            node["label"] = "" if label is None else str(label)

    def label_edges(self, labels: EdgeValues) -> None:
        values = edge_values(self._graph, labels, "edge_labels")
        if not is_by_edge(labels) and all(map(is_missing, values)):
            raise FaryError(f"no edge has the attribute {labels!r}")
        for place, edge in self._edges.items():
            if not is_missing(label := values[place]):
                is_float = isinstance(label, Real) and not isinstance(label, Rational)
                edge["label"] = f"{label:g}" if is_float else str(label)

    def store_numbers(self, numbers: EdgeValues, argument: str, name: str) -> str | None:
        """Put the numbers in an attribute that no edge has yet, and give its name. None without numbers."""
        if (values := edge_numbers(self._graph, numbers, argument)) is None:
            return None
        while any(name in edge for edge in self._edges.values()):
            name += "_"
        for place, edge in self._edges.items():
            edge[name] = values[place]
        return name

    def color(self, colors: Values) -> None:
        is_one_tuple = isinstance(colors, tuple) and all(isinstance(part, Real) for part in colors)
        is_one = is_one_tuple or isinstance(colors, str)
        each = [colors] * self._graph.count if is_one else self._graph.entries(colors, "colors")
        for index, (node, color) in enumerate(zip(self._nodes, each, strict=True)):
            if color is not None:
                node["fillcolor"] = color if isinstance(color, str) else self._hex(index, color)
                node["style"] = "filled"

    def size(self, sizes: Values) -> None:
        for index, (node, size) in enumerate(
            zip(self._nodes, self._graph.entries(sizes, "sizes"), strict=True)
        ):
            if isinstance(size, Real):
                node.setdefault("shape", "circle")
            if size is not None:
                sides = self._graph.point(index, (size, size) if isinstance(size, Real) else size)
                if not all(0 <= side < math.inf for side in sides):
                    raise FaryError(f"node {self._graph.describe(index)} cannot have the size {size!r}")
                node["width"], node["height"] = sides

    def store_values(self, values: Values, argument: str, title: str) -> str:
        """The name of a node attribute that holds the values. It is also the title of their legend."""
        if isinstance(values, str):
            if values == "degree" and all(is_missing(data.get(values)) for data in self._graph.node_data()):
                return values
            title = values
        elif is_view(values, "DegreeView"):
            title = "degree"
        elif isinstance(name := getattr(values, "name", None), str):
            title = name
        entries = [_plain_value(entry) for entry in self._groups(values, argument)]
        pairs = list(zip(self._nodes, entries, strict=True))
        while title in _STRUCTURE or any(node.get(title, entry) != entry for node, entry in pairs):
            title += "_"
        if title in _LOOKS and not isinstance(values, str):
            title += "_"
        for node, entry in pairs:
            if entry is not None:
                node[title] = entry
        return title

    def cluster(self, groups: Values) -> None:
        is_titled = isinstance(groups, str) or node_items(groups) is not None
        taken = set(map(str, self.ids))
        ids: dict[Hashable, str] = {}
        for node, value in zip(self._nodes, self._groups(groups, "clusters"), strict=True):
            if value is None:
                continue
            if value not in ids:
                ids[value] = f"cluster_{len(ids)}"
                while ids[value] in taken:
                    ids[value] += "_"
                self._clusters.append({"id": ids[value], **({"label": str(value)} if is_titled else {})})
            node["parent"] = ids[value]

    def _groups(self, groups: Values, argument: str) -> list[Any]:
        """Each node's group. Besides values, this takes sets of nodes, as searches for communities give."""
        if isinstance(groups, str) or node_items(groups) is not None:
            return self._graph.entries(groups, argument)
        listed = list(groups)
        if not all(isinstance(group, set | frozenset | list) for group in listed):
            return self._graph.entries(listed, argument)
        members = self._graph.names.require((node for group in listed for node in group), argument)
        homes = (number for number, group in enumerate(listed) for _ in group)
        numbers: list[int | None] = [None] * self._graph.count
        for index, number in zip(members, homes, strict=True):
            if numbers[index] not in (None, number):
                raise FaryError(f"node {self._graph.describe(index)} is in two groups")
            numbers[index] = number
        return numbers

    def _hex(self, index: int, color: Any) -> str:
        parts = list(color) if isinstance(color, Iterable) else []
        if len(parts) not in (3, 4) or not all(
            isinstance(part, Real) and 0 <= float(part) <= 1 for part in parts
        ):
            name = self._graph.describe(index)
            raise FaryError(f"node {name} needs a colour, not {color!r}; `color_by` picks colours for values")
        return _spell_color(parts)


def _spell_color(parts: Iterable[float]) -> str:
    return "#" + "".join(f"{round(255 * part):02x}" for part in parts)


def _plain(data: Mapping[Any, Any]) -> dict[str, Any]:
    """The attributes that every format can hold."""
    keys = (key for key in data if isinstance(key, str) and key not in _STRUCTURE)
    values = ((key, _plain_value(data[key])) for key in keys if isinstance(data[key], str | Real))
    return {key: value for key, value in values if value is not None}


def _plain_value(value: Any) -> str | float | None:
    """A number or a boolean as it is, anything else as text, and None for a gap."""
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real):
        return float(value) if math.isfinite(value) else None
    return str(value)
