"""Cells parted by spaces, where a name may hold spaces and digits too.

A row is its name and the run of values at its end. The header is regrouped to fit the number of values.
"""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import pairwise

from solver.reading.cells import MONEY, is_sequence, is_unit, is_value, numeral
from solver.reading.sheet import Line, Note
from solver.reading.words import CAPTION, DUMMY, HEADING, ROW_NUMBER, SIZED_TITLE

_SUFFIX = re.compile(r"[0-9]+|[A-Z]|[IVX]+|\(.*\)")  # as in Job 1, Room A, Shift II


@dataclass
class _Text:
    text: str
    name: list[str]
    values: list[str]

    @property
    def words(self) -> list[str]:
        return self.name + self.values

    def extend_name(self) -> None:
        self.name.append(self.values.pop(0))


def split_spaced(texts: list[str], notes: list[Note]) -> list[Line]:
    lines = [_parse(text) for text in texts if not re.fullmatch(r"[-=_+ ]*", text) or not re.search("[-=_]{4}", text)]
    rows = [line for line in lines if line.values]
    if not rows:
        return [[line.text] for line in lines]
    counts = [len(row.values) for row in rows]
    real_lines, real_rows = _without_dummies(lines)
    width = _find_names(real_lines, real_rows)
    _fit_dummies(
        list(filter(_is_dummy, rows)), width, are_named=any(row.name for row in real_rows if len(row.values) == width)
    )
    if changed := [row for row, count in zip(rows, counts) if len(row.values) != count]:
        name = changed[0].name
        notes.append(Note("number_in_name", name=" ".join(name)) if len(name) > 1 else Note("numbered_rows"))
    name_length = _commonest([len(row.name) for row in rows if len(row.values) == width])
    result: list[Line] = []
    in_rows = False
    for line in lines:
        header = _header(line, (width, width + 1)) if len(line.values) < width else None
        if header and (not in_rows or header in result):
            result.append(header)
            in_rows = False
        else:
            row = _row(line, width, name_length, in_rows)
            result.append(row or [line.text])
            in_rows = bool(row)
    return result


def _is_dummy(line: _Text) -> bool:
    return bool(line.values and len(line.name) == 1 and DUMMY.fullmatch(line.name[0][:200]))


def _without_dummies(lines: list[_Text]) -> tuple[list[_Text], list[_Text]]:
    """The lines and the rows that show how the table is named. Dummy rows follow a rule of their own."""
    real = [line for line in lines if not _is_dummy(line)]
    rows = [line for line in real if line.values]
    return (real, rows) if rows else (lines, [line for line in lines if line.values])


def _fit_dummies(dummies: list[_Text], width: int, are_named: bool) -> None:
    """Whether the 1 of `Dummy 1` is a value shows in the row's length. Unnamed rows begin with their number."""
    for row in dummies:
        if len(row.values) == width + are_named and row.values[0] != "0":
            row.extend_name()
        if not are_named and len(row.values) == width - 1:
            row.name, row.values = [], [" ".join(row.name), *row.values]


def _parse(text: str) -> _Text:
    words = _join_amounts(text.split())
    end = len(words)
    while end and is_value(words[end - 1]):
        end -= 1
    is_title = (CAPTION.match(text.strip()) and len(words) - end < 3) or SIZED_TITLE.fullmatch(text)
    is_dated = end > 1 and end == len(words) - 1 and re.fullmatch(r"(?:19|20)[0-9]{2}", words[-1])
    if is_title or is_dated:
        return _Text(text, [text], [])
    return _Text(text, words[:end], words[end:])


def _join_amounts(words: list[str]) -> list[str]:
    """`Rp 5.000` and `9 menit` are one cell each."""
    after_numbers = Counter(word for before, word in pairwise(words) if numeral(before) and not is_value(word))
    joined: list[str] = []
    for word in words:
        repeated = word == words[-1] and after_numbers[word] > 1
        unit = (repeated or (is_unit(word) and word.lower() != "m")) and joined and numeral(joined[-1])
        numbers_a_dummy = len(joined) > 1 and word.isdigit() and joined[-1].lower() == "dummy"
        if (
            unit
            or numbers_a_dummy
            or (joined and re.fullmatch(f"-?(?:{MONEY})", joined[-1], re.IGNORECASE) and numeral(word))
        ):
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    return joined


def _commonest(numbers: list[int]) -> int:
    counts = Counter(numbers)
    return max(counts, key=lambda number: (counts[number], number))


def _find_names(lines: list[_Text], rows: list[_Text]) -> int:
    """Move into each name what only looked like its first value. Gives the number of values in a row."""

    def usual_width() -> int:
        # Weighted by length, so that a title or a header that ends in a number does not outvote a row.
        return _commonest([len(row.values) for row in rows for _ in range(min(len(row.values), 3))])

    width = usual_width()
    first = next(k for k, line in enumerate(lines) if len(line.values) == width)
    above = next((line for line in reversed(lines[:first]) if line.words), None)
    body = [line for line in lines[first:] if len(line.values) > 1 and line.name]
    if above and not body:
        _names_by_number(above, [line for line in lines[first:] if len(line.values) == width])
    elif not (above and _names_by_alignment(above, body)):
        _names_by_family(body, width)
        same = usual_width() == width and width > 1
        short = above and same and not _header(above, (width, width + 1)) and _header(above, (width - 1,))
        # Single words at the margin could as well be a title.
        is_header = above and short and (above.text.startswith(" ") or short != above.words)
        if is_header and all(row.values[0].isdigit() for row in body):
            for row in body:
                row.extend_name()
    return usual_width()


