"""The moves of a trace as questions, for practice and for choosing differently.

A question with one right answer is compared with the trace. One with several becomes a choice, which the
method itself judges when it is run again.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from solver import steps as s
from solver.choices import Choice
from solver.converting import WAYS, Conversion, Way, judge_way
from solver.errors import Mistake
from solver.judging import adjustment_slip
from solver.loops import Loops, gain
from solver.matching import cells_of
from solver.problem import Cell, Cells, Mask, Problem
from solver.rules import stated_bounds
from solver.search.asking import nodes_on_offer
from solver.slots import LONE as LONE
from solver.slots import Numbers, copied_side, numbers_asked
from solver.slots import Slot as Slot
from solver.trace import Trace

_ASKED: dict[type[s.Step], tuple[str, ...]] = {
    s.Copy: ("copies",),
    s.Pad: ("dummies",),
    s.Convert: ("converted",),
    s.RowReduce: ("minima", "reduced"),
    s.ColumnReduce: ("minima", "reduced"),
    s.Trial: ("trial",),
    s.Cover: ("lines", "stop"),
    s.Adjust: ("theta", "adjusted"),
    s.Assign: ("zero",),
    s.Allocate: ("allocation",),
    s.Label: ("labels", "equality"),
    s.Match: ("matching",),
    s.Root: ("root",),
    s.Grow: ("vertex",),
    s.Path: ("vertex", "path"),
    s.Relabel: ("alpha", "new_labels"),
    s.Pick: ("penalties", "pick"),
    s.Loop: ("first_loop", "loop"),
    s.Estimate: ("estimate",),
    s.Relax: ("cycles",),
    s.Expand: ("node", "bounds"),
    s.Split: ("node", "subtour"),
    s.Prune: ("pruned",),
    s.Result: ("total",),
    s.Found: ("total",),
}
# Guided practice asks for a decision in place of these, and for only a sample of the arithmetic.
_GUIDED = {"converted": ("way", "converted"), "minima": ("least",), "theta": ("theta_cell",), "labels": ("best",)}
# What the reader points at, for the questions that are not answered with numbers or a verdict.
POINTING = {
    "lines": "lines",
    "least": "cells",
    "best": "cells",
    "theta_cell": "cell",
    "zero": "cell",
    "allocation": "cell",
    "pick": "cell",
    "equality": "cells",
    "matching": "cells",
    "trial": "cells",
    "path": "cells",
    "subtour": "cells",
    "root": "row",
    "vertex": "column",
}
VERDICTS = {
    "way": ("as_given", *WAYS),
    "stop": ("stop", "go_on"),
    "loop": ("better", "equal", "worse"),
    "first_loop": ("better", "equal", "worse"),
}
ROUTINE = ("converted", "reduced", "adjusted", "new_labels")  # plain arithmetic, filled in on request
_CODES = {
    "copies": "wrong_copies",
    "dummies": "not_padded",
    "minima": "wrong_minimum",
    "theta": "theta_not_smallest",
    "alpha": "alpha_not_least",
    "labels": "wrong_label",
    "new_labels": "wrong_relabel",
    "penalties": "wrong_penalty",
    "estimate": "wrong_bound",
    "bounds": "wrong_bound",
    "pruned": "wrong_prune",
    "cycles": "wrong_cycle_count",
}


@dataclass
class Answer:
    numbers: Numbers = field(default_factory=dict)
    rows: s.Lines = ()
    columns: s.Lines = ()
    cells: Cells = ()
    verdict: str = ""


@dataclass(frozen=True)
class Question:
    trace: Trace
    index: int
    kind: str
    is_guided: bool = False

    @property
    def step(self) -> Any:
        """Its type follows from `kind`."""
        return self.trace[self.index]

    @property
    def problem(self) -> Problem:
        """The table whose lines the question speaks of."""
        return self.trace[self.index].state.base or self.trace.problem

    @property
    def before(self) -> s.State:
        earlier, step = self.trace[self.index - 1], self.step
        if isinstance(earlier, s.Fix) and not isinstance(step, s.Copy | s.Result):  # what is left has not been shown
            return step.before if isinstance(step, s.Convert) else s.State.given(self.problem)
        return earlier.state

    @property
    def is_choice(self) -> bool:
        if self.kind in POINTING:
            return self.kind not in ("equality", "least", "best", "theta_cell")
        return self.kind == "node"

    @property
    def loop(self) -> s.Exchange | None:
        """The loop to judge: the first that is visited, then the first that improves."""
        better: s.Exchange | None = self.step.better
        if self.kind == "loop":
            return better
        first = next(iter(Loops(self.trace.problem, self.step.state.matching)), None)
        return None if first and better and first.entering == better.entering else first

    @property
    def leads_to_resume(self) -> bool:
        return isinstance(self.trace[self.index + 1], s.Resume)

    @property
    def verdicts(self) -> tuple[str, ...]:
        """What there is to choose from. A constant is on offer only where the lesson has one."""
        if self.kind == "node":
            return tuple(str(node.number) for node in nodes_on_offer(self.step, self.trace.problem.sign))
        is_constant = self.kind == "way" and self.step.way == "constant"
        return VERDICTS.get(self.kind, ()) + ("constant",) * is_constant

    def applies(self) -> bool:
        if self.kind in ("loop", "first_loop"):
            return self.loop is not None
        if self.kind in ("node", "pruned"):
            return bool(self.step.before.open_count > (self.kind == "node"))
        if self.kind == "bounds":
            return bool(self.right_answer().numbers)
        if self.kind == "root":
            return self.trace.options["roots"] == "one" and len(self.before.matching) < self.before.shape[0] - 1
        if self.kind == "copies":  # where spare copies were left out, there is more than one right number
            side, given = copied_side(self.step.state.base), self.trace.problem
            every = sum(most for _least, most in stated_bounds(given)[side]) - len(given.rules.fixed)
            return bool(self.step.state.shape[side] == every)
        if self.kind == "stop":  # after a trial, it is known that the lines are too few
            return not isinstance(self.trace[self.index - 1], s.Trial)
        if self.kind in ("way", "converted", "least", "best"):
            return bool((self.before.base or self.trace.problem).allowed.any())
        return self.kind != "reduced" or bool(self.step.minima.any())

    def right_answer(self) -> Answer:
        """The move that the trace makes."""
        step, problem = self.step, self.problem
        match self.kind:
            case "lines":
                return Answer(rows=step.row_lines, columns=step.column_lines)
            case "zero" | "allocation" | "pick" | "theta_cell":
                return Answer(cells=(step.cell,))
            case "least" | "best":
                return Answer(cells=self._one_to_a_line())
            case "way":
                return Answer(verdict=step.way)
            case "equality":
                return Answer(cells=cells_of(step.state.zeros(problem)))
            case "matching" | "trial":
                return Answer(cells=step.state.matching)
            case "path":  # where the trace only grows its tree, it has no path to offer yet
                return Answer(cells=step.path if isinstance(step, s.Path) else ())
            case "root":
                return Answer(rows=step.roots)
            case "vertex":
                return Answer(columns=(step.path[-1][1] if isinstance(step, s.Path) else step.T[-1],))
            case "node":
                return Answer(verdict=str(step.node.number))
            case "subtour":
                return Answer(cells=step.subtour)
            case "stop":
                return Answer(verdict="stop" if step.complete else "go_on")
            case "loop" | "first_loop" if loop := self.loop:
                gained = gain(problem, loop)
                return Answer(verdict="better" if gained > 0 else "worse" if gained else "equal")
        return Answer(numbers_asked(self.kind, step, self.before, problem, self.is_guided))

    def _smallest(self) -> Mask:
        """The cells that may be pointed at as a line's best, or as theta."""
        zeros = self.step.state.zeros(self.trace.problem)
        return zeros & ~self.before.zeros(self.trace.problem) if self.kind == "theta_cell" else np.asarray(zeros)

    def _one_to_a_line(self) -> Cells:
        return tuple({self._line_of(cell): cell for cell in reversed(cells_of(self._smallest()))}.values())[::-1]

    def _line_of(self, cell: Cell) -> tuple[str, int]:
        return ("column", cell[1]) if isinstance(self.step, s.ColumnReduce) else ("row", cell[0])

    def judge(self, answer: Answer) -> Choice | Way | None:
        """Raises the first mistake, if it can tell. A move other than the trace's comes back, to solve with."""
        if slips := self.slips(answer):
            raise slips[0]
        if self.kind == "way":
            return judge_way(self.trace, self.step, answer.verdict)
        if self.kind == "converted" and not self.is_guided:
            return Conversion(self.trace, self.index, answer.numbers).route()
        if self.kind == "converted" and answer.numbers != self.right_answer().numbers:
            return Way()
        return self.choice_of(answer)

    def choice_of(self, answer: Answer) -> Choice | None:
        """None if the trace makes that very move, or the step has no choice."""
        right = self.right_answer()
        same = all(set(getattr(answer, part)) == set(getattr(right, part)) for part in ("rows", "columns", "cells"))
        if not self.is_choice or (same and answer.verdict == right.verdict):
            return None
        return {"step": self.index + 1, **self._as_choice(answer)}

    def slips(self, answer: Answer) -> list[Mistake]:
        """Every fault that shows without running the method again. While anything is missing, only that."""
        right = self.right_answer()
        if missing := self._missing(answer, right):
            return missing
        if self.kind == "converted" and not self.is_guided:
            return Conversion(self.trace, self.index, answer.numbers).slips()
        if self.kind in POINTING:
            return self._wrong_cells(answer, right)
        if answer.verdict != right.verdict and self.kind not in ("way", "node"):
            codes = {"stop": "stopped_early", "go_on": "did_not_stop"}
            return [Mistake(codes.get(answer.verdict, "wrong_loop_verdict"))]
        return [
            Mistake(self._name_slip(slot, found), found=found, expected=expected, **_place(slot))
            for slot, expected in right.numbers.items()
            if (found := answer.numbers[slot]) != expected and not self._is_dummy_left_at_zero(slot, found)
        ]

    def _is_dummy_left_at_zero(self, slot: Slot, found: Fraction | float) -> bool:
        """Which is a valid conversion too."""
        cell = slot[0] or 0, slot[1] or 0
        return self.kind == "converted" and found == 0 and not self.problem.is_real(cell)

    def _missing(self, answer: Answer, right: Answer) -> list[Mistake]:
        if self.kind in ("least", "best"):
            lines = set(map(self._line_of, right.cells)) - set(map(self._line_of, answer.cells))
            return [Mistake("no_answer", **{side: k}) for side, k in sorted(lines)]
        if self.kind == "node" and not re.fullmatch(r"[0-9]{1,6}", answer.verdict):
            return [Mistake("no_answer")]
        pointed = answer.rows or answer.columns or answer.cells
        may_be_empty = self.kind == "matching" or (self.kind in ("lines", "equality", "trial") and right == Answer())
        if (self.kind in POINTING and not pointed and not may_be_empty) or (right.verdict and not answer.verdict):
            return [Mistake("no_answer")]
        return [Mistake("no_answer", **_place(slot)) for slot in right.numbers if slot not in answer.numbers]

    def _wrong_cells(self, answer: Answer, right: Answer) -> list[Mistake]:
        problem = self.trace.problem
        if self.kind == "lines":
            zeros = cells_of(self.step.state.zeros(problem))
            bare = [(i, j) for i, j in zeros if i not in answer.rows and j not in answer.columns]
            return [Mistake("zero_uncovered", cell=cell) for cell in bare]
        if self.kind == "trial":
            return [Mistake("not_a_zero", cell=cell) for cell in answer.cells if not self._smallest()[cell]]
        if self.kind in ("equality", "matching", "path"):
            edges = set(cells_of(self.step.state.zeros(problem)))
            missed = edges - set(answer.cells) if self.kind == "equality" else set()
            wrong = sorted(set(answer.cells) - edges | missed)
            return [Mistake("edge_missed" if cell in missed else "not_an_equality_edge", cell=cell) for cell in wrong]
        if self.kind not in ("least", "best", "theta_cell"):
            return []
        smallest, (table, _) = self._smallest(), self.before.table(problem)
        wrong = [cell for cell in answer.cells if not smallest[cell]]
        if self.kind == "theta_cell":
            cover = self.step.cover
            return [
                Mistake("theta_covered", cell=(i, j))
                if i in cover.row_lines or j in cover.column_lines
                else Mistake("theta_not_smallest", found=problem.exact(table[i, j]), at=(i, j))
                for i, j in wrong
            ]
        code = "wrong_minimum" if self.kind == "least" else "wrong_label"
        return [Mistake(code, at=cell, **dict([self._line_of(cell)])) for cell in wrong]

    def _as_choice(self, answer: Answer) -> Choice:
        if self.kind == "lines":
            return {"row_lines": answer.rows, "column_lines": answer.columns}
        if self.kind == "node":
            return {"node": int(answer.verdict)}
        if self.kind == "subtour":  # with the node, which may have been a choice too
            return {"node": self.step.node.number, "subtour": answer.cells}
        if self.kind in ("matching", "trial", "path"):
            return {"path" if self.kind == "path" else "matching": answer.cells}
        pointed = {"row": answer.rows, "column": answer.columns, "cell": answer.cells}[POINTING[self.kind]]
        if len(pointed) != 1:
            raise Mistake("no_answer")
        return {"S": pointed} if self.kind == "root" else {POINTING[self.kind]: pointed[0]}

    def _name_slip(self, slot: Slot, found: Fraction | float) -> str:
        problem, traits, (row, column) = self.trace.problem, self.trace.traits, slot
        if self.kind == "total":
            return "total_from_reduced_table" if found == 0 and (traits.reduces or traits.has_labels) else "wrong_total"
        if self.kind in _CODES:
            return _CODES[self.kind]
        assert row is not None and column is not None
        before = problem.exact(self.before.table(problem)[0][row, column])
        if self.kind == "adjusted":
            lines = (row in self.step.cover.row_lines) + (column in self.step.cover.column_lines)
            return adjustment_slip(lines, before, found)
        return "not_converted" if self.kind == "converted" and found == before else "arithmetic"


