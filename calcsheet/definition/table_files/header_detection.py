"""Where a table's header stands among its titles and notes, and what each column holds."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from ...errors import N_, NOWHERE, InputError, Location, Message, nearest, quoted
from ...expression.kinds import Kind
from ...expression.quantity import unit_typed
from ...expression.units import parse_unit, plain_characters
from ...files.cell_text import is_common_unit, is_number, one_of, split_header, squeezed
from ...files.document import Node
from ...files.table_cells import Cells, is_faulty, usable
from ...frozen import frozen
from ...patterns import compiled_on_use
from ..entries import read_number
from ..sheet import Input
from .headings import ID, REMARK, ColumnHeading, KnownHeadings

TITLE_ROWS = 50
DASHES = ("-", "—", "–")
_TOTALS = one_of("total, totals, sum, итого, всего, сумма, 合计, 总计, Σ")
_UNITS = one_of("unit, units, ед, ед. изм, единицы, единица измерения, размерность, 单位")
_SCALE = compiled_on_use(r"[*x]?\s*(10\^\(?[-+]?[0-9]+\)?)\s*\*?(.*)")
_VALUE_IN_TITLE = compiled_on_use(r"(\w+) ?[=＝] ?(?=([-+]?\d[^;]*?)(?:;|, |$))")
_UNIT_IN_TITLE = compiled_on_use(r"(?:^|\bin |\bв |[:：,(（\[]\s*)([^\s:：,(（\[\])）]+)[\])）.]*$")


@frozen
class TextGrid:
    """Rows of cells, and the place in the file of the cell at a row and column."""

    rows: Sequence[Sequence[str]]
    where: Callable[[int, int], Location]
    decimal: str
    set_aside: Sequence[tuple[str, Location]] = ()  # the titles and notes of a table that was turned

    @staticmethod
    def of(cells: Cells) -> "TextGrid":
        places = [Location(cells.file, line) for line, _ in cells.rows]
        return TextGrid([row for _, row in cells.rows], lambda row, _: places[row], cells.decimal)

    def text(self, row: int, column: int) -> str:
        return self.rows[row][column] if column < len(self.rows[row]) else ""

    def texts_in(self, rows: Iterable[int]) -> list[tuple[str, Location]]:
        """The filled cells of these rows, each with the place of its row."""
        return [(text, self.where(row, 0)) for row in rows for text in self.rows[row] if text]


@frozen
class HeadedTable:
    """A table with its header found: `columns` has the heading at each position, `body` the rows of values."""

    grid: TextGrid
    columns: dict[int, ColumnHeading]
    body: list[int]

    def id(self, row: int) -> str | None:
        """The row's id, or None if the table has no ids."""
        at = next((at for at, heading in self.columns.items() if heading.name == ID), None)
        return None if at is None else usable(self.grid.text(row, at), self.grid.where(row, at), ID)

    def values(self, row: int) -> dict[str, Node]:
        """The row's cells by name, with the heading's unit after each bare number."""
        grid = self.grid
        for at, text in enumerate(grid.rows[row]):
            if text and at not in self.columns:
                raise InputError(
                    Message(N_("{text} stands under no heading"), text=quoted(usable(text, grid.where(row, at)))),
                    N_("Head it or remove it. Between commas, a number with a decimal comma needs quotes."),
                    where=grid.where(row, at),
                )
        id = self.id(row) or ""
        if squeezed(id) in _TOTALS and row == self.body[-1]:
            raise InputError(
                Message(N_("{id} looks like a row of totals"), id=quoted(id)),
                N_("Remove or rename it."),
                where=grid.where(row, 0),
            )
        values = {}
        for at, heading in self.columns.items():
            if heading.name not in (ID, REMARK):
                where = grid.where(row, at)
                text = usable(grid.text(row, at), where, heading.name)
                if heading.unit and unit_typed(text) == "":
                    text = f"{text} {heading.unit}"
                values[heading.name] = Node(text, where, heading.name, grid.decimal)
        return values


def is_note(row: Sequence[str]) -> bool:
    """Whether it is a remark on a line of its own, such as `Source: the course book`."""
    first, *others = [text for text in row if text]
    prose = first.startswith(("# ", "* ", "//")) or bool(re.search(r"[:：] ?\D|(?:\w+ ){4}", first[:200]))
    return prose and not others and not is_number(first) and not is_faulty(first)


