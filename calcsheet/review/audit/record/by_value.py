"""A record of another layout, judged by what its formulas give, since they cannot be compared with today's.

The whole workbook is tried at other inputs; each formula alone, on either side of its limits; and each verdict with
one thing at a time made to fail. The first departure from the sheet is the finding.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice, zip_longest

from ....calculation.graph import evaluate
from ....calculation.refusal import refusal
from ....expression.evaluate import Evaluator, UndefinedError, Value
from ....expression.tree import names_in
from ....phrase import N_
from ....presentation.style import NOT_APPLICABLE
from ....workbook.excel.address import Address
from ....workbook.formulas.resolve import ERROR, Stored
from ....workbook.provenance.record import BuildRecord, Listed
from ....workbook.read.reader import Content
from ..findings import Finding, printed
from ..returned import Returned, choice_typed
from ..stale import agrees, alone
from ..what_if import Model
from . import probes
from .pairing import TRUTHS, Paired, built_at, model_as_built, names_of

# Formulas to work out in each kind of trial. A large workbook gets fewer trials, the most telling first.
_BUDGET, _LEAST_TRIALS, _MOST_SINGLE_TRIALS = 400_000, 4, 3000
Inputs = Mapping[str, Value]
Reader = Callable[[Address], Stored | None]


def departure(record: BuildRecord, paired: Sequence[Paired]) -> Finding | None:
    """The first way in which the record's cells do not give what their sheets do."""
    for each in paired:
        if finding := each.unlisted():
            return finding
    model = model_as_built(record)
    findings = chain(
        _as_built(paired, model),
        _at_other_inputs(record, paired, model),
        _single_formulas(record, paired, model),
        _verdicts(record, paired, model),
    )
    return next(findings, None)


def verdict_departure(record: BuildRecord, paired: Sequence[Paired]) -> Finding | None:
    """The first verdict that does not follow its checks."""
    return next(_verdicts(record, paired, model_as_built(record)), None)


def departures_now(returned: Returned, paired: Sequence[Paired]) -> list[Finding]:
    """The same at the present inputs, and with any free cells and names. The model must have its edits undone."""
    if not paired or not all(returned.moved(at) for cells in returned.record.cells.values() for at in cells):
        return []  # What was deleted is a finding of its own.
    inputs = []
    for each in paired:
        typed = {c.name: _value_typed(each, c.name, c.new) for c in returned.changed_inputs(each.carried)}
        if not all(name in _free_inputs(each) and probes.is_allowed(each.cells[name], v) for name, v in typed.items()):
            return []  # So is a bad input.
        inputs.append(typed)

    def read(at: Address) -> Stored | None:
        return returned.model[now] if (now := returned.moved(at)) else None

    for each, values in zip(paired, _values(paired, inputs), strict=False):
        if error := refusal(each.cells, values):
            if read(each.carried.passed) is True:
                return [each.finding(_verdict_entry(each.carried.verdict), str(error), printed(True))]
            break
        if finding := next(_compared(each, values, read, returned.place), None):
            return [finding]
    return []


def _value_typed(each: Paired, name: str, typed: Stored | None) -> Value:
    if name not in each.listed or typed is None or str(typed).strip() in ("", NOT_APPLICABLE):
        return None
    domain = each.cells[name].domain
    if isinstance(typed, str):
        return choice_typed(typed, domain.choices if domain else (), each.carried)
    return each.units[name].to_si(typed) if type(typed) is float else typed


def _free_inputs(each: Paired) -> list[str]:
    cells = (each.cells[name] for name in each.listed if name not in each.carried.links)
    return [cell.name for cell in cells if cell.role == "input" and not (cell.domain and cell.domain.fixed)]


def _verdict_entry(at: Address) -> Listed:
    return Listed("verdict", "verdict", N_("Overall verdict"), "", at, None)


def _values(paired: Sequence[Paired], inputs: Sequence[Inputs]) -> Iterator[Inputs]:
    """What each sheet gives for its inputs, up to one that takes a value which it may not have from another."""
    done: list[Inputs] = []
    for each, own in zip(paired, inputs, strict=True):
        linked = {name: done[source][result] for name, (source, result) in each.carried.links.items()}
        if not all(name in each.cells and probes.is_allowed(each.cells[name], v) for name, v in linked.items()):
            return
        done.append(evaluate(each.cells, {**own, **linked}))
        yield done[-1]


