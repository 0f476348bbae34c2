"""The `inputs` and `data` sections of a sheet."""

from collections.abc import Mapping
from dataclasses import replace

from .. import limits
from ..caution import Caution
from ..errors import InputError
from ..expression.dimension import TEMPERATURE
from ..expression.kinds import Kind
from ..expression.meaning import temperature
from ..expression.meaning.model import UNKNOWN, Meaning
from ..expression.quantity import parse_quantity, unit_typed
from ..expression.tree import Number
from ..expression.units import PLAIN, Unit, plain_characters
from ..files.document import Node
from ..phrase import N_
from .cases.us_defaults import read_us_default
from .choices import are_quantities, link_input, link_table, words_in
from .domain import Domain
from .entries import read_entry, read_number, read_records
from .keys.values import COLUMN, GIVEN_TABLE, INPUT
from .reader import Reader, located
from .scope import Scope, valid_name
from .sheet import SPARE_ROWS, Input, Record, TableInput
from .table_files.rows import as_rows

_BOUNDS = {"min": ">=", "above": ">", "max": "<=", "below": "<"}
_MOST_QUANTITIES = 100


def read_given(document: Node, reader: Reader) -> tuple[dict[str, Input | TableInput], dict[str, TableInput]]:
    """A sheet's inputs, and its data tables."""
    words = frozenset(words_in(document))
    inputs = read_inputs(document.get("inputs"), reader, words)
    data = [read_table(name, node, reader, {}, words, data=True) for name, node in document.get("data").entries.items()]
    tables = {table.name: table for table in (*inputs.values(), *data) if isinstance(table, TableInput)}
    for name, spec in inputs.items():
        if isinstance(spec, TableInput):
            inputs[name] = link_table(spec, tables, reader.scope)
        else:
            inputs[name] = link_input(spec, tables, reader.scope)
    return inputs, {table.name: link_table(table, tables, reader.scope) for table in data}


def read_inputs(section: Node, reader: Reader, words: frozenset[str] = frozenset()) -> dict[str, Input | TableInput]:
    inputs: dict[str, Input | TableInput] = {}
    for name, node in section.entries.items():
        if isinstance(node.value, dict) and "columns" in node:
            choices = {n: i.default.value for n, i in inputs.items() if isinstance(i, Input) and i.default}
            table = read_table(name, node, reader, choices, words)
            inputs[table.name] = table
        else:
            spec = _input(name, node, reader, words)
            if isinstance(node.value, dict) and "us_value" in node:
                spec = replace(spec, us_default=read_us_default(spec, node["us_value"], {}))
            inputs[spec.variable.name] = spec
    return inputs


def read_table(
    name: str,
    node: Node,
    reader: Reader,
    choices: Mapping[str, object],
    words: frozenset[str] = frozenset(),
    data: bool = False,
) -> TableInput:
    """A table of inputs or of data, with its default rows. Its columns enter the reader's scope."""
    node.only(*GIVEN_TABLE)
    label = node.get("label").text or name
    key = node.get("key").text or N_("Name")
    source = reader.source(node)
    with located(node, name):
        name = valid_name(name)
        reader.scope.add_table(name, label, key, source)
    with reader.scope.within([name]):
        specs = [_input(column, entry, reader, words) for column, entry in node["columns"].entries.items()]
        for spec in specs:
            if spec.units_by:
                if spec.units_by[0] not in choices:
                    raise node.error(f"'{spec.units_by[0]}' is not a choice above this table", "Define it first.")
                # Its dimension is not known until the choice is made, so no formula may use it.
                reader.scope.forget(spec.variable)
        note = reader.phrase(node.get("note"))
    least = node.count("least_rows", 0, limits.TABLE_ROWS, default=1)
    columns: dict[str, Input] = {spec.variable.name: spec for spec in specs}
    if data and "spare" in node:
        raise node["spare"].error("only a table of inputs has spare rows", "Move it under `inputs`.")
    spare = node.count("spare", 0, limits.SPARE_ROWS, default=SPARE_ROWS)
    table = TableInput(name, label, key, columns, (), least, data, note, source, node.where, spare)
    if "file" in node:
        with located(node["file"], name):
            rows = as_rows(reader.sources.table(node["file"].text), columns, name, key, taken=())
    else:
        rows = node.get("rows")
    records = read_records(table, rows, choices) if data or rows.items else ()
    _learn_from_rows(reader.scope, name, records)
    reader.scope.records += records
    table = replace(table, default=records)
    if "us_rows" not in node:
        return table
    if data:
        raise node["us_rows"].error("only a table of inputs has defaults", "Move it under `inputs`.")
    return replace(table, us_default=read_us_default(table, node["us_rows"], choices))


