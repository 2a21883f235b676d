"""An .xlsx workbook as tab-separated text, so that it takes the same road as a paste from Excel."""

import io
import re
import warnings
import zipfile
from decimal import Decimal
from itertools import islice
from typing import Any

from openpyxl import load_workbook

from solver import limits
from solver.errors import Refusal
from solver.reading.cells import numeral
from solver.reading.sheet import Note

_ROWS = (limits.SIDE + 10) * limits.OBJECTIVES
_COLUMNS = limits.SIDE + 10


def workbook_text(data: bytes, notes: list[Note]) -> str:
    try:
        with warnings.catch_warnings(action="ignore"):
            rows = _first_table(data, notes)
    except Refusal:
        raise
    except Exception as fault:  # a damaged file can raise almost anything from zipfile, the XML parser or openpyxl
        raise Refusal("bad_workbook") from fault
    # Numbers typed as text tell which mark the author uses; true numbers are written to agree with them.
    texts = (numeral(cell.strip()) for row in rows for cell in row if isinstance(cell, str))
    mark = "," if any(found and list(found.readings) == ["comma"] for found in texts) else "."
    lines, size = [], 0
    for row in rows:
        lines.append("\t".join(_spell(cell, mark) for cell in row))
        if (size := size + len(lines[-1])) > limits.WORKBOOK_BYTES:
            raise Refusal("workbook_too_large", limit=limits.WORKBOOK_BYTES // 10**6)
    return "\n".join(lines)


def _first_table(data: bytes, notes: list[Note]) -> list[list[Any]]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise Refusal("workbook_too_large", limit=limits.WORKBOOK_BYTES // 10**6)
        if "xl/workbook.xml" not in archive.namelist():
            raise Refusal("bad_workbook")
    values, formulas = (load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False))
    names = [sheet.title for sheet in values.worksheets if sheet.sheet_state == "visible"]
    for name in names[:20]:
        rows = _rows(values[name], formulas[name])
        if any(isinstance(cell, int | float) or numeral(str(cell).strip()) for row in rows for cell in row):
            if len(names) > 1:
                notes.append(Note("one_sheet", name=name))
            return rows
    raise Refusal("no_table")


def _rows(values: Any, formulas: Any) -> list[list[Any]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # the stated size may be wrong, or the whole sheet
    rows: list[list[Any]] = []
    size = 0
    both = zip(values.iter_rows(values_only=True), formulas.iter_rows(values_only=True))
    for shown, typed in islice(both, 2**20):
        # A formula that was never calculated has no value: keep its text, to be named as a broken cell.
        row = [formula if value is None else value for value, formula in zip(shown, typed)]
        size += len(row)
        if any(cell is not None for cell in row[_COLUMNS:]) or size > 2 * limits.SIDE**2:
            raise Refusal("workbook_too_large", limit=limits.WORKBOOK_BYTES // 10**6)
        if any(cell is not None for cell in row):
            rows.append(row[:_COLUMNS])
        elif rows and rows[-1]:
            rows.append([])
        if len(rows) > _ROWS:
            raise Refusal("table_too_large", limit=limits.SIDE)
    width = max((k + 1 for row in rows for k, cell in enumerate(row) if cell is not None), default=0)
    return [(row + [None] * width)[:width] for row in rows]


def _spell(cell: Any, mark: str) -> str:
    if isinstance(cell, float):
        # Excel shows 15 digits: 0.1 + 0.2 is 0.3 to its user. A fourth decimal keeps 1.125 from passing for 1125.
        text = format(Decimal(f"{cell:.15g}"), "f")
        return (text + "0" if re.search(r"\.[0-9]{3}$", text) else text).replace(".", mark)
    return "" if cell is None else " ".join(str(cell)[: limits.NUMBER_LENGTH + 1].split())
