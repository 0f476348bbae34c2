"""Economic sizes of water mains."""

from itertools import count, pairwise
from math import ceil, exp, inf, log, pi
from typing import Any

from scipy.optimize import brentq

from .sizes import rounded_up

_MOST_PIPES = 5
_EQUAL, _TIED = 1e-12, 1e-9


def gravity_main(
    H: float,
    C: float,
    alpha: float,
    pipes: list[dict[str, Any]],
    k: float = 10.67,
    n: float = 1.852,
    m: float = 4.87,
    D_step: float = 0.05,
    c_1: float = 800.0,
) -> dict[str, float]:
    """Least Σ L Dᵅ with Σ h = H under Hazen-Williams, by putting a price on head. SI; H > 0.

    At a given price each pipe takes the diameter at which widening it costs as much as the head that it saves.
    The price is then found at which the pipes use all of the head. For up to five pipes, the cheapest set of
    standard sizes is found too; where several cost the same, only their cost is given.

    >>> pipes = [{"id": "a", "Q": 0.1, "L": 300}, {"id": "b", "Q": 0.08, "L": 250}, {"id": "c", "Q": 0.04, "L": 200}]
    >>> round(gravity_main(8, 130, 1.7, pipes)["pipes.a.D_min"], 4)
    0.2628
    """

    def gradient(Q: float, D: float) -> float:
        return k * exp(n * log(Q / C) - m * log(D))

    def cheapest(Q: float, ln_price: float) -> float:
        def cost_over_saving(ln_D: float) -> float:
            return log(alpha * exp(alpha * ln_D) / (m * gradient(Q, exp(ln_D)))) - ln_price

        return exp(brentq(cost_over_saving, -40, 40, xtol=1e-15))

    def overspent(ln_price: float) -> float:
        return log(sum(pipe["L"] * gradient(pipe["Q"], cheapest(pipe["Q"], ln_price)) for pipe in pipes) / H)

    ln_price = brentq(overspent, -80, 80, xtol=1e-14)
    results = {"h_total": 0.0, "cost_total": 0.0}
    for pipe in pipes:
        Q = pipe["Q"]
        D_min = cheapest(Q, ln_price)
        D = pipe.get("D_chosen") or rounded_up(D_min, D_step)
        h = gradient(Q, D) * pipe["L"]
        found = {"i": gradient(Q, D_min), "D_min": D_min, "D": D, "v": Q / (pi * (D / 2) ** 2), "h": h}
        results |= {f"pipes.{pipe['id']}.{name}": value for name, value in found.items()}
        results["h_total"] += h
        results["cost_total"] += c_1 * pipe["L"] * D**alpha
    if len(pipes) <= _MOST_PIPES:
        dearest_first = sorted(pipes, key=lambda pipe: -pipe["L"] * results[f"pipes.{pipe['id']}.D_min"] ** alpha)
        smallest = [(c_1 * p["L"] * D_step**alpha, p["L"] * gradient(p["Q"], D_step)) for p in dearest_first]
        (least, sizes), *ties = _cheapest_sets(smallest, H, alpha, m)
        results["cost_least"] = least
        if not ties:
            results |= {f"pipes.{p['id']}.D_best": size * D_step for p, size in zip(dearest_first, sizes, strict=True)}
    return results


def _cheapest_sets(
    pipes: list[tuple[float, float]], H: float, alpha: float, m: float
) -> list[tuple[float, tuple[int, ...]]]:
    """The cost and whole sizes of each cheapest set within the head, from each pipe's cost and loss at size 1.

    Every size of every pipe is open to the search. A branch is left only when Hölder's inequality shows that the
    pipes still to be sized cannot make it the cheapest.
    """
    weights = [(cost**m * loss**alpha) ** (1 / (m + alpha)) for cost, loss in pipes]
    found: list[tuple[float, tuple[int, ...]]] = []
    least = inf

    def extend(sizes: tuple[int, ...], spent: float, head: float) -> None:
        nonlocal least
        cost, loss = pipes[len(sizes)]
        rest = sum(weights[len(sizes) + 1 :])
        ideal = ceil((loss / head * (1 + rest / weights[len(sizes)])) ** (1 / m) * (1 - _EQUAL))
        if len(sizes) == len(pipes) - 1:
            total = spent + cost * ideal**alpha
            least = min(least, total)
            if total <= least * (1 + _TIED):
                found.append((total, (*sizes, ideal)))
            return
        for outwards in (count(ideal), range(ideal - 1, 0, -1)):
            for size in outwards:
                total, left = spent + cost * size**alpha, head - loss / size**m
                if left <= 0 or total + rest * (rest / left) ** (alpha / m) > least * (1 + _TIED):
                    break
                extend((*sizes, size), total, left)

    extend((), 0.0, H)
    return sorted(each for each in found if each[0] <= least * (1 + _TIED))


def limit_flows(
    f: float, alpha: float, m: float, D_below: float, D: float, D_above: float, sizes: list[dict[str, Any]]
) -> dict[str, float | None]:
    """The flows at which neighbouring sizes have the same cost m Dᵅ + f α q³/Dᵐ, by a root finder. SI; sizes rising.

    >>> round(limit_flows(0.866, 1.7, 4.87, 0.25, 0.3, 0.35, [])["q_low"], 5)
    0.06094
    """

    def cost(size: float, q: float) -> float:
        return float(m * size**alpha + f * alpha * q**3 / size**m)

    def limit(small: float, large: float) -> float:
        if small >= large:
            raise ValueError("the sizes are out of order")
        return exp(brentq(lambda x: log(cost(small, exp(x)) / cost(large, exp(x))), -40, 40, xtol=1e-14))

    limits = [None, *(limit(small["d"], large["d"]) for small, large in pairwise(sizes)), None]
    results: dict[str, float | None] = {"q_low": limit(D_below, D), "q_high": limit(D, D_above)}
    for size, (low, high) in zip(sizes, pairwise(limits), strict=False):
        results |= {f"sizes.{size['id']}.q_low": low, f"sizes.{size['id']}.q_high": high}
    return results
