"""Head loss in a pipe, by each friction law."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from calcsheet.extend import (
    BLANK,
    N_,
    Block,
    Branch,
    Cases,
    Column,
    Compare,
    Equation,
    Expr,
    Heading,
    Message,
    Number,
    Phrase,
    Ref,
    Statement,
    Stripped,
    Tagged,
    choose,
    formula,
    parse_unit,
    quoted,
)

from .analysis import NetworkAnalysis
from .draft import Draft
from .elements import NetworkLink
from .quantities import CUBIC_A, CUBIC_B, CUBIC_END, RELATIVE_ROUGHNESS, TYPICAL_FLOW

# Makes a cell for a value on the way, in a column of the caller's choosing.
PutCell = Callable[[str, Expr, Column], Ref]
# A loss and its slope at some flow, in plain numbers.
LossCurve = Callable[[float], tuple[float, float]]
# A pipe's typical flow is the one that loses head at this gradient.
GRADIENT = 0.005
# A pump of constant power has its typical flow at this head, in metres.
USUAL_LIFT = 50.0
# Slopes are taken no nearer to zero flow than this share of the typical flow, so none of them is zero.
NEAR_ZERO = 1e-10
# Likewise for Q/h, which has no bound at zero loss.
LEAST_LOSS = Number(1e-10, parse_unit("m"))
_METRE, _FOOT = parse_unit("m"), parse_unit("ft")
MINOR_RESISTANCE = "8*zeta/(pi^2*g*d^4)"


@dataclass(frozen=True, slots=True)
class LossAtFlow:
    """A link at some flow: its loss, the loss per unit of flow, and the slope dh/dQ, which is never zero."""

    loss: Expr
    ratio: Expr
    slope: Expr


class HeadLossLaw:
    """Darcy-Weisbach with a fixed friction factor, which the other laws vary: h = S Q |Q|, with minor losses in S."""

    exponent = 2.0
    title = N_("Darcy-Weisbach formula, with a fixed friction factor")
    note = N_("The loss `h` has the sign of the flow. The resistance `S` holds the friction and the minor losses.")
    relation = "S*Q*abs(Q)"
    # A figure outside this range belongs to another law.
    suits, meaning = "0 < low and high <= 1", N_("a friction factor, above 0 and up to 1")
    shown: tuple[str, ...] = ("S",)
    # A flow below this share of the typical one loses no head worth counting.
    lossless = 1e-6

    def __init__(self, analysis: NetworkAnalysis) -> None:
        self.analysis, self.pipes = analysis, analysis.network.pipes
        self.epanet = analysis.choice("constants") == "EPANET"
        self.source = analysis.sources.get("EPANET" if self.epanet else analysis.choice("law"), "")
        self.square = analysis.quantities.coherent("s^2/m^5")
        self.near_zero = NEAR_ZERO

    def of(self, pipe: NetworkLink, text: str, **more: Expr | float) -> Expr:
        """A formula in the names of a pipe's columns."""
        names: dict[str, Expr | float] = {name: pipe[name] for name in ("L", "d", "k", "zeta", "S", "M")}
        return formula(text, g=self.analysis.g, nu=self.analysis.nu, **names | more)

    def lower(self) -> None:
        """Each pipe's resistance and typical flow."""
        if not self.pipes:
            return
        self.require_suitable()
        self.add_resistances()
        analysis, first = self.analysis, self.pipes[0]
        analysis.fill(self.pipes, TYPICAL_FLOW, analysis.quantities.typical, self.typical)
        worked = ((first.id, tuple[Block, ...](Equation(first[name].name) for name in self.shown)),)
        pipes = self.pipes if analysis.is_small else self.pipes[:5]
        title = N_("Resistances") if analysis.is_small else N_("Resistances of the first pipes")
        analysis.draft.blocks += [
            Heading(Phrase(N_("Head losses"))),
            Statement(self.title, self.relations(), Phrase(self.note), self.source),
            analysis.table(title, pipes, ("L", "d", "k", "zeta", *self.shown), worked=worked),
        ]

    def relations(self) -> tuple[Expr, ...]:
        return (Compare("=", Ref("h"), _in_symbols(self.relation)),)

    def check(self) -> None:
        analysis = self.analysis
        for pipe in self.pipes:
            if not analysis.draft.holds(formula(self.suits, low=pipe["k"], high=pipe["k"])):
                cause = Message(
                    N_("under the law {law}, k is {meaning}"),
                    law=quoted(analysis.choice("law")),
                    meaning=Message(self.meaning),
                )
                analysis.obstacles.append(pipe.error(cause, N_("Correct k, or `law`."), "k"))

    def require_suitable(self) -> None:
        analysis = self.analysis
        low, high = (formula(f"{end}(k)", k=analysis.column("pipes", "k")) for end in ("min", "max"))
        analysis.judge("suits", formula(self.suits, low=low, high=high), N_("The friction coefficients suit the law"))

    def add_resistances(self) -> None:
        self.analysis.fill(self.pipes, "S", Column("S", N_("Resistance"), self.square), self.resistance)

    def resistance(self, pipe: NetworkLink) -> Expr:
        return self.of(pipe, "8*(k*L/d + zeta)/(pi^2*g*d^4)")

    def add_minor_resistances(self) -> None:
        column = Column("M", N_("Resistance of the fittings"), self.square)
        self.analysis.fill(self.pipes, "M", column, lambda pipe: self.of(pipe, MINOR_RESISTANCE))

    def typical(self, pipe: NetworkLink) -> Expr:
        return self.of(pipe, "sqrt(i*L/S)", i=GRADIENT)

    def at(self, pipe: NetworkLink, Q: Expr, aside: PutCell) -> LossAtFlow:
        S = pipe["S"]
        slope = formula("2*S*size", S=S, size=self.size(pipe, Q))
        return LossAtFlow(formula(self.relation, S=S, Q=Q), formula("S*abs(Q)", S=S, Q=Q), slope)

    def size(self, pipe: NetworkLink, Q: Expr) -> Expr:
        return formula("max(abs(Q), share*typical)", Q=Q, share=self.near_zero, typical=pipe[TYPICAL_FLOW])

    def in_numbers(self, pipe: NetworkLink) -> LossCurve:
        """The same as `at`, but quick. It is straight where the loss is negligible, so that still water is found."""
        number, n = self.analysis.draft.number, self.exponent
        S, M = number(pipe["S"]), number(pipe["M"]) if "M" in self.shown else 0.0
        least = self.lossless * number(pipe[TYPICAL_FLOW])

        def curve(Q: float) -> tuple[float, float]:
            size = max(abs(Q), least)
            wall, fittings = S * size ** (n - 1), M * size
            return (wall + fittings) * Q, n * wall + 2 * fittings if size > least else wall + fittings

        return curve

    def result(self, pipe: NetworkLink) -> Expr:
        """The loss at the final flow."""
        return self.of(pipe, self.relation, Q=pipe["Q"])

    def conductance(self, pipe: NetworkLink, h: Expr, latest: Expr, aside: PutCell) -> Expr:
        """Q/h at a loss. Where the law cannot be solved for Q, its lesser terms are taken at the latest flow."""
        return formula("1/sqrt(S*max(abs(h), least))", S=pipe["S"], h=h, least=LEAST_LOSS)


