"""Each case's own verdict, worked out on a tab with a row for each. It reads no cell of any other case."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...calculation.cells import Cell
from ...calculation.outline import Row, Schedule, utilisation_name
from ...expression.evaluate import Evaluator, Failure, Value
from ...expression.tree import Ref
from ...phrase import N_
from ...presentation.labels import Label
from ...presentation.notices import WARNING
from ...presentation.verdict import FAILS
from .. import excel, styles
from ..chapter import Chapter
from ..excel.address import Address, blocks
from ..formulas.live_text import NOTHING, Live, as_formula, cell_at, either, unless_error, within_limits
from ..formulas.speller import DASH
from ..tab import Formula
from ..tabs.checks import DISAGREES, HOLDS, NO_VALUE, NOT_VALID, SEE_TAB, UNMET, input_fault
from ..tabs.page import Page

PASSES = N_("OK")
_NOTE = N_("Each cell tests a few of the things that must hold in its case, and names the first that does not.")
# So many make one formula, well within Excel's limits on length and nesting.
_MOST_TESTS, _MOST_RANGES = 8, 60
_ALWAYS = Formula(lambda _: "TRUE", lambda _: True)
_RED = 1  # the column that is TRUE for a case that is amiss


class Fault(NamedTuple):
    """What is said of a case while `test` is true."""

    test: Formula
    words: Live


class CaseVerdict(NamedTuple):
    """Whether a case has results, its greatest utilisation, and its verdict in words."""

    valid: Formula
    utilisation: Formula
    words: Formula


class Verdicts:
    """Every cell must have its home by now, and the Checks tab be filled."""

    def __init__(self, page: Page, schedule: Schedule) -> None:
        self.chapter, self.style, self.quotes, self.checks = page.chapter, page.style, page.quotes, page.verdict
        self.tab = self.chapter.back_tab(self.style.tr(N_("Verdicts")), [16, 8, *[28] * 6], 4, self.style.tr(_NOTE))
        self.cells: defaultdict[str, list[Cell]] = defaultdict(list)
        for cell in self.chapter.cells.values():
            self.cells[schedule.case_of(cell.name, cell.when)].append(cell)
        self.warnings: defaultdict[str, list[Fault]] = defaultdict(list)
        for caution in self.chapter.calculation.cautions:
            if caution.about or caution.when:  # The others are about the file of cases.
                test = self._is(caution.when, True) if caution.when else _ALWAYS
                words = self.style.language.say(WARNING, text=self.style.caption(caution.text, caution.fills))
                about = self.chapter.cells.get(caution.when) or self.chapter.cells.get(caution.about)
                self.warnings[schedule.case_of(about.name, about.when) if about else ""].append(Fault(test, words))
        self._red: dict[Address, Formula] = {}
        self._start(self.style.tr(N_("All cases")))
        self._invalid = _said(self._first([*self._of_workbook(), *self._invalidities("")]))
        self._warned = _said(self._first(self.warnings[""]))

    def of(self, line: Row) -> CaseVerdict:
        id = line.id
        self._start(self.chapter.row_name(line.open) if line.open else id)
        # Causes stand before their effects.
        invalid = self._first([self._invalid, *self._invalidities(id), *self._errors(id)])
        checks = [cell for cell in self.cells[id] if cell.role == "check"]
        failures = [Fault(self._is(c.name, False), self.quotes.filled(FAILS, check=self._label(c, id))) for c in checks]
        amiss = _said(self._first([_said(invalid), *failures]))
        words = self._first([amiss, self._warned, *self.warnings[id]])
        red = _both(is_used(self.chapter, line), amiss.test)
        self._red[self.tab.put(self._row, _RED, red, styles.ASIDE)] = red
        valid = Formula(
            lambda here: f"{invalid.write(here)}={excel.string(NOTHING)}",
            lambda evaluate: invalid.compute(evaluate) == NOTHING,
        )
        return CaseVerdict(valid, self._utilisation(checks), either(_said(words).test, words, self.style.tr(PASSES)))

    def count(self) -> Formula:
        """Of the cases that fail a check or are not valid."""
        return Formula(
            lambda here: f"COUNTIF({min(self._red).through(max(self._red), here)},TRUE)",
            lambda evaluate: sum(red.compute(evaluate) is True for red in self._red.values()),
        )

    def _start(self, name: Live) -> None:
        self._row, self._column = self.tab.add_row(), _RED
        self.tab.put(self._row, 0, name, styles.ASIDE)

    def _first(self, faults: Sequence[Fault]) -> Formula:
        """A cell with the words of the first fault that there is."""
        if len(faults) > _MOST_TESTS:
            groups = (faults[at : at + _MOST_TESTS] for at in range(0, len(faults), _MOST_TESTS))
            return self._first([_said(self._first(group)) for group in groups])
        words, brief = as_formula(NOTHING), as_formula(NOTHING)
        unknown = self._not_valid(SEE_TAB, tab=self.checks.tab.name)
        for test, text in reversed(faults):
            words, brief = either(test, text, words), either(test, unknown, brief)
        formula = as_formula(within_limits(unless_error(words, str(unknown)), unless_error(brief, str(unknown))))
        formula = formula._replace(compute=lru_cache(maxsize=2)(formula.compute))  # Later cells read it repeatedly.
        self._column += 1
        return cell_at(self.tab.put(self._row, self._column, formula, styles.ASIDE), formula)

    def _of_workbook(self) -> Iterator[Fault]:
        if self.chapter.disagrees:
            yield Fault(_ALWAYS, self._not_valid(DISAGREES))
        yield Fault(_not(self.checks.tables_hold()), self._not_valid(SEE_TAB, tab=self.checks.tab.name))

    def _invalidities(self, id: str) -> Iterator[Fault]:
        cells = self.cells[id]
        for cell in (cell for cell in cells if cell.role == "input"):
            words = self._not_valid(input_fault(cell), input=self._label(cell, id))
            yield Fault(_not(self.checks.of_input(cell.name, HOLDS)), words)
        for cell in cells:
            if cell.role == "requirement":
                unmet = self._not_valid(UNMET, requirement=self._label(cell, id))
                yield Fault(self._is(cell.name, False), self._reason(cell) or unmet)
            elif cell.failure and cell.role != "check" and cell.name.is_named:
                yield Fault(self._has_error([cell.name]), self._reason(cell))
            elif cell.role == "step" and not isinstance(cell.expr, Ref):
                words = self._not_valid(NO_VALUE, step=self._label(cell, id))
                yield Fault(self._has_error([cell.name]), words)

    def _errors(self, id: str) -> Iterator[Fault]:
        """In any of its cells, the trials too."""
        homes = self.chapter.placement.homes
        names = {homes[cell.name]: cell.name for cell in self.cells[id]}
        spans = blocks(names)
        for start in range(0, len(spans), _MOST_RANGES):
            some = spans[start : start + _MOST_RANGES]
            inside = [names[at] for first, last in some for at in _within(first, last)]
            words = self._not_valid(N_("a step of this case has no value"))
            yield Fault(self._has_error(inside), words)

    def _has_error(self, names: Sequence[str]) -> Formula:
        """SUM passes over text, but not over an error."""
        spans = blocks(self.chapter.placement.homes[name] for name in names)
        return Formula(
            lambda here: f"ISERROR(SUM({_ranges(spans, here)}))",
            lambda evaluate: any(type(evaluate.values[name]) is Failure for name in names),
        )

    def _is(self, name: str, truth: bool) -> Formula:
        home = self.chapter.placement.homes[name]
        return Formula(
            lambda here: f"IFERROR({home.seen_from(here)}={str(truth).upper()},FALSE)",
            lambda evaluate: evaluate.values[name] is truth,
        )

    def _utilisation(self, checks: Sequence[Cell]) -> Formula:
        homes = self.chapter.placement.homes
        names = [name for check in checks if (name := utilisation_name(check.name)) in homes]
        spans = blocks(homes[name] for name in names)

        def write(here: Address) -> str:
            ranges = _ranges(spans, here)
            return f"IF(COUNT({ranges})=0,{DASH},MAX({ranges}))" if names else DASH

        def compute(evaluate: Evaluator) -> Value:
            return max((x for name in names if isinstance(x := evaluate.values[name], float)), default=None)

        return Formula(write, compute)

    def _label(self, cell: Cell, id: str) -> Live:
        """Without the case, which the row names."""
        if not id:
            return self.quotes.label(cell.name)
        text = self.style.tr(cell.label) or str(self.style.symbol(cell.name)) or self.style.tr(N_("Condition"))
        return str(Label(text, cell.row.removeprefix(id).removeprefix(", ")))

    def _reason(self, cell: Cell) -> Live:
        return self.quotes.filled(NOT_VALID, reason=self.quotes.live(cell.failure)) if cell.failure else ""

    def _not_valid(self, reason: str, **fills: Live) -> Live:
        return self.quotes.filled(NOT_VALID, reason=self.quotes.filled(reason, **fills))


def is_used(chapter: Chapter, line: Row) -> Formula:
    """Text where a number belongs is an error, and that row is in use too."""
    return unless_error(chapter.formula(Ref(line.open.used)), True) if line.open else _ALWAYS


def _both(one: Formula, other: Formula) -> Formula:
    return Formula(
        lambda here: f"AND({one.write(here)},{other.write(here)})",
        lambda evaluate: one.compute(evaluate) is True and other.compute(evaluate) is True,
    )


def _said(words: Formula) -> Fault:
    """The fault that a cell names, if it names one."""
    test = Formula(
        lambda here: f"{words.write(here)}<>{excel.string(NOTHING)}",
        lambda evaluate: words.compute(evaluate) != NOTHING,
    )
    return Fault(test, words)


def _not(test: Formula) -> Formula:
    return Formula(lambda here: f"({test.write(here)})<>TRUE", lambda evaluate: test.compute(evaluate) is not True)


def _within(first: Address, last: Address) -> Iterator[Address]:
    for row in range(first.row, last.row + 1):
        yield from (Address(first.tab, row, column) for column in range(first.column, last.column + 1))


def _ranges(spans: Iterable[tuple[Address, Address]], here: Address) -> str:
    return ",".join(first.seen_from(here) if first == last else first.through(last, here) for first, last in spans)
