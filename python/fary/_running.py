"""What every native call shares: its limits, its seed, and the translation of its errors."""

import operator
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple, SupportsIndex

from fary import _native
from fary._errors import FaryError, NotPlanarError
from fary._graph import IndexedGraph


class Running(NamedTuple):
    time_limit: float | None = None
    threads: int | None = None


def native_seed(seed: SupportsIndex | None) -> int:
    return 0 if seed is None else operator.index(seed) % 2**64


@contextmanager
def errors_in_terms_of(graph: IndexedGraph) -> Iterator[None]:
    try:
        yield
    except _native.Refusal as refusal:
        message, paths = refusal.args
        if paths is None:
            raise FaryError(message) from None
        raise NotPlanarError(message, [[graph.nodes[v] for v in path] for path in paths]) from None
