"""A student's working as pasted from a document: its tables, and perhaps an assignment and a total."""

import re
from dataclasses import dataclass
from fractions import Fraction

from solver import limits
from solver.errors import Refusal
from solver.exact import parse
from solver.problem import Cells, Problem, Values
from solver.reading import Style
from solver.reading.blocks import Block, find_blocks
from solver.reading.cells import Lexicon, numeral
from solver.reading.decoding import decode
from solver.reading.extras import drop
from solver.reading.layout import name_lines
from solver.reading.numbers import choose_mark, read_values
from solver.reading.sheet import Line, Sheet
from solver.reading.splitting import split_plain
from solver.reading.words import MARGIN, TOTAL

_BOXED = re.compile(r"[\[(*]{1,2} ?(-?[0-9][0-9.,]{0,30}) ?[\])*]{1,2}|([0-9][0-9.,]{0,30})[*✓√']")
_TOTAL = re.compile(r"\W{0,3}(?:total|jumlah|z\b|sum\b)[^=:\t]{0,60}[=:](?:.*=)?\s*+(.{1,60})", re.IGNORECASE)
_ARROW = r"[ \t]*+(?:-+>|=+>|[-–—→⇒:=,]|to|ke|with|dengan)?[ \t]*+"


@dataclass
class Work:
    tables: list[Values]
    titles: list[str]
    assignment: Cells
    total: Fraction | None


def read_work(text: str, problem: Problem, style: Style, assignment: str = "", total: str = "") -> Work:
    """An assignment and a total are also looked for among the text's own lines."""
    kept, pairs, stated = [], [], ""
    pair = _pair_pattern(problem)
    for line in decode(text, []).split("\n"):
        if found := _TOTAL.fullmatch(line.strip()[:2000]):
            stated = found[1]
        elif _is_pairs(line, pair):
            pairs.append(line)
        else:
            kept.append(_BOXED.sub(lambda match: match[1] or match[2], line))
            continue
        kept.append("")
    lines = split_plain("\n".join(kept), limits.WORK_SIDE, style.decimal, [], limits.WORK_TABLES)
    lexicon = Lexicon(lines)
    blocks = [block for block in _blocks(lines, lexicon, problem) if _is_table(block, problem)]
    if len(blocks) > limits.WORK_TABLES:
        raise Refusal("too_many_tables", limit=limits.WORK_TABLES)
    cells = _read_pairs(assignment or "\n".join(pairs), pair, problem)
    if assignment.strip() and not cells:
        raise Refusal("bad_assignment", text=f"{problem.rows[0]} - {problem.columns[0]}")
    if not blocks and not cells:
        raise Refusal("no_work")
    sheets, tables = [], []
    try:
        for block in blocks:
            sheets.append(_sheet(block, lexicon, problem))
        mark = choose_mark(sheets, style.decimal, style.usual, [])
        for sheet in sheets:
            tables.append(read_values(sheet, mark, []))
    except Refusal as refusal:
        if refusal.code != "mixed_decimals":
            refusal.facts["table"] = len(tables if len(sheets) == len(blocks) else sheets) + 1
        raise
    return Work(tables, [block.title for block in blocks], cells, _read_total(total.strip(), stated, mark))


def _blocks(lines: list[Line], lexicon: Lexicon, problem: Problem) -> list[Block]:
    """Empty lines part the tables, unless that leaves single rows: Word may put one after every paragraph."""
    blocks = find_blocks(lines, lexicon, [], part_at_blanks=True)
    if len(problem.rows) > 1 and len(blocks) > 1 and all(len(block.rows) == 1 for block in blocks):
        return find_blocks(lines, lexicon, [])
    return blocks


def _is_table(block: Block, problem: Problem) -> bool:
    """Not a remark with a number in it, such as `theta = 3`."""
    return len(block.rows) > 1 or (len(problem.rows) == 1 and len(block.rows[0]) >= len(problem.columns))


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


def _pair_pattern(problem: Problem) -> re.Pattern[str]:
    def any_of(names: tuple[str, ...]) -> str:
        return "|".join(map(re.escape, sorted(_spellings(names), key=len, reverse=True)))

    return re.compile(rf"(?<!\w)({any_of(problem.rows)})\b{_ARROW}({any_of(problem.columns)})(?!\w)", re.IGNORECASE)


def _spellings(names: tuple[str, ...]) -> dict[str, int]:
    """A line's name, else its last word (A for Driver A), else its number."""
    numbers = {str(k + 1): k for k in range(len(names))}
    last_words = {name.split()[-1].lower(): k for k, name in enumerate(names)}
    return numbers | (last_words if len(last_words) == len(names) else {}) | {x.lower(): k for k, x in enumerate(names)}


def _is_pairs(line: str, pair: re.Pattern[str]) -> bool:
    """Such as `Driver A -> R5 (207)`. It takes an arrow or a dash between words: `A 3` could be a table's row."""
    line = line.strip(" \t•·*(-")
    found = pair.match(line)
    if not found:
        return False
    between = line[found.end(1) : found.start(2)].strip()
    return between in ("->", "-->", "=>", "→", "⇒", "to", "ke") or (
        not numeral(found[2].strip()) and not numeral(found[1])
    )


def _read_pairs(text: str, pair: re.Pattern[str], problem: Problem) -> Cells:
    rows, columns = _spellings(problem.rows), _spellings(problem.columns)
    named = ((rows.get(row.lower()), columns.get(column.lower())) for row, column in pair.findall(text))
    return tuple(dict.fromkeys((i, j) for i, j in named if i is not None and j is not None))


def _read_total(typed: str, stated: str, mark: str) -> Fraction | None:
    found = numeral(typed or stated.strip().rstrip("."))
    if typed and not found:
        raise Refusal("bad_number", text=typed)
    return parse(found.readings.get(mark) or next(iter(found.readings.values()))) if found else None
