"""The graph method: labels, trees and augmenting paths."""

from collections.abc import Iterator

import numpy as np

from solver import Trace
from solver.matching import cells_of
from solver.problem import Cells
from solver.steps import Augment, GraphStep, Grow, Label, Match, Path, Relabel, Root, State
from zeroline.describe.model import Description, Figure, Margin, block
from zeroline.language import _, ngettext
from zeroline.wording.words import Words, braces, edge, listing, vertex_x, vertex_y


def labelled_figure(w: Words, state: State, S: tuple[int, ...] = (), T: tuple[int, ...] = ()) -> Figure:
    figure = Figure(w, state, _("Weights and labels"), S=S, T=T, labelled=True, weights=True, symbols=True)
    figure.marks = {"equal": state.zeros(w.problem), "boxed": state.matching}
    figure.right = [Margin("l(x)", lambda i: w.number(state.sign * state.row_amounts[i]), S)]
    figure.below = [Margin("l(y)", lambda j: w.number(state.sign * state.column_amounts[j]), T)]
    return figure


def tree_figure(step: GraphStep, w: Words) -> Figure:
    figure = labelled_figure(w, step.state, step.S, step.T)
    figure.marks["tree"] = step.tree + tuple(zip(step.S[len(step.roots) :], step.T))
    figure.focus = step.tree[-1] if step.tree else (step.S[0], 0)
    return figure


def _x(w: Words, row: int) -> str:
    return w.row(row) if w.row(row) == vertex_x(row) else f"{vertex_x(row)} ({w.row(row)})"


def _y(w: Words, column: int) -> str:
    return w.column(column) if w.column(column) == vertex_y(column) else f"{vertex_y(column)} ({w.column(column)})"


def _matching(cells: Cells) -> str:
    return f"M = {braces(cells, edge)}"


def sets(step: GraphStep, w: Words, was: str = "") -> list[str]:
    """`was` is what N(S) changed from."""
    neighbours = np.flatnonzero(step.state.zeros(w.problem)[list(step.S)].any(axis=0)).tolist()
    return [
        f"S = {braces(sorted(step.S), vertex_x)}",
        f"T = {braces(sorted(step.T), vertex_y)}",
        f"N(S) = {was}{braces(neighbours, vertex_y)}",
        _matching(step.state.matching),
    ]


def _walk(path: Cells) -> str:
    stops = [vertex_x(path[0][0])] + [vertex_x(i) if k % 2 else vertex_y(j) for k, (i, j) in enumerate(path)]
    return " → ".join(stops if len(stops) < 24 else [*stops[:10], "…", *stops[-10:]])


def label(step: Label, trace: Trace, w: Words) -> Description:
    labels = listing((step.state.sign * step.state.row_amounts).tolist(), w.number)
    if w.problem.sense == "max":
        what = _("Label each row with its largest weight, and each column with 0.")
        why = _(
            "Now l(x) + l(y) ≥ w(x, y) on every edge, so no perfect matching can weigh more than the sum of the labels. One made of equality edges reaches that sum, and is therefore optimal."
        )
    else:
        what = _("Label each row with its smallest weight, and each column with 0.")
        why = _(
            "Now l(x) + l(y) ≤ w(x, y) on every edge, so no perfect matching can weigh less than the sum of the labels. One made of equality edges reaches that sum, and is therefore optimal."
        )
    sentences = [
        what,
        _("The row labels are {labels}.", labels=labels),
        _("The edges with l(x) + l(y) = w(x, y) make up the equality subgraph."),
    ]
    facts = [f"E = {braces(cells_of(step.state.zeros(w.problem)), edge)}"]
    return Description(_("First labels"), sentences, why, labelled_figure(w, step.state), facts)


def _progress(step: GraphStep) -> str:
    missing = step.state.shape[0] - len(step.state.matching)
    if not missing:
        return _("Every row is matched: the matching is perfect.")
    return ngettext("{n} row is still unmatched.", "{n} rows are still unmatched.", missing)


def match(step: Match, trace: Trace, w: Words) -> Description:
    cells = step.state.matching
    what = _("Start with a matching of equality edges: {edges}.", edges=listing(cells, edge))
    why = _(
        "Any equality edges will do, as long as no two share a vertex. A poor start costs only time, because augmenting paths can rearrange it later."
    )
    sentences = [what if cells else _("Start with an empty matching."), _progress(step)]
    return Description(_("First matching"), sentences, why, labelled_figure(w, step.state), [_matching(cells)])


def root(step: Root, trace: Trace, w: Words) -> Description:
    names = listing(step.roots, lambda row: _x(w, row))
    what = ngettext(
        "Grow an alternating tree from the unmatched row {names}.",
        "Grow alternating trees from the unmatched rows {names}.",
        len(step.roots),
        names=names,
    )
    why = _(
        "The matching can only grow along a path that starts at an unmatched row. S holds the rows that the tree has reached, T its columns, and N(S) the columns that S touches by equality edges."
    )
    return Description(
        _("Choose a root"), [what, _("T is empty to begin with.")], why, tree_figure(step, w), sets(step, w)
    )


