"""Lower bounds on the rectilinear crossing number."""

from dataclasses import dataclass, field
from typing import Any

from fary import _native
from fary._errors import warn
from fary._graph import IndexedGraph, Point
from fary._layout import PLAIN_REQUEST, warn_of_rounding
from fary._running import Running, Seed, errors_in_terms_of, native_seed


@dataclass(frozen=True)
class Proof:
    """A drawing with straight edges, and what is proven about all such drawings.

    Attributes:
        crossings: How many pairs of edges cross in `pos`.
        lower_bound: No drawing has fewer.
        optimal: Whether the two are equal.
        pos: Each node's (x, y), in points.
    """

    crossings: int
    lower_bound: int
    optimal: bool
    pos: dict[Any, Point] = field(repr=False)


def prove(
    G: Any,
    *,
    seed: Seed = None,
    time_limit: float | None = None,
    effort: float = 1.0,
    threads: int | None = None,
) -> Proof:
    """Draw G with the fewest crossings that fary finds, and bound them from below.

    Args:
        G: Whatever `layout` takes.
        seed: The same seed gives the same result. None is the same as 0.
        time_limit: Stop after this many seconds, instead of after 300,000 conflicts of the SAT solver.
        effort: A factor on those conflicts, and on the search for a drawing.
        threads: How many threads to use, by default one for each core. The result does not depend on it.
    """
    graph = IndexedGraph(G)
    request = {
        **PLAIN_REQUEST,
        "prove": True,
        "goal": "crossings",
        "effort": effort,
        "seed": native_seed(seed),
    }
    with errors_in_terms_of(graph):
        points, crossings, is_rounded, bound, notes = _native.layout(
            graph, request, Running(time_limit, threads)
        )
    for note in notes:
        warn(note)
    if is_rounded:
        warn_of_rounding()
    return Proof(crossings, bound, crossings == bound, dict(zip(graph.nodes, points, strict=True)))
