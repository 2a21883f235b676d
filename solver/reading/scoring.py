"""The one judge of readings. It charges a table for everything about it that would be a surprise.

The charges add up, and the cheapest reading is taken. They are set so that a difference under DOUBT is worth
showing to the reader. Structure decides; known words only add weight. docs/input.md lists the measures.
"""

from itertools import pairwise
from statistics import median

from solver.reading.cells import BROKEN, EMPTY, NUMBER, TEXT, counts_up, is_sequence, is_value, numeral
from solver.reading.grid import Grid, count_values, hidden_numbers
from solver.reading.layout import is_row_shaped
from solver.reading.names import increases, is_family, stem, whole_numbers
from solver.reading.sheet import Line
from solver.reading.table import Table
from solver.reading.words import CORNER, DUMMY, HEADING, IDENTIFIER, REMARK, ROW_NUMBER, TOTAL

DOUBT = 4
FAULT = 6  # a table with a bad cell: what any wilder reading has to beat
OTHER_TABLE = 5
_UNEVEN, _THIN = 1.6, 5
_NO_WORDS = 5.7  # keeps a table of numbers alone all values
_ORDERS = ((is_sequence, 3), (counts_up, 4), (increases, 5.5))  # of numbers that are taken as names
Shapes = frozenset[tuple[int, int]]


def charges(table: Table, expected: Shapes) -> dict[str, float]:
    """`expected` holds the shapes that the table may have, if the caller knows them."""
    is_marked = table.corner == CORNER
    return {
        "cells": _cells(table),
        "shape": FAULT * (table.shape not in expected) if expected else _shape(table),
        "names": 0 if is_marked else _header(table) + _side(table) + _wordlessness(table),
        "counting": 0 if is_marked or not table.is_whole else _counting(table),
        "extras": _extras(table),
        "gaps": _gaps(table),
        "left_out": sum(left_out(table)),
    }


def left_out(table: Table) -> list[float]:
    """A charge for each line and each run of columns that the table does not explain."""
    lines = [_line_left_out(table, i) for i in table.other_lines]
    return lines + _columns_left_out(table)


def holds_decisions(grid: Grid, block: range) -> bool:
    """Zeros and ones, or still empty: what a spreadsheet's Solver fills in beside the costs. A total may be among them."""
    numbers = [cell for i in block for cell, kind in zip(grid.lines[i], grid.kinds[i]) if kind == NUMBER]
    return 5 * sum(number in ("0", "1") for number in numbers) >= 4 * len(numbers)


def is_size_line(table: Table, row: int) -> bool:
    sizes = [str(count) for count in table.shape]
    cells = " ".join(table.grid.lines[row]).split()
    return row < table.rows[0] and len(table.rows) > 1 and cells in (sizes, list(set(sizes)))


# The rectangle of values


def _cells(table: Table) -> float:
    """Do the cells look alike, and is the rectangle whole?"""
    kinds = "".join(map(table.kinds, table.rows))
    words, gaps = kinds.count(TEXT), kinds.count(EMPTY)
    if words or gaps:
        return FAULT + (6 * words + 2 * gaps) / len(kinds)
    return 0.5 * (BROKEN in kinds)


def _shape(table: Table) -> float:
    if min(table.shape) == 1:
        length = max(table.shape)
        return _THIN + 0.5 * (length == 1) + min(2.5, 0.3 * max(0, length - 8)) + 2 * (len(table.naming_columns) > 1)
    return _UNEVEN * (len(table.rows) != len(table.columns))


def _counting(table: Table) -> float:
    """A first row or column of values that counts 1, 2, 3 is more likely names, unless the next one counts too."""
    rows = [table.line(i) for i in table.rows[:2]]
    columns = [table.column(j) for j in table.columns[:2]]
    charge = 0.0
    for first, *second in (rows, columns):
        if second and counts_up(first) and not counts_up(second[0]):
            is_list = all(cell.endswith(".") for cell in first) and not second[0][0].endswith(".")
            charge += 12 if is_list else {2: 1.2, 3: 4}.get(len(first), 5.5)
    return charge


