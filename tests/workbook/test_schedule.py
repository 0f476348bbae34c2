"""`batch --live`: one workbook with a row for each case."""

import io
import re

import openpyxl
import pytest
from libreoffice import Values, recalculated, retyped

import calcsheet
from calcsheet import limits
from calcsheet.definition.catalogue import sheet_paths

PIPES = """id,d [mm],Q [L/s],friction,Delta [mm]
fine,200,30,given,0.25
fast,100,40,colebrook,0.1
choked,150,20,colebrook,90
inches,8 in,25,colebrook,0.5
"""
PLATE = """
inputs:
  b: {label: Width, value: 2 m, above: 0}
  extra: {label: Extra load, unit: kN, optional: true}
  grade: {label: Grade, value: mild, choices: steels}
  method: {value: plain, choices: [plain, safe], fixed: true}
  loads: {columns: {F: {unit: kN}}, rows: [{id: dead, F: 10 kN}]}
data:
  steels: {columns: {cap: {unit: kN/m}}, rows: [{id: mild, cap: 10}, {id: high, cap: 20}]}
steps:
  - let: total
    unit: kN
    cases: [{when: given(extra), use: sum(loads.F) + extra}, {use: sum(loads.F)}]
  - let: factor
    cases: [{when: method = "safe", use: 2}, {use: 1}]
  - {let: root = sqrt(b / 1 m - 1), label: Root}
  - {let: q = factor * total / b, unit: kN/m}
  - {check: q <= grade.cap, label: Strong enough}
answers: [q]
"""
PLATES = "id,b [m],extra [kN],grade,method\nA,2,,mild,safe\nB,4,30,high,safe\nC,-1,,mild,safe\n"


def live(folder, target, table, **options):
    (folder / "cases.csv").write_text(table, encoding="utf-8")
    return calcsheet.batch(target, folder / "cases.csv", output=folder, live=True, **options)


def plate(folder):
    (folder / "plate.yaml").write_text(PLATE)
    return folder / "plate.yaml"


def moved(cell, down=0, column=""):
    tab, letters, row = re.fullmatch(r"(.*!)([A-Z]+)(\d+)", cell).groups()
    return f"{tab}{column or letters}{int(row) + down}"


def verdict(book, cell):
    """The last thing in that cell's row."""
    row = re.search(r"\d+$", cell)[0]
    return [value for at, value in book.tab("Schedule").items() if re.fullmatch(rf"[A-Z]+{row}", at)][-1]


@pytest.fixture(scope="module")
def pipes(tmp_path_factory):
    return live(tmp_path_factory.mktemp("pipes"), "pipe-loss", PIPES)


