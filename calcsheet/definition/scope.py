"""The names that a sheet has defined so far, and how a typed name finds one of them."""

import re
from dataclasses import dataclass, field, replace

from ..errors import InputError, nearest, quoted
from ..expression.kinds import TEXT, Kind
from ..expression.parser import IDENTIFIER, RESERVED
from ..expression.units import is_common, plain_characters
from .sheet import Variable


@dataclass(slots=True)
class TableShape:
    label: str
    key: str
    source: str = ""
    columns: dict[str, Variable] = field(default_factory=dict)
    # Outer names that its rows have read; a column may not take one over afterwards.
    borrowed: set[str] = field(default_factory=set)


class Scope:
    def __init__(self) -> None:
        self.variables: dict[str, Variable] = {}
        self.tables: dict[str, TableShape] = {}
        self.table = ""  # the one whose rows are being described

    def key(self, name: str) -> str:
        return f"{self.table}..{name}" if self.table else name

    def check_new(self, name: str) -> None:
        taken = self.tables[self.table].columns if self.table else self.variables
        if name in taken or (name in self.tables and not self.table):
            line = taken[name].where.line if name in taken else 0
            raise InputError(
                f"'{name}' is already defined" + (f", on line {line}" if line else ""),
                "Each name is defined once: choose another.",
            )
        if self.table and name in self.tables[self.table].borrowed:
            raise InputError(f"this table already uses the outer '{name}'", "Give the column another name.")

    def define(self, variable: Variable) -> None:
        self.check_new(variable.name)
        (self.tables[self.table].columns if self.table else self.variables)[variable.name] = variable

    def add_table(self, name: str, label: str, key: str, source: str = "") -> None:
        self.check_new(name)
        self.tables[name] = TableShape(label, key, source)
        self.tables[name].columns["id"] = Variable(f"{name}..id", TEXT, label=key)
        self.tables[name].columns["row"] = Variable(f"{name}..row", symbol="k")

    def has(self, name: str) -> bool:
        return name in self.variables or bool(self.table and name in self.tables[self.table].columns)

    def resolve(self, name: str) -> str:
        """The key of a typed name."""
        if self.table and name in self.tables[self.table].columns:
            return self.key(name)
        if name in self.variables:
            if self.table:
                self.tables[self.table].borrowed.add(name)
            return name
        table, dot, rest = name.partition(".")
        if table not in self.tables:
            known = self.tables if dot else [*self.variables, *(self.tables[self.table].columns if self.table else ())]
            remedy = f"{nearest(table, known)} Define a name above its first use.".strip()
            if name == "e":
                remedy += " For the exponential, write exp(x)."
            elif is_common(name):
                remedy += " A unit with spaces or brackets in it goes in square ones: 5 [W/(m*K)]."
            raise InputError(f"unknown name {quoted(table)}", remedy)
        columns, column = self.tables[table].columns, rest.rpartition(".")[2]
        if column not in columns:
            cause = f"the table '{table}' has no column {quoted(column)}" if dot else f"'{table}' is a table"
            raise InputError(cause, nearest(name, (f"{table}.{c}" for c in columns)))
        return name

    def variable(self, key: str) -> Variable:
        if "." not in key:
            return self.variables[key]
        return self.tables[key.partition(".")[0]].columns[key.rpartition(".")[2]]

    def kind(self, key: str) -> Kind:
        kind = self.variable(key).kind
        return replace(kind, column=True) if key.count(".") == 1 else kind


def valid_name(text: str) -> str:
    name = plain_characters(text)
    if not re.fullmatch(IDENTIFIER, name) or len(name) > 60:
        raise InputError(f"{quoted(text)} cannot be a name", "Use letters, digits and _, starting with a letter.")
    if name in RESERVED:
        raise InputError(f"'{name}' has a meaning of its own in formulas", "Choose another name.")
    return name
