"""A worksheet in memory: what stands where, before any formula is spelled out or any file is written."""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import field
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from ..expression.evaluate import Evaluator, Value
from ..frozen import changing
from . import excel
from .excel.address import Address
from .styles import PLAIN, CellStyle

LINE_POINTS = 17.0
POINTS_IN_PIXEL = 0.75


class Formula(NamedTuple):
    """A cell's formula, before it is spelled.

    `write` spells it for the place where it stands; `compute` gives the value that it must then have.

    `home` names the calculation's cell whose value it is. `longest` is a text as long as any that it may show.
    """

    write: Callable[[Address], str]
    compute: Callable[[Evaluator], Value]
    home: str = ""
    longest: str = ""
    shows: str = ""  # the cell that it only converts or repeats


class Run(NamedTuple):
    """A stretch of text in one font."""

    text: str
    font: Literal["", "italic", "below", "above"] = ""
    bold: bool = False
    italic: bool = False  # whatever its `font`


class Rich(NamedTuple):
    """A cell's text in several fonts."""

    runs: tuple[Run, ...]

    def __str__(self) -> str:
        return "".join([run.text for run in self.runs])


class Hyperlink(NamedTuple):
    """A hyperlink to another place in the workbook."""

    text: str
    to: Address | str  # or a defined name


Content = str | float | bool | Formula | Rich | Hyperlink | None


class TabCell(NamedTuple):
    """What one cell holds, its format, and the number of columns that it spans."""

    content: Content
    look: CellStyle
    span: int


class Highlight(NamedTuple):
    """The colours that a block of cells takes while a formula, written for the first of them, holds."""

    first: Address
    last: Address
    condition: str
    colour: str
    fill: str


class PlacedImage(NamedTuple):
    """A PNG or JPEG, `offset` pixels to the right of a cell's corner."""

    at: Address
    data: bytes
    scale: float
    offset: int
    description: str = ""


class Rendered(NamedTuple):
    """A drawing as a PNG: its width in pixels, and the size at which it is shown, in points."""

    data: bytes
    pixels: int
    width: float
    height: float


class PlacedDrawing(NamedTuple):
    """A drawing in the middle of some rows and columns. The rows take their height from it.

    It is rendered only as the file is written, so that no cell depends on a machine's fonts. If that gives None,
    the text `otherwise` stands in its place.
    """

    at: Address
    rows: int
    columns: int
    render: Callable[[], Rendered | None]
    description: str
    otherwise: str


class HeadedRows(NamedTuple):
    """A table's row of headings, and its last row."""

    heading: int
    last: int


@changing
class Chart:
    """A native chart. `parts` has, for each chart type, the XlsxWriter options of its series."""

    at: Address
    parts: dict[str, list[dict[str, Any]]]
    x_axis: dict[str, Any]
    y_axis: dict[str, Any]
    legend: dict[str, Any]
    size: tuple[int, int]
    description: str


@changing
class Tab:
    """One worksheet: its cells, charts and pictures, and how it is shown and printed."""

    name: str
    widths: Sequence[float]  # in characters; the last serves for any further columns
    rows: int = 0
    entries: dict[Address, TabCell] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)
    arrays: dict[Address, int] = field(default_factory=dict)  # the first cell of each array formula, and its rows
    validations: dict[tuple[tuple[str, Any], ...], list[Address]] = field(default_factory=lambda: defaultdict(list))
    highlights: list[Highlight] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    pictures: list[PlacedImage] = field(default_factory=list)
    drawings: list[PlacedDrawing] = field(default_factory=list)
    tables: list[HeadedRows] = field(default_factory=list)
    kept: set[int] = field(default_factory=set)  # rows that stay on the same page as the next
    row_looks: dict[int, CellStyle] = field(default_factory=dict)  # of the cells that are not put
    frozen: int = 0  # rows that stay in view, and head each page
    printed: int = 0  # columns on an upright page; without it, all are printed, across the page
    hidden: bool = False
    footer: str = ""

    def width(self, column: int) -> float:
        return self.widths[min(column, len(self.widths) - 1)]

    def pixels(self, column: int, span: int = 1) -> float:
        return sum([int(7 * self.width(at) + 5.5) for at in range(column, column + span)])

    def add_row(self, height: float = 0, keep: bool = False) -> int:
        """Add a row and return its index. With `keep`, it stays on the same page as the next."""
        if height:
            self.heights[self.rows] = height
        if keep:
            self.kept.add(self.rows)
        self.rows += 1
        return self.rows - 1

    def at(self, row: int, column: int) -> Address:
        return Address(self.name, row, column)

    def highlight(self, first: Address, span: int, condition: str, colour: str, fill: str = "", rows: int = 1) -> None:
        self.highlights.append(Highlight(first, first.moved(rows - 1, span - 1), condition, colour, fill))

    def put(self, row: int, column: int, content: Content, look: CellStyle = PLAIN, span: int = 1) -> Address:
        """Fill a cell, making its row tall enough for wrapped text."""
        address = Address(self.name, row, column)
        self.entries[address] = TabCell(content, look, span)
        if look.wrap and content:
            # No spreadsheet program fits a row to merged or changing text by itself.
            room = self.pixels(column, span) - 6 - 9 * look.indent
            lines = _lines(text_of(content), room / (look.size * (1.41 if look.bold else 1.31)))
            height = min(lines * look.size * 1.3 + 4, excel.ROW_POINTS)
            if height > self.heights.get(row, LINE_POINTS):
                self.heights[row] = height
        return address


def text_of(content: Content) -> str:
    """The text by which a cell's content is measured."""
    if isinstance(content, Formula):
        return content.longest
    return content.text if isinstance(content, Hyperlink) else str(content)


@lru_cache(maxsize=4096)
def _ems(letter: str) -> float:
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.03
    if letter in " ijltfI.,:;·()/|'r-\u00a0":
        return 0.31
    return 0.85 if letter in "mwMWжшщюыф%—" else 0.7 if letter.isupper() else 0.57


def ems(text: str) -> float:
    """About how wide a text is."""
    return sum(map(_ems, text))


@lru_cache(maxsize=1024)
def _lines(text: str, room: float) -> int:
    if len(text) * 1.03 <= room and "\n" not in text:
        return 1
    count = 0
    for paragraph in text.split("\n"):
        count = count + 1
        used = 0.0
        for width in map(ems, paragraph.split(" ")):
            if used and used + width > room:
                count = count + 1
                used = 0.0
            broken = max(0, math.ceil(width / room) - 1)
            count = count + broken
            used = used + width - broken * room + 0.28
    return count
