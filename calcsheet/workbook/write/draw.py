"""Laid-out tabs and spelled formulas, as the bytes of an .xlsx file."""

import io
import math
import warnings
from collections import defaultdict
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

from ...errors import InputError
from .. import excel, styles
from ..chapter import Binder
from ..excel.address import Address, blocks
from ..formulas.resolve import Resolved
from ..provenance.checksum import with_checksum
from ..tab import (
    LINE_POINTS,
    POINTS_IN_PIXEL,
    Chart,
    Formula,
    Hyperlink,
    PlacedDrawing,
    PlacedImage,
    Rich,
    Run,
    Tab,
    TabCell,
)
from .number_formats import bands, number_format
from .printing import Paper, set_up_page
from .xlsx import Workbook

# The same calculation gives the same bytes, whenever it is built.
_CREATED = datetime(2000, 1, 1, tzinfo=UTC)
# With a scheme, Excel would put its theme's font in place of the one that the columns were sized for.
_DEFAULT_FONT = {"font_name": styles.FONT, "font_size": 10, "font_scheme": ""}
# "General" alone counts as no format, and would override none.
_PLAIN = "General;-General"
_AROUND_DRAWING = 9  # points, above and below together
_RUN_FONTS: dict[str, dict[str, Any]] = {
    "": {},
    "italic": {"italic": True},
    "below": {"font_script": 2},
    "above": {"font_script": 1},
}


def draw(binder: Binder, spelled: Mapping[Address, Resolved], paper: Paper) -> bytes:
    file = io.BytesIO()
    # XlsxWriter only warns of what it drops, and a workbook with a part missing must not be handed out.
    with warnings.catch_warnings():
        warnings.filterwarnings("error", module="xlsxwriter")
        book = Workbook(file, default_format_properties=_DEFAULT_FONT)
        first = binder.chapters[0]
        block = first.calculation.title_block
        title = binder.title or first.style.tr(first.calculation.title)
        properties = {"title": title, "subject": block.name, "author": block.author}
        book.set_properties(
            {key: excel.printable(text)[:255] for key, text in properties.items()} | {"created": _CREATED}
        )
        # Beside decimal commas, a reader whose program groups thousands by commas would misread 636,620.
        formats = _Formats(book, grouping=first.style.language.decimal != ",")
        sheets = [(tab, book.add_worksheet(tab.name)) for tab in binder.tabs]
        for tab, sheet in sheets:
            _Sheet(book, sheet, tab, formats, spelled).draw(paper)
        for name, address in binder.defined.items():
            book.define_name(name, f"={address.seen_from(None, anchored=True)}")
        book.close()
    return with_checksum(file.getvalue())


class _Formats:
    def __init__(self, book: Any, grouping: bool) -> None:
        self._book, self.grouping = book, grouping
        self._made: dict[object, Any] = {}

    def made(self, **properties: Any) -> Any:
        if (key := tuple(properties.items())) not in self._made:
            self._made[key] = self._book.add_format(properties)
        return self._made[key]

    def of(self, look: styles.CellStyle, number: str = "") -> Any:
        if (made := self._made.get(key := (look, number))) is None:
            made = self._made[key] = self._book.add_format(_properties(look, number or look.number))
        return made

    def of_run(self, look: styles.CellStyle, run: Run) -> Any:
        if (made := self._made.get(key := (run[1:], look))) is None:
            made = self._made[key] = self.made(**_font(_emphasised(look, run)) | _RUN_FONTS[run.font])
        return made


def _emphasised(look: styles.CellStyle, run: Run) -> styles.CellStyle:
    return look._replace(bold=look.bold or run.bold, italic=look.italic or run.italic)


def _font(look: styles.CellStyle) -> dict[str, Any]:
    return {"font_size": look.size, "bold": look.bold, "italic": look.italic, "font_color": look.colour}


def _properties(look: styles.CellStyle, number: str) -> dict[str, Any]:
    properties = _font(look) | {
        "underline": int(look.underline),
        "align": look.align,
        "valign": "vcenter",
        "text_wrap": look.wrap,
        "shrink": look.shrink,
        "indent": int(look.indent),
        "num_format": number,
    }
    if look.fill:
        properties["bg_color"] = look.fill
    for edge, colour in (("border", look.box), ("top", look.top), ("bottom", look.bottom)):
        if colour:
            properties |= {edge: 1, f"{edge}_color": colour}
    return properties


def _ranges(cells: list[Address]) -> str:
    return " ".join(first.local if first == last else f"{first.local}:{last.local}" for first, last in blocks(cells))


