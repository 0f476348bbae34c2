"""The text of our own formulas and figures, drawn in a PDF a word at a time.

WeasyPrint styles each `text` of an SVG anew and lays out its letters one by one, which took a seventh of a build.
So each row of them is handed to it as one element of another kind, which is drawn here with its own means.
"""

import json
import re
from html import escape, unescape
from typing import Any

from .fonts import FAMILIES, is_bundled
from .math.boxes import SIZE

_TAG = "calcsheet-lettering"
# As `picture.paint` writes one.
_TEXT = (
    r'<text x="([-\d.]+)" y="([-\d.]+)"(?: font-size="([\d.]+)")?'
    r'( font-weight="700"| font-style="italic")?>([^<]*)</text>'
)


def with_lettering(svg: str) -> str:
    """The picture for WeasyPrint. A row with a character of another font, such as an emoji, is left as it is."""
    from weasyprint.svg import TAGS

    def gathered(row: re.Match[str]) -> str:
        words = [(*place, unescape(text)) for *place, text in re.findall(_TEXT, row[0])]
        if not all(is_bundled(letter) for *_, text in words for letter in text):
            return row[0]
        return f'<{_TAG} words="{escape(json.dumps(words))}"/>'

    TAGS[_TAG] = _draw
    return re.sub(f"(?:{_TEXT})+", gathered, svg)


def _draw(svg: Any, node: Any, font_size: float) -> None:
    from weasyprint.css.properties import INITIAL_VALUES
    from weasyprint.draw.text import draw_first_line
    from weasyprint.matrix import Matrix
    from weasyprint.svg.text import Style, TextBox
    from weasyprint.text.line_break import create_layout

    # Without kerning or ligatures, a word is as wide as its letters were measured.
    style = Style(INITIAL_VALUES, font_family=FAMILIES.split(","), font_kerning="none", font_variant_ligatures="none")
    style.font_config = svg.font_config
    fill, stroke = svg.set_graphical_state(node, font_size)
    svg.stream.begin_text()
    svg.fill_stroke(fill, stroke, text=True)
    for x, y, size, face, text in json.loads(node.get("words")):
        style["font_size"] = float(size or SIZE)
        style["font_weight"] = 700 if "700" in face else 400
        style["font_style"] = "italic" if "italic" in face else "normal"
        box = TextBox(create_layout(text, style, svg.context, None, 0), style)
        draw_first_line(svg.stream, box, "none", "none", Matrix(d=-1, e=float(x), f=float(y)))
    svg.stream.end_text()
