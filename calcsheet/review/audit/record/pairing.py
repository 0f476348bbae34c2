"""A calculation as worked out today, beside the cells that hold it in a record of any layout."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from ....calculation.cells import Cell
from ....errors import InputError
from ....expression.evaluate import Failure, Value
from ....expression.units import Unit, parse_unit
from ....phrase import N_
from ....presentation.labels import json_label
from ....presentation.style import NOT_APPLICABLE, Style
from ....workbook import excel
from ....workbook.excel.address import Address
from ....workbook.formulas.resolve import ERROR, Stored
from ....workbook.provenance.record import BuildRecord, Built, Carried, Listed
from ....workbook.read.reader import Content
from ..findings import Finding, printed
from ..returned import EMPTY
from ..stale import cells_read
from ..what_if import Model, Name, can_work

TRUTHS = ("check", "requirement")
# The engine numbers a sheet's checks and requirements, and another layout may count otherwise.
_COUNTER = re.compile(r"\d+$")
_TOLERANCE, _NOISE = 1e-7, 1e-12


def names_of(record: BuildRecord) -> dict[Name, str]:
    return {("", name.lower()): at.seen_from(None, anchored=True) for name, at in record.names.items()}


def model_as_built(record: BuildRecord) -> Model:
    cells = {at: built.content for tab in record.cells.values() for at, built in tab.items()}
    return Model(record.cells, names_of(record), cells)


def built_at(record: BuildRecord, at: Address) -> Built:
    return record.cells.get(at.tab, {}).get(at, Built(EMPTY))


def _is_engines(cell: Cell) -> bool:
    """Whether it is a requirement that a kind of step adds, as that trials converge. These vary with the layout."""
    return cell.role == "requirement" and not _COUNTER.search(cell.name.part)


class Paired:
    """One calculation. `listed` has the record's entry for each of today's cells that the sheet itself decides."""

    def __init__(self, record: BuildRecord, carried: Carried, style: Style) -> None:
        self.record, self.carried, self.style = record, carried, style
        self.calculation, self.cells = style.calculation, style.calculation.cells
        self._names = names_of(record)
        self._own = [cell for cell in self.cells.values() if cell.role != "working" and not _is_engines(cell)]
        found = {**carried.values, **dict(self._truths())}
        self.listed: dict[str, Listed] = {cell.name: entry for cell in self._own if (entry := found.get(cell.name))}
        self.units = {name: self._unit(name) for name in self.listed}

    def _truths(self) -> Iterator[tuple[str, Listed | None]]:
        """Checks are paired by label, and in their order where a label is now worded otherwise."""
        entries: dict[tuple[str, str], list[Listed]] = defaultdict(list)
        for entry in self.carried.values.values():
            entries[entry.role, _COUNTER.sub("", entry.name)].append(entry)
        left = []
        for cell in (cell for cell in self._own if cell.role in TRUTHS):
            group, label = entries[cell.role, _COUNTER.sub("", cell.name)], self.style.tr(cell.label)
            if same := [entry for entry in group if entry.label in (label, f"{label} ({self.style.row(cell.row)})")]:
                group.remove(same[0])
                yield cell.name, same[0]
            else:
                left.append((cell, group))
        for cell, group in left:
            yield cell.name, group.pop(0) if group else None

    def _unit(self, name: str) -> Unit:
        """The unit that the record shows a value in, if that is one of its dimension."""
        unit, text = self.style.unit(self.cells[name].unit), self.listed[name].unit
        if text != unit.text:
            with suppress(InputError):
                if (other := parse_unit(text)).dimension == unit.dimension:
                    return other
        return unit

    def unlisted(self) -> Finding | None:
        """A value that the record leaves out or gives another role, which would spare it from being compared."""
        for cell in self._own:
            entry = self.listed.get(cell.name)
            # A package of steps may have come to name more results than it did.
            is_added = self.calculation.origin.extended and cell.role in ("step", "data")
            if entry is None and is_added and cell.name not in self.calculation.answers:
                continue
            if entry is None or entry.role.replace("answer", "step") != cell.role:
                label = json_label(cell) or cell.name
                entry = Listed(cell.name, cell.role, label, "", entry.address if entry else self.carried.verdict, None)
                return self.finding(entry, N_("the list of values as built"), N_("another list"))
        return None

    def finding(self, entry: Listed, was: str, now: str, place: str = "") -> Finding:
        place = place or str(entry.address)
        return Finding("record", entry.reported_name, entry.label, place, was, now, calculation=self.carried.prefix)

    def reads(self, at: Address) -> list[Address]:
        formula = built_at(self.record, at).content.formula
        return cells_read(at, formula, self._names) if can_work(formula, at.tab) else []

    def home(self, entry: Listed) -> Address:
        """The cell that formulas read a value from: in SI for a result, and as typed for an input or a datum."""
        if built_at(self.record, entry.address).view:
            for at in self.reads(entry.address):
                if (built := built_at(self.record, at)).name == entry.name and not built.view:
                    return at
        return entry.address

    @cached_property
    def views(self) -> dict[str, list[Address]]:
        """The other cells that show each result, as among the answers. Those that show its trials are left out."""
        names = {entry.name: name for name, entry in self.listed.items() if self.cells[name].role == "step"}
        views = defaultdict(list)
        for tab, cells in self.record.cells.items():
            if self.record.calculations[self.record.owners[tab]].prefix != self.carried.prefix:
                continue
            for at, built in cells.items():
                if built.view and (name := names.get(built.name)):
                    others = set(self.reads(at)) - {self.home(self.listed[name])}
                    if not any(built_at(self.record, other).name == built.name for other in others):
                        views[name].append(at)
        return views

    @cached_property
    def _formulas(self) -> str:
        return "\n".join(built.content.formula for cells in self.record.cells.values() for built in cells.values())

    def _word(self, name: str, word: str) -> str | None:
        """A word as the workbook shows it; None if it was translated in a way that is no longer known."""
        if word not in self.cells[name].words:
            return word
        text = self.style.tr(word)
        return text if self.carried.messages is not None or excel.string(text) in self._formulas else None

    def shown(self, name: str, value: Value) -> Stored:
        """A value as a person reads it."""
        if isinstance(value, float):
            return self.units[name].from_si(value)
        if isinstance(value, str):
            return self._word(name, value) or value
        return ERROR if isinstance(value, Failure) else NOT_APPLICABLE if value is None else value

    def held(self, name: str, value: Value) -> Content:
        """A value as its home holds it."""
        if self.cells[name].expr is not None and isinstance(value, float | str):
            return Content(value=value)
        return Content(value=self.shown(name, value))

    def gives(self, name: str, got: Stored | None, due: Value, scale: float = 0.0) -> bool:
        """Whether a cell shows the value that is due. `scale` is the size of like values, whose last bits are noise."""
        if isinstance(due, float):
            si = self.units[name].to_si(got) if type(got) is float else math.nan
            return math.isclose(si, due, rel_tol=_TOLERANCE, abs_tol=_NOISE * scale)
        if isinstance(due, str) and self._word(name, due) is None:
            return isinstance(got, str) and all(got != self._word(name, word) for word in self.cells[name].words)
        if isinstance(due, str):
            return got in (excel.printable(due), self.shown(name, due))
        if due is None:
            return got in (None, "", NOT_APPLICABLE)
        shown = self.shown(name, due)
        return type(got) is type(shown) and got == shown

    def wrong(self, name: str, got: Stored | None, due: Value, place: str = "", given: str = "") -> Finding:
        """The finding that a cell gives one value where another is due. `given` says at which trial values."""
        unit, after = self.units[name].text, f" ({given})" if given else ""
        was, now = (printed(value, unit, 9) + after for value in (self.shown(name, due), got))
        return self.finding(self.listed[name], was, now, place)

    def quoted(self, name: str, value: Value) -> str:
        return f"{self.listed[name].reported_name} = {printed(self.shown(name, value), self.units[name].text, 9)}"
