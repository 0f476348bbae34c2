"""A CSV or xlsx table, as rows of text under named columns."""

from collections.abc import Collection, Mapping
from functools import partial
from pathlib import Path

from ...errors import N_, InputError, Location, quoted
from ...files.cell_text import is_number
from ...files.document import Node
from ...files.table_cells import Cells
from ...files.text import OLD_OFFICE, ZIP, decode, read_bytes
from .header_detection import TITLE_ROWS, TextGrid, in_either_case, lay_out
from .headings import ID, KnownHeadings


def read_cells(path: Path, known: Collection[str] = ()) -> Cells:
    """The file's cells. Of several tabs, the one that has `known` columns, or else the one that has numbers."""
    from ...files.csv_cells import csv_cells
    from ...files.xlsx_cells import xlsx_tabs

    data = read_bytes(path)
    file = str(path)
    if not data.startswith((ZIP, OLD_OFFICE)):
        return csv_cells(decode(data, file), file)
    tabs = xlsx_tabs(data, file)
    if len(tabs) > 1:
        with_numbers = {title: tab for title, tab in tabs.items() if _holds_numbers(tab)} or tabs
        tabs = _naming(with_numbers, _names(known)) or _naming(with_numbers, _names(known, taken=())) or with_numbers
    if len(tabs) > 1:
        titles = ", ".join(map(quoted, list(tabs)[:10]))
        raise InputError(f"the table may be on any of the tabs {titles}", "Hide all but one.", where=Location(file))
    return next(iter(tabs.values()), Cells(file, ()))


def as_rows(
    cells: Cells, known: Collection[str], key: str = "", id_heading: str = "", taken: Collection[str] | None = None
) -> Node:
    """The table as a case file would list it, with the header's unit after each bare number.

    `known` is the table's columns. Given as a mapping to their inputs, it lets labels head them and units be checked.
    `taken` is as for `KnownHeadings`.
    """
    layout = in_either_case(partial(lay_out, grid_of(cells)), _names(known, id_heading, taken))
    rows = []
    for row in layout.body:
        where = layout.grid.where(row, 0)
        entries = layout.values(row)
        if (id := layout.id(row)) is not None:
            entries = {ID: Node(id, where, ID), **entries}
        rows.append(Node(entries, where, key))
    return Node(rows, Location(cells.file), key)


def grid_of(cells: Cells) -> TextGrid:
    """The cells as a grid; an error if there are none."""
    if not cells.rows or not all(any(row) for _, row in cells.rows):
        raise InputError(N_("the table is empty"), N_("Give it a header row."), where=Location(cells.file))
    return TextGrid.of(cells)


def _names(known: Collection[str], id_heading: str = "", taken: Collection[str] | None = None) -> KnownHeadings:
    inputs = known if isinstance(known, Mapping) else {}
    return KnownHeadings({name: inputs.get(name) for name in known if name != ID}, id_heading, taken)


def _holds_numbers(cells: Cells) -> bool:
    return len(cells.rows) > 1 and any(is_number(text) for _, row in cells.rows for text in row)


def _naming(tabs: Mapping[str, Cells], names: KnownHeadings) -> dict[str, Cells]:
    return {title: tab for title, tab in tabs.items() if _names_input(tab, names)}


def _names_input(cells: Cells, names: KnownHeadings) -> bool:
    return any(names.input_in(text) for _, row in cells.rows[:TITLE_ROWS] for text in row)
