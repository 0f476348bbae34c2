"""A formula as it is printed in symbols: along the branch taken, and in the signs of mathematics."""

from functools import partial, reduce

from ...expression.evaluate import Evaluator
from ...expression.functions import FUNCTIONS
from ...expression.tree import (
    Binary,
    Call,
    Cases,
    Expr,
    Number,
    Range,
    Ref,
    Stripped,
    Tagged,
    rebuilt,
)
from ..style import Style


def taken(style: Style, expr: Expr) -> Expr:
    """The tree with each choice replaced by the branch that holds."""
    while isinstance(expr, Cases):
        expr = Evaluator(style.calculation.values).branch(expr).value
    return rebuilt(expr, lambda child: taken(style, child))


def in_symbols(style: Style, expr: Expr) -> Expr:
    """The tree to print in symbols: literals in the display system, and no trace of empirical conversions."""
    if isinstance(expr, Ref):
        return expr
    if isinstance(expr, Stripped | Tagged):
        return in_symbols(style, expr.operand)
    if isinstance(expr, Number):
        unit = style.unit(expr.unit)
        if unit != expr.unit:
            digits = 0 if unit.factor == expr.unit.factor else 4
            return Number(unit.from_si(expr.si), unit, digits)
    return rebuilt(as_written(expr), lambda child: in_symbols(style, child))


def as_written(node: Expr) -> Expr:
    """In the signs of mathematics, where a call would be a program's word: ⌈d/s⌉·s for ceil(d, s)."""
    match node:
        case Call(name, (value, step)) if whole := FUNCTIONS[name].in_steps:
            return Binary("*", Call(whole, (Binary("/", value, step),)), step)
        case Call("mean", (Range(),)):
            return Binary("/", Call("sum", node.arguments), Call("count", node.arguments))
        case Call("mean") if not any(isinstance(argument, Range) for argument in node.arguments):
            return Binary("/", reduce(partial(Binary, "+"), node.arguments), Number(float(len(node.arguments))))
    return node
