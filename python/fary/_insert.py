"""Geometric edge insertion."""

from collections.abc import Hashable
from typing import Any, Literal, SupportsIndex

from fary import _native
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
    embedding: Literal["keep", "free"] = "keep",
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
        embedding: Whether to keep a given embedding. Without one, all embeddings are searched.
        max_crossings: Accept no route with more crossings.
        failure_probability: The chance that "color-coding" may miss a route.
        draw: Whether to compute positions, or only the route.
        seed: The same seed gives the same result. None is the same as 0.
        time_limit: Return the best route and bound after this many seconds.
        threads: How many threads to use, by default one for each core. The result does not depend on it.

    Raises:
        NotPlanarError: G is not planar. The error carries a Kuratowski subgraph.
        FaryError: s or t is unknown, they are equal, or a position is missing or not finite.
    """
    if embedding not in ("keep", "free"):
        raise FaryError(f'the embedding must be "keep" or "free", not {embedding!r}')
    if max_crossings is not None and max_crossings < 0:
        raise FaryError(f"max_crossings must not be negative, but is {max_crossings}")
    graph = IndexedGraph(G)
    nodes, ends = graph.nodes, (graph.index(s), graph.index(t))
    request = {
        "ends": ends,
        "method": method,
        "embedding": graph.embedding,
        "positions": None if pos is None else graph.points(pos),
        "keep_embedding": embedding == "keep",
        "max_crossings": max_crossings,
        "failure_probability": failure_probability,
        "draw": bool(draw),
        "seed": native_seed(seed),
    }
    with errors_in_terms_of(graph):
        found = _native.insert(graph, request, Running(time_limit, threads))
    snapshot = Snapshot.of(G, graph, ends, found.pop("curve"))
    found["crossed"] = [(nodes[left], nodes[right]) for left, right in found["crossed"]]
    found["embedding"] = [[nodes[v] for v in around] for around in found["embedding"]]
    if found["exact_pos"] is not None:
        found["exact_pos"] = [(parse(x), parse(y)) for x, y in found["exact_pos"]]
    for by_node in ("embedding", "pos", "exact_pos"):
        if found[by_node] is not None:
            found[by_node] = dict(zip(nodes, found[by_node], strict=True))
    return Insertion(**found, _snapshot=snapshot)
