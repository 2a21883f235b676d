"""A map of a large table: one dot to a cell, with the window outlined."""

import base64
import io

import numpy as np
from PIL import Image

from zeroline.describe.model import Figure
from zeroline.drawing.grid import Window

_SIDE = 200
# Paper, forbidden, line, zero, chosen, window. The map keeps its light paper in dark mode too.
_PALETTE = bytes.fromhex("f4f2ec c9c5bb b7d3f2 3a4150 0b5cad d9560b")


def zoom_of(figure: Figure) -> int:
    return max(1, _SIDE // max(figure.state.shape))


def overview(figure: Figure, window: Window) -> str:
    """As a data: address."""
    problem, state, zoom = figure.words.problem, figure.state, zoom_of(figure)
    dots = (~problem.padded(state.shape)[1]).astype(np.uint8)
    dots[list(figure.row_lines or figure.S)] = dots[:, list(figure.column_lines or figure.T)] = 2
    if figure.labelled:
        dots[state.zeros(problem)] = 3
    if boxed := figure.cells("boxed"):
        dots[tuple(zip(*boxed))] = 4
    dots = dots.repeat(zoom, axis=0).repeat(zoom, axis=1)
    (top, bottom), (left, right) = ((side.start * zoom, side.stop * zoom - 1) for side in window)
    dots[[top, bottom], left : right + 1] = dots[top : bottom + 1, [left, right]] = 5
    image, file = Image.fromarray(dots), io.BytesIO()
    image.putpalette(_PALETTE)
    image.save(file, "PNG", compress_level=1)
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