class Manning(HeadLossLaw):
    """h = S Q |Q|, with S from Manning's n."""

    title = N_("Manning's formula")
    meaning = N_("Manning's n, above 0 and up to 1")

    def resistance(self, pipe: NetworkLink) -> Expr:
        if not self.epanet:
            return self.of(pipe, f"k^2*L/((pi*d^2/4)^2*(d/4)^(4/3)) + {MINOR_RESISTANCE}")
        # EPANET works in feet, and rounds both 1.486 and 4/3.
        bare = {"L": Stripped(pipe["L"], _FOOT), "d": Stripped(pipe["d"], _FOOT)}
        n = Stripped(pipe["k"], parse_unit("s/m^(1/3)"))
        friction = formula("(k/1.49)^2*L/((pi*d^2/4)^2*(d/4)^1.333)", k=n, **bare)
        minor = formula(
            MINOR_RESISTANCE, zeta=pipe["zeta"], g=Stripped(self.analysis.g, parse_unit("ft/s^2")), d=bare["d"]
        )
        return Tagged(formula("a + b", a=friction, b=minor), parse_unit("s^2/ft^5"))


class Pavlovsky(Manning):
    """h = S Q |Q|, with Chézy's C = R^y/n."""

    title = N_("Pavlovsky's formula")
    shown = ("y", "S")

    def __init__(self, analysis: NetworkAnalysis) -> None:
        super().__init__(analysis)
        self.source = analysis.sources.get("pavlovsky", "")

    def bare(self, pipe: NetworkLink, text: str) -> Expr:
        lengths = {name: Stripped(pipe[name], _METRE) for name in ("L", "d")}
        return formula(text, k=Stripped(pipe["k"], parse_unit("s/m^(1/3)")), y=pipe["y"], **lengths)

    def add_resistances(self) -> None:
        text = "2.5*sqrt(k) - 0.13 - 0.75*sqrt(d/4)*(sqrt(k) - 0.1)"
        column = Column("y", N_("Exponent of the hydraulic radius"))
        self.analysis.fill(self.pipes, "y", column, lambda pipe: self.bare(pipe, text))
        super().add_resistances()

    def resistance(self, pipe: NetworkLink) -> Expr:
        friction = Tagged(self.bare(pipe, "k^2*L/((pi*d^2/4)^2*(d/4)^(2*y + 1))"), parse_unit("s^2/m^5"))
        return self.of(pipe, f"friction + {MINOR_RESISTANCE}", friction=friction)


