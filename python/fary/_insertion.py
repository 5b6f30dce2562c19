"""The result of an insertion, and its way into files and notebooks."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from os import PathLike
from typing import Any, Literal

from fary import _native
from fary._costs import Number
from fary._errors import warn
from fary._fractions import spell
from fary._graph import IndexedGraph, Point
from fary._node_link import file_ids

Attributes = dict[str, str | int | float]

_OWN_KEYS = {"id", "x", "y", "pos", "exact", "clockwise", "source", "target", "inserted"}


@dataclass(frozen=True)
class Snapshot:
    """What a file needs of the graph, which its owner may change after the call."""

    edges: list[tuple[int, int, Attributes]]
    node_attributes: list[Attributes]
    is_directed: bool
    ends: tuple[int, int]
    curve: list[tuple[int, int]]

    @classmethod
    def of(
        cls,
        G: Any,
        graph: IndexedGraph,
        ends: tuple[int, int],
        curve: list[tuple[int, int]],
        keeps_marks: bool,
    ) -> "Snapshot":
        if not graph.is_networkx or graph.embedding is not None:
            # An embedding holds each edge in both directions, with attributes that are only links.
            edges = graph.undirected_edges()
            return cls([(a, b, {}) for a, b in edges], [{}] * graph.count, False, ends, curve)
        data = (
            _plain(attributes) | ({"inserted": True} if keeps_marks and attributes.get("inserted") else {})
            for *_, attributes in G.edges(data=True)
        )
        with_data = [(a, b, attributes) for (a, b), attributes in zip(graph.edges, data, strict=True)]
        return cls(with_data, [_plain(each) for each in G.nodes.values()], G.is_directed(), ends, curve)


def _plain(attributes: Mapping[Any, Any]) -> Attributes:
    """The attributes that every format can hold."""
    return {
        key: value
        for key, value in attributes.items()
        if isinstance(key, str) and key not in _OWN_KEYS
        if isinstance(value, str | int) or (isinstance(value, float) and math.isfinite(value))
    }


@dataclass(frozen=True)
class Insertion:
    """A route for the new edge, what is proven about it, and its drawing. Jupyter shows it as a picture.

    Attributes:
        outcome: Whether the method found a route.
        reason: Why it found none.
        method: The method that gave the answer.
        crossings: How many edges the new one crosses; None without a route. With `move="few"`, the
            crossings of the whole drawing, while `crossed` and the bounds speak of the new edge.
        lower_bound: No straight edge has fewer crossings: in the kept embedding, or else in any. With costs,
            none is cheaper. Infinite if uncrossable edges leave no route.
        optimal: Whether `crossings` is proven to be the fewest, or with costs, `cost` the least.
        curved: The fewest crossings of a curved edge, or its least cost.
        cost: The sum of the crossed edges' costs; None without costs or without a route.
        partner: The edges that a second path from s to t crosses, in the form of `crossed`. It crosses
            neither the route nor its edges, which shows that the route can be drawn straight.
        outer_face_changed: Whether `pos` has the rotations of the given positions, but another outer face.
        nesting_changed: Whether it has their rotations, but some component in another face.
        embedding_kept: Whether the search was confined to a given embedding.
        crossed: The crossed edges from s to t, each as (left end, right end).
        embedding: Each node's neighbours in clockwise order, without the new edge, as
            `nx.PlanarEmbedding.set_data` takes them.
        pos: Each node's (x, y) in points, or in the unit of the given positions; None without a drawing.
        exact_pos: The positions as fractions, only where floats cannot hold a valid drawing. `pos` then
            holds their roundings.
        outer_face: The nodes round the face that the argument `outer_face` was taken to name.
        in_the_way: The nodes that the new edge could not be kept clear of.
        moved: With `move="few"`, the nodes that have moved.
        longest_move: With `move="few"`, the furthest that one has moved.
        as_drawn: With `move="few"`, how many edges the new one would cross if nothing moved; None if it
            would run through a node.
        program: If asked for, the problem as an integer program in LP format. It numbers the nodes from 0.
    """

    outcome: Literal["found", "none", "not-applicable"]
    reason: str | None
    method: str
    crossings: int | None
    lower_bound: Number
    optimal: bool
    curved: Number
    embedding_kept: bool
    crossed: list[tuple[Any, Any]] = field(repr=False)
    embedding: dict[Any, list[Any]] = field(repr=False)
    pos: dict[Any, Point] | None = field(repr=False)
    exact_pos: dict[Any, tuple[Fraction, Fraction]] | None = field(repr=False)
    _snapshot: Snapshot = field(repr=False)
    cost: Number | None = field(default=None, repr=False)
    partner: list[tuple[Any, Any]] | None = field(default=None, repr=False)
    outer_face_changed: bool = field(default=False, repr=False)
    nesting_changed: bool = field(default=False, repr=False)
    _terms: dict[str, str] = field(default_factory=dict, repr=False)
    outer_face: list[Any] | None = field(default=None, repr=False)
    in_the_way: list[Any] = field(default_factory=list, repr=False)
    moved: list[Any] | None = field(default=None, repr=False)
    longest_move: float | None = field(default=None, repr=False)
    as_drawn: int | None = field(default=None, repr=False)
    program: str | None = field(default=None, repr=False)

    @property
    def curve_crossed(self) -> list[tuple[Any, Any]]:
        """The edges that a best curve crosses in `embedding`, in the form of `crossed`."""
        nodes = list(self.embedding)
        return [(nodes[left], nodes[right]) for left, right in self._snapshot.curve] or self.crossed

    def save(
        self,
        path: str | PathLike[str],
        format: str | None = None,
        *,
        explain: bool = False,
        dual: bool = False,
        legend: bool = True,
        partner: bool = True,
    ) -> None:
        """Write a graph file or a picture, whole or not at all.

        Args:
            path: The file. Its extension picks the format: .json, .gv, .graphml, .svg, .png, .html, …
            format: A format's name, in place of the extension.
            explain: In a picture, colour the two sides, and show the partner path and any better curve.
            dual: Also draw the extended dual over the graph. Implies `explain`.
            legend: Whether an explaining picture has its legend.
            partner: Whether it shows the partner path.
        """
        highlights = self._highlights(explain or dual) | {"dual": dual, "hides_legend": not legend}
        if not partner:
            highlights["partner"] = None
        for warning in _native.save(self._json(), highlights, path, format):
            warn(warning)

    def _repr_svg_(self) -> str | None:
        return None if self.pos is None else _native.svg(self._json(), self._highlights(explain=False))

    def _highlights(self, explain: bool) -> dict[str, Any]:
        index = {node: i for i, node in enumerate(self.embedding)}
        crossed = [(index[left], index[right]) for left, right in self.crossed]
        return {
            "inserted": self._snapshot.ends,
            "inserted_earlier": [(a, b) for a, b, own in self._snapshot.edges if "inserted" in own],
            "crossed": crossed,
            "curve": self._snapshot.curve,
            "partner": None if self.partner is None else [(index[a], index[b]) for a, b in self.partner],
            "explain": explain,
        }

    def _json(self) -> str:
        ids = file_ids(self.embedding)
        listed = list(ids.values())
        # Lists leave out inserted edges, and must be planar without them.
        has_lists = self.crossings in (None, len(self.crossed)) and not any(
            "inserted" in attributes for *_, attributes in self._snapshot.edges
        )
        nodes = []
        for node, attributes in zip(ids, self._snapshot.node_attributes, strict=True):
            entry: dict[str, Any] = {"id": ids[node], **attributes}
            if has_lists:
                entry["clockwise"] = [ids[neighbour] for neighbour in self.embedding[node]]
            if self.pos is not None:
                entry["x"], entry["y"] = self.pos[node]
            if self.exact_pos is not None:
                entry["exact"] = [spell(value) for value in self.exact_pos[node]]
            nodes.append(entry)
        ends, edges = set(self._snapshot.ends), self._snapshot.edges
        if self.outcome == "found" and not any({a, b} == ends for a, b, _ in edges):
            edges = [*edges, (*self._snapshot.ends, {})]
        links = [
            {
                "source": listed[a],
                "target": listed[b],
                **attributes,
                **({"inserted": True} if {a, b} == ends else {}),
            }
            for a, b, attributes in edges
        ]
        names = ("outcome", "reason", "crossings", "cost", "lower_bound", "optimal", "curved", "method")
        results = {name: _figure(value) for name in names if (value := getattr(self, name)) is not None}
        results |= self._terms
        if self.moved is not None:
            results["moved"] = len(self.moved)
        if self.outer_face is not None:
            results["outer_vertices"] = [ids[node] for node in self.outer_face]
        if self.partner is not None:
            results["partner"] = [[ids[left], ids[right]] for left, right in self.partner]
        results["crossed"] = [[ids[left], ids[right]] for left, right in self.crossed]
        if self.crossings == len(self.crossed) or self._snapshot.curve:
            results["curve_crossed"] = [[ids[left], ids[right]] for left, right in self.curve_crossed]
        return json.dumps(
            {"directed": self._snapshot.is_directed, "graph": results, "nodes": nodes, "edges": links}
        )


def _figure(value: Any) -> Any:
    """JSON has neither fractions nor infinity."""
    return None if value == math.inf else float(value) if isinstance(value, Fraction) else value
