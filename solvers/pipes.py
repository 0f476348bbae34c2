"""Single pipes."""

from math import log, pi
from typing import Any

from scipy.special import wrightomega


def _colebrook(Re: float, k: float) -> float:
    """Colebrook's equation in closed form, through Wright's ω function."""
    scale = 2 / log(10)
    viscous = 2.51 * scale / Re
    omega = float(wrightomega(k / 3.7 / viscous - log(viscous)).real)
    return 1 / (scale * log(viscous * omega)) ** 2


def pipe_loss(
    L: float,
    d: float,
    Q: float,
    friction: str,
    lambda_given: float,
    Delta: float,
    nu: float,
    fittings: list[dict[str, Any]],
    g: float = 9.81,
) -> dict[str, float]:
    """Losses as resistances: h = 8 (λ L/d + Σζ) Q² / (g π² d⁴). SI; any regime.

    >>> round(pipe_loss(300, 0.2, 0.03, "given", 0.021, 0, 1e-6, [], g=9.8)["h_total"], 4)
    1.4655
    """
    Re = 4 * Q / (pi * d * nu)
    laminar = round(Re, 8) < 2300
    f = lambda_given if friction == "given" else 16 * pi * d * nu / Q if laminar else _colebrook(Re, Delta / d)
    unit_loss = 8 * Q * Q / (g * pi**2 * d**4)
    local = {row["id"]: row["count"] * row["zeta"] for row in fittings}
    resistance = f * L / d + sum(local.values())
    return {
        "v": Re * nu / d,
        "Re": Re,
        "lambda": f,
        "h_f": f * L / d * unit_loss,
        "h_m": sum(local.values()) * unit_loss,
        "h_total": resistance * unit_loss,
        **{f"fittings.{id}.share": zeta / resistance for id, zeta in local.items()},
    }
