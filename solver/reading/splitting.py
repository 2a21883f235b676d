"""From text to lines of cells: recognise the notation and hand over to its splitter."""

import re
from collections.abc import Iterable

from solver import limits
from solver.errors import Refusal
from solver.reading.delimited import find_delimiter, split_delimited
from solver.reading.latex import split_latex
from solver.reading.literals import split_literal
from solver.reading.sheet import Line, Note
from solver.reading.spaced import split_spaced

_MARGINS = 10  # lines and cells that may surround the values: titles, names, totals
_TALL_BRACKETS = re.compile(r"[⎛-⎦]|^ *+\|((?: *+[-0-9.,]++){2,}+) *+\| *+$", re.MULTILINE)
_PRINTED_IN_PARTS = re.compile(r"^ *(?:Columns? [0-9]+ (?:through|and) [0-9]+|[0-9.]+e[+-][0-9]+ \*) *$", re.MULTILINE)


def split(text: str, side: int, decimal: str | None, notes: list[Note]) -> tuple[list[Line], str | None]:
    """The lines (an empty one is `[]`), and the decimal mark if the notation fixes it."""
    if match := _PRINTED_IN_PARTS.search(text):
        raise Refusal("console_format", text=match[0].strip())
    if lines := _or_library(text, side, notes):
        return lines, "point"
    if rows := split_latex(text):
        return _bounded(rows, side), None
    if lines := split_literal(text, side, notes):
        return _bounded(lines, side), "point"
    return split_plain(text, side, decimal, notes, limits.OBJECTIVES), None


def split_plain(text: str, side: int, decimal: str | None, notes: list[Note], tables: int) -> list[Line]:
    text = _TALL_BRACKETS.sub(lambda match: match[1] or "", text)
    texts = re.sub(r"^[ \t,;]*\n(?:[ \t,;]*\n)++", "\n", text + "\n", flags=re.MULTILINE).split("\n")
    if len(texts) > _most_lines(side, tables):
        raise Refusal("table_too_large", limit=side)
    if any(len(line.split(maxsplit=4 * (side + _MARGINS))) > 4 * (side + _MARGINS) for line in texts):
        raise Refusal("table_too_large", limit=side)
    texts, delimiter = find_delimiter(texts, decimal)
    return _bounded(split_delimited(texts, delimiter) if delimiter else split_spaced(texts, notes), side, tables)


def _most_lines(side: int, tables: int) -> int:
    return 2 * (side + _MARGINS) * tables  # every second line may be empty


def _bounded(lines: Iterable[Line], side: int, tables: int = limits.OBJECTIVES) -> list[Line]:
    """The lines with their cells trimmed. Stops at the first sign that the table is too large."""
    kept: list[Line] = []
    for line in lines:
        if any(map(str.strip, line[side + _MARGINS :])) or len(kept) > _most_lines(side, tables):
            raise Refusal("table_too_large", limit=side)
        cells = [" ".join(cell.split()) for cell in line[: side + _MARGINS]]
        kept.append(cells if any(cells) else [])
    return kept


def _or_library(text: str, side: int, notes: list[Note]) -> list[Line] | None:
    """The size n alone on the first line, then n x n whole numbers wrapped anyhow."""
    match = re.match(r"\s*+([0-9]{1,5}) *+\n", text)
    if not match or not re.fullmatch(r"[-0-9\s]*+", text) or not re.search(r"[0-9][ \t]++[-0-9]", text):
        return None
    size = int(match[1])
    if sum(1 for _ in re.finditer(r"\S+", text)) != size * size + 1:
        return None
    if size > side:
        raise Refusal("table_too_large", limit=side)
    notes.append(Note("size_line", text=match[1]))
    values = text.split()[1:]
    return [values[k : k + size] for k in range(0, len(values), size)]
