"""Newton's method on heads and flows, unrolled into cells for a few iterations from the solution as built."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import cycle

from calcsheet.extend import (
    N_,
    ZERO,
    Column,
    Expr,
    Heading,
    Number,
    Paragraph,
    Phrase,
    Ref,
    Statement,
    UndefinedError,
    formula,
)

from ..analysis import NetworkAnalysis
from ..devices.settling import Settlement
from ..elements import InputRow, NetworkLink
from ..formulas import Term, column_of, largest_in, say, total
from ..laws import PutCell
from ..size import check_size
from .chains import Chain, cut_down
from .circuit import Conduit, QuickBalance
from .elimination import NodeEquations, PutSum, elimination_order, unroll
from .iteration import TAB, IterationGrid, Tolerances, sum_name

# What is left after the last correction is of the order of its square.
TOLERANCES = Tolerances(correction=1e-3, misclosure=1e-5, noise=1e-9)
_FEWEST, _MOST_NEEDED, _MOST = 3, 8, 12
# Iterations beyond those needed are added while they take no more cells than this in all.
_CHEAP = 10_000
_MOST_PRODUCTS = 150_000
_NOTE = N_(
    "Each link's loss is replaced by its tangent, of slope `G`. Continuity at the nodes is then a set of linear "
    "equations in the heads, solved by eliminating one node after another. Links in series count as one, and dead ends "
    "only add to the demands."
)
_START = N_(
    "The workbook starts from the solution found when it was built, and makes {count} iterations. That is meant for "
    "demands that change by a tenth. If they are too few, its verdict says so."
)
_CHAINS = N_(
    "Links in series stand together. Their flow is `Y`, plus `C` times the rise in head at their start less that at "
    "their end."
)
_NODES = N_("The nodes are eliminated from the top down. The rises in head since the build follow from the bottom up.")


class Gradient:
    """`flows` has the last flow of each conduit in a chain, and `heads` the last head of each node where chains end."""

    def __init__(self, analysis: NetworkAnalysis, settlement: Settlement, roots: Collection[InputRow]) -> None:
        self.analysis, self.settlement, self.circuit = analysis, settlement, settlement.circuit
        self.quantities, self.draft, circuit = analysis.quantities, analysis.draft, settlement.circuit
        kept = {*circuit.known, *roots, *(valve.other(node) for node, valve in circuit.holders.items())}
        self.chains, self.hanging = cut_down(circuit, kept)
        ends = [(chain.nodes[0], chain.nodes[-1]) for chain in self.chains]
        self.equation = {node: circuit.equation(node) for node in (*circuit.known, *circuit.unknown)}
        kept.update(*ends)
        free = [node for node in circuit.unknown if node in kept]
        self.order = elimination_order(free, [(self.equation[a], self.equation[b]) for a, b in ends])
        products = sum(degree * (degree + 1) // 2 for degree in self.order.values())
        check_size(products, _MOST_PRODUCTS, N_("products in each iteration"), self.draft.where)
        # Rounded, so that every machine builds the same workbook.
        self.built = {node: round(settlement.heads[node], 4) for node in free}
        self.greatest = max(map(abs, settlement.flows.values()), default=0.0)
        self.flows: dict[InputRow, Expr] = {}
        self.heads: dict[InputRow, Expr] = {}

    def run(self) -> Ref | None:
        """Returns the greatest of the last corrections, if there is anything to iterate."""
        if not self.chains:
            return None
        self.gather_demands()
        count = self.iterations()
        latest: dict[Chain, Expr] = {chain: self.as_built(chain.legs[chain.main][0]) for chain in self.chains}
        for at in range(1, count + 1):
            before, latest = self.iterate(at, latest)
        self.introduce(count)
        return self.finish(before, latest)

    def introduce(self, count: int) -> None:
        names = {"Q": Ref("Q"), "new": Ref("Q′"), "a": Ref("H_i"), "b": Ref("H_j"), "h": Ref("h"), "G": Ref("G")}
        relations = (
            formula("new = Q + (a - b - h)/G", **names),
            formula("G = dh/dq", dh=Ref("dh"), dq=Ref("dQ"), **names),
        )
        made = self.draft.put(self.analysis.working("iterations"), Number(float(count)), Column("N", TAB))
        self.draft.blocks += [
            Heading(Phrase(N_("Balancing the heads and flows by Newton's method"))),
            Statement(N_("Corrected flow"), relations, Phrase(_NOTE), self.analysis.sources.get("gradient", "")),
            Paragraph(say(_START, count=made)),
        ]

    def iterations(self) -> int:
        """As many as it takes when the demands rise by a tenth, fall by a tenth, or do so by turns."""
        scratch, nodes = self.settlement.scratch, self.analysis.network.nodes
        cells = 4 * sum(len(chain.legs) for chain in self.chains) + 5 * len(self.order)
        count = max(_FEWEST, min(_MOST, _CHEAP // cells))
        for factors in ((1.1,), (0.9,), (1.1, 0.9)) if count < _MOST_NEEDED else ():
            for node, factor in zip(nodes, cycle(factors)):
                scratch.values[node["demand"].name] = factor * self.draft.number(node["demand"])
            try:
                count = max(count, _needed(QuickBalance(self.circuit, scratch.number, self.settlement.flows)))
            except (ArithmeticError, ValueError, UndefinedError):
                count = _MOST_NEEDED
        return count

    def as_built(self, conduit: Conduit) -> Expr:
        Q = self.settlement.flows[conduit.row]
        if not isinstance(conduit.row, NetworkLink):
            # Only its last digits say that an outlet is at a bound.
            return Number(float(f"{Q:.14g}"))
        return Number(float(f"{Q:.7g}")) if abs(Q) > 1e-10 * min(self.greatest, conduit.typical) else ZERO

    def gather_demands(self) -> None:
        """What is drawn along each chain and at its ends, and the fall in head that each starts from."""
        grid = IterationGrid(self.draft, self.analysis.working("gathered"), ("Q", "h"))
        drawn = replace(self.quantities.flow, symbol="Σq", label=N_("Demands gathered"))
        fall = replace(self.quantities.loss, symbol="ΔH_0", label=N_("First fall in head"))

        def gathered(row: InputRow, terms: list[Term]) -> list[Term]:
            if len(terms) < 2:
                return terms
            whole = self.draft.total(sum_name(grid.name, str(len(grid.rows))), terms, drawn)
            return [(grid.row(row.id)("Q", whole, drawn), 1)]

        loads = defaultdict(list, {node: list(terms) for node, terms in self.circuit.draws.items()})
        for node, above in self.hanging.items():
            loads[above] += gathered(node, loads[node])
        # How much more each leg carries than the main one, along its chain.
        self.offsets: dict[Conduit, list[Term]] = {}
        self.falls: dict[Chain, Expr] = {}
        for chain in self.chains:
            legs, (start, *_, end) = [conduit for conduit, _ in chain.legs], chain.nodes
            self.offsets[legs[chain.main]] = []
            for at in reversed(range(chain.main)):
                self.offsets[legs[at]] = gathered(legs[at].row, self.offsets[legs[at + 1]] + loads[chain.nodes[at + 1]])
            for at in range(chain.main + 1, len(legs)):
                terms = self.offsets[legs[at - 1]] + _times(loads[chain.nodes[at]], -1)
                self.offsets[legs[at]] = gathered(legs[at].row, terms)
            loads[start] += self.offsets[legs[0]]
            loads[end] += _times(self.offsets[legs[-1]], -1)
            if start in self.built and end in self.built:
                self.falls[chain] = Number(round(self.built[start] - self.built[end], 4))
            else:
                a, b = (self.circuit.known.get(node) or Number(self.built[node]) for node in (start, end))
                self.falls[chain] = grid.row(legs[chain.main].row.id)("h", formula("a - b", a=a, b=b), fall)
        for node in self.circuit.holders:
            if supplier := self.equation[node]:
                loads[supplier] += loads[node]
        self.loads = {node: gathered(node, loads[node]) for node in self.order}
        grid.close(N_("What the iterations start from"), 0)

    def iterate(self, count: int, flows: dict[Chain, Expr]) -> tuple[dict[Chain, Ref], dict[Chain, Expr]]:
        """Each chain's flow before and after."""
        columns = ("Q", "Re", "lambda", "h", "slope", "conductance", "level")
        links = IterationGrid(self.draft, self.analysis.working(f"iteration{count}"), columns)
        tangents = {chain: self.tangent(links, chain, flows[chain], count == 1) for chain in self.chains}
        links.close(N_("Iteration {count}: pipes"), count, Phrase(_CHAINS if count == 1 else ""))
        equations = NodeEquations[Expr]()
        excess: defaultdict[InputRow | None, list[Term]] = defaultdict(list)
        for node, load in self.loads.items():
            excess[node] += _times(load, -1)
        for chain, (_, C, Y) in tangents.items():
            start, *_, end = chain.nodes
            equations.join(start, end, C, self.equation)
            if self.equation[start] is not self.equation[end]:
                excess[self.equation[start]].append((Y, -1))
                excess[self.equation[end]].append((Y, 1))
        ties = (f"tie{at + 1}" for at in range(2 * max(self.order.values(), default=0)))
        columns_of_nodes = ("rise", "excess", "pivot", "ground", *ties)
        nodes = IterationGrid(self.draft, self.analysis.working(f"nodes{count}"), columns_of_nodes)
        rises = unroll(equations, excess, self.order, lambda node: self.node_row(nodes, node))
        if nodes.rows:
            nodes.close(N_("Iteration {count}: nodes"), count, Phrase(_NODES if count == 1 else ""))
        self.heads = {node: formula("H + rise", H=self.built[node], rise=rise) for node, rise in rises.items()}
        after: dict[Chain, Expr] = {}
        for chain, (_, C, Y) in tangents.items():
            ends = [(rises[node], way) for node, way in ((chain.nodes[0], 1), (chain.nodes[-1], -1)) if node in rises]
            after[chain] = formula("Y + C*rise", Y=Y, C=C, rise=total(ends)) if ends else Y
        return {chain: tangent[0] for chain, tangent in tangents.items()}, after

    def tangent(self, grid: IterationGrid, chain: Chain, flow: Expr, is_first: bool) -> tuple[Ref, Ref, Ref]:
        """A chain's flow, its conductance, and the flow that it would have if no head rose."""
        quantities = self.quantities
        rows: list[PutCell] = [grid.row(conduit.row.id) for conduit, _ in chain.legs]
        main = rows[chain.main]
        q = main("Q", flow, quantities.flow)
        losses: list[Term] = []
        slopes: list[Term] = []
        for put, (conduit, sign) in zip(rows, chain.legs, strict=True):
            due = total(_times([(q, 1), *self.offsets[conduit]], sign))
            Q = q if put is main else put("Q", self.as_built(conduit) if is_first else due, quantities.flow)
            h, G = conduit.at(Q, put)
            if len(rows) > 1:
                G = put("slope", G, quantities.slope)
                # The first tangent is at the flow as built, which retyped demands along the chain will have moved.
                moved = formula("h + G*(due - Q)", h=h, G=G, due=due, Q=Q) if is_first and put is not main else h
                h = put("h", moved, quantities.loss)
            losses.append((h, sign))
            slopes.append((G, 1))
        key = str(len(grid.rows))
        slope = self.draft.total(sum_name(grid.name, f"G{key}"), slopes, quantities.slope)
        loss = self.draft.total(sum_name(grid.name, f"h{key}"), losses, quantities.loss)
        C = main("conductance", formula("1/G", G=slope), quantities.tie)
        return (
            q,
            C,
            main("level", formula("q + C*(fall - h)", q=q, C=C, fall=self.falls[chain], h=loss), quantities.level_flow),
        )

    def node_row(self, grid: IterationGrid, node: InputRow) -> PutSum:
        put, row, quantities = grid.row(node.id), len(grid.rows), self.quantities
        columns = {
            "rise": quantities.rise,
            "excess": quantities.excess,
            "pivot": quantities.pivot,
            "ground": quantities.ground,
        }

        def put_sum(key: str, terms: Sequence[Term]) -> Ref:
            column = columns.get(key, quantities.tie)
            return put(key, self.draft.total(sum_name(grid.name, f"{row}{key}"), terms, column), column)

        return put_sum

    def finish(self, before: dict[Chain, Ref], after: dict[Chain, Expr]) -> Ref:
        grid = IterationGrid(self.draft, self.analysis.working("last"), ("Q", "correction"))
        corrections = []
        for chain, flow in after.items():
            put = grid.row(chain.legs[chain.main][0].row.id)
            q = put("Q", flow, self.quantities.flow)
            corrections.append(put("correction", formula("a - b", a=q, b=before[chain]), self.quantities.correction))
            for conduit, sign in chain.legs:
                self.flows[conduit.row] = total(_times([(q, 1), *self.offsets[conduit]], sign))
        grid.close(N_("Flow after the last iteration"), 0)
        column = replace(self.quantities.correction, label=N_("Greatest correction"))
        return self.draft.put(self.analysis.working("correction"), largest_in(column_of(corrections, "ΔQ")), column)


def _times(terms: Sequence[Term], way: int) -> list[Term]:
    return [(term, sign * way) for term, sign in terms]


def _needed(balance: QuickBalance) -> int:
    for count in range(1, _MOST_NEEDED):
        change = balance.step()
        losses = [abs(h) for c, (h, _) in zip(balance.conduits, balance.losses, strict=True) if c.row.table == "pipes"]
        allowed = TOLERANCES.misclosure * max(losses, default=0.0) + TOLERANCES.noise
        if change < TOLERANCES.correction / 2 and sum(balance.misclosures()) < allowed:
            return count
    return _MOST_NEEDED
