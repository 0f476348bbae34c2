"""The hand-solution line: symbols, then numbers that give the printed result on a calculator."""

import math
from collections.abc import Iterable

from ...calculation.cells import Cell
from ...expression.evaluate import Evaluator, UndefinedError
from ...expression.functions import FUNCTIONS
from ...expression.precision import Decimals, converted, figures_in
from ...expression.tree import (
    ONE,
    Binary,
    Call,
    Expr,
    Number,
    Range,
    Ref,
    Stripped,
    Tagged,
    names_in,
    rebuilt,
    walk,
)
from ...expression.units import PLAIN, Unit
from ...frozen import frozen
from ..style import Style
from .numbers import EXACT, figure, last_place, significant
from .plan import MOST_TERMS, plan_substitution
from .symbolic import in_symbols, taken

_USUAL_FIGURES, _MOST_FIGURES, _MOST_FURTHER = 4, 15, 4


@frozen
class Working:
    """A worked line: `symbolic` = `substituted` = each of `results`; the last is in the display unit.

    `substituted` is None where it would add nothing. `results` is empty for a word or a condition.
    """

    symbolic: Expr
    substituted: Expr | None
    results: tuple[Number, ...]
    converts: bool = False  # as in its Substitution
    figures: int = 4  # of the result
    extra: int = 0  # the further figures that its numbers needed


def work(style: Style, name: str) -> Working:
    """The line of a cell, along the branches that its values take."""
    calculation = style.calculation
    cell = calculation.cells[name]
    value = calculation.values[name]
    expr = taken(style, cell.expr or Ref(name))
    symbolic = in_symbols(style, _counted(style, expr))
    if type(value) is not float:
        return Working(symbolic, None, ())
    shown = style.unit(cell.unit)
    result = Number(shown.from_si(value), shown, style.figures_of(cell, shown))
    plan, unit, converts = plan_substitution(style, expr, shown)
    if plan is None or isinstance(expr, Ref) or plan == symbolic:
        return Working(symbolic, None, (result,))
    first = Number(unit.from_si(value), unit, style.figures_of(cell, unit))
    figures = figures_in(first.number, converted(cell.digits, cell.unit, unit))
    if isinstance(cell.digits, Decimals):
        figures = max(figures, _USUAL_FIGURES)
    extra = 0
    if figures != _USUAL_FIGURES or (line := style.settled.get(name)) is None:
        for extra in range(_MOST_FIGURES + 1 - (1 if calculation.units else figures)):
            line = _filled(style, plan, figures, extra)
            if _is_close_enough(line, first, converts):
                break
    same = math.isclose(unit.factor, shown.factor) and unit.offset == shown.offset
    results = (result,) if same else (first, result)
    numbers = None if isinstance(line, Number) else line
    return Working(symbolic, numbers, results, converts, figures, extra)


def substituted(style: Style, expr: Expr, result: Number) -> Expr | None:
    """The numbers of a formula that has no cell, such as a side of a check, if they give the result as printed."""
    if not isinstance(expr, Binary) or not names_in(expr) or any(isinstance(node, Range) for node in walk(expr)):
        return None
    plan, unit, converts = plan_substitution(style, expr, result.unit)
    if plan is None or not math.isclose(unit.factor, result.unit.factor) or unit.offset != result.unit.offset:
        return None
    lines = (_filled(style, plan, _USUAL_FIGURES, extra) for extra in range(_MOST_FURTHER + 1))
    return next((line for line in lines if _is_close_enough(line, result, converts)), None)


def _counted(style: Style, node: Expr) -> Expr:
    """The mean of a column as Σx/5: a document knows how many rows there are."""
    match node:
        case Call("mean", (Range(condition=None) as column,)):
            count = sum(type(style.calculation.values[name]) is float for name in column.names)
            return Binary("/", Call("sum", node.arguments), Number(float(count)))
    return rebuilt(node, lambda child: _counted(style, child))


def settle_figures(style: Style, names: Iterable[str]) -> None:
    """Where a line needs more figures of a value, have that value printed with them on every line."""
    calculation, lines = style.calculation, []
    for name in names:
        cell, value = calculation.cells[name], calculation.values[name]
        if cell.expr is not None and type(value) is float:
            plan, unit, converts = plan_substitution(style, taken(style, cell.expr), style.unit(cell.unit))
            if plan is not None:
                lines.append((cell, plan, unit.from_si(value), unit, converts))
    # From the end, since a value that gains a figure needs it of its own line too. And more figures for one line may
    # upset another, whose roundings had cancelled.
    for _ in range(_MOST_FURTHER):
        before = dict(style.further)
        settled: dict[str, Expr | None] = {
            cell.name: _settle_line(style, plan, Number(number, unit, style.figures_of(cell, unit)), converts)
            for cell, plan, number, unit, converts in reversed(lines)
        }
        if style.further == before:
            style.settled.update(settled)
            break


def _settle_line(style: Style, plan: Expr, result: Number, converts: bool) -> Expr | None:
    """Adds a figure at a time, to whichever value's rounding matters most. Gives the line, if it comes out right."""
    further, cells, settled = style.further, style.calculation.cells, None

    def harm(name: str) -> float:
        """What is left of the error once this value is exact."""
        kept, further[name] = further.get(name, 0), _MOST_FURTHER
        error = _error(_filled(style, plan, _USUAL_FIGURES, 0), result, converts)
        further[name] = kept
        return error

    for _ in range(2 * _MOST_FURTHER):
        line = _filled(style, plan, _USUAL_FIGURES, 0)
        if _is_close_enough(line, result, converts):
            settled = line
            break
        terms = dict.fromkeys(style.original(cells[name]).name for name in names_in(plan))
        names: list[str] = [name for name in terms if cells[name].type == "number" and _is_rounded(style, cells[name])]
        if not names:
            break
        errors = {name: harm(name) for name in names}
        best, now = min(names, key=errors.__getitem__), _error(line, result, converts)
        for name in [best] if errors[best] < now / 2 else names:
            further[name] += 1
    for name in [name for name, count in further.items() if not count]:
        del further[name]
    return settled


