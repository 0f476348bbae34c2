"""Pumps, as links whose loss is negative. One has a power law through its points, a curve, or a constant power."""

from calcsheet.extend import (
    BLANK,
    N_,
    Block,
    Branch,
    Cases,
    Column,
    Equation,
    Expr,
    Negate,
    Number,
    Paragraph,
    Phrase,
    Ref,
    Statement,
    formula,
    parse_unit,
)

from ..analysis import NetworkAnalysis
from ..elements import NetworkLink
from ..formulas import gathered
from ..laws import LEAST_LOSS, USUAL_LIFT, LossAtFlow
from ..quantities import TYPICAL_FLOW
from .controls import LinkOrder, Orders
from .curves import head_on, slope_on

# A pump of constant power has no shut-off head. Beyond this one, in metres, it is taken to have nowhere to deliver.
STALLING_HEAD = 2000.0
# EPANET's 8.814 ft·ft³/s to the horsepower of 0.7457 kW, whatever the liquid.
_EPANET_WEIGHT = Number(745.7 / (8.814 * 0.3048**4), parse_unit("N/m^3"))
_IS_POWER_LAW = (
    "given(Q_1) and given(H_1) and"
    " if(given(H_0), given(Q_2) and given(H_2) and H_0 > H_1 and H_1 > H_2 and Q_2 > Q_1,"
    " not given(Q_2) and not given(H_2))"
)
_NOTE = N_(
    "The curve passes through the three points given. With the design point alone, it is the parabola whose shut-off "
    "head is 4/3 of the design head. Flows go with the speed, and heads with its square."
)
_PIECES = N_(
    "A pump with a curve follows straight lines between its points. Flows go with the speed, and heads with its square."
)
_POWER = N_(
    "The product `W` of head and flow is the power over the specific weight. It goes with the cube of the speed."
)
_POINTS = ("H_0", "Q_1", "H_1", "Q_2", "H_2")


def _of(pump: NetworkLink, text: str, **more: Expr | float) -> Expr:
    return formula(text, **{name: pump[name] for name in (*_POINTS, "H_s", "n", "Q_m", "W", "power")} | more)


def has_power_law(pump: NetworkLink) -> bool:
    return not (pump.has("curve") or pump.has("power"))


def _is_defined(pump: NetworkLink) -> Expr:
    """Whether it has the figures of its kind, and no others."""
    if pump.has("curve"):
        tests = [f"not given({name})" for name in (*_POINTS, "power")]
    elif pump.has("power"):
        tests = ["given(power)", *(f"not given({name})" for name in _POINTS)]
    else:
        tests = [_IS_POWER_LAW, "not given(power)"] if "power" in pump.record.entries else [_IS_POWER_LAW]
    return gathered("all", [_of(pump, test) for test in tests])


def check_pumps(analysis: NetworkAnalysis) -> None:
    for pump in analysis.network.pumps:
        if analysis.draft.holds(_is_defined(pump)):
            continue
        if has_power_law(pump) and any(map(pump.has, _POINTS)):
            cause = N_("these points are not a pump curve")
            remedy = N_("Give Q_1 and H_1 alone, or with H_0, Q_2 and H_2 such that the head falls as the flow rises.")
        else:
            cause, remedy = N_("a pump needs one of: Q_1 and H_1, a curve, or a power"), N_("Give exactly one of them.")
        analysis.obstacles.append(pump.error(cause, remedy))


def lower_pumps(analysis: NetworkAnalysis, orders: Orders) -> None:
    pumps = analysis.network.pumps
    if not pumps:
        return
    curves = gathered("all", [_is_defined(pump) for pump in pumps])
    analysis.judge("curves", curves, N_("Each pump's head falls as its flow rises"))
    quantities, blocks, source = analysis.quantities, analysis.draft.blocks, analysis.sources.get("pumps", "")
    columns = {
        "H_s": Column("H_s", N_("Shut-off head at this speed"), quantities.head_unit),
        "n": quantities.exponent,
        "Q_m": Column("Q_m", N_("Flow at zero head"), quantities.flow_unit),
    }
    if powered := [pump for pump in pumps if pump.has("power")]:
        columns["W"] = Column("W", N_("Head times flow"), quantities.coherent("m^4/s"))
    for pump in pumps:
        figures = _figures(analysis, orders[pump])
        for name, column in (*columns.items(), (TYPICAL_FLOW, quantities.typical)):
            analysis.put(pump, name, figures.get(name, BLANK), column)
    if fitted := [pump for pump in pumps if has_power_law(pump)]:
        curve = formula("H_p = H_s*(1 - (Q/Q_m)^n)", **{name: Ref(name) for name in ("H_p", "H_s", "Q", "Q_m", "n")})
        steps: tuple[Block, ...] = tuple(Equation(fitted[0][name].name) for name in ("H_s", "n", "Q_m"))
        blocks += [
            Statement(N_("Pump curve"), (curve,), Phrase(_NOTE), source),
            analysis.table(N_("Pump curves"), fitted, ("H_s", "n", "Q_m"), worked=((fitted[0].id, steps),)),
        ]
    if any(pump.has("curve") for pump in pumps):
        blocks.append(Paragraph(Phrase(_PIECES)))
    if powered:
        title, curve = N_("Pumps of constant power"), formula("H = W/Q", H=Ref("H_p"), W=Ref("W"), Q=Ref("Q"))
        worked = ((powered[0].id, (Equation(powered[0]["W"].name),)),)
        blocks += [
            Statement(title, (curve,), Phrase(_POWER), source),
            analysis.table(title, powered, ("power", "W"), worked=worked),
        ]


