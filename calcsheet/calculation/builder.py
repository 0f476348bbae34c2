"""The cells, grids and outline of a calculation, while its steps are being lowered."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from .. import limits
from ..caution import Caution
from ..definition.sheet import Step, Variable
from ..errors import InputError, Location, TooLargeError, quoted
from ..expression.functions import FUNCTIONS
from ..expression.systems import System
from ..expression.tree import Binary, Call, Compare, Expr, Number, Range, Ref, rebuilt
from ..names import CellName
from ..phrase import Phrase
from .cells import Cell
from .frame import Frame
from .outline import Block, Column, Grid, Schedule, Table
from .tables.across_rows import bind_across_rows
from .tables.open_rows import require_named_row
from .tables.rows import Rows
from .tables.rows_in_use import where_used


class Builder:
    """A calculation in the making. `lowerings` has the function that lowers each kind of step."""

    def __init__(self, where: Location, lowerings: dict[type, Callable[[Any, "Builder", Frame], None]]) -> None:
        self.where, self._lowerings = where, lowerings
        self.cells: dict[str, Cell] = {}
        self.tables: dict[str, Rows] = {}
        self.grids: list[Grid] = []
        self.outline: list[Block] = []
        self.cautions: list[Caution] = []
        # The constant tables of inner sheets that are worked more than once: the name of each, and how it is shown.
        self.shared_tables: dict[object, tuple[CellName, Table]] = {}
        self.extended = False
        self.schedule: Schedule | None = None
        self.spare: Mapping[str, int] = {}  # the table inputs that have spare rows, and how many
        self.shown_in: System | None = None  # the units asked for, if not the sheet's own
        self._alike: dict[str, Sequence[str]] = {}
        self._conditions: dict[tuple[str, str], str] = {}
        self.shapes = self._terms = 0

    def afresh(self) -> "Builder":
        """An empty one, for working the sheet aside."""
        return Builder(self.where, self._lowerings)

    def lower(self, steps: Iterable[Step], frame: Frame) -> None:
        for step in steps:
            self._lowerings[type(step)](step, self, frame)

    def add(self, cell: Cell, frame: Frame | None = None) -> Ref:
        """Add a cell. With the `frame` of a row or a trial, it also gets a place in that grid."""
        self.make_room(1, cell.where)
        if cell.name in self.cells:
            raise InputError(f"two values would be named '{cell.name}'", "Change a row's id.", where=cell.where)
        self.cells[cell.name] = cell
        if frame and frame.made is not None:
            frame.made[frame.prefix + cell.name.own] = cell.name
        return Ref(cell.name)

    def add_like(self, cell: Cell, models: Sequence[str]) -> None:
        """Add a cell that is described as those of one column are. They may be yet to come."""
        self.add(cell)
        self._alike[cell.name] = models

    def finished_cells(self) -> dict[str, Cell]:
        for name, models in self._alike.items():
            if known := [self.cells[model] for model in models if model in self.cells]:
                model, words = known[0], tuple(dict.fromkeys(word for each in known for word in each.words))
                self.cells[name] = replace(
                    self.cells[name], type=model.type, unit=model.unit, symbol=model.symbol, label=model.label,
                    words=words, digits=model.digits, where=model.where,
                )  # fmt: skip
        return self.cells

    def at_row(self, frame: Frame, table: CellName, rows: Rows, at: int, made: dict[str, CellName]) -> Frame:
        """The frame of one row. If that may come and go, its steps apply only while it is in use."""
        inner = frame.at_row(table, rows, at, made)
        if rows.open:
            row = rows.open[at]
            inner.open, inner.when = frame.open or row, self._while_in_use(frame.when, row.used)
        return inner

    def _while_in_use(self, when: str, used: CellName) -> str:
        """The condition that holds while both `when` and the row's `used` do."""
        if when in ("", used):
            return used
        if (when, used) not in self._conditions:
            name = used.with_part(str(len(self.cells)))
            cell = replace(self.cells[used], name=name, expr=Ref(used), when=when)
            self._conditions[when, used] = self.add(cell).name
        return self._conditions[when, used]

    def define(self, variable: Variable, expr: Expr, frame: Frame, part: str = "", **changes: Any) -> Ref:
        """The cell of a variable; or, with a `part`, a working cell beside it. `expr` is already bound."""
        details: dict[str, Any] = {
            "role": "working" if part else frame.role,
            "type": variable.kind.type,
            "unit": variable.unit,
            "symbol": variable.symbol,
            "label": variable.label,
            "words": variable.kind.words or (),
            "source": variable.source,
        }
        name = frame.claim(variable.key)
        cell = Cell(
            name=name.with_part(part) if part else name,
            expr=expr,
            row=frame.row_id,
            when=frame.when,
            digits=variable.digits,
            where=variable.where,
            sides_unit=variable.sides_unit,
            open=frame.open,
            **details | changes,
        )
        if not part and not frame.trial:
            self.warn(variable.cautions, cell.name, frame.when)
        return self.add(cell, frame)

    def warn(self, cautions: Iterable[Caution], about: str, when: str = "") -> None:
        """Note cautions about a cell or a table. They hold while the cell `when` is true."""
        self.cautions += (replace(caution, about=about, when=when) for caution in cautions)

    def make_room(self, cells: int, where: Location) -> None:
        """Refuse to go on if so many more cells would be too many. Asking after one row or trial refuses sooner."""
        if len(self.cells) + cells > limits.CELLS:
            raise TooLargeError(
                f"the calculation needs more than {limits.CELLS} cells",
                "Use fewer rows, or fewer solves and tables inside them.",
                where=where,
            )

    def bind(self, expr: Expr, frame: Frame) -> Expr:
        """A sheet's formula, with each name turned into the cell or the column that it means here."""
        self.count(1)
        match expr:
            case Ref():
                key = CellName.of(expr.name)
                if key.is_column:
                    return self.column(key, frame)
                if self.spare and key.row and key.table and not frame.as_built:
                    require_named_row(self.rows_of(key.table, frame), key.row, self)
                return Ref(frame.name(key), _index_of(key))
            case Number():
                return expr
            case Call() if expr.function not in FUNCTIONS or FUNCTIONS[expr.function].takes_columns:
                return bind_across_rows(expr, self, frame)
            case Compare():
                return self._scaled(Compare(expr.op, self.bind(expr.left, frame), self.bind(expr.right, frame)))
        return rebuilt(expr, lambda child: self.bind(child, frame))

    def rows_of(self, table: CellName, frame: Frame) -> Rows:
        """The table that a key means here."""
        name = frame.name(table)
        if name not in self.tables:
            raise InputError(f"there is no table {quoted(name)}", "Check the row's id.", where=frame.sheet.where)
        return self.tables[name]

    def column(self, key: CellName, frame: Frame, counted: bool = True) -> Range:
        """The cells of a whole column. A caller that takes only some of them counts those itself."""
        place = key.in_table
        assert place is not None
        rows = self.rows_of(place.owner, frame)
        if key.place == place:
            return self.range(rows, key.own, counted)
        self.count(len(rows.ids))
        names = tuple(frame.name(key.moved(place, place.owner.in_row(id))) for id in rows.ids)
        first = self.cells.get(names[0]) if names else None
        if rows.open and first and first.expr is None:
            names = where_used(names, rows, self, frame)
        return Range(names, first.symbol if first else key.local)

    def range(self, rows: Rows, column: str, counted: bool = True) -> Range:
        if counted:
            self.count(len(rows.ids))
        names = rows.column(column)
        known = rows.owner(column).columns.get(column) or (self.cells.get(names[0]) if names else None)
        return Range(names, known.symbol if known else column)

    def count(self, terms: int) -> None:
        self._terms += terms
        if self._terms > limits.TERMS:
            raise TooLargeError(
                f"the calculation has too much arithmetic: over {limits.TERMS} terms",
                "Use fewer rows, and take a column's sum once, outside its table.",
                where=self.where,
            )

    def _scaled(self, comparison: Compare) -> Compare:
        """Against zero, a difference is judged by the size of its terms, so a nil margin is nil in every engine."""
        for side, other in ((comparison.left, comparison.right), (comparison.right, comparison.left)):
            if isinstance(other, Number) and other.si == 0:
                if isinstance(side, Ref) and side.name in self.cells:
                    side = self.cells[side.name].expr or side
                if isinstance(side, Binary) and side.op in "+-":
                    return replace(comparison, scale=side.right)
        return comparison

    def say(self, phrase: Phrase, frame: Frame) -> Phrase:
        if not phrase.names:
            return phrase
        keys = [(name, CellName.of(key)) for name, key in phrase.names]
        names = tuple((name, key.own if key.is_column else frame.name(key)) for name, key in keys)
        return Phrase(phrase.text, names)

    def heading(self, name: str) -> Column:
        cell = self.cells[name]
        return Column(cell.symbol, cell.label, cell.unit)


def _index_of(key: CellName) -> str:
    """What is printed below a symbol to say which row or inner sheet it is of."""
    sheet = key.place.owner.local if key.place and key.place.kind == "sheet" else ""
    return ",".join(filter(None, (key.row, sheet)))
