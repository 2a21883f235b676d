"""The graph as a PNG, for Word. It uses Pillow's built-in font, so it holds symbols and numbers but no names."""

import io
from math import hypot

from PIL import Image, ImageDraw, ImageFont

from zeroline.drawing.graph import ACCENT, INK, PALE, RADIUS, STROKES, TINT, WARM, Drawing, Edge, Point
from zeroline.wording.words import LEVEL

_ZOOM = 4  # drawn large and scaled down, since Pillow does not smooth lines
_ASCII = str.maketrans("−·", "-:")


def _zoomed(point: Point, dx: float = 0, dy: float = 0) -> Point:
    return (point[0] + dx) * _ZOOM, (point[1] + dy) * _ZOOM


def dashes(edge: Edge) -> list[tuple[Point, Point]]:
    (x, y), dx, dy = edge.start, edge.end[0] - edge.start[0], edge.end[1] - edge.start[1]
    length = hypot(dx, dy)
    on, off = map(int, STROKES[edge.kind].dash.split() or (length + 1, 0))
    cuts = [(k / length, min(1, (k + on) / length)) for k in range(0, int(length), on + off)]
    return [((x + a * dx, y + a * dy), (x + b * dx, y + b * dy)) for a, b in cuts]


def png(drawing: Drawing) -> io.BytesIO:
    image = Image.new("RGB", (int(drawing.width * _ZOOM), int(drawing.height * _ZOOM)), "white")
    pen, font = ImageDraw.Draw(image), ImageFont.load_default(14 * _ZOOM)
    small = ImageFont.load_default(10 * _ZOOM)
    for region in drawing.regions:
        fill, outline = (None, WARM) if region.kind == "N" else (PALE, None)
        pen.rounded_rectangle([_zoomed(region.start), _zoomed(region.end)], 12 * _ZOOM, fill, outline, _ZOOM)
    for edge in drawing.edges:
        stroke = STROKES[edge.kind]
        for start, end in dashes(edge):
            pen.line([_zoomed(start), _zoomed(end)], stroke.colour, round(stroke.width * _ZOOM))
    for arrow in filter(None, (edge.arrow for edge in drawing.edges)):
        pen.polygon([_zoomed(point) for point in arrow], WARM)
    for vertex in drawing.vertices:
        corners = [_zoomed(vertex.at, -RADIUS, -RADIUS), _zoomed(vertex.at, RADIUS, RADIUS)]
        pen.ellipse(corners, TINT if vertex.kind else "white", ACCENT if vertex.kind else INK, _ZOOM + _ZOOM // 2)
        letter, index = vertex.symbol[0], vertex.symbol[1:].translate(LEVEL)
        pen.text(_zoomed(vertex.at, 3 - 3 * len(index)), letter, INK, font, "rm")
        pen.text(_zoomed(vertex.at, 3 - 3 * len(index), 4), index, INK, small, "lm")
    for text in drawing.texts:
        anchor = {"start": "lm", "end": "rm", "middle": "mm"}[text.anchor]
        pen.text(
            _zoomed(text.at),
            text.text.translate(_ASCII),
            INK,
            font,
            anchor,
            stroke_width=3 * _ZOOM,
            stroke_fill="white",
        )
    file = io.BytesIO()
    image.reduce(2).quantize(64, Image.Quantize.MAXCOVERAGE).save(file, "PNG", compress_level=3)
    return file
