"""What a formula gives (a number of some dimension, a word, or yes/no), and the rules for combining them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ..errors import InputError
from .dimension import DIMENSIONLESS, TEMPERATURE, Dimension
from .units import Unit


@dataclass(frozen=True, slots=True)
class Kind:
    type: Literal["number", "text", "truth"] = "number"
    dimension: Dimension = DIMENSIONLESS
    column: bool = False
    # The words that a text can be, where they are known.
    words: tuple[str, ...] | None = None
    # A bare 0 suits any dimension.
    zero: bool = False
    # How many thermometer readings were added up: 1 is a temperature, 0 a difference, None unknown.
    readings: int | None = None

    @staticmethod
    def of(unit: Unit) -> "Kind":
        return Kind(dimension=unit.dimension, readings=1 if unit.offset else None)

    def __str__(self) -> str:
        single = {"text": "a word", "truth": "a condition"}.get(self.type) or str(self.dimension)
        return f"a column of {single}" if self.column else single


NUMBER = Kind()
TEXT = Kind("text")
TRUTH = Kind("truth")


def number(kind: Kind, use: str) -> Kind:
    if kind.column:
        raise InputError(
            f"{use} needs one number, not a whole column",
            "Work it out as a column of the table, then take its sum, min or max.",
        )
    if kind.type != "number":
        raise InputError(f"{use} needs a number, not {kind}")
    return kind


def plain(kind: Kind, use: str) -> Kind:
    if number(kind, use).dimension != DIMENSIONLESS:
        raise InputError(
            f"{use} needs a plain number, not {kind}",
            "Divide by a quantity of that kind, or declare the formula `empirical`.",
        )
    return NUMBER


def truth(kind: Kind, use: str) -> Kind:
    if kind.type != "truth" or kind.column:
        raise InputError(f"{use} needs a condition, not {kind}", "Compare two values, like v <= 3 m/s.")
    return TRUTH


def alike(kinds: Sequence[Kind], use: str) -> Kind:
    """The kind that all of them share."""
    telling = [kind for kind in kinds if not kind.zero] or [kinds[0]]
    first = telling[0]
    for kind in kinds:
        if kind.zero and first.dimension == TEMPERATURE and first.readings:
            raise InputError(f"cannot {use} a temperature and a bare 0", "Write 0 degC or 0 K.")
        if kind.type != first.type or not (kind.zero or kind.dimension == first.dimension):
            raise InputError(
                f"cannot {use} {replace(first, column=False)} and {replace(kind, column=False)}",
                "Give each number its unit, and check the formula.",
            )
    words = None
    if all(kind.words is not None for kind in kinds):
        words = tuple(dict.fromkeys(word for kind in kinds for word in kind.words or ()))
    return Kind(first.type, first.dimension, False, words, first.zero, first.readings)
