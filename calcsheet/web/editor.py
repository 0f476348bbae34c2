"""One sheet: its form, the report beside it, and its files."""

from flask import Blueprint, Response, g, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict

import calcsheet

from ..formats import contents
from .catalogue import target_of
from .downloads import TYPES, attachment
from .engine import engine_lock
from .form import Form, read_form
from .guards import framed
from .outcome import FormOutcome, work_out
from .sheet_text import saved_stamp
from .words import error_with_place, page_language

pages = Blueprint("editor", __name__, url_prefix="/sheet/<id>")


def _form(id: str) -> Form:
    return read_form(target_of(id), request.args, page_language())


@pages.get("")
def page(id: str) -> ResponseReturnValue:
    if "." in id:
        # Taken first, so that a save made meanwhile is not missed; the page of a refusal carries it too.
        g.stamp = saved_stamp(id)
    with engine_lock() as warnings:
        form = _form(id)
        if action := request.args.get("do"):
            # The address is left without the action, so that reloading does not repeat it.
            form.apply(action)
            return redirect(f"{url_for('.page', id=id)}?{form.address()}", 303)
        outcome = work_out(form)
        if "stamp" in g:
            g.defaults = read_form(form.target, MultiDict({"variant": form.variant}), form.lang).address()
    outcome.warnings += warnings
    return render_template("editor.html", id=id, form=form, outcome=outcome)


@pages.get("/stamp")
def stamp(id: str) -> Response:
    return jsonify(stamp=saved_stamp(id))


@pages.get("/report")
def report(id: str) -> Response:
    with engine_lock():
        result = work_out(_form(id)).result
        return framed(result.html() if result else "<!DOCTYPE html>")


@pages.get("/preview")
def preview(id: str) -> Response:
    """All that one edit changes on the page."""
    with engine_lock() as warnings:
        form = _form(id)
        outcome = work_out(form)
        html = outcome.result.html() if outcome.result else None
    return jsonify(
        address=form.address(),
        notes={key: vars(note) for key, note in outcome.notes.items()},
        problem=outcome.problem,
        warnings=outcome.warnings + warnings,
        report=html,
    )


@pages.get(f"/download.<any({', '.join(TYPES)}):kind>")
def download(id: str, kind: str) -> ResponseReturnValue:
    with engine_lock() as warnings:
        form = _form(id)
        outcome = work_out(form, check_workbook=kind != "yaml")
        try:
            data = _contents(form, outcome, kind)
        except calcsheet.InputError as error:
            outcome.warnings.append(error_with_place(error))
            data = None
    if data is None or outcome.result is None:
        return render_template("editor.html", id=id, form=form, outcome=outcome), 422
    # A case file must not be offered under the name of its own sheet.
    parts = (form.sheet.id, form.variant, "case" if kind == "yaml" else "")
    return attachment(data, parts, kind, outcome.result, warnings)


def _contents(form: Form, outcome: FormOutcome, kind: str) -> bytes | None:
    """The file's bytes; None if there is no result, or part of the address was left out of it."""
    if (result := outcome.result) is None or form.strays:
        return None
    if kind == "yaml":
        return calcsheet.case_file(
            form.target, outcome.inputs, variant=form.variant or None, project=form.project, **form.goal()
        ).encode()
    return contents(result, kind)
