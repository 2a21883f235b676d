"""The moves of a trace as questions, for practice and for choosing differently.

A question with one right answer is compared with the trace. One with several becomes a choice, which the
method itself judges when it is run again.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from math import inf
from typing import Any

from solver import steps as s
from solver.choices import Choice
from solver.errors import Mistake
from solver.judging import adjustment_slip, judge_number
from solver.loops import Loops, gain
from solver.matching import cells_of
from solver.penalty import by_column
from solver.problem import Array, Cells, Problem
from solver.trace import Trace

Slot = tuple[int | None, int | None]  # a cell; a row's or a column's margin; or, with neither, a lone number
LONE: Slot = (None, None)

_ASKED: dict[type[s.Step], tuple[str, ...]] = {
    s.Pad: ("dummies",),
    s.Convert: ("converted",),
    s.RowReduce: ("minima", "reduced"),
    s.ColumnReduce: ("minima", "reduced"),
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
    s.Result: ("total",),
}
# What the reader points at, for the questions that are not answered with numbers or a verdict.
POINTING = {
    "lines": "lines",
    "zero": "cell",
    "allocation": "cell",
    "pick": "cell",
    "equality": "cells",
    "matching": "cells",
    "path": "cells",
    "root": "row",
    "vertex": "column",
}
VERDICTS = {"stop": ("stop", "go_on"), "loop": ("better", "equal", "worse"), "first_loop": ("better", "equal", "worse")}
ROUTINE = ("converted", "reduced", "adjusted", "new_labels")  # plain arithmetic, filled in on request
_CODES = {
    "dummies": "not_padded",
    "minima": "wrong_minimum",
    "theta": "theta_not_smallest",
    "alpha": "alpha_not_least",
    "labels": "wrong_label",
    "new_labels": "wrong_relabel",
    "penalties": "wrong_penalty",
}


@dataclass
class Answer:
    numbers: dict[Slot, Fraction | float] = field(default_factory=dict)  # the only float is an infinite penalty
    rows: s.Lines = ()
    columns: s.Lines = ()
    cells: Cells = ()
    verdict: str = ""


@dataclass(frozen=True)
class Question:
    trace: Trace
    index: int
    kind: str

    @property
    def step(self) -> Any:
        """Its type follows from `kind`."""
        return self.trace[self.index]

    @property
    def before(self) -> s.State:
        return self.trace[self.index - 1].state

    @property
    def is_choice(self) -> bool:
        return self.kind in POINTING and self.kind != "equality"

    @property
    def loop(self) -> s.Exchange | None:
        """The loop to judge: the first that is visited, then the first that improves."""
        better: s.Exchange | None = self.step.better
        if self.kind == "loop":
            return better
        first = next(iter(Loops(self.trace.problem, self.step.state.matching)), None)
        return None if first and better and first.entering == better.entering else first

    def applies(self) -> bool:
        if self.kind in ("loop", "first_loop"):
            return self.loop is not None
        if self.kind == "root":
            return self.trace.options["roots"] == "one" and len(self.before.matching) < self.before.shape[0] - 1
        if self.kind == "converted":
            return bool(self.trace.problem.allowed.any())
        return self.kind != "reduced" or bool(self.step.minima.any())

    def right_answer(self) -> Answer:
        """The move that the trace makes."""
        step, problem = self.step, self.trace.problem
        match self.kind:
            case "lines":
                return Answer(rows=step.row_lines, columns=step.column_lines)
            case "zero" | "allocation" | "pick":
                return Answer(cells=(step.cell,))
            case "equality":
                return Answer(cells=cells_of(step.state.zeros(problem)))
            case "matching":
                return Answer(cells=step.state.matching)
            case "path":  # where the trace only grows its tree, it has no path to offer yet
                return Answer(cells=step.path if isinstance(step, s.Path) else ())
            case "root":
                return Answer(rows=step.roots)
            case "vertex":
                return Answer(columns=(step.path[-1][1] if isinstance(step, s.Path) else step.T[-1],))
            case "stop":
                return Answer(verdict="stop" if step.complete else "go_on")
            case "loop" | "first_loop" if loop := self.loop:
                gained = gain(problem, loop)
                return Answer(verdict="better" if gained > 0 else "worse" if gained else "equal")
        return Answer(self._numbers(step, problem))

    def _numbers(self, step: Any, problem: Problem) -> dict[Slot, Fraction | float]:
        def margin(units: Array | tuple[Any, ...], of_rows: bool) -> dict[Slot, Fraction | float]:
            known = ((k, x) for k, x in enumerate(units) if x is not None)
            return {(k, None) if of_rows else (None, k): inf if x == inf else problem.exact(x) for k, x in known}

        state = step.state
        match self.kind:
            case "dummies":
                return {LONE: Fraction(abs(len(problem.rows) - len(problem.columns)))}
            case "theta" | "alpha":
                return {LONE: problem.exact(getattr(step, self.kind))}
            case "total":
                return {LONE: problem.total(state.matching)}
            case "minima":
                return margin(step.minima, step.by_row)
            case "penalties":
                return margin(step.penalties, not by_column(problem))
            case "labels" | "new_labels":
                return margin(state.sign * state.row_amounts, True) | margin(state.sign * state.column_amounts, False)
        table, allowed = state.table(problem)
        return {cell: problem.exact(table[cell]) for cell in cells_of(allowed)}

    def judge(self, answer: Answer) -> Choice | None:
        """Raises the mistake, if it can tell. A move other than the trace's comes back as a choice to solve with."""
        right = self.right_answer()
        if self.kind == "path" and not answer.cells:
            raise Mistake("no_answer")
        if self.is_choice:
            same = all(set(getattr(answer, part)) == set(getattr(right, part)) for part in ("rows", "columns", "cells"))
            return None if same else {"step": self.index + 1, **self._as_choice(answer)}
        for slot, expected in right.numbers.items():
            self._judge_number(slot, answer.numbers.get(slot), expected)
        if wrong := sorted(set(answer.cells) ^ set(right.cells)):
            raise Mistake("edge_missed" if wrong[0] in right.cells else "not_an_equality_edge", cell=wrong[0])
        if answer.verdict != right.verdict:
            codes = {"stop": "stopped_early", "go_on": "did_not_stop", "": "no_answer"}
            raise Mistake(codes.get(answer.verdict, "wrong_loop_verdict"))
        return None

    def _as_choice(self, answer: Answer) -> Choice:
        if self.kind == "lines":
            return {"row_lines": answer.rows, "column_lines": answer.columns}
        if self.kind in ("matching", "path"):
            return {self.kind: answer.cells}
        pointed = {"row": answer.rows, "column": answer.columns, "cell": answer.cells}[POINTING[self.kind]]
        if len(pointed) != 1:
            raise Mistake("no_answer")
        return {"S": pointed} if self.kind == "root" else {POINTING[self.kind]: pointed[0]}

    def _judge_number(self, slot: Slot, found: Fraction | float | None, expected: Fraction | float) -> None:
        row, column = slot
        place: dict[str, Any] = {name: k for name, k in (("row", row), ("column", column)) if k is not None}
        if len(place) == 2:
            place = {"cell": slot}
        if found is None:
            raise Mistake("no_answer", **place)
        if found != expected:
            judge_number(self._name_slip(slot, found), found, expected, **place)

    def _name_slip(self, slot: Slot, found: Fraction | float) -> str:
        problem, (row, column) = self.trace.problem, slot
        if self.kind == "total":
            return "total_from_reduced_table" if found == 0 and self.trace.method != "penalty" else "wrong_total"
        if row is None or column is None:
            return _CODES[self.kind]
        before = problem.exact(self.before.table(problem)[0][row, column])
        if self.kind == "adjusted":
            lines = (row in self.step.cover.row_lines) + (column in self.step.cover.column_lines)
            return adjustment_slip(lines, before, found)
        return "not_converted" if self.kind == "converted" and found == before else "arithmetic"


