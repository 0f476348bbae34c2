"""A table while it is being lowered: its rows, and the cells of each of its columns."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import field

from ...frozen import changing
from ...names import CellName
from ...phrase import N_, SILENT, Phrase
from ..outline import Column, Grid, OpenRow, Row, Table

TABLES_TAB, DATA_TAB, TRIALS_TAB = N_("Tables"), N_("Data"), N_("Trials")


@changing
class Rows:
    """A table's rows, and the columns that it has so far.

    A table that is worked again in a trial, or in another table's row, has new columns beside those of its `base`.
    """

    name: CellName
    title: str
    key: str
    ids: list[str]
    labels: list[str]
    tab: str = TABLES_TAB
    columns: dict[str, Column] = field(default_factory=dict)  # its own
    note: Phrase = SILENT
    source: str = ""
    base: "Rows | None" = None
    inherited: frozenset[str] = frozenset()  # the columns that are the base's
    shown: list[Table] = field(default_factory=list)  # its blocks in the outline
    open: tuple[OpenRow, ...] = ()  # one for each id, if its rows may come and go in the workbook
    # For each column that joins rows, by its first cell: the rows that have each text, as built.
    joins: dict[str, dict[str, list[int]]] = field(default_factory=dict)
    _names: dict[str, tuple[CellName, ...]] = field(default_factory=dict)

    def again(self, name: CellName, inherited: frozenset[str], tab: str) -> "Rows":
        """The same rows under another name, to be given columns of their own."""
        return Rows(
            name, self.title, self.key, self.ids, self.labels, tab, base=self, inherited=inherited, open=self.open
        )

    @property
    def built(self) -> int:
        """How many rows there are above the spare ones."""
        return sum(not row.spare for row in self.open) if self.open else len(self.ids)

    def line(self, at: int, cells: Iterable[str]) -> Row:
        """One of its rows in a table or a grid."""
        return Row(self.ids[at], tuple(cells), self.labels[at], open=self.open[at] if self.open else None)

    def owner(self, column: str) -> "Rows":
        return self.base.owner(column) if self.base and column in self.inherited else self

    def headings(self) -> dict[str, Column]:
        """Every column, the inherited ones too."""
        inherited = self.base.headings().items() if self.base else ()
        return {name: column for name, column in inherited if name in self.inherited} | self.columns

    def cell(self, row: int, column: str) -> CellName:
        return self.column(column)[row]

    def by_id(self, id: str, column: str) -> CellName:
        # Formulas read an id that is blank in an unused row, and not the one that is typed.
        return self.owner(column).name.in_row(id).cell(column, "in_use" if self.open and column == "id" else "")

    def column(self, column: str) -> tuple[CellName, ...]:
        if column not in self._names:
            self._names[column] = tuple(self.by_id(id, column) for id in self.ids)
        return self._names[column]

    def add_column(self, column: str, heading: Column, names: tuple[CellName, ...]) -> None:
        self.columns[column], self._names[column] = heading, names

    def add_columns(self, made: Sequence[Mapping[str, CellName]], heading: Callable[[str], Column]) -> None:
        """From the cells that each row has made, by column. The first row's give the headings."""
        for column, first in made[0].items() if made else ():
            self.add_column(column, heading(first), tuple(cells.get(column, CellName()) for cells in made))

    def grid(self) -> Grid:
        columns = [self.column(column) for column in self.columns]
        rows = tuple(self.line(at, (names[at] for names in columns)) for at in range(len(self.ids)))
        note, which = (SILENT, str(self.name)) if self.name.place else (self.note, "")
        return Grid(self.name, self.tab, self.title, tuple(self.columns.values()), rows, note, self.source, which=which)
