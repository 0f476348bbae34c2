"""What every stage of the calculation shares: the network, its tables, and the cells so far."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from calcsheet.extend import (
    SILENT,
    Block,
    CellName,
    CheckBlock,
    Column,
    Expr,
    InputError,
    Location,
    LoweringContext,
    Phrase,
    Range,
    Ref,
    Role,
    Row,
    Table,
)

from .draft import Draft
from .elements import InputRow
from .formulas import Term
from .joining import network_of
from .quantities import Quantities
from .size import HAND_LINKS
from .step import TABLES


class NetworkAnalysis:
    """One network being worked out."""

    def __init__(self, context: LoweringContext, sources: Mapping[str, str], where: Location) -> None:
        self.context, self.sources = context, sources
        self.tables = {name: context.table(name) for name in TABLES if context.has_input(name)}
        self.obstacles: list[InputError] = []
        self.network = network_of(self.tables, self.obstacles)
        # What leaves a node other than by its links, where that is not just its demand.
        self.outflows: dict[InputRow, list[Ref]] = {}
        # A large network's report opens with the one, and ends with the other.
        self.overview: list[Block] = []
        self.full_tables: list[Block] = []
        self.is_small = len(self.network.links) <= HAND_LINKS
        self.draft = Draft(context.given_values(), where)
        self.g, self.nu, self.rho = (Ref(context.name(name)) for name in ("g", "nu", "rho"))
        headings = self.tables["nodes"].headings
        flow = headings["demand"].unit
        # A datum of 0 ft says nothing of its unit to the table, but the lengths do.
        head = self.tables["pipes"].headings["L"].unit
        self.quantities = Quantities(flow, head if head.text == "ft" else headings["head"].unit)

    def choice(self, name: str) -> str:
        return str(self.context.given(name).value)

    def is_given(self, name: str) -> bool:
        return self.context.has_input(name) and self.context.given(name).value is not None

    def drawn(self, node: InputRow) -> list[Term]:
        """What leaves the network at a node."""
        return [(outflow, 1) for outflow in self.outflows.get(node, [node.indexed("demand")])]

    def show(self, *blocks: Block) -> None:
        """Results that a reader looks for first: in their turn in a small network, and at the top of a large one."""
        (self.draft.blocks if self.is_small else self.overview).extend(blocks)

    def working(self, part: str) -> CellName:
        """The name of a cell or a grid that is no result."""
        return self.context.name(part=part)

    def put(self, item: InputRow, name: str, expr: Expr, column: Column, **details: Any) -> Ref:
        """A cell in a new column of an input table, which must get one in every row."""
        self.tables[item.table].add_column(name, column)
        cell = item.cell(name)
        role: Role = "working" if cell.part else "step"
        return self.draft.put(cell, expr, column, role, row=item.id, where=item.record.where, **details)

    def fill(
        self, items: Iterable[Any], name: str, column: Column, expr: Callable[[Any], Expr], **details: Any
    ) -> None:
        for item in items:
            self.put(item, name, expr(item), column, **details)

    def column(self, table: str, name: str) -> Range:
        return self.tables[table].column(name)

    def table(
        self, title: str, items: Iterable[InputRow], names: Iterable[str], note: Phrase = SILENT, **more: Any
    ) -> Table:
        """Some rows and columns of an input table, to read."""
        items, names = list(items), list(names)
        table = self.tables[items[0].table]
        lines = tuple(Row(item.id, tuple(item[name].name for name in names)) for item in items)
        return Table(title, tuple(table.headings[name] for name in names), lines, table.key, note, **more)

    def judge(self, name: str, condition: Expr, label: str, role: Role = "requirement", **details: Any) -> CheckBlock:
        """A cell that turns the workbook red when it is false."""
        column = Column("", label)
        return CheckBlock(self.draft.put(self.working(name), condition, column, role, type="truth", **details).name)
