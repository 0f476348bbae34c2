"""What a value comes from: the cells above it, and the solve that finds it."""

from collections.abc import Iterable, Mapping

from ..calculation.cells import Cell
from ..calculation.graph import reads
from ..expression.tree import LinearSystem, Unknown
from ..names import CellName


def upstream(cells: Mapping[str, Cell], names: Iterable[str]) -> dict[str, Cell]:
    """These cells and all that they come from, in order of calculation."""
    needed, systems = set(names), set[LinearSystem]()
    for name in reversed(list(cells)):
        if name in needed and not _is_seen(cells[name], systems):
            needed.update(reads(cells[name]))
    return {name: cell for name, cell in cells.items() if name in needed}


def _is_seen(cell: Cell, systems: set[LinearSystem]) -> bool:
    if not isinstance(cell.expr, Unknown) or cell.when:
        return False
    seen = cell.expr.system in systems
    systems.add(cell.expr.system)
    return seen


def solve_of(cells: Mapping[str, Cell], name: str) -> CellName:
    """The name under which an unknown's trials stand: that of the first unknown of its solve. Else its own."""
    own = cells[name].name
    for read in (cells[other].name for other in reads(cells[name])):
        if read.place and read.place.kind == "working" and read.own == own.own:
            return read.place.owner
    return own
