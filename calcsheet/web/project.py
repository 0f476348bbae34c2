"""A project, dropped or the bundled coursework: its variant and title page, the report beside them, and its files."""

from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from urllib.parse import urlencode

from flask import Blueprint, Response, abort, current_app, render_template, request
from flask.typing import ResponseReturnValue

import calcsheet

from ..api.describe import ProjectInfo, describe_project
from ..errors import N_
from ..formats import FORMATS, contents
from . import dropped
from .downloads import attachment
from .engine import engine_lock
from .guards import framed
from .words import error_with_place, page_language, say

pages = Blueprint("project", __name__, url_prefix="/project/<id>")

_COURSEWORK = "coursework"
_COURSE = N_("Hydraulics")
_STUDENTS_COVER = ("organisation", "department", "course", "author", "group", "checker", "place")


@dataclass(frozen=True)
class ProjectForm:
    """What the address chooses of a project. `cover` is empty for an office's."""

    id: str
    path: Path
    info: ProjectInfo
    variant: str
    cover: dict[str, str]

    @property
    def needs_variant(self) -> bool:
        return self.id == _COURSEWORK

    def address(self, lang: str) -> str:
        return urlencode({"lang": lang, "variant": self.variant} | {f"project.{k}": v for k, v in self.cover.items()})


def _form(id: str) -> ProjectForm:
    if id == _COURSEWORK:
        path = Path(str(files("calcsheet_templates"))) / "coursework.yaml"
    else:
        path = dropped.laid_out(dropped.kept(id))
    with engine_lock():
        info = describe_project(path, lang=page_language()) or abort(404)
    given = dict(info.project)
    if id == _COURSEWORK:
        given["course"] = say(_COURSE)
    keys = _STUDENTS_COVER if info.cover == "coursework" else ()
    cover = {key: request.args.get(f"project.{key}", given[key]) for key in keys}
    return ProjectForm(id, path, info, request.args.get("variant") or info.variant, cover)


def _calculated(form: ProjectForm, check_workbook: bool = False) -> tuple[calcsheet.Result, list[str]]:
    """The result and its warnings. The last is kept, since the page, its frame and each file ask in turn."""
    key = form.id, form.address(page_language())
    with engine_lock() as warnings:
        last = current_app.config.get("LAST_PROJECT")
        if not last or last.key != key or (check_workbook and not last.workbook_checked):
            variant = form.variant if form.info.variants and form.variant else None
            result = calcsheet.calc(
                form.path, variant=variant, project=form.cover, lang=page_language(), check_workbook=check_workbook
            )
            last = current_app.config["LAST_PROJECT"] = _Last(key, check_workbook, result, warnings)
    return last.result, list(last.warnings)


@dataclass(frozen=True)
class _Last:
    key: tuple[str, str]
    workbook_checked: bool
    result: calcsheet.Result
    warnings: list[str]


def _page(form: ProjectForm, shown: bool = False, problem: str = "", warnings: list[str] | None = None) -> str:
    return render_template("project.html", id=form.id, form=form, shown=shown, problem=problem, warnings=warnings or [])


@pages.get("")
def page(id: str) -> ResponseReturnValue:
    form = _form(id)
    if form.needs_variant and not form.variant:
        return _page(form)
    try:
        return _page(form, shown=True, warnings=_calculated(form)[1])
    except calcsheet.InputError as error:
        return _page(form, problem=error_with_place(error)), 422


@pages.get("/report")
def report(id: str) -> Response:
    result = _calculated(_form(id))[0]
    with engine_lock():
        return framed(result.html())


@pages.get("/check")
def check(id: str) -> ResponseReturnValue:
    """The first half of a download, asked for apart so that the page can show how far it has come."""
    form = _form(id)
    try:
        _calculated(form, check_workbook=True)
    except calcsheet.InputError as error:
        return _page(form, problem=error_with_place(error)), 422
    return "", 204


@pages.get(f"/download.<any({', '.join(FORMATS)}):kind>")
def download(id: str, kind: str) -> ResponseReturnValue:
    form = _form(id)
    if form.needs_variant and not form.variant:
        return _page(form), 422
    try:
        result, warnings = _calculated(form, check_workbook=True)
        with engine_lock() as later:
            data = contents(result, kind)
    except calcsheet.InputError as error:
        return _page(form, problem=error_with_place(error)), 422
    return attachment(data, (result.sheet, form.variant), kind, result, warnings + later)
