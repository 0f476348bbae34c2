"""What every stage of the calculation shares: the network, the builder's tables, and the cells so far."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from calcsheet.calculation.builder import Builder
from calcsheet.calculation.cells import Role
from calcsheet.calculation.outline import Check, Column, Row, Table
from calcsheet.definition.sheet import Entry
from calcsheet.errors import Location
from calcsheet.expression.tree import Expr, Range, Ref
from calcsheet.phrase import SILENT, Phrase

from .model import Item, network_of
from .quantities import Quantities
from .size import HAND_LINKS
from .work import Work


class Problem:
    def __init__(self, builder: Builder, sources: Mapping[str, str], where: Location) -> None:
        self.builder, self.sources = builder, sources
        self.network = network_of(builder.given)
        self.is_small = len(self.network.links) <= HAND_LINKS
        self.work = Work({name: cell.constant for name, cell in builder.cells.items() if cell.expr is None}, where)
        columns = builder.tables["nodes"].columns
        flow = columns["demand"].unit
        # A datum of 0 ft says nothing of its unit to the table, but the lengths do.
        head = builder.tables["pipes"].columns["L"].unit
        self.quantities = Quantities(flow, head if head.text == "ft" else columns["head"].unit)

    def choice(self, name: str) -> str:
        entry = self.builder.given[name]
        assert isinstance(entry, Entry)
        return str(entry.value)

    def put(self, item: Item, name: str, expr: Expr, column: Column, **details: Any) -> Ref:
        """A cell in a new column of an input table, which must get one in every row. A `#` marks it as working."""
        self.builder.tables[item.table].columns.setdefault(name, column)
        role: Role = "working" if name.startswith("#") else "step"
        return self.work.put(item[name].name, expr, column, role, row=item.id, where=item.record.where, **details)

    def fill(
        self, items: Iterable[Any], name: str, column: Column, expr: Callable[[Any], Expr], **details: Any
    ) -> None:
        for item in items:
            self.put(item, name, expr(item), column, **details)

    def column(self, table: str, name: str) -> Range:
        return self.builder.column(table, name)

    def table(
        self, title: str, items: Iterable[Item], names: Iterable[str], note: Phrase = SILENT, **more: Any
    ) -> Table:
        """Some rows and columns of an input table, to read."""
        items, names = list(items), list(names)
        rows = self.builder.tables[items[0].table]
        lines = tuple(Row(item.id, tuple(item[name].name for name in names)) for item in items)
        return Table(title, tuple(rows.columns[name] for name in names), lines, rows.key, note, **more)

    def judge(self, name: str, condition: Expr, label: str, role: Role = "requirement", **details: Any) -> Check:
        """A cell that turns the workbook red when it is false."""
        column = Column("", label)
        return Check(self.work.put(f"#{name}", condition, column, role, type="truth", **details).name)
