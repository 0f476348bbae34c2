"""A person's own values for some steps, from YAML, CSV or a spreadsheet."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ...calculation.model import Calculation
from ...definition.entries import read_number
from ...definition.reader import located
from ...definition.sheet import Input, Variable
from ...definition.table_files.header_detection import DASHES, is_note
from ...definition.table_files.headings import KnownHeadings
from ...definition.table_files.rows import as_rows, read_cells
from ...errors import InputError, Location, nearest, quoted
from ...expression.kinds import Kind
from ...expression.quantity import unit_typed
from ...files.cell_text import is_common_unit, one_of, split_header, squeezed
from ...files.document import Node, from_python, parse_document
from ...files.table_cells import Cells, usable
from ...files.text import read_text
from ...frozen import frozen

_VALUES = one_of("value, values, answer, answers, result, значение, ответ, результат, 值, 数值, 答案, 结果")
_UNITS = one_of("unit, units, ед, ед. изм, единица, единицы, единица измерения, размерность, 单位")
_TRUTHS = dict.fromkeys(("yes", "true", "да", "是"), True) | dict.fromkeys(("no", "false", "нет", "否"), False)


@frozen
class Answer:
    """One of a person's values, as typed and as read."""

    typed: str
    value: float | str | bool  # in SI


def read_answers(given: Path | Mapping[str, Any], calculation: Calculation) -> dict[str, Answer]:
    """The person's answers, by the name of the step. One that was left blank is not an answer."""
    specs = {
        name: Input(
            Variable(c.name, Kind.of(c.unit) if c.type == "number" else Kind(c.type), c.unit, c.symbol, c.label)
        )
        for name, c in calculation.cells.items()
        if c.role != "working" and c.name.is_named
    }
    taken = {text for spec in specs.values() for text in (spec.variable.name.local, spec.variable.symbol)}
    names = KnownHeadings(specs, taken=taken)
    where = Location(str(given) if isinstance(given, Path) else "")
    if not isinstance(given, Path):
        nodes = _flattened(from_python(given, where))
    elif given.suffix.lower() in (".csv", ".tsv", ".xlsx"):
        nodes = _from_table(read_cells(given, specs), names, taken)
    else:
        nodes = _flattened(parse_document(read_text(given), str(given)))
    answers: dict[str, Answer] = {}
    for key, node in nodes:
        heading = names.heading(key)
        if heading is None or heading.name not in specs:
            cause = f"'{calculation.sheet}' has no step {quoted(key)}"
            raise InputError(cause, nearest(split_header(key)[0], specs), where=node.where)
        if heading.name in answers:
            raise InputError("it is given twice", "Keep one.", name=heading.name, where=node.where)
        if node.text not in ("", *DASHES):
            with located(node, heading.name):
                answers[heading.name] = _answer(_with_unit(node, heading.unit), specs[heading.name].variable)
    if not answers:
        raise InputError("there are no answers to mark", "Give each as `name: value unit`.", where=where)
    return answers


def _answer(node: Node, variable: Variable) -> Answer:
    if variable.kind.type == "number":
        number = read_number(node, variable.unit)
        return Answer(
            f"{node.text} {variable.unit.text}".strip() if unit_typed(node.text) == "" else node.text, number.si
        )
    if variable.kind.type == "text":
        return Answer(node.text, node.text)
    if node.text.casefold() not in _TRUTHS:
        raise InputError(f"{quoted(node.text)} is neither yes nor no", "Give one of those.")
    return Answer(node.text, _TRUTHS[node.text.casefold()])


def _with_unit(node: Node, unit: str) -> Node:
    if unit in ("", "1", *DASHES):
        return node
    own = unit_typed(node.text)
    if own is None or own == unit:
        return node
    if own:
        raise node.error(f"it has two units, {quoted(own)} and {quoted(unit)}", "Keep one.")
    if unit_typed(unit) is not None and not unit.startswith("1/"):
        raise node.error(f"{quoted(unit)} is no unit", "Between commas, a number with a decimal comma needs quotes.")
    return Node(f"{node.text} {unit}", node.where, node.key, node.decimal)


def _flattened(document: Node, above: str = "") -> Iterator[tuple[str, Node]]:
    """Nested entries under dotted names: `pipes: {AB: {Q: 62 L/s}}` is `pipes.AB.Q`."""
    for key, node in document.entries.items():
        yield from _flattened(node, f"{above}{key}.") if isinstance(node.value, dict) else [(above + key, node)]


def _from_table(cells: Cells, names: KnownHeadings, taken: set[str]) -> Iterator[tuple[str, Node]]:
    """The answers in a table: a name and its value in each row, or a row of names over one row of values."""
    rows = [row for _, row in cells.rows]
    width = min(max(map(len, rows), default=1), 4)
    # `m` may be both a unit and a name, so of equal columns the first is taken.
    down = [sum(bool(names.input_in(row[at])) for row in rows if at < len(row)) for at in range(width)]
    across = max((sum(bool(names.input_in(text)) for text in row) for row in rows if not _has_number(row)), default=0)
    if across < max(down) or (across == max(down) == 1 and any(_is_pair(row, names) for row in rows)):
        yield from _from_rows(cells, down.index(max(down)), names)
        return
    people = as_rows(cells, names.inputs, taken=taken).items
    if len(people) > 1:
        raise InputError("there is a second row of answers", "Mark one solution at a time.", where=people[1].where)
    yield from ((key, node) for person in people for key, node in person.entries.items() if key != "id")


def _has_number(row: tuple[str, ...]) -> bool:
    return any(unit_typed(text) is not None for text in row)


def _is_pair(row: tuple[str, ...], names: KnownHeadings) -> bool:
    return any(names.input_in(text) and any(row[at + 1 :]) for at, text in enumerate(row))


def _from_rows(cells: Cells, column: int, names: KnownHeadings) -> Iterator[tuple[str, Node]]:
    """The answers listed one to a row. Without a header, the value follows the name and the unit the value."""
    value_at = column + 1
    unit_at = column + 2
    started = False
    header = None
    for line, filled in cells.rows:
        row = (*filled, *[""] * (max(value_at, unit_at) + 1))
        where = Location(cells.file, line)
        words = [squeezed(split_header(text)[0]) for text in row]
        if not started and not names.input_in(row[column]) and not _has_number(row[column:]):
            if _VALUES.intersection(words):
                header = filled
                value_at = next(at for at, word in enumerate(words) if word in _VALUES)
                unit_at = next((at for at, word in enumerate(words) if word in _UNITS), len(filled))
                unit = split_header(row[value_at])[1]
                if is_common_unit(unit):
                    raise InputError(f"the unit {quoted(unit)} heads all the values", "Give each its own.", where=where)
            continue
        if filled == header or (is_note(filled) and not names.input_in(row[column])):
            continue
        started = True
        if header and any(filled[len(header) :]):
            remedy = "Between commas, a number with a decimal comma needs quotes."
            raise InputError("the row has more cells than the header", remedy, where=where)
        name, value, unit = (usable(row[at], where) for at in (column, value_at, unit_at))
        yield name, _with_unit(Node(value, where, name, cells.decimal), unit)
