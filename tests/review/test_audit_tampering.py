"""No miss: each kind of tampering is found at its cell, with what it changes."""

import re

import pytest
from editing import (
    DITCH,
    PAIR,
    VALVE,
    built,
    editing,
    insert_rows,
    put_record,
    record_of,
    rewritten,
    typed,
    with_stored,
)
from libreoffice import retyped
from openpyxl.formatting import Rule
from openpyxl.styles import Color, Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.workbook.defined_name import DefinedName

import calcsheet
from calcsheet.definition.catalogue import sheet_paths
from calcsheet.review.audit import effects
from support import VARIED_SHEETS, Draw

CELL_KINDS = ("overwritten", "altered", "unit_factor", "deleted")


def found(data):
    return [(finding.kind, finding.name, finding.cell) for finding in calcsheet.audit(data).findings]


def effects_of(finding):
    return {effect.name: (effect.old, effect.new) for effect in finding.effects}


def spoiled(draw, spelled):
    """A pasted value, nothing at all, a term that changes nothing, or another figure, sign or reference."""
    text = spelled.text
    edits = [f'={text}&""' if isinstance(spelled.stored, str) else f"=({text})*1", spelled.stored or 0, None]
    for pattern, other in ((r"\*", "/"), (r"(?<=[A-Z$])\d+\b(?![(_])", "9999"), (r"(?<=[-+*/^,])\d+\b", "17")):
        if (changed := re.sub(pattern, other, text, count=1)) != text:
            edits.append(f"={changed}")
    return draw.choice(edits)


@pytest.mark.usefixtures("record_believed")
@pytest.mark.parametrize("sheet", VARIED_SHEETS)
def test_random_formulas_on_every_tab_are_found_after_a_save_by_openpyxl(sheet, monkeypatch):
    """The rest of the workbook was saved by openpyxl too, and must raise no alarm."""
    monkeypatch.setattr(effects, "_BUDGET", 0)
    monkeypatch.setattr(effects, "_LEAST_TRIES", 1)
    book, draw, edits = built(sheet), Draw(sheet), {}
    for tab in dict.fromkeys(at.tab for at in book.formulas):
        cells = [at for at, spelled in book.formulas.items() if at.tab == tab and "MINVERSE" not in spelled.text]
        edits |= {str(at): spoiled(draw, book.formulas[at]) for at in draw.sample(cells, min(8, len(cells)))}
    findings = calcsheet.audit(typed(book.data, edits)).findings
    assert sorted(f.cell for f in findings if f.kind not in ("check", "invalid")) == sorted(edits)
    assert all(f.kind in (*CELL_KINDS, "check", "invalid") and f.name for f in findings)


def test_a_pasted_number_with_what_it_changes_and_the_failure_that_it_conceals():
    book = built(DITCH)
    audit = calcsheet.audit(typed(book.data, {book.cells["i"]: 0.02, book.cells["v"]: 0.9}))
    pasted, concealed = audit.findings
    assert (pasted.kind, pasted.name, pasted.cell, pasted.was, pasted.now) == (
        "overwritten", "v", book.cells["v"], "=Q_/A_", "0.9",
    )  # fmt: skip
    true = calcsheet.calc(DITCH, {"i": 0.02}, check_workbook=False)
    assert effects_of(pasted)["v"] == (pytest.approx(true["v"].value), 0.9)
    assert "h" not in effects_of(pasted)
    old, new = effects_of(pasted)["verdict"]
    assert (old[:5], new[:2]) == ("FAILS", "OK")
    assert (concealed.kind, effects_of(pasted)[concealed.name]) == ("check", (False, True))
    assert "does not say so" in concealed.now


def test_one_edit_does_not_mask_the_effects_of_another():
    book = built("uniform-flow")
    findings = calcsheet.audit(typed(book.data, {book.cells["R"]: 0.9, book.cells["Q"]: 7})).findings
    assert effects_of(next(f for f in findings if f.name == "R"))["Q"][1] == pytest.approx(
        6.848 * 1.05 ** (2 / 3), 1e-3
    )


