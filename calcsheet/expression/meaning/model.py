"""The meaning of a number: reading or difference, angle or share, cycles or radians, moment or energy."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from ...caution import Caution
from ...frozen import frozen
from ..dimension import DIMENSIONLESS, Dimension
from ..systems import System, coherent_unit
from ..tree import Blank, Call, Ref
from ..units import Unit, compose, parse_unit

RADIANS = frozenset({"rad", "mrad", "deg", "gon", "arcmin", "arcsec"})
REVOLUTIONS = frozenset({"rev", "rpm", "rps"})
# How many of each make a whole.
SHARES = {"%": 100.0, "‰": 1e3, "ppm": 1e6, "ppb": 1e9}
WORK = Dimension.of(kg=1, m=2, s=-2)
FORCE = Dimension.of(kg=1, m=1, s=-2)
Warn = Callable[[Caution], None]


@frozen
class Meaning:
    """What is known of a number beyond its dimension. The default knows nothing, and so suits any other."""

    # Of a temperature, how many thermometer readings were added up: 1 is a reading, 0 a difference.
    readings: int | None = None
    # What a person counts it in: a unit of angle or of share, `angle` for any unit of angle, or rpm.
    counted_in: str = ""
    # Set where one of these was inferred and may be wrong, so that a clash is warned of rather than refused.
    doubtful: bool = False
    # The value of a number that was typed with no unit, and whether as an input's default.
    bare: float | None = None
    is_default: bool = False
    # The unit into which it was converted by hand, as by 100*eta, though it is now a plain number.
    converted_to: str = ""
    # The powers of radians and of cycles in its unit, which SI leaves out.
    radians: float = 0
    cycles: float = 0
    work: Literal["", "moment", "energy"] = ""

    @property
    def is_angle(self) -> bool:
        return self.counted_in in RADIANS or self.counted_in == "angle"

    @property
    def is_share(self) -> bool:
        return self.counted_in in SHARES


UNKNOWN = Meaning()


class Measure(NamedTuple):
    """A value's dimension with its meaning."""

    dimension: Dimension
    meaning: Meaning = UNKNOWN


class Factor(NamedTuple):
    """One factor of a product. `power` is 1 above the line and −1 below it."""

    measure: Measure
    power: int
    is_pi: bool = False

    @property
    def meaning(self) -> Meaning:
        return self.measure.meaning

    @property
    def literal(self) -> float | None:
        """Its value, if it is a bare number of the formula's own."""
        return None if self.meaning.is_default else self.meaning.bare

    @property
    def multiplier(self) -> float:
        """What its bare number multiplies the product by, or 1 if it has none."""
        number = self.meaning.bare or 1.0
        return number if self.power > 0 else 1 / number


@lru_cache(maxsize=1024)
def meaning_of(unit: Unit) -> Meaning:
    """What a unit says of the values that are given in it."""
    names = [name for name, _ in unit.powers]
    readings = 1 if unit.offset else 0 if unit.text.startswith("delta_") and len(names) == 1 else None
    counted_in = unit.text if unit.text in RADIANS or unit.text in SHARES else ""
    if any(name in REVOLUTIONS for name in names) and is_rate(unit.dimension):
        counted_in = "rpm"
    work: Literal["", "moment", "energy"] = ""
    if unit.dimension == WORK:
        work = "moment" if _has_force(unit) else "energy"
    radians = float(sum(power for name, power in unit.powers if name in RADIANS))
    cycles = float(sum(power for name, power in unit.powers if name in REVOLUTIONS or name.endswith(("Hz", "hertz"))))
    return Meaning(readings, counted_in, radians=radians, cycles=cycles, work=work)


def usual_unit(measure: Measure, system: System, currency: str = "") -> Unit:
    """The coherent unit in which to show it. Only what is known to be an energy is shown in J."""
    unit = coherent_unit(measure.dimension, system, currency)
    if unit.text == "J" and measure.meaning.work != "energy":
        return parse_unit("N*m")
    return unit


def is_rate(dimension: Dimension) -> bool:
    """Whether it is a power of time alone, as a frequency, a period and an angular acceleration are."""
    return dimension != DIMENSIONLESS and all(base == "s" for base, _ in dimension.powers)


def column_beside_start(call: Call, kind_of: Callable[[str], object]) -> Ref | None:
    """The x of `previous(x, start)` or its like, if x is defined already. It says more than a start such as 0."""
    column, *others = call.arguments
    has_start = call.function in ("previous", "next", "earlier") and others and not isinstance(others[-1], Blank)
    if not has_start or not isinstance(column, Ref):
        return None
    try:
        kind_of(column.name)
    except KeyError:
        return None
    return column


def _has_force(unit: Unit) -> bool:
    return any(name in ("Nm", "kNm") or compose(((name, Fraction(1)),)).dimension == FORCE for name, _ in unit.powers)
