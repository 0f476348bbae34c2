"""`solve`, unrolled into a table of trials that a spreadsheet can follow with no iteration of its own.

The bracket is halved (by ratio, so that the scale does not matter), then closed by false position.
"""

from dataclasses import replace

from ...definition.steps.solve import Solve
from ...expression.systems import counterpart
from ...expression.tree import (
    ONE,
    ZERO,
    Binary,
    Branch,
    Cases,
    Compare,
    Expr,
    Number,
    Ref,
    Stripped,
    Tagged,
    call,
    choose,
)
from ...expression.units import PLAIN
from ...names import CellName
from ...phrase import N_, Phrase
from ..builder import Builder
from ..cells import Cell
from ..frame import Frame
from ..outline import TRIALS, Column, Grid, Row, Statement, Table
from ..tables.rows import TRIALS_TAB
from .root_search import CONVERGED, DIFFERENCE, RELATIVE_RESIDUAL, RESIDUAL, TRIALS_FOR, RootSearch, bound_sides

HALVINGS, REFINEMENTS = 30, 4
# The change across the bracket after this many halvings gives a scale where both sides vanish at the root.
_SLOPE_AT = 20
_LOWER_END, _UPPER_END = N_("Lower end"), N_("Upper end")
# The columns of a trial's bracket: the part, symbol and label of each, and whether it is a value of the unknown.
_ENDS = (
    ("low", "x_a", _LOWER_END, True),
    ("f_low", "f_a", N_("Difference at the lower end"), False),
    ("high", "x_b", _UPPER_END, True),
    ("f_high", "f_b", N_("Difference at the upper end"), False),
)
_METHOD = N_(
    "Each row narrows the bracket round the root: first by halving it, then by false position. "
    "The last row is the accepted value."
)
_NO_ROOT = N_("no value of `x` between {low} and {high} was found")
_SAME_SIGN = N_(
    "no value of `x` between {low} and {high} was found: the difference of the two sides has the same sign at both "
    "ends, {f_low} and {f_high}, so there may be no root between them, or an even number. "
    "Choose ends that hold one root"
)
_NOT_CONVERGED = N_(
    "no value of `x` between {low} and {high} was found: the trials end at {last}, where the two sides still differ "
    "by {f}. A change of sign at a jump or a pole is no root. Look at the formulas near that value, or move the ends"
)


def lower_solve(step: Solve, builder: Builder, frame: Frame) -> None:
    if not step.start:
        _BracketSearch(step, builder, frame).lower()
        return
    from .simultaneous import SimultaneousSearch  # Few sheets need it.

    SimultaneousSearch(step, builder, frame).lower()


