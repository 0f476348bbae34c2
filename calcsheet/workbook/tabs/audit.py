"""The Audit tab: for each value its formula, what it depends on and what uses it, with links to follow."""

from collections import Counter
from collections.abc import Iterable

from ...calculation.cells import Cell
from ...calculation.dependencies import sources
from ...expression.functions import reads_table
from ...expression.tree import Ref, walk
from ...phrase import N_
from .. import styles
from ..chapter import Chapter
from ..rich_text import symbol_runs
from ..tab import Content, Hyperlink

LABEL, SYMBOL, FORMULA, VALUE, UNIT, CELL, READS = range(7)
_ACROSS = 4  # links side by side
USED = READS + _ACROSS
_WIDTHS: list[float] = [32, 9, 34, 11, 9, 17, *[10] * 2 * _ACROSS]
_HEADINGS = N_("Description"), N_("Symbol"), N_("Formula"), N_("Value"), N_("Unit"), N_("Cell as built")
_NOTE = N_("Click a symbol under “Depends on” or “Used by” to follow the chain, or a cell to go to the value itself.")
# A longer table is listed column by column.
_MOST_ROWS = 6
_MOST_ENTRIES, _MOST_LINKS = 1000, 24
_WORDS = styles.CellStyle(size=9, wrap=True, top=styles.RULE)
_SYMBOL = _WORDS._replace(wrap=False, shrink=True)
_VALUE, _UNIT = (look._replace(size=9, top=styles.RULE) for look in (styles.VALUE, styles.UNIT))
# An underline would hide the mark before a subscript.
_LINK = styles.CellStyle(size=9, colour=styles.ENTRY.colour, shrink=True, indent=1)
_RULED_LINK = _LINK._replace(top=styles.RULE)
# By whether it stands in the first line of its entry, and whether it leads anywhere.
_LINK_LOOKS = {
    (True, True): _RULED_LINK,
    (True, False): _RULED_LINK._replace(colour=styles.GREY),
    (False, True): _LINK,
    (False, False): _LINK._replace(colour=styles.GREY),
}


def put_audit(chapter: Chapter) -> None:
    """Every cell must have its place by now."""
    _Audit(chapter).put()


def _as_built(chapter: Chapter) -> dict[str, Cell]:
    """Without the spare rows, and without what tells whether a row is in use: that reads all of its entries."""
    return {
        name: cell
        for name, cell in chapter.cells.items()
        if not (cell.open and (cell.open.spare or name in (cell.open.used, cell.open.typed_id)))
    }


def _entries(every: Iterable[Cell]) -> dict[str, str]:
    """The entry under which each cell is listed: its own name, or `table.column`."""
    cells = [c for c in every if c.role != "working" and (c.name.is_named or c.role == "check")]
    columns = {c.name: c.name.column for c in cells if c.name.table}
    rows = Counter(columns.values())
    return {
        c.name: columns[c.name]
        if c.name in columns and (c.role == "data" or rows[columns[c.name]] > _MOST_ROWS)
        else c.name
        for c in cells
    }


