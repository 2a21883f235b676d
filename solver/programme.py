"""A problem as a linear programme in x_ij, with one variable for each allowed cell."""

from dataclasses import dataclass

import numpy as np

from solver.problem import Cells, Problem


@dataclass(frozen=True)
class Constraint:
    """The variables of one row or column, and how their sum relates to 1."""

    is_row: bool
    line: int
    relation: str

    def cells(self, problem: Problem) -> Cells:
        allowed = problem.allowed[self.line] if self.is_row else problem.allowed[:, self.line]
        return tuple((self.line, k) if self.is_row else (k, self.line) for k in np.flatnonzero(allowed).tolist())


def constraints(problem: Problem, shares_rows: bool) -> list[Constraint]:
    height, width = problem.shape
    of_rows = ">=" if shares_rows else "=" if height <= width else "<="
    of_columns = "=" if shares_rows or width <= height else "<="
    return [Constraint(True, i, of_rows) for i in range(height)] + [
        Constraint(False, j, of_columns) for j in range(width)
    ]
