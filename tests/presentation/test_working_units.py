"""A sheet's working units, degrees, decimals, the unit of a check, and symbols with primes and marks."""

import json
import random
import re

import pytest
from libreoffice import recalculated, retyped

import calcsheet
from calcsheet.crosscheck.checked_workbook import checked_book
from calcsheet.expression.evaluate import Evaluator
from calcsheet.expression.precision import Decimals
from calcsheet.expression.syntax.parser import parse
from calcsheet.expression.tree import Ref
from calcsheet.presentation.notation.linear import fact_line, line
from calcsheet.presentation.notation.numbers import figure, significant
from calcsheet.presentation.notation.reasons import facts
from calcsheet.presentation.notation.substitution import work
from calcsheet.presentation.notation.symbols import MARKS, symbol
from calcsheet.presentation.solution import Solution
from calcsheet.presentation.style import Style
from calcsheet.report.fonts import advance, is_bundled
from calcsheet.workbook.write.number_formats import number_format
from support import calculated, reference, refusal

INPUTS = """
inputs: {L: 7.5 m, b: 300 mm, w: 34 kN/m, W: 1630 cm^3, f: 355 MPa, P: 2 kW, tau: 3 s, phi: 30 deg, eta: 80 %,
  t_1: 20 degC, t_2: 65 degC, R: 287 J/kg/K, n: 1450 rpm, z: {value: 101.1 m, decimals: 3}}
"""
LISTED = "[mm, m, kJ, kN, kN*m, MPa, degC, '%', deg, Hz]"


def sheet(step, units=LISTED):
    return f"units: {units}{INPUTS}steps:\n  - {step}\n"


def plain(text):
    return text.replace("\u00a0", " ").replace("\u202f", " ")


def numbers(step, units=LISTED, system=None):
    style = Style(calculated(sheet(step, units)), system=system)
    working = work(style, "x")
    return plain(" = ".join(line(style, side) for side in (working.substituted, *working.results) if side))


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        ("W*f", "1630 cm³ · 355 MPa = 578.7 kN·m"),
        ("w*L^2/8", "34·7.5²/8 = 239.1 kN·m"),
        ("L + b", "7.5 m + 300 mm = 7800 mm"),
        ("L", "7500 mm"),
        ("b^4/12", "300^4/12 = 675 000 000 mm⁴"),
        ("P*tau", "2·3 = 6 kJ"),
        ("(t_1 + t_2)/2", "(20 °C + 65 °C) / 2 = 42.5 °C"),
        ("t_2 - t_1", "65 − 20 = 45 K"),
        ("R*t_1", "287 J/(kg·K) · 293.15 K = 84 130 m²/s²"),
        ("b/L", "300 mm / (7.5 m) = 0.04"),
        ("eta/2", "80 % / 2 = 40 %"),
        ("atan(b/L)", "arctan(300 mm / (7.5 m)) = 2.291°"),
        ("2*n", "2 · 1450 rpm = 48.33 Hz"),
        ("1/tau", "1/3 = 0.3333 1/s"),
    ],
)
def test_a_result_takes_the_listed_unit_of_its_kind(formula, text):
    assert numbers(f"let: x = {formula}") == text


def test_a_list_of_us_units_makes_a_us_sheet():
    assert numbers("let: x = w*L", "[s, in]").endswith(" lbf")
    assert numbers("let: x = W*f", system="us") == "99.47 in³ · 51 490 psi = 426.8 kip·ft"


@pytest.mark.parametrize("units", ["si", LISTED])
@pytest.mark.parametrize(
    ("step", "text"),
    [
        ("let: x = tan(45 deg - phi/2)^2", "tan(45° − 30°/2)² = 0.3333"),
        ("{let: x = 90 deg - 2*phi, unit: deg}", "90° − 2·30° = 30°"),
        ("{let: x = atan(tau/(6 s)), unit: deg}", "arctan(3/6) = 26.57°"),
        ("{let: x = L/(15 m), unit: deg}", "7.5/15 = 0.5 rad = 28.65°"),
    ],
)
def test_degrees_stay_degrees(step, text, units):
    assert numbers(step, units) == text


def test_without_a_list_an_angle_with_no_unit_stays_a_plain_number():
    assert numbers("let: x = phi + 10 deg", "si") == "30° + 10° = 40° = 0.6981"
    assert numbers("let: x = phi + 10 deg", "[mm]") == "30° + 10° = 40°"


def test_a_line_with_units_read_back_as_text_gives_its_result():
    draw = random.Random(14)

    def length(depth):
        if not depth:
            return draw.choice(["L", "b", "z", "2 ft", "(W/b^2)", "(w/f)"])
        forms = ["({} + {})", "({} - {}/7)", "({}*{}/{})", "hypot({}, {})", "({}*sin(phi/2 + 5 deg))", "({}*eta)"]
        return draw.choice(forms).format(*(length(depth - 1) for _ in range(3)))

    steps = [f"let: x{at} = {length(2)}" for at in range(60)]
    style = Style(calculated(sheet("\n  - ".join(steps))))
    with_units = 0
    for at in range(60):
        working = work(style, f"x{at}")
        text = line(style, working.substituted).translate(str.maketrans({"·": "*", "−": "-", "\u202f": ""}))
        text = re.sub(r"\u00a0([\w%/]+)", r" [\1]", text).replace("°", " [deg]")
        keyed, [result] = Evaluator({}).number(parse(text)), working.results
        with_units += working.converts
        keyed = result.unit.from_si(keyed) if working.converts else keyed
        assert significant(keyed, 4) == significant(result.number, 4), text
    assert with_units > 30


