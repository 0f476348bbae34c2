"""The tabs behind the first: grids of cells in SI, and whatever has no other home."""

from ...calculation.outline import Column, Grid
from ...expression.tree import Unknown
from ...phrase import N_
from ...presentation.style import NOT_APPLICABLE
from ...presentation.tables import headings
from .. import styles
from ..chapter import Chapter
from ..excel.address import Address
from ..formulas.live_text import Quotes
from ..rich_text import rich, symbol_runs
from ..tab import Content, HeadedRows, Rich, Tab
from .inputs import given_home, put_entry

_GRID_NOTE = N_("Values are in SI units. Columns to the right of a table, if any, convert to or from other units.")
_WORKING_NOTE = N_("Intermediate values that the first tab does not show.")
_SHORT = 12  # rows of a grid that stays on one page
_COMPUTED = styles.VALUE._replace(digits=6)
_ROW_ID = styles.CellStyle(colour=styles.GREY, shrink=True)
_WORKING_HEADINGS = N_("Description"), N_("Symbol"), N_("In SI"), N_("Unit"), N_("Value"), N_("Unit")


def put_home(chapter: Chapter, tab: Tab, name: str, look: styles.CellStyle) -> None:
    """Fill in the cell that other formulas read."""
    cell, home = chapter.cells[name], chapter.placement.homes[name]
    content: Content
    if name in chapter.placement.entries:
        content = given_home(chapter, name)
    elif cell.expr is None:
        content = NOT_APPLICABLE if cell.constant is None else cell.constant  # type: ignore[assignment]
    else:
        content = chapter.home(name)
        if isinstance(cell.expr, Unknown) and cell.expr.row == 0:
            chapter.placement.block(_unknowns(chapter, name, cell.expr), home)
            tab.arrays[home] = len(cell.expr.system.vector)
    tab.put(home.row, home.column, content, look)
    if name not in chapter.placement.shown and chapter.shows_as_it_is(name):
        chapter.placement.shown[name] = home


def _unknowns(chapter: Chapter, name: str, first: Unknown) -> tuple[tuple[str, ...], ...]:
    found = chapter.unknowns[first.system]
    if sorted(found) != list(range(len(first.system.vector))):
        raise ValueError(f"{name}: every unknown of a linear system needs a cell")
    return tuple((found[row],) for row in sorted(found))


def _needs_second_cell(chapter: Chapter, name: str) -> bool:
    """Whether it has yet to be given a cell to be typed into, or one that shows it in its own unit."""
    role = chapter.cells[name].role
    if role == "working" or name in chapter.placement.shown:
        return False
    return role == "input" or not chapter.shows_as_it_is(name)


def _put_second_cell(chapter: Chapter, tab: Tab, row: int, column: int, name: str) -> None:
    if chapter.cells[name].expr is None:
        put_entry(chapter, tab, row, column, name)
    else:
        shown = chapter.display(name, chapter.unit(name))
        chapter.placement.shown[name] = tab.put(row, column, shown, chapter.value_look(name))


def heading(chapter: Chapter, column: Column, unit: str, labelled: bool = True) -> Rich:
    label = chapter.style.tr(column.label) if labelled or not column.symbol else ""
    symbol = symbol_runs(chapter.style.written(column.symbol)) if column.symbol else ""
    below = rich([symbol, ", ", unit] if symbol and unit else [symbol, unit])
    return rich([label, "\n", below] if label and below.runs else [label, below])