class _Audit:
    def __init__(self, chapter: Chapter) -> None:
        self.chapter, self.style = chapter, chapter.style
        self.tab = chapter.back_tab(self.style.tr(N_("Audit")), _WIDTHS, 6, self.style.tr(_NOTE))
        built = _as_built(chapter)
        entry_of = _entries(built.values())
        self.members: dict[str, list[Cell]] = {}
        for name, entry in entry_of.items():
            self.members.setdefault(entry, []).append(chapter.cells[name])
        self.reads = sources(built, entry_of)
        self.used: dict[str, list[str]] = {entry: [] for entry in self.reads}
        for entry, others in self.reads.items():
            for other in others:
                self.used[other].append(entry)
        self.rows: dict[str, int] = {}

    def put(self) -> None:
        tab, header = self.tab, self.tab.add_row()
        look = styles.COLUMN._replace(align="left", bottom=styles.NAVY)
        for column, heading in enumerate(_HEADINGS):
            placed = look._replace(align="right" if column == VALUE else "left", indent=column > VALUE)
            tab.put(header, column, self.style.tr(heading), placed)
        tab.put(header, READS, self.style.tr(N_("Depends on")), look._replace(indent=1), _ACROSS)
        tab.put(header, USED, self.style.tr(N_("Used by")), look._replace(indent=1), _ACROSS)
        tab.frozen = tab.rows
        # Every table has its ids and row numbers, whether or not a formula reads them.
        listed = [entry for entry, cells in self.members.items() if cells[0].role != "data" or self.used[entry]]
        for entry in listed[:_MOST_ENTRIES]:
            self.rows[entry] = tab.rows
            links = min(max(len(self.reads[entry]), len(self.used[entry]), 1), _MOST_LINKS)
            for _ in range(0, links, _ACROSS):
                tab.add_row()
        for entry, row in self.rows.items():
            self._entry(entry, row)
        if len(listed) > len(self.rows):
            text = self.style.tr(N_("The list stops here. The command calcsheet trace follows any value."))
            tab.put(tab.add_row(), LABEL, text, styles.NOTE, 3)

    def _entry(self, entry: str, row: int) -> None:
        chapter, tab, cells = self.chapter, self.tab, self.members[entry]
        # The first row of a table often starts a recurrence, so the last is the more typical.
        cell, whole = cells[-1], entry not in chapter.cells
        tab.put(row, LABEL, self.style.tr(cell.label) or entry if whole else chapter.label(entry), _WORDS)
        symbol = symbol_runs(self.style.symbol(cell.name, "" if whole else cell.row)) if cell.symbol else None
        tab.put(row, SYMBOL, symbol, _SYMBOL)
        tab.put(row, FORMULA, self._formula(cell), _WORDS)
        if whole:
            tab.put(row, VALUE, self.style.language.say(N_("Rows: {count}"), count=str(len(cells))), _VALUE)
        else:
            tab.put(row, VALUE, chapter.display(entry, chapter.unit(entry)), chapter.value_look(entry, _VALUE))
        unit = self.style.unit_text(chapter.unit(cell.name))
        tab.put(row, UNIT, unit, _UNIT)
        place = chapter.placement.shown.get(cells[0].name) or chapter.placement.homes[cells[0].name]
        # A link to a name follows its cell when rows are inserted; a link to an address does not.
        named = chapter.placement.homes[cells[0].name][:2] == place[:2] and chapter.placement.names.get(entry)
        tab.put(row, CELL, Hyperlink(str(place), named or place), _RULED_LINK)
        tab.row_looks[row] = _RULED_LINK
        self._links(row, READS, self.reads[entry])
        self._links(row, USED, self.used[entry])

    def _formula(self, cell: Cell) -> Content:
        if cell.expr is None:
            return self.style.tr(N_("input") if cell.role == "input" else N_("from a data table"))
        if reads_table(cell.expr):
            return self.style.tr(N_("read from a table"))
        read = [self.chapter.cells[node.name] for node in walk(cell.expr) if isinstance(node, Ref)]
        working = [other for other in read if not other.name.is_named]
        if any(not other.symbol for other in working) or (working and isinstance(cell.expr, Ref)):
            tab = self.chapter.placement.homes[working[-1].name].tab
            return self.style.language.say(N_("worked out on the tab “{tab}”"), tab=tab)
        return self.chapter.in_symbols(cell.name)

    def _links(self, row: int, start: int, entries: list[str]) -> None:
        links: list[Content] = [
            Hyperlink(self._short(entry), self.tab.at(self.rows[entry], LABEL))
            if entry in self.rows
            else self._short(entry)
            for entry in entries[:_MOST_LINKS]
        ]
        if len(entries) > _MOST_LINKS:
            links[-1] = f"+{len(entries) - _MOST_LINKS + 1}"
        for at, link in enumerate(links):
            down, right = divmod(at, _ACROSS)
            self.tab.put(row + down, start + right, link, _LINK_LOOKS[not down, isinstance(link, Hyperlink)])

    def _short(self, entry: str) -> str:
        cell = self.members[entry][-1]
        if cell.role == "check" or not cell.symbol:
            return self.style.tr(N_("check")) if cell.role == "check" else entry
        return str(self.style.symbol(cell.name, cell.row if entry in self.chapter.cells else ""))
