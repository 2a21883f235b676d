"""Each kind of question: what is asked, how to answer it, and the first hint."""

from solver.penalty import by_column
from solver.questions import Question
from solver.slots import copied_side
from solver.steps import ColumnReduce
from zeroline.language import N_, _
from zeroline.wording.words import Words

_FILL = N_("Type the new values. The old value stands under each field.")
_CLICK = N_("Choose a cell in the table.")
_COMPARE = N_("Add up the boxed corners for T′, and the other corners for T.")
PROMPTS = {
    "copies": (
        N_("How many rows are there once they are copied?"),
        N_("Type the number."),
        N_("A line stands once for every pair that it may take."),
    ),
    "trial": (
        N_("Which zeros can you box?"),
        N_("Choose as many as you can, no two in one row or column."),
        N_("A zero that is alone in its row or column is always safe."),
    ),
    "dummies": (
        N_("How many dummy rows or columns does this table need?"),
        N_("Type the number."),
        N_("The table must have as many rows as columns."),
    ),
    "way": (
        N_("We want the largest total. What do you do to the table first?"),
        N_("Choose one. More than one is right."),
        N_("The method looks for small values, so the best value must become the smallest."),
    ),
    "converted": (
        N_("What is the table once it is converted for minimising?"),
        N_("Any valid conversion will do. The old value stands under each field."),
        N_("The best value must become the smallest, so subtract each value from the largest."),
    ),
    "least": (
        N_("Where is the smallest value of each row?"),
        N_("Choose one cell in every row."),
        N_("Look along one line at a time, and skip forbidden cells. In a line that has a zero, it is that zero."),
    ),
    "minima": (
        N_("What is the smallest value in each row?"),
        N_("Write each one in the margin."),
        N_("Look along one line at a time, and skip forbidden cells. A line that has a zero gives 0."),
    ),
    "reduced": (
        N_("What is the table after subtracting these minima?"),
        _FILL,
        N_("Take each line's minimum from every value in that line."),
    ),
    "lines": (
        N_("What are the fewest lines that cover every zero?"),
        N_("Press a row's name for a line across, or a column's name for a line down."),
        N_(
            "Find as many zeros as you can with no two in one row or column. You need exactly that many lines, and ticking finds them."
        ),
    ),
    "stop": (
        N_("Can the zeros be assigned now, or must the table be adjusted?"),
        N_("Choose one."),
        N_("Count the lines, and compare with the number of rows."),
    ),
    "theta": (N_("What is theta?"), N_("Type the number."), N_("Look only at the cells that no line passes through.")),
    "theta_cell": (
        N_("Where is theta?"),
        _CLICK,
        N_("Theta is the smallest value among the cells that no line passes through."),
    ),
    "adjusted": (
        N_("What is the table after adjusting by theta?"),
        _FILL,
        N_("No line: subtract theta. One line: leave it. Two lines: add theta."),
    ),
    "zero": (
        N_("Which zero do you box next?"),
        _CLICK,
        N_("A zero that is alone in its row or column is always safe."),
    ),
    "allocation": (
        N_("Which task goes to which worker next?"),
        _CLICK,
        N_("Start with workers who have no task yet, and among them one with a single zero left."),
    ),
    "total": (
        N_("What is the total of this assignment?"),
        N_("Type the number."),
        N_("Add up the chosen cells of the original table."),
    ),
    "best": (
        N_("Which weight gives each row its first label?"),
        N_("Choose one cell in every row."),
        N_("A row's best weight is its largest when maximising, and its smallest when minimising."),
    ),
    "labels": (
        N_("What are the first labels?"),
        N_("Write each one in the margin."),
        N_("A row starts with its best weight, and a column with 0."),
    ),
    "equality": (
        N_("Which edges are in the equality subgraph?"),
        N_("Choose all their cells."),
        N_("An equality edge's weight is exactly its row's label plus its column's label."),
    ),
    "matching": (
        N_("Which equality edges do you take as a first matching?"),
        N_("Choose cells in the table, or edges in the graph."),
        N_("Any equality edges will do, as long as no two share a vertex."),
    ),
    "root": (
        N_("Which row is the root of the next tree?"),
        N_("Choose its head in the table, or its vertex in the graph."),
        N_("Take a row that the matching does not use."),
    ),
    "vertex": (
        N_("Which column do you visit next?"),
        N_("Choose its head in the table, or its vertex in the graph."),
        N_("Follow an equality edge from S to a column that is not yet in T."),
    ),
    "path": (
        N_("Which edges make an augmenting path?"),
        N_("Choose cells in the table, or edges in the graph."),
        N_("Go from a root to an unmatched column, by turns outside and inside the matching."),
    ),
    "alpha": (
        N_("What is alpha?"),
        N_("Type the number."),
        N_("For each row in S and each column outside T, find how far the two labels are from the weight."),
    ),
    "new_labels": (
        N_("What are the labels after moving by alpha?"),
        N_("Type them into the fields in the margins."),
        N_("Labels in S move towards their weights by alpha, and labels in T move the other way."),
    ),
    "penalties": (
        N_("What is the penalty of each remaining row?"),
        N_("Write each one in the margin. Write inf for a line with one cell left."),
        N_("A penalty is the gap between a line's best and next best remaining values."),
    ),
    "pick": (N_("Which cell is picked?"), _CLICK, N_("Find the largest penalty, then the best cell left in its line.")),
    "estimate": (
        N_("What is the bound of the root?"),
        N_("Type the number."),
        N_("Add up the best value of every row, even where two share a column."),
    ),
    "node": (
        N_("Which node is expanded next?"),
        N_("Choose one."),
        N_("Take the open node with the best bound, wherever it is in the tree."),
    ),
    "bounds": (
        N_("What bound would each marked cell give, if it were fixed next?"),
        N_("Type it into that cell's field. The cell's own value stands under it."),
        N_("Add this cell, any boxed cells, and each later row's best value in a column that is still free."),
    ),
    "pruned": (
        N_("How many open nodes can be pruned now?"),
        N_("Type the number. A complete answer is not open."),
        N_("A node is pruned if its bound is no better than the best answer so far."),
    ),
    "cycles": (
        N_("How many separate cycles do the boxed legs make?"),
        N_("Type the number."),
        N_("Start at a city and follow its legs until you are back. Then start at one that you have not seen."),
    ),
    "subtour": (
        N_("Which legs make a subtour to break?"),
        N_("Choose the boxed cells of one cycle."),
        N_("Any one cycle will do. The shortest gives the fewest children."),
    ),
    "first_loop": (N_("Would exchanging along this loop be better?"), N_("Choose one."), _COMPARE),
    "loop": (N_("Would exchanging along this loop be better?"), N_("Choose one."), _COMPARE),
}
# What is asked when only a sample of the arithmetic is.
_SAMPLES = {
    "converted": N_("Subtract each value from the number in the margin. What goes in the fields?"),
    "reduced": N_("Subtract the smallest value, shown in the margin. What goes in the field?"),
    "adjusted": N_("Adjust the table by theta. What goes in the fields?"),
    "penalties": N_("What is the penalty of the line that has a field?"),
}
VERDICT_NAMES = {
    "as_given": N_("Nothing: reduce it as it is"),
    "largest": N_("Subtract each value from the table's largest"),
    "row": N_("Subtract each value from its row's largest"),
    "negate": N_("Change every sign"),
    "constant": N_("Subtract each value from one chosen number"),
    "stop": N_("Assign now"),
    "go_on": N_("Not yet: adjust"),
    "better": N_("Better: swap"),
    "equal": N_("Equal: an alternative"),
    "worse": N_("Worse: keep"),
}


