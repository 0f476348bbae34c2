"""Goal seek, lowered to a `solve` whose ends are found by trying the plain sheet across the input's range."""

from dataclasses import replace

from ...definition.goal import GoalStep
from ...definition.sheet import Step, TableInput
from ...definition.steps.solve import Balance, Solve
from ...errors import InputError, Message, TooLargeError, nearest, quoted
from ...expression.evaluate import Evaluator, UndefinedError
from ...expression.tree import Number, Ref, names_in
from ...expression.units import Unit, parse_unit
from ...frozen import frozen
from ...names import CellName
from ...phrase import N_, Phrase
from ..builder import Builder
from ..cells import Cell
from ..frame import Frame
from ..given import lower_given
from ..goal_scan import Root, Scan, scan, trial_values
from ..graph import evaluate, in_order, reads
from ..outline import Statement
from ..refusal import as_quantity, refusal
from ..tables.rows import TRIALS_TAB
from .solve import HALVINGS, REFINEMENTS, lower_solve

_MOST_LISTED = 6
_TRIALS = HALVINGS + REFINEMENTS
_NOTE = N_("The input `x` is found by trial, so that")


def lower_goal(step: GoalStep, builder: Builder, frame: Frame) -> None:
    plain = _PlainSheet(step, builder, frame)
    text = N_("'{sheet}' is too large to unroll: each of {trials} trials would repeat {cells} cells")
    cause = Message(text, sheet=frame.sheet.id, trials=_TRIALS, cells=plain.size)
    too_large = TooLargeError(cause, N_("Try some values of the input in a batch."), name="find", where=step.where)
    try:
        builder.make_room(plain.size * _TRIALS, step.where)
    except TooLargeError:
        raise too_large from None
    root = plain.only_root()
    given = builder.cells.pop(step.variable.key)
    variable = replace(step.variable, unit=plain.unit, where=given.where)
    ends = tuple(Number(float(f"{plain.unit.from_si(end):.14g}"), plain.unit) for end in (root.low, root.high))
    side = step.side
    in_trials = (SoughtCell(variable.key), *step.in_trials) if variable.key.table else step.in_trials
    show = (side,) if side.key.local and side.key != variable.key else ()
    until = Balance(*step.sides, _difference_unit(side.unit))
    solve = Solve(variable, step.steps, in_trials, (until,), show, Phrase(_NOTE, (("x", variable.key),)), between=ends)
    first = len(frame.blocks)
    try:
        lower_solve(solve, builder, frame)
    except TooLargeError:
        raise too_large from None
    # The sheet's formulas follow in full, so the statement need not list them.
    statement = frame.blocks[first]
    assert isinstance(statement, Statement)
    frame.blocks[first] = replace(statement, relations=statement.relations[:1])


@frozen
class SoughtCell(Step):
    """In a trial, gives the table that holds the input a column with the trial value in that row."""

    key: CellName


def lower_sought_cell(step: SoughtCell, builder: Builder, frame: Frame) -> None:
    table, column = step.key.table, step.key.own
    assert table is not None
    base, tried = builder.rows_of(table, frame), builder.cells[frame.name(step.key)]
    spec = frame.sheet.inputs[table]
    assert isinstance(spec, TableInput)
    rows = base.again(frame.claim(table), frozenset({"id", "row", *spec.columns}) - {column}, TRIALS_TAB)
    builder.tables[rows.name] = rows
    names = tuple(rows.name.in_row(id).cell(column) for id in rows.ids)
    for name, given in zip(names, base.column(column), strict=True):
        expr = Ref(tried.name if given == step.key else given)
        builder.add(replace(tried, name=name, expr=expr, row=name.row))
    rows.add_column(column, base.headings()[column], names)


def _difference_unit(unit: Unit) -> Unit:
    return parse_unit("K") if unit.offset else unit


