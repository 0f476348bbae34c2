"""Valves. An active PRV or PSV holds a node's head, and an active FCV its flow; any other has a law of loss."""

from calcsheet.extend import N_, Column, Expr, Message, formula, quoted

from ..analysis import NetworkAnalysis
from ..elements import InputRow, NetworkLink
from ..laws import MINOR_RESISTANCE
from ..quantities import TYPICAL_FLOW
from .controls import SETTINGS, LinkOrder, Orders
from .curves import head_on, slope_on

# Stands in for the slope of a valve that loses nothing more as the flow rises, in s/m². It changes no result.
_LEAST_SLOPE = 1e-6
_APART = N_("Put a short pipe between them.")


def held_node(valve: NetworkLink) -> InputRow | None:
    return {"PRV": valve.end, "PSV": valve.start}.get(valve.word("type"))


def held_head(order: LinkOrder, node: InputRow) -> Expr:
    return formula("z + h", z=node.indexed("elevation"), h=order.setting)


def check_valves(analysis: NetworkAnalysis) -> None:
    network, obstacles = analysis.network, analysis.obstacles
    controlled = {control.link for control in network.controls}
    activated = {control.link for control in network.controls if control.word("status") == "active"}
    holders: dict[InputRow, NetworkLink] = {}
    for valve in network.valves:
        kind = valve.word("type")
        needs_setting = LinkOrder(valve).status == "active" or (kind == "GPV" and valve in controlled)
        if needs_setting and not valve.has(SETTINGS[kind]):
            obstacles.append(
                valve.error(
                    Message(N_("a valve of type {type} needs this"), type=kind), N_("Fill it in."), SETTINGS[kind]
                )
            )
        for column in dict.fromkeys(SETTINGS.values()):
            if valve.has(column) and column != SETTINGS[kind]:
                remedy = Message(N_("Leave it empty, and give {setting}."), setting=SETTINGS[kind])
                obstacles.append(
                    valve.error(Message(N_("this is no setting of a valve of type {type}"), type=kind), remedy, column)
                )
        if not (node := held_node(valve)) or not (valve.word("status") == "active" or valve in activated):
            continue
        far = valve.other(node)
        while far in holders:
            far = holders[far].other(far)
        if node.has("head"):
            obstacles.append(
                valve.error(
                    Message(N_("it cannot hold the pressure at the fixed head {id}"), id=quoted(node.id)), _APART
                )
            )
        elif node in holders:
            cause = Message(
                N_("it holds the pressure at node {id}, and so does {other}"),
                id=quoted(node.id),
                other=quoted(holders[node].id),
            )
            obstacles.append(valve.error(cause, N_("Put a short pipe between one of them and that node.")))
        elif far is node:
            obstacles.append(
                valve.error(N_("it closes a ring of pressure valves"), N_("Put a short pipe in the ring."))
            )
        else:
            holders[node] = valve


def lower_valves(analysis: NetworkAnalysis, orders: Orders) -> None:
    def resistance(valve: NetworkLink) -> Expr:
        zeta = orders[valve].setting if orders[valve].column == "zeta_set" else valve["zeta"]
        return formula(MINOR_RESISTANCE, zeta=zeta, g=analysis.g, d=valve["d"])

    valves, quantities = analysis.network.valves, analysis.quantities
    analysis.fill(valves, "M", Column("M", N_("Resistance"), quantities.coherent("s^2/m^5")), resistance)
    analysis.fill(valves, TYPICAL_FLOW, quantities.typical, lambda valve: formula("v*pi*d^2/4", v=1, d=valve["d"]))


def valve_at(analysis: NetworkAnalysis, order: LinkOrder, is_active: bool, Q: Expr) -> tuple[Expr, Expr]:
    """The loss and its slope."""
    valve = order.link
    if is_active and valve.word("type") == "PBV":
        return order.setting, formula("G", G=_LEAST_SLOPE)
    if valve.word("type") == "GPV":
        points, size = analysis.network.curve_of(valve), formula("abs(Q)", Q=Q)
        slope = formula("max(G, least)", G=slope_on(points, size), least=_LEAST_SLOPE)
        return formula("sign(Q)*h", Q=Q, h=head_on(points, size)), slope
    names = {"M": valve["M"], "Q": Q}
    return formula("M*Q*abs(Q)", **names), formula("max(2*M*abs(Q), least)", least=_LEAST_SLOPE, **names)