def _gaps(table: Table) -> float:
    """Empty lines or columns within the table, unless they come between all of them alike."""

    def is_uneven(indexes: tuple[int, ...]) -> bool:
        return len({b - a for a, b in pairwise(indexes)}) > 1

    return 1.0 * is_uneven(table.rows) + 3.0 * (not table.dropped and is_uneven(table.columns))


def _extras(table: Table) -> float:
    has_names = bool(table.side) or table.header is not None
    kept = sum(extra.evidence or 0 if has_names else 3 for extra in table.suspects)
    guessed = sum(2.5 + _NO_WORDS * (not has_names) for extra in table.dropped if extra.evidence is not None)
    totals = [extra.index for extra in table.dropped if extra.code == "totals_dropped" and not extra.is_row]
    return kept + guessed + 3 * any(table.columns[0] < j < table.columns[-1] for j in totals)


# Names


def _header(table: Table) -> float:
    if table.header is None:
        return 0
    names, grid = table.column_names, table.grid
    is_short = len(grid.lines[table.header]) <= table.columns[-1]
    charge = 1.5 * names.count("") + 3.5 * (not names[0] and not table.side)
    charge += 0 if not table.shift or (table.shift > 0 and is_short) else 1
    if table.shift < 0 and table.corner and ("" in names or not grid.cell(table.header, table.side[-1])):
        charge += FAULT  # the name of a column has been pushed into the corner
    if _is_like_a_row(table, names):
        charge += 4
    if _is_numbered(names):
        return charge + _numbers_as_names(table, names, table.line(table.rows[0]), _is_corner_telling(table, names))
    return charge + _words_as_names([*filter(None, names)])


def _is_like_a_row(table: Table, names: Line) -> bool:
    """Numbers in no order, under a line that could be the header itself, or mixed with words."""
    numbers = [name for name in names if _is_number(name)]
    if 2 * len(numbers) < len(names) - 1 or not numbers or counts_up(numbers) or increases(numbers):
        return False
    above = (table.header or 0) - 1
    is_under_names = above in table.block and table.grid.kinds[above].count(TEXT) >= len(names)
    return is_under_names or bool(table.shift and table.side) or (len(numbers) < len(names) and not table.side)


def _side(table: Table) -> float:
    if not table.side:
        return 0
    names, rest = table.row_names, table.column(table.columns[0])
    charge = FAULT * ("" in names) + 1.0 * (table.side[0] > table.columns[0])
    if table.has_words_at_side:
        numbered = (j for j in table.naming_columns if _is_mostly_values(table, j))
        charge += _words_as_names([*filter(None, names)])
        charge += sum(1 + _numbers_as_names(table, table.column(j), rest, False, table.heading(j)) for j in numbered)
    else:
        for j in table.naming_columns:
            charge += _numbers_as_names(
                table, table.column(j), rest, _is_corner_telling(table, names), table.heading(j)
            )
    # Rows are numbered before their names. After them, 1, 2, 3 are as likely to be values.
    charge += 7 * (table.side[-1] not in table.naming_columns and not _is_heading(table.heading(table.side[-1])))
    # A column headed like the columns of values is one of them, even if words have got into it.
    is_like_the_rest = stem(table.corner) not in ("", "#") and is_family([table.corner, *table.column_names])
    return charge + 6.5 * (is_like_the_rest and (not table.has_words_at_side or len(table.naming_columns) > 1))


def _is_mostly_values(table: Table, column: int) -> bool:
    """A mistyped cell does not make a column of names."""
    kinds = table.column_kinds(column)
    words = kinds.count(TEXT)
    if len(table.naming_columns) > 1 and NUMBER in kinds:
        return count_values(kinds) >= words
    return count_values(kinds) > 1.5 * words and (NUMBER in kinds or not words)


def _real(names: Line) -> Line:
    return [name for name in names if name and not DUMMY.fullmatch(name[:200])]


def _is_numbered(names: Line) -> bool:
    real = _real(names)
    numbers = sum(_is_number(name) for name in real)
    return 2 * numbers > len(real) or all(map(is_value, real))


def _is_number(name: str) -> bool:
    found = numeral(name)
    return found is not None and (not found.unit or found.unit == "%" or " " in name)


