"""Steps within steps: tables in solves and in rows, sheets as steps, and formulas over columns."""

import json
import math
import textwrap

import pytest
from libreoffice import recalculated, retyped

import calcsheet
from calcsheet import limits
from calcsheet.calculation.calculate import calculate
from calcsheet.crosscheck.checked_workbook import checked_book
from calcsheet.definition.cases.target import open_case
from calcsheet.presentation.solution import Solution
from calcsheet.presentation.style import Style
from calcsheet.report.document import html_report
from support import calculated, expected, failed, reference, refusal

LANGUAGE = reference("language.yaml")


def as_written(name):
    keys = ("units", "references", "inputs", "data", "steps")
    return json.dumps({key: LANGUAGE[name][key] for key in keys if key in LANGUAGE[name]})


TREE = """
inputs:
  reaches:
    columns: {to: {text: true, optional: true}, A: {unit: ha}, L: {unit: m}}
    rows:
      - {id: a, to: c, A: 1, L: 100}
      - {id: c, to: e, A: 4, L: 50}
      - {id: b, to: c, A: 2, L: 300}
      - {id: e, A: 8, L: 10}
steps:
  - table: reaches
    steps:
      - {let: "A_sum = A + sum(reaches.A_sum where reaches.to = id)", unit: ha}
      - {let: "L_far = L + max(0 m, reaches.L_far where reaches.to = id)", unit: m}
      - let: "is_outlet = if(given(to), 0, 1)"
"""
NEIGHBOURS = """
inputs:
  t:
    columns: {up: {text: true, optional: true}, L: {unit: m}, z: {unit: m}, w: {optional: true}}
    rows:
      - {id: A, L: 10, z: 5, w: 2}
      - {id: B, up: A, L: 20, z: 4}
      - {id: C, up: A, L: 40, z: 2, w: 3}
      - {id: D, up: C, L: 5, z: 1, w: 1}
steps:
  - table: t
    steps:
      - {let: "x = earlier(x, up, 0 m) + L", unit: m}
      - {let: "fall = z - next(z, 0 m)", unit: m}
      - {let: "above = count(t.z > z)"}
  - let: s = sum(t.z / t.L)
  - let: long = sum(t.L where t.L > 15 m)
  - let: top = max(t.z * t.L where t.id != "B" and t.L < 30 m)
  - let: weighted = sum(t.w * t.L) / sum(t.w)
  - let: spread = sum((t.z - mean(t.z))^2)
"""
COMBINATIONS = """
inputs:
  loads:
    columns: {G: {unit: kN}, Q: {unit: kN}}
    rows: [{id: roof, G: 10, Q: 4}, {id: floor, G: 30, Q: 20}]
  cases:
    columns: {g: {}, q: {}}
    rows: [{id: ULS, g: 1.35, q: 1.5}, {id: SLS, g: 1, q: 1}]
  R: 80 kN
steps:
  - table: cases
    steps:
      - table: loads
        steps: [{let: F = g*G + q*Q, unit: kN}]
      - {let: N = sum(loads.F), unit: kN}
      - {check: N <= R, label: Bearing}
  - {let: N_max = max(cases.N), unit: kN}
  - {let: F_roof = cases.ULS.loads.roof.F, unit: kN}
"""
SHEET_IN_A_SOLVE = """
inputs: {h: 2 m}
steps:
  - solve: d
    unit: mm
    between: [50 mm, 1 m]
    steps: [{sheet: hazen-williams, as: main, with: {d: d}, show: answers}]
    until: main.h_f = h
"""
# Each sheet, and the inputs to retype in its workbook, in the units of their cells.
RETYPED = {
    "table in a solve": (as_written("table-in-a-solve"), {"tanks.B.z": 95.0, "tanks.C.r": 200.0}),
    "sheet as a step": (as_written("sheet-as-a-step"), {"Q": 12.0, "pipes.P2.bore": 125.0}),
    "tree": (TREE, {"reaches.b.A": 20.0, "reaches.a.L": 900.0}),
    "neighbours": (NEIGHBOURS, {"t.D.up": "B", "t.A.L": 16.0, "t.B.w": 7.0, "t.C.z": 9.0}),
    "combinations": (COMBINATIONS, {"loads.roof.Q": 0.0, "cases.ULS.g": 1.0, "R": 200.0}),
    "sheet in a solve": (SHEET_IN_A_SOLVE, {"h": 0.3}),
}


@pytest.mark.parametrize("name", ["table-in-a-solve", "sheet-as-a-step"])
def test_the_reference_sheets_work_as_written(name):
    values, right = calculated(as_written(name)).values, LANGUAGE[name]["si"]
    assert {key: values[key] for key in right} == pytest.approx(right, rel=3e-6)


