"""Formula text to a tree, with the precedence of mathematics. Nothing here is ever run as code."""

import re
from collections.abc import Callable, Mapping

from .. import limits
from ..errors import N_, InputError, Message, nearest, quoted, sentences
from ..frozen import frozen
from . import units
from .functions import FUNCTIONS, ROW_FUNCTIONS
from .quantity import FOOT_MARK, INCH_MARK, INCHES, in_feet, in_inches
from .rounding import LARGEST
from .spellings import PHRASE
from .tree import Binary, Call, Compare, Expr, Negate, Number, Ref, Text, children, choose

IDENTIFIER = r"[^\W\d]\w*"
# A row's id inside a dotted name may be any word; `pipes.1-2.Q` cannot be told from a difference.
DOTTED = rf"{IDENTIFIER}(?:\.\w+)*"
RESERVED = frozenset({"pi", "π", "and", "or", "not", "if"})

_IS_NAME = re.compile(IDENTIFIER)
_TOKEN = re.compile(
    rf"""\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
    |(?P<name>{DOTTED})|(?P<text>"[^"]*"|'[^']*')|(?P<sign>\*\*|<=|>=|==|!=|<>|[-+*/^(),<>=≤≥≠÷]))""",
    re.VERBOSE,
)
# A comma in a formula separates arguments, so it cannot be a decimal mark in a unit's exponent.
_FACTOR = rf"({units.NAME})(?:{units.POWER.replace('[.,]', '[.]')})?(?!\w)"
_UNIT_START = re.compile(rf"\s*(?!(?:and|or|where)\b){_FACTOR}")
_UNIT_MORE = re.compile(rf"[-*/]{_FACTOR}(?![(.])")
# These are slow to compile, and most formulas have no word after a number.
_PHRASE_START = rf"\s*({PHRASE})(?![\w(])"
_PHRASE_MORE = rf"[*/]({PHRASE})(?![\w(])"
_MAY_HAVE_UNIT = re.compile(r"[0-9.]\s*[^-+*/^(),<>=\s0-9.]|[^ -~]")
_WORD_FOLLOWS = re.compile(r"(?:\s*|[*/])(?:[^\W\d]|°)")
_FEET_AND_INCHES = re.compile(
    rf"(?P<feet>[0-9]+)(?:{FOOT_MARK}(?P<dash>\s*-\s*|\s*)| ?ft +){INCHES}(?:{INCH_MARK}| ?in\b)"
)
_INCHES = re.compile(INCHES + INCH_MARK)
_MIXED_INCHES = re.compile(rf"(?=[0-9]+ [0-9]+/){INCHES} ?in\b")
_VULGAR_FRACTION = re.compile(rf"([¼-¾⅐-⅞])(?=({INCH_MARK}|″| ?in\b)?)")
_FEET = re.compile(FOOT_MARK)
# A letter that is multiplied into a unit is a symbol, unless the unit then measures one of these.
_LETTER_IN_UNIT = {
    "h": "J A*s m^3",
    "d": "J m^3",
    "N": "J",
    "A": "W",
    "K": "W/m/K W/m^2/K W/m^3/K J/kg/K J/m^3/K J/mol/K m^2*K/W m*K/W",
}
_BRACKETED_UNIT = re.compile(r"\s*\[([^\]]*)\]")
_SPELLINGS = {"**": "^", "÷": "/", "==": "=", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">=", "lg": "log10", "π": "pi"}
_COMPARISONS = ("<", "<=", ">", ">=", "=", "!=")
_CHECK_SIGNS = N_("Check its signs and brackets; multiplication needs *.")
_KNOWN = [name for name, function in FUNCTIONS.items() if function.summary] + [*ROW_FUNCTIONS, "if"]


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


def parse(text: str, cut: Mapping[int, int] | None = None) -> Expr:
    """A formula's tree. With `cut`, the unit run at each start keeps only so many names; the rest are symbols.

    A run's `slash` in `cut` makes one number of its fraction.
    """
    return _Parser(text, cut or {}).formula()


def unit_runs(text: str) -> list[UnitRun]:
    """Each number in the formula that has a unit straight after it."""
    return _Parser(text, {}, resolve=False).runs if _MAY_HAVE_UNIT.search(text) else []


