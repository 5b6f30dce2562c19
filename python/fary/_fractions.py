"""Fractions as text. They pass through Decimal, because int and str refuse very long numbers."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any


def spell(value: Fraction) -> str:
    return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}"


def parse(text: str) -> Fraction:
    numerator, denominator = (int(Decimal(part)) for part in text.split("/"))
    return Fraction(numerator, denominator)


def exact_points(entries: Sequence[Any]) -> list[list[str]]:
    """All points as fractions if floats cannot hold some coordinate, and else nothing."""
    if not any(_is_inexact(value) for entry in entries for value in entry):
        return []
    return [[_fraction(value) for value in entry] for entry in entries]


def _is_inexact(value: Any) -> bool:
    return isinstance(value, Fraction) or (isinstance(value, Integral) and abs(int(value)) > 2**53)


def _fraction(value: Any) -> str:
    if _is_inexact(value):
        return spell(value if isinstance(value, Fraction) else Fraction(int(value)))
    # What is not finite is left for the native check, which names the node.
    return spell(Fraction(float(value))) if math.isfinite(value) else str(value)
