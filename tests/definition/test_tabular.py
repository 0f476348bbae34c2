import datetime
import io
import random
import zipfile
from contextlib import suppress

import openpyxl
import pytest
import xlsxwriter

from calcsheet import limits
from calcsheet.definition.entries import read_records
from calcsheet.definition.table_files.rows import as_rows, read_cells
from calcsheet.errors import InputError
from calcsheet.files.cell_text import split_header
from support import case_of

PIPES = case_of("""
inputs:
  pipes:
    key: Pipe
    columns:
      d: {label: Diameter, value: 1 m}
      lambda: {value: 0.02}
      count: {label: Number, value: 1}
      H_1: {value: 0 m}
      share: {value: 0 %}
      node: {value: A, text: true}
steps: [{let: n = sum(pipes.d)}]
""").sheet.inputs["pipes"]


@pytest.fixture
def read(tmp_path):
    """One column, in SI, of a table given as text or bytes."""

    def column(content, name="d"):
        path = tmp_path / "t"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        records = read_records(PIPES, as_rows(read_cells(path, PIPES.columns), PIPES.columns, "pipes", PIPES.key), {})
        return [record.id if name == "id" else record.entries[name].si for record in records]

    return column


def workbook(*rows, change=lambda tab: None):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "id,d [mm]\na,1500\nb,2.5",
        'id,d [mm]\na,"1,500"\nb,2.5',
        "id;d, мм\na;1 500\nb;2,5",
        "id;d (m)\na;1,500\nb;0,0025",
        "id;d (m)\na;1.500\nb;0.0025",
        "id;d (mm);H_1\na;1.500;1.234,5\nb;2,5;0",
        "id\td（毫米）\na\t１５００\nb\t2,5",
        "id，d/mm\na，1500\nb，2.5",
        "sep=|\nid|d mm\na|1500\nb|2.5",
        "d, мм\n1500\n2,5",
        'id , "d, mm" ,\n a ,\t1500 ,\n b ,\t2.5 ,',
        "Pipes; rev. 2, 2024\nProject,East\n\n,,\n,Pipe,,Diameter (mm)\n,a,,1500\n\n,b,,2.5\n\nSource: the survey",
        "id,d,lambda,node\n,mm,-,\na,1500\nb,2.5",
        "id,d,lambda\nunit,[mm],1\na,1500,1\nb,2.5,1",
        "d\n(мм)\n1500\n2.5",
        "id,d [mm],Notes\na,1.5 m,old; lined\nb,2.5,new; bare",
        "id,d [10^-3 m]\na,1500\n# b is new\nid,d [10^-3 m]\nb,2.5",
        ",d [mm]\n0,1500\n1,2.5",
        "Name,Diameter\nid,d [mm]\na,1500\nb,2.5",
        '№;"Диаметр d,\nмм";λ\n1;2;3\n1;1500;1\n2;2,5;1',
    ],
)
def test_csv_forms(read, text):
    assert read(text) == pytest.approx([1.5, 0.0025])


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("λ", "lambda"),
        ("Number", "count"),
        ("Lambda", "lambda"),
        ("H₁", "H_1"),
        ("Н1", "H_1"),
        ("水头H1（m）", "H_1"),
        ("share [-]", "share"),
    ],
)
def test_spellings_of_a_name(read, heading, name):
    assert read(f"id,{heading}\na,0.5", name) == [0.5]


def test_a_unit_may_have_brackets_of_its_own():
    for text in ("n [s/m^(1/3)]", "n (s/m^(1/3))", "n, s/m^(1/3)"):
        assert split_header(text) == ("n", "s/m^(1/3)")


@pytest.mark.parametrize("text", ["id,lambda\n,1\nb,2", "H_1, d\n4,1\n5,2", "id,d,H_1\na;,1,0.5\nb,2,0"])
def test_values_are_not_taken_for_units_or_one_decimal(read, text):
    assert read(text, "lambda" if "lambda" in text else "d") == [1, 2]


def test_values_that_count_from_one_are_not_taken_for_the_numbers_of_the_columns(read):
    assert read("count,d,H_1\n1,2,3\n1,5,6") == [2, 5]