def test_the_workbooks_lines_follow_retyped_inputs():
    steps = ["let: M = W*f", "{let: y = z - b, unit: m, decimals: 2}", "let: K = tan(45 deg - phi/2)"]
    calculation = calculated(sheet("\n  - ".join([*steps, "{check: b < L, unit: cm}"])))
    book = checked_book(Solution(Style(calculation)))[0]
    [after] = recalculated([retyped(book.data, {book.cells["f"]: 275, book.cells["z"]: -2.05, book.cells["phi"]: 36})])
    names = ["M", "y", "K", calculation.checks[0].name]
    lines = [plain(after[re.sub("![A-Z]+", "!I", book.cells[name])]) for name in names]
    assert lines == ["1630 cm³ × 275 MPa", "(-2.050) m − 300 mm", "tan(45° − 36°/2)", "30 cm < 750 cm"]


def test_a_value_that_its_decimals_round_away_is_no_disguise(tmp_path):
    book = checked_book(Solution(Style(calculated(sheet("{let: x = b/700, unit: m, decimals: 2}")))))[0]
    (tmp_path / "levels.xlsx").write_bytes(book.data)
    assert not calcsheet.audit(tmp_path / "levels.xlsx").findings


def test_the_reference_beam():
    beam = reference("language.yaml")["beam-in-working-units"]
    keys = ("units", "references", "inputs", "data", "steps")
    style = Style(calculation := calculated(json.dumps({key: beam[key] for key in keys})))
    shown = {name: calculation.cells[name].unit.from_si(calculation.values[name]) for name in beam["shown"]}
    assert shown == pytest.approx(beam["shown"], rel=1e-6)
    assert plain(line(style, work(style, "M_Rd").substituted)) == "1630 cm³ · 355 MPa"
    assert plain(style.quantity("delta")) == "8.8 mm"


@pytest.mark.parametrize(
    ("value", "places", "text"),
    [(101.1, 3, "101.100"), (-0.0004, 3, "0.000"), (12345.5, 0, "12 346"), (-2.675, 2, "−2.68")],
)
def test_decimals(value, places, text):
    assert plain(str(figure(value, Decimals.of(places)))) == text


def test_decimals_in_lines_and_number_formats():
    step = "{let: x = z - b/7, unit: m, decimals: 3}"
    assert numbers(step) == "101.100 m − 300 mm / 7 = 101.057 m"
    assert numbers(step, "si") == "101.100 − 0.3/7 = 101.057 m"
    assert numbers("{let: x = b/7, decimals: 1}", system="us").endswith("= 1.687 in")
    assert [number_format(value, Decimals.of(2)) for value in (0.0, 1e-7, 2e4)] == ["0.00", "0.00", "#,##0.00"]


@pytest.mark.parametrize(
    ("step", "text"),
    [
        ("{check: b <= L/20, unit: cm}", "b = 30 cm ≤ L/20 = 37.5 cm"),
        ("{check: b < L and tau < 5 s, unit: m}", "b = 0.3 m < L = 7.5 m; τ = 3 s < 5 s"),
        ("check: w*L^2/8 <= W*f", "w·L²/8 = 239.1 kN·m ≤ W·f = 578.7 kN·m"),
        ("check: z <= 101.125 m", "z = 101.100 m ≤ 101.125 m"),
    ],
)
def test_the_sides_of_a_check(step, text):
    style = Style(calculated(sheet(step)))
    found = facts(style, Ref(style.calculation.checks[0].name))
    assert plain("; ".join(fact_line(style, fact) for fact in found)) == text


@pytest.mark.parametrize(
    ("step", "units", "message"),
    [
        ("let: x = L", "[mm, kN, mm]", "listed twice"),
        ("let: x = L", "[mm, kNewt]", "kNewt"),
        ("let: x = L", "[us, in]", "not a unit to list"),
        ("let: x = L", "[]", "lists no units"),
        ("let: x = L", "mm", "a list like"),
        ("{let: x = L, digits: 3, decimals: 1}", "si", "both `digits` and `decimals`"),
        ("{let: x = L > b, decimals: 1}", "si", "has no decimals"),
        ("{check: b < L, unit: kN}", "si", "their unit is kN"),
        ("{require: given(b), unit: m}", "si", "compares no numbers"),
        ("{check: t_2 - t_1 < 50 K, unit: degC}", "si", "difference"),
    ],
)
def test_refusals(step, units, message):
    assert message in refusal(sheet(step, units))


@pytest.mark.parametrize(
    ("typed", "base", "below", "italic"),
    [
        ("f'_c", "f′", "c", True),
        ("f_c'", "f′", "c", True),
        ("phi''", "φ″", "", True),
        ("bar(lambda)_LT", "λ\u0304", "LT", True),
        ("λ\u0304_LT", "λ\u0304", "LT", True),
        ("ṁ", "m\u0307", "", True),
        ("d_bar", "d", "bar", True),
        ("й", "й", "", True),
        ("Re'", "Re′", "", False),
    ],
)
def test_symbols(typed, base, below, italic):
    printed = symbol(typed)
    assert (printed.base, printed.subscript, printed.italic) == (base, below, italic)


def test_the_typeface_has_each_mark_and_gives_it_no_width():
    assert all(is_bundled(mark) and advance("λ" + mark, "italic") == advance("λ", "italic") for mark in MARKS)
