"""Drawings as PNG."""

import io
import re
import sys

import pytest
from PIL import Image

from calcsheet.calculation.outline import Plot, Sketch
from calcsheet.errors import Location
from calcsheet.files.pictures import stored_picture
from calcsheet.presentation.language import language
from calcsheet.presentation.style import Style
from calcsheet.report.figures.plot import draw_plot
from calcsheet.report.figures.raster import raster_of, raster_of_file
from calcsheet.report.figures.sketch import draw_sketch, noted
from calcsheet.report.picture import Picture
from support import calculated

LETTERED = """
inputs:
  b: 37 m
  tanks: {columns: {V: {unit: m^3}}, rows: [{id: north, V: 58}]}
steps:
  - let: kind = if(b > 1 m, "wide", "narrow")
  - sketch: Plan
    draw:
      - {line: [[0, 0], [10, 5]]}
      - {label: [0, 0], text: "{b=}"}
      - {label: [5, 0], text: "{id}: {V}", for: tanks}
      - {label: [5, 5], text: "{V=}", for: tanks}
      - {label: [10, 5], text: "It is {kind}"}
"""


def lettered(text):
    return Picture(f'<text x="1" y="12">{text}</text>', 0, 0, 40, 16)


def drawn(body):
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="80mm" height="40mm">{body}</svg>'
    return raster_of_file(stored_picture(svg.encode(), Location("plan.svg")), 100, 50)


@pytest.mark.parametrize("lang", ["en", "ru", "zh"])
def test_a_plot_is_sharp_and_the_same_every_time(lang):
    style = Style(calculated("normal-depth"), language(lang))
    plot = next(block for block in style.calculation.outline if isinstance(block, Plot))
    picture = draw_plot(style, plot, 450).picture
    raster = raster_of(picture)
    assert raster == raster_of(picture)
    assert Image.open(io.BytesIO(raster.data)).size == raster.size
    assert raster.size == pytest.approx((3 * picture.width, 3 * picture.height), abs=3)


def test_each_letter_is_drawn_as_itself():
    texts = ["", "h", "b", "λ", "ж", "я", "水", "深"]
    assert len({raster_of(lettered(text)).data for text in texts}) == len(texts)


def test_there_is_no_picture_without_a_font_or_without_resvg(monkeypatch):
    assert raster_of(lettered("\U0003fffd")) is None
    monkeypatch.setitem(sys.modules, "resvg_py", None)
    assert raster_of(lettered("h")) is None


def test_a_users_drawing_is_shown_unless_it_names_a_file_or_has_a_filter():
    raster = drawn('<rect width="150" height="150" fill="red"/>')
    bitmap = Image.open(io.BytesIO(raster.data)).convert("RGB")
    assert (bitmap.getpixel((50, 50)), bitmap.getpixel((250, 50))) == ((255, 0, 0), (255, 255, 255))
    assert drawn('<image href="#plan.png" width="9" height="9"/>') is None
    assert drawn('<filter id="f"><feGaussianBlur stdDeviation="2"/></filter>') is None


def test_a_sketch_in_symbols_keeps_the_names_of_rows_and_no_value():
    style = Style(calculated(LETTERED))
    sketch = next(block for block in style.calculation.outline if isinstance(block, Sketch))
    pictures = [draw_sketch(style, sketch, 450, in_symbols).picture for in_symbols in (False, True)]
    valued, plain = ("".join(re.findall(r">([^<]+)</text>", picture.body)) for picture in pictures)
    assert all(part in valued for part in ("37", "58", "wide"))
    assert "".join(plain.split()) == "bnorth:VVnorth"
    assert noted(pictures[1], "Not to scale.").height > pictures[1].height
