"""The choices that shape the outputs, checked once."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, cast

from ..calculation.model import Calculation
from ..errors import InputError, Location, nearest, quoted
from ..notation.language import language
from ..notation.style import Style

FORMATS = ("xlsx", "html", "pdf")
PathName = str | PathLike[str]


@dataclass(frozen=True, slots=True)
class Options:
    lang: str = "en"
    units: str | None = None
    paper: str = "A4"
    templates: Path | None = None

    @staticmethod
    def of(lang: str | None, units: str | None, paper: str | None, templates: PathName | None) -> "Options":
        if templates is not None and not Path(templates).is_dir():
            raise InputError("there is no such folder", "Check the path.", where=Location(str(templates)))
        return Options(
            language(lang or "en").code,
            None if units is None else _one_of("units", units, ("si", "us")),
            _one_of("paper", paper or "A4", ("A4", "Letter")),
            None if templates is None else Path(templates),
        )

    def style(self, calculation: Calculation) -> Style:
        return Style(calculation, language(self.lang), cast(Any, self.units))


def chosen_formats(formats: Iterable[str] | str) -> tuple[str, ...]:
    listed = formats.split(",") if isinstance(formats, str) else formats
    return tuple(dict.fromkeys(_one_of("format", name.strip(), FORMATS) for name in listed))


def _one_of(name: str, word: str, options: Collection[str]) -> str:
    for option in options:
        if option.casefold() == word.casefold():
            return option
    raise InputError(f"{quoted(word)} is not an option", nearest(word, options), name=name)
