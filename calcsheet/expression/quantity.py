"""A value as a person types it: `10 m^3/s`, `1,5 м³/с`, `10×10^-6`, `１２００`."""

import math
import re
from dataclasses import dataclass

from ..errors import InputError, quoted
from .units import Unit, parse_unit, plain_characters

_DIGITS = r"[0-9]{1,3}(?:[ '’][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[0-9.,]*[0-9][.]?"
_TEN_TO = r"10\s*(?:\^|\*\*)\s*(?:\(\s*([-+]?[0-9]+)\s*\)|([-+]?[0-9]+))"
_NUMBER = re.compile(
    rf"([-+]?)\s*(?:{_TEN_TO}|({_DIGITS})(?:[eEеЕ]([-+]?[0-9]+)|\s*[*xXх]\s*{_TEN_TO}|\s*/\s*({_DIGITS}))?)"
)


@dataclass(frozen=True, slots=True)
class Quantity:
    """A number, and its unit if one was typed."""

    number: float
    unit: Unit | None = None


def parse_quantity(text: str, decimal: str = "") -> Quantity:
    """Read a number and its unit. `decimal` is the file's decimal mark, where the file shows which it is."""
    typed = plain_characters(text).strip()
    found = _NUMBER.match(typed) if len(typed) <= 200 else None
    if not found or re.match(r"\s*(?:[-+.,]\s*[0-9]|[0-9](?![0-9]*\s*/))", typed[found.end() :]):
        raise InputError(f"{quoted(text)} is not a number", "Write a number and its unit, like 0.25 m.")
    sign, ten_a, ten_b, digits, e, times_a, times_b, divisor = found.groups()
    exponent = ten_a or ten_b or e or times_a or times_b or "0"
    number = float(f"{sign}{_point(digits or '1', decimal, text)}e{exponent}")
    underflow = number == 0 and any(digit in "123456789" for digit in digits or "1")
    if divisor:
        below = float(_point(divisor, decimal, text))
        number = number / below if below else math.inf
    if underflow or (number and not 1e-200 < abs(number) < 1e200):
        raise InputError(f"{quoted(text)} is out of the range of numbers", "Check its exponent.")
    rest = typed[found.end() :].strip().removeprefix("[").removesuffix("]")
    return Quantity(number + 0.0, parse_unit("1" + rest if rest.startswith("/") else rest) if rest else None)


def _point(digits: str, decimal: str, text: str) -> str:
    """The digits with a decimal point and no grouping."""
    digits = re.sub("[ '’]", "", digits)
    for group, mark in (",.", ".,"):
        if re.fullmatch(rf"[1-9][0-9]{{0,2}}(?:\{group}[0-9]{{3}})+(?:\{mark}[0-9]*)?", digits):
            if mark in digits or digits.count(group) > 1:
                return digits.replace(group, "").replace(mark, ".")
            # `1.500` is a decimal unless the file writes decimal commas; `1,500` needs the file's word.
            if (group == "," and decimal != ",") or (group == "." and decimal == ","):
                whole, part = digits.split(group)
                raise InputError(
                    f"{quoted(text)} is ambiguous: it may mean {whole}{part} or {float(f'{whole}.{part}'):g}",
                    f"Write {whole}{part}, or {whole}{decimal or '.'}{part}0 for the decimal.",
                )
    if digits.count(",") + digits.count(".") > 1:
        raise InputError(f"{quoted(text)} is not a number", "Use one decimal mark.")
    return digits.replace(",", ".")
