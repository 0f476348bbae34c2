"""The chain of formulas from one result back to the inputs."""

from collections.abc import Mapping
from itertools import count, takewhile

from ...calculation.cells import Cell
from ...calculation.dependencies import sources
from ...calculation.model import Calculation
from ...calculation.outline import Equation
from ...calculation.steps.root_search import START
from ...errors import InputError, nearest, quoted
from ...expression.functions import reads_table
from ...expression.tree import Binary, Cases, Compare, Expr, Ref, call, names_in
from ...frozen import frozen
from ...names import CellName, Place
from ...phrase import N_
from ...presentation.labels import json_label
from ...presentation.notation.linear import fact_line, line
from ...presentation.notation.reasons import facts
from ...presentation.notation.substitution import work
from ...presentation.solution import Solution
from ...presentation.style import Style
from ..upstream import solve_of, upstream


@frozen
class Link:
    """One value of a chain. `role` is `input`, `data`, `step`, `check` or `requirement`.

    `numbers` is its formula with the numbers put in, and `reason` says why that branch was taken. For a value
    that is found rather than computed, `formula` says how, `in_words`.
    """

    name: str
    role: str
    label: str
    symbol: str
    value: float | str | bool
    unit: str
    printed: str
    formula: str
    numbers: str
    reason: str
    in_words: bool
    reads: tuple[str, ...]
    cell: str


def find_cell(calculation: Calculation, wanted: str) -> str:
    """A value by its name, or a check by its label."""
    named = [name for name, cell in calculation.cells.items() if cell.name.is_named and cell.role != "working"]
    checks = {json_label(c): c.name for c in calculation.checks}
    name = wanted if wanted in named else checks.get(wanted, "")
    if not name:
        row = next((name for name in named if calculation.cells[name].name.column == wanted), "")
        remedy = f"Name one row of that column, like {row}." if row else nearest(wanted, [*named, *checks])
        raise InputError(f"'{calculation.sheet}' has no value {quoted(wanted)}", remedy)
    if calculation.values[name] is None:
        raise InputError("it does not apply with these inputs", "Trace another value.", name=wanted)
    return name


def chain(style: Style, name: str, places: Mapping[str, str]) -> tuple[Link, ...]:
    """The result first, and every value before those that it reads. Steps that do not apply are left out."""
    calculation = style.calculation
    cells = {n: cell for n, cell in upstream(calculation.cells, [name]).items() if calculation.values[n] is not None}
    listed = {n: n for n, cell in cells.items() if n == name or (cell.name.is_named and cell.role != "working")}
    read, reached, links = sources(cells, listed), {name}, []
    for each in reversed(listed):
        if each in reached:
            reached.update(read[each])
            links.append(_link(style, cells[each], tuple(read[each]), places.get(each, "")))
    return tuple(links)


def _link(style: Style, cell: Cell, read: tuple[str, ...], place: str) -> Link:
    value, unit = style.calculation.values[cell.name], style.unit(cell.unit)
    assert isinstance(value, float | str | bool)
    symbol = str(style.symbol(cell.name, cell.row)) if cell.symbol else ""
    shown = float(f"{unit.from_si(value):.15g}") if isinstance(value, float) else value
    return Link(
        cell.name,
        cell.role,
        style.tr(cell.label),
        symbol,
        shown,
        unit.text,
        style.quantity(cell.name),
        *_working(style, cell),
        read,
        place,
    )


def _working(style: Style, cell: Cell) -> tuple[str, str, str, bool]:
    """The formula, the same with numbers, the reason for its branch, and whether it is in words."""
    if cell.expr is None:
        return "", "", "", False
    if equation := _solved(style, cell.name):
        return equation, "", "", True
    if cell.type == "truth":
        reasons = facts(style, Ref(cell.name))
        return line(style, cell.expr), "; ".join(fact_line(style, fact) for fact in reasons), "", False
    if reads_table(cell.expr):
        return style.tr(N_("read from a table")), "", "", True
    if isinstance(cell.expr, Ref) and not style.calculation.cells[cell.expr.name].name.is_named:
        return style.tr(N_("the last of the working values")), "", "", True
    derived = Solution(style).derivation(Equation(cell.name))
    working = derived.line or work(style, cell.name)
    numbers = line(style, working.substituted) if working.substituted else ""
    return line(style, working.symbolic), numbers, "; ".join(fact_line(style, fact) for fact in derived.facts), False


def _solved(style: Style, name: str) -> str:
    """A solve's trials as one line: its equations, and the formulas within a trial that they use."""
    cells = style.calculation.cells
    trial, equations = _first_trial(cells, solve_of(cells, name))
    if not equations:
        return ""
    inner = list(dict.fromkeys(n for each in equations for n in names_in(each) if cells[n].name.place == trial))
    meanings = []
    for each in inner:
        cell = cells[each]
        if _is_unknown(cells, cell, trial) or cell.expr is None or style.calculation.values[each] is None:
            continue
        symbol = style.symbol(each)
        meanings.append(
            f"{symbol} ({nested})" if (nested := _solved(style, each)) else f"{symbol} = {line(style, cell.expr)}"
        )
        inner += [n for n in names_in(cell.expr) if cells[n].name.place == trial and n not in inner and not nested]
    text = N_("by trial, so that {equation}, where {meanings}") if meanings else N_("by trial, so that {equation}")
    equation = line(style, equations[0] if len(equations) == 1 else call("and", *equations))
    return style.caption(text, (("equation", equation), ("meanings", "; ".join(meanings))))


def _first_trial(cells: Mapping[str, Cell], solve: CellName) -> tuple[Place, list[Expr]]:
    """The trial, and its equations, which it holds as differences. There are none if this is no solve."""
    trial, parts = solve.in_working("a"), iter(["f"])
    if trial.cell(part="f") not in cells:
        trial, parts = solve.in_working(START), (f"f{at}" for at in count(1))
    equations: list[Expr] = []
    for name in takewhile(cells.__contains__, (trial.cell(part=part) for part in parts)):
        difference = cells[name].expr
        if isinstance(difference, Cases):  # It waits for every row of a table to have a value.
            difference = difference.branches[0].value
        if isinstance(difference, Binary):
            equations.append(Compare("=", difference.left, difference.right))
    return trial, equations


def _is_unknown(cells: Mapping[str, Cell], cell: Cell, trial: Place) -> bool:
    """Whether a cell of a trial is a value that is tried."""
    solve = trial.owner
    accepted = solve.place.cell(cell.name) if solve.place else cell.name.own
    return cell.symbol == cells[solve].symbol or (accepted in cells and solve_of(cells, accepted) == solve)
