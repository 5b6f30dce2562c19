"""Warnings, and the exceptions. Those pickle, so that they can travel back from a cluster's workers."""

import inspect
import warnings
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


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Warn at the user's own line, however deep in the package the cause was found."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def first_few(items: Sequence[object]) -> str:
    """For a message that may concern any number of things."""
    return ", ".join(map(repr, items[:3])) + (f" and {len(items) - 3} more" if len(items) > 3 else "")
