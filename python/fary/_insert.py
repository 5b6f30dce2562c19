"""Geometric edge insertion."""

import math
from collections.abc import Hashable, Iterable
from typing import Any, Literal

from fary import _native
from fary._costs import Costs, Edges, uncrossable_edges
from fary._edge_values import EdgeValues
from fary._errors import FaryError, warn
from fary._fractions import exact_points, parse
from fary._graph import IndexedGraph, Positions
from fary._insertion import Insertion, Snapshot
from fary._running import Running, Seed, errors_in_terms_of, native_seed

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
    move: Literal["few"] | None = None,
    fixed: Iterable[Hashable] | None = None,
    max_move: float | None = None,
    sizes: Positions | None = None,
    cost: EdgeValues | None = None,
    uncrossable: Edges | EdgeValues | None = None,
    max_crossings: int | None = None,
    failure_probability: float = 0.001,
    draw: bool = True,
    program: bool = False,
    seed: Seed = None,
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
        move: "few" keeps the drawing `pos`, which may have crossings, and moves as few nodes as it can.
            G need not be planar then.
        fixed: The nodes that must not move. Implies `move="few"`.
        max_move: The furthest that a node may move, in the unit of `pos`. Implies `move="few"`.
        sizes: The (width, height) of nodes' boxes, which the new edge keeps clear of.
        cost: Find the cheapest route instead. The name of an edge attribute, or a mapping from (u, v) or
            (u, v, key), that gives positive numbers. An edge without one costs 1, and parallel edges add up.
        uncrossable: The edges that must not be crossed, as a list or as truth values in the forms of `cost`.
            By default, those with a true attribute of this name.
        max_crossings: Accept no route with more crossings.
        failure_probability: The chance that "color-coding" may miss a route.
        draw: Whether to compute positions, or only the route.
        program: Whether to give the problem as an integer program too.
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
    if move not in (None, "few"):
        raise FaryError(f'move must be "few" or None, not {move!r}')
    moves_few = move is not None or fixed is not None or max_move is not None
    if moves_few and embedding == "free":
        raise FaryError('move, fixed and max_move keep the drawn embedding, so it cannot be "free"')
    if moves_few and pos is None:
        raise FaryError("move, fixed and max_move need the drawing as pos")
    is_drawn = embedding == "drawn" or moves_few
    graph = IndexedGraph(G)
    entries = None if pos is None else graph.entries(pos, "pos")
    source, target = graph.names.require((s, t), "s and t")
    nodes, ends = graph.nodes, (source, target)
    costs = None if cost is None else Costs(graph, cost)
    request = {
        "ends": ends,
        "method": method,
        "embedding": graph.embedding,
        "positions": None if entries is None else graph.points(entries),
        "exact_positions": exact_points(entries) if entries is not None and is_drawn else [],
        "sizes": None if sizes is None else graph.sizes(sizes),
        "keep_embedding": embedding == "keep",
        "keep_drawn": embedding == "drawn",
        "move_few": moves_few,
        "pins": [] if fixed is None else graph.names.require(fixed, "fixed"),
        "max_move": max_move,
        "outer_face": None if outer_face is None else graph.names.require(outer_face, "outer_face"),
        "costs": None if costs is None else costs.native,
        "uncrossable": uncrossable_edges(graph, uncrossable),
        "max_crossings": max_crossings,
        "failure_probability": failure_probability,
        "draw": bool(draw),
        "program": bool(program),
        "seed": native_seed(seed),
    }
    with errors_in_terms_of(graph):
        found = _native.insert(graph, request, Running(time_limit, threads))
    terms = {"outer_face": "kept" if request["outer_face"] or is_drawn else "free"}
    terms["embedding"] = "drawn" if is_drawn else "kept" if found["embedding_kept"] else "free"
    figures, found["cost"] = found.pop("costs"), None
    if costs is not None:
        terms["cost_attribute"] = cost if isinstance(cost, str) else ""
        for name, text in zip(("cost", "lower_bound", "curved"), figures, strict=True):
            found[name] = None if text is None else costs.number(text)
    for bound in ("lower_bound", "curved"):
        found[bound] = math.inf if found[bound] is None else found[bound]
    snapshot = Snapshot.of(G, graph, ends, found.pop("curve"), keeps_marks=moves_few)
    for listed in ("moved", "in_the_way", "outer_face"):
        if found[listed] is not None:
            found[listed] = [nodes[v] for v in found[listed]]
    if found["in_the_way"]:
        warn(f"the new edge could not be kept clear of {found['in_the_way'][:12]}")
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
