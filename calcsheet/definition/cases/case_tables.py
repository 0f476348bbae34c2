"""A table of cases: one to a row or, as course books print them, one to a column."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from ... import limits
from ...errors import N_, InputError, Location, Message
from ...files.cell_text import is_number, one_of, squeezed
from ...files.document import Node
from ...files.table_cells import check_size
from ...frozen import frozen
from ...names import CellName
from ..entries import used_twice
from ..sheet import Input, Sheet, TableInput
from ..table_files.header_detection import (
    TITLE_ROWS,
    HeadedTable,
    TextGrid,
    header_row,
    in_either_case,
    is_note,
    lay_out,
)
from ..table_files.headings import ID, KnownHeadings, names_in_sheet
from ..table_files.rows import grid_of, read_cells

# What heads the column of names, in the row that has the cases' ids.
_CORNERS = one_of(
    "input, inputs, parameter, parameters, quantity, symbol, variable, data, величина, величины, параметр, параметры, "
    "обозначение, показатель, данные, исходные данные, 参数, 项目, 符号, 变量, 物理量, 已知量"
)
# A number, a description and a unit may stand before the names.
_LEADING_COLUMNS = 4
_NARROW_DIGITS = str.maketrans("０１２３４５６７８９", "0123456789")


@frozen
class CaseRow:
    """One case, with `inputs` for `Case.with_inputs`; or with none, and the `error` that says why."""

    id: str
    where: Location
    inputs: Mapping[str, Node]
    error: InputError | None = None


def read_case_table(path: Path, sheet: Sheet) -> list[CaseRow]:
    """The cases of a CSV or xlsx file. A fault in the header raises; one in a case is that case's `error`."""
    inputs = case_inputs(sheet)
    names = KnownHeadings(inputs, taken=names_in_sheet(sheet))
    layout = in_either_case(partial(_case_layout, grid_of(read_cells(path, inputs))), names)
    if not 1 <= len(layout.body) <= limits.CASES:
        cause = (
            Message(N_("the table has {count} cases"), count=len(layout.body))
            if layout.body
            else N_("the table has no cases")
        )
        raise InputError(cause, Message(N_("Give it from 1 to {most}."), most=limits.CASES), where=Location(str(path)))
    taken: dict[str, Location] = {}
    cases = [_case(layout, row, str(number), inputs, taken) for number, row in enumerate(layout.body, 1)]
    if all(re.fullmatch("[0-9]+[.,]0", case.id) for case in cases):  # Whole numbers, as some programs export them.
        return [replace(case, id=case.id[:-2]) for case in cases]
    return cases


def case_inputs(sheet: Sheet) -> dict[str, Input]:
    """The single inputs, and the cells of the tables' default rows."""
    inputs: dict[str, Input] = {name: spec for name, spec in sheet.inputs.items() if isinstance(spec, Input)}
    for table in sheet.inputs.values():
        if isinstance(table, TableInput):
            for record in table.default:
                row = CellName(table.name).in_row(record.id)
                inputs |= {row.cell(name): spec for name, spec in table.columns.items()}
    return inputs


def _case(
    layout: HeadedTable, row: int, number: str, inputs: Mapping[str, Input], taken: dict[str, Location]
) -> CaseRow:
    where = layout.grid.where(row, min(layout.columns))
    id = f"#{number}"
    try:
        typed = layout.id(row)
        id = number if typed is None else typed.translate(_NARROW_DIGITS) or id
        if typed == "":
            raise InputError(N_("this case has no id"), N_("Fill it in."), where=where)
        # Ids name files, and Windows ignores their case.
        if (first := taken.get(id.casefold())) is not None:
            cause = used_twice(id, first.line if first != where else 0)
            raise InputError(cause, N_("Give each case its own."), where=where)
        taken[id.casefold()] = where
        values = layout.values(row)
        for name, node in values.items():
            if not node.value and not inputs[name].domain.optional:
                raise node.error(N_("it has no value"), N_("Fill it in."))
    except InputError as error:
        return CaseRow(id, where, {}, error.with_traceback(None))
    return CaseRow(id, where, values)


def _case_layout(grid: TextGrid, names: KnownHeadings) -> HeadedTable:
    """The layout, with cases in rows if the header reads so, or in columns if more names stand down than across."""
    try:
        layout = lay_out(grid, names)
    except InputError:
        if (column := _column_of_names(grid, names)) is None:
            raise
        return lay_out(_transposed(grid, column, names), names)
    first = min(layout.columns)
    if (
        layout.body
        and layout.columns[first].name == ID
        and all(names.input_in(grid.text(row, first)) for row in layout.body)
    ):
        raise InputError(
            "cannot tell whether the cases stand in rows or in columns: inputs are named both ways",
            "Give the cases ids that are not names of inputs.",
            where=grid.where(layout.body[0], first),
        )
    return layout


def _column_of_names(grid: TextGrid, names: KnownHeadings) -> int | None:
    top = header_row(grid, names)
    across = () if top is None else grid.rows[top]
    start = min(next(at for at, text in enumerate(row) if text) for row in grid.rows)
    down = {
        at: _count_inputs([row[at] for row in grid.rows if any(row[at + 1 :])], names)
        for at in range(start, start + _LEADING_COLUMNS)
    }
    # Of a column of labels and one of symbols, the later is the header.
    column = max(down, key=lambda at: (down[at], at if down[at] > 1 else -at))
    if not down[column]:
        return None
    named_across = _count_inputs(across, names)
    # Numbers beside the first name settle a tie.
    if any(map(is_number, across)):
        return column if down[column] >= named_across else None
    return column if down[column] > named_across else None


def _count_inputs(texts: Sequence[str], names: KnownHeadings) -> int:
    return len({names.input_in(text) for text in texts} - {""})


def _transposed(grid: TextGrid, column: int, names: KnownHeadings) -> TextGrid:
    """The table with its cases in rows. The names are in `column`."""
    width = max(map(len, grid.rows))
    check_size(width * len(grid.rows), grid.where(0, 0).file)
    first = next(row for row in range(len(grid.rows)) if names.input_in(grid.text(row, column)))
    kept = [row for row in range(min(first, TITLE_ROWS)) if not _is_title(grid, row, first, column, names)]
    kept += [row for row in range(first, len(grid.rows)) if not is_note(grid.rows[row])]
    turned = [[grid.text(row, at) for row in kept] for at in range(width)]
    if kept[0] < first and _heads_ids(grid, kept[0], column, names):
        turned[column][0] = ID
    rows = [row for row in turned if any(row)]
    set_aside = grid.texts_in(sorted({*range(len(grid.rows))} - {*kept}))
    return TextGrid(rows, lambda _, at: grid.where(kept[at], 0), grid.decimal, set_aside)


def _is_title(grid: TextGrid, row: int, first: int, column: int, names: KnownHeadings) -> bool:
    """Whether a row above the first input is a title: it cannot be the ids, or an input that is misspelt."""
    cases = [at for at, text in enumerate(grid.rows[first]) if text and at > column]
    texts = [grid.text(row, at) for at in cases]
    return not any(map(is_number, texts)) and not (texts and texts[-1] and all(texts[1:]))


def _heads_ids(grid: TextGrid, row: int, column: int, names: KnownHeadings) -> bool:
    corner = grid.text(row, column)
    if corner:
        return squeezed(corner) in _CORNERS
    # `Variant` may stand further left, or be merged across the row above.
    return any(map(names.is_id, (*grid.rows[row][:column], *(grid.rows[row - 1] if row else ()))))
