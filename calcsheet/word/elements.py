"""WordprocessingML as text. Any plain string that goes into it is escaped here, so users' text stays text."""

import re
from typing import NamedTuple

from markupsafe import Markup, escape

from ..report.fonts import is_wide
from ..report.picture import printable

EMPTY = Markup()
TWIPS = 20  # in a point
NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
    "w15": "http://schemas.microsoft.com/office/word/2012/wordml",
}
_WHITE_SPACE = re.compile(r"[ \t\r\n]+")


def clean(text: str) -> str:
    """The text on one line, without the characters that XML forbids."""
    return _WHITE_SPACE.sub(" ", printable(text))


def tag(element: str, /, *children: Markup, **attributes: object) -> Markup:
    """An element. Its attributes take its own prefix, and those that are None are left out."""
    prefix = element.partition(":")[0]
    written = "".join(
        f' {prefix}:{key}="{escape(clean(str(value)))}"' for key, value in attributes.items() if value is not None
    )
    return Markup(f"<{element}{written}>{''.join(map(escape, children))}</{element}>")


def root(element: str, *children: Markup) -> str:
    """An element that declares the namespaces, ready to be parsed."""
    declared = " ".join(f'xmlns:{prefix}="{address}"' for prefix, address in NAMESPACES.items())
    return f"<{element} {declared}>{''.join(children)}</{element}>"


def flag(element: str, is_set: bool) -> Markup:
    return tag(element) if is_set else EMPTY


def setting(element: str, value: object) -> Markup:
    """An element that has only a value; nothing if that is empty."""
    return tag(element, val=value) if value else EMPTY


def text_element(element: str, text: str) -> Markup:
    return Markup(f'<{element} xml:space="preserve">{escape(clean(text))}</{element}>')


def twips(points: float) -> int:
    return round(points * TWIPS)


class Lettering(NamedTuple):
    """How a run differs from its paragraph. `style` names a character style; `size` is in points."""

    style: str = ""
    bold: bool = False
    italic: bool = False
    script: str = ""  # subscript or superscript
    size: float = 0.0


AS_PARAGRAPH = Lettering()
STRONG, NOTE = Lettering("Strong"), Lettering("Note")
GREEN, AMBER, RED = Lettering("Passes"), Lettering("Warns"), Lettering("Fails")
TAB, LINE_BREAK = tag("w:r", tag("w:tab")), tag("w:r", tag("w:br"))


def run(text: str, lettering: Lettering = AS_PARAGRAPH) -> Markup:
    if not text:
        return EMPTY
    # Without the hint, the quotation marks and dashes among Chinese words come from the Latin font.
    is_chinese = not text.isascii() and any(map(is_wide, text))
    properties = (
        setting("w:rStyle", lettering.style),
        tag("w:rFonts", hint="eastAsia") if is_chinese else EMPTY,
        flag("w:b", lettering.bold),
        flag("w:i", lettering.italic),
        setting("w:sz", round(2 * lettering.size)),
        setting("w:vertAlign", lettering.script),
    )
    return tag("w:r", tag("w:rPr", *properties) if any(properties) else EMPTY, text_element("w:t", text))


def paragraph(style: str, *content: Markup, held: bool = False, new_page: bool = False, own: Markup = EMPTY) -> Markup:
    """One that is `held` stays on the page of the next. `own` has its numbering, tabs or indent."""
    properties = (setting("w:pStyle", style), flag("w:keepNext", held), flag("w:pageBreakBefore", new_page), own)
    return tag("w:p", tag("w:pPr", *properties), *content)


def in_list(number: int, level: int = 0) -> Markup:
    return tag("w:numPr", tag("w:ilvl", val=level), tag("w:numId", val=number))


def right_tab(points: float, leader: str | None = None) -> Markup:
    return tag("w:tabs", tag("w:tab", val="right", leader=leader, pos=twips(points)))


def field_start(code: str) -> Markup:
    """`code` is run by Word, so nothing that a user wrote may go into it."""
    begin, separate = (tag("w:r", tag("w:fldChar", fldCharType=kind)) for kind in ("begin", "separate"))
    return begin + tag("w:r", text_element("w:instrText", f" {code} ")) + separate


FIELD_END = tag("w:r", tag("w:fldChar", fldCharType="end"))


def field(code: str, shown: str) -> Markup:
    """A field, and what it shows until it is next updated."""
    return field_start(code) + run(shown) + FIELD_END


def link(bookmark: str, *content: Markup) -> Markup:
    return tag("w:hyperlink", *content, anchor=bookmark)
