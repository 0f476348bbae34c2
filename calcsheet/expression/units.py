"""A unit as typed (`m3/s`, `л/с`, `s/m^(1/3)`), resolved to a factor and a dimension."""

import math
import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

from .. import limits
from ..errors import N_, InputError, Message, quoted
from ..frozen import changing, frozen
from .dimension import BASES, DIMENSIONLESS, Dimension, Powers, spell
from .spellings import ambiguous, from_pint, in_right_case, in_single_words, is_currency
from .vocabulary import OFFSETS, RUN_TOGETHER, SHORTHANDS, SPELLINGS, UNITS

MONEY = Dimension.of(money=1)


@frozen
class Unit:
    """A unit of measurement.

    SI value = value × factor + offset. `text` is the canonical spelling; empty for a plain number.
    """

    text: str
    factor: float
    dimension: Dimension
    powers: Powers = ()
    offset: float = 0.0
    currency: str = ""

    def __hash__(self) -> int:
        return hash(self.text)  # Its fractions are slow to hash, and follow from its text.

    def to_si(self, value: float) -> float:
        return value * self.factor + self.offset

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.factor

    @property
    def is_si(self) -> bool:
        return self.factor == 1 and self.offset == 0

    def in_currency(self, currency: str) -> "Unit":
        if not self.currency or self.currency == currency:
            return self
        return compose(tuple((currency if n == self.currency else n, p) for n, p in self.powers))


PLAIN = Unit("", 1.0, DIMENSIONLESS)

_SUPERSCRIPT = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+(?:[ᐟ⁄][⁰¹²³⁴⁵⁶⁷⁸⁹]+)?")
_SIGNS = str.maketrans("−–‐‑·⋅×∙•ᐟ⁄º˚∆", "----*****//°°Δ")
NAME = r"(?:[a-z]{1,2}H2O|(?:Δ?°)?[^\W\d]+|[%‰°₽€£])"
_EXPONENT = r"[-+]?\d{1,4}(?:[.,]\d{1,6})?"
POWER = rf"(?:\^|\*\*)(?:\(\s*{_EXPONENT}(?:\s*/\s*\d{{1,4}})?\s*\)|{_EXPONENT})|\d"
_TOKEN = re.compile(rf"\s*(?:({NAME}|\))\.?(?:({POWER}|-\d)\.?)?|([*/(]|(?<=\S)-(?={NAME}))|1(?=\s*/))")

# What `a/b c` is known to measure: with c under the line, and with c above it.
_UNDER_THE_LINE = (
    "W/m/K W/m^2/K W/m^3/K W/K J/kg/K J/m^3/K J/m^2/K J/mol/K W/m^2 W/m m/s m^2/s m^3/s 1/s 1/K Pa*s Pa "
    "m/s^2 kg/s kg/m^2/s kg/m^3/s kg/J kg/m/s/Pa kg/m^2/s/Pa m/s/Pa USD/J USD/kg/m USD/m/s USD/m^2/s USD/W/s"
)
_ABOVE_THE_LINE = "m m^2 m^3 m/s kg N N/m Pa N/m^3 J Pa*s kg*s/m^3 m^2*K/W m*K/W USD"


def plain_characters(text: str) -> str:
    """Superscripts, full-width characters and typographic signs as they are typed on a keyboard."""
    if text.isascii():
        return text
    text = _SUPERSCRIPT.sub(lambda m: f"^({m[0]})" if len(m[0]) > 2 else "^" + m[0], text).translate(_SIGNS)
    return unicodedata.normalize("NFKC", text).translate(_SIGNS)


@lru_cache(maxsize=2048)
def parse_unit(text: str) -> Unit:
    """The unit that a text spells, in any of the known languages."""
    typed = plain_characters(text).strip()
    if typed in ("", "-", "1", "—"):
        return PLAIN
    unreadable = InputError(
        Message(N_("cannot read the unit {unit}"), unit=quoted(text)), N_("Write it like m^3/s or kN/(m*s).")
    )
    if len(typed) > 100:
        raise unreadable
    typed = in_single_words(typed)
    above, under = (compose(_powers(typed, sign, unreadable)) for sign in (1, -1))
    names = {name for name, _ in above.powers}
    if "mPa" in names and "s" not in names:
        raise ambiguous(text, "Write MPa for megapascals, mPa*s for a viscosity, or millipascal.")
    if above == under:
        return above
    known = [u for u, kinds in ((above, _ABOVE_THE_LINE), (under, _UNDER_THE_LINE)) if measures(u, kinds)]
    # Nobody sets a factor above the line by a space or a point after the denominator.
    if len(known) != 1 or (known == [above] and "*" not in typed):
        raise ambiguous(text, f"Write {under.text} or {above.text}, whichever is meant.")
    return known[0]


