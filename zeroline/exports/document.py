"""The whole working as a run of sections: what the handout, Word, LaTeX and Markdown all write."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count, islice
from math import prod

from solver import Refusal, Trace
from solver import steps as s
from zeroline import limits
from zeroline.describe import describe
from zeroline.describe.model import Description
from zeroline.drawing.graph import Drawing, drawing_of
from zeroline.drawing.grid import Grid, pages_of
from zeroline.language import _
from zeroline.lesson import Lesson

_PAGE_ROWS, _PAGE_CHARACTERS = 20, 72
GRAPH_CELLS = 300  # what a graph counts as
WORKINGS = 100


@dataclass
class Section:
    heading: str
    description: Description
    lines: list[tuple[str, bool]]  # facts and arithmetic; True marks the one that wins
    grids: list[Grid]
    first_table: int
    drawing: Drawing | None
    figure_number: int


def main_steps(trace: Trace) -> list[int]:
    """The indices of the steps that change the table or end a phase. Runs of small steps keep only their last."""
    minor = (s.Root, s.Grow, s.Path, s.Loop)
    runs = (s.Assign, s.Allocate, s.Pick)
    return [
        k
        for k, step in enumerate(trace)
        if not isinstance(step, minor) and not (isinstance(step, runs) and isinstance(trace[k + 1], runs))
    ]


def _milestones(trace: Trace) -> list[int]:
    """For a table whose main steps are still too many: how it begins and how it ends."""
    return [
        k
        for k, step in enumerate(trace)
        if isinstance(step, s.Start | s.Copy | s.Reduce | s.Label | s.Result | s.Conflict)
    ]


def size_of(steps: Iterable[s.Step]) -> int:
    """In table cells."""
    return sum(prod(step.state.shape) + GRAPH_CELLS * isinstance(step, s.GraphStep) for step in steps)


class Document:
    def __init__(self, lesson: Lesson, main_only: bool = False) -> None:
        self.lesson, trace = lesson, lesson.trace
        self._indices = main_steps(trace) if main_only else list(range(len(trace)))
        if main_only and self._is_too_large():
            self._indices = _milestones(trace)
        if self._is_too_large():
            raise Refusal("main_steps_too_large" if main_only else "export_too_large", limit=limits.DOCUMENT_CELLS)

    def _is_too_large(self) -> bool:
        return size_of(self.lesson.trace[k] for k in self._indices) > limits.DOCUMENT_CELLS

    @property
    def preface(self) -> list[str]:
        lesson, example = self.lesson, self.lesson.example
        lines = [lesson.subtitle]
        if example:
            lines += [example.text("story"), example.text("remark")]
            lines += [_("Data: {credit}", credit=example.credit)] if example.credit else []
        if len(self._indices) < len(lesson.trace):
            lines.append(_("Main steps only: {n} of {all}.", n=len(self._indices), all=len(lesson.trace)))
        return list(filter(None, lines))

    def sections(self, names_in_graph: bool = True) -> Iterator[Section]:
        lesson, tables, figures = self.lesson, 1, count(1)
        width = max(2, _PAGE_CHARACTERS // (lesson.frame.digits + 3) - lesson.frame.right // 2)
        for k in self._indices:
            description = describe(lesson.trace, lesson.trace[k], lesson.words)
            figure = description.figure
            grids = [grid for each in (figure, *description.more) for grid in pages_of(each, _PAGE_ROWS, width)]
            drawing = drawing_of(figure, names_in_graph) if figure.symbols else None
            heading = _("Step {n}: {title}", n=k + 1, title=description.title)
            yield Section(
                heading, description, lines_of(description), grids, tables, drawing, next(figures) if drawing else 0
            )
            tables += len(grids)


def lines_of(description: Description) -> list[tuple[str, bool]]:
    return [(fact, False) for fact in description.stated] + list(islice(description.workings(), WORKINGS))