class HazenWilliams(HeadLossLaw):
    """h = S Q^1.852, with the minor losses apart in M."""

    exponent = 1.852
    title = N_("Hazen-Williams formula")
    note = N_("The loss `h` has the sign of the flow. `S` is the resistance of the wall, and `M` that of the fittings.")
    relation = "(S*abs(Q)^0.852 + M*abs(Q))*Q"
    suits, meaning = "low >= 1", N_("the Hazen-Williams C, of 1 or more")
    shown = ("S", "M")

    def add_resistances(self) -> None:
        column = Column("S", N_("Resistance"), self.analysis.quantities.coherent("s^1.852/m^4.556"))
        self.analysis.fill(self.pipes, "S", column, self.resistance)
        self.add_minor_resistances()

    def resistance(self, pipe: NetworkLink) -> Expr:
        text = "10.667*L/(k^1.852*d^4.871)" if self.epanet else "10.67*L/(k^1.852*d^4.87)"
        bare = self.of(pipe, text, L=Stripped(pipe["L"], _METRE), d=Stripped(pipe["d"], _METRE))
        return Tagged(bare, parse_unit("s^1.852/m^4.556"))

    def typical(self, pipe: NetworkLink) -> Expr:
        return self.of(pipe, "(i*L/S)^(1/1.852)", i=GRADIENT)

    def at(self, pipe: NetworkLink, Q: Expr, aside: PutCell) -> LossAtFlow:
        S, M = pipe["S"], pipe["M"]
        ratio = formula("S*abs(Q)^0.852 + M*abs(Q)", S=S, M=M, Q=Q)
        slope = formula("1.852*S*size^0.852 + 2*M*abs(Q)", S=S, M=M, Q=Q, size=self.size(pipe, Q))
        return LossAtFlow(formula("r*Q", r=ratio, Q=Q), ratio, slope)

    def conductance(self, pipe: NetworkLink, h: Expr, latest: Expr, aside: PutCell) -> Expr:
        text = "1/((S + M*abs(Q)^0.148)*max(abs(h), least)^0.852)^(1/1.852)"
        return self.of(pipe, text, Q=latest, h=h, least=LEAST_LOSS)


