"""The first tab, from top to bottom, and with it the whole of one calculation's chapter."""

from collections.abc import Iterable
from dataclasses import asdict

from ...calculation.model import CrossCheck
from ...calculation.outline import Image, Sketch
from ...expression.evaluate import Evaluator
from ...phrase import N_
from ...presentation.passages import Passage
from .. import excel, styles
from ..chapter import Chapter
from ..formulas.live_text import NOTHING, Quotes, either
from ..schedule.rows import ScheduleTab
from ..tab import Content
from .audit import put_audit
from .banner import banner_look, colour_banner
from .checks import HOLDS, UNCHANGED, ChecksTab
from .cross_check import put_agreement
from .governing import put_utilisations
from .grids import Grids, put_home
from .images import put_image, put_sketch
from .inputs import allowed, put_entry
from .notices import put_beside, put_under_verdict
from .page import DESCRIPTION, FORMULA, NUMBERS, PRINTED, SI_UNIT, SI_VALUE, SOURCE, SYMBOL, UNIT, VALUE, Page
from .steps import Steps
from .tables import put_table

MOST_ANSWERS = 24
_STAMP = N_("THE CROSS-CHECK DISAGREES. DO NOT USE THESE RESULTS.")


def lay_out(chapter: Chapter, check: CrossCheck) -> None:
    """Give every cell its home, and fill in all of the chapter's tabs."""
    # Numbering the steps settles the figures of each value, which must not depend on whether a report came first.
    opening = chapter.solution.opening
    chapter.disagrees, quotes = check.disagrees, Quotes(chapter)
    grids, verdict = Grids(chapter, quotes), ChecksTab(chapter, quotes)
    page = Page(chapter, quotes, verdict)
    _head(page, check)
    put_under_verdict(page)
    _title_block(page)
    _problem(page, opening)
    schedule = chapter.calculation.schedule and ScheduleTab(page, chapter.calculation.schedule)
    if not schedule:
        _one_case(page)
    put_agreement(page, check)
    _references(page)
    verdict.fill(grids, check.disagrees)
    _colour_verdict(page)
    if schedule:
        schedule.put_results()
    put_audit(chapter)


def _one_case(page: Page) -> None:
    _inputs(page)
    _answers(page)
    put_utilisations(page)
    page.start_steps()
    Steps(page).put(page.chapter.solution.steps)


def _head(page: Page, check: CrossCheck) -> None:
    chapter, tab = page.chapter, page.tab
    tab.put(tab.add_row(28), 0, chapter.solution.title, styles.TITLE, PRINTED)
    row = tab.add_row(34)
    chapter.passed = tab.put(row, SI_VALUE, page.verdict.passed(), styles.ASIDE._replace(align="right"))
    if chapter.solution.notices:
        chapter.sound = tab.put(row, SI_UNIT, page.verdict.sound(), styles.ASIDE._replace(indent=1))
    chapter.verdict = tab.at(row, 0)
    chapter.define("Overall_verdict", chapter.verdict)
    chapter.define("Overall_OK", chapter.passed)
    if check.disagrees:
        tab.put(tab.add_row(30), 0, page.style.tr(_STAMP), styles.FAILED._replace(size=14), PRINTED)
    page.gap(6)
    tab.frozen = tab.rows


def _colour_verdict(page: Page) -> None:
    chapter, tab = page.chapter, page.tab
    evaluate = Evaluator(chapter.calculation.values)
    passed, sound = (flag.compute(evaluate) is True for flag in (page.verdict.passed(), page.verdict.sound()))
    words = page.verdict.in_words(chapter.passed)
    tab.put(chapter.verdict.row, 0, words, banner_look(passed, sound), PRINTED)
    colour_banner(tab, chapter.verdict, PRINTED, chapter.passed, chapter.sound)


def _title_block(page: Page) -> None:
    block, tab = page.chapter.calculation.title_block, page.tab
    texts = asdict(block) | {"sheet": page.chapter.calculation.sheet, "": ""}
    rows = [
        [(N_("Project"), "name"), (N_("Job"), "job"), (N_("Revision"), "revision")],
        [(N_("Organisation"), "organisation"), (N_("Variant"), "variant"), (N_("Date"), "date")],
        [(N_("Made by"), "author"), (N_("Signature"), ""), (N_("Date"), "")],
        [(N_("Checked by"), "checker"), (N_("Signature"), ""), (N_("Date"), "")],
    ]
    if not block.variant:
        rows[1][1] = N_("Sheet"), "sheet"
    for at, fields in enumerate(rows):
        row = tab.add_row(19 if at < 2 else 24)
        for (name, key), (column, width, span) in zip(fields, ((0, 2, 4), (6, 1, 3), (10, 1, 3)), strict=True):
            tab.put(row, column, page.style.tr(name), styles.FIELD_NAME, width)
            address = tab.put(row, column + width, texts[key], styles.field_look(texts[key]), span)
            if hasattr(block, key):
                page.chapter.fields[key] = address


