"""English and Indonesian. The catalogue is compiled in memory, so there is no build step to forget."""

import gettext
import io
from contextvars import ContextVar
from functools import cache
from importlib.resources import files

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

LANGUAGES = {"en": "English", "id": "Bahasa Indonesia"}
language: ContextVar[str] = ContextVar("language", default="en")


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    if code == "en":
        return gettext.NullTranslations()
    compiled = io.BytesIO()
    write_mo(compiled, read_po(io.BytesIO((files("zeroline") / "data" / f"{code}.po").read_bytes())))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)


def _(text: str, /, **facts: object) -> str:
    """Translate, then fill in `{name}` fields. The result is plain text, to be escaped like any other."""
    return _catalogue(language.get()).gettext(text).format_map(facts)


def ngettext(one: str, several: str, n: int, /, **facts: object) -> str:
    return _catalogue(language.get()).ngettext(one, several, n).format_map({"n": n, **facts})


def N_(text: str) -> str:
    """Marks a text for the catalogue; `_` translates it when it is used."""
    return text


def usual_mark() -> str:
    return "comma" if language.get() == "id" else "point"
