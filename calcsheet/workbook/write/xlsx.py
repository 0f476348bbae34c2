"""XlsxWriter, made to take formulas as they are spelled, to write common cells quickly, and to await the checksum."""

import io
import zipfile
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import xlsxwriter
from xlsxwriter.packager import Packager
from xlsxwriter.sharedstrings import SharedStrings
from xlsxwriter.worksheet import (
    CellBlankTuple,
    CellFormulaTuple,
    CellRichStringTuple,
    CellStringTuple,
    _get_formula_result_type,
)
from xlsxwriter.xmlwriter import XMLwriter

from ..excel.address import letters
from ..excel.literals import escaped

_COMMON_CELLS = frozenset({CellBlankTuple, CellFormulaTuple, CellStringTuple, CellRichStringTuple})


class Worksheet(xlsxwriter.worksheet.Worksheet):  # type: ignore[misc]
    """The `put_` methods check nothing: the cell must be within Excel's limits, and its text printable."""

    def __init__(self) -> None:
        super().__init__()
        self._fonts: dict[int, str] = {}
        self._spanned: defaultdict[int, set[int]] = defaultdict(set)
        self._links: list[tuple[int, int, str, str]] = []

    def put_formula(self, row: int, column: int, formula: str, style: Any, value: object) -> None:
        """Write a formula as it is. `write_formula` would take `SORT(` within quotes for an array function."""
        self.table[row][column] = CellFormulaTuple(formula, style, value)

    def put_text(self, row: int, column: int, text: str, style: Any) -> None:
        """An empty text leaves the cell blank."""
        cell = CellStringTuple(self.str_table._get_shared_string_index(text), style) if text else CellBlankTuple(style)
        self.table[row][column] = cell

    def put_runs(self, row: int, column: int, runs: Sequence[tuple[Any, str]], style: Any) -> None:
        """Each run is a font and a text. `write_rich_string` spells the font anew for every symbol."""
        xml = "".join([f"<r>{self._font(font)}{_text_element(text)}</r>" for font, text in runs])
        index = self.str_table._get_rich_string_index(xml)
        self.table[row][column] = CellRichStringTuple(index, style, "".join([text for _, text in runs]))

    def put_span(self, row: int, column: int, span: int, style: Any) -> None:
        """Merge blank cells along a row. Excel would refuse a file in which two spans overlap."""
        cells = dict.fromkeys(range(column, column + span), CellBlankTuple(style))
        if not self._spanned[row].isdisjoint(cells):
            raise ValueError(f"{self.name}!{letters(column)}{row + 1} is merged twice")
        self._spanned[row].update(cells)
        self.table[row].update(cells)
        self.merge.append((row, column, row, column + span - 1))

    def put_link(self, row: int, column: int, place: str, text: str, style: Any) -> None:
        """A link to a cell or a name of this workbook. `write_url` would first parse it as an address on the web."""
        self.put_text(row, column, text or place, style)
        self._links.append((row, column, place, text or place))

    def _assemble_xml_file(self) -> None:
        # Only the cells within the sheet's dimensions are written.
        for row, cells in self.table.items():
            if cells:
                self._check_dimensions(row, min(cells))
                self._check_dimensions(row, max(cells))
        super()._assemble_xml_file()

    def _calculate_spans(self) -> None:
        """They are an optional hint, and finding them means trying every column of every row."""

    def _write_cell(self, row: int, col: int, cell: Any) -> None:
        """Nearly every cell is of these kinds, and XlsxWriter would search each of its attributes for an ampersand."""
        kind = type(cell)
        if kind not in _COMMON_CELLS or not cell.format:
            super()._write_cell(row, col, cell)
            return
        if kind is CellBlankTuple:
            end = "/>"
        elif kind is CellFormulaTuple:
            result_type, value = _get_formula_result_type(cell.value)
            typed = f' t="{result_type}"' if result_type else ""
            end = f"{typed}><f>{_xml_text(cell.formula)}</f><v>{_xml_text(str(value))}</v></c>"
        else:
            end = f' t="s"><v>{cell.string}</v></c>'
        self.fh.write(f'<c r="{letters(col)}{row + 1}" s="{cell.format._get_xf_index()}"{end}')

    def _write_hyperlinks(self) -> None:
        if self._links:
            self._xml_start_tag("hyperlinks")
            for row, column, place, text in sorted(self._links):
                place, text = self._escape_attributes(place), self._escape_attributes(text)
                self.fh.write(f'<hyperlink ref="{letters(column)}{row + 1}" location="{place}" display="{text}"/>')
            self._xml_end_tag("hyperlinks")

    def _font(self, font: Any) -> str:
        if id(font) not in self._fonts:
            self.rstring = XMLwriter()
            self.rstring._set_filehandle(xml := io.StringIO())
            self._write_font(font)
            self._fonts[id(font)] = xml.getvalue()
        return self._fonts[id(font)]


def _text_element(text: str) -> str:
    tag = "t" if text == text.strip() else 't xml:space="preserve"'
    return f"<{tag}>{_xml_text(text)}</t>"


def _xml_text(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


class _SharedStrings(SharedStrings):  # type: ignore[misc]
    def _write_si(self, string: str, is_rich_string: bool = False) -> None:
        """Searching the XML of rich text for control characters takes longer than making it, and it has none."""
        if is_rich_string:
            self._xml_rich_si_element(escaped(string))
        else:
            super()._write_si(string)


class _Packager(Packager):  # type: ignore[misc]
    def _write_shared_strings_file(self) -> None:
        if self.workbook.str_table.count:
            strings = _SharedStrings()
            strings.string_table = self.workbook.str_table
            strings._set_xml_writer(self._filename("xl/sharedStrings.xml"))
            strings._assemble_xml_file()

    def _create_package(self) -> list[Any]:
        """The workbook packs the parts itself."""
        self.workbook.parts = super()._create_package()
        return []

    def _write_custom_file(self) -> None:
        """The checksum is this part, and is added last."""


class Workbook(xlsxwriter.Workbook):  # type: ignore[misc]
    """A workbook whose bytes are complete only after `with_checksum`."""

    worksheet_class = Worksheet

    def __init__(self, file: io.BytesIO, **options: Any) -> None:
        super().__init__(file, {"in_memory": True} | options)
        self.set_custom_property("calcsheet seal", "to follow")

    def _get_packager(self) -> Packager:
        return _Packager()

    def _store_workbook(self) -> None:
        """XlsxWriter's own level of compression takes twice as long, to save a tenth of the size."""
        super()._store_workbook()
        self.filename.seek(0)
        with zipfile.ZipFile(self.filename, "w") as package:
            for part, name, _ in self.parts:
                package.writestr(zipfile.ZipInfo(name), part.getvalue(), zipfile.ZIP_DEFLATED, compresslevel=3)