def header_row(grid: TextGrid, names: KnownHeadings) -> int | None:
    """The first row that names an input."""
    rows = grid.rows[: TITLE_ROWS + 1]
    for at, row in enumerate(rows):
        named = [names.input_in(text) for text in row if text]
        if not any(named):
            continue
        below = rows[at + 1] if at + 1 < len(rows) else ()
        same = any(name and name == names.input_in(b) for name, b in zip(map(names.input_in, row), below, strict=False))
        if same and not any(heading.unit for heading in map(names.heading, row) if heading):
            continue  # Labels above their symbols.
        if len(named) == 1 and sum(bool(names.heading(text)) for text in below) > 1:
            continue  # A title that happens to be a label.
        # A unit such as `m` may also be an input, and must not pass for the header when that is misspelt.
        units = all(is_common_unit(text) or text in DASHES for text in row if text)
        if at and units and sum(map(bool, rows[at - 1])) > 1 and all(grid.text(at - 1, c) for c in _filled(row)):
            return at - 1
        return at
    return None


def in_either_case(find: Callable[[KnownHeadings], HeadedTable], names: KnownHeadings) -> HeadedTable:
    """The table as spelt, or failing that with `D` for `d`. So an id `A` stays an id beside an input `a`."""
    try:
        return find(names.case_sensitive())
    except InputError:
        return find(names)


def lay_out(grid: TextGrid, names: KnownHeadings) -> HeadedTable:
    """Find the header and the body. A fault in the header raises; those in the rows show as each is read."""
    if (top := header_row(grid, names)) is None:
        start = grid.rows[:TITLE_ROWS]
        widths = [0 if any(map(is_number, row)) else len(_filled(row)) for row in start]
        top = widths.index(max(widths))
    header = grid.rows[top]
    columns = _columns(grid, top, names)
    body = [at for at in range(top + 1, len(grid.rows)) if grid.rows[at] != header]
    notes = {at for at in body if len(columns) > 1 and _is_comment_row(grid, at)}
    body = [at for at in body if at not in notes]
    if body and _is_units(grid, top, body[0], columns, names):
        columns = {at: _with_unit(grid, top, body[0], at, heading) for at, heading in columns.items()}
        del body[0]
    if _numbers_the_columns(grid, body, columns):
        del body[0]
    if (at := _unheaded_ids(grid, top, body, columns, names)) is not None:
        columns[at] = ColumnHeading(ID)
    _check_values_above(grid, top, columns)
    for text, where in (*grid.set_aside, *grid.texts_in([*range(top), *sorted(notes)])):
        _check_title_or_note(text, where, columns, names)
    _check_row_numbers(grid, top, body, columns)
    for at, heading in columns.items():
        try:
            columns[at] = ColumnHeading(heading.name, _suffix(heading, names))
        except InputError as error:
            raise error.at(grid.where(top, at), heading.name) from None
    return HeadedTable(grid, columns, body)


def _filled(row: Sequence[str]) -> list[int]:
    return [at for at, text in enumerate(row) if text]


def _columns(grid: TextGrid, top: int, names: KnownHeadings) -> dict[int, ColumnHeading]:
    columns: dict[int, ColumnHeading] = {}
    typed: dict[str, str] = {}
    for at in _filled(grid.rows[top]):
        where = grid.where(top, at)
        text = usable(grid.rows[top][at], where)
        if (heading := names.heading(text)) is None:
            if is_number(text):
                raise InputError(
                    Message(N_("{text} is no heading"), text=quoted(text)),
                    Message(N_("Start with a header. {names}"), names=nearest("", names.inputs)),
                    where=where,
                )
            name = split_header(text)[0] or text
            raise InputError(
                Message(N_("unknown column {name}"), name=quoted(name)), nearest(name, names.inputs), where=where
            )
        if heading.name in typed and heading.name != REMARK:
            raise InputError(
                Message(
                    N_("the column '{name}' is given twice, as {one} and {other}"),
                    name=heading.name,
                    one=quoted(typed[heading.name]),
                    other=quoted(text),
                ),
                N_("Keep one."),
                where=where,
            )
        columns[at] = heading
        typed[heading.name] = text
    if not any(heading.name in names.inputs for heading in columns.values()):
        raise InputError(N_("no column names an input"), nearest("", names.inputs), where=grid.where(top, 0))
    for name, text in typed.items():
        # Such as `Number`, where that is also an input's label.
        if ID not in typed and names.is_id(text) and squeezed(text) != squeezed(name):
            raise _ids_or_input(text, name, grid.where(top, 0))
    return columns