def test_a_tree_gathers_from_rows_in_any_order():
    values = calculated(TREE).values
    assert [values[f"reaches.{id}.A_sum"] for id in "abce"] == [1e4, 2e4, 7e4, 15e4]
    assert [values[f"reaches.{id}.L_far"] for id in "abce"] == [100, 300, 350, 360]
    assert [values[f"reaches.{id}.is_outlet"] for id in "abce"] == [0, 0, 0, 1]


def test_a_tree_that_loops_is_refused():
    assert "reaches" in refusal(TREE, {"reaches.e.to": "a"})


def test_formulas_reach_other_rows_and_whole_columns():
    values = calculated(NEIGHBOURS).values
    columns = {column: [values[f"t.{id}.{column}"] for id in "ABCD"] for column in ("x", "fall", "above")}
    assert columns == {"x": [10, 30, 50, 55], "fall": [1, 2, 1, 1], "above": [0, 1, 2, 3]}
    by_hand = {"s": 0.95, "long": 60, "top": 50, "weighted": 145 / 6, "spread": 10}
    assert {name: values[name] for name in by_hand} == pytest.approx(by_hand)


def test_earlier_looks_only_above():
    assert "no row above this one has the id D" in refusal(NEIGHBOURS, {"t.B.up": "D"})


def test_a_table_is_worked_again_in_each_row_of_another():
    calculation = calculated(COMBINATIONS)
    assert [calculation.values[name] for name in ("N_max", "cases.SLS.N", "F_roof")] == [90e3, 64e3, 19.5e3]
    assert failed(calculation) == ["Bearing"]


def test_a_sheet_in_a_solve_gives_what_it_gives_alone():
    d = calculated(SHEET_IN_A_SOLVE).values["d"]
    assert calculated("hazen-williams", {"d": f"{d!r} m"}).values["h_f"] == pytest.approx(2)


@pytest.fixture(scope="module")
def after_retyping():
    books = {name: checked_book(Solution(Style(calculated(sheet))))[0] for name, (sheet, _) in RETYPED.items()}
    copies = [
        retyped(book.data, {book.cells[cell]: value for cell, value in RETYPED[name][1].items()})
        for name, book in books.items()
    ]
    return books, dict(zip(books, recalculated(copies), strict=True))


@pytest.mark.parametrize("name", RETYPED)
def test_the_workbook_follows_retyped_inputs(name, after_retyping):
    (sheet, typed), book, after = RETYPED[name], after_retyping[0][name], after_retyping[1][name]
    before = calculated(sheet)
    inputs = {cell: f"{value} {before.cells[cell].unit.text}".strip() for cell, value in typed.items()}
    rebuilt = calculated(sheet, inputs)
    steps = {key: rebuilt.values[key] for key, cell in rebuilt.cells.items() if cell.role == "step"}
    numbers = {key: value for key, value in steps.items() if type(value) is float}
    assert any(not math.isclose(value, before.values[key]) for key, value in numbers.items())
    assert {key: after[book.homes[key]] for key in numbers} == {key: expected(v) for key, v in numbers.items()}
    assert after[book.passed] is (not failed(rebuilt))


@pytest.mark.parametrize("name", RETYPED)
def test_it_is_reported_audited_traced_and_marked(name, tmp_path):
    (path := tmp_path / "own.yaml").write_text(RETYPED[name][0], encoding="utf-8")
    result = calcsheet.build(path, output=tmp_path, formats=["xlsx", "html"])
    assert result.cross_check["workbook"] == "agrees" and result.to_json()["warnings"] == []
    assert calcsheet.audit(tmp_path / "own.xlsx").findings == ()
    calculation = calculated(RETYPED[name][0])
    steps = [key for key, cell in calculation.cells.items() if cell.role == "step" and cell.type == "number"]
    deepest = max((key for key in steps if calculation.values[key]), key=lambda key: key.count("."))
    assert deepest in json.dumps(calcsheet.trace(path, deepest).to_json())
    value = result[deepest]
    marked = calcsheet.mark(path, {deepest: f"{value.value} {value.unit}"}).to_json()
    assert marked["right"] == [deepest]


def test_a_formula_over_columns_is_printed_as_it_was_written():
    solution = Solution(Style(calculated(NEIGHBOURS)))
    assert "where" in html_report(solution, checked_book(solution)[1])


def _files(folder, **sheets):
    for name, text in sheets.items():
        (folder / f"{name}.yaml").write_text(textwrap.dedent(text), encoding="utf-8")
    return folder / f"{next(iter(sheets))}.yaml"


BAR = """
inputs: {N: {value: 10 kN, above: 0}, A: 100 mm^2}
steps:
  - {let: sigma = N/A, unit: MPa}
  - {check: sigma <= 235 MPa, label: Stress}
"""


