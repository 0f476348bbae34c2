"""Tables to read, and tables of inputs to edit, in display units."""

from collections.abc import Callable

from ...calculation.outline import OpenRow, Row, Table
from ...expression.tree import Ref
from ...phrase import N_
from ...presentation import tables
from .. import excel, styles
from ..formulas.live_text import NOTHING, either
from ..rich_text import rich, symbol_runs
from ..tab import Content, Formula, HeadedRows, Hyperlink, Tab, ems
from .checks import TableRows
from .grids import heading
from .inputs import put_entry
from .page import DESCRIPTION, PRINTED, SI_VALUE, SOURCE, Page

# A table that is longer or wider than this gets a tab of its own.
MOST_ROWS, MOST_COLUMNS = 60, 11
# A short table stays on one page. A longer one of inputs has no merged cells, so that columns can be pasted in.
_SHORT = 15
_COLUMN_EMS = 4.8
_HEADING_PIXELS = 11.6  # to an em
FIXED_ROWS = N_("To add, remove or rename rows, change the case file and build the workbook again.")
_NO_ROOM = N_("The calculation is too large for spare rows.")
_SPARE_ROWS = N_(
    "Fill in a blank shaded row to add it; clear a row's values to take it out. For more rows, build again."
)


def put_table(page: Page, table: Table, editable: bool = False, working: Callable[[], None] | None = None) -> None:
    """`working` sets out sample rows in full, between the title and the table."""
    style = page.style
    title = style.caption(table.title, table.caption) or style.tr(N_("Table"))
    page.gap(6)
    page.across(f"{title} {page.cite(table.source)}".strip(), styles.CAPTION, keep=True)
    if not table.rows:
        sentences = [N_("No rows."), FIXED_ROWS] if editable else [N_("No rows.")]
        page.across(" ".join(map(style.tr, sentences)), styles.NOTE)
        return
    if table.note:
        page.across(page.quotes.say(table.note), styles.NOTE, keep=True)
    if working:
        working()
    if len(table.rows) <= MOST_ROWS and len(table.columns) <= MOST_COLUMNS:
        _View(page, page.tab, table, title, editable).put()
        page.gap(6)
        return
    tab = page.chapter.back_tab(title, [2] + [12] * 8, 1)
    text = style.language.say(N_("See the tab “{tab}”."), tab=tab.name)
    page.across(Hyperlink(text, tab.at(0, 0)), styles.LINK)
    tab.frozen = _View(page, tab, table, title, editable).put() + 1