class Grids:
    """Homes are given out first, so that the first tab can tell which cells are its own."""

    def __init__(self, chapter: Chapter, quotes: Quotes) -> None:
        self.chapter, self.quotes = chapter, quotes
        self._placed: list[tuple[Grid, Tab, int]] = []
        for grid in chapter.calculation.grids:
            if grid.rows:
                self._place(grid)
            else:
                self._place_nothing()

    def _place(self, grid: Grid) -> None:
        chapter, placement = self.chapter, self.chapter.placement
        tab = chapter.shared_tab(grid.tab, [16, *[14] * 7], 2, _GRID_NOTE)
        tab.add_row()
        title = chapter.style.caption(grid.title, grid.caption) or grid.name.subject
        tab.put(tab.add_row(keep=True), 0, title, styles.HEADING, max(len(grid.columns) + 1, 5))
        for note in (self.quotes.say(grid.note) if grid.note else grid.which, chapter.style.tr(grid.source)):
            if note:
                tab.put(tab.add_row(keep=True), 0, note, styles.NOTE, 8)
        self._placed.append((grid, tab, tab.add_row(keep=True)))
        tab.tables.append(HeadedRows(tab.rows - 1, tab.rows - 1 + len(grid.rows)))
        for row in grid.rows:
            kept = len(grid.rows) <= _SHORT and row is not grid.rows[-1]
            at, place = tab.add_row(keep=kept), (grid.name, row.id)
            for column, name in enumerate(row.cells, 1):
                if name:
                    placement.homes[name], placement.rows[name] = Address(tab.name, at, column), place

    def _working_tab(self) -> Tab:
        tab = self.chapter.shared_tab(N_("Working"), [48, 10, 14, 12, 14, 12], 3, _WORKING_NOTE)
        if tab.rows == 2:
            row = tab.add_row()
            for column, text in enumerate(_WORKING_HEADINGS):
                look = styles.COLUMN._replace(align="right" if column in (2, 4) else "left", indent=column in (3, 5))
                tab.put(row, column, self.chapter.style.tr(text), look)
            tab.frozen = tab.rows
        return tab

    def _place_nothing(self) -> None:
        if not self.chapter.placement.nothing:
            tab = self._working_tab()
            row = tab.add_row()
            tab.put(row, 0, self.chapter.style.tr(N_("A column with no rows")))
            self.chapter.placement.nothing = tab.put(row, 2, NOT_APPLICABLE, styles.VALUE)

    def fill(self) -> list[tuple[Address, Address, list[str]]]:
        """Gives, for each tab, the corners of its homes and their names."""
        chapter = self.chapter
        leftovers = [name for name in chapter.cells if name not in chapter.placement.homes]
        for name in leftovers:
            tab = self._working_tab()
            chapter.settle(name, tab.at(tab.add_row(), 2))
        for name in leftovers:
            self._fill_leftover(self._working_tab(), name)
        for placed in self._placed:
            self._fill_grid(*placed)
        names: dict[str, list[str]] = {}
        for name, home in chapter.placement.homes.items():
            names.setdefault(home.tab, []).append(name)
        return [(*_corners([chapter.placement.homes[n] for n in group]), group) for group in names.values()]

    def spans_of_tables(self) -> list[tuple[Address, Address]]:
        """For each tab with the sheet's own tables: the header of the first, and the last row of the last."""
        spans: dict[str, tuple[Address, Address]] = {}
        for grid, tab, top in self._placed:
            if grid.name.is_named:
                header = spans[tab.name][0] if tab.name in spans else tab.at(top, 0)
                spans[tab.name] = header, tab.at(top + len(grid.rows), 0)
        return list(spans.values())

    def _fill_leftover(self, tab: Tab, name: str) -> None:
        chapter, row = self.chapter, self.chapter.placement.homes[name].row
        cell = chapter.cells[name]
        tab.put(row, 0, chapter.label(name), styles.TEXT)
        tab.put(row, 1, chapter.symbol(name), styles.CellStyle(shrink=True))
        if _needs_second_cell(chapter, name):
            _put_second_cell(chapter, tab, row, 4, name)
            tab.put(row, 5, chapter.style.unit_text(chapter.unit(name)), styles.UNIT)
        put_home(chapter, tab, name, self._look(name))
        tab.put(row, 3, chapter.si_text(cell.unit), styles.UNIT)

    def _look(self, name: str) -> styles.CellStyle:
        return _COMPUTED if self.chapter.value_look(name).digits else styles.VALUE

    def _fill_grid(self, grid: Grid, tab: Tab, top: int) -> None:
        chapter, style = self.chapter, self.chapter.style
        tab.put(top, 0, None, styles.COLUMN)
        beside = len(grid.columns) + 2
        for at, column in enumerate(headings(chapter.calculation, grid.columns, grid.rows)):
            names = [(row, line.cells[at]) for row, line in enumerate(grid.rows, top + 1) if line.cells[at]]
            tab.put(top, at + 1, heading(chapter, column, chapter.si_text(column.unit)), styles.COLUMN)
            if seconds := [(row, name) for row, name in names if _needs_second_cell(chapter, name)]:
                unit = style.unit_text(chapter.unit(seconds[0][1]))
                tab.put(top, beside, heading(chapter, column, unit), styles.COLUMN)
                for row, name in seconds:
                    _put_second_cell(chapter, tab, row, beside, name)
                beside += 1
            for _, name in names:
                put_home(chapter, tab, name, self._look(name))
        for row, line in enumerate(grid.rows, top + 1):
            # A table whose first column is its ids needs them only once.
            own = bool(line.cells and line.cells[0]) and chapter.cells[line.cells[0]].constant == line.id
            if line.open:
                tab.put(row, 0, chapter.row_name(line.open), _ROW_ID)
            else:
                tab.put(row, 0, style.tr(line.label) or ("" if own else line.id), _ROW_ID)


def _corners(cells: list[Address]) -> tuple[Address, Address]:
    rows, columns = [cell.row for cell in cells], [cell.column for cell in cells]
    return Address(cells[0].tab, min(rows), min(columns)), Address(cells[0].tab, max(rows), max(columns))
