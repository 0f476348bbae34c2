"""Slips that would give a plausible wrong number, and the reasonable sheets that look like them."""

import json

import pytest

from calcsheet.expression.tree import Ref
from calcsheet.presentation.notation.linear import fact_line, line
from calcsheet.presentation.notation.reasons import facts
from calcsheet.presentation.notation.substitution import work
from calcsheet.presentation.style import Style
from support import calculated, refusal

GIVEN = """
inputs:
  {h1: 3 m, b: 3 m, n: 4, theta: 60 deg, loss: 20 %, t: 17 degC, u: -5 degC, dT: 10 K, n_M: 0.013 s/m^(1/3), R: 2 ft,
   x: {value: 1 m, unit: mm, min: 5}, lining: {choices: [none, cement], value: none}, o: {text: true, optional: true},
   p: {columns: {L: {unit: m}, T: {unit: degC}}, rows: [{id: a, L: 2, T: 10}, {id: b, L: 3, T: 20}]}}
parts: {twice: {takes: [b], steps: [let: c = 2*b]}}
steps: """


def sheet(*steps):
    return GIVEN + json.dumps([{"let": step} if isinstance(step, str) else step for step in steps], ensure_ascii=False)


def in_rows(*formulas, **keys):
    return {"table": "p", "steps": [{"let": formula} for formula in formulas], **keys}


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ("y = 2 h1", "no * before the symbol 'h1'"),
        ("y = 1 m^2 + 2b", "no * before the symbol 'b'"),
        ("y = 2 m ^ 2", "(2 m)^2"),
        ("y = 2 [m]^2", "(2 m)^2"),
        ("y = 10^-6 m^2/s", "Write 1e-6"),
        ("y = 5 W/(m*K)", "[W/(m*K)]"),
        ("y = e^2", "exp(x)"),
        ({"check": "theta <= 45"}, "Write 45 deg"),
        ({"check": "loss <= 5"}, "would be 500 %"),
        ("y = 180 - theta", "Write 180 deg"),
        ("y = 100 - loss", "Write 100 %"),
        ("y = round_to(theta, 5)", "Write 5 deg"),
        ({"let": "y = if(n > 1, 30, 45)", "unit": "deg"}, "Write 30 deg"),
        ({"table": "q", "columns": {"a": {"unit": "deg"}}, "rows": [{"a": 30}]}, "Write 30 deg"),
        ({"solve": "y", "unit": "deg", "between": [1, 89], "until": "sin(y) = 0.5"}, "Write 89 deg"),
        ({"let": "y = sin(theta)", "empirical": {"theta": "deg"}}, "for radians"),
        ({"let": "y = 0", "unit": "degC"}, "Write 0 degC"),
        ({"let": "y = -t", "unit": "degC"}, "not a thermometer reading"),
        ({"let": "y = (t - u)/2", "unit": "degC"}, "difference in K"),
        ({"check": "(t - u)/2 < 5 degC"}, "difference in K"),
        ("y = max(t - u, 5 degC)", "difference in K"),
        ("y = round_to(t, 5 degC)", "worked in kelvin"),
        ("y = abs(u)", "worked in kelvin"),
        ("y = sum(p.T)", "not a thermometer reading"),
        (in_rows(show=["T"], totals=["T"]), "has no total"),
        (in_rows("y = previous(L, 0) + 1"), "cannot add length"),
        (in_rows("y = previous(z, 0)/L", "z = L"), "Give the start its unit"),
        (in_rows("y = previous(p.a.L, 0 m)"), "not a column of this table"),
        ({"table": "p", "columns": {"z": {"unit": "m"}}}, "goes with a list of `rows`"),
        ({"lookup": "y", "from": "p.T", "where": "2 m <= p.L"}, "with the column first"),
        ({"use": "twice", "names": {"c": "a.b"}}, "cannot be a name"),
        ({"use": "twice", "suffix": ".1"}, "cannot be a name"),
        ("y = " + "if(0 < " * 28 + "1" + " < 2, 1, 0)" * 28, "chained comparisons"),
        ({"check": "lining = o"}, "does not apply"),
        ({"let": "y = 1e200 m * 1e105", "unit": "um"}, "too large"),
    ],
)
def test_a_slip_is_refused(step, message):
    assert message in refusal(sheet(step))


@pytest.mark.parametrize(
    ("step", "name", "si"),
    [
        ("y = 25 L/s ÷ 40 m", "y", 6.25e-4),
        ("y = 250 mm*n", "y", 1),
        ("y = 50%*n", "y", 2),
        ("y = (2 m)^2 + 3 m2", "y", 7),
        ("y = 2 - loss + min(loss, 0.1)", "y", 1.9),
        ("y = 2 rad - theta*0", "y", 2),
        ({"let": "y = (t + u)/2", "unit": "degC"}, "y", 279.15),
        ("y = -u + t", "y", 22),
        ({"let": "y = round_to(t, 5)", "empirical": {"t": "degC"}, "unit": "degC"}, "y", 288.15),
        (in_rows("y = previous(y, 0) + L"), "p.b.y", 5),
        (in_rows("y = previous(L, 0)*L + 1 m^2"), "p.b.y", 7),
        ({"lookup": "y", "from": "p.L", "where": "p.T = if(n >= 1, 10 degC, 20 degC)"}, "y", 2),
    ],
)
def test_what_is_plain_is_taken(step, name, si):
    assert calculated(sheet(step)).values[name] == pytest.approx(si)


