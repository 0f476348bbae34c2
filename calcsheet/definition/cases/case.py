"""A case: a sheet, with a value for each of its inputs."""

from collections.abc import Collection, Mapping
from dataclasses import field, replace
from pathlib import Path
from typing import Any

from ... import limits
from ...caution import Caution
from ...errors import N_, InputError, Location, Message, nearest, quoted
from ...expression.systems import System
from ...expression.units import plain_characters
from ...files.document import Node, from_python
from ...files.folders import inside
from ...frozen import frozen
from ...names import CellName
from ..entries import among_rows, read_entry, read_records, records_among_rows
from ..keys.documents import TITLE_BLOCK
from ..reader import located
from ..sheet import Entry, Input, Record, Sheet, TableInput
from ..table_files.headings import names_in_sheet
from ..table_files.rows import as_rows, read_cells
from ..title_block import TitleBlock

Given = Mapping[str, Entry | tuple[Record, ...]]


@frozen
class Case:
    """A sheet with inputs. `typed` has those given in place of its defaults, unchecked; `name` names its files."""

    sheet: Sheet
    name: str
    typed: Mapping[str, Node] = field(default_factory=dict)
    title_block: TitleBlock = field(default_factory=TitleBlock)
    cautions: tuple[Caution, ...] = ()  # about the file that it was read from
    spare_rows: int | None = None  # under each table input of its workbook, in place of the sheet's number
    shown_in: System | None = None  # the units asked for, in which a solve's trial values are to be round
    is_sheet_alone: bool = False  # it was opened as a sheet, and not from a file that stores inputs

    def with_inputs(self, inputs: Mapping[str, Any], where: Location, folder: Path | None = None) -> "Case":
        """The case with these inputs changed; `pipes.AB.d` changes one cell of a table.

        A table may be named by a file only if `folder` says where to look, and only under that folder.
        """
        typed = dict(self.typed)
        for key, value in cells_last(inputs):
            node = from_python(value, where, key)
            cell = input_name(key)
            name = cell.head
            spec = self.sheet.inputs.get(name)
            if spec is None:
                remedy = nearest(name, self.sheet.inputs)
                raise InputError(
                    Message(N_("'{sheet}' has no input {name}"), sheet=self.sheet.id, name=quoted(name)),
                    remedy,
                    where=node.where,
                )
            if cell.place:
                node = _with_cell(spec, typed.get(name), cell, node)
            elif isinstance(spec, TableInput) and isinstance(node.value, str) and node.text:
                if folder is None:
                    raise node.error(N_("this input is a table"), N_("Give it a list of rows."))
                with located(node, name):
                    cells = read_cells(inside(folder, node.text), spec.columns)
                    node = as_rows(cells, spec.columns, name, spec.key, names_in_sheet(self.sheet))
            typed[name] = node
        return replace(self, typed=typed)

    def with_spare_rows(self, settings: Node) -> "Case":
        """The case with the number that is given under `spare_rows`."""
        return replace(self, spare_rows=settings.count("spare_rows", 0, limits.SPARE_ROWS))

    def given(self, without: Collection[str] = ()) -> Given:
        """Every input's value, checked."""
        given: dict[str, Entry | tuple[Record, ...]] = {}
        for name, spec in self.sheet.inputs.items():
            if name in without:
                continue
            if isinstance(spec, TableInput):
                choices = {key: entry.value for key, entry in given.items() if isinstance(entry, Entry)}
                given[name] = self._table(spec, choices)
            elif name in self.typed or spec.default is None:
                given[name] = read_entry(spec, self.typed.get(name) or Node("", spec.variable.where), name)
            else:
                given[name] = spec.default
        for name, value in given.items():
            spec = self.sheet.inputs[name]
            if isinstance(spec, Input) and isinstance(value, Entry):
                given[name] = among_rows(spec, value, given, name)
            elif isinstance(spec, TableInput) and isinstance(value, tuple):
                given[name] = records_among_rows(spec, value, given)
        return given

    def as_typed(self) -> dict[str, str | list[dict[str, str]]]:
        """Every input as a case file would give it. In a sheet alone, one with no default is blank."""
        values = self.given() if self.typed else {name: spec.default for name, spec in self.sheet.inputs.items()}
        # Plain strings, since YAML cannot write a CellName.
        return {str(name): "" if value is None else as_text(value) for name, value in values.items()}

    def _table(self, table: TableInput, choices: Mapping[str, object]) -> tuple[Record, ...]:
        if table.name in self.typed:
            return read_records(table, self.typed[table.name], choices)
        if table.default and not any(column.units_by for column in table.columns.values()):
            return table.default
        return read_records(table, from_python(as_text(table.default), table.where, table.name), choices)


def input_name(text: str) -> CellName:
    """An input or a table's cell as it was typed, spelled as the calculation has it."""
    name = CellName.of(text.strip())
    head = CellName(plain_characters(name.head))
    return name.place._replace(owner=head).cell(name.local) if name.place else head


def cells_last(inputs: Mapping[str, Any]) -> list[tuple[str, Any]]:
    """The inputs in the order in which to apply them, since a whole table would undo a change to one of its cells."""
    return sorted(inputs.items(), key=lambda item: "." in item[0])


def _with_cell(spec: Input | TableInput, typed: Node | None, cell: CellName, value: Node) -> Node:
    if not isinstance(spec, TableInput):
        raise value.error(N_("this input is not a table"), N_("Leave out what follows the dot."))
    id, column = cell.row, cell.local
    table = typed or from_python(as_text(spec.default), spec.where, spec.name)
    ids = [row.get("id").text or str(position) for position, row in enumerate(table.items, 1)]
    if id not in ids:
        raise value.error(
            Message(N_("the table has no row {id}"), id=quoted(id)),
            Message(N_("{nearest} Write table.row.column."), nearest=nearest(id, ids)),
        )
    rows = [
        replace(row, value={**row.entries, column: value}) if row_id == id else row
        for row_id, row in zip(ids, table.items, strict=True)
    ]
    return replace(table, value=rows)


def as_text(value: Entry | tuple[Record, ...]) -> str | list[dict[str, str]]:
    """An input as a case file gives it, exactly."""
    if isinstance(value, Entry):
        return str(value)
    return [{"id": record.id, **{str(name): str(entry) for name, entry in record.entries.items()}} for record in value]


def read_title_block(node: Node, base: TitleBlock) -> TitleBlock:
    """The `base` title block with the node's fields put over it."""
    node.only(*TITLE_BLOCK)
    return replace(base, **{key: entry.text for key, entry in node.entries.items()})
