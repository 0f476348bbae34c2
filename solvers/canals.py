"""Canals: the best hydraulic section, found by minimising, and the designs that start from it."""

from math import hypot, log, sqrt, tan

import numpy as np

from .channels import Section, critical_section, length_where, ranked, state_of, uniform_section
from .sizes import rounded_up


def _least_perimeter(area: float, m: float) -> Section:
    """Of all trapezoids with this area and side slope, the one at which the perimeter's gradient vanishes."""

    def gradient(h: float) -> float:
        depth = complex(h, h * 1e-30)
        perimeter = (area / depth - m * depth) + 2 * depth * hypot(1, m)
        return perimeter.imag / depth.imag

    h = length_where(gradient)
    return Section(area / h - m * h, m, h)


def _best_for(Q: float, m: float, i: float, n: float) -> Section:
    """The best shape, scaled until it carries the discharge."""
    shape = _least_perimeter(1, m)

    def scaled(h: float) -> Section:
        return Section(shape.b * h / shape.h, m, h)

    return scaled(length_where(lambda h: log(scaled(h).conveyance(n) * sqrt(i) / Q)))


def _by_exponent(normal: Section, n: float, strides: list[float]) -> tuple[float, float]:
    """The mean hydraulic exponent over six round depths, and the normal depth that it gives from the nearest."""
    stride = min(step for step in strides if 5.5 * step >= normal.h * (1 - 1e-12))
    depths = stride * np.arange(1, 7)
    ratios = np.array([Section(normal.b, normal.m, h).conveyance(n) for h in depths]) / normal.conveyance(n)
    exponent = float(np.mean(np.diff(np.log(ratios**2)) / np.diff(np.log(depths))))
    nearest = np.argmin(abs(ratios - 1))
    return exponent, float(depths[nearest] * np.exp(-np.log(ratios[nearest] ** 2) / exponent))


def trapezoidal_canal(
    Q: float,
    b: float,
    m: float,
    i: float,
    strides: list[dict[str, float]],
    n: float = 0.025,
    alpha: float = 1.1,
    g: float = 9.81,
) -> dict[str, float | str]:
    """Normal depth from Q = K √i, critical depth at the least specific energy, and the best section of equal area.

    SI; i > 0. `strides` lists the round steps `dh` from which the trial depths may be built.

    >>> round(trapezoidal_canal(4, 2, 0.5, 0.0001, [{"dh": 0.5}])["Q_opt"], 3)
    4.039
    """
    normal = uniform_section(Q, b, m, i, n)
    critical = critical_section(Q, b, m, g, alpha)
    best = _least_perimeter(normal.area, m)
    exponent, h_x = _by_exponent(normal, n, [row["dh"] for row in strides])
    return {
        "h_0": normal.h,
        "x": exponent,
        "h_x": h_x,
        "B": normal.width,
        "V": Q / normal.area,
        "h_c": critical.h,
        "state": ranked(normal.h, critical.h, "supercritical", "subcritical"),
        "i_c": (Q / critical.conveyance(n)) ** 2,
        "beta": best.b / best.h,
        "h_opt": best.h,
        "b_opt": best.b,
        "Q_opt": best.conveyance(n) * sqrt(i),
    }


def best_section(
    Q: float,
    i: float,
    n: float,
    m: float,
    b_alt: float,
    c_dig: float,
    c_line: float,
    g: float = 9.81,
    size_step: float = 0.1,
) -> dict[str, float | str]:
    """The section of least perimeter that carries Q, and its cost c_dig A + c_line P beside another's. SI; i > 0.

    >>> round(best_section(8, 0.0005, 0.02, 1.5, 3, 50, 120)["h"], 4)
    1.8814
    """
    best = _best_for(Q, m, i, n)
    other = uniform_section(Q, b_alt, m, i, n)
    cost, cost_alt = (c_dig * section.area + c_line * section.perimeter for section in (best, other))
    return {
        "h": best.h,
        "b": best.b,
        "v": Q / best.area,
        "Fr": best.froude(Q, g),
        "state": state_of(best.froude(Q, g)),
        "h_a": rounded_up(best.h, size_step),
        "b_a": rounded_up(best.b, size_step),
        "h_alt": other.h,
        "v_alt": Q / other.area,
        "cost": cost,
        "cost_alt": cost_alt,
    }


def canal_design(
    Q: float,
    i: float,
    n: float,
    m: float,
    c: float,
    phi: float,
    gamma_s: float,
    b_step: float = 0.1,
    g: float = 9.81,
    rho: float = 1000,
) -> dict[str, float | str]:
    """The best section with its bed rounded up, and the safety of an infinite slope. SI; i > 0 and m > 0.

    F is the resisting force over the driving force on a column of soil of unit width, as tall as the water is deep.
    For F_d the column is buoyant, and seepage along the slope drags on it.

    >>> round(canal_design(10, 0.0005, 0.025, 2, 15e3, 0.349066, 18e3)["F"], 3)
    1.724
    """
    if m <= 0:
        raise ValueError("a vertical bank is not a slope")
    best = _best_for(Q, m, i, n)
    built = uniform_section(Q, rounded_up(best.b, b_step), m, i, n)
    weight = gamma_s * built.h
    base = hypot(1, 1 / m)
    driving, pressing = weight / hypot(1, m), weight / base
    buoyant, drag = (gamma_s - rho * g) * built.h, rho * g * built.h / hypot(1, m)
    return {
        "h_opt": best.h,
        "b_opt": best.b,
        "b": built.b,
        "h_0": built.h,
        "v": Q / built.area,
        "Fr": built.froude(Q, g),
        "state": state_of(built.froude(Q, g)),
        "F": (c * base + pressing * tan(phi)) / driving,
        "F_d": (c * base + max(buoyant, 0) / base * tan(phi)) / (buoyant / hypot(1, m) + drag),
    }
