"""What a person may do to a built workbook, and what LibreOffice then shows."""

import io
import math
import re

import openpyxl
import pytest
from libreoffice import Error, recalculated, retyped, split

from calcsheet.crosscheck.checked_workbook import checked_book
from calcsheet.presentation.language import Language
from calcsheet.presentation.solution import Solution
from calcsheet.presentation.style import Style
from support import calculated, sample

SHEET = """
format: 1
title: Outlet
inputs:
  Q: {label: Discharge, value: 30 L/s, above: 0}
  A: {label: Area, value: 0.03 m^2, min: 0}
  t: {label: Temperature, value: 15 degC}
  Re: {label: Reynolds number, value: 1000, above: 0}
  z: {label: Level, value: 2 m}
  cap: {label: Cap, value: 5 m, optional: true}
  lining: {label: Lining, value: none, choices: [none, cement]}
  method: {label: Method, value: first, choices: [first, second], fixed: true}
  pipes:
    label: Pipes
    columns: {L: {label: Length, unit: m, above: 0}, n: {label: Bends, min: 0, whole: true}}
    rows: [{id: AB, L: 100, n: 1}, {id: "A*", L: 50, n: 2}]
data:
  water:
    columns: {t: {unit: degC}, nu: {unit: mm^2/s}}
    rows: [{t: 10, nu: 1.31}, {t: 20, nu: 1.01}]
steps:
  - {require: z < 100 m, label: Low enough, otherwise: "nothing flows at {z=}", printed: true}
  - {let: v = Q / A, unit: m/s, label: Velocity}
  - {check: v <= 3 m/s, label: No scour}
  - {check: v <= 4 m/s, label: No cavitation}
  - {lookup: nu, from: water.nu, interpolate: water.t = t, unit: mm^2/s, otherwise: "{t=} is off the table"}
  - let: lambda
    cases:
      - {when: Re < 2300, use: 64/Re, label: laminar flow}
      - {use: 0.3164/Re^0.25, label: turbulent flow}
  - let: finish
    cases: [{when: lining = "cement", word: smooth}, {word: rough}]
  - let: least = min(cap, 9 m)
  - {check: cap > 1 m, label: High cap}
  - {let: deep = 2*z, when: z > 1 m}
  - let: most = max(deep, 0 m)
  - {table: pipes, steps: [{let: w = L / (n + 1), unit: ft}], totals: [w]}
  - {best: shortest, least: pipes.L}
  - {lookup: bends, from: pipes.n, where: pipes.id = shortest}
  - let: gap = z - 5 m
  - let: square = gap^2
  - text: "It runs at {v}."
  - {text: It is lined., when: lining = "cement"}
  - {text: It is bare., when: lining = "none"}
  - {text: The second method is used., when: method = "second"}
"""
WORDS = {"none": "нет", "cement": "цемент", "smooth": "гладкая", "rough": "шероховатая"}
NORMAL_DEPTH_FLOWS = sample([1e-4, 1e-2, 1.0, 1e2, 1e4], 1e-4, 1e4)
RED = {
    "impossible": ({"Q": -1}, "NOT VALID: the input “Discharge”"),
    "at an open limit": ({"Q": 0}, "NOT VALID: the input “Discharge”"),
    "emptied": ({"z": None}, "NOT VALID: the input “Level”"),
    "text": ({"z": "2 m"}, "NOT VALID: the input “Level”"),
    "a number as text": ({"z": "2"}, "NOT VALID: the input “Level”"),
    "an error": ({"z": "=1/0"}, "NOT VALID: the input “Level”"),
    "text in an optional input": ({"cap": "high"}, "NOT VALID: the input “Cap”"),
    "below absolute zero": ({"t": -300}, "NOT VALID: the input “Temperature”"),
    "no such choice": ({"lining": "steel"}, "NOT VALID: the input “Lining”"),
    "a fixed input": ({"method": "second"}, "NOT VALID: “Method” cannot be changed"),
    "in a table": ({"pipes.AB.L": 0}, "NOT VALID: the input “Length (AB)”"),
    "emptied in a table": ({"pipes.AB.n": None}, "NOT VALID: the input “Bends (AB)”"),
    "not whole": ({"pipes.AB.n": 1.5}, "NOT VALID: the input “Bends (AB)”"),
    "a requirement": ({"z": 120}, "NOT VALID: nothing flows at z = 120\u00a0m"),
    "division by zero": ({"A": 0}, "NOT VALID: “Velocity” has no value"),
    "off the table": ({"t": 21}, "NOT VALID: t = 21\u00a0°C is off the table"),
    "an empty optional input in min": ({"cap": None}, "NOT VALID: “least” has no value"),
    "a step that does not apply in max": ({"z": 0.5}, "NOT VALID: “most” has no value"),
    "one check": ({"Q": 100}, "FAILS: No scour"),
    "two checks": ({"Q": 200}, "FAILS: No scour (checks that fail: 2)"),
}
GREEN = {
    "on the limit": {"Q": 90},
    "tiny": {"Q": 3.012e-5},
    "huge": {"Re": 1.23456e9},
    **{f"Re {Re}": {"Re": Re} for Re in (2299, 2300, 1e5)},
    "cement": {"lining": "cement"},
}


