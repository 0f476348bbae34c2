"""Binding the calls that reach across a table's rows. `definition/formulas/row_formulas.py` lists them."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ...errors import InputError
from ...expression.evaluate import Evaluator, UndefinedError, Value
from ...expression.functions import FUNCTIONS, MANY
from ...expression.tree import (
    BLANK,
    Blank,
    Branch,
    Call,
    Cases,
    Expr,
    Number,
    Range,
    Ref,
    call,
    choose,
    names_in,
    rebuilt,
    walk,
)
from ...expression.units import PLAIN
from ...names import CellName
from ...phrase import N_, Phrase
from ..cells import Cell
from ..frame import Frame
from ..outline import Column, Grid, Row
from .joined_rows import Join, rows_with, sides_of
from .paired_columns import Pairs
from .rows import Rows
from .rows_in_use import end_of, neighbour

if TYPE_CHECKING:
    from ..builder import Builder

_NO_SUCH_ROW = N_("no row above this one has the id {id}")


def bind_across_rows(node: Call, builder: "Builder", frame: Frame) -> Expr:
    name, first = node.function, node.arguments[0]
    if name in FUNCTIONS:
        return (_of_pairs if FUNCTIONS[name].of_pairs else _of_columns)(node, builder, frame)
    if name == "each":
        raise InputError("it reads a column that is defined further on", "Move this step below that one.")
    assert isinstance(first, Ref)
    key = CellName.of(first.name)
    assert key.table is not None
    if name in ("first", "last"):
        column, rows = builder.column(key, frame), builder.rows_of(key.table, frame)
        if rows.open and not frame.as_built:
            return end_of(column, rows, name, builder)
        if not (names := column.names[: rows.built]):
            return BLANK
        cell = CellName.of(names[0 if name == "first" else -1])
        return Ref(cell, cell.row)
    rows, at = frame.at[key.table]
    if name == "earlier":
        return _earlier(node, key, builder, frame)
    other, index = (at - 1, "k−1") if name == "previous" else (at + 1, "k+1")
    if rows.open and not frame.as_built and 0 <= other < len(rows.ids):
        otherwise = builder.bind(node.arguments[1], frame) if len(node.arguments) > 1 else None
        return Ref(neighbour(key, other - at, otherwise, builder, frame), index)
    if 0 <= other < rows.built:
        assert key.in_table is not None
        return Ref(frame.name(key.moved(key.in_table, key.table.in_row(rows.ids[other]))), index)
    return builder.bind(node.arguments[1], frame) if len(node.arguments) > 1 else BLANK


def _earlier(node: Call, key: CellName, builder: "Builder", frame: Frame) -> Ref:
    """Only the rows above are searched, so the workbook follows a retyped id with no circular reference."""
    assert key.table is not None
    rows, at = frame.at[key.table]
    id, unit, start = (builder.bind(argument, frame) for argument in node.arguments[1:])
    assert isinstance(unit, Number)
    above = Range(builder.column(key.column, frame).names[:at]), Range(rows.column("id")[:at])
    branches = [Branch(call("not", call("given_text", id)), start)]
    if at:
        branches.append(Branch(None, call("at", above[0], call("row_of", above[1], id))))
    own = frame.name(key)
    known = builder.cells.get(own) or builder.cells.get(above[0].names[0] if at else "")
    cell = Cell(
        own.with_part(f"earlier{len(builder.cells)}"), "working",
        Cases(tuple(branches)), unit=unit.unit, symbol=known.symbol if known else key.local, row=frame.row_id,
        when=frame.when, where=frame.sheet.where,
        failure=Phrase(_NO_SUCH_ROW, (("id", id.name),)) if isinstance(id, Ref) else Phrase(),
    )  # fmt: skip
    return Ref(builder.add(cell).name, builder.cells[id.name].symbol if isinstance(id, Ref) else "")


def _of_pairs(node: Call, builder: "Builder", frame: Frame) -> Expr:
    """A fit or an integral. A `where` on either column leaves the row out of both."""
    formulas = [each for each in node.arguments if isinstance(each, Call)]
    if any(each.function != "over" for each in formulas):
        raise InputError(f"{node.function} needs columns that are defined above it", "Move this step down.")
    conditions = [each.arguments[1] for each in formulas if not isinstance(each.arguments[1], Blank)]
    condition = call("and", *conditions) if len(conditions) == 2 else next(iter(conditions), BLANK)
    columns, tables = [], []
    for argument in node.arguments:
        if isinstance(argument, Call):
            over = _Over(call("over", argument.arguments[0], condition, argument.arguments[2]), builder, frame)
            tables.append(over.rows)
            if tables[0] is over.rows and len({CellName.of(name).table for name in over.columns}) == 1:
                columns.append((over.as_column(), over.unit))
        else:
            assert isinstance(argument, Ref)
            key = CellName.of(argument.name)
            assert key.table is not None
            tables.append(builder.rows_of(key.table, frame))
            column = builder.column(key, frame)
            columns.append((column, builder.cells[column.names[0]].unit if column.names else PLAIN))
    if len(columns) < 2 or tables[0] is not tables[1]:
        remedy = "Use the columns of one table, or a lookup."
        raise InputError(f"{node.function} pairs the rows of different tables", remedy, where=frame.sheet.where)
    return Pairs(columns[0], columns[1], tables[0], builder, frame).formula(node.function)


def _of_columns(node: Call, builder: "Builder", frame: Frame) -> Expr:
    """A call of sum, max or the like. Rows that are chosen when it is built become arguments of their own."""
    function, arguments, spelled_out = FUNCTIONS[node.function], list[Expr](), False
    for argument in node.arguments:
        if not isinstance(argument, Call) or argument.function not in ("over", "over_fixed"):
            arguments.append(builder.bind(argument, frame))
        elif argument.function == "over":
            arguments.append(_Over(argument, builder, frame).as_column())
        elif function.unit_power or function.written_out:
            arguments += _Over(argument, builder, frame).as_terms()
            spelled_out = True
        else:
            raise InputError(f"{node.function} needs columns that are defined above it", "Move this step down.")
    if not spelled_out:
        return Call(node.function, tuple(arguments))
    if len(arguments) > MANY:
        raise InputError(f"{node.function} would have more than {MANY} terms", "Gather them in stages.")
    if function.written_out and not any(isinstance(argument, Range) for argument in arguments):
        return function.written_out(arguments)
    if len(arguments) == 1 and not isinstance(arguments[0], Range):
        return arguments[0]
    return Call(node.function, tuple(arguments)) if arguments else BLANK


class _Over:
    """A formula over columns, for the rows that meet its condition."""

    def __init__(self, node: Call, builder: "Builder", frame: Frame) -> None:
        self.builder, self.frame = builder, frame
        unit, condition, self.formula = node.arguments
        assert isinstance(unit, Number)
        self.unit = unit.unit
        self.condition = None if isinstance(condition, Blank) else condition
        self.columns: dict[str, Range] = {}
        self.reads_all = node.function == "over"
        self._find_columns(node)
        table = CellName.of(next(iter(self.columns))).table
        assert table is not None
        self.rows: Rows = builder.rows_of(table, frame)

    def _find_columns(self, node: Expr) -> Expr:
        if isinstance(node, Call) and node.function == "each" and isinstance(column := node.arguments[0], Ref):
            self.columns[column.name] = self.builder.column(CellName.of(column.name), self.frame, self.reads_all)
        elif not (isinstance(node, Call) and node.function in FUNCTIONS and FUNCTIONS[node.function].takes_columns):
            rebuilt(node, self._find_columns)
        return node

    def _in_row(self, bound: Expr, at: int) -> Expr:
        self.builder.count(1)
        if isinstance(bound, Range) and bound.formula is BLANK:
            return Ref(bound.names[at], self.rows.ids[at])
        return rebuilt(bound, lambda child: self._in_row(child, at))

    def _bound(self, node: Expr) -> Expr:
        """Bound once for all the rows. A column that is read row by row is a Range whose `formula` is BLANK."""
        if isinstance(node, Call) and node.function == "each" and isinstance(column := node.arguments[0], Ref):
            return replace(self.columns[column.name], formula=BLANK)
        if any(isinstance(part, Call) and part.function == "each" for part in walk(node)) and not (
            isinstance(node, Call) and node.function in FUNCTIONS and FUNCTIONS[node.function].takes_columns
        ):
            return rebuilt(node, self._bound)
        return self.builder.bind(node, self.frame)

    def as_column(self) -> Range:
        """A working cell for each row, blank where the row is left out or lacks a value."""
        builder, frame = self.builder, self.frame
        builder.make_room(len(self.rows.ids), frame.sheet.where)
        formula, condition = self._bound(self.formula), self.condition and self._bound(self.condition)
        grid = CellName(part=f"over{len(builder.cells)}")
        lines = []
        for at in range(len(self.rows.ids)):
            expr = self._in_row(formula, at)
            if condition:
                expr = choose(self._in_row(condition, at), expr, BLANK)
            for test in self._have_values(expr, at):
                expr = choose(test, expr, BLANK)
            if self.rows.open:
                expr = choose(Ref(self.rows.open[at].used), expr, BLANK)
            lines.append(self._term(grid, at, expr))
        return self._in_grid(grid, lines, formula, condition)

    def _term(self, grid: CellName, at: int, expr: Expr) -> Row:
        name = grid.in_row(self.rows.ids[at]).cell("term")
        frame, line = self.frame, self.rows.line(at, (name,))
        cell = Cell(name, "working", expr, unit=self.unit, row=line.id, when=frame.when, where=frame.sheet.where)
        if isinstance(self.formula, Call) and self.formula.function == "each":
            # The column may be defined further on, so its unit is not yet known.
            self.builder.add_like(
                replace(cell, open=line.open), self.columns[names_in(self.formula)[0]].names[at : at + 1]
            )
        else:
            self.builder.add(replace(cell, open=line.open))
        return line

    def _in_grid(self, grid: CellName, lines: list[Row], formula: Expr, condition: Expr | None) -> Range:
        builder, frame = self.builder, self.frame
        heading = Column("", N_("Term"), self.unit)
        tab, title = frame.tab, N_("Terms of a formula over the rows of {table}")
        builder.grids.append(Grid(grid, tab, title, (heading,), tuple(lines), caption=(("table", self.rows.name),)))
        return Range(tuple(line.cells[0] for line in lines), "", _printed(formula), condition and _printed(condition))

    def _have_values(self, expr: Expr, at: int) -> list[Expr]:
        """Tests of those cells of the row that may be blank, unless the formula makes its own."""
        calls = (part for part in walk(expr) if isinstance(part, Call) and FUNCTIONS[part.function].takes_blank)
        tested = {name for each in calls for name in names_in(each)}
        tests: list[Expr] = []
        holding = ("", self.frame.when, self.rows.open[at].used if self.rows.open else "")
        for name in (column.names[at] for column in self.columns.values() if column.names[at] not in tested):
            cell = self.builder.cells.get(name)
            if cell is None or cell.when not in holding or (cell.domain and cell.domain.optional):
                is_text = cell is not None and cell.type == "text"
                tests.append(call("given_text" if is_text else "given", Ref(name)))
        return tests

    def _as_joined(self, formula: Expr, condition: Expr) -> list[Expr]:
        """The same for a table with spare rows: a short column, of the rows that the workbook can follow."""
        builder, frame = self.builder, self.frame
        join = Join(condition, self.rows, builder, frame)
        grid = CellName(part=f"joined{len(builder.cells)}")
        lines = []
        for at in join.followed:
            lines.append(self._term(grid, at, choose(join.holds(at), self._in_row(formula, at), BLANK)))
        if not frame.trial:
            join.require_no_other()
        return [self._in_grid(grid, lines, formula, condition)] if lines else []

    def as_terms(self) -> list[Expr]:
        """The formula for each row that meets the condition now. The inputs that choose those become fixed."""
        assert self.condition is not None
        formula, condition = self._bound(self.formula), self._bound(self.condition)
        if self.rows.open:
            return self._as_joined(formula, condition)
        if (sides := sides_of(condition)) and isinstance(text := self._fixed(sides[1].name), str) and text:
            joined = rows_with(text, sides[0], self.rows, lambda name: str(self._fixed(name) or ""))
            return [self._in_row(formula, at) for at in joined]
        evaluate, terms = Evaluator({name: self._fixed(name) for name in names_in(condition)}), []
        for at in range(len(self.rows.ids)):
            try:
                if evaluate.holds(self._in_row(condition, at)):
                    terms.append(self._in_row(formula, at))
            except UndefinedError:
                continue  # A row with an empty cell meets no condition on it.
        return terms

    def _fixed(self, name: str) -> Value:
        """The value of a cell that chooses rows. If it is an input, it becomes fixed."""
        cell = self.builder.cells.get(name)
        if cell is None or cell.expr is not None:
            raise InputError(
                "where rows read each other, only inputs and ids may choose them",
                "Write a condition like t.to = id.",
                where=self.frame.sheet.where,
            )
        if cell.domain and not cell.domain.fixed:
            self.builder.cells[name] = replace(cell, domain=replace(cell.domain, fixed=True))
        return cell.constant


def _printed(bound: Expr) -> Expr:
    """With each column as its bare symbol."""
    if isinstance(bound, Range) and bound.formula is BLANK:
        return Range(bound.names[:1], bound.symbol or "id")
    return rebuilt(bound, _printed)
