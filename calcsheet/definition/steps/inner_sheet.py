"""The `sheet` step: a whole sheet, from the catalogue or a file, worked with inputs that this one gives it."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from ... import limits
from ...errors import N_, InputError, Message, nearest, quoted
from ...expression.dimension import TEMPERATURE
from ...expression.kinds import Kind
from ...expression.quantity import unit_typed
from ...expression.tree import Expr
from ...files.document import Node
from ...names import CellName
from ..cases.case import Case
from ..formulas.ambiguities import is_quantity
from ..keys.steps import INNER_SHEET
from ..reader import Reader, located
from ..scope import valid_name
from ..sheet import Entry, Input, Record, Sheet, SheetStep, TableInput
from ..table_files.rows import as_rows


def read_inner_sheet(node: Node, reader: Reader) -> SheetStep:
    node.only(*INNER_SHEET)
    with located(node["as"]):
        typed = valid_name(node["as"].text)
    with located(node["sheet"], "sheet"):
        sheet, inner = reader.inner_sheet(node["sheet"].text)
    _check_limits(node, reader, inner)
    formulas: dict[str, Expr] = {}
    tables: dict[str, tuple[CellName, frozenset[str]]] = {}
    constants: dict[str, Node] = {}
    for name, entry in node.get("with").entries.items():
        spec = sheet.inputs.get(name)
        with located(entry, name):
            if spec is None:
                raise InputError(
                    Message(N_("'{sheet}' has no input {name}"), sheet=sheet.id, name=quoted(name)),
                    nearest(name, sheet.inputs),
                )
            if isinstance(spec, Input) and not _is_constant(spec, entry, reader):
                formulas[name] = _formula(spec, entry, sheet, reader)
            elif isinstance(spec, Input) or not isinstance(entry.value, str) or not entry.text:
                constants[name] = entry
            elif table := reader.table(entry.text):
                tables[name] = table, _columns(spec, table, entry, reader)
            elif Path(entry.text).suffix:
                constants[name] = as_rows(reader.sources.table(entry.text), spec.columns, name, spec.key)
            else:
                raise InputError(f"there is no table {quoted(entry.text)}", "Name a table or a file, or list its rows.")
    given = _constants(Case(sheet, typed, constants), {*formulas, *tables}, node)
    with located(node["as"]):
        key = reader.scope.add_sheet(reader.renamed(typed), inner.scope)
    reader.introduce(typed, key)
    reader.bibliography.add_cited(sheet.references)
    reader.currencies |= {*sheet.currencies, *_currencies(given)}
    in_full = node.option("show", INNER_SHEET["show"].options, "all") == "all"
    label, note = node.get("label").text or sheet.title, reader.phrase(node.get("note"))
    return SheetStep(key, label, sheet, sheet.steps, formulas, tables, given, in_full, note, node.where)


def _check_limits(node: Node, reader: Reader, inner: Reader) -> None:
    reader.steps_read += inner.steps_read
    reader.deepest_solve = max(reader.deepest_solve, reader.solves + inner.deepest_solve)
    if reader.deepest_solve > limits.SOLVE_DEPTH:
        cause = f"with those of this sheet, solves are nested more than {limits.SOLVE_DEPTH} deep"
        raise node.error(cause, "Solve them in turn.")


def _is_constant(spec: Input, entry: Node, reader: Reader) -> bool:
    """Whether it is a value as a case file would give it, and no formula."""
    text = entry.text
    if spec.variable.kind.type == "text":
        is_formula = reader.is_symbol(text.split(".")[0]) or any(mark in text for mark in "('\"")
        return text in spec.domain.choices or not is_formula
    words = (unit_typed(text) or "").replace("*", " ").replace("/", " ").split()
    return not text or (is_quantity(text, reader.is_symbol) and not any(map(reader.is_symbol, words)))


def _formula(spec: Input, entry: Node, sheet: Sheet, reader: Reader) -> Expr:
    tables = (each for each in sheet.inputs.values() if isinstance(each, TableInput))
    choose_units = {column.units_by[0] for table in tables for column in table.columns.values() if column.units_by}
    if spec.domain.fixed or spec.variable.name in choose_units:
        raise InputError("this input shapes the calculation, so it cannot be a formula", "Give it a value.")
    kind = spec.variable.kind
    # The unit says all that the formula must fit, except that K may be a reading or a difference.
    if kind.dimension != TEMPERATURE:
        kind = Kind.of(spec.variable.unit) if kind.type == "number" else Kind(kind.type)
    return reader.formula(entry, kind)[0]


def _columns(spec: TableInput, table: CellName, entry: Node, reader: Reader) -> frozenset[str]:
    """The columns of the inner sheet's table that the outer one has, under the same names."""
    own = reader.scope.tables[table].columns
    for name, column in spec.columns.items():
        if column.units_by or column.domain.fixed:
            raise InputError(f"its column '{name}' shapes the calculation", "List its rows here, or name a file.")
        if name in own:
            with located(entry, f"{table.local}.{name}"):
                reader.shared((own[name].kind, column.variable.kind), "pass on", entry)
        elif column.default is None:
            raise InputError(f"the table '{table.local}' has no column '{name}'", "Add it with a `table` step.")
    return frozenset(own.keys() & spec.columns.keys())


def _constants(case: Case, others: set[str], node: Node) -> Mapping[str, Entry | tuple[Record, ...]]:
    for name, spec in case.sheet.inputs.items():
        if isinstance(spec, Input) and spec.default is None and name not in {*others, *case.typed}:
            raise node.error(f"'{case.sheet.id}' needs its input '{name}'", "Give it under `with`.")
    return case.given(without=others)


def _currencies(given: Mapping[str, Entry | tuple[Record, ...]]) -> Iterator[str]:
    for value in given.values():
        entries = [value] if isinstance(value, Entry) else [e for record in value for e in record.entries.values()]
        yield from (entry.unit.currency for entry in entries if entry.unit.currency and entry.value)
