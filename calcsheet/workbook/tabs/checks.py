"""The Checks tab: one row for everything that must hold, and the overall verdict that follows from them.

Causes stand before their effects, so the first row that fails gives the reason. Warnings stand last.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...calculation.cells import Cell
from ...calculation.outline import UTILISATION, utilisation_name
from ...expression.evaluate import Evaluator, Failure
from ...expression.tree import Ref, walk
from ...phrase import N_
from ...presentation.notices import Notice
from ...presentation.style import NOT_APPLICABLE
from ...presentation.verdict import FAILS, WARNED
from .. import excel, styles
from ..chapter import Chapter
from ..excel.address import Address
from ..formulas.live_text import Live, Quotes, as_formula, either, joined, unless_error, within_limits
from ..formulas.warning_rows import WarningCells, WarningRows
from ..tab import Content, Formula
from .grids import Grids
from .inputs import in_domain, typed

DESCRIPTION, HOLDS, MESSAGE, AS_BUILT, UNCHANGED, UTILISED = range(6)
_HEADINGS = N_("What must hold"), N_("Holds"), N_("Verdict if it does not"), N_("As built"), N_("Unchanged")
_NOTE = N_("The overall verdict is green only while every row holds. The first row that does not gives its reason.")
NOT_VALID = N_("NOT VALID: {reason}")
SEE_TAB = N_("see the tab “{tab}”")
UNMET = N_("“{requirement}” is not met")
NO_VALUE = N_("“{step}” has no value")
DISAGREES = N_("the cross-check disagrees")
_FIXED = N_("“{input}” cannot be changed here; build the workbook again")
_OUT_OF_RANGE = N_("the input “{input}” is missing or out of range")


class TableRows(NamedTuple):
    """The rows of a table input as built: its header, and the id that stands in each row below that."""

    title: str
    header: Address
    ids: tuple[str, ...]
    columns: int = 0  # of the tab, if it has spare rows; its ids are then inputs


class ChecksTab:
    def __init__(self, chapter: Chapter, quotes: Quotes) -> None:
        self.chapter, self.quotes, self.style = chapter, quotes, chapter.style
        self.say = self.style.language.say
        self.tab = chapter.back_tab(self.style.tr(N_("Checks")), [50, 10, 70, 14, 12, 12], 4, self.style.tr(_NOTE))
        row = self.tab.add_row()
        for column, heading in enumerate((*_HEADINGS, UTILISATION)):
            look = styles.COLUMN._replace(align="left" if column in (DESCRIPTION, MESSAGE) else "right")
            self.tab.put(row, column, self.style.tr(heading), look._replace(indent=column == MESSAGE))
        self.tab.frozen = self._top = self.tab.rows
        self.tables: list[TableRows] = []
        self._rows: list[tuple[Formula, Formula]] = []
        self._inputs: dict[str, int] = {}
        self._compared = 0  # the rows, from the top, that say whether something is as it was built
        self._first_check = self._first_warning = 0
        self.warnings = WarningRows(chapter, self.tab.name)
        self._checks: dict[str, int] = {}
        # A check that is made on many rows has them together.
        alike: defaultdict[object, list[Cell]] = defaultdict(list)
        for cell in chapter.cells.values():
            if cell.role == "check":
                alike[cell.check_key].append(cell)
        self.check_groups = list(alike.values())
        self.design_checks = [cell for group in self.check_groups for cell in group]

    def fill(self, grids: Grids, disagrees: bool) -> None:
        areas = grids.fill()
        cells, tr = self.chapter.cells.values(), self.style.tr
        for source in dict.fromkeys(other for other, _ in self.chapter.links.values()):
            self._source(source)
        for table in self.tables:
            self._table(table)
        for header, last in grids.spans_of_tables():
            # A lookup counts its way down a column, so even an empty row puts it out.
            self._row_count(header.tab, header, last, last.row - header.row)
        for cell in cells:
            if cell.role == "input":
                self._input(cell)
        self._compared = len(self._rows)
        for cell in cells:
            self._result(cell)
        for first, last, names in areas:
            self._area(first, last, names)
        if disagrees:
            message = self._not_valid(tr(DISAGREES))
            self._add(tr(N_("The cross-check agrees")), Formula(lambda _: "FALSE", lambda _: False), message)
        self._first_check = len(self._rows)
        self.chapter.valid = self._valid()
        for cell in self.design_checks:
            self._check(cell)
        first = self.tab.at(self._top, DESCRIPTION)
        self.tab.highlight(first, 3, f"$B{self._top + 1}<>TRUE", styles.RED, styles.PALE_RED, len(self._rows))
        self._first_warning = len(self._rows)
        for notice in self.chapter.solution.notices:
            self._warning(notice)

    def _check(self, cell: Cell) -> None:
        chapter, label = self.chapter, self.quotes.label(cell.name)
        row = self._add(label, self._is_not_false(cell.name, False), self.quotes.filled(FAILS, check=label))
        self._checks[cell.name] = row
        if (name := utilisation_name(cell.name)) in chapter.cells:
            self.tab.put(row, UTILISED, chapter.display(name, chapter.unit(name)), chapter.value_look(name))

    def of_checks(self, checks: Sequence[Cell], column: int, here: Address) -> str:
        """The range of one column, for design checks that stand together."""
        first, last = (self.tab.at(self._checks[check.name], column) for check in (checks[0], checks[-1]))
        return first.through(last, here) if checks[1:] else first.seen_from(here, anchored=True)

    def _warning(self, notice: Notice) -> None:
        description = ": ".join(filter(None, (self.style.tr(N_("No warning")), notice.subject)))
        row = self._add(description, self.warnings.is_clear(notice), self.warnings.words(notice))
        cells = self.warnings.cells[notice] = WarningCells(self.tab.at(row, HOLDS), self.tab.at(row, MESSAGE))
        self.tab.highlight(self.tab.at(row, DESCRIPTION), 3, f"$B{row + 1}<>TRUE", styles.AMBER, styles.PALE_AMBER)
        self.chapter.warnings.append((*cells, notice.holds))

    def _not_valid(self, reason: Live) -> Live:
        before, _, after = self.style.tr(NOT_VALID).partition("{reason}")
        return within_limits(joined([before, reason, after]), before + after)

    def _add(self, description: Live, holds: Formula, message: Live) -> int:
        row = self.tab.add_row()
        self.tab.put(row, DESCRIPTION, description, styles.TEXT)
        self.tab.put(row, HOLDS, holds, styles.VALUE)
        self.tab.put(row, MESSAGE, message, styles.NOTE._replace(indent=1))
        self._rows.append((holds, as_formula(message)))
        return row

    def _as_built(self, row: int, value: Content, now: Callable[[Address], str], worked_out: bool = False) -> None:
        self.tab.put(row, AS_BUILT, value, styles.VALUE)
        built = self.tab.at(row, AS_BUILT).local
        # Each program works a number out with last digits of its own.
        test = "ABS({0}-{1})<=ABS({1})*1E-8" if worked_out and type(value) is float else "EXACT({0},{1})"
        same = Formula(lambda here: f"IFERROR({test.format(now(here), built)},FALSE)", lambda _: True)
        self.tab.put(row, UNCHANGED, same, styles.VALUE)

    def _same(self) -> Formula:
        return Formula(lambda here: here.moved(right=UNCHANGED - HOLDS).local, lambda _: True)

    def _source(self, source: Chapter) -> None:
        """A value from a calculation that is not valid may look plausible, and be within range."""
        assert source.valid
        reason = self.say(SEE_TAB, tab=source.front.name)
        description = self.say(N_("No errors on the tab “{tab}”"), tab=source.front.name)
        self._add(description, source.valid, self._not_valid(reason))

    def _valid(self) -> Formula:
        """For other calculations to read, so its value does not come from their evaluator."""
        count, own = self._first_check, Evaluator(self.chapter.calculation.values)
        return Formula(
            lambda here: f"COUNTIF({self._column(HOLDS, here, stop=count)},TRUE)={count}" if count else "TRUE",
            lambda _: all(holds.compute(own) is True for holds, _ in self._rows[:count]),
        )

    def _table(self, table: TableRows) -> None:
        """No formula would reach a row that was added, and a renamed or moved row would be reported as the old."""
        end = table.header.moved(len(table.ids) + 1)
        message = self._row_count(table.title, table.header, end, len(table.ids))
        if table.columns:
            self._below(table.title, end, end.moved(right=table.columns - 1))
            return
        for at, id in enumerate(table.ids, 1):
            row = self._add(f"{table.title} ({id})", self._same(), message)
            self._as_built(row, id, table.header.moved(at).seen_from)

    def _row_count(self, title: str, header: Address, end: Address, count: int) -> Live:
        """Watches the `count` rows under a header, down to `end`. Gives what is said if they change."""
        reason = self.say(N_("the rows of “{table}” were changed; build the workbook again"), table=title)
        message = self._not_valid(reason)
        row = self._add(self.say(N_("Number of rows: {table}"), table=title), self._same(), message)
        others = end.row - header.row + 1 - count
        self._as_built(row, float(count), lambda here: f"ROWS({header.through(end, here)})-{others}")
        return message

    def _below(self, title: str, first: Address, last: Address) -> None:
        reason = self.say(N_("“{table}” has no room for the row under its last shaded one"), table=title)
        empty = Formula(lambda here: f"COUNTA({first.through(last, here)})=0", lambda _: True)
        row = self._add(
            self.say(N_("Nothing under the last row: {table}"), table=title), empty, self._not_valid(reason)
        )
        self.tab.put(row, UNCHANGED, empty, styles.VALUE)

    def _input(self, cell: Cell) -> None:
        holds = self._same() if cell.domain and cell.domain.fixed else in_domain(self.chapter, cell)
        reason = self.quotes.filled(input_fault(cell), input=self.quotes.label(cell.name))
        row = self._inputs[cell.name] = self._add(self.chapter.label(cell.name), holds, self._not_valid(reason))
        value, linked = typed(self.chapter, cell), cell.name in self.chapter.links
        now = self.chapter.placement.entries[cell.name][0].seen_from
        self._as_built(row, NOT_APPLICABLE if linked and value is None else value, now, linked)

    def _is_not_false(self, name: str, if_error: bool) -> Formula:
        """A check that does not apply holds."""
        formula = Formula(
            lambda here: f"{self.chapter.placement.reference(name, here)}<>FALSE",
            lambda evaluate: evaluate(Ref(name)) is not False,
        )
        return unless_error(formula, if_error)

    def _has_value(self, names: list[str]) -> Formula:
        def write(here: Address) -> str:
            errors = [f"ISERROR({self.chapter.placement.relative(name, here)})" for name in names]
            return f"NOT({errors[0]})" if len(errors) == 1 else f"NOT(OR({','.join(errors)}))"

        return Formula(write, lambda evaluate: not any(type(evaluate.values[name]) is Failure for name in names))

    def _result(self, cell: Cell) -> None:
        on_show = self.chapter.placement.homes[cell.name].tab == self.chapter.front.name
        if cell.role == "requirement":
            label = self.chapter.label(cell.name)
            unmet = self.quotes.filled(UNMET, requirement=self.quotes.label(cell.name))
            reason = self.quotes.live(cell.failure) or unmet
            self._add(label, self._is_not_false(cell.name, True), self._not_valid(reason))
        elif cell.role == "step" and cell.expr is not None and (on_show or cell.failure):
            label = self.chapter.label(cell.name)
            reason = self.quotes.filled(NO_VALUE, step=self.quotes.label(cell.name))
            if cell.failure:
                # The sheet's reason is the true one only if the trouble did not begin further up.
                names = dict.fromkeys(node.name for node in walk(cell.expr) if isinstance(node, Ref))
                reads = [name for name in names if self.chapter.cells[name].name.is_named]
                own = self.quotes.live(cell.failure)
                reason = either(self._has_value(reads[:200]), own, reason) if reads else own
            description = self.say(N_("“{step}” has a value"), step=label)
            self._add(description, self._has_value([cell.name]), self._not_valid(reason))

    def _area(self, first: Address, last: Address, names: list[str]) -> None:
        if first.tab == self.chapter.front.name:
            # The verdict stands on this tab too, and must not come to read itself.
            homes = [self.chapter.placement.homes[name] for name in names]
            blocks = [
                (min(column), max(column))
                for at in sorted({home.column for home in homes})
                if (column := [home for home in homes if home.column == at])
            ]
        else:
            blocks = [(first, last)]
        # SUM passes over text, but not over an error.
        sound = Formula(
            lambda here: f"ISNUMBER(SUM({','.join(a.through(b, here) for a, b in blocks)}))",
            lambda evaluate: not any(type(evaluate.values[name]) is Failure for name in names),
        )
        reason = self.say(N_("a result on the tab “{tab}” has no value"), tab=first.tab)
        self._add(self.say(N_("No errors on the tab “{tab}”"), tab=first.tab), sound, self._not_valid(reason))

    def _column(self, column: int, here: Address, start: int = 0, stop: int = 0) -> str:
        last = self.tab.at(self._top + (stop or len(self._rows)) - 1, column)
        return self.tab.at(self._top + start, column).through(last, here)

    def passed(self) -> Formula:
        """Counted, since AND would pass over a row that had been emptied or typed over with text."""
        return Formula(
            lambda here: f"IFERROR(COUNTIF({self._column(HOLDS, here)},TRUE)={len(self._rows)},FALSE)",
            lambda evaluate: all(holds.compute(evaluate) is True for holds, _ in self._rows),
        )

    def sound(self) -> Formula:
        """Whether all but the warnings hold."""
        return Formula(
            lambda here: (
                f"COUNTIF({self._column(HOLDS, here, stop=count)},TRUE)={count}"
                if (count := self._first_warning)
                else "TRUE"
            ),
            lambda evaluate: all(holds.compute(evaluate) is True for holds, _ in self._rows[: self._first_warning]),
        )

    def in_words(self, passed: Address) -> Formula:
        tr = self.style.tr
        checked = any(cell.role == "check" for cell in self.chapter.cells.values())
        well = tr(N_("OK: the inputs are valid and every check passes") if checked else N_("OK: the inputs are valid"))
        unknown = self.style.language.say(NOT_VALID, reason=self.say(SEE_TAB, tab=self.tab.name))
        before, _, after = tr(N_(" (checks that fail: {count})")).partition("{count}")
        sound = self.chapter.sound
        warned = tr(WARNED) if sound else ""

        def write(here: Address) -> str:
            first = f"MATCH(FALSE,{self._column(HOLDS, here)},0)"
            reason = f"INDEX({self._column(MESSAGE, here)},{first})"
            if self._first_warning - self._first_check > 1:
                count = f"COUNTIF({self._column(HOLDS, here, self._first_check, self._first_warning)},FALSE)"
                more = f"{excel.string(before)}&{count}&{excel.string(after)}"
                reason += f'&IF(AND({first}>{self._first_check},{count}>1),{more},"")'
            if sound:
                reason = f"IF({sound.seen_from(here)},{excel.string(warned)},{reason})"
            return f"IFERROR(IF({passed.seen_from(here)},{excel.string(well)},{reason}),{excel.string(unknown)})"

        def compute(evaluate: Evaluator) -> str:
            failed = [at for at, (holds, _) in enumerate(self._rows) if holds.compute(evaluate) is not True]
            if not failed:
                return well
            if not (failed := [at for at in failed if at < self._first_warning]):
                return warned
            reason = str(self._rows[failed[0]][1].compute(evaluate))
            several = failed[0] >= self._first_check and len(failed) > 1
            return f"{reason}{before}{len(failed)}{after}" if several else reason

        return Formula(write, compute)

    def unchanged(self) -> Formula:
        """Whether every input is as it was built."""
        return Formula(
            lambda here: f"AND({self._column(UNCHANGED, here, stop=self._compared)})" if self._compared else "TRUE",
            lambda _: True,
        )

    def tables_hold(self) -> Formula:
        """Whether no row was inserted in a table of inputs, or put under it. Those tests stand above the inputs'."""
        count = min(self._inputs.values()) - self._top
        return Formula(lambda here: f"COUNTIF({self._column(HOLDS, here, stop=count)},TRUE)={count}", lambda _: True)

    def of_input(self, name: str, column: int) -> Formula:
        """Whether one input HOLDS, or is UNCHANGED."""
        return Formula(
            lambda here: self.tab.at(self._inputs[name], column).seen_from(here),
            lambda evaluate: column == UNCHANGED or self._rows[self._inputs[name] - self._top][0].compute(evaluate),
        )


def input_fault(cell: Cell) -> str:
    """What is said of an input that does not hold."""
    return _FIXED if cell.domain and cell.domain.fixed else _OUT_OF_RANGE
