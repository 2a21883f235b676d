"""Cover and adjust, round after round: the middle of the matrix and modified methods."""

from collections.abc import Iterator
from fractions import Fraction

from solver.board import Board
from solver.choices import Chooser
from solver.judging import judge_cover, judge_inside, judge_number
from solver.matching import hall_violation
from solver.problem import Problem
from solver.steps import Adjust, Conflict, Cover, State, Step


def cover_and_adjust(board: Board, chooser: Chooser) -> Iterator[Step]:
    """Until the lines number the rows, or only forbidden cells are left uncovered."""
    board.find_zeros()
    every_row, number = set(range(board.height)), 1
    while True:
        cover = _cover(board, chooser, number)
        yield cover
        if cover.complete or not (moved := board.adjust(every_row.difference(cover.row_lines), cover.column_lines)):
            return
        theta, cell = moved
        if choice := chooser.take("theta"):
            judge_number("theta_not_smallest", Fraction(choice["theta"]), board.problem.exact(theta), cell=cell)
        yield Adjust(board.state, cover, theta, cell)
        number += 1


def _cover(board: Board, chooser: Chooser, number: int) -> Cover:
    kept = board.state.matching
    rows, columns = board.minimum_cover()
    if choice := chooser.take("row_lines", "column_lines"):
        rows, columns = (tuple(sorted(set(choice.get(side, ())))) for side in ("row_lines", "column_lines"))
        judge_inside(board.state.shape, rows, columns)
        judge_cover(board.zeros, len(board.matching), rows, columns)
    return Cover(board.state, number, rows, columns, kept)


def conflict(problem: Problem) -> Conflict:
    """Why the shorter side cannot be used in full. Only for a problem where it cannot."""
    tall = len(problem.rows) > len(problem.columns)
    violation = hall_violation(problem.allowed.T if tall else problem.allowed)
    assert violation, "a complete assignment exists"
    stuck, reached = violation
    state = State.given(problem)
    return Conflict(state, "columns", reached, stuck) if tall else Conflict(state, "rows", stuck, reached)