def book_of(sheet, **style):
    book, check = checked_book(Solution(Style(calculated(sheet), **style)))
    assert check.workbook.status == "agrees", [c for c in check.workbook.comparisons if not c.agrees]
    return book


def with_row_inserted(book, tab):
    """As a spreadsheet leaves it: the references that span the new row have grown by one."""
    [(address, spelled)] = [(at, s) for at, s in book.formulas.items() if f"ROWS({tab}!" in s.text]
    grown = re.sub(r"(\d+)\)-", lambda found: f"{int(found[1]) + 1})-", spelled.text)
    return retyped(book.data, {str(address): f"={grown}"})


@pytest.fixture(scope="module")
def books():
    russian = Language("ru", ",", WORDS)
    return {
        "": book_of(SHEET),
        "ru": book_of(SHEET, language=russian),
        "us": book_of(SHEET, system="us"),
        "depth": book_of("normal-depth"),
    }


@pytest.fixture(scope="module")
def after(books):
    def typed(inputs, which=""):
        return retyped(books[which].data, {books[which].cells[name]: value for name, value in inputs.items()})

    book = books[""]
    saved = io.BytesIO()
    openpyxl.load_workbook(io.BytesIO(book.data)).save(saved)
    files = {
        **{name: typed(inputs) for name, (inputs, _) in RED.items()},
        **{name: typed(inputs) for name, inputs in GREEN.items()},
        **{f"Q {Q}": typed({"Q": Q}, "depth") for Q in NORMAL_DEPTH_FLOWS},
        "no root": typed({"Q": 1e15}, "depth"),
        "as built": book.data,
        "openpyxl": saved.getvalue(),
        "inserted row": with_row_inserted(book, "Calculation"),
        "row among the tables": with_row_inserted(book, "Tables"),
        "emptied test": retyped(book.data, {"Checks!B9": None}),
        "broken helper": retyped(book.data, {book.homes["pipes.AB.w"]: "=1/0"}),
        "ru": typed({"lining": "цемент"}, "ru"),
        "us": typed({"t": 59, "z": 10}, "us"),
    }
    return dict(zip(files, recalculated(files.values()), strict=True))


def numbers_of(book, values, name):
    return values[book.cells[name].replace("!L", "!I")]


@pytest.mark.parametrize("name", RED)
def test_the_verdict_turns_red_and_says_why(name, books, after):
    book = books[""]
    assert after[name][book.passed] is False
    assert after[name][book.verdict].startswith(RED[name][1])


@pytest.mark.parametrize("name", [*GREEN, "as built", "openpyxl"])
def test_sound_inputs_leave_it_green(name, books, after):
    assert after[name][books[""].passed] is True
    assert after[name][books[""].verdict].startswith("OK")


@pytest.mark.parametrize("name", ["inserted row", "row among the tables", "emptied test", "broken helper"])
def test_so_does_a_change_that_no_formula_would_follow(name, books, after):
    assert after[name][books[""].passed] is False
    assert after[name][books[""].verdict].startswith("NOT VALID")


def test_every_stored_value_is_what_libreoffice_calculates(books, after):
    for address, spelled in books[""].formulas.items():
        stored = spelled.stored
        assert after["as built"][address] == (pytest.approx(stored, rel=1e-12) if type(stored) is float else stored)


