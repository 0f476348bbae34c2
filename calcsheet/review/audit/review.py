"""The audit of a returned workbook, from end to end."""

from collections.abc import Iterable, Iterator

from ...frozen import frozen
from ...phrase import N_
from ...workbook.excel import printable
from ...workbook.excel.address import Address
from ...workbook.formulas.resolve import ERROR, Stored
from ...workbook.provenance.record import Carried
from .edits import Edit, Inspector
from .effects import Readings, Watch, tried, with_effects
from .findings import Change, Finding, printed
from .inserted import insertions
from .pictures import changed_pictures
from .record.by_value import departures_now
from .record.catalogue_check import against_catalogue, sheet_id
from .record.verify_record import verified
from .returned import Returned
from .stale import agrees, as_stored, stale_cells

_FIELDS = {
    "name": N_("Project"),
    "job": N_("Job"),
    "revision": N_("Revision"),
    "organisation": N_("Organisation"),
    "variant": N_("Variant"),
    "date": N_("Date"),
    "author": N_("Made by"),
    "checker": N_("Checked by"),
}


@frozen
class Outcome:
    """The overall verdict or an answer: as built, as the built formulas give it now, and as the workbook does."""

    name: str
    label: str
    cell: str
    unit: str
    built: Stored | None
    due: Stored | None
    now: Stored | None
    calculation: str = ""


@frozen
class Review:
    """All that an audit found. `formulas` is how many were compared."""

    sheets: tuple[str, ...]
    changes: tuple[Change, ...]
    title_block: tuple[Change, ...]
    findings: tuple[Finding, ...]
    results: tuple[Outcome, ...]
    notes: tuple[str, ...]
    formulas: int


def review(returned: Returned) -> Review:
    believed = verified(returned)
    record = believed.record
    returned = Returned(returned.file, returned.book, returned.record_tab, record, returned.data)
    inspector, watch = Inspector(returned), Watch(returned)
    changes = tuple(change for carried in record.calculations for change in returned.changed_inputs(carried))
    fields = tuple(change for carried in record.calculations for change in _title_changes(returned, carried))
    edits = inspector.edits()
    for edit in edits:
        returned.model.edit(edit.undone)
    sound = watch.read()
    raised, not_red = list(_raised_warnings(returned)), _not_red(returned)
    definitions = [against_catalogue(returned, carried) for carried in record.calculations]
    findings = [*believed.findings, *departures_now(returned, believed.compared)]
    findings += [each.finding for each in definitions if each.finding]
    findings += changed_pictures(returned)
    due, inserted, upset = insertions(inspector, watch, edits, sound)
    findings += [*tried(watch, edits, sound), *inserted]
    for edit in edits:
        returned.model.edit(edit.done)
    now = watch.read()
    findings += [*_stale(inspector, watch, edits, now, upset), *_verdicts(watch, due, now, not_red), *raised]
    results = tuple(
        Outcome(v.name, v.label, returned.place(v.address), v.unit, v.value, due[at], now[at], carried.prefix)
        for at, (carried, v) in enumerate(watch.watched)
        if v.role in ("verdict", "answer")
    )
    notes = dict.fromkeys([*(each.note for each in definitions if each.note), *believed.notes])
    formulas = sum(bool(built.content.formula) for cells in record.cells.values() for built in cells.values())
    sheets = tuple(map(sheet_id, record.calculations))
    return Review(sheets, changes, fields, tuple(findings), results, tuple(notes), formulas)


def _title_changes(returned: Returned, carried: Carried) -> Iterator[Change]:
    for key, now in returned.title_block(carried).items():
        if now.split() != (was := printable(getattr(carried.title_block, key))).split():
            place = returned.place(carried.fields[key])
            yield Change(key, _FIELDS.get(key, key), place, was or None, now or None, "", carried.prefix)


def _stale(
    inspector: Inspector, watch: Watch, edits: list[Edit], now: Readings, upset: Iterable[Address]
) -> list[Finding]:
    """Cells that an insertion has `upset` are left out: each program reads blocks of unequal length in its own way."""
    returned = inspector.returned
    edited = {key for edit in edits for key in edit.done if isinstance(key, Address)}
    names = returned.names | {k: c.formula for e in edits for k, c in e.done.items() if not isinstance(k, Address)}
    if not (cells := stale_cells(returned, names, edited.union(upset))):
        return []
    stored = watch.read(lambda at: as_stored(returned, at))
    effects = [change for change in watch.changes(now, stored) if not agrees(change.new, change.old)]
    values = (
        (at, printed(returned.model[at], digits=10), printed(returned.found[at].value, digits=10)) for at in cells
    )
    return [with_effects(inspector.finding("stale", *each), effects, len(cells)) for each in values]


def _value(returned: Returned, built: Address | None) -> Stored | None:
    return returned.model[at] if built and (at := returned.moved(built)) else None


def _raised_warnings(returned: Returned) -> Iterator[Finding]:
    """Those that the inputs as retyped bring on. The model must have its edits undone."""
    for carried in returned.record.calculations:
        for clear, words, held in carried.warnings:
            if not held and _value(returned, clear) is False:
                was, says = N_("does not apply"), printed(_value(returned, words))
                yield Finding(
                    "warning", "warning", N_("Warning"), returned.place(words), was, says, calculation=carried.prefix
                )


def _not_red(returned: Returned) -> set[str]:
    """The calculations that have cautions, and in which nothing but a warning is amiss."""
    return {carried.prefix for carried in returned.record.calculations if _value(returned, carried.sound) is True}


def _verdicts(watch: Watch, sound: Readings, now: Readings, not_red: set[str]) -> Iterator[Finding]:
    """Checks that now fail, and a calculation that is not valid. They count even if an edit conceals them."""
    for carried in watch.returned.record.calculations:
        own = [(at, listed) for at, (owner, listed) in enumerate(watch.watched) if owner is carried]
        (top, verdict), checks = own[0], [(at, listed) for at, listed in own if listed.role == "check"]
        overall = [] if agrees(verdict.value, now[top]) else [watch.change(top, verdict.value, now[top])]
        for at, listed in checks:
            if listed.value is not False and (sound[at] is False or now[at] is False):
                change = watch.change(at, listed.value, now[at])
                says = (
                    N_("fails") if now[at] is False else N_("fails by the formulas as built, though it does not say so")
                )
                was = N_("passes") if listed.value is True else N_("does not apply")
                finding = Finding(
                    "check", change.name, listed.label, change.cell, was, says, calculation=carried.prefix
                )
                yield with_effects(finding, overall)
        for readings in (now, sound):
            # With every check as it was, only an input out of range or a step with no value turns the verdict red.
            same_checks = all((readings[at] is False) == (listed.value is False) for at, listed in checks)
            broken = any(readings[at] == ERROR or (v.role == "requirement" and readings[at] is False) for at, v in own)
            is_red = readings is sound and carried.prefix not in not_red
            if (broken or (same_checks and is_red)) and not agrees(verdict.value, readings[top]):
                change = watch.change(top, verdict.value, readings[top])
                was, says = printed(change.old), printed(change.new)
                yield Finding("invalid", "verdict", verdict.label, change.cell, was, says, calculation=carried.prefix)
                break
