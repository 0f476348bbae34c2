"""The one table of functions. All that the engine and the writers know of a function is in its entry."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial, reduce
from typing import Any, Literal

from ..frozen import frozen
from . import rounding, rules, searches
from .dimension import Dimension
from .rules import Rule
from .tree import ZERO, Binary, Blank, Call, Cases, Expr, Number, call, choose, walk

MANY = 250


@frozen
class Function:
    """A function of the formula language.

    `excel` has a template for each number of arguments, from `least` up; the last serves for any more.

    In a template, {0} is an argument, {p0} the same in brackets unless it is a single term, and {all} the
    arguments with commas between. A column arrives in `compute` as a list, with None where a row is blank.
    """

    least: int
    most: int
    rule: Rule
    compute: Callable[..., Any]
    excel: tuple[str, ...]
    summary: str = ""  # empty for those that only the engine writes
    printed: str = ""  # where the printed name or sign is not the typed one
    notation: Literal["call", "constant", "root", "sum", "and", "or", "not"] = "call"
    in_steps: str = ""  # with a step, it is this function of the number of steps, times the step
    signs: str = ""  # the two brackets that stand for it round a lone argument
    # The power of its arguments' unit that its result is in. Without one, it holds for plain numbers only.
    unit_power: Fraction | None = None
    takes_angle: bool = False
    gives_angle: bool = False
    rounds: bool = False  # with no step, to places of the plain number
    gives_truth: bool = False
    gives_whole: bool = False  # when its result has no unit
    sign: Literal["any", "not negative", "positive"] = "any"
    reads_table: bool = False
    gives_element: bool = False  # of the column that is its first argument
    settled_by: bool | None = None  # the value of an argument after which the rest are not worked out
    takes_columns: bool = False
    of_pairs: bool = False  # it pairs two columns, and is lowered to sums, so it never reaches a cell
    catches_failure: bool = False  # it is false, and no error, where its argument has no value
    overflows: bool = False  # IronCalc gives infinity for it, which IFERROR lets through
    for_text: str = ""  # the function that stands in for it where its argument is a word
    takes_blank: bool = False  # an argument that does not apply is no error
    skips_text: bool = False  # Excel's form passes over text in silence, so a blank has to be made an error first
    seeks_pattern: bool = False  # Excel's form reads *, ? and ~ in its second argument as wildcards
    of_one: str = ""  # its Excel template for a lone value, where the usual one needs a column
    of_columns: str = ""  # a template round the usual {formula}, for several columns that may all be empty
    in_numpy: str = ""  # NumPy's function of one or two arrays, if it gives the very same bits
    written_out: Callable[[Sequence[Expr]], Expr] | None = None  # as a hand solution gives it, from its terms


def _numbers(arguments: Sequence[Any]) -> list[float]:
    return [x for a in arguments for x in (a if isinstance(a, list) else [a]) if x is not None]


def _some(arguments: Sequence[Any]) -> list[float]:
    if numbers := _numbers(arguments):
        return numbers
    raise LookupError("the column has no values")


def _sign(x: float) -> float:
    if x > 0:
        return 1.0
    return -1.0 if x < 0 else 0.0


def _atan2(y: float, x: float) -> float:
    if x == y == 0:
        raise ValueError
    return math.atan2(y + 0.0, x)


def _added(terms: Sequence[Expr]) -> Expr:
    return reduce(partial(Binary, "+"), terms) if terms else ZERO


def _mod(value: float, divisor: float) -> float:
    """The remainder; zero where the quotient is whole but for a rounding error, as for 0.3 and 0.1."""
    quotient = value / divisor
    if rounding.compare("=", round(quotient), quotient, quotient):
        return 0.0
    return value - math.floor(quotient) * divisor


def _unary(compute: Callable[[float], float], excel: str, summary: str, printed: str = "", **traits: Any) -> Function:
    return Function(1, 1, rules.plain, compute, (excel + "({0})",), summary, printed, **traits)


def _logic(least: int, most: int, compute: Callable[..., bool], excel: str, **traits: Any) -> Function:
    return Function(least, most, rules.logical, compute, (excel,), gives_truth=True, **traits)


def _search(compute: Callable[..., Any], excel: str, **traits: Any) -> Function:
    return Function(2, 2, rules.same, compute, (excel,), reads_table=True, **traits)


def _survey(count: int, compute: Callable[..., float], excel: str, **traits: Any) -> Function:
    return Function(count, count, rules.same, compute, (excel,), reads_table=True, gives_whole=True, **traits)


def _paired(combine: Callable[[Dimension, Dimension], Dimension], summary: str) -> Function:
    return Function(2, 2, rules.paired(combine), NotImplemented, (), summary, takes_columns=True, of_pairs=True)


_SAME_UNIT = Fraction(1)

FUNCTIONS: dict[str, Function] = {
    "pi": Function(
        0, 0, rules.plain, lambda: math.pi, ("PI()",), "3.14159…, written without brackets", "π",
        notation="constant", sign="positive",
    ),
    "sqrt": Function(
        1, 1, rules.root(2), math.sqrt, ("SQRT({0})",), "square root", "√",
        notation="root", unit_power=Fraction(1, 2), sign="not negative", in_numpy="sqrt",
    ),
    "cbrt": Function(
        1, 1, rules.root(3), math.cbrt, ("(SIGN({0})*ABS({0})^(1/3))",), "real cube root", "∛",
        notation="root", unit_power=Fraction(1, 3),
    ),
    "hypot": Function(
        2, 3, rules.same, math.hypot, ("SQRT({p0}^2+{p1}^2)", "SQRT({p0}^2+{p1}^2+{p2}^2)"),
        "`hypot(x, y)`, `hypot(x, y, z)`: the root of the sum of the squares",
        unit_power=_SAME_UNIT, sign="not negative",
    ),
    "abs": Function(
        1, 1, rules.same, abs, ("ABS({0})",), "size, without the sign",
        signs="||", unit_power=_SAME_UNIT, sign="not negative", in_numpy="abs",
    ),
    "sign": Function(
        1, 1, rules.ratio, _sign, ("SIGN({0})",), "−1, 0 or 1", "sgn", gives_whole=True, in_numpy="sign"
    ),
    "exp": _unary(math.exp, "EXP", "e to the power", sign="positive", overflows=True),
    "ln": _unary(math.log, "LN", "natural logarithm"),
    "log10": _unary(math.log10, "LOG10", "decimal logarithm; also written `lg`", "lg"),
    "sin": _unary(math.sin, "SIN", "sine; a plain number is in radians", takes_angle=True),
    "cos": _unary(math.cos, "COS", "cosine", takes_angle=True),
    "tan": _unary(math.tan, "TAN", "tangent", takes_angle=True),
    # COT is newer than Excel 2010.
    "cot": Function(1, 1, rules.plain, lambda x: 1 / math.tan(x), ("(1/TAN({0}))",), "cotangent", takes_angle=True),
    "asin": _unary(math.asin, "ASIN", "inverse sine", "arcsin", gives_angle=True),
    "acos": _unary(math.acos, "ACOS", "inverse cosine", "arccos", gives_angle=True),
    "atan": _unary(math.atan, "ATAN", "inverse tangent", "arctan", gives_angle=True),
    "sinh": _unary(math.sinh, "SINH", "hyperbolic sine", overflows=True),
    "cosh": _unary(math.cosh, "COSH", "hyperbolic cosine", sign="positive", overflows=True),
    "tanh": _unary(math.tanh, "TANH", "hyperbolic tangent"),
    # Excel takes x first.
    "atan2": Function(
        2, 2, rules.ratio, _atan2, ("ATAN2({1},{0})",), "`atan2(y, x)`: the angle of the point (x, y)", gives_angle=True
    ),
    "round": Function(
        1, 2, rules.places, rounding.round_half_away,
        ("ROUND({p0}*(1+1E-12),0)", "ROUND({p0}*(1+1E-12),{1})"),
        "`round(x)`, `round(x, places)`: halves go away from zero", signs="⌊⌉",
        gives_whole=True, rounds=True,
    ),
    "round_to": Function(
        2, 2, rules.same, lambda x, step: rounding.round_half_away(x / step) * step,
        ("(ROUND({p0}/{p1}*(1+1E-12),0)*{p1})",),
        "`round_to(d, 5 mm)`: the nearest multiple", "round", in_steps="round", unit_power=_SAME_UNIT,
    ),
    "floor": Function(
        1, 2, rules.stepped, rounding.floor,
        ("INT({p0}+ABS({0})*1E-12)", "(INT({p0}/{p1}+ABS({p0}/{p1})*1E-12)*{p1})"),
        "`floor(x)`, `floor(d, 50 mm)`: down to a whole number, or to a multiple",
        in_steps="floor", signs="⌊⌋",
        unit_power=_SAME_UNIT, gives_whole=True, rounds=True,
    ),
    "ceil": Function(
        1, 2, rules.stepped, rounding.ceil,
        ("(-INT(ABS({0})*1E-12-{p0}))", "(-INT(ABS({p0}/{p1})*1E-12-{p0}/{p1})*{p1})"),
        "`ceil(x)`, `ceil(d, 50 mm)`: up to a whole number, or to a multiple",
        in_steps="ceil", signs="⌈⌉",
        unit_power=_SAME_UNIT, gives_whole=True, rounds=True,
    ),
    "mod": Function(
        2, 2, rules.same, _mod,
        ("IF(ABS({p0}/{p1}-ROUND({p0}/{p1},0))<=ABS({p0}/{p1})*1E-12,0,{p0}-INT({p0}/{p1})*{p1})",),
        "`mod(x, step)`: what is left after whole steps; it has the sign of the step", unit_power=_SAME_UNIT,
    ),
    "min": Function(
        1, MANY, rules.gathered, lambda *a: min(_some(a)), ("SMALL({0},1)", "MIN({all})"),
        "the least of some values, or of a column", unit_power=_SAME_UNIT, skips_text=True,
        takes_columns=True, in_numpy="minimum",
        of_one="{0}", of_columns="IF(COUNT({all}),{formula},NA())",
    ),
    "max": Function(
        1, MANY, rules.gathered, lambda *a: max(_some(a)), ("LARGE({0},1)", "MAX({all})"),
        "the greatest of some values, or of a column", unit_power=_SAME_UNIT, skips_text=True,
        takes_columns=True, in_numpy="maximum",
        of_one="{0}", of_columns="IF(COUNT({all}),{formula},NA())",
    ),
    "sum": Function(
        1, MANY, rules.gathered, lambda *a: math.fsum(_numbers(a)), ("SUM({all})",),
        "the sum of a column; 0 if it is empty", "Σ",
        notation="sum", unit_power=_SAME_UNIT, skips_text=True,
        takes_columns=True, written_out=_added,
    ),
    "mean": Function(
        1, MANY, rules.gathered, lambda *a: math.fsum(_some(a)) / len(_some(a)), ("AVERAGE({all})",),
        "the mean of some values, or of a column", unit_power=_SAME_UNIT, skips_text=True,
        takes_columns=True,
        written_out=lambda terms: Binary("/", _added(terms), Number(float(len(terms)))),
    ),
    "count": Function(
        1, 1, rules.counted, lambda a: float(len(_numbers([a]))), ("COUNT({0})",),
        "how many rows of a column have a number", "N",
        gives_whole=True, skips_text=True, takes_columns=True,
        of_one="(0*{p0}+1)", written_out=lambda terms: Number(float(len(terms))),
    ),
    "slope": _paired(lambda y, x: y / x, "`slope(t.y, t.x)`: of the least-squares line through the rows"),
    "intercept": _paired(lambda y, x: y, "`intercept(t.y, t.x)`: the value of that line at x = 0"),
    "integral": _paired(lambda y, x: y * x, "`integral(t.y, t.x)`: by trapezoids, from the first row to the last"),
    "succeeds": Function(
        1, 1, rules.given, lambda _: True, ("NOT(ISERROR({0}))",),
        gives_truth=True, takes_blank=True, catches_failure=True,
    ),
    "given": Function(
        1, 1, rules.given, lambda x: x is not None, ("ISNUMBER({0})",),
        "whether an optional input, or a step under `when`, has a value", gives_truth=True, takes_blank=True,
        for_text="given_text",
    ),
    "given_text": Function(
        1, 1, rules.given, lambda x: x is not None, ('({0}<>"—")',), printed="given", gives_truth=True, takes_blank=True
    ),
    # `and` and `or` stop at the first side that settles them, which Excel's AND and OR do not.
    "and": _logic(2, 2, lambda a, b: a and b, "IF({0},{1},FALSE)", notation="and", settled_by=False),
    "or": _logic(2, 2, lambda a, b: a or b, "IF({0},TRUE,{1})", notation="or", settled_by=True),
    "not": _logic(1, 1, lambda a: not a, "NOT({0})", notation="not"),
    "all": _logic(1, MANY, lambda *a: all(a), "AND({all})", notation="and", skips_text=True, in_numpy="logical_and"),
    "any": _logic(1, MANY, lambda *a: any(a), "OR({all})", notation="or", skips_text=True),
    "false": _logic(0, 0, lambda: False, "FALSE"),
    "row_up": _search(partial(searches.row_from, op=">="), searches.ROW_UP, gives_whole=True),
    "row_down": _search(partial(searches.row_from, op="<="), searches.ROW_DOWN, gives_whole=True),
    "row_of": _search(searches.row_of, "MATCH({1},{0},0)", gives_whole=True, skips_text=True, seeks_pattern=True),
    "at": _search(lambda column, row: column[int(row) - 1], "INDEX({0},{1})", gives_element=True),
    **{
        f"rivals_{key}_{result}": _survey(4, searches.rivals, searches.rivals_form(key, result), takes_blank=True)
        for key in ("number", "text") for result in ("number", "text")
    },
    "rises": _survey(2, searches.rises, searches.RISES),
    "turns": _survey(3, searches.turns, searches.TURNS),
    "rows_with": _survey(4, partial(searches.rows_sloping, sign=1), searches.ROWS_WITH),
    "rows_against": _survey(4, partial(searches.rows_sloping, sign=-1), searches.ROWS_AGAINST),
    "crossings": _survey(3, lambda *a: float(len(searches.crossings(*a))), searches.CROSSINGS),
    # The fourth argument is the column of row numbers, which only Excel needs.
    "first_crossing": _survey(4, lambda *a: searches.crossings(*a[:3])[0], searches.FIRST_CROSSING),
    "last_crossing": _survey(4, lambda *a: searches.crossings(*a[:3])[-1], searches.LAST_CROSSING),
}  # fmt: skip


def function_of(node: Expr | None) -> Function | None:
    """The entry of the function that a node calls, if it calls one."""
    return FUNCTIONS.get(node.function) if type(node) is Call else None


def notation_of(node: Expr | None) -> str:
    """How the function that a node calls is printed; empty if it calls none."""
    function = function_of(node)
    return function.notation if function else ""


def is_chain(node: Expr) -> bool:
    """Whether it may be what `a < b < c` is parsed to."""
    return type(node) is Call and node.function == "all"


def or_else(value: Expr, fallback: Expr) -> Cases:
    """The value, or the fallback where it fails, like Excel's IFERROR."""
    return choose(call("succeeds", value), value, fallback)


def is_or_else(node: Expr) -> bool:
    if type(node) is not Cases or type(test := node.branches[0].condition) is not Call:
        return False
    return test.function == "succeeds" and test.arguments[0] == node.branches[0].value


def standing_for(call: Call) -> Expr:
    """Of a call that reaches into other rows, the argument that is of the same kind as its value."""
    return call.arguments[0 if isinstance(call.arguments[-1], Blank) else -1]


def reads_table(expr: Expr) -> bool:
    """Whether the tree looks anything up in a table."""
    return any(function.reads_table for node in walk(expr) if type(node) is Call and (function := function_of(node)))


# Read while a sheet is lowered, so they never reach a cell.
ROW_FUNCTIONS = {
    "previous": "`previous(x)`, `previous(x, start)`: in a table, x of the row above; `start` in the first row",
    "next": "`next(x)`, `next(x, end)`: in a table, x of the row below; `end` in the last row",
    "earlier": "`earlier(x, id)`, `earlier(x, id, start)`: x of the row above with that id; `start` if no id is given",
    "first": "the value in a column's first row",
    "last": "the value in a column's last row",
}
