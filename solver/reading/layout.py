"""From a block to a sheet: which cells are names, which are values, and which lines do not belong."""

import re
from collections import Counter

from solver.errors import Refusal
from solver.reading.blocks import Block, as_prose, trimmed
from solver.reading.cells import Kind, Lexicon, counts_up, is_sequence
from solver.reading.extras import drop_extras
from solver.reading.sheet import Line, Note, Sheet
from solver.reading.words import CORNER, DUMMY, HEADING, IDENTIFIER, ROW_NUMBER, TOTAL


def lay_out(block: Block, kind: Lexicon, notes: list[Note], header: bool | None = None) -> Sheet:
    sheet = name_lines(block, kind, notes, header)
    drop_extras(sheet, notes)
    return sheet


def name_lines(block: Block, kind: Lexicon, notes: list[Note], header: bool | None = None) -> Sheet:
    headers, rows = _without_empty_columns(block, notes)
    if _has_size_line(rows):
        notes.append(Note("size_line", text=as_prose(rows.pop(0))))
    if headers and _numbers_the_columns(headers[-1], rows, kind):
        notes.append(Note("text_ignored", names=[as_prose(rows.pop(0))]))
    guess = _is_numbered_header(headers, rows, kind)
    if len(rows) > 1 and (guess if header is None else header):
        headers.append(rows.pop(0))
        notes.append(Note("numbered_header"))
    elif len(rows) > 1 and not headers and _could_be_header(rows, kind):
        notes.append(Note("first_row_is_data"))
    width = _width(headers, rows, kind)
    names = _header_names(headers, width, notes)
    rows = [(row + [""] * width)[:width] for row in rows]
    side = _count_name_columns(names, rows, kind, notes)
    title = block.title or (names[0] if names and side and not HEADING.fullmatch(names[0]) else "")
    row_names = _row_names(names, [row[:side] for row in rows], notes)
    return Sheet(title, row_names, names[side:] or [""] * (width - side), [row[side:] for row in rows])


def _without_empty_columns(block: Block, notes: list[Note]) -> tuple[list[Line], list[Line]]:
    lines = block.headers + block.rows
    filled = {j for line in lines for j, cell in enumerate(line) if cell}
    if len(lines) == 1:
        filled = set(range(min(filled), max(filled) + 1))
    if len(filled) <= max(filled) - min(filled):
        notes.append(Note("empty_columns"))
    kept = [[cell for j, cell in enumerate(line) if j in filled] for line in lines]
    return kept[: len(block.headers)], kept[len(block.headers) :]


def _has_size_line(rows: list[Line]) -> bool:
    size = [str(len(rows) - 1), str(len(rows[-1]))]
    return len(rows[0]) < len(rows[-1]) and len(rows) > 2 and rows[0] in (size, list(set(size)))


def _numbers_the_columns(names: Line, rows: list[Line], kind: Lexicon) -> bool:
    """Official tables have a row 1, 2, 3, ... under their names, the corner included."""
    if len(rows) < 3 or not is_sequence(rows[0]):
        return False
    return len(rows[0]) == len(rows[1]) == len(trimmed(names)) and all(kind(row[0]) is Kind.TEXT for row in rows[1:])


def _could_be_header(rows: list[Line], kind: Lexicon) -> bool:
    first = rows[0]
    if kind(first[0]) is Kind.TEXT:
        return is_sequence(first[1:]) or (len(first) == len(rows) > 3 and counts_up(first[1:]))
    return len(rows) == len(first) + 1 > 3 and is_sequence(first)


def _is_numbered_header(headers: list[Line], rows: list[Line], kind: Lexicon) -> bool:
    """A table of numbers alone is all data. It takes something more to make its first row a header."""
    if len(rows) < 2 or (headers and headers[-1][0] == CORNER):
        return False
    first, below = trimmed(rows[0]), [row[0] for row in rows[1:]]
    width = max(len(trimmed(row)) for row in rows[1:])
    corner = next((k for k, cell in enumerate(first) if kind(cell) not in (Kind.TEXT, Kind.EMPTY)), len(first))
    labels, words = first[corner:], [cell for cell in first[:corner] if cell]
    labels, below = (
        [x for x in line if not DUMMY.fullmatch(x[:200]) and not TOTAL.fullmatch(x[:200])] for line in (labels, below)
    )
    names = trimmed(headers[-1]) if headers else []
    if (
        len(names) >= width - 1
        and (0 < len(names) < 3 or len(set(names[1:])) > 1)
        and all(names[max(corner, 1) :])
        and (len(names) == width or words or not corner)
    ):
        return False  # the names are there already; a cell merged over numbers would leave gaps
    if words and all(HEADING.fullmatch(word) or ROW_NUMBER.fullmatch(word) for word in words):
        return "\\" in words[0] or len(set(labels)) == len(labels)
    if len(set(labels)) < len(labels) or not labels:
        return False
    named = any(kind(cell) is Kind.TEXT for row in rows[1:] for cell in row[: max(corner, 1)])
    if not words and (corner or len(first) == width - 1):
        return named or (is_sequence(labels) and is_sequence(below))
    if not is_sequence(labels) and not (len(labels) > 2 and counts_up(labels)):
        return False
    # `Pegawai` over A, B, C is a corner; `Ani` over Budi and Citra is a name like the others.
    patterns = {_pattern(name) for name in below}
    return (bool(headers) and is_sequence(labels)) or (
        bool(words) and len(below) > 1 and len(patterns) == 1 and _pattern(words[0]) not in patterns
    )


