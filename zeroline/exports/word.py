"""A Word document with real tables. Word cannot draw a line through cells, so a covering line is a shaded band."""

import io
from xml.sax.saxutils import escape

import docx as python_docx
from docx.document import Document as WordDocument
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt

from zeroline.drawing.graph import text_width
from zeroline.drawing.grid import Box, Grid
from zeroline.exports.document import Document, Section
from zeroline.exports.picture import png
from zeroline.exports.text import key, plain_table
from zeroline.language import _, language

_TEXT_WIDTH = 9600  # twentieths of a point, between the margins of A4
_BAND, _CROSSING, _WARM = "CFE2F7", "8FBCEB", "FBDFC8"


def docx(document: Document) -> bytes:
    word = python_docx.Document()
    page = word.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(20)
    properties = word.core_properties
    properties.title, properties.author, properties.comments = document.lesson.title, "Zeroline", ""
    properties.language = language.get()
    word.styles["Normal"].element.get_or_add_rPr().append(
        parse_xml(f'<w:lang {nsdecls("w")} w:val="{language.get()}"/>')
    )
    word.add_heading(document.lesson.title, 0)
    for line in document.preface:
        word.add_paragraph(line)
    for section in document.sections(names_in_graph=False):
        _section(word, section)
    file = io.BytesIO()
    word.save(file)
    return file.getvalue()


def _section(word: WordDocument, section: Section) -> None:
    word.add_heading(section.heading, 2)
    word.add_paragraph(section.description.text).paragraph_format.keep_with_next = True
    if section.lines:
        paragraph, facts = word.add_paragraph(), len(section.description.stated)
        paragraph.paragraph_format.keep_with_next = True
        for k, (line, wins) in enumerate(section.lines):
            paragraph.add_run("" if k == 0 else "\n" if k == facts else ";   ")
            paragraph.add_run(line).bold = wins
    for number, grid in enumerate(section.grids, section.first_table):
        _caption(word, _("Table"), number, grid.caption)
        legend = word.add_paragraph()
        legend._p.addprevious(parse_xml(_table(grid)))
        shading = [_("shaded blue: a covering line, darker where two cross")] * ("line" in grid.legend)
        shading += [_("shaded orange: the path or loop")] * ("route" in grid.legend)
        legend.add_run("; ".join(filter(None, [key(grid), *shading]))).font.size = Pt(9)
        legend.paragraph_format.space_before, legend.paragraph_format.keep_with_next = Pt(3), bool(section.drawing)
        legend.alignment = WD_ALIGN_PARAGRAPH.CENTER
    if section.drawing:
        _caption(word, _("Figure"), section.figure_number, _("Equality subgraph"))
        paragraph = word.add_paragraph()
        paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        picture = paragraph.add_run().add_picture(png(section.drawing), width=Mm(min(160, section.drawing.width / 5)))
        picture._inline.docPr.set("descr", " ".join(section.drawing.summary))


def _caption(word: WordDocument, kind: str, number: int, text: str) -> None:
    """With a SEQ field, so that Word renumbers it among the reader's own tables."""
    paragraph = word.add_paragraph(f"{kind} ", style="Caption")
    field = (
        f'<w:fldSimple {nsdecls("w")} w:instr=" SEQ {kind} \\* ARABIC "><w:r><w:t>{number}</w:t></w:r></w:fldSimple>'
    )
    paragraph._p.append(parse_xml(field))
    paragraph.add_run(f". {text}")
    paragraph.alignment, paragraph.paragraph_format.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True


def _table(grid: Grid) -> str:
    """Written as XML in one go: python-docx's cell by cell interface is quadratic in the table's size."""
    texts, boxes = plain_table(grid), grid.table()
    wanted = [260 + round(max(text_width(f"{text[:16]:3}", 190) for text in column)) for column in zip(*texts)]
    shrink = min(1, _TEXT_WIDTH / sum(wanted))
    widths, size = [int(width * shrink) for width in wanted], max(12, int(20 * shrink))
    rows = (
        "".join(
            _cell(text, box, width, size, i == 0 or j == 0) for j, (text, box, width) in enumerate(zip(*line, widths))
        )
        for i, line in enumerate(zip(texts, boxes))
    )
    return (
        f'<w:tbl {nsdecls("w")}><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        '<w:jc w:val="center"/><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>'
        + "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
        + "</w:tblGrid>"
        + "".join(f"<w:tr><w:trPr><w:cantSplit/></w:trPr>{row}</w:tr>" for row in rows)
        + "</w:tbl>"
    )


def _cell(text: str, box: Box, width: int, size: int, is_head: bool) -> str:
    marks = set(box.marks)
    lines = len(marks & {"h", "v", "lined"})
    is_warm = marks & {"theta", "joining", "entering", "conflict", "n", "e", "s", "w"}
    fill = _WARM if is_warm else (None, _BAND, _CROSSING)[lines]
    sides = "".join(
        f'<w:{side} w:val="single" w:sz="18" w:color="0B5CAD"/>' for side in ("top", "left", "bottom", "right")
    )
    look = f"<w:tcBorders>{sides}</w:tcBorders>" * ("boxed" in marks)
    look += f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>' * bool(fill)
    font = "<w:b/>" * bool(is_head or marks & {"boxed", "theta", "strong"}) + "<w:strike/>" * ("struck" in marks)
    return (
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{look}<w:vAlign w:val="center"/></w:tcPr><w:p><w:pPr>'
        '<w:keepNext/><w:spacing w:before="30" w:after="30"/><w:jc w:val="center"/></w:pPr>'
        f'<w:r><w:rPr>{font}<w:sz w:val="{size}"/></w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r></w:p></w:tc>'
    )
