"""Warnings of inputs, columns and rows that nothing reads."""

from collections.abc import Iterator
from dataclasses import replace

from ..caution import Caution
from ..definition.cases.case import Given
from ..definition.sheet import (
    Entry,
    Input,
    Record,
    Sheet,
    SheetStep,
    TableInput,
)
from ..errors import Location
from ..phrase import N_
from .uses import SheetUses, uses_of

_INPUT = N_("Nothing reads the input {name}, so it changes no result. Use it in a step, or remove it.")
_ROW = N_(
    "Nothing reads the row {row} of {table}, so it changes no result. "
    "Name it in a formula, use a whole column, or remove the row."
)
_ADDED_ROW = N_(
    "The formulas name the rows of {table} one by one, and leave out the row {row}. "
    "Name it too, use a whole column, or remove the row."
)


def unread(sheet: Sheet, given: Given) -> Iterator[Caution]:
    """A warning for each input, column or row of this case that the sheet makes no use of."""
    uses = uses_of(sheet)
    for step, inner in uses.inner_sheets():
        yield from _of_inner_sheet(step, inner)
    if uses.unknown:
        return
    for name, spec in sheet.inputs.items():
        value = given[name]
        if isinstance(spec, Input) and isinstance(value, Entry):
            if name not in uses.names and _matters(spec, value):
                yield _caution(_INPUT, name, value.where, name=name)
        elif isinstance(spec, TableInput) and isinstance(value, tuple) and value:
            yield from _of_table(spec, value, uses)


def _of_inner_sheet(step: SheetStep, uses: SheetUses) -> Iterator[Caution]:
    """The rows that are listed for it under `with`, and that it leaves out."""
    for name, spec in step.sheet.inputs.items():
        records = step.constants.get(name)
        if isinstance(spec, TableInput) and isinstance(records, tuple) and name in uses.names and not uses.unknown:
            yield from _of_rows(spec, records, uses, f"{step.key.local}.{name}")


def _of_table(table: TableInput, records: tuple[Record, ...], uses: SheetUses) -> Iterator[Caution]:
    name = table.name
    columns = [
        column
        for column, spec in table.columns.items()
        if f"{name}.{column}" not in uses.names and any(_matters(spec, record.entries[column]) for record in records)
    ]
    if name not in uses.names:
        if columns:
            yield _caution(_INPUT, name, table.where, name=name)
        return
    for column in columns:
        yield _caution(_INPUT, name, table.columns[column].variable.where, name=f"{name}.{column}")
    yield from _of_rows(table, records, uses, name)


def _of_rows(table: TableInput, records: tuple[Record, ...], uses: SheetUses, called: str) -> Iterator[Caution]:
    name = table.name
    if not records or name in uses.covered or (name in uses.shown and not uses.names_every_row(table)):
        return
    read = {*uses.rows.get(name, ()), *(records[end].id for end in uses.ends.get(name, ()))}
    text = _ADDED_ROW if name in uses.shown else _ROW
    for record in records:
        if record.id not in read:
            yield _caution(text, called, record.where, table=called, row=record.id)


def _matters(spec: Input, entry: Entry) -> bool:
    """Free text may be a title or a remark, which is there only to be read by people."""
    return entry.value is not None and (
        spec.variable.kind.type != "text" or bool(spec.domain.choices or spec.domain.table)
    )


def _caution(text: str, about: str, where: Location, **fills: str) -> Caution:
    return replace(Caution.of(text, **fills), about=about, where=where)
