"""What the words of a typed unit stand for: phrases, words in the wrong case, and names that Pint may supply."""

import math
import re
from collections.abc import Callable
from difflib import get_close_matches
from fractions import Fraction
from functools import cache
from typing import Any

from ..errors import N_, InputError, Message, quoted
from ..patterns import compiled_on_use
from .dimension import BASES, Dimension
from .vocabulary import AMBIGUOUS, COMMON_CURRENCIES, RUN_TOGETHER, SHORTHANDS, SPELLINGS

_LETTER = r"[^\W\d]"
_LENGTH = "mm|cm|km|m|in|ft|yd|mi|мм|см|дм|км|м"
_HEIGHT = r"(mm|cm|m|ft|feet|inches|inch|in|мм|см|м)\.?\s*"
_WATER = r"(?i:(?:of )?(?:[HН]2[OО]|water(?: column| gauge)?)|w\.? ?[cgs]\.?|aq|вод\.? ?ст\.?|в\.\s?ст\.?|水柱)"
_PRESSURE = r"(?i:psi|psf|m?bar|[kM]?Pa|atm|[кМ]?Па|бар|атм|[千兆]?帕|(?:kgf?/cm|кгс?/см)\^?2)"
_ARM = r"(?:ft|foot|feet|inch|in)"
_POUND = r"(?i:lbs?|pounds?)"


def _column(liquid: str) -> Callable[[re.Match[str]], str]:
    return lambda found: SPELLINGS[found[1]] + liquid


# Units of several words, and what is typed for them in one.
_PHRASES: dict[str, str | Callable[[re.Match[str]], str]] = {
    _HEIGHT + _WATER: _column("H2O"),
    _HEIGHT + r"(?i:hg|рт\.? ?ст\.?|汞柱)": _column("Hg"),
    rf"({_PRESSURE})(?: ?a| ?\((?:a|abs\.?|абс\.?|绝压)\)| abs\.?| абс\.?|A)": r"\1",
    rf"(?:sq|square|кв)[. ] ?({_LENGTH}|metres?|meters?|feet|foot|inch|inches)": r"\1^2",
    rf"(?:cu|cubic|куб)[. ] ?({_LENGTH}|metres?|meters?|feet|foot|inch|inches|yards?)": r"\1^3",
    r"(мм|см|км|м)[. ] ?кв\.?": r"\1^2",
    r"(мм|см|дм|м)[. ] ?куб\.?": r"\1^3",
    r"(?:пог\.? ?|п\. ?)м|м\. ?п\.?": "m",
    r"л\. ?с\.?": "metric_hp",
    r"(short|long) tons?": r"\1_ton",
    r"metric ton(?:ne)?s?": "t",
    r"(?i:tons? (?:of )?refrigeration)": "TR",
    r"r/(min|s)": r"rev/\1",
    r"(?:° +|deg[. ] ?|град[. ] ?)([CСF])": r"°\1",
    r"([kMG]?cal)\(IT\)": r"\1_IT",
    r"metric hp": "metric_hp",
    r"元/度": "CNY/kWh",
    rf"(?i:({_ARM})\.?-{_POUND})": r"\1-lbf",
    rf"(?i:{_POUND}-({_ARM}))(?![\^\d])": r"lbf-\1",
    rf"k-({_ARM})": r"kip-\1",
    rf"({_ARM})-k": r"\1-kip",
}
PHRASE = "|".join(f"(?:{pattern})" for pattern in _PHRASES)
# Words that only their neighbours settle.
_IN_CONTEXT = {
    r"平方((?:[毫厘分千]?米)|公里|英尺|英寸)": r"\1^2",
    r"立方((?:[毫厘分千]?米)|公里|英尺|英寸)": r"\1^3",
    r"^S(?=/c?m$)": "siemens",
    rf"(?<=/)分(?!{_LETTER})": "min",
    rf"(?:(?<=/)|(?<=/\())(?:mK|мК)(?!{_LETTER})": "(m*K)",
    rf"^{_POUND}-(s|sec)(?!{_LETTER})": r"lbf-\1",
    rf"^((?i:k?btu).*[-*/ .(\d])F(?!{_LETTER})": r"\1degF",
    rf"^((?:k?W|kJ|kcal|к?Вт|кДж|ккал)/.*[-*/ .\d])[CС](?!{_LETTER})": r"\1degC",
}
_GAUGE = rf"(?<!{_LETTER})(?:({_PRESSURE})[ _-]?\(?(?i:g|ga|gauge|gage|изб|ман|表压)|ати)(?!{_LETTER})"
_TWO_WAYS = {
    r"(?<![\w*])(?:Nm|[нН]м)\^?3": "For normal cubic metres, write m^3 at working conditions; or write N*m^3.",
    rf"^{_POUND}-{_ARM}\^?2": "Write lb*ft^2 with the pound as a mass, or lbf*ft^2 with the pound as a force.",
    r"^(?:kg|t|кг|т)-(?:[cm]?m|[см]?м)(?!\w)": "Write kgf*m or tf*m for a moment, or kg*m or t*m with a mass.",
    r"^(?:k?g|кг)/(?:ms|мс)$": "Write kg/(m*s) for a viscosity, or kg/millisecond.",
}

