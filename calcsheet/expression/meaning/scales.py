"""Angles and shares: plain numbers that people do not count in ones."""

import math
from collections.abc import Sequence

from ...caution import N_, Caution
from ...errors import InputError, Message
from .model import SHARES, UNKNOWN, Factor, Meaning, Warn

_DEGREES_A_RADIAN = 180 / math.pi
# A bare factor above this is a number of things, and a share of it is no longer a share.
_FEW = 10
_USUAL_DEGREES = (30, 45, 60, 90, 180, 270, 360)
_IN_RADIANS = ("rad", "mrad")
_BARE = N_("The bare {number} is taken as {taken}. Write {meant} if that is meant, and otherwise {taken}.")


def _near(value: float | None, *sizes: float) -> bool:
    return value is not None and any(math.isclose(abs(value), size, rel_tol=3e-3) for size in sizes)


def _is_part_of_a_turn(value: float) -> bool:
    """Whether it is π/4, π/2, π or the like, written out."""
    return _near(value, *(math.pi * quarters / 4 for quarters in (1, 2, 3, 4, 6, 8)))


def of_product(factors: Sequence[Factor], is_plain: bool, warn: Warn) -> Meaning:
    """The scale of a product, which `is_plain` if it has no dimension. Refuses a conversion made by hand."""
    numbers = [factor for factor in factors if factor.literal]
    angles = sum(factor.power for factor in factors if factor.meaning.is_angle)
    shares = [factor for factor in factors if factor.meaning.is_share]
    if angles > 0:
        _check_degrees(factors, numbers)
    for share in shares if sum(factor.power for factor in shares) else ():
        _check_share(share, numbers, warn)
    if not is_plain:
        return UNKNOWN
    if _makes_degrees(factors, numbers):
        return Meaning(converted_to="deg")
    for unit, whole in SHARES.items():
        if len(factors) > len(numbers) and any(each.power > 0 and each.literal == whole for each in numbers):
            return Meaning(converted_to=unit)
    if angles == 1 and not any(factor.is_pi and factor.power < 0 for factor in factors):
        return Meaning(counted_in=next(each.meaning.counted_in for each in factors if each.meaning.is_angle))
    # A few times a share, or half of some degrees, is still counted in the same way.
    if all(1 / _FEW <= abs(number.literal or 0) <= _FEW for number in numbers):
        others = [factor for factor in factors if not factor.literal]
        if others == shares and all(share.power > 0 for share in shares) and shares:
            return Meaning(counted_in=shares[0].meaning.counted_in, doubtful=True)
        if len(others) == 1 and others[0].power > 0:
            return Meaning(converted_to=others[0].meaning.converted_to)
    return UNKNOWN


def _check_degrees(factors: Sequence[Factor], numbers: Sequence[Factor]) -> None:
    if all(each.meaning.counted_in in _IN_RADIANS for each in factors if each.meaning.is_angle):
        return
    for number in numbers:
        if _near(1 / number.multiplier, 90, 180, 360, _DEGREES_A_RADIAN):
            raise InputError(
                Message(
                    N_("an angle carries its unit, so {number} would convert it from degrees a second time"),
                    number=f"{number.literal:.4g}",
                ),
                N_("Write sin(phi) or r*theta as they stand, and a share of a turn as theta/(360 deg)."),
            )


def _check_share(share: Factor, numbers: Sequence[Factor], warn: Warn) -> None:
    unit = share.meaning.counted_in
    for number in numbers:
        if number.literal == SHARES[unit] and number.power == -share.power:
            if unit == "%" and share.power > 0:
                raise InputError(
                    N_("a value in % is already a share, so dividing by 100 would do that twice"),
                    N_("Leave out the 100."),
                )
            text = N_("A value in {unit} is already a share of one. If {number} is there to convert it, leave it out.")
            warn(Caution.of(text, unit=unit, number=f"{number.literal:.0f}"))


def _makes_degrees(factors: Sequence[Factor], numbers: Sequence[Factor]) -> bool:
    size = math.prod(math.pi**factor.power for factor in factors if factor.is_pi)
    size *= math.prod(number.multiplier for number in numbers)
    return _near(size, _DEGREES_A_RADIAN, 2 * _DEGREES_A_RADIAN)


