"""Newton's method for several unknowns, unrolled into iterations that a spreadsheet can follow.

An iteration nudges each unknown to find the slopes, solves the linear equations for a step, tries that step at several
lengths, and moves to the best trial. Equations and unknowns are scaled by their own sizes, so units do not matter.
The linear equations are solved by least squares, which needs no exchange of rows and gives a step even where they are
singular.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial, reduce
from itertools import islice

from ...definition.steps.solve import Solve
from ...expression.functions import is_or_else, or_else, reads_table
from ...expression.tree import (
    BLANK,
    ONE,
    ZERO,
    Binary,
    Branch,
    Call,
    Cases,
    Compare,
    Expr,
    Negate,
    Number,
    Ref,
    call,
    choose,
)
from ...expression.units import PLAIN, Unit
from ...frozen import frozen
from ...names import CellName
from ...phrase import N_
from ..builder import Builder
from ..cells import Cell
from ..frame import Frame
from .root_search import DIFFERENCE, RELATIVE_RESIDUAL, START, bound_sides

ITERATIONS = 24
_FIRST_NUDGE, _NUDGE = 1e-3, 1e-7
_NIL = 1e-4  # an unknown's size is at least this share of its start
# The pivots are squares of the sines of the angles between the unknowns' effects.
_LEAST_PIVOT = 1e-14
# Besides the whole step, these multiples of a length that follows the last one taken.
_LENGTHS = (2.0, 0.5, 0.1, 0.005)
# A trial's score is its misfit over that before the step. Any below the best score count alike, so the whole step wins.
_BEST_SCORE, _NO_SCORE = 1e-3, 2.0
# The whole step scores no worse than this if it has a value: a leap is better than a crawl along a curved valley.
_LEAP_SCORE = 0.9
# Power laws are straight in logarithms, so the first iterations also try these multiples of the step in those.
_LOG_LENGTHS, _LOG_ITERATIONS = (1.0, 5.0), 10
_MOST_WATCHED = 200

GridRow = tuple[str, dict[str, CellName]]
_times, _over, _minus = partial(Binary, "*"), partial(Binary, "/"), partial(Binary, "-")


def _total(terms: Iterable[Expr]) -> Expr:
    return reduce(partial(Binary, "+"), terms)


def _length(parts: Iterable[Expr]) -> Expr:
    return call("sqrt", _total(Binary("^", part, Number(2.0)) for part in parts))


def _size(value: Expr) -> Expr:
    return call("abs", value)


def _ratio(top: Expr, bottom: Expr) -> Expr:
    return choose(Compare(">", bottom, ZERO), _over(top, bottom), ZERO)


@frozen
class TrialPoint:
    """The equations worked at one set of values."""

    frame: Frame
    values: list[Ref]
    differences: list[Ref]


@frozen
class Linearised:
    """What the slopes at a trial tell."""

    sizes: list[Ref]  # of the equations
    effects: list[Ref]  # of each unknown on them, as a share of their sizes
    pivots: list[Ref]
    scaled_step: list[Ref]
    residual: Ref


class NewtonTrials:
    """The iterations of one solve. `trials` and `iterations` have the id and the cells of each row of their grids."""

    def __init__(self, step: Solve, name: CellName, builder: Builder, frame: Frame) -> None:
        self.step, self.name, self.builder, self.frame = step, name, builder, frame
        self.unknowns = step.defines
        self.trials: list[GridRow] = []
        self.iterations: list[GridRow] = []

    def iterate(self) -> list[tuple[TrialPoint, Linearised]]:
        before = len(self.builder.cells)
        trial = self.trial(START, [self.builder.bind(start, self.frame) for start in self.step.start])
        trials = (ITERATIONS + 1) * (len(self.unknowns) + 1) + ITERATIONS * (len(_LENGTHS) + 2)
        self.builder.make_room((len(self.builder.cells) - before) * trials, self.step.variable.where)
        typical = [
            choose(Compare("=", start, ZERO), Number(unknown.unit.factor), _size(start))
            for unknown, start in zip(self.unknowns, trial.values, strict=True)
        ]
        nudges: list[Expr] = [_times(Number(_FIRST_NUDGE), size) for size in typical]
        reach: Expr = ONE
        history = []
        for count in range(ITERATIONS + 1):
            self.iterations.append((str(count), {}))
            held = [self.working(f"nudge{j}", f"δ_{j}", N_("Nudge"), each) for j, each in enumerate(nudges, 1)]
            nudged = [self.nudged(f"{count}d{j + 1}", trial, j, nudge) for j, nudge in enumerate(held)]
            linear = self.linearised(trial, held, nudged, typical)
            history.append((trial, linear))
            if count < ITERATIONS:
                values, reach = self.search(count, trial, linear, reach)
                trial = self.trial(str(count + 1), values)
                nudges = list(map(_next_nudge, held, nudged, linear.effects, trial.values))
        return history

    def working(self, part: str, symbol: str, label: str, expr: Expr) -> Ref:
        """A cell in the row of the current iteration."""
        id, made = self.iterations[-1]
        made[part] = self.name.in_working(id).cell(part=part)
        return self.builder.add(self.cell(made[part], expr, symbol, label))

    def cell(self, name: CellName, expr: Expr, symbol: str, label: str, unit: Unit = PLAIN) -> Cell:
        return Cell(
            name, "working", expr, unit=unit, symbol=symbol, label=label,
            row=self.frame.row_id, when=self.frame.when, where=self.step.variable.where,
        )  # fmt: skip

    def trial(self, id: str, values: Sequence[Expr]) -> TrialPoint:
        """Only the start must have a value. In any other trial, a formula with none leaves a blank."""
        builder, place = self.builder, self.name.in_working(id)
        made: dict[str, CellName] = {}
        self.trials.append((id, made))
        frame = self.frame.in_trial(place, made)
        tried = [builder.define(unknown, value, frame) for unknown, value in zip(self.unknowns, values, strict=True)]
        before = len(builder.cells)
        builder.lower(self.step.in_trials, frame)
        steps = list(islice(reversed(builder.cells.values()), len(builder.cells) - before))
        # A sum passes over a blank, and so would hide a row with no value.
        watched = [call("given", Ref(cell.name)) for cell in steps if _is_sure_term(cell, frame)][:_MOST_WATCHED]
        differences = []
        for at, (equation, sides) in enumerate(
            zip(self.step.until, bound_sides(self.step, builder, frame), strict=True), 1
        ):
            expr: Expr = _minus(*sides)
            if watched and at == 1:
                expr = Cases((Branch(call("all", *watched), expr),))
            cell = self.cell(place.cell(part=f"f{at}"), expr, f"f_{at}", DIFFERENCE, equation.unit)
            differences.append(builder.add(cell, frame))
            steps.append(cell)
        if id != START:
            builder.cells.update((cell.name, _blank_on_failure(cell)) for cell in steps)
        return TrialPoint(frame, tried, differences)

    def nudged(self, id: str, trial: TrialPoint, which: int, nudge: Ref) -> TrialPoint:
        return self.trial(id, [Binary("+", x, nudge) if j == which else x for j, x in enumerate(trial.values)])

    def linearised(
        self, trial: TrialPoint, nudges: list[Ref], nudged: list[TrialPoint], typical: list[Cases]
    ) -> Linearised:
        slopes, sizes = [], []
        scales = [
            self.working(f"scale{j}", f"X_{j}", N_("Magnitude"), call("max", _size(x), _times(Number(_NIL), start)))
            for j, (x, start) in enumerate(zip(trial.values, typical, strict=True), 1)
        ]
        for i, (f, sides) in enumerate(
            zip(trial.differences, bound_sides(self.step, self.builder, trial.frame), strict=True), 1
        ):
            changes = [_over(_minus(other.differences[i - 1], f), h) for other, h in zip(nudged, nudges, strict=True)]
            row = [
                self.working(f"slope{i}_{j}", f"J_{i}{j}", N_("Derivative"), or_else(change, ZERO))
                for j, change in enumerate(changes, 1)
            ]
            # The slopes give a size to an equation whose sides both vanish at the root.
            terms = map(_size, (*sides, *map(_times, row, scales)))
            sizes.append(self.working(f"size{i}", f"F_{i}", N_("Magnitude"), call("max", *terms, Number(1e-100))))
            slopes.append(row)
        effects, columns = [], []
        for j, column in enumerate(zip(*slopes, strict=True), 1):
            shares = list(map(_over, column, sizes))
            effects.append(self.working(f"effect{j}", f"c_{j}", N_("Effect"), _length(shares)))
            columns.append(
                [
                    self.working(f"scaled{i}_{j}", f"a_{i}{j}", N_("Scaled derivative"), _ratio(share, effects[-1]))
                    for i, share in enumerate(shares, 1)
                ]
            )
        misses = [
            self.working(f"miss{i}", f"r_{i}", RELATIVE_RESIDUAL, Negate(_over(f, size)))
            for i, (f, size) in enumerate(zip(trial.differences, sizes, strict=True), 1)
        ]
        residual = self.working("residual", "ε", RELATIVE_RESIDUAL, _length(misses))
        return Linearised(sizes, effects, *self.least_squares(columns, misses), residual)

    def least_squares(self, columns: list[list[Ref]], target: list[Ref]) -> tuple[list[Ref], list[Ref]]:
        """The pivots and the solution of the normal equations, by elimination."""
        count, label = len(columns), N_("Elimination")
        upper: dict[tuple[int, int], Ref] = {}
        for j, column in enumerate(columns):
            for k, other in enumerate([*columns, target][j:], j):
                above = (_over(_times(upper[m, j], upper[m, k]), upper[m, m]) for m in range(j))
                entry: Expr = reduce(_minus, above, _total(map(_times, column, other)))
                if k == j:
                    entry = call("max", entry, Number(_LEAST_PIVOT))
                upper[j, k] = self.working(f"upper{j + 1}_{k + 1}", f"u_{j + 1}{k + 1}", label, entry)
        solution: dict[int, Ref] = {}
        for j in reversed(range(count)):
            rest: Expr = upper[j, count]
            for k, known in solution.items():
                rest = _minus(rest, _times(upper[j, k], known))
            solution[j] = self.working(f"solution{j + 1}", f"z_{j + 1}", label, _over(rest, upper[j, j]))
        return [upper[j, j] for j in range(count)], [solution[j] for j in range(count)]

    def search(self, count: int, trial: TrialPoint, linear: Linearised, reach: Expr) -> tuple[list[Expr], Expr]:
        """Try the step at several lengths. Returns the best values, and the length to try around next time."""
        steps = [
            self.working(f"step{j}", f"Δ_{j}", N_("Newton step"), _ratio(scaled, effect))
            for j, (scaled, effect) in enumerate(zip(linear.scaled_step, linear.effects, strict=True), 1)
        ]
        reach = self.working("reach", "t", N_("Length of step"), reach)
        shorter = [_times(Number(share), reach) for share in _LENGTHS]
        whole: list[Expr] = [Binary("+", x, step) for x, step in zip(trial.values, steps, strict=True)]
        points = [whole, list(map(_short_of_zero, trial.values, whole))]
        points += [
            [Binary("+", x, _times(length, step)) for x, step in zip(trial.values, steps, strict=True)]
            for length in shorter
        ]
        lengths: list[Expr] = [ONE, ONE, *shorter]
        if count < _LOG_ITERATIONS:
            points += [list(map(partial(_in_logarithms, length), trial.values, steps)) for length in _LOG_LENGTHS]
            lengths += [ONE for _ in _LOG_LENGTHS]
        tried = [self.trial(f"{count}s{k}", point) for k, point in enumerate(points, 1)]
        # The two whole steps are preferred in turn, since the root may lie either side of zero.
        leaps = {2 - count % 2: _LEAP_SCORE, 1 + count % 2: _LEAP_SCORE + 0.001}
        scores = []
        for k, each in enumerate(tried, 1):
            share = _over(_length(map(_over, each.differences, linear.sizes)), linear.residual)
            worst = leaps.get(k, _NO_SCORE)
            score = or_else(call("max", Number(_BEST_SCORE), call("min", Number(worst), share)), Number(_NO_SCORE))
            scores.append(self.working(f"score{k}", f"m_{k}", N_("Misfit left"), score))
        best = self.working("best", "m", N_("Misfit left"), call("min", *scores))

        def of_best(options: Iterable[Expr], otherwise: Expr) -> Expr:
            wins = (Branch(Compare("<=", score, best), option) for score, option in zip(scores, options, strict=True))
            return Cases((Branch(Compare(">=", best, ONE), otherwise), *wins))

        taken = self.working("taken", "λ", N_("Length of step"), of_best(lengths, ZERO))
        # After a short step it lengthens again; after none, it goes on below the shortest that was tried.
        longer = call("max", taken, call("min", call("sqrt", taken), _times(Number(30.0), taken)))
        reach = choose(Compare(">", taken, ZERO), longer, _over(reach, Number(2000.0)))
        return [of_best((each.values[j] for each in tried), x) for j, x in enumerate(trial.values)], reach


def _is_sure_term(cell: Cell, frame: Frame) -> bool:
    """Whether it is a number in a table's row that is blank only if its formula fails."""
    if cell.type != "number" or cell.when != frame.when or cell.name.in_table is None:
        return False
    return isinstance(cell.expr, Binary | Call) and not reads_table(cell.expr)


