"""Why a calculation has no result, in the sheet's own terms."""

import re
from collections.abc import Mapping

from ..errors import InputError, Message
from ..expression.evaluate import Evaluator, Failure, UndefinedError, Value
from ..expression.functions import reads_table
from ..expression.rounding import LARGEST
from ..expression.tree import Call, Cases, Compare, Expr, Range, Ref, names_in, walk
from ..expression.units import Unit
from ..phrase import N_, Phrase
from .cells import Cell
from .steps.root_search import START

# The evaluator's usual causes. It gives them as plain text, since a search meets many and reports none.
_CAUSES = (
    N_("division by zero"),
    N_("none of its cases holds"),
    N_("it uses a value that does not apply in this case"),
    N_("a negative number ({base}) has no power {power}"),
    N_("0 to the power {power} has no value"),
    N_("{call} has no value"),
)


def refusal(
    cells: Mapping[str, Cell], values: Mapping[str, Value], messages: Mapping[str, str] | None = None
) -> InputError | None:
    """The error for the first cell that has no value, or is a requirement that does not hold."""
    for name, value in values.items():
        if type(value) is Failure or (value is False and cells[name].role == "requirement"):
            return _Explainer(cells, values).error(cells[name], messages or {})
        if type(value) is float and abs(value) > LARGEST * cells[name].unit.factor and cells[name].role == "step":
            remedy = _Explainer(cells, values).remedy(cells[name], messages or {})
            return InputError(N_("the result is too large for a number"), remedy, name=name, where=cells[name].where)
    return None


def as_quantity(si: float, unit: Unit) -> str:
    """A value as a refusal quotes it."""
    return f"{unit.from_si(si):.5g} {unit.text}".strip()


def _as_message(cause: str) -> Message:
    for template in _CAUSES:
        if found := re.fullmatch(re.sub(r"\\{(\w+)\\}", r"(?P<\1>.+)", re.escape(template)), cause):
            return Message(template, **found.groupdict())
    return Message(cause)


class _Explainer:
    """Words a cell's failure with the values that led to it, and names the inputs to check."""

    def __init__(self, cells: Mapping[str, Cell], values: Mapping[str, Value]) -> None:
        self.cells = cells
        self.values = values

    def error(self, cell: Cell, messages: Mapping[str, str]) -> InputError:
        assert cell.expr is not None
        cause: str = Message(N_("the requirement '{label}' is not met"), label=messages.get(cell.label, cell.label))
        culprit = cell.expr
        try:
            Evaluator(self.values)(cell.expr)
        except UndefinedError as error:
            cause = _as_message(error.cause)
            culprit = error.culprit or cell.expr
        if failure := self.reason(cell):
            stated = failure.spelled(messages.get(failure.text, failure.text), self.symbol, self.quantity)
            # The sheet's reason is for values that are there.
            is_blank = isinstance(culprit, Ref) and self.values[culprit.name] is None
            cause = (
                Message("{stated} ({why})", stated=stated, why=self.with_operands(cause, culprit))
                if is_blank
                else stated
            )
        else:
            if isinstance(culprit, Cases) and reads_table(culprit):
                cause = Message(N_("it is not in the table"))
            cause = self.with_operands(cause, culprit)
        place = cell.name.place
        while place and place.kind != "working":
            place = place.owner.place
        if place and place.id == START:
            cause = Message(
                N_("the equations have no value at the start: {cause}. Give a `start` at which they have one"),
                cause=cause,
            )
        elif place and place == cell.name.place:
            tried = place.cell(place.owner)
            if tried in self.cells:
                trial = f"{self.symbol(tried)} = {self.quantity(tried)}"
                cause = Message(
                    N_("{cause} (in {name}, while trying {trial})"), cause=cause, name=cell.symbol, trial=trial
                )
        return InputError(cause, self.remedy(cell, messages), name=cell.name.in_message, where=cell.where)

    def reason(self, cell: Cell) -> Phrase:
        """Its stated reason. A root that is sought inside another search takes that of the test which it fails."""
        tests = (self.cells[name] for name in names_in(cell.expr) if self.values[name] is False) if cell.expr else ()
        return next((test.failure for test in tests if test.role == "working" and test.failure), cell.failure)

    def symbol(self, name: str) -> str:
        return self.cells[name].symbol if name in self.cells else name

    def quantity(self, name: str) -> str:
        value = self.values[name]
        if isinstance(value, float):
            return as_quantity(value, self.cells[name].unit)
        return "no value" if value is None or isinstance(value, Failure) else str(value)

    def with_operands(self, cause: str, expr: Expr) -> str:
        if isinstance(expr, Cases) and len(expr.branches) == 1:
            test = expr.branches[0].condition
            if isinstance(test, Compare):
                expr = test.right if reads_table(expr) else test
        names = dict.fromkeys(node.name for node in walk(expr) if isinstance(node, Ref))
        text = ", ".join(f"{self.symbol(name)} = {self.quantity(name)}" for name in list(names)[:6])
        cause = Message(N_("{cause}, with {values}"), cause=cause, values=text) if text else cause
        column = expr.arguments[0] if isinstance(expr, Call) and expr.arguments else None
        if isinstance(column, Range):
            keys = [name for name in column.names if isinstance(self.values[name], float)]
            keys.sort(key=lambda name: float(self.values[name]))  # type: ignore[arg-type]
            if keys:
                low, high = self.quantity(keys[0]), self.quantity(keys[-1])
                return Message(N_("{cause}; the table runs from {low} to {high}"), cause=cause, low=low, high=high)
        return cause

    def remedy(self, cell: Cell, messages: Mapping[str, str]) -> str:
        """Advice to check the inputs that the cell comes from, nearest first."""
        seen: set[str] = {cell.name}
        inputs = []
        queue = [cell]
        for current in queue:
            if current.role == "input":
                inputs.append(current.name)
            # A step that does not apply is explained by its condition.
            skipped = current.when and self.values[current.when] is False
            cause = Ref(current.when) if skipped else current.expr
            if cause is None or len(inputs) >= 8:
                continue
            for name in names_in(cause):
                if name not in seen:
                    seen.add(name)
                    queue.append(self.cells[name])
        remedy = N_("Check {inputs}.") if inputs else N_("Check the formula.")
        return messages.get(remedy, remedy).replace("{inputs}", ", ".join(inputs[:8]))