def _columns(text: str) -> list[str]:
    return re.split(r" {2,}|\t", text.strip())


def _names_by_alignment(header: _Text, rows: list[_Text]) -> bool:
    """Where wide gaps part the header and every row alike, the gaps say where the names end."""
    indent = len(header.text) - len(header.text.lstrip())
    cornerless = indent > min(len(row.text) - len(row.text.lstrip()) for row in rows)
    count = len(_columns(header.text)) - (not cornerless)
    if count < 1 or any(len(_columns(row.text)) != count + 1 or len(row.values) < count for row in rows):
        return False
    for row in rows:
        while len(row.values) > count:
            row.extend_name()
    return True


def _names_by_number(header: _Text, rows: list[_Text]) -> None:
    """Rows numbered under a header with no corner, as pandas prints them. A title could have as many words."""
    width = len(rows[0].values)
    names = None if _header(header, (width, width + 1)) else _header(header, (width - 1,))
    if not names or not _are_numbered(rows):
        return
    is_family = all(_SUFFIX.fullmatch(name.split()[-1]) or name[-1].isdigit() for name in names if name)
    if header.text.startswith(" ") or is_family or len(rows) == len(names) > 2:
        for row in rows:
            row.extend_name()


def _are_numbered(rows: list[_Text]) -> bool:
    """1, 2, 3, and from 1 again in each further table."""
    firsts = [row.values[0] for row in rows]
    once = list(dict.fromkeys(firsts))
    return len(once) > 1 and is_sequence(once) and firsts == once * (len(firsts) // len(once))


def _names_by_family(rows: list[_Text], width: int) -> None:
    """Crew 1, Crew 2, Crew 3; or a Room M among Room K and Room L."""
    families = defaultdict(list)
    for row in rows:
        families[tuple(row.name)].append(row)
    stems = {name[:-1] for name in families if len(name) > 1}
    for name, family in families.items():
        firsts = [row.values[0] for row in family]
        numbers = [int(first) for first in firsts if re.fullmatch("[0-9]{1,6}", first)]
        counted = len(family) > 1 and len(numbers) == len(family) and _counts_up(numbers)
        namesakes = len(family) == len(rows) == len(set(numbers)) > 1 and width > 2
        if counted or namesakes or (name in stems and all(len(row.values) == width + 1 for row in family)):
            for row in family:
                row.extend_name()


def _counts_up(numbers: list[int]) -> bool:
    return all(b in (a + 1, numbers[0]) for a, b in pairwise(numbers)) and numbers[1] != numbers[0]


def _header(line: _Text, counts: tuple[int, ...]) -> Line | None:
    """The line regrouped into one of `counts` names, if it can be."""
    words = line.text.split()
    if line.name == [line.text] and len(words) > 1:
        return None
    if len(line.words) in counts and DUMMY.fullmatch(line.words[-1][:200]) and any(map(numeral, line.words)):
        return [""] * bool(numeral(line.words[0])) + line.words  # 1 2 3 Dummy
    attached: list[str] = []
    for before, word in zip(["1", *words], words):
        if attached and _SUFFIX.fullmatch(word) and not _SUFFIX.fullmatch(before):
            attached[-1] += f" {word}"
        else:
            attached.append(word)
    groupings = [_columns(line.text), attached, words]
    if len(words) > 2 and (ROW_NUMBER.fullmatch(words[0]) or HEADING.fullmatch(words[0])):
        groupings += [[" ".join(group[:2]), *group[2:]] for group in (attached, words)]
    if len(words) == 2 * counts[0] > 2 and (words[0] == words[2] or line.text.startswith(" ")):
        groupings.append([" ".join(pair) for pair in zip(words[::2], words[1::2])])
    return next((names for names in groupings if len(names) in counts and not any(map(numeral, names))), None)


def _row(line: _Text, width: int, name_length: int, in_rows: bool) -> Line | None:
    """The line's cells, if it is a row, even a faulty one: a later stage names the fault."""
    name, values = line.name, line.values
    if len(values) < width:
        near = in_rows and len(line.words) == width + name_length
        if len(line.words) >= width and (near or 2 * sum(map(is_value, line.words[-width:])) > width):
            cut = min(len(name), max(name_length, len(line.words) - width))
            name, values = line.words[:cut], line.words[cut:]
        elif (
            not values or len(name) > name_length + 1 or (len(values) == 1 and not in_rows and len(name) > name_length)
        ):
            return None
    if len(name) > 1 and re.fullmatch(r"[0-9]+[.)]?", name[0]):
        return [name[0], " ".join(name[1:]), *values]
    return [" ".join(name), *values] if name else values
