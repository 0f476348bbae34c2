"""Formulas that read a column before it is defined, as `previous(x, 0)` may. They are judged when the table ends."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from ...caution import N_, Caution
from ...errors import InputError, nearest
from ...expression.infer import infer
from ...expression.kinds import Kind
from ...expression.meaning.interpret import Interpreter, shown_in
from ...expression.meaning.model import is_rate
from ...expression.tree import ZERO, Call, Expr, names_in, rebuilt
from ...expression.units import Unit
from ...files.document import Node
from ...names import CellName

if TYPE_CHECKING:
    from ..reader import Reader

_START_SAYS_LESS = Caution(
    N_(
        "It reads a column that is defined further on, so its temperatures, angles or speeds may have been taken for "
        "another kind. Give the start the unit of that column, as in previous(n, 0 rpm)."
    )
)


class Awaited(NamedTuple):
    """A column that must be defined by the end of the table, and suit the `start` that was given for it."""

    key: CellName
    start: Kind
    node: Node


class Provisional(NamedTuple):
    """A formula that reads such a column, what it was `taken` to give, and the unit of the step that it makes."""

    expr: Expr
    taken: Kind
    node: Node
    warned: tuple[Caution, ...]
    unit: Unit | None = None


@contextmanager
def awaiting_columns(table: CellName, reader: "Reader") -> Iterator[None]:
    """While the table's rows are read."""
    outer = reader.awaited, reader.provisional
    reader.awaited, reader.provisional = [], []
    yield
    columns = reader.scope.tables[table].columns
    try:
        for key, start, node in reader.awaited:
            if key.local not in columns:
                raise InputError(f"'{key.local}' is not a column of this table", nearest(key.local, columns))
            if not start.zero:
                reader.shared((columns[key.local].kind, start), "start a column of", node)
        for formula in reader.provisional:
            node = formula.node
            _judge_again(formula, reader)
    except InputError as error:
        raise error.at(node.where) from None
    reader.awaited, reader.provisional = outer


def _judge_again(formula: Provisional, reader: "Reader") -> None:
    """A start says less than its column: a bare 0 has no dimension, and neither it nor 293 K has a meaning."""
    expr, taken, node, warned, unit = formula
    kind = infer(expr, reader.scope.kind)
    if kind.dimension != taken.dimension and not kind.zero:
        raise InputError(f"it gives {kind}, not {taken}", "Give the start its unit, like previous(x, 0 m).")
    interpreter = Interpreter(reader.scope.kind, reader.scope.is_on_a_scale)
    try:
        measure = interpreter.value(_without_zero_starts(expr))
        if unit is not None:
            now, before = shown_in(measure, unit, interpreter.warn), taken.meaning
            if is_rate(unit.dimension) and (now.radians, now.cycles) != (before.radians, before.cycles):
                interpreter.warn(_START_SAYS_LESS)
    except InputError:
        # With a shaft's speed, a 2π is surely lost. Otherwise the start may have said what was meant.
        if any(reader.scope.kind(name).meaning.counted_in == "rpm" for name in names_in(expr)):
            raise
        interpreter.warn(_START_SAYS_LESS)
    for caution in interpreter.cautions:
        if all(replace(caution, where=known.where) != known for known in warned):
            reader.warn(caution, node)


def _without_zero_starts(expr: Expr) -> Expr:
    if isinstance(expr, Call) and expr.function in ("previous", "next", "each") and expr.arguments[1:] == (ZERO,):
        return Call(expr.function, expr.arguments[:1])
    return rebuilt(expr, _without_zero_starts)
