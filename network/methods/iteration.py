"""What the three methods share: their tables, and running one until it settles, with iterations to spare."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from calcsheet.extend import (
    N_,
    SILENT,
    Binary,
    CellName,
    Column,
    Expr,
    Grid,
    InputError,
    Phrase,
    Range,
    Ref,
    Row,
    Table,
    formula,
)

from ..analysis import NetworkAnalysis
from ..devices.pumps import pump_at
from ..draft import Draft
from ..elements import NetworkLink
from ..formulas import Term
from ..laws import HeadLossLaw, LossAtFlow, PutCell
from ..quantities import FIRST_FLOW
from ..topology import Loop, Topology

TAB = N_("Iterations")
WORKED_IN_FULL = 2
# A network is balanced when what is left over is within this share of its greatest flow, and of its greatest loss.
TOLERANCE = 1e-7
# What is left over within this share is only round-off. It is far inside the tolerance, so decides no verdict.
ROUND_OFF = 1e-11
# Round-off in heads of some hundred metres.
HEAD_NOISE = 1e-11
_MOST_ROWS = 12
_ROMAN = "I II III IV V VI VII VIII IX X XI XII XIII XIV XV XVI XVII XVIII XIX XX"


@dataclass(frozen=True, slots=True)
class Tolerances:
    """What may be left over: shares of the greatest flow and of the greatest loss, and round-off in metres."""

    correction: float
    misclosure: float
    noise: float


STRICT = Tolerances(TOLERANCE, TOLERANCE, HEAD_NOISE)


def loop_ids(topology: Topology) -> dict[Loop, str]:
    numerals = _ROMAN.split()
    few = len(topology.loops) <= len(numerals)
    return {loop: numerals[at] if few else str(at + 1) for at, loop in enumerate(topology.loops)}


def level_terms(loop: Loop) -> list[Term]:
    """What a pseudo-loop's levels add to the sum of its losses. As one term, it costs small losses no digits."""
    rise = Binary("-", loop.nodes[-1].indexed("head"), loop.nodes[0].indexed("head"))
    return [(rise, 1)] if loop.is_pseudo else []


def sum_name(grid: CellName, key: str) -> CellName:
    """The name of a sum in a grid. Should it be added up in parts, those stand outside the grid's rows."""
    return CellName(grid.local, grid.place, f"{grid.part}.{key}")


class IterationGrid:
    """One iteration's grid, filled a row at a time. Its columns are those that get a cell, in the order of `order`."""

    def __init__(self, draft: Draft, name: CellName, order: tuple[str, ...]) -> None:
        self.draft, self.name, self.order = draft, name, order
        self.columns: dict[str, Column] = {}
        self.rows: list[tuple[Row, dict[str, str]]] = []

    def row(self, id: str, label: str = "", strong: bool = False) -> PutCell:
        """Start a row. The result puts a cell in it."""
        made: dict[str, str] = {}
        self.rows.append((Row(id, (), label, strong), made))
        place = self.name.in_row(str(len(self.rows)))

        def put(key: str, expr: Expr, column: Column) -> Ref:
            self.columns.setdefault(key, column)
            made[key] = name = place.cell(key)
            return self.draft.put(name, expr, column, row=id)

        return put

    def view(self, first: int = 0, last: int | None = None) -> tuple[tuple[Column, ...], tuple[Row, ...]]:
        rows = self.rows[first:last]
        keys = [key for key in self.order if any(key in made for _, made in rows)]
        lines = (Row(row.id, tuple(made.get(key, "") for key in keys), row.label, row.strong) for row, made in rows)
        return tuple(self.columns[key] for key in keys), tuple(lines)

    def close(self, title: str, count: int, note: Phrase = SILENT) -> None:
        self.draft.grids.append(Grid(self.name, TAB, title, *self.view(), note, caption=(("count", str(count)),)))


@dataclass(frozen=True, slots=True)
class Residuals:
    """How far out one iteration found the flows and the heads, and the greatest loss that it met."""

    flow: Expr
    head: Expr
    greatest_loss: float


