"""Tables to read, and tables of inputs to edit, in display units."""

from collections.abc import Callable

from ..calculation.outline import Column, Row, Table
from ..expression.tree import Ref
from ..phrase import N_
from . import excel, looks
from .grids import heading
from .inputs import put_entry
from .page import DESCRIPTION, PRINTED, SI_VALUE, SOURCE, Page
from .rich_text import rich, symbol_runs
from .tab import Link, Rich, Tab, ems
from .verdict import TableRows

# A table that is longer or wider than this gets a tab of its own.
MOST_ROWS, MOST_COLUMNS = 60, 11
_FIXED_ROWS = N_("To add, remove or rename rows, change the case file and build the workbook again.")


def put_table(page: Page, table: Table, editable: bool = False, working: Callable[[], None] | None = None) -> None:
    """`working` sets out sample rows in full, between the title and the table."""
    style = page.style
    title = style.caption(table.title, table.caption) or style.tr(N_("Table"))
    page.gap(6)
    page.across(f"{title} {page.cite(table.source)}".strip(), looks.CAPTION, keep=True)
    if table.note:
        page.across(page.quotes.say(table.note), looks.NOTE, keep=True)
    if working:
        working()
    if len(table.rows) <= MOST_ROWS and len(table.columns) <= MOST_COLUMNS:
        _View(page, page.tab, table, title, editable).put()
        page.gap(6)
        return
    tab = page.chapter.back_tab(title, [2] + [12] * 8, 1)
    text = style.caption(N_("See the tab “{tab}”."), (("tab", tab.name),))
    page.across(Link(text, tab.at(0, 0)), looks.LINK)
    tab.frozen = _View(page, tab, table, title, editable).put() + 1


class _View:
    def __init__(self, page: Page, tab: Tab, table: Table, title: str, editable: bool) -> None:
        self.page, self.tab, self.table, self.title, self.editable = page, tab, table, title, editable
        self.chapter, self.style = page.chapter, page.style
        room = SOURCE - DESCRIPTION if tab is page.tab else len(table.columns) + 3
        self.keyed = bool(table.key or table.best or editable)
        longest = max((ems(text) for text in [self.style.tr(table.key), *map(self._stub, table.rows)]), default=0)
        self.stub = min(1 + int(longest / 4.6), 3, room - len(table.columns)) if longest or self.keyed else 0
        self.spans = [1] * len(table.columns)
        wide = [at for at in range(len(table.columns)) if self._is_text(at)]
        if self.stub + 2 * len(self.spans) <= room and tab is page.tab and not editable:
            wide = list(range(len(self.spans)))
        for at in wide[: room - self.stub - len(self.spans)]:
            self.spans[at] = 2
        self.starts = [DESCRIPTION + self.stub + sum(self.spans[:at]) for at in range(len(self.spans))]

    def _is_text(self, at: int) -> bool:
        names = [row.cells[at] for row in self.table.rows if row.cells[at]]
        return any(self.chapter.cells[name].type == "text" and len(self.style.shown(name)) > 7 for name in names)

    def _stub(self, row: Row) -> str:
        return self.style.tr(row.label) or (row.id if self.keyed else "")

    def put(self) -> int:
        """Gives the row of its header."""
        tab, table = self.tab, self.table
        top = self._header()
        for at, line in enumerate(table.rows):
            self._row(tab.add_row(keep=at < len(table.rows) - 1 and (len(table.rows) < 16 or at < 2)), line)
        span = PRINTED - DESCRIPTION if tab is self.page.tab else 8
        if self.editable:
            ids = tuple(row.id for row in table.rows)
            self.page.verdict.tables.append(TableRows(self.title, tab.at(top, DESCRIPTION), ids))
            text = self.style.tr(_FIXED_ROWS)
            tab.kept.add(tab.rows - 1)
            tab.put(
                tab.add_row(), DESCRIPTION, text if ids else f"{self.style.tr(N_('No rows.'))} {text}", looks.NOTE, span
            )
        if explained := [column for column in table.columns if column.symbol and column.label and not self.labelled]:
            legend = [
                part
                for at, column in enumerate(explained)
                for part in ("; " * (at > 0), self._symbol(column), f" – {self.style.tr(column.label)}")
            ]
            tab.kept.add(tab.rows - 1)
            tab.put(tab.add_row(), DESCRIPTION, rich(legend), looks.NOTE, span)
        if table.best:
            self._mark_best(top)
        return top

    def _symbol(self, column: Column) -> Rich:
        return symbol_runs(self.style.written(column.symbol))

    @property
    def labelled(self) -> bool:
        """Whether the labels fit over their columns; if not, they go under the table."""
        return all(
            max(map(ems, (label := self.style.tr(column.label)).split()), default=0) * 11.6
            < (room := self.tab.pixels(start, span))
            and ems(label) * 12 < 3 * room
            for column, start, span in zip(self.table.columns, self.starts, self.spans, strict=True)
            if column.symbol
        )

    def _header(self) -> int:
        row, labelled = self.tab.add_row(keep=True), self.labelled
        look = looks.COLUMN._replace(bottom=looks.NAVY)
        if self.stub:
            self.tab.put(row, DESCRIPTION, self.style.tr(self.table.key), look._replace(align="left"), self.stub)
        for column, start, span in zip(self.table.columns, self.starts, self.spans, strict=True):
            unit = self.style.unit_text(self.style.unit(column.unit))
            self.tab.put(row, start, heading(self.chapter, column, unit, labelled), look, span)
        return row

    def _row(self, row: int, line: Row) -> None:
        chapter = self.chapter
        look = looks.VALUE._replace(bold=line.strong, bottom=looks.NAVY if line.strong else looks.RULE)
        if self.stub:
            stub = look._replace(align="left", shrink=False, wrap=True, number="@")
            self.tab.put(row, DESCRIPTION, line.id if self.editable else self._stub(line), stub, self.stub)
        for name, column, start, span in zip(line.cells, self.table.columns, self.starts, self.spans, strict=True):
            if not name:
                self.tab.put(row, start, None, look, span)
            elif self.editable and chapter.cells[name].role == "input":
                put_entry(chapter, self.tab, row, start, name, span)
            else:
                own, unit = chapter.unit(name), self.style.unit(column.unit)
                unit = unit if unit.dimension == own.dimension else own
                address = self.tab.put(row, start, chapter.display(name, unit), chapter.value_look(name, look), span)
                if (unit.factor, unit.offset) == (own.factor, own.offset) and chapter.cells[name].expr is not None:
                    chapter.placement.shown.setdefault(name, address)

    def _mark_best(self, top: int) -> None:
        column = SI_VALUE if self.tab is self.page.tab else DESCRIPTION + self.stub + sum(self.spans) + 1
        best = self.tab.put(
            top, column, self.chapter.formula(Ref(self.table.best)), looks.ASIDE._replace(align="right")
        )
        for row, line in enumerate(self.table.rows, top + 1):
            if line.id:
                condition = f"{best.anchored}={excel.string(line.id)}"
                self.tab.highlight(self.tab.at(row, DESCRIPTION), self.stub, condition, looks.GREEN, looks.PALE_GREEN)