@pytest.fixture(scope="module")
def plates(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plates")
    return live(folder, plate(folder), PLATES)


@pytest.fixture(scope="module")
def typed_in(pipes, plates):
    at = {name: value.cell for name, value in pipes.rows[0].values.items()}
    added = {"d": 250, "Q": 60, "friction": "colebrook", "Delta": 1}
    good = {at["L"]: 450, moved(at["d"], 1): 180, moved(at["Delta"], 2): 0.2, moved(at["d"], 4, "A"): "new"}
    good |= {moved(at[name], 4): value for name, value in added.items()}
    bad = {at["d"]: "wide", moved(at["d"], 1): 180, moved(at["Q"], 4): 10}
    a = {name: value.cell for name, value in plates.rows[0].values.items()}
    shared = {a["grade"]: "high", moved(a["loads.dead.F"], 1): 5, moved(a["b"], 1): 0.5}
    books = [(pipes, good), (pipes, bad), (plates, shared)]
    return recalculated([retyped(done.schedule.read_bytes(), typed) for done, typed in books])


def test_each_case_has_a_row_and_its_own_verdict(pipes):
    fine, fast, choked, inches = pipes.rows
    assert pipes.schedule.name == "pipe-loss-schedule.xlsx"
    assert [row.exit_status for row in pipes.rows] == [0, 1, 1, 0] and "would fill a pipe" in choked.error
    assert fine.cross_check == {"solver": "agrees", "workbook": "agrees"} and fine.files == (pipes.schedule,)
    book = Values(pipes.schedule.read_bytes())
    for row in (fine, fast, inches):
        assert {name: book[value.cell] for name, value in row.values.items()} == {
            name: pytest.approx(value.value) for name, value in row.values.items()
        }
        assert [book[check.cell] for check in row.checks] == [check.passed for check in row.checks]
    assert inches.values["d"].value == 203.2
    cell = fine.values["h_total"].cell
    assert [verdict(book, moved(cell, down)) for down in range(5)] == [
        "OK",
        "FAILS: Velocity within range",
        "NOT VALID: a roughness of 90\xa0mm would fill a pipe of bore 150\xa0mm",
        "OK",
        " ",
    ]
    assert book[moved(cell, 2)] == "—" and book["Schedule!A2"].endswith(": 2")


def test_the_first_tab_keeps_its_headings_and_offers_choices(pipes):
    tab = openpyxl.load_workbook(io.BytesIO(pipes.schedule.read_bytes())).worksheets[0]
    cell = pipes.rows[0].values["friction"].cell
    assert f"{tab.title}!{tab.freeze_panes}" == moved(cell, column="A")
    [rule] = [rule for rule in tab.data_validations.dataValidation if moved(cell, 5).split("!")[1] in rule.sqref]
    assert rule.formula1 == '"given,colebrook"'


def test_a_retyped_and_an_added_row_are_right(pipes, typed_in):
    cell = pipes.rows[0].values["h_total"].cell
    for down, (d, Q, Delta) in {1: (180, 40, 0.1), 2: (150, 20, 0.2), 4: (250, 60, 1)}.items():
        inputs = {"L": 450, "d": d, "Q": Q, "Delta": Delta, "friction": "colebrook"}
        alone = calcsheet.calc("pipe-loss", inputs, check_workbook=False)
        assert alone.cross_check["solver"] == "agrees"
        assert typed_in[0][moved(cell, down)] == pytest.approx(alone["h_total"].value)
        utilisation = max(check.utilisation for check in alone.checks if check.utilisation)
        assert typed_in[0][moved(cell, down, "K")] == pytest.approx(utilisation)
        assert verdict(typed_in[0], moved(cell, down)) == "OK"
    assert typed_in[0]["Schedule!A2"].startswith("OK")


def test_a_bad_row_spoils_no_other(pipes, typed_in):
    cell, book = pipes.rows[0].values["h_total"].cell, typed_in[1]
    missing = "NOT VALID: the input “Internal diameter” is missing or out of range"
    assert [verdict(book, moved(cell, down)) for down in (0, 1, 3, 4, 5)] == [missing, "OK", "OK", missing, " "]
    assert book[moved(cell, 3)] == pytest.approx(pipes.rows[3].values["h_total"].value)
    assert book[cell] == "—" and book["Schedule!A2"].endswith(": 3")


def test_shared_tables_chosen_rows_and_optional_inputs(plates, typed_in):
    assert [row.values["q"].value for row in plates.rows[:2]] == [10, 20]
    cell = plates.rows[0].values["q"].cell
    assert typed_in[2][cell] == pytest.approx(15) and verdict(typed_in[2], cell) == "OK"
    assert verdict(typed_in[2], moved(cell, 1)) == "NOT VALID: “Root” has no value"


def test_a_case_that_is_left_out_keeps_the_verdict_from_green(plates):
    assert "out of range" in plates.rows[2].error and plates.exit_status == 1
    book = Values(plates.schedule.read_bytes())
    assert book["Schedule!A2"].startswith("WARNING") and book["Schedule!A3"].endswith("could not be read: C.")


def test_it_audits_clean_and_a_retyped_row_is_a_changed_input(pipes, typed_in, tmp_path):
    assert calcsheet.audit(pipes.schedule).to_json()["findings"] == []
    (returned := tmp_path / "returned.xlsx").write_bytes(typed_in[0].data)
    audit = calcsheet.audit(returned).to_json()
    assert audit["findings"] == []
    assert {"L", "cases.fast.d", "cases.5.d"} <= {change["name"] for change in audit["changes"]}
    again = calcsheet.build(returned, output=tmp_path / "again", formats="xlsx,html")
    assert again.cross_check == {"solver": "agrees", "workbook": "agrees"}
    value = again["cases.new.calc.h_total"]
    assert value.value == pytest.approx(typed_in[0][value.cell])


def test_a_verdict_that_was_typed_over_is_found(plates, tmp_path):
    cell = moved(plates.rows[0].values["q"].cell, column="G")
    assert Values(plates.schedule.read_bytes())[cell] == "OK"
    (returned := tmp_path / "returned.xlsx").write_bytes(retyped(plates.schedule.read_bytes(), {cell: "OK"}))
    assert [finding["cell"] for finding in calcsheet.audit(returned).to_json()["findings"]] == [cell]


def test_a_warning_is_given_in_the_row(tmp_path):
    (sheet := tmp_path / "idle.yaml").write_text("inputs: {a: 1, b: 2}\nsteps: [{let: c = 2 * a}]")
    with pytest.warns(calcsheet.CalcsheetWarning):
        done = live(tmp_path, sheet, "id,a,b\nA,1,2\n")
    assert done.exit_status == 0
    words = verdict(Values(done.schedule.read_bytes()), done.rows[0].values["c"].cell)
    assert words.startswith("Warning: Nothing reads the input b")


def test_an_edited_catalogue_sheet_is_found(tmp_path):
    text = sheet_paths()["pipe-loss"].read_text(encoding="utf-8")
    (tmp_path / "pipe-loss.yaml").write_text(text.replace("= h_f + h_m", "= 0.9 * h_f + h_m"), encoding="utf-8")
    done = live(tmp_path, tmp_path / "pipe-loss.yaml", "id,d [mm]\nA,200\n", spare_rows=0)
    assert done.exit_status == 3 and done.rows[0].cross_check["solver"] == "disagrees"
    findings = calcsheet.audit(done.schedule).to_json()["findings"]
    [finding] = [finding for finding in findings if finding["kind"] == "definition"]
    assert "cases.A.calc.h_total" in [effect["name"] for effect in finding["effects"]]


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        ("id,b [m],method\nA,2,plain\nB,2,safe\n", "'method', which shapes the calculation"),
        ("id,loads.dead.F [kN]\nA,2\nB,3\n", "share their tables"),
        ("id,b [m],loads.dead.F\nA,2,2 mN\nB,2,2 MN\n", "share their tables"),
        ("id,b [m]\n" + "".join(f"{n},2\n" for n in range(200)), r"can have \d+ rows, and the table has 200"),
    ],
    ids=["fixed", "table", "prefix", "rows"],
)
def test_what_cannot_be_a_schedule_is_refused_before_anything_is_written(table, reason, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "SCHEDULE_CELLS", 2000)
    with pytest.raises(calcsheet.InputError, match=reason):
        live(tmp_path, plate(tmp_path), table)
    assert not list(tmp_path.glob("*.xlsx"))
