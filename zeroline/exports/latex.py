"""A LaTeX document for pdflatex, with the tables and graphs drawn by TikZ."""

import re
import unicodedata
from itertools import pairwise

from zeroline.drawing.graph import RADIUS, STROKES, Drawing, Point
from zeroline.drawing.grid import Box, Grid
from zeroline.exports.document import Document, Section
from zeroline.language import _
from zeroline.wording.words import LEVEL, abridged

_PREAMBLE = r"""\documentclass[a4paper,11pt]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=22mm]{geometry}
\usepackage{tikz}
\usetikzlibrary{matrix,backgrounds}
\definecolor{accent}{HTML}{0B5CAD}
\definecolor{warm}{HTML}{B4480B}
\tikzset{
  working/.style={matrix of nodes,nodes in empty cells,inner sep=0pt,column sep=1pt,row sep=1pt,
    nodes={minimum width=9mm,minimum height=6.5mm,inner xsep=3pt,anchor=center,text height=1.6ex,text depth=.3ex}},
  head/.style={font=\small\bfseries}, margin/.style={font=\small\itshape},
  boxed/.style={draw=accent,very thick}, theta/.style={draw=warm,very thick,rounded corners=3mm},
  joining/.style={draw=warm,thick,dashed}, entering/.style={joining}, leaving/.style={draw,dotted,thick},
  tinted/.style 2 args={fill=#1,fill opacity=#2,text opacity=1}, uncovered/.style={tinted={warm}{.12}},
  crossing/.style={tinted={accent}{.2}}, equal/.style={tinted={accent}{.12}}, conflict/.style={tinted={warm}{.2}},
  dummy/.style={text=black!55}, struck/.style={text=black!45},
  covering/.style={accent!45,line width=1.6pt}, route/.style={warm!60,line width=1.4pt}}
\newsavebox{\drawn}
% Shrinks a drawing that is wider than the text.
\newcommand{\fitted}{\ifdim\wd\drawn>\linewidth\resizebox{\linewidth}{!}{\usebox{\drawn}}\else\usebox{\drawn}\fi}
\newcommand{\numbered}[3]{\refstepcounter{#1}{\small\textbf{#2~\arabic{#1}.} #3}\par\smallskip}
\interlinepenalty=10000
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\raggedright
\raggedbottom"""
_COMMANDS = {c: rf"\{c}" for c in "&%$#_{}"} | {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}", '"': r"\textquotedbl{}", "`": r"\textasciigrave{}",
    "−": "$-$", "×": r"$\times$", "→": r"$\to$", "≈": r"$\approx$", "≤": r"$\le$", "≥": r"$\ge$", "∞": r"$\infty$",
    "θ": r"$\theta$", "α": r"$\alpha$", "Δ": r"$\Delta$", "Σ": r"$\Sigma$", "∅": r"$\emptyset$", "′": "$'$",
    "·": r"$\cdot$", "…": r"\dots{}", "–": "--", "—": "---", "“": "``", "”": "''", "’": "'", "‘": "`",
}  # fmt: skip
_STYLES = (
    "uncovered",
    "crossing",
    "equal",
    "conflict",
    "dummy",
    "struck",
    "leaving",
    "joining",
    "entering",
    "boxed",
    "theta",
)


def escaped(text: str) -> str:
    parts = re.split("([₀-₉]+)", unicodedata.normalize("NFC", text))
    return "".join(
        rf"\textsubscript{{{part.translate(LEVEL)}}}" if k % 2 else "".join(map(_character, part))
        for k, part in enumerate(parts)
    )


def _character(c: str) -> str:
    if c in _COMMANDS:
        return _COMMANDS[c]
    if " " <= c <= "~" or ("À" <= c <= "ž" and c.isalpha() and c not in "ĦħĸĿŀŉŦŧ"):
        return c
    # pdflatex has no glyph for other scripts: the code point keeps the name recognisable and the file sound.
    return rf"{{\footnotesize[U+{ord(c):04X}]}}"


def latex(document: Document) -> str:
    parts = [_PREAMBLE, r"\begin{document}", rf"\section*{{{escaped(document.lesson.title)}}}"]
    parts += map(escaped, document.preface)
    parts += map(_section, document.sections())
    return "\n\n".join([*parts, r"\end{document}"]) + "\n"


def _section(section: Section) -> str:
    texts = [escaped(section.description.text)]
    lines = [rf"\textbf{{{escaped(line)}}}" if wins else escaped(line) for line, wins in section.lines]
    facts = len(section.description.stated)
    texts += [";\\quad\n".join(lines[:facts]), ";\\quad\n".join(rf"\mbox{{{line}}}" for line in lines[facts:])]
    blocks = [_block("table", _("Table"), grid.caption, _table(grid), _key(grid)) for grid in section.grids]
    if section.drawing:
        blocks.append(_block("figure", _("Figure"), _("Equality subgraph"), _graph(section.drawing), ""))
    # The narration stays on the page of its first table.
    opening = "\n\\par\\nopagebreak\n".join(filter(None, [*texts, blocks[0]]))
    return "\n\n".join([rf"\subsection*{{{escaped(section.heading)}}}", opening, *blocks[1:]])


