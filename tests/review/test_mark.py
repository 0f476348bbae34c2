"""A hand solution: right, wrong, or carried."""

import json

import pytest
from editing import DITCH

import calcsheet
from support import reference

HAND = {"A": "6 m^2", "P": "7 m", "R": "0.857 m", "v": "1.20 m/s", "Q": "7.20 m^3/s"}


def kinds(*arguments, **options):
    return {mark.name: mark.kind for mark in calcsheet.mark(*arguments, **options).marks}


def ditch(names, **inputs):
    result = calcsheet.calc(DITCH, inputs, check_workbook=False)
    return {name: result[name].value for name in names.split()}


@pytest.mark.parametrize(
    "case",
    [case for case in reference("cases.json") if case.get("hand")],
    ids=lambda case: case["id"],
)
def test_real_hand_solutions(case):
    findings = calcsheet.mark(case["sheet"], case["hand"], case["inputs"]).findings
    assert {finding.name for finding in findings} == set(case["hand_off_by_over_2_percent"])


def test_a_slip_and_what_carries_it():
    wrong, carried = calcsheet.mark("uniform-flow", HAND).findings
    assert (wrong.kind, wrong.name, wrong.error) == ("wrong", "v", pytest.approx(0.0514, abs=1e-3))
    assert (carried.kind, carried.name, carried.because, carried.follows) == ("carried", "Q", ("v",), "7.2\u00a0m³/s")
    assert kinds("uniform-flow", HAND | {"Q": 8})["Q"] == "wrong"
    assert kinds("uniform-flow", {"Q": 7.2}) == {"Q": "wrong"}
    assert set(kinds("uniform-flow", HAND, tolerance=0.06).values()) == {"right"}


def test_a_slip_carries_through_a_solve_and_steps_left_out():
    theirs = ditch("n h v", lining="grass")
    assert kinds(DITCH, theirs) == {"n": "wrong", "h": "carried", "v": "carried"}
    assert kinds(DITCH, {"n": 0.03, "v": theirs["v"]}) == {"n": "wrong", "v": "carried"}
    assert kinds(DITCH, ditch("b h", b=900)) == {"b": "wrong", "h": "carried"}


def test_a_slip_within_the_trials_carries_to_the_root():
    assert kinds(DITCH, ditch("k v", lining="grass")) == {"k": "wrong", "v": "carried"}
    # The perimeter taken as b + h.
    h = next(h / 1e4 for h in range(1, 9999) if 3.1944 * 0.6e-4 * h * (0.6e-4 * h / (0.6 + h / 1e4)) ** (2 / 3) > 0.125)
    assert kinds(DITCH, {"h": h, "A": 0.6 * h, "P": 0.6 + h}) == {"h": "carried", "A": "carried", "P": "wrong"}


def test_a_bad_trial_value_is_wrong_even_if_it_is_said_to_satisfy_the_equation():
    assert kinds(DITCH, {"h": 0.3, "A": 0.18, "Q_t": 125}) == {"h": "wrong", "A": "carried", "Q_t": "right"}


def test_words_temperatures_and_steps_that_do_not_apply(tmp_path):
    assert kinds("flow-regime", {"regime": "Turbulent"}) == {"regime": "right"}
    for word, kind in (("Турбулентный", "right"), ("紊流", "right"), ("ламинарный режим", "wrong"), ("режим", "wrong")):
        assert kinds("flow-regime", {"regime": word}) == {"regime": kind}
    assert kinds("flow-regime", {"Re": 200, "regime": "laminar"}) == {"Re": "wrong", "regime": "carried"}
    assert "does not apply" in calcsheet.mark("pipe-loss", {"lambda_C": 0.02}).findings[0].hint
    sheet = tmp_path / "warm.yaml"
    sheet.write_text("inputs: {t: 15 degC, a: 2 m}\nsteps:\n  - {let: u = t, unit: degC}\n  - let: z = a - a\n")
    assert kinds(sheet, {"u": "59 degF", "z": "1 mm"}) == {"u": "right", "z": "right"}
    assert kinds(sheet, {"u": 17, "z": 0.5}) == {"u": "wrong", "z": "wrong"}


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("6 L/s", ""),
        ("6.85 L/s", "small by a factor of 1000: perhaps a unit prefix"),
        (13.7, "large by a factor of 2"),
        (67.2, "factor of g"),
        (68.5, "factor of 10"),
        (-6.85, "sign"),
    ],
)
def test_hints(value, words):
    [finding] = calcsheet.mark("uniform-flow", {"Q": value}).findings
    assert words in finding.hint and bool(words) == bool(finding.hint)


FILES = {
    "plain.yaml": "v: 1.20 m/s\nQ: 7200 L/s\nR:\n",
    "list.csv": "v,1.20 m/s\nQ,7200 L/s\n",
    "headed.csv": "name,value,unit\nv,1.20,m/s\nQ,7200,L/s\n",
    "russian.csv": "Задача 3\nВеличина;Ед. изм.;Значение\nv;м/с;1,20\nQ;л/с;7200\n",
    "across.csv": "id,v [m/s],Q [L/s]\n17,1.20,7200\n",
    "units.csv": "v,Q\nm/s,L/s\n1.20,7200\n",
}


@pytest.mark.parametrize("file", FILES)
def test_the_command_reads_yaml_and_csv(file, run, tmp_path):
    (tmp_path / file).write_text(FILES[file], encoding="utf-8-sig")
    done = run("mark", "uniform-flow", file, "--json")
    findings = [(finding["kind"], finding["name"]) for finding in json.loads(done.stdout)["findings"]]
    assert (done.exit_code, findings) == (1, [("wrong", "v"), ("carried", "Q")])


def test_the_command_with_inputs_a_tolerance_and_table_cells(run, tmp_path):
    (tmp_path / "a.yaml").write_text("inflows: {north: {q: 100}}\nQ: 150\n")
    assert run("mark", DITCH, "a.yaml", "inflows.north.q=100", "--tolerance", "5%").exit_code == 0
    assert "1 right within 2 %, 1 wrong" in run("mark", DITCH, "a.yaml", "inflows.north.q=100").stdout
    assert run("mark", DITCH, "a.yaml", "--tolerance", "5").exit_code == 2


@pytest.mark.parametrize(
    ("file", "text", "words"),
    [
        ("a.yaml", "A: 6\nQQ: 7", "a.yaml:2: 'uniform-flow' has no step 'QQ'. Did you mean 'Q'?"),
        ("a.yaml", "v: 1.2 m", "a.yaml:1: v: '1.2 m' is length"),
        ("a.yaml", "Q: 6\nq: 7", "a.yaml:2: Q: it is given twice"),
        ("a.yaml", "v:", "no answers"),
        ("a.csv", "v,1,200\nQ,7", "decimal comma"),
        ("a.csv", "name,value\nv,1,2\nQ,7", "decimal comma"),
        ("a.csv", "v,1.2\nQ,7\nv,1.3", "a.csv:3: v: it is given twice"),
        ("a.csv", "speed,1.2 m/s\nA,6\nQ,7", "no step 'speed'"),
        ("a.csv", "v,Q\n1.2,7\n1.3,8", "one solution at a time"),
    ],
)
def test_bad_answers_are_refused(file, text, words, run, tmp_path):
    (tmp_path / file).write_text(text)
    refused = run("mark", "uniform-flow", file)
    assert refused.exit_code == 2 and words in refused.stderr
