"""Formulas and figures drawn a word at a time look as WeasyPrint itself draws them."""

import io
import subprocess

from PIL import Image, ImageChops

from calcsheet.calculation.model import CrossCheck
from calcsheet.presentation.solution import Solution
from calcsheet.presentation.style import Style
from calcsheet.report import pdf
from calcsheet.report.lettering import with_lettering
from support import calculated

SHEET = """
inputs: {Q_in: 30 L/s, d: 200 mm}
steps:
  - let: v = sqrt(2)*Q_in/(pi*d^2/4)
  - sketch: Pipe
    draw: [{line: [[0, 0], [10, 5]]}, {label: [5, 0], text: "AVA <&> \\"office\\" {v=}"}]
  - {table: t, rows: 3, steps: [{let: y = row*v}]}
  - {plot: Speeds, series: [{x: t.row, y: t.y}]}
"""


def first_page():
    data = pdf.pdf_report(Solution(Style(calculated(SHEET))), CrossCheck())
    command = ["pdftoppm", "-r", "120", "-png", "-singlefile", "-"]
    return Image.open(io.BytesIO(subprocess.run(command, input=data, capture_output=True, check=True).stdout))


def unlike(one, other):
    return sum(ImageChops.difference(one, other).convert("L").histogram()[128:])


def test_the_page_is_the_same(monkeypatch):
    """WeasyPrint only logs a fault in drawing a picture, so nothing else would tell of a formula that is lost."""
    ours = first_page()
    monkeypatch.setattr(pdf, "with_lettering", str)
    assert unlike(ours, first_page()) < 10
    monkeypatch.setattr(pdf, "with_lettering", lambda svg: with_lettering(svg).replace("words=", "lost="))
    assert unlike(ours, first_page()) > 1000


def test_a_row_with_a_letter_of_another_font_is_left_alone():
    row = '<text x="0.0" y="0.0">Q</text><text x="9.0" y="0.0">{}</text>'
    assert "<text" not in with_lettering(row.format("ж"))
    assert with_lettering(row.format("水")) == row.format("水")
