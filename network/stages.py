"""The stages of the calculation, in order: from the input tables to cells and blocks."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from calcsheet.extend import (
    N_,
    Heading,
    InputError,
    Location,
    LoweringContext,
    Message,
    Phrase,
    call,
    quoted,
)

from .analysis import NetworkAnalysis
from .devices.controls import check_controls
from .devices.curves import check_curves, lower_pieces
from .devices.outlets import check_outlets, lower_outflows, lower_outlets
from .devices.pumps import check_pumps, has_power_law
from .devices.settling import Settlement
from .devices.switching import StatusGuards, check_devices, lower_statuses, warn_of_valves
from .devices.valves import check_valves
from .elements import NetworkLink
from .guards import (
    CHECKS,
    check_limits,
    check_placeholders,
    loop_misclosures,
    lower_balance,
    require_limits,
    require_same_sources,
)
from .laws import LAWS, HeadLossLaw, resistance
from .methods.first_flows import by_continuity, lower_counts, lower_first_flows
from .methods.gradient import TOLERANCES, Gradient
from .methods.hardy_cross import AllAtOnce, LoopAfterLoop
from .methods.iteration import STRICT, BalancingMethod
from .methods.newton import Newton
from .methods.node_heads import NodeAfterNode, TiedNodes
from .plan import Plan
from .quantities import FIRST_FLOW, FLOW_SIZE, LAST_FLOW
from .refusal import refuse
from .results import loss_term, lower_extremes, lower_results, show_worst
from .size import HAND_LOOPS, MATRIX_LINKS, MATRIX_LOOPS
from .topology import Topology, find_topology


def lower_network(context: LoweringContext, sources: Mapping[str, str], where: Location) -> None:
    analysis = NetworkAnalysis(context, sources, where)
    _solve(analysis)
    context.add_cells(analysis.draft.cells)
    context.add_grids(analysis.draft.grids)
    context.add_blocks([*analysis.overview, *analysis.draft.blocks, *analysis.full_tables])
    for caution in analysis.draft.cautions:
        context.warn(caution)


def _solve(analysis: NetworkAnalysis) -> None:
    law = LAWS[analysis.choice("law")](analysis)
    law.check()
    for check in (
        check_pumps,
        check_valves,
        check_curves,
        check_outlets,
        check_controls,
        check_limits,
        check_placeholders,
        _check_method,
    ):
        check(analysis)
    refuse(analysis.obstacles)
    require_same_sources(analysis)
    law.lower()
    lower_pieces(analysis)
    settlement = Settlement(analysis, law, lower_outlets(analysis))
    settlement.settle()
    lower_statuses(analysis, settlement)
    network, draft, plan = analysis.network, analysis.draft, Plan(analysis)
    resistances = {link: resistance(draft, link) for link in network.open_links}
    balance = _by_loops if _suits_loops(analysis) else _by_gradient
    topology, is_balanced = balance(analysis, law, settlement, plan, resistances)
    if not is_balanced:
        raise _unbalanced(analysis)
    StatusGuards(analysis, settlement).lower()
    require_limits(analysis)
    check_devices(analysis, settlement)
    warn_of_valves(analysis, settlement)
    extremes = lower_extremes(analysis)
    if not analysis.is_small:
        analysis.overview[:0] = [Heading(Phrase(N_("Overview"))), plan.by_pressure(), *extremes, *show_worst(analysis)]
        return
    if plan.is_labelled:
        size = replace(analysis.quantities.flow, symbol="|Q|")
        analysis.fill(network.links, FLOW_SIZE, size, lambda link: call("abs", link["Q"]))
    draft.blocks.insert(draft.blocks.index(CHECKS), plan.with_results())
    draft.blocks[:] = [plan.as_given(topology), *draft.blocks, *extremes]


def _beyond_loops(analysis: NetworkAnalysis) -> bool:
    """Whether it has anything that only the gradient method works."""
    network = analysis.network
    has_outlets = bool(network.emitters) or analysis.is_given("h_full")
    return has_outlets or bool(network.valves) or not network.pipes or not all(map(has_power_law, network.pumps))


def _loop_count(analysis: NetworkAnalysis) -> int:
    return len(analysis.network.open_links) - len(analysis.network.served)


def _check_method(analysis: NetworkAnalysis) -> None:
    method = analysis.choice("method")
    if method in ("loops", "heads") and _beyond_loops(analysis):
        cause = Message(
            N_("the method {method} works only pipes, and pumps given by Q_1 and H_1, with fixed demands"),
            method=quoted(method),
        )
        where = analysis.context.given("method").where
        analysis.obstacles.append(InputError(cause, N_("Use `method: auto`."), name="method", where=where))


def _suits_loops(analysis: NetworkAnalysis) -> bool:
    method = analysis.choice("method")
    if method == "gradient" or _beyond_loops(analysis):
        return False
    if method == "newton":
        return _loop_count(analysis) <= MATRIX_LOOPS and len(analysis.network.links) <= MATRIX_LINKS
    return method != "auto" or analysis.is_small


def _by_loops(
    analysis: NetworkAnalysis,
    law: HeadLossLaw,
    settlement: Settlement,
    plan: Plan,
    resistances: dict[NetworkLink, float],
) -> tuple[Topology, bool]:
    """From first flows of its own, so that the report can show the iterations."""
    topology = plan.clockwise(find_topology(analysis.network, resistances))
    lower_first_flows(analysis, topology)
    method = _converged(analysis, law, topology) if topology.loops else None
    flows = method.flows if method else {}
    last = analysis.quantities.last_flow
    analysis.fill(analysis.network.links, LAST_FLOW, last, lambda link: flows.get(link, link[FIRST_FLOW]))
    lower_results(analysis, law, settlement, topology, {})
    correction = method.history[-1][0] if method else None
    return topology, lower_balance(analysis, correction, loop_misclosures(topology), STRICT)


def _by_gradient(
    analysis: NetworkAnalysis,
    law: HeadLossLaw,
    settlement: Settlement,
    plan: Plan,
    resistances: dict[NetworkLink, float],
) -> tuple[Topology, bool]:
    """The iterations give the flows that close the loops; continuity and the tree give all the rest."""
    network, circuit = analysis.network, settlement.circuit
    law.near_zero = law.lossless
    analysis.draft.blocks.append(Heading(Phrase(N_("Loops"))))
    lower_counts(analysis)
    topology = Topology(settlement.tree(resistances)[0], ())
    roots = [node for node in network.served if node not in topology.feeder]
    method = Gradient(analysis, settlement, roots)
    correction = method.run()
    outlets = [outlet for outlet in settlement.outlets if outlet.node in network.links_at]
    lower_outflows(analysis, {outlet.row: outlet.bounded(method.flows[outlet.row]) for outlet in outlets})
    tree = set(topology.feeder.values())
    chords = {
        link: method.flows[link] for link in network.open_links if link not in tree and link not in circuit.metered
    }
    by_continuity(analysis, topology, LAST_FLOW, analysis.quantities.last_flow, chords | circuit.metered)
    lower_results(analysis, law, settlement, topology, {root: method.heads[root] for root in roots})
    misclosures = [(link.id, [(link.end["H"], 1), (link.start["H"], -1), loss_term(link, 1)]) for link in chords]
    for outlet in outlets:
        Q = outlet.row["delivered" if outlet.is_capped else "Q"]
        misclosures.append((outlet.row.id, [(outlet.misclosure(Q, outlet.node["H"]), 1)]))
    return topology, lower_balance(analysis, correction, misclosures, TOLERANCES)


def _converged(analysis: NetworkAnalysis, law: HeadLossLaw, topology: Topology) -> BalancingMethod:
    for method in _methods(analysis, law, topology):
        if method.run():
            return method
    raise _unbalanced(analysis)


def _methods(analysis: NetworkAnalysis, law: HeadLossLaw, topology: Topology) -> Iterator[BalancingMethod]:
    """The ways to try, plainest first."""
    chosen = analysis.choice("method")
    by_hand = analysis.is_small and len(topology.loops) <= HAND_LOOPS
    if chosen == "heads":
        yield (plain := NodeAfterNode(analysis, law, topology))
        yield TiedNodes(plain)
    if chosen == "loops" or (chosen == "auto" and by_hand):
        if analysis.is_small:
            yield AllAtOnce(analysis, law, topology)
        in_turn = LoopAfterLoop(analysis, law, topology)
        if chosen == "auto":
            in_turn.most = AllAtOnce.most
        yield in_turn
    if chosen in ("auto", "newton"):
        yield Newton(analysis, law, topology)


def _unbalanced(analysis: NetworkAnalysis) -> InputError:
    method = analysis.choice("method")
    by_newton = method in ("auto", "newton", "gradient")
    return InputError(
        Message(
            N_("the network does not balance by the method {method} in the iterations that a workbook can hold"),
            method=quoted(method),
        ),
        N_("Look for a length, diameter or pump curve of the wrong size.")
        if by_newton
        else N_("Use `method: newton`."),
        name="method",
        where=analysis.context.given("method").where,
    )
