"""The names that a sheet has defined so far, and how a typed name finds one of them."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import field, replace

from ..errors import N_, InputError, Message, nearest, quoted, sentences
from ..expression.kinds import TEXT, Kind
from ..expression.syntax.tokens import IDENTIFIER, RESERVED
from ..expression.units import plain_characters
from ..expression.vocabulary import GENERAL_NAMES
from ..frozen import changing
from ..names import CellName, Place
from .sheet import Record, Variable


@changing
class TableShape:
    """What formulas know of a table while the sheet is read: its columns, but not its rows."""

    label: str
    key: str
    source: str = ""
    columns: dict[str, Variable] = field(default_factory=dict)
    # Outer names that its rows have read; a column may not take one over afterwards.
    borrowed: set[str] = field(default_factory=set)


class Scope:
    """The variables, tables and inner sheets defined so far, each under its key.

    A bare name is sought in the row being described, then in the rows round it, and then in the sheet.
    """

    def __init__(self) -> None:
        self.variables: dict[str, Variable] = {}
        self.tables: dict[str, TableShape] = {}
        self.sheets: set[str] = set()
        self.records: list[Record] = []  # the rows that the sheet gives its tables
        self.rows: list[CellName] = []  # the tables whose rows are being described, outermost first

    @property
    def table(self) -> CellName | None:
        """The innermost of those."""
        return self.rows[-1] if self.rows else None

    @contextmanager
    def within(self, tables: Sequence[str]) -> Iterator[None]:
        """Read names as the rows of these tables see them."""
        outer, self.rows = self.rows, [CellName.of(table) for table in tables]
        try:
            yield
        finally:
            self.rows = outer

    def key(self, name: str = "", part: str = "") -> CellName:
        """The key that a name gets if it is defined here."""
        return CellName(name, this_row(self.table) if self.table else None, part)

    def knows(self, key: str) -> bool:
        return key in self.variables or key in self.tables or key in self.sheets

    def check_new(self, name: str) -> None:
        """Refuse a name that is taken here."""
        if self.knows(key := self.key(name)):
            line = self.variables[key].where.line if key in self.variables else 0
            raise InputError(
                Message(
                    N_("'{name}' is already defined, on line {line}") if line else N_("'{name}' is already defined"),
                    name=name,
                    line=line,
                ),
                N_("Each name is defined once: choose another."),
            )
        if self.table and name in self.tables[self.table].borrowed:
            raise InputError(
                Message(N_("this table already uses the outer '{name}'"), name=name),
                N_("Give the column another name."),
            )

    def define(self, variable: Variable) -> None:
        self.check_new(variable.name)
        self.put(variable)

    def put(self, variable: Variable) -> None:
        """Enter a variable, in place of any that has its key."""
        self.variables[variable.key] = variable
        if (place := variable.key.place) and place.kind == "this row":
            self.tables[place.owner].columns[variable.name] = variable

    def forget(self, variable: Variable) -> None:
        """Take a column out of the formulas' reach."""
        del self.variables[variable.key]
        del self.tables[variable.key.table or ""].columns[variable.name]

    def add_table(self, name: str, label: str, key: str, source: str = "") -> CellName:
        self.check_new(name)
        table = self.key(name)
        self.tables[table] = TableShape(label, key, source)
        self.put(Variable(this_row(table).cell("id"), TEXT, label=key))
        self.put(Variable(this_row(table).cell("row"), symbol="k"))
        return table

    def add_copy(self, base: CellName) -> CellName:
        """A table from outside the row being described, to be given more columns for this row alone."""
        if self.knows(table := self.key(base.local)):
            self.check_new(base.local)
        shape = self.tables[base]
        self.tables[table] = TableShape(shape.label, shape.key, shape.source)
        for column in list(shape.columns.values()):
            self.put(replace(column, key=this_row(table).cell(column.key)))
        return table

    def add_sheet(self, name: str, inner: "Scope") -> CellName:
        """An inner sheet, whose names then follow its own and a dot."""
        self.check_new(name)
        key = self.key(name)
        inside = key.inside()
        self.sheets |= {key, *(CellName.of(each).moved(None, inside) for each in inner.sheets)}
        for table, shape in inner.tables.items():
            self.tables[CellName.of(table).moved(None, inside)] = TableShape(shape.label, shape.key, shape.source)
        for variable in inner.variables.values():
            self.put(replace(variable, key=variable.key.moved(None, inside)))
        return key

    def find(self, name: str) -> CellName | None:
        """The key of the nearest variable, table or inner sheet that has this bare name."""
        keys = [*(this_row(table).cell(name) for table in reversed(self.rows)), CellName(name)]
        return next(filter(self.knows, keys), None)

    def has(self, name: str) -> bool:
        return self.find(name) in self.variables

    def find_table(self, name: str) -> CellName | None:
        """The key of the table that a typed name means, which may be one of an inner sheet."""
        head, *others = name.split(".")
        keys = [*(this_row(table).cell(head) for table in reversed(self.rows)), CellName(head)]
        key = next((key for key in keys if key in self.tables or key in self.sheets), None)
        for other in others:
            key = key.inside().cell(other) if key and key in self.sheets else None
        return key if key in self.tables else None

    def resolve(self, name: str) -> CellName:
        """The key of a typed name."""
        head, dot, rest = name.partition(".")
        key = self.find(head)
        if key and dot and key in self.variables and not self._chosen(key):
            key = self.find_table(head)
        if key is None:
            raise self._unknown(head, bool(dot))
        if key in self.variables:
            for table in reversed(self.rows):
                if key.place == this_row(table):
                    break
                self.tables[table].borrowed.add(head)
        return self.member(key, rest)

    def _chosen(self, key: CellName) -> list[str]:
        """The names, such as `section.W`, of the columns of the row that a variable chooses."""
        keys = map(CellName.of, self.variables)
        return [each.local for each in keys if each.place == key.place and each.local.startswith(f"{key.local}.")]

    def _unknown(self, name: str, dotted: bool) -> InputError:
        keys = map(CellName.of, [*self.tables, *self.sheets] if dotted else self.variables)
        places = [None, *map(this_row, self.rows)]
        known = [key.local for key in keys if key.place in places]
        remedy = N_("Define a name above its first use.")
        if close := nearest(name, known):
            remedy = Message(N_("{nearest} Define a name above its first use."), nearest=close)
        if name == "e":
            remedy = sentences(remedy, N_("For the exponential, write exp(x)."))
        elif name in GENERAL_NAMES:
            remedy = sentences(remedy, N_("A unit with spaces or brackets in it goes in square ones: 5 [W/(m*K)]."))
        return InputError(Message(N_("unknown name {name}"), name=quoted(name)), remedy)

    def member(self, owner: CellName, path: str) -> CellName:
        """The key of what follows the dot after a table or an inner sheet; with no `path`, of a variable itself."""
        if owner in self.variables and not path:
            return owner
        if owner in self.variables and owner not in self.tables:
            if (key := chosen_key(owner, path)) in self.variables:
                return key
            cause = f"the row that '{owner.local}' names has no column {quoted(path)}"
            raise InputError(cause, nearest(key.local, self._chosen(owner)))
        first, _, rest = path.partition(".")
        if owner not in self.tables:
            key = owner.inside().cell(first)
            if self.knows(key) and not (rest and key in self.variables and not self._chosen(key)):
                return self.member(key, rest)
            names = [each.local for each in map(CellName.of, self.variables) if each.place == owner.inside()]
            cause = f"'{owner.local}' has no value {quoted(path)}" if path else f"'{owner.local}' is a whole sheet"
            raise InputError(cause, nearest(f"{owner.local}.{path}", (f"{owner.local}.{name}" for name in names)))
        row, columns = this_row(owner), self.tables[owner].columns
        if rest and row.cell(first) in self.sheets:
            return self._in_rows(self.member(row.cell(first), rest), row, Place(owner, kind="column"))
        inner, _, within = rest.partition(".")
        if within and (row.cell(inner) in self.tables or row.cell(inner) in self.sheets):
            return self.member(row.cell(inner), within).moved(row, owner.in_row(first))
        id, dot, column = path.rpartition(".")
        before, row_dot, chooser = id.rpartition(".")
        if f"{chooser}.{column}" in columns:
            id, dot, column = before, row_dot, f"{chooser}.{column}"
        if column not in columns:
            table = owner.local
            cause = (
                Message(N_("the table '{table}' has no column {name}"), table=table, name=quoted(column))
                if path
                else f"'{table}' is a table"
            )
            raise InputError(cause, nearest(f"{table}.{path}", (f"{table}.{c}" for c in columns)))
        return Place(owner, id, "row" if dot else "column").cell(column)

    @staticmethod
    def _in_rows(key: CellName, row: Place, column: Place) -> CellName:
        if key.in_table != row:
            raise InputError(
                N_("it is a table in each row, and no column"), N_("Make a column of its sum in a `let` step.")
            )
        return key.moved(row, column)

    def spelling(self, word: str) -> str:
        """A quoted word as it was typed; or in plain characters, if the sheet's choices and rows have it only so."""
        if (plain := plain_characters(word)) == word:
            return word
        known: set[object] = {each for variable in self.variables.values() for each in variable.kind.words or ()}
        for record in self.records:
            known |= {record.id, *(entry.value for entry in record.entries.values())}
        return plain if plain in known and word not in known else word

    def variable(self, key: str) -> Variable:
        return self.variables.get(key) or self.variables[CellName.of(key).as_defined]

    def is_on_a_scale(self, key: str) -> bool:
        """Whether it is shown in degC or degF."""
        return bool(self.variable(key).unit.offset)

    def kind(self, key: str) -> Kind:
        kind = self.variable(key).kind
        return replace(kind, column=True) if CellName.of(key).is_column else kind


def this_row(table: str) -> Place:
    """The place of a table's columns as its own row's formulas see them."""
    return Place(CellName.of(table), kind="this row")


def chosen_key(chooser: CellName, column: str) -> CellName:
    """The key of a column of the row that an input names. It stands beside the input, in the same place."""
    return CellName(f"{chooser.local}.{column}", chooser.place)


def valid_name(text: str) -> str:
    """The text as a name in plain characters; an error if it cannot be one."""
    name = plain_characters(text)
    if not re.fullmatch(IDENTIFIER, name) or len(name) > 60:
        raise InputError(
            Message(N_("{text} cannot be a name"), text=quoted(text)),
            N_("Use letters, digits and _, starting with a letter."),
        )
    if name in RESERVED:
        raise InputError(
            Message(N_("'{name}' has a meaning of its own in formulas"), name=name), N_("Choose another name.")
        )
    return name