class _Sheet:
    def __init__(self, book: Any, sheet: Any, tab: Tab, formats: _Formats, spelled: Mapping[Address, Resolved]) -> None:
        self.book, self.sheet, self.tab, self.formats, self.spelled = book, sheet, tab, formats, spelled
        self.figures: dict[int, list[Address]] = defaultdict(list)
        self.as_typed: list[Address] = []
        self.pictures = list(tab.pictures)
        self.spilled = {first.moved(down) for first, rows in tab.arrays.items() for down in range(1, rows)}

    def draw(self, paper: Paper) -> None:
        sheet, tab = self.sheet, self.tab
        columns = max((address.column + entry.span for address, entry in tab.entries.items()), default=1)
        if columns > excel.COLUMNS:
            raise InputError(f"a table would have more than Excel's {excel.COLUMNS} columns", "Use fewer columns.")
        for column, width in enumerate(tab.widths, 1):
            sheet.set_column(column - 1, max(columns, column) - 1 if column == len(tab.widths) else column - 1, width)
        sheet.set_default_row(LINE_POINTS)
        for drawing in tab.drawings:
            self._drawing(drawing)
        for row in {*tab.heights, *tab.row_looks}:
            height, look = tab.heights.get(row, LINE_POINTS), tab.row_looks.get(row)
            sheet.set_row(row, round(height * 4 / 3) * 0.75, look and self.formats.of(look))
        # In order, so that the cells of an array formula follow its first.
        for address, entry in sorted(tab.entries.items()) if tab.arrays else tab.entries.items():
            self._cell(address, entry)
        self._rules()
        for chart in tab.charts:
            self._chart(chart)
        for at, data, scale, offset, description in sorted(self.pictures, key=lambda picture: picture.at):
            options: dict[str, Any] = {"x_scale": scale, "y_scale": scale, "x_offset": offset, "y_offset": 6}
            options |= {"description": excel.printable(description)} if description else {"decorative": True}
            sheet.insert_image(at.row, at.column, "logo.png", options | {"image_data": io.BytesIO(data)})
        if tab.printed:
            sheet.hide_gridlines(2)
        if tab.frozen:
            sheet.freeze_panes(tab.frozen, 0)
        if tab.hidden:
            sheet.hide()
        sheet.ignore_errors({"number_stored_as_text": f"A1:{tab.at(tab.rows, columns - 1).local}"})
        set_up_page(sheet, tab, columns, paper)

    def _drawing(self, drawing: PlacedDrawing) -> None:
        tab, at, rendered = self.tab, drawing.at, drawing.render()
        room = tab.pixels(at.column, drawing.columns)
        height = (rendered.height if rendered else LINE_POINTS) + _AROUND_DRAWING
        for row in range(at.row, at.row + drawing.rows):
            tab.heights[row] = math.ceil(height / drawing.rows / POINTS_IN_PIXEL) * POINTS_IN_PIXEL
        if rendered:
            width = rendered.width / POINTS_IN_PIXEL
            offset = int(room - width) // 2
            self.pictures.append(PlacedImage(at, rendered.data, width / rendered.pixels, offset, drawing.description))
        else:
            font = {"name": styles.FONT, "size": 9, "color": styles.GREY}
            box = {"width": room, "height": 30, "line": {"none": True}, "align": {"text": "center"}, "font": font}
            self.sheet.insert_textbox(at.row, at.column, drawing.otherwise, box)

    def _cell(self, address: Address, entry: TabCell) -> None:
        sheet, (_, row, column), (content, look, span) = self.sheet, address, entry
        spelled = self.spelled[address] if type(content) is Formula else None
        value = spelled.stored if spelled else content
        if spelled and isinstance(value, str):
            value = excel.escaped(excel.printable(value))
        number = ""
        if look.digits:
            self.figures[look.digits].append(address)
            number = number_format(value, look.digits, self.formats.grouping) if type(value) is float else ""
        elif look.fill == styles.SHADE and look.number == "General":
            self.as_typed.append(address)
        style = self.formats.of(look, number)
        if span > 1:
            sheet.put_span(row, column, span, style)
        if content is None:
            sheet.put_text(row, column, "", style)
        elif spelled and address in self.tab.arrays:
            last = row + self.tab.arrays[address] - 1
            sheet.write_array_formula(row, column, last, column, f"{{={spelled.text}}}", style, value)
        elif spelled and address not in self.spilled:
            sheet.put_formula(row, column, spelled.text, style, value)
        elif isinstance(value, bool):
            sheet.write_boolean(row, column, value, style)
        elif isinstance(value, float):
            sheet.write_number(row, column, value, style)
        elif isinstance(value, Hyperlink):
            sheet.put_link(row, column, str(value.to), excel.printable(value.text), style)
        elif isinstance(value, Rich):
            self._rich(row, column, value, look, style)
        else:
            sheet.put_text(row, column, _within_cell(str(value)), style)

    def _rich(self, row: int, column: int, text: Rich, look: styles.CellStyle, style: Any) -> None:
        if not text.runs or sum([len(run.text) for run in text.runs]) >= excel.CELL_CHARACTERS // 2:
            self.sheet.put_text(row, column, _within_cell(str(text)), style)
        elif len(text.runs) == 1:
            look = _emphasised(look, text.runs[0])
            style = self.formats.of(look._replace(italic=look.italic or text.runs[0].font == "italic"))
            self.sheet.put_text(row, column, excel.printable(text.runs[0].text), style)
        else:
            runs = [(self.formats.of_run(look, run), excel.printable(run.text)) for run in text.runs]
            self.sheet.put_runs(row, column, runs, style)

    def _rules(self) -> None:
        for rule, cells in self.tab.validations.items():
            options = {key: list(value) if isinstance(value, tuple) else value for key, value in rule}
            _, row, column = cells[0]
            self.sheet.data_validation(row, column, row, column, options | {"multi_range": _ranges(cells)})
        for first, last, condition, colour, fill in self.tab.highlights:
            paint = self.formats.made(font_color=colour, **{"bg_color": fill} if fill else {})
            options = {"type": "formula", "criteria": f"={condition}", "format": paint, "stop_if_true": True}
            self.sheet.conditional_format(first.row, first.column, last.row, last.column, options)
        for digits, cells in self.figures.items():
            common = {"type": "cell", "multi_range": _ranges(cells), "stop_if_true": True}
            tests = [
                ({"criteria": "not between", "minimum": -size, "maximum": size}, f)
                for size, f in bands(digits, self.formats.grouping)
            ]
            _, row, column = cells[0]
            zero = number_format(0.0, digits).replace("General", "0")
            for test, pattern in (*tests, ({"criteria": "==", "value": 0}, zero)):
                options = common | test | {"format": self.formats.made(num_format=pattern)}
                self.sheet.conditional_format(row, column, row, column, options)
        if self.as_typed:
            # Excel reformats a cell as one types: 6% would pass for 6 while it is 0.06, and 1/2 would become a date.
            _, row, column = self.as_typed[0]
            plain = {"format": self.formats.made(num_format=_PLAIN), "multi_range": _ranges(self.as_typed)}
            self.sheet.conditional_format(
                row, column, row, column, {"type": "cell", "criteria": "!=", "value": 0} | plain
            )

    def _chart(self, chart: Chart) -> None:
        parts = []
        for kind, all_series in chart.parts.items():
            parts.append(self.book.add_chart({"type": kind} | ({"subtype": "straight"} if kind == "scatter" else {})))
            for series in all_series:
                parts[-1].add_series(series)
        drawn, *others = parts
        for other in others:
            drawn.combine(other)
        drawn.set_x_axis(chart.x_axis)
        drawn.set_y_axis(chart.y_axis)
        # Or "General" is written as "linked to the cells", and Excel marks the axis 5.00000, 10.0000.
        drawn.x_axis["defaults"] = drawn.x_axis["defaults"] | {"num_format": ""}
        drawn.y_axis["defaults"] = drawn.y_axis["defaults"] | {"num_format": ""}
        drawn.show_hidden_data()
        drawn.set_legend(chart.legend)
        drawn.set_title({"none": True})
        drawn.set_chartarea({"border": {"none": True}})
        drawn.set_plotarea({"border": {"color": styles.GREY, "width": 0.5}})
        drawn.set_size({"width": chart.size[0], "height": chart.size[1]})
        options = {
            "x_offset": 20,
            "y_offset": 4,
            "object_position": 2,
            "description": excel.printable(chart.description),
        }
        self.sheet.insert_chart(chart.at.row, chart.at.column, drawn, options)


def _within_cell(text: str) -> str:
    text = excel.printable(text)
    room = excel.CELL_CHARACTERS if text.isascii() or max(text) <= "\uffff" else excel.CELL_CHARACTERS // 2
    if len(text) > room:
        raise InputError(
            f"a text is longer than the {excel.CELL_CHARACTERS} characters of a cell in Excel", "Shorten it."
        )
    return text