class _Parser:
    """Recursive descent over a formula's tokens, with a method for each level of precedence."""

    def __init__(self, text: str, cut: Mapping[int, int], resolve: bool = True) -> None:
        if len(text) > limits.FORMULA_CHARACTERS:
            raise InputError(
                f"the formula is longer than {limits.FORMULA_CHARACTERS} characters", "Split it into steps."
            )
        self.text = units.plain_characters(_VULGAR_FRACTION.sub(_spelled_fraction, text)).strip()
        self.tokens: list[str | Expr] = []
        self.runs: list[UnitRun] = []
        self.starts: list[int] = []  # of each token, in the text
        self.at = self.brackets = 0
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
                self.tokens.append(Text(token["text"][1:-1]))
            else:
                word = token["name"] or token["sign"]
                self.tokens.append(word if word == "lg" else _SPELLINGS.get(word, word))
            self.starts += [token.end() - len(token[0].lstrip())] * (len(self.tokens) - len(self.starts))

    def _number(self, token: re.Match[str], cut: Mapping[int, int], resolve: bool) -> int:
        start = token.start("number")
        end = token.end()
        value = float(token["number"])
        if value > LARGEST:
            raise self.error(
                Message(N_("{number} is too large for a number"), number=token["number"]), N_("Check its exponent.")
            )
        if not self.may_have_unit:
            self.tokens.append(Number(value))
            return end
        if bracketed := _BRACKETED_UNIT.match(self.text, end):
            self.tokens.append(Number(value, units.parse_unit(bracketed[1])))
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
            del self.tokens[-2:], self.starts[-2:]
        self.tokens.append(Number(value, _unit_of(run, self.text[token.end() : end]) if resolve else units.PLAIN))
        if cut.get(start) == 0:
            self.tokens.append("*")
        return end

    def _factor(self, start: int, end: int) -> re.Match[str] | None:
        """The next name of the unit that so far runs from `start` to `end`."""
        phrase, word = (_PHRASE_START, _UNIT_START) if start == end else (_PHRASE_MORE, _UNIT_MORE)
        more = word.match(self.text, end)
        may_be_phrase = _WORD_FOLLOWS.match(self.text, end) and (start == end) != self.text.startswith(("*", "/"), end)
        whole = re.compile(phrase).match(self.text, end) if may_be_phrase else None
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
            self.tokens.append(Number(in_feet(found), units.parse_unit("ft")))
        elif found := _INCHES.match(self.text, start) or _MIXED_INCHES.match(self.text, start):
            self.tokens.append(Number(in_inches(found), units.parse_unit("in")))
        elif found := _FEET.match(self.text, end):
            self.tokens.append(Number(value, units.parse_unit("ft")))
        return found.end() if found else 0

    def _numerator(self, start: int) -> float:
        """The 3 of `3/4`, for the number at `start`; 0 if it ends no fraction."""
        match self.tokens[-3:]:
            case [*before, Number() as above, "/"] if before not in (["^"], ["/"]) and not above.unit.text:
                if re.fullmatch("[0-9]/", self.text[start - 2 : start]):
                    return above.number
        return 0

    def error(self, cause: str, remedy: str = _CHECK_SIGNS) -> InputError:
        whole = Message(N_("{cause} in {formula}"), cause=sentences(cause), formula=quoted(self.text))
        return InputError(whole, remedy)

    def take(self, *signs: str) -> str:
        if self.at < len(self.tokens) and type(token := self.tokens[self.at]) is str and token in signs:
            self.at += 1
            return token
        return ""

    def formula(self) -> Expr:
        node = self.disjunction()
        if self.at < len(self.tokens):
            if self.tokens[self.at] == ",":
                raise self.error(N_("a stray comma"), N_("Formulas take a decimal point: 1.5, not 1,5."))
            raise self.error(self.about_next(N_("unexpected {sign}"), N_("unexpected value")))
        level = [node]
        depth = 0
        while level := [child for parent in level for child in children(parent)]:
            depth += 1
            if depth > limits.FORMULA_DEPTH:
                raise self.error(f"more than {limits.FORMULA_DEPTH} operations in a chain", "Split it into steps.")
            # The middle of a < b < c is in the tree twice, so nesting those doubles it each time.
            if len(level) > limits.FORMULA_CHARACTERS:
                raise self.error("too many chained comparisons inside each other", "Split it into steps.")
        return node

    def about_next(self, at_sign: str, at_value: str = "", at_end: str = "") -> str:
        """The one of these causes that suits what comes next."""
        if self.at == len(self.tokens):
            return at_end
        token = self.tokens[self.at]
        return Message(at_sign, sign=f"'{token}'") if isinstance(token, str) else at_value

    def nested(self, rule: Callable[[], Expr]) -> Expr:
        self.brackets += 1
        if self.brackets > limits.FORMULA_BRACKETS:
            raise self.error(f"more than {limits.FORMULA_BRACKETS} levels of nesting", "Split it into steps.")
        node = rule()
        self.brackets -= 1
        return node

    def disjunction(self) -> Expr:
        node = self.conjunction()
        while self.take("or"):
            node = Call("or", (node, self.conjunction()))
        return node

    def conjunction(self) -> Expr:
        node = self.comparison()
        while self.take("and"):
            node = Call("and", (node, self.comparison()))
        return node

    def comparison(self) -> Expr:
        if self.take("not"):
            return Call("not", (self.nested(self.comparison),))
        node = self.sum()
        links: list[Expr] = []
        while op := self.take(*_COMPARISONS):
            right = self.sum()
            links.append(Compare(op, node, right))
            node = right
        if len(links) > 1:
            return Call("all", tuple(links))
        return links[0] if links else node

    def sum(self) -> Expr:
        node = self.product()
        while op := self.take("+", "-"):
            node = Binary(op, node, self.product())
        return node

    def product(self) -> Expr:
        node = self.signed()
        while op := self.take("*", "/"):
            node = Binary(op, node, self.signed())
        return node

    def signed(self) -> Expr:
        if sign := self.take("-", "+"):
            operand = self.nested(self.signed)
            if sign == "+":
                return operand
            # −5 °C is a reading below zero, not the negative of 278.15 K.
            if isinstance(operand, Number) and operand.unit.offset:
                return Number(-operand.number, operand.unit)
            return Negate(operand)
        at = self.at
        node = self.atom()
        if not self.take("^"):
            return node
        if isinstance(node, Number) and node.unit.text and node is self.tokens[at]:
            raise self.error(
                N_("a power could belong to the unit or to the whole quantity"),
                N_("Write 2 m^2 with no spaces for the unit, or (2 m)^2."),
            )
        return Binary("^", node, self.nested(self.signed))

    def atom(self) -> Expr:
        if self.take("("):
            return self.closed(self.nested(self.disjunction))
        if self.take("pi"):
            return self.closed(Call("pi")) if self.take("(") else Call("pi")
        token = self.tokens[self.at] if self.at < len(self.tokens) else ""
        if isinstance(token, str) and (not _IS_NAME.match(token) or token in ("and", "or", "not")):
            raise self.error(
                self.about_next(
                    N_("a value is missing before the {sign}"), at_end=N_("a value is missing before the end")
                )
            )
        self.at += 1
        if not isinstance(token, str):
            return token
        return self.call(_SPELLINGS.get(token, token)) if self.take("(") else Ref(token)

    def closed(self, node: Expr) -> Expr:
        if not self.take(")"):
            raise self.error(
                self.about_next(
                    N_("a ')' is missing before the {sign}"),
                    N_("a ')' is missing before the value"),
                    N_("a ')' is missing before the end"),
                )
            )
        return node

    def call(self, name: str) -> Expr:
        if name == "log":
            raise self.error(N_("'log' is ambiguous"), N_("Write ln for the natural logarithm, or log10."))
        if name not in _KNOWN:
            raise self.error(
                Message(N_("unknown function '{name}'"), name=name),
                sentences(nearest(name, _KNOWN), N_("To multiply, write *.")),
            )
        arguments = [self.argument()]
        commas = []
        while self.take(","):
            commas.append(self.at - 1)
            arguments.append(self.argument())
        if name in FUNCTIONS:
            least, most = FUNCTIONS[name].least, FUNCTIONS[name].most
        else:
            least, most = {"if": (3, 3), "previous": (1, 2), "next": (1, 2), "earlier": (2, 3)}.get(name, (1, 1))
        if not least <= len(arguments) <= most:
            wanted = str(least) if least == most else Message(N_("{least} to {most}"), least=least, most=most)
            raise self.error(
                Message(
                    N_("{name} takes {wanted} argument(s), not {count},"),
                    name=name,
                    wanted=wanted,
                    count=len(arguments),
                ),
                N_("Decimals take a point, not a comma."),
            )
        self.refuse_split_number(commas, may_be_fewer=len(arguments) > max(least, 2))
        return self.closed(choose(*arguments) if name == "if" else Call(name, tuple(arguments)))

    def argument(self) -> Expr:
        node = self.nested(self.disjunction)
        return Call("where", (node, self.nested(self.disjunction))) if self.take("where") else node

    def refuse_split_number(self, commas: list[int], may_be_fewer: bool) -> None:
        """Refuse a comma between arguments that looks like part of a number, as in `min(n, 2,000)`."""
        spaced = any(self.text.startswith(", ", self.starts[at]) for at in commas)
        for at in commas:
            found = re.match("([0-9]+),([0-9]+)", self.text[self.starts[at - 1] :])
            if not found:
                continue
            thousands = len(found[1]) <= 3 and len(found[2]) == 3
            if re.match("0[0-9]", found[2]) or (may_be_fewer and (spaced or thousands)):
                number = found[1] + found[2] if thousands and found[1] != "0" else f"{found[1]}.{found[2]}"
                raise self.error(
                    Message(N_("{text} could be one number or two arguments"), text=quoted(found[0])),
                    Message(N_("Write {number} for one number, or put a space after the comma."), number=number),
                )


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
