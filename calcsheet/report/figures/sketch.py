"""A sketch from the calculated values: scaled to the page, drawn, then labelled."""

import math
from dataclasses import replace

from ...calculation.outline import Shape, Sketch
from ...expression.evaluate import Evaluator
from ...expression.tree import Ref
from ...frozen import frozen
from ...phrase import Phrase, Piece
from ...presentation.figures import shape_points
from ...presentation.style import Style
from ..math.boxes import Box, stack
from ..math.formula import Typesetter
from ..math.lines import words
from ..picture import Picture, paint
from .canvas import Canvas, Rectangle, bounds, caption
from .drafting import Outline, draft

# Anything drawn thinner than this cannot be read, so the scale across it is enlarged.
_THINNEST = 34.0
_WIDEST_NAMED = 70.0  # a wider label stands below its name, not after it
_LAYERS = {"water": 0, "node": 2, "hinge": 2}
# Labels with the least freedom are placed first.
_LABEL_ORDER = {"dimension": 0, "angle": 0, "node": 1, "hinge": 1, "label": 2}


@frozen
class Drawing:
    """A finished sketch or plot, and where its labels stand."""

    picture: Picture
    labels: tuple[Rectangle, ...]
    distorted: bool = False  # meant to be to scale, but too slender for that
    left_out: int = 0  # labels for which there was no room


class _InSymbols(Typesetter):
    """Letters a label with nothing that other inputs would change, but for the names in a table's rows."""

    def phrase(self, phrase: Phrase, size: float) -> list[Box]:
        pieces: list[Piece] = []
        for kind, piece in self.style.pieces(phrase):
            cell = self.style.calculation.cells[piece] if kind == "value" else None
            if cell is None or (cell.type == "text" and (cell.role == "data" or (cell.row and not cell.words))):
                pieces.append((kind, piece))
            elif pieces[-2:] == [("symbol", piece), ("words", " = ")]:
                pieces.pop()
            elif cell.type == "number":
                pieces.append(("symbol", piece))
            else:
                return []  # A word that was found, such as the type of a profile, has no symbol to stand for it.
        match [piece for piece in pieces if piece[1]]:
            case [("symbol", name)] if cell := self.style.calculation.cells.get(name):
                # With neither its value nor its row's name beside it, only an index tells it from its column.
                return [self.name(Ref(name, cell.row), size)]
        return self.pieces(pieces, size)


def draw_sketch(style: Style, sketch: Sketch, width: float, in_symbols: bool = False) -> Drawing | None:
    """The sketch as a drawing, or None if no part of it applies. `in_symbols`, it quotes no value."""
    typesetter = _InSymbols(style) if in_symbols else Typesetter(style)
    evaluate = Evaluator(style.calculation.values)
    evaluated = [(shape, _points(evaluate, shape)) for shape in sketch.shapes]
    shapes = [(shape, points) for shape, points in evaluated if points]
    if not shapes:
        return None
    labelled = sum(bool(shape.label or shape.text) for shape, _ in shapes)
    # A plan of many shapes needs room, but a stretched section would only be stretched further.
    crowded = 0.0 if sketch.stretch else min(400.0, 2.5 * len(shapes))
    height = min(560.0, max(165.0 + 7.0 * max(0, labelled - 5), crowded))
    extent = bounds([point for _, points in shapes for point in points])
    # Drawn to scale, a tall and narrow subject would otherwise be too small to read.
    if not sketch.stretch and extent.bottom - extent.top > 1.4 * (extent.right - extent.left) > 0:
        height = max(height, 215.0)
    room = width - (130 if labelled < 25 else 50)
    for _ in range(4):
        drawing = _draw(typesetter, sketch, shapes, complex(room, height), labelled)
        if drawing.picture.width <= width:
            break
        room = max(120.0, room - (drawing.picture.width - width) - 6)
    return drawing


def _points(evaluate: Evaluator, shape: Shape) -> list[complex]:
    """On the page, y runs downwards."""
    return [complex(x, -y) for x, y in shape_points(evaluate, shape)]


def _scales(extent: Rectangle, room: complex, stretch: bool) -> tuple[float, float, bool]:
    spans = extent.right - extent.left, extent.bottom - extent.top
    # What is left of a zero length after rounding is not to be magnified.
    noise = max(1e-300, 1e-12 * max(map(abs, extent)))
    fits = [size / span if span > noise else math.inf for size, span in zip((room.real, room.imag), spans, strict=True)]
    if math.inf in fits:
        scale = min(fits) if min(fits) < math.inf else 1.0
        return scale, scale, False
    if stretch:
        return fits[0], fits[1], False
    x, y = (min(fits) if min(fits) * span >= _THINNEST / 2 else _THINNEST * 1.5 / span for span in spans)
    return x, y, x != y


def _draw(
    typesetter: Typesetter, sketch: Sketch, shapes: list[tuple[Shape, list[complex]]], room: complex, labelled: int
) -> Drawing:
    extent = bounds([point for _, points in shapes for point in points])
    across, down, distorted = _scales(extent, room, sketch.stretch)

    def placed(point: complex) -> complex:
        return complex((point.real - extent.left) * across, (point.imag - extent.top) * down)

    size = 9.0 if labelled <= 40 else 7.5 if labelled <= 120 else 5.5
    weight = 1.0 if len(shapes) <= 120 else 0.8 if len(shapes) <= 300 else 0.6
    canvas = Canvas()
    waiting = []
    for shape, points in sorted(shapes, key=lambda pair: _LAYERS.get(pair[0].kind, 1)):
        offset = max(-12.0, min(12.0, shape.offset))
        outline = Outline(
            shape.kind, list(map(placed, points)), shape.side, offset, weight, placed(extent.centre), shape.colour
        )
        spots = draft(canvas, outline)
        space = " " if shape.text and shape.label else ""
        own = words(shape.text + space, size, "bold")
        if boxes := own + typesetter.phrase(shape.label, size):
            box = caption(boxes, 150)
            if own and shape.label and box.width > _WIDEST_NAMED:
                box = stack(
                    [caption(words(shape.text, size, "bold"), 150), caption(boxes[len(own) :], 150)], 1.5, centred=True
                )
            waiting.append((shape, box, spots))
    left_out = 0
    for shape, box, spots in sorted(waiting, key=lambda entry: _LABEL_ORDER.get(entry[0].kind, 3)):
        hatched = shape.kind in ("solid", "shade") and not shape.side
        near = spots if labelled <= 120 else [spot for spot in spots if spot.distance < 20]
        if not canvas.label(box, near, backed=hatched):
            left_out += 1
    return Drawing(canvas.picture(typesetter.style.tr(sketch.title)), tuple(canvas.labels), distorted, left_out)


def noted(picture: Picture, note: str) -> Picture:
    """The picture with a few words under it."""
    box, marks = caption(words(note, 8.0), picture.width), [picture.body]
    paint(box, picture.x + max(0.0, picture.width - box.width) / 2, picture.y + picture.height + box.up, marks)
    width, height = max(picture.width, box.width), picture.height + box.height + 2
    return replace(picture, body="".join(marks), width=width, height=height)
