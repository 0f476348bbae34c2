"""A target, with the variant, inputs and title block that the caller adds, as one case."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import UTC, date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..caution import Caution
from ..definition.cases.case import Case, cells_last, read_title_block
from ..definition.cases.target import open_case, with_goal
from ..definition.cases.us_defaults import has_no_unit, metric_values
from ..definition.catalogue import shared_file
from ..definition.sheet import Sheet
from ..definition.sources import places
from ..errors import N_, InputError, Location, Message, quoted
from ..expression.systems import System
from ..files.document import Node, from_python
from ..files.folders import inside
from .options import PathName
from .workbooks import source_of

if TYPE_CHECKING:
    from ..definition.cases.case_tables import CaseRow

_NO_UNIT = N_(
    "No unit is given for {names}, so the sheet's metric unit is taken, and its metric defaults too. "
    "Write the unit after the number."
)
_NO_SUCH = {"variant": N_("there is no variant {id}"), "case": N_("there is no case {id}")}


def case_for(
    target: PathName,
    inputs: Mapping[str, Any] | None = None,
    variant: str | int | None = None,
    project: Mapping[str, str] | None = None,
    goal: Node | None = None,
    units: System | None = None,
) -> Case:
    source = source_of(target)
    case = source.case() if source else open_case(target if isinstance(target, str) else Path(target))
    if goal is not None:
        case = with_goal(case, goal)
    if variant is not None:
        case = with_row(case, pick(variants_of(case.sheet), str(variant), "variant"))
    if units == "us" and case.is_sheet_alone and variant is None:
        case = _on_us_defaults(case, inputs or {})
    else:
        case = with_typed(case, inputs or {})
    block = read_title_block(from_python(project or {}, Location(), "project"), case.title_block)
    return replace(case, title_block=replace(block, date=block.date or today()))


def _on_us_defaults(case: Case, inputs: Mapping[str, Any]) -> Case:
    """The sheet's US defaults under these inputs, unless one is metric: a metric job is only shown in other units."""
    specs = case.sheet.inputs
    defaults = {name: spec.us_default for name, spec in specs.items() if spec.us_default}
    if not defaults:
        return with_typed(case, inputs)
    us_case = with_typed(replace(case, typed=defaults), inputs)
    us_case.given()  # Bad input is refused under its own name.
    metric = [found for name, node in us_case.typed.items() for found in metric_values(specs[name], node)]
    if not metric:
        return us_case
    bare = ", ".join(dict.fromkeys(name for name, node in metric if has_no_unit(node)))
    cautions = [Caution.of(_NO_UNIT, names=bare)] if bare else []
    return replace(with_typed(case, inputs), cautions=(*case.cautions, *cautions))


def goal_from(find: str | None, until: str | None, between: Sequence[float | str] | None) -> Node | None:
    """A goal as a case file would give it, if the caller asks for one."""
    if not (find or until or between):
        return None
    return from_python({"find": find, "until": until, "between": between or None}, Location())


def with_spare_count(case: Case, count: int | None) -> Case:
    return case if count is None else case.with_spare_rows(from_python({"spare_rows": count}, Location()))


def with_typed(case: Case, inputs: Mapping[str, Any]) -> Case:
    for name, value in cells_last(inputs):
        # The caller may name a table's file anywhere; a case file may not.
        path = Path(value) if isinstance(value, os.PathLike) or _is_table_file(case, name, value) else None
        case = case.with_inputs({name: path.name if path else value}, Location(), path and path.parent)
    return case


def _is_table_file(case: Case, name: str, value: object) -> bool:
    return isinstance(value, str) and bool(value.strip()) and hasattr(case.sheet.inputs.get(name), "columns")


def today() -> str:
    """The date of a build; SOURCE_DATE_EPOCH fixes it, as for other reproducible builds."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    try:
        return (datetime.fromtimestamp(int(epoch), UTC).date() if epoch else date.today()).isoformat()
    except (ValueError, OverflowError, OSError):
        remedy = "Give the seconds since 1970, or unset it."
        raise InputError(f"{quoted(epoch)} is not a date", remedy, name="SOURCE_DATE_EPOCH") from None


def variants_of(sheet: Sheet) -> "list[CaseRow]":
    from ..definition.cases.case_tables import read_case_table

    if not sheet.variants:
        raise InputError(
            Message(N_("'{sheet}' has no assigned variants"), sheet=sheet.id),
            N_("Give its inputs as NAME=VALUE."),
            name="variant",
        )
    folder = Path(sheet.where.file).parent
    own = (inside(folder, name) for name in places("variants", sheet.variants))
    path = next((path for path in own if path.is_file()), None) or shared_file("variants", sheet.variants)
    return read_case_table(path or folder / sheet.variants, sheet)


def pick(rows: "list[CaseRow]", id: str, name: str) -> "CaseRow":
    for row in rows:
        if row.id == id.strip():
            return row
    known = (
        Message(N_("The table runs from {first} to {last}."), first=quoted(rows[0].id), last=quoted(rows[-1].id))
        if rows
        else "The table is empty."
    )
    raise InputError(Message(_NO_SUCH[name], id=quoted(id)), known)


def with_row(case: Case, row: "CaseRow") -> Case:
    if row.error:
        raise row.error
    named = replace(case, name=f"{case.name}-{row.id}", title_block=replace(case.title_block, variant=row.id))
    return named.with_inputs(row.inputs, row.where)
