"""The start page: the form, its preview, and the examples."""

from functools import cache

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from solver import Refusal
from solver.reading.writing import sheets_of
from zeroline.drawing.miniature import Miniature, miniature_of_sheet
from zeroline.examples import EXAMPLES, TOPICS, Example
from zeroline.form import Form
from zeroline.intake import example_spec
from zeroline.language import language, usual_mark
from zeroline.library import open_spec, open_token
from zeroline.views.addresses import go_to, is_partial, link
from zeroline.views.errors import status_of

blueprint = Blueprint("start", __name__)


def _miniature(example: Example) -> Miniature:
    return _miniature_in(example.id, language.get())


@cache
def _miniature_in(name: str, _language: str) -> Miniature:
    return miniature_of_sheet(sheets_of(EXAMPLES[name].translated(example_spec(name).problem), usual_mark())[0])


def _page(form: Form, status: int = 200) -> ResponseReturnValue:
    part = "status" if request.form.get("part") == "status" else "preview"
    template = f"start/{part}.html" if is_partial() else "start/page.html"
    examples = {"examples": EXAMPLES.values(), "TOPICS": TOPICS, "miniature_of": _miniature}
    return render_template(template, form=form, is_whole_page=not is_partial(), **examples), status


@blueprint.get("/")
def page() -> ResponseReturnValue:
    return _page(Form())


@blueprint.post("/")
def submit() -> ResponseReturnValue:
    upload = request.files.get("file")
    form = Form.posted(request.form, upload.read() if upload and upload.filename else None)
    if (action := request.form.get("action", "solve")) != "solve":
        form.act(action)
        return _page(form)
    try:
        spec = form.spec()
        if form.needs_a_look and request.form.get("seen") != form.fingerprint:
            form.is_held = True
            return _page(form)
        return go_to(link("player.step", open_spec(spec), step=1))
    except Refusal as refusal:
        form.refusal = refusal
        return _page(form, status_of(refusal))


@blueprint.get("/s/<token>/edit")
def edit(token: str) -> ResponseReturnValue:
    return _page(Form.of(open_token(token)))


@blueprint.get("/example/<name>")
def example(name: str) -> ResponseReturnValue:
    """`kind` opens it at the first step of that kind."""
    if name not in EXAMPLES:
        raise Refusal("not_found")
    lesson = open_spec(example_spec(name))
    step = next((k for k, each in enumerate(lesson.trace, 1) if each.kind == request.args.get("kind")), 1)
    return go_to(link("player.step", lesson, step=step))
