"""Hardy Cross's correction of loop flows."""

from dataclasses import dataclass, replace

from calcsheet.extend import (
    N_,
    Equation,
    Expr,
    Heading,
    Number,
    Phrase,
    Ref,
    Row,
    Statement,
    Table,
    formula,
    parse_unit,
)

from ..elements import NetworkLink
from ..formulas import column_of, largest, signed, total
from ..laws import PutCell
from ..size import HAND_LOOPS
from ..topology import Loop
from .iteration import WORKED_IN_FULL, BalancingMethod, IterationGrid, Residuals, level_terms

_COLUMNS = ("Q", "Re", "lambda", "h", "ratio", "correction", "neighbours", "corrected")
# Stands in for the sum of h/Q round a loop in which nothing flows.
_STILL = Number(1e-15, parse_unit("s/m^2"))
_PUMPS = N_("A pump counts as a negative loss, and the slope of its curve stands in for its loss per unit of flow.")


@dataclass(frozen=True, slots=True)
class _LoopRows:
    """A loop's rows in one iteration."""

    loop: Loop
    span: tuple[int, int]
    legs: list[tuple[NetworkLink, int, Ref, PutCell]]  # with the flow round the loop, and the row
    losses: list[Ref]
    closure: Ref
    correction: Ref


class AllAtOnce(BalancingMethod):
    """Every loop's correction comes from the same flows. This is the textbook's table, but it may diverge."""

    most = 40
    note = N_(
        "Flows and losses are positive in the direction of the loop. Each loop gets the correction that would close it "
        "if it stood alone; a pipe that two loops share gets both corrections."
    )

    def introduce(self) -> None:
        self.loops_of: dict[NetworkLink, list[tuple[Loop, int]]] = {link: [] for link in self.flows}
        for loop in self.topology.loops:
            for link, sign in loop.legs:
                self.loops_of[link].append((loop, sign))
        rule = formula("dQ = -h/(n*r)", dQ=Ref("ΔQ"), h=Ref("Σh"), n=self.law.exponent, r=Ref("Σ(h/Q)"))
        self.draft.blocks += [
            Heading(Phrase(N_("Balancing the loops by the Hardy Cross method"))),
            Statement(
                N_("Correction to a loop's flows"), (rule,), Phrase(self.note), self.analysis.sources.get("loops", "")
            ),
        ]

    def iterate(self, count: int) -> Residuals:
        grid = IterationGrid(self.draft, self.analysis.working(f"iteration{count}"), _COLUMNS)
        loops = self.sweep(grid)
        grid.close(N_("Iteration {count}"), count, Phrase(self.note if count == 1 else ""))
        if count <= WORKED_IN_FULL and self.analysis.is_small and len(loops) <= HAND_LOOPS:
            for worked in loops:
                self.show(grid, worked, count)
        return Residuals(
            largest(worked.correction for worked in loops),
            largest(worked.closure for worked in loops),
            self.greatest(loss for worked in loops for loss in worked.losses),
        )

    def sweep(self, grid: IterationGrid) -> list[_LoopRows]:
        loops = [self.work_loop(grid, loop) for loop in self.topology.loops]
        corrections = {worked.loop: Ref(worked.correction.name, self.ids[worked.loop]) for worked in loops}
        for worked in loops:
            for link, sign, Q, put in worked.legs:
                others = [
                    (corrections[loop], sign * way) for loop, way in self.loops_of[link] if loop is not worked.loop
                ]
                terms: list[Expr] = [Q, worked.correction]
                if others:
                    terms.append(put("neighbours", total(others), self.quantities.neighbours))
                self.correct(link, sign, terms, put)
        return loops

    def correct(self, link: NetworkLink, sign: int, terms: list[Expr], put: PutCell) -> None:
        self.flows[link] = signed(put("corrected", total([(t, 1) for t in terms]), self.quantities.corrected), sign)

    def work_loop(self, grid: IterationGrid, loop: Loop) -> _LoopRows:
        quantities, first = self.quantities, len(grid.rows)
        legs, losses, ratios = [], [], []
        for link, sign in loop.legs:
            put = grid.row(link.id)
            Q = put("Q", signed(self.flows[link], sign), quantities.flow)
            # A pump's curve has a direction; a pipe's law has none.
            flowing = self.at(link, signed(Q, sign) if link.is_pump else Q, put)
            losses.append(put("h", signed(flowing.loss, sign) if link.is_pump else flowing.loss, quantities.loss))
            ratios.append(put("ratio", flowing.ratio, quantities.ratio))
            legs.append((link, sign, Q, put))
        if loop.is_pseudo:
            losses.append(grid.row("", N_("Levels"))("h", total(level_terms(loop)), quantities.loss))
        put = grid.row(f"Σ {self.ids[loop]}", strong=True)
        closure = put("h", self.net(column_of(losses, "h")), quantities.closure)
        ratio = put(
            "ratio", formula("max(sum(r), least)", r=column_of(ratios, "h/Q"), least=_STILL), quantities.ratio_sum
        )
        rule = formula("-h/(n*r)", h=closure, n=self.law.exponent, r=ratio)
        correction = put("correction", rule, quantities.correction)
        return _LoopRows(loop, (first, len(grid.rows)), legs, losses, closure, correction)

    def show(self, grid: IterationGrid, worked: _LoopRows, count: int) -> None:
        """The loop's rows, with its correction repeated beside each pipe."""
        columns, rows = grid.view(*worked.span)
        at = columns.index(self.quantities.correction)
        lines = [_with(row, at, worked.correction.name if row.id and not row.strong else "") for row in rows]
        has_pump = any(link.is_pump for link, _ in worked.loop.legs)
        caption = (("count", str(count)), ("loop", self.ids[worked.loop]))
        title, note = N_("Iteration {count}, loop {loop}"), Phrase(_PUMPS if has_pump and count == 1 else "")
        self.draft.blocks += [
            Table(title, columns, tuple(lines), N_("Pipe"), note, caption=caption),
            Equation(worked.correction.name),
        ]


class LoopAfterLoop(AllAtOnce):
    """Each loop starts from the flows that the one before it left, which converges where the other way does not."""

    most = 300
    note = N_(
        "Flows and losses are positive in the direction of the loop. The loops are corrected one after another, each "
        "from the latest flows, so a pipe that two loops share is corrected twice."
    )

    def sweep(self, grid: IterationGrid) -> list[_LoopRows]:
        loops = []
        for loop in self.topology.loops:
            loops.append(worked := self.work_loop(grid, loop))
            for link, sign, Q, put in worked.legs:
                self.correct(link, sign, [Q, worked.correction], put)
        return loops


def _with(row: Row, at: int, cell: str) -> Row:
    return replace(row, cells=(*row.cells[:at], cell, *row.cells[at + 1 :]))
