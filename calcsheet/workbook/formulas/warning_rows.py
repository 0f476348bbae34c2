"""The formulas of a warning: whether it holds, its words, and those that repeat it on other tabs."""

from collections.abc import Sequence
from typing import NamedTuple

from ...expression.evaluate import Evaluator
from ...phrase import N_
from ...presentation.notices import WARNING, Notice
from .. import excel
from ..chapter import Chapter
from ..excel.address import Address, blocks
from ..tab import Formula
from .live_text import NOTHING, Live, as_formula, either, joined, unless_error, within_limits

_MOST_BESIDE = 20
_MOST_NAMED_ROWS = 60


class WarningCells(NamedTuple):
    """On the Checks tab: the cell that is true while a warning does not hold, and the one with its words."""

    clear: Address
    words: Address


class WarningRows:
    def __init__(self, chapter: Chapter, tab_name: str) -> None:
        self.chapter, self.style, self.tab_name = chapter, chapter.style, tab_name
        self.cells: dict[Notice, WarningCells] = {}  # filled in with the Checks tab, before any formula is spelled

    def is_clear(self, notice: Notice) -> Formula:
        """Counted, since a cell that brings a warning on may be blank or have no value."""
        names = [name for name, _ in notice.whens]

        def write(here: Address) -> str:
            spans = blocks([self.chapter.placement.homes[name] for name in names])
            return "+".join(f"COUNTIF({first.through(last, here)},TRUE)" for first, last in spans) + "=0"

        if not names:
            return Formula(lambda _: "FALSE", lambda _: False)
        return Formula(write, lambda evaluate: not any(evaluate.values[name] is True for name in names))

    def words(self, notice: Notice) -> Live:
        """With the rows of a table that it holds for."""
        plain = self.style.language.say(WARNING, text=": ".join(filter(None, (notice.subject, notice.text))))
        rows = [(name, row) for name, row in notice.whens if row]
        if not rows or len(rows) > _MOST_NAMED_ROWS:
            return plain
        before, _, after = self.style.tr(WARNING).partition("{text}")
        named = [unless_error(either(self._is_true(name), self._in_brackets(name, row), ""), "") for name, row in rows]
        words = as_formula(joined([before, notice.subject, *named, ": ", notice.text, after]))
        return within_limits(
            words._replace(longest=f"{plain} ({') ('.join(notice.rows or [r for _, r in rows])})"), plain
        )

    def _in_brackets(self, name: str, row: str) -> Live:
        """The row that a cell stands in, as it is now called."""
        cell = self.chapter.cells[name]
        return joined([" (", self.chapter.row_name(cell.open) if cell.open and cell.open.id == cell.row else row, ")"])

    def _is_true(self, name: str) -> Formula:
        return Formula(
            lambda here: f"{self.chapter.placement.reference(name, here)}=TRUE",
            lambda evaluate: evaluate.values[name] is True,
        )

    def while_it_holds(self, notice: Notice) -> Live:
        """Its words while it holds."""
        return self.first_of([notice]) if notice.whens else self.style.language.say(WARNING, text=str(notice))

    def any_of(self, notices: Sequence[Notice]) -> Live:
        """The words of the first that holds, of a few that need not stand together."""
        *others, last = notices[:_MOST_BESIDE]
        text = self.while_it_holds(last)
        for notice in reversed(others):
            text = either(self._tested(notice), text, self.while_it_holds(notice))
        return text

    def _tested(self, notice: Notice) -> Formula:
        """The cell of the Checks tab that says whether it is clear."""
        return self.is_clear(notice)._replace(write=lambda here: self.cells[notice].clear.seen_from(here))

    def first_of(self, notices: Sequence[Notice]) -> Formula:
        """The words of the first that holds, of some that stand together. Any others are pointed to."""
        tests, texts = list(map(self.is_clear, notices)), [as_formula(self.words(notice)) for notice in notices]
        more = (
            " " + self.style.language.say(N_("More warnings are on the tab “{tab}”."), tab=self.tab_name)
            if notices[1:]
            else ""
        )

        def write(here: Address) -> str:
            (first, words), last = self.cells[notices[0]], self.cells[notices[-1]].clear
            if not more:
                return f"IF({first.seen_from(here)},{excel.string(NOTHING)},{words.seen_from(here)})"
            clear, messages = first.through(last, here), words.through(words.moved(len(notices) - 1), here)
            others = f'IF(COUNTIF({clear},FALSE)>1,{excel.string(more)},"")'
            return f"IFERROR(INDEX({messages},MATCH(FALSE,{clear},0))&{others},{excel.string(NOTHING)})"

        def compute(evaluate: Evaluator) -> str:
            held = [text for test, text in zip(tests, texts, strict=True) if not test.compute(evaluate)]
            return f"{held[0].compute(evaluate)}{more if held[1:] else ''}" if held else NOTHING

        return Formula(write, compute, longest=max((text.longest for text in texts), key=len) + more)