def _ids_or_input(heading: str, name: str, where: Location) -> InputError:
    cause = Message(N_("the column {text} may hold the ids or '{name}'"), text=quoted(heading), name=name)
    return InputError(cause, Message(N_("Head it id or {name}."), name=name), where=where)


def _is_comment_row(grid: TextGrid, row: int) -> bool:
    """Whether it is a comment, or a note set off by an empty line. Otherwise it may be a row with only its id."""
    first = next(text for text in grid.rows[row] if text)
    apart = grid.where(row, 0).line > grid.where(row - 1, 0).line + 1
    return (apart or first.startswith("# ")) and is_note(grid.rows[row])


def _takes_numbers(heading: ColumnHeading, names: KnownHeadings) -> bool:
    spec = names.inputs.get(heading.name)
    return spec.variable.kind.type != "text" if spec else heading.name in names.inputs


def _is_units(grid: TextGrid, top: int, row: int, columns: dict[int, ColumnHeading], names: KnownHeadings) -> bool:
    """Whether the row holds units, even misspelt ones: if missed, the rest would be read in the sheet's units."""
    texts = [
        _text_under_header(grid, top, row, at) for at, heading in columns.items() if _takes_numbers(heading, names)
    ]
    words = [text for text in texts if text and text not in (*DASHES, "1")]
    if any(is_common_unit(text) and unit_typed(text) is None for text in words):
        return sum(map(is_number, words)) < len(words) / 2 or not any(unit_typed(text) == "" for text in words)
    if any(is_faulty(text) or (unit_typed(text) is not None and not _is_scaled(text)) for text in words):
        return False
    id = next((_text_under_header(grid, top, row, at) for at, heading in columns.items() if heading.name == ID), None)
    if id is None:
        return any(unit_typed(text) is None for text in words)
    if id in ("", *DASHES):
        return bool(words) or (any(texts) and "1" not in texts)
    return squeezed(id) in _UNITS


def _is_scaled(text: str) -> bool:
    return text.startswith("1/") or bool(_SCALE.fullmatch(plain_characters(text)))


def _text_under_header(grid: TextGrid, top: int, row: int, at: int) -> str:
    """A cell under the header, out of its brackets; empty where the heading is merged down over it."""
    text = grid.text(row, at)
    name, unit = split_header(text)
    if text == grid.text(top, at):
        return ""
    return text if name else unit


def _with_unit(grid: TextGrid, top: int, row: int, at: int, heading: ColumnHeading) -> ColumnHeading:
    unit = _text_under_header(grid, top, row, at)
    if unit not in ("", *DASHES) and heading.unit and plain_characters(unit) != plain_characters(heading.unit):
        cause = Message(N_("it has two units, {one} and {other}"), one=quoted(heading.unit), other=quoted(unit))
        raise InputError(cause, N_("Keep one."), name=heading.name, where=grid.where(row, at))
    return replace(heading, unit=heading.unit or unit)


def _numbers_the_columns(grid: TextGrid, body: list[int], columns: dict[int, ColumnHeading]) -> bool:
    """Whether the body starts with the row 1, 2, 3 of a Russian table, followed by a real row number 1."""
    if len(body) < 2:
        return False
    heading = columns.get(_filled(grid.rows[body[0]])[0])
    if heading and heading.name != ID:  # Two rows may well start with the value 1.
        return False
    first, second = ([text for text in grid.rows[at] if text] for at in body[:2])
    return _counts_from_one(first) and second[0] == "1" and first != second


def _counts_from_one(texts: list[str]) -> bool:
    return len(texts) > 2 and all(text == str(number) for number, text in enumerate(texts, 1))


