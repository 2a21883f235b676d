"""Practice. The address holds the moves made, the place reached and the tally, so a reload loses nothing."""

import re
from collections import Counter

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from solver import Mistake
from solver.generate import SIDE
from solver.questions import ROUTINE, Question, question_after, questions
from zeroline.describe import describe
from zeroline.describe.asking import point_out, question_facts, question_figure
from zeroline.language import N_, _
from zeroline.lesson import Lesson
from zeroline.library import is_large, long_work, open_token
from zeroline.views.addresses import go_to, link, number_or, step_number
from zeroline.views.answers import Inputs
from zeroline.views.stage import question_stage
from zeroline.wording.messages import mistake_name, mistake_text
from zeroline.wording.mistakes import MISTAKES

blueprint = Blueprint("practice", __name__)
_HELP = {
    "hint1": N_("A nudge"),
    "hint2": N_("Where to look"),
    "hint3": N_("The move itself"),
    "filled": N_("Arithmetic filled in"),
}


def _tally() -> Counter[str]:
    entries = re.findall(r"([a-z_0-9]+)\.([0-9]{1,4})", request.args.get("tally", "")[:2000])
    return Counter({code: int(count) for code, count in entries if code in MISTAKES or code in (*_HELP, "right")})


def _place(question: Question | None, tally: Counter[str], **more: object) -> dict[str, object]:
    where = {"step": question.index + 1, "ask": question.kind} if question else {"done": 1}
    return {**where, "tally": "-".join(f"{code}.{count}" for code, count in tally.items()), **more}


@blueprint.route("/s/<token>/practice", methods=["GET", "POST"])
def page(token: str) -> ResponseReturnValue:
    lesson = open_token(token)
    with long_work(is_large(lesson.trace.problem)):
        return _turn(lesson, _tally())


def _turn(lesson: Lesson, tally: Counter[str]) -> ResponseReturnValue:
    ahead = questions(lesson.trace, step_number(lesson) - 1)
    question = next(ahead, None)
    if question and question.kind != request.args.get("ask") and (second := next(ahead, None)):
        question = second if (second.index, second.kind) == (question.index, request.args.get("ask")) else question
    if question is None or "done" in request.args:
        return _summary(lesson, tally)
    inputs, hint = Inputs(question, lesson.words, request.form), number_or("hint", 0, 0, 3)
    action, mistake = request.form.get("action", "check" if request.method == "POST" else ""), None
    if action == "check":
        try:
            lesson = inputs.submit(lesson)
            following = question_after(lesson.trace, question.index, question.kind)
            return go_to(link("practice.page", lesson, **_place(following, tally + Counter(right=1), praise=1)))
        except Mistake as caught:
            mistake = caught
            tally.update([caught.code] if caught.code != "no_answer" else [])
    elif action == "hint" and hint < 3:
        hint += 1
        tally[f"hint{hint}"] += 1
    elif action == "fill" and question.kind in ROUTINE:
        tally["filled"] += 1
        inputs.fill()
    if hint == 3 and action in ("", "hint"):
        inputs.fill()
    figure = question_figure(question, lesson.words)
    hints = [inputs.nudge][:hint] + ([point_out(question, inputs.answer(), figure)] if hint > 1 else [])
    if hint == 3:
        hints.append(_("The move has been filled in for you. Look it over, then check it."))
    rendered = render_template(
        "practice/question.html",
        lesson=lesson,
        inputs=inputs,
        number=question.index + 1,
        count=len(lesson.trace),
        address=link("practice.page", lesson, **_place(question, tally, hint=hint)).partition("?")[2],
        stage=question_stage(lesson, figure, inputs, mistake),
        facts=question_facts(question, lesson.words),
        mistake=mistake and (mistake_name(mistake.code), mistake_text(mistake, lesson.trace.problem)),
        hints=hints,
        is_routine=question.kind in ROUTINE,
        praise="praise" in request.args and not action,
    )
    return rendered, 422 if mistake else 200


def _summary(lesson: Lesson, tally: Counter[str]) -> str:
    trace, problem = lesson.trace, lesson.trace.problem
    rows, columns = (min(SIDE, max(3, count)) for count in problem.shape)
    return render_template(
        "practice/summary.html",
        lesson=lesson,
        verdict=describe(trace, trace[-1], lesson.words).sentences[:2],
        right=tally["right"],
        mistakes=[(mistake_name(code), count) for code, count in tally.most_common() if code in MISTAKES],
        helps=[(_(name), tally[code]) for code, name in _HELP.items() if tally[code]],
        like={"rows": rows, "columns": columns, "sense": problem.sense, "method": trace.method},
    )