def _words_as_names(names: Line) -> float:
    """Are they distinct, is the first like the others, and are they free of values?"""
    rest = _real(names[1:])
    charge = 4.0 * (len(set(names)) < len(names))
    if rest and _is_heading(names[0]) and not any(map(_is_heading, rest)):
        charge += 5
    if is_family(rest) and stem(names[0]) != stem(rest[0]):
        charge += 4
    charge += min(9, 3 * sum(map(_is_number, names)))
    return charge + min(12, 2 * sum(map(hidden_numbers, names[:6])))


def _numbers_as_names(table: Table, names: Line, values: Line, is_expected: bool, heading: str | None = None) -> float:
    """Do they count up, and do they stand apart from the values beside them?"""
    real = _real(names)
    if len(set(real)) < len(real):
        return 12
    charge = next((charge for holds, charge in _ORDERS if holds(real)), 9)
    if table.side and table.header is not None:
        charge = max(1.5, charge - _apartness(real, values))
    heading = table.corner if heading is None else heading
    if IDENTIFIER.fullmatch(heading) or ROW_NUMBER.fullmatch(heading) or is_expected or _are_years(real):
        return min(charge, 1.5)
    return min(charge, 4.5) if _is_heading(heading) else charge


def _apartness(names: Line, values: Line) -> float:
    """Years and codes over costs in the tens; or 1, 2, 3 beside them."""
    own = whole_numbers(names)
    others = [int(digits) for cell in values[:9] if (digits := "".join(filter(str.isdecimal, cell[:12])))]
    if not own or not others:
        return 0
    return 4 if min(own) > 8 * max(others) else 1 if 3 * max(own) < median(others) else 0


def _are_years(names: Line) -> bool:
    return len(names) > 2 and counts_up(names) and len(names[0]) == 4 and names[0].startswith(("19", "20"))


def _is_heading(name: str) -> bool:
    return any(words.fullmatch(name[:100]) for words in (HEADING, ROW_NUMBER, IDENTIFIER))


def _is_corner_telling(table: Table, names: Line) -> bool:
    """An empty corner says that both its lines are names, provided that the other one looks like names too."""
    if table.header is None or not table.side or table.grid.cell(table.header, table.side[-1] - table.shift):
        return False
    if names is table.column_names:
        return table.has_words_at_side or counts_up(_real(table.row_names))
    is_padded = not table.shift or is_family(table.column_names) or counts_up(_real(names))
    return is_padded and (not _is_numbered(table.column_names) or counts_up(_real(table.column_names)))


def _wordlessness(table: Table) -> float:
    """For numbers that are taken as names with no word, gap or list mark to speak for it."""
    if table.has_words_at_side or _has_caption(table):
        return 0
    if table.header is not None:
        return _NO_WORDS * all(_is_number(table.heading(j)) for j in (*table.side[-1:], *table.columns))
    names = table.row_names
    if not table.side or all(name.endswith((".", ")")) for name in names) or _are_years(names):
        return 0
    if whole_numbers(names) and all(map(_has_unit, table.column(table.columns[0]))):
        return 0
    lines = (table.grid.prose(i) for i in table.other_lines if i < table.rows[0] and not table.grid.is_caption(i))
    if sum(not is_value(word) for word in " ".join(lines).split()[:99]) >= len(table.columns):
        return 2.0 * (len(table.columns) != len(table.rows))  # a header that could not be parted into names
    return _NO_WORDS


def _has_unit(cell: str) -> bool:
    found = numeral(cell)
    return found is None or bool(found.money or found.unit)


def _has_caption(table: Table) -> bool:
    """A word that spans the table from above or from the side."""
    above = (table.header or 0) - 1
    return len(table.side) > 1 or (above in table.block and TEXT in table.grid.kinds[above][1:])


# What is left out


