"""Inputs and data tables as cells."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ..definition.entries import chosen_columns
from ..definition.sheet import Entry, Input, Record, TableInput
from ..errors import InputError
from ..expression.units import Unit
from ..names import CellName
from ..phrase import SILENT
from .builder import Builder
from .cells import Cell, Role
from .frame import Frame
from .outline import Column, Table
from .steps.table import add_rows
from .tables.chosen_rows import lower_chosen_rows
from .tables.open_rows import open_rows, start_open_table
from .tables.rows import DATA_TAB, TABLES_TAB, Rows
from .uses import uses_of


def lower_given(builder: Builder, frame: Frame) -> tuple[tuple[str, ...], tuple[Table, ...]]:
    """Add the cells of the inputs and data. Returns the names of the single inputs, and the input tables."""
    names = []
    tables = []
    for name, spec in frame.sheet.inputs.items():
        value = frame.given[name]
        if isinstance(spec, Input) and isinstance(value, Entry):
            names.append(builder.add(constant_cell(CellName(name), "input", spec, value, value.unit)).name)
            builder.warn((*spec.variable.cautions, *value.cautions), names[-1])
        elif isinstance(spec, TableInput) and isinstance(value, tuple):
            tables.append(constant_table(CellName(name), "input", spec, value, builder, frame))
    for name, table in frame.sheet.data.items():
        constant_table(CellName(name), "data", table, table.default, builder, frame)
    frame.blocks += lower_chosen_rows(builder, frame)
    return tuple(names), tuple(tables)


def constant_cell(name: CellName, role: Role, spec: Input, entry: Entry, unit: Unit, row: str = "") -> Cell:
    v = spec.variable
    return Cell(
        name, role, None, entry.si, v.kind.type, unit, v.symbol, v.label, row,
        words=v.kind.words or (), domain=spec.domain, digits=v.digits, source=v.source, where=entry.where,
    )  # fmt: skip


def constant_table(
    name: CellName, role: Role, table: TableInput, records: tuple[Record, ...], builder: Builder, frame: Frame
) -> Table:
    """Add the cells of a table that is given. Returns it as it is shown."""
    ids = [record.id for record in records]
    # In a workbook, a dash is a blank.
    spare = builder.spare.get(name, 0) if role == "input" and "—" not in ids else 0
    opened = open_rows(name, ids, spare) if spare else ()
    ids += [row.id for row in opened if row.spare]
    words = set(table.words)
    labels = [id if id in words else "" for id in ids]
    note = builder.say(table.note, frame) if frame.inside is None else SILENT
    rows = Rows(name, table.label, table.key, ids, labels, TABLES_TAB if role == "input" else DATA_TAB)
    rows.note, rows.source, rows.open = note, table.source, opened
    if opened:
        start_open_table(rows, table, builder)
    else:
        add_rows(builder, rows)
    choices = {key: entry.value for key, entry in frame.given.items() if isinstance(entry, Entry)}
    for column, spec in chosen_columns(table, choices).items():
        # A column is shown in one unit: the first that was typed in it.
        entries = [record.entries[column] for record in records]
        unit = next((entry.unit for entry in entries if entry.value), spec.variable.unit)
        rows.columns[column] = Column(spec.variable.symbol, spec.variable.label, unit)
        builder.warn(spec.variable.cautions, name)
        for at, entry in enumerate([*entries, *[Entry(None, unit, table.where)] * spare]):
            cell = constant_cell(rows.cell(at, column), role, spec, entry, unit, ids[at])
            builder.add(replace(cell, when=opened[at].used, open=opened[at]) if opened else cell)
            builder.warn(entry.cautions, rows.cell(at, column))
    lines = tuple(rows.line(at, (rows.cell(at, c) for c in table.columns)) for at in range(len(ids)))
    columns = tuple(rows.columns[column] for column in table.columns)
    return Table(table.label, columns, lines, table.key, note, source=table.source, name=name)


def one_currency(frame: Frame) -> str:
    """The calculation's currency. Amounts are never converted, so a mixture is refused."""
    uses: dict[str, list[str]] = {currency: ["the sheet's formulas"] for currency in sorted(frame.sheet.currencies)}
    amounts = [*_entries(frame.given), *_entries({n: t.default for n, t in frame.sheet.data.items()})]
    # What an inner sheet's inputs and formulas have is among the outer one's currencies already.
    for step, _ in uses_of(frame.sheet).inner_sheets():
        amounts += _entries({f"{step.key.local}.{n}": t.default for n, t in step.sheet.data.items()})
    for name, entry in amounts:
        if entry.unit.currency and entry.value:
            uses.setdefault(entry.unit.currency, []).append(name)
    if len(uses) > 1:
        listed = "; ".join(f"{currency} in {', '.join(names[:8])}" for currency, names in uses.items())
        raise InputError(
            f"currencies are mixed: {listed}", "Give every amount in one currency.", where=frame.sheet.where
        )
    return next(iter(uses), "") or next((entry.unit.currency for _, entry in amounts if entry.unit.currency), "")


def _entries(given: Mapping[str, Entry | tuple[Record, ...]]) -> Iterator[tuple[str, Entry]]:
    for name, value in given.items():
        if isinstance(value, Entry):
            yield name, value
        else:
            yield from (
                (CellName(name).in_row(r.id).cell(column), entry) for r in value for column, entry in r.entries.items()
            )
