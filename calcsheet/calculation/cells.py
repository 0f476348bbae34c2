"""The cell: one named value and the formula behind it. Every kind of step lowers to these."""

from typing import Literal

from ..definition.domain import Domain
from ..errors import NOWHERE, Location
from ..expression.evaluate import Value
from ..expression.tree import BLANK, Expr, Ref, call, choose
from ..expression.units import PLAIN, Unit
from ..frozen import frozen
from ..names import CellName
from ..phrase import SILENT, Phrase
from .outline import OpenRow

# input        typed by the user; has `constant` and `domain`
# data         a figure or id from a data table, or a row number; has `constant`
# step         a result that the sheet names
# working      scaffolding that the engine adds (trials, row positions, conditions); not listed in JSON
# check        a design check: true or false
# requirement  must be true for the results to mean anything; a build refuses otherwise
Role = Literal["input", "data", "step", "working", "check", "requirement"]


@frozen
class Cell:
    """One named value, and the formula or the constant behind it."""

    name: CellName
    role: Role
    expr: Expr | None = None
    constant: Value = None  # in SI
    type: Literal["number", "text", "truth"] = "number"
    unit: Unit = PLAIN  # for display; also gives the dimension
    symbol: str = ""
    label: str = ""
    row: str = ""  # the id of its table row: the user's text, to put after the label
    when: str = ""  # the cell that says whether this one applies
    words: tuple[str, ...] = ()  # the sheet's own words that a text cell can hold; these are translated
    domain: Domain | None = None
    digits: int = 4  # significant figures, or Decimals
    source: str = ""  # a citation: one of Calculation.references
    failure: Phrase = SILENT  # the physical reason, should it have no value or be a false requirement
    where: Location = NOWHERE
    sides_unit: Unit | None = None  # of a check: the unit in which its sides are printed
    open: OpenRow | None = None  # the outermost row round it that may come and go

    @property
    def check_key(self) -> object:
        """What the cells of one check have in common, where it is made on every row of a table."""
        return (self.label, self.where) if self.row else self.name

    @property
    def formula(self) -> Expr | None:
        """The whole formula: `expr`, made blank where the cell does not apply."""
        if self.expr is None or not self.when:
            return self.expr
        # A condition inside a part that does not apply is false, so that what it governs is blank too.
        is_condition = self.role == "working" and self.type == "truth"
        return choose(Ref(self.when), self.expr, call("false") if is_condition else BLANK)


def has_value(cell: Ref, type: str) -> Expr:
    """The test that a cell of this type is not blank. A workbook tells that differently for numbers and for text."""
    return call("given" if type == "number" else "given_text", cell)


def with_index(symbol: str, index: str) -> str:
    return f"{symbol},{index}" if "_" in symbol else f"{symbol}_{index}"
