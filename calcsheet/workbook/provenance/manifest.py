"""Every cell and name of a workbook as it was built, so that an audit needs no writer to say what belongs where."""

from collections.abc import Mapping
from typing import Any

from ...expression.evaluate import Evaluator
from ...names import CellName
from .. import excel, styles
from ..chapter import Binder, Chapter
from ..excel.address import Address
from ..formulas.resolve import Resolved, value_of
from ..tab import Formula, Tab, text_of
from ..tabs.inputs import typed

FORMULA, TEXT, VIEW = "=", "'", "~"
# The name in a record of a working cell that serves no one value.
UNNAMED = "#"


def manifest_of(binder: Binder, formulas: Mapping[Address, Resolved]) -> dict[str, Any]:
    owners = {tab.name: at for at, each in enumerate(binder.chapters) for tab in (each.front, *each.back_tabs)}
    names = {address: name for chapter in binder.chapters for address, name in _named_cells(chapter).items()}
    return {
        "tabs": [_tab(tab, owners.get(tab.name), formulas, names) for tab in binder.tabs],
        "names": dict(binder.defined),
    }


def _named_cells(chapter: Chapter) -> dict[Address, str]:
    """The name of each cell that holds a value. A trial's cells go by that of the value that they serve to find."""
    placement = chapter.placement
    names = {
        address: chapter.cells[name].name.subject or UNNAMED if chapter.cells[name].role == "working" else name
        for name, address in placement.homes.items()
    }
    for name, (entry, _) in placement.entries.items():
        names[placement.homes[name]], names[entry] = VIEW + name, name
    return names


def _tab(
    tab: Tab, owner: int | None, formulas: Mapping[Address, Resolved], names: Mapping[Address, str]
) -> dict[str, Any]:
    """A tab's cells in parallel lists, column by column, which is how it compresses best.

    A formula starts with = and a text with '. A name starts with ~ where the cell only converts or shows that value.
    """
    cells: list[tuple[int, int, str | float, str]] = []
    for address, (content, look, _) in tab.entries.items():
        if content is None:
            continue
        (_, row, column), name = address, names.get(address, "")
        if type(content) is Formula:
            shown = content.shows and (CellName.of(content.shows).subject or content.shows)
            cells.append((column, row, FORMULA + formulas[address].text, name or (shown and VIEW + shown)))
        elif isinstance(content, (float, bool)):
            cells.append((column, row, content, name))
        elif owner is None and look._replace(number=styles.FIELD.number) == styles.FIELD:
            continue  # It is there to be filled in.
        elif text := excel.printable(text_of(content)):
            cells.append((column, row, TEXT + text, name))
    cells.sort()
    lists = {key: [cell[at] for cell in cells] for at, key in enumerate(("columns", "rows", "contents", "names"))}
    arrays = [[first.row, first.column, rows] for first, rows in tab.arrays.items()]
    return {"name": tab.name, "calculation": owner or 0, "arrays": arrays, "hidden": tab.hidden, **lists}


def values_of(chapter: Chapter) -> list[list[Any]]:
    """Name, role, label, unit, cell and value of each input, datum, result and check, as a person reads it."""
    calculation, listed = chapter.calculation, []
    evaluate, answers = Evaluator(calculation.values), set(calculation.answers)
    for name, cell in chapter.cells.items():
        if cell.role != "working" and (address := chapter.placement.shown.get(name)):
            unit, role = chapter.unit(name), "answer" if name in answers and cell.role == "step" else cell.role
            value = typed(chapter, cell) if cell.expr is None else value_of(chapter.display(name, unit), evaluate)
            value = excel.printable(value) if isinstance(value, str) else value
            listed.append([name, role, chapter.label(name), unit.text, address, value])
    return listed
