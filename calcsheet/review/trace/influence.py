"""How strongly each input moves a result."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from ...calculation.cells import Cell
from ...calculation.graph import evaluate, reads
from ...expression.evaluate import Failure, Value
from ...expression.tree import LinearSystem, Number, Unknown
from ...frozen import frozen
from ...presentation.style import Style
from ..upstream import upstream

_NUDGE = 1e-4
# Where a nudge moves nothing, as with a pipe size, these are tried in turn, both ways.
_STRIDES = (0.01, 0.05, 0.1, 0.25, 0.5)
# Beyond this many cells to evaluate, a table's column is moved as a whole and no strides are tried.
_BUDGET = 400_000


@frozen
class Influence:
    """How one input moves a result.

    `elasticity` is the result's change in per cent for 1 % of the input, both in their display units.

    Where that says nothing (a choice, a zero, a result that moves in steps), `tried` is another value of the input
    and `gives` is the result with it. `change` is then the result's relative change, if it has one.
    """

    name: str
    label: str
    elasticity: float | None = None
    tried: str = ""
    gives: str = ""
    change: float | None = None


def influences(style: Style, name: str) -> tuple[Influence, ...]:
    """The influence of each input on a result.

    Strongest first; then those that move it only in a step, a choice or from zero; then those that do not.
    """
    cells = upstream(style.calculation.cells, [name])
    inputs = [
        cell
        for cell in cells.values()
        if cell.role == "input"
        and cell.name != name
        and cell.constant is not None
        and not (cell.domain and cell.domain.fixed)
        and (cell.type == "number" or _choices(cell))
    ]
    large = len(inputs) * len(cells) > _BUDGET
    groups: dict[str, list[Cell]] = {}
    for cell in inputs:
        groups.setdefault(cell.name.column if large and cell.row and not _choices(cell) else cell.name, []).append(cell)
    ranked = [_Trial(style, cells, name, group).rank(key, not large) for key, group in groups.items()]
    return tuple(influence for _, influence in sorted(ranked, key=lambda pair: pair[0]))


def _choices(cell: Cell) -> tuple[str | float, ...]:
    """All the values that an input may have, if they are listed."""
    if cell.domain is None:
        return cell.words
    return cell.domain.choices or tuple(quantity.si for quantity in cell.domain.quantities) or cell.words


class _Trial:
    """The result, worked out again with some inputs moved."""

    def __init__(self, style: Style, cells: Mapping[str, Cell], name: str, inputs: list[Cell]) -> None:
        self.style = style
        self.cells = cells
        self.name = name
        self.inputs = inputs
        values = style.calculation.values
        self.base = self._displayed(name, values[name])
        moved: set[str] = {cell.name for cell in inputs}
        systems: dict[LinearSystem, bool] = {}
        for each, cell in cells.items():
            system = cell.expr.system if isinstance(cell.expr, Unknown) and not cell.when else None
            follows = systems[system] if system in systems else not moved.isdisjoint(reads(cell))
            if system:
                systems[system] = follows
            if follows:
                moved.add(each)
        self.unmoved = {each: values[each] for each in cells if each not in moved}

    def rank(self, key: str, strides: bool) -> tuple[tuple[int, float], Influence]:
        """The influence of these inputs, after a key to sort it by."""
        first = self.inputs[0]
        plain = Influence(key, self.style.tr(first.label))
        if choices := _choices(first):
            others = ({str(first.name): choice} for choice in choices if choice != first.constant)
            found = filter(None, (self._tried(plain, inputs) for inputs in others))
            return min(
                (((2, -abs(f.change or math.inf)), f) for f in found), key=lambda p: p[0], default=((3, 0), plain)
            )
        if not any(self._displayed(cell.name, cell.constant) for cell in self.inputs):
            trial = next(filter(None, (self._tried(plain, inputs) for inputs in self._from_zero())), None)
            return ((2, -abs(trial.change or math.inf)), trial) if trial else ((3, 0), plain)
        plain = replace(plain, elasticity=self._elasticity())
        if plain.elasticity:
            return (0, -float(f"{abs(plain.elasticity):.5g}")), plain
        for stride in _STRIDES if strides else ():
            for share in (stride, -stride):
                if trial := self._tried(plain, self._scaled(share)):
                    return (1, stride), trial
        return (3, 0), plain

    def _displayed(self, name: str, value: Value) -> Value:
        return self.style.unit(self.cells[name].unit).from_si(value) if isinstance(value, float) else value

    def _scaled(self, share: float) -> dict[str, Value]:
        scaled: dict[str, Value] = {}
        for cell in self.inputs:
            unit = self.style.unit(cell.unit)
            assert isinstance(cell.constant, float)
            scaled[cell.name] = unit.to_si(unit.from_si(cell.constant) * (1 + share))
        return scaled

    def _from_zero(self) -> Iterator[dict[str, Value]]:
        for size in (1.0, 0.1, 0.01, 0.001, -1.0):
            yield {cell.name: self.style.unit(cell.unit).to_si(size) for cell in self.inputs}

    def _result(self, inputs: Mapping[str, Value]) -> Value:
        return evaluate(self.cells, self.unmoved | dict(inputs))[self.name]

    def _elasticity(self) -> float | None:
        if not isinstance(self.base, float) or not self.base:
            return None
        slopes = []
        for share in (_NUDGE, -_NUDGE):
            moved = self._displayed(self.name, self._result(self._scaled(share)))
            if isinstance(moved, float):
                slopes.append((moved / self.base - 1) / share)
        if not slopes:
            return None
        # At the very edge of a branch, the side that jumps says nothing of the slope.
        smooth = abs(slopes[0] - slopes[-1]) <= 10 * (1 + min(map(abs, slopes)))
        slope = sum(slopes) / len(slopes) if smooth else min(slopes, key=math.fabs)
        return round(slope, 6) + 0.0

    def _tried(self, plain: Influence, inputs: Mapping[str, Value]) -> Influence | None:
        """What these inputs give, if they are allowed and it is something else."""
        calculation = self.style.calculation
        first = self.inputs[0]
        value = inputs[first.name]
        tests = first.domain.conditions(Number(value)) if first.domain and isinstance(value, float) else ()
        if not all(map(calculation.evaluate, tests)):
            return None
        result = self._result(inputs)
        shown = self._displayed(self.name, result)
        change = None
        if isinstance(shown, float) and isinstance(self.base, float) and self.base:
            change = shown / self.base - 1
        if isinstance(result, Failure) or shown == self.base or (change is not None and abs(change) < 1e-9):
            return None
        style = replace(self.style, calculation=replace(calculation, values={**inputs, self.name: result}))
        return replace(plain, tried=style.quantity(first.name), gives=style.quantity(self.name), change=change)