_PREFIXED = compiled_on_use(
    r"[TGMkmμunp](?:m|g|s|N|Pa|J|W|Wh|L|l|Hz|V|A|Ah|VA|mol|bar|Ω|ohm|S|F|H|C|T|lx|lm|eV|Sv|Gy|cal|Wb|Torr|torr)"
    r"|(?:h|da|d|c)(?:m|g|N|Pa|L|l|bar)|[MG]t|dS|klbf?|[kM]psi|kft|c?mHg|mD"
)
# Pint's short names that have one meaning in engineering. The rest of them are traps: `pt`, `ct`, `b`, `c`, `u`.
_SHORT_NAMES = compiled_on_use(
    "Ah|Gy|Sv|Wb|eV|lm|lx|lux|ohm|mho|Ω|Å|dyn|erg|gf|ozf|ozt|pdl|nmi|smi|qt|rod|are|cup|tsp|bu|P|kp|toe|kat|tex|LMH|FBM"
)
# Pint has units and constants by these names, but an engineer who types one means a symbol.
_SYMBOL = compiled_on_use(r"(?:alpha|gamma|lambda|sigma|zeta|eps|epsilon|mu|Phi|atm|.)(?:_.*)?")
_KNOWN = (*SPELLINGS, *SHORTHANDS, *RUN_TOGETHER)


def in_single_words(text: str) -> str:
    """A typed unit with each phrase made one word. Refuses a phrase of two meanings."""
    if text in SPELLINGS:
        return text
    if gauge := re.search(_GAUGE, text):
        raise InputError(
            Message(
                N_("{text} is a gauge pressure, and a unit does not say where a pressure is measured from"),
                text=quoted(text),
            ),
            Message(
                N_("Write {unit} if the formulas take gauge pressure; if they take absolute, add 1 atm."),
                unit=gauge[1] or "at",
            ),
        )
    for pattern, remedy in _TWO_WAYS.items():
        if re.search(pattern, text):
            raise ambiguous(text, remedy)
    return without_phrases(text)


def without_phrases(text: str) -> str:
    for pattern, word in _PHRASES.items():
        text = re.sub(rf"(?<!{_LETTER})(?:{pattern})(?!{_LETTER})", word, text)
    for pattern, word in _IN_CONTEXT.items():
        text = re.sub(pattern, word, text)
    return text


def ambiguous(name: str, remedy: str) -> InputError:
    return InputError(Message(N_("the unit {unit} is ambiguous"), unit=quoted(name)), remedy)


def is_common(name: str) -> bool:
    """Whether it is an everyday unit, spelled as usual. Alone, `a` and `V` are more often symbols."""
    if name in ("a", "V", "А", "В"):
        return False
    return any(name in names for names in (SPELLINGS, SHORTHANDS, RUN_TOGETHER, BASES, COMMON_CURRENCIES))


