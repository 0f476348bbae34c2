"""The finished calculation, which every output is written from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from ..caution import Caution
from ..definition.cases.case import Case
from ..definition.cases.cover import Cover as Cover  # Writers take it from here, and know nothing of cases.
from ..definition.title_block import TitleBlock
from ..expression.evaluate import Evaluator, Value
from ..expression.systems import System
from ..expression.tree import Expr
from ..expression.units import Unit
from ..frozen import frozen
from ..phrase import Phrase
from .cells import Cell
from .outline import Block, Grid, Schedule, Table


@frozen
class Origin:
    """All that is needed to make the calculation again; plain text, so that a workbook can carry it.

    `files` has the sheet, under the name `main`, and every part and data table that it read. `inputs` has
    each input as a case file would give it: text, or a list of rows of text.
    """

    main: str
    files: Mapping[str, str]
    inputs: Mapping[str, Any]
    extended: bool = False  # it has a kind of step that another package adds
    spare_rows: int | None = None  # if the case sets their number


@dataclass(frozen=True, slots=True, repr=False)
class Calculation:
    sheet: str  # its id
    title: str
    problem: Phrase
    assumptions: tuple[Phrase, ...]
    title_block: TitleBlock
    cells: Mapping[str, Cell]  # each after all that it reads
    values: Mapping[str, Value]  # SI
    given: tuple[str, ...]  # the single inputs
    given_tables: tuple[Table, ...]  # the table inputs, where a person edits them
    outline: tuple[Block, ...]
    grids: tuple[Grid, ...]
    answers: tuple[str, ...]
    references: tuple[str, ...]  # citations, in order of first use
    system: System  # in which the sheet is written
    currency: str
    solver: str
    tolerances: Mapping[str, float]  # where sheet and solver may differ by more than the usual
    origin: Origin
    symbols: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # their other forms, by language
    sought: str = ""  # the input that a goal seek found
    schedule: Schedule | None = None
    name: str = ""  # its short name, if it is bound with others
    # The inputs that are taken from an earlier calculation: the name of that one, and its cell.
    links: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    cautions: tuple[Caution, ...] = ()  # all that may come to hold
    units: tuple[Unit, ...] = ()  # the working units that its sheet lists
    case: Case | None = field(default=None, compare=False)  # to lower it again for a workbook
    # Of the calculation that a workbook is laid out from: the one without spare rows, and the tables too large for any.
    reported: "Calculation | None" = field(default=None, compare=False)
    no_room: frozenset[str] = frozenset()

    def evaluate(self, expr: Expr) -> Value:
        """The value of a formula over these cells. Raises UndefinedError if it has none."""
        value: Value = Evaluator(self.values)(expr)
        return value

    def applies(self, item: Block | Cell | Caution) -> bool:
        return not item.when or self.values[item.when] is True

    @property
    def checks(self) -> tuple[Cell, ...]:
        """The design checks that apply."""
        return tuple(cell for cell in self.cells.values() if cell.role == "check" and self.applies(cell))

    @property
    def warnings(self) -> tuple[Caution, ...]:
        """The cautions that hold with these inputs."""
        return tuple(filter(self.applies, self.cautions))

    @property
    def passed(self) -> bool:
        return all(self.values[cell.name] is True for cell in self.checks)


Status = Literal["agrees", "disagrees", "not run"]


class Comparison(NamedTuple):
    """One value by the sheet and by another route, in SI. `difference` is relative."""

    name: str
    sheet: Value
    other: Value
    difference: float
    tolerance: float

    @property
    def agrees(self) -> bool:
        return self.difference <= self.tolerance


@frozen
class Agreement:
    """What one other route found. `by` names it; `remark` says why it did not run, or why it failed."""

    status: Status = "not run"
    by: str = ""
    comparisons: tuple[Comparison, ...] = ()
    remark: str = ""

    @property
    def worst(self) -> float:
        return max((comparison.difference for comparison in self.comparisons), default=0.0)


@frozen
class CrossCheck:
    solver: Agreement = Agreement()
    workbook: Agreement = Agreement()

    @property
    def disagrees(self) -> bool:
        return "disagrees" in (self.solver.status, self.workbook.status)
