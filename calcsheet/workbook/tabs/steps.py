"""The solution on the first tab: a row for each step, with its formula, its numbers and its value."""

from collections.abc import Iterable
from itertools import groupby
from typing import assert_never

from ...calculation.outline import (
    CheckBlock,
    Condition,
    Equation,
    Heading,
    Image,
    Inset,
    Paragraph,
    Plot,
    Sketch,
    Statement,
    Table,
    utilisation_name,
)
from ...expression.evaluate import Evaluator
from ...expression.functions import reads_table
from ...expression.tree import Ref
from ...names import CellName
from ...phrase import N_, Phrase
from ...presentation.passages import INSET_TITLE, Passage, WorkedRow
from ...presentation.style import NOT_APPLICABLE
from ...presentation.tables import row_name
from .. import excel, styles
from ..excel.address import Address
from ..formulas.live_text import NOTHING, as_formula, either, joined, unless_error, within_limits
from ..formulas.speller import DASH
from ..formulas.substituted import compared, guarded, substituted
from ..rich_text import formula_runs
from ..tab import Content, Formula
from .charts import put_plot
from .grids import put_home
from .images import put_image
from .notices import put_beside
from .page import DESCRIPTION, FORMULA, NUMBER, NUMBERS, PRINTED, SI_VALUE, SOURCE, SYMBOL, UNIT, VALUE, Page
from .tables import put_table

_MOST_ALTERNATIVES = 6
_RULED_NOTE = styles.NOTE._replace(bottom=styles.RULE)


def _quotes_values(phrase: Phrase) -> bool:
    return any(quoted for _, quoted in phrase.mentions())