class Roughness(HeadLossLaw):
    """Darcy-Weisbach: λ = 64/Re up to Re = 2000, Swamee-Jain from 4000, and between them the cubic that meets both."""

    title = N_("Darcy-Weisbach formula, with the friction factor from the wall roughness")
    note = N_(
        "The loss `h` has the sign of the flow. Below a Reynolds number of 2000 the flow is laminar and the friction "
        "factor is 64/Re; from 4000 it is the one given here; a cubic joins the two smoothly."
    )
    relation = "(lambda*S + M)*Q*abs(Q)"
    shown = ("S", "M")
    lossless = 1e-10
    _TURBULENT = "0.25/log10(k/(3.7*d) + 5.74/Re^0.9)^2"
    _TREND = "1.8/((k/(3.7*d)*Re^0.9/5.74 + 1)*ln(k/(3.7*d) + 5.74/Re^0.9))"  # d ln λ / d ln Re
    _REYNOLDS = "4*size/(pi*d*nu)"

    def relations(self) -> tuple[Expr, ...]:
        reynolds = Compare("=", Ref("Re"), _in_symbols("v*d/nu"))
        return (*super().relations(), Compare("=", Ref("lambda"), _in_symbols(self._TURBULENT)), reynolds)

    def check(self) -> None:
        for pipe in self.pipes:
            if not self.analysis.draft.holds(formula("k < 0.5*d", k=pipe["k"], d=pipe["d"])):
                cause = N_("this wall roughness would fill the pipe")
                self.analysis.obstacles.append(pipe.error(cause, N_("Correct k, or `law`."), "k"))

    def require_suitable(self) -> None:
        analysis = self.analysis
        analysis.fill(
            self.pipes, RELATIVE_ROUGHNESS, Column("k/d", N_("Relative roughness")), lambda p: self.of(p, "k/d")
        )
        condition = formula("max(e) < 0.5", e=analysis.column("pipes", RELATIVE_ROUGHNESS))
        analysis.judge("suits", condition, N_("The friction coefficients suit the law"))

    def add_resistances(self) -> None:
        fill, pipes, label = self.analysis.fill, self.pipes, N_("Coefficient of the cubic")
        column = Column("S", N_("Resistance per unit of friction factor"), self.square)
        fill(pipes, "S", column, lambda pipe: self.of(pipe, "8*L/(pi^2*g*d^5)"))
        self.add_minor_resistances()
        column = Column("lambda_4", N_("Friction factor where the cubic ends"))
        fill(pipes, CUBIC_END, column, lambda pipe: self.of(pipe, self._TURBULENT, Re=4000))
        cubed = f"end*({self._TREND}/2 - 2) + 0.032"
        fill(pipes, CUBIC_B, Column("b", label), lambda pipe: self.of(pipe, cubed, end=pipe[CUBIC_END], Re=4000))
        fill(pipes, CUBIC_A, Column("a", label), lambda pipe: formula("end - b", end=pipe[CUBIC_END], b=pipe[CUBIC_B]))

    def typical(self, pipe: NetworkLink) -> Expr:
        return self.of(pipe, "sqrt(i*L/(0.02*S + M))", i=GRADIENT)

    def by_regime(self, pipe: NetworkLink, Re: Expr, laminar: str, between: str, turbulent: str, **more: Expr) -> Cases:
        names = {"Re": Re, "t": formula("Re/2000 - 1", Re=Re), "a": pipe[CUBIC_A], "b": pipe[CUBIC_B], **more}
        return Cases(
            (
                Branch(formula("Re >= 4000", Re=Re), self.of(pipe, turbulent, **names), N_("turbulent flow")),
                Branch(formula("Re > 2000", Re=Re), self.of(pipe, between, **names), N_("transitional flow")),
                Branch(None, self.of(pipe, laminar, **names), N_("laminar flow")),
            )
        )

    def factor(self, pipe: NetworkLink, Re: Expr) -> Cases:
        return self.by_regime(pipe, Re, "64/Re", "0.032 + t*(t*(a + b*t) - 0.032)", self._TURBULENT)

    def friction(self, pipe: NetworkLink, Q: Expr, aside: PutCell) -> tuple[Ref, Ref]:
        quantities = self.analysis.quantities
        Re = aside("Re", self.of(pipe, self._REYNOLDS, size=self.size(pipe, Q)), quantities.reynolds)
        return Re, aside("lambda", self.factor(pipe, Re), quantities.friction)

    def at(self, pipe: NetworkLink, Q: Expr, aside: PutCell) -> LossAtFlow:
        Re, f = self.friction(pipe, Q, aside)
        between = "2 + (t + 1)*(t*(2*a + 3*b*t) - 0.032)/f"
        exponent = self.by_regime(pipe, Re, "1", between, f"2 + {self._TREND}", f=f)
        ratio = self.of(pipe, "(f*S + M)*abs(Q)", f=f, Q=Q)
        slope = self.of(pipe, "(n*f*S + 2*M)*size", n=exponent, f=f, size=self.size(pipe, Q))
        return LossAtFlow(formula("r*Q", r=ratio, Q=Q), ratio, slope)

    def in_numbers(self, pipe: NetworkLink) -> LossCurve:
        number = self.analysis.draft.number
        S, M, a, b, relative, d = (number(pipe[x]) for x in ("S", "M", CUBIC_A, CUBIC_B, RELATIVE_ROUGHNESS, "d"))
        per_flow = 4 / (math.pi * d * number(self.analysis.nu))

        def curve(Q: float) -> tuple[float, float]:
            size = abs(Q)
            Re = per_flow * size
            if Re >= 4000:
                viscous = 5.74 / Re**0.9
                inside = relative / 3.7 + viscous
                f, n = 0.25 / math.log10(inside) ** 2, 2 + 1.8 * viscous / (inside * math.log(inside))
            elif Re > 2000:
                t = Re / 2000 - 1
                f = 0.032 + t * (t * (a + b * t) - 0.032)
                n = 2 + (t + 1) * (t * (2 * a + 3 * b * t) - 0.032) / f
            else:
                return (64 / per_flow * S + M * size) * Q, 64 / per_flow * S + 2 * M * size
            return (f * S + M) * size * Q, (n * f * S + 2 * M) * size

        return curve

    def result(self, pipe: NetworkLink) -> Expr:
        analysis, Q = self.analysis, pipe["Q"]
        Re = analysis.put(pipe, "Re", self.of(pipe, "v*d/nu", v=pipe["v"]), analysis.quantities.reynolds)
        still = formula("Re = 0", Re=Re)
        factor = Cases((Branch(still, BLANK), *self.factor(pipe, Re).branches))
        f = analysis.put(pipe, "lambda", factor, analysis.quantities.friction, source=self.source)
        return choose(still, Number(0.0), self.of(pipe, self.relation, Q=Q, **{"lambda": f}))

    def conductance(self, pipe: NetworkLink, h: Expr, latest: Expr, aside: PutCell) -> Expr:
        f = self.friction(pipe, latest, aside)[1]
        return self.of(pipe, "1/sqrt((f*S + M)*max(abs(h), least))", f=f, h=h, least=LEAST_LOSS)


LAWS = {
    "darcy": HeadLossLaw,
    "manning": Manning,
    "pavlovsky": Pavlovsky,
    "hazen-williams": HazenWilliams,
    "roughness": Roughness,
}


def resistance(draft: Draft, link: NetworkLink) -> float:
    """Roughly h/Q², to rank the links by."""
    typical = draft.number(link[TYPICAL_FLOW])
    if link.is_pump:
        head = link.number("H_1") or USUAL_LIFT
    elif link.is_valve:
        head = 1.0 if link.has("curve") else draft.number(link["M"]) * typical * typical + GRADIENT
    else:
        head = GRADIENT * link.number("L")
    return head / max(typical * typical, 1e-300)


def _in_symbols(text: str) -> Expr:
    return formula(text, **{name: Ref(name) for name in ("S", "M", "Q", "lambda", "k", "d", "Re", "v", "nu")})