def verdict_name(question: Question, verdict: str, w: Words) -> str:
    if question.kind != "node":
        return _(VERDICT_NAMES[verdict])
    node = question.step.tree.nodes[int(verdict)]
    return _("Node {n}, with bound {bound}", n=verdict, bound=w.bound(node))


def prompt(question: Question) -> tuple[str, str, str]:
    kind, step = question.kind, question.step
    asked, how, nudge = PROMPTS[kind]
    if kind == "minima" and isinstance(step, ColumnReduce):
        asked = N_("What is the smallest value in each column?")
    if kind == "least" and isinstance(step, ColumnReduce):
        asked, how = N_("Where is the smallest value of each column?"), N_("Choose one cell in every column.")
    if kind == "total" and question.trace.traits.tours:
        asked = N_("What is the total of this tour?")
    if kind == "copies" and copied_side(step.state.base):
        asked = N_("How many columns are there once they are copied?")
    if kind == "penalties" and by_column(question.trace.problem):
        asked = N_("What is the penalty of each remaining column?")
    if question.is_guided and kind in _SAMPLES:
        asked = _SAMPLES[kind]
        how = (
            how if kind == "penalties" else N_("The old value stands under each field. Zeroline does the other cells.")
        )
    if kind == "converted" and step.way == "negate":
        nudge = N_("Change every sign")
        asked = N_("Change every sign. What goes in the fields?") if question.is_guided else asked
    return _(asked), _(how), _(nudge)
