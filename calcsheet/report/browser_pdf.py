"""A PDF from a browser, with what its CSS cannot give: the running heads, and the contents' page numbers.

The document is printed twice. The draft shows where each part falls, and ends with a page for each running head.
The fair copy has the page numbers, and the heads are laid over its pages.
"""

import io
import re
from html.parser import HTMLParser
from typing import NamedTuple

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.errors import PyPdfError

from .browser import BrowserError, printed
from .fonts import bundled, font_faces
from .pagination import is_worth_tightening, tightened
from .picture import own_svg

_AT_TOP = 25.0  # points: a chapter that starts within these of the top of the text heads its page
_MARGINS = 105.0  # points, above and below the text together
_PICTURE = re.compile(
    r'<img (?P<attributes>class="picture" style="[\w.:;-]*") alt="" '
    r'src="(?P<source>[^"]*)">'
)


class _Place(NamedTuple):
    page: int  # from 0
    height: float


class _Outline(HTMLParser):
    """A page's author, and where in its text each running head starts and ends."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.author = ""
        self.heads: list[slice] = []
        self._lines = [0, *(found.end() for found in re.finditer("\n", html))]
        self._tag, self._start, self._depth = "", 0, 0
        self.feed(html)

    def _offset(self) -> int:
        line, column = self.getpos()
        return self._lines[line - 1] + column

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag == "meta" and given.get("name") == "author":
            self.author = given.get("content", "")
        elif self._depth and tag == self._tag:
            self._depth += 1
        elif not self._depth and "running" in given.get("class", "").split():
            self._tag, self._start, self._depth = tag, self._offset(), 1

    def handle_endtag(self, tag: str) -> None:
        if self._depth and tag == self._tag:
            self._depth -= 1
            if not self._depth:
                self.heads.append(slice(self._start, self._offset() + len(f"</{tag}>")))


class _Draft:
    """A first printing, with `heads` on pages of their own at the end."""

    def __init__(self, browser: str, html: str, heads: list[str]) -> None:
        # A browser records where an element falls only if something links to it.
        marks = [f"head-{at}" for at in range(len(heads))]
        links = "".join(f'<a href="#{name}"></a>' for name in ("text-start", "text-end", *marks))
        after = "".join(f'<div class="head-page">{part}</div>' for part in (links, *heads))
        self.html = html
        self._pdf = PdfReader(io.BytesIO(printed(browser, f'{html}<div id="text-end"></div>{after}')))
        self.places = {
            name.removeprefix("/"): _Place(self._pdf.get_destination_page_number(target) or 0, float(target.top or 0))
            for name, target in self._pdf.named_destinations.items()
        }
        self._marks = [self.places[name] for name in marks]
        self.pages = len(self._pdf.pages) - len(heads) - 1

    def _depth(self, place: _Place) -> float:
        """How far it lies below the top of the text, in points."""
        return self.places["text-start"].height - place.height

    @property
    def last_filled(self) -> float:
        return self._depth(self.places["text-end"]) / (float(self._pdf.pages[0].mediabox.height) - _MARGINS)

    def head_of(self, page: int) -> PageObject | None:
        """The running head that is in force at the top of a page."""
        for at, mark in reversed(list(enumerate(self._marks))):
            if mark.page < page or (mark.page == page and self._depth(mark) < _AT_TOP):
                return self._pdf.pages[at - len(self._marks)]
        return None


def browser_pdf(browser: str, html: str) -> bytes:
    outline = _Outline(html)
    heads = [html[span] for span in outline.heads]
    for at, span in reversed(list(enumerate(outline.heads))):
        html = f'{html[: span.start]}<div class="head-mark" id="head-{at}"></div>{html[span.stop :]}'
    html = _PICTURE.sub(_drawn_in_page, html.replace(font_faces(embedded=False), font_faces(embedded=True), 1))
    html = re.sub(r"(?i)<body\b[^>]*>|\Z", r'\g<0><div id="text-start"></div>', html, count=1)
    html = _styled(html, bundled("report", "browser.css").read_text(encoding="utf-8"))
    try:
        draft = _Draft(browser, html, heads)
        if is_worth_tightening(draft.pages, draft.last_filled):
            draft = min(draft, _Draft(browser, tightened(html), heads), key=lambda tried: tried.pages)
        fair = printed(browser, _styled(draft.html, _page_numbers(draft.places)))
        return _finished(fair, draft, outline.author)
    except (PyPdfError, KeyError) as error:
        raise BrowserError(f"its PDF could not be read: {error}") from error


def _drawn_in_page(image: re.Match[str]) -> str:
    """A formula or figure as SVG within the page, since an image cannot use the page's fonts."""
    if (svg := own_svg(image["source"])) is None:  # A sheet's own drawing, whose styles must stay its own.
        return image[0]
    return re.sub(r'width="[\d.]+pt" height="[\d.]+pt"', image["attributes"], svg, count=1)


def _styled(html: str, rules: str) -> str:
    return f"{html}<style>{rules}</style>"


def _page_numbers(places: dict[str, _Place]) -> str:
    return "".join(
        f'.contents a[href="#{name}"] {{ --page: "{place.page + 1}" }}'
        for name, place in places.items()
        if re.fullmatch(r"[\w.-]+", name)
    )


def _finished(fair: bytes, draft: _Draft, author: str) -> bytes:
    writer = PdfWriter(clone_from=io.BytesIO(fair))
    if len(writer.pages) != draft.pages:
        raise BrowserError("it laid out the same pages in two ways")
    for number, page in enumerate(writer.pages[1:], 1):
        if (head := draft.head_of(number)) is not None:
            page.merge_page(head)
            page.compress_content_streams()
    writer.add_metadata({"/Creator": "calcsheet", "/Author": author})
    data = io.BytesIO()
    writer.write(data)
    return data.getvalue()
