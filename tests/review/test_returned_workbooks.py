"""A workbook as a target, as something not to overwrite, and as a stranger's file."""

import io
import json
import re
import shutil
import zipfile
import zlib
from pathlib import Path

import openpyxl
import pypdf
import pytest
from editing import DITCH, built, editing, put_record, record_of, rewritten, typed

import calcsheet
from calcsheet import limits
from calcsheet.files.text import OLD_OFFICE
from calcsheet.presentation.language import language
from calcsheet.workbook.provenance import layout_version
from support import Draw

# Written in format 1, in US units. Never write it again: it stands for the workbooks that people already have.
FORMAT_1 = Path(__file__).parent / "format-1.xlsx"


def edit(path, values):
    path.write_bytes(typed(path.read_bytes(), values))


def test_a_workbook_of_format_1_audits_clean_and_builds_again(tmp_path):
    audit = calcsheet.audit(FORMAT_1)
    assert (audit.findings, audit.changes, audit.sheets) == ((), (), ("ditch",))
    result = calcsheet.build(FORMAT_1, output=tmp_path, formats="xlsx,html")
    assert (result["D"].si, result["b"].unit, result.exit_status) == (pytest.approx(0.45), "in", 0)
    assert "Eastern ditch" in (tmp_path / "format-1.html").read_text(encoding="utf-8")
    assert calcsheet.audit(tmp_path / "format-1.xlsx").findings == ()


def test_a_workbook_of_format_1_shows_its_edits():
    cells = {link.name: link.cell for link in calcsheet.trace(FORMAT_1, "v").chain}
    audit = calcsheet.audit(typed(FORMAT_1.read_bytes(), {cells["b"]: 24, cells["A"]: 1.5}))
    assert [(change.name, change.new) for change in audit.changes] == [("b", 24)]
    assert [(finding.kind, finding.name, finding.cell) for finding in audit.findings] == [
        ("overwritten", "A", cells["A"])
    ]


def test_a_build_takes_the_inputs_and_keeps_units_paper_and_title_block(tmp_path):
    shutil.copy(DITCH, sheet := tmp_path / "ditch.yaml")
    first = calcsheet.build(sheet, output=tmp_path, formats="xlsx", units="us", paper="Letter", project={"job": "J7"})
    sheet.unlink()
    values = {"b": 30, "lining": "grass", "inflows.south.q": 0}
    edit(
        book := tmp_path / "ditch.xlsx",
        {first[name].cell: v for name, v in values.items()} | {"Calculation!C7": "B. M."},
    )
    result = calcsheet.build(book, output=tmp_path / "again", formats="xlsx")
    direct = calcsheet.calc(DITCH, values | {"b": "30 in"}, units="us", check_workbook=False)
    assert (result["h"].value, result["h"].unit) == (pytest.approx(direct["h"].value), "ft")
    assert 'paperSize="9"' not in zipfile.ZipFile(result.files[0]).read("xl/worksheets/sheet1.xml").decode()
    assert "J7" in result.html() and "B. M." in result.html()
    assert calcsheet.calc(book, {"i": 0.001}, units="si", check_workbook=False)["h"].unit == "m"
    assert calcsheet.describe(book).inputs[0].default == "30 in"
    assert calcsheet.mark(book, {"h": f"{direct['h'].value} ft"}).exit_status == 0
    (table := tmp_path / "cases.csv").write_text("id,i\nsteep,0.003\n")
    assert calcsheet.batch(book, table, output=tmp_path, formats="none").rows[0].values["b"].value == pytest.approx(30)


def test_a_workbook_keeps_its_language_and_its_choices_are_read_in_it(tmp_path):
    first = calcsheet.build("pipe-loss", output=tmp_path, formats="xlsx", lang="ru")
    word = language("ru").messages["colebrook"]
    edit(book := first.files[0], {first["friction"].cell: word})
    audit, result = calcsheet.audit(book), calcsheet.calc(book, check_workbook=False)
    assert ([change.new for change in audit.changes], audit.findings) == ([word], ())
    assert result["friction"].value == "colebrook" != word
    assert '<html lang="ru"' in result.html() and '<html lang="ru"' in audit.html()
    assert '<html lang="en"' in calcsheet.calc(book, lang="en", check_workbook=False).html()


