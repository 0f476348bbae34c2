"""A sheet's text beside its report, and what a page asks in order to follow a saved file."""

from contextlib import suppress
from hashlib import sha256

from flask import Blueprint, Response, jsonify, render_template, request
from flask.typing import ResponseReturnValue

import calcsheet

from ..api.draft import SheetDraft
from ..formats import FORMATS, contents
from .catalogue import target_of
from .downloads import attachment
from .engine import engine_lock
from .guards import framed
from .words import error_with_place, page_language

# Registered twice: under a sheet's address, and with no id for a new sheet.
pages = Blueprint("text", __name__)


def _target(id: str | None) -> str | None:
    return None if id is None else target_of(id)


def saved_stamp(id: str) -> str:
    """What a page compares to learn that the sheet, or a file that it reads, has been saved."""
    try:
        with engine_lock():
            return SheetDraft.of(target_of(id)).stamp()
    except calcsheet.InputError as error:
        return error_with_place(error)


@pages.get("/text")
def page(id: str | None = None) -> str:
    draft = SheetDraft.of(_target(id))
    # Another folder, served later on the same port, may have a sheet of the same name.
    key = sha256(bytes(draft.path)).hexdigest()
    return render_template("text.html", id=id, text=draft.text, name=draft.path.name, key=key)


@pages.get("/text/frame")
def frame(id: str | None = None) -> Response:
    """An empty page under a report's policy, for the script to fill."""
    return framed("<!DOCTYPE html>")


@pages.post("/text/saved")
def saved(id: str | None = None) -> Response:
    """The file's text or why it has none, and the stamp of the posted text."""
    target = _target(id)
    text, problem, stamp = None, "", ""
    with engine_lock():
        try:
            text = SheetDraft.of(target).text
        except calcsheet.InputError as error:
            problem = error_with_place(error)
        with suppress(calcsheet.InputError):  # The preview reports it.
            stamp = SheetDraft.typed(request.get_data(), target).stamp()
    return jsonify(text=text, problem=problem, stamp=stamp)


@pages.post("/text/preview")
def preview(id: str | None = None) -> Response:
    target = _target(id)
    stamp = ""
    with engine_lock() as warnings:
        try:
            draft = SheetDraft.typed(request.get_data(), target)
            if id and "." in id:
                stamp = draft.stamp()
            html = draft.calc(page_language()).html()
        except calcsheet.InputError as error:
            line = error.where.line if error.where.file == str(SheetDraft.path_of(target)) else 0
            return jsonify(report=None, problem=error_with_place(error), line=line, warnings=[], stamp=stamp)
    return jsonify(report=html, problem="", line=0, warnings=warnings, stamp=stamp)


@pages.post(f"/text/download.<any({', '.join(FORMATS)}):kind>")
def download(kind: str, id: str | None = None) -> ResponseReturnValue:
    target = _target(id)
    with engine_lock() as warnings:
        try:
            draft = SheetDraft.typed(request.get_data(), target)
            result = draft.calc(page_language(), check_workbook=True)
            data = contents(result, kind)
        except calcsheet.InputError as error:
            return jsonify(problem=error_with_place(error)), 422
    return attachment(data, (draft.path.stem,), kind, result, warnings)
