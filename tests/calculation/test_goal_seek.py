"""Solving a sheet for one of its inputs."""

import json

import pytest
from click.testing import CliRunner
from libreoffice import recalculated, retyped
from scipy.optimize import brentq

import calcsheet
from calcsheet.cli.commands import app
from calcsheet.crosscheck.solver import SolverCheck, find_solver
from support import calculated

CURVES = """
inputs: {x: 1 m, n: {value: 2, whole: true}, other: 3 m, t: 20 degC}
steps:
  - let: y = (x - 2 m)*(x - 2.01 m)
  - let: z = ceil(x, 0.5 m)
  - let: w = 1/(x - 3 m)
  - let: r = sqrt(40 m^2 - x*other) * n
  - {let: t_2 = t + 15 K, unit: degC}
  - {check: x <= 1.2 m, label: Short}
"""


@pytest.fixture
def curves(tmp_path):
    (path := tmp_path / "curves.yaml").write_text(CURVES, encoding="utf-8")
    return path


def solver_root(sheet, input, result, target, low, high):
    """By the independent solver alone."""
    calculation = calculated(sheet)
    solver = find_solver(calculation.solver, sheet)
    arguments = SolverCheck(calculation).arguments(calculation.values)
    return brentq(lambda x: solver(**arguments | {input: x})[result] - target, low, high, xtol=1e-14)


GOALS = {"pipe-loss": ("d", "h_total", 2, 0.35, (0.05, 1)), "normal-depth": ("b", "h_0", 1.2, 2.1, (0.1, 50))}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder, results = tmp_path_factory.mktemp("goals"), {}
    for sheet, (input, result, target, *_) in GOALS.items():
        results[sheet] = calcsheet.build(
            sheet, output=folder, formats="xlsx", find=input, until=f"{result} = {target} m"
        )
    copies = [retyped(r.files[0].read_bytes(), {r["target"].cell: GOALS[s][3]}) for s, r in results.items()]
    return results, dict(zip(GOALS, recalculated(copies), strict=True))


@pytest.mark.parametrize("sheet", GOALS)
def test_the_input_found_is_the_solvers_root_and_follows_a_retyped_target(sheet, built):
    (input, name, target, retyped_target, ends), result, after = GOALS[sheet], built[0][sheet], built[1][sheet]
    assert result.cross_check == {"solver": "agrees", "workbook": "agrees"} and not result.warnings
    assert result[input].si == pytest.approx(solver_root(sheet, input, name, target, *ends), rel=1e-7)
    assert result["target"].si == target
    shown = after[result[input].cell] * result[input].si / result[input].value
    assert shown == pytest.approx(solver_root(sheet, input, name, retyped_target, *ends), rel=1e-7)
    assert after[result[name].cell] == pytest.approx(retyped_target)


def test_a_returned_workbook_keeps_its_goal_and_audits_clean(curves, tmp_path):
    result = calcsheet.build(curves, output=tmp_path, formats="xlsx", find="x", until="r = 10 m")
    assert result["x"].si == pytest.approx(5) and not result.passed
    (back := tmp_path / "back.xlsx").write_bytes(retyped(result.files[0].read_bytes(), {result["target"].cell: 12.0}))
    audit = calcsheet.audit(back).to_json()
    assert [change["name"] for change in audit["changes"]] == ["target"]
    assert {finding["kind"] for finding in audit["findings"]} <= {"stale"}
    assert calcsheet.calc(back)["x"].si == pytest.approx(4 / 3)
    assert calcsheet.calc(back, find="other", until="r = 2 m")["other"].si == pytest.approx(39)


def test_from_a_case_file_and_the_command_line(curves):
    (case := curves.with_name("case.yaml")).write_text("sheet: curves.yaml\nfind: x\nuntil: y = 0\nbetween: [0, 2.005]")
    assert calcsheet.calc(case)["x"].si == pytest.approx(2)
    run = CliRunner().invoke(
        app, ["calc", str(curves), "--find", "x", "--until", "y=0", "--between", "2005 mm", "9", "--json"]
    )
    assert json.loads(run.stdout)["values"]["x"]["si"] == pytest.approx(2.01)


def test_a_cell_of_a_table_is_found_and_the_solver_checks_it():
    result = calcsheet.calc("series-pipes", find="pipes.first.d", until="Q = 20 L/s")
    assert result.cross_check == {"solver": "agrees", "workbook": "agrees"}
    again = calculated("series-pipes", {"pipes.first.d": f"{result['pipes.first.d'].si!r} m"})
    assert again.values["Q"] == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("find", "until", "si"),
    [("t", "t_2 = 5 degC", 263.15), ("x", "r = other", 151 / 12), ("x", "-2 = w", 2.5), ("x", "r = 0.1", 39.9975 / 3)],
)
def test_other_forms_of_goal(curves, find, until, si):
    assert calcsheet.calc(curves, find=find, until=until)[find].si == pytest.approx(si)


def test_a_target_is_a_formula_where_its_unit_would_be_a_symbol(tmp_path):
    text = "inputs: {h: 2 s, x: 1 s, n: 100 rpm}\nsteps: [{let: f = 1/x}, {let: y = x*1}, {let: n_2 = 2*n}]"
    (path := tmp_path / "rates.yaml").write_text(text)
    found = [calcsheet.calc(path, find="x", until=until)["x"].si for until in ("f = 1/h", "y = 2*h")]
    assert found == pytest.approx([2, 4])
    with pytest.raises(calcsheet.InputError, match="2π"):
        calcsheet.calc(path, find="n", until="n_2 = 100 rad/s")


@pytest.mark.parametrize(
    ("find", "until", "words"),
    [
        ("x", "y = 0", "several solutions: x = 2 m, 2.01 m"),
        ("x", "y = -0.00002", "several solutions"),
        ("x", "y = -1", "no solution: for x from"),
        ("x", "w = 0", "only where it has no value"),
        ("x", "z = 2 m", "moves in steps, and meets the target for every x from 1.5 m to 2 m"),
        ("x", "z = 2.2 m", "at x = 2 m it jumps from 2 m to 2.5 m"),
        ("other", "y = 0", "does not depend on other"),
        ("n", "r = 1", "moves in steps"),
        ("y", "r = 1", "no input 'y' to find"),
        ("x", "r <= 1", "not an equation"),
        ("x", "r = 1 s", "time"),
        ("x", "rr = 1", "unknown name"),
        ("x", None, "needs its equation"),
        (None, "r = 1", "needs the input"),
    ],
)
def test_what_has_no_one_solution_is_said_plainly(curves, find, until, words):
    with pytest.raises(calcsheet.InputError) as caught:
        calcsheet.calc(curves, find=find, until=until)
    assert words in str(caught.value)


def test_a_sheet_too_large_to_unroll_is_refused(curves, monkeypatch):
    with pytest.raises(calcsheet.InputError, match="too large to unroll: each trial would need a whole network"):
        calcsheet.calc("pipe-network", find="nu", until="pipes.AB.Q = 1")
    monkeypatch.setattr("calcsheet.limits.CELLS", 5000)
    with pytest.raises(calcsheet.InputError, match=r"too large to unroll: each of 34 trials would repeat \d+ cells"):
        calcsheet.calc("pipe-loss", find="d", until="h_total = 2")
