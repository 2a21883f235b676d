"""The Learn page: when to use each method, and the terms, each with the example and step that show it."""

from zeroline.language import N_

WHEN = {
    "matrix": (
        N_("Start here. It is the method of operations-research courses, and the quickest by hand."),
        "first-steps",
    ),
    "graph": (
        N_("For graph-theory courses. It is the same algorithm: zeros are edges, and subtracted amounts are labels."),
        "first-labels",
    ),
    "penalty": (
        N_("When your course asks for it, or for a quick first answer. Always check it against an exact method."),
        "office-items-penalty",
    ),
    "modified": (
        N_(
            "When there are more tasks than workers and every task must be done. This is a different problem from adding dummies."
        ),
        "production-cost",
    ),
}
GLOSSARY = [
    (
        N_("Dummy"),
        N_("An extra row or column of 0 that makes a table square. Whoever is paired with it is left out."),
        "refuse-trucks",
        "pad",
    ),
    (N_("Forbidden cell"), N_("A pair that may not be chosen, written M."), "forbidden-cell", "start"),
    (N_("Conversion"), N_("Turning a table to be maximised into one to be minimised."), "office-items", "convert"),
    (
        N_("Reduction"),
        N_("Subtracting a line's smallest value from the whole line, which gives it a zero."),
        "first-steps",
        "row_reduce",
    ),
    (N_("Covering lines"), N_("The fewest rows and columns that hold every zero."), "first-steps", "cover"),
    (N_("Theta"), N_("The smallest value that no line covers."), "first-steps", "adjust"),
    (
        N_("Single zero"),
        N_("A zero that is alone in its row or column, and so must be chosen."),
        "first-steps",
        "assign",
    ),
    (
        N_("Bound"),
        N_("A total that no assignment can beat. An assignment that reaches it is optimal."),
        "first-steps",
        "result",
    ),
    (
        N_("Feasible labels"),
        N_("A number on each vertex such that no edge's weight is better than the sum at its two ends."),
        "first-labels",
        "label",
    ),
    (
        N_("Equality subgraph"),
        N_("The edges whose weight is exactly the sum of their labels."),
        "first-labels",
        "match",
    ),
    (N_("Alpha"), N_("How far the labels can move before a new equality edge appears."), "staff-placement", "relabel"),
    (
        N_("Augmenting path"),
        N_("A path between two unmatched vertices whose edges are by turns outside and inside the matching."),
        "staff-placement",
        "path",
    ),
    (N_("Penalty"), N_("The gap between a line's best and next best values."), "office-items-penalty", "pick"),
    (
        N_("Loop"),
        N_("Two chosen cells and the two that could replace them, at the corners of a rectangle."),
        "office-items-penalty",
        "loop",
    ),
    (
        N_("Normalising"),
        N_("Dividing a table by its largest value, so that objectives in different units can be added."),
        "production-both",
        "normalise",
    ),
]