def _place(slot: Slot) -> dict[str, Any]:
    place = {name: k for name, k in zip(("row", "column"), slot) if k is not None}
    return {"cell": slot} if len(place) == 2 else place


def questions(trace: Trace, start: int = 0, is_guided: bool = False) -> Iterator[Question]:
    """Every question from the step with index `start` on."""
    for index in range(start, len(trace)):
        yield from questions_at(trace, index, is_guided)


def questions_at(trace: Trace, index: int, is_guided: bool = False) -> list[Question]:
    kinds = _ASKED.get(type(trace[index]), ())
    if is_guided:
        kinds = tuple(each for kind in kinds for each in _GUIDED.get(kind, (kind,)))
    asked = (Question(trace, index, kind, is_guided) for kind in kinds)
    return [question for question in asked if question.applies()]


def question_after(trace: Trace, index: int, kind: str, is_guided: bool = False) -> Question | None:
    """What follows once `kind` is answered. The answer may have changed the trace from that step on."""
    here = questions_at(trace, index, is_guided)
    kinds = [question.kind for question in here]
    rest = here[kinds.index(kind) + 1 :] if kind in kinds else []
    return rest[0] if rest else next(questions(trace, index + 1, is_guided), None)


def choices_at(trace: Trace, index: int) -> list[Question]:
    """The ways in which a step of a replay could be made differently."""
    step = trace[index]
    if isinstance(step, s.Grow):
        return [Question(trace, index, "vertex"), Question(trace, index, "path")]
    if isinstance(step, s.Branching):
        kinds = ["node"] * step.is_tied + ["subtour"] * isinstance(step, s.Split)
        return [Question(trace, index, kind) for kind in kinds]
    is_last_box = isinstance(step, s.Assign) and len(step.state.matching) == step.state.shape[0]
    if is_last_box or isinstance(step, s.Loop) or (isinstance(step, s.Pick) and step.ties == 1):
        return []
    return [question for question in questions_at(trace, index) if question.is_choice]
