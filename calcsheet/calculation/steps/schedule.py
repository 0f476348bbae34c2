"""A schedule: a `sheet` step in the rows of a `table` step, with a note of which cells are each case's."""

from dataclasses import replace

from ...definition.sheet import Entry, Record
from ...definition.steps.schedule import INNER, ScheduleStep
from ...names import CellName
from ..builder import Builder
from ..cells import with_index
from ..frame import Frame
from ..outline import Column, Schedule
from ..unread import unread
from .table import lower_table


def lower_schedule(step: ScheduleStep, builder: Builder, frame: Frame) -> None:
    case = replace(step.case, constants={name: frame.given[name] for name in step.fixed})
    lower_table(replace(step.table, steps=(case,)), builder, frame)
    table = step.table.name
    answers = tuple(builder.column(answer.key.column, frame).names for answer in step.answers)
    headings = tuple(
        _heading(answer.key, builder.heading(names[0])) for answer, names in zip(step.answers, answers, strict=True)
    )
    schedule = builder.schedule = Schedule(table, INNER, headings, answers)
    # A row has only the one sheet, so its labels need not name it.
    for name, cell in builder.cells.items():
        if id := schedule.case_of(cell.name, cell.when):
            builder.cells[name] = replace(cell, row=cell.row.replace(f"{id}, {INNER}", id, 1))
    records = frame.given[table]
    assert isinstance(records, tuple)
    given: dict[str, Entry | tuple[Record, ...]] = {**frame.given, **records[0].entries}
    builder.cautions += unread(case.sheet, given)


def _heading(key: CellName, column: Column) -> Column:
    """An answer that is one row of the sheet's own table says which."""
    row = key.place.id if key.place else ""
    return replace(column, symbol=with_index(column.symbol, row)) if row and column.symbol else column