def _scales(each: Paired, values: Inputs) -> dict[str, float]:
    """For each value, the largest of its dimension."""
    largest: dict[object, float] = {}
    for name, unit in each.units.items():
        if isinstance(value := values[name], float):
            largest[unit.dimension] = max(largest.get(unit.dimension, 0.0), abs(value))
    return {name: largest.get(unit.dimension, 0.0) for name, unit in each.units.items()}


def _compared(
    each: Paired, values: Inputs, read: Reader, place: Callable[[Address], str] = str, given: str = ""
) -> Iterator[Finding]:
    """Each cell that does not show its value. A workbook whose own trials failed says so, and is not compared."""
    own = {entry.name for entry in each.listed.values()}
    guards = [v for v in each.carried.values.values() if v.role == "requirement" and v.name not in own]
    if read(each.carried.passed) is False and any(v.value is True and read(v.address) is False for v in guards):
        return
    scales = _scales(each, values)
    for name, entry in each.listed.items():
        for at in (entry.address, *each.views.get(name, ())):
            if not each.gives(name, read(at), values[name], scales[name]):
                yield each.wrong(name, read(at), values[name], place(at), given)
    fails = any(values[name] is False for name, cell in each.cells.items() if cell.role == "check")
    if fails and read(each.carried.passed) is not False:
        now = printed(read(each.carried.passed))
        yield each.finding(_verdict_entry(each.carried.passed), printed(False), now, place(each.carried.passed))


def _as_built(paired: Sequence[Paired], model: Model) -> Iterator[Finding]:
    """The cells at the inputs as built, and the values that the record says they then had."""
    for each in paired:
        values, carried = each.calculation.values, each.carried
        yield from _compared(each, values, model.__getitem__)
        scales = _scales(each, values)
        for name, entry in each.listed.items():
            if not each.gives(name, entry.value, values[name], scales[name]):
                yield each.wrong(name, entry.value, values[name])
        if not agrees(carried.verdict_as_built, model[carried.verdict]):
            was = printed(model[carried.verdict])
            yield each.finding(_verdict_entry(carried.verdict), was, carried.verdict_as_built)


