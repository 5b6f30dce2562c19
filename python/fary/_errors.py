"""The exceptions. They pickle, so that they can travel back from a cluster's workers."""

from collections.abc import Hashable, Sequence
from itertools import pairwise


class FaryError(ValueError):
    """The input cannot be used. The message names the cause."""


class NotPlanarError(FaryError):
    """The graph is not planar.

    Attributes:
        paths: The paths between the branch nodes of a subdivision of K5 (ten paths) or K3,3 (nine).
            Empty only for a huge graph in which a bounded search could not isolate one.
        kuratowski: The edges of that subgraph.
    """

    def __init__(self, message: str, paths: Sequence[Sequence[Hashable]] = ()) -> None:
        super().__init__(message)
        self.paths = [list(path) for path in paths]
        self.kuratowski = [edge for path in paths for edge in pairwise(path)]
