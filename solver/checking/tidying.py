"""Taking a student's own marks off the lines of their working, so that the table reader can have them."""

import re
from itertools import groupby

from solver.problem import Problem
from solver.reading.cells import is_value
from solver.reading.words import CAPTION, SIZED_TITLE

_NUMBER = r"[-−]?[0-9][0-9.,]{0,30}+"
_SUM = rf"(?:{_NUMBER}|M)(?: ?[-−–+] ?{_NUMBER}){{1,2}}"
_BRACKETED_ROW = re.compile(r" *+\[{1,2}((?:[ ,]*+[-0-9.M]++){2,}+) ?\]{1,2},? *+")
_REWRITES = [
    (re.compile(pattern, re.MULTILINE), replacement)
    for pattern, replacement in (
        (rf"(?<=[0-9M]) ++(?:min ?= ?{_NUMBER}|\([-−]{_NUMBER}\)) *+$", ""),  # its minimum, beside it
        (rf"^([^|]*[0-9M] ++[-0-9.,M]++) ++\| ?{_NUMBER} *+$", r"\1"),  # or behind the row's only bar
        (rf"(?<![^\s;|])\(?{_SUM}\)? ?= ?({_NUMBER}|M)\)?", r"\1"),  # 11-11=0 and (8-2)=6
        (rf"(?<=[0-9]) ?\({_SUM}\)(?! ?=)", ""),  # 6 (8-2)
        # Whatever follows a zero is a mark on it.
        (
            r"(?<![^\s;|,])(0(?:[.,]0++)?)(?: ?\([^\W\d]{1,12}\)|\([0-9]\)|[^\s;|,.0-9=>)\]}][^\s;|,=0-9]{0,12}+(?![^\s;|,]))",
            r"\1",
        ),
        (
            r"(?<=[0-9M])(\s++[-0-9.,M]++\s++)(?:[-=]++>|[→⇒])(?=(?:\s++\w{1,12}+){1,3}\s++[0-9M])",
            r"\1",
        ),  # to the table beside it
        (rf"[\[(<{{*]{{1,2}} ?({_NUMBER}) ?[\])>}}*]{{1,2}}", r"\1"),  # boxed
        (r"(?<=[0-9]) ?[*✓✔√✗°'\u0336\u0338](?!\w)", ""),  # starred or crossed out
        (r"(?<![^\s;|])[⓪Ø](?![^\s;|])", "0"),
        (r"(?<![^\s;|])[✓✔√←↑↓](?![^\s;|])", ""),  # ticks in the margins
        (r"(?<![^\s;|])M[-−+][0-9.,]++(?![^\s;|])", "M"),
    )
]


def unmarked(line: str) -> str:
    if bracketed := _BRACKETED_ROW.fullmatch(line):
        line = bracketed[1].replace(",", " ")
    for pattern, replacement in _REWRITES:
        line = pattern.sub(replacement, line)
    return line


def is_row(line: str, problem: Problem) -> bool:
    """Whether the line has a table's worth of values in a run, and is not a remark such as `Row minima: 11 12 13`."""
    label, colon, rest = line.rpartition(":")
    if re.search(r"[=>→⇒]", line) or (colon and label.strip().lower() not in map(str.lower, problem.rows)):
        return False
    cuts = (r"[\s;|]+", r"[\s;|,]+")
    runs = (run for cut in cuts for are_values, run in groupby(re.split(cut, rest[:5000]), is_value) if are_values)
    return any(len(list(run)) >= len(problem.columns) for run in runs)


def is_remark(line: str) -> bool:
    """Of a line that is no row: whether it is a sentence or a formula, which could pass for a faulty one."""
    is_sentence = sum(word.isalpha() for word in line.split()) > 3 or bool(re.search(r"[:=>]|[0-9], [^\W\d]", line))
    return (is_sentence and "\t" not in line.strip() and not CAPTION.match(line)) or bool(SIZED_TITLE.fullmatch(line))


def is_header(line: str, problem: Problem) -> bool:
    return " ".join(problem.columns).lower() in " ".join(re.split(r"[\s;|,]+", line.lower()))
