"""The list of sheets, which is also the only way from a request to a file."""

from functools import lru_cache
from pathlib import Path

from flask import Blueprint, Response, abort, current_app, render_template, request

import calcsheet

from . import dropped
from .engine import engine_lock
from .words import page_language

pages = Blueprint("catalogue", __name__)


@pages.app_template_filter()
def page_id(sheet: calcsheet.SheetSummary) -> str:
    """A catalogue id, or the bare name of a file in the folder. Only the second has a dot."""
    return Path(sheet.id).name


def _listing(lang: str = "en", search: str = "", own: bool = True) -> list[calcsheet.SheetSummary]:
    folder = current_app.config["FOLDER"] if own else None
    # A name in no known encoding cannot be put in an address.
    return [s for s in calcsheet.list_sheets(lang=lang, folder=folder, search=search) if _is_unicode(page_id(s))]


def _is_unicode(text: str) -> bool:
    return text.encode(errors="ignore").decode() == text


def target_of(id: str) -> str:
    """The listed sheet or the dropped file that an address names; a 404 if there is none.

    One that has been opened stays known, so that a file caught half saved gives its error.
    """
    if id.startswith(dropped.MARK) and "." not in id:
        return str(dropped.laid_out(dropped.kept(id)))
    opened: dict[str, str] = current_app.config["OPENED"]
    if id not in opened:
        opened[id] = next((sheet.id for sheet in _listing(own="." in id) if page_id(sheet) == id), None) or abort(404)
    return opened[id]


@pages.get("/")
def index() -> str:
    lang = page_language()
    search = request.args.get("q", "")
    topics: dict[str, list[calcsheet.SheetSummary]] = {}
    for sheet in sorted(_listing(lang), key=lambda sheet: bool(sheet.topic)):
        topics.setdefault(sheet.topic_title, []).append(sheet)
    return render_template("catalogue.html", topics=topics, found=_listing(lang, search), search=search)


@pages.get("/sheet/<id>/sketch.svg")
def sketch(id: str) -> Response:
    target = target_of(id)
    try:
        svg = _thumbnail(target, Path(target).stat().st_mtime if "." in id else 0)
    except OSError:  # It has been deleted or renamed since it was listed.
        svg = ""
    response = Response(svg, mimetype="image/svg+xml") if svg else current_app.send_static_file("no-sketch.svg")
    response.add_etag()
    response.make_conditional(request)
    return response


@lru_cache(maxsize=256)
def _thumbnail(target: str, saved: float) -> str:
    try:
        with engine_lock():
            return calcsheet.thumbnail(target)
    except calcsheet.InputError:
        return ""
