"""Correction of node heads: each in turn is moved by as much as would balance the flows at its node."""

from collections.abc import Sequence
from dataclasses import replace

from calcsheet.extend import (
    N_,
    Column,
    Equation,
    Expr,
    Grid,
    Heading,
    Paragraph,
    Phrase,
    Ref,
    Statement,
    Table,
    formula,
)

from ..devices.pumps import pump_conductance
from ..elements import InputRow, NetworkLink
from ..formulas import column_of, largest, say, signed, total
from ..laws import PutCell, resistance
from ..quantities import BALANCED_FLOW, FIRST_FLOW
from ..size import HAND_NODES
from .first_flows import by_continuity
from .iteration import TAB, WORKED_IN_FULL, BalancingMethod, IterationGrid, Residuals

_COLUMNS = ("far", "h", "Re", "lambda", "conductance", "Q", "correction", "corrected")
_NOTE = N_(
    "At a node, losses and flows are positive outwards, and `ΔQ` is the outflow, with the demand, less the inflow. The "
    "nodes are corrected one after another, each from the latest heads."
)
_FIRST = N_("Each follows from a fixed head, less the losses at the first flows.")
_SO_FAR = N_("The head so far is {H}.")
_WITH_PUMP = N_("The head so far is {H}. For a pump, `h` is measured from its shut-off head.")
_GROUPS = N_(
    "Here that rule alone would take too long: a pipe that loses little head ties its two nodes, and neither can move "
    "far without the other. From the third iteration on, each node is corrected together with those tied to it, as one "
    "node, and the factor in the rule is 1, which never overshoots."
)


