"""Inputs with `choices: TABLE`: the row that each names is found in one cell, and its columns are read in others."""

from dataclasses import replace
from decimal import Decimal

from ...definition.choices import choosers, chosen_from, columns_to_choose
from ...definition.scope import chosen_key
from ...definition.sheet import Input, Sheet, Variable
from ...definition.steps.let import variables_of
from ...expression.tree import BLANK, Branch, Cases, Compare, Expr, Ref, call, choose
from ...names import CellName
from ...phrase import N_, Phrase
from ..builder import Builder
from ..cells import with_index
from ..frame import Frame
from ..outline import Block, Equation, Paragraph, Table
from ..uses import is_read
from .open_rows import title_of

FROM_ROW = N_("From the table “{table}”, row {row}.")
_FROM_TABLE = N_("From the table “{table}”.")
_NO_ROW = N_("the table “{table}” has no row {row}")
_MOST_DIGITS = 7


def lower_chosen_rows(builder: Builder, frame: Frame) -> list[Block]:
    """Add the cells of every chosen row of the frame's sheet. Returns the blocks that state those which it uses."""
    blocks: list[Block] = []
    for spec in choosers(frame.sheet.inputs, frame.sheet.data):
        choice = _Choice(spec, builder, frame)
        table = spec.variable.key.table
        blocks += choice.in_rows(table) if table else choice.alone()
    return blocks


class _Choice:
    """One input or column that names a row, and the table that has the row."""

    def __init__(self, spec: Input, builder: Builder, frame: Frame) -> None:
        self.spec, self.builder, self.frame = spec, builder, frame
        self.table = chosen_from(spec, frame.sheet.inputs, frame.sheet.data)
        self.rows = builder.rows_of(CellName(self.table.name), frame)
        self.title = title_of(self.rows, builder)
        self.columns = {column.name: self._described(column) for column in columns_to_choose(self.table)}
        self.used = [column for column in self.columns.values() if is_read(frame.sheet, column.key.column)]

    def alone(self) -> list[Block]:
        frame = self.frame
        id = self._lower(frame)
        if not self.used:
            return []
        source = Paragraph(Phrase(FROM_ROW, (("table", self.title), ("row", id))), frame.when)
        return [source, *(Equation(frame.name(column.key), worked=False, when=frame.when) for column in self.used)]

    def in_rows(self, table: CellName) -> list[Block]:
        builder, rows = self.builder, self.builder.rows_of(table, self.frame)
        made: list[dict[str, CellName]] = [{} for _ in rows.ids]
        for at, cells in enumerate(made):
            self._lower(builder.at_row(self.frame, table, rows, at, cells))
        rows.add_columns(made, builder.heading)
        if not self.used or not rows.ids:
            return []
        shown = [self.spec.variable.name, *(column.name for column in self.used)]
        lines = (rows.line(at, (rows.cell(at, c) for c in shown)) for at in range(len(rows.ids)))
        headings = tuple(builder.heading(rows.cell(0, column)) for column in shown)
        note = Phrase(_FROM_TABLE, (("table", self.title),))
        return [
            Table(rows.title, headings, tuple(lines), rows.key, note, source=self.table.source, when=self.frame.when)
        ]

    def _lower(self, frame: Frame) -> CellName:
        """Add the cells of one choice. Returns the cell of its id."""
        builder, rows, key = self.builder, self.rows, self.spec.variable.key
        id = frame.name(key)
        self._offer_rows(id)

        def if_given(expr: Expr) -> Expr:
            return choose(call("given_text", Ref(id)), expr, BLANK) if self.spec.domain.optional else expr

        position = Variable(key.with_part("row"), label=N_("Row of the table"), where=builder.cells[id].where)
        ids = builder.range(rows, "id")
        search = call("row_of", ids, Ref(id))
        # Excel reads * and ? in a typed id as a pattern, which would find some other row.
        found = if_given(Cases((Branch(Compare("=", call("at", ids, search), Ref(id)), search),)))
        failure = Phrase(_NO_ROW, (("table", self.title), ("row", id)))
        row = builder.define(position, found, frame, role="working", failure=failure)
        for name, column in self.columns.items():
            builder.define(column, if_given(call("at", builder.range(rows, name), row)), frame)
        return id

    def _offer_rows(self, id: CellName) -> None:
        """Make the rows of this case the choices of the cell. Only ids that are the sheet's words are translated."""
        cell, ids = self.builder.cells[id], tuple(self.rows.ids[: self.rows.built])
        domain = cell.domain and replace(cell.domain, choices=() if self.rows.open else ids)
        self.builder.cells[id] = replace(cell, domain=domain, words=ids if any(self.rows.labels) else ())

    def _described(self, column: Variable) -> Variable:
        """A column as it is printed for the chosen row: in the table's unit, and with all the table's digits."""
        chooser, unit = self.spec.variable, self.rows.headings()[column.name].unit
        values = (self.builder.cells[name].constant for name in self.rows.column(column.name))
        typed = (Decimal(f"{unit.from_si(x):.{_MOST_DIGITS}g}").normalize() for x in values if isinstance(x, float))
        digits = max((len(number.as_tuple().digits) for number in typed), default=0)
        symbol = column.symbol
        if _symbols(self.frame.sheet).count(symbol) > 1:
            symbol = with_index(symbol, chooser.name)
        return replace(
            column, key=chosen_key(chooser.key, column.name), unit=unit, symbol=symbol,
            digits=max(digits, column.digits), source=column.source or self.table.source, cautions=(),
        )  # fmt: skip


def _symbols(sheet: Sheet) -> list[str]:
    """Those of the sheet's single values, and of the columns of each chosen row."""
    tables = (chosen_from(spec, sheet.inputs, sheet.data) for spec in choosers(sheet.inputs, sheet.data))
    variables = [
        *(spec.variable for spec in sheet.inputs.values() if isinstance(spec, Input)),
        *variables_of(sheet.steps),
        *(column for table in tables for column in columns_to_choose(table)),
    ]
    return [variable.symbol for variable in variables]
