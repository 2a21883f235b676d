"""Several objectives woven into one table: A1 cost, A1 time, A2 cost, A2 time, ..."""

import re

from solver import limits
from solver.reading.sheet import Sheet

_SPLITS = (
    re.compile(r"(?P<row>.+?)[ _:(-]+(?P<objective>[^\W\d_]{3,})\)?"),
    re.compile(r"(?P<objective>[^\W\d_]{3,})[ _:-]+(?P<row>.*[0-9].*|[A-Z])"),
)


def unweave(sheet: Sheet) -> list[Sheet]:
    for split in _SPLITS:
        parts = [match for name in sheet.rows if (match := split.fullmatch(name[: limits.NAME_LENGTH]))]
        rows, objectives = (list(dict.fromkeys(part[side] for part in parts)) for side in ("row", "objective"))
        count = len(objectives)
        if min(len(rows), count) < 2 or len(rows) * count != len(sheet.rows):
            continue
        if [(part["row"], part["objective"]) for part in parts] == [(a, b) for a in rows for b in objectives]:
            return [Sheet(name, rows[:], sheet.columns[:], sheet.cells[k::count]) for k, name in enumerate(objectives)]
    return [sheet]
