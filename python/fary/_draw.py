"""Pictures of graphs, files and text."""

import json
import os
import re
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal

from fary import _native
from fary._edge_values import EdgeValues, is_by_edge
from fary._errors import FaryError, warn
from fary._graph import IndexedGraph, Point, Positions
from fary._node_link import NodeLink, Values
from fary._previous import bytes_as_text, file_as_text, positions_as_text
from fary._running import Running, Seed, native_seed

# A string is a graph, and no path, if it has lines, braces, tags or arrows.
_GRAPH_TEXT = re.compile(r"[\n{<>]|--|==")
# The options that name nodes.
_NODE_LISTS = ("pin", "outer_face")
# The options that give a number for each edge.
_EDGE_NUMBERS = {"length": "length", "weight": "weight", "width_by": "value"}
# Those that give a value for each node. Each has the attribute to store values in that bring no name.
_NODE_VALUES = {"color_by": "group", "size_by": "value"}


class Picture:
    """A drawn graph. Jupyter shows it.

    Attributes:
        pos: Each node's (x, y) in points, with y up. The nodes of a file are its ids.
        crossings: The pairs of edges that cross; None if the positions were given and the edges are straight.
    """

    def __init__(self, drawn: _native.Drawn, nodes: list[Hashable] | None) -> None:
        self._drawn = drawn
        nodes = json.loads(drawn.ids()) if nodes is None else nodes
        self.pos: dict[Any, Point] = dict(zip(nodes, drawn.positions(), strict=True))
        self.crossings: int | None = drawn.crossings()

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write a picture or a graph file, whole or not at all.

        Args:
            path: The file. Its extension picks the format: .svg, .png, .pdf, .html, .json, .gv, …
            format: A format's name, in place of the extension.
        """
        _warn(self._drawn.save(path, format))

    def _repr_svg_(self) -> str:
        svg, notes = self._drawn.svg()
        _warn(notes)
        return svg

    def __repr__(self) -> str:
        return f"<Picture of {len(self.pos)} nodes, crossings={self.crossings}>"

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_drawn": self._drawn.portable()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        drawn, _ = _native.draw(state["_drawn"], '{"layout": false}', Running())
        vars(self).update(state, _drawn=drawn)


def draw(
    G: Any,
    pos: Positions | None = None,
    *,
    direction: Literal["down", "up", "right", "left", "none"] | None = None,
    edges: Literal["straight", "curved", "polyline", "orthogonal"] | None = None,
    previous: Picture | str | bytes | os.PathLike[str] | Mapping[Any, Any] | None = None,
    labels: bool | Values | None = None,
    edge_labels: EdgeValues | None = None,
    colors: Values | None = None,
    color_by: Values | None = None,
    color_scale: bool = False,
    sizes: Values | None = None,
    size_by: Values | None = None,
    width_by: EdgeValues | None = None,
    legend: bool = True,
    clusters: Values | None = None,
    nodes: Any = None,
    math: bool = False,
    images: bool = False,
    seed: Seed = None,
    time_limit: float | None = None,
    threads: int | None = None,
    **options: Any,
) -> Picture:
    """Lay a graph out with few crossings, and make a picture of it.

    A value for each node comes as a node attribute's name, a dict, or a sequence in node order.

    Args:
        G: Whatever `layout` takes, or a file's path, or text such as DOT or Mermaid, or a graph of
            the packages graphviz and pydot. Attributes like `label`, `color` and `shape` count as in a file.
        pos: Draw the nodes here, without a layout.
        direction: Edges run this way. By default, as a file states.
        edges: All but straight edges go round the boxes, also those of `pos`. With a direction and no `pos`,
            the boxes stand in rows. By default a DOT `digraph` and a Mermaid chart get rows and curves,
            unless an option such as `goal`, `start`, `pin` or `length` asks for straight edges, as every
            other graph has.
        previous: A drawing of the graph before an edit, which then changes little: a `Picture`, the path or
            text of an earlier output in a graph format, node-link JSON as a dict, or each node's position.
        labels: The text in each node's box. True takes the nodes' names, and False shows no text.
            By default, a node without a `label` is a small mark with its name.
        edge_labels: An edge attribute's name, or a dict from (u, v) or (u, v, key).
        colors: One colour, or a dict or sequence of them: names, "#rrggbb", or Matplotlib's tuples.
        color_by: A value for each node, or a list of sets of nodes. Each group gets a colour. Numbers
            with fractions, and "degree", get a scale.
        color_scale: Put whole numbers on a scale too.
        sizes: For each node, the (width, height) of its box or the diameter of its circle, in points.
        size_by: A number for each node, or "degree". The areas of the nodes grow with it.
        width_by: A number for each edge, in the forms of `edge_labels`. The widths of the edges grow with it.
        legend: Whether the picture says what `color_by`, `size_by` and `width_by` mean.
        clusters: As `color_by`, but each group stays together in a frame.
        nodes: A table of the nodes' attributes: a data frame, a dict of dicts or a list of dicts. A row for
            an unknown node adds it. `vertices` is another name for it.
        math: In TikZ, set what stands between dollar signs as mathematics.
        images: Read the PNG files that DOT names in `image` and `<IMG>`.
        seed: The same seed gives the same result. None is the same as 0.
        time_limit: Search for this many seconds, instead of for a fixed amount of work.
        threads: How many threads to use, by default one for each core. The result does not depend on it.
        options: Any other option of the `fary layout` command, such as `goal`, `effort`, `weight`, `length`
            or `no_clusters`. `from_` names the format of a file or text.

    Raises:
        FaryError: The graph, a file or an option cannot be used.
        OSError: The file cannot be opened.
    """
    options = {name.rstrip("_"): value for name, value in options.items()}
    options |= {"direction": direction, "edges": edges, "seed": None if seed is None else native_seed(seed)}
    options |= {"color_by": color_by, "size_by": size_by, "width_by": width_by}
    options |= {"color_scale": color_scale or None, "legend": None if legend else False, "math": math or None}
    options |= {"images": images or None, "previous": None if previous is None else _as_text(previous)}
    if previous is not None and pos is not None:
        raise FaryError("give `previous` or `pos`, not both")
    if written := _as_dot(G):
        G, engine = written
        options = {"from": "dot", "engine": engine} | options
    table = options.pop("vertices", None) if nodes is None else nodes
    for one, two in [("colors", "color_by"), ("sizes", "size_by")]:
        if {"colors": colors, "sizes": sizes}[one] is not None and options[two] is not None:
            raise FaryError(f"give `{one}` or `{two}`, not both")
    look = {"pos": pos, "labels": labels, "edge_labels": edge_labels, "colors": colors, "sizes": sizes}
    source: str | bytes
    if isinstance(G, str | bytes | os.PathLike):
        if isinstance(clusters, str):
            options["cluster_by"], clusters = clusters, None
        values = {
            name: options[name] for name in (*_NODE_VALUES, "width_by") if not isinstance(options[name], str)
        }
        for name, value in {**look, **values, "clusters": clusters, "nodes": table}.items():
            if value is not None:
                raise FaryError(f"`{name}` is for Python graphs; a file brings its own")
        source, names = _file_or_text(G), None
    else:
        graph = IndexedGraph(G, table)
        document = _with_look(graph, clusters=clusters, **look)
        for name, title in _NODE_VALUES.items():
            if options[name] is not None:
                options[name] = document.store_values(options[name], name, title)
        for name in _NODE_LISTS:
            if options.get(name) is not None:
                options[name] = [document.ids[index] for index in graph.names.require(options[name], name)]
        for name, title in _EDGE_NUMBERS.items():
            if is_by_edge(options.get(name)):
                options[name] = document.store_numbers(options[name], name, title)
        options |= {"from": "json", "layout": pos is None}
        source, names = json.dumps(document.as_dict()).encode(), graph.nodes
    try:
        given = json.dumps({name: value for name, value in options.items() if value is not None})
        drawn, notes = _native.draw(source, given, Running(time_limit, threads))
    except _native.Refusal as refusal:
        raise FaryError(refusal.args[0]) from None
    _warn(notes)
    return Picture(drawn, names)


def _as_text(previous: Any) -> str:
    if isinstance(previous, Picture):
        return bytes_as_text(previous._drawn.portable())
    if isinstance(previous, bytes):
        return bytes_as_text(previous)
    if isinstance(previous, str) and _is_graph_text(previous):
        return previous
    if isinstance(previous, str | os.PathLike):
        return file_as_text(previous)
    if not isinstance(previous, Mapping):
        raise FaryError(f"`previous` takes a Picture, a path, text or a dict, not {type(previous).__name__}")
    nodes = previous.get("nodes")
    is_node_link = isinstance(nodes, list) and all(isinstance(node, dict) for node in nodes)
    return json.dumps(previous) if is_node_link else positions_as_text(previous)


def _is_graph_text(given: str) -> bool:
    return bool(_GRAPH_TEXT.search(given)) and not os.path.exists(given)


def _as_dot(graph: Any) -> tuple[bytes, str | None] | None:
    """The text and the engine of a graph of graphviz or pydot, which are known by their modules' names."""
    packages = {kind.__module__.partition(".")[0] for kind in type(graph).__mro__}
    if "graphviz" in packages and hasattr(graph, "source"):
        return graph.source.encode(), graph.engine
    if "pydot" in packages and hasattr(graph, "get_edge_list"):
        return graph.to_string().encode(), getattr(graph, "prog", None)
    return None


def _file_or_text(given: str | bytes | os.PathLike[str]) -> str | bytes:
    """A path as a string, or content as bytes."""
    if isinstance(given, bytes):
        return given
    if isinstance(given, str) and _is_graph_text(given):
        return given.encode()
    # This gives the errors that Python's users know.
    with open(given, "rb"):
        return os.fspath(given)


def _with_look(
    graph: IndexedGraph,
    pos: Any,
    labels: Any,
    edge_labels: Any,
    colors: Any,
    sizes: Any,
    clusters: Any,
) -> NodeLink:
    document = NodeLink(graph)
    steps: list[tuple[Any, Any]] = [
        (document.place, pos),
        (document.label, labels),
        (document.label_edges, edge_labels),
        (document.color, colors),
        (document.size, sizes),
        (document.cluster, clusters),
    ]
    for step, value in steps:
        if value is not None:
            step(value)
    return document


def _warn(notes: Iterable[str]) -> None:
    for note in notes:
        warn(note)