def test_a_blank_never_slips_through_as_a_number(books, after):
    homes, checks = books[""].homes, {cell.label: cell.name for cell in calculated(SHEET).checks}
    assert isinstance(after["emptied"][homes["gap"]], Error)
    assert isinstance(after["emptied in a table"][homes["pipes.AB.w"]], Error)
    assert isinstance(after["an empty optional input in min"][homes[checks["High cap"]]], Error)
    assert isinstance(after["division by zero"][homes[checks["No scour"]]], Error)
    assert after["a step that does not apply in max"][homes["deep"]] == "—"


def test_a_requirement_that_fails_has_its_reason_beside_it(after):
    reason = "nothing flows at z = 120\u00a0m"
    assert reason in after["a requirement"].tab("Calculation").values()
    assert not any("nothing flows" in str(value) for value in after["as built"].tab("Calculation").values())


def test_an_id_with_a_wildcard_finds_its_own_row(books, after):
    assert after["as built"][books[""].cells["bends"]] == 2


def test_the_line_of_numbers_follows_the_branch(books, after):
    lines = [numbers_of(books[""], after[f"Re {Re}"], "lambda") for Re in (2299, 2300, 1e5)]
    assert lines == [
        "64/2299  (laminar flow)",
        "0.3164/2300^0.25  (turbulent flow)",
        "0.3164/100000^0.25  (turbulent flow)",
    ]


def test_the_line_of_numbers_stays_readable(books, after):
    book = books[""]
    assert numbers_of(book, after["tiny"], "v") == "3.012E-8/0.03"
    assert numbers_of(book, after["huge"], "lambda").startswith("0.3164/1.23456E9^0.25")
    assert numbers_of(book, after["as built"], "square") == "(-3)²"
    assert "It runs at 1.004E-6\u00a0m/s." in after["tiny"].tab("Calculation").values()


def test_texts_come_and_go_with_their_conditions(after):
    def said(name):
        return [text.strip() for text in after[name].tab("Calculation").values() if str(text).startswith("It is")]

    assert (said("as built"), said("cement")) == (["It is bare."], ["It is lined."])


def test_an_input_says_when_it_has_changed(books, after):
    assert numbers_of(books[""], after["as built"], "Q") == " "
    assert numbers_of(books[""], after["tiny"], "Q") == "changed since the build"
    assert numbers_of(books[""], after["impossible"], "Q") == "NOT VALID"


def test_translated_words_are_chosen_and_shown_while_formulas_keep_to_english(books, after):
    book = books["ru"]
    assert after["ru"][book.homes["lining"]] == "cement"
    assert (after["ru"][book.homes["finish"]], after["ru"][book.cells["finish"]]) == ("smooth", "гладкая")
    assert after["ru"][book.passed] is True
    assert numbers_of(book, after["ru"], "v") == "0,03/0,03"
    tab, cell = split(book.cells["lining"])
    sheet = openpyxl.load_workbook(io.BytesIO(book.data))[tab]
    assert sheet[cell].value == "нет"
    assert [rule.formula1 for rule in sheet.data_validations.dataValidation if cell in rule.sqref] == ['"нет,цемент"']


def test_us_units_are_typed_and_shown_and_59_fahrenheit_is_15_celsius(books, after):
    book = books["us"]
    assert after["us"][book.homes["nu"]] == pytest.approx(1.16e-6, rel=1e-12)
    assert after["us"][book.cells["deep"]] == pytest.approx(20, rel=1e-12)
    assert after["us"][book.homes["deep"]] == pytest.approx(6.096, rel=1e-12)
    assert after["as built"][books[""].cells["t"].replace("!L", "!M")] == "°C"


@pytest.mark.parametrize("Q", NORMAL_DEPTH_FLOWS)
def test_normal_depth_converges_whatever_the_scale(Q, books, after):
    h = after[f"Q {Q}"][books["depth"].cells["h_0"]]
    A, P = (4 + 2 * h) * h, 4 + 2 * h * math.sqrt(5)
    assert pytest.approx(Q, rel=1e-9) == A / 0.025 * (A / P) ** (2 / 3) * 0.02
    assert not after[f"Q {Q}"][books["depth"].verdict].startswith("NOT VALID")


def test_a_trial_with_no_root_gives_no_depth(books, after):
    book = books["depth"]
    assert isinstance(after["no root"][book.cells["h_0"]], Error)
    assert after["no root"][book.verdict].startswith("NOT VALID")
