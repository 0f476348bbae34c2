"""What the cross-check compared: a statement on the first tab, and the solver's values beside the live ones."""

import math

from ...calculation.model import Agreement, Comparison, CrossCheck
from ...expression.evaluate import Failure
from ...phrase import N_
from ...presentation.style import NOT_APPLICABLE, Style
from ...presentation.verdict import STATUS_WORDS
from .. import styles
from ..formulas.live_text import either
from ..tab import Formula, Hyperlink, Tab
from .page import Page

WORKBOOK_TOLERANCE = 1e-9
_HEADINGS = (
    N_("Description"),
    N_("Symbol"),
    N_("This workbook"),
    N_("Solver"),
    N_("Unit"),
    N_("Relative difference as built"),
    N_("Tolerance"),
    N_("Verdict"),
)
_CHANGED = N_(
    "An input has changed, so the solver's values no longer apply. Build the workbook again to check it anew."
)
_PRECISE = styles.VALUE._replace(digits=9)
_SCIENTIFIC = styles.VALUE._replace(number="0.0E+00")


def put_agreement(page: Page, check: CrossCheck) -> None:
    style = page.style
    page.section(N_("Cross-check"))
    solver = _of_solver(style, check.solver)
    look = styles.TEXT._replace(colour=styles.RED, bold=True) if check.solver.status == "disagrees" else styles.TEXT
    if check.solver.status == "agrees":
        page.across(either(page.verdict.unchanged(), solver, style.tr(_CHANGED)), look, keep=True)
    else:
        page.across(solver, look, keep=True)
    look = styles.TEXT._replace(colour=styles.RED, bold=True) if check.workbook.status == "disagrees" else styles.TEXT
    page.across(_of_workbook(style, check.workbook), look, keep=bool(check.solver.comparisons))
    if check.solver.comparisons:
        tab = _solver_tab(page, check.solver)
        page.across(Hyperlink(style.language.say(N_("See the tab “{tab}”."), tab=tab.name), tab.at(0, 0)), styles.LINK)


def _figure(style: Style, difference: float) -> str:
    return str(style.figure(difference, 2)) if math.isfinite(difference) else "∞"


def _wrong(agreement: Agreement) -> str:
    names = [comparison.name for comparison in agreement.comparisons if not comparison.agrees]
    return ", ".join([*names[:8], "…"] if len(names) > 8 else names)


def _of_solver(style: Style, agreement: Agreement) -> str:
    if agreement.status == "not run":
        text = N_("Independent solver: not run ({remark}).") if agreement.remark else N_("Independent solver: not run.")
    elif agreement.status == "agrees":
        text = N_(
            "The independent solver {by} agrees. Results compared: {count}; greatest relative difference: {worst}."
        )
    else:
        text = N_("The independent solver {by} DISAGREES: {remark}.")
    fills = {
        "by": agreement.by,
        "count": str(len(agreement.comparisons)),
        "worst": _figure(style, agreement.worst),
        "remark": style.tr(agreement.remark) or _wrong(agreement),
    }
    return style.language.say(text, **fills)


def _of_workbook(style: Style, agreement: Agreement) -> str:
    if agreement.status == "not run":
        return style.tr(N_("This workbook was not recalculated when it was built."))
    if agreement.status == "disagrees":
        text = N_("This workbook, recalculated by {by}, DISAGREES with the sheet: {remark}.")
        return style.language.say(text, by=agreement.by, remark=agreement.remark or _wrong(agreement))
    text = N_(
        "As built, every formula of this workbook was recalculated by {by} and agreed with the sheet's own "
        "calculation to {tolerance} or better."
    )
    return style.language.say(text, by=agreement.by, tolerance=_figure(style, WORKBOOK_TOLERANCE))


def _solver_tab(page: Page, agreement: Agreement) -> Tab:
    style = page.style
    tab = page.chapter.back_tab(style.tr(N_("Cross-check")), [42, 10, 16, 16, 11, 12, 11, 16], 5)
    unchanged = page.verdict.unchanged()
    top = tab.add_row()
    tab.put(top, 0, either(unchanged, _of_solver(style, agreement), style.tr(_CHANGED)), styles.TEXT, 7)
    flag = tab.put(top, 7, unchanged, styles.ASIDE._replace(align="right"))
    row = tab.add_row()
    for column, heading in enumerate(_HEADINGS):
        look = styles.COLUMN._replace(align="left" if column in (0, 1, 4) else "right", indent=column == 4)
        tab.put(row, column, style.tr(heading), look)
    tab.frozen = tab.rows
    applies = Formula(lambda _: flag.anchored, unchanged.compute)
    for comparison in agreement.comparisons:
        _put_comparison(page, tab, comparison, applies)
    tab.highlight(tab.at(row + 1, 3), 1, f"NOT({flag.anchored})", styles.FADED, rows=len(agreement.comparisons))
    tab.highlight(tab.at(top, 0), 7, f"NOT({flag.anchored})", styles.RED, styles.PALE_RED)
    return tab


def _put_comparison(page: Page, tab: Tab, comparison: Comparison, applies: Formula) -> None:
    chapter, style, name = page.chapter, page.style, comparison.name
    row, unit, other = tab.add_row(), chapter.unit(name), comparison.other
    if isinstance(other, float):
        other = unit.from_si(other)
    elif other is None or isinstance(other, Failure):
        other = NOT_APPLICABLE
    elif isinstance(other, str):
        other = chapter.translations(chapter.cells[name]).get(other, other)
    tab.put(row, 0, chapter.label(name), styles.TEXT)
    tab.put(row, 1, chapter.symbol(name), styles.CellStyle(shrink=True))
    tab.put(row, 2, chapter.display(name, unit), _PRECISE)
    tab.put(row, 3, other, _PRECISE)
    tab.put(row, 4, style.unit_text(unit), styles.UNIT)
    tab.put(row, 5, comparison.difference if math.isfinite(comparison.difference) else "∞", _SCIENTIFIC)
    tab.put(row, 6, comparison.tolerance, _SCIENTIFIC)
    status = style.tr(STATUS_WORDS["agrees" if comparison.agrees else "disagrees"])
    look = styles.VALUE if comparison.agrees else styles.VALUE._replace(colour=styles.RED, bold=True)
    tab.put(row, 7, either(applies, status, style.tr(N_("does not apply"))), look)
