"""Where each value is defined in the report, and which of the others it was found from."""

from collections.abc import Iterable, Iterator

from ..calculation.model import Calculation
from ..calculation.outline import Block, Equation, Row, Table
from ..expression.tree import LinearSystem, Unknown, names_in


def applying(calculation: Calculation, blocks: Iterable[Block]) -> Iterator[Block]:
    """The blocks that are printed, with those of worked rows."""
    for block in filter(calculation.applies, blocks):
        if isinstance(block, Table):
            for _, steps in block.worked:
                yield from applying(calculation, steps)
        yield block


def filled_rows(calculation: Calculation, table: Table) -> list[Row]:
    values = calculation.values
    return [row for row in table.rows if any(name and values[name] is not None for name in row.cells) or not row.cells]


class Links:
    """A value is defined by its step if it has one, and otherwise by the first table that shows it."""

    def __init__(self, calculation: Calculation, prefix: str) -> None:
        self.calculation, self.prefix = calculation, prefix
        blocks = list(applying(calculation, (*calculation.given_tables, *calculation.outline)))
        self._stepped = dict.fromkeys([*calculation.given, *(b.cell for b in blocks if isinstance(b, Equation))])
        rows = [row for block in blocks if isinstance(block, Table) for row in filled_rows(calculation, block)]
        shown = self._stepped | dict.fromkeys(name for row in rows for name in row.cells if name)
        self.numbers = {name: at for at, name in enumerate(shown)}
        self._claimed: set[str] = set()

    def anchor(self, name: str) -> str:
        return f"{self.prefix}v{self.numbers[name]}" if name in self.numbers else ""

    def claim(self, name: str, in_table: bool = False) -> str:
        """The anchor, for the one place that is to carry it."""
        if name in self._claimed or (in_table and name in self._stepped):
            return ""
        self._claimed.add(name)
        return self.anchor(name)

    def graph(self) -> dict[str, object]:
        """For each value shown, the nearest shown values that it reads, as an index into the distinct `lists`."""
        reads: dict[str, int] = {}  # sets of numbers, as bits
        systems: dict[LinearSystem, int] = {}
        lists: dict[int, int] = {}
        sources = [0] * len(self.numbers)
        for name, cell in self.calculation.cells.items():
            if isinstance(cell.expr, Unknown) and cell.expr.system in systems:
                found = systems[cell.expr.system]
            else:
                found = 0
                for other in names_in(cell.expr) if cell.expr and self.calculation.applies(cell) else ():
                    found |= reads[other]
                if isinstance(cell.expr, Unknown):
                    systems[cell.expr.system] = found
            if name in self.numbers:
                sources[self.numbers[name]] = lists.setdefault(found, len(lists))
                found = 1 << self.numbers[name]
            reads[name] = found
        return {"prefix": f"{self.prefix}v", "sources": sources, "lists": [list(_members(bits)) for bits in lists]}


def _members(bits: int) -> Iterator[int]:
    while bits:
        yield (top := bits.bit_length() - 1)
        bits ^= 1 << top