def test_the_checks_of_a_sheet_from_a_file_count_and_the_workbook_carries_it(tmp_path):
    path = _files(tmp_path, truss="inputs: {F: 20 kN}\nsteps: [{sheet: bar.yaml, as: tie, with: {N: 2*F}}]", bar=BAR)
    result = calcsheet.build(path, output=tmp_path / "out", formats=["xlsx"])
    assert result["tie.sigma"].value == pytest.approx(400) and not result.passed
    (tmp_path / "bar.yaml").unlink()
    assert calcsheet.calc(tmp_path / "out/truss.xlsx", {"F": "5 kN"}).passed


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("{sheet: bar.yaml, as: tie, with: {N: -F}}", "outside the range"),
        ("{sheet: bar.yaml, as: tie, with: {N: -5 kN}}", "above"),
        ("{sheet: bar.yaml, as: tie, with: {n: F}}", "has no input 'n'"),
        ("{sheet: bar.yaml, as: tie, with: {A: F}}", "area"),
        ("{sheet: bar.yaml, as: F}", "already defined"),
        ("{sheet: bar.yaml}", "'as'"),
        ("{sheet: pipe-los, as: p}", "pipe-loss"),
        ("{sheet: ../bar.yaml, as: p}", "folder"),
        ("{sheet: own.yaml, as: p}", "See that none uses itself"),
        ("{sheet: bar.yaml, as: tie}, {let: x = tie.sgima}", "tie.sigma"),
        ("{sheet: bar.yaml, as: tie}, {let: x = tie}", "whole sheet"),
    ],
)
def test_a_sheet_step_is_refused_with_the_cause(step, words, tmp_path):
    path = _files(tmp_path, own=f"inputs: {{F: 20 kN}}\nsteps: [{step}]", bar=BAR)
    with pytest.raises(calcsheet.InputError, match=r"(own|bar)\.yaml") as caught:
        calcsheet.calc(path)
    assert words in str(caught.value)


LOADS = "{columns: {F: {}}, rows: [{id: dead, F: 1}, {id: live, F: 2}]}"
WITH_SNOW = "[{id: dead, F: 1}, {id: live, F: 2}, {id: snow, F: 5}]"


def _warnings(folder, inner, outer):
    for name, text in (("inner", inner), ("outer", outer)):
        (folder / f"{name}.yaml").write_text(text)
    return [str(caution) for caution in calculate(open_case(folder / "outer.yaml")).warnings]


def test_a_reading_that_is_given_to_an_inner_sheet_for_a_difference_warns(tmp_path):
    inner = "inputs: {rise: {unit: K}}\nsteps: [{let: y = 2*rise, unit: K}]"
    [warning] = _warnings(tmp_path, inner, "steps: [{sheet: inner.yaml, as: a, with: {rise: 20 degC}}]")
    assert "thermometer reading, and so 293.15 K" in warning


def test_a_formula_for_an_inner_sheet_is_held_to_its_inputs_kind(tmp_path):
    inner = "inputs: {dT: 10 K}\nsteps: [{let: y = 2*dT}]"
    with pytest.raises(calcsheet.InputError, match="reading and a temperature difference"):
        _warnings(tmp_path, inner, "inputs: {t: 20 degC}\nsteps: [{sheet: inner.yaml, as: a, with: {dT: t}}]")


def test_a_choice_of_units_is_no_formula(tmp_path):
    inner = """
    inputs:
      law: {value: hazen, choices: [hazen, roughness]}
      t: {columns: {k: {unit_by: {law: {roughness: mm}}}}, rows: [{k: 130}]}
    steps: [{let: n = count(t.row)}]
    """
    outer = "inputs: {w: {value: hazen, choices: [hazen]}}\nsteps: [{sheet: inner.yaml, as: a, with: {law: w}}]"
    with pytest.raises(calcsheet.InputError, match="cannot be a formula"):
        _warnings(tmp_path, inner, outer)


def test_an_inner_sheet_takes_symbols_that_look_like_units_and_its_columns_are_plotted(tmp_path):
    outer = """
    inputs: {s: 4 s, h: 3 m}
    steps:
      - {sheet: inner.yaml, as: a, with: {k: 1/s^2, A: 2*h^2}}
      - {plot: p, series: [{x: a.t.row, y: a.t.y}]}
    """
    inner = "inputs: {k: 1 1/s^2, A: 1 m^2}\nsteps: [{table: t, rows: 2, steps: [{let: y = k*A}]}]"
    assert calculate(open_case(_files(tmp_path, outer=outer, inner=inner))).values["a.t.1.y"] == 18 / 16


