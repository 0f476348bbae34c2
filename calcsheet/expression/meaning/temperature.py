"""Thermometer readings and temperature differences."""

import math
import re
import zlib
from collections.abc import Callable, Sequence
from dataclasses import replace

from ...caution import N_, Caution
from ...errors import InputError
from ..dimension import TEMPERATURE, Dimension
from ..evaluate import Evaluator, UndefinedError, Value
from ..functions import FUNCTIONS, standing_for
from ..kinds import Kind
from ..tree import Call, Expr, Number, names_in, rebuilt
from .model import UNKNOWN, Factor, Meaning, Warn, column_beside_start

READING, DIFFERENCE = Meaning(readings=1), Meaning(readings=0)
# In kelvin: below the first a number is hardly ever a reading, and above the second it usually is.
_COLDEST, _COLD = 100.0, 200.0
_NAMES_A_DIFFERENCE = re.compile(r"(?:[dD]elta|d|D|Δ|δ)_?(?:[Tt]|theta|θ)(?:$|_|\d)")
# A temperature that is found from a pressure or a velocity may come from the gas law.
_OF_A_GAS = (Dimension.of(kg=1, m=-1, s=-2), Dimension.of(m=1, s=-1), Dimension.of(m=2, s=-2))
_SHIFT = 37.0
_REMEDY = "Write a temperature difference in K. If it is an absolute temperature, give its step `temperature: reading`."


def names_a_difference(name: str) -> bool:
    return bool(_NAMES_A_DIFFERENCE.match(name))


def of_literal(kelvin: float) -> Meaning:
    """A number that a formula gives in K."""
    return Meaning(readings=0, doubtful=True) if 0 < abs(kelvin) < _COLD else UNKNOWN


def of_input(name: str, default: float | None) -> Meaning:
    """An input in K, judged by its name and the size of its default."""
    if names_a_difference(name) or (default is not None and default < _COLDEST):
        return DIFFERENCE
    return UNKNOWN if default is None else of_literal(default)


def of_product(factors: Sequence[Factor]) -> Meaning:
    """A product whose dimension is a temperature. Heat over a capacity, or a gradient times a length, is a rise."""
    temperatures = [factor.meaning for factor in factors if factor.measure.dimension == TEMPERATURE]
    if temperatures:
        readings = 0 if all(meaning.readings == 0 for meaning in temperatures) else None
        return Meaning(readings, doubtful=all(meaning.doubtful for meaning in temperatures))
    for dimension in _OF_A_GAS:
        if sum(factor.power for factor in factors if factor.measure.dimension == dimension) > 0:
            return Meaning(doubtful=True)
    return DIFFERENCE


def of_sum(left: Meaning, right: Meaning, sign: int) -> Meaning:
    doubtful = all(meaning.doubtful for meaning in (left, right))
    if left.readings is not None and right.readings is not None:
        return Meaning(left.readings + sign * right.readings, doubtful=doubtful)
    if sign < 0 and right.readings != 0 and left.readings is None:
        return Meaning(0, doubtful=left.doubtful)
    if sign > 0 and 1 in (left.readings, right.readings):
        return READING
    return Meaning(doubtful=(left if left.readings is None else right).doubtful)


def check_alike(meanings: Sequence[Meaning], use: str, warn: Warn) -> Meaning:
    """The meaning that temperatures share when they are compared, or one of them is chosen."""
    if not any(meaning.readings for meaning in meanings):
        known = {meaning.readings for meaning in meanings}
        return Meaning(known.pop() if len(known) == 1 else None, doubtful=all(each.doubtful for each in meanings))
    if any(meaning.bare == 0 for meaning in meanings):
        raise InputError(f"cannot {use} a temperature and a bare 0", "Write 0 degC or 0 K.")
    firm = {meaning.readings for meaning in meanings if not meaning.doubtful} - {None}
    if len(firm) > 1:
        raise InputError(f"cannot {use} a thermometer reading and a temperature difference", _REMEDY)
    if any(meaning.doubtful for meaning in meanings):
        warn(_MAY_BE_A_DIFFERENCE)
    return Meaning(max(meaning.readings or 0 for meaning in meanings))


def check_shown(meaning: Meaning, on_a_scale: bool, warn: Warn) -> None:
    """A result is a reading or a difference, and only a reading is shown in degC or degF."""
    if meaning.readings not in (None, 0, 1) or (on_a_scale and meaning.readings == 0 and not meaning.doubtful):
        raise InputError("it is not a thermometer reading", _REMEDY)
    if on_a_scale and meaning.bare == 0:
        raise InputError("a bare 0 would be absolute zero", "Write 0 degC or 0 K.")
    if on_a_scale and meaning.doubtful:
        warn(_MAY_BE_A_DIFFERENCE)


_MAY_BE_A_DIFFERENCE = Caution(
    N_(
        "A value in K is taken here as a thermometer reading, from absolute zero. If it is a difference, keep it all "
        "in K; if not, give its step or input “temperature: reading”."
    )
)


def readings_in(expr: Expr, kind_of: Callable[[str], Kind]) -> int | None:
    """Whether a formula follows the zero of the temperature scale (1), ignores it (0), or does neither (None).

    It is tried with arbitrary values, and again with every reading raised alike. So a weighted mean of readings is
    known to be a reading, and m*c*t_2 - m*c*t_1 to be sound, without a rule for either.
    """
    try:
        before, after = (_tried(expr, kind_of, shift) for shift in (0.0, _SHIFT))
    except (UndefinedError, KeyError):
        return None
    return next((count for count in (0, 1) if math.isclose(after, before + count * _SHIFT, rel_tol=1e-9)), None)


def _tried(expr: Expr, kind_of: Callable[[str], Kind], shift: float) -> float:
    def raised(node: Expr) -> Expr:
        if isinstance(node, Number) and node.unit.offset:
            return replace(node, number=node.number + shift / node.unit.factor)
        if isinstance(node, Call) and node.function not in FUNCTIONS:
            return raised(column_beside_start(node, kind_of) or standing_for(node))
        return rebuilt(node, raised)

    def value(name: str) -> Value:
        kind = kind_of(name)
        arbitrary = 1 + zlib.crc32(name.encode()) / 2**32
        if kind.type != "number":
            return name if kind.type == "text" else True
        return 200 * arbitrary + shift if kind.meaning.readings == 1 else arbitrary

    plain = raised(expr)
    return Evaluator({name: value(name) for name in names_in(plain)}).number(plain)
