import random
import sys
from contextlib import suppress

import pytest

from calcsheet.api.cases import with_typed
from calcsheet.definition.cases.case_tables import read_case_table
from calcsheet.errors import InputError, Location
from support import ROOT, case_of

CANAL = case_of("""
inputs:
  Q: {label: Discharge, value: 10 m^3/s}
  b: {label: Bed width, value: 4 m}
  m: {label: Side slope, value: 2}
  lining: {value: none, choices: [none, cement]}
  h_max: {unit: m, optional: true}
  gates:
    columns: {a: {value: 1 m}}
    rows: [{id: G1}]
steps: [{let: q = Q / b}]
""")


@pytest.fixture
def read(tmp_path):
    def rows(text):
        (tmp_path / "t").write_text(text, encoding="utf-8")
        return read_case_table(tmp_path / "t", CANAL.sheet)

    return rows


def given(row):
    assert row.error is None, str(row.error)
    return CANAL.with_inputs(row.inputs, row.where).given()


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{id},Q [L/s],b [cm]\n1,500,250\n2,750,300"
            for id in ("case", "Variant", "№", "No.", "Вариант", "序号", "方案")
        ),
        "case,Q [L/s],b\n,-,cm\n1.0,500,250\n２.0,750,300",
        "Q [L/s],b [cm]\n500,250\n750,300",
        "b,Q,case\n2.5,0.5,1\n3,0.75,2",
        "case,Q,b,m\n,L/s,m,\n1,500,2.5,1\n2,750,3,1",
        "Таблица 3\nВариант;1;2\nQ, м³/с;0,5;0,75\nb, см;250;300",
        "Q [L/s],500,750\nb,2.5,3",
        ",1,2\nQ [L/s],500,750\nb,2.5,3\n\nSource: the course book",
        "Parameter,Unit,1,2\nQ,L/s,500,750\nm,-,1,1\nb,m,2.5,3",
        "Q,L/s,500,750\nb,cm,250,300",
        "Величина;Обозначение;Ед. изм.;Вариант\n;;;1;2\nРасход;Q;л/с;500;750\nШирина;b;см;250;300",
        "Quantity,Symbol,Unit,1,2\nDischarge,Q,L/s,500,750\nBed width,b,cm,250,300",
        "参数,单位,1,2\n流量Q,升/秒,500,750\n底宽b,厘米,250,300",
    ],
)
def test_layouts(read, text):
    cases = {row.id: (given(row)["Q"].si, given(row)["b"].si) for row in read(text)}
    assert cases == {"1": (0.5, 2.5), "2": (0.75, 3)}


@pytest.mark.parametrize(
    "text", ["case,lining,gates.G1.a [mm],h_max\nX,cement,500,", "case,X\nlining,cement\ngates.G1.a [mm],500\nh_max,"]
)
def test_choices_table_cells_and_optional_inputs(read, text):
    [row] = read(text)
    values = given(row)
    assert (row.id, values["lining"].value, values["h_max"].value) == ("X", "cement", None)
    assert values["gates"][0].entries["a"].si == 0.5


def test_a_cell_changes_its_table_though_it_is_given_first():
    inputs = {"gates.G1.a": "2 m", "gates": [{"id": "G1", "a": "3 m"}]}
    for case in (CANAL.with_inputs(inputs, Location()), with_typed(CANAL, inputs)):
        assert case.given()["gates"][0].entries["a"].si == 2


def test_a_bad_row_leaves_the_rest(read):
    rows = read("case,Q,b\nA,1,2\nB,,2\na,1,2\nC,1,2,5\n,1,2\nD,#N/A,2\nE,1\nF,3,4")
    assert [(row.id, row.where.line, row.error and row.error.cause) for row in rows] == [
        ("A", 2, None),
        ("B", 3, "it has no value"),
        ("a", 4, "the id 'a' is used twice, first on line 2"),
        ("C", 5, "'5' stands under no heading"),
        ("#5", 6, "this case has no id"),
        ("D", 7, "the cell holds the error #N/A"),
        ("E", 8, "it has no value"),
        ("F", 9, None),
    ]
    assert given(rows[-1])["b"].si == 4