def grow(step: Grow, trace: Trace, w: Words) -> Description:
    (parent, column), row = step.tree[-1], step.S[-1]
    sentences = [
        _("{y} is matched to {z}, so both join the tree.", y=_y(w, column), z=_x(w, row)),
        _(
            "It was reached from {x} by an equality edge. Add {y} to T and {z} to S.",
            x=vertex_x(parent),
            y=vertex_y(column),
            z=vertex_x(row),
        ),
    ]
    why = _(
        "This column is taken, but its row could give it up if that row finds another. So the search goes on from that row, by turns outside and inside the matching."
    )
    return Description(_("Grow the tree"), sentences, why, tree_figure(step, w), sets(step, w))


def relabel(step: Relabel, trace: Trace, w: Words) -> Description:
    alpha, old, new = w.number(step.alpha), step.before.zeros(w.problem), step.state.zeros(w.problem)
    joining, leaving = cells_of(new & ~old), cells_of(old & ~new)
    if w.problem.sense == "max":
        move = _("Labels in S fall by {alpha}, and labels in T rise by {alpha}.", alpha=alpha)
    else:
        move = _("Labels in S rise by {alpha}, and labels in T fall by {alpha}.", alpha=alpha)
    sentences = [
        _("N(S) = T, so the tree is stuck: relabel by the least slack, α = {alpha}.", alpha=alpha),
        move,
        _("Joining the equality subgraph: {edges}.", edges=listing(joining, edge)),
        _("Leaving it: {edges}.", edges=listing(leaving, edge)) if leaving else "",
    ]
    why = _(
        "Edges from S to T gain as much as they lose, so the tree and the matching stay in the equality subgraph. Alpha is the most that keeps the labels feasible, and it opens at least one new edge."
    )
    figure = tree_figure(step, w)
    figure.marks |= {"joining": joining, "leaving": leaving}
    figure.focus = step.cell
    facts = [f"α {w.equals(w.problem.exact(step.alpha))}", *sets(step, w, was=f"{braces(sorted(step.T), vertex_y)} → ")]
    return Description(_("Relabel by alpha"), sentences, why, figure, facts, workings=lambda: _candidates(step, w))


def _candidates(step: Relabel, w: Words) -> Iterator[tuple[str, bool]]:
    before = step.before
    slack, allowed = before.table(w.problem)
    weights = w.problem.padded(before.shape)[0]
    cells = cells_of(allowed & block(before.shape, step.S, set(range(before.shape[1])) - set(step.T)))
    if len(cells) > 100:  # too many to read: the least come first, and callers stop early
        cells = tuple(sorted(cells, key=slack.item))
    for i, j in cells:
        x, y = before.sign * before.row_amounts[i], before.sign * before.column_amounts[j]
        if before.sign < 0:
            sum_ = f"{w.number(x)} + {w.term(y)} − {w.term(weights[i, j])}"
        else:
            sum_ = f"{w.number(weights[i, j])} − {w.term(x)} − {w.term(y)}"
        yield f"{edge((i, j))}: {sum_} = {w.number(slack[i, j])}", slack[i, j] == step.alpha


def path(step: Path, trace: Trace, w: Words) -> Description:
    sentences = [
        _("{y} is unmatched, so P = {path} is an augmenting path.", y=_y(w, step.path[-1][1]), path=_walk(step.path)),
        _("It starts and ends at unmatched vertices, and its edges are by turns outside and inside M."),
    ]
    why = _(
        "Such a path has one more edge outside the matching than inside it. Exchanging the two kinds keeps every matched vertex matched, and adds both ends."
    )
    figure = tree_figure(step, w)
    figure.route, figure.marks["path"], figure.focus = step.path, step.path, step.path[-1]
    return Description(
        _("An augmenting path"), sentences, why, figure, [f"P = {braces(step.path, edge)}", *sets(step, w)]
    )


def augment(step: Augment, trace: Trace, w: Words) -> Description:
    entering, leaving = step.path[::2], step.path[1::2]
    before = tuple(sorted(set(step.state.matching) ^ set(step.path)))
    what = _("Flip the path: put {new} into the matching.", new=listing(entering, edge))
    if leaving:
        what = _(
            "Flip the path: put {new} into the matching, and take out {old}.",
            new=listing(entering, edge),
            old=listing(leaving, edge),
        )
    why = _(
        "M Δ P holds the edges that are in M or in P but not in both. It is again a matching of equality edges, with one edge more."
    )
    figure = labelled_figure(w, step.state)
    figure.route, figure.marks["path"], figure.focus = step.path, step.path, step.path[-1]
    facts = [_matching(before), f"P = {braces(step.path, edge)}", f"M′ = M Δ P = {braces(step.state.matching, edge)}"]
    return Description(_("Augment the matching"), [what, _progress(step)], why, figure, facts)