def _at_other_inputs(record: BuildRecord, paired: Sequence[Paired], model: Model) -> Iterator[Finding]:
    trials = max(_LEAST_TRIALS, _BUDGET // 4 // sum(map(len, record.cells.values())))
    sets = [probes.input_sets([each.cells[name] for name in _free_inputs(each)]) for each in paired]
    for inputs in islice(zip_longest(*sets, fillvalue={}), trials):
        typed = {
            each.listed[name].address: each.held(name, value)
            for each, own in zip(paired, inputs, strict=True)
            for name, value in own.items()
        }
        model.edit(typed)
        for each, own, values in zip(paired, inputs, _values(paired, inputs), strict=False):
            if refusal(each.cells, values):
                break
            given = ", ".join(each.quoted(name, value) for name, value in islice(own.items(), 6))
            yield from _compared(each, values, model.__getitem__, given=given + ", …" if len(own) > 6 else given)
        model.edit({at: built_at(record, at).content for at in typed})


def _held_cells(record: BuildRecord, each: Paired, model: Model, targets: Iterable[Address]) -> dict[Address, Content]:
    """The targets and all that they read, back to the cells that hold the sheets' values, which become constants."""
    cells, pending = {}, list(targets)
    while pending:
        if (at := pending.pop()) not in cells:
            built = built_at(record, at)
            if built.name and not built.view:
                cells[at] = Content(value=model[at])
            else:
                cells[at] = built.content
                pending += each.reads(at)
    return cells


def _single_formulas(record: BuildRecord, paired: Sequence[Paired], model: Model) -> Iterator[Finding]:
    """Each formula that reads only the sheet's own values, with one of them moved."""
    for each in paired:
        values = each.calculation.values
        formulas = {
            name: expr
            for name in sorted(each.listed, key=lambda name: each.cells[name].role not in TRUTHS)
            if (expr := each.cells[name].expr) is not None
            and each.calculation.applies(each.cells[name])
            and all(read in each.listed for read in names_in(expr))
        }
        trials = (
            (name, *moved)
            for kind in (probes.at_limits, probes.far_off)
            for name, expr in formulas.items()
            for moved in kind(expr, values)
        )
        bench, last, spare = model, "", Model.spare(0)
        for name, operand, value in islice(trials, _MOST_SINGLE_TRIALS):
            reads = {read: values[read] for read in names_in(formulas[name])}
            try:
                due = Evaluator(reads | {operand: value})(formulas[name])
            except UndefinedError:
                continue
            if name != last:
                bench, last = _bench(record, each, model, name), name
            reads[operand] = value
            bench.edit({each.home(each.listed[read]): each.held(read, held) for read, held in reads.items()})
            if not _is_held(bench[spare], due, reads.values()):
                got = bench[spare]
                shown = each.shown(name, got) if isinstance(got, float) else got
                yield each.wrong(name, shown, due, given=each.quoted(operand, value))


def _bench(record: BuildRecord, each: Paired, model: Model, name: str) -> Model:
    """A model with one value's formula in its first spare cell, and what that reads."""
    home = each.home(each.listed[name])
    cells = _held_cells(record, each, model, each.reads(home))
    content = built_at(record, home).content
    cells[Model.spare(0)] = Content(alone(content, home)) if content.formula else content
    names = {("", key.lower()): at.seen_from(None, anchored=True) for key, at in record.names.items() if at in cells}
    return Model(record.cells, names, cells)


def _is_held(got: Stored | None, due: Value, terms: Iterable[Value]) -> bool:
    if isinstance(due, float):
        noise = 1e-12 * max(abs(term) for term in terms if isinstance(term, float))
        return type(got) is float and math.isclose(got, due, rel_tol=1e-7, abs_tol=noise)
    return got == (NOT_APPLICABLE if due is None else due)


def _faults(each: Paired) -> Iterator[tuple[Address, Content, str]]:
    """Each thing that must turn a verdict: its cell, what to put there, and how to quote that."""
    for entry in each.carried.values.values():
        if entry.role in TRUTHS:
            yield each.home(entry), Content(value=False), f"{entry.label} = {printed(False)}"
    for warning in each.carried.warnings:
        yield warning.clear, Content(value=False), f"{warning.clear} = {printed(False)}"
    free = dict.fromkeys(_free_inputs(each))
    for name in free:
        for value in probes.out_of_range(each.cells[name]):
            content = Content() if value is None else each.held(name, value)
            yield each.listed[name].address, content, each.quoted(name, value)
    for name, entry in each.listed.items():
        if entry.role == "input" and name not in each.carried.links and name not in free:
            yield entry.address, Content(value="?"), f"{name} = ?"
        elif entry.role in ("answer", "step"):
            yield each.home(entry), Content(value=ERROR), f"{name} = {ERROR}"


def _verdicts(record: BuildRecord, paired: Sequence[Paired], model: Model) -> Iterator[Finding]:
    """With no check failing and no warning, each verdict must turn for any one fault; so must a title page's."""
    for each in paired:
        verdicts = [(each.carried.passed, each.carried.verdict)]
        if record.is_bound:
            flag, words = (record.names.get(name) for name in ("Overall_OK", "Overall_verdict"))
            if flag is None or words is None:
                yield each.finding(_verdict_entry(each.carried.verdict), "Overall_OK", N_("the name is gone"))
                return
            verdicts.append((flag, words))
        if any(carried.disagrees for carried in record.calculations):
            if each.carried.disagrees and model[each.carried.passed] is not False:
                yield each.finding(_verdict_entry(each.carried.passed), printed(False), printed(True))
            if model[each.carried.passed] is False:
                continue
            del verdicts[1:]
        cells = _held_cells(record, each, model, chain(*verdicts))
        for other in paired:
            cells |= {other.home(v): Content(value=True) for v in other.carried.values.values() if v.role == "check"}
            cells |= {warning.clear: Content(value=True) for warning in other.carried.warnings}
        bench = Model(record.cells, names_of(record), cells)
        passing = {words: _heading(bench[words]) for _, words in verdicts}
        for flag, _ in verdicts:
            if bench[flag] is not True:
                yield each.finding(_verdict_entry(flag), printed(True), printed(bench[flag]))
        formulas = sum(bool(content.formula) for content in cells.values()) + len(record.names)
        for at, content, given in islice(_faults(each), max(_LEAST_TRIALS, _BUDGET // max(formulas, 1))):
            bench.edit({at: content})
            for flag, words in verdicts:
                if bench[flag] is not False or _heading(bench[words]) == passing[words]:
                    now = f"{printed(bench[flag])}: {printed(bench[words])} ({given})"
                    yield each.finding(_verdict_entry(words), f"{printed(False)} ({given})", now)
            bench.edit({at: cells.get(at, Content())})


def _heading(verdict: Stored | None) -> str:
    """The word that a verdict opens with: OK, WARNING, FAILS or NOT VALID, in its language."""
    return re.split("[:：]", printed(verdict))[0].strip().casefold()
