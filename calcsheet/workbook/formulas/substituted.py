"""The live line of numbers beside each formula. It follows the branch that the workbook takes."""

import math
from collections.abc import Callable

from ...calculation.cells import Cell
from ...expression.evaluate import Evaluator
from ...expression.functions import FUNCTIONS, reads_table
from ...expression.precision import Decimals, converted
from ...expression.tree import (
    ZERO,
    Binary,
    Blank,
    Call,
    Cases,
    Compare,
    Expr,
    Negate,
    Number,
    Range,
    Ref,
    Stripped,
    Tagged,
    Text,
    call,
    names_in,
    rebuilt,
    walk,
    with_refs,
)
from ...expression.units import Unit
from ...presentation.notation.linear import is_logic, line, tokens
from ...presentation.notation.numbers import EXACT
from ...presentation.notation.plan import plan_substitution
from ...presentation.notation.reasons import comparison_unit, side_digits
from ...presentation.notation.substitution import term_digits, work
from ...presentation.style import NOT_APPLICABLE, with_unit
from ..tab import Formula
from .live_text import AS_TYPED, NOTHING, Live, Quotes, either, joined, unless_error, within_limits

_MOST_BRANCHES = 24
# The figures or the decimals with which a name is substituted, in a unit.
Precision = Callable[[str, Unit], int]


def substituted(quotes: Quotes, name: str) -> Live:
    """The numbers of a step, a check or a condition; nothing where it does not apply."""
    cell = quotes.chapter.cells[name]
    assert cell.expr is not None
    choices = [len(node.branches) for node in walk(cell.expr) if isinstance(node, Cases)]
    if math.prod(choices) > _MOST_BRANCHES:
        return ""
    if cell.type == "text":
        text = _quoted_names(quotes, cell.expr)
    elif cell.type == "truth":
        text = _along_branches(quotes, cell.expr, lambda expr: compared(quotes, expr, cell.sides_unit))
    else:
        precision = _precision(quotes, name)
        text = _along_branches(quotes, cell.expr, lambda expr: _numbers(quotes, name, expr, precision, bool(choices)))
    return guarded(quotes, text, cell.when)


def guarded(quotes: Quotes, text: Live, when: str) -> Live:
    """The text, shown only while the cell `when` holds, and as a dash on an error."""
    if text and when:
        text = either(quotes.chapter.formula(Ref(when)), text, NOTHING)
    if not isinstance(text, str):
        text = within_limits(unless_error(text, NOT_APPLICABLE))
    return text


def _along_branches(quotes: Quotes, expr: Expr, spell: Callable[[Expr], Live], label: str = "") -> Live:
    cases = next((node for node in walk(expr) if isinstance(node, Cases)), None)
    if cases is None:
        return joined([spell(expr), f"  ({quotes.style.tr(label)})" if label else ""])

    def taking(node: Expr, value: Expr) -> Expr:
        return value if node is cases else rebuilt(node, lambda child: taking(child, value))

    text: Live = NOT_APPLICABLE
    for branch in reversed(cases.branches):
        taken = _along_branches(quotes, taking(expr, branch.value), spell, branch.label or label) or NOTHING
        text = taken if branch.condition is None else either(quotes.chapter.formula(branch.condition), taken, text)
    return text


def _precision(quotes: Quotes, name: str) -> Precision:
    """With working units or decimals, numbers are as the report substitutes them."""
    cells, calculation = quotes.chapter.cells, quotes.chapter.calculation
    read = (name, *names_in(cells[name].expr or Ref(name)))
    if not calculation.units and not any(isinstance(cells[each].digits, Decimals) for each in read):
        extra = _extra_digits(quotes, name)
        return lambda each, _: quotes.digits(each, extra)
    working = work(quotes.style, name) if type(calculation.values[name]) is float else None
    figures, extra = (working.figures, min(working.extra, 6)) if working else (4, 1)

    def digits(each: str, unit: Unit) -> int:
        if quotes.style.is_as_typed(cells[each], unit):
            return EXACT
        return term_digits(quotes.style, cells[each], unit, figures, extra)

    return digits