class NodeAfterNode(BalancingMethod):
    """Each node's head is corrected alone, from the latest heads of its neighbours."""

    most = 60

    def measures(self) -> tuple[Column, Column]:
        return (
            replace(self.quantities.imbalance, label=N_("Greatest imbalance")),
            replace(self.quantities.head_correction, label=N_("Greatest correction")),
        )

    def introduce(self) -> None:
        self.find_free_nodes()
        rule = formula("dH = -n*dQ/c", dH=Ref("ΔH"), dQ=Ref("ΔQ"), n=self.law.exponent, c=Ref("Σ(Q/h)"))
        self.draft.blocks += [
            Heading(Phrase(N_("Balancing the nodes by correcting their heads"))),
            Statement(
                N_("Correction to a node's head"), (rule,), Phrase(_NOTE), self.analysis.sources.get("heads", "")
            ),
        ]
        self.add_first_heads()

    def find_free_nodes(self) -> None:
        """Dead ends only add to the demands, and a branch from a source has its heads already."""
        feeder, network = self.topology.feeder, self.analysis.network
        self.needed = {node for link in self.flows for node in (link.start, link.end)}
        for node in reversed(list(feeder)):
            if node in self.needed:
                self.needed.add(feeder[node].other(node))
        known = set(network.sources)
        for node, link in feeder.items():
            if link not in self.flows and link.other(node) in known:
                known.add(node)
        self.free = [node for node in network.nodes if node in self.needed and node not in known]
        self.looped = list(self.flows)
        # The latest flow in every link whose ends are being corrected; `flows` keeps those that continuity leaves open.
        self.latest: dict[NetworkLink, Expr] = {
            link: link[FIRST_FLOW] for link in (*self.flows, *map(feeder.__getitem__, self.free))
        }
        self.between_known = [link for link in self.looped if link.start in known and link.end in known]

    def add_first_heads(self) -> None:
        quantities = self.quantities
        grid = IterationGrid(self.draft, self.analysis.working("first_heads"), ("Q", "Re", "lambda", "h", "H"))
        self.heads: dict[InputRow, Ref] = {source: source["head"] for source in self.analysis.network.sources}
        for node, link in self.topology.feeder.items():
            if node in self.needed:
                put, near = grid.row(node.id), link.other(node)
                Q = put("Q", link[FIRST_FLOW], quantities.first_flow)
                h = put("h", self.at(link, Q, put).loss, quantities.loss)
                head = total([(self.heads[near], 1), (h, -link.leaving(near))])
                self.heads[node] = put("H", head, quantities.first_head)
        if grid.rows:
            title, (columns, rows) = N_("First heads"), grid.view()
            self.draft.grids.append(Grid(grid.name, TAB, title, columns, rows, Phrase(_FIRST)))
            if self.analysis.is_small:
                self.draft.blocks.append(Table(title, columns, rows, N_("Node"), Phrase(_FIRST)))

    def groups(self, count: int) -> list[Sequence[InputRow]]:
        return [[node] for node in self.free]

    def factor(self, count: int) -> float:
        return self.law.exponent

    def iterate(self, count: int) -> Residuals:
        grid = IterationGrid(self.draft, self.analysis.working(f"iteration{count}"), _COLUMNS)
        self.losses: list[Ref] = []
        for link in self.between_known:
            self.work_link(link, link.start, grid.row(link.id))
        worked = [self.work_group(grid, group, count) for group in self.groups(count)]
        grid.close(N_("Iteration {count}"), count, Phrase(_NOTE if count == 1 else ""))
        self.flows = {link: self.latest[link] for link in self.looped}
        return Residuals(largest(w[0] for w in worked), largest(w[1] for w in worked), self.greatest(self.losses))

    def finish(self) -> None:
        """A pipe that loses next to no head tells its flow poorly, so the tree's flows are taken by continuity."""
        column = replace(self.quantities.flow, symbol="Q_c", label=N_("Flow by continuity"))
        chords = {loop.chord: self.flows[loop.chord] for loop in self.topology.loops}
        by_continuity(self.analysis, self.topology, BALANCED_FLOW, column, chords)
        self.flows = {link: link[BALANCED_FLOW] for link in self.flows}

    def work_link(self, link: NetworkLink, near: InputRow, put: PutCell) -> tuple[Ref, Ref]:
        """The flow away from `near`, and the flow per unit of loss."""
        quantities, sign = self.quantities, link.leaving(near)
        far = put("far", self.heads[link.other(near)], quantities.far_head)
        lift = [(link["H_s"], sign)] if link.is_pump else []
        h = put("h", total([(self.heads[near], 1), (far, -1), *lift]), quantities.loss)
        ratio = pump_conductance(link, h) if link.is_pump else self.law.conductance(link, h, self.latest[link], put)
        conductance = put("conductance", ratio, quantities.conductance)
        Q = put("Q", formula("c*h", c=conductance, h=h), quantities.flow)
        self.latest[link] = signed(Q, sign)
        self.losses.append(h)
        return Q, conductance

    def work_group(self, grid: IterationGrid, group: Sequence[InputRow], count: int) -> tuple[Ref, Ref]:
        """Correct some nodes by the same amount. Returns their imbalance and the correction."""
        quantities, first, inside = self.quantities, len(grid.rows), set(group)
        links = [(link, node) for node in group for link in self.analysis.network.links_at[node]]
        crossing = [(link, node) for link, node in links if link in self.latest and link.other(node) not in inside]
        flows, conductances = zip(
            *(self.work_link(link, node, grid.row(link.id)) for link, node in crossing), strict=True
        )
        drawn = [(node["demand"], 1) for node in group]
        drawn += [(link[FIRST_FLOW], link.leaving(node)) for link, node in links if link not in self.latest]
        demand = grid.row("", N_("Demand"))("Q", total(drawn), quantities.flow)
        ids = [node.id for node in group[:3]]
        if len(group) > 3:
            ids.append("…")
        put = grid.row("Σ " + " + ".join(ids), strong=True)
        imbalance = put("Q", self.net(column_of((*flows, demand), "Q")), quantities.imbalance)
        conductance = put(
            "conductance", formula("sum(c)", c=column_of(conductances, "Q/h")), quantities.conductance_sum
        )
        text = "-dQ/c" if self.factor(count) == 1 else "-n*dQ/c"
        rule = formula(text, n=self.factor(count), dQ=imbalance, c=conductance)
        correction = put("correction", rule, quantities.head_correction)
        before = self.heads[group[0]]
        for node in group:
            row = put if len(group) == 1 else grid.row(node.id)
            head = total([(self.heads[node], 1), (correction, 1)])
            self.heads[node] = row("corrected", head, quantities.corrected_head)
        if count <= WORKED_IN_FULL and self.analysis.is_small and len(self.free) <= HAND_NODES:
            note = say(_WITH_PUMP if any(link.is_pump for link, _ in crossing) else _SO_FAR, H=before)
            caption = (("count", str(count)), ("node", group[0].id))
            title = N_("Iteration {count}, node {node}")
            self.draft.blocks.append(Table(title, *grid.view(first), N_("Pipe"), note, caption=caption))
            if count == 1 and group[0] is self.free[0]:
                self.draft.blocks.append(Equation(correction.name))
        return imbalance, correction


class TiedNodes(NodeAfterNode):
    """Each node takes with it all that hang from it, in the tree of the links that pass water most easily."""

    most = 200

    def __init__(self, stalled: NodeAfterNode) -> None:
        """The tree comes from the flows at which the plain method stalled."""
        super().__init__(stalled.analysis, stalled.law, stalled.topology)
        self.stalled = stalled

    def groups(self, count: int) -> list[Sequence[InputRow]]:
        if count == WORKED_IN_FULL + 1:
            self.draft.blocks.append(Paragraph(Phrase(_GROUPS)))
            self.tied = self.find_ties()
        return self.tied if count > WORKED_IN_FULL else super().groups(count)

    def factor(self, count: int) -> float:
        return 1.0 if count > WORKED_IN_FULL else self.law.exponent

    def find_ties(self) -> list[Sequence[InputRow]]:
        flows = {link: abs(self.stalled.draft.number(Q)) for link, Q in self.stalled.latest.items()}
        waiting = sorted(flows, key=lambda link: resistance(self.draft, link) * flows[link])
        parents: dict[InputRow, InputRow] = {}
        loose = set(self.free)
        while loose:
            link = next(link for link in waiting if (link.start in loose) != (link.end in loose))
            node = link.start if link.start in loose else link.end
            parents[node] = link.other(node)
            loose.remove(node)
        hanging = {node: [node] for node in parents}
        for node, parent in reversed(parents.items()):
            hanging.get(parent, []).extend(hanging[node])
        return list(hanging.values())
