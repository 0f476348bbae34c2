"""`sheet`: another sheet's inputs and steps, lowered under a name of their own."""

from dataclasses import replace

from ...definition.sheet import Entry, Input, Record, SheetStep, TableInput
from ...errors import InputError
from ...expression.tree import BLANK, Expr, Number, Ref, Text, call, names_in
from ...expression.units import PLAIN
from ...names import CellName
from ...phrase import N_, Phrase
from ..builder import Builder
from ..cells import Role, has_value
from ..frame import Frame
from ..given import constant_cell, constant_table
from ..outline import Block, CheckBlock, Column, Equation, Inset, Paragraph, Sketch, Table
from ..tables.chosen_rows import lower_chosen_rows
from ..tables.open_rows import require_rows

_OUT_OF_RANGE = N_("{x=} is outside the range that the inner sheet allows")


def lower_inner_sheet(step: SheetStep, builder: Builder, frame: Frame) -> None:
    name = frame.claim(step.key)
    inner = frame.in_sheet(name, step.sheet, step.constants)
    given = _inputs(step, builder, frame, inner)
    for table in step.sheet.data.values():
        _constant_table(step, table, table.default, builder, inner)
    inner.blocks = lower_chosen_rows(builder, inner)
    builder.lower(step.steps, inner)
    if frame.trial:
        return
    builder.warn(step.sheet.cautions, "", frame.when)
    # In a row, the checks of every row are gathered after the table.
    apart = frame.in_row or not step.in_full
    checks = [block for block in inner.blocks if apart and isinstance(block, CheckBlock)]
    if step.in_full:
        blocks = sorted(inner.blocks, key=lambda block: not (isinstance(block, Sketch) and block.opening))
        shown = [_in_place(block) for block in blocks if not (apart and isinstance(block, CheckBlock))]
    else:
        answers = [builder.bind(Ref(key), inner) for key in step.sheet.answers if not key.is_column]
        cells = [builder.cells[each] for answer in answers for each in names_in(answer) if each in builder.cells]
        shown = [Equation(cell.name, worked=False, when=cell.when) for cell in cells]
    frame.blocks.append(Inset(step.label, name.local, (*given, *shown), builder.say(step.note, frame), frame.when))
    frame.blocks += [check for check in checks if builder.cells[check.cell].role == "check"]


def _in_place(block: Block) -> Block:
    """The opening of the report is the outer sheet's."""
    return replace(block, opening=False) if isinstance(block, Sketch) else block


def _inputs(step: SheetStep, builder: Builder, outer: Frame, inner: Frame) -> list[Block]:
    """Add the cells of the inner sheet's inputs. Returns the blocks that state them all, its defaults too."""
    equations: list[Block] = []
    tables: list[Block] = []
    constants = []
    for name, spec in step.sheet.inputs.items():
        value = step.constants.get(name)
        if isinstance(spec, TableInput):
            if isinstance(value, tuple):
                tables.append(_constant_table(step, spec, value, builder, inner))
            else:
                tables.append(_passed_table(spec, *step.tables[name], builder, outer, inner))
        elif isinstance(value, Entry):
            role: Role = "working" if inner.trial else "data"
            cell = constant_cell(inner.name(spec.variable.key), role, spec, value, value.unit, inner.row_id)
            builder.add(cell, inner)
            if not inner.trial:
                builder.warn((*spec.variable.cautions, *value.cautions), cell.name, outer.when)
            if value.value is not None:
                constants.append(cell.name)
        else:
            passed = _passed(spec, builder.bind(step.formulas[name], outer), builder, inner)
            equations.append(Equation(passed.name, worked=not _is_namesake(passed, builder), when=outer.when))
    text = "; ".join(f"{{x{at}=}}" for at in range(len(constants)))
    listed = Paragraph(Phrase(text, tuple((f"x{at}", name) for at, name in enumerate(constants))), outer.when)
    return [*equations, *([listed] if constants else []), *(replace(table, when=outer.when) for table in tables)]


def _is_namesake(passed: Ref, builder: Builder) -> bool:
    """Whether its line would be Q = Q."""
    cell = builder.cells[passed.name]
    source = builder.cells.get(cell.expr.name) if isinstance(cell.expr, Ref) and not cell.expr.index else None
    return source is not None and source.symbol == cell.symbol


def _passed(spec: Input, expr: Expr, builder: Builder, frame: Frame) -> Ref:
    """An input that is a formula, with the requirement that it is in its range."""
    value = builder.define(spec.variable, expr, frame, source="")
    conditions = spec.domain.conditions(value)
    if conditions and not frame.trial:
        test: Expr = call("all", *conditions)
        if spec.domain.optional:
            test = call("or", call("not", has_value(value, spec.variable.kind.type)), test)
        builder.define(
            spec.variable, test, frame, "range", role="requirement", type="truth", unit=PLAIN, symbol="", words=(),
            label=N_("The input is in its range"), source="", failure=Phrase(_OUT_OF_RANGE, (("x", value.name),)),
        )  # fmt: skip
    return value


def _constant_table(
    step: SheetStep, table: TableInput, records: tuple[Record, ...], builder: Builder, frame: Frame
) -> Table:
    """Its cells are made once, however many rows and trials work the sheet."""
    name = frame.name(CellName(table.name))
    if not (frame.trial or frame.in_row):
        return constant_table(name, "data", table, records, builder, frame)
    key = id(step.constants), table.name
    if key not in builder.shared_tables:
        shared = CellName(table.name, part=f"{step.key.local}{len(builder.shared_tables) + 1}")
        builder.shared_tables[key] = shared, constant_table(shared, "data", table, records, builder, frame)
    shared, view = builder.shared_tables[key]
    base = builder.tables[shared]
    builder.tables[name] = base.again(name, frozenset(base.columns), frame.tab)
    return view


def _passed_table(
    table: TableInput, source: CellName, taken: frozenset[str], builder: Builder, outer: Frame, inner: Frame
) -> Table:
    """A table of the outer sheet, with the columns that it lacks filled in from their defaults."""
    base, key = builder.rows_of(source, outer), CellName(table.name)
    if len(base.ids) < table.least_rows:
        cause = f"'{inner.sheet.id}' needs at least {table.least_rows} rows in '{table.name}'"
        raise InputError(cause, "Add some.", name=source.local, where=outer.sheet.where)
    if not inner.trial:
        require_rows(base, table.least_rows, builder, outer.when)
    name = inner.name(key)
    rows = builder.tables[name] = base.again(name, frozenset({"id", "row"}), inner.tab)
    made: list[dict[str, CellName]] = [{} for _ in rows.ids]
    for at, cells in enumerate(made):
        row = builder.at_row(inner, key, rows, at, cells)
        for column, spec in table.columns.items():
            _passed(spec, Ref(base.cell(at, column)) if column in taken else _default(spec), builder, row)
    rows.add_columns(made, builder.heading)
    headings = tuple(Column(s.variable.symbol, s.variable.label, s.variable.unit) for s in table.columns.values())
    rows.columns = dict(zip(table.columns, headings, strict=True)) | rows.columns
    lines = [rows.line(at, (rows.cell(at, c) for c in table.columns)) for at in range(len(rows.ids))]
    return Table(table.label, headings, tuple(lines), table.key)


def _default(spec: Input) -> Expr:
    entry = spec.default
    if entry is None or entry.value is None:
        return BLANK
    return Text(entry.value) if isinstance(entry.value, str) else Number(entry.value, entry.unit)
