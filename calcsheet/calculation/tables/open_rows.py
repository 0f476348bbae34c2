"""A table input whose rows come and go in the workbook: the cells that say which are in use, and what they are called.

A row is in use while it has any value. Rows never move up, so each keeps its cells. `Rows.ids` has the ids as built,
and for a spare row the one that it takes if none is typed.
"""

from collections.abc import Iterator, Sequence
from itertools import count, islice
from typing import TYPE_CHECKING

from ...definition.domain import Domain
from ...definition.sheet import TableInput
from ...expression.tree import ONE, ZERO, Binary, Compare, Expr, Number, Range, Ref, Text, call, choose
from ...names import CellName
from ...phrase import N_, Phrase
from ..cells import Cell, has_value
from ..outline import Column, Grid, OpenRow, Row
from .rows import TABLES_TAB, Rows

if TYPE_CHECKING:
    from ..builder import Builder

_ID_ALONE = N_("the row {id} of “{table}” has no values")
_REPEATED = N_("two rows of “{table}” have the id {id}")
_TOO_FEW = N_("“{table}” has too few rows; it needs {least}")
_NAMED = N_("a formula names the row {id} of “{table}”, so it cannot be renamed or cleared")


class FixedRowsError(Exception):
    """A step is shaped by this table's rows, so the workbook cannot follow one that is added or cleared."""

    def __init__(self, rows: Rows) -> None:
        self.table = rows.owner("id").name
        super().__init__(self.table)


def keep_fixed(rows: Rows) -> None:
    if rows.open:
        raise FixedRowsError(rows)


def open_rows(table: CellName, ids: Sequence[str], spare: int) -> tuple[OpenRow, ...]:
    """The built rows, then the spare ones. These are numbered on, passing over numbers that are taken."""
    taken = set(ids)
    free = (str(number) for number in count(len(ids) + 1) if str(number) not in taken)
    built = (OpenRow(table.in_row(id), str(at), spare=False) for at, id in enumerate(ids, 1))
    return (*built, *(OpenRow(table.in_row(id), id, spare=True) for id in islice(free, spare)))


def title_of(rows: Rows, builder: "Builder", showing: tuple[str, ...] = ()) -> CellName:
    """A cell that holds a table's title, so that prose can quote it in any language.

    A table that has gained columns is printed again under another title. That is the one `showing` those cells.
    """
    name, title = rows.owner("id").name.with_part("title"), rows.title
    for at, view in reversed(list(enumerate(rows.shown, 1))):
        if view.title not in ("", title) and view.rows and not set(showing).isdisjoint(view.rows[0].cells):
            name, title = rows.name.with_part(f"title{at}"), view.title
            break
    if name not in builder.cells:
        builder.add(Cell(name, "working", constant=title, type="text", label=N_("Table"), words=(title,)))
    return name


def start_open_table(rows: Rows, table: TableInput, builder: "Builder") -> None:
    """Add the cells of its ids and row numbers, and the requirements on them."""
    builder.tables[rows.name] = rows
    rows.columns |= {"id": Column("", rows.key), "row": Column("k", N_("Row number"))}
    lines = []
    for at, row in enumerate(rows.open):
        cells = [*_identity(rows, at, table), *_requirements(rows, at, builder)]
        for cell in cells:
            builder.add(cell)
        aside = [cell for cell in cells if cell.name not in (rows.cell(at, "id"), rows.cell(at, "row"))]
        lines.append(Row(row.id, tuple(cell.name for cell in aside), open=row))
    headings = tuple(Column("", cell.label) for cell in aside)
    builder.grids.append(Grid(rows.name.with_part("use"), TABLES_TAB, rows.title, headings, tuple(lines)))
    require_rows(rows, table.least_rows, builder)


