"""The three calculations side by side: the sheet, its solver and its workbook."""

from collections.abc import Sequence

from ..calculation.model import Agreement, Cover, CrossCheck
from ..collector import collector_paused
from ..presentation.solution import Solution
from ..workbook.book import Book, write_book, write_books
from ..workbook.write.printing import Paper
from .recalculate import ENGINE
from .solver import check_with_solver
from .workbook import check_bound, check_workbook


@collector_paused()
def checked_book(solution: Solution, paper: Paper = "A4") -> tuple[Book, CrossCheck]:
    """The workbook, and what the solver and the recalculation of that workbook found.

    It is written saying that it agrees, so that the file handed out is the very one that was recalculated. Only if
    that proves untrue is it written again, stamped.
    """
    solver = check_with_solver(solution.calculation)
    book = write_book(solution, CrossCheck(solver, Agreement("agrees", ENGINE)), paper)
    check = CrossCheck(solver, check_workbook(book, solution.calculation))
    return (book if check.workbook.status == "agrees" else write_book(solution, check, paper)), check


@collector_paused()
def checked_books(cover: Cover, solutions: Sequence[Solution], paper: Paper = "A4") -> list[tuple[Book, CrossCheck]]:
    """The same for each calculation of a submission. They share one workbook."""
    calculations = [solution.calculation for solution in solutions]
    hoped = [CrossCheck(check_with_solver(each), Agreement("agrees", ENGINE)) for each in calculations]
    books = write_books(cover, list(zip(solutions, hoped, strict=True)), paper)
    found = check_bound(books[0], calculations)
    checks = [CrossCheck(check.solver, workbook) for check, workbook in zip(hoped, found, strict=True)]
    if any(workbook.status != "agrees" for workbook in found):
        books = write_books(cover, list(zip(solutions, checks, strict=True)), paper)
    return list(zip(books, checks, strict=True))