def test_a_bad_column_names_the_line_of_its_cell(read):
    good, bad = read("case,A,B\nQ,1,2\nb,3,")
    assert given(good)["b"].si == 3
    assert "t:3: b: it has no value" in str(bad.error)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("case,Q", "no cases"),
        ("case,b\nQ,1\nm,2", "in rows or in columns"),
        ("case,q,b\n1,2,3", "unknown column 'q'. Did you mean 'Q'"),
        ("cse,Q\n1,2", "unknown column 'cse'"),
        ("case,bb\n,m\n1,2", "unknown column 'bb'"),
        ("case,gates.G2.a\n1,2", r"Did you mean 'gates\.G1\.a'"),
        ("case,1,2\nQ,1,2\nbb,1,2\nm,1,2", "t:3: unknown column 'bb'"),
        ("case,1,2\nQQ,1,2\nb,1,2", "t:2: unknown column 'QQ'"),
        ("QQ,1,2\nb,1,2", "unknown column 'QQ'"),
        ("QQ,1\nb,1\nm,2", "unknown column 'QQ'"),
        ("linning,none,cement\nb,1,2", "unknown column 'linning'"),
        ("case,Unit,1,2\nQQ,L/s,1,2\nbb,m,1,2", "unknown column"),
        ("case,1,2\nb,1,2\nb,3,4\nQ,1,2", "given twice"),
        ("case,Unit,1\nb,cn,1\nQ,L/s,2", "b: "),
        ("Unit,case,1\ncm,b,1", "'cm' stands outside"),
        ("All sizes in mm\ncase,1,2\nb,3000,4000\nQ,5,6", "t:1: the unit 'mm' stands outside"),
        ("case,1,2\nb,3000,4000\nQ,5,6\nNote: sizes in mm", "t:4: the unit 'mm' stands outside"),
        ("For Q = 30 L/s\ncase,1,2\nb,3,4\nm,1,2", "t:1: Q: its value stands in a title"),
        ("b,3\ncase,Q\n1,2", "heading|column"),
    ],
)
def test_a_fault_in_the_header_stops_all(read, text, said):
    with pytest.raises(InputError, match=said):
        read(text)


def test_the_assigned_variants_read_whole():
    paths = list((ROOT / "sheets" / "variants").glob("*.csv"))
    assert paths
    for path in paths:
        rows = read_case_table(path, case_of(path.stem).sheet)
        assert [(row.id, row.error) for row in rows] == [(str(n), None) for n in range(1, 31)]


@pytest.mark.parametrize("turned", [False, True])
def test_work_grows_in_step_with_the_table(read, turned):
    def calls(count):
        rows = [("case", "Q [L/s]", "b"), *((str(n), f"{n}.5", "2") for n in range(count))]
        text, made = "\n".join(map(",".join, zip(*rows, strict=True) if turned else rows)), []
        sys.setprofile(lambda *_: made.append(None))
        try:
            assert len(read(text)) == count
        finally:
            sys.setprofile(None)
        return len(made)

    assert calls(1000) < 11 * calls(100)


def test_jumbled_tables_are_read_or_refused(read):
    draw = random.Random(6)
    cells = ["case", "Q", "b [mm]", "m", "lining", "note", "", "", "1", "2", "3", "1,5", "mm", "-", '"', "x: y", "#N/A"]
    for _ in range(400):
        rows = (draw.choices(cells, k=draw.randint(1, 4)) for _ in range(draw.randint(1, 4)))
        with suppress(InputError):
            for row in read("\n".join(map(draw.choice(",;\t").join, rows))):
                assert row.id
                assert bool(row.inputs) != bool(row.error)
