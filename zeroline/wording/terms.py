"""The names of methods, senses and options."""

from zeroline.language import N_

METHOD_NAMES = {
    "matrix": N_("Hungarian method"),
    "graph": N_("Graph form (Kuhn-Munkres)"),
    "penalty": N_("Penalty method"),
    "modified": N_("Modified Hungarian method"),
}
METHOD_BLURBS = {
    "matrix": N_("Reductions, covering lines and theta. Always optimal."),
    "graph": N_("Labels, equality subgraphs and augmenting paths. Always optimal."),
    "penalty": N_("A quick rule of thumb with a loop test. It can miss the optimum."),
    "modified": N_("No dummies: every task gets done, so some workers take several."),
}
SENSE_NAMES = {"min": N_("Minimise"), "max": N_("Maximise")}
OPTION_NAMES = {
    "convert": (
        N_("When maximising"),
        {
            "largest": N_("Subtract from the table's largest value"),
            "row": N_("Subtract from each row's largest value"),
            "negate": N_("Change every sign"),
        },
    ),
    "reduce": (N_("Reduce first"), {"rows": N_("Rows"), "columns": N_("Columns")}),
    "roots": (N_("Graph form: grow the tree from"), {"one": N_("One unmatched row"), "all": N_("All unmatched rows")}),
    "gap": (
        N_("Penalty: the gap to"),
        {"next": N_("The next value (a tie gives 0)"), "distinct": N_("The next different value")},
    ),
}
DECIMAL_NAMES = {"": N_("Work it out"), "point": N_("Point (1,500.25)"), "comma": N_("Comma (1.500,25)")}
OPTIMA_NAMES = {"any": N_("Any number"), "one": N_("Exactly one"), "several": N_("Several")}
EXPORT_NAMES = {
    "html": N_("Replay that works offline (.html)"),
    "docx": N_("Word document"),
    "latex": N_("LaTeX"),
    "markdown": N_("Markdown"),
    "json": N_("JSON (opens here again)"),
    "lp": N_("Linear programme (.lp)"),
}
