"""Quantities of one dimension that must not be taken for each other, and the sound formulas that look like those."""

import json
import math
import re

import pytest

from calcsheet.presentation.notation.substitution import work
from calcsheet.presentation.style import Style
from support import calculated, expected, refusal

INPUTS = {
    "t": "20 degC", "u": "80 degC", "T": "300 K", "T_2": "350 K", "dT": "47.7 K", "rise": "30 K", "P": "200 kW",
    "q": "1 kg/s", "c": "4.19 kJ/(kg*K)", "p": "100 kPa", "rho": "1.2 kg/m^3", "R": "287 J/(kg*K)", "alpha": "1e-5 1/K",
    "w_1": "2 kg", "w_2": "6 kg", "phi": "30 deg", "psi_0": "30", "eta": "87.46 %", "i": "2 %", "N": "250", "k": "120",
    "omega": "20 rad/s", "f": "50 Hz", "n": "1450 rpm", "M": "100 N*m", "E": "5 kJ", "F": "2 kN", "r": "0.5 m",
    "v": "3 m/s", "tau": "2 s", "k_s": "800 N/m", "W": "1630 cm^3", "f_y": "355 MPa", "rate": "5 1/s",
    "lead": "80 ppb", "swell": "50 mHz",
}  # fmt: skip


def sheet(steps):
    """`y = formula @ unit` is a result, and anything else a check. Only the inputs that are used are given."""
    made = []
    for step in steps.split("; "):
        formula, _, unit = step.partition(" @ ")
        made.append({"let" if re.match(r"\w+ = ", step) else "check": formula} | ({"unit": unit} if unit else {}))
    used = re.findall(r"\w+", re.sub(r"@ \S+", "", steps))
    return json.dumps({"inputs": {name: INPUTS[name] for name in used if name in INPUTS}, "steps": made})


@pytest.mark.parametrize(
    ("steps", "says"),
    [
        ("x = P/(q*c); x <= 20 degC", "difference"),
        ("x = P/(q*c); y = 2*x + 3 K; max(y, 1 K) <= 68 degF", "difference"),
        ("dT <= 20 degC", "difference"),
        ("rise <= 20 degC", "difference"),
        ("T_2 - T <= 20 degC", "difference"),
        ("y = 0.001/alpha @ degC", "not a thermometer reading"),
        ("y = T - 273.15 K @ degC", "not a thermometer reading"),
        ("y = t + 273.15 K @ K", "second time"),
        ("y = tan(45 + 2*phi/3)", "45 deg"),
        ("y = cos(90 - atan(0.5))", "90 deg"),
        ("x = phi/2; x <= 20", "20 deg"),
        ("y = tan(45 - v/v)", "45 deg"),
        ("y = cos(2*30)", "60 deg"),
        ("y = sin(phi*pi/180)", "second time"),
        ("y = pi*r*phi/180", "second time"),
        ("y = atan(0.5)*180/pi @ deg", "by hand"),
        ("phi <= psi_0", "30 deg"),
        ("y = ceil(phi/2) @ deg", "ceil(x, 1 deg)"),
        ("y = round(asin(0.5)) @ deg", "round_to"),
        ("eta*eta >= 70", "70 %"),
        ("y = round(eta*eta, 1) @ %", "round_to"),
        ("lead <= 50", "50 ppb"),
        ("y = P*eta/100", "twice"),
        ("y = 100*w_1/w_2 @ %", "by hand"),
        ("omega/2 >= f", "2π"),
        ("y = omega + f", "2π"),
        ("y = omega/f", "cycles"),
        ("y = sin(f*tau)", "2*pi"),
        ("y = M*n", "radians"),
        ("y = P/n", "radians"),
        ("y = 2*pi*n/60", "second time"),
        ("y = 60*f/2 @ rpm", "by hand"),
        ("y = w_1 + F", "lbf"),
        ("y = 2*sqrt(f_y)*r*r @ kN", "empirical"),
    ],
)
def test_refused(steps, says):
    assert says in refusal(sheet(steps))


@pytest.mark.parametrize(
    ("steps", "says"),
    [
        ("y = alpha*r*t", "thermometer reading"),
        ("y = alpha*(t + u)/2", "thermometer reading"),
        ("y = p/(rho*R) @ degC", "temperature: reading"),
        ("t <= 20 K", "temperature: reading"),
        ("y = tan(psi_0)", "30 deg"),
        ("phi <= 0.5", "0.5 deg"),
        ("i <= 3 deg", "slope"),
        ("y = r*n", "revolutions"),
        ("y = v/r @ rpm", "revolutions"),
        ("y = sqrt(k_s/w_1) @ Hz", "2π"),
        ("M <= E", "moment"),
    ],
)
def test_warned(steps, says):
    warning = calculated(sheet(steps)).warnings[0]
    assert says in str(warning) and warning.about and warning.where.line