def test_hundreds_of_findings_are_tried_in_groups(monkeypatch):
    monkeypatch.setattr(effects, "_BUDGET", 15_000)
    book = built("normal-depth")
    trials = {str(at): f.stored for at, f in book.formulas.items() if at.tab == "Trials"}
    findings = calcsheet.audit(typed(book.data, trials | {book.cells["Q"]: 11})).findings
    pasted = [finding for finding in findings if finding.kind == "overwritten"]
    assert {finding.cell for finding in pasted} == set(trials) and len(trials) > 300
    assert pasted[0].among > 1 and any("h_0" in effects_of(finding) for finding in pasted)


def test_unit_factors_on_the_way_in_and_out():
    book = built("gravity-main")
    cells = [book.homes["D_step"], book.cells["pipes.P23.D_min"]]
    with editing(book.data) as edited:
        for cell in map(edited.cell, cells):
            cell.value = cell.value.replace("0.001", "0.0011")
    findings = [finding for finding in calcsheet.audit(edited.data).findings if finding.kind != "check"]
    assert {(f.kind, f.name, f.cell) for f in findings} == {
        ("unit_factor", "D_step", cells[0]),
        ("unit_factor", "pipes.P23.D_min", cells[1]),
    }
    assert {f.name: effects_of(f) for f in findings}["D_step"]["pipes.P12.D"] == pytest.approx((300, 275))


def test_a_data_table_and_a_unit_label():
    book = built(DITCH)
    unit = book.cells["b"].replace("!L", "!M")
    label, data = calcsheet.audit(typed(book.data, {book.homes["sizes.M.Q_max"]: 0.1, unit: "in"})).findings
    assert (data.kind, data.name, data.was, data.now) == ("data", "sizes.M.Q_max", "0.2", "0.1")
    assert effects_of(data) == {"D": pytest.approx((450, 600))}
    assert (label.kind, label.name, label.cell, label.was, label.now) == ("label", "b", unit, "mm", "in")


def test_a_space_after_a_word_that_is_looked_up(tmp_path):
    (sheet := tmp_path / "pipe.yaml").write_text(
        "inputs: {m: {value: iron, text: true}}\n"
        "data: {t: {columns: {name: {text: true}, k: {unit: mm}}, rows: [{name: iron, k: 1}, {name: steel, k: 2}]}}\n"
        "steps: [{lookup: k, from: t.k, where: t.name = m}]\n"
    )
    book = built(sheet)
    assert found(typed(book.data, {book.homes["t.1.name"]: "iron "})) == [
        ("data", "t.1.name", book.homes["t.1.name"]),
        ("invalid", "verdict", book.verdict),
    ]


def test_an_empty_row_that_puts_a_lookup_out():
    book = built(DITCH)
    with editing(book.data) as edited:
        insert_rows(edited.cell(book.homes["sizes.M.d"]))
    audit = calcsheet.audit(edited.data)
    [finding] = audit.findings
    assert (finding.kind, finding.cell, finding.now) == ("added", "Data!B7", "an inserted row")
    effects = effects_of(finding)
    assert "the rows of “Data” were changed" in effects.pop("verdict")[1]
    assert effects == {"D": pytest.approx((450, 600))}
    assert (audit.results[-1].due, audit.results[-1].now) == pytest.approx((450, 600))


def test_no_tab_stands_in_for_the_audits_own():
    with editing(built(DITCH).data) as edited:
        edited.book.create_sheet("calcsheet spare")["A1"] = 99
    with pytest.raises(calcsheet.InputError, match="Rename that tab"):
        calcsheet.audit(edited.data)


@pytest.mark.usefixtures("record_believed")
@pytest.mark.parametrize(
    ("target", "given", "result", "broken"),
    [(PAIR, "Q", "Q_2", []), (VALVE, "pipes.2.L", "pipes.2.h", ["NOT VALID: “Every loop closes” is not met"])],
    ids=["several unknowns", "a valve"],
)
def test_a_retyped_input_and_a_pasted_result_after_iterations(target, given, result, broken):
    book = built(target)
    audit = calcsheet.audit(typed(book.data, {book.cells[given]: 55, book.homes[result]: 0.02}))
    pasted, *others = audit.findings
    assert [finding.now for finding in others] == broken
    assert ([change.name for change in audit.changes], pasted.kind, pasted.name) == ([given], "overwritten", result)
    true = calcsheet.calc(target, {given: 55}, check_workbook=False)
    assert effects_of(pasted)[result][0] == pytest.approx(true[result].value)


