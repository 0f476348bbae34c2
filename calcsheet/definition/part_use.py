"""A part while it is being read: what its own names stand for in the sheet that uses it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import field

from ..errors import N_, InputError, Message, nearest, quoted
from ..expression.tree import Expr, Ref
from ..files.document import Node
from ..frozen import changing
from ..names import CellName
from .scope import Scope, this_row

_NAMING = ("let", "solve", "lookup", "best", "table", "as")


def names_of(step: Node) -> list[str]:
    """The names by which `only` may choose a step."""
    named = (step[key] for key in _NAMING if key in step)
    nodes = (each for node in named for each in (node.items if isinstance(node.value, list) else [node]))
    return [node.text.partition("=")[0].strip() for node in nodes]


@changing
class PartUse:
    """One use of a part. `meanings` has what it takes and has defined; `names` and `suffix` rename its results."""

    name: str
    meanings: dict[str, Expr]
    names: Mapping[str, str]
    suffix: str
    labels: Mapping[str, str]
    units: Mapping[str, Node]
    outer: "PartUse | None"
    # The columns that earlier uses of the same part have added. Its own words for them now mean new ones.
    of_earlier_uses: frozenset[CellName]
    # What it has defined in the rows of tables, each with its own word for it.
    added: list[tuple[str, CellName]] = field(default_factory=list)
    # The columns of the rows being described, which it may read without taking them.
    columns: Mapping[str, Expr] = field(default_factory=dict)

    def chain(self) -> Iterator["PartUse"]:
        """This part, and each part round it in turn."""
        yield self
        if self.outer:
            yield from self.outer.chain()

    def renamed(self, name: str) -> str:
        """What the sheet calls a name that this part defines."""
        for part in self.chain():
            name = part.names.get(name, name + part.suffix)
        return name

    def knows(self, name: str) -> bool:
        return name in self.meanings or name in self.columns

    def introduce(self, typed: str, key: CellName) -> None:
        """Let this part, and those that use it, call a new name by their own words."""
        for part in self.chain():
            part.meanings[typed] = Ref(key)
            if key.is_of_this_row:
                part.added.append((typed, key))
            typed = part.names.get(typed, typed + part.suffix)

    @contextmanager
    def in_rows(self, table: CellName, scope: Scope) -> Iterator[None]:
        """Bring a table's columns into reach. What is defined in its rows goes out of reach with them."""
        before = [(part, dict(part.meanings), part.columns) for part in self.chain()]
        columns = scope.tables[table].columns.items()
        given = {name: Ref(column.key) for name, column in columns if column.key not in self.of_earlier_uses}
        self.columns = {**self.columns, **given}
        for typed, key in self.added:
            # A copy of a table in another's row has its name, and another key.
            if key.table and key.table.local == table.local and scope.knows(own := this_row(table).cell(key)):
                self.meanings[typed] = Ref(own)
        yield
        for part, meanings, outer_columns in before:
            part.meanings, part.columns = meanings, outer_columns

    def meaning(self, name: str, scope: Scope) -> Expr:
        """What a name in one of its formulas stands for."""
        head, dot, rest = name.partition(".")
        if (meant := self.meanings.get(head) or self.columns.get(head)) is None:
            if scope.table and name in ("row", "id"):
                return Ref(scope.key(name))
            raise InputError(
                f"the part '{self.name}' does not know {quoted(head)}",
                f"{nearest(head, {**self.meanings, **self.columns})} List what a part needs under `takes`.",
            )
        if not isinstance(meant, Ref):
            return meant
        owner = CellName.of(meant.name)
        if owner in scope.tables:
            # A column that this part added, or one round it, has the name that its user chose.
            row, row_dot, column = rest.rpartition(".")
            names = (part.renamed(column) for part in self.chain())
            rest = row + row_dot + next((name for name in names if name in scope.tables[owner].columns), column)
        elif owner not in scope.sheets:
            if dot:
                raise InputError(
                    Message(N_("{text} is not a table"), text=quoted(head)), N_("Leave out what follows the dot.")
                )
            return meant
        return Ref(scope.member(owner, rest))
