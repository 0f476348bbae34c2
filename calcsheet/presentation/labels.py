"""What a value or a check is called."""

from typing import NamedTuple

from ..calculation.cells import Cell
from ..citation import page_of
from ..phrase import N_
from .style import Style

_PARTS = {
    "appendix": N_("app. {number}"),
    "item": N_("item {number}"),
    "problem": N_("problem {number}"),
    "table": N_("table {number}"),
}


class Label(NamedTuple):
    """A cell's name in words, and the name of its row if it stands in a table."""

    text: str
    row: str = ""

    def __str__(self) -> str:
        return f"{self.text} ({self.row})" if self.row else self.text


def label_of(style: Style, cell: Cell) -> Label:
    """The text is empty if the sheet gives the cell no label."""
    return Label(style.tr(cell.label), style.row_of(cell))


def json_label(cell: Cell) -> str:
    """A check as programs know it, and as `trace` is asked for it: never translated, and with the row's id."""
    return str(Label(cell.label, cell.row))


def full_label(style: Style, cell: Cell) -> str:
    """A label to stand alone, in a list or a verdict. Without one of its own, a cell goes by its symbol."""
    label = label_of(style, cell)
    if label.text:
        return str(label)
    is_condition = cell.type == "truth" and not cell.symbol
    return str(Label(style.tr(N_("Condition")) if is_condition else str(style.symbol(cell.name)), label.row))


def shows_symbol(cell: Cell) -> bool:
    """A word or a truth goes by its label; its name would say nothing more."""
    return cell.type == "number" or bool(cell.symbol and not cell.label)


def page_cited(style: Style, source: str) -> str:
    """What follows a work's number within its brackets: a comma and the page, if the source names one."""
    if (page := page_of(source)) is None:
        return ""
    places = [style.language.say(N_("p. {page} ff.") if page.onwards else N_("p. {page}"), page=page.page)]
    if page.part:
        places.append(style.language.say(_PARTS[page.part], number=page.number))
    return "".join(f", {place}" for place in places).replace(" ", "\u00a0")


class References:
    """The works that a document cites, numbered in the order in which it first does."""

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}

    def cite(self, source: str) -> int:
        return self.numbers.setdefault(source, len(self.numbers) + 1)