def test_a_bare_number_takes_the_unit_of_the_default_that_is_shown():
    assert calculated(sheet("y = x"), {"x": 2}).values["y"] == 2
    assert "at least 5 mm" in refusal(sheet("y = x"), {"x": 0.004})


def test_a_reading_that_may_be_a_difference_gives_a_warning():
    assert any("t is a thermometer reading" in str(each) for each in calculated(sheet("y = 1.2e-5 [1/K] * t")).warnings)
    assert "this is a difference" in refusal(sheet("y = dT"), {"dT": "15 degC"})
    assert calculated(sheet({"let": "T = t", "unit": "K"}, "y = 2*T")).values["y"] == pytest.approx(580.3)


def test_a_long_chain_of_conditions_is_explained_once():
    rows = {"table": "q", "rows": 1200, "steps": [{"let": "ok = previous(ok, n > 1) and previous(ok, n > 2)"}]}
    style = Style(calculated(sheet(rows, "y = last(q.ok)")))
    assert [fact_line(style, fact) for fact in facts(style, Ref("y"))] == ["n = 4 > 1", "n = 4 > 2"]


def test_a_step_that_does_not_apply_is_traced_to_its_condition():
    assert refusal(sheet({"let": "y = b", "when": "n > 9"}, "z = 2*y")).endswith("Check n.")


@pytest.mark.parametrize(
    ("steps", "printed"),
    [
        (["y = 6/count(p.L)"], "6/N(L) = 6/2 = 3"),
        (["y = count(p.L)"], "N(L) = 2"),
        (["y = sum(p.L, b)"], "(ΣL + b) = 2 + 3 + 3 = 8 m"),
        ([{"when": "n > 9", **in_rows("z = L")}, "y = b + sum(p.z)"], "b + Σz = 3 + 0 = 3 m"),
        (["y = R^(2/3)/n_M"], "R^(2/3)/n_M = 0.6096^(2/3)/0.013 = 55.30 m/s"),
        (["y = 1e-160*1e-145"], "1×10⁻¹⁶⁰·1×10⁻¹⁴⁵ = 1×10⁻³⁰⁵"),
    ],
)
def test_the_worked_line(steps, printed):
    style = Style(calculated(sheet(*steps)))
    working = work(style, "y")
    sides = [line(style, side) for side in (working.symbolic, working.substituted, *working.results) if side]
    assert " = ".join(sides).replace("\xa0", " ") == printed


def test_the_rows_of_an_interpolation_are_not_numbered_like_those_of_its_table():
    style = Style(calculated(sheet({"lookup": "y", "from": "p.T", "interpolate": "p.L = 2.5 m"})))
    assert line(style, work(style, "y").symbolic).startswith("T_I + (T_II − T_I)")


@pytest.mark.parametrize(
    ("listed", "quoted"), [("40×4", "40×4"), ("№1", "№1"), ("钢管（新）", "钢管（新）"), ("钢管(新)", "钢管（新）")]
)
def test_a_quoted_word_keeps_its_characters(listed, quoted):
    text = f"""
    inputs: {{t: {{columns: {{k: {{text: true}}, a: {{}}}}, rows: [{{k: "{listed}", a: 2}}, {{k: other, a: 3}}]}}}}
    steps:
      - let: y = sum(t.a where 6" > 1 mm and t.k = "{quoted}")
    """
    assert calculated(text).values["y"] == 2


def test_a_word_from_another_row_may_be_any_of_its_columns():
    text = """
    inputs: {t: {columns: {k: {choices: [a, b]}}, rows: [{k: a}, {k: b}]}}
    steps: [{table: t, steps: [{let: "y = if(previous(k, 'none') = 'a', 1, 2)"}]}]
    """
    assert [calculated(text).values[f"t.{row}.y"] for row in (1, 2)] == [2, 1]


@pytest.mark.parametrize(
    ("step", "says"),
    [
        ("{let: y = 5*10^-2 %}", "part of the exponent"),
        ("{check: ! s > 1 %}", "cannot read '! s"),
        ("{table: t, rows: 2, steps: [{let: x = s}, {let: 'y = x - previous(x, 0)', empirical: {x: '%'}}]}", "reach"),
    ],
)
def test_what_would_be_read_as_something_else_is_refused(step, says):
    assert says in refusal(f"inputs: {{s: 2 %}}\nsteps: [{step}]")


@pytest.mark.parametrize(
    ("value", "unit", "warned"), [("60 rpm", "rad/s", True), ("5 degC - 1 degC", "degC", True), ("60 rpm", "Hz", False)]
)
def test_an_axis_that_counts_otherwise_is_warned_of(value, unit, warned):
    table = f"{{table: t, rows: 2, steps: [{{let: y = {value}}}]}}"
    plot = f"{{plot: p, y: {{unit: {unit}}}, series: [{{x: t.row, y: t.y}}]}}"
    assert any("its axis" in str(each) for each in calculated(f"steps: [{table}, {plot}]").cautions) == warned
