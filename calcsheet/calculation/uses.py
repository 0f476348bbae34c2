"""What a sheet makes use of: its values, columns and rows, and other sheets.

It is judged by what the sheet writes and not by its cells, so that a formula counts even while its condition does not
hold, or its table has no rows.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from functools import lru_cache

from ..definition.choices import choosers, chosen_from, columns_to_choose
from ..definition.scope import chosen_key, this_row
from ..definition.sheet import (
    AddedStep,
    CheckStep,
    Sheet,
    SheetStep,
    TableInput,
    Tabulate,
    Variable,
)
from ..definition.steps.lookup import Key, Lookup
from ..definition.steps.plot import PlotStep
from ..definition.steps.schedule import schedule_of
from ..definition.steps.sketch import SketchStep
from ..errors import Location
from ..expression.tree import Binary, Call, Number, Ref
from ..expression.units import Unit
from ..names import CellName
from ..phrase import Phrase


def uses_of(sheet: Sheet) -> "SheetUses":
    return _uses(_ByIdentity(sheet))


def is_read(sheet: Sheet, key: str) -> bool:
    """Whether the sheet's steps or prose use a single value or a column."""
    return key in uses_of(sheet).names


class SheetUses:
    """What a sheet's steps and prose make use of."""

    def __init__(self, sheet: Sheet) -> None:
        self.names: set[str] = set()  # single values, tables and columns
        self.covered: set[str] = set()  # tables of which a formula reads every row
        self.shown: set[str] = set()  # tables of which every row is printed, drawn or checked
        self.rows: dict[str, set[str]] = defaultdict(set)  # by table, the ids that are named
        self.ends: dict[str, set[int]] = defaultdict(set)  # by table, 0 for `first` and -1 for `last`
        self.bases: dict[str, CellName] = {}  # for a table that is worked again in a row, the one outside
        self.unknown = False  # a step of another package may consult any input
        self._inner: dict[CellName, tuple[SheetStep, SheetUses]] = {}  # by the step's key
        self._visited: set[tuple[int, bool]] = set()
        self._is_schedule = schedule_of(sheet) is not None
        tables = [spec for spec in (*sheet.inputs.values(), *sheet.data.values()) if isinstance(spec, TableInput)]
        self.names.update(spec.units_by[0] for table in tables for spec in table.columns.values() if spec.units_by)
        self.visit((sheet.steps, sheet.problem, sheet.assumptions, [table.note for table in tables]))
        for name in sheet.answers:
            self.note(name, showing=True)
        for spec in choosers(sheet.inputs, sheet.data):
            self.note_choice(spec.variable.key, chosen_from(spec, sheet.inputs, sheet.data))

    def inner_sheets(self) -> Iterator[tuple[SheetStep, "SheetUses"]]:
        """Each `sheet` step, those of its sheet too, with what that sheet uses."""
        for step, uses in self._inner.values():
            yield step, uses
            yield from uses.inner_sheets()

    def names_every_row(self, table: TableInput) -> bool:
        """Whether the formulas name the table's own rows one by one, and so would leave out one that is added."""
        return len(table.default) > 1 and all(record.id in self.rows.get(table.name, ()) for record in table.default)

    def note_inner(self, step: SheetStep) -> None:
        """Of a table that is passed on, only the rows that the inner sheet reads are read."""
        if step.key not in self._inner:
            self._inner[step.key] = step, SheetUses(step.sheet)
        inner = self._inner[step.key][1]
        for name, (table, columns) in step.tables.items():
            spec = step.sheet.inputs[name]
            assert isinstance(spec, TableInput)
            # A schedule has its sheet's own warnings.
            if self._is_schedule or inner.unknown or name in inner.covered or name not in inner.names or table.place:
                self.note(this_row(table).cell("id").column)
            else:
                self.rows[table] |= inner.rows[name]
                self.ends[table] |= inner.ends[name]
            is_shown = name in inner.shown and not inner.names_every_row(spec)
            for column in ("id", *columns):
                self.note(this_row(table).cell(column), is_shown)

    def note_choice(self, chooser: CellName, table: TableInput) -> None:
        """To read a column of a chosen row is to read the choice, and that column of its table."""
        self.note(this_row(table.name).cell("id").column)
        for column in columns_to_choose(table):
            if chosen_key(chooser, column.name).column in self.names:
                self.names.add(chooser.column)
                self.note(column.key.column)

    def note(self, key: str, showing: bool = False) -> None:
        name = CellName.of(key)
        while name.place and name.place.owner in self.bases:
            name = name.place._replace(owner=self.bases[name.place.owner]).cell(name)
        self.names.update((name.head, name.column))
        if name.row:
            self.rows[name.head].add(name.row)
        elif showing:
            self.shown.add(name.head)
        elif name.is_column:
            self.covered.add(name.head)

    def visit(self, item: object, showing: bool = False) -> None:
        match item:
            case Ref():
                self.note(item.name, showing)
            case Binary():
                # A sketch's shorthand puts the same tree in many formulas.
                if (id(item), showing) not in self._visited:
                    self._visited.add((id(item), showing))
                    self.visit(item.left, showing)
                    self.visit(item.right, showing)
            case None | str() | int() | Number() | Unit() | Variable() | Location():
                pass
            case tuple() | list():
                for part in item:
                    self.visit(part, showing)
            case Phrase():
                keys = dict(item.names)
                for name, quoted in item.mentions():
                    if quoted and name in keys:
                        self.note(keys[name], showing)
            case Call(function="first" | "last", arguments=(Ref(key),)):
                column = CellName.of(key)
                self.names.update((column.head, column))
                self.ends[column.head].add(0 if item.function == "first" else -1)
            case SheetStep():
                self.visit((*item.formulas.values(), item.note))
                self.note_inner(item)
            case _ if is_dataclass(item):
                self.note_rows(item)
                showing = showing or isinstance(item, PlotStep | SketchStep)
                for field in fields(item):
                    self.visit(getattr(item, field.name), showing)

    def note_rows(self, item: object) -> None:
        """What a step or a call reads besides the names in its formulas."""
        match item:
            case Call(function="previous" | "next" | "earlier", arguments=(Ref(key), *_)):
                self.covered.add(CellName.of(key).head)
            case Lookup():
                self.note(item.by.key.column)
                self.note(item.result.key.column)
            case Key():
                self.note(item.by.key.column)
            case Tabulate():
                if item.base:
                    self.bases[item.name] = item.base
                for variable in item.show:
                    self.note(variable.key.column, showing=variable.key not in item.totals)
            case CheckStep():
                self.shown.add(item.variable.key.head)
            case PlotStep():
                for curve in item.curves:
                    if curve.tag_column:
                        self.note(curve.tag_column, showing=True)
            case AddedStep():
                self.unknown = True


class _ByIdentity:
    """A sheet as the key of a cache, so that the cases of a batch share one look at it."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet

    def __hash__(self) -> int:
        return id(self.sheet)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _ByIdentity) and other.sheet is self.sheet


@lru_cache(maxsize=4)
def _uses(key: _ByIdentity) -> SheetUses:
    return SheetUses(key.sheet)
