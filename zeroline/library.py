"""The server's lessons: remembered within a memory bound, with long work kept from crowding out the rest."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice

from solver import Problem, Refusal
from solver.methods import METHODS, step_limit, step_weight
from solver.problem import Cells
from solver.rules import worked_side
from solver.styles import with_big_enough
from zeroline import limits
from zeroline.language import language
from zeroline.lesson import Lesson
from zeroline.links import Spec, decode, encode
from zeroline.shelf import Shelf

THREADS = 16
_LIGHT = 30  # a table of this side or less is solved in milliseconds
_SHORT_SEARCH = 80  # steps
_admitted = threading.BoundedSemaphore(THREADS // 2)
_turn = threading.Lock()
_has_turn = ContextVar("has_turn", default=False)


@contextmanager
def long_work(is_long: bool = True) -> Iterator[None]:
    """One long job runs at a time, and only half the threads may wait for it: the others keep serving steps.

    A job that is not long just runs, so that a class asking for the same small thing together is never turned away.
    """
    if not is_long or _has_turn.get():
        yield
        return
    if not _admitted.acquire(blocking=False):
        raise Refusal("busy")
    _has_turn.set(True)
    try:
        with _turn:
            yield
    finally:
        _has_turn.set(False)
        _admitted.release()


def is_large(problem: Problem) -> bool:
    return worked_side(problem) > _LIGHT


_shelf = Shelf[Lesson | Refusal](limits.CACHE_BYTES)  # a refusal is kept too, so that asking again costs nothing


def _kept(token: str) -> Lesson | None:
    item = _shelf.get((token, language.get()))
    if isinstance(item, Refusal):
        raise Refusal(item.code, **item.facts)
    return item


def _keep(token: str, item: Lesson | Refusal, size: int) -> None:
    _shelf.put((token, language.get()), item, size + len(token) + 5000)


def open_token(token: str) -> Lesson:
    return _kept(token) or _solve(decode(token), token)


def open_spec(spec: Spec) -> Lesson:
    token = encode(spec)
    return _kept(token) or _solve(spec, token)


def open_like(lesson: Lesson, problem: Problem) -> Lesson:
    """Another table by the same method and conventions. Its big number grows if it has to."""
    return with_big_enough(lambda options: open_spec(Spec(problem, lesson.trace.method, options)), lesson.trace.options)


def optimum_of(lesson: Lesson, number: int) -> Cells:
    """Counted from 1."""
    with long_work(number > 100 and is_large(lesson.trace.problem)):
        if (cells := next(islice(lesson.trace.optima(), number - 1, None), None)) is None:
            raise Refusal("out_of_range", field="optimum", low=1, high=lesson.trace.count_optima()[0])
    return cells


def most_steps(spec: Spec) -> int:
    return min(limits.STEPS, step_limit(spec.problem, limits.TRACE_SIZE))


def _solve(spec: Spec, token: str) -> Lesson:
    problem = spec.problem
    if (side := worked_side(problem)) > max(limits.SIDE, *problem.shape):
        raise Refusal("too_many_copies", found=side, limit=limits.SIDE)
    if METHODS[spec.method].searches:  # only trying tells whether it is long
        try:
            return _keep_lesson(Lesson.of(spec, token, _SHORT_SEARCH))
        except Refusal as refusal:
            if refusal.code != "too_many_steps":
                raise
    with long_work(is_large(problem) or METHODS[spec.method].searches):
        if waited_for := _kept(token):
            return waited_for
        try:
            lesson = Lesson.of(spec, token, most_steps(spec))
        except Refusal as refusal:
            if refusal.code in ("too_many_steps", "search_too_long"):
                _keep(token, Refusal(refusal.code, **refusal.facts), 0)
            raise
    return _keep_lesson(lesson)


def _keep_lesson(lesson: Lesson) -> Lesson:
    problem, token = lesson.spec.problem, lesson.token
    weight, tables = step_weight(problem) * (8 if lesson.trace.traits.searches else 1), 1 + len(problem.objectives)
    depth = worked_side(problem) if lesson.trace[-2].state.base else min(problem.shape)
    _keep(token, lesson, len(lesson.trace) * (300 + 40 * weight) + 40 * tables * weight * depth)
    return lesson
