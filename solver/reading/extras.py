"""Lines that people paste along with a table but that are no part of the problem: totals, margins and dummies."""

from solver.reading.cells import numeral
from solver.reading.sheet import Note, Sheet
from solver.reading.words import DUMMY, SUPPLY, TOTAL


def drop_extras(sheet: Sheet, notes: list[Note]) -> None:
    for code in ("totals_dropped", "dummies_dropped"):
        rows = [i for i, name in enumerate(sheet.rows) if _is_extra(code, name, sheet.cells[i])]
        columns = [j for j, name in enumerate(sheet.columns) if _is_extra(code, name, [r[j] for r in sheet.cells])]
        if gone := drop(sheet, rows, columns):
            notes.append(Note(code, names=gone))


def drop(sheet: Sheet, rows: list[int], columns: list[int]) -> list[str]:
    """Remove these lines, unless a whole side would go. Gives their names."""
    rows, columns = (lines if len(lines) < count else [] for lines, count in zip((rows, columns), sheet.shape))
    gone = [sheet.rows[i] for i in rows] + [sheet.columns[j] for j in columns]
    kept_rows, kept_columns = (sorted(set(range(n)) - set(lines)) for lines, n in zip((rows, columns), sheet.shape))
    if gone:
        sheet.cells = [[sheet.cells[i][j] for j in kept_columns] for i in kept_rows]
        sheet.rows, sheet.columns = [sheet.rows[i] for i in kept_rows], [sheet.columns[j] for j in kept_columns]
    return list(dict.fromkeys(gone))


def _is_extra(code: str, name: str, cells: list[str]) -> bool:
    name = name[:200]
    if code == "dummies_dropped":
        return bool(DUMMY.fullmatch(name)) and all(map(_is_zero, cells))
    return bool(TOTAL.fullmatch(name) or (SUPPLY.fullmatch(name) and set(cells[:-1]) <= {"1"}))


def _is_zero(cell: str) -> bool:
    found = numeral(cell)
    return bool(found and not any(reading.strip("+-0.") for reading in found.readings.values()))
