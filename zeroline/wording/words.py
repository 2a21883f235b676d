"""A problem's own names and numbers, ready for a sentence."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

from solver.problem import Cell, Problem
from zeroline.language import _, language
from zeroline.numerals import show, shown

_MOST = 10  # items that a sentence lists before it counts the rest


def listing(items: Sequence[Any], word: Callable[[Any], str] = str) -> str:
    """`A, B and C`."""
    words = [word(item) for item in items[: _MOST + (len(items) == _MOST + 1)]]
    if len(items) > len(words):
        words.append(_("{n} more", n=len(items) - _MOST))
    if len(words) < 2:
        return "".join(words)
    between = (
        "; " if language.get() == "id" and any(w[-1:].isdigit() and "," in w and "(" not in w for w in words) else ", "
    )
    if len(words) == 2:
        return _("{first} and {second}", first=words[0], second=words[1])
    return _("{others} and {last}", others=between.join(words[:-1]), last=words[-1])


def braces(items: Sequence[Any], word: Callable[[Any], str]) -> str:
    """A set, written out."""
    words = [word(item) for item in items[: 2 * _MOST]] + ["…"] * (len(items) > 2 * _MOST)
    return "{" + ", ".join(words) + "}" if words else "∅"


def abridged(name: str, room: int) -> str:
    """Cut in the middle, since long names tend to differ at their ends: `Gudang Cabang Utara` gives `Gud… Utara`."""
    if len(name) <= room:
        return name
    last = name.rpartition(" ")[2]
    end = f" {last}" if len(last) < room - 2 else name[-(room // 2) :]
    return name[: room - len(end) - 1].rstrip() + "…" + end


def vertex_x(row: int) -> str:
    return f"x{row + 1}"


def vertex_y(column: int) -> str:
    return f"y{column + 1}"


def edge(cell: Cell) -> str:
    return vertex_x(cell[0]) + vertex_y(cell[1])


def bracketed(term: str) -> str:
    return f"({term})" if term.startswith("−") else term


class Words:
    def __init__(self, problem: Problem, style: str = "") -> None:
        self.problem = problem
        self.style = style or ("rounded" if problem.objectives else "natural")

    def number(self, units: Any) -> str:
        """An amount in the problem's units."""
        return shown(int(units), self.problem.scale, self.style, language.get())[0]

    def term(self, units: Any) -> str:
        """The same, fit to stand after a plus or minus sign."""
        return bracketed(self.number(units))

    def show(self, value: Fraction | float) -> str:
        return show(value, self.style)

    def equals(self, value: Fraction) -> str:
        """`= 7`, or `= 47/3230 ≈ 0.0146` where the page rounds."""
        short, exact = self.show(value), show(value, "exact")
        return f"= {short}" if short == exact else f"= {exact} ≈ {short}" if len(exact) < 40 else f"≈ {short}"

    def value(self, cell: Cell) -> str:
        return self.show(self.problem.value(cell))

    def total(self, cells: Iterable[Cell]) -> str:
        return self.show(self.problem.total(cells))

    def addition(self, cells: Sequence[Cell]) -> str:
        """`16 + 13 = 29`."""
        if len(cells) < 2:
            return self.total(cells)
        terms = [bracketed(self.value(cell)) for cell in cells[: 2 * _MOST]] + ["…"] * (len(cells) > 2 * _MOST)
        return f"{' + '.join(terms)} {self.equals(self.problem.total(cells))}"

    def row(self, index: int) -> str:
        return self._name(self.problem.rows, index)

    def column(self, index: int) -> str:
        return self._name(self.problem.columns, index)

    def line(self, index: int, is_row: bool) -> str:
        return self.row(index) if is_row else self.column(index)

    def cell(self, cell: Cell) -> str:
        return f"({self.row(cell[0])}, {self.column(cell[1])})"

    def rows(self, indices: Sequence[int]) -> str:
        return listing(indices, self.row)

    def columns(self, indices: Sequence[int]) -> str:
        return listing(indices, self.column)

    def cells(self, cells: Sequence[Cell]) -> str:
        return listing(cells, self.cell)

    def _name(self, names: tuple[str, ...], index: int) -> str:
        if index < len(names):
            return names[index]
        return _("Dummy {n}", n=index - len(names) + 1) if max(self.problem.shape) - len(names) > 1 else _("Dummy")