def test_an_array_formula():
    book = built("pipe-network", method="newton")
    first = min(at for at, spelled in book.formulas.items() if "MINVERSE" in spelled.text)
    with editing(book.data) as edited:
        edited.cell(first).value.text += "*0.5"
    assert [cell for kind, _, cell in found(edited.data) if kind == "altered"] == [str(first)]


@pytest.mark.parametrize("scope", [None, "Calculation"])
@pytest.mark.parametrize("target", ["Calculation!$Z$9", "5"])
def test_a_name_that_is_redirected_or_shadowed(scope, target):
    book = built("uniform-flow")
    with editing(book.data) as edited:
        edited.book["Calculation"]["Z9"] = 5
        (edited.book[scope] if scope else edited.book).defined_names["A_"] = DefinedName("A_", attr_text=target)
    finding = calcsheet.audit(edited.data).findings[0]
    assert (finding.kind, finding.name, finding.cell) == ("redirected", "A", book.homes["A"])
    assert finding.now.endswith(f"A_ = {target}")
    assert effects_of(finding)["R"] == pytest.approx((6 / 7, 5 / 7))


def test_a_name_that_is_gone_or_no_longer_anchored():
    with editing(built("uniform-flow").data) as edited:
        del edited.book.defined_names["A_"]
        edited.book.defined_names["P_"].attr_text = edited.book.defined_names["P_"].attr_text.replace("$", "")
    assert sorted(name for kind, name, _ in found(edited.data) if kind == "redirected") == ["A", "P"]


def test_rows_inserted_by_openpyxl_leave_the_references_behind():
    with editing(built("uniform-flow").data) as edited:
        edited.book["Calculation"].merged_cells.ranges.clear()
        edited.book["Calculation"].insert_rows(10, 2)
    assert {"redirected", "altered"} <= {kind for kind, _, _ in found(edited.data)}


def by_rule(cell, **style):
    rule = Rule("expression", formula=["TRUE"], dxf=DifferentialStyle(**style))
    cell.parent.conditional_formatting.add(cell.coordinate, rule)


HIDINGS = {
    "row": lambda cell: setattr(cell.parent.row_dimensions[cell.row], "hidden", True),
    "height": lambda cell: setattr(cell.parent.row_dimensions[cell.row], "height", 0.5),
    "merged": lambda cell: cell.parent.merged_cells.add(f"K{cell.row}:L{cell.row}"),
    "white": lambda cell: setattr(cell, "font", Font(color="FFFFFF")),
    "white of the theme": lambda cell: setattr(cell, "font", Font(color=Color(theme=0))),
    "filled": lambda cell: setattr(cell, "fill", PatternFill("solid", cell.font.color)),
    "figures by a rule": lambda cell: by_rule(cell, numFmt=NumberFormat(200, '"0.83"')),
    "white by a rule": lambda cell: by_rule(cell, font=Font(color="FFFFFF")),
    **{code: lambda cell, code=code: setattr(cell, "number_format", code) for code in (";;;", '"0.83"', "0,", "0;0")},
}


@pytest.mark.parametrize("how", HIDINGS)
def test_a_hidden_step(how):
    book = built("uniform-flow")
    with editing(book.data) as edited:
        HIDINGS[how](edited.cell(book.cells["R"]))
    assert found(edited.data) == [("hidden", "R", book.cells["R"])]


def test_a_hidden_column_a_hidden_tab_and_a_deleted_tab():
    with editing(built("normal-depth").data) as edited:
        edited.book["Calculation"].column_dimensions["P"].hidden = True
        edited.book["Trials"].sheet_state = "veryHidden"
        del edited.book["Audit"]
    findings = calcsheet.audit(edited.data).findings
    assert {(f.kind, f.cell.partition("!")[0], f.now) for f in findings} == {
        ("hidden", "Calculation", "the column is hidden"),
        ("hidden", "Trials", "the tab is hidden"),
        ("deleted", "Audit", "the tab is gone"),
    }


def test_ordinary_number_formats_disguise_nothing():
    book = built("uniform-flow")
    with editing(book.data) as edited:
        for name, code in zip("APRvQ", ('0.0" m2"', "#,##0.000", "0.00;[Red]-0.00", "0.0E+00", "# ??/??"), strict=True):
            edited.cell(book.cells[name]).number_format = code
    assert found(edited.data) == []