class _View:
    def __init__(self, page: Page, tab: Tab, table: Table, title: str, editable: bool) -> None:
        self.page, self.tab, self.table, self.title, self.editable = page, tab, table, title, editable
        self.chapter, self.style = page.chapter, page.style
        self.columns = tables.headings(page.chapter.calculation, table.columns, table.rows)
        self.stub, self.spans = self._share_out()
        self.starts = [DESCRIPTION + self.stub + sum(self.spans[:at]) for at in range(len(self.spans))]

    def _share_out(self) -> tuple[int, list[int]]:
        """How many of the tab's columns the ids take, and each of the table's. Long words come before long headings."""
        count, on_page = len(self.columns), self.tab is self.page.tab
        room = SOURCE - DESCRIPTION if on_page else 2 * count + 3
        longest = max(ems(text) for text in [self.style.tr(self.table.key), *map(self._stub, self.table.rows)])
        stub = min(1 + int(longest / _COLUMN_EMS), 3, room - count) if longest else 0
        if stub and any(row.open for row in self.table.rows):
            stub = max(stub, min(2, room - count))  # for ids that are yet to be typed
        spans = [1] * count
        wanted = [at for at in range(count) for _ in range(min(2, int(self._longest_word(at) / _COLUMN_EMS)))]
        if on_page and (not self.editable or len(self.table.rows) <= _SHORT):
            # A heading wraps, but a word of it cannot.
            labels = [self.style.tr(column.label) for column in self.columns]
            needs = [max(ems(label) / 2, *map(ems, label.split()), 0) for label in labels]
            wanted += [at for at in sorted(range(count), key=lambda at: -needs[at]) if at not in wanted]
        for at in wanted[: room - stub - count]:
            spans[at] += 1
        return stub, spans

    def _longest_word(self, at: int) -> float:
        cells = [self.chapter.cells[row.cells[at]] for row in self.table.rows if row.cells[at]]
        words = [
            word
            for cell in cells
            if cell.type == "text"
            for word in (self.style.shown(cell.name), *map(self.style.tr, cell.words))
        ]
        return max(map(ems, words), default=0.0)

    def _stub(self, row: Row) -> str:
        return row.id if self.editable else tables.stub(self.style, self.table, row)

    def put(self) -> int:
        """Gives the row of its header."""
        tab, rows = self.tab, self.table.rows
        labelled = self._labels_fit()
        top = self._header(labelled)
        for at, line in enumerate(rows):
            self._row(tab.add_row(keep=at < len(rows) - 1 and (len(rows) <= _SHORT or at < 2)), line)
        tab.tables.append(HeadedRows(top, tab.rows - 1))
        if self.editable:
            self._close(top)
        if not labelled:
            explained = [column for column in self.columns if column.symbol and column.label]
            symbols = [symbol_runs(self.style.written(column.symbol)) for column in explained]
            meanings = [f" – {self.style.tr(column.label)}; " for column in explained]
            meanings[-1] = meanings[-1].removesuffix("; ")
            self._footnote(rich(part for pair in zip(symbols, meanings, strict=True) for part in pair))
        if self.stub and rows[0].open and not self.editable:
            self._fade_unused(top)
        if self.table.best:
            self._mark_best(top)
        return top

    def _close(self, top: int) -> None:
        """End a table of inputs, and have the verdict watch its rows."""
        tab, rows, width = self.tab, self.table.rows, 0
        if rows[0].open:
            # A row that is pasted past the end lands here, where the verdict sees it.
            tab.kept.add(tab.rows - 1)
            below, width = tab.add_row(4), self.stub + sum(self.spans)
            for column in range(DESCRIPTION, DESCRIPTION + width):
                tab.put(below, column, None, styles.VALUE)
            sentences = [_SPARE_ROWS]
        else:
            sentences = [_NO_ROOM, FIXED_ROWS] if self.table.name in self.chapter.calculation.no_room else [FIXED_ROWS]
        ids = tuple(row.id for row in rows)
        self.page.verdict.tables.append(TableRows(self.title, tab.at(top, DESCRIPTION), ids, width))
        self._footnote(" ".join(map(self.style.tr, sentences)))

    def _footnote(self, text: Content) -> None:
        self.tab.kept.add(self.tab.rows - 1)
        span = PRINTED - DESCRIPTION if self.tab is self.page.tab else 8
        self.tab.put(self.tab.add_row(), DESCRIPTION, text, styles.NOTE, span)

    def _labels_fit(self) -> bool:
        """Over their columns, in three lines with no word broken. If not, they go under the table."""
        for column, start, span in zip(self.columns, self.starts, self.spans, strict=True):
            label, room = self.style.tr(column.label), self.tab.pixels(start, span) / _HEADING_PIXELS
            if column.symbol and label and (max(map(ems, label.split()), default=0) > room or ems(label) > 2.6 * room):
                return False
        return True

    def _header(self, labelled: bool) -> int:
        row = self.tab.add_row(keep=True)
        look = styles.COLUMN._replace(bottom=styles.NAVY)
        if self.stub:
            self.tab.put(row, DESCRIPTION, self.style.tr(self.table.key), look._replace(align="left"), self.stub)
        for column, start, span in zip(self.columns, self.starts, self.spans, strict=True):
            unit = self.style.unit_text(self.style.unit(column.unit))
            self.tab.put(row, start, heading(self.chapter, column, unit, labelled), look, span)
        return row

    def _row(self, row: int, line: Row) -> None:
        chapter = self.chapter
        look = styles.VALUE._replace(bold=line.strong, bottom=styles.NAVY if line.strong else styles.RULE)
        stub = look._replace(align="left", shrink=False, wrap=True)
        if line.open and self.editable:
            put_entry(chapter, self.tab, row, DESCRIPTION, line.open.typed_id, self.stub)
        elif self.stub:
            self.tab.put(row, DESCRIPTION, self._name(line.open) if line.open else self._stub(line), stub, self.stub)
        for name, column, start, span in zip(line.cells, self.columns, self.starts, self.spans, strict=True):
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

    def _name(self, row: OpenRow) -> Formula:
        return either(self.chapter.formula(Ref(row.used)), self.chapter.row_name(row), NOTHING)

    def _fade_unused(self, top: int) -> None:
        """A row that is not in use has no name beside its dashes."""
        rows = sum(line.open is not None for line in self.table.rows)
        first = self.tab.at(top + 1, DESCRIPTION)
        idle = f"${first.local}={excel.string(NOTHING)}"
        self.tab.highlight(first, self.stub + sum(self.spans), idle, styles.RULE, rows=rows)

    def _mark_best(self, top: int) -> None:
        column = SI_VALUE if self.tab is self.page.tab else DESCRIPTION + self.stub + sum(self.spans) + 1
        look = styles.ASIDE._replace(align="right")
        best = self.tab.put(top, column, self.chapter.formula(Ref(self.table.best)), look)
        for row, line in enumerate(self.table.rows, top + 1):
            if line.id:
                id = excel.string(line.id)
                if line.open:
                    id = self.tab.put(row, column, self.chapter.formula(Ref(line.open.name)), look).anchored
                condition = f"{best.anchored}={id}"
                self.tab.highlight(self.tab.at(row, DESCRIPTION), self.stub, condition, styles.GREEN, styles.PALE_GREEN)
