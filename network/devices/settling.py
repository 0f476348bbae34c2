"""Settling each link's status: balance the network in plain numbers, change what must change, and balance it again."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from functools import partial

from calcsheet.extend import N_, Expr, InputError, Message, Number, Ref, UndefinedError, formula

from ..analysis import NetworkAnalysis
from ..elements import InputRow, NetworkLink, listed
from ..laws import HeadLossLaw, PutCell
from ..methods.circuit import Circuit, Conduit, QuickBalance
from ..quantities import TYPICAL_FLOW
from ..topology import spanning_tree
from .controls import LinkOrder, Orders, level_of, new_orders, on_levels, on_pressures
from .outlets import Outlet
from .pumps import any_pump_at, lower_pumps
from .statuses import HOLDING, LIFTING, OVERRUN, STALLED, STRAINED, WEAK, LinkStatus, changes, first_status, tanks_at
from .valves import held_head, held_node, lower_valves, valve_at

# A node that has no head is given one, to judge its links by, as if those that are shut passed this much, in m²/s.
SEEPAGE = 1e-9
_MOST_ROUNDS = 80
_TRIAL = Ref("trial flow")


def found_head(node: InputRow) -> Expr:
    return node["H"]


class Settlement:
    """The statuses, with the flows and heads at which they hold. Controls on pressures have `switched` some links."""

    def __init__(self, analysis: NetworkAnalysis, law: HeadLossLaw, outlets: Sequence[Outlet]) -> None:
        self.analysis, self.law, self.outlets = analysis, law, outlets
        self.network = network = analysis.network
        orders = {link: LinkOrder(link) for link in network.links}
        self.first_orders: Orders = {
            **orders,
            **new_orders(analysis.draft, orders, on_levels(network.controls), level_of),
        }
        self.orders = self.first_orders
        self.statuses = {link: first_status(order) for link, order in self.orders.items()}
        self.tanks = tanks_at(network)
        self.flows: dict[InputRow, float] = {}
        self.heads: dict[InputRow, float] = {}
        self.switched: list[NetworkLink] = []
        self._pipes: dict[NetworkLink, Conduit] = {}

    def settle(self) -> None:
        """Also makes the cells of the pumps and valves, at the settings that the controls leave them with."""
        analysis, before = self.analysis, self.analysis.draft
        seen = [self.orders]
        while True:
            analysis.draft = before.attempt()
            lower_pumps(analysis, self.orders)
            lower_valves(analysis, self.orders)
            self.scratch = analysis.draft.attempt()
            self._settle_statuses()
            changed = new_orders(self.scratch, self.orders, on_pressures(self.network.controls), found_head)
            if not changed:
                break
            self.switched += changed
            self.orders = {**self.orders, **changed}
            self.statuses |= {link: first_status(order) for link, order in changed.items()}
            if self.orders in seen or len(seen) > _MOST_ROUNDS:
                cause = Message(
                    N_("the controls of {links} undo one another, so there is no steady state"), links=listed(changed)
                )
                raise next(iter(changed)).error(cause, N_("Set their limits further apart, or remove one of them."))
            seen.append(self.orders)
        before.keep(analysis.draft)
        analysis.draft, analysis.network = before, self.network

    def orders_hold(self, share: float) -> bool:
        """Whether the controls end as they have, when every demand is greater by this share of its size."""
        analysis = copy(self.analysis)
        analysis.draft = draft = analysis.draft.attempt()
        for node in self.network.nodes:
            demand = draft.number(node["demand"])
            draft.values[node["demand"].name] = demand + share * abs(demand)
        other = Settlement(analysis, self.law, self.outlets)
        try:
            other.settle()
        except InputError:
            return False
        return other.orders == self.orders

    def _settle_statuses(self) -> None:
        seen: set[tuple[LinkStatus, ...]] = set()
        times = Counter[NetworkLink]()
        one_by_one = False
        for _ in range(_MOST_ROUNDS):
            converged, adrift = self._balance()
            changed = self._changes() or {
                valve: OVERRUN for valve in self._active() if {valve.start, valve.end} & adrift
            }
            if not changed:
                if converged:
                    return
                raise self._unbalanced()
            # Changes that are made together may chase one another for ever.
            one_by_one = one_by_one or tuple(self.statuses.values()) in seen
            seen.add(tuple(self.statuses.values()))
            for link in [min(changed, key=times.__getitem__)] if one_by_one else changed:
                times[link] += 1
                hunts = self.statuses[link] == WEAK and changed[link] == LIFTING and times[link] > 4
                self.statuses[link] = STRAINED if hunts and link.has("curve") else changed[link]
        restless = [link for link, count in times.most_common() if count > 2] or list(times)
        cause = Message(N_("the statuses of {links} do not settle"), links=listed(restless))
        raise restless[0].error(cause, N_("Give one of them the status open or closed."))

    def _changes(self) -> dict[NetworkLink, LinkStatus]:
        changed = {}
        for link in self.network.links:
            for test, status in self.changes(link, found_head):
                if self.scratch.holds(test):
                    changed[link] = status
                    break
        return changed

    def changes(self, link: NetworkLink, head: Callable[[InputRow], Expr]) -> list[tuple[Expr, LinkStatus]]:
        """Nothing flows in an open link that is cut off, so nothing changes it."""
        if link not in self.network.shut and not self.network.is_open(link):
            return []
        return list(changes(self.orders[link], self.statuses[link], self.tanks.get(link, []), head))

    def _active(self) -> list[NetworkLink]:
        return [*self.circuit.holders.values(), *self.circuit.metered]

    def _balance(self) -> tuple[bool, set[InputRow]]:
        """Whether it converges, and the nodes to which the active valves leave no head."""
        self.network = self.network.with_shut(link for link, s in self.statuses.items() if s.word == "closed")
        self.circuit = circuit = self._circuit()
        roots = self.tree(dict.fromkeys(self.network.links, 0.0))[1]
        adrift = [node for node in circuit.unknown if node not in roots]
        for node in adrift:
            datum = InputRow(node.table, node.table_name, node.record)
            circuit.known[datum] = node["elevation"]
            circuit.conduits.append(_seepage(datum, node, datum))
        try:
            balance = QuickBalance(circuit, self.scratch.number, self.flows)
            converged = balance.run()
            self.flows, self.heads = balance.flows(), balance.heads()
            if self.network.cut_off:
                balance = QuickBalance(self._cut_off_circuit(), self.scratch.number, {})
                balance.run()
                self.heads = balance.heads() | self.heads
        except (ArithmeticError, ValueError, UndefinedError):
            raise self._unbalanced() from None
        self.scratch.values.update({link["Q"].name: self.flows.get(link, 0.0) for link in self.network.links})
        self.scratch.values.update({node["H"].name: self.heads[node] for node in self.network.nodes})
        if adrift or not converged:
            self.flows = {}
        return converged, set(adrift)

    def _unbalanced(self) -> InputError:
        remedy = N_(
            "Look for a length, diameter or curve of the wrong size, or a valve with no loss between fixed heads."
        )
        return InputError(N_("the network does not balance"), remedy, where=self.analysis.draft.where)

    def tree(
        self, resistance: dict[NetworkLink, float]
    ) -> tuple[dict[InputRow, NetworkLink], dict[InputRow, InputRow]]:
        """Behind a valve that holds its flow, only an outlet may fix the heads; the tree then grows from there."""
        active, circuit = set(self._active()), self.circuit
        usable = {link: value for link, value in resistance.items() if link not in active}
        spare = [outlet.node for outlet in self.outlets if outlet.node in self.network.links_at]
        return spanning_tree(self.network, usable, circuit.holders, spare)

    def _circuit(self) -> Circuit:
        network, circuit = self.network, Circuit()
        circuit.known = {source: source["head"] for source in network.sources}
        for link in network.open_links:
            order = self.orders[link]
            is_holding = self.statuses[link] == HOLDING
            if is_holding and (node := held_node(link)):
                circuit.known[node], circuit.holders[node] = held_head(order, node), link
            elif is_holding and link.word("type") == "FCV":
                circuit.metered[link] = order.setting
                circuit.draws[link.start].append((order.setting, 1))
                circuit.draws[link.end].append((order.setting, -1))
            else:
                circuit.conduits.append(self.conduit(link))
        self._add_nodes(circuit, network.served)
        return circuit

    def _cut_off_circuit(self) -> Circuit:
        network, circuit = self.network, Circuit()
        circuit.known = {node: Number(self.heads[node]) for node in network.links_at}
        for link in network.links:
            if link.start not in circuit.known or link.end not in circuit.known:
                is_shut = link in network.shut and self.statuses[link] != STALLED
                circuit.conduits.append(_seepage(link, link.start, link.end) if is_shut else self.conduit(link))
        self._add_nodes(circuit, network.cut_off)
        return circuit

    def _add_nodes(self, circuit: Circuit, nodes: Iterable[InputRow]) -> None:
        members, driven = dict.fromkeys(nodes), {outlet.row for outlet in self.outlets}
        circuit.unknown = [node for node in members if node not in circuit.known]
        for node in members:
            if node not in driven:
                circuit.draws[node].append((node["demand"], 1))
        for outlet in self.outlets:
            if outlet.node in members:
                air = InputRow(outlet.row.table, outlet.row.table_name, outlet.row.record)
                circuit.known[air] = outlet.level
                circuit.conduits.append(self._device(outlet.row, outlet.node, air, outlet.at, outlet.rated))

    def conduit(self, link: NetworkLink) -> Conduit:
        order, typical = self.orders[link], link[TYPICAL_FLOW]
        if link.is_pump:
            return self._device(link, link.start, link.end, partial(any_pump_at, self.analysis, order), typical)
        if link.is_valve:
            at = partial(valve_at, self.analysis, order, self.statuses[link] == HOLDING)
            return self._device(link, link.start, link.end, at, typical)

        def pipe_at(Q: Expr, aside: PutCell) -> tuple[Expr, Expr]:
            flowing = self.law.at(link, Q, aside)
            return flowing.loss, flowing.slope

        if link not in self._pipes:
            curve = self.law.in_numbers(link)
            self._pipes[link] = Conduit(link, link.start, link.end, pipe_at, curve, self.scratch.number(typical))
        return self._pipes[link]

    def _device(
        self, row: InputRow, start: InputRow, end: InputRow, at: Callable[[Expr], tuple[Expr, Expr]], typical: Expr
    ) -> Conduit:
        (loss, slope), scratch = at(_TRIAL), self.scratch

        def curve(Q: float) -> tuple[float, float]:
            scratch.values[_TRIAL.name] = Q
            return scratch.number(loss), scratch.number(slope)

        return Conduit(row, start, end, lambda Q, aside: at(Q), curve, scratch.number(typical))


def _seepage(row: InputRow, start: InputRow, end: InputRow) -> Conduit:
    def at(Q: Expr, aside: PutCell) -> tuple[Expr, Expr]:
        return formula("Q/c", Q=Q, c=SEEPAGE), Number(1 / SEEPAGE)

    return Conduit(row, start, end, at, lambda Q: (Q / SEEPAGE, 1 / SEEPAGE), SEEPAGE)
