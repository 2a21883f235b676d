"""Horizontal bar charts. Lengths are percentages, so the SVG stretches while its text keeps its size."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Bar:
    label: str
    text: str
    series: int
    start: float
    length: float


@dataclass(frozen=True)
class Chart:
    title: str
    bars: list[Bar]


def bar_chart(title: str, entries: Sequence[tuple[str, Fraction, str, int]], top: Fraction | None = None) -> Chart:
    """Entries are (label, value, value as text, series). Bars always start at 0."""
    values = [Fraction(0), top or Fraction(0), *(entry[1] for entry in entries)]
    low, span = min(values), (max(values) - min(values)) or 1

    def percent(length: Fraction) -> float:
        return round(float(100 * length / span), 2)

    bars = [
        Bar(name, text, series, percent(min(x, Fraction(0)) - low), percent(abs(x)))
        for name, x, text, series in entries
    ]
    return Chart(title, bars)
