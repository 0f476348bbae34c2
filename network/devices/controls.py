"""Controls, and what each link is told to do: by its own row, or by the control that acts on it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from calcsheet.extend import N_, ONE, Expr, Message, choose, formula

from ..analysis import NetworkAnalysis
from ..draft import Draft
from ..elements import InputRow, LinkControl, NetworkLink
from ..formulas import FALSE, TRUE

# EPANET takes heads this close as equal: 0.0005 ft, in metres.
CLOSE = 0.0001524
SETTINGS = {"PRV": "h_set", "PSV": "h_set", "PBV": "h_set", "FCV": "Q_set", "TCV": "zeta_set", "GPV": "curve"}
# Each is one more level of IF, of which a spreadsheet allows 64.
_MOST_CONTROLS = 40
HeadOf = Callable[[InputRow], Expr]


@dataclass(frozen=True, slots=True)
class LinkOrder:
    """The status and the setting that a link is given. What it then does may depend on the heads."""

    link: NetworkLink
    control: LinkControl | None = None

    @property
    def status(self) -> str:
        own = self.link.word("status")
        status = self.control.word("status") if self.control else own
        if status != "closed" and self.link.is_valve and self.link.word("type") == "GPV":
            return "active"
        return own if status == "open" and own == "check valve" else status

    @property
    def column(self) -> str:
        """That of the number which sets it; none if no number does."""
        if self.link.is_pump:
            return "speed"
        is_set = self.status == "active" and self.link.is_valve and self.link.word("type") != "GPV"
        return SETTINGS[self.link.word("type")] if is_set else ""

    @property
    def setting(self) -> Expr:
        own = self.link[self.column]
        if not self.control:
            return own
        return formula("if(given(x), x, usual)", x=self.control[self.column], usual=ONE if self.link.is_pump else own)

    def same_as(self, other: "LinkOrder") -> Expr:
        if self.status != other.status:
            return FALSE
        if self == other or self.status == "closed" or not self.column:
            return TRUE
        return formula("a = b", a=self.setting, b=other.setting)


Orders = Mapping[NetworkLink, LinkOrder]


def check_controls(analysis: NetworkAnalysis) -> None:
    for link, controls in by_link(analysis.network.controls).items():
        if len(controls) > _MOST_CONTROLS:
            cause: str = Message(
                N_("it has {count} controls, and the limit is {most}"), count=len(controls), most=_MOST_CONTROLS
            )
            analysis.obstacles.append(link.error(cause, N_("Remove those that are far from acting.")))
        for control in controls:
            order = LinkOrder(link, control)
            if order.status == "active" and not link.is_valve:
                analysis.obstacles.append(
                    control.error(N_("only a valve can be active"), N_("Use open or closed."), "status")
                )
            elif order.column and link.is_valve and not (control.has(order.column) or link.has(order.column)):
                analysis.obstacles.append(
                    control.error(N_("the valve needs this setting"), N_("Fill it in."), order.column)
                )
            for column in ("speed", "h_set", "Q_set", "zeta_set"):
                if control.has(column) and column != order.column:
                    cause = N_("this setting does not apply to that link and status")
                    analysis.obstacles.append(control.error(cause, N_("Leave it empty."), column))


def by_link(controls: Iterable[LinkControl]) -> dict[NetworkLink, list[LinkControl]]:
    gathered: dict[NetworkLink, list[LinkControl]] = {}
    for control in controls:
        gathered.setdefault(control.link, []).append(control)
    return gathered


def on_levels(controls: Iterable[LinkControl]) -> list[LinkControl]:
    return [control for control in controls if control.node.has("head")]


def on_pressures(controls: Iterable[LinkControl]) -> list[LinkControl]:
    return [control for control in controls if not control.node.has("head")]


def level_of(node: InputRow) -> Expr:
    return node["head"]


def acts(control: LinkControl, H: Expr) -> Expr:
    is_above = control.word("when") == "above"
    if control.node.has("head"):
        return formula("H >= limit" if is_above else "H <= limit", H=H, limit=control["head"])
    return formula("H >= limit - t" if is_above else "H <= limit + t", H=H, limit=control["head"], t=CLOSE)


def new_orders(draft: Draft, orders: Orders, controls: Iterable[LinkControl], head: HeadOf) -> Orders:
    """Those that the controls change, at these heads. The last control to act on a link has its way."""
    given = {c.link: LinkOrder(c.link, c) for c in controls if draft.holds(acts(c, head(c.node)))}
    return {link: order for link, order in given.items() if not draft.holds(order.same_as(orders[link]))}


def leads_to(order: LinkOrder, before: LinkOrder, controls: Sequence[LinkControl], head: HeadOf) -> Expr:
    """Whether one link's controls would turn the order that it had before into this one."""
    outcome = before.same_as(order)
    for control in controls:
        outcome = choose(acts(control, head(control.node)), LinkOrder(order.link, control).same_as(order), outcome)
    return outcome