@pytest.mark.parametrize(
    ("steps", "si"),
    [
        ("y = t + P/(q*c) @ degC", 293.15 + 200 / 4.19),
        ("y = (w_1*t + w_2*u)/(w_1 + w_2) @ degC", 338.15),
        ("y = q*c*u - q*c*t", 60 * 4190),
        ("y = T @ degC; T <= 50 degC; t <= 300 K", 300),
        ("x = t @ K; y = x*2^0.4 @ degC", 293.15 * 2**0.4),
        ("y = p/(rho*R)", 1e5 / 1.2 / 287),
        ("y = (u - t)/ln((u - 0 degC)/(t - 0 degC))", 60 / math.log(4)),
        ("y = tan(pi/4 - phi/2)^2 + sin(1.5708 - 3*phi) - sin(1.5708 - pi/2)", 1 / 3),
        ("y = sin(psi_0*pi/180)", 0.5),
        ("y = round(phi*180/pi)", 30),
        ("y = round_to(eta, 0.1 %) @ %", 0.875),
        ("y = ceil(N*eta)", 219),
        ("y = 1 + i; y <= 2", 1.02),
        ("y = N/k @ %", 250 / 120),
        ("y = 100*eta; y >= 80", 87.46),
        ("y = f @ rad/s", 100 * math.pi),
        ("y = swell @ rad/s", 0.1 * math.pi),
        ("y = phi*1e-320*0/1e-320", 0),
        ("y = omega @ rpm", 10 / math.pi),
        ("y = sqrt(k_s/w_1)/(2*pi) @ Hz; y <= f", 10 / math.pi),
        ("y = P/(2*pi*n)", 2e5 / (math.tau * 1450 / 60)),
        ("y = pi*r*n", math.pi * 1450 / 120),
        ("y = P*(n/1000 rpm)^3", 2e5 * 1.45**3),
        ("y = sin(2*pi*f*tau + phi)", 0.5),
        ("y = E*f", 2.5e5),
    ],
)
def test_taken_without_a_word(steps, si):
    calculation = calculated(sheet(steps))
    assert (calculation.values["y"], calculation.warnings) == (expected(si), ())


@pytest.mark.parametrize(
    ("steps", "units"),
    [
        ("y = W*f_y", ["N*m"]),
        ("y = W*f_y @ kN*m", ["N*m", "kN*m"]),
        ("y = 2*M + F*r", ["N*m"]),
        ("y = P/omega", ["N*m"]),
        ("y = P*tau", ["J"]),
        ("y = w_1*v^2/2", ["J"]),
        ("y = w_1*c*dT @ kWh", ["J", "kWh"]),
    ],
)
def test_a_moment_never_prints_in_joules(steps, units):
    assert [result.unit.text for result in work(Style(calculated(sheet(steps))), "y").results] == units


def after_rows(column, step):
    """A table whose `x` is this input in each row, with a further step in the row."""
    rows = f"{{table: log, rows: 2, steps: [{{let: x = {column}}}, {step}]}}"
    return f"inputs: {{{column}: {INPUTS[column]}}}\nsteps:\n  - {rows}\n"


@pytest.mark.parametrize(
    ("column", "step", "says"),
    [
        ("t", "{let: 'y = previous(x, 0)'}", "0 degC"),
        ("eta", "{check: 'next(x, 1) <= 50'}", "50 %"),
        ("phi", "{let: 'y = 90 - previous(x, 0)'}", "90 deg"),
    ],
)
def test_another_row_with_a_start_keeps_its_columns_kind(column, step, says):
    assert says in refusal(after_rows(column, step))


@pytest.mark.parametrize(
    "steps",
    [
        "{let: 'y = previous(y, 0) + x', unit: rad/s}",
        "{let: 'y = previous(z, 0)', unit: rad/s}, {let: z = x}",
        "{let: 'y = 1 [N*m] * next(z, 0)', unit: W}, {let: z = x}",
        "{let: y = x + sum(log.y where log.row < row), unit: rad/s}",
    ],
)
def test_a_column_that_is_read_before_it_is_defined_loses_no_turn(steps):
    assert "radians" in refusal(after_rows("n", steps))


@pytest.mark.parametrize(
    ("column", "step", "says"),
    [
        ("n", "{let: 'y = previous(z, 0)', unit: 1/s}", "further on"),
        ("f", "{let: 'y = previous(z, 0)', unit: rad/s}", "further on"),
        ("t", "{let: 'y = previous(z, 293 K) + 273.15 K'}", "further on"),
        ("t", "{let: 'y = 2*previous(z, 293 K)'}", "multiplied in kelvin"),
        ("t", "{let: 'y = 2*x + previous(y, 0 K)'}", "multiplied in kelvin"),
        ("t", "{let: 'y = previous(z, 293 K) + 5 K', unit: degC}", ""),
        ("n", "{let: 'y = previous(y, 0) + z_0', unit: rpm}", ""),
    ],
)
def test_a_start_that_says_less_than_its_column_is_warned_of_once(column, step, says):
    cautions = calculated(after_rows(column, f"{{let: z_0 = x}}, {step}, {{let: z = x}}")).warnings
    in_one_row = [caution for caution in cautions if caution.about != "log.2.y"]
    assert [says in str(caution) for caution in in_one_row] == ([True] if says else [])


def test_revolutions_become_radians_through_other_rows_and_slopes():
    text = after_rows("n", "{let: 'y = previous(x, 0)', unit: rad/s}, {let: time = row * 1 s}, {let: z = row*n}")
    values = calculated(text + "  - {let: 'a = slope(log.z, log.time)', unit: rad/s^2}").values
    assert (values["log.2.y"], values["a"]) == (expected(math.tau * 1450 / 60),) * 2


def test_an_author_answers_a_warning_by_saying_what_is_meant():
    gas = json.loads(sheet("y = p/(rho*R) @ degC"))
    gas["steps"][0]["temperature"] = "reading"
    assert calculated(json.dumps(gas)).warnings == ()


def test_an_input_is_converted_between_cycles_and_radians_or_refused():
    assert calculated(sheet("y = omega"), {"omega": "60 rpm"}).values["y"] == expected(math.tau)
    assert calculated(sheet("y = f"), {"f": "6.283185307 rad/s"}).values["y"] == expected(1)
    assert "revolutions" in refusal(sheet("y = rate"), {"rate": "60 rpm"})
    assert "an angle" in refusal(sheet("y = i"), {"i": "2 deg"})
