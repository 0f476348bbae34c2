"""The three calculations side by side: the sheet, its solver and its workbook."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from ..calculation.model import Agreement, CrossCheck
from ..notation.style import Style
from ..workbook.book import Book, write_book
from ..workbook.printing import Paper
from ..workbook.recalculate import ENGINE
from .solver_check import check_with_solver
from .workbook_check import check_workbook


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A workbook is millions of small objects and no garbage; searching them for some takes a third of the time."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


@_collector_paused()
def checked_book(style: Style, paper: Paper = "A4") -> tuple[Book, CrossCheck]:
    """The workbook, and what the solver and the recalculation of that workbook found.

    It is written saying that it agrees, so that the file handed out is the very one that was recalculated. Only if
    that proves untrue is it written again, stamped.
    """
    solver = check_with_solver(style.calculation)
    book = write_book(style, CrossCheck(solver, Agreement("agrees", ENGINE)), paper)
    check = CrossCheck(solver, check_workbook(book, style.calculation))
    return (book if check.workbook.status == "agrees" else write_book(style, check, paper)), check