def _extra_digits(quotes: Quotes, name: str) -> int:
    """One figure more than is shown, and further ones where near-equal terms cancel."""
    cell = quotes.chapter.cells[name]
    cancels = cell.expr and any(isinstance(node, Binary) and node.op == "-" for node in walk(cell.expr))
    if not cancels or type(quotes.chapter.calculation.values[name]) is not float:
        return 1
    worked = work(quotes.style, name).substituted
    needed = [node.digits for node in walk(worked) if isinstance(node, Number)] if worked else []
    return min(max(1, max(needed, default=0) - cell.digits), 6)


def _numbers(quotes: Quotes, name: str, expr: Expr, precision: Precision, branch: bool) -> Live:
    style = quotes.style
    shown = quotes.chapter.unit(name)
    nodes = list(walk(expr))
    if reads_table(expr) or any(isinstance(node, Blank) for node in nodes):
        return ""
    if isinstance(expr, Ref):
        return joined([f"{style.symbol(expr.name, expr.index)} = ", quotes.quantity(expr.name)]) if branch else ""
    plan, unit, _ = plan_substitution(style, expr, shown)
    if plan is None or not (branch or any(isinstance(node, Ref) for node in walk(plan))):
        return ""

    cells = quotes.chapter.cells
    columns = [node for node in nodes if isinstance(node, Range)]
    may_go = {each for column in columns for each in column.names if _may_be_blank(cells[each], cells[name])}
    lists: dict[str, Live] = {}

    def word(token: str | Stripped | Ref | Range) -> Live:
        if isinstance(token, Stripped) and isinstance(token.operand, Ref):
            digits = precision(token.operand.name, token.unit)
            return quotes.number(Ref(token.operand.name), token.unit, digits, bracketed=True)
        if isinstance(token, Stripped):
            return quotes.number(token.operand, token.unit, AS_TYPED, bracketed=True)
        if isinstance(token, Ref):
            return lists[token.name] if token.name in lists else quotes.word(token.name)
        if isinstance(token, Range):
            return str(style.written(token.symbol))
        # Between numbers, a raised dot is too like a decimal point.
        return " × " if token.strip() == "·" else token

    def spell(node: Expr) -> list[Live]:
        return [word(token) for token in tokens(style, gathered(node) if may_go else node)]

    def gathered(node: Expr) -> Expr:
        """The terms of a call as one text, if some of them may have no value."""
        if not isinstance(node, Call) or not FUNCTIONS[node.function].takes_columns:
            return rebuilt(node, gathered)
        optional = [next((each for each in _lone_name(term) if each in may_go), "") for term in node.arguments]
        if not any(optional):
            return rebuilt(node, gathered)
        terms = list(zip(optional, (joined(spell(term)) for term in node.arguments), strict=True))
        lists[key := f"#terms{len(lists)}"] = _listed(quotes, node.function, terms, columns)
        return Call(node.function, (Ref(key),))

    # Where the line comes out in another unit than the value beside it, it says which.
    same = math.isclose(unit.factor, shown.factor) and unit.offset == shown.offset
    if same:
        return joined(spell(plan))
    cell = quotes.chapter.cells[name]
    result = quotes.number(Ref(name), unit, converted(cell.digits, cell.unit, unit))
    return joined([*spell(plan), " = ", result, with_unit("", style.unit_text(unit))])


def _may_be_blank(term: Cell, step: Cell) -> bool:
    """Whether a row's cell may have no value where the step that reads its column has one."""
    is_chosen = term.expr is not None and any(isinstance(node, Blank) for node in walk(term.expr))
    return is_chosen or term.when not in ("", step.when) or bool(term.domain and term.domain.optional)


