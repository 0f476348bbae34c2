"""A returned workbook, audited. It is held in memory only, and its name is never used as a path."""

import secrets
from collections import deque
from dataclasses import dataclass, field

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

import calcsheet

from . import words
from .engine import engine_lock
from .guards import UPLOAD_BYTES, framed
from .words import error_text, page_language, say

pages = Blueprint("audit", __name__, url_prefix="/audit")


@dataclass(frozen=True)
class _Upload:
    """An uploaded workbook, the token in its address, and its audit in each language asked for."""

    name: str
    data: bytes
    token: str = field(default_factory=secrets.token_urlsafe)
    audits: "dict[str, calcsheet.Audit]" = field(default_factory=dict)

    def audit(self) -> "calcsheet.Audit":
        """The audit in the page's language, made on first use."""
        with engine_lock():
            if (lang := page_language()) not in self.audits:
                self.audits[lang] = calcsheet.audit(self.data, name=self.name, lang=lang)
            return self.audits[lang]


# The last few uploads, so that a finished audit has an address to reload, or to read in another language.
_kept: deque[_Upload] = deque(maxlen=5)


def too_large() -> str:
    """The message for an upload that is over the limit."""
    return say(words.TOO_LARGE, size=UPLOAD_BYTES // 10**6)


@pages.errorhandler(413)
def _refuse_large(_: Exception) -> ResponseReturnValue:
    return ask(too_large()), 413


@pages.errorhandler(404)
def _refuse_forgotten(_: Exception) -> ResponseReturnValue:
    return ask(say(words.FORGOTTEN)), 404


@pages.get("")
def ask(problem: str = "") -> str:
    return render_template("upload.html", problem=problem)


@pages.post("")
def upload() -> ResponseReturnValue:
    if not (file := request.files.get("workbook")):
        return ask(say(words.NO_FILE)), 422
    return audited(file.filename or "", file.read())


def audited(name: str, data: bytes) -> ResponseReturnValue:
    """The way to this workbook's audit, or the page that says why it has none."""
    kept = _Upload(name, data)
    try:
        kept.audit()
    except calcsheet.InputError as error:
        return ask(f"{kept.name}: {error_text(error)}"), 422
    _kept.append(kept)
    return redirect(url_for("audit.page", token=kept.token, lang=page_language()), 303)


def _upload(token: str) -> _Upload:
    return next((kept for kept in tuple(_kept) if kept.token == token), None) or abort(404)


@pages.get("/<token>")
def page(token: str) -> str:
    kept = _upload(token)
    return render_template("audit.html", token=token, name=kept.name, audit=kept.audit())


@pages.get("/<token>/report")
def report(token: str) -> ResponseReturnValue:
    audit = _upload(token).audit()
    with engine_lock():
        return framed(audit.html())
