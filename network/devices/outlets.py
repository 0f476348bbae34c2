"""Emitters and pressure-driven demands. Each is a conduit from its node to the open air."""

from collections.abc import Mapping
from dataclasses import dataclass

from calcsheet.extend import (
    N_,
    ZERO,
    Column,
    Expr,
    InputError,
    Message,
    Phrase,
    Ref,
    Statement,
    formula,
    quoted,
)

from ..analysis import NetworkAnalysis
from ..elements import InputRow
from ..formulas import gathered

# The head, in metres, that would drive an outlet beyond its bounds by the whole of its rated flow.
_BARRIER = 1e10
PRESSURE_DRIVEN = ("h_full", "h_zero", "n_demand")
_DEMAND_NOTE = N_("Below the lower pressure head a node gets nothing, and above the higher one its whole demand.")


@dataclass(frozen=True, slots=True, eq=False)
class Outlet:
    """It passes `rated` when the head at `node` is `span` above `level`, and otherwise by the power `exponent`."""

    row: InputRow  # the emitter, or the node
    node: InputRow
    level: Expr
    rated: Expr
    span: Expr
    exponent: Expr
    is_one_way: bool
    is_capped: bool

    def of(self, text: str, **more: Expr | float) -> Expr:
        return formula(text, q=self.rated, span=self.span, n=self.exponent, big=_BARRIER, **more)

    def bounded(self, Q: Expr) -> Expr:
        if self.is_capped:
            return self.of("min(max(Q, 0), q)", Q=Q)
        return self.of("max(Q, 0)", Q=Q) if self.is_one_way else Q

    def at(self, Q: Expr) -> tuple[Expr, Expr]:
        """The loss and its slope. Beyond a bound, the loss rises so steeply that the flow stays there."""
        slope = self.of("span/(n*q)*max(abs(Q)/q, 1e-6)^(1/n - 1)", Q=Q)
        if not self.is_one_way:
            return self.of("sign(Q)*span*(abs(Q)/q)^(1/n)", Q=Q), slope
        names = {"Q": Q, "within": self.bounded(Q), "G": slope}
        return self.of("span*(within/q)^(1/n) + big*(Q - within)/q", **names), self.of(
            "if(Q - within = 0, G, big/q)", **names
        )

    def misclosure(self, Q: Expr, H: Expr) -> Expr:
        """Of a flow within its bounds. At a bound, any head beyond it will do."""
        gap = self.of("H - level - sign(Q)*span*(abs(Q)/q)^(1/n)", Q=Q, H=H, level=self.level)
        if self.is_capped:
            return self.of("if(Q <= 0, max(e, 0), if(Q >= q, min(e, 0), e))", Q=Q, e=gap)
        return self.of("if(Q <= 0, max(e, 0), e)", Q=Q, e=gap) if self.is_one_way else gap


def check_outlets(analysis: NetworkAnalysis) -> None:
    for emitter in analysis.network.emitters:
        if emitter.node.has("head"):
            cause: str = Message(N_("node {id} has a fixed head"), id=quoted(emitter.node.id))
            analysis.obstacles.append(
                emitter.error(cause, N_("Move the emitter to another node, or remove it."), "node")
            )
    given = list(filter(analysis.is_given, PRESSURE_DRIVEN))
    if given and "h_full" not in given:
        cause, remedy = (
            N_("this has no effect without h_full"),
            N_("Give h_full for pressure-driven demands, or leave it out."),
        )
    elif given and not analysis.draft.holds(formula("span > 0", span=_span(analysis))):
        cause, remedy = N_("it must be above h_zero, which is 0 unless given"), N_("Correct one of them.")
    else:
        return
    analysis.obstacles.append(InputError(cause, remedy, name=given[0], where=analysis.context.given(given[0]).where))


def _or_else(analysis: NetworkAnalysis, name: str, usual: float) -> Expr:
    if not analysis.context.has_input(name):
        return formula("x", x=usual)
    return formula("if(given(x), x, usual)", x=Ref(analysis.context.name(name)), usual=usual)


def _span(analysis: NetworkAnalysis) -> Expr:
    return formula("a - b", a=Ref(analysis.context.name("h_full")), b=_or_else(analysis, "h_zero", 0))


def lower_outlets(analysis: NetworkAnalysis) -> list[Outlet]:
    outlets = [
        Outlet(e, e.node, e.node["elevation"], e["Q_e"], e["h_e"], e["n"], e.word("backflow") == "none", False)
        for e in analysis.network.emitters
    ]
    if outlets:
        law = formula("Q = Q_e*(h_p/h_e)^n", **{name: Ref(name) for name in ("Q", "Q_e", "h_p", "h_e", "n")})
        analysis.draft.blocks.append(Statement(N_("Flow of an emitter"), (law,)))
    label = N_("The demands that depend on the pressure are those for which this was built")
    if not analysis.is_given("h_full"):
        unset = [Ref(analysis.context.name(name)) for name in PRESSURE_DRIVEN if analysis.context.has_input(name)]
        if unset:
            analysis.judge("same_demands", gathered("all", [formula("not given(x)", x=x) for x in unset]), label)
        return outlets
    draft, head = analysis.draft, analysis.quantities.head_unit
    low = draft.put(analysis.working("no_demand"), _or_else(analysis, "h_zero", 0), Column("h_zero", "", head))
    span = draft.put(analysis.working("span"), _span(analysis), Column("Δh", "", head))
    n = draft.put(analysis.working("demand_exponent"), _or_else(analysis, "n_demand", 0.5), Column("n_q"))
    junctions = [node for node in analysis.network.nodes if not node.has("head")]
    same = [formula("q > 0" if node.number("demand") > 0 else "q <= 0", q=node["demand"]) for node in junctions]
    analysis.judge("same_demands", gathered("all", [formula("span > 0", span=span), *same]), label)
    symbols = {name: Ref(name) for name in ("q_d", "q", "h_p", "h_zero", "h_full", "n_q")}
    law = formula("q_d = q*((h_p - h_zero)/(h_full - h_zero))^n_q", **symbols)
    draft.blocks.append(Statement(N_("Demand delivered"), (law,), Phrase(_DEMAND_NOTE)))
    for node in junctions:
        if node.number("demand") > 0:
            level = formula("z + h", z=node["elevation"], h=low)
            outlets.append(Outlet(node, node, level, node["demand"], span, n, True, True))
    return outlets


def lower_outflows(analysis: NetworkAnalysis, flows: Mapping[InputRow, Expr]) -> None:
    """The result columns, from the flow of each outlet that is not cut off."""
    network, quantities = analysis.network, analysis.quantities
    if analysis.is_given("h_full"):
        column = Column("q_d", N_("Demand delivered"), quantities.flow_unit)
        for node in network.nodes:
            whole = node["demand"] if node in network.links_at else ZERO
            analysis.outflows[node] = [analysis.put(node, "delivered", flows.get(node, whole), column)]
    for emitter in network.emitters:
        Q = analysis.put(emitter, "Q", flows.get(emitter, ZERO), quantities.flow)
        analysis.outflows.setdefault(emitter.node, [emitter.node["demand"]]).append(Q)
