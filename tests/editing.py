"""What people do to a workbook before they send it back, done with openpyxl or by LibreOffice itself."""

import base64
import io
import json
import re
import shutil
import subprocess
import tempfile
import zipfile
import zlib
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
from libreoffice import split

import calcsheet
from calcsheet.workbook.excel.references import parsed

# A small sheet with a solve, a choice, a table to fill in, a data table and a check.
DITCH = str(Path(__file__).parent / "review" / "ditch.yaml")
# A solve in two unknowns, and a network with a pressure-reducing valve.
PAIR = str(Path(__file__).parent / "review" / "pair.yaml")
VALVE = str(Path(__file__).parent / "network" / "features" / "prv.inp")
_MODULE = """<?xml version="1.0" encoding="UTF-8"?>
<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1"
script:language="StarBasic">{}</script:module>"""
_EDIT = """Sub Edit{number}
Dim opening(0) As New com.sun.star.beans.PropertyValue, saving(0) As New com.sun.star.beans.PropertyValue
opening(0).Name = "Hidden" : opening(0).Value = True
saving(0).Name = "FilterName" : saving(0).Value = "Calc MS Excel 2007 XML"
book = StarDesktop.loadComponentFromURL("{folder}/{number}.xlsx", "_blank", 0, opening())
front = book.Sheets.getByIndex(0)
{script}
book.calculateAll()
book.storeToURL("{folder}/saved{number}.xlsx", saving())
book.close(True)
End Sub
"""


def in_libreoffice(jobs):
    """Each (workbook, lines of Basic) as LibreOffice saves it afterwards. The lines may use `book` and `front`."""
    soffice = shutil.which("soffice")
    assert soffice, "these tests need LibreOffice: install libreoffice-calc, or run `make test`"
    with tempfile.TemporaryDirectory() as name:
        folder, subs = Path(name), []
        for number, (data, script) in enumerate(jobs):
            (folder / f"{number}.xlsx").write_bytes(data)
            subs.append(_EDIT.format(number=number, folder=folder.as_uri(), script=script))
        calls = "".join(f"Edit{number}\n" for number in range(len(subs)))
        main = f"Sub Main\nOn Error Resume Next\n{calls}End Sub\n"
        command = [soffice, f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
        # The first start makes the profile, and would replace the macros.
        subprocess.run([*command, "--terminate_after_init"], check=True, capture_output=True, timeout=600)
        module = _MODULE.format(escape(main + "".join(subs)))
        (folder / "profile/user/basic/Standard/Module1.xba").write_text(module, encoding="utf-8")
        subprocess.run([*command, "macro:///Standard.Module1.Main"], check=True, capture_output=True, timeout=900)
        return [(folder / f"saved{number}.xlsx").read_bytes() for number in range(len(subs))]


@cache
def built(sheet, units=None, **inputs):
    """The Book of a sheet: its `data`, and its `cells`, `homes` and `formulas`."""
    return calcsheet.calc(sheet, inputs, units=units)._part.book


class Edited:
    """`cell("Calculation!L21")` is an openpyxl cell of `book`. After the block, `data` is the saved file."""

    def __init__(self, data):
        self.book, self.data = openpyxl.load_workbook(io.BytesIO(data)), b""

    def cell(self, address):
        tab, cell = split(str(address))
        return self.book[tab][cell]


@contextmanager
def editing(data):
    yield (edited := Edited(data))
    edited.book.save(file := io.BytesIO())
    edited.data = file.getvalue()


def typed(data, values):
    """Saved by openpyxl, with these values or formulas at these addresses."""
    with editing(data) as edited:
        for address, value in values.items():
            edited.cell(address).value = value
    return edited.data


def insert_rows(above, count=1):
    """Above a cell, as a script does it: the cells and merges move, and references and names are rewritten."""
    book, sheet, at = above.parent.parent, above.parent, above.row

    def lowered(cell):
        return cell.moved(count) if cell.tab == sheet.title and cell.row >= at - 1 else cell

    def rewrite(formula, tab):
        return parsed(formula, tab).written(tab, lambda s: s._replace(first=lowered(s.first), last=lowered(s.last)))

    sheet.insert_rows(at, count)
    for merged in sheet.merged_cells.ranges:
        merged.shift(row_shift=count * (merged.min_row >= at))
    for cell in (cell for tab in book for row in tab for cell in row if cell.data_type == "f"):
        cell.value = rewrite(cell.value, cell.parent.title)
    for name in book.defined_names.values():
        name.attr_text = rewrite(name.attr_text, "")


def rewritten(data, part, change):
    """With the text of one part of the package changed, and nothing else."""
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(file := io.BytesIO(), "w") as package:
        for name in source.namelist():
            content = source.read(name)
            if name == part:
                content = change(content.decode()).encode()
                assert content != source.read(name)
            package.writestr(name, content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def with_stored(data, address, value):
    """With the value that is stored beside a formula of the first tab forged."""
    pattern = rf'(<c r="{split(address)[1]}"[^>]*><f>[^<]*</f><v>)[^<]*'
    return rewritten(data, "xl/worksheets/sheet1.xml", lambda xml: re.sub(pattern, rf"\g<1>{value}", xml))


def record_of(edited):
    chunks = [cell.value[1:] for cell in edited.book["calcsheet"]["A"][1:]]
    return json.loads(zlib.decompress(base64.b64decode("".join(chunks))))


def put_record(edited, record):
    """`record` is a document, or the compressed bytes of one."""
    packed = record if isinstance(record, bytes) else zlib.compress(json.dumps(record).encode())
    text, tab = base64.b64encode(packed).decode(), edited.book["calcsheet"]
    tab.delete_rows(2, tab.max_row)
    for row, start in enumerate(range(0, len(text), 30_000), 2):
        tab.cell(row, 1, "z" + text[start : start + 30_000])
