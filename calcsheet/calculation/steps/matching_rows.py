"""The rows of a table that have certain keys, as columns that are blank in all the others."""

from dataclasses import field

from ...definition.sheet import Variable
from ...expression.tree import BLANK, Compare, Expr, Range, Ref, call, choose
from ...frozen import changing
from ...names import CellName
from ...phrase import N_
from ..builder import Builder
from ..cells import Cell, has_value
from ..frame import Frame
from ..outline import Column, Grid, Row
from ..tables.rows import Rows


@changing
class Searched:
    """A table, narrowed to the rows in which each of some columns equals a cell."""

    rows: Rows
    builder: Builder
    frame: Frame
    exact: tuple[tuple[Variable, Ref], ...] = ()
    _columns: dict[str, Range] = field(default_factory=dict)

    def where(self, column: Variable, value: Ref) -> "Searched":
        return Searched(self.rows, self.builder, self.frame, (*self.exact, (column, value)))

    def column(self, column: Variable) -> Range:
        """A column to search. Its rows keep their positions, so a row that is found can be read in any other."""
        if not self.exact:
            return self.builder.range(self.rows, column.name)
        if column.name not in self._columns:
            self._columns[column.name] = self._narrowed(column)
        return self._columns[column.name]

    def without_gaps(self, column: Variable) -> Range:
        """A column in which the other rows repeat the last match, so that it rises and falls as the matches do."""
        return self._narrowed(column, repeats=True) if self.exact else self.column(column)

    def _narrowed(self, column: Variable, repeats: bool = False) -> Range:
        builder, frame, rows = self.builder, self.frame, self.rows
        builder.make_room(len(rows.ids), column.where)
        builder.count(len(rows.ids) * len(self.exact))
        grid = CellName(part=f"matching{len(builder.cells)}")
        lines: list[Row] = []
        for at, id in enumerate(rows.ids):
            expr: Expr = Ref(rows.cell(at, column.name))
            otherwise = Ref(lines[-1].cells[0]) if repeats and lines else BLANK
            for key, value in reversed(self.exact):
                expr = choose(self._matches(rows.cell(at, key.name), key, value), expr, otherwise)
            cell = Cell(
                grid.in_row(id).cell(column.name), "working", expr, type=column.kind.type, unit=column.unit,
                symbol=column.symbol, label=column.label, row=id, when=frame.when, where=column.where,
            )  # fmt: skip
            builder.add(cell)
            lines.append(rows.line(at, (cell.name,)))
        heading = Column(column.symbol, column.label, column.unit)
        tab, title = frame.tab, N_("The rows of {table} that match in {keys}")
        caption = ("table", rows.name.local), ("keys", ", ".join(key.name for key, _ in self.exact))
        builder.grids.append(Grid(grid, tab, title, (heading,), tuple(lines), caption=caption))
        return Range(tuple(line.cells[0] for line in lines), column.symbol)

    def _matches(self, name: CellName, key: Variable, value: Ref) -> Expr:
        """A row whose key is empty matches nothing."""
        cell, same = self.builder.cells.get(name), Compare("=", Ref(name), value)
        if cell and cell.constant is not None and not cell.when and not (cell.domain and cell.domain.optional):
            return same
        return call("and", has_value(Ref(name), key.kind.type), same)
