"""A user's graph and the look asked for, as the node-link JSON that the native code draws."""

import colorsys
import math
from collections.abc import Hashable, Iterable, Mapping
from numbers import Integral, Rational, Real
from typing import Any

from fary._edge_values import EdgeValues, edge_numbers, edge_values, is_by_edge
from fary._errors import FaryError
from fary._graph import IndexedGraph, Positions, node_items
from fary._parts import is_missing

Values = str | Mapping[Any, Any] | Iterable[Any]

# Light enough for black text, and distinct to most colour-blind eyes (Paul Tol's "light" scheme).
_PALETTE = ["#77aadd", "#ee8866", "#eedd88", "#ffaabb", "#99ddff", "#44bb99", "#bbcc33", "#aaaa00", "#dddddd"]
# As attributes, these would change the graph itself.
_STRUCTURE = {"id", "source", "target", "exact", "clockwise", "inserted", "parent", "key"}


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

    def store_numbers(self, numbers: EdgeValues, argument: str) -> str | None:
        """Put the numbers in an attribute that no edge has yet, and give its name. None without numbers."""
        if (values := edge_numbers(self._graph, numbers, argument)) is None:
            return None
        name = argument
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

    def color_by(self, groups: Values) -> None:
        values = self._groups(groups, "color_by")
        kinds = list(dict.fromkeys(value for value in values if value is not None))
        # Past the palette, hues a golden angle apart stay distinct for longest.
        extra = (_hue(number * 0.381966) for number in range(len(kinds) - len(_PALETTE)))
        palette = dict(zip(kinds, [*_PALETTE, *extra], strict=False))
        self.color([palette.get(value) for value in values])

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


def _hue(turns: float) -> str:
    return _spell_color(colorsys.hsv_to_rgb(turns % 1, 0.45, 0.9))


def _spell_color(parts: Iterable[float]) -> str:
    return "#" + "".join(f"{round(255 * part):02x}" for part in parts)


def _plain(data: Mapping[Any, Any]) -> dict[str, Any]:
    """The attributes that every format can hold."""
    plain: dict[str, Any] = {}
    for key, value in data.items():
        if not isinstance(key, str) or key in _STRUCTURE:
            continue
        if isinstance(value, str | bool):
            plain[key] = value
        elif isinstance(value, Integral):
            plain[key] = int(value)
        elif isinstance(value, Real) and math.isfinite(value):
            plain[key] = float(value)
    return plain
