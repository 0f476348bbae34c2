"""The editor of a sheet's text, through Flask's client."""

import json

import pytest

from calcsheet.web.app import create_app

SHEET = "title: Typed\nsteps:\n  - let: x = 17 * 19\n"


@pytest.fixture
def client(tmp_path):
    (tmp_path / "work").mkdir()
    for name in ("outside.yaml", "work/own.yaml", "work/inner.yaml"):
        (tmp_path / name).write_text(SHEET)
    return create_app(tmp_path / "work").test_client()


def using(name):
    return f"steps:\n  - {{sheet: {name}, as: a}}\n"


def test_text_gives_a_report_and_files_or_its_line(client):
    assert "323" in client.post("/new/text/preview", data=SHEET).json["report"]
    assert client.post("/new/text/download.xlsx", data=SHEET).data.startswith(b"PK")
    broken = SHEET + "  - let: y = z\n"
    answer = client.post("/new/text/preview", data=broken).json
    assert (answer["report"], answer["line"]) == (None, 4)
    assert client.post("/new/text/download.xlsx", data=broken).status_code == 422


def test_a_download_comes_with_its_name_and_warnings(client):
    answer = client.post("/sheet/own.yaml/text/download.html", data="inputs: {idle: 1 m}\n" + SHEET)
    file = json.loads(answer.headers["Calcsheet-File"])
    assert file["name"] == "own.html" and "Nothing reads the input idle" in file["warnings"][0]


def test_a_sheet_that_has_been_deleted_has_no_sketch(client, tmp_path):
    blank = client.get("/sheet/own.yaml/sketch.svg", buffered=True).data
    (tmp_path / "work/own.yaml").unlink()
    assert client.get("/sheet/own.yaml/sketch.svg", buffered=True).data == blank


def test_a_catalogue_sheet_opens_as_text(client):
    text = client.post("/sheet/hazen-williams/text/saved").json["text"]
    assert client.post("/sheet/hazen-williams/text/preview", data=text).json["report"]


def test_text_reads_only_its_own_folder(client):
    def preview(start, text):
        return client.post(f"{start}/text/preview", data=text).json

    assert "323" in preview("/sheet/own.yaml", using("inner.yaml"))["report"]
    assert "outside the folder" in preview("/sheet/own.yaml", using("../outside.yaml"))["problem"]
    assert "no such file" in preview("/new", using("inner.yaml"))["problem"]
    for text in ("sheet: ../outside.yaml\n", "", "- a\n"):
        assert preview("/sheet/own.yaml", text)["problem"]
    assert client.post("/new/text/preview", data=SHEET, headers={"Origin": "null"}).status_code == 403


def test_the_stamp_follows_inner_files_and_half_saved_ones(client, tmp_path):
    stamps = set()
    saves = [("own", using("inner.yaml")), ("inner", "steps: ["), ("inner", SHEET + "# more\n"), ("own", "")]
    for name, text in saves:
        (tmp_path / f"work/{name}.yaml").write_text(text)
        stamps |= {client.get("/sheet/own.yaml/stamp").json["stamp"] for _ in range(2)}
    assert len(stamps) == len(saves)
    page = client.get("/sheet/own.yaml")
    assert page.status_code == 422
    assert "follow.js" in page.text