class _PlainSheet:
    """The sheet as it is without the goal, to be worked at any value of the input."""

    def __init__(self, step: GoalStep, outer: Builder, frame: Frame) -> None:
        self.step, self.key = step, step.variable.key
        builder = outer.afresh()
        frame = Frame(frame.sheet, frame.given, builder.tables, [])
        lower_given(builder, frame)
        if self.key not in builder.cells:
            remedy = nearest(self.key, (name for name, cell in builder.cells.items() if cell.role == "input"))
            raise InputError(
                Message(N_("there is no input {name}"), name=quoted(self.key)), remedy, name="find", where=step.where
            )
        builder.lower(step.steps, frame)
        if builder.extended:
            cause = Message(
                N_("'{sheet}' is too large to unroll: each trial would need a whole network of its own"),
                sheet=frame.sheet.id,
            )
            raise InputError(cause, N_("Try some values of the input in a batch."), name="find", where=step.where)
        self.cells = in_order(builder.cells)
        self.sides = [builder.bind(side, frame) for side in step.sides]
        self.unit = self.cells[self.key].unit
        self.values = evaluate(self.cells)
        self.moved = self._moved()
        self.size = len(self.moved)

    def _moved(self) -> dict[str, Cell]:
        """The cells that lie between the input and the equation."""
        needed = {name for side in self.sides for name in names_in(side)}
        if missing := sorted(needed - self.cells.keys()):
            raise InputError(
                Message(N_("there is no {name}"), name=quoted(missing[0])),
                N_("Check the row's id."),
                where=self.step.where,
            )
        for name, cell in reversed(self.cells.items()):
            if name in needed:
                needed.update(reads(cell))
        if self.key not in needed:
            cause = Message(N_("the equation does not depend on {name}"), name=self.key)
            raise InputError(cause, N_("Find another input."), name="until", where=self.step.where)
        moved: dict[str, Cell] = {self.key: self.cells[self.key]}
        for name, cell in self.cells.items():
            if name in needed and any(other in moved for other in reads(cell)):
                moved[name] = cell
        return moved

    def at(self, x: float) -> tuple[float, float] | None:
        evaluator = Evaluator(evaluate(self.moved, {self.key: x}, self.values))
        try:
            return evaluator.number(self.sides[0]), evaluator.number(self.sides[1])
        except UndefinedError:
            return None

    def only_root(self) -> Root:
        step, start = self.step, self.values[self.key]
        between = (step.between[0].si, step.between[1].si) if step.between else None
        values = trial_values(start if type(start) is float else self.unit.to_si(1), self.unit, step.domain, between)
        found = scan(self.at, values, self.unit)
        roots = found.roots
        # A solution for which the method does not apply is none; but if it is the only one, the sheet says why.
        if len(roots) > 1:
            valid = [r for r in roots if not refusal(self.cells, evaluate(self.cells, {self.key: r.x}))]
            roots = tuple(valid) or roots[:1]
        if len(roots) == 1 and not found.levels:
            return roots[0]
        raise InputError(*self._why_not(found, roots), name="until", where=step.where)

    def _why_not(self, found: Scan, roots: tuple[Root, ...]) -> tuple[str, str]:
        def say(text: str, **fills: str) -> str:
            return Message(text, name=self.key, result=self.step.side.key or Message(N_("the left side")), **fills)

        def x(value: float) -> str:
            return as_quantity(value, self.unit)

        def y(value: float) -> str:
            return as_quantity(value, self.step.side.unit)

        if not found.points:
            cause = say(N_("no solution: {result} has no value for any {name} that was tried"))
            if first := refusal(self.cells, self.values):
                cause = say(N_("{cause}. With the given one, {reason}"), cause=cause, reason=first.cause)
            return cause, N_("Check the other inputs.")
        lefts = [point.left for point in found.points]
        if found.levels and len(found.levels) == 1 and all(not point.miss for point in found.points):
            cause = say(N_("{result} does not change with {name}, so every value is a solution"))
            return cause, N_("Find another input.")
        if found.levels:
            low, high = found.levels[0]
            text = N_("{result} moves in steps, and meets the target for every {name} from {low} to {high}")
            remedy = N_("Choose one of those, or aim at a result that moves smoothly.")
            return say(text, low=x(low), high=x(high)), remedy
        if roots:
            listed = ", ".join(x(root.x) for root in roots[:_MOST_LISTED]) + (", …" if roots[_MOST_LISTED:] else "")
            cause = say(N_("there are several solutions: {name} = {values}"), values=listed)
            return cause, N_("Choose one with --between LOW HIGH.")
        if found.jumps:
            before, after = found.jumps[0]
            text = N_("at {name} = {value} it jumps from {before} to {after}")
            jump = say(text, value=x(after.x), before=y(before.left), after=y(after.left))
            cause = say(N_("no solution: {result} moves in steps, and {jump}, over the target"), jump=jump)
            return cause, N_("Take a value on the safe side.")
        if len({point.miss > 0 for point in found.points}) > 1:
            cause = say(N_("no solution: {result} passes the target only where it has no value"))
            return cause, N_("Change the target.")
        span = say(N_("for {name} from {low} to {high}"), low=x(found.points[0].x), high=x(found.points[-1].x))
        text = N_("no solution: {span}, {result} stays between {least} and {most}")
        cause = say(text, span=span, least=y(min(lefts)), most=y(max(lefts)))
        if self.step.between:
            return cause, N_("Change the target or another input, or widen the ends.")
        return cause, N_("Change the target or another input.")
