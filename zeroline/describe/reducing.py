"""Converting and reducing."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solver import Trace
from solver.steps import Convert, Reduce, Resume, State
from zeroline.describe.model import Description, Figure, Margin, SubStep
from zeroline.language import _
from zeroline.wording.words import Words, listing


def working_figure(w: Words, state: State) -> Figure:
    return Figure(w, state, _("Working table"), labelled=True)


def bound_line(w: Words, state: State, before: State | None = None) -> str:
    bounds = [w.number(each.bound) for each in (before, state) if each]
    change = " → ".join(dict.fromkeys(bounds))
    return (
        _("Lower bound: {value}", value=change) if w.problem.sense == "min" else _("Upper bound: {value}", value=change)
    )


def convert(step: Convert, trace: Trace, w: Words) -> Description:
    figure = Figure(w, step.state, _("Working table"), labelled=step.way != "negate")
    if step.way == "negate":
        what = _("Change the sign of every value, so that the largest becomes the smallest.")
        figure.note = lambda i, j: f"−({w.value((i, j))})"
    else:
        what = _("Subtract every value from the table's largest, {top}.", top=w.number(step.tops[0]))
        if step.way == "row":
            what = _(
                "Subtract every value from the largest in its row: {tops}.", tops=listing(step.tops.tolist(), w.number)
            )
        figure.right = [Margin(_("max"), lambda i: w.number(step.tops[i]))]
        figure.note = lambda i, j: f"{w.number(step.tops[i])}−{w.term(w.problem.value((i, j)) * w.problem.scale)}"
    why = _(
        "Every assignment's new total is one and the same number minus its old total. So the assignment with the smallest new total is the one with the largest old total."
    )
    return Description(
        _("Convert to minimising"), [what, _("The method can now look for the smallest total.")], why, figure
    )


def resume(step: Resume, trace: Trace, w: Words) -> Description:
    figure = working_figure(w, step.state)
    figure.right = [Margin("−", lambda i: w.number(step.state.row_amounts[i]))]
    figure.below = [Margin("−", lambda j: w.number(step.state.column_amounts[j]))]
    sentences = [
        _("This is your last right table."),
        _("The margins show what has been taken from each row and column so far."),
    ]
    why = _(
        "Whatever is taken from a whole row or column, the best assignment stays the same. So the method can go on from any such table that has no negative value."
    )
    return Description(_("Go on from your table"), sentences, why, figure, [bound_line(w, step.state)])


def reduce(step: Reduce, trace: Trace, w: Words) -> Description:
    changed, by_row = np.flatnonzero(step.minima).tolist(), step.by_row
    amounts = listing(
        changed, lambda k: _("{amount} from {name}", amount=w.number(step.minima[k]), name=w.line(k, by_row))
    )
    if by_row:
        title, what = _("Reduce the rows"), _("Subtract each row's smallest value from that row.")
        nothing = _("Every row already has a zero, so reducing the rows changes nothing.")
    else:
        title, what = _("Reduce the columns"), _("Subtract each column's smallest value from that column.")
        nothing = _("Every column already has a zero, so reducing the columns changes nothing.")
    if not w.problem.padded(step.state.shape)[1].any(axis=int(by_row)).all():
        nothing = _("There is nothing to subtract, so this reduction changes nothing.")
    sentences = [what, _("That takes {amounts}.", amounts=amounts)] if changed else [nothing]
    why = _(
        "Every assignment uses this line exactly once, so all totals fall by the same amount and the best one stays the best. What has been taken so far gives a bound that no assignment can beat."
    )
    if by_row and trace.method == "modified":
        why = _(
            "Every worker needs at least one task, so a row with no zero must pay at least its smallest value once. Taking that away gives the row a zero, and moves the bound by the same amount."
        )
    figure = _reduced(step, w, step.state, set(changed))
    figure.focus = (changed[0], 0) if changed and by_row else (0, changed[0] if changed else 0)
    facts = [bound_line(w, step.state, step.before if _is_reduced(step.before, w) else None)]
    return Description(
        title, sentences, why, figure, facts, substeps=(lambda: _line_by_line(step, w)) if changed else None
    )


def _is_reduced(state: State, w: Words) -> bool:
    table, allowed = state.table(w.problem)
    return bool((state.row_amounts.any() or state.column_amounts.any()) and (table[allowed] >= 0).all())


def _reduced(step: Reduce, w: Words, state: State, done: set[int]) -> Figure:
    """The table with the lines in `done` reduced."""
    figure, (before, _allowed) = working_figure(w, state), step.before.table(w.problem)
    (figure.right if step.by_row else figure.below).append(Margin(_("min"), lambda k: w.number(step.minima[k]), done))
    figure.marks["new"] = state.zeros(w.problem) & (before != 0)

    def note(i: int, j: int) -> str:
        line = i if step.by_row else j
        return f"{w.number(before[i, j])}−{w.term(step.minima[line])}" if line in done else ""

    figure.note = note
    return figure


def _line_by_line(step: Reduce, w: Words) -> Iterator[SubStep]:
    side = "row_amounts" if step.by_row else "column_amounts"
    for line in np.flatnonzero(step.minima).tolist():
        amounts = getattr(step.before, side) + step.minima * (np.arange(len(step.minima)) <= line)
        figure = _reduced(step, w, replace(step.before, **{side: amounts}), {line})
        figure.labelled = False
        figure.S, figure.T, figure.focus = ((line,), (), (line, 0)) if step.by_row else ((), (line,), (0, line))
        text = _(
            "The smallest value in {name} is {amount}. Take it from every cell there.",
            name=w.line(line, step.by_row),
            amount=w.number(step.minima[line]),
        )
        yield SubStep(text, figure)
