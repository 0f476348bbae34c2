"""`solve` for several unknowns: the tests of the root that Newton's method finds, and how the search is shown."""

from dataclasses import replace
from functools import partial

from ...expression.tree import (
    BLANK,
    ONE,
    Binary,
    Branch,
    Cases,
    Compare,
    Number,
    Ref,
    call,
    choose,
)
from ...expression.units import PLAIN
from ...names import CellName
from ...phrase import N_, Phrase
from ..outline import Grid, Row, Statement, Table
from ..tables.rows import TRIALS_TAB
from .newton_trials import ITERATIONS, GridRow, Linearised, NewtonTrials, TrialPoint
from .root_search import CONVERGED, RELATIVE_RESIDUAL, RESIDUAL, TRIALS_FOR, RootSearch, bound_sides

_LAST_STEP = 1e-6  # the most that one more iteration may change, as a share of an equation's size
_SINGULAR = 1e-11  # a pivot below this means that two unknowns have the same effect
_SHOWN = (0, 1, 2, 3, 5, 8, 12, 18)
_ITERATIONS_FOR = N_("Iterations for {name}")
_METHOD = N_(
    "Newton's method. Each row finds the slopes of the equations, solves for a step, and takes the length of it that "
    "fits best. The last row has the accepted values."
)
_TRIALS = N_(
    "Each iteration tries its own values, then a nudge of each unknown (d), then its step at several lengths (s). "
    "A dash is a trial with no value."
)
_IS_SINGULAR = N_(
    "no single solution was found: near `x` = {last} the equations are singular. One repeats or contradicts the "
    "others, or an unknown has no effect there. Look at the equations, or try another start"
)
_NOT_CONVERGED = N_(
    "the iterations have not converged: they end at `x` = {last}, with a relative residual of {residual}. "
    "The equations may have no solution; if they have one, start nearer to it"
)


class SimultaneousSearch(RootSearch):
    """The search for several unknowns together, from their starts."""

    def find_root(self) -> Ref:
        newton = NewtonTrials(self.step, self.name, self.builder, self.frame)
        self.history = newton.iterate()
        last, linear = self.history[-1]
        self.add_grid("iterations", newton.iterations, _ITERATIONS_FOR, _METHOD)
        self.add_grid("trials", newton.trials, TRIALS_FOR, _TRIALS)
        tests = self.tests(last, linear)
        for unknown, value in zip(self.step.defines, last.values, strict=True):
            self.builder.define(unknown, Cases((Branch(call("all", *tests), value),)), self.frame)
        return tests[-1]

    def tests(self, last: TrialPoint, linear: Linearised) -> list[Ref]:
        """That the equations fix the unknowns, and that they hold."""
        builder, frame = self.builder, self.frame
        variable = replace(self.step.variable, digits=2, source="", unit=PLAIN, symbol="")
        to_come = (Binary("*", call("abs", step), Number(RESIDUAL / _LAST_STEP)) for step in linear.scaled_step)
        worst = call("max", linear.residual, *to_come)
        residual = builder.define(variable, worst, frame, "residual", symbol="ε", label=RELATIVE_RESIDUAL)
        names = (("x", self.name), ("last", last.values[0].name))
        own = builder.say(self.step.failure, frame)
        test = partial(builder.define, variable, role=self.role_of_tests, type="truth")
        return [
            test(
                Compare(">=", call("min", *linear.pivots, ONE), Number(_SINGULAR)), frame, "independent",
                label=N_("The equations are independent"), failure=own or Phrase(_IS_SINGULAR, names),
            ),
            test(
                Compare("<=", residual, Number(RESIDUAL)), frame, "converged", label=CONVERGED,
                failure=own or Phrase(_NOT_CONVERGED, (*names, ("residual", residual.name))),
            ),
        ]  # fmt: skip

    def add_grid(self, part: str, lines: list[GridRow], title: str, note: str) -> None:
        first = lines[0][1]
        columns = tuple(map(self.builder.heading, first.values()))
        rows = tuple(Row(id, tuple(made.get(column, "") for column in first)) for id, made in lines)
        caption = (("name", ", ".join(self.names)),)
        grid = Grid(self.name.with_part(part), TRIALS_TAB, title, columns, rows, Phrase(note), "", caption)
        self.builder.grids.append(grid)

    def statements(self) -> list[Statement]:
        """The equations in symbols, the last with the formulas that can be set out before the root is known."""
        step, frame = self.step, self.frame
        label = N_("Simultaneous equation")
        equations = (Compare("=", *sides) for sides in bound_sides(step, self.builder, frame))
        blocks = [Statement(label, (equation,), when=frame.when) for equation in equations]
        note = self.builder.say(step.note, frame) or Phrase(N_("These equations are solved together, by iteration."))
        blocks[0] = replace(blocks[0], label=step.label or label, note=note, source=step.variable.source)
        blocks[-1] = replace(blocks[-1], relations=(*blocks[-1].relations, *self.meanings()))
        return blocks

    def listed_trials(self) -> Table:
        """Some of the iterations, for as long as they still change the printed values."""
        builder, frame = self.builder, self.frame
        shown = (*self.step.defines, *self.step.show)
        lines: list[GridRow] = []
        for count in _SHOWN:
            trial, linear = self.history[count]
            place = self.name.in_working(f"shown{count}")
            is_early = Compare(">", linear.residual, Number(_LAST_STEP))
            made: dict[str, CellName] = {}
            for at, name in enumerate((*(trial.frame.name(each.key) for each in shown), linear.residual.name)):
                made[str(at)] = place.cell(part=f"shown{at}")
                cell = replace(builder.cells[name], name=made[str(at)], expr=choose(is_early, Ref(name), BLANK))
                builder.add(replace(cell, digits=2) if name == linear.residual.name else cell)
            lines.append((str(count), made))
        self.add_grid("shown", lines, _ITERATIONS_FOR, "")
        names = (*(frame.name(each.key) for each in shown), self.name.with_part("residual"))
        rows = (*(Row(id, tuple(made.values())) for id, made in lines), Row(str(ITERATIONS), names, strong=True))
        return Table(N_("Convergence"), tuple(map(builder.heading, names)), rows, N_("Iteration"), when=frame.when)
