"""Newton's method on loop flows: Hardy Cross's equations with the terms that couple the loops, solved together."""

from dataclasses import replace

from calcsheet.extend import (
    N_,
    ZERO,
    Column,
    Expr,
    Heading,
    LinearSystem,
    Phrase,
    Ref,
    Statement,
    Table,
    Unknown,
    formula,
)

from ..elements import NetworkLink
from ..formulas import Term, column_of, largest_in, total
from ..quantities import LINEAR_RATIO
from ..size import HAND_LOOPS
from .iteration import TOLERANCE, WORKED_IN_FULL, BalancingMethod, IterationGrid, Residuals, level_terms, sum_name

_NOTE = N_(
    "The corrections of all the loops are found together. In the matrix `A`, a loop's own term is the sum of the "
    "slopes `G` of its pipes; the term between two loops is the sum over the pipes that they share, negative where "
    "they run opposite ways."
)
_START = N_(
    "To start from a fair share of the flow in every pipe, this iteration takes each loss as proportional to the flow."
)


class Newton(BalancingMethod):
    """All the loops' corrections from one linear system in each iteration."""

    target, most, most_cells = TOLERANCE, 40, 300_000

    def with_spare(self, needed: int) -> int:
        return max(needed + 6, 14) if self.analysis.is_small else needed + 3

    def introduce(self) -> None:
        quantities, loops = self.quantities, self.topology.loops
        self.loops_of: dict[NetworkLink, list[tuple[int, int]]] = {link: [] for link in self.flows}
        for at, loop in enumerate(loops):
            for link, sign in loop.legs:
                self.loops_of[link].append((at, sign))
        self.shared: dict[tuple[int, int], list[tuple[NetworkLink, int]]] = {}
        for link, places in self.loops_of.items():
            for row, one in places:
                for column, other in places:
                    self.shared.setdefault((row, column), []).append((link, one * other))
        self.terms = {id: Column(f"A_{id}", "", quantities.slope.unit) for id in self.ids.values()}
        names = {"A": Ref("A"), "dQ": Ref("ΔQ"), "h": Ref("Σh"), "G": Ref("G"), "dh": Ref("dh"), "dq": Ref("dQ")}
        relations = (formula("A*dQ = -h", **names), formula("G = dh/dq", **names))
        self.draft.blocks += [
            Heading(Phrase(N_("Balancing the loops by Newton's method"))),
            Statement(N_("Corrections to the loops' flows"), relations, Phrase(_NOTE)),
        ]

    def iterate(self, count: int) -> Residuals:
        pipes = IterationGrid(
            self.draft, self.analysis.working(f"iteration{count}"), ("Q", "Re", "lambda", "h", "slope")
        )
        losses, slopes = self.work_links(pipes, count)
        system = IterationGrid(
            self.draft, self.analysis.working(f"system{count}"), (*self.terms, "closure", "correction")
        )
        closures, corrections = self.solve(system, losses, slopes)
        for link, places in self.loops_of.items():
            self.flows[link] = total([(self.flows[link], 1), *((corrections[at], sign) for at, sign in places)])
        titles = N_("Iteration {count}: pipes"), N_("Iteration {count}: loops")
        notes = Phrase(_START if count == 1 else ""), Phrase()
        in_full = count <= WORKED_IN_FULL and self.analysis.is_small and len(self.ids) <= HAND_LOOPS
        for grid, title, note, key in zip((pipes, system), titles, notes, (N_("Pipe"), N_("Loop")), strict=True):
            grid.close(title, count, note)
            if in_full:
                self.draft.blocks.append(Table(title, *grid.view(), key, note, caption=(("count", str(count)),)))
        flow, head = largest_in(column_of(corrections, "ΔQ")), largest_in(column_of(closures, "Σh"))
        # The first iteration solves another law, so it shows nothing of this one's convergence.
        return Residuals(flow, head, self.greatest(losses.values()) if count > 1 else -1.0)

    def work_links(self, grid: IterationGrid, count: int) -> tuple[dict[NetworkLink, Ref], dict[NetworkLink, Ref]]:
        quantities, losses, slopes = self.quantities, {}, {}
        for link, flow in self.flows.items():
            put = grid.row(link.id)
            self.flows[link] = Q = put("Q", flow, quantities.flow)
            if count == 1 and not link.is_pump:
                slopes[link] = put("slope", link[LINEAR_RATIO], quantities.slope)
                losses[link] = put("h", formula("G*Q", G=slopes[link], Q=Q), quantities.loss)
            else:
                flowing = self.at(link, Q, put)
                losses[link] = put("h", flowing.loss, quantities.loss)
                slopes[link] = put("slope", flowing.slope, quantities.slope)
        return losses, slopes

    def solve(
        self, grid: IterationGrid, losses: dict[NetworkLink, Ref], slopes: dict[NetworkLink, Ref]
    ) -> tuple[list[Ref], list[Ref]]:
        rows, matrix, closures = [], [], []
        opposite = replace(self.quantities.closure, symbol="−Σh")
        for at, (loop, id) in enumerate(self.ids.items()):
            rows.append(put := grid.row(id))
            terms: list[Term] = [*((losses[link], sign) for link, sign in loop.legs), *level_terms(loop)]
            closure = self.draft.total(sum_name(grid.name, id), [(term, -sign) for term, sign in terms], opposite)
            closures.append(put("closure", closure, opposite))
            matrix.append(
                tuple(
                    put(key, self.term(grid, at, other, slopes), column).name
                    for other, (key, column) in enumerate(self.terms.items())
                )
            )
        system = LinearSystem(tuple(matrix), tuple(closure.name for closure in closures))
        correction = self.quantities.correction
        return closures, [put("correction", Unknown(system, at), correction) for at, put in enumerate(rows)]

    def term(self, grid: IterationGrid, row: int, column: int, slopes: dict[NetworkLink, Ref]) -> Expr:
        if not (shared := self.shared.get((row, column))):
            return ZERO
        terms = [(slopes[link], sign) for link, sign in shared]
        return self.draft.total(sum_name(grid.name, f"{row}-{column}"), terms, self.quantities.slope)
