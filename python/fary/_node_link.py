"""A user's graph and the look asked for, as the node-link JSON that the native code draws."""

import colorsys
import math
from collections.abc import Hashable, Iterable, Mapping
from numbers import Integral, Real
from typing import Any

from fary._errors import FaryError
from fary._graph import IndexedGraph, Positions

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
        edges = list(zip(graph.edges, graph.edge_data(), strict=True))
        if graph.embedding is not None:
            # An embedding holds each edge in both directions, with attributes that are only links.
            edges = [((a, b), {}) for a, b in graph.edges if a < b]
            for node, around in zip(self._nodes, graph.embedding, strict=True):
                node["clockwise"] = [self.ids[other] for other in around]
        self._ends = [(graph.nodes[a], graph.nodes[b]) for (a, b), _ in edges]
        self._edges = [
            {"source": self.ids[a], "target": self.ids[b], **_plain(data)} for (a, b), data in edges
        ]

    def as_dict(self) -> dict[str, Any]:
        return {
            "directed": self._graph.is_directed and self._graph.embedding is None,
            "graph": {"clusters": self._clusters} if self._clusters else {},
            "nodes": self._nodes,
            "edges": self._edges,
        }

    def place(self, pos: Positions) -> None:
        for index, (node, point) in enumerate(zip(self._nodes, self._graph.points(pos), strict=True)):
            if not all(map(math.isfinite, point)):
                raise FaryError(f"node {self._graph.describe(index)} has a coordinate that is not finite")
            node["x"], node["y"] = point

    def label(self, labels: bool | Values) -> None:
        if isinstance(labels, bool):
            pairs = zip(self._nodes, self._graph.nodes, strict=True)
            labels = [node.get("label", node.get("name", own)) if labels else None for node, own in pairs]
        for node, label in zip(self._nodes, self._values(labels), strict=True):
            node["label"] = "" if label is None else str(label)

    def label_edges(self, labels: str | Mapping[Any, Any]) -> None:
        if isinstance(labels, str) and not any(labels in edge for edge in self._edges):
            raise FaryError(f"no edge has the attribute {labels!r}")
        for edge, (a, b) in zip(self._edges, self._ends, strict=True):
            if isinstance(labels, str):
                label = edge.get(labels)
            else:
                label = labels.get((a, b), None if self._graph.is_directed else labels.get((b, a)))
            if label is not None:
                edge["label"] = f"{label:g}" if isinstance(label, float) else str(label)

    def color(self, colors: Values) -> None:
        each = [colors] * self._graph.count if isinstance(colors, str) else self._graph.entries(colors)
        for index, (node, color) in enumerate(zip(self._nodes, each, strict=True)):
            if color is not None:
                node["fillcolor"] = color if isinstance(color, str) else self._hex(index, color)
                node["style"] = "filled"

    def color_by(self, groups: Values) -> None:
        values = self._groups(groups)
        kinds = list(dict.fromkeys(value for value in values if value is not None))
        # Past the palette, hues a golden angle apart stay distinct for longest.
        extra = (_hue(number * 0.381966) for number in range(len(kinds) - len(_PALETTE)))
        palette = dict(zip(kinds, [*_PALETTE, *extra], strict=False))
        self.color([palette.get(value) for value in values])

    def cluster(self, groups: Values) -> None:
        is_titled = isinstance(groups, str) or hasattr(groups, "items")
        taken = set(map(str, self.ids))
        ids: dict[Hashable, str] = {}
        for node, value in zip(self._nodes, self._groups(groups), strict=True):
            if value is None:
                continue
            if value not in ids:
                ids[value] = f"cluster_{len(ids)}"
                while ids[value] in taken:
                    ids[value] += "_"
                self._clusters.append({"id": ids[value], **({"label": str(value)} if is_titled else {})})
            node["parent"] = ids[value]

    def _values(self, values: Values) -> list[Any]:
        if not isinstance(values, str):
            return self._graph.entries(values)
        found = self._graph.node_values(values)
        if found and all(value is None for value in found):
            raise FaryError(f"no node has the attribute {values!r}")
        return found

    def _groups(self, groups: Values) -> list[Any]:
        """Each node's group. Besides values, this takes sets of nodes, as searches for communities give."""
        if isinstance(groups, str) or hasattr(groups, "items"):
            return self._values(groups)
        listed = list(groups)
        if not all(isinstance(group, set | frozenset | list) for group in listed):
            return self._values(listed)
        numbers: list[int | None] = [None] * self._graph.count
        for number, group in enumerate(listed):
            for index in map(self._graph.index, group):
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
