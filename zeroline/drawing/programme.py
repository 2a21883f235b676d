"""The linear programme, abridged for a page."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from solver.problem import Cell, Cells
from solver.programme import constraints
from zeroline.language import _
from zeroline.wording.words import Words

_TERMS, _LINES = 50, 10
_RELATIONS = {"=": "=", "<=": "≤", ">=": "≥"}
T = TypeVar("T")


@dataclass(frozen=True)
class Term:
    index: str
    factor: str = ""
    sign: str = "+"


@dataclass(frozen=True)
class Programme:
    """None stands for what is left out."""

    sense: str
    objective: list[Term | None]
    constraints: list[tuple[str, list[Term | None], str, int] | None]
    ones: list[Term | None]


def _abridged(items: Sequence[T], most: int) -> list[T | None]:
    return [*items] if len(items) <= most else [*items[: min(most // 2, 8)], None, items[-1]]


def programme_of(w: Words, shares_rows: bool, chosen: Cells) -> Programme:
    problem = w.problem

    def term(cell: Cell, with_factor: bool = False) -> Term:
        index, value = f"{cell[0] + 1}{',' * (max(problem.shape) > 9)}{cell[1] + 1}", problem.value(cell)
        return Term(index, w.show(abs(value)), "−" if value < 0 else "+") if with_factor else Term(index)

    def terms(cells: Sequence[Cell], most: int) -> list[Term | None]:
        return [cell and term(cell) for cell in _abridged(cells, most)]

    places = _abridged(np.flatnonzero(problem.allowed).tolist(), _TERMS)
    objective = [None if k is None else term(divmod(k, len(problem.columns)), with_factor=True) for k in places]
    every = constraints(problem, shares_rows)
    lines = [
        (w.line(each.line, each.is_row), terms(each.cells(problem), _LINES), _RELATIONS[each.relation], each.number)
        if each
        else None
        for side in (True, False)
        for each in _abridged([each for each in every if each.is_row == side], _LINES)
    ]
    lines += [cell and (_("fixed"), terms([cell], 1), "=", 1) for cell in _abridged(problem.rules.fixed, _LINES)]
    return Programme(problem.sense, objective, lines, terms(chosen, _TERMS))
