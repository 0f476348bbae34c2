"""Formulas that reach across a table's rows: over whole columns, or to the row above, below, or of some id."""

from typing import TYPE_CHECKING

from ...errors import InputError
from ...expression.functions import ROW_FUNCTIONS, function_of
from ...expression.infer import infer, single
from ...expression.tree import BLANK, ONE, ZERO, Call, Expr, Number, Ref, rebuilt, walk
from ...files.document import Node
from ...names import CellName
from .later_columns import Awaited

if TYPE_CHECKING:
    from ..reader import Reader

# The calls that these become, for the calculation to lower:
#   each(column)                    one row's value, in a formula over columns; with a 0 after it if not yet defined
#   over(unit, condition, formula)  the formula for each row that meets the condition
#   over_fixed(the same)            with the rows chosen when it is built, so that they may read each other
#   earlier(column, id, unit, start)


def is_over_fixed_rows(node: Expr) -> bool:
    return isinstance(node, Call) and node.function == "over_fixed"


def other_row(call: Call, others: list[Expr], reader: "Reader", node: Node) -> Expr:
    """`previous`, `next` or `earlier`. `others` are its arguments after the first, resolved."""
    name, scope, first = call.function, reader.scope, call.arguments[0]
    if scope.table is None:
        raise InputError(f"{name} works only in the steps of a table", "Move this step into one.")
    if not isinstance(first, Ref):
        raise InputError(f"{name} takes the name of a column", ROW_FUNCTIONS[name].split(":")[0].replace("`", ""))
    start = others[1:] if name == "earlier" else others
    if start and not CellName.of(first.name).place and not (reader.part and reader.part.knows(first.name)):
        key = scope.key(reader.renamed(first.name))
        reader.awaited.append(Awaited(key, reader.interpreted(start[0], infer(start[0], scope.kind), node), node))
    else:
        key = reader.key(node, first.name)
        if not key.is_of_this_row:
            raise InputError(f"'{first.name}' is not a column of this table", f"{name} takes a column's name.")
        if start:
            reader.shared((scope.kind(key), infer(start[0], scope.kind)), "start a column of", node)
    if name != "earlier":
        return Call(name, (Ref(key), *start))
    if single(infer(others[0], scope.kind)).type != "text":
        raise InputError("earlier takes the id of a row", "Name a column that has `text: true`.")
    if key in scope.variables:
        return Call(name, (Ref(key), others[0], Number(0.0, scope.variables[key].unit), *(start or [BLANK])))
    kind = infer(start[0], scope.kind)
    if kind.zero or kind.type != "number":
        raise InputError(f"'{first.name}' is defined further on", "Give the start its unit, like earlier(x, up, 0 m).")
    return Call(name, (Ref(key), others[0], Number(0.0, reader.usual_unit(kind, node)), start[0]))


def later_column(name: str, reader: "Reader", node: Node) -> Expr | None:
    """A column of the table being described that is defined only further on, if the name is one."""
    typed, scope = CellName.of(name), reader.scope
    if not typed.is_column or scope.table is None or reader.table(typed.head) != scope.table:
        return None
    key = scope.key(reader.renamed(typed.local))
    as_typed = scope.key(typed.local)
    is_given = as_typed in scope.variables and not (reader.part and as_typed in reader.part.of_earlier_uses)
    if key in scope.variables or is_given:
        return None
    reader.awaited.append(Awaited(key, infer(ZERO, scope.kind), node))
    return Call("each", (Ref(key.column), ZERO))


def over_rows(argument: Expr, counts: bool, reader: "Reader", node: Node) -> Expr:
    """An argument of a function of columns. One that has arithmetic or a condition is worked for each row."""
    formula, condition = argument, None
    if isinstance(argument, Call) and argument.function == "where":
        formula, condition = argument.arguments
    elif isinstance(argument, Ref):
        return argument
    formula = _row_by_row(formula)
    condition = condition and _row_by_row(condition)
    columns = [*_columns(formula), *(_columns(condition) if condition else ())]
    if not columns:
        if condition:
            raise InputError("`where` chooses rows, and there is no column here", "Write sum(t.a where t.b > 0).")
        return argument
    if len({CellName.of(getattr(each.arguments[0], "name", "")).table for each in columns}) > 1:
        raise InputError("it pairs the rows of different tables", "Use the columns of one table, or a lookup.")
    kind = infer(formula, reader.scope.kind)
    if counts and kind.type == "truth":
        condition = Call("and", (condition, formula)) if condition else formula
    if counts and kind.type != "number":
        formula, kind = ONE, infer(ONE, reader.scope.kind)
    unit = reader.usual_unit(reader.interpreted(formula, kind, node), node)
    if isinstance(formula, Call) and formula.function == "each" and len(formula.arguments) == 1:
        unit = reader.scope.variable(getattr(formula.arguments[0], "name", "")).unit
    is_fixed = any(len(each.arguments) > 1 for each in columns)
    if is_fixed and condition is None:
        raise InputError("it reads a column that is defined further on", "Say of which rows, with `where`.")
    return Call("over_fixed" if is_fixed else "over", (Number(0.0, unit), condition or BLANK, formula))


def _takes_columns(node: Expr) -> bool:
    function = function_of(node)
    if function:
        return function.takes_columns
    return isinstance(node, Call) and node.function in ("first", "last", "each")


def _row_by_row(node: Expr) -> Expr:
    if isinstance(node, Ref) and CellName.of(node.name).is_column:
        return Call("each", (node,))
    return node if _takes_columns(node) else rebuilt(node, _row_by_row)


def _columns(node: Expr) -> list[Call]:
    """The `each` calls of this formula, but not of one over columns within it."""
    within = {id(part) for call in walk(node) if function_of(call) and _takes_columns(call) for part in walk(call)}
    return [
        part for part in walk(node) if isinstance(part, Call) and part.function == "each" and id(part) not in within
    ]
