"""Comparing two cases, revisions, workbooks or projects."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from ...calculation.calculate import attempt
from ...calculation.refusal import refusal
from ...definition.cases.case import Case
from ...definition.cases.project import Project, open_project
from ...errors import NOWHERE, InputError, Location
from ...presentation.language import language
from ...presentation.solution import Solution
from ...presentation.verdict import bound_verdicts
from ...review.audit.returned import open_returned
from ...review.compare.differences import Difference, differences
from ...review.compare.sides import ComparedSide, Worked
from ..cases import case_for, with_typed
from ..options import Options, PathName, refusing_in_lang
from ..outputs.files import file_stem
from ..project import project_options, submission
from ..result import solutions_of, solver_checked
from ..workbooks import Source, kept_options, read_workbook, source_of, workbook_of
from .pages import page_formats, write_pages

__all__ = ["Difference", "SideBySide", "compare"]

# A target once it is opened: a project, a workbook's calculations, or else nothing more than its name.
Opened = Project | list[Source] | None


@dataclass(frozen=True, slots=True, repr=False)
class SideBySide:
    """What differs between two targets. `changes` has the verdict and the answers first."""

    changes: tuple[Difference, ...]
    _before: ComparedSide
    _after: ComparedSide
    _options: Options
    files: tuple[Path, ...] = ()

    @property
    def exit_status(self) -> int:
        """A comparison judges nothing, so this is 0."""
        return 0

    def to_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return {
            "before": _side_json(self._before),
            "after": _side_json(self._after),
            "changes": [asdict(change) | {"printed": list(change.printed)} for change in self.changes],
            "warnings": list(dict.fromkeys((*self._before.warnings, *self._after.warnings))),
            "files": [str(path) for path in self.files],
        }

    def html(self) -> str:
        """The comparison as one offline page."""
        return self._page(for_print=False)

    def pdf(self) -> bytes:
        """The page as a PDF. Raises InputError, saying what to install, if this machine cannot make one."""
        from ...report.pdf import to_pdf

        return to_pdf(self._page(for_print=True))

    def _page(self, for_print: bool) -> str:
        from ...review.compare.page import comparison_page

        return comparison_page(self._before, self._after, self.changes, self._options.paper, for_print)

    def __repr__(self) -> str:
        return f"<SideBySide {self._before.target} with {self._after.target}: {len(self.changes)} changes>"


@refusing_in_lang
def compare(
    before: PathName,
    after: PathName | None = None,
    inputs: Mapping[str, Any] | None = None,
    *,
    output: PathName = "output",
    formats: Iterable[str] | str = (),
    lang: str | None = None,
    units: str | None = None,
    paper: str | None = None,
) -> SideBySide:
    """What differs between two targets. `inputs` go over those of `after`, which is `before` if it is left out.

    A side that its sheet refuses is compared as far as it goes; bad input raises InputError. With `formats`
    (html, pdf), a page is written into `output`.
    """
    wanted = page_formats(formats, "a comparison")
    if isinstance(after, Mapping):
        raise InputError("this is not a target", "Give changed inputs as inputs={...}.", name="after")
    if after is None and not inputs:
        raise InputError("there is nothing to compare it with", "Name a second target, or give NAME=VALUE.")
    first = _opened(before)
    second = first if after is None else _opened(after)
    options = _options(second or first, lang, units, paper)
    old, new = _side(before, first, {}, options), _side(before if after is None else after, second, inputs, options)
    if ("" in old.calculations) != ("" in new.calculations):
        remedy = "Name two projects, or two calculations; one of a bound workbook is BOOK.xlsx#NAME."
        raise InputError("a project cannot be compared with a single calculation", remedy)
    done = SideBySide(differences(old, new), old, new, options)
    stem = file_stem(f"{_stem(before)}-vs-{'changed' if after is None else _stem(after)}")
    return replace(done, files=write_pages(done, output, stem, wanted))


def _stem(target: PathName) -> str:
    book = workbook_of(target)
    if book and (name := _calculation_named(target)):
        return f"{book.stem}-{name}"
    return Path(target).stem


def _calculation_named(target: PathName) -> str:
    """The NAME of BOOK.xlsx#NAME."""
    book = workbook_of(target)
    return Path(target).name.removeprefix(book.name).removeprefix("#") if book else ""


def _opened(target: PathName) -> Opened:
    if (book := workbook_of(target)) is None:
        return open_project(os.fspath(target))
    if _calculation_named(target) and (source := source_of(target)):
        return [source]
    returned = open_returned(read_workbook(book), str(book))
    return [Source(returned, carried) for carried in returned.record.calculations]


def _options(opened: Opened, lang: str | None, units: str | None, paper: str | None) -> Options:
    if isinstance(opened, Project):
        return project_options(opened, lang, units, paper, None)
    if opened:
        return kept_options(opened[0].returned.record, opened[0].carried, lang, units, paper, None)
    return Options.of(lang, units, paper, None)


def _side(target: PathName, opened: Opened, inputs: Mapping[str, Any] | None, options: Options) -> ComparedSide:
    try:
        calculations = _calculations(target, opened, inputs or {}, options)
    except InputError as error:
        # With two targets, an error must say whose it is.
        raise error.at(Location(str(target))) if error.where == NOWHERE and not inputs else error from None
    tongue, first = language(options.lang), next(iter(calculations.values())).solution
    block = first.calculation.title_block
    title = first.title if "" in calculations else block.name or _stem(target)
    typed = [
        f"{name} = {value}" if isinstance(value, str | int | float) else name for name, value in (inputs or {}).items()
    ]
    return ComparedSide(str(target), title, block, calculations, tongue, "; ".join(typed))


def _calculations(target: PathName, opened: Opened, inputs: Mapping[str, Any], options: Options) -> dict[str, Worked]:
    if opened is None:
        return {"": _worked(case_for(target, inputs), options)}
    if isinstance(opened, Project):
        parts = solutions_of(submission(opened, options, inputs, None, None, check_workbook=False))
        judged = zip(opened.members, parts, bound_verdicts(parts), strict=True)
        return {member.name: Worked(member.case.sheet, part.solution, verdict) for member, part, verdict in judged}
    if _calculation_named(target) or not opened[0].carried.prefix:
        return {"": _worked(with_typed(opened[0].case(), inputs), options)}
    if inputs:
        remedy = f"Change them in the project file, or name one calculation as {target}#NAME."
        raise InputError("a bound workbook's inputs cannot be changed here", remedy, where=Location(str(target)))
    return {source.carried.prefix: _worked(source.case(), options) for source in opened}


def _worked(case: Case, options: Options) -> Worked:
    calculation = attempt(case)
    solution = Solution(options.style(calculation))
    if error := refusal(calculation.cells, calculation.values, solution.style.language.messages):
        return Worked(case.sheet, solution, None, ": ".join(filter(None, (error.name, error.cause))))
    return Worked(case.sheet, solution, solver_checked(solution).checked.verdict)


def _side_json(side: ComparedSide) -> dict[str, Any]:
    return {
        "target": side.target,
        "sheets": [each.sheet.id for each in side.calculations.values()],
        "title_block": asdict(side.title_block),
        "verdict": side.standing,
        "refusal": side.refusal or None,
        "failed": side.failed,
        "warnings": side.warnings,
    }
