"""The scorer's measures of names: whether a header and a side look like names, and not like values."""

from itertools import pairwise
from statistics import median

from solver.reading.cells import NUMBER, TEXT, counts_up, is_sequence, is_value, numeral
from solver.reading.grid import count_values, hidden_numbers
from solver.reading.names import are_dates, increases, is_family, stem, whole_numbers
from solver.reading.sheet import Line
from solver.reading.table import Table
from solver.reading.words import DUMMY, HEADING, IDENTIFIER, ROW_NUMBER

FAULT = 6  # a table with a bad cell: what any wilder reading has to beat
NO_WORDS = 5.7  # keeps a table of numbers alone all values
_ORDERS = ((is_sequence, 3), (counts_up, 4), (increases, 5.5))  # of numbers that are taken as names


def header_charge(table: Table) -> float:
    if table.header is None:
        return 0
    names, grid = table.column_names, table.grid
    is_short = len(grid.lines[table.header]) <= table.columns[-1]
    charge = 1.5 * names.count("") + 3.5 * (not names[0] and not table.side)
    charge += 0 if not table.shift or (table.shift > 0 and is_short) else 1
    charge += 0.3 * (is_short and not table.shift)  # it is filled up from the line above
    if table.shift < 0 and table.corner and ("" in names or not grid.cell(table.header, table.side[-1])):
        charge += FAULT  # the name of a column has been pushed into the corner
    if _is_like_a_row(table, names):
        charge += 4
    if is_numbered(names):
        return charge + _numbers_as_names(table, names, table.line(table.rows[0]), _is_corner_telling(table, names))
    return charge + _words_as_names([*filter(None, names)])


def _is_like_a_row(table: Table, names: Line) -> bool:
    """Numbers in no order, under a line that could be the header itself, or mixed with words."""
    numbers = [name for name in names if is_number(name)]
    if (
        2 * len(numbers) < len(names) - 1
        or not numbers
        or counts_up(numbers)
        or increases(numbers)
        or are_dates(numbers)
    ):
        return False
    above = (table.header or 0) - 1
    is_under_names = above in table.block and table.grid.kinds[above].count(TEXT) >= len(names)
    return is_under_names or bool(table.shift and table.side) or (len(numbers) < len(names) and not table.side)


def side_charge(table: Table) -> float:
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
    charge += 7 * (table.side[-1] not in table.naming_columns and not is_heading(table.heading(table.side[-1])))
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


def is_numbered(names: Line) -> bool:
    real = _real(names)
    numbers = sum(is_number(name) for name in real)
    return 2 * numbers > len(real) or all(map(is_value, real))


def is_number(name: str) -> bool:
    found = numeral(name)
    return found is not None and (not found.unit or found.unit == "%" or (" " in name and name.split()[-1].islower()))


def _words_as_names(names: Line) -> float:
    """Are they distinct, is the first like the others, and are they free of values?"""
    rest = _real(names[1:])
    charge = 4.0 * (len(set(names)) < len(names))
    if rest and is_heading(names[0]) and not any(map(is_heading, rest)):
        charge += 5
    if is_family(rest) and stem(names[0]) != stem(rest[0]):
        charge += 4
    charge += min(9, 3 * sum(map(is_number, names)))
    return charge + min(12, 2 * sum(map(hidden_numbers, names[:6])))


def _numbers_as_names(table: Table, names: Line, values: Line, is_expected: bool, heading: str | None = None) -> float:
    """Do they count up, and do they stand apart from the values beside them?"""
    real = _real(names)
    if len(set(real)) < len(real):
        return 12
    charge = next((charge for holds, charge in _ORDERS if holds(real)), 9)
    if table.side and table.header is not None:
        charge = max(1.5, charge - _apartness(real, values))
    charge += 3 * (len(real) > 2 and _has_even_steps(values))  # then counting is nothing special
    heading = table.corner if heading is None else heading
    if (
        IDENTIFIER.fullmatch(heading)
        or ROW_NUMBER.fullmatch(heading)
        or is_expected
        or _are_years(real)
        or are_dates(real)
    ):
        return min(charge, 1.5)
    return min(charge, 4.5) if is_heading(heading) else charge


def _has_even_steps(cells: Line) -> bool:
    return len({b - a for a, b in pairwise(whole_numbers(cells))}) == 1 and increases(cells)


def _apartness(names: Line, values: Line) -> float:
    """Years and codes over costs in the tens; or 1, 2, 3 beside them."""
    own = whole_numbers(names)
    others = [int(digits) for cell in values[:9] if (digits := "".join(filter(str.isdecimal, cell[:12])))]
    if not own or not others:
        return 0
    return 4 if min(own) > 8 * max(others) else 1 if 3 * max(own) < median(others) else 0


def _are_years(names: Line) -> bool:
    return len(names) > 2 and counts_up(names) and len(names[0]) == 4 and names[0].startswith(("19", "20"))


def is_heading(name: str) -> bool:
    return any(words.fullmatch(name[:100]) for words in (HEADING, ROW_NUMBER, IDENTIFIER))


def _is_corner_telling(table: Table, names: Line) -> bool:
    """An empty corner says that both its lines are names, provided that the other one looks like names too."""
    if table.header is None or not table.side or table.grid.cell(table.header, table.side[-1] - table.shift):
        return False
    if names is table.column_names:
        is_a_short_row = table.shift and not is_number(names[0])
        return not is_a_short_row and (table.has_words_at_side or counts_up(_real(table.row_names)))
    is_padded = not table.shift or is_family(table.column_names) or counts_up(_real(names))
    return is_padded and (not is_numbered(table.column_names) or counts_up(_real(table.column_names)))


def wordlessness(table: Table) -> float:
    """For numbers that are taken as names with no word, gap or list mark to speak for it."""
    if table.has_words_at_side or _has_caption(table) or are_dates(table.row_names):
        return 0
    if table.header is not None:
        return NO_WORDS * all(is_number(table.heading(j)) for j in (*table.side[-1:], *table.columns))
    names = table.row_names
    if not table.side or all(name.endswith((".", ")")) for name in names) or _are_years(names):
        return 0
    if whole_numbers(names) and all(map(_has_unit, table.column(table.columns[0]))):
        return 0
    lines = (table.grid.prose(i) for i in table.other_lines if i < table.rows[0] and not table.grid.is_caption(i))
    if sum(not is_value(word) for word in " ".join(lines).split()[:99]) >= len(table.columns):
        return 2.0 * (len(table.columns) != len(table.rows))  # a header that could not be parted into names
    return NO_WORDS


def _has_unit(cell: str) -> bool:
    found = numeral(cell)
    return found is None or bool(found.money or found.unit)


def _has_caption(table: Table) -> bool:
    """A word that spans the table from above or from the side."""
    above = (table.header or 0) - 1
    is_beside = len(table.side) > 1 and TEXT in table.column_kinds(table.side[0])
    return is_beside or (above in table.block and TEXT in table.grid.kinds[above][1:])