def _line_left_out(table: Table, row: int) -> float:
    grid, kinds = table.grid, table.kinds(row)
    first = table.rows[0] if table.header is None else table.header
    is_inside = first < row < table.rows[-1]
    if is_size_line(table, row) or (table.header is not None and grid.lines[row] == grid.lines[table.header]):
        return 0
    if grid.is_caption(row) or TOTAL.fullmatch(next(filter(None, grid.lines[row]))[:200]):
        return 0.5
    if first < row < table.rows[0] and is_sequence([*filter(None, grid.lines[row])]):
        return 0.5  # official tables number their columns under the names
    if row == table.rows[0] - 1 and _is_spoilt_row(table, row):
        return 8
    is_like_a_row = row < first and count_values(kinds) == len(kinds) and all(grid.lines[row:first])
    is_touching = is_inside or is_like_a_row or _is_touching(table, row)
    numbers = grid.numbers_in(row) + (count_values(kinds) - kinds.count(NUMBER)) * grid.valued[row]
    if numbers and numbers >= kinds.count(TEXT) + (len(kinds) > 1 and TEXT in kinds):
        return min(4 + 2.5 * numbers, 20) if is_touching else min(2.5 * numbers - 1.5, 20)
    if row < first:
        return max(_words_above(table, row), 4.5 * (is_touching and NUMBER in kinds and EMPTY not in kinds))
    if kinds.count(TEXT) > 1 and is_inside and is_family([*filter(None, table.line(row))]):
        return 9  # the header of another table
    heading = grid.lines[row - 1][1:]
    is_touching = is_touching or (any(heading) and heading == grid.lines[max(0, table.rows[0] - 1)][1:])  # headed alike
    if is_touching and is_row_shaped(table, row) and not (row < table.rows[0] and _is_corner_word(table, row)):
        return 6.5 + 1.5 * (is_inside and TEXT in kinds) if TEXT in kinds or row < table.rows[0] else 9
    return 2.5 if is_inside and row > table.rows[0] else 0.5


def _is_spoilt_row(table: Table, row: int) -> bool:
    """As many words as the row under it, and a number where that one has a value too."""
    own, next_ = (" ".join(table.grid.lines[i]).split() for i in (row, row + 1))
    alike = sum(_is_number(a) and _is_number(b) for a, b in zip(own[::-1], next_[: -len(table.columns) - 1 : -1]))
    return len(own) == len(next_) and 0 < alike == len(table.columns) - 1 and not table.grid.is_caption(row)


def _is_touching(table: Table, row: int) -> bool:
    """Whether the line is as near to the rows as they are to each other."""
    rows = table.rows
    step = min((b - a for a, b in pairwise(rows[:3])), default=1)
    if row < rows[0]:
        return table.header is None and rows[0] - row <= step
    return row - max([rows[-1], *(extra.index for extra in table.dropped if extra.is_row)]) <= step


def _is_corner_word(table: Table, row: int) -> bool:
    word = next(filter(None, table.grid.lines[row]))
    return _is_heading(word) or (is_family(table.row_names) and stem(word) != stem(table.row_names[0]))


def _words_above(table: Table, row: int) -> float:
    """A title is no surprise. A line that looks like a header is."""
    cells = [*filter(None, table.grid.lines[row])]
    if len(cells) < 2 and len(table.columns) > 1:
        return 0.5
    if table.header is not None and not (table.side and table.grid.cell(table.header, table.side[-1])):
        return 0.5  # a header in two lines
    if len(cells) - len(table.columns) in (-1, 0, 1) and (is_family(cells) or is_family(cells[1:])):
        return 8
    if table.header is not None:
        return 0.5
    return 4.5 if all(table.line(row)) and len(table.columns) > 1 else 2.5


def _columns_left_out(table: Table) -> list[float]:
    charges, beside = [], []
    for j in table.other_columns:
        kinds, name = table.column_kinds(j), table.heading(j)
        if count_values(kinds) > kinds.count(TEXT):
            beside += table.column(j)
        elif kinds.strip(EMPTY):
            charges.append(0.5 if REMARK.fullmatch(name) else 1.5 + 2.5 * kinds.count(NUMBER))
        elif j == table.columns[-1] + 1 and not REMARK.fullmatch(name) and len(name.split()) < 4:
            charges.append(9)  # a named column with no values
        else:
            charges.append(0.5)
    if beside:
        charges.append(0.5 if set(beside) <= {"", "0", "1"} else OTHER_TABLE)
    return charges