def _problem(page: Page, opening: Iterable[Passage]) -> None:
    calculation = page.chapter.calculation
    if calculation.problem or calculation.assumptions:
        page.section(N_("Problem"))
    if calculation.problem:
        page.text(calculation.problem)
    for passage in opening:
        if isinstance(passage.block, Image):
            put_image(page, passage.block, passage.number)
        elif isinstance(passage.block, Sketch) and passage.number:
            put_sketch(page, passage.block, passage.number)
    if calculation.assumptions:
        page.across(page.style.tr(N_("Assumptions")), styles.CAPTION, keep=True)
    for assumption in calculation.assumptions:
        page.across(page.quotes.say(assumption), number="•")


def _inputs(page: Page) -> None:
    calculation, solution = page.chapter.calculation, page.chapter.solution
    if not calculation.given and not calculation.given_tables:
        return
    page.section(N_("Inputs"))
    page.across(page.style.tr(N_("Type in the shaded cells; everything else follows.")), styles.NOTE, keep=True)
    if calculation.given:
        page.header({FORMULA: N_("Allowed"), SOURCE: N_("Ref.")})
    for name in calculation.given:
        _input(page, name)
        put_beside(page, (notice for notice in solution.notices if notice.input == name))
    for table, passage in zip(calculation.given_tables, solution.given_tables, strict=True):
        put_table(page, table, editable=True)
        put_beside(page, solution.notices_at(passage))


def _quantity(page: Page, name: str) -> dict[int, Content]:
    chapter, cell = page.chapter, page.chapter.cells[name]
    return {
        DESCRIPTION: page.quotes.label(name) if cell.label else cell.row,
        SYMBOL: chapter.symbol(name),
        UNIT: page.style.unit_text(chapter.unit(name)),
    }


def _input(page: Page, name: str) -> None:
    chapter, tab, tr = page.chapter, page.tab, page.style.tr
    cell, valid = chapter.cells[name], page.verdict.of_input(name, HOLDS)
    changed = either(page.verdict.of_input(name, UNCHANGED), NOTHING, tr(N_("changed since the build")))
    row = page.row(_quantity(page, name) | {SOURCE: page.cite("" if name in chapter.links else cell.source)})
    note = styles.NOTE._replace(bottom=styles.RULE)
    tab.put(row, FORMULA, allowed(chapter, cell), note, 3)
    status = tab.put(row, NUMBERS, either(valid, changed, tr(N_("NOT VALID"))), note._replace(indent=1), 3)
    tab.highlight(status, 3, f"{status.anchored}={excel.string(tr(N_('NOT VALID')))}", styles.WHITE, styles.RED)
    # Words need more room than numbers, and have no unit.
    if cell.type == "text":
        del tab.entries[tab.at(row, UNIT)]
    put_entry(chapter, tab, row, VALUE, name, 2 if cell.type == "text" else 1)
    chapter.settle(name, tab.at(row, SI_VALUE))
    put_home(chapter, tab, name, styles.ASIDE._replace(align="right"))
    page.beside(row, name)


def _answers(page: Page) -> None:
    chapter = page.chapter
    answers = chapter.calculation.answers
    if not answers:
        return
    page.section(N_("Answers"))
    # Whole columns of answers are there to read in their tables.
    listed = answers if len(answers) <= MOST_ANSWERS else [name for name in answers if not chapter.cells[name].row]
    for name in listed:
        row = page.row(_quantity(page, name), keep=len(listed) < 10 and name != listed[-1])
        look = chapter.value_look(name, styles.VALUE._replace(bold=True, bottom=styles.RULE))
        page.tab.put(row, VALUE, chapter.display(name, chapter.unit(name)), look)
    if len(listed) < len(answers):
        page.across(page.style.tr(N_("The answers for each row are in the tables below.")), styles.NOTE)


def _references(page: Page) -> None:
    if page.references:
        page.section(N_("References"))
    for citation, number in sorted(page.references.items(), key=lambda pair: pair[1]):
        more = number < max(page.references.values())
        page.across(page.style.tr(citation), styles.TEXT._replace(size=9), keep=more, number=f"[{number}]")