def check_alike(meanings: Sequence[Meaning], is_sum: bool, warn: Warn) -> Meaning:
    """The scale that plain numbers share when they are added or compared, or one of them is chosen."""
    scaled = [meaning for meaning in meanings if meaning.is_angle or meaning.is_share]
    bare = [meaning for meaning in meanings if meaning.bare]
    if not scaled:
        if is_sum and any(abs(number.bare or 0) in _USUAL_DEGREES for number in bare):
            return Meaning(converted_to="deg")
        return next((meaning for meaning in meanings if meaning.converted_to), UNKNOWN)
    first = min(scaled, key=lambda meaning: meaning.doubtful)
    if any(meaning.is_angle != first.is_angle for meaning in scaled):
        warn(Caution(N_("An angle and a share are taken as alike here. For a slope, write tan() or atan().")))
    for meaning in meanings:
        if meaning.converted_to == first.counted_in or (meaning.converted_to == "deg" and first.is_angle):
            raise InputError(
                Message(
                    N_("it is converted to {unit} by hand, and its unit would convert it again"),
                    unit=meaning.converted_to,
                ),
                N_("Leave out the factor: units are converted for you."),
            )
    for number in bare:
        (_check_bare_angle if first.is_angle else _check_bare_share)(first, number, is_sum, warn)
    # 1 + 20 % is a factor, and no longer a share.
    if is_sum and first.is_share and len(scaled) < len(meanings) and not any(each.bare == 0 for each in meanings):
        return UNKNOWN
    return Meaning(counted_in=first.counted_in, doubtful=first.doubtful)


def _check_bare_angle(angle: Meaning, number: Meaning, is_sum: bool, warn: Warn) -> None:
    bare = abs(number.bare or 0)
    if _is_part_of_a_turn(bare):
        return
    if angle.counted_in in _IN_RADIANS:
        if bare > 2 * math.pi:
            warn(_taken_as(bare, "rad", "deg"))
    elif number.is_default and bare < 2 * math.pi and not bare.is_integer():
        warn(_taken_as(bare, "rad", "deg"))
    elif bare > (math.pi if angle.counted_in == "angle" else 1):
        raise InputError(
            Message(N_("a bare {bare} would be {bare} rad here"), bare=f"{bare:g}"),
            Message(N_("Write {bare} deg, or {bare} rad."), bare=f"{bare:g}"),
        )
    elif not is_sum and (angle.counted_in != "angle" or bare in (2, 3)):
        warn(_taken_as(bare, "rad", "deg"))


def _check_bare_share(share: Meaning, number: Meaning, is_sum: bool, warn: Warn) -> None:
    """Up to 1 a bare number is a natural way to write a share; so is a small term of a sum, as in 2 - eta."""
    bare = abs(number.bare or 0)
    if bare <= 1 or (is_sum and bare < 100):
        return
    unit = share.counted_in
    meant = f"{bare * SHARES[unit]:g} {unit}"
    if bare >= 5 or not (share.doubtful or number.is_default):
        raise InputError(
            Message(N_("a bare {bare} would be {meant} here"), bare=f"{bare:g}", meant=meant),
            Message(N_("Write {bare} {unit}, or {meant}."), bare=f"{bare:g}", unit=unit, meant=meant),
        )
    warn(Caution.of(_BARE, number=f"{bare:g}", taken=meant, meant=f"{bare:g} {unit}"))


def _taken_as(bare: float, taken: str, meant: str) -> Caution:
    return Caution.of(_BARE, number=f"{bare:g}", taken=f"{bare:g} {taken}", meant=f"{bare:g} {meant}")


def check_angle_of(function: str, argument: Meaning, warn: Warn) -> None:
    """What a trigonometric function is given must be in radians."""
    if argument.converted_to == "deg":
        raise InputError(
            Message(N_("{function} would take these degrees for radians"), function=function),
            N_("Give each angle its unit, like 45 deg, and leave angles out of `empirical`."),
        )
    bare = abs(argument.bare or 0)
    if bare > 2 * math.pi and not argument.is_default and not _is_part_of_a_turn(bare):
        raise InputError(
            Message(N_("{function} would take a bare {bare} as radians"), function=function, bare=f"{bare:g}"),
            Message(N_("Write {bare} deg, or {bare} rad."), bare=f"{bare:g}"),
        )
    if (bare > 2 * math.pi or bare in (3, 4, 5, 6)) and not _is_part_of_a_turn(bare):
        warn(_taken_as(bare, "rad", "deg"))


def check_rounding(function: str, value: Meaning, places: float | None, warn: Warn) -> None:
    """Rounding with no step works on the plain number, which is not the one that the reader sees."""
    if not (value.is_angle or value.is_share) or value.counted_in == "rad":
        return
    unit = value.counted_in if value.counted_in != "angle" else "deg"
    stepped = f"{'round_to' if places is not None else function}(x, 1 {unit})"
    counted = Message(N_("radians") if value.is_angle else N_("a share of one"))
    if (places or 0) < 2 and not (value.doubtful and places is None):
        raise InputError(
            Message(
                N_("{function} would round it as {counted}, not in {unit}"),
                function=function,
                counted=counted,
                unit=unit,
            ),
            Message(N_("Give the step, as in {stepped}."), stepped=stepped),
        )
    if not (value.doubtful and places):
        text = N_("{function} rounds the plain number here, not the value in {unit}. Give the step, as in {example}.")
        warn(Caution.of(text, function=function, unit=unit, example=stepped))
