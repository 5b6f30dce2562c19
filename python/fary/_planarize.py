"""Two ways to make a graph planar: a node at each crossing, or fewer edges."""

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from fary import _native
from fary._errors import warn
from fary._fractions import exact_points, parse
from fary._graph import IndexedGraph, Point, Positions
from fary._plane import fresh_names
from fary._running import Running, errors_in_terms_of

Edge = tuple[Any, Any]


@dataclass(frozen=True)
class Planarized:
    """A drawing with a new node at each point where edges cross.

    Attributes:
        crossings: For each new node, "x0", "x1", …, the edges of the graph that pass through it.
        edges: The pieces of all edges, in the order and direction of the graph's.
        pos: The (x, y) of each node, old and new.
        exact_pos: The positions as fractions, only where floats cannot hold the drawing.
    """

    crossings: dict[str, list[Edge]]
    edges: list[Edge] = field(repr=False)
    pos: dict[Any, Point] = field(repr=False)
    exact_pos: dict[Any, tuple[Fraction, Fraction]] | None = field(repr=False)


class PlanarSubgraph(NamedTuple):
    """The edges of a maximal planar subgraph, and the others."""

    edges: list[Edge]
    left_out: list[Edge]


def planarize(G: Any, pos: Positions) -> Planarized:
    """Make a node of each point where straight edges cross. Edges through one point share it.

    Raises:
        FaryError: A position is missing, two nodes share a point, or a node lies on an edge not its own.
    """
    graph = IndexedGraph(G)
    entries = graph.entries(pos, "pos")
    with errors_in_terms_of(graph):
        points, exact, chains = _native.planarize(
            graph, graph.points(entries), exact_points(entries), Running()
        )
    added = fresh_names("x", len(points) - graph.count, graph.nodes)
    nodes = [*graph.nodes, *added]
    by_ends = {(way[0], way[-1]): way for chain in chains for way in (chain, chain[::-1])}
    crossings: dict[Any, list[Edge]] = {name: [] for name in added}
    edges: list[Edge] = []
    for a, b in graph.undirected_edges():
        along = [nodes[v] for v in by_ends.get((a, b), (a, b))]
        edges += pairwise(along)
        for crossing in along[1:-1]:
            crossings[crossing].append((nodes[a], nodes[b]))
    exact_pos = None
    if exact is not None:
        exact_pos = {node: (parse(x), parse(y)) for node, (x, y) in zip(nodes, exact, strict=True)}
    return Planarized(crossings, edges, dict(zip(nodes, points, strict=True)), exact_pos)


def planar_subgraph(G: Any, *, time_limit: float | None = None) -> PlanarSubgraph:
    """A planar subgraph to which no other edge of G can be added. It need not be the largest.

    Args:
        G: Whatever `layout` takes. Its edges are tried in their order, so put the important ones first.
        time_limit: After this many seconds, the edges that have not been tried are left out, with a warning.
    """
    graph = IndexedGraph(G)
    with errors_in_terms_of(graph):
        left_out, is_maximal = _native.planar_subgraph(graph, Running(time_limit))
    if not is_maximal:
        warn("the time was spent, so more edges may fit")
    gone = {*left_out, *((b, a) for a, b in left_out)}
    found = PlanarSubgraph([], [])
    for a, b in graph.undirected_edges():
        (found.left_out if (a, b) in gone else found.edges).append((graph.nodes[a], graph.nodes[b]))
    return found
