"""The methods on offer, and the one loop that runs any of them and records its steps."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from solver import limits
from solver.choices import Chooser, clean_choices
from solver.errors import Mistake, Refusal
from solver.graph import GRAPH
from solver.matrix import MATRIX
from solver.method import Method
from solver.modified import MODIFIED
from solver.penalty import PENALTY
from solver.problem import Problem
from solver.steps import Combine, Normalise, Start, State, Step
from solver.trace import Trace

METHODS = {"matrix": MATRIX, "graph": GRAPH, "penalty": PENALTY, "modified": MODIFIED}


def solve(
    values: Any,
    sense: str | None = None,
    method: str = "matrix",
    *,
    options: Mapping[str, str] | None = None,
    choices: Sequence[Mapping[str, Any]] = (),
    max_steps: int | None = None,
    progress: Callable[[int], None] | None = None,
) -> Trace:
    """Solve nested lists, a numpy array or a Problem, recording every step.

    `sense` is "min" unless given, or unless a Problem has its own. `progress` is told the number of steps so far.
    """
    problem = _problem(values, sense)
    settings, cleaned = full_options(method, options), clean_choices(choices)
    chooser, steps = Chooser(cleaned), []
    most = step_limit(problem) if max_steps is None else max_steps
    try:
        for step in _all_steps(problem, METHODS[method], settings, chooser):
            steps.append(step)
            chooser.advance()
            if len(steps) > most:
                raise Refusal("too_many_steps", limit=most)
            if progress:
                progress(len(steps))
        chooser.finish()
    except Mistake as mistake:
        mistake.facts["step"] = chooser.step
        raise
    return Trace(problem, method, settings, cleaned, tuple(steps), METHODS[method])


def full_options(method: Any, options: Any) -> dict[str, str]:
    """The method's options, checked, with the defaults filled in."""
    if not isinstance(method, str) or method not in METHODS:
        raise Refusal("bad_value", field="method", allowed=tuple(METHODS))
    if not isinstance(options, Mapping | None):
        raise Refusal("bad_type", field="options")
    known = METHODS[method].options
    for name, value in (options or {}).items():
        if name not in known:
            raise Refusal("unknown_option", text=str(name), method=method, allowed=tuple(known))
        if value not in known[name]:
            raise Refusal("bad_value", field=name, allowed=known[name])
    return {name: (options or {}).get(name, allowed[0]) for name, allowed in known.items()}


def step_weight(problem: Problem) -> int:
    """Roughly the machine words in one side's amounts, which is what a step stores."""
    if problem.units.dtype != object:
        return max(problem.shape)
    return max(problem.shape) * (2 + problem.magnitude.bit_length() // 256)


def step_limit(problem: Problem, trace_size: int = limits.TRACE_SIZE) -> int:
    return trace_size // step_weight(problem)


def _problem(values: Any, sense: str | None) -> Problem:
    if not isinstance(values, Problem):
        return Problem.of(values, "min" if sense is None else sense)
    return values if sense is None else values.facing(sense)


def _all_steps(problem: Problem, method: Method, options: Mapping[str, str], chooser: Chooser) -> Iterator[Step]:
    given = State.given(problem)
    yield Start(given)
    if problem.objectives:
        yield from (Normalise(given, k) for k in range(len(problem.objectives)))
        yield Combine(given)
    yield from method.run(problem, options, chooser)
