"""The blocks that put cells in reading order. Writers know these, and no kind of step.

A block with `when` applies only while that cell is true. The report leaves it out otherwise; the workbook
keeps it, blank, since other inputs may bring it to life. Strings are English until a writer translates them.
"""

from typing import Literal

from ..expression.tree import Expr
from ..expression.units import PLAIN, Unit
from ..files.pictures import PictureFile
from ..frozen import frozen
from ..names import CellName, Place
from ..phrase import N_, SILENT, Phrase

UTILISATION, UTILISATION_PART = N_("Utilisation"), "utilisation"
TRIALS = N_("Trials")  # the title of a solve's table, which the solution rewords


def utilisation_name(check: CellName) -> CellName:
    """The cell that has a design check's utilisation, if it has one."""
    return check.with_part(UTILISATION_PART)


@frozen
class Heading:
    text: Phrase
    when: str = ""


@frozen
class Paragraph:
    text: Phrase
    when: str = ""
    is_remark: bool = False  # it belongs to the step above it


@frozen
class Condition:
    """Why the steps that follow apply: the cell's comparison, with its numbers."""

    cell: str
    label: str = ""
    when: str = ""


@frozen
class Statement:
    """A numbered step that sets out relations in symbols alone: the first, then `where` the others."""

    label: str
    relations: tuple[Expr, ...]
    note: Phrase = SILENT
    source: str = ""
    when: str = ""


@frozen
class Equation:
    """A numbered step. Unless `worked`, only `symbol = value` is printed: it was found, not computed.

    `reason` is a comparison to print with its numbers, such as why a row of a table was taken. `because` has,
    for some cases of the formula by position, what to print in place of the conditions that were tested.
    """

    cell: str
    note: Phrase = SILENT
    worked: bool = True
    reason: Expr | None = None
    when: str = ""
    because: tuple[tuple[int, Expr | None], ...] = ()


@frozen
class CheckBlock:
    """A cell whose role is `check` or `requirement`, with its comparison and verdict."""

    cell: str
    note: Phrase = SILENT
    when: str = ""
    stated: bool | None = None  # whether it is a step while it holds; by default a check is, and a requirement is not


@frozen
class Column:
    """A column with no symbol is headed by its label."""

    symbol: str
    label: str = ""
    unit: Unit = PLAIN


@frozen
class OpenRow:
    """A row of a table input that may be filled in, cleared or renamed in the workbook, and the cells that tell."""

    place: Place
    default_id: str  # what it is called while no id is typed
    spare: bool

    @property
    def id(self) -> str:
        """As built."""
        return self.place.id

    @property
    def typed_id(self) -> CellName:
        return self.place.cell("id")

    @property
    def name(self) -> CellName:
        """What it is now called, whether or not it is in use."""
        return self.place.cell("id", "name")

    @property
    def used(self) -> CellName:
        return self.place.cell(part="used")

    @property
    def count(self) -> CellName:
        """How many rows are in use, down to this one."""
        return self.place.cell(part="count")

    @property
    def position(self) -> CellName:
        """Its place among all the rows, from 1."""
        return self.place.cell(part="position")


@frozen
class Row:
    """A cell name for each column; '' leaves a gap. `id` is the user's text; `label` is translated."""

    id: str
    cells: tuple[str, ...]
    label: str = ""
    strong: bool = False  # a total, or the accepted trial
    open: OpenRow | None = None


@frozen
class Table:
    """A table to read. It only shows cells; where they live in the workbook is a Grid's business.

    `worked` has, for some rows, the row's id and its steps in full, to go before the table. `best` is a
    cell that holds the id of the row to mark. The report leaves out rows whose cells are all blank.
    """

    title: str
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    key: str = ""  # heading of the ids; without one they are not shown
    note: Phrase = SILENT
    worked: tuple[tuple[str, tuple["Block", ...]], ...] = ()
    best: str = ""
    source: str = ""
    when: str = ""
    caption: tuple[tuple[str, str], ...] = ()  # fills {name} in the translated title with plain text
    name: str = ""  # of a table input
    works_best: bool = False  # `worked` has every row, of which only the best is to be printed
    works_greatest: tuple[tuple[str, str], ...] = ()  # or only the row, of these ids and cells, with the greatest value


