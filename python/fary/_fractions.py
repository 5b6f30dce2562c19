"""Fractions as text. They pass through Decimal, because int and str refuse very long numbers."""

from decimal import Decimal
from fractions import Fraction


def spell(value: Fraction) -> str:
    return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}"


def parse(text: str) -> Fraction:
    numerator, denominator = (int(Decimal(part)) for part in text.split("/"))
    return Fraction(numerator, denominator)
