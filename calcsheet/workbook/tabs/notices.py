"""Warnings on the first tab: under the verdict, and at their steps. They come and go as inputs are retyped."""

from collections.abc import Iterable

from ...presentation.notices import WARNING, Notice
from .. import excel, styles
from ..excel.address import Address
from ..formulas.live_text import NOTHING, Live
from ..tab import Formula, Tab
from .page import DESCRIPTION, PRINTED, Page


def put_under_verdict(page: Page) -> None:
    """Those that do not hold as built share a row, so as to leave no great gap."""
    notices, tab = page.chapter.solution.notices, page.tab
    texts = [(page.verdict.warnings.while_it_holds(notice), True) for notice in notices if notice.holds]
    if idle := [notice for notice in notices if not notice.holds]:
        texts.append((page.verdict.warnings.first_of(idle), False))
    for text, holds in texts:
        row = put_warning(tab, 0, text, holds)
        page.chapter.under_verdict.append(tab.at(row, 0))
    if notices:
        page.gap(6)


def put_beside(page: Page, notices: Iterable[Notice]) -> None:
    """Under the row that they concern. Those that do not hold as built share a row here too."""
    texts: list[tuple[Live, bool]] = []
    idle = []
    for notice in notices:
        if not notice.holds:
            idle.append(notice)
        elif notice.whens:
            texts.append((page.verdict.warnings.while_it_holds(notice), True))
        else:
            texts.append((page.style.language.say(WARNING, text=notice.beside), True))
    if idle:
        texts.append((page.verdict.warnings.any_of(idle), False))
    for text, holds in texts:
        page.tab.kept.add(page.tab.rows - 1)
        put_warning(page.tab, DESCRIPTION, text, holds)


def put_warning(tab: Tab, column: int, text: str | Formula, holds: bool) -> int:
    """In a new row, to the edge of the page."""
    row = tab.add_row()
    put_amber(tab, tab.at(row, column), PRINTED - column, text, holds)
    return row


def put_amber(tab: Tab, at: Address, span: int, text: str | Formula, holds: bool) -> None:
    """A cell that is amber while it has something to say."""
    tab.put(at.row, at.column, text, styles.WARNING if holds else styles.WARNING._replace(fill=""), span)
    if isinstance(text, Formula):
        tab.highlight(at, span, f"{at.anchored}={excel.string(NOTHING)}", styles.AMBER, styles.WHITE)
        tab.highlight(at, span, f"{at.anchored}<>{excel.string(NOTHING)}", styles.AMBER, styles.PALE_AMBER)