def _is_rounded(style: Style, cell: Cell) -> bool:
    value, unit = style.calculation.values[cell.name], style.unit(cell.unit)
    if type(value) is not float or style.further.get(cell.name, 0) >= _MOST_FURTHER:
        return False
    number = unit.from_si(value)
    return not math.isclose(significant(number, style.digits(cell)), number, rel_tol=1e-12)


def term_digits(style: Style, cell: Cell, unit: Unit, figures: int, extra: int) -> int:
    """How closely a name is substituted: `extra` figures beyond how it was printed, or the result's `figures`."""
    if not isinstance(cell.digits, Decimals):
        return min(_MOST_FIGURES, extra + _printed_figures(style, cell, figures))
    digits, value = style.digits_in(cell, unit), style.calculation.values[cell.name]
    number = unit.from_si(value) if isinstance(value, float) else 0.0
    # A number that is exact as it was printed gains no zeros.
    return digits if math.isclose(significant(number, digits), number, rel_tol=1e-12) else digits + extra


def _printed_figures(style: Style, cell: Cell, figures: int) -> int:
    """A given value that has to be converted is no longer as it was typed, and has the figures of the result."""
    is_converted = style.is_as_typed(cell, style.unit(cell.unit)) and not style.calculation.units
    return figures if is_converted else style.digits(cell)


def _filled(style: Style, node: Expr, figures: int, extra: int) -> Expr:
    values = style.calculation.values
    match node:
        case Stripped(operand=Ref(name)) if isinstance(value := values[name], float):
            number = node.unit.from_si(value)
            cell = style.calculation.cells[name]
            digits = term_digits(style, cell, node.unit, figures, extra)
            if isinstance(digits, Decimals):
                return Number(significant(number, digits), PLAIN, digits)
            is_typed = cell.expr is None and name not in style.calculation.links
            if is_typed and math.isclose(significant(number, 7), number, rel_tol=1e-12):
                digits = max(digits, EXACT)
            rounded = significant(number, digits)
            if math.isclose(rounded, number, rel_tol=1e-10):
                return Number(rounded, PLAIN, 0)
            # A last zero is a figure too: 4.430 in its step is 4.430 here.
            printed = figure(number, digits)
            places = printed.mantissa.partition(".")[2]
            keeps_zero = places.endswith("0") and not printed.exponent
            return Number(rounded, PLAIN, Decimals.of(len(places)) if keeps_zero else digits)
        case Tagged():
            inner = _filled(style, node.operand, figures, extra)
            return Number(inner.number, node.unit, inner.digits) if isinstance(inner, Number) else inner
        case Call():
            # Blank rows drop out of a column; a sum is spelled out with plus signs.
            filled = [_filled(style, argument, figures, extra) for argument in node.arguments]
            terms = [term for term in filled if not isinstance(term, Stripped)]
            written_out = FUNCTIONS[node.function].written_out
            if written_out and len(terms) <= MOST_TERMS:
                return written_out(terms)
            is_alone = len(terms) == 1 and FUNCTIONS[node.function].takes_columns and not written_out
            return terms[0] if is_alone else Call(node.function, tuple(terms))
        case Binary("*", Call(function, (Binary("/", value, divisor),)), step) if divisor == step:
            if _filled(style, step, figures, extra) == ONE:  # ⌈15.75⌉, not ⌈15.75/1⌉·1
                return Call(function, (_filled(style, value, figures, extra),))
    return rebuilt(node, lambda child: _filled(style, child, figures, extra))


def _keyed(substituted: Expr, unit: Unit, converts: bool) -> float:
    """What a calculator gives for a line; infinity if nothing."""
    try:
        keyed = Evaluator({}).number(substituted)
    except (UndefinedError, KeyError):
        return math.inf
    return unit.from_si(keyed) if converts else keyed


def _error(substituted: Expr, result: Number, converts: bool) -> float:
    return abs(_keyed(substituted, result.unit, converts) - result.number)


def _is_close_enough(substituted: Expr, result: Number, converts: bool) -> bool:
    return _reproduces(substituted, result, converts) and not (result.number and _hides_a_difference(substituted))


def _reproduces(substituted: Expr, result: Number, converts: bool) -> bool:
    """As in a hand solution, the last figure may be out by one, though never by more than a thousandth."""
    keyed = _keyed(substituted, result.unit, converts)
    if not math.isfinite(keyed):
        return False
    apart = abs(significant(keyed, result.digits) - significant(result.number, result.digits))
    return apart <= min(last_place(result.number, result.digits), abs(result.number) / 1000) * (1 + 1e-9)


def _hides_a_difference(substituted: Expr) -> bool:
    """Whether rounding has made something like 1000 − 1000 of two numbers that may differ."""
    return any(
        isinstance(node, Binary)
        and node.op == "-"
        and isinstance(node.left, Number)
        and isinstance(node.right, Number)
        and node.left.number == node.right.number
        and node.left.digits != node.right.digits
        for node in walk(substituted)
    )
