"""Formula text cut into tokens. A number takes the unit that follows it."""

import re
from collections.abc import Mapping

from ... import limits
from ...errors import N_, InputError, Message, quoted, sentences
from ...frozen import frozen
from ...patterns import compiled_on_use
from .. import units
from ..quantity import FOOT_MARK, INCH_MARK, INCHES, in_feet, in_inches
from ..rounding import LARGEST
from ..spellings import PHRASE
from ..tree import Expr, Number, Text

IDENTIFIER = r"[^\W\d]\w*"
# A row's id inside a dotted name may be any word; `pipes.1-2.Q` cannot be told from a difference.
DOTTED = rf"{IDENTIFIER}(?:\.\w+)*"
RESERVED = frozenset({"pi", "π", "and", "or", "not", "if"})

_TOKEN = compiled_on_use(
    rf"""\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
    |(?P<name>{DOTTED})|(?P<text>"[^"]*"|'[^']*')|(?P<sign>\*\*|<=|>=|==|!=|<>|[-+*/^(),<>=≤≥≠÷]))""",
    re.VERBOSE,
)
# A comma in a formula separates arguments, so it cannot be a decimal mark in a unit's exponent.
_FACTOR = rf"({units.NAME})(?:{units.POWER.replace('[.,]', '[.]')})?(?!\w)"
_UNIT_START = compiled_on_use(rf"\s*(?!(?:and|or|where)\b){_FACTOR}")
_UNIT_MORE = compiled_on_use(rf"[-*/]{_FACTOR}(?![(.])")
_PHRASE_START = compiled_on_use(rf"\s*({PHRASE})(?![\w(])")
_PHRASE_MORE = compiled_on_use(rf"[*/]({PHRASE})(?![\w(])")
_MAY_HAVE_UNIT = compiled_on_use(r"[0-9.]\s*[^-+*/^(),<>=\s0-9.]|[^ -~]")
_WORD_FOLLOWS = compiled_on_use(r"(?:\s*|[*/])(?:[^\W\d]|°)")
_FEET_AND_INCHES = compiled_on_use(
    rf"(?P<feet>[0-9]+)(?:{FOOT_MARK}(?P<dash>\s*-\s*|\s*)| ?ft +){INCHES}(?:{INCH_MARK}| ?in\b)"
)
_INCHES = compiled_on_use(INCHES + INCH_MARK)
_MIXED_INCHES = compiled_on_use(rf"(?=[0-9]+ [0-9]+/){INCHES} ?in\b")
_VULGAR_FRACTION = compiled_on_use(rf"([¼-¾⅐-⅞])(?=({INCH_MARK}|″| ?in\b)?)")
_FEET = compiled_on_use(FOOT_MARK)
# A letter that is multiplied into a unit is a symbol, unless the unit then measures one of these.
_LETTER_IN_UNIT = {
    "h": "J A*s m^3",
    "d": "J m^3",
    "N": "J",
    "A": "W",
    "K": "W/m/K W/m^2/K W/m^3/K J/kg/K J/m^3/K J/mol/K m^2*K/W m*K/W",
}
# They overlap, since a quotation mark may be one of inches or feet.
_EVERY_QUOTE = r"""(?=("[^"]*"|'[^']*'))"""
_BRACKETED_UNIT = compiled_on_use(r"\s*\[([^\]]*)\]")
_SPELLINGS = {"**": "^", "÷": "/", "==": "=", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">=", "π": "pi"}
_CHECK_SIGNS = N_("Check its signs and brackets; multiplication needs *.")


@frozen
class UnitRun:
    """A number and the unit straight after it: where it starts, its text, and the names in the unit.

    A name keeps the digit after it, as the symbol `h1` would. `signs` has the sign before each name.
    `slash` is where the `/` of `3/4 in` stands, if the number could be the end of a fraction, which
    `is_below_one` or not.
    """

    start: int
    text: str
    names: tuple[str, ...]
    signs: str
    slash: int | None
    is_below_one: bool


def unit_runs(text: str) -> list[UnitRun]:
    """Each number in the formula that has a unit straight after it."""
    return Tokens(text, {}, resolve=False).runs if _MAY_HAVE_UNIT.search(text) else []


