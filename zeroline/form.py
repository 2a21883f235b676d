"""The start form. The text in its box is the one truth: the grid, its buttons and the fixes all rewrite it."""

import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field

from solver import Problem, Refusal
from solver.limits import OBJECTIVES
from solver.methods import METHODS, full_options
from solver.modified import check_shape
from solver.objectives import combine
from solver.problem import Objective
from solver.reading import Reading, read
from solver.reading.decoding import decode
from solver.reading.sheet import Note, Sheet
from solver.reading.writing import sheets_of, write
from zeroline.editing import blank_sheet, edited
from zeroline.intake import stored_spec, style_of, weight_of
from zeroline.language import usual_mark
from zeroline.lesson import Lesson
from zeroline.links import Spec
from zeroline.numerals import show
from zeroline.wording.messages import message, note_text
from zeroline.wording.terms import OPTION_NAMES

# Notes on what changes no value and drops no line. After any other, the reader sees the preview before solving.
_HARMLESS = {"empty_lines", "unit_dropped", "forbidden_cells", "number_in_name", "windows_1252", "size_line"}


@dataclass
class Form:
    text: str = ""
    fields: dict[str, str] = field(default_factory=dict)  # sense, method, decimal, options, sense-0, weight-0, ...
    reading: Reading | None = None
    problem: Problem | None = None
    stored: Spec | None = None  # if the text is an exported lesson
    refusal: Refusal | None = None
    rewritten: bool = False
    is_held: bool = False
    _is_typing: bool = False
    _file_notes: list[Note] = field(default_factory=list)

    @classmethod
    def posted(cls, fields: Mapping[str, str], upload: bytes | None) -> "Form":
        form = cls(fields.get("table", ""), dict(fields))
        if upload is not None:
            try:
                form.text, form.rewritten = decode(upload, form._file_notes), True
            except Refusal as refusal:
                form.refusal = refusal
                return form
        form._read()
        return form

    @classmethod
    def of(cls, lesson: Lesson) -> "Form":
        trace = lesson.trace
        fields = {"sense": trace.problem.sense, "method": trace.method, **trace.options}
        for k, each in enumerate(trace.problem.objectives):
            fields |= {f"sense-{k}": each.problem.sense, f"weight-{k}": str(each.weight)}
        form = cls(write(sheets_of(trace.problem, usual_mark())), fields)
        form._read()
        return form

    @property
    def sheets(self) -> list[Sheet]:
        return self.reading.sheets if self.reading else []

    @property
    def notes(self) -> list[Note]:
        return self._file_notes + (self.reading.notes if self.reading else [])

    @property
    def worded_notes(self) -> list[tuple[str, Note]]:
        return list({note_text(note): note for note in self.notes}.items())

    @property
    def error(self) -> str:
        return message(self.refusal) if self.refusal else ""

    @property
    def is_unfinished(self) -> bool:
        """An empty cell is no fault while the grid is being filled in."""
        return self._is_typing and self.refusal is not None and self.refusal.code == "empty_cell"

    @property
    def needs_a_look(self) -> bool:
        return any(note.code not in _HARMLESS for note in self.notes)

    @property
    def fingerprint(self) -> str:
        """Of what the preview shows, so that solving can tell whether it was shown."""
        return str(zlib.crc32(repr([sheet.cells for sheet in self.sheets]).encode()))

    def as_read(self, index: int, row: int, column: int) -> str:
        """A cell's value, where it is not plain from its text."""
        if not self.problem:
            return ""
        table = self.problem.objectives[index].problem if self.problem.objectives else self.problem
        value = show(table.value((row, column)), "exact") if table.allowed[row, column] else "M"
        return value if value != self.sheets[index].cells[row][column] and len(value) < 16 else ""

    def spec(self) -> Spec:
        if self.stored:
            return self.stored
        if self.refusal or not self.problem:
            raise self.refusal or Refusal("no_table")
        method = self.fields.get("method", "matrix")
        known = METHODS[method].options if method in METHODS else {}
        options = {name: self.fields[name] for name in OPTION_NAMES if name in known and name in self.fields}
        return Spec(self.problem, method, full_options(method, options))

    def act(self, action: str) -> None:
        """Carry out one of the preview's buttons."""
        verb, _colon, detail = action.partition(":")
        self._is_typing = verb.startswith(("blank", "add-")) or self.fields.get("part") == "status"
        if verb == "decimal":
            self.fields["decimal"], self.rewritten = detail, True
        elif verb == "header":
            self._read(header=detail == "yes")
            self._rewrite(self.sheets)
        elif verb == "blank":
            self._rewrite([blank_sheet(3, 3)])
        elif verb != "preview":
            self._rewrite(edited(self.sheets, verb, detail)[:OBJECTIVES])
        if verb != "preview":
            self._read()

    def _rewrite(self, sheets: list[Sheet]) -> None:
        if sheets:
            self.text, self.rewritten = write(sheets), True

    def _read(self, header: bool | None = None) -> None:
        self.reading = self.problem = self.refusal = None
        try:
            self.stored = stored_spec(self.text)
            if self.text.strip() and not self.stored:
                self.reading = read(self.text, style_of(self.fields), header)
                self.problem = self._combined(self.reading)
                if self.fields.get("method") == "modified":
                    check_shape(self.problem)
        except Refusal as refusal:
            self.refusal = refusal

    def _combined(self, reading: Reading) -> Problem:
        sense = self.fields.get("sense", "min")
        tables = reading.tables(sense)
        if len(tables) == 1:
            return tables[0]
        return combine(
            [
                Objective(
                    sheet.title,
                    table.facing(self.fields.get(f"sense-{k}", sense)),
                    weight_of(self.fields.get(f"weight-{k}")),
                )
                for k, (sheet, table) in enumerate(zip(reading.sheets, tables))
            ]
        )