def _learn_from_rows(scope: Scope, table: str, records: tuple[Record, ...]) -> None:
    """A column's largest value says as much of its meaning as a single input's default does."""
    for name, column in list(scope.tables[table].columns.items()):
        sizes = [size for row in records if name in row.entries and isinstance(size := row.entries[name].si, float)]
        if sizes and column.kind.meaning == UNKNOWN:
            meaning = _of_default(name, column.unit, max(sizes, key=abs))
            scope.put(replace(column, kind=replace(column.kind, meaning=meaning)))


def _of_default(name: str, unit: Unit, default: float | None) -> Meaning:
    if unit.dimension == TEMPERATURE:
        return temperature.of_input(name, default)
    # A default of up to 1 may be a share or an angle in radians, and another case may give any number.
    return Meaning(bare=default, is_default=True) if not unit.text and default and abs(default) > 1 else UNKNOWN


def _with_meaning(name: str, node: Node, kind: Kind, unit: Unit, reader: Reader) -> Kind:
    """An input's kind, with what its name and its default add to what its unit says."""
    if kind.type != "number":
        return kind
    if unit.offset and temperature.names_a_difference(name) and "temperature" not in node:
        text = N_(
            "Its name is that of a difference, but a value in {unit} is a thermometer reading. "
            "Give a difference in K or delta_{unit}."
        )
        reader.warn(Caution.of(text, unit=unit.text), node)
    if kind.meaning != UNKNOWN:
        return kind
    with located(node, name):
        default = read_number(node["value"], unit).si if unit_typed(node.get("value").text) is not None else None
    return replace(kind, meaning=_of_default(name, unit, default))


def _input(name: str, node: Node, reader: Reader, words: frozenset[str]) -> Input:
    if isinstance(node.value, str):
        node = Node({"value": node}, node.where, name)
    node.only(*(COLUMN if reader.scope.table else INPUT))
    listed = node.get("choices")
    table = plain_characters(listed.value) if isinstance(listed.value, str) else ""
    choices = () if table else tuple(item.text for item in listed.items)
    quantities: tuple[Number, ...] = ()
    with located(node, name):
        if choices and are_quantities(node, words):
            unit = reader.unit(node["unit"]) if "unit" in node else parse_quantity(choices[0]).unit or PLAIN
            kind = Kind.of(unit)
            choices, quantities = (), _quantities(listed, unit)
        elif table or choices or node.flag("text"):
            if len({choice.casefold() for choice in choices if choice}) < len(choices):
                raise InputError("a choice is empty or listed twice", "List each once.")
            unit = PLAIN
            kind = Kind("text", words=choices or None)
        else:
            unit = _unit(node, reader)
            kind = Kind.of(unit)
        bounds = tuple((op, read_number(node[key], unit)) for key, op in _BOUNDS.items() if key in node)
        if "unit" in node and kind.type == "number" and not reader.scope.table and unit_typed(node.get("value").text):
            # The default is shown as it was typed, so a bare number in its place is in that unit too.
            unit = read_number(node["value"], unit).unit
            node = replace(node, value={key: entry for key, entry in node.entries.items() if key != "unit"})
    domain = Domain(bounds, choices, node.flag("whole"), node.flag("optional"), node.flag("fixed"), table, quantities)
    spec = Input(reader.variable(name, node, _with_meaning(name, node, kind, unit, reader), unit), domain)
    if "unit_by" in node:
        by = node["unit_by"].entries
        if len(by) != 1:
            raise node["unit_by"].error("name one choice", "Write unit_by: {law: {roughness: mm}}.")
        [(choice, units)] = by.items()
        spec = replace(spec, units_by=(choice, {word: reader.unit(u) for word, u in units.entries.items()}))
    if node.get("value").text or domain.optional:
        return replace(spec, default=read_entry(spec, node.get("value"), name))
    return spec


def _quantities(listed: Node, unit: Unit) -> tuple[Number, ...]:
    if len(listed.items) > _MOST_QUANTITIES:
        raise InputError(f"it has more than {_MOST_QUANTITIES} choices", "Put them in a table, and name that.")
    quantities = tuple(read_number(item, unit) for item in listed.items)
    if len({f"{quantity.si:.12g}" for quantity in quantities}) < len(quantities):
        raise InputError("a choice is listed twice", "List each once.")
    return quantities


def _unit(node: Node, reader: Reader) -> Unit:
    if "unit" in node:
        return reader.unit(node["unit"])
    text = node.get("value").text
    if not text:
        return PLAIN
    return parse_quantity(text).unit or PLAIN
