"""What every native call shares: its limits, its seed, and the translation of its errors."""

import operator
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, Protocol, SupportsIndex

from fary import _native
from fary._errors import FaryError, NotPlanarError
from fary._graph import IndexedGraph


class Running(NamedTuple):
    time_limit: float | None = None
    threads: int | None = None


class RandomSource(Protocol):
    """NumPy's `RandomState` or `Generator`, or a `random.Random`."""

    def random(self) -> Any: ...


Seed = SupportsIndex | RandomSource | None


def native_seed(seed: Seed) -> int:
    """A source of random numbers is drawn from once, so the next call with it gives another result."""
    if seed is None:
        return 0
    if isinstance(seed, SupportsIndex):
        return operator.index(seed) % 2**64
    if not hasattr(seed, "random"):
        raise TypeError(f"a seed is an integer, a RandomState, a Generator or a Random, not {seed!r}")
    return int(seed.random() * 2**53)


@contextmanager
def errors_in_terms_of(graph: IndexedGraph) -> Iterator[None]:
    try:
        yield
    except _native.Refusal as refusal:
        message, paths = refusal.args
        if paths is None:
            raise FaryError(message) from None
        raise NotPlanarError(message, [[graph.nodes[v] for v in path] for path in paths]) from None
