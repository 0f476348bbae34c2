"""Open channels."""

from math import hypot, sqrt

from scipy.optimize import brentq


def normal_depth(
    Q: float, b: float, m: float, i: float, n: float, v_target: float = 2.0, g: float = 9.81
) -> dict[str, float]:
    """Depth of uniform flow in a trapezoid: the root of (nQ)³ P² = A⁵ i^1.5. SI; i > 0.

    >>> round(normal_depth(10, 4, 2, 0.0004, 0.025)["h_0"], 4)
    1.6493
    """

    def section(h: float) -> tuple[float, float]:
        return b * h + m * h * h, b + 2 * hypot(h, m * h)

    def excess(h: float) -> float:
        area, perimeter = section(h)
        return float(area**5 * i**1.5 / ((n * Q) ** 3 * perimeter**2) - 1)

    h = brentq(excess, 1e-9, 1e5, xtol=1e-300, rtol=1e-14, maxiter=500)
    area, perimeter = section(h)
    v = Q / area
    froude = sqrt(Q * Q * (b + 2 * m * h) / (g * area**3))
    return {"h_0": h, "A": area, "P": perimeter, "v": v, "Fr": froude, "i_target": i * (v_target / v) ** 2}
