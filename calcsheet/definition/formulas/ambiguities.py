"""Telling a formula's units from its symbols, where a name may be either."""

import re
from collections.abc import Callable
from dataclasses import field
from itertools import islice, product
from typing import TypeVar

from ...errors import N_, InputError, Message, quoted, sentences
from ...expression.quantity import unit_typed
from ...expression.spellings import is_common
from ...expression.syntax.tokens import IDENTIFIER, UnitRun, unit_runs
from ...expression.vocabulary import COMMON_CURRENCIES, CURRENCY_SIGNS, GENERAL_NAMES
from ...files.cell_text import is_number
from ...frozen import changing

Cut = dict[int, int]
T = TypeVar("T")
BRACKETS_OR_SPACES = N_("Put the unit in brackets, like 2 [m], or write the product with spaces, like 2 * m.")
_MOST_READINGS = 64
_MAY_BE_EITHER = {*GENERAL_NAMES, *COMMON_CURRENCIES, *CURRENCY_SIGNS}


@changing
class Doubt:
    """The ways to read one number and its unit.

    `usual` is tried first, and the `others` if it does not fit. If one of the `rivals` fits too, neither is taken.
    """

    text: str
    usual: Cut = field(default_factory=dict)
    others: list[Cut] = field(default_factory=list)
    rivals: list[Cut] = field(default_factory=list)
    cause: str = N_("{text} could be a number with its unit, or use the symbols of those names")
    remedy: str = BRACKETS_OR_SPACES

    def refusal(self) -> InputError:
        return InputError(Message(self.cause, text=quoted(self.text)), self.remedy)


def one_reading(text: str, is_symbol: Callable[[str], bool], read: Callable[[Cut], T]) -> T:
    """What `read` makes of the one sound way to tell the formula's units from its symbols."""

    def reading(cuts: tuple[Cut, ...]) -> T:
        return read({start: kept for cut in cuts for start, kept in cut.items()})

    def fits(cuts: tuple[Cut, ...]) -> bool:
        try:
            reading(cuts)
        except InputError:
            return False
        return True

    runs = unit_runs(text)
    doubts = [_unit_or_symbol(run, is_symbol) for run in runs]
    doubts += [_fraction(run, run.slash) for run in runs if run.slash is not None]
    chosen = tuple(doubt.usual for doubt in doubts)
    try:
        found = reading(chosen)
    except InputError as error:
        others = list(islice(product(*([doubt.usual, *doubt.others] for doubt in doubts)), 1, _MOST_READINGS + 1))
        sound = [cuts for cuts in others if fits(cuts)] if len(others) < _MOST_READINGS else []
        if not sound:
            if noted := [doubt.text for doubt in doubts[: len(runs)] if doubt.rivals]:
                note = Message(N_("Note that {text} is read as a number and its unit."), text=quoted(noted[0]))
                error.remedy = sentences(error.remedy, note)
            raise
        chosen = sound[0]
        for at, doubt in enumerate(doubts):
            if any(cuts[at] != chosen[at] for cuts in sound):
                raise doubt.refusal() from None
        found = reading(chosen)
    for at, doubt in enumerate(doubts):
        if any(rival != chosen[at] and fits((*chosen[:at], rival, *chosen[at + 1 :])) for rival in doubt.rivals):
            raise doubt.refusal()
    return found


def is_quantity(text: str, is_symbol: Callable[[str], bool]) -> bool:
    """Where a value or a formula may stand, whether this is a value. `2*h`, and `1/h` with a symbol h, are formulas."""
    if not is_number(text):
        return False
    unit = unit_typed(text) or ""
    if unit.startswith("/"):
        return not any(map(is_symbol, re.findall(IDENTIFIER, unit)))
    return not re.search(r"^[*^]|[+=]|\s-|-\s", unit)


def _unit_or_symbol(run: UnitRun, is_symbol: Callable[[str], bool]) -> Doubt:
    """Where the unit of `2 m`, `10 m/h` or `5 kN-m` may end, when its last names are symbols too."""
    names = run.names
    if is_symbol(names[0]) and not is_common(names[0]):
        raise InputError(
            Message(N_("{text} has no * before the symbol '{name}'"), text=quoted(run.text), name=names[0]),
            BRACKETS_OR_SPACES,
        )
    doubt = Doubt(run.text)
    for at, name in enumerate(names):
        # In `250 mm*n` the unit can only end before n, and in `1 m-d` the hyphen is a minus.
        if at and is_symbol(name) and (name not in _MAY_BE_EITHER or run.signs[at] == "-"):
            doubt.usual = {run.start: at}
            if name == "m" and re.fullmatch("[kM]?N|daN|kgf|tf", names[at - 1]):
                doubt.others.append({})
            names = names[:at]
            break
    doubt.rivals = [{run.start: kept} for kept in range(len(names)) if all(map(is_symbol, names[kept:]))]
    # `2 m` is never taken for 2*m: a forgotten star is not a product.
    doubt.others += [cut for cut in doubt.rivals if cut[run.start]]
    return doubt


def _fraction(run: UnitRun, slash: int) -> Doubt:
    """Whether `3/4 in` is three quarters of an inch, or 3 divided by 4 in."""
    whole = {slash: 1}
    if run.is_below_one and re.fullmatch(r"(2|4|8|16|32|64) ?(in|inch|inches)", run.text):
        return Doubt(run.text, usual=whole, others=[{}])
    return Doubt(
        f"/{run.text}",
        others=[whole],
        rivals=[whole],
        cause=N_("{text} could divide by the unit too, or end a fraction of that unit"),
        remedy=Message(N_("Write the fraction as a decimal, or divide by ({text}) in brackets."), text=run.text),
    )