def test_a_case_started_from_a_workbook_names_a_sheet_that_there_is(run, tmp_path):
    (tmp_path / "flow.xlsx").write_bytes(built("flow-regime", d=123).data)
    assert calcsheet.describe(case := calcsheet.new("flow", "flow.xlsx", case=True)).id == "flow-regime"
    assert calcsheet.calc(case, check_workbook=False)["d"].value == 123
    (tmp_path / "own.xlsx").write_bytes(built(DITCH).data)
    (tmp_path / "ditch.yaml").write_text(Path(DITCH).read_text().replace("0.014", "0.012"))
    assert "only in the workbook" in run("new", "own", "--from", "own.xlsx", "--case").stderr
    shutil.copy(DITCH, tmp_path)
    assert run("new", "own", "--from", "own.xlsx", "--case").exit_code == 0


def test_an_answer_called_verdict_is_not_taken_for_the_workbooks(run, tmp_path):
    (tmp_path / "s.yaml").write_text(
        "inputs: {x: 3}\nsteps: [{let: y = 41*x}, {let: verdict = 2*x}]\nanswers: [y, verdict]"
    )
    (tmp_path / "s.xlsx").write_bytes(calcsheet.calc("s.yaml").xlsx())
    assert run("audit", "s.xlsx", "-o", ".").stdout.count("The workbook says") == 1
    assert '<td class="figure">123</td>' in (tmp_path / "s-review.html").read_text(encoding="utf-8")


def test_inputs_come_back_exactly_as_they_were_given(tmp_path):
    (sheet := tmp_path / "odd.yaml").write_text("inputs: {e: 5 %, t: {value: x, text: true}}\nsteps: [{let: y = 2*e}]")
    inputs = {"e": "0.07 [-]", "t": "_x000D_ =1+1 😀"}
    [book] = calcsheet.build(sheet, inputs, output=tmp_path, formats="xlsx", project={"name": "a\x07b"}).files
    audit, result = calcsheet.audit(book), calcsheet.calc(book)
    assert (audit.findings, audit.changes, audit.title_block) == ((), (), ())
    assert (result["y"].si, result["t"].value) == (0.14, inputs["t"])


def test_a_build_warns_of_altered_formulas_and_does_not_use_them(tmp_path):
    book = built(DITCH)
    (path := tmp_path / "back.xlsx").write_bytes(typed(book.data, {book.cells["v"]: 0.5}))
    with pytest.warns(calcsheet.CalcsheetWarning, match=f"altered .{book.cells['v']}"):
        assert calcsheet.calc(path)["v"] == calcsheet.calc(DITCH, check_workbook=False)["v"]


@pytest.mark.parametrize(
    ("value", "words"), [("600", "'600' is not a number"), (-1, "out of range"), (None, "no value")]
)
def test_a_bad_input_is_refused_with_its_cell(value, words, tmp_path):
    book = built(DITCH)
    (path := tmp_path / "back.xlsx").write_bytes(typed(book.data, {book.cells["b"]: value}))
    with pytest.raises(calcsheet.InputError, match=f"{book.cells['b']}: b: .*{words}"):
        calcsheet.calc(path)


def blank():
    openpyxl.Workbook().save(file := io.BytesIO())
    return file.getvalue()


EDITS = {
    "input": lambda: typed(built(DITCH).data, {built(DITCH).cells["b"]: 700}),
    "note": lambda: typed(built(DITCH).data, {"Calculation!Z1": "seen"}),
    "one part": lambda: rewritten(built(DITCH).data, "xl/worksheets/sheet1.xml", lambda x: x.replace(">600<", ">700<")),
    "foreign": blank,
    "not a workbook": lambda: b"minutes",
}


@pytest.mark.parametrize("how", EDITS)
def test_an_edited_workbook_is_not_overwritten(how, run, tmp_path):
    (path := tmp_path / "ditch.xlsx").write_bytes(data := EDITS[how]())
    refused = run("build", DITCH, "-o", tmp_path, "--format", "html,xlsx")
    assert refused.exit_code == 2 and "--force" in refused.stderr
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], data)


