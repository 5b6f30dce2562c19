"""Faces, duals, and the proof that a graph is not planar."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any

from fary import _native
from fary._errors import FaryError
from fary._fractions import exact_points
from fary._graph import IndexedGraph, Positions
from fary._running import Running, errors_in_terms_of


class Faces(list[list[Any]]):
    """For each face, the nodes round it, with the face on the left.

    Attributes:
        outer: The index of the outer face, if a drawing was given.
        holes: For each face that touches several components, its other walks.
    """

    outer: int | None
    holes: dict[int, list[list[Any]]]


@dataclass(frozen=True)
class Dual:
    """The dual graph, with its loops and parallel edges. `nx.MultiGraph(dual.edges)` makes a graph of it.

    Attributes:
        nodes: The name of each face, "f0", "f1", …, and then s and t.
        faces: The faces, in the order of `nodes`.
        edges: For each edge of the graph, the faces on its left and right. Then the links of s and t.
        crosses: For each of the first of these, the edge that it crosses.
    """

    nodes: list[Any] = field(repr=False)
    faces: Faces = field(repr=False)
    edges: list[tuple[Any, Any]]
    crosses: list[tuple[Any, Any]] = field(repr=False)


def faces(G: Any, pos: Positions | None = None) -> Faces:
    """The faces of a planar graph. Parallel edges lie side by side, and a loop encloses nothing.

    Args:
        G: Whatever `layout` takes. A `PlanarEmbedding` gives its embedding; otherwise fary finds one.
        pos: A drawing without crossings, whose faces are wanted.

    Raises:
        NotPlanarError: G is not planar.
        FaryError: The drawing has crossings or is not valid.
    """
    graph = IndexedGraph(G)
    return _named(_native_faces(graph, pos), graph.nodes)


def dual(G: Any, s: Hashable = None, t: Hashable = None, *, pos: Positions | None = None) -> Dual:
    """The dual of a planar graph. With s and t it is the extended dual, which links both to their faces.

    G and `pos` are as in `faces`, and so are the errors.
    """
    graph = IndexedGraph(G)
    ends = [] if s is None and t is None else graph.names.require((s, t), "s and t")
    if len(set(ends)) == 1:
        raise FaryError(f"both ends of the new edge are the same node, {s!r}")
    found = _native_faces(graph, pos)
    listed, kept = _named(found, graph.nodes), [graph.nodes[end] for end in ends]
    names = fresh_names("f", len(listed), kept)
    edges: list[tuple[Any, Any]] = [(names[left], names[right]) for left, right in found.beside_edges()]
    edges += [(graph.nodes[end], names[face]) for end in ends for face in found.at(end)]
    return Dual([*names, *kept], listed, edges, [(graph.nodes[a], graph.nodes[b]) for a, b in graph.edges])


def witness(G: Any) -> list[list[Any]] | None:
    """The paths of a subdivision of K5 (ten) or K3,3 (nine) in G, or None if G is planar.

    Raises:
        FaryError: G is so huge that a bounded search could not isolate one.
    """
    graph = IndexedGraph(G)
    with errors_in_terms_of(graph):
        paths = _native.witness(graph, Running())
    if paths == []:
        raise FaryError("the graph is not planar, but too large to isolate a witness")
    return None if paths is None else [[graph.nodes[v] for v in path] for path in paths]


def fresh_names(stem: str, count: int, taken: Iterable[Any]) -> list[str]:
    """The stem with each number below `count`. It is repeated until no such name is taken."""
    prefix, texts = stem, [name for name in taken if isinstance(name, str)]
    while any(name.startswith(prefix) and name[len(prefix) :].isdigit() for name in texts):
        prefix += stem
    return [f"{prefix}{number}" for number in range(count)]


def _native_faces(graph: IndexedGraph, pos: Positions | None) -> _native.Faces:
    graph.edges = graph.undirected_edges()
    entries = None if pos is None else graph.entries(pos, "pos")
    drawing = None if entries is None else (graph.points(entries), exact_points(entries))
    with errors_in_terms_of(graph):
        return _native.faces(graph, drawing, graph.embedding, Running())


def _named(found: _native.Faces, nodes: list[Any]) -> Faces:
    outlines, holes = found.walks()
    listed = Faces([nodes[v] for v in walk] for walk in outlines)
    listed.outer, listed.holes = found.outer(), {}
    for face, walk in holes:
        listed.holes.setdefault(face, []).append([nodes[v] for v in walk])
    return listed
