"""Covering the zeros, and adjusting by theta."""

from collections.abc import Iterator

from solver import Trace
from solver.steps import Adjust, Cover, State
from solver.ticking import Tick, ticking
from zeroline.describe.model import Description, Figure, Margin, SubStep, lines_through
from zeroline.describe.reducing import bound_line, working_figure
from zeroline.language import _, ngettext
from zeroline.wording.words import Words, listing


def lined_figure(w: Words, state: State, step: Cover) -> Figure:
    figure = working_figure(w, state)
    figure.row_lines, figure.column_lines = step.row_lines, step.column_lines
    return figure


def _lines(step: Cover, w: Words) -> str:
    rows = ngettext("row {names}", "rows {names}", len(step.row_lines), names=w.rows(step.row_lines))
    columns = ngettext("column {names}", "columns {names}", len(step.column_lines), names=w.columns(step.column_lines))
    if step.row_lines and step.column_lines:
        return _("{rows}, and {columns}", rows=rows, columns=columns)
    return rows if step.row_lines else columns


def cover(step: Cover, trace: Trace, w: Words) -> Description:
    needed = step.state.shape[0]
    if step.complete:
        verdict = ngettext(
            "It takes {n} line to cover the zeros, as many as there are rows, so we can assign.",
            "It takes {n} lines to cover the zeros, as many as there are rows, so we can assign.",
            needed,
        )
    else:
        verdict = ngettext(
            "{n} line covers every zero, but an assignment needs {needed}.",
            "{n} lines cover every zero, but an assignment needs {needed}.",
            step.size,
            needed=needed,
        )
    sentences = [verdict]
    if step.size:
        sentences += [
            _("Draw through {lines}.", lines=_lines(step, w)),
            _("Fewer cannot do: no two boxed zeros share a row or a column, so each needs its own line.")
            if step.size > 1
            else "",
        ]
    why = _(
        "The fewest lines that cover the zeros always equal the most zeros that can be chosen with no two in one row or column (König's theorem). So counting lines tells whether the zeros hold a complete assignment."
    )
    figure = lined_figure(w, step.state, step)
    figure.marks["boxed"] = step.state.matching
    fresh = sorted(set(step.state.matching) - set(step.kept))
    figure.focus = fresh[0] if fresh else (0, step.column_lines[0] if step.column_lines else 0)
    title = _("Round {n} · Cover the zeros", n=step.round)
    return Description(title, sentences, why, figure, [bound_line(w, step.state)], substeps=lambda: _ticks(step, w))


def _ticks(step: Cover, w: Words) -> Iterator[SubStep]:
    for tick in ticking(w.problem, step):
        figure = lined_figure(w, step.state, step) if tick.kind == "lines" else working_figure(w, step.state)
        figure.marks["boxed"], figure.route = tick.boxed, tick.path
        figure.right, figure.below = [_tick_margin(tick.rows)], [_tick_margin(tick.columns)]
        if tick.kind == "columns":
            figure.T, figure.focus = tick.new, (0, tick.new[0])
        elif tick.new or tick.path:
            figure.S, figure.focus = tick.new, tick.path[0] if tick.path else (tick.new[0], 0)
        yield SubStep(_tick_text(tick, step, w), figure)


def _tick_margin(ticked: tuple[int, ...]) -> Margin:
    return Margin("", lambda k: "✓" if k in ticked else "", ticked)


def _tick_text(tick: Tick, step: Cover, w: Words) -> str:
    match tick.kind:
        case "box" if step.kept:
            return _(
                "Keep the last round's boxes, and box any zero whose row and column are both free. That makes {n}.",
                n=len(tick.boxed),
            )
        case "box":
            return _("Row by row, box the first zero whose column has no box yet. That makes {n}.", n=len(tick.boxed))
        case "repair":
            return _(
                "One more fits if boxes move along the path: unbox {old}, and box {new}.",
                old=w.cells(tick.path[1::2]),
                new=w.cells(tick.path[::2]),
            )
        case "free_rows" if tick.new:
            return _("Tick each row that has no box: {names}.", names=w.rows(tick.new))
        case "free_rows":
            return _("Every row has a box, so there is nothing to tick.")
        case "columns":
            return _("Tick each column where a ticked row has a zero: {names}.", names=w.columns(tick.new))
        case "rows":
            return _("Tick each row that has its box in a ticked column: {names}.", names=w.rows(tick.new))
    if set(tick.columns) != set(step.column_lines):
        return _(
            "Lines through the unticked rows and the ticked columns would do. The lines chosen here are just as few."
        )
    return _("Nothing more can be ticked. Draw lines through the unticked rows and the ticked columns.")


def adjust(step: Adjust, trace: Trace, w: Words) -> Description:
    lines, theta = step.cover, w.number(step.theta)
    before, allowed = lines.state.table(w.problem)
    through = lines_through(step.state.shape, lines.row_lines, lines.column_lines)
    figure = lined_figure(w, step.state, lines)
    figure.marks = {"uncovered": (through == 0) & allowed, "crossing": (through == 2) & allowed, "theta": [step.cell]}
    figure.focus = step.cell
    figure.note = lambda i, j: (
        "" if through[i, j] == 1 else f"{w.number(before[i, j])}{'+' if through[i, j] else '−'}{theta}"
    )
    missing = step.state.shape[0] - lines.size
    sentences = [
        _("The smallest uncovered value is θ = {theta}, at {cell}.", theta=theta, cell=w.cell(step.cell)),
        _("Subtract {theta} from every uncovered cell, add it where two lines cross, and leave the rest.", theta=theta),
        _(
            "The best assignment stays the same, and the bound moves by {missing} × {theta} = {gain}.",
            missing=missing,
            theta=theta,
            gain=w.number(missing * step.theta),
        ),
    ]
    why = _(
        "This is the same as taking theta from every uncovered row and adding it to every covered column, which moves all totals alike. No value goes below 0, and a new zero appears where there was no line."
    )
    facts = [f"θ {w.equals(w.problem.exact(step.theta))}", bound_line(w, step.state, lines.state)]
    title = _("Round {n} · Adjust by theta", n=lines.round)
    gist = _(
        "The smallest uncovered value, θ = {theta}, has been taken from the uncovered cells and added where lines cross.",
        theta=theta,
    )
    return Description(title, sentences, why, figure, facts, substeps=lambda: _adjusting(step, w, figure), gist=gist)


def _adjusting(step: Adjust, w: Words, done: Figure) -> Iterator[SubStep]:
    theta = w.number(step.theta)
    looking = lined_figure(w, step.cover.state, step.cover)
    looking.marks, looking.focus = {name: done.marks[name] for name in ("uncovered", "theta")}, step.cell
    values = sorted(set(step.cover.state.table(w.problem)[0][done.marks["uncovered"]].tolist()))
    yield SubStep(
        _("The uncovered values are {values}. The smallest is {theta}.", values=listing(values, w.number), theta=theta),
        looking,
    )
    texts = {
        "uncovered": _("Subtract {theta} from each uncovered cell.", theta=theta),
        "crossing": _(
            "Add {theta} to each cell where two lines cross. Cells under one line stay as they are.", theta=theta
        ),
    }
    for mark, text in texts.items():
        figure = lined_figure(w, step.state, step.cover)
        figure.marks, figure.note, figure.focus = {mark: done.marks[mark]}, done.note, step.cell
        yield SubStep(text, figure)
