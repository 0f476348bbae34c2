"""Where steps are being lowered: the sheet itself, a row of a table, a trial of a solve, or an inner sheet."""

from collections.abc import Mapping
from dataclasses import field, replace

from ..definition.cases.case import Given
from ..definition.sheet import Sheet
from ..frozen import changing
from ..names import CellName, Place
from .cells import Role
from .outline import Block, OpenRow
from .tables.rows import TABLES_TAB, TRIALS_TAB, Rows


@changing
class Frame:
    """It gives each key of the sheet the name of the cell, table or inner sheet that the key means here."""

    sheet: Sheet
    given: Given  # those of the sheet's inputs that are constants
    tables: dict[str, Rows]  # every table of the calculation, by name
    blocks: list[Block]
    when: str = ""
    inside: Place | None = None  # if the sheet is a step of another
    at: Mapping[str, tuple[Rows, int]] = field(default_factory=dict)  # the rows being worked, by their table's key
    row_id: str = ""  # the ids and names of the rows and inner sheets round it, for labels
    in_row: bool = False
    trial: Place | None = None  # the innermost round it
    is_trial: bool = False  # it is that trial itself, and no row or sheet within it
    names: dict[str, CellName] = field(default_factory=dict)  # what trials have made, by key
    # The cells made here that stand in one row of a grid, by column; an inner sheet's columns start with `prefix`.
    made: dict[str, CellName] | None = None
    prefix: str = ""
    hidden: bool = False
    open: OpenRow | None = None  # the outermost row round it that may come and go
    as_built: bool = False  # its formulas do not go into the workbook, so they know only the built rows

    def name(self, key: CellName) -> CellName:
        if key in self.names:
            return self.names[key]
        place = key.place
        if place is None:
            return key if self.inside is None else self.inside.cell(key)
        if place.kind == "this row":
            rows, at = self.at[place.owner]
            return rows.cell(at, key.own)
        if place.kind == "sheet":
            return self.name(place.owner).inside().cell(key)
        rows_named = self.tables.get(owner := self.name(place.owner))
        # A row that is not there is reported when the cells are put in order.
        return rows_named.by_id(place.id, key.own) if rows_named else owner.in_row(place.id).cell(key)

    def claim(self, key: CellName) -> CellName:
        """The name for a cell, a table or an inner sheet that is about to be made."""
        if self.trial and self.is_trial:
            self.names[key] = self.trial.cell(key)
        return self.name(key)

    @property
    def role(self) -> Role:
        return "working" if self.trial or self.hidden else "step"

    @property
    def tab(self) -> str:
        """Where the grids that are made here stand in the workbook."""
        return TRIALS_TAB if self.trial else TABLES_TAB

    def in_trial(self, trial: Place, made: dict[str, CellName]) -> "Frame":
        return replace(self, blocks=[], trial=trial, is_trial=True, names=dict(self.names), made=made, prefix="")

    def at_row(self, table: CellName, rows: Rows, at: int, made: dict[str, CellName] | None = None) -> "Frame":
        """One row of the table whose key is `table`."""
        return replace(
            self, blocks=[], at={**self.at, table: (rows, at)}, row_id=self._within(rows.ids[at]), in_row=True,
            is_trial=False, made=made, prefix="",
        )  # fmt: skip

    def in_sheet(self, name: CellName, sheet: Sheet, given: Given) -> "Frame":
        return replace(
            self, sheet=sheet, given=given, blocks=[], inside=name.inside(), at={}, row_id=self._within(name.local),
            is_trial=False, names={}, prefix=f"{self.prefix}{name.local}.",
        )  # fmt: skip

    def _within(self, name: str) -> str:
        return f"{self.row_id}, {name}" if self.row_id else name
