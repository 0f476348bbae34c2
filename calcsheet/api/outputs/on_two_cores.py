"""A build's work, shared out: the solver and the workbook take one core, and the reports the other."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial

from ...calculation.model import Cover, CrossCheck
from ...crosscheck.checked_workbook import checked_book, checked_books
from ...formats import as_bytes
from ...presentation.solution import Solution
from ...workbook.book import Book
from ..options import Options
from ..result import Part, parts_of
from .background import cores, in_background

# For each format that is under way, the function that finishes its file.
Begun = dict[str, Callable[[], bytes]]


def checked_and_typeset(
    solutions: Sequence[Solution], options: Options, formats: Collection[str], cover: Cover | None = None
) -> tuple[tuple[Part, ...], Begun]:
    """One calculation, or with a `cover` those of a project."""

    def books() -> list[tuple[Book, CrossCheck]]:
        made = checked_books(cover, solutions, options.paper) if cover else [checked_book(solutions[0], options.paper)]
        # The formulas have served their turn, and cannot pass between processes.
        return [(replace(book, formulas={}), check) for book, check in made]

    with in_background(books) as outcome:
        reports = _typeset(solutions, options, formats, cover)
        made = outcome()
    checks = [check for _, check in made]
    return parts_of(solutions, made), {kind: partial(finish, checks) for kind, finish in reports.items()}


def _typeset(
    solutions: Sequence[Solution], options: Options, formats: Collection[str], cover: Cover | None
) -> dict[str, Callable[[Sequence[CrossCheck]], bytes]]:
    """All that can be done for the reports before the cross-checks are known."""
    if "html" not in formats and "pdf" not in formats:
        return {}
    from ...report.document import load_templates, report
    from ...report.pdf import load_pdf_writer, to_pdf
    from ...report.submission import submission

    reports: dict[str, Callable[[Sequence[CrossCheck]], bytes]] = {}
    if cores() > 1:
        load_templates()
    if "html" in formats:
        layout = options.paper, options.templates, False
        page = submission(cover, solutions, *layout) if cover else report(solutions[0], *layout)
        reports["html"] = lambda checks: as_bytes(page(checks))
    if "pdf" in formats:
        load_pdf_writer()
        # One sheet's workbook is ready by now; a project's takes long enough to typeset the print too.
        if cover:
            printed = submission(cover, solutions, options.paper, options.templates, True)
            reports["pdf"] = lambda checks: to_pdf(printed(checks))
    return reports