class Tokens:
    """A formula's names and signs as text, and its numbers and quoted words as nodes.

    `cut` is as for `parse`. Unless it is to `resolve` units, it only notes their `runs`.
    """

    def __init__(self, text: str, cut: Mapping[int, int], resolve: bool = True) -> None:
        if len(text) > limits.FORMULA_CHARACTERS:
            raise InputError(
                f"the formula is longer than {limits.FORMULA_CHARACTERS} characters", "Split it into steps."
            )
        self.text = _plain(text).strip()
        quotes = [] if text.isascii() else re.findall(_EVERY_QUOTE, text)
        self.items: list[str | Expr] = []
        self.runs: list[UnitRun] = []
        self.starts: list[int] = []  # of each token, in the text
        self.may_have_unit = bool(_MAY_HAVE_UNIT.search(self.text))
        position = 0
        while position < len(self.text):
            token = _TOKEN.match(self.text, position)
            if not token:
                raise self.error(Message(N_("cannot read {text}"), text=quoted(self.text[position:])))
            position = token.end()
            if token["number"]:
                position = self._number(token, cut, resolve)
            elif token["text"]:
                self.items.append(Text(_as_typed(token["text"], quotes)[1:-1]))
            else:
                word = token["name"] or token["sign"]
                self.items.append(_SPELLINGS.get(word, word))
            self.starts += [token.end() - len(token[0].lstrip())] * (len(self.items) - len(self.starts))

    def _number(self, token: re.Match[str], cut: Mapping[int, int], resolve: bool) -> int:
        start = token.start("number")
        end = token.end()
        value = float(token["number"])
        if value > LARGEST:
            raise self.error(
                Message(N_("{number} is too large for a number"), number=token["number"]), N_("Check its exponent.")
            )
        if not self.may_have_unit:
            self.items.append(Number(value))
            return end
        if bracketed := _BRACKETED_UNIT.match(self.text, end):
            self.items.append(Number(value, units.parse_unit(bracketed[1])))
            return bracketed.end()
        if marked := self._feet_or_inches(start, end, value):
            return marked
        names: list[str] = []
        signs = ""
        while len(names) != cut.get(start) and (more := self._factor(token.end(), end)):
            names.append(more[1] + re.sub(r"(?s)\D.*", "", self.text[more.end(1) : more.end()]))
            signs += self.text[end] if signs else " "
            end = more.end()
        numerator = self._numerator(start) if value else 0
        slash = start - 1 if numerator else None
        run = UnitRun(start, self.text[start:end], tuple(names), signs, slash, numerator < value)
        if names:
            self.runs.append(run)
        if slash in cut:
            value = numerator / value
            del self.items[-2:], self.starts[-2:]
        self.items.append(Number(value, _unit_of(run, self.text[token.end() : end]) if resolve else units.PLAIN))
        if cut.get(start) == 0:
            self.items.append("*")
        return end

    def _factor(self, start: int, end: int) -> re.Match[str] | None:
        """The next name of the unit that so far runs from `start` to `end`."""
        phrase, word = (_PHRASE_START, _UNIT_START) if start == end else (_PHRASE_MORE, _UNIT_MORE)
        more = word.match(self.text, end)
        may_be_phrase = _WORD_FOLLOWS.match(self.text, end) and (start == end) != self.text.startswith(("*", "/"), end)
        whole = phrase.match(self.text, end) if may_be_phrase else None
        # A hyphenated phrase is taken name by name, since its hyphen may be a minus.
        if whole and "-" not in whole[0]:
            return whole
        if more and self.text[end] == "-" and not _is_everyday_product(self.text[start : more.end()]):
            return None
        return more

    def _feet_or_inches(self, start: int, end: int, value: float) -> int:
        """Take `20'-6"`, `6 ft 2 in`, `1 1/2 in`, `6"` or `20'`, and give its end; 0 if none is here."""
        if found := _FEET_AND_INCHES.match(self.text, start):
            if "-" in (found["dash"] or "") and found["dash"] != "-":
                raise self.error(
                    Message(N_("{text} could be one length or a difference"), text=quoted(found[0])),
                    N_("Write 20'-6\" with no spaces for one length, or 20 ft - 6 in."),
                )
            self.items.append(Number(in_feet(found), units.parse_unit("ft")))
        elif found := _INCHES.match(self.text, start) or _MIXED_INCHES.match(self.text, start):
            self.items.append(Number(in_inches(found), units.parse_unit("in")))
        elif found := _FEET.match(self.text, end):
            self.items.append(Number(value, units.parse_unit("ft")))
        return found.end() if found else 0

    def _numerator(self, start: int) -> float:
        """The 3 of `3/4`, for the number at `start`; 0 if it ends no fraction."""
        match self.items[-3:]:
            case [*before, Number() as above, "/"] if before not in (["^"], ["/"]) and not above.unit.text:
                if re.fullmatch("[0-9]/", self.text[start - 2 : start]):
                    return above.number
        return 0

    def error(self, cause: str, remedy: str = _CHECK_SIGNS) -> InputError:
        whole = Message(N_("{cause} in {formula}"), cause=sentences(cause), formula=quoted(self.text))
        return InputError(whole, remedy)


def _plain(text: str) -> str:
    return text if text.isascii() else units.plain_characters(_VULGAR_FRACTION.sub(_spelled_fraction, text))


def _as_typed(word: str, quotes: list[str]) -> str:
    """A quoted word with its own characters, so that "40×4" is not "40*4". Takes it out of the formula's `quotes`."""
    for at, typed in enumerate(quotes):
        if _plain(typed) == word:
            del quotes[: at + 1]
            return typed
    return word


def _spelled_fraction(found: re.Match[str]) -> str:
    """Normalising alone would make 11/2 of `1½`, and x/1/2 of `x/½`."""
    fraction = units.plain_characters(found[1])
    return f" {fraction}" if found[2] else f"({fraction})"


def _is_everyday_product(text: str) -> bool:
    try:
        return units.measures(units.parse_unit(text))
    except InputError:
        return False


def _unit_of(run: UnitRun, text: str) -> units.Unit:
    """The unit of a run. The `h` of `9.81 kN/m^3*h` is a name that was never defined, and not an hour."""
    letters = [
        name
        for sign, name in zip(run.signs, run.names, strict=True)
        if sign in "*-" and re.fullmatch("[A-Za-z][0-9]?", name) and name[0] not in "msFCk"
    ]
    try:
        unit = units.parse_unit(text)
    except InputError as error:
        if not letters:
            error.remedy = sentences(error.remedy, N_("To multiply, write *; to end a unit, leave a space after it."))
            raise
        unit = units.PLAIN
    for name in letters:
        if not units.measures(unit, _LETTER_IN_UNIT.get(name, "")):
            raise InputError(
                Message(N_("unknown name {name} in {text}"), name=quoted(name), text=quoted(run.text)),
                N_("Define a name above its first use. If it is part of the unit, put the unit in brackets: 2 [kN*h]."),
            )
    return unit