def _block(counter: str, word: str, caption: str, picture: list[str], key: str) -> str:
    return "\n".join(
        [
            r"\begin{minipage}{\linewidth}\medskip\centering",
            rf"\numbered{{{counter}}}{{{word}}}{{{escaped(caption)}}}",
            r"\begin{lrbox}{\drawn}",
            *picture,
            r"\end{lrbox}\fitted",
            rf"\par\smallskip{{\footnotesize {key}}}" * bool(key) + r"\end{minipage}",
        ]
    )


def _key(grid: Grid) -> str:
    def sample(mark: str) -> str:
        if mark in ("line", "route"):
            return rf"\tikz[baseline=-.5ex]\draw[{'covering' if mark == 'line' else mark}](0,0)--(.5,0);"
        return rf"\tikz[baseline=-.5ex]\node[{mark},inner sep=3pt,rounded corners={3 * (mark == 'theta')}pt]{{}};"

    drawn = [mark for mark in grid.legend if mark in (*_STYLES, "line", "route") and mark not in ("dummy", "struck")]
    return r"\quad ".join(f"{sample(mark)}~{escaped(grid.legend[mark])}" for mark in drawn)


def _table(grid: Grid) -> list[str]:
    height, width = len(grid.rows), len(grid.columns)

    def node(box: Box, i: int, j: int) -> str:
        if i == 0 or j == 0:
            return f"|[head]| {{{escaped(f'{box.note} {abridged(box.text, 30)}'.strip())}}}"
        styles = ["margin"] if i > height or j > width else [mark for mark in _STYLES if mark in box.marks]
        text = rf"\textbf{{{escaped(box.text)}}}" if {"zero", "strong"} & set(box.marks) else escaped(box.text)
        return f"|[{','.join(styles)}]| " * bool(styles) + f"{{{text}}}"

    table = grid.table()
    lines = [r"\begin{tikzpicture}", r"\matrix (m) [working] {"]
    lines += [" & ".join(node(box, i, j) for j, box in enumerate(line)) + r" \\" for i, line in enumerate(table)]
    lines += ["};", r"\draw (m.west |- m-1-2.south) -- (m.east |- m-1-2.south);", r"\begin{scope}[on background layer]"]
    for i, row in enumerate(grid.cells, 2):
        lines += [rf"\draw[covering] (m-{i}-2.west) -- (m-{i}-{width + 1}.east);"] * ("h" in row[0].marks)
        for j, box in enumerate(row, 2):
            here = f"m-{i}-{j}"
            lines += [rf"\draw[covering] ({here}.north) -- (m-{height + 1}-{j}.south);"] * (i == 2 and "v" in box.marks)
            lines += [rf"\draw[route] ({here}.center) -- (m-{i}-{j + 1}.center);"] * ("e" in box.marks and j <= width)
            lines += [rf"\draw[route] ({here}.center) -- (m-{i + 1}-{j}.center);"] * ("s" in box.marks and i <= height)
            lines += [rf"\draw ({here}.center) +(-.2,-.2) -- +(.2,.2);"] * ("crossed" in box.marks)
    return [*lines, r"\end{scope}", r"\end{tikzpicture}"]


def _at(point: Point) -> str:
    return f"({point[0]:g},{point[1]:g})"


def _graph(drawing: Drawing) -> list[str]:
    lines = [r"\begin{tikzpicture}[x=.6pt,y=-.6pt,font=\footnotesize]"]
    for region in drawing.regions:
        style = "draw=warm,dashed" if region.kind == "N" else "fill=accent!10"
        lines.append(rf"\path[{style},rounded corners=6pt] {_at(region.start)} rectangle {_at(region.end)};")
    for edge in drawing.edges:
        stroke = STROKES[edge.kind]
        red, green, blue = bytes.fromhex(stroke.colour[1:])
        style = f"color={{rgb,255:red,{red};green,{green};blue,{blue}}},line width={stroke.width * 0.6:.1f}pt"
        style += "".join(f",dash pattern=on {on}pt off {off}pt" for on, off in pairwise(stroke.dash.split()))
        lines.append(rf"\draw[{style}] {_at(edge.start)} -- {_at(edge.end)};")
    lines += [rf"\fill[warm] {' -- '.join(map(_at, edge.arrow))} -- cycle;" for edge in drawing.edges if edge.arrow]
    for vertex in drawing.vertices:
        style = (
            f"circle,draw,inner sep=0,minimum size={RADIUS * 1.2:g}pt,fill={'accent!25' if vertex.kind else 'white'}"
        )
        lines.append(
            rf"\node[{style}] at {_at(vertex.at)} {{${vertex.symbol[0]}_{{{vertex.symbol[1:].translate(LEVEL)}}}$}};"
        )
    for text in drawing.texts:
        style = {"start": "anchor=west", "end": "anchor=east", "middle": "fill=white"}[text.anchor]
        words = rf"\textbf{{{escaped(text.text)}}}" if text.kind == "label" else escaped(text.text)
        lines.append(rf"\node[{style},inner sep=1pt] at {_at(text.at)} {{{words}}};")
    return [*lines, r"\end{tikzpicture}"]
