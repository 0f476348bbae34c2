"""The `lookup` and `best` steps."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from ...errors import quoted
from ...expression import kinds
from ...expression.syntax.tokens import DOTTED
from ...expression.tree import Expr, Ref, call
from ...files.document import Node
from ...frozen import frozen
from ...names import CellName
from ...phrase import SILENT, Phrase
from ..keys.steps import BEST, LOOKUP
from ..reader import Reader, located
from ..sheet import Step, Variable

_Sign = Literal[">=", "<=", "="]
_MATCHES: dict[str, _Sign] = {">=": ">=", "≥": ">=", "<=": "<=", "≤": "<=", "=": "=", "==": "="}


@frozen
class Key:
    """A column, and the value that is sought in it."""

    by: Variable
    at: Expr


@frozen
class Lookup(Step):
    """The `result` column, at the row where the `by` column matches `at`."""

    variable: Variable
    table: CellName
    result: Variable
    by: Variable
    match: Literal["=", ">=", "<=", "interpolate", "least", "greatest"]
    at: Expr
    note: Phrase = SILENT
    failure: Phrase = SILENT
    exact: tuple[Key, ...] = ()  # only rows that have all these are searched
    across: Key | None = None  # the second direction of an interpolation
    ordered: bool = False  # the key is required to rise throughout, or to fall


def _whole_column(node: Node, reader: Reader, text: str = "") -> tuple[CellName, Variable]:
    key = reader.key(node, text or node.text)
    if not reader.scope.kind(key).column:
        raise node.error(f"{quoted(text or node.text)} is not a column", "Write table.column.")
    if key.table is None or not key.place or key.place.kind != "column":
        raise node.error(
            f"{quoted(text or node.text)} is a result of an inner sheet", "Make a column of it with `let`."
        )
    return key.table, reader.scope.variable(key)


def _clauses(text: str) -> Iterator[str]:
    """The text, cut at each `and` that is outside brackets and quotes."""
    depth = start = 0
    for found in re.finditer(r""""[^"]*"|'[^']*'|[()]|\band\b""", text):
        depth += {"(": 1, ")": -1}.get(found[0], 0)
        if found[0] == "and" and not depth:
            yield text[start : found.start()]
            start = found.end()
    yield text[start:]


def _keys(node: Node, name: str, table: CellName, reader: Reader) -> list[tuple[_Sign, Key]]:
    """Those under `where` or `interpolate`, each with its comparison."""
    if name not in node:
        return []
    rules = node[name].items if isinstance(node[name].value, list) and node[name].items else [node[name]]
    keys = []
    for rule, text in ((each, clause.strip()) for each in rules for clause in _clauses(each.text)):
        left, sign, right = (*re.split("([<>!=≥≤]+)", text, maxsplit=1), "", "")[:3]
        op, left = _MATCHES.get(sign), left.strip()
        if op is None or (op != "=" and name == "interpolate") or "." not in left or not re.fullmatch(DOTTED, left):
            raise rule.error(
                f"cannot read {quoted(text)}",
                "Write table.column = value, with the column first; `where` also takes >= and <=.",
            )
        other, by = _whole_column(rule, reader, left)
        if other != table:
            cause = f"it searches '{other}' but takes its result from '{table}'"
            raise rule.error(cause, "Use columns of one table.")
        if name == "interpolate" or op != "=":
            with located(rule):
                kinds.number(by.kind, "this lookup")
        keys.append((op, Key(by, reader.formula(rule, by.kind, right.strip())[0])))
    return keys


def read_lookup(node: Node, reader: Reader) -> Lookup:
    node.only(*LOOKUP)
    if "where" not in node and "interpolate" not in node:
        raise node.error("a lookup needs either `where` or `interpolate`", "Write `where: sizes.d >= d_min`.")
    table, result = _whole_column(node["from"], reader)
    where, along = (_keys(node, name, table, reader) for name in ("where", "interpolate"))
    if len({key.by.name for _, key in (*where, *along)}) < len(where) + len(along):
        raise node.error("it searches one column twice", "Name each once; >= alone finds the next value up.")
    if len(along) > 2:
        raise node["interpolate"].error("it interpolates in one direction or two", "Put exact keys under `where`.")
    if sum(op != "=" for op, _ in where) > (0 if along else 1):
        remedy = "Write = for the others."
        raise node["where"].error("only one key may have >= or <=, and none beside `interpolate`", remedy)
    if along:
        with located(node["interpolate"]):
            kinds.number(result.kind, "this lookup")
    ordered = node.flag("ordered")
    if ordered and (where or len(along) != 1):
        raise node["ordered"].error("it goes only with one key, under `interpolate`", "Remove it.")
    # The key that is searched comes last; the others only narrow the table.
    where.sort(key=lambda pair: pair[0] != "=")
    op, searched = along[0] if along else where.pop()
    exact, across = tuple(key for _, key in where), along[1][1] if len(along) == 2 else None
    failure = reader.phrase(node.get("otherwise"))
    variable = reader.variable(node["lookup"].text, node, result.kind, result.unit, result.label)
    variable = replace(variable, source=variable.source or reader.scope.tables[table.as_defined].source)
    match: Literal["=", ">=", "<=", "interpolate"] = "interpolate" if along else op
    note = reader.phrase(node.get("note"))
    return Lookup(variable, table, result, searched.by, match, searched.at, note, failure, exact, across, ordered)


def read_best(node: Node, reader: Reader) -> Lookup:
    node.only(*BEST)
    if ("least" in node) == ("greatest" in node):
        raise node.error("it needs either `least` or `greatest`", "Write `least: options.cost`.")
    match: Literal["least", "greatest"] = "least" if "least" in node else "greatest"
    table, by = _whole_column(node[match], reader)
    with located(node[match]):
        kinds.number(by.kind, "best")
    ids = reader.scope.tables[table.as_defined].columns["id"]
    failure = reader.phrase(node.get("otherwise"))
    at = call("min" if match == "least" else "max", Ref(by.key.column))
    variable = reader.variable(node["best"].text, node, ids.kind)
    return Lookup(variable, table, ids, by, match, at, reader.phrase(node.get("note")), failure)