@pytest.mark.parametrize("passed", [False, True])
@pytest.mark.parametrize(
    ("steps", "warns"),
    [
        ("{let: P = t.dead.F + t.live.F}", True),
        ("{table: t, steps: [{let: G = 2*F}]}, {let: P = t.dead.G + t.live.G}", True),
        ("{table: t, steps: [{let: G = 2*F}]}, {let: P = t.dead.G}", False),
        ("{let: P = sum(t.F)}", False),
    ],
)
def test_a_row_that_an_inner_sheet_leaves_out_warns(steps, warns, passed, tmp_path):
    outer = f"inputs: {{own: {{columns: {{F: {{}}}}, rows: {WITH_SNOW}}}}}\n" if passed else ""
    outer += f"steps: [{{sheet: inner.yaml, as: a, with: {{t: {'own' if passed else WITH_SNOW}}}}}]"
    warnings = _warnings(tmp_path, f"inputs: {{t: {LOADS}}}\nsteps: [{steps}]", outer)
    assert ["row snow" in warning for warning in warnings] == ([True] if warns else [])


def test_the_currency_of_an_inner_sheets_data_is_not_mixed_with_another(tmp_path):
    inner = "data: {p: {columns: {c: {unit: USD}}, rows: [{c: 10}]}}\nsteps: [{let: cost = sum(p.c)}]"
    outer = "inputs: {x: 5 EUR}\nsteps: [{sheet: inner.yaml, as: a}, {let: y = x + a.cost}]"
    with pytest.raises(calcsheet.InputError, match=r"currencies are mixed: EUR in x; USD in a\.p\.1\.c"):
        _warnings(tmp_path, inner, outer)


def test_a_table_is_passed_to_a_sheet():
    sheet = """
    inputs:
      bends: {columns: {zeta: {}}, rows: [{id: a, zeta: 2}, {id: b, zeta: 3}]}
    steps: [{sheet: pipe-loss, as: p, with: {fittings: bends}}]
    """
    alone = calculated("pipe-loss", {"fittings": [{"id": "a", "zeta": 5}]})
    assert calculated(sheet).values["p.h_total"] == pytest.approx(alone.values["h_total"])


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("sum(a.x * b.y)", "different tables"),
        ("sum(2 where 1 > 0)", "no column"),
        ("sqrt(4 where a.x > 0)", "inside a function of columns"),
        ("sum(a.x where a.x)", "`where`"),
        ("next(a.x)", "only in the steps of a table"),
        ("max(a.x where a.x > 9)", ""),
    ],
)
def test_a_formula_over_columns_is_refused_with_the_cause(formula, words):
    tables = "{a: {columns: {x: {}}, rows: [{x: 1}, {x: 2}]}, b: {columns: {y: {}}, rows: [{y: 1}, {y: 2}]}}"
    assert words in refusal(f"inputs: {tables}\nsteps: [{{let: 's = {formula}'}}]")


def test_nesting_is_limited():
    step = "{let: x = 1}"
    for depth in range(limits.TABLE_DEPTH + 1):
        step = f"{{table: t{depth}, rows: 2, steps: [{step}]}}"
    assert "nested more than" in refusal(f"steps: [{step}]")


def test_too_many_cells_are_refused_after_the_first_row(monkeypatch):
    from calcsheet.calculation.builder import Builder

    made, add = [], Builder.add
    monkeypatch.setattr(Builder, "add", lambda self, cell, *rest: made.append(cell) or add(self, cell, *rest))
    sheet = "steps: [{table: t, rows: 2000, steps: [{sheet: normal-depth, as: n, with: {Q: row * 1 m^3/s}}]}]"
    assert f"more than {limits.CELLS} cells" in refusal(sheet)
    assert len(made) < limits.CELLS / 10


def test_a_formula_over_columns_of_money_names_no_currency():
    table = "{columns: {a: {unit: USD}, b: {unit: USD}}, rows: [{a: 5, b: 2}, {a: 1, b: 3}]}"
    assert calculated(f"inputs: {{t: {table}}}\nsteps: [{{let: x = min(t.a - t.b)}}]").values["x"] == -2


def test_a_part_within_a_part_reads_the_column_that_the_outer_one_added():
    sheet = """
    inputs: {t: {columns: {x: {}}, rows: [{x: 1}, {x: 2}]}}
    parts:
      total: {takes: [t], steps: [{let: s = sum(t.a)}]}
      scaled: {takes: [t, k], steps: [{table: t, steps: [{let: a = k*x}]}, {use: total}]}
      again: {takes: [t, k], steps: [{table: t, steps: [{let: a = k*x}]}, {use: total, suffix: _b}]}
    steps: [{use: scaled, with: {k: 1}}, {use: again, with: {k: 10}, suffix: _2}]
    """
    assert [calculated(sheet).values[name] for name in ("s", "s_b_2")] == [3, 30]
