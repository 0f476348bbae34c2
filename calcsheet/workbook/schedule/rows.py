"""The tab that a schedule opens with: the inputs that all cases share, and under them a row for each case."""

from ...calculation.outline import UTILISATION, UTILISATION_PART, Column, Row, Schedule, Table
from ...expression.evaluate import Evaluator
from ...phrase import N_
from ...presentation.notices import WARNING
from ...presentation.style import NOT_APPLICABLE
from ...presentation.verdict import WARNED
from .. import excel, styles
from ..formulas.live_text import NOTHING, Live, cell_at, either
from ..tab import LINE_POINTS, Formula, Hyperlink, ems
from ..tabs.banner import banner_look
from ..tabs.checks import TableRows
from ..tabs.grids import heading
from ..tabs.inputs import put_entry
from ..tabs.notices import put_amber
from ..tabs.page import Page
from ..tabs.steps import Steps
from ..tabs.tables import FIXED_ROWS, put_table
from .verdicts import PASSES, CaseVerdict, Verdicts, is_used

_WIDTH, _WIDEST = 12.0, 26.0  # of a column, in characters
_CHARACTERS_AN_EM = 1.8
_VERDICT_SPAN = 5
_TWO_LINES = 26.0  # points
_MOST_FROZEN = 330  # points: more would leave a laptop few rows to scroll
_HEADING = styles.COLUMN._replace(box=styles.WHITE, bottom=styles.NAVY)
_ANSWER = styles.VALUE._replace(bottom=styles.RULE)
_VERDICT = styles.CellStyle(size=9, wrap=True, indent=1, bottom=styles.RULE)
_GREEN, _AMBER = (styles.GREEN, styles.PALE_GREEN), (styles.AMBER, styles.PALE_AMBER)
_RED = styles.RED, styles.PALE_RED
_SPARE_ROWS = N_("Fill in a blank shaded row to add a case. For more blank rows, build this workbook again.")
_AMISS = N_("NOT OK. Cases that fail a check or have no result: {count}")