def _figures(analysis: NetworkAnalysis, order: LinkOrder) -> dict[str, Expr]:
    pump, s = order.link, order.setting
    if pump.has("curve"):
        first, *_, last = analysis.network.curve_of(pump)
        typical = formula("s*(a + b)/2", s=s, a=first["Q"], b=last["Q"])
        return {"H_s": formula("s^2*H", s=s, H=first["H"]), TYPICAL_FLOW: typical}
    if pump.has("power"):
        weight = formula("rho*g", rho=analysis.rho, g=analysis.g)
        W = _of(pump, "s^3*power/w", s=s, w=_EPANET_WEIGHT if analysis.choice("constants") == "EPANET" else weight)
        return {"W": W, TYPICAL_FLOW: _of(pump, "W/H", H=USUAL_LIFT)}

    def by_points(three: str, one: str) -> Cases:
        return Cases((Branch(_of(pump, "given(H_0)"), _of(pump, three, s=s)), Branch(None, _of(pump, one, s=s))))

    return {
        "H_s": by_points("s^2*H_0", "s^2*H_1*4/3"),
        "n": by_points("ln((H_0 - H_2)/(H_0 - H_1))/ln(Q_2/Q_1)", "2"),
        "Q_m": _of(pump, "s*Q_1*(H_s/(H_s - s^2*H_1))^(1/n)", s=s),
        TYPICAL_FLOW: _of(pump, "s*Q_1", s=s),
    }


def pump_at(pump: NetworkLink, Q: Expr, exponent: float) -> LossAtFlow:
    """A power law is carried on through zero flow, so that iterations may pass there. `exponent` is the pipes'."""
    slope = _of(pump, "n*H_s/Q_m*max(abs(Q)/Q_m, 0.001)^(n - 1)", Q=Q)
    loss = _of(pump, "H_s*(sign(Q)*(abs(Q)/Q_m)^n - 1)", Q=Q)
    return LossAtFlow(loss, formula("slope/n", slope=slope, n=exponent), slope)


def any_pump_at(analysis: NetworkAnalysis, order: LinkOrder, Q: Expr) -> tuple[Expr, Expr]:
    """The loss and its slope, for a pump of any kind."""
    pump, s = order.link, order.setting
    if has_power_law(pump):
        flowing = pump_at(pump, Q, 1.0)
        return flowing.loss, flowing.slope
    if pump.has("curve"):
        slope = formula("-s*G", s=s, G=slope_on(analysis.network.curve_of(pump), formula("Q/s", Q=Q, s=s)))
    else:
        slope = _of(pump, "W/max(Q, W/top)^2", Q=Q, top=STALLING_HEAD)
    return Negate(pump_head(analysis, order, Q)), slope


def pump_head(analysis: NetworkAnalysis, order: LinkOrder, Q: Expr) -> Expr:
    pump, s = order.link, order.setting
    if pump.has("curve"):
        return formula("s^2*H", s=s, H=head_on(analysis.network.curve_of(pump), formula("Q/s", Q=Q, s=s)))
    if pump.has("power"):
        return _of(pump, "if(Q > W/top, W/Q, top*(2 - Q*top/W))", Q=Q, top=STALLING_HEAD)
    return _of(pump, "if(Q >= 0, H_s*(1 - (Q/Q_m)^n), H_s*(1 + (-Q/Q_m)^n))", Q=Q)


def within_points(analysis: NetworkAnalysis, order: LinkOrder) -> Expr:
    """Whether its duty is on the part of its curve that was given."""
    pump = order.link
    names = {"Q": pump.indexed("Q"), "s": order.setting}
    if pump.has("curve"):
        return formula("Q <= s*Q_2", Q_2=analysis.network.curve_of(pump)[-1]["Q"], **names)
    return _of(pump, "if(given(Q_2), Q <= s*Q_2, H >= 0)", H=pump.indexed("H"), **names)


def pump_conductance(pump: NetworkLink, drop: Expr) -> Expr:
    """Flow per unit of `drop`, which is how far the head is below the shut-off head."""
    return _of(pump, "Q_m/H_s*(max(abs(drop), least)/H_s)^(1/n - 1)", drop=drop, least=LEAST_LOSS)
