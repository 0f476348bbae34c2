"""All that a package of steps or importers may use: the protocols, and the values that pass through them.

A step is read once, with its sheet, and lowered to cells for each case. It reaches the engine only through the two
contexts. See docs/extending.md.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from .calculation.cells import Cell, Role
from .calculation.outline import (
    Block,
    CheckBlock,
    Column,
    Equation,
    Grid,
    Heading,
    Paragraph,
    Point,
    Row,
    Shape,
    Side,
    Sketch,
    Statement,
    Table,
)
from .caution import Caution
from .definition.plugins import ImportedCase
from .definition.sheet import Entry, Record
from .errors import CalcsheetWarning, InputError, Location, Message, nearest, quoted
from .expression.evaluate import Evaluator, UndefinedError, Value
from .expression.functions import MANY
from .expression.syntax.parser import parse
from .expression.systems import System, coherent_unit
from .expression.tree import (
    BLANK,
    ONE,
    ZERO,
    Binary,
    Branch,
    Cases,
    Compare,
    Expr,
    LinearSystem,
    Negate,
    Number,
    Range,
    Ref,
    Stripped,
    Tagged,
    Unknown,
    call,
    choose,
    names_in,
    rebuilt,
)
from .expression.units import PLAIN, Unit, parse_unit
from .files.document import Node
from .files.text import read_bytes, read_text
from .names import CellName
from .phrase import N_, SILENT, Phrase

__all__ = [  # noqa: RUF022
    # The protocols
    "StepReader", "ReadingContext", "ExtensionStep", "LoweringContext", "GivenTable", "Importer", "ImportedCase",
    # What the user wrote, and what is wrong with it
    "Node", "Entry", "Record", "read_bytes", "read_text",
    "InputError", "Message", "Caution", "CalcsheetWarning", "Location", "nearest", "quoted",
    # Cells and their units
    "Cell", "CellName", "Role", "Unit", "System", "parse_unit", "coherent_unit",
    # Formulas and their values
    "formula", "call", "choose", "BLANK", "ONE", "ZERO", "MANY", "Expr", "Binary", "Branch", "Cases", "Compare",
    "LinearSystem", "Negate", "Number", "Range", "Ref", "Stripped", "Tagged", "Unknown",
    "Evaluator", "UndefinedError", "Value",
    # What the reader sees
    "Block", "CheckBlock", "Equation", "Heading", "Paragraph", "Statement", "Table", "Grid", "Column", "Row",
    "Sketch", "Shape", "Point", "Side", "Phrase", "SILENT", "N_",
]  # fmt: skip


class ReadingContext(Protocol):
    """The sheet, as far as it has been read."""

    def has_table(self, name: str) -> bool:
        """Whether a table of this name stands above the step."""

    def declare(self, name: str, unit: Unit = PLAIN, symbol: str = "", label: str = "", *, table: str = "") -> None:
        """Promise a number that later steps may use: a single one, or one in each row of `table`."""

    def cite(self, source: Node) -> str:
        """The citation for a key under `references`, or for a citation in full. It joins the sheet's references."""


class GivenTable(Protocol):
    """A table input, or a data table, in one case."""

    @property
    def name(self) -> CellName:
        """Its cells are `name.in_row(id).cell(column)`."""

    @property
    def key(self) -> str:
        """The heading of its ids."""

    @property
    def records(self) -> tuple[Record, ...]:
        """Its rows, as they were given."""

    @property
    def headings(self) -> Mapping[str, Column]:
        """The columns that it has so far, by name."""

    def column(self, name: str) -> Range:
        """A whole column, for a formula."""

    def add_column(self, name: str, heading: Column) -> None:
        """Give it a column, unless it has that one. The step must add a cell for it in every row."""


class LoweringContext(Protocol):
    """One case of the sheet, at the place where the step stands."""

    def name(self, local: str = "", part: str = "") -> CellName:
        """The cell of an input or a result; or, with a `part`, a working cell or a grid.

        Every name starts from here, since the engine decides under which place a sheet's cells stand.
        """

    def declares_like(self, sheet: str, name: str) -> bool:
        """Whether this sheet has the input as that catalogue sheet does, apart from defaults, labels and units.

        It may allow less: fewer choices, a value required where that sheet's is optional, an optional column left out.
        """

    def has_input(self, name: str) -> bool:
        """Whether this sheet has the input at all."""

    def given(self, name: str) -> Entry:
        """A single input, as it was given. Use it to choose formulas; a formula itself refers to the cell."""

    def table(self, name: str) -> GivenTable:
        """A table input, or a data table."""

    def given_values(self) -> Mapping[str, Value]:
        """The SI value of each given cell, for an Evaluator, so that a step can try its formulas as it makes them."""

    def add_cells(self, cells: Iterable[Cell]) -> None:
        """Add cells, in any order."""

    def add_grids(self, grids: Iterable[Grid]) -> None:
        """Say which cells stand together in the workbook."""

    def add_blocks(self, blocks: Iterable[Block]) -> None:
        """Add to the solution, in reading order."""

    def warn(self, caution: Caution) -> None:
        """Turn the verdict amber, and print this at the cell that it is `about`: always, or while its `when` holds."""


class ExtensionStep(Protocol):
    """A step that has been read. It serves every case of its sheet, so it keeps nothing of any one."""

    def lower(self, context: LoweringContext, /) -> None:
        """Add the cells that were declared, the working behind them, and the blocks that show it."""


class StepReader(Protocol):
    """An entry point of `calcsheet.steps`, named for the step's key. `node` is the whole step, with that key."""

    def __call__(self, node: Node, context: ReadingContext, /) -> ExtensionStep: ...


class Importer(Protocol):
    """An entry point of `calcsheet.importers`, named for the file's extension."""

    def __call__(self, path: Path, /) -> ImportedCase: ...


def formula(text: str, /, **names: Expr | float) -> Expr:
    """The tree of a formula, with a cell, a tree or a number for each of its names. Dimensions are not checked."""
    return _template(text)(names)


_Template = Callable[[Mapping[str, Expr | float]], Expr]


@cache
def _template(text: str) -> _Template:
    return _filler(parse(text))


def _filler(node: Expr) -> _Template:
    """Made once for each formula, since one may be filled in many thousand times."""
    if not names_in(node):
        return lambda names: node
    if isinstance(node, Ref):
        return lambda names: Number(float(x)) if isinstance(x := names[node.name], float | int) else x
    if isinstance(node, Binary):
        left, right = _filler(node.left), _filler(node.right)
        return lambda names: Binary(node.op, left(names), right(names))
    fillers: dict[Expr, _Template] = {}
    rebuilt(node, lambda child: (fillers.setdefault(child, _filler(child)), child)[1])
    by_identity = {id(child): filler for child, filler in fillers.items()}
    return lambda names: rebuilt(node, lambda child: (by_identity.get(id(child)) or fillers[child])(names))


if TYPE_CHECKING:
    # The engine's contexts lie in lower layers, which cannot name the protocols. This holds them to those.
    from .calculation.steps.added import StepLowering
    from .definition.steps.added import StepReading

    _READING: type[ReadingContext] = StepReading
    _LOWERING: type[LoweringContext] = StepLowering
