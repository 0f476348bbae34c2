"""Boxes and drawings as SVG, with real text."""

import re
from base64 import b64decode, b64encode
from functools import lru_cache
from html import escape

from markupsafe import Markup

from ..frozen import frozen
from .fonts import FAMILIES
from .math.boxes import SIZE, Box

INK = "#16191d"
SVG = "image/svg+xml"
_EMBEDDED = f"data:{SVG};base64,"
_FACES = {"regular": "", "bold": ' font-weight="700"', "italic": ' font-style="italic"'}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """The text without the characters that XML forbids."""
    return _NOT_XML.sub("", text)


@frozen
class Picture:
    """An SVG `body`, drawn in the frame whose top left corner is (x, y). A formula's baseline is y = 0."""

    body: str
    x: float
    y: float
    width: float
    height: float
    title: str = ""

    def svg(self, attributes: str = "") -> str:
        size = attributes or f'width="{self.width:.1f}pt" height="{self.height:.1f}pt"'
        label = f' role="img" aria-label="{escape(printable(self.title))}"' if self.title else ""
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size}{label} font-family="{FAMILIES}" font-size="{SIZE}" '
            f'viewBox="{self.x:.1f} {self.y:.1f} {self.width:.1f} {self.height:.1f}" fill="{INK}">{self.body}</svg>'
        )

    def markup(self, as_image: bool, inline: bool = False) -> Markup:
        """The picture as HTML: an image, which the PDF writer is quicker with, or SVG, whose links work."""
        style = f"width:{self.width / SIZE:.3f}rem"
        if inline:
            style += f";vertical-align:{-(self.y + self.height) / SIZE:.3f}rem"
        if not as_image:
            return Markup(self.svg(f'class="picture" style="{style}"'))
        source = b64encode(self.svg().encode()).decode()
        return Markup(f'<img class="picture" style="{style}" alt="" src="{_EMBEDDED}{source}">')


def own_svg(source: str) -> str | None:
    """The formula or figure that an image's source holds. None for anything else, such as a sheet's own drawing."""
    if not source.startswith(_EMBEDDED):
        return None
    try:
        svg = b64decode(source.removeprefix(_EMBEDDED)).decode()
    except ValueError:
        return None
    return svg if f'font-family="{FAMILIES}"' in svg else None


def picture_of(box: Box) -> Picture:
    marks: list[str] = []
    paint(box, 0.0, 0.0, marks)
    return Picture("".join(marks), -0.5, -box.up - 1, box.width + 1.5, box.height + 2)


@lru_cache(maxsize=8192)
def _text_tail(text: str, size: float, face: str) -> str:
    sized = "" if size == SIZE else f' font-size="{size:.3g}"'
    return f"{sized}{_FACES[face]}>{escape(printable(text), quote=False)}</text>"


@lru_cache(maxsize=8192)
def _tenths(length: float) -> str:
    return f"{length:.1f}"


def paint(box: Box, x: float, y: float, marks: list[str]) -> None:
    """Append the SVG of a box to `marks`, with its baseline starting at (x, y)."""
    if box.parts:
        if box.link:
            marks.append(f'<a href="#{box.link}">')
        for dx, dy, part in box.parts:
            paint(part, x + dx, y + dy, marks)
        if box.link:
            marks.append("</a>")
    elif box.role == "text":
        marks.append(f'<text x="{_tenths(x)}" y="{_tenths(y)}"{_text_tail(box.text, box.size, box.face)}')
    elif box.role != "gap" and box.text:
        fill = ' fill="none"' if box.role == "stroke" else ""
        marks.append(
            f'<path d="M{x:.2f} {y:.2f}{box.text}"{fill} stroke="{INK}" stroke-width="{box.size:.2f}" '
            'stroke-linejoin="round"/>'
        )