def test_an_untouched_workbook_is_overwritten_and_force_overwrites_any(run, tmp_path):
    (path := tmp_path / "ditch.xlsx").write_bytes(blank())
    for more in (["--force"], ["b=700"], []):
        assert run("build", DITCH, *more, "-o", tmp_path, "--format", "xlsx").exit_code == 0
    assert path.read_bytes() == built(DITCH).data


def test_a_build_from_an_edited_workbook_puts_the_report_beside_it(run, tmp_path):
    (path := tmp_path / "ditch.xlsx").write_bytes(data := EDITS["input"]())
    assert run("build", path, "-o", ".", "--format", "xlsx").exit_code == 2
    assert run("build", path, "b=800", "-o", ".", "--format", "xlsx,html").exit_code == 2
    done = run("build", path, "-o", ".", "--format", "xlsx,html", "--json")
    assert (done.exit_code, json.loads(done.stdout)["files"], path.read_bytes()) == (0, ["ditch.html"], data)
    assert "is kept" in done.stderr
    assert run("build", path, "-o", ".", "--format", "xlsx", "--force").exit_code == 0
    assert (calcsheet.audit(path).changes, calcsheet.calc(path)["b"].value) == ((), 700)


@pytest.mark.parametrize("name", ["ditch-b.xlsx", "ditch-summary.xlsx"])
def test_a_batch_writes_nothing_if_it_would_overwrite_an_edit(name, run, tmp_path):
    (tmp_path / "cases.csv").write_text("id,b\na,600\nb,700\n")
    batch = "batch", DITCH, "cases.csv", "--format", "xlsx"
    assert [run(*batch).exit_code for _ in range(2)] == [0, 0]
    with editing((path := tmp_path / "output" / name).read_bytes()) as edited:
        edited.book.active["Z1"] = "seen"
    path.write_bytes(edited.data)
    (first := tmp_path / "output/ditch-a.xlsx").unlink()
    assert (run(*batch).exit_code, first.exists(), path.read_bytes()) == (2, False, edited.data)
    assert run(*batch, "--force").exit_code == 0 and path.read_bytes() != edited.data


def with_record(change):
    with editing(built("flow-regime").data) as edited:
        put_record(edited, change(record_of(edited)))
    return edited.data


def padded():
    with zipfile.ZipFile(file := io.BytesIO(built(DITCH).data), "a", zipfile.ZIP_DEFLATED) as package:
        package.writestr("xl/padding.xml", bytes(2_000_000))
    return file.getvalue()


STRANGERS = {
    "calcsheet did not write this workbook": blank,
    "the file is empty": lambda: b"",
    "this is not an .xlsx workbook": lambda: b"id,b\n1,2\n",
    "the workbook is damaged": lambda: built(DITCH).data[:9000],
    "workbook is damaged": lambda: rewritten(built(DITCH).data, "xl/worksheets/sheet2.xml", lambda xml: xml[:-300]),
    "is damaged": lambda: rewritten(built(DITCH).data, "xl/workbook.xml", lambda x: x.replace("?>", "?><!DOCTYPE a>")),
    "protected by a password": lambda: OLD_OFFICE + bytes(500) + "EncryptedPackage".encode("utf-16-le"),
    "the workbook unpacks to more than 1 MB": padded,
    "record that it carries unpacks to more than 1 MB": lambda: with_record(lambda _: zlib.compress(bytes(2_000_000))),
    "format 2, and this calcsheet reads 1. Upgrade": lambda: typed(built(DITCH).data, {"calcsheet!B1": 2}),
    "format 3": lambda: with_record(lambda record: {"format": 3}),
    "tab 'calcsheet' is damaged": lambda: typed(built(DITCH).data, {"calcsheet!A2": "zAAAA"}),
    "'calcsheet' is damaged": lambda: with_record(lambda record: record | {"calculations": []}),
}


@pytest.mark.parametrize("words", STRANGERS)
def test_refusals(words, run, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "XLSX_UNPACKED_BYTES", 1_000_000)
    (tmp_path / "back.xlsx").write_bytes(STRANGERS[words]())
    for command in ("audit", "build"):
        refused = run(command, "back.xlsx")
        assert refused.exit_code == 2 and refused.stderr.startswith("error: back.xlsx: ") and words in refused.stderr
    assert not (tmp_path / "output").exists()


