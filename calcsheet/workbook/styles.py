"""The workbook's house style."""

from typing import NamedTuple

FONT = "Arial"
INK, NAVY, GREY, FADED, RULE = "#1A1A1A", "#1F3A5F", "#5F6B7A", "#A9B1BB", "#CFD5DC"
PALE, SHADE, WHITE = "#EDF1F6", "#FFF6D5", "#FFFFFF"
GREEN, PALE_GREEN, RED, PALE_RED = "#1B6B3A", "#E2F2E6", "#B3261E", "#FBE4E2"
AMBER, PALE_AMBER, BRIGHT_AMBER = "#5C3D00", "#FFE0A3", "#FFC845"
SERIES = (NAVY, "#C0501B", "#2A7F62", "#7B4B94", "#A07A00", "#2C7FB8", "#8C3B4A", "#4D4D4D")


class CellStyle(NamedTuple):
    """A cell's format.

    `top`, `bottom` and `box` are the colours of rules. With `digits`, numbers show that many figures.
    """

    size: float = 10
    bold: bool = False
    italic: bool = False
    colour: str = INK
    fill: str = ""
    align: str = "left"
    wrap: bool = False
    top: str = ""
    bottom: str = ""
    box: str = ""
    digits: int = 0
    number: str = "General"
    indent: int = 0
    underline: bool = False
    shrink: bool = False


PLAIN = CellStyle()
TEXT = CellStyle(wrap=True)
TITLE = CellStyle(size=15, bold=True, colour=NAVY, wrap=True)
SECTION = CellStyle(size=11, bold=True, colour=WHITE, fill=NAVY, indent=1, wrap=True)
HEADING = CellStyle(bold=True, colour=NAVY, wrap=True, bottom=NAVY)
CAPTION = CellStyle(bold=True, wrap=True)
NOTE = CellStyle(size=9, colour=GREY, wrap=True)
ASIDE = CellStyle(size=9, colour=GREY, shrink=True)
HEADER = CellStyle(size=8, colour=GREY, fill=PALE, wrap=True)
COLUMN = CellStyle(size=9, colour=NAVY, fill=PALE, align="right", wrap=True)
LINK = CellStyle(colour=NAVY, underline=True, wrap=True)
VALUE = CellStyle(align="right", shrink=True)
UNIT = CellStyle(indent=1, shrink=True)
ENTRY = VALUE._replace(fill=SHADE, colour="#0B3FB0", box="#D9C77A")
FIELD = CellStyle(wrap=True, box=RULE, indent=1)
FIELD_NAME = CellStyle(size=8, colour=GREY, fill=PALE, box=RULE, wrap=True, indent=1)
PASSED = CellStyle(size=11, bold=True, colour=GREEN, fill=PALE_GREEN, wrap=True, indent=1)
FAILED = PASSED._replace(colour=WHITE, fill=RED)
WARNED = PASSED._replace(colour=INK, fill=BRIGHT_AMBER)
WARNING = CellStyle(size=9, colour=AMBER, fill=PALE_AMBER, wrap=True, indent=1)
STATUS = CellStyle(size=9, bold=True, indent=1, shrink=True)


def field_look(text: str) -> CellStyle:
    """A field of the title block keeps what is typed as text; but in that format Excel shows a long one as ####."""
    return FIELD._replace(number="@" if len(text) < 250 else "General")
