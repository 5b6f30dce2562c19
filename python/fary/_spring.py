"""What `layout` takes over from `nx.spring_layout`: its arguments, and the scaling of the result."""

import math
from collections.abc import Iterable, Mapping

from fary._errors import FaryError, warn
from fary._graph import Point

# The settings of its forces, with their defaults.
_FORCES = {"k": None, "iterations": 50, "threshold": 1e-4, "method": "auto", "gravity": 1.0}


class _Unstated(float):
    """A default that can be told from the same number in a call."""


class _UnstatedPoint(tuple[float, float]):
    """The same for a point."""


UNIT = _Unstated(1.0)
ORIGIN = _UnstatedPoint((0.0, 0.0))


def check_spring_options(options: Mapping[str, object]) -> None:
    for name, value in options.items():
        if name == "dim":
            if value != 2:
                raise FaryError(f"fary draws in the plane, so dim must be 2, not {value!r}")
        elif name == "store_pos_as":
            if value is not None:
                raise FaryError("fary never changes a graph; for store_pos_as, use nx.set_node_attributes")
        elif name not in _FORCES:
            raise TypeError(f"layout() got an unexpected keyword argument {name!r}")
        elif value != _FORCES[name]:
            warn(f"{name} was ignored, as fary has no springs; effort and time_limit steer its search")


class Scaling:
    """The square that a result is to fill."""

    def __init__(self, scale: float | None, center: Iterable[float] | None) -> None:
        if scale is not None and not 0 < scale < math.inf:
            raise FaryError(f"the scale must be a positive number, not {scale}")
        self._scale = scale or UNIT
        self._center = ORIGIN if center is None else _checked_center(center)
        is_stated = {
            "scale": scale is not None and scale is not UNIT,
            "center": center is not None and center is not ORIGIN,
        }
        self._stated = [name for name in is_stated if is_stated[name]]

    def give_up(self, reason: str) -> None:
        """Tell a caller who asked for a scale or a center why the result does not have it."""
        if self._stated:
            verb = "was" if len(self._stated) == 1 else "were"
            warn(f"{' and '.join(self._stated)} {verb} ignored: {reason}")

    def apply(self, points: list[Point]) -> tuple[list[Point], float]:
        """The points as asked for, and a power of two to scale by instead if rounding spoils those."""
        xs, ys = zip(*points, strict=True)
        left, right, bottom, top = min(xs), max(xs), min(ys), max(ys)
        middle_x, middle_y = (left + right) / 2, (bottom + top) / 2
        factor = self._scale / (max(right - left, top - bottom) / 2 or 1.0)
        to_x, to_y = self._center
        centred = [(to_x + (x - middle_x) * factor, to_y + (y - middle_y) * factor) for x, y in points]
        return centred, 2.0 ** math.floor(math.log2(factor))


def _checked_center(center: Iterable[float]) -> Point:
    try:
        x, y = map(float, center)
    except (TypeError, ValueError):
        x = y = math.nan
    if not (math.isfinite(x) and math.isfinite(y)):
        raise FaryError(f"the center must be two finite numbers, not {center!r}")
    return x, y