class Steps:
    def __init__(self, page: Page) -> None:
        self.page, self.chapter, self.quotes = page, page.chapter, page.quotes
        self.style, self.tab = page.style, page.tab
        self._answers = set(self.chapter.calculation.answers)
        self._in_row = False  # of a table: its steps need not name it

    def put(self, passages: Iterable[Passage]) -> None:
        for conditional, run in groupby(
            passages, lambda each: isinstance(each.block, Paragraph) and bool(each.block.when)
        ):
            if conditional:
                paragraphs = [passage.block for passage in run if isinstance(passage.block, Paragraph)]
                for start in range(0, len(paragraphs), _MOST_ALTERNATIVES):
                    self._alternatives(paragraphs[start : start + _MOST_ALTERNATIVES])
            else:
                for passage in run:
                    if passage.live:
                        self._passage(passage)
                    notices = self.chapter.solution.notices_at(passage)
                    put_beside(self.page, (notice for notice in notices if passage.live or notice.holds))

    def _passage(self, passage: Passage) -> None:
        number = None if passage.number is None else float(passage.number)
        match block := passage.block:
            case Heading():
                self.page.gap(6)
                self.page.across(self.quotes.say(block.text), styles.HEADING, keep=True)
            case Paragraph():
                self.page.text(block.text)
            case Statement():
                self._statement(block, number)
            case Equation():
                self._equation(block, number)
            case CheckBlock():
                self._check(block, number)
            case Condition():
                self._condition(block)
            case Table():
                put_table(self.page, block, working=lambda: self.worked(block, passage.worked))
            case Inset():
                self._inset(block, passage.worked[0].passages)
            case Plot():
                put_plot(self.page, block)
            case Image():
                put_image(self.page, block, passage.number)
            case Sketch():
                pass  # A picture would not follow the inputs.
            case _:
                assert_never(block)

    def _alternatives(self, paragraphs: list[Paragraph]) -> None:
        """Texts that may or may not apply share a row, so that those which do not leave no gap."""
        texts = [as_formula(self.quotes.live_lines(paragraph.text)) for paragraph in paragraphs]
        tests = [self.chapter.formula(Ref(paragraph.when)) for paragraph in paragraphs]
        parts = [either(test, joined([text, " "]), "") for test, text in zip(tests, texts, strict=True)]
        whole = within_limits(unless_error(as_formula(joined([*parts, NOTHING])), NOTHING))
        # There is room for those that apply now, and for the longest of the others as well.
        applies = [self.chapter.calculation.applies(paragraph) for paragraph in paragraphs]
        idle = [text.longest for text, on in zip(texts, applies, strict=True) if not on]
        shown = [text.longest for text, on in zip(texts, applies, strict=True) if on]
        self.page.across(as_formula(whole)._replace(longest=" ".join([*shown, max(idle, key=len, default="")])))

    def worked(self, table: Table, rows: Iterable[WorkedRow]) -> None:
        names = {row_name(self.style, row): row.open for row in table.rows if row.open}
        for name, passages in rows:
            called = self.chapter.row_name(names[name]) if name in names else name
            text = self.quotes.filled(N_("Worked for the row {id}:"), id=called)
            self.page.across(text, _RULED_NOTE._replace(italic=True), keep=True)
            was_in_row, self._in_row = self._in_row, True
            self.put(passages)
            self._in_row = was_in_row
            self.page.gap(6)

    def _inset(self, block: Inset, passages: Iterable[Passage]) -> None:
        title = self.style.language.say(INSET_TITLE, title=self.style.tr(block.title), name=block.name)
        self.page.gap(6)
        self.page.across(title, styles.HEADING._replace(italic=True), keep=True)
        if block.note:
            self.page.across(self.quotes.say(block.note), styles.NOTE, keep=True)
        was_in_row, self._in_row = self._in_row, True
        self.put(passages)
        self._in_row = was_in_row
        self.page.gap(6)

    def _statement(self, block: Statement, number: float | None) -> None:
        page = self.page
        contents: dict[int, Content] = {NUMBER: number, DESCRIPTION: self.style.tr(block.label)}
        row = page.row(contents | {SOURCE: page.cite(block.source)}, ruled=False, keep=True)
        self._wide(row, self.quotes.say(block.note), styles.NOTE)
        for at, relation in enumerate(block.relations, 1 - len(block.relations)):
            row = page.row({}, ruled=not at, keep=bool(at))
            self._wide(row, formula_runs(self.style, relation), styles.TEXT._replace(bottom="" if at else styles.RULE))

    def _wide(self, row: int, content: Content, look: styles.CellStyle, stop: int = SOURCE) -> None:
        for column in range(FORMULA, stop):
            self.tab.entries.pop(self.tab.at(row, column), None)
        self.tab.put(row, FORMULA, content, look, stop - FORMULA)

    def _equation(self, block: Equation, number: float | None) -> None:
        chapter, name = self.chapter, block.cell
        cell = chapter.cells[name]
        contents: dict[int, Content] = {
            NUMBER: number,
            SYMBOL: chapter.symbol(name),
            UNIT: self.style.unit_text(chapter.unit(name)),
        }
        if cell.expr is not None and block.worked and not reads_table(cell.expr):
            contents |= {FORMULA: chapter.in_symbols(name), NUMBERS: substituted(self.quotes, name)}
        elif block.reason is not None:
            numbers = guarded(self.quotes, compared(self.quotes, block.reason), cell.when)
            contents |= {FORMULA: formula_runs(self.style, block.reason), NUMBERS: numbers}
        elif block.note:
            # A value that was found rather than computed: the note says how, where the formula would be.
            row = self._row(name, contents, Phrase())
            self._wide(row, self.quotes.say(block.note), _RULED_NOTE, VALUE)
            return
        self._row(name, contents, block.note)

    def _check(self, block: CheckBlock, number: float | None) -> None:
        cell, tr = self.chapter.cells[block.cell], self.style.tr
        met = tr(N_("OK"))
        required = cell.role == "requirement"
        verdict = self._status(block.cell, met, tr(N_("NOT MET") if required else N_("FAILS")))
        row = self._truth(block.cell, verdict, block.note, number=number)
        status = self.tab.at(row, UNIT)
        self.tab.highlight(status, 1, f"{status.anchored}={excel.string(met)}", styles.GREEN, styles.PALE_GREEN)
        self.tab.highlight(status, 1, f"{status.anchored}<>{DASH}", styles.WHITE, styles.RED)
        if cell.failure:
            name = block.cell
            failed = Formula(
                lambda here: f"{self.chapter.placement.reference(name, here)}=FALSE",
                lambda evaluate: evaluate(Ref(name)) is False,
            )
            reason = unless_error(either(failed, self.quotes.live(cell.failure), NOTHING), NOTHING)
            self.tab.put(row, PRINTED, reason, styles.CellStyle(bold=True, colour=styles.RED, indent=1))

    def _condition(self, block: Condition) -> None:
        tr = self.style.tr
        status = self._status(block.cell, tr(N_("applies")), NOT_APPLICABLE)
        label = self.style.tr(block.label) or tr(N_("Condition"))
        row = self._truth(block.cell, status, Phrase(), label)
        self.tab.kept.add(row)

    def _status(self, name: str, true: str, false: str) -> Formula:
        def write(here: Address) -> str:
            home = self.chapter.placement.reference(name, here)
            return f"IF({home}={DASH},{DASH},IF({home},{excel.string(true)},{excel.string(false)}))"

        def compute(evaluate: Evaluator) -> str:
            value = evaluate(Ref(name))
            return NOT_APPLICABLE if value is None else true if value else false

        return unless_error(Formula(write, compute), self.style.tr(N_("NO VALUE")))

    def _truth(self, name: str, status: Formula, note: Phrase, label: str = "", number: float | None = None) -> int:
        contents: dict[int, Content] = {
            NUMBER: number,
            FORMULA: self.chapter.in_symbols(name),
            NUMBERS: substituted(self.quotes, name),
        }
        row = self._row(name, contents | ({DESCRIPTION: label} if label else {}), note)
        self.tab.put(row, UNIT, status, styles.STATUS._replace(bottom="" if note else styles.RULE))
        return row

    def _row(self, name: str, contents: dict[int, Content], note: Phrase) -> int:
        page, cell = self.page, self.chapter.cells[name]
        label = self.quotes.label(name) if cell.label else cell.row
        label = self.style.tr(cell.label) if self._in_row else label
        row = page.row({DESCRIPTION: label, SOURCE: page.cite(cell.source)} | contents, not note, keep=bool(note))
        look = styles.VALUE._replace(bottom="" if note else styles.RULE, bold=name in self._answers)
        if utilisation_name(cell.name) in self.chapter.cells:
            self._utilisation(row, cell.name, look)
        else:
            self._value(row, name, look._replace(size=8, colour=styles.GREY) if cell.type == "truth" else look)
        if note:
            below = page.across(self.quotes.say(note, cell.when if _quotes_values(note) else ""), _RULED_NOTE)
            self.tab.heights.setdefault(below, 15)
        if cell.when:
            shown = self.chapter.placement.shown.get(name, self.tab.at(row, VALUE))
            idle = f"{shown.anchored}={DASH}"
            self.tab.highlight(self.tab.at(row, DESCRIPTION), VALUE - DESCRIPTION, idle, styles.FADED)
        return row

    def _utilisation(self, row: int, check: CellName, look: styles.CellStyle) -> None:
        """It takes the Value column, and the check's TRUE or FALSE stands beside the page."""
        chapter, aside = self.chapter, styles.ASIDE._replace(align="right")
        self._value(row, utilisation_name(check), look)
        self.tab.put(row, SYMBOL, self.style.tr(N_("util.")), aside._replace(align="center", bottom=look.bottom))
        if check in chapter.placement.homes:
            self.tab.put(row, SI_VALUE, chapter.display(check, chapter.unit(check)), aside)
        else:
            chapter.settle(check, self.tab.at(row, SI_VALUE))
            put_home(chapter, self.tab, check, aside)
        chapter.placement.shown[check] = self.tab.at(row, SI_VALUE)

    def _value(self, row: int, name: str, look: styles.CellStyle) -> None:
        """The value's own formula stands in the Value column, unless it has to be converted for display."""
        chapter = self.chapter
        look = chapter.value_look(name, look)
        is_home = name not in chapter.placement.homes and chapter.cells[name].role != "input"
        direct = is_home and chapter.shows_as_it_is(name)
        if is_home:
            chapter.settle(name, self.tab.at(row, VALUE if direct else SI_VALUE))
            put_home(chapter, self.tab, name, look if direct else styles.ASIDE._replace(align="right"))
            if chapter.cells[name].role not in ("check", "requirement"):
                self.page.beside(row, name)
        if not direct:
            self.tab.put(row, VALUE, chapter.display(name, chapter.unit(name)), look)
        if chapter.cells[name].expr is not None:
            chapter.placement.shown[name] = self.tab.at(row, VALUE)
