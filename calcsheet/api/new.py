"""Starting a sheet or a case."""

import json
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from importlib.resources import files
from pathlib import Path
from typing import Any

import yaml

from ..definition.cases.case import Case
from ..definition.catalogue import is_file_name, sheet_paths
from ..definition.goal import GOAL_FILE, goal_of
from ..definition.keys import schema
from ..definition.load import PROBLEM_FILE
from ..definition.sheet import Input
from ..errors import InputError, Location
from ..files.text import read_text
from .cases import case_for, goal_from
from .options import PathName, system_named
from .outputs.files import write_files
from .workbooks import source_of, workbook_of

_SCHEMA_FILE = "calcsheet.schema.json"


def new(path: PathName, source: PathName | None = None, *, case: bool = False, units: str | None = None) -> Path:
    """Write a sheet to start from: a small example, or a copy of `source`. With `case`, a case file for `source`.

    With `units="us"`, a case has the sheet's US defaults. The JSON Schema that editors read is written beside it.
    """
    if Path(path).name in ("", ".."):
        raise InputError("the new file needs a name", "Give one, like weir.yaml.")
    path = Path(path) if Path(path).suffix.lower() in (".yaml", ".yml") else Path(f"{path}.yaml")
    if source is None and case:
        raise InputError("a case needs a sheet", "Name it with --from.")
    if units and not case:
        raise InputError("only a case is started in other units", "Add --case.", name="units")
    if source is None:
        contents = {path: (files("calcsheet_templates") / "starter.yaml").read_bytes()}
    elif case:
        found = case_for(source, units=system_named(units))
        _check_sheet_is_at_hand(found, source)
        contents = {path: _as_yaml(found, _as_seen_from(path.parent, found, source)).encode()}
    else:
        contents = _copy(case_for(source), path)
    for name, data in contents.items():
        with suppress(OSError):  # A path that cannot be looked at has its own message when it is written.
            if name.exists() and (name == path or _differs(name, data)):
                raise InputError("this file exists", "Choose another name or folder.", where=Location(str(name)))
    contents[path] = _pointed_at_schema(contents[path])
    write_files(_schema_beside(path) | contents)
    return path


def case_file(
    target: PathName,
    inputs: Mapping[str, Any] | None = None,
    *,
    variant: str | int | None = None,
    project: Mapping[str, str] | None = None,
    find: str | None = None,
    until: str | None = None,
    between: Sequence[float | str] | None = None,
    units: str | None = None,
) -> str:
    """The text of a case file that gives what `calc` would. For a sheet of your own, it is to be saved beside it."""
    case = case_for(target, inputs, variant, project, goal_from(find, until, between), system_named(units))
    sheet = _as_seen_from(Path(case.sheet.where.file).parent, case, target)
    return _as_yaml(case, sheet, dated=bool((project or {}).get("date")))


def _pointed_at_schema(text: bytes) -> bytes:
    """A copy loses the line that it had, whose path was from another folder."""
    rest = re.sub(rb"\A# yaml-language-server:.*\n", b"", text)
    return f"# yaml-language-server: $schema={_SCHEMA_FILE}\n".encode() + rest


def _schema_beside(path: Path) -> dict[Path, bytes]:
    """An earlier release's schema is renewed. Any other file of that name is left as it is."""
    file, data = path.with_name(_SCHEMA_FILE), schema.schema_text().encode()
    with suppress(OSError):
        if not file.exists() or (_differs(file, data) and schema.TITLE.encode() in file.read_bytes()):
            return {file: data}
    return {}


def _differs(path: Path, data: bytes) -> bool:
    return not path.is_file() or path.read_bytes() != data


def _as_seen_from(folder: Path, case: Case, source: PathName) -> str:
    if _is_catalogues(case, source):
        return case.sheet.id
    return Path(os.path.relpath(case.sheet.where.file, folder)).as_posix()


def _is_catalogues(case: Case, source: PathName) -> bool:
    if book := source_of(source):
        from ..review.audit.record.catalogue_check import against_catalogue

        return case.sheet.id in sheet_paths() and not against_catalogue(book.returned, book.carried).finding
    return sheet_paths().get(case.sheet.id) == Path(case.sheet.where.file) or not is_file_name(str(source))


def _check_sheet_is_at_hand(case: Case, source: PathName) -> None:
    """A workbook knows its sheet by a bare name, which may now be that of another file, or of none."""
    if not workbook_of(source) or _is_catalogues(case, source):
        return
    with suppress(InputError):
        if read_text(Path(case.sheet.where.file)) == case.sheet.files[case.sheet.main]:
            return
    remedy = f"Run this in the folder that has its {case.sheet.where.file}, or build from the workbook itself."
    raise InputError(
        "a case must name a file, and its sheet is only in the workbook", remedy, where=Location(str(source))
    )


def _copy(case: Case, path: Path) -> dict[Path, bytes]:
    """The sheet, and whichever of its files are its own rather than the catalogue's."""
    sheet, folder = case.sheet, Path(case.sheet.where.file).parent
    contents = {path: sheet.files[sheet.main].encode()}
    for own in sheet.paths:
        if own.is_relative_to(folder.resolve()):
            contents[path.parent / own.relative_to(folder.resolve())] = own.read_bytes()
    return contents


def _as_yaml(case: Case, sheet: str, dated: bool = False) -> str:
    """A case as YAML. Inputs with no value yet are left blank, to be filled in."""
    inputs = case.as_typed()
    project = {key: text for key, text in asdict(case.title_block).items() if text and (dated or key != "date")}
    document: dict[str, Any] = {"format": 1, "sheet": sheet, "project": project or {"name": "", "author": ""}}
    if problem := case.sheet.files.get(PROBLEM_FILE):
        document["problem"] = problem
    if case.spare_rows is not None:
        document["spare_rows"] = case.spare_rows
    if goal := goal_of(case.sheet):
        document |= {key: value for key, value in json.loads(case.sheet.files[GOAL_FILE]).items() if value}
        # Left among the inputs, the target would overrule an edit of `until`.
        target = case.sheet.inputs.get(goal.target)
        if isinstance(target, Input) and inputs[goal.target] == str(target.default):
            del inputs[goal.target]
    return yaml.safe_dump(document | {"inputs": inputs}, allow_unicode=True, sort_keys=False, width=120)