@pytest.mark.parametrize("part", ["xl/workbook.xml", "xl/sharedStrings.xml", "xl/worksheets/sheet1.xml"])
def test_a_document_type_is_refused_however_late_it_comes(part):
    def after_comment(text):
        return rewritten(built(DITCH).data, part, lambda xml: xml.replace("?>", f"?><!--{' ' * 70_000}-->{text}", 1))

    assert calcsheet.audit(after_comment("")).findings == ()
    with pytest.raises(calcsheet.InputError, match="damaged"):
        calcsheet.audit(after_comment('<!DOCTYPE a [<!ENTITY b "c">]>'))


@pytest.mark.parametrize("layout", [0, 1], ids=["this layout", "an earlier one"])
def test_a_record_of_any_shape_is_refused_or_audited(layout, monkeypatch):
    draw, outcomes = Draw("records"), set()
    with editing(built("flow-regime").data) as edited:
        text = json.dumps(record_of(edited))
    edited.book.worksheets[0]._images.clear()  # openpyxl can save a picture only once.
    monkeypatch.setattr(layout_version, "LAYOUT", layout_version.LAYOUT + layout)
    for _ in range(25):
        record = json.loads(text)
        holder = draw.choice([record, record["tabs"][0]["contents"], record["calculations"][0]["origin"]])
        while True:
            key = draw.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not isinstance(holder[key], dict | list) or not holder[key] or draw.random() < 0.15:
                break
            holder = holder[key]
        holder[key] = draw.choice([None, -1, 10**30, 1e308, "", "=(", "\ud800", [], [[]], {}, {"a": 1}, True])
        put_record(edited, record)
        edited.book.save(file := io.BytesIO())
        try:
            outcomes.add(calcsheet.audit(file.getvalue()).exit_status)
        except calcsheet.InputError:
            outcomes.add(2)
    assert outcomes >= {1, 2}


def test_the_audit_command_and_its_review_sheet(run, tmp_path):
    book = built(DITCH)
    (tmp_path / "back.xlsx").write_bytes(typed(book.data, {book.cells["b"]: 700}))
    done = run("audit", "back.xlsx")
    assert done.exit_code == 0 and "600 mm → 700 mm" in done.stdout and not (tmp_path / "output").exists()
    edit(tmp_path / "back.xlsx", {book.cells["v"]: '=IF("<script>"="",1,0.5)'})
    done = run("audit", "back.xlsx", "--format", "html,pdf", "--json")
    document = json.loads(done.stdout)
    assert (done.exit_code, document["files"]) == (1, ["output/back-review.html", "output/back-review.pdf"])
    assert [(f["kind"], f["name"], f["cell"]) for f in document["findings"]] == [("altered", "v", book.cells["v"])]
    assert [(c["name"], c["old"], c["new"]) for c in document["changes"]] == [("b", 600, 700)]
    html = (tmp_path / "output/back-review.html").read_text(encoding="utf-8")
    assert "700\u00a0mm" in html and "&lt;script&gt;" in html and "<script" not in html
    text = pypdf.PdfReader(tmp_path / "output/back-review.pdf").pages[0].extract_text()
    assert all(words in text for words in ("A formula was altered", "=Q_/A_", "does not confirm", book.cells["v"]))
    assert "A formula was altered" in run("audit", "back.xlsx").stdout


def test_the_audit_tab_links_each_value_to_what_it_reads_and_what_reads_it():
    book = built(DITCH)
    with editing(book.data) as edited:
        tab, names = edited.book["Audit"], edited.book.defined_names
    row = next(row for row in tab.iter_rows() if row[0].value == "Mean velocity")

    def led_to(cells):
        return [edited.cell(cell.hyperlink.location).value for cell in cells if cell.hyperlink]

    assert (row[2].value, row[5].value) == ("Q/A", book.cells["v"])
    assert re.sub(r"\$", "", names[row[5].hyperlink.location].attr_text) == book.cells["v"]
    assert (led_to(row[6:10]), led_to(row[10:])) == (["Discharge", "Flow area"], ["No scour"])
