"""The pages put together, with their guards and what they say when they refuse."""

from importlib.resources import files
from pathlib import Path
from typing import Any

from flask import Flask, Response, render_template, send_from_directory
from flask.typing import ResponseReturnValue
from jinja2 import StrictUndefined

import calcsheet

from . import audit, catalogue, dropped, editor, guards, opening, project, sheet_text, words
from .words import error_with_place, language_names, page_language, say


def create_app(folder: Path) -> Flask:
    """The Flask application, serving the catalogue and the sheets in `folder`."""
    bundled = Path(str(files("calcsheet_templates")))
    app = Flask(__name__, template_folder=bundled / "web", static_folder=bundled / "web/static")
    app.config.update(FOLDER=folder.resolve(), OPENED={}, MAX_CONTENT_LENGTH=guards.UPLOAD_BYTES + 10_000)
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True, "undefined": StrictUndefined}
    app.jinja_env.globals["_"] = say
    app.context_processor(_common)
    app.before_request(guards.refuse_other_sites)
    app.after_request(guards.add_headers)
    app.teardown_request(dropped.clear_away)
    for module in (catalogue, editor, audit, opening, project):
        app.register_blueprint(module.pages)
    app.register_blueprint(sheet_text.pages, url_prefix="/sheet/<id>")
    app.register_blueprint(sheet_text.pages, url_prefix="/new", name="new")

    @app.get("/fonts/<any(regular, bold, italic):face>.woff2")
    def font(face: str) -> Response:
        return send_from_directory(bundled / "fonts", f"{face}.woff2", mimetype="font/woff2", max_age=3600)

    app.register_error_handler(
        calcsheet.InputError, lambda error: _refused(422, words.NO_SHEET, error_with_place(error))
    )
    app.register_error_handler(404, lambda _: _refused(404, words.NO_PAGE))
    app.register_error_handler(500, lambda _: _refused(500, words.FAULT, say(words.SEE_TERMINAL)))
    return app


def _common() -> dict[str, Any]:
    return {
        "lang": page_language(),
        "languages": language_names(),
        "formats": words.format_captions(),
        "most_bytes": guards.UPLOAD_BYTES,
        "too_large": audit.too_large(),
    }


def _refused(status: int, heading: str, detail: str = "") -> ResponseReturnValue:
    return render_template("refused.html", heading=say(heading), detail=detail), status
