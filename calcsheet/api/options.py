"""The choices that shape the outputs, checked once."""

import warnings
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import wraps
from os import PathLike
from pathlib import Path
from typing import Literal, ParamSpec, TypeVar

from ..calculation.calculate import calculate
from ..calculation.model import Calculation
from ..crosscheck.office_solver import OfficeSolver, Solver, office_solver
from ..definition.cases.case import Case
from ..errors import N_, CalcsheetWarning, InputError, Location, Message, nearest, quoted
from ..expression.systems import System
from ..formats import FORMATS
from ..frozen import frozen
from ..presentation.language import language, languages
from ..presentation.solution import Solution
from ..presentation.style import Style

PathName = str | PathLike[str]
Word = TypeVar("Word", bound=str)
Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")
_SYSTEMS: tuple[System, ...] = ("si", "us")
_PAPERS: tuple[Literal["A4", "Letter"], ...] = ("A4", "Letter")


@frozen
class Options:
    lang: str = "en"
    units: System | None = None
    paper: Literal["A4", "Letter"] = "A4"
    templates: Path | None = None
    solver: OfficeSolver | None = None  # in place of the sheet's
    styles: Path | None = None  # an office's .docx, given in place of a folder of templates

    @staticmethod
    def of(lang: str | None, units: str | None, paper: str | None, templates: PathName | None) -> "Options":
        if templates is not None and Path(templates).suffix.lower() == ".docx" and not Path(templates).is_dir():
            if not Path(templates).is_file():
                raise InputError(N_("there is no such file"), N_("Check the path."), where=Location(str(templates)))
            return replace(Options.of(lang, units, paper, None), styles=Path(templates))
        if templates is not None and not Path(templates).is_dir():
            raise InputError("there is no such folder", N_("Check the path."), where=Location(str(templates)))
        return Options(
            language(lang or "en").code,
            system_named(units),
            _one_of("paper", paper or "A4", _PAPERS),
            None if templates is None else Path(templates),
        )

    def with_solver(self, solver: Solver | PathName | None) -> "Options":
        return self if solver is None else replace(self, solver=office_solver(solver))

    def calculate(self, case: Case) -> Calculation:
        """A sheet that refuses gives its reason in this language."""
        return calculate(replace(case, shown_in=self.units), language(self.lang).messages)

    def style(self, calculation: Calculation) -> Style:
        return Style(calculation, language(self.lang), self.units)

    def solution(self, case: Case) -> Solution:
        """Its warnings are issued as Python's too."""
        calculation = self.calculate(case)
        if self.solver:
            calculation = replace(calculation, solver=self.solver.chosen_for(case.sheet))
        solution = Solution(self.style(calculation))
        issue(notice.located for notice in solution.warnings)
        return solution


@contextmanager
def errors_in(lang: object) -> Iterator[None]:
    """Bad input met meanwhile is refused in this language, if there is such a one."""
    try:
        yield
    except InputError as error:
        if lang in languages():
            error.translate(language(str(lang)).messages)
        raise


def refusing_in_lang(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """The function, with its errors in the language of its argument `lang`."""

    @wraps(function)
    def refusing(*args: Arguments.args, **named: Arguments.kwargs) -> Returned:
        with errors_in(named.get("lang")):
            return function(*args, **named)

    return refusing


def system_named(units: str | None) -> System | None:
    return None if units is None else _one_of("units", units, _SYSTEMS)


def issue(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, CalcsheetWarning, stacklevel=4)


def chosen_formats(formats: Iterable[str] | str) -> tuple[str, ...]:
    listed = formats.split(",") if isinstance(formats, str) else formats
    return tuple(dict.fromkeys(_one_of("format", name.strip(), FORMATS) for name in listed))


def _one_of(name: str, word: str, options: Collection[Word]) -> Word:
    for option in options:
        if option.casefold() == word.casefold():
            return option
    raise InputError(Message(N_("{text} is not an option"), text=quoted(word)), nearest(word, options), name=name)