@frozen
class Grid:
    """Cells that stand together in the workbook, in SI, so that columns are ranges and formulas fill down.

    A cell is in one grid at most. Grids with the same `tab` share a worksheet.
    """

    name: CellName
    tab: str
    title: str
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    note: Phrase = SILENT
    source: str = ""
    caption: tuple[tuple[str, str], ...] = ()
    which: str = ""  # tells it from others of the same title; a name, which is never translated


@frozen
class Schedule:
    """The table input whose rows each work one sheet, under the name `inner`. `answers` has a column for each."""

    table: CellName
    inner: str
    headings: tuple[Column, ...]
    answers: tuple[tuple[str, ...], ...]

    def in_case(self, id: str, name: CellName) -> CellName:
        """A cell of the sheet, in one row."""
        return name.moved(None, self.table.in_row(id).cell(self.inner).inside())

    def case_of(self, name: CellName, when: str = "") -> str:
        """The id of the row that a cell, or else its condition, belongs to. Empty if all rows share it."""
        place = name.place
        while place and place.owner != self.table:
            place = place.owner.place
        if place and place.kind == "row":
            return place.id
        return self.case_of(CellName.of(when)) if when else ""


@frozen
class Axis:
    label: str
    symbol: str = ""
    unit: Unit = PLAIN
    log: bool = False
    least: float | None = None  # SI
    most: float | None = None


@frozen
class Series:
    """Cells, pair by pair; a point with a blank cell is skipped. `tags` label single points.

    `marked` is a line with its points shown. `answer` is a point with guides to both axes. For `bars`, x
    holds text cells. A `faint` line is background, named at its end rather than in the legend.
    """

    label: Phrase
    x: tuple[str, ...]
    y: tuple[str, ...]
    style: Literal["line", "dashed", "dotted", "heavy", "faint", "marked", "points", "answer", "bars"] = "line"
    tags: tuple[Phrase, ...] = ()


@frozen
class Plot:
    title: str
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    note: Phrase = SILENT
    when: str = ""


Point = tuple[Expr, Expr]
Side = Literal["", "above", "below", "left", "right"]


@frozen
class Shape:
    """Part of a sketch, with y upwards. It is drawn while `when` holds and none of its points is blank.

    line, thin, dashed, axis, pipe   an open path: solid, light, dashed, chain-dotted, or thick
    ground                           a path hatched on its right-hand side, going from point to point
    water, solid, shade              a closed area: water, structure, or a hatched diagram
    level                            a water surface between two points, with the level mark
    arrow                            a force or a flow, from the first point to the last
    dimension                        between two points, set off to `side` by `offset` tiers
    angle                            the arc at the second of three points
    node, hinge, label               one point: a dot, a ring, or text alone
    """

    kind: str
    points: tuple[Point, ...]
    label: Phrase = SILENT
    side: Side = ""
    offset: float = 1.0
    when: Expr | None = None
    text: str = ""  # the user's own words, such as a row's id, put before the label
    colour: str = ""  # of a path or a dot, as #rrggbb, in place of the ink


@frozen
class Sketch:
    """Drawn to scale, unless `stretch` lets each axis fill the frame. An `opening` one goes with the problem."""

    title: str
    shapes: tuple[Shape, ...]
    stretch: bool = False
    opening: bool = False
    note: Phrase = SILENT
    when: str = ""


@frozen
class Image:
    """A picture from a file. Its width is a `share` of the text's, or in `points`, or else its own."""

    title: str
    picture: PictureFile
    share: float | None = None
    points: float | None = None
    opening: bool = False
    note: Phrase = SILENT
    when: str = ""


@frozen
class Inset:
    """Another sheet's working, set in under its title and the `name` by which its results are then known."""

    title: str
    name: str
    blocks: tuple["Block", ...]
    note: Phrase = SILENT
    when: str = ""


Block = Inset | Heading | Paragraph | Condition | Statement | Equation | CheckBlock | Table | Plot | Sketch | Image