def is_currency(code: str) -> bool:
    if code in COMMON_CURRENCIES or not re.fullmatch("[A-Z]{3}", code):
        return code in COMMON_CURRENCIES
    from babel import numbers

    return numbers.is_currency(code)


def in_right_case(name: str) -> str:
    """`kN` for `KN`. Refuses a name of two meanings, and one whose case alone would tell milli from mega."""
    if name in SPELLINGS or is_common(name) or is_currency(name):
        return name
    if name in AMBIGUOUS:
        raise ambiguous(name, AMBIGUOUS[name])
    if len(name) == 1 or _PREFIXED.fullmatch(name) or _SHORT_NAMES.fullmatch(name):
        return name
    folded = name.casefold()
    alike = [word for word in _KNOWN if word.casefold() == folded]
    if not alike:
        for word, remedy in AMBIGUOUS.items():
            if word.casefold() == folded:
                raise ambiguous(name, remedy)
        return name
    unit = SPELLINGS.get(alike[0], alike[0])
    if unit[0] in "mM" and (_PREFIXED.fullmatch(unit) or unit[1:] in ("gal", "Pas", "Nm", "Ncm", "Nmm")):
        alike = [word for word in alike if word[0] == name[0] and name[0].isupper()]
        if not alike:
            raise ambiguous(name, f"Write M{unit[1:]} for mega, or m{unit[1:]} for milli.")
    if len(meanings := {SPELLINGS.get(word, word) for word in alike if word in SPELLINGS}) > 1:
        raise ambiguous(name, f"Write {' or '.join(sorted(meanings))}.")
    return alike[0]


@cache
def _pint() -> Any:
    import pint

    return pint.UnitRegistry()


def from_pint(name: str) -> tuple[float, Dimension]:
    """The size and dimension of a unit given by its full name, or as an SI prefix and an SI symbol."""
    if not (_PREFIXED.fullmatch(name) or _SHORT_NAMES.fullmatch(name) or _is_full_name(name)):
        raise _unknown(name)
    si = {"kilogram": "kg", "meter": "m", "second": "s", "kelvin": "K", "ampere": "A", "mole": "mol", "candela": "cd"}
    try:
        one, zero = (_pint().Quantity(n, _pint().Unit(name)).to_base_units() for n in (1.0, 0.0))
        powers = {si[base]: Fraction(p).limit_denominator(12) for base, p in one.unit_items()}
    except Exception:  # Pint raises many kinds for a name it does not know.
        raise _unknown(name) from None
    # A scale with an offset, or a bare constant such as `pi`, is not a unit to multiply by.
    if zero.magnitude != 0 or not powers or not 0 < one.magnitude < math.inf:
        raise _unknown(name)
    return float(one.magnitude), Dimension.of(**powers)


def _is_full_name(name: str) -> bool:
    """Whether Pint reads it as a whole word, and not as a prefix's letter before some other unit."""
    if len(name) < 4 or _SYMBOL.fullmatch(name):
        return False
    for prefix, unit, _ in _pint().parse_unit_name(name)[:1]:
        word = name.removeprefix(prefix)
        if word in AMBIGUOUS or (prefix and word == name):
            return False
        # `ohms` is the plural of a word; `kNs` is not the plural of a symbol.
        stem = word.removesuffix("s")
        return len(stem) >= 4 or stem == unit
    return False


def _unknown(name: str) -> InputError:
    """One letter makes another unit of an abbreviation, so only a misspelt word gets a suggestion."""
    words = [word for word in SPELLINGS if len(word) >= 5 and word.islower() and word[0] == name[0].lower()]
    close = get_close_matches(name.lower(), words, n=1, cutoff=0.85)
    if len(name) == 1 and name.swapcase() in SPELLINGS and is_common(name.swapcase()):
        close = [name.swapcase()]
    remedy = (
        Message(N_("Did you mean '{name}'?"), name=close[0])
        if close
        else N_("Write its full name, or build it of others, like m^3/h.")
    )
    return InputError(Message(N_("unknown unit {unit}"), unit=quoted(name)), remedy)
