"""A sheet's own picture or its opening sketch on the first tab, above its caption."""

import math
from collections.abc import Callable

from ...calculation.outline import Image, Sketch
from ...expression.tree import Ref
from ...phrase import N_
from ...presentation.figures import printed_size
from ...presentation.style import Style
from .. import styles
from ..formulas.live_text import either, unless_error
from ..tab import LINE_POINTS, POINTS_IN_PIXEL, PlacedDrawing, PlacedImage, Rendered
from .page import DESCRIPTION, PRINTED, Page

_MARGIN = 9  # points, above and below together
_CAPTION = styles.CAPTION._replace(align="center")
_NOTE = styles.NOTE._replace(align="center")
_COLUMNS = PRINTED - DESCRIPTION
_DRAWING_ROWS = 8
# The first tab is printed smaller than a report, so a sketch is enlarged for its letters to match the cells'.
_ENLARGED = 1.2
_AS_BUILT = N_("Drawn for the inputs as built. The drawing does not follow the cells.")


def put_image(page: Page, image: Image, number: int | None) -> None:
    tab, title = page.tab, page.style.tr(image.title)
    room = tab.pixels(DESCRIPTION, _COLUMNS)
    width, height = printed_size(image, room * POINTS_IN_PIXEL)
    if pixels := image.picture.size:
        rows = [tab.add_row(keep=True) for _ in range(math.ceil((height + _MARGIN) / LINE_POINTS))]
        width /= POINTS_IN_PIXEL
        at = tab.at(rows[0], DESCRIPTION)
        tab.pictures.append(PlacedImage(at, image.picture.data, width / pixels[0], int(room - width) // 2, title))
    else:
        _put_drawing(page, lambda: _rendered_image(image, width, height), title)
    _put_caption(page, image, number)
    page.gap(6)


def put_sketch(page: Page, sketch: Sketch, number: int) -> None:
    """It is lettered with symbols alone, so that it says nothing false once an input is retyped."""
    room = page.tab.pixels(DESCRIPTION, _COLUMNS) * POINTS_IN_PIXEL
    _put_drawing(page, lambda: _rendered_sketch(page.style, sketch, room), page.style.tr(sketch.title))
    _put_caption(page, sketch, number)
    page.tab.kept.add(page.tab.rows - 1)
    page.across(page.style.tr(_AS_BUILT), _NOTE)
    page.gap(6)


def _put_drawing(page: Page, render: Callable[[], Rendered | None], title: str) -> None:
    rows = [page.tab.add_row(keep=True) for _ in range(_DRAWING_ROWS)]
    at, otherwise = page.tab.at(rows[0], DESCRIPTION), page.style.tr(N_("This drawing is shown in the report."))
    page.tab.drawings.append(PlacedDrawing(at, len(rows), _COLUMNS, render, title, otherwise))


def _put_caption(page: Page, figure: Image | Sketch, number: int | None) -> None:
    style = page.style
    numbered = style.language.say(N_("Figure {number}"), number=str(number)) if number else ""
    caption = f"{numbered}  {style.tr(figure.title)}".strip()
    if figure.when:
        # A picture cannot come and go with the inputs, so its caption says whether it applies.
        idle = f"{caption} ({style.tr(N_('does not apply'))})"
        applies = page.chapter.formula(Ref(figure.when))
        page.across(unless_error(either(applies, caption or style.tr(N_("applies")), idle), idle), _CAPTION)
    else:
        page.across(caption, _CAPTION, keep=bool(figure.note))
    if figure.note:
        page.across(page.quotes.say(figure.note, figure.when), _NOTE)


def _rendered_image(image: Image, width: float, height: float) -> Rendered | None:
    from ...report.figures.raster import raster_of_file

    raster = raster_of_file(image.picture, width, height)
    return Rendered(raster.data, raster.size[0], width, height) if raster else None


def _rendered_sketch(style: Style, sketch: Sketch, room: float) -> Rendered | None:
    from ...report.figures.raster import raster_of
    from ...report.figures.sketch import draw_sketch, noted

    drawing = draw_sketch(style, sketch, room / _ENLARGED, in_symbols=True)
    if drawing is None:
        return None
    picture = noted(drawing.picture, style.tr(N_("Not to scale."))) if drawing.distorted else drawing.picture
    raster, scale = raster_of(picture), min(_ENLARGED, room / picture.width)
    return Rendered(raster.data, raster.size[0], picture.width * scale, picture.height * scale) if raster else None
