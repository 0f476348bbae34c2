"""`table`: the same steps, lowered once for each row."""

from dataclasses import replace

from ...definition.sheet import Tabulate
from ...definition.steps.let import variables_of
from ...errors import InputError, nearest, quoted
from ...expression.tree import Call, Expr, Number, call, children
from ...names import CellName
from ...phrase import N_
from ..builder import Builder
from ..cells import Cell, Role
from ..frame import Frame
from ..outline import Block, CheckBlock, Column, Row, Table
from ..tables.rows import Rows

_WORKED = ("first", "last", "best", "all", "none")


def add_rows(builder: Builder, rows: Rows, role: Role = "data") -> Rows:
    """Start a table with its ids and row numbers."""
    builder.tables[rows.name] = rows
    rows.columns |= {"id": Column("", rows.key or N_("No.")), "row": Column("k", N_("Row number"))}
    for at, id in enumerate(rows.ids):
        words = (id,) if rows.labels[at] == id else ()
        builder.add(Cell(rows.cell(at, "id"), role, constant=id, type="text", label=rows.key, row=id, words=words))
        builder.add(Cell(rows.cell(at, "row"), role, constant=at + 1.0, symbol="k", label=N_("Row number"), row=id))
    return rows


def lower_table(step: Tabulate, builder: Builder, frame: Frame) -> None:
    """Add each row's cells, then the table as it is shown and its rows' checks."""
    rows = _rows(step, builder, frame)
    chosen = step.worked if isinstance(step.worked, str) else ""
    if chosen and chosen not in (*_WORKED, *rows.ids):
        remedy = nearest(chosen, [*_WORKED, *rows.ids])
        raise InputError(f"the table has no row {quoted(chosen)}", remedy, name="worked", where=step.where)
    worked: list[tuple[str, tuple[Block, ...]]] = []
    checks: list[Block] = []
    made: list[dict[str, CellName]] = []
    # Which row is best or greatest is not known until it is worked out, so all are kept.
    of_best = chosen == "best" and "best" not in rows.ids
    before, built = len(builder.cells), rows.built
    for at, id in enumerate(rows.ids):
        builder.count(1)
        made.append({})
        row = builder.at_row(frame, step.name, rows, at, made[-1])
        row.hidden = frame.hidden or (step.rows is not None and not step.show and not frame.in_row)
        for listed in step.rows[at].steps if step.rows else ():
            is_shown = step.worked == "all" or _is_worked_out(listed.expr)
            builder.lower((listed,), row if is_shown else replace(row, blocks=[]))
        builder.lower(step.steps, row)
        if at == 0:
            builder.make_room((len(builder.cells) - before) * (len(rows.ids) - 1) // 2, step.where)
        if at < built:
            checks += [block for block in row.blocks if isinstance(block, CheckBlock)]
        elif at:
            continue  # A spare row is worked out only in a table that has no other.
        steps = tuple(block for block in row.blocks if not isinstance(block, CheckBlock))
        is_named = at == {"first": 0, "last": max(built - 1, 0)}.get(chosen)
        if steps and (of_best or is_named or chosen in ("", "all", id)):
            worked.append((id, steps))
    rows.add_columns(made, builder.heading)
    if not rows.ids:
        rows.columns |= {v.name: Column(v.symbol, v.label, v.unit) for v in variables_of(step.steps)}
    if step.show and rows.ids:
        view = replace(_view(step, rows, builder, frame, tuple(worked)), works_best=of_best)
        if not isinstance(step.worked, str):
            sizes = builder.column(step.worked.key.column, frame).names
            view = replace(view, works_greatest=tuple(zip(rows.ids, sizes, strict=True)))
        rows.shown.append(view)
        frame.blocks.append(view)
    frame.blocks.extend(checks)


def _is_worked_out(expr: Expr) -> bool:
    """Whether a row's entry is a formula. A number, a word or another value's name is there to read in the table."""
    operands = list(children(expr))
    is_signed_number = len(operands) == 1 and isinstance(operands[0], Number) and not isinstance(expr, Call)
    return bool(operands) and not is_signed_number


def _rows(step: Tabulate, builder: Builder, frame: Frame) -> Rows:
    """The table to which the step adds columns: a new one, one that is here, or one from outside, worked again."""
    if step.rows is not None:
        ids, labels = [row.id for row in step.rows], [row.label for row in step.rows]
        rows = Rows(frame.claim(step.name), step.label, step.key, ids, labels, frame.tab)
        return add_rows(builder, rows, "working" if frame.trial else "data")
    found = builder.rows_of(step.base or step.name, frame)
    name = frame.claim(step.name)
    if name != found.name:
        builder.tables[name] = found.again(name, step.inherited, frame.tab)
    return builder.tables[name]


def _view(
    step: Tabulate, rows: Rows, builder: Builder, frame: Frame, worked: tuple[tuple[str, tuple[Block, ...]], ...]
) -> Table:
    shown = [builder.column(variable.key.column, frame) for variable in step.show]
    last = rows.built - 1
    lines = [
        rows.line(at, (column.names[at] for column in shown))
        for at in range(len(rows.ids))
        if at % step.every == 0 or at >= last
    ]
    if step.totals:
        place = rows.name.in_working(f"total{len(rows.shown)}")
        totals = []
        for v, column in zip(step.show, shown, strict=True):
            name = place.cell(v.name, v.key.place.owner.local if v.key.place != v.key.in_table and v.key.place else "")
            totals.append(name if v.key in step.totals else "")
            if v.key in step.totals and name not in builder.cells:
                total = Cell(name, "working", call("sum", column), unit=v.unit, symbol=f"Σ{v.symbol}", label=v.label)
                builder.add(replace(total, when=frame.when, digits=v.digits))
        lines.append(Row("", tuple(totals), N_("Total"), strong=True))
    columns = tuple(Column(v.symbol, v.label, v.unit) for v in step.show)
    note = builder.say(step.note, frame)
    return Table(step.label, columns, tuple(lines), step.key, note, worked, "", step.source, frame.when)