def test_text_gets_no_unit(read):
    text = 'id [-],node (m)\n="007",2'
    assert (read(text, "id"), read(text, "node")) == (["007"], ["2"])


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "empty"),
        ('id,d\na,"1,500"', r"t:2: pipes\.a\.d: '1,500' is ambiguous"),
        ("id;d\na;1,500", "ambiguous"),
        ("id;d\na;1.500", "ambiguous"),
        ("id;d\n1.1;1,500\n1.2;3", "ambiguous"),
        ("id\td\n1.1\t1,500\n1.2\t3", "ambiguous"),
        ("id;d\na;0,5\nb;1.004", "ambiguous"),
        ("id;d\na;0,5\nb;0.5\nc;1,500", "ambiguous"),
        ("id,d\na,1,5", "t:2: '5' stands under no heading"),
        ("id,d,H_1\na,1,5,\nb,2,", "more cells than the others"),
        (",d\n100,1\n150,2", "under no heading"),
        ("id,d,lamda\na,1,2", "t:1: unknown column 'lamda'. Did you mean 'lambda'"),
        ("id,D\na,1", "unknown column 'D'. Did you mean 'd'"),
        ("Number,d\n4,1", "may hold the ids or 'count'"),
        ("id,max d\na,1", "unknown column"),
        ("Title\nid,dd,HH\na,1,2", "t:2: unknown column 'dd'"),
        ("id,dd,HH\na,1,2\nid,d,H_1\nb,1,2", "values above the header"),
        ("a,1\nb,2", "unknown column 'a'"),
        ("id,λ,lambda\na,1,2", "'lambda' is given twice"),
        ("id,d [kg]\na,1", "t:1: d: its unit 'kg' is for mass"),
        ("id,d [mm]\n,m\na,1", "two units"),
        ("id,d\n,милим\na,1", "unknown unit"),
        ("单位：mm\nid,d\na,1", "'mm' stands outside the header"),
        (",mm\nid,d\na,1", "'mm' stands outside the header"),
        ("All with H1 = 3 m\nid,d\na,1", "H_1: its value stands in a title"),
        ("id,d\na,1\n\nNote: all sizes in mm", "t:4: the unit 'mm' stands outside the header"),
        ("id,d\na,1\n# with H1 = 3 m", "t:3: H_1: its value stands in a title or a note"),
        ('id,d\na,1\n"# H1 = 0 m, lambda = 0.03"', "lambda: its value stands in a title or a note"),
        ("id,d\na,1\nИтого,1", "totals"),
        ('id,d\n"a,1\nb,2', "t:2: a quotation mark is never closed"),
        ("id,d\n#REF!,1", "the error #REF!"),
    ],
)
def test_csv_refusals(read, text, said):
    with pytest.raises(InputError, match=said):
        read(text)


@pytest.mark.parametrize("note", ["# lambda = 0.02", "# H1 = 0 mm, lambda=0,020"])
def test_a_note_may_repeat_a_default(read, note):
    assert read(f'id,d\na,3\n"{note}"') == [3]


def test_xlsx_with_a_merged_title_a_merged_value_and_other_tabs(read):
    def change(tab):
        tab.merge_cells("A1:C1")
        tab.merge_cells("B4:B5")
        tab.parent.create_sheet("About", 0).append(["Made in", 2024])
        tab.parent["About"].append(["Revision", 2])
        tab.parent.copy_worksheet(tab).sheet_state = "hidden"

    assert read(workbook(["Pipes"], [], ["id", "d, mm", "λ"], [1, 250, 1], [2, None, 1], change=change)) == [0.25, 0.25]


def test_xlsx_numbers_are_read_as_their_format_shows_them(read):
    def change(tab):
        tab["A2"].number_format, tab["A3"].number_format, tab["B2"].number_format = "0%", '0"%"', '0.0" mm"'

    book = workbook(["share [%]", "d"], [0.07, 200], [7, 1.125], [7, "0,5"], change=change)
    assert read(book, "share") == pytest.approx([0.07] * 3)
    assert read(book) == [0.2, 1.125, 0.5]


