"""Reading a table, as a pipeline (docs/input.md):

    bytes -decoding-> text -splitting-> lines of cells -blocks-> tables -layout-> sheets -numbers-> problems

Every stage says in a note what it assumed or dropped, and refuses what it would have to guess at.
"""

from dataclasses import dataclass
from fractions import Fraction
from math import isqrt

from solver import limits
from solver.errors import Refusal
from solver.objectives import combine
from solver.problem import Objective, Problem
from solver.reading.alternating import unweave
from solver.reading.blocks import find_blocks
from solver.reading.cells import Lexicon
from solver.reading.decoding import decode
from solver.reading.layout import lay_out
from solver.reading.numbers import choose_mark, read_values
from solver.reading.sheet import Note, Sheet
from solver.reading.splitting import split

MARKS = ("point", "comma")


@dataclass(frozen=True)
class Style:
    """What the caller knows: the decimal mark if it was stated, and the one to fall back on."""

    decimal: str | None = None
    usual: str = "point"
    side: int = limits.SIDE

    def __post_init__(self) -> None:
        if self.decimal not in (None, *MARKS):
            raise Refusal("bad_value", field="decimal", allowed=MARKS)


@dataclass
class Reading:
    """The tables in a text, laid out but with their cells still text, so that a bad cell can be shown in place."""

    sheets: list[Sheet]
    notes: list[Note]
    mark: str

    def tables(self, sense: str) -> list[Problem]:
        """Reads the numbers, and adds the notes on them."""
        problems = []
        for index, sheet in enumerate(self.sheets):
            try:
                problems.append(Problem.of(read_values(sheet, self.mark, self.notes), sense, sheet.rows, sheet.columns))
            except Refusal as refusal:
                refusal.facts["sheet"] = index
                raise
        return problems

    def problem(self, sense: str) -> Problem:
        """Several tables become objectives of equal weight."""
        tables = self.tables(sense)
        if len(tables) == 1:
            return tables[0]
        return combine([Objective(sheet.title, table, Fraction(1)) for sheet, table in zip(self.sheets, tables)])


def read(source: str | bytes, style: Style, header: bool | None = None) -> Reading:
    """`header` overrules the guess whether a first row of numbers is a header."""
    notes: list[Note] = []
    lines, fixed_mark = split(decode(source, notes), style.side, style.decimal, notes)
    lexicon = Lexicon(lines)
    blocks = find_blocks(lines, lexicon, notes)
    if not blocks:
        raise Refusal("no_table")
    sheets = [part for block in blocks for part in unweave(lay_out(block, lexicon, notes, header))]
    if len(sheets) > limits.OBJECTIVES:
        raise Refusal("objective_count", limit=limits.OBJECTIVES)
    if any(max(sheet.shape) > style.side for sheet in sheets):
        raise Refusal("table_too_large", limit=style.side)
    if min(sheets[0].shape) == 1 and (count := max(sheets[0].shape)) > 3 and isqrt(count) ** 2 == count:
        notes.append(Note("one_line", count=count, side=isqrt(count)))
    if len(sheets) > 1:
        notes.append(Note("several_objectives", count=len(sheets)))
    return Reading(sheets, notes, fixed_mark or choose_mark(sheets, style.decimal, style.usual, notes))
