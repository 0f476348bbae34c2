"""A written workbook, and where things are in it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..calculation.model import Cover, CrossCheck
from ..calculation.spare_rows import with_spare_rows
from ..presentation.solution import Solution
from .chapter import Binder, Chapter
from .excel.address import Address
from .formulas.resolve import Resolved, resolve
from .provenance.embedded import document_of, embed
from .provenance.wording import watching_messages
from .tabs.calculation import lay_out
from .tabs.contents import lay_out_contents
from .write.draw import draw
from .write.printing import Paper


@dataclass(frozen=True, slots=True, repr=False)
class Book:
    """An .xlsx file. Addresses are as a formula has them: `Calculation!L21`, or `'Cross-check'!C5`."""

    data: bytes
    cells: Mapping[str, str]  # each input, step and check, in its display unit; for an input, the cell to edit
    homes: Mapping[str, str]  # every cell of the calculation, in SI
    verdict: str  # the overall verdict in words
    passed: str  # the same, as TRUE or FALSE
    formulas: Mapping[Address, Resolved] = field(compare=False)


def lay_out_book(checked: Sequence[tuple[Solution, CrossCheck]], cover: Cover | None = None) -> Binder:
    """Every tab of a workbook, in memory: for a build, for an audit to compare with, and for a trace's addresses.

    A calculation's `name` is the prefix of its tabs and names, and its `links` lead to earlier ones.
    """
    binder, chapters = Binder(), dict[str, Chapter]()
    for solution, check in checked:
        worded = _for_workbook(solution)
        calculation = worded.calculation
        links = {name: (chapters[source], result) for name, (source, result) in calculation.links.items()}
        chapters[calculation.name] = Chapter(binder, worded, calculation.name, links)
        lay_out(chapters[calculation.name], check)
    if cover is not None:
        lay_out_contents(binder, cover)
    return binder


def _for_workbook(solution: Solution) -> Solution:
    """With spare rows, and noting the translations that it uses, for the record. Often it is the report's own."""
    calculation = with_spare_rows(solution.calculation)
    if calculation is solution.calculation and not solution.style.language.messages:
        return solution
    return Solution(watching_messages(replace(solution.style, calculation=calculation)))


def write_book(solution: Solution, check: CrossCheck, paper: Paper = "A4") -> Book:
    """The workbook of one calculation. It states the cross-check as given."""
    return bind(lay_out_book([(solution, check)]), paper)[0]


def write_books(cover: Cover, checked: Sequence[tuple[Solution, CrossCheck]], paper: Paper = "A4") -> list[Book]:
    """The one workbook of a submission, as `bind` gives it."""
    return bind(lay_out_book(checked, cover), paper)


def bind(binder: Binder, paper: Paper = "A4") -> list[Book]:
    """Write laid-out chapters as one file. Gives a Book for each; they share their `data` and `formulas`."""
    formulas = resolve(binder)
    embed(binder, document_of(binder, formulas, paper))
    data = draw(binder, formulas, paper)
    return [
        Book(
            data,
            {name: str(at) for name, at in chapter.placement.shown.items() if chapter.cells[name].role != "working"},
            {name: str(at) for name, at in chapter.placement.homes.items()},
            str(chapter.verdict),
            str(chapter.passed),
            formulas,
        )
        for chapter in binder.chapters
    ]
