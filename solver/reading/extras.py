"""Lines that people paste along with a table but that are no part of the problem: totals, margins and dummies."""

from collections.abc import Callable
from fractions import Fraction
from statistics import mean

from solver.exact import parse
from solver.reading.cells import numeral
from solver.reading.sheet import Line, Note, Sheet
from solver.reading.words import DUMMY, REMARK, SUMMARIES, SUPPLY, TOTAL

Way = Callable[[list[Fraction]], Fraction | int]
_AT_THE_END = 3  # lines that may sum up the others


def drop_extras(sheet: Sheet, notes: list[Note]) -> None:
    for code, is_extra in (("text_ignored", _is_remark), ("totals_dropped", _is_total), ("dummies_dropped", _is_dummy)):
        sides = (sheet.rows, sheet.cells), (sheet.columns, [list(column) for column in zip(*sheet.cells)])
        rows, columns = ([k for k in range(len(names)) if is_extra(names, lines, k)] for names, lines in sides)
        if gone := drop(sheet, rows, columns):
            notes.append(Note(code, names=[name or "…" for name in gone]))


def drop(sheet: Sheet, rows: list[int], columns: list[int]) -> list[str]:
    """Remove these lines, unless a whole side would go. Gives their names."""
    rows, columns = (lines if len(lines) < count else [] for lines, count in zip((rows, columns), sheet.shape))
    gone = [sheet.rows[i] for i in rows] + [sheet.columns[j] for j in columns]
    kept_rows, kept_columns = (sorted(set(range(n)) - set(lines)) for lines, n in zip((rows, columns), sheet.shape))
    if gone:
        sheet.cells = [[sheet.cells[i][j] for j in kept_columns] for i in kept_rows]
        sheet.rows, sheet.columns = [sheet.rows[i] for i in kept_rows], [sheet.columns[j] for j in kept_columns]
    return list(dict.fromkeys(gone))


def _is_remark(names: Line, lines: list[Line], k: int) -> bool:
    """Notes beside the table, or a nameless line of dashes under its header."""
    if k == 0 and not names[0] and len(names) > 1 and all(names[1:]):
        return "-" in lines[0] and set(lines[0]) <= {"-", ""}
    return bool(REMARK.fullmatch(names[k])) and not any(map(numeral, lines[k]))


def _is_dummy(names: Line, lines: list[Line], k: int) -> bool:
    return bool(DUMMY.fullmatch(names[k][:200])) and all(map(_is_zero, lines[k]))


def _is_total(names: Line, lines: list[Line], k: int) -> bool:
    name = names[k][:200]
    if TOTAL.fullmatch(name) or (SUPPLY.fullmatch(name) and set(lines[k][:-1]) <= {"1"}):
        return True
    if k < max(2, len(names) - _AT_THE_END) or not names[0] or not all(map(_way_of, names[k:])):
        return False
    body, way = [line for other, line in zip(names[:k], lines) if not _way_of(other)], _way_of(name)
    return way is not None and any(_sums_up(lines[k], body, way, mark) for mark in ("point", "comma"))


def _way_of(name: str) -> Way | None:
    """How a line of this name would sum up the others."""
    if TOTAL.fullmatch(name[:200]):
        return sum
    return next((way for way, pattern in SUMMARIES.items() if pattern.fullmatch(name[:200])), None)


def _sums_up(line: Line, body: list[Line], way: Way, mark: str) -> bool:
    """Judged on the first cells. A mean may have been rounded."""

    def values(cells: Line) -> list[Fraction]:
        found = (numeral(cell) for cell in cells if len(cell) < 20 and "/" not in cell)
        return [parse(each.readings[mark]) for each in found if each and mark in each.readings]

    pairs = [(values([cell]), values(others)) for cell, *others in zip(line[:6], *body) if cell]
    slack = Fraction(1, 2) if way is mean else 0
    return len(pairs) > 1 and all(own and others and abs(way(others) - own[0]) <= slack for own, others in pairs)


def _is_zero(cell: str) -> bool:
    found = numeral(cell)
    return bool(found and not any(reading.strip("+-0.") for reading in found.readings.values()))
