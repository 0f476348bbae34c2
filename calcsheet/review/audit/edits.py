"""How a returned workbook differs from what was built, cell by cell and name by name."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import field
from functools import cached_property
from typing import Any

from ...frozen import frozen
from ...phrase import N_
from ...workbook.excel.address import Address, letters
from ...workbook.excel.references import Span, only_span, parsed, same_but_for_numbers
from ...workbook.provenance.manifest import UNNAMED
from ...workbook.provenance.record import Built
from ...workbook.read.reader import Content, SavedTab
from .alignment import same_content
from .disguises import disguised
from .findings import Finding, printed
from .returned import EMPTY, Returned
from .what_if import can_work

_MOST_MERGED = 1000


@frozen
class Edit:
    """A finding, with what it puts into the model and what takes that out again. Keys are addresses or names."""

    finding: Finding
    done: Mapping[Any, Content] = field(default_factory=dict)
    undone: Mapping[Any, Content] = field(default_factory=dict)


def written(content: Content) -> str:
    if content.formula:
        return f"{{={content.formula}}}" if content.part else f"={content.formula}"
    return printed(content.value, digits=15)


class Inspector:
    """The comparison of a returned workbook with its record."""

    def __init__(self, returned: Returned) -> None:
        self.returned, self.expected, self.found = returned, returned.expected, returned.found

    @cached_property
    def _rows(self) -> dict[tuple[str, int], list[tuple[Address, Built]]]:
        """The cells as built, inputs included, by where their row is now."""
        rows = defaultdict(list)
        for cells in self.returned.record.cells.values():
            for address, built in cells.items():
                if now := self.returned.moved(address):
                    rows[now.tab, now.row].append((now, built))
        return {row: sorted(cells, key=lambda cell: cell[0]) for row, cells in rows.items()}

    def finding(self, kind: str, at: Address, was: str, now: str) -> Finding:
        """A finding at a cell. One that holds no value goes by that of its row, or else by the row's first words."""
        carried, row = self.returned.owner(at), self._rows.get((at.tab, at.row), [])
        name = next((built.name for address, built in row if address == at), "")
        names = {built.name for _, built in row if built.name}
        if not name and len(names) == 1:
            [name] = names
        if at == self.returned.moved(carried.verdict) or at == self.returned.moved(carried.passed):
            name, label = "verdict", N_("Overall verdict")
        elif listed := carried.values.get(name):
            name, label = listed.reported_name, listed.label
        else:
            label = next((b.content.value for _, b in row if isinstance(b.content.value, str)), at.tab)[:80]
            if name in ("", UNNAMED):
                name = label
        return Finding(kind, name, label, str(at), was, now, calculation=carried.prefix)

    def edits(self) -> list[Edit]:
        """All that bears on the calculation or on how it reads."""
        shown = [*self._lost(), *self._hidden(), *self._settings()]
        return [*self._cells(), *self._names(), *self._added(), *map(Edit, shown)]

    def _cells(self) -> Iterator[Edit]:
        arrays: set[Address] = set()
        for at, built in self.expected.items():
            was, now = built.content, self.found.get(at, EMPTY)
            if (same_content(was, now, at.tab) and not _is_respaced(built, now)) or _is_same_truth(was, now):
                continue
            block = [at]
            if was.part:
                # An array formula is one thing, found at the first of its cells that differs.
                block = [at.moved(down - was.part[0]) for down in range(was.part[1])]
                if block[0] in arrays:
                    continue
                arrays.add(block[0])
            finding = self.finding(self._kind(at, built, now), at, written(was), written(now))
            done = {cell: self.found.get(cell, EMPTY) for cell in block}
            if now.formula and now.value is None and not can_work(now.formula, at.tab):
                done = {}  # Nothing says what it gives.
            yield Edit(finding, done, {cell: self.expected.get(cell, Built(EMPTY)).content for cell in block})

    def _kind(self, at: Address, built: Built, now: Content) -> str:
        if not built.content.formula:
            return "data" if built.name else "label"
        if not now.formula:
            return "deleted" if now.value is None else "overwritten"
        return (
            "unit_factor"
            if built.view and same_but_for_numbers(built.content.formula, now.formula, at.tab)
            else "altered"
        )

    def _lost(self) -> Iterator[Finding]:
        """A finding for each tab, row or column that is gone. Its place is the one that it had."""
        record, moved, seen = self.returned.record, self.returned.moved, set[object]()
        for tab, cells in record.cells.items():
            carried = record.calculations[record.owners[tab]]
            lost = [(at, built) for at, built in cells.items() if not moved(at)]
            for at, built in sorted(lost, key=lambda cell: (not cell[1].name, not cell[1].content.formula)):
                if tab not in moved.tabs:
                    line, now = tab, N_("the tab is gone")
                elif moved.has_row(at):
                    line, now = f"{tab}!{letters(at.column)}", N_("the column is gone")
                else:
                    line, now = f"{tab}!{at.row + 1}", N_("the row is gone")
                if line not in seen:
                    seen.add(line)
                    listed = carried.values.get(built.name) if line != tab else None
                    name, label = (listed.name, listed.label) if listed else (line, line)
                    yield Finding(
                        "deleted", name, label, str(at), written(built.content), now, calculation=carried.prefix
                    )

    def _names(self) -> Iterator[Edit]:
        """Names that lead elsewhere. One that belongs to a tab takes the place of the workbook's there."""
        returned, tabs = self.returned, set(self.returned.moved.tabs.values())
        built = {name.lower(): (name, address) for name, address in returned.record.names.items()}
        for key, was in returned.names.items():
            if key[1] not in built or (key[0] and key[0] not in tabs):
                continue
            name, address = built[key[1]]
            now, at = returned.book.names.get(key, ""), returned.moved(address)
            if at and only_span(now) != Span(at, at):
                scoped = f"{key[0]}!{name}" if key[0] else name
                text = f"{scoped} = {now}" if now else N_("the name is gone")
                finding = self.finding("redirected", at, f"{name} = {was}", text)
                yield Edit(finding, {key: Content(now or "NA()")}, {key: Content(was)})

    def _added(self) -> Iterator[Edit]:
        """Free cells within a block that is read, as in a row inserted into a table."""
        placed = {at for row in self._rows.values() for at, _ in row}
        carried = self.returned.record.calculations
        placed.update(filter(None, (self.returned.moved(v.address) for c in carried for v in c.values.values())))
        tabs = set(self.returned.moved.tabs.values())
        if not (free := [at for at in self.found if at not in placed and at.tab in tabs]):
            return
        blocks: dict[Span, bool] = defaultdict(bool)  # and whether a value of the sheet reads it
        for at, built in self.expected.items():
            if ":" in built.content.formula:
                for span in parsed(built.content.formula, at.tab).spans:
                    blocks[span] |= span.size > 1 and bool(built.name) and not built.view
        for at in free:
            within = [by_value for span, by_value in blocks.items() if span.holds(at)]
            # The verdict counts truths, and looks over whole tabs for errors; other notes there are harmless.
            if any(within) or (within and self.returned.shown(at) is True):
                yield Edit(self.finding("added", at, "—", written(self.found[at])), {at: self.found[at]}, {at: EMPTY})

    def _hidden(self) -> Iterator[Finding]:
        rows: dict[str, list[list[tuple[Address, Built]]]] = defaultdict(list)
        for (name, _), row in sorted(self._rows.items()):
            rows[name].append(row)
        built_hidden = {self.returned.moved.tabs.get(name) for name in self.returned.record.hidden}
        for name in rows:
            tab, cells = self.returned.book.tab(name), [cell for row in rows[name] for cell in row]
            groups = [(cells, N_("the tab is hidden"))] if tab.hidden and name not in built_hidden else []
            groups += [(row, N_("the row is hidden")) for row in rows[name] if row[0][0].row in tab.hidden_rows]
            for column in sorted({at.column for at, _ in cells}):
                if any(column in hidden for hidden in tab.hidden_columns):
                    groups.append(([cell for cell in cells if cell[0].column == column], N_("the column is hidden")))
            for group, how in groups:
                at, _ = min(group, key=lambda cell: (not cell[1].name, not cell[1].content.formula))
                yield self.finding("hidden", at, N_("in view"), how)
            yield from self._disguised(name, tab, {at for at, built in cells if built.name or at in self.expected})

    def _disguised(self, name: str, tab: SavedTab, cells: set[Address]) -> Iterator[Finding]:
        for at, how in disguised(self.returned, name, cells).items():
            yield self.finding("hidden", at, N_("in view"), how)
        for span in (span for span in tab.merged if span.size <= _MOST_MERGED):
            for at in span.cells():
                if at != span.first and at in cells and at in self.found:
                    yield self.finding("hidden", at, N_("in view"), N_("a merged cell covers it"))

    def _settings(self) -> Iterator[Finding]:
        book, place = self.returned.book, self.returned.place(self.returned.record.calculations[0].verdict)
        if book.manual:
            yield Finding("settings", "calculation mode", N_("Calculation mode"), place, N_("automatic"), N_("manual"))
        if book.rounds_as_shown:
            yield Finding("settings", "precision", N_("Precision"), place, N_("full"), N_("as displayed"))
        if book.iterates:
            label = N_("Iterative calculation")
            yield Finding("settings", "iterative calculation", label, place, N_("switched off"), N_("switched on"))


def _is_respaced(built: Built, now: Content) -> bool:
    """Whether a word that formulas read has other spaces, and so no longer matches. Programs respace several lines."""
    was = built.content.value
    return bool(built.name) and isinstance(was, str) and "\n" not in was and was != now.value


def _is_same_truth(was: Content, now: Content) -> bool:
    """Whether a typed TRUE has become the formula TRUE(), as LibreOffice saves it."""
    return not was.formula and isinstance(was.value, bool) and now.formula == f"{str(was.value).upper()}()"