def test_a_forged_stored_value():
    book = built("normal-depth")
    [finding] = calcsheet.audit(with_stored(book.data, book.cells["h_0"], 1.65)).findings
    assert (finding.kind, finding.name, finding.cell, finding.now) == ("stale", "h_0", book.cells["h_0"], "1.65")
    assert effects_of(finding) == {"h_0": (pytest.approx(1.6493, 1e-4), 1.65)}


def test_a_forged_stored_verdict():
    book = built(DITCH, i=0.02)
    assert found(book.data) == []
    assert found(with_stored(book.data, book.verdict, "OK")) == [("stale", "verdict", book.verdict)]


def test_an_input_changed_with_recalculation_switched_off():
    book = built("normal-depth")
    data = retyped(book.data, {book.cells["Q"]: 11})
    audit = calcsheet.audit(
        rewritten(data, "xl/workbook.xml", lambda x: x.replace("<calcPr", '<calcPr calcMode="manual"'))
    )
    assert {finding.kind for finding in audit.findings} == {"settings", "stale"} and len(audit.findings) < 8
    stale = next(finding for finding in audit.findings if finding.cell == book.homes["Q"])
    assert effects_of(stale)["h_0"] == pytest.approx((1.730, 1.6493), 1e-3)


def test_inputs_that_fail_a_check_or_are_out_of_range():
    book = built(DITCH)
    [failing] = calcsheet.audit(typed(book.data, {book.cells["i"]: 0.02})).findings
    assert (failing.kind, failing.was, failing.now) == ("check", "passes", "fails")
    for value in (-3, "ten", None):
        [invalid] = calcsheet.audit(typed(book.data, {book.cells["b"]: value})).findings
        assert (invalid.kind, invalid.cell) == ("invalid", book.verdict) and "Bed width" in invalid.now


def forged(book, name, formula, writer=None):
    """With a formula changed in its cell and in the record alike."""
    with editing(book.data) as edited:
        cell, record = edited.cell(book.homes[name]), record_of(edited)
        contents = record["tabs"][0]["contents"]
        contents[contents.index(cell.value)] = cell.value = formula
        record["writer"] = writer or record["writer"]
        put_record(edited, record)
    return edited.data


def test_a_cell_edited_along_with_the_record():
    book = built("uniform-flow")
    assert found(forged(book, "R", "=A_/P_*1")) == [
        ("record", "record", "calcsheet!A1"),
        ("altered", "R", book.homes["R"]),
    ]


@pytest.mark.parametrize("formula", ["=A_/P_*1.01", "=6/7"])
def test_a_record_that_also_claims_another_layout_is_judged_by_its_values(formula):
    book = built("uniform-flow")
    assert found(forged(book, "R", formula, writer="other")) == [("record", "R", book.cells["R"])]


def test_another_layout_may_spell_a_formula_in_its_own_way():
    audit = calcsheet.audit(forged(built("uniform-flow"), "R", "=(A_)/(P_)", writer="other"))
    assert audit.findings == () and "does not know" in audit.notes[0]


def test_a_sheet_that_is_not_the_catalogues(tmp_path):
    text = sheet_paths()["hazen-williams"].read_text(encoding="utf-8")
    (path := tmp_path / "hazen-williams.yaml").write_text(f"# A remark changes nothing.\n{text}", encoding="utf-8")
    assert found(calcsheet.calc(path).xlsx()) == []
    path.write_text(re.sub(r"solver: .*", "", text).replace("h_f = ", "h_f = 0.9 * ", 1), encoding="utf-8")
    [finding] = calcsheet.audit(calcsheet.calc(path).xlsx()).findings
    assert (finding.kind, finding.name) == ("definition", "hazen-williams")
    old, new = effects_of(finding)["h_f"]
    assert new == pytest.approx(0.9 * old)


def test_a_formula_that_would_take_for_ever_is_reported_and_not_worked_out():
    book = built("uniform-flow")
    edits = {book.cells["R"]: "=SUMPRODUCT(Checks!A1:XFD1048576*1)", book.cells["P"]: '=LEN(REPT("x",1E9))'}
    assert {name for kind, name, _ in found(typed(book.data, edits)) if kind == "altered"} == {"R", "P"}
