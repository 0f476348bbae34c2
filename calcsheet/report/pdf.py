"""HTML to PDF, by WeasyPrint or else by a browser. Neither is allowed to fetch anything."""

import io
import warnings
from contextlib import redirect_stdout
from pathlib import Path
from types import ModuleType
from typing import Any

from ..calculation.model import CrossCheck
from ..errors import N_, CalcsheetWarning, Message, NoPdfError
from ..presentation.solution import Solution
from .document import report
from .fonts import FACES, SCHEME, bundled, is_wide
from .lettering import with_lettering
from .pagination import well_filled
from .picture import SVG, own_svg

_NO_WRITER = N_(
    "PDF needs the Pango library, or else Edge, Chrome or Chromium. {failures}. "
    "For a report in Word instead, build with --format docx; or open the HTML in a browser and print it. "
    "To use a browser, install one or set {setting} to its path. To get Pango: {commands}"
)
_GETTING_PANGO = (
    "Windows: install MSYS2 and run `pacman -S mingw-w64-ucrt-x86_64-pango` in it, then set "
    "WEASYPRINT_DLL_DIRECTORIES to C:\\msys64\\ucrt64\\bin. "
    "macOS: `brew install pango`, then set DYLD_FALLBACK_LIBRARY_PATH to /opt/homebrew/lib. "
    "Linux: `apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0`, or your system's pango package."
)


def pdf_report(
    solution: Solution, cross_check: CrossCheck, *, paper: str = "A4", templates: Path | None = None
) -> bytes:
    return to_pdf(report(solution, paper, templates, for_print=True)([cross_check]))


def to_pdf(html: str) -> bytes:
    if _weasyprint() is None:
        return _by_browser(html)
    document = lay_out_pages(html)
    pdf: bytes = document.write_pdf()
    _warn_of_missing({chr(code) for font in document.fonts.values() for code in getattr(font, "missing", ())})
    return pdf


def _by_browser(html: str) -> bytes:
    from .browser import SETTING, BrowserError, installed_browsers
    from .browser_pdf import browser_pdf

    failures = []
    for browser in installed_browsers():
        try:
            return browser_pdf(browser, html)
        except BrowserError as error:
            failures.append(f"{browser} made no PDF ({error})")
    tried = "; ".join(failures) or Message(N_("None was found"))
    raise NoPdfError(Message(_NO_WRITER, failures=tried, setting=SETTING, commands=_GETTING_PANGO))


def lay_out_pages(html: str) -> Any:
    weasyprint = _weasyprint()
    fonts = weasyprint.text.fonts.FontConfiguration()
    images: dict[str, Any] = {}

    def render(source: str) -> Any:
        return weasyprint.HTML(string=source, url_fetcher=_fetcher(weasyprint)).render(font_config=fonts, cache=images)

    return well_filled(html, render)


def load_pdf_writer() -> None:
    """Ahead of need, since it takes half a second."""
    _weasyprint()


def _weasyprint() -> Any:
    """The module, or None if it cannot be loaded."""
    # Without Pango it prints advice of its own; without system fonts it warns, though ours are bundled.
    try:
        with redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            import weasyprint
    except (ImportError, OSError):
        return None
    return weasyprint


def _fetcher(weasyprint: ModuleType) -> Any:
    fonts = {SCHEME + face: bundled("fonts", f"{face}.ttf") for face in FACES}

    class Fetcher(weasyprint.urls.URLFetcher):  # type: ignore[name-defined,misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url in fonts:
                return weasyprint.urls.URLFetcherResponse(url, fonts[url].read_bytes())
            if (own := own_svg(url)) is not None:
                return weasyprint.urls.URLFetcherResponse(url, with_lettering(own).encode(), {"Content-Type": SVG})
            return super().fetch(url, headers)

    return Fetcher(allowed_protocols=("data",), allow_redirects=False)


def _warn_of_missing(characters: set[str]) -> None:
    if not characters:
        return
    sample = " ".join(sorted(characters)[:8])
    if any(map(is_wide, characters)):
        remedy = (
            "Install a Chinese font: the package fonts-noto-cjk on Debian or Ubuntu, or Noto Serif CJK SC elsewhere."
        )
    else:
        remedy = "Install a font that has them, such as the package fonts-noto-core on Debian or Ubuntu."
    message = f"No font on this machine has some of the characters ({sample}), so the PDF shows boxes. {remedy}"
    warnings.warn(message, CalcsheetWarning, stacklevel=3)
