"""No false alarm: what people and programs do to a workbook in good faith."""

import re

import pytest
from editing import DITCH, built, editing, in_libreoffice, insert_rows, rewritten, typed
from libreoffice import Values, split

import calcsheet
from calcsheet.workbook.excel.references import filled, same_formula
from support import SHEETS, VARIED_SHEETS, expected, sample

# Rows above and between the steps and in the trials, a column, new names for the tabs, and notes.
REARRANGE = """
front.Rows.insertByIndex({step}, 2) : front.Rows.insertByIndex(4, 3) : front.Columns.insertByIndex(14, 1)
front.getCellByPosition(1, {step} + 3).String = "Agreed on site"
front.getCellByPosition(11, {step} + 4).Formula = "=2*3"
front.getCellByPosition(25, 20).String = "Seen"
book.Sheets.getByIndex(1).Rows.insertByIndex(1, 4) : book.Sheets.getByIndex(1).Columns.insertByIndex(0, 1)
front.Name = "Owner's calc 1" : book.Sheets.getByIndex(1).Name = "A1"
book.Sheets.insertNewByName("Notes", 0)
"""
# Those that are retyped are rearranged too.
REARRANGED = sample(SHEETS, "hinged-gate", "pipe-loss")
RETYPED = {
    "normal-depth": {"Q": 12.5, "b": 3.75},
    "pipe-loss": {"d": 250.0, "friction": "colebrook"},
    "pipe-network": {"pipes.P12.L": 1234.5},
    "storm-sewer": {"n": 0.0135},
}


def rearranging(sheet):
    rows = [at.row for at, f in built(sheet).formulas.items() if at.tab == "Calculation" and f.formula.home]
    return REARRANGE.format(step=max(rows))


def retyping(sheet):
    return "\n".join(
        f'front.getCellRangeByName("{split(built(sheet).cells[name])[1]}").Formula = "{value}"'
        for name, value in RETYPED[sheet].items()
    )


@pytest.fixture(scope="module")
def saved():
    """Real edits and saves, all in one run of LibreOffice."""
    gravity, pipe = built("gravity-main"), built("pipe-loss")
    row = int(re.sub(r"\D", "", gravity.homes["pipes.P23.Q"].partition("!")[2])) - 1
    velocity = split(pipe.cells["v"])[1]
    jobs = {
        **{("rearranged", sheet): (built(sheet).data, rearranging(sheet)) for sheet in REARRANGED},
        **{("retyped", sheet): (built(sheet).data, f"{retyping(sheet)}\n{rearranging(sheet)}") for sheet in RETYPED},
        "plain": (built("pipe-network", method="newton").data, ""),
        "us": (built("canal-design", units="us").data, ""),
        "both": (pipe.data, f'front.getCellRangeByName("{velocity}").Value = 1.5\nfront.Rows.insertByIndex(4, 3)'),
        "step deleted": (pipe.data, f"front.Rows.removeByIndex({int(velocity[1:]) - 1}, 1)"),
        "row added": (
            gravity.data,
            f'grid = book.Sheets.getByName("Tables")\ngrid.Rows.insertByIndex({row}, 1)\n'
            f'grid.getCellRangeByName("{split(gravity.homes["pipes.P23.Q"])[1]}").Value = 0.5',
        ),
    }
    return dict(zip(jobs, in_libreoffice(jobs.values()), strict=True))


def assert_clean(data):
    audit = calcsheet.audit(data)
    assert (audit.findings, audit.changes, audit.title_block, audit.notes, audit.exit_status) == ((), (), (), (), 0)
    return audit


@pytest.mark.parametrize("sheet", VARIED_SHEETS)
def test_clean_as_built(sheet):
    audit = assert_clean(built(sheet).data)
    assert audit.formulas == len(built(sheet).formulas)
    assert all(result.now == expected(result.built) for result in audit.results)


@pytest.mark.usefixtures("record_believed")
@pytest.mark.parametrize("sheet", REARRANGED)
def test_clean_after_libreoffice_inserts_rows_and_renames_tabs(sheet, saved):
    verdict = assert_clean(saved["rearranged", sheet]).results[0]
    assert verdict.cell == "'Owner''s calc 1'!A2"
    assert Values(saved["rearranged", sheet])[verdict.cell] == verdict.now


@pytest.mark.parametrize("job", ["plain", "us"])
def test_clean_after_a_plain_save_by_libreoffice(job, saved):
    assert_clean(saved[job])


@pytest.mark.parametrize("sheet", RETYPED)
def test_retyped_inputs_are_changes_and_no_findings(sheet, saved):
    audit = calcsheet.audit(data := saved["retyped", sheet])
    assert {change.name: change.new for change in audit.changes} == RETYPED[sheet]
    assert all(Values(data)[change.cell] == change.new for change in audit.changes)
    assert audit.findings == ()
    result = calcsheet.calc(sheet, RETYPED[sheet], check_workbook=False)
    assert all(a.now == expected(result[a.name].value) for a in audit.results[1:] if a.name in result.values)


def test_an_edit_is_found_where_inserted_rows_have_put_it(saved):
    [finding] = calcsheet.audit(saved["both"]).findings
    assert (finding.kind, finding.name, Values(saved["both"])[finding.cell]) == ("overwritten", "v", 1.5)


def test_a_deleted_step_does_not_put_out_the_rows_below(saved):
    findings = calcsheet.audit(saved["step deleted"]).findings
    assert [f.name for f in findings if f.kind == "deleted"] == ["v"]
    assert not [f for f in findings if f.kind in ("label", "overwritten")]


