"""Which cell of the workbook holds each cell of a calculation."""

from dataclasses import field

from ...expression.units import Unit
from ...frozen import changing
from ..excel.address import Address


@changing
class Placement:
    """The addresses of a calculation's cells: filled in as tabs are laid out, read when formulas are spelled."""

    homes: dict[str, Address] = field(default_factory=dict)  # in SI; what other formulas read
    shown: dict[str, Address] = field(default_factory=dict)  # in the display unit
    entries: dict[str, tuple[Address, Unit]] = field(default_factory=dict)  # where an input or a datum is typed
    names: dict[str, str] = field(default_factory=dict)  # defined names of homes
    rows: dict[str, tuple[str, str]] = field(default_factory=dict)  # the grid of a home, and the id of its row
    nothing: Address | None = None  # a cell with no number, to stand for a column with no rows
    _blocks: dict[tuple[str, str, int], tuple[Address, Address]] = field(default_factory=dict)

    def reference(self, name: str, here: Address, reader: str = "") -> str:
        """A reference to a cell. It is relative within a grid and between like rows, so that formulas fill down."""
        if name in self.names:
            return self.names[name]
        target, source = self.rows.get(name), self.rows.get(reader)
        follows = target and source and (target[0] == source[0] or (target[1] and target[1] == source[1]))
        return self.homes[name].seen_from(here, anchored=not follows)

    def relative(self, name: str, here: Address) -> str:
        """For a cell that only shows or tests a value. Other tabs go by its address: IronCalc is slow with names."""
        home = self.homes[name]
        return (home.tab == here.tab and self.names.get(name)) or home.seen_from(here)

    def block(self, rows: tuple[tuple[str, ...], ...], here: Address) -> str:
        """The reference to cells that stand together, given row by row."""
        first, last = self.homes[rows[0][0]], self.homes[rows[-1][-1]]
        if any(self.homes[name] != first.moved(i, j) for i, row in enumerate(rows) for j, name in enumerate(row)):
            raise ValueError(f"{rows[0][0]} to {rows[-1][-1]} do not stand together in one grid")
        return first.through(last, here)

    def column(self, names: tuple[str, ...], here: Address) -> str:
        if not names:
            assert self.nothing
            return self.nothing.through(self.nothing, here)
        if (key := (names[0], names[-1], len(names))) not in self._blocks:
            self.block(tuple((name,) for name in names), here)
            self._blocks[key] = self.homes[names[0]], self.homes[names[-1]]
        first, last = self._blocks[key]
        return first.through(last, here)
