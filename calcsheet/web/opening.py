"""Opening files that are dropped or chosen: a project at its own page, and anything else at a sheet's form."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

import calcsheet

from ..api.describe import describe_project
from ..api.drop import can_be_opened, read_drop
from . import dropped, words
from .audit import audited
from .engine import engine_lock
from .guards import UPLOAD_BYTES
from .words import error_with_place, page_language, say

pages = Blueprint("opening", __name__, url_prefix="/open")


@pages.errorhandler(413)
def _refuse_large(_: Exception) -> ResponseReturnValue:
    return ask(say(words.DROP_TOO_LARGE, size=UPLOAD_BYTES // 10**6)), 413


@pages.app_errorhandler(410)
def _refuse_forgotten(_: Exception) -> ResponseReturnValue:
    return ask(say(words.DROP_FORGOTTEN)), 410


@pages.get("")
def ask(problem: str = "") -> str:
    return render_template("open.html", problem=problem)


@pages.post("")
def upload() -> ResponseReturnValue:
    uploads = [(file.filename, file.read()) for file in request.files.getlist("files") if file.filename]
    if not uploads:
        return ask(say(words.NO_FILES)), 422
    if not any(can_be_opened(name) for name, _ in uploads):
        return audited(*uploads[0])
    # It is read here, so that a fault is said where another file can be chosen.
    try:
        with engine_lock():
            drop = read_drop(uploads)
            path = dropped.laid_out(drop)
            if not (project := describe_project(path)):
                calcsheet.describe(path)
    except calcsheet.InputError as error:
        return ask(error_with_place(error)), 422
    if project:
        return redirect(url_for("project.page", id=dropped.keep(drop), lang=project.lang or page_language()), 303)
    return redirect(url_for("editor.page", id=dropped.keep(drop), lang=page_language()), 303)
