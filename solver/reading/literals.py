"""A matrix in a program: Python, numpy, MATLAB, R's and Julia's brackets, C and Java, amid any other code."""

import re
from dataclasses import dataclass, field

from solver import limits
from solver.errors import Refusal
from solver.reading.cells import is_value
from solver.reading.sheet import Line, Note

_STRING = r""""[^"\n]{0,200}"|'[^'\n]{0,200}'"""
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"""float\(["']([+-]?\w{3,8})["']\)""", r"\1"),
        (r"(?:np\.|numpy\.)(?:float|int)[0-9]{0,2}\(([^()\n]{1,40})\)", r"\1"),
        (r"""(?:Decimal|Fraction)\(["']([^()\n]{1,40})["']\)""", r"\1"),
        (r"Fraction\((-?[0-9]{1,40}), ?([0-9]{1,40})\)", r"\1/\2"),
        (r"\b(?:np|numpy|math|munkres)\.(?=(?i:inf|nan|disallowed))", ""),
        (r"\b(?:(?:INT|LONG|DBL|FLT)_MAX|\w{1,9}\.(?:MAX_VALUE|POSITIVE_INFINITY)|sys\.maxsize)\b", "inf"),
        (r"(?<=[0-9])_(?=[0-9])", ""),
        (r"(?m)^ {0,9}(?:>>>|\.\.\.:?|>>)(?= )", ""),
        (r"(?m)(?<=[0-9,;]) ?\.\.\. ?\n", " "),
    )
]
_TOKEN = re.compile(rf"{_STRING}|(?:#|//|%).*|/\*(?s:.{{0,2000}}?)\*/|[][{{}}()]|[^][{{}}()\"'#/%]+|(?s:.)")
_BY_COLUMN = re.compile(r"DataFrame\(\s*+(?:data ?= ?)?\{")
_OPERATION = re.compile(
    r"[0-9] ?\* ?(?:np\.array\()?\[|[0-9]\]{1,2}\)? ?(?:'|\.T\b|[*/] ?[0-9])|transpose\(|reshape\(\["
)
_COUNT = "[1-9][0-9]{0,3}"
_SHAPES = (
    re.compile(rf"\.reshape\(\(?(?:(?P<height>{_COUNT}), ?-1|-?[0-9]{{1,4}}, ?(?P<width>{_COUNT}))\)"),
    re.compile(rf"\]\[(?P<width>{_COUNT})\] ?="),
    re.compile(rf"nrow ?= ?(?P<height>{_COUNT})|ncol ?= ?(?P<width>{_COUNT})"),
)
_CELL = re.compile(rf"{_STRING}|,|[^\s,]+")


@dataclass
class _Group:
    """What stands between a pair of brackets."""

    before: str = ""
    text: list[str] = field(default_factory=list)
    groups: list["_Group"] = field(default_factory=list)


def split_literal(text: str, side: int, notes: list[Note]) -> list[Line] | None:
    if not re.search(r"[\[{(]", text):
        return None
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    top = _nest(text, side)
    found = _matrices(top, outermost=True)
    if not found:
        return None
    best = max(found, key=_count_values)
    if len(best) == 1:
        best = _stacked(top, len(best[0])) or _shaped(best[0], text)
    elif _BY_COLUMN.search(text):
        best = _turned(best)
    outside = sum(is_value(word[:200]) for word in re.split(r"[\s,;|]+", "".join(top.text)))
    if _count_values(best) <= outside and not re.search(r"[\[{]\s*+[\[{(]|= ?\[", text):
        return None  # brackets in a table of another kind, such as `Ani (2)`
    if any(other != best and _count_values(other) > 3 and (len(other) > 1 or len(best) == 1) for other in found):
        notes.append(Note("one_literal"))
    if _OPERATION.search(text):
        notes.append(Note("code_not_run"))
    return best