def _identity(rows: Rows, at: int, table: TableInput) -> Iterator[Cell]:
    row = rows.open[at]

    def cell(name: CellName, label: str, expr: Expr, when: str = "", symbol: str = "") -> Cell:
        return Cell(name, "working", expr, label=label, symbol=symbol, row=row.id, when=when, open=row)

    words = (row.id,) if rows.labels[at] == row.id else ()
    typed, has_id = Ref(row.typed_id), call("given_text", Ref(row.typed_id))
    yield Cell(
        row.typed_id, "input", constant=None if row.spare else row.id, type="text", label=rows.key, row=row.id,
        domain=Domain(optional=True), where=table.where, open=row,
    )  # fmt: skip
    for name, expr, when in (
        (row.name, choose(has_id, typed, Text(row.default_id)), ""),
        (rows.cell(at, "id"), Ref(row.name), row.used),
    ):
        yield Cell(name, "working", expr, type="text", label=rows.key, row=row.id, when=when, words=words, open=row)
    tests = [has_value(Ref(rows.cell(at, name)), spec.variable.kind.type) for name, spec in table.columns.items()]
    if all(spec.domain.optional for spec in table.columns.values()):
        tests.append(has_id)  # Such a row may have nothing else.
    yield Cell(row.used, "working", call("any", *tests), type="truth", label=N_("Row in use"), row=row.id, open=row)
    this: Expr = choose(Ref(row.used), ONE, ZERO)
    yield cell(row.count, N_("Rows so far"), Binary("+", Ref(rows.open[at - 1].count), this) if at else this)
    yield cell(rows.cell(at, "row"), N_("Row number"), Ref(row.count), row.used, "k")
    yield Cell(row.position, "working", constant=at + 1.0, label=N_("Row of the table"), row=row.id, open=row)


def _requirements(rows: Rows, at: int, builder: "Builder") -> Iterator[Cell]:
    row = rows.open[at]
    names = ("id", row.name), ("table", title_of(rows, builder))

    def requirement(part: str, label: str, test: Expr, failure: str, when: str = "") -> Cell:
        return Cell(
            row.place.cell(part=part), "requirement", test, type="truth", label=label, row=row.id, when=when,
            failure=Phrase(failure, names), open=row,
        )  # fmt: skip

    # A row that was cleared may keep its id.
    idle: Expr = call("not", call("given_text", Ref(row.typed_id)))
    if not row.spare:
        idle = call("or", idle, Compare("=", Ref(row.name), Text(row.id)))
    yield requirement("filled", N_("A row with an id has values"), call("or", Ref(row.used), idle), _ID_ALONE)
    builder.count(2 * at)
    ids, positions = Range(rows.column("id")[: at + 1]), Range(tuple(each.position for each in rows.open[: at + 1]))
    others = call("rivals_text_number", ids, Ref(row.name), positions, Ref(row.position))
    yield requirement("unique", N_("No row above has this id"), Compare("<", others, ONE), _REPEATED, row.used)


def require_rows(rows: Rows, least: int, builder: "Builder", when: str = "") -> None:
    if not least or not rows.open:
        return
    name = CellName(part=f"rows{len(builder.cells)}")
    label = N_("Least number of rows")
    wanted = builder.add(Cell(name.with_part("least"), "working", constant=float(least), label=label))
    failure = Phrase(_TOO_FEW, (("table", title_of(rows, builder)), ("least", wanted.name)))
    test = Compare(">=", Ref(rows.open[-1].count), Number(float(least)))
    label = N_("The table has enough rows")
    builder.add(Cell(name, "requirement", test, type="truth", label=label, when=when, failure=failure))


def require_named_row(rows: Rows, id: str, builder: "Builder") -> None:
    """A formula reads that row by its id."""
    row = next((row for row in rows.open if row.id == id), None)
    if row is None or (name := row.place.cell(part="named")) in builder.cells:
        return
    built = builder.add(Cell(name.with_part("id"), "working", constant=id, type="text", label=rows.key, row=id))
    failure = Phrase(_NAMED, (("id", built.name), ("table", title_of(rows, builder))))
    test = call("and", Ref(row.used), Compare("=", Ref(row.name), built))
    label = N_("A row that a formula names is there")
    builder.add(Cell(name, "requirement", test, type="truth", label=label, row=id, failure=failure))
