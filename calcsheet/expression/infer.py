"""Dimension checking: the kind of value that a tree gives, or the reason that it makes no sense."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from .. import limits
from ..errors import N_, InputError, Message, nearest
from . import kinds
from .dimension import DIMENSIONLESS
from .evaluate import Evaluator, UndefinedError
from .functions import FUNCTIONS
from .kinds import NUMBER, TRUTH, Kind
from .tree import Binary, Blank, Call, Cases, Compare, Expr, Negate, Number, Ref, Stripped, Tagged, Text, names_in, walk

KindOf = Callable[[str], Kind]


def infer(node: Expr, kind_of: KindOf) -> Kind:
    """The kind of value that the tree gives. Raises where its dimensions or types do not fit."""
    match node:
        case Ref():
            return kind_of(node.name)
        case Number():
            return Kind.of(node.unit) if node.unit.text else Kind(zero=node.number == 0)
        case Text():
            return Kind("text", words=(node.text,))
        case Negate():
            return kinds.number(infer(node.operand, kind_of), "'-'")
        case Binary():
            use = f"'{node.op}'"
            left = kinds.number(infer(node.left, kind_of), use)
            return _binary(node, left, kinds.number(infer(node.right, kind_of), use))
        case Compare():
            return _compare(node.op, infer(node.left, kind_of), infer(node.right, kind_of))
        case Call():
            return _call(node, kind_of)
        case Cases():
            for branch in node.branches:
                if branch.condition is not None:
                    kinds.truth(infer(branch.condition, kind_of), Message(N_("a case")))
            return kinds.alike([single(infer(b.value, kind_of)) for b in node.branches], Message(N_("choose between")))
        case Stripped():
            given = kinds.number(infer(node.operand, kind_of), Message(N_("an empirical formula")))
            if given.dimension != node.unit.dimension:
                raise InputError(
                    Message(
                        N_("the formula takes {unit} for what is {kind}"),
                        unit=node.unit.text or DIMENSIONLESS,
                        kind=given,
                    )
                )
            return NUMBER
        case Tagged():
            kinds.plain(infer(node.operand, kind_of), Message(N_("an empirical formula, with each unit declared,")))
            return Kind.of(node.unit)
    raise TypeError(f"{type(node).__name__} is not written in sheets")


def single(kind: Kind) -> Kind:
    """The kind, unless it is a whole column, which is refused."""
    return kinds.number(kind, Message(N_("this formula"))) if kind.column else kind


def exponent_of(node: Expr) -> Fraction | None:
    """A constant exponent as a fraction; None if it depends on a name."""
    if names_in(node):
        return None
    try:
        return _as_fraction(Evaluator({}).number(node))
    except UndefinedError as error:
        raise InputError(f"in the exponent, {error.cause}") from None


@lru_cache(maxsize=256)
def _as_fraction(number: float) -> Fraction:
    return Fraction(number).limit_denominator(100_000)


def _binary(node: Binary, left: Kind, right: Kind) -> Kind:
    if node.op in "*/":
        dimension = left.dimension * right.dimension if node.op == "*" else left.dimension / right.dimension
        return Kind(dimension=dimension, zero=_is_nothing(node, left, right))
    if node.op == "^":
        kinds.plain(right, Message(N_("an exponent")))
        if left.dimension == DIMENSIONLESS:
            return NUMBER
        if (power := exponent_of(node.right)) is None:
            return kinds.plain(left, Message(N_("a power with a variable exponent")))
        if any(abs(p * power) > limits.UNIT_POWER for _, p in left.dimension.powers):
            raise InputError(Message(N_("{left} is raised to too high a power"), left=left), N_("Check the exponent."))
        return Kind(dimension=left.dimension**power)
    return kinds.alike((left, right), Message(N_("add")) if node.op == "+" else Message(N_("subtract")))


def _is_nothing(node: Binary, left: Kind, right: Kind) -> bool:
    """Whether a product has a column that starts from a bare 0, and so no dimension yet. The table checks it."""
    if not (left.zero or (right.zero and node.op == "*")):
        return False
    return any(isinstance(part, Call) and part.function in ("previous", "next", "each") for part in walk(node))


def _compare(op: str, left: Kind, right: Kind) -> Kind:
    shared = kinds.alike((single(left), single(right)), Message(N_("compare")))
    if shared.type == "truth" or (shared.type == "text" and op not in ("=", "!=")):
        raise InputError(
            Message(N_("'{op}' cannot compare {shared} with another"), op=op, shared=shared),
            N_("Join conditions with `and` or `or`."),
        )
    if left.words and right.words and not set(left.words) & set(right.words):
        word, words = sorted((left.words, right.words), key=len)
        raise InputError(Message(N_("it can never be '{word}'"), word=word[0]), nearest(word[0], words))
    return TRUTH


def _across_rows(node: Call, kind_of: KindOf) -> Kind:
    """The calls that reach into other rows of a table. The last argument stands for the value."""
    name, first, last = node.function, node.arguments[0], node.arguments[-1]
    if name in ("over", "over_fixed"):
        if not isinstance(condition := node.arguments[1], Blank):
            kinds.truth(infer(condition, kind_of), "`where`")
        return replace(kinds.number(infer(last, kind_of), Message(N_("a function of columns"))), column=True)
    if len(node.arguments) == 1 or isinstance(last, Blank):
        kind = infer(first, kind_of)
        return replace(kinds.column(kind, name), column=False) if name in ("first", "last", "each") else kind
    # With a start, the column may be one that is defined further on; the table checks that it fits.
    start = single(infer(last, kind_of))
    if start.zero or start.words:
        with suppress(KeyError):
            return kinds.alike((infer(first, kind_of), start), "start a column of")
    return replace(start, words=None) if start.words else start


def _call(node: Call, kind_of: KindOf) -> Kind:
    name = node.function
    first = node.arguments[:1]
    if name == "where":
        raise InputError(N_("`where` goes inside a function of columns"), N_("Write sum(t.a where t.b > 0)."))
    if name not in FUNCTIONS:
        return _across_rows(node, kind_of)
    arguments = [infer(argument, kind_of) for argument in node.arguments]
    if FUNCTIONS[name].takes_blank and not isinstance(first[0], Ref) and getattr(first[0], "function", "") != "each":
        raise InputError(Message(N_("{name} takes one name"), name=name), Message(N_("Write {name}(x)."), name=name))
    return FUNCTIONS[name].rule(arguments, name)