class ScheduleTab:
    """Its entries are put first, since the working reads them; then the answers and verdicts, which read the working.

    `page` keeps the title block, the tables that all cases share, and the first case worked in full.
    """

    def __init__(self, page: Page, schedule: Schedule) -> None:
        self.page, self.schedule, self.chapter, self.style = page, schedule, page.chapter, page.style
        calculation = self.chapter.calculation
        self.cases = next(table for table in calculation.given_tables if table.name == schedule.table)
        self.shared = [table for table in calculation.given_tables if table is not self.cases]
        self.first_answer = 1 + len(self.cases.columns)
        self.utilisation = self.first_answer + len(schedule.answers)
        self.rated = any(cell.name.part.endswith(UTILISATION_PART) for cell in calculation.cells.values())
        self.verdict = self.utilisation + int(self.rated)
        self.width = self.verdict + _VERDICT_SPAN
        self.widths = [_WIDTH] * self.width
        self.tab = self.chapter.new_tab(self.style.tr(N_("Schedule")), self.widths)
        self.chapter.binder.opening.append(self.tab)
        self._fit_columns()
        self.tab.put(self.tab.add_row(28), 0, self.chapter.solution.title, styles.TITLE, self.width)
        self.banner = self.tab.at(self.tab.add_row(24), 0)
        self.notice = self.tab.add_row() if self.chapter.solution.notices else None
        self._common_inputs()
        self.top = self._case_inputs()
        self._working()

    def _fit_columns(self) -> None:
        """A heading wraps, but a word of it cannot; nor can a choice."""
        cells, tr = self.chapter.cells, self.style.tr
        given = [(1 + at % (self.width - 1), name) for at, name in enumerate(self.chapter.calculation.given)]
        first = [*self.cases.rows[0].cells, *(names[0] for names in self.schedule.answers)]
        words = [(0, row.id) for row in self.cases.rows] + [(self.utilisation, tr(UTILISATION))]
        for column, name in (*given, *enumerate(first, 1)):
            words += [(column, word) for word in (*tr(cells[name].label).split(), *map(tr, cells[name].words))]
        for column, word in words:
            if word.isascii() or ems(word) < len(word):  # Chinese wraps anywhere.
                self.widths[column] = min(max(self.widths[column], round(ems(word) * _CHARACTERS_AN_EM + 1)), _WIDEST)

    def _heading(self, row: int, column: int, described: Column, name: str) -> None:
        unit = self.style.unit_text(self.chapter.unit(name))
        if self.chapter.cells[name].type != "number" and described.label:
            described = Column("", described.label)
        self.tab.put(row, column, heading(self.chapter, described, unit), _HEADING)

    def _common_inputs(self) -> None:
        """Side by side, so that they take few of the rows that stay in view."""
        chapter, tab, names = self.chapter, self.tab, self.chapter.calculation.given
        for start in range(0, len(names), self.width - 1):
            tab.add_row(6)
            top, row = tab.add_row(keep=True), tab.add_row()
            tab.put(top, 0, self.style.tr(N_("All cases")), _HEADING._replace(align="left", bold=True))
            for column, name in enumerate(names[start : start + self.width - 1], 1):
                cell = chapter.cells[name]
                self._heading(top, column, Column(cell.symbol, cell.label), name)
                put_entry(chapter, tab, row, column, name)
        if self.shared:
            titles = ", ".join(self.style.caption(table.title, table.caption) for table in self.shared)
            text = N_("All cases share these tables, on the tab “{tab}”: {tables}")
            text = self.style.language.say(text, tab=chapter.front.name, tables=titles)
            look = styles.LINK._replace(size=9)
            tab.put(tab.add_row(), 0, Hyperlink(text, chapter.front.at(chapter.front.rows, 0)), look, self.width)

    def _case_inputs(self) -> int:
        """Gives the row of the first case."""
        chapter, tab, cases, tr = self.chapter, self.tab, self.cases, self.style.tr
        tab.add_row(6)
        top = tab.add_row(keep=True)
        tab.put(top, 0, tr(cases.key), _HEADING._replace(align="left", bold=True))
        names = (*cases.rows[0].cells, *(names[0] for names in self.schedule.answers))
        for column, (described, name) in enumerate(
            zip((*cases.columns, *self.schedule.headings), names, strict=True), 1
        ):
            self._heading(top, column, described, name)
        if self.rated:
            tab.put(top, self.utilisation, tr(N_("Greatest utilisation")), _HEADING)
        tab.put(top, self.verdict, tr(N_("Verdict")), _HEADING._replace(align="left", indent=1), _VERDICT_SPAN)
        tab.frozen = tab.rows
        for line in cases.rows:
            row = tab.add_row()
            if line.open:
                put_entry(chapter, tab, row, 0, line.open.typed_id)
            else:
                tab.put(row, 0, line.id, styles.TEXT._replace(bottom=styles.RULE))
            for column, name in enumerate(line.cells, 1):
                put_entry(chapter, tab, row, column, name)
        # A row that is pasted past the end lands here, where the verdict sees it.
        below, is_open = tab.add_row(4), cases.rows[0].open is not None
        for column in range(self.first_answer):
            tab.put(below, column, None, styles.VALUE)
        tab.put(tab.add_row(), 0, tr(_SPARE_ROWS if is_open else FIXED_ROWS), styles.NOTE, self.width)
        ids = tuple(line.id for line in cases.rows)
        self.page.verdict.tables.append(
            TableRows(tr(cases.title), tab.at(top, 0), ids, self.first_answer if is_open else 0)
        )
        return top + 1

    def _working(self) -> None:
        page = self.page
        if self.shared:
            page.section(N_("Inputs"))
        for table in self.shared:
            put_table(page, table, editable=True)
        page.start_steps()
        for passage in self.chapter.solution.steps:
            if isinstance(passage.block, Table):
                Steps(page).worked(passage.block, passage.worked)

    def put_results(self) -> None:
        """Every cell must have its home by now, and the Checks tab be filled."""
        chapter, tab, rows = self.chapter, self.tab, self.cases.rows
        verdicts, evaluate = Verdicts(self.page, self.schedule), Evaluator(chapter.calculation.values)
        for at, line in enumerate(rows):
            verdict = verdicts.of(line)
            self._answers(at, verdict)
            self._verdict(self.top + at, line, verdict.words, evaluate)
        first = tab.at(self.top, self.verdict)
        tab.highlight(
            first, _VERDICT_SPAN, f"${first.local}={excel.string(NOTHING)}", styles.INK, styles.WHITE, len(rows)
        )
        tab.highlight(first, _VERDICT_SPAN, f"${first.local}={excel.string(self._passes)}", *_GREEN, len(rows))
        tab.highlight(first, _VERDICT_SPAN, self._is_warning(f"${first.local}"), *_AMBER, len(rows))
        amiss = self._is_amiss(f"${first.local}")
        tab.highlight(first, _VERDICT_SPAN, amiss, styles.WHITE, styles.RED, len(rows))
        tab.highlight(tab.at(self.top, 0), 1, amiss, *_RED, len(rows))
        tab.highlight(
            tab.at(self.top, self.first_answer), self.verdict - self.first_answer or 1, amiss, *_RED, len(rows)
        )
        self._banner(verdicts.count(), evaluate)
        if sum(tab.heights.get(row, LINE_POINTS) for row in range(tab.frozen)) > _MOST_FROZEN:
            tab.frozen = self.banner.row + 1

    @property
    def _passes(self) -> str:
        return self.style.tr(PASSES)

    @property
    def _warning(self) -> str:
        """The words that every warning starts with."""
        return self.style.tr(WARNING).partition("{text}")[0]

    def _is_warning(self, cells: str) -> str:
        return f"LEFT({cells},{len(self._warning)})={excel.string(self._warning)}"

    def _is_amiss(self, cells: str) -> str:
        tests = [f"{cells}<>{excel.string(words)}" for words in (NOTHING, self._passes)]
        return f"AND({','.join(tests)},NOT({self._is_warning(cells)}))"

    def _answers(self, at: int, verdict: CaseVerdict) -> None:
        """A case that is not valid shows none: they might look plausible."""
        chapter, row, line = self.chapter, self.top + at, self.cases.rows[at]

        def if_valid(value: Formula) -> Formula:
            shown = either(verdict.valid, value, NOT_APPLICABLE)
            return self._if_used(line, shown)._replace(shows=value.shows)

        for column, names in enumerate(self.schedule.answers, self.first_answer):
            shown = if_valid(chapter.display(names[at], chapter.unit(names[at])))
            chapter.placement.shown[names[at]] = self.tab.put(
                row, column, shown, chapter.value_look(names[at], _ANSWER)
            )
        if self.rated:
            self.tab.put(row, self.utilisation, if_valid(verdict.utilisation), _ANSWER._replace(number="0.000"))

    def _if_used(self, line: Row, shown: Live) -> Formula:
        return either(is_used(self.chapter, line), shown, NOTHING)

    def _verdict(self, row: int, line: Row, words: Formula, evaluate: Evaluator) -> None:
        """It is coloured as built too, for viewers that apply no conditional formats."""
        words = self._if_used(line, words)
        text, look = str(words.compute(evaluate)), _VERDICT
        if self._says_amiss(text):
            look = look._replace(colour=styles.WHITE, fill=styles.RED)
        elif text != NOTHING:
            colour, fill = _GREEN if text == self._passes else _AMBER
            look = look._replace(colour=colour, fill=fill)
        # There is room for two lines, or for all that it says now.
        self.tab.heights[row] = max(self.tab.heights.get(row, 0), _TWO_LINES)
        self.tab.put(row, self.verdict, words._replace(longest=text), look, _VERDICT_SPAN)

    def _says_amiss(self, text: str) -> bool:
        return text not in (NOTHING, self._passes) and not text.startswith(self._warning)

    def _banner(self, count: Formula, evaluate: Evaluator) -> None:
        """The overall verdict. Where rows are red it counts them, since each gives its own reason."""
        chapter, tab, checks = self.chapter, self.tab, self.page.verdict
        any_amiss = Formula(lambda here: f"{count.write(here)}>0", lambda evaluate: count.compute(evaluate) != 0)
        overall = cell_at(chapter.verdict, checks.in_words(chapter.passed))
        words = either(any_amiss, self.page.quotes.filled(_AMISS, count=count), overall)
        passed, sound = (flag.compute(evaluate) is True for flag in (checks.passed(), checks.sound()))
        tab.put(self.banner.row, 0, words, banner_look(passed, sound), self.width)
        # A conditional format can read another tab only through a name.
        name = next(name for name, address in chapter.binder.defined.items() if address == chapter.passed)
        green = f"IFERROR({name}=TRUE,FALSE)"
        amber = f"{self.banner.anchored}={excel.string(self.style.tr(WARNED))}"
        for condition, look in ((amber, styles.WARNED), (f"NOT({green})", styles.FAILED), (green, styles.PASSED)):
            tab.highlight(self.banner, self.width, condition, look.colour, look.fill)
        if self.notice is not None:
            warning = checks.warnings.first_of(chapter.solution.notices)
            warning = warning._replace(longest=str(warning.compute(evaluate)))
            put_amber(tab, tab.at(self.notice, 0), self.width, warning, bool(chapter.solution.warnings))
