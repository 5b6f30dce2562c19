"""Geometric edge insertion."""

import math
from collections.abc import Hashable, Iterable
from typing import Any, Literal, SupportsIndex

from fary import _native
from fary._costs import Costs, Edges, EdgeValues, uncrossable_edges
from fary._errors import FaryError
from fary._fractions import parse
from fary._graph import IndexedGraph, Positions
from fary._insertion import Insertion, Snapshot
from fary._running import Running, errors_in_terms_of, native_seed

Method = Literal["auto", "exact", "bounded-degree", "approx", "two-sat", "color-coding", "derandomized"]


def insert_edge(
    G: Any,
    s: Hashable,
    t: Hashable,
    method: Method = "auto",
    *,
    pos: Positions | None = None,
    embedding: Literal["keep", "free", "drawn"] = "keep",
    outer_face: Iterable[Hashable] | None = None,
    cost: EdgeValues | None = None,
    uncrossable: Edges | None = None,
    max_crossings: int | None = None,
    failure_probability: float = 0.001,
    draw: bool = True,
    seed: SupportsIndex | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
) -> Insertion:
    """Draw the planar graph G with straight edges so that the segment from s to t crosses the fewest.

    Args:
        G: A NetworkX, igraph or rustworkx graph, or a list of pairs. A `PlanarEmbedding` gives its embedding.
        s: One end of the new edge. If G has the edge already, it is taken out first.
        t: The other end.
        method: How to find the route. "auto" and "exact" prove the optimum; the others are the paper's.
        pos: A drawing to stay near. Without crossings, it also gives the embedding.
        embedding: Whether to keep a given embedding. Without one, all embeddings are searched. "keep"
            leaves the outer face and the nesting of components free; "drawn" keeps those of `pos` too.
        outer_face: The nodes of the face that is to lie outside.
        cost: Find the cheapest route instead. The name of an edge attribute, or a mapping from pairs of
            nodes, that gives positive numbers. An edge without one costs 1, and parallel edges add up.
        uncrossable: The edges that must not be crossed. By default, those with a true attribute of this name.
        max_crossings: Accept no route with more crossings.
        failure_probability: The chance that "color-coding" may miss a route.
        draw: Whether to compute positions, or only the route.
        seed: The same seed gives the same result. None is the same as 0.
        time_limit: Return the best route and bound after this many seconds.
        threads: How many threads to use, by default one for each core. The result does not depend on it.

    Raises:
        NotPlanarError: G is not planar. The error carries a Kuratowski subgraph.
        FaryError: s or t is unknown, they are equal, a position is missing or not finite, or a cost is not
            a positive number.
    """
    if embedding not in ("keep", "free", "drawn"):
        raise FaryError(f'the embedding must be "keep", "free" or "drawn", not {embedding!r}')
    if max_crossings is not None and max_crossings < 0:
        raise FaryError(f"max_crossings must not be negative, but is {max_crossings}")
    graph = IndexedGraph(G)
    nodes, ends = graph.nodes, (graph.index(s), graph.index(t))
    costs = None if cost is None else Costs(graph, cost)
    request = {
        "ends": ends,
        "method": method,
        "embedding": graph.embedding,
        "positions": None if pos is None else graph.points(pos),
        "keep_embedding": embedding == "keep",
        "keep_drawn": embedding == "drawn",
        "outer_face": None if outer_face is None else [graph.index(node) for node in outer_face],
        "costs": None if costs is None else costs.native,
        "uncrossable": uncrossable_edges(graph, uncrossable),
        "max_crossings": max_crossings,
        "failure_probability": failure_probability,
        "draw": bool(draw),
        "seed": native_seed(seed),
    }
    with errors_in_terms_of(graph):
        found = _native.insert(graph, request, Running(time_limit, threads))
    terms = {"outer_face": "kept" if request["outer_face"] or embedding == "drawn" else "free"}
    terms["embedding"] = "drawn" if embedding == "drawn" else "kept" if found["embedding_kept"] else "free"
    figures, found["cost"] = found.pop("costs"), None
    if costs is not None:
        terms["cost_attribute"] = cost if isinstance(cost, str) else ""
        for name, text in zip(("cost", "lower_bound", "curved"), figures, strict=True):
            found[name] = None if text is None else costs.number(text)
    for bound in ("lower_bound", "curved"):
        found[bound] = math.inf if found[bound] is None else found[bound]
    snapshot = Snapshot.of(G, graph, ends, found.pop("curve"))
    for path in ("crossed", "partner"):
        if found[path] is not None:
            found[path] = [(nodes[left], nodes[right]) for left, right in found[path]]
    found["embedding"] = [[nodes[v] for v in around] for around in found["embedding"]]
    if found["exact_pos"] is not None:
        found["exact_pos"] = [(parse(x), parse(y)) for x, y in found["exact_pos"]]
    for by_node in ("embedding", "pos", "exact_pos"):
        if found[by_node] is not None:
            found[by_node] = dict(zip(nodes, found[by_node], strict=True))
    return Insertion(**found, _snapshot=snapshot, _terms=terms)