def _lone_name(term: Expr) -> list[str]:
    while isinstance(term, Tagged | Stripped):
        term = term.operand
    return [term.name] if isinstance(term, Ref) else []


def _listed(quotes: Quotes, function: str, terms: list[tuple[str, Live]], columns: list[Range]) -> Live:
    """A term that comes with a cell is left out, and the sign before it too, while that cell has no value."""
    pair = list(tokens(quotes.style, Call(function, (Ref("a"), Ref("b")))))
    sign, formula = str(pair[pair.index(Ref("a")) + 1]), quotes.chapter.formula

    def any_shown(count: int) -> Formula:
        names = {cell for cell, _ in terms[:count]}
        parts = (Range(tuple(each for each in column.names if each in names)) for column in columns)
        return formula(call("any", *(Compare(">", call("count", part), ZERO) for part in parts if part.names)))

    pieces: list[Live] = []
    started = False  # by a term that is always there
    for at, (cell, text) in enumerate(terms):
        before = "" if not at else sign if started else either(any_shown(at), sign, "")
        shown = joined([before, text])
        pieces.append(either(formula(call("given", Ref(cell))), shown, "") if cell else shown)
        started = started or not cell
    if not started:
        nothing = "0" if FUNCTIONS[function].notation == "sum" else NOT_APPLICABLE
        pieces.append(either(any_shown(len(terms)), "", nothing))
    return joined(pieces)


def compared(quotes: Quotes, condition: Expr, asked: Unit | None = None) -> Live:
    """A condition with the value of each side in place of its formula, in the unit `asked` for where that fits."""
    style = quotes.style
    cells = quotes.chapter.cells
    sides: dict[str, Live] = {}

    def slot(text: Live) -> Ref:
        sides[str(len(sides))] = text
        return Ref(str(len(sides) - 1))

    def valued(node: Expr, known: dict[tuple[Expr, Unit], Ref]) -> Expr:
        if is_logic(node):
            return rebuilt(node, lambda child: valued(child, known))
        if not isinstance(node, Compare):
            return with_refs(node, lambda ref: slot(quotes.quantity(ref.name)))
        pair = [node.left, node.right]
        if any(isinstance(s, Text) or (isinstance(s, Ref) and cells[s.name].type == "text") for s in pair):
            return Compare(node.op, *(slot(joined(["“", word(side), "”"])) for side in pair))
        unit = comparison_unit(style, pair, asked)
        for side in pair:
            if (side, unit) not in known:
                known[side, unit] = slot(joined([spelled(side, pair, unit), with_unit("", style.unit_text(unit))]))
        return Compare(node.op, known[node.left, unit], known[node.right, unit])

    def word(side: Expr) -> Live:
        return quotes.word(side.name) if isinstance(side, Ref) else line(style, side)

    def spelled(side: Expr, pair: list[Expr], unit: Unit) -> Live:
        digits = side_digits(style, side, pair, unit)
        if isinstance(side.operand if isinstance(side, Negate) else side, Number):
            return str(style.figure(unit.from_si(Evaluator({}).number(side)), max(5, digits)))
        if isinstance(side, Ref):
            return quotes.number(
                Ref(side.name), unit, digits if isinstance(digits, Decimals) else quotes.digits(side.name)
            )
        return quotes.number(side, unit, digits)

    parts = tokens(style, valued(condition, {}))
    return joined(sides[t.name] if isinstance(t, Ref) else t if isinstance(t, str) else "…" for t in parts)


def _quoted_names(quotes: Quotes, expr: Expr) -> Live:
    """For a result in words: the values that decide it."""
    refs = dict.fromkeys(node for node in walk(expr) if isinstance(node, Ref))
    if reads_table(expr) or len(refs) > 6:
        return ""
    pieces: list[Live] = []
    for ref in refs:
        if pieces:
            pieces.append("; ")
        pieces += [f"{quotes.style.symbol(ref.name, ref.index)} = ", quotes.quantity(ref.name)]
    return joined(pieces)