def _pattern(name: str) -> str:
    """What a numbered or lettered name shares with its fellows. All other names are alike."""
    match = re.fullmatch(r"(.*?)(?:[0-9]+|\b[A-Z]|\b[IVX]+)", name[:100])
    return match[1] if match else "\n"


def _width(headers: list[Line], rows: list[Line], kind: Lexicon) -> int:
    """The cells in a row. A row that is cut short is refused here; one with empty cells, when they are read."""
    lengths = Counter(len(trimmed(row)) for row in rows)
    width = max(lengths)
    stated = len(trimmed(headers[-1])) if headers else 0
    if stated > width and all(len(row) >= stated for row in rows):
        width = stated
    if all(len(row) >= width for row in rows):
        return width
    usual = stated if stated in lengths else max(lengths, key=lambda length: (lengths[length], length))
    number, row = next((k, row) for k, row in enumerate(rows, 1) if not len(trimmed(row)) <= usual <= len(row))
    model = next((each for each in rows if len(trimmed(each)) == usual), row)
    found, expected = (count - (kind(x[0]) is Kind.TEXT) for count, x in ((len(trimmed(row)), row), (usual, model)))
    if found == expected:  # a name on some rows only
        found, expected = len(trimmed(row)), usual
    raise Refusal("uneven_row", number=number, found=found, expected=expected, text=" ".join(row))


def _header_names(headers: list[Line], width: int, notes: list[Note]) -> Line:
    """One name to a cell, from the lowest header row, with its gaps filled from the rows above."""
    if not headers:
        return []
    names = trimmed(headers[-1])
    if len(names) == width - 1 and names[0] and len(headers[-1]) < width:
        names = ["", *names]
    elif (
        len(names) > width or len(headers[-1]) < width or (width > 2 and not any(names[2:]) and len(names) < width - 1)
    ):
        notes.append(Note("text_ignored", names=[as_prose(header) for header in headers]))
        return []
    names += [""] * (width - len(names))
    for above in reversed(headers[:-1]):
        names = [name or over for name, over in zip(names, above + [""] * width)]
    return names


def _count_name_columns(names: Line, rows: list[Line], kind: Lexicon, notes: list[Note]) -> int:
    columns = [list(column) for column in zip(*rows)]

    def is_words(column: list[str]) -> bool:
        kinds = Counter(map(kind, column))
        return kinds[Kind.TEXT] > kinds[Kind.NUMBER]

    def holds_names(k: int) -> bool:
        heading = names[k] if names else None
        if is_words(columns[k]):
            return k == 0 or not heading or not _like_the_rest(heading, names[k + 1 :])
        if heading and IDENTIFIER.fullmatch(heading):
            return True
        if heading and (ROW_NUMBER.fullmatch(heading) or HEADING.fullmatch(heading)):
            return k == 0 or bool(ROW_NUMBER.fullmatch(names[0]))
        counted = is_sequence([cell for cell in columns[k] if cell])
        if k == 0 and len(columns) > 2 and not is_words(columns[1]) and _are_row_numbers(columns, names):
            notes.append(Note("numbered_rows"))
            return True
        return (heading == "" and (k == 0 or counted)) or (
            counted and len(columns) > k + 2 and is_words(columns[k + 1])
        )

    most = min(3, len(columns) - 1)
    if names[:1] == [CORNER]:
        return min(1, most)
    return next((k for k in range(most) if not holds_names(k)), most)


def _are_row_numbers(columns: list[Line], names: Line) -> bool:
    """Whether the first column, though it holds numbers, names the rows."""
    first = columns[0]
    if is_sequence(first) and all(cell.endswith(".") for cell in first) and not columns[1][0].endswith("."):
        return True  # a numbered list
    if not names or not names[0] or not counts_up(first) or _like_the_rest(names[0], names[1:]):
        return False
    family = {_pattern(name) for name in names[1:]}
    return (len(family) == 1 and family != {"\n"}) or (len(first) == len(columns) - 1 and is_sequence(first))


def _like_the_rest(heading: str, others: Line) -> bool:
    """A column headed like the value columns is one of them, even if words have got into it."""
    return _pattern(heading) != "\n" and _pattern(heading) in map(_pattern, others)


def _row_names(headings: Line, cells: list[Line], notes: list[Note]) -> list[str]:
    columns = [list(column) for column in zip(*cells)]
    if len(columns) > 1 and sum(map(bool, columns[0])) == 1 < len(cells) and len(set(columns[1])) == len(cells):
        columns.pop(0)  # a label merged down the side
    if len(columns) > 1:
        numbers = [k for k, column in enumerate(columns) if is_sequence([cell for cell in column if cell])]
        if numbers or (headings and ROW_NUMBER.fullmatch(headings[0])):
            gone = columns.pop(numbers[0] if numbers else 0)
            columns[0] = [name or number for name, number in zip(columns[0], gone)]
            notes.append(Note("row_numbers_dropped"))
    for column in columns[:-1]:
        for i in range(1, len(column)):
            column[i] = column[i] or column[i - 1]
    return [" ".join(filter(None, parts)) for parts in zip(*columns)] or [""] * len(cells)
