"""The one judge of readings. It charges a table for everything about it that would be a surprise.

The charges add up, and the cheapest reading is taken. They are set so that a difference under DOUBT is worth
showing to the reader. Structure decides; known words only add weight. docs/input.md lists the measures.
"""

from itertools import pairwise

from solver.reading.cells import BROKEN, EMPTY, NUMBER, TEXT, counts_up, is_sequence
from solver.reading.grid import Grid, count_values
from solver.reading.layout import is_row_shaped
from solver.reading.names import are_dates, is_family, stem
from solver.reading.naming import FAULT, NO_WORDS, header_charge, is_heading, is_number, side_charge, wordlessness
from solver.reading.table import Table
from solver.reading.words import CORNER, REMARK, TOTAL

DOUBT = 4
OTHER_TABLE = 5
_UNEVEN, _THIN = 1.6, 5
Shapes = frozenset[tuple[int, int]]


def charges(table: Table, expected: Shapes) -> dict[str, float]:
    """`expected` holds the shapes that the table may have, if the caller knows them."""
    is_marked = table.corner == CORNER
    return {
        "cells": _cells(table),
        "shape": FAULT * (table.shape not in expected) if expected else _shape(table),
        "names": 0 if is_marked else header_charge(table) + side_charge(table) + wordlessness(table),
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
    """A first row or column of values that counts 1, 2, 3 is more likely names, unless the next has those numbers too."""
    rows = [table.line(i) for i in table.rows[:2]]
    columns = [table.column(j) for j in table.columns[:2]]
    charge = 0.0
    for first, *second in (rows, columns):
        if second and are_dates(first) and not are_dates(second[0]):
            charge += 8
        elif second and counts_up(first) and not counts_up(second[0]) and sorted(first) != sorted(second[0]):
            is_list = all(cell.endswith(".") for cell in first) and not second[0][0].endswith(".")
            charge += 12 if is_list else {2: 1.2, 3: 4}.get(len(first), 5.5)
    is_bare = table.header is None and not table.side and len(rows[0]) > 1 and not columns[0][0].endswith(".")
    return min(charge, 5.5) if is_bare and not are_dates(columns[0]) else charge


def _gaps(table: Table) -> float:
    """Empty lines or columns within the table, unless they come between all of them alike."""

    def is_uneven(indexes: tuple[int, ...]) -> bool:
        return len({b - a for a, b in pairwise(indexes)}) > 1

    return 1.0 * is_uneven(table.rows) + 3.0 * (not table.dropped and is_uneven(table.columns))


def _extras(table: Table) -> float:
    has_names = bool(table.side) or table.header is not None
    kept = sum(extra.evidence or 0 for extra in table.suspects) if has_names else 3 * bool(table.suspects)
    guessed = sum(2.5 + NO_WORDS * (not has_names) for extra in table.dropped if extra.evidence is not None)
    totals = [extra.index for extra in table.dropped if extra.code == "totals_dropped" and not extra.is_row]
    unnamed = 2 * any(not extra.name and not extra.is_row for extra in table.dropped)
    return kept + guessed + unnamed + 3 * any(table.columns[0] < j < table.columns[-1] for j in totals)


# What is left out


def _line_left_out(table: Table, row: int) -> float:
    grid, kinds = table.grid, table.kinds(row)
    first = table.rows[0] if table.header is None else table.header
    is_inside = first < row < table.rows[-1]
    if is_size_line(table, row):
        return 3.0 * (count_values(kinds) == len(kinds))  # as long as a row, it may be one
    if table.header is not None and grid.lines[row] == grid.lines[table.header]:
        return 0
    if grid.is_caption(row) or TOTAL.fullmatch(next(filter(None, grid.lines[row]))[:200]):
        return 0.5
    if first < row < table.rows[0] and table.side and is_sequence([*filter(None, grid.lines[row])]):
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
    alike = sum(is_number(a) and is_number(b) for a, b in zip(own[::-1], next_[: -len(table.columns) - 1 : -1]))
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
    return is_heading(word) or (is_family(table.row_names) and stem(word) != stem(table.row_names[0]))


def _words_above(table: Table, row: int) -> float:
    """A title is no surprise. A line that looks like a header is."""
    cells = [*filter(None, table.grid.lines[row])]
    if len(cells) < 2 and len(table.columns) > 1:
        return 0.5
    is_under_numbers = table.header is not None and table.grid.valued[table.header]
    if is_under_numbers and len({*table.line(row)} - {""}) == len(table.columns) > 1:
        return 4.5  # it has a name for each column, where the header has only numbers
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
        is_touching = count_values(table.column_kinds(table.columns[-1] + 1)) > len(table.rows) / 2
        charges.append(0.5 if set(beside) <= {"", "0", "1"} else OTHER_TABLE + 2 * is_touching)
    return charges
