"""Reading a column past the rows that are not in use: the neighbours of a row, and the first and the last.

Each cell that is added here stands for a cell of the column, and is printed as that one is.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...expression.tree import BLANK, ONE, ZERO, Compare, Expr, Range, Ref, call, choose
from ...names import CellName
from ...phrase import N_
from ..cells import Cell
from ..frame import Frame
from ..outline import Column, Grid, Row
from .rows import Rows

if TYPE_CHECKING:
    from ..builder import Builder


def end_of(column: Range, rows: Rows, end: str, builder: "Builder") -> Ref:
    """The `first` or `last` value of the column; blank if no row is in use."""
    top = CellName.of(column.names[0])
    name, total = top.with_part(end), Ref(rows.open[-1].count)
    if name not in builder.cells:
        position = call("row_of", builder.range(rows, "row"), ONE if end == "first" else total)
        expr = choose(Compare(">", total, ZERO), call("at", column, position), BLANK)
        builder.add_like(Cell(name, "working", expr), column.names)
    return Ref(name, "1" if end == "first" else "n")


def neighbour(key: CellName, step: int, otherwise: Expr | None, builder: "Builder", frame: Frame) -> CellName:
    """The cell that has the column's value in the nearest row in use: above for a `step` of -1, below for 1."""
    assert key.table is not None
    rows, at = frame.at[key.table]
    row, own = rows.open[at], frame.name(key)
    part = "above" if step < 0 else "below"
    carried = own.with_part(part)
    if carried not in builder.cells:
        names = builder.column(key.column, frame).names
        exprs: list[Expr] = []
        for place, other in enumerate(range(step, len(names) + step)):
            exprs.append(BLANK)
            if 0 <= other < len(names):
                beyond = Ref(_cell_in(key, rows, other, frame).with_part(part))
                exprs[place] = choose(Ref(rows.open[other].used), Ref(names[other]), beyond)
        own_names = [_cell_in(key, rows, each, frame) for each in range(len(names))]
        _add_column(own_names, part, exprs, rows, builder, frame)
    if otherwise is None:
        return carried
    count = Ref(row.count)
    has_one = Compare(">", count, ONE) if step < 0 else Compare("<", count, Ref(rows.open[-1].count))
    name = own.with_part(f"{part}{len(builder.cells)}")
    cell = Cell(name, "working", choose(has_one, Ref(carried), otherwise), row=frame.row_id, when=frame.when, open=row)
    builder.add_like(cell, (own,))
    return name


def _cell_in(key: CellName, rows: Rows, at: int, frame: Frame) -> CellName:
    assert key.table is not None
    return frame.name(key.moved(key.in_table, key.table.in_row(rows.ids[at])))


def where_used(names: Sequence[CellName], rows: Rows, builder: "Builder", frame: Frame) -> tuple[CellName, ...]:
    """A column of constants, such as a default of an inner sheet, made blank in the rows that are not in use."""
    if names[0].with_part("in_use") not in builder.cells:
        exprs = [choose(Ref(row.used), Ref(name), BLANK) for row, name in zip(rows.open, names, strict=True)]
        _add_column(names, "in_use", exprs, rows, builder, frame)
    return tuple(name.with_part("in_use") for name in names)


def _add_column(
    names: Sequence[CellName], part: str, exprs: Sequence[Expr], rows: Rows, builder: "Builder", frame: Frame
) -> None:
    lines = []
    for row, name, expr in zip(rows.open, names, exprs, strict=True):
        builder.add_like(Cell(name.with_part(part), "working", expr, row=row.id, open=row), (name,))
        lines.append(Row(row.id, (name.with_part(part),), open=row))
    known = next((builder.cells[name] for name in names if name in builder.cells), None)
    heading = Column(known.symbol, known.label, known.unit) if known else Column(names[0].local)
    caption = (("table", rows.name.local),)
    grid = Grid(names[0].with_part(part), frame.tab, _TITLES[part], (heading,), tuple(lines), caption=caption)
    builder.grids.append(grid)


_TITLES = {
    "above": N_("From the nearest row in use above, in {table}"),
    "below": N_("From the nearest row in use below, in {table}"),
    "in_use": N_("From the rows in use in {table}"),
}