def _blank_on_failure(cell: Cell) -> Cell:
    if cell.expr is None or isinstance(cell.expr, Ref | Number) or is_or_else(cell.expr):
        return cell
    return replace(cell, expr=or_else(cell.expr, call("false") if cell.type == "truth" else BLANK))


def _short_of_zero(old: Expr, new: Expr) -> Expr:
    """Roots and logarithms end at zero, so one trial stops each unknown before it changes sign."""
    crosses = Compare("<", _times(call("sign", old), call("sign", new)), ZERO)
    return choose(crosses, _over(old, Number(10.0)), new)


def _in_logarithms(length: float, value: Expr, step: Expr) -> Expr:
    """The step taken in the value's logarithm, changing it at most about a thousandfold."""
    power = call("max", Number(-7.0), call("min", Number(7.0), _over(_times(Number(length), step), value)))
    return choose(Compare("=", value, ZERO), ZERO, _times(value, call("exp", power)))


def _next_nudge(nudge: Ref, nudged: TrialPoint, effect: Ref, value: Ref) -> Expr:
    """Just enough to show in the equations. One that left their domain turns back; one that did not show grows."""
    grown = _times(Number(1000.0), _size(nudge))
    enough = choose(Compare(">", effect, ZERO), call("min", _over(Number(_NUDGE), effect), grown), grown)
    size = call("max", enough, _times(Number(_NUDGE), _size(value)))
    has_value = call("all", *(call("given", f) for f in nudged.differences))
    return choose(has_value, _times(call("sign", nudge), size), _over(nudge, Number(-10.0)))
