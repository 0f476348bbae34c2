"""Physical dimensions, with rational exponents."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from ..errors import N_, Message
from ..frozen import frozen

BASES = ("money", "kg", "m", "s", "K", "A", "mol", "cd")
Powers = tuple[tuple[str, Fraction], ...]


@frozen
class Dimension:
    """Exponents of BASES, each as (numerator, denominator), which hash far faster than fractions."""

    exponents: tuple[tuple[int, int], ...] = ((0, 1),) * len(BASES)

    # Every operation of every formula compares dimensions, so these two are spelled out.
    def __eq__(self, other: object) -> bool:
        return type(other) is Dimension and self.exponents == other.exponents

    def __hash__(self) -> int:
        return hash(self.exponents)

    @staticmethod
    def of(**powers: int | Fraction) -> "Dimension":
        return _made(Fraction(powers.get(base, 0)) for base in BASES)

    @property
    def powers(self) -> Powers:
        return tuple((base, Fraction(*e)) for base, e in zip(BASES, self.exponents, strict=True) if e[0])

    def __mul__(self, other: "Dimension") -> "Dimension":
        return _combined(self, other, 1, 1)

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return _combined(self, other, -1, 1)

    def __pow__(self, power: Fraction) -> "Dimension":
        return _combined(DIMENSIONLESS, self, power.numerator, power.denominator)

    def __str__(self) -> str:
        written = spell(self.powers)
        if written in _NAMES:
            return Message("{name} ({powers})", name=Message(_NAMES[written]), powers=written)
        return written or Message(N_("a plain number"))


def _made(exponents: Iterable[Fraction]) -> Dimension:
    return Dimension(tuple((e.numerator, e.denominator) for e in exponents))


@lru_cache(maxsize=4096)
def _combined(a: Dimension, b: Dimension, numerator: int, denominator: int) -> Dimension:
    power = Fraction(numerator, denominator)
    return _made(Fraction(*x) + Fraction(*y) * power for x, y in zip(a.exponents, b.exponents, strict=True))


def spell(powers: Powers) -> str:
    """Powers of named units as they are typed: `s/m^(1/3)`."""

    def raised(name: str, power: Fraction) -> str:
        return name if power == 1 else f"{name}^{power}" if power.denominator == 1 else f"{name}^({power})"

    above = "*".join(raised(name, power) for name, power in powers if power > 0)
    below = "".join("/" + raised(name, -power) for name, power in powers if power < 0)
    return (above or "1") + below if below else above


DIMENSIONLESS = Dimension()
TEMPERATURE = Dimension.of(K=1)

_NAMES = {
    "m": N_("length"),
    "m^2": N_("area"),
    "m^3": N_("volume"),
    "s": N_("time"),
    "kg": N_("mass"),
    "K": N_("temperature"),
    "m/s": N_("velocity"),
    "m/s^2": N_("acceleration"),
    "m^3/s": N_("discharge"),
    "kg/m^3": N_("density"),
    "kg*m/s^2": N_("force"),
    "kg/m/s^2": N_("pressure"),
    "kg*m^2/s^3": N_("power"),
}
