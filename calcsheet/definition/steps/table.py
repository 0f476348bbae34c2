"""The `table` step, and reading formulas as those of a table's row."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from ... import limits
from ...errors import Message, nearest, quoted, sentences
from ...expression import kinds
from ...expression.infer import single
from ...expression.kinds import Kind
from ...expression.tree import ONE, Binary, Expr, Number, Ref, call
from ...files.document import Node
from ...names import CellName
from ...phrase import N_
from ..formulas.later_columns import awaiting_columns
from ..keys.steps import TABLE, VARY, WORKED
from ..keys.values import DESCRIPTION
from ..reader import Reader, located
from ..scope import this_row, valid_name
from ..sheet import Let, Tabulate, Variable, WrittenRow
from .let import variables_of


def outside_rows(node: Node, reader: Reader, what: str) -> None:
    """Refuse a step that stands inside a table."""
    if reader.scope.table:
        raise node.error(f"{what} cannot stand inside a table", "Move it after that step.")


@contextmanager
def in_rows(table: CellName, reader: Reader) -> Iterator[None]:
    """Read formulas as those of one row of the table."""
    scope = reader.scope
    in_part = reader.part.in_rows(table, scope) if reader.part else nullcontext()
    with in_part, awaiting_columns(table, reader), scope.within([*scope.rows, table]):
        yield


def table_named(node: Node, reader: Reader) -> CellName:
    """The key of the existing table that the node means."""
    if table := reader.table(node.text):
        return table
    known = [CellName.of(key).local for key in reader.scope.tables]
    remedy = sentences(nearest(node.text, known), N_("A new one needs `rows`."))
    raise node.error(Message(N_("there is no table {name}"), name=quoted(node.text)), remedy)


def read_tabulate(node: Node, reader: Reader) -> Tabulate:
    node.only(*TABLE)
    if len(reader.scope.rows) == limits.TABLE_DEPTH:
        raise node.error(f"tables are nested more than {limits.TABLE_DEPTH} deep", "Work them in turn.")
    if "columns" in node and not ("rows" in node and isinstance(node["rows"].value, list)):
        raise node["columns"].error("`columns` goes with a list of `rows`", "Add other columns as `let` under `steps`.")
    label = node.get("label").text
    source = reader.source(node)
    name = _new_table(node, reader) if "rows" in node else table_named(node["table"], reader)
    base = None
    if reader.scope.table and name.place != this_row(reader.scope.table):
        with located(node):
            base, name = name, reader.scope.add_copy(name)
        reader.introduce(node["table"].text, name)
    shape = reader.scope.tables[name]
    inherited = frozenset(shape.columns)
    with in_rows(name, reader):
        rows = _rows(node, reader) if "rows" in node else None
        steps = (*([_varied(node["vary"], name, reader)] if "vary" in node else []), *reader.steps(node.get("steps")))
        fresh = [*(let.variable for let in (rows[0].steps if rows else ())), *variables_of(steps)]
        if isinstance(node.get("show").value, str):
            show = () if node.option("show", TABLE["show"].options) == "none" else tuple(fresh)
        else:
            show = tuple(_column(item, reader) for item in node["show"].items)
        totals = tuple(_column(item, reader) for item in node.get("totals").items)
        worked = _worked(node.get("worked"), reader)
    if stray := [column.name for column in totals if column not in show or column.kind.type != "number"]:
        raise node["totals"].error(f"'{stray[0]}' is not a column of numbers on show", "Add it to `show`.")
    if stray := [column.name for column in totals if column.kind.meaning.readings]:
        raise node["totals"].error(f"'{stray[0]}' is a thermometer reading, which has no total", "Leave it out.")
    return Tabulate(
        name, label or shape.label, node.get("key").text or shape.key, rows, steps, show,
        tuple(column.key for column in totals), worked,
        node.count("every", 1, limits.TABLE_ROWS, default=1), reader.phrase(node.get("note")), source, node.where,
        base, inherited,
    )  # fmt: skip


def _new_table(node: Node, reader: Reader) -> CellName:
    with located(node):
        typed = valid_name(node["table"].text)
        name = reader.renamed(typed)
        key = N_("Name") if isinstance(node["rows"].value, list) else "" if "vary" in node else N_("No.")
        table = reader.scope.add_table(name, node.get("label").text or name, node.get("key").text or key)
    reader.introduce(typed, table)
    return table


def _worked(node: Node, reader: Reader) -> str | Variable:
    if not isinstance(node.value, dict):
        return node.text or "first"
    column = _column(node.only(*WORKED)["greatest"], reader)
    if column.kind.type != "number":
        raise node.error(f"'{column.name}' is not a column of numbers", "Name one that is.")
    return column


def _column(node: Node, reader: Reader) -> Variable:
    key = reader.key(node)
    if not key.is_of_this_row or key.table != reader.scope.table:
        raise node.error(f"{quoted(node.text)} is not a column of this table")
    return reader.scope.variable(key)


def _rows(node: Node, reader: Reader) -> tuple[WrittenRow, ...]:
    if isinstance(node["rows"].value, str):
        return tuple(WrittenRow(str(row + 1)) for row in range(node.count("rows", 1, limits.TABLE_ROWS)))
    rows = node["rows"].items
    columns = node.get("columns").entries
    if not 1 <= len(rows) <= limits.TABLE_ROWS:
        raise node["rows"].error(f"give from 1 to {limits.TABLE_ROWS} rows")
    ids = [row.only("id", "label", *columns).get("id").text or str(at) for at, row in enumerate(rows, 1)]
    if len({id.casefold() for id in ids}) < len(ids):
        raise node["rows"].error("two rows have the same id", "Give each its own.")
    # A row's formulas read the names outside the table, so a column may share a name with one of them.
    formulas = {}
    with reader.scope.within(reader.scope.rows[:-1]):
        for name, entry in columns.items():
            unit = reader.declared_unit(name, entry.only(*DESCRIPTION))
            fits = None if unit is None else Kind.of(unit)
            formulas[name] = [reader.formula(row[name], fits) for row in rows]
    lets = []
    for name, column in formulas.items():
        with located(columns[name], name):
            kind = reader.shared([single(kind) for _, kind in column], "have in one column", node)
        variable = reader.variable(name, columns[name], kind)
        lets.append([Let(variable, expr, reader.phrase(columns[name].get("note"))) for expr, _ in column])
    return tuple(
        WrittenRow(ids[at], row.get("label").text, tuple(column[at] for column in lets)) for at, row in enumerate(rows)
    )


def _varied(node: Node, table: str, reader: Reader) -> Let:
    """A column that runs from one value to another, in equal steps or equal ratios."""
    node.only(*VARY)
    with located(node):
        unit = reader.declared_unit(node["name"].text, node)
        fits = None if unit is None else Kind.of(unit)
        (start, first), (end, last) = (reader.formula(node[key], fits) for key in ("from", "to"))
        kind = kinds.number(reader.shared((single(first), single(last)), "run between", node), "vary")
    row = this_row(table).cell("row")
    rows_above = Binary("-", Ref(row), ONE)
    share = Binary("/", rows_above, Binary("-", call("count", Ref(row.column)), ONE))
    expr: Expr
    if node.option("spacing", VARY["spacing"].options) == "log":
        expr = Binary("*", start, Binary("^", Binary("/", end, start), share))
    elif isinstance(start, Number) and start.si == 0:
        expr = Binary("*", end, share)
    else:
        expr = Binary("+", start, Binary("*", Binary("-", end, start), share))
    return Let(reader.variable(node["name"].text, node, kind), expr, reader.phrase(node.get("note")))
