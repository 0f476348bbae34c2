"""`slope`, `intercept` and `integral`, worked as sums over the rows that have both values."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from ...expression.dimension import Dimension
from ...expression.systems import coherent_unit
from ...expression.tree import (
    BLANK,
    ZERO,
    Binary,
    Branch,
    Cases,
    Compare,
    Expr,
    Number,
    Range,
    Ref,
    call,
    choose,
    rebuilt,
)
from ...expression.units import PLAIN, Unit
from ...names import CellName
from ...phrase import N_, SILENT, Phrase
from ..cells import Cell, with_index
from ..frame import Frame
from ..outline import Column, Grid, Row
from .rows import Rows

if TYPE_CHECKING:
    from ..builder import Builder

_TOO_FEW = N_("a fitted line or an integral needs at least two rows that have both values")
_VERTICAL = N_("every row has the same x, so the fitted line is vertical and has no slope")
_TWO = Number(2.0)
_times, _over, _minus = partial(Binary, "*"), partial(Binary, "/"), partial(Binary, "-")


class Pairs:
    """Two columns of one table, each with its unit. A row that lacks either value is blank in both."""

    def __init__(
        self, y: tuple[Range, Unit], x: tuple[Range, Unit], rows: Rows, builder: "Builder", frame: Frame
    ) -> None:
        self.rows, self.builder, self.frame = rows, builder, frame
        self.name = CellName(part=f"pairs{len(builder.cells)}")
        self.columns: list[tuple[Column, Range]] = []
        (self.given_y, self.y_unit), (self.given_x, self.x_unit) = y, x
        self.condition = self.given_x.condition or self.given_y.condition

    def formula(self, function: str) -> Expr:
        if len(self.rows.ids) < 2:
            return self.single("count", Cases((Branch(call("false"), ZERO),)), PLAIN, "n", Phrase(_TOO_FEW))
        pairs = list(zip(map(Ref, self.given_x.names), map(Ref, self.given_y.names), strict=True))
        both = [call("all", call("given", x), call("given", y)) for x, y in pairs]
        x = self.column("x", [choose(has, x, BLANK) for has, (x, _) in zip(both, pairs, strict=True)], self.x_unit)
        y = self.column("y", [choose(has, y, BLANK) for has, (_, y) in zip(both, pairs, strict=True)], self.y_unit)
        enough = Cases((Branch(Compare(">=", call("count", x), _TWO), call("count", x)),))
        count = self.single("count", enough, PLAIN, "n", Phrase(_TOO_FEW))
        result = self.integral(x, y, count) if function == "integral" else self.line(x, y, count, function)
        self.add_grid()
        return result

    def line(self, x: Range, y: Range, count: Ref, function: str) -> Expr:
        """Least squares, about the means, so that a large offset such as a year or a level loses no digits."""
        spread = Compare(">", call("max", x), call("min", x))
        mean = Cases((Branch(spread, _over(call("sum", x), count)),))
        x_mean = self.single("x", mean, self.x_unit, _mean_of(self.given_x, "x"), Phrase(_VERTICAL))
        y_mean = self.single("y", _over(call("sum", y), count), self.y_unit, _mean_of(self.given_y, "y"))

        def product(x: Expr, y: Expr) -> Expr:
            return _times(_minus(x, x_mean), _minus(y, y_mean))

        def square(x: Expr, _: Expr) -> Expr:
            return Binary("^", _minus(x, x_mean), _TWO)

        sums = []
        for part, term, other in (("product", product, self.y_unit), ("square", square, self.x_unit)):
            pairs = zip(map(Ref, x.names), map(Ref, y.names), strict=True)
            terms: list[Expr] = [choose(call("given", a), term(a, b), BLANK) for a, b in pairs]
            printed = term(_printed(self.given_x), _printed(self.given_y))
            sums.append(self.total(part, terms, self.x_unit.dimension * other.dimension, printed))
        slope = _over(*sums)
        return slope if function == "slope" else _minus(y_mean, _times(slope, x_mean))

    def integral(self, x: Range, y: Range, count: Ref) -> Expr:
        """Trapezoids, each from the last row above that has both values."""
        x_above, y_above = self.above("x_above", x, self.x_unit), self.above("y_above", y, self.y_unit)
        terms: list[Expr] = []
        for names in zip(x_above.names, y_above.names, x.names, y.names, strict=True):
            x_0, y_0, x_1, y_1 = map(Ref, names)
            # Reading the count makes the sum fail where there are too few rows.
            applies = call("all", Compare(">=", count, _TWO), call("given", x_0), call("given", x_1))
            terms.append(choose(applies, _times(_over(Binary("+", y_0, y_1), _TWO), _minus(x_1, x_0)), BLANK))
        height = _over(Binary("+", _in_row(self.given_y, "k−1"), _in_row(self.given_y, "k")), _TWO)
        printed = _times(height, _minus(_in_row(self.given_x, "k"), _in_row(self.given_x, "k−1")))
        return self.total("strip", terms, self.x_unit.dimension * self.y_unit.dimension, printed)

    def above(self, part: str, column: Range, unit: Unit) -> Range:
        carried: list[Expr] = [BLANK]
        for id, name in zip(self.rows.ids[:-1], column.names, strict=False):
            carried.append(choose(call("given", Ref(name)), Ref(name), Ref(self.name.in_row(id).cell(part))))
        return self.column(part, carried, unit, f"{column.symbol}_0")

    def total(self, part: str, terms: list[Expr], dimension: Dimension, printed: Expr) -> Expr:
        column = self.column(part, terms, coherent_unit(dimension, self.frame.sheet.system), "")
        return call("sum", replace(column, formula=printed, condition=self.condition))

    def single(self, part: str, expr: Expr, unit: Unit, symbol: str, failure: Phrase = SILENT) -> Ref:
        label = N_("Rows with both values") if part == "count" else N_("Mean")
        cell = Cell(
            self.name.with_part(part), "working", expr, unit=unit, symbol=symbol, label=label, row=self.frame.row_id,
            when=self.frame.when, failure=failure, where=self.frame.sheet.where,
        )  # fmt: skip
        return self.builder.add(cell)

    def column(self, part: str, exprs: list[Expr], unit: Unit, symbol: str | None = None) -> Range:
        frame, symbol = self.frame, part if symbol is None else symbol
        names = tuple(self.name.in_row(id).cell(part) for id in self.rows.ids)
        for name, expr in zip(names, exprs, strict=True):
            cell = Cell(name, "working", expr, unit=unit, symbol=symbol, row=name.row, when=frame.when)
            self.builder.add(replace(cell, where=frame.sheet.where))
        self.columns.append((Column(symbol, "" if symbol else N_("Term"), unit), Range(names, symbol)))
        return self.columns[-1][1]

    def add_grid(self) -> None:
        lines = tuple(
            Row(id, tuple(cells.names[at] for _, cells in self.columns), self.rows.labels[at])
            for at, id in enumerate(self.rows.ids)
        )
        tab, title = self.frame.tab, N_("Terms of a formula over the rows of {table}")
        headings = tuple(heading for heading, _ in self.columns)
        self.builder.grids.append(Grid(self.name, tab, title, headings, lines, caption=(("table", self.rows.name),)))


def _printed(column: Range) -> Expr:
    return column.formula or Range(column.names[:1], column.symbol)


def _mean_of(column: Range, letter: str) -> str:
    printed = _printed(column)
    return with_index(printed.symbol if isinstance(printed, Range) else letter, "mean")


def _in_row(given: Range, index: str) -> Expr:
    """The column's symbol with a row's index, to be printed."""

    def indexed(node: Expr) -> Expr:
        if isinstance(node, Range) and node.formula is None and len(node.names) == 1:
            return Ref(node.names[0], index)
        return rebuilt(node, indexed)

    return indexed(_printed(given))
