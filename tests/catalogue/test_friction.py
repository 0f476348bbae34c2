"""friction-factor, flow-regime and laminar-pipe."""

from math import log10, sqrt

import fluids.friction
import pytest

from calcsheet.calculation.outline import Plot
from support import assert_agrees_or_refuses, assert_solver_agrees, calculated, expected, failed, refusal


def at(Re, k=0.0):
    return {"d": "100 mm", "v": f"{Re / 1e5} m/s", "Delta": f"{k * 100} mm", "nu": "1e-6 m^2/s"}


def flow(draw):
    d, nu = draw.spread(0.002, 10), draw.spread(1e-7, 1e-3)
    Re = draw.spread(*draw.choice([(0.01, 2300), (2300, 4000), (4000, 1e6), (1e4, 1e10)]))
    return {"d": f"{d} m", "v": Re * nu / d, "nu": nu}


def test_friction_factor_agrees_in_every_zone():
    def inputs(draw):
        pipe = flow(draw)
        k = draw.choice([0, draw.spread(1e-8, 0.1), draw.spread(1e-3, 0.1), draw.spread(0.01, 0.9)])
        return pipe | {"Delta": f"{k * float(pipe['d'].split()[0])} m"}

    done = assert_agrees_or_refuses("friction-factor", inputs, ["would fill a pipe"], count=32)
    assert {c.values["zone"] for c in done} == {"laminar", "smooth", "transitional", "rough"}


@pytest.mark.parametrize("k", [0, 1e-6, 1e-4, 3e-3, 0.05])
def test_friction_factor_agrees_with_fluids(k):
    for Re in (4e3, 1e5, 3e6, 1e8):
        values = calculated("friction-factor", at(Re, k)).values
        assert values["lambda"] == expected(fluids.friction.Colebrook(Re, k), 1e-9)
        assert values["lambda_Bl"] == expected(fluids.friction.Blasius(Re), 1e-9)
        assert values["lambda_Al"] == expected(fluids.friction.Alshul_1952(Re, k), 1e-9)
        # fluids writes 5.74 as 6.97^0.9.
        assert values["lambda_SJ"] == expected(fluids.friction.Swamee_Jain_1976(Re, k), 1e-5)


def test_every_point_of_the_moody_chart_agrees_with_fluids():
    calculation = calculated("friction-factor", at(2e5, 0.002))
    values = calculation.values
    (plot,) = (block for block in calculation.outline if isinstance(block, Plot))
    for series, k in zip(plot.series, (0.05, 0.02, 0.01, 3e-3, 1e-3, 3e-4, 1e-4, 1e-5, 0, 0.002), strict=False):
        assert values[series.x[0]] < 4100 and values[series.x[-1]] > 0.98e8
        for x, y in zip(series.x, series.y, strict=True):
            assert values[y] == expected(fluids.friction.Colebrook(values[x], k), 1e-9)
    assert (plot.series[-1].x, plot.series[-1].y) == (("Re",), ("lambda",))


@pytest.mark.parametrize(
    ("Re", "zone", "friction", "failures"),
    [
        (2299, "laminar", 0.0278382, []),
        (2300, "smooth", 0.0472833, ["Turbulence is established"]),
        (1e5, "smooth", 0.0179898, []),
    ],
)
def test_friction_factor_takes_the_right_branch(Re, zone, friction, failures):
    calculation = calculated("friction-factor", at(Re))
    assert (calculation.values["zone"], calculation.values["lambda"]) == (zone, expected(friction, 1e-5))
    assert failed(calculation) == failures
    assert_solver_agrees(calculation)


@pytest.mark.parametrize(
    ("Re", "k", "zone", "applying"),
    [
        (1000, 0.001, "laminar", set()),
        (1e5, 0.99e-4, "smooth", {"Bl", "Al", "SJ"}),
        (1.1e5, 0, "smooth", set()),
        (1e5, 1e-4, "transitional", {"Al", "SJ"}),
        (1e5, 0.005, "transitional", {"Al", "SJ"}),
        (1e5, 0.02, "rough", {"Al", "Sh", "Ni"}),
    ],
)
def test_which_formulas_apply(Re, k, zone, applying):
    calculation = calculated("friction-factor", at(Re, k))
    values = calculation.values
    assert values["zone"] == zone
    assert {id for id in ("Bl", "Al", "Sh", "Ni", "SJ") if values[f"formulas.{id}.use"] == "applicable"} == applying
    assert_solver_agrees(calculation)


def test_rough_laws():
    values = calculated("friction-factor", at(1e6, 0.0016)).values
    assert values["lambda_Sh"] == expected(0.022)
    assert 1 / sqrt(values["lambda_Ni"]) == expected(2 * log10(312.5) + 1.74)


def test_friction_factor_off_the_chart():
    assert failed(calculated("friction-factor", at(1e6, 0.06))) == ["Roughness within the Moody chart"]
    assert "would fill a pipe" in refusal("friction-factor", at(1e6, 0.5))
    assert "each zone must end" in refusal("friction-factor", {"K_smooth": 600})


def test_flow_regime_agrees():
    done = assert_agrees_or_refuses("flow-regime", flow)
    assert {c.values["regime"] for c in done} == {"laminar", "transitional", "turbulent"}
    assert "each zone must end" in refusal("flow-regime", {"Re_t": 2000})


@pytest.mark.parametrize(
    ("v", "regime"), [(0.02299, "laminar"), (0.023, "transitional"), (0.04, "transitional"), (0.04001, "turbulent")]
)
def test_flow_regime_on_its_limits(v, regime):
    calculation = calculated("flow-regime", {"v": v})
    assert calculation.values["regime"] == regime
    assert_solver_agrees(calculation)


def test_laminar_pipe_agrees():
    done = assert_agrees_or_refuses(
        "laminar-pipe", lambda draw: flow(draw) | {"L": draw.spread(0.01, 1e5), "rho": draw.uniform(1, 13600)}
    )
    assert not any("The two pressure drops agree" in failed(c) for c in done)


def test_laminar_oil_line():
    calculation = calculated("laminar-pipe", {"L": 100, "d": 100, "v": 1, "nu": 1e-4, "rho": 900})
    assert [calculation.values[name] for name in ("Re", "lambda", "dp")] == expected([1000, 0.064, 28800])
    assert failed(calculation) == []


def test_laminar_pipe_checks_can_fail():
    assert failed(calculated("laminar-pipe", {"v": 0.046})) == ["The flow is laminar"]
    assert failed(calculated("laminar-pipe", {"L": 1})) == ["The flow develops within the pipe"]