class _BracketSearch(RootSearch):
    """The search for one root: its trials, its tests of convergence, and the blocks that present it."""

    def __init__(self, step: Solve, builder: Builder, frame: Frame) -> None:
        super().__init__(step, builder, frame)
        self.rows: list[tuple[str, dict[str, CellName]]] = []

    def find_root(self) -> Ref:
        step, builder, frame = self.step, self.builder, self.frame
        before = len(builder.cells)
        self.low, self.high = low, high = tuple(
            self.trial(id, label, builder.bind(end, frame))
            for id, label, end in zip(("a", "b"), (_LOWER_END, _UPPER_END), step.between, strict=True)
        )
        builder.make_room((len(builder.cells) - before) * (HALVINGS + REFINEMENTS) // 2, step.variable.where)
        last, slope = self.narrow(low, high)
        own = builder.say(step.failure, frame)
        ends = (("x", self.name), ("low", self.x(low).name), ("high", self.x(high).name))
        same_sign = Phrase(_SAME_SIGN, (*ends, ("f_low", self.f(low).name), ("f_high", self.f(high).name)))
        jump = Phrase(_NOT_CONVERGED, (*ends, ("last", self.x(last).name), ("f", self.f(last).name)))
        signs = Binary("*", call("sign", self.f(low)), call("sign", self.f(high)))
        bracketed = self.requirement(
            "bracketed", N_("The root lies between the ends"), Compare("<=", signs, ZERO), own or same_sign
        )
        residual = self.residual(
            last, call("min", call("abs", slope), call("abs", self.f(low)), call("abs", self.f(high)))
        )
        converged = self.requirement("converged", CONVERGED, Compare("<=", residual, Number(RESIDUAL)), own or jump)
        accepted = Cases((Branch(call("all", bracketed, converged), self.x(last)),))
        builder.define(step.variable, accepted, frame, failure=own or Phrase(_NO_ROOT, ends))
        self.add_grid(str(HALVINGS + REFINEMENTS), TRIALS_FOR, Phrase(_METHOD))
        return converged

    def x(self, trial: Frame) -> Ref:
        return Ref(trial.name(self.step.variable.key))

    def f(self, trial: Frame) -> Ref:
        return Ref(_trial_cell(trial, "f"))

    def open(self, id: str, label: str = "") -> Frame:
        made: dict[str, CellName] = {}
        self.rows.append((label or id, made))
        return self.frame.in_trial(self.name.in_working(id), made)

    def working(self, trial: Frame, column: str, expr: Expr, symbol: str, label: str, like_x: bool = False) -> Ref:
        unit = self.step.variable.unit if like_x else self.step.until[0].unit
        cell = Cell(
            _trial_cell(trial, column), "working", expr, unit=unit, symbol=symbol, label=label,
            row=trial.row_id, when=trial.when, where=self.step.variable.where,
        )  # fmt: skip
        return self.builder.add(cell, trial)

    def trial(self, id: str, label: str, x: Expr) -> Frame:
        return self.work(self.open(id, label), x)

    def work(self, trial: Frame, x: Expr) -> Frame:
        self.builder.define(self.step.variable, x, trial)
        self.builder.lower(self.step.in_trials, trial)
        self.working(trial, "f", Binary("-", *self.sides(trial)), "", DIFFERENCE)
        return trial

    def sides(self, frame: Frame) -> tuple[Expr, Expr]:
        return bound_sides(self.step, self.builder, frame)[0]

    def narrow(self, low: Frame, high: Frame) -> tuple[Frame, Expr]:
        """Add the trials that close the bracket. Returns the last, and the change across a narrow bracket."""
        ends: list[Expr] = [self.x(low), self.f(low), self.x(high), self.f(high)]
        positive = all(isinstance(end, Number) and end.si > 0 for end in self.step.between)
        for count in range(1, HALVINGS + REFINEMENTS + 1):
            trial = self.open(str(count))
            a, f_a, b, f_b = (
                self.working(trial, column, end, symbol, label, like_x)
                for end, (column, symbol, label, like_x) in zip(ends, _ENDS, strict=True)
            )
            if count == _SLOPE_AT:
                slope = Binary("-", f_b, f_a)
            self.work(trial, _middle(a, b, positive) if count <= HALVINGS else _false_position(a, f_a, b, f_b))
            x = self.x(trial)
            f = self.f(trial)
            same = Compare(">", Binary("*", call("sign", f), call("sign", f_a)), ZERO)
            ends = [choose(same, x, a), choose(same, f, f_a), choose(same, b, x), choose(same, f_b, f)]
        return trial, slope

    def residual(self, last: Frame, change: Expr) -> Ref:
        scale = call("max", *(call("abs", side) for side in self.sides(last)), Binary("*", Number(1e4), change))
        f = self.f(last)
        expr = choose(Compare("=", f, ZERO), ZERO, Binary("/", call("abs", f), scale))
        variable = replace(self.step.variable, digits=2, source="")
        return self.builder.define(
            variable, expr, self.frame, "residual", unit=PLAIN, symbol="ε", label=RELATIVE_RESIDUAL
        )

    def requirement(self, part: str, label: str, expr: Expr, failure: Phrase) -> Ref:
        return self.builder.define(
            self.step.variable, expr, self.frame, part,
            role=self.role_of_tests, type="truth", unit=PLAIN, symbol="", label=label, source="", failure=failure,
        )  # fmt: skip

    def add_grid(self, id: str, title: str, note: Phrase) -> None:
        widest = self.rows[-1][1]
        columns = tuple(self.builder.heading(name) for name in widest.values())
        rows = tuple(
            Row(text if text.isdigit() else "", tuple(made.get(c, "") for c in widest), "" if text.isdigit() else text)
            for text, made in self.rows
        )
        self.builder.grids.append(
            Grid(self.name.with_part(id), TRIALS_TAB, title, columns, rows, note, "", (("name", self.name),))
        )
        self.rows = []

    def statements(self) -> list[Statement]:
        step, frame = self.step, self.frame
        note = self.builder.say(step.note, frame) or Phrase(N_("Find `x` by trial, so that"), (("x", self.name),))
        relations = (Compare("=", *self.sides(frame)), *self.meanings())
        return [Statement(step.variable.label, relations, note, step.variable.source, frame.when)]

    def listed_trials(self) -> Table:
        """Round values either side of the root, in the unit on display: to one figure and then to two."""
        step = self.step
        frame = self.frame
        variable = self.step.variable
        system = self.builder.shown_in
        unit = counterpart(variable.unit, system) if system else variable.unit
        root: Expr = Ref(self.name) if unit.is_si else Stripped(Ref(self.name), unit)
        decade = Binary("^", Number(10.0), call("floor", call("log10", call("abs", root))))
        stride = self.builder.define(
            variable, choose(Compare("=", root, ZERO), ONE, decade), frame, "stride",
            unit=PLAIN, symbol="", label=N_("Step between round trial values"), source="",
        )  # fmt: skip
        ends = self.x(self.low), self.x(self.high)
        tried: list[Expr] = [Ref(self.name)]
        rows = []
        for count in range(1, 5):
            size: Expr = stride if count <= 2 else Binary("/", stride, Number(10.0))
            x: Expr = call("floor", root, size)
            x = Binary("+", x, size) if count % 2 == 0 else x
            x = x if unit.is_si else Tagged(x, unit)
            trial = self.open(f"round{count}", str(count))
            value = self.working(trial, "round", x, variable.symbol, N_("Round value near the root"), like_x=True)
            # Beyond the bracket the formulas may have no value, and its ends are not round.
            within = Compare(">=", value, call("min", *ends)), Compare("<=", value, call("max", *ends))
            fresh = call("all", *within, *(Compare("!=", value, other) for other in tried))
            guard = Cell(
                _trial_cell(trial, "new"), "working", fresh, type="truth", label=N_("Not yet tried"), when=frame.when
            )
            trial.when = self.builder.add(guard, trial).name
            self.work(trial, value)
            miss = self.builder.cells[self.f(trial).name]
            self.builder.cells[miss.name] = replace(miss, digits=2)
            tried.append(value)
            rows.append(Row("", (*(trial.name(v.key) for v in (variable, *step.show)), miss.name)))
        self.add_grid("round", N_("Round trial values for {name}"), Phrase())
        difference = self.builder.define(
            replace(variable, digits=2), Binary("-", *self.sides(frame)), frame, "f",
            unit=step.until[0].unit, symbol="", label=DIFFERENCE, source="",
        )  # fmt: skip
        names = (*(frame.name(v.key) for v in (variable, *step.show)), difference.name)
        columns: tuple[Column, ...] = tuple(self.builder.heading(name) for name in names)
        return Table(TRIALS, columns, (*rows, Row("", names, strong=True)), when=frame.when)


def _trial_cell(trial: Frame, part: str) -> CellName:
    assert trial.trial
    return trial.trial.cell(part=part)


def _middle(a: Ref, b: Ref, positive: bool) -> Expr:
    """The bracket's geometric mean. From zero, the search drops two decades at a time; across zero, it halves."""
    product, total = Binary("*", a, b), Binary("+", a, b)
    if positive:
        return call("sqrt", product)
    return Cases(
        (
            Branch(Compare(">", product, ZERO), Binary("*", call("sign", a), call("sqrt", product))),
            Branch(Compare("<", product, ZERO), Binary("/", total, Number(2.0))),
            Branch(None, Binary("/", total, Number(100.0))),
        )
    )


def _false_position(a: Ref, f_a: Ref, b: Ref, f_b: Ref) -> Expr:
    # With no root in the bracket the chord would lead outside it, where the formulas may have no value.
    opposite = Compare("<", Binary("*", call("sign", f_a), call("sign", f_b)), ZERO)
    chord = Binary("+", a, Binary("*", Binary("-", b, a), Binary("/", f_a, Binary("-", f_a, f_b))))
    return Cases((Branch(opposite, chord), Branch(Compare("=", f_b, ZERO), b), Branch(None, a)))