def _stacked(group: _Group, width: int) -> list[Line] | None:
    """Rows in brackets of their own, with anything between them: `A = [9, 2]`, `B = [6, 4]`."""
    lone = [(inner, rows[0]) for inner in group.groups if not inner.groups and len(rows := _rows(inner)) == 1]
    lines = [[*_key(inner), *row] for inner, row in lone if _count_values([row]) > max(1, width - 2)]
    if len(lines) > 1:
        return _turned(lines) if group.before.endswith("cbind") else lines
    return next(filter(None, (_stacked(inner, width) for inner in group.groups)), None)


def _shaped(values: Line, text: str) -> list[Line]:
    """A flat list, in the shape that the code states for it."""
    for pattern in _SHAPES:
        if (match := pattern.search(text)) and not len(values) % int(match[match.lastindex or 0]):
            stated = match.groupdict()
            width = int(stated["width"]) if stated.get("width") else len(values) // int(stated["height"])
            if pattern is _SHAPES[-1] and not re.search(r"byrow ?= ?T", text):  # R fills by columns
                return [values[k :: len(values) // width] for k in range(len(values) // width)]
            return [values[k : k + width] for k in range(0, len(values), width)]
    return [values]


def _turned(lines: list[Line]) -> list[Line]:
    return [list(line) for line in zip(*lines)] if len(set(map(len, lines))) == 1 else lines


def _nest(text: str, side: int) -> _Group:
    stack, count = [_Group()], 0
    for match in _TOKEN.finditer(text):
        token, group = match[0], stack[-1]
        if token in ("[", "{", "("):
            count += 1
            if len(stack) > limits.NESTING:
                raise Refusal("nested_too_deeply", limit=limits.NESTING)
            if count > 50 * side:
                raise Refusal("table_too_large", limit=side)
            stack.append(_Group(before="".join(piece[-200:] for piece in group.text[-2:])))
            group.groups.append(stack[-1])
            group.text.append("")
        elif token in ("]", "}", ")"):
            if len(stack) > 1:
                stack.pop()
        elif not token.startswith(("#", "//", "%", "/*")):
            group.text.append(token)
    if len(stack) > 1 and len(stack[1].groups) > 1:
        raise Refusal("unclosed_bracket")
    return stack[0]


def _matrices(group: _Group, outermost: bool = False) -> list[list[Line]]:
    if not group.groups:
        rows = [] if outermost else _rows(group)
        return [rows] if _count_values(rows) > 1 or (group.before.strip().endswith("=") and _count_values(rows)) else []
    between = re.sub(rf"(?:{_STRING}) ?:|new \w+|array|list", "", "".join(group.text))
    parts = [inner for inner in group.groups if inner.groups or "".join(inner.text).strip()]  # not the [] of int[]
    if not any(inner.groups for inner in parts) and re.fullmatch(r"[\s,;]*", between):
        rows = [[*_key(inner), *(cell for row in _rows(inner) for cell in row)] for inner in parts]
        if _count_values(rows) and (len(parts) > 1 or len(_rows(parts[0])) == 1):
            return [rows]
    return [rows for inner in group.groups for rows in _matrices(inner)]


def _key(group: _Group) -> Line:
    """The name in `"Ani": [9, 2, 7]` or `Ani = [9, 2, 7]`."""
    match = re.search(rf"({_STRING}) ?:\s*$|\b([^\W\d]\w*+) ?[:=] ?c?\Z", group.before)
    return [match[2] or match[1][1:-1]] if match else []


def _rows(group: _Group) -> list[Line]:
    rows = (_cells(part) for part in re.split(r"[;\n]", "".join(group.text)))
    return [row for row in rows if row]


def _cells(text: str) -> Line:
    cells, after_comma = [], False
    for token in _CELL.findall(text):
        if token != ",":
            typed = re.fullmatch(r"([-+0-9.e]+)(?:[fFdD]|[lL]{1,2})", token)
            cells.append(typed[1] if typed else token.strip("\"'"))
        elif after_comma:
            cells.append("")
        after_comma = token == ","
    return cells


def _count_values(rows: list[Line]) -> int:
    return sum(is_value(cell) for row in rows for cell in row)
