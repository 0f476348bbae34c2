"""Goal seek: a sheet's own steps inside a solve for one of its inputs. The target becomes an input in its place."""

import json
from dataclasses import replace

from ..errors import InputError, Location, Message, nearest, quoted
from ..expression.kinds import Kind
from ..expression.meaning.model import is_rate
from ..expression.tree import Compare, Expr, Number, Ref
from ..files.document import Node, parse_document
from ..frozen import frozen
from ..names import CellName
from ..phrase import N_
from .domain import Domain
from .entries import read_entry, read_number
from .formulas.ambiguities import is_quantity
from .needed import needed_steps
from .reader import Reader, located
from .sheet import Input, Sheet, Step, Variable

# Under this name the goal is kept among the sheet's files, so that a workbook carries it.
GOAL_FILE = "goal/find.json"
_TARGET = "target"


@frozen
class GoalStep(Step):
    """The whole of a sheet, worked at the value of the input `variable` that makes the two `sides` equal."""

    variable: Variable
    domain: Domain
    sides: tuple[Expr, Expr]
    side: Variable  # how the left one is printed
    target: str  # the input that the right one is, if the goal made one
    between: tuple[Number, Number] | None
    steps: tuple[Step, ...]
    in_trials: tuple[Step, ...]
    where: Location


def stored_goal(sheet: Sheet, reader: Reader) -> Sheet:
    """The sheet with the goal that its files carry, if they carry one."""
    if GOAL_FILE not in sheet.files:
        return sheet
    return with_goal(sheet, reader, parse_document(sheet.files[GOAL_FILE], sheet.main))


def with_goal(sheet: Sheet, reader: Reader, node: Node) -> Sheet:
    """`reader` has read the sheet. `node` has `find`, `until`, and perhaps `between`."""
    if not node.get("find").text:
        raise node.error(N_("a goal needs the input to find"), N_("Give `find`, such as d."))
    if not node.get("until").text:
        raise node.error(N_("a goal needs its equation"), N_('Give `until`, such as "h_total = 2 m".'))
    with located(node["find"], "find"):
        key, spec = _sought(sheet, node["find"].text)
    with located(node["until"], "until"):
        sides, side, target = _equation(node["until"], reader)
    with located(node.get("between"), "between"):
        between = _ends(node["between"], spec, key) if node.get("between").value else None
    variable = replace(spec.variable, key=key)
    in_trials = needed_steps(sheet.steps, sides)
    name = target.variable.key if target else ""
    step = GoalStep(variable, spec.domain, sides, side, name, between, sheet.steps, in_trials, node["until"].where)
    inputs = dict(sheet.inputs)
    if key.place is None and spec.default is None:
        inputs[key] = replace(spec, domain=replace(spec.domain, optional=True))
    if target:
        inputs[target.variable.key] = target
    kept = {"find": str(key), "until": node["until"].text, "between": [end.text for end in node.get("between").items]}
    return replace(
        sheet,
        inputs=inputs,
        steps=(step,),
        answers=tuple(dict.fromkeys((key, *sheet.answers))),
        cautions=(*sheet.cautions, *reader.take_cautions()),
        files={**sheet.files, GOAL_FILE: json.dumps(kept, ensure_ascii=False)},
    )


def goal_of(sheet: Sheet) -> GoalStep | None:
    return next((step for step in sheet.steps[:1] if isinstance(step, GoalStep)), None)


def _sought(sheet: Sheet, typed: str) -> tuple[CellName, Input]:
    key = CellName.of(typed.strip())
    spec = sheet.input_of(key)
    if spec is None or key.is_column or (key.place is not None) == (sheet.inputs[key.head] is spec):
        remedy = Message(N_("{nearest} A cell of a table is table.row.column."), nearest=nearest(typed, sheet.inputs))
        raise InputError(
            Message(N_("'{sheet}' has no input {name} to find"), sheet=sheet.id, name=quoted(typed)), remedy
        )
    domain = spec.domain
    if spec.variable.kind.type != "number" or domain.whole or domain.quantities:
        cause = Message(N_("'{name}' moves in steps, so that as a rule no value of it meets an equation"), name=key)
        raise InputError(cause, N_("Try its values in a batch."))
    if domain.fixed or spec.units_by:
        raise InputError(
            Message(N_("'{name}' shapes the calculation, so it cannot be sought"), name=key),
            N_("Try its values in a batch."),
        )
    return key, spec


def _equation(node: Node, reader: Reader) -> tuple[tuple[Expr, Expr], Variable, Input | None]:
    """Its sides, how the left one is printed, and the input that the right one becomes if it is a constant."""
    left, _, right = (part.strip() for part in node.text.replace("==", "=").partition("="))
    if not left or not right or "=" in right or left[-1] in "<>!":
        raise _no_equation(node)
    if is_quantity(left, reader.is_symbol) and not is_quantity(right, reader.is_symbol):
        left, right = right, left
    expr, kind = reader.formula(node, text=left)
    if kind.type != "number" or kind.column:
        raise InputError(
            Message(N_("{text} is not one number"), text=quoted(left)),
            N_("Name a result, or one row's: table.row.column."),
        )
    if isinstance(expr, Ref):
        side = replace(reader.scope.variable(expr.name), key=CellName.of(expr.name))
    else:
        side = Variable(CellName(), kind, reader.usual_unit(kind, node))
    if not is_quantity(right, reader.is_symbol):
        equation = reader.formula(node, text=f"{left} = {right}")[0]
        if not isinstance(equation, Compare):
            raise _no_equation(node)
        return (equation.left, equation.right), side, None
    name = _TARGET
    while reader.scope.knows(name):
        name += "_"
    kind = Kind(dimension=side.unit.dimension, meaning=side.kind.meaning)
    variable = Variable(CellName(name), kind, side.unit, _target_symbol(side), N_("Target"), where=node.where)
    default = read_entry(Input(variable), Node(right, node.where), "until")
    if is_rate(kind.dimension):  # A result in 1/s may count cycles, though its unit does not say so.
        reader.shared((kind, Kind.of(default.unit)), "compare", node)
    return (expr, Ref(variable.key)), side, Input(variable, default=default)


def _no_equation(node: Node) -> InputError:
    cause = Message(N_("{text} is not an equation"), text=quoted(node.text))
    return InputError(cause, N_('Write it like "h_total = 2 m".'))


def _target_symbol(side: Variable) -> str:
    if not side.symbol:
        return _TARGET
    return f"{side.symbol},{_TARGET}" if "_" in side.symbol else f"{side.symbol}_{_TARGET}"


def _ends(node: Node, spec: Input, key: CellName) -> tuple[Number, Number]:
    if not isinstance(node.value, list) or len(node.items) != 2:
        raise InputError(N_("give two ends"), N_("Write the lower and the upper, such as 100 mm and 500 mm."))
    low, high = sorted((read_number(end, spec.variable.unit) for end in node.items), key=lambda end: end.si)
    if low.si == high.si:
        raise InputError(N_("the two ends are the same"), Message(N_("Give a range of '{name}'."), name=key))
    return low, high
