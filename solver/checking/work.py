"""A student's working as pasted from a document: its tables, and perhaps an assignment and a total."""

import re
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby

from solver import limits
from solver.checking.statements import Pairs, read_total, stated_total
from solver.checking.tidying import is_header, is_remark, is_row, unmarked
from solver.errors import Refusal
from solver.problem import Cell, Cells, Problem, Values
from solver.reading import Style
from solver.reading.blocks import Block, find_blocks
from solver.reading.cells import Lexicon, is_sequence, is_value, numeral
from solver.reading.decoding import decode
from solver.reading.extras import drop
from solver.reading.latex import split_latex
from solver.reading.layout import name_lines
from solver.reading.numbers import choose_mark, read_values
from solver.reading.sheet import Line, Sheet
from solver.reading.splitting import split_plain
from solver.reading.words import MARGIN, TOTAL

_ALTERNATIVE = re.compile(r"\W*+(?:or\b|atau\b|alterna|solu[st]|op[st]i(?:on)?\b)", re.IGNORECASE)
_MOST_LINES = 4 * limits.WORK_SIDE * limits.WORK_TABLES


@dataclass
class Work:
    tables: list[Values]
    titles: list[str]
    assignment: Cells
    total: Fraction | None
    is_final: bool  # whether the assignment was handed in as such, and so must be whole


def read_work(text: str, problem: Problem, style: Style, assignment: str = "", total: str = "") -> Work:
    """An assignment and a total are also looked for among the text's own lines."""
    if len(text) > limits.WORK_LENGTH:
        raise Refusal("work_too_long", limit=limits.WORK_LENGTH)
    pairs = Pairs(problem)
    texts, written, stated = _sort_lines(decode(text, []), problem, pairs)
    lines = _split(texts, problem, style)
    lexicon = Lexicon(lines)
    blocks = [part for block in _blocks(lines, lexicon, problem) for part in _tables_in(block, problem)]
    if len(blocks) > limits.WORK_TABLES:
        raise Refusal("too_many_tables", limit=limits.WORK_TABLES)
    cells = pairs.typed(assignment) if assignment.strip() else written
    if not blocks and not cells:
        raise Refusal("no_work")
    sheets, tables = [], []
    try:
        for block in blocks:
            sheets.append(_sheet(block, lexicon, problem))
        mark = choose_mark(sheets, style.decimal, style.usual, [], grouped=problem.exact(problem.magnitude) >= 1000)
        for sheet in sheets:
            tables.append(_without_margins(read_values(sheet, mark, []), problem))
    except Refusal as refusal:
        if refusal.code != "mixed_decimals":
            refusal.facts["table"] = len(tables if len(sheets) == len(blocks) else sheets) + 1
        raise
    number = read_total(total.strip() or stated, problem) if total.strip() or numeral(stated) else None
    return Work(tables, [block.title for block in blocks], cells, number, bool(assignment.strip()))


def _sort_lines(text: str, problem: Problem, pairs: Pairs) -> tuple[list[str], Cells, str]:
    """The lines that may belong to tables; and the assignment and the total that the others state."""
    lines = text.split("\n")
    if "\\begin{" in text and (rows := split_latex(text)):
        lines = ["\t".join(row).strip(" \n") for row in rows]
    if len(lines) > _MOST_LINES:
        raise Refusal("too_many_tables", limit=limits.WORK_TABLES)
    kept = [unmarked(line) for line in lines]
    rows_at = {k for k, line in enumerate(kept) if is_row(line, problem)}
    last, cells, total = max(rows_at, default=-1), list[Cell](), ""
    has_moved_on = False  # to a second assignment
    for k, line in enumerate(lines):
        if k in rows_at or is_header(line, problem):
            continue
        stated, found = stated_total(line, is_closing=k > last), pairs.written(line) if k > last else ()
        has_moved_on = has_moved_on or bool(cells and _ALTERNATIVE.match(line))
        total, cells = stated or total, cells if has_moved_on else [*cells, *found]
        if stated or found or is_remark(line) or (k > last and not any(map(str.isdigit, line))):
            kept[k] = ""
    return kept, tuple(dict.fromkeys(cells)), total


def _split(texts: list[str], problem: Problem, style: Style) -> list[Line]:
    """Tables from Word have tabs, and those typed beside them may not: each run of lines is split by itself."""
    lines: list[Line] = []
    for _, group in groupby(texts, lambda text: "\t" in text.strip(" ")):
        run = list(group)
        if any("\t" in text or is_row(text, problem) for text in run):
            lines += split_plain("\n".join(run), limits.WORK_SIDE, style.decimal, [], limits.WORK_TABLES)[:-1]
        else:
            lines += [[text.strip()] if text.strip() and not is_value(text.strip()) else [] for text in run]
    return lines


def _blocks(lines: list[Line], lexicon: Lexicon, problem: Problem) -> list[Block]:
    """Empty lines part the tables, unless that leaves single rows: Word may put one after every paragraph."""
    blocks = find_blocks(lines, lexicon, [], part_at_blanks=True)
    if len(problem.rows) > 1 and len(blocks) > 1 and all(len(block.rows) == 1 for block in blocks):
        return find_blocks(lines, lexicon, [])
    return blocks


def _tables_in(block: Block, problem: Problem) -> list[Block]:
    """None for a remark with a number in it; several if nothing parts them."""
    height, side = len(block.rows), max(problem.shape)
    if height == 1 and (len(problem.rows) > 1 or len(block.rows[0]) < len(problem.columns)):
        return []
    if height < 2 * side or height % side or side == 1:
        return [block]
    return [Block(block.title, [*block.headers], block.rows[k : k + side]) for k in range(0, height, side)]


def _sheet(block: Block, lexicon: Lexicon, problem: Problem) -> Sheet:
    """Without the minima and totals that students write in the margins."""
    block.rows = [row for row in block.rows if not MARGIN.fullmatch(row[0]) and not TOTAL.fullmatch(row[0])]
    while len(block.rows) > len(problem.rows) and len([*filter(None, block.rows[-1])]) < len(problem.columns):
        block.rows.pop()
    if not block.rows:
        raise Refusal("no_table")
    sheet = name_lines(block, lexicon, [])
    drop(sheet, [], [j for j, name in enumerate(sheet.columns) if MARGIN.fullmatch(name) or TOTAL.fullmatch(name)])
    return sheet


def _without_margins(table: Values, problem: Problem) -> Values:
    """Margins that have no heading: known by the table being one line too large, and by what that line holds."""

    def trimmed(lines: Values, sizes: set[int]) -> Values:
        if len(lines[0]) in sizes or len(lines[0]) - 1 not in sizes:
            return lines
        if is_sequence([str(line[0]) for line in lines]):
            return [line[1:] for line in lines]
        values = [[x for x in line[:-1] if x is not None] or [Fraction(0)] for line in lines]
        fits = all(min(own) == 0 or abs(line[-1] or 0) in (min(own), max(own)) for own, line in zip(values, lines))
        return [line[:-1] for line in lines] if fits else lines

    rows, columns = ({count, max(problem.shape)} for count in problem.shape)
    return [list(row) for row in zip(*trimmed([list(x) for x in zip(*trimmed(table, columns))], rows))]
