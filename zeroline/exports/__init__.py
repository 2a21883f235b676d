"""A lesson as a file."""

from collections.abc import Callable
from dataclasses import dataclass

from zeroline.exports.data import json_file
from zeroline.exports.document import Document
from zeroline.exports.latex import latex
from zeroline.exports.lp import lp
from zeroline.exports.text import markdown
from zeroline.lesson import Lesson


def _docx(lesson: Lesson, main_only: bool) -> bytes:
    from zeroline.exports.word import docx  # python-docx is slow to load, and seldom needed

    return docx(Document(lesson, main_only))


def _html(lesson: Lesson, main_only: bool) -> str:
    from zeroline.exports.replay import replay  # it is drawn by the app's own views, which import this package

    return replay(lesson, main_only)


@dataclass(frozen=True)
class Format:
    extension: str
    media_type: str
    write: Callable[[Lesson, bool], str | bytes]  # the flag asks for the main steps only


FORMATS = {
    "html": Format("html", "text/html", _html),
    "docx": Format("docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document", _docx),
    "latex": Format("tex", "application/x-tex", lambda lesson, main: latex(Document(lesson, main))),
    "markdown": Format("md", "text/markdown", lambda lesson, main: markdown(Document(lesson, main))),
    "json": Format("json", "application/json", json_file),
    "lp": Format("lp", "text/plain", lambda lesson, main: lp(lesson.trace)),
}