def measures(unit: Unit, kinds: str = f"{_UNDER_THE_LINE} {_ABOVE_THE_LINE}") -> bool:
    """Whether it has the dimension of one of these units; by default, of any everyday compound."""
    return any(parse_unit(kind).dimension == unit.dimension for kind in kinds.split())


@changing
class _Bracket:
    """A bracket being read: its own side of the line, that of its last factor, and its factors so far."""

    sign: int
    powers: list[tuple[str, Fraction]]
    last: int = 1


def _powers(typed: str, after_slash: int, unreadable: InputError) -> Powers:
    """The named units in a text. `after_slash` is the sign of c in `a/b c`; a hyphen always keeps b and c together."""
    brackets = [_Bracket(1, [])]
    position = 0
    mark = "("
    while position < len(typed):
        if not (token := _TOKEN.match(typed, position)):
            raise unreadable
        position = token.end()
        name, power, operator = token.groups()
        inner = brackets[-1]
        if name == ")" or operator in ("*", "/", "-"):
            if mark or (name and len(brackets) == 1):
                raise unreadable
            if name:
                brackets.pop()
                brackets[-1].powers += [(n, p * inner.sign * _power(power, unreadable)) for n, p in inner.powers]
        else:
            if mark == "/":
                inner.last = -1
            elif mark != "-" and inner.last == -1:
                inner.last = after_slash
            if operator:
                brackets.append(_Bracket(inner.last, []))
            elif name:
                inner.powers += [(n, p * inner.last) for n, p in _word(name, _power(power, unreadable))]
        mark = operator or ""
    if len(brackets) > 1 or mark:
        raise unreadable
    # `kNm^2` would read back as kN·m².
    return tuple(
        (part, p) for n, p in brackets[0].powers for part in (RUN_TOGETHER.get(n, (n,)) if abs(p) != 1 else (n,))
    )


def _word(typed: str, power: Fraction) -> Powers:
    """The named units that one word and its exponent stand for."""
    if power < 0 and typed in ("ms", "мс", "kgm"):
        return (SPELLINGS[typed[:-1]], Fraction(1)), (SPELLINGS[typed[-1]], power)
    word = in_right_case(typed)
    name = SPELLINGS.get(word, word)
    if name in RUN_TOGETHER and (power != 1 or name not in UNITS):
        first, second = (SPELLINGS.get(part, part) for part in RUN_TOGETHER[name])
        return (first, Fraction(1)), (second, power)
    if name in SHORTHANDS:
        return tuple((n, p * power) for n, p in parse_unit(SHORTHANDS[name]).powers)
    return ((name, power),)


def _power(text: str | None, unreadable: InputError) -> Fraction:
    above, _, below = (text or "1").strip("^*() ").replace(",", ".").partition("/")
    if not Fraction(above.strip()) or not int(below or 1):
        raise unreadable
    return Fraction(above.strip()) / int(below or 1)


@lru_cache(maxsize=2048)
def compose(powers: Powers) -> Unit:
    """The product of named units. A temperature scale keeps its zero only when it stands alone."""
    text = spell(powers)
    factor = 1.0
    dimension = DIMENSIONLESS
    currency = ""
    for name, power in powers:
        size, base = _named(name)
        factor *= size ** float(power) if abs(power * math.log10(size)) < 100 else math.inf
        dimension *= base**power
        if base == MONEY:
            if currency not in ("", name):
                raise InputError(
                    Message(N_("the unit {text} mixes currencies"), text=quoted(text)), N_("Use one currency.")
                )
            currency = name
    if not 1e-100 < factor < 1e100 or any(abs(power) > limits.UNIT_POWER for _, power in powers):
        raise InputError(
            Message(N_("the unit {text} has too high a power"), text=quoted(text)), N_("Check its exponents.")
        )
    return Unit(text, float(f"{factor:.16g}"), dimension, powers, OFFSETS.get(text, 0.0), currency)


def _named(name: str) -> tuple[float, Dimension]:
    if name in BASES:
        return 1.0, Dimension.of(**{name: 1})
    if name in UNITS:
        size, other, _ = UNITS[name]
        unit = parse_unit(other)
        return size * unit.factor, unit.dimension
    if is_currency(name):
        return 1.0, MONEY
    return from_pint(name)