def _unheaded_ids(
    grid: TextGrid, top: int, body: list[int], columns: dict[int, ColumnHeading], names: KnownHeadings
) -> int | None:
    """The position of a first column of ids with no heading, unless it may be an input that lost its heading."""
    at = min(columns) - 1
    if at < 0 or not body or any(heading.name == ID for heading in columns.values()):
        return None
    ids = [grid.text(row, at) for row in body]
    counted = all(re.fullmatch("[0-9]{1,9}", id) for id in ids) and all(int(b) == int(a) + 1 for a, b in pairwise(ids))
    choices = {word.casefold() for spec in names.inputs.values() if spec for word in spec.domain.choices}
    words = all(id and not is_number(id) and id.casefold() not in choices for id in ids)
    headed_above = top and names.is_id(grid.text(top - 1, at))
    return at if words or headed_above or (counted and (len(ids) > 1 or ids[0] in "01")) else None


def _check_values_above(grid: TextGrid, top: int, columns: dict[int, ColumnHeading]) -> None:
    """What stands above the header is left out, so it must not be a row of values."""
    for row in range(top):
        texts = [text for text in grid.rows[row] if text]
        if len(texts) >= max(3, len(columns)) and all(map(is_number, texts[1:])) and not _counts_from_one(texts):
            raise InputError(N_("there are values above the header"), N_("Keep one table."), where=grid.where(row, 0))


def _check_title_or_note(text: str, where: Location, columns: dict[int, ColumnHeading], names: KnownHeadings) -> None:
    """It is left out, so it must not give a value or a unit that the columns lack."""
    for typed, value in _VALUE_IN_TITLE.findall(" ".join(text[:200].split())):
        name = names.input_in(typed)
        has_column = any(heading.name == name for heading in columns.values())
        if name and not has_column and not _is_default(value, names.inputs.get(name)):
            raise InputError("its value stands in a title or a note", "Give it a column.", name=name, where=where)
    if found := _UNIT_IN_TITLE.search(text[-60:]):
        for heading in columns.values():
            if not heading.unit and _would_change(found[1], names.inputs.get(heading.name)):
                raise InputError(
                    f"the unit {quoted(found[1])} stands outside the header",
                    f"Give each column its own, like {heading.name} [{found[1]}].",
                    where=where,
                )


def _is_default(text: str, spec: Input | None) -> bool:
    """Whether a value is the one that the input has anyway, as in `# g = 9.81`."""
    if spec is None or spec.default is None or not isinstance(default := spec.default.si, float):
        return False
    try:
        return math.isclose(read_number(Node(text, NOWHERE), spec.variable.unit).si, default)
    except InputError:
        return False


def _check_row_numbers(grid: TextGrid, top: int, body: list[int], columns: dict[int, ColumnHeading]) -> None:
    """`N` is often typed for `№`, so over a first column of whole numbers it is not taken for the input `n`."""
    first = min(columns)
    text, name = grid.text(top, first), columns[first].name
    has_ids = any(heading.name == ID for heading in columns.values())
    if {text, name} == {"N", "n"} and not has_ids and all(grid.text(row, first).isdigit() for row in body):
        raise _ids_or_input(text, name, grid.where(top, first))


def _would_change(text: str, spec: Input | None) -> bool:
    if spec is None or not spec.variable.unit.text or not is_common_unit(text):
        return False
    try:
        unit = parse_unit(text)
    except InputError:
        return False
    own = spec.variable.unit
    return unit.dimension == own.dimension and unit != own


def _suffix(heading: ColumnHeading, names: KnownHeadings) -> str:
    """What to write after a bare number under this heading."""
    if not heading.unit or not _takes_numbers(heading, names):
        return ""
    scaled = _SCALE.fullmatch(plain_characters(heading.unit))
    unit = parse_unit(scaled[2] if scaled else heading.unit)
    spec = names.inputs[heading.name]
    if spec and not spec.units_by:
        own = spec.variable.unit
        # A dash over an angle may mean "no unit given", and would make radians of degrees.
        if unit.dimension != own.dimension or (own.text == "deg" and not unit.text):
            raise InputError(
                Message(
                    N_("its unit {unit} is for {given}, but this is {wanted}"),
                    unit=quoted(heading.unit),
                    given=Kind.of(unit),
                    wanted=Kind.of(own),
                ),
                Message(N_("Give it in {unit} or a like unit."), unit=own.text)
                if own.text
                else N_("Leave out the unit."),
            )
    factor = f"×{scaled[1]} " if scaled else ""
    return factor + (unit.text or "[-]")
