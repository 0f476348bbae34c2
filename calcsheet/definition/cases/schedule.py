"""Several cases of one sheet as the one case of a schedule, and back."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...errors import InputError
from ...files.document import Node
from ..load import sheet_as_schedule
from ..sheet import Input
from ..steps.schedule import schedule_of
from .case import Case
from .case_tables import CaseRow, case_inputs


def as_schedule(base: Case, rows: Sequence[CaseRow]) -> Case:
    """An input that cannot have a column is shared, if all the rows agree on it."""
    specs = case_inputs(base.sheet)
    columns = []
    for name, first in rows[0].inputs.items():
        spec = base.sheet.inputs.get(name)
        can_vary = isinstance(spec, Input) and not spec.domain.fixed
        if can_vary or _differ([row.inputs[name].text for row in rows], specs[name]):
            columns.append(str(name))
        else:
            base = base.with_inputs({name: first}, first.where)
    if not columns:
        raise InputError("the table has no input that a row of a schedule can vary", "Add a column.", name="live")
    sheet = sheet_as_schedule(base.sheet, columns)
    step = schedule_of(sheet)
    assert step
    table = step.table.name
    lines = [
        Node({"id": Node(row.id, row.where, "id"), **{name: row.inputs[name] for name in columns}}, row.where, table)
        for row in rows
    ]
    typed = {name: node for name, node in base.typed.items() if name not in columns}
    return replace(base, sheet=sheet, typed={**typed, table: Node(lines, rows[0].where, table)})


def _differ(texts: Sequence[str], spec: Input) -> bool:
    """A choice is the same in any case of letters, but mL is not ML."""
    is_choice = spec.variable.kind.type == "text" and spec.domain.choices
    return len({text.casefold() if is_choice else text for text in texts}) > 1


def cases_of(schedule: Case) -> Iterator[tuple[str, Case]]:
    """Each row's id, and the row as a case of the sheet itself."""
    step = schedule_of(schedule.sheet)
    assert step
    records = schedule.given()[step.table.name]
    assert isinstance(records, tuple)
    common = {name: node for name, node in schedule.typed.items() if name != step.table.name}
    for record in records:
        own = {name: Node(str(entry), entry.where, name) for name, entry in record.entries.items()}
        yield record.id, Case(step.case.sheet, schedule.name, common | own)