@pytest.mark.parametrize("shown", ['"Ø"0" mm"', '"d = "0.0" mm"'])
def test_xlsx_words_before_a_number_do_not_hide_its_unit(read, shown):
    assert read(workbook(["d"], [200], change=lambda tab: setattr(tab["A2"], "number_format", shown))) == [0.2]


@pytest.mark.parametrize(
    ("shown", "values", "metres"),
    [
        ('[>=1000]0.0," m";0" mm"', [1500, 200], [1.5, 0.2]),
        ('[=0]"-";[<10]0.0" cm";0" mm"', [5, 200], [0.05, 0.2]),
        ('[>=1000]0.0,"K";0" mm"', [1500], [1.5]),
        ('0.0," m"', [1500], [1.5]),
        ('0.0,,"m"', [2e6], [2e6]),
    ],
)
def test_xlsx_a_number_has_the_unit_of_the_section_that_shows_it(read, shown, values, metres):
    def change(tab):
        for (cell,) in tab.iter_rows(min_row=2):
            cell.number_format = shown

    assert read(workbook(["d [m]"], *([value] for value in values), change=change)) == pytest.approx(metres)


def test_xlsx_a_merged_number_is_a_number_in_every_row(read):
    def merged(typed):
        return workbook(["id", "d", "H_1"], ["a", *typed], ["b", None, 0], change=lambda tab: tab.merge_cells("B2:B3"))

    assert read(merged([1.125, "1.234,5"])) == [1.125, 1.125]
    with pytest.raises(InputError, match="ambiguous"):
        read(merged([0.5, "1,500"]), "H_1")


def test_xlsx_formulas_need_a_stored_value(read):
    def written(*value):
        with xlsxwriter.Workbook(saved := io.BytesIO(), {"in_memory": True}) as book:
            tab = book.add_worksheet()
            tab.write("A1", "H_1")
            tab.write_formula("A2", "=1+2", None, *value)
        return saved.getvalue()

    assert read(written(3), "H_1") == [3]
    for book in (written(), workbook(["H_1"], ["=1+2"])):
        with pytest.raises(InputError, match="t:2: H_1: the formula in cell A2 has no stored value"):
            read(book)


def zipped(parts):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return saved.getvalue()


XLSX_REFUSED = {
    "cell B2 holds a date": lambda: workbook(["id", "d"], ["a", datetime.date(2024, 5, 1)]),
    "cell A2 holds a date": lambda: workbook(["id", "d"], [datetime.date(2024, 1, 2), 1]),
    "the error #DIV/0!": lambda: workbook(["d"], ["#DIV/0!"]),
    "ambiguous": lambda: workbook(["id", "d"], ["a", 0.25], ["b", "1,500"]),
    "any of the tabs 'Sheet', 'Sheet Copy'": lambda: workbook(["d"], [1], change=lambda t: t.parent.copy_worksheet(t)),
    "spans more than": lambda: workbook(["d"], change=lambda tab: tab.cell(1, 16000, 1)),
    "damaged": lambda: workbook(["d"], [1])[:-100],
    "password": lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"),
    r"such as \.xls": lambda: b"\xd0\xcf\x11\xe0" + bytes(500),
    r"not an \.xlsx": lambda: zipped({"content.xml": ""}),
    "unpacks to more than 1 MB": lambda: zipped({"xl/workbook.xml": bytes(1_000_001)}),
}


@pytest.mark.parametrize("said", XLSX_REFUSED)
def test_xlsx_refusals(read, monkeypatch, said):
    monkeypatch.setattr(limits, "XLSX_UNPACKED_BYTES", 1_000_000)
    monkeypatch.setattr(limits, "TABLE_FILE_CELLS", 10_000)
    with pytest.raises(InputError, match=said):
        read(XLSX_REFUSED[said]())


def test_damaged_workbooks_are_read_or_refused(read):
    draw = random.Random(5)
    with zipfile.ZipFile(io.BytesIO(workbook(["id", "d"], ["a", 2.5]))) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    for _ in range(60):
        name = draw.choice(["xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml"])
        at = draw.randrange(len(parts[name]))
        with suppress(InputError):
            assert len(read(zipped(parts | {name: parts[name][:at] + b"9" + parts[name][at + 1 :]}))) == 1