class BalancingMethod:
    """A way to balance the network by iterating. `flows` has the latest flow of each link that it changes."""

    # The dry run stops when this little is left over, or gives up after `most` iterations.
    target, most = 1e-10, 80
    # Or at three quarters of these, which leaves room for spare iterations.
    most_cells = 120_000

    def __init__(self, analysis: NetworkAnalysis, law: HeadLossLaw, topology: Topology) -> None:
        self.analysis, self.law, self.topology = analysis, law, topology
        self.quantities, self.draft = analysis.quantities, analysis.draft.attempt()
        self.ids, looped = loop_ids(topology), topology.looped
        self.flows: dict[NetworkLink, Expr] = {
            link: link[FIRST_FLOW] for link in analysis.network.links if link in looped
        }
        self.history: list[tuple[Ref, Ref]] = []

    def measures(self) -> tuple[Column, Column]:
        """The headings of an iteration's two residuals: of flow, and of head."""
        return (
            replace(self.quantities.correction, label=N_("Greatest correction")),
            replace(self.quantities.closure, label=N_("Greatest misclosure")),
        )

    def introduce(self) -> None:
        """State the method, and make whatever it starts from."""
        raise NotImplementedError

    def iterate(self, count: int) -> Residuals:
        raise NotImplementedError

    def finish(self) -> None:
        """Make the flows that it ends with."""

    def with_spare(self, needed: int) -> int:
        """Enough iterations for the workbook to balance other inputs too."""
        return max(2 * needed, 40) if self.analysis.is_small else needed + needed // 4

    def net(self, terms: Range) -> Expr:
        """A sum that should come to nothing. Where it is printed, it does so rather than leave round-off."""
        if len(self.history) < WORKED_IN_FULL and self.analysis.is_small:
            return formula("if(abs(sum(x)) < share*max(x), 0, sum(x))", x=terms, share=ROUND_OFF)
        return formula("sum(x)", x=terms)

    def at(self, link: NetworkLink, Q: Expr, aside: PutCell) -> LossAtFlow:
        return pump_at(link, Q, self.law.exponent) if link.is_pump else self.law.at(link, Q, aside)

    def run(self) -> bool:
        """Whether it converges. Nothing reaches the calculation unless it does."""
        try:
            self.introduce()
            while not self._settles():
                if len(self.history) >= self.most or len(self.draft.cells) > self.most_cells * 0.75:
                    return False
            needed = len(self.history)
            while len(self.history) < self.with_spare(needed) and len(self.draft.cells) < self.most_cells:
                self._settles()
        except InputError:  # The numbers have run away.
            return False
        self._add_history(needed)
        self.analysis.draft.keep(self.draft)
        self.finish()
        return True

    def _settles(self) -> bool:
        count, draft = len(self.history) + 1, self.draft
        residuals = self.iterate(count)
        place = self.analysis.working("progress").in_row(str(count))
        cells = zip(("flow", "head"), (residuals.flow, residuals.head), self.measures(), strict=True)
        flow, head = (draft.put(place.cell(key), expr, column, digits=3, row=str(count)) for key, expr, column in cells)
        self.history.append((flow, head))
        greatest_flow = max(abs(draft.number(Q)) for Q in self.flows.values())
        # Where the losses are tiny beside the heads, round-off in the heads stops the flows short of the target.
        target = max(self.target, TOLERANCE / 10) if draft.number(head) < HEAD_NOISE / 1000 else self.target
        return (
            draft.number(flow) <= target * greatest_flow
            and draft.number(head) <= self.target * residuals.greatest_loss + HEAD_NOISE / 100
        )

    def _add_history(self, needed: int) -> None:
        rows = [Row(str(at), (flow.name, head.name)) for at, (flow, head) in enumerate(self.history, 1)]
        name = self.analysis.working("progress")
        self.draft.grids.insert(0, Grid(name, TAB, N_("Convergence"), self.measures(), tuple(rows)))
        stride = 1 if needed <= _MOST_ROWS else 5 * -(-needed // (5 * (_MOST_ROWS - 5)))
        shown = [row for at, row in enumerate(rows[: needed - 1], 1) if at < 5 or at % stride == 0]
        last = Row(rows[needed - 1].id, rows[needed - 1].cells, strong=True)
        note = N_("Further iterations are kept in reserve, so that the workbook still balances when an input changes.")
        self.draft.blocks.append(
            Table(N_("Convergence"), self.measures(), (*shown, last), N_("Iteration"), Phrase(note))
        )

    def greatest(self, cells: Iterable[Ref]) -> float:
        return max((abs(self.draft.number(cell)) for cell in cells), default=0.0)
