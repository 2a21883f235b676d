"""From lines to tables: tell rows from headers, and both from the titles and source lines around them."""

from dataclasses import dataclass, field
from enum import Enum, auto

from solver.reading.cells import Kind, Lexicon
from solver.reading.sheet import Line, Note
from solver.reading.words import CAPTION, CORNER, TOTAL


class Role(Enum):
    BLANK = auto()
    PROSE = auto()
    HEADER = auto()
    ROW = auto()


@dataclass
class Block:
    title: str = ""
    headers: list[Line] = field(default_factory=list)
    rows: list[Line] = field(default_factory=list)


def trimmed(line: Line) -> Line:
    end = len(line)
    while end and not line[end - 1]:
        end -= 1
    return line[:end]


def as_prose(line: Line) -> str:
    return ", ".join(filter(None, line))


def find_blocks(lines: list[Line], kind: Lexicon, notes: list[Note], part_at_blanks: bool = False) -> list[Block]:
    """A title or a header starts a new table. An empty line does so only if the row names start again."""
    blocks, prose, gaps = [Block()], [], 0
    roles = line_roles(lines, kind)
    for line, role, before in zip(lines, roles, [Role.BLANK, *roles]):
        block = blocks[-1]
        if role is Role.BLANK:
            continue
        after_gap = role is Role.ROW and before is Role.BLANK and bool(block.rows)
        restarts = after_gap and (part_at_blanks or _starts_again(block.rows[0], line, kind))
        if block.rows and (role is not Role.ROW or restarts):
            blocks.append(block := Block())
        elif after_gap:
            gaps += 1
        if role is Role.PROSE:
            prose += [as_prose(header) for header in block.headers] + [as_prose(line)]
            block.title, block.headers = as_prose(line), []
        else:
            (block.headers if role is Role.HEADER else block.rows).append(line)
    if not blocks[-1].rows:
        prose += map(as_prose, blocks.pop().headers)
    if not part_at_blanks:
        blocks = _join_continued(blocks, kind)
        tables, details = list[Block](), list[Block]()
        for block in blocks:
            (details if _is_details(block, kind) else tables).append(block)
        if any(len(block.rows) > 1 for block in tables):
            prose += [as_prose(line) for block in details for line in block.headers + block.rows]
            blocks = tables
    titles = {block.title for block in blocks} if len(blocks) > 1 else set()
    if ignored := [text for text in prose if text not in titles]:
        notes.append(Note("text_ignored", names=ignored))
    if gaps:
        notes.append(Note("empty_lines"))
    return blocks


def _is_details(block: Block, kind: Lexicon) -> bool:
    """Lines such as `Year  2024`, with one value each."""
    return all(
        sum(kind(cell) not in (Kind.TEXT, Kind.EMPTY) for cell in row) < 2
        and any(kind(cell) is Kind.NUMBER for cell in row)
        for row in block.rows
    )


def _starts_again(first: Line, line: Line, kind: Lexicon) -> bool:
    """The same name again, or the same numbered header."""
    return line[0] == first[0] and (kind(line[0]) is Kind.TEXT or (not line[0] and line == first))


def line_roles(lines: list[Line], kind: Lexicon) -> list[Role]:
    roles = [_role(line, kind) for line in lines]
    width = max((len(trimmed(line)) for line, role in zip(lines, roles) if role is Role.ROW), default=0)
    header: Line = []
    first = roles.index(Role.ROW) if width else len(lines)
    for k, line in enumerate(lines):
        before, after = roles[k - 1] if k else Role.BLANK, roles[k + 1] if k + 1 < len(roles) else Role.BLANK
        # A row with nothing readable in it must be named as faulty, not passed over as a title or a header.
        if roles[k] is Role.PROSE and before in (Role.ROW, Role.HEADER) and after is not Role.HEADER:
            padded = len(line) > 1 and len(line) >= width
            is_title = after is Role.ROW and first < k and _starts_again(lines[first], lines[k + 1], kind)
            if (
                (padded or width == 1)
                and not is_title
                and not CAPTION.match(as_prose(line))
                and ":" not in as_prose(line)
            ):
                roles[k] = Role.ROW
        elif roles[k] is Role.ROW and width > 2 and len(trimmed(line)) == 2 and TOTAL.fullmatch(line[0][:200]):
            roles[k] = Role.PROSE
        elif roles[k] is Role.HEADER:
            if before is Role.ROW and line[0] and len(trimmed(line)) == width and line[1:] != header[1:]:
                roles[k] = Role.ROW
            else:
                header = line
    return roles


def _role(line: Line, kind: Lexicon) -> Role:
    if not line:
        return Role.BLANK
    filled = [kind(cell) for cell in line if cell]
    if line[0] == CORNER and len(filled) > 1:
        return Role.HEADER
    if CAPTION.match(as_prose(line[:3])) and filled.count(Kind.NUMBER) < 2 and len(filled) < 3:
        return Role.PROSE
    if Kind.NUMBER in filled:
        # A title that a comma has cut in two: "Costs in the north, 2025".
        dated = len(filled) == 2 and len(line[0].split()) > 2 and line[1][:2] in ("19", "20") and len(line[1]) == 4
        return Role.PROSE if dated else Role.ROW
    if any(kind(cell) is Kind.TEXT for cell in line[1:]):
        return Role.HEADER
    return Role.PROSE if filled == [Kind.TEXT] else Role.ROW


def _join_continued(blocks: list[Block], kind: Lexicon) -> list[Block]:
    """A header that is repeated after a page break, over rows with new names, continues the same table."""
    joined = blocks[:1]
    for block in blocks[1:]:
        last, name = joined[-1], block.rows[0][0]
        repeated = block.headers and block.headers == last.headers and not block.title
        if repeated and kind(name) is Kind.TEXT and name != last.rows[0][0]:
            last.rows += block.rows
        else:
            joined.append(block)
    return joined
