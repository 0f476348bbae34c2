"""The cells of a workbook's tabs, as the person who typed them sees them."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from ..expression.quantity import POINT
from .cell_text import is_common_unit, is_number
from .number_formats import with_unit_shown
from .table_cells import Cells, check_size, cleaned, decimal_mark, faulty
from .xlsx_guard import opened_workbook

_Place = tuple[int, int]
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+[0-9]+:[A-Z]+[0-9]+)""")


def xlsx_tabs(data: bytes, file: str) -> dict[str, Cells]:
    """Each visible tab that has anything in it."""
    tabs = {}
    with opened_workbook(data, file, values=True) as book, zipfile.ZipFile(io.BytesIO(data)) as package:
        # Programs that cannot calculate store 0 for each formula, and ask for a calculation on opening.
        stale = "xl/workbook.xml" in package.namelist() and b'fullCalcOnLoad="1"' in package.read("xl/workbook.xml")
        for tab in book.worksheets:
            if tab.sheet_state != "visible":
                continue
            xml = package.read(tab._worksheet_path)  # type: ignore[attr-defined]
            cells = dict(_cells(tab, file))
            texts = {place: _text(cell) for place, cell in cells.items()}
            if _FORMULA.search(xml):
                texts |= _uncalculated(data, file, tab.title, cells, stale)
            numbers = {place for place, cell in cells.items() if cell.data_type == "n"}
            for place, source in _merged(texts, xml, file).items():
                texts[place] = texts[source]
                if source in numbers:
                    numbers.add(place)
                else:
                    numbers.discard(place)
            found = _as_cells(texts, numbers, file)
            if found.rows:
                tabs[tab.title] = found
    return tabs


def _cells(tab: Any, file: str) -> Iterator[tuple[_Place, Any]]:
    tab.reset_dimensions()  # The stated size is often wrong.
    size = 0
    for row in tab.iter_rows():
        size += len(row) or 1
        check_size(size, file)
        # An empty cell of type "str" is a formula whose result is no text.
        yield from (((c.row, c.column), c) for c in row if c.value is not None or c.data_type == "str")


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return faulty(
            f"cell {cell.coordinate} holds a date or time ({str(value).removesuffix(' 00:00:00')})",
            "Excel makes one of entries such as 1-2 or 1.5. Format the cell as text and type it again.",
        )
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return with_unit_shown(value, cell.number_format or "")
    return cleaned(str(value or ""))


def _uncalculated(data: bytes, file: str, title: str, cells: dict[_Place, Any], stale: bool) -> dict[_Place, str]:
    with opened_workbook(data, file, values=False) as book:
        formulas = {place: cell.coordinate for place, cell in _cells(book[title], file) if cell.data_type == "f"}
    stale = stale and not any(cells[place].value for place in formulas if place in cells)
    return {
        place: faulty(f"the formula in cell {address} has no stored value", "Open the workbook in Excel and save it.")
        for place, address in formulas.items()
        if stale or place not in cells
    }


def _merged(texts: dict[_Place, str], xml: bytes, file: str) -> dict[_Place, _Place]:
    """Each row and case that a merged value spans, with the cell that holds it. A title across stays one cell."""
    from openpyxl.worksheet.cell_range import CellRange

    sources: dict[_Place, _Place] = {}
    size = 0
    for address in _MERGED.findall(xml):
        area = CellRange(address.decode())
        if text := texts.get((area.min_row, area.min_col)):
            across = is_number(text) or is_common_unit(text)
            rows, columns = range(area.min_row, area.max_row + 1), range(area.min_col, area.max_col + 1)
            columns = columns if across else columns[:1]
            size += len(rows) * len(columns)
            check_size(size, file)
            sources |= {(row, column): (area.min_row, area.min_col) for row in rows for column in columns}
    return sources


def _as_cells(texts: dict[_Place, str], numbers: set[_Place], file: str) -> Cells:
    lines: dict[int, dict[int, str]] = {}
    for (line, column), text in sorted(texts.items()):
        if text:
            lines.setdefault(line, {})[column] = text
    check_size(sum(map(max, lines.values())), file)
    # Only numbers typed as text have a decimal mark of their own.
    decimal = decimal_mark(
        (line, tuple("0" if (line, column) in numbers else text for column, text in row.items()))
        for line, row in lines.items()
    )
    if decimal not in ("", POINT):
        for line, column in numbers:
            lines[line][column] = re.sub(r"^-?[1-9][0-9]{0,2}\.[0-9]{3}\b", r"\g<0>0", lines[line][column])
    rows = tuple((line, tuple(row.get(at, "") for at in range(1, max(row) + 1))) for line, row in lines.items())
    return Cells(file, rows, decimal)
