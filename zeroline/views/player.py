"""Stepping through a lesson: its page, the embedded view, the projector, and choosing differently."""

from dataclasses import replace
from itertools import islice
from typing import Any
from urllib.parse import urlencode

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from solver import Mistake
from solver.limits import OPTIMA
from solver.questions import choices_at, questions_at
from solver.steps import Augment, GraphStep, Result
from zeroline import limits
from zeroline.describe import describe
from zeroline.describe.asking import question_facts, question_figure
from zeroline.describe.model import Description
from zeroline.describe.outline import outline
from zeroline.drawing.tree import tree_of
from zeroline.exports.document import WORKINGS
from zeroline.language import LANGUAGES, _
from zeroline.lesson import Lesson
from zeroline.library import open_spec, open_token, optimum_of
from zeroline.views.addresses import go_to, is_partial, link, number_or, step_number
from zeroline.views.answers import Inputs
from zeroline.views.qr import is_local, qr_of
from zeroline.views.result import result_of
from zeroline.views.stage import VIEWS, question_stage, stage_of
from zeroline.wording.messages import mistake_name, mistake_text
from zeroline.wording.prompts import prompt
from zeroline.wording.words import Words

blueprint = Blueprint("player", __name__)
_SUBSTEPS = 120


def _kept() -> dict[str, str]:
    """The part of the query that stays the same from step to step."""
    allowed = {"view": VIEWS, "lang": LANGUAGES, "slack": "1", "exact": "1", "ask": "1"}
    return {name: request.args[name] for name, values in allowed.items() if request.args.get(name) in tuple(values)}


def _context(lesson: Lesson, mode: str) -> dict[str, Any]:
    number, kept = step_number(lesson), _kept()

    def go(**changes: object) -> str:
        query = {"step": number, **kept, **changes}
        return "?" + urlencode({name: value for name, value in query.items() if value is not None})

    context = {"lesson": lesson, "mode": mode, "number": number, "count": len(lesson.trace), "kept": kept, "go": go}
    return context | {"was_chosen": any(choice["step"] == number for choice in lesson.trace.choices)}


def _described(lesson: Lesson, number: int) -> Description:
    trace, step = lesson.trace, lesson.trace[number - 1]
    if isinstance(step, Result) and "optimum" in request.args:
        cells = optimum_of(lesson, number_or("optimum", 1, 1, OPTIMA))
        step = replace(step, state=step.state.holding(cells), answer=cells, best=cells)
    return describe(trace, step, Words(trace.problem, "exact") if "exact" in request.args else lesson.words)


def _player(lesson: Lesson, mode: str) -> str:
    context = _context(lesson, mode)
    number, trace = context["number"], lesson.trace
    step, description = trace[number - 1], _described(lesson, number)
    figures, how = [description.figure, *description.more], number_or("how", 0, 0, _SUBSTEPS)
    substeps = list(islice(description.substeps(), _SUBSTEPS)) if how and description.substeps else []
    if substeps:
        how = min(how, len(substeps))
        figures = [substeps[how - 1].figure]
    if number == len(trace) and mode == "page":
        # Counting a large table's optima can take a second, so the step comes first and the rest follows it.
        defer = max(trace.problem.shape) > limits.WHOLE and not request.args.keys() & {"optimum", "more"}
        context |= {
            "deferred": defer,
            "result": None if defer else result_of(lesson, description.figure.cells("boxed")),
        }
    return render_template(
        "player/step.html" if is_partial() else "player/page.html",
        **context,
        description=description,
        stage=stage_of(lesson, figures),
        how=how,
        substeps=substeps,
        is_cut=len(substeps) == _SUBSTEPS,
        workings=list(islice(description.workings(), WORKINGS + 1)),
        most_workings=WORKINGS,
        is_local=is_local(request.host_url),
        outline=outline(lesson.phases, number),
        tree=tree_of(step) if isinstance(step, GraphStep) and not isinstance(step, Augment) else None,
        has_choice=mode == "page" and bool(choices_at(trace, number - 1)),
    )


@blueprint.get("/s/<token>")
def step(token: str) -> ResponseReturnValue:
    return _player(open_token(token), "page")


@blueprint.get("/s/<token>/embed")
def embed(token: str) -> ResponseReturnValue:
    return _player(open_token(token), "embed")


@blueprint.get("/s/<token>/more")
def more(token: str) -> ResponseReturnValue:
    """What follows the last step of a large table."""
    lesson = open_token(token)
    if not is_partial():
        return go_to(link("player.step", lesson, step=len(lesson.trace)))
    result = result_of(lesson, lesson.trace[-1].state.matching)
    return render_template("player/result.html", **_context(lesson, "page"), result=result)


@blueprint.get("/s/<token>/project")
def project(token: str) -> ResponseReturnValue:
    """With `hide`, the step's question stands over the table as it was before the step."""
    lesson = open_token(token)
    context = _context(lesson, "project")
    number, hidden = context["number"], "hide" in request.args and context["number"] > 1
    description = _described(lesson, number - hidden)
    sentence, figure = description.gist or description.sentences[0], description.figure
    if hidden:
        asked = [question for question in questions_at(lesson.trace, number - 1) if question.kind != "first_loop"]
        sentence = prompt(asked[0])[0] if asked else _("What comes next?")
        figure = question_figure(asked[0], lesson.words) if asked else figure
    address = request.host_url.rstrip("/") + link("player.step", lesson, step=number - hidden)
    return render_template(
        "player/slide.html" if is_partial() else "player/projector.html",
        **context,
        hidden=hidden,
        title=_("Ask the room") if hidden else description.title,
        sentence=sentence,
        stage=stage_of(lesson, [figure], projected=True),
        qr=qr_of(address) if "qr" in request.args else None,
    )


@blueprint.route("/s/<token>/choose", methods=["GET", "POST"])
def choose(token: str) -> ResponseReturnValue:
    lesson = open_token(token)
    context = _context(lesson, "page")
    number = context["number"]
    if not (offered := choices_at(lesson.trace, number - 1)):
        return go_to(link("player.step", lesson, step=number))
    question = next((each for each in offered if each.kind == request.args.get("kind")), offered[0])
    inputs, mistake = Inputs(question, lesson.words, request.form), None
    if "default" in request.form:
        return go_to(link("player.step", open_spec(lesson.spec.before(number)), step=number, **context["kept"]))
    if request.method == "POST":
        try:
            return go_to(link("player.step", inputs.submit(lesson), step=number, **context["kept"]))
        except Mistake as caught:
            mistake = caught
    elif max(lesson.trace.problem.shape) > limits.WHOLE:
        inputs.fill()  # too many lines to click afresh
    page = render_template(
        "player/choose.html",
        **context,
        inputs=inputs,
        others=[(each.kind, prompt(each)[0]) for each in offered if each is not question],
        facts=question_facts(question, lesson.words),
        stage=question_stage(lesson, question_figure(question, lesson.words), inputs, mistake),
        mistake=mistake and (mistake_name(mistake.code), mistake_text(mistake, lesson.trace.problem)),
    )
    return page, 422 if mistake else 200
