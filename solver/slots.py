"""The numbers that a question asks for: every one that changes, or a sample with one of each kind."""

from fractions import Fraction
from math import inf
from typing import Any

from solver import steps as s
from solver.layout import Layout
from solver.matching import cells_of
from solver.penalty import by_column
from solver.problem import Array, Problem
from solver.search.asking import bounds_asked, number_asked

Slot = tuple[int | None, int | None]  # a cell; a row's or a column's margin; or, with neither, a lone number
Numbers = dict[Slot, Fraction | float]  # the only float is an infinite penalty
LONE: Slot = (None, None)


def numbers_asked(kind: str, step: Any, before: s.State, problem: Problem, is_sample: bool) -> Numbers:
    if kind == "bounds":
        return {(row, column): x for (row, column), x in bounds_asked(step, problem, is_sample).items()}
    numbers = _numbers(kind, step, step.state, problem)
    if kind not in ("reduced", "adjusted", "new_labels", "converted", "penalties"):
        return numbers
    old = numbers if kind == "penalties" else _numbers(kind, step, before, problem)
    numbers = {slot: value for slot, value in numbers.items() if slot in old}  # not what a big number fills
    if not is_sample:
        keeps_all = kind in ("converted", "penalties")  # which cells change depends on the conversion that is chosen
        return {slot: value for slot, value in numbers.items() if keeps_all or value != old[slot]}
    groups: dict[object, list[Slot]] = {}
    for (row, column), value in numbers.items():
        was = old[row, column]
        if kind == "converted" and row is not None and column is not None:
            groups.setdefault(problem.is_real((row, column)), []).append((row, column))
        elif kind != "reduced" or value != was:
            groups.setdefault((value > was) - (value < was), []).append((row, column))
    # A cell that is 0 before or after teaches the least.
    telling = ([slot for slot in group if numbers[slot] and old[slot]] or group for group in groups.values())
    sample = {group[len(group) // 2] for group in telling}
    return {slot: value for slot, value in numbers.items() if slot in sample}


def copied_side(layout: Layout) -> int:
    """The side whose limits decide the copies."""
    rules = layout.given.rules
    return int(not rules.rows or any(most > 1 for _least, most in rules.columns))


def _numbers(kind: str, step: Any, state: s.State, problem: Problem) -> Numbers:
    def margin(units: Array | tuple[Any, ...], of_rows: bool) -> Numbers:
        known = ((k, x) for k, x in enumerate(units) if x is not None)
        return {(k, None) if of_rows else (None, k): inf if x == inf else problem.exact(x) for k, x in known}

    match kind:
        case "copies" if state.base:
            return {LONE: Fraction(state.shape[copied_side(state.base)])}
        case "dummies":
            return {LONE: Fraction(abs(len(problem.rows) - len(problem.columns)))}
        case "theta" | "alpha":
            return {LONE: problem.exact(getattr(step, kind))}
        case "total":
            return {LONE: problem.total(state.matching)}
        case "estimate" | "pruned" | "cycles":
            return {LONE: number_asked(kind, step, problem)}
        case "minima":
            return margin(step.minima, step.by_row)
        case "penalties":
            return margin(step.penalties, not by_column(problem))
        case "labels" | "new_labels":
            return margin(state.sign * state.row_amounts, True) | margin(state.sign * state.column_amounts, False)
    table, allowed = state.table(problem)
    return {cell: problem.exact(table[cell]) for cell in cells_of(allowed)}
