"""Formula text to a tree, with the precedence of mathematics. Nothing here is ever run as code."""

import re
from collections.abc import Callable, Mapping

from ... import limits
from ...errors import N_, InputError, Message, nearest, quoted, sentences
from ..dimension import DIMENSIONLESS
from ..functions import FUNCTIONS, ROW_FUNCTIONS
from ..tree import Binary, Call, Compare, Expr, Negate, Number, Ref, children, choose
from ..units import Unit
from .tokens import IDENTIFIER, Tokens

_IS_NAME = re.compile(IDENTIFIER)
_COMPARISONS = ("<", "<=", ">", ">=", "=", "!=")
_KNOWN = [name for name, function in FUNCTIONS.items() if function.summary] + [*ROW_FUNCTIONS, "if"]


def parse(text: str, cut: Mapping[int, int] | None = None) -> Expr:
    """A formula's tree. With `cut`, the unit run at each start keeps only so many names; the rest are symbols.

    A run's `slash` in `cut` makes one number of its fraction.
    """
    return _Parser(Tokens(text, cut or {})).formula()


class _Parser:
    """Recursive descent over a formula's tokens, with a method for each level of precedence."""

    def __init__(self, tokens: Tokens) -> None:
        self.text, self.tokens, self.starts, self.error = tokens.text, tokens.items, tokens.starts, tokens.error
        self.at = self.brackets = 0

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
        exponent = self.nested(self.signed)
        last = self.tokens[self.at - 1]
        if isinstance(last, Number) and last.unit.text and node == Number(10.0) and not _counts_as_one(last.unit):
            raise InputError(N_("the unit has become part of the exponent"), N_("Write 1e-6 m in place of 10^-6 m."))
        return Binary("^", node, exponent)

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
        return self.call("log10" if token == "lg" else token) if self.take("(") else Ref(token)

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


def _counts_as_one(unit: Unit) -> bool:
    return unit.is_si and unit.dimension == DIMENSIONLESS
