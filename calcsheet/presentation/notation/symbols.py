"""How a name is printed: `h_0` as h₀, `lambda_Bl` as λ with Bl below, `phi'` as φ′, `bar(y)` as ȳ."""

import re
import unicodedata
from functools import lru_cache

from ...frozen import frozen

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma "
    "tau upsilon phi chi psi omega"
)
_GREEK = dict(zip(_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK = _GREEK | {name.capitalize(): letter.upper() for name, letter in _GREEK.items()}
_DIGITS = "0123456789"
_LOWERED = str.maketrans(_DIGITS, "₀₁₂₃₄₅₆₇₈₉")
PRIMES = "′″‴"
_TYPED_PRIMES = {"'": 1, "’": 1, "′": 1, '"': 2, "″": 2, "‴": 3}
_MARK_NAMED = {"bar": "\u0304", "hat": "\u0302", "tilde": "\u0303", "dot": "\u0307", "ddot": "\u0308"}
MARKS = "".join(_MARK_NAMED.values())
_OPERATORS = re.compile(r"^[ΔΣ]*(?:(?:lg|ln|log) )?")
_LONE_L = re.compile(r"(?<![^\W\d])(l)(?![^\W\d])")


@frozen
class Symbol:
    """A name as it is printed: a base and its subscript."""

    base: str
    subscript: str = ""

    @property
    def italic(self) -> bool:
        """Whether it is set in italics, as a single letter is (ΔE); a word such as Re is not."""
        return len(self.letter.rstrip(PRIMES + MARKS)) == 1

    @property
    def letter(self) -> str:
        """The base without the operators before it: the K of Δlg K."""
        return _OPERATORS.sub("", self.base) if self.base.startswith(("Δ", "Σ", "l")) else self.base

    @property
    def below(self) -> list[tuple[str, bool]]:
        """The subscript in runs, each with whether it is in italics. Only a lone l is: upright, it reads as 1."""
        return [(part, bool(at % 2)) for at, part in enumerate(_LONE_L.split(self.subscript)) if part]

    def __str__(self) -> str:
        if self.subscript.strip(_DIGITS):
            return f"{self.base}_{self.subscript}"
        return self.base + self.subscript.translate(_LOWERED)


@lru_cache(maxsize=4096)
def symbol(name: str, index: str = "") -> Symbol:
    """The symbol for a name, with `index` added to its subscript."""
    base, *below = [part for part in name.split("_") if part] or [name]
    base, primes = _without_primes(base)
    if below and not primes:
        # f_c' is the usual way to type f′_c.
        below[-1], primes = _without_primes(below[-1])
    if numbered := re.fullmatch(r"([^\W\d]+)(\d+)", base):
        # Q1 and Q_1 are different names, so only the second gets a subscript.
        base = GREEK.get(numbered[1], numbered[1]) + numbered[2]
    parts = [GREEK.get(part, part) for part in below] + ([index] if index else [])
    return Symbol(_marked(base) + primes, ",".join(parts))


def _without_primes(text: str) -> tuple[str, str]:
    """The text, and the primes that ended it as one sign."""
    bare = text.rstrip("".join(_TYPED_PRIMES))
    count = sum(_TYPED_PRIMES[sign] for sign in text[len(bare) :])
    return (bare, PRIMES[count - 1]) if bare and 0 < count <= len(PRIMES) else (text, "")


def _marked(base: str) -> str:
    """A letter, by its Greek name too, followed by the mark that stands over it."""
    if (call := re.fullmatch(r"(\w+)\((\w+)\)", base)) and call[1] in _MARK_NAMED:
        return GREEK.get(call[2], call[2]) + _MARK_NAMED[call[1]]
    # The typeface has few letters such as ȳ ready made, but can put a mark on any.
    apart = unicodedata.normalize("NFD", base).replace("\u0305", _MARK_NAMED["bar"])
    letter = apart.rstrip(MARKS)
    if letter in GREEK or (letter != apart and (letter.isascii() or len(letter) == 1) and base not in "ёЁ"):
        return GREEK.get(letter, letter) + apart[len(letter) :]
    return base