def questions(trace: Trace, start: int = 0) -> Iterator[Question]:
    """Every question from the step with index `start` on."""
    for index in range(start, len(trace)):
        yield from questions_at(trace, index)


def questions_at(trace: Trace, index: int) -> list[Question]:
    asked = (Question(trace, index, kind) for kind in _ASKED.get(type(trace[index]), ()))
    return [question for question in asked if question.applies()]


def question_after(trace: Trace, index: int, kind: str) -> Question | None:
    """What follows once `kind` is answered. The answer may have changed the trace from that step on."""
    here = questions_at(trace, index)
    kinds = [question.kind for question in here]
    rest = here[kinds.index(kind) + 1 :] if kind in kinds else []
    return rest[0] if rest else next(questions(trace, index + 1), None)


def choices_at(trace: Trace, index: int) -> list[Question]:
    """The ways in which a step of a replay could be made differently."""
    step = trace[index]
    if isinstance(step, s.Grow):
        return [Question(trace, index, "vertex"), Question(trace, index, "path")]
    is_last_box = isinstance(step, s.Assign) and len(step.state.matching) == step.state.shape[0]
    if is_last_box or isinstance(step, s.Loop) or (isinstance(step, s.Pick) and step.ties == 1):
        return []
    return [question for question in questions_at(trace, index) if question.is_choice]