def test_a_row_slipped_into_a_table_is_found(saved):
    finding, invalid = calcsheet.audit(saved["row added"]).findings
    # The row has no length or id, and LibreOffice's own verdict says so too.
    assert (invalid.kind, invalid.now) == ("invalid", Values(saved["row added"])[invalid.cell])
    assert (finding.kind, finding.cell, finding.now) == ("added", built("gravity-main").homes["pipes.P23.Q"], "0.5")
    assert {effect.name: effect.new for effect in finding.effects}["Q_max"] == pytest.approx(500)


def test_clean_after_a_script_inserts_rows_and_fills_every_free_cell_with_a_note():
    book = built("normal-depth")
    with editing(book.data) as edited:
        insert_rows(edited.cell(book.cells["A"]), 3)
        for tab in (tab for tab in edited.book if tab.sheet_state == "visible"):
            for row in tab.iter_rows(min_row=8, max_row=tab.max_row + 2, max_col=tab.max_column + 2):
                for cell in (cell for cell in row if cell.value is None and type(cell).__name__ == "Cell"):
                    cell.value = ("Seen", 12.5, "=1+1")[(cell.row + cell.column) % 3]
    assert_clean(edited.data)


def test_a_row_inserted_in_a_table_that_is_only_summed_turns_the_verdict_and_changes_no_result(tmp_path):
    (sheet := tmp_path / "total.yaml").write_text(
        "inputs: {k: 2}\ndata: {t: {columns: {x: {unit: m}}, rows: [{x: 1}, {x: 2}]}}\nsteps: [{let: y = k*sum(t.x)}]\n"
    )
    book = built(sheet)
    with editing(book.data) as edited:
        edited.cell(book.cells["k"]).value = 3
        insert_rows(edited.cell(book.homes["t.2.x"]))
    [finding] = calcsheet.audit(edited.data).findings
    [effect] = finding.effects
    assert (finding.kind, effect.name) == ("added", "verdict") and "the rows of “Data” were changed" in effect.new


@pytest.mark.usefixtures("record_believed")
@pytest.mark.parametrize("down", [1, 4])
def test_a_row_inserted_among_the_blank_ones_alters_no_formula(down):
    with editing(built(DITCH).data) as edited:
        insert_rows(edited.cell(built(DITCH).cells["inflows.south.q"]).offset(down))
    [finding] = calcsheet.audit(edited.data).findings
    assert finding.kind == "invalid" and "were changed" in finding.now


def test_notes_signatures_and_an_input_typed_as_a_formula():
    book = built("normal-depth")
    with editing(book.data) as edited:
        for tab in edited.book.worksheets[:-1]:
            tab["Z5"], tab["Z6"] = "a note", "=SUMPRODUCT(A:Y)+NOW()"
        edited.book["Trials"]["A3"] = "a note within the block that is watched for errors"
        edited.book.create_sheet("Mine")["A1"] = 3
        edited.book["Calculation"]["H7"], edited.book["Calculation"]["C7"] = "signed", "B. M."
        edited.book["Calculation"]["L5"].number_format = "dd.mm.yyyy"
        edited.cell(book.cells["Q"]).value = "=10*1.2"
    audit = calcsheet.audit(edited.data)
    assert audit.findings == ()
    assert [(c.name, c.old, c.new, c.unit, c.cell) for c in audit.changes] == [("Q", 10, 12, "m^3/s", book.cells["Q"])]
    assert audit.changes[0].formula == "=10*1.2"
    assert [(c.name, c.old, c.new) for c in audit.title_block] == [("checker", None, "B. M.")]


def test_formulas_that_excel_shares_down_a_column():
    book = built("normal-depth")
    column = {at: f.text for at, f in book.formulas.items() if at.tab == "Trials" and at.column == 6}
    first = next(at for at, text in column.items() if column.get(at.moved(9)) == filled(text, "Trials", 9, 0) != text)

    def share(xml):
        for down in range(10):
            head = rf'(<c r="{first.moved(down).local}"[^>]*>)<f>([^<]*)</f>'
            ref = f'ref="{first.local}:{first.moved(9).local}"'
            xml = re.sub(head, r'\1<f t="shared" si="0"/>' if down else rf'\1<f t="shared" {ref} si="0">\2</f>', xml)
        return xml

    with editing(book.data) as edited:
        part = f"xl/worksheets/sheet{edited.book.sheetnames.index('Trials') + 1}.xml"
    assert_clean(rewritten(book.data, part, share))


def test_a_network_retyped_by_openpyxl_keeps_old_numbers_in_its_arrays():
    book = built("pipe-network", method="newton")
    assert calcsheet.audit(typed(book.data, {book.cells["pipes.P12.L"]: 1234.5})).findings == ()


@pytest.mark.parametrize(
    ("ours", "theirs", "same"),
    [
        ("A1*1E-12", "a1 * 0.000000000001", True),
        ("IF(A1,TRUE,FALSE)", "IF(A1,TRUE(),FALSE())", True),
        ("Trials!$B$2:$B$2", "'Trials'!B2", True),
        ("A1*0.30479999999999996", "Front!A1*0.3048", True),
        ("A1*0.3048", "A1*0.304800001", False),
        ("A1*1E-25", "A1*2E-25", False),
        ('IF(A1="B2",1,2)', 'IF(A1="b2",1,2)', False),
        ("LOG10(A1)", "LOG10(A2)", False),
        ("SUM(A1:A3)", "SUM(A1,A3)", False),
        ("Trials!A1", "[1]Trials!A1", False),
        ("A1-(B1-C1)", "A1-B1-C1", False),
    ],
)
def test_spellings_of_one_formula(ours, theirs, same):
    assert same_formula(ours, theirs, "Front") is same
