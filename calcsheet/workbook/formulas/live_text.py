"""Text that quotes values and follows them: the formulas that build it, and the tab that spells its numbers."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import groupby

from ...expression.evaluate import Evaluator, Failure, UndefinedError, Value
from ...expression.precision import Decimals
from ...expression.rounding import TOLERANCE, round_half_away
from ...expression.tree import Expr, Ref
from ...expression.units import Unit
from ...phrase import N_, Phrase
from ...presentation.language import SLOT
from ...presentation.markup import TextSpan, lines_of, parts_of, spans_of
from ...presentation.notation.linear import line
from ...presentation.style import NOT_APPLICABLE, with_unit
from .. import excel, styles
from ..chapter import Chapter
from ..excel.address import Address
from ..rich_text import rich, symbol_runs
from ..tab import Formula, Rich, Run, text_of
from .speller import ATOM, DASH, from_si

Live = str | Formula
# What a live text shows when it has nothing to say. An empty one could not be stored as a formula's result.
NOTHING = " "
# Given values are quoted to this many figures, so as they were typed.
AS_TYPED = 7
# Further figures are rounding noise, which differs from one spreadsheet program to another.
_MOST_FIGURES = 11
_NOTE = N_("Numbers rounded and written as text, for the live lines of the first tab. No result depends on them.")


def as_formula(text: Live) -> Formula:
    if isinstance(text, Formula):
        return text
    return Formula(lambda _: excel.string(text), lambda _: excel.printable(text), longest=text)


def joined(pieces: Iterable[Live]) -> Live:
    """The pieces end to end: fixed text if all are, and otherwise a formula."""
    parts: list[Live] = []
    for piece in pieces:
        if isinstance(piece, str) and parts and isinstance(parts[-1], str):
            parts[-1] += piece
        elif piece:
            parts.append(piece)
    if len(parts) < 2:
        return parts[0] if parts else ""
    formulas = [as_formula(part) for part in parts]
    return Formula(
        lambda here: "&".join(part.write(here) for part in formulas),
        lambda evaluate: "".join(str(part.compute(evaluate)) for part in formulas),
        longest="".join(part.longest for part in formulas),
    )


def either(test: Formula, then: Live, otherwise: Live) -> Formula:
    """A formula that shows one of two texts, as `test` holds or not."""
    yes, no = as_formula(then), as_formula(otherwise)
    return Formula(
        lambda here: f"IF({test.write(here)},{yes.write(here)},{no.write(here)})",
        lambda evaluate: (yes if holds(test, evaluate) else no).compute(evaluate),
        longest=max(yes.longest, no.longest, key=len),
    )


def holds(test: Formula, evaluate: Evaluator) -> bool:
    value = test.compute(evaluate)
    if type(value) is not bool:
        raise UndefinedError("it is neither true nor false")
    return value


def unless_error(formula: Formula, fallback: str | bool) -> Formula:
    """The formula inside IFERROR."""
    spelled = excel.string(fallback) if isinstance(fallback, str) else str(fallback).upper()

    def compute(evaluate: Evaluator) -> Value:
        try:
            value = formula.compute(evaluate)
        except UndefinedError:
            return fallback
        return fallback if isinstance(value, Failure) else value

    return Formula(lambda here: f"IFERROR({formula.write(here)},{spelled})", compute, longest=formula.longest)


def within_limits(text: Live, fallback: Live = "") -> Live:
    """The text, unless its formula would be too long for Excel. It only explains, so it is no cause to refuse."""
    if isinstance(text, str):
        return text

    def write(here: Address) -> str:
        spelled = text.write(here)
        if not excel.fits(spelled):
            chosen[0] = as_formula(fallback or NOTHING)
            return chosen[0].write(here)
        return spelled

    chosen = [text]
    return Formula(write, lambda evaluate: chosen[0].compute(evaluate), longest=text.longest)


def cell_at(address: Address, formula: Formula) -> Formula:
    """A reference to the cell in which that formula stands."""
    return formula._replace(write=lambda here: address.seen_from(here), home="")


class Quotes:
    """Quotes values in live text. TEXT() would need the reader's decimal mark, so ROUND and & do the work."""

    def __init__(self, chapter: Chapter) -> None:
        self.chapter = chapter
        self.style = chapter.style
        self._spelled: dict[tuple[Expr, Unit, int, bool], Formula] = {}

    def number(self, expr: Expr, unit: Unit, digits: int, bracketed: bool = False) -> Formula:
        """A value in that unit; a dash where it has none. If `bracketed`, a negative one is."""
        digits = digits if isinstance(digits, Decimals) else min(digits, _MOST_FIGURES)
        if (key := (expr, unit, digits, bracketed)) not in self._spelled:
            self._spelled[key] = self._spell(*key)
        return self._spelled[key]

    def _spell(self, expr: Expr, unit: Unit, digits: int, bracketed: bool) -> Formula:
        chapter = self.chapter
        decimal = self.style.language.decimal
        tab = chapter.shared_tab(N_("Text"), [30, 14, 16, 10, 16], 7, _NOTE, hidden=True)
        if not self._spelled:
            headings = N_("Symbol"), N_("Unit"), N_("Value"), N_("Power of ten"), N_("Text")
            row = tab.add_row()
            for column, heading in enumerate(headings):
                tab.put(
                    row, column, self.style.tr(heading), styles.COLUMN._replace(align="right" if column > 1 else "left")
                )
        row = tab.add_row()
        x = tab.at(row, 2).local
        p = tab.at(row, 3).local

        def write(here: Address) -> str:
            # By address, since IronCalc searches every name for each one that it meets.
            home = chapter.placement.homes[expr.name] if isinstance(expr, Ref) else None
            term = (home.seen_from(here), ATOM) if home else chapter.speller(here)(expr)
            # A hair more, so that halves round away from zero as they do everywhere else; +0, or IronCalc prints -0.
            return f"IFERROR(({from_si(term, unit)[0]})*(1+{excel.number(TOLERANCE)})+0,{DASH})"

        def value(evaluate: Evaluator) -> float | None:
            try:
                return unit.from_si(evaluate.number(expr))
            except UndefinedError:
                return None

        def nudged_value(evaluate: Evaluator) -> float | None:
            number = value(evaluate)
            return None if number is None else number * (1 + TOLERANCE)

        def text(evaluate: Evaluator) -> str:
            number = value(evaluate)
            if number is None:
                return NOT_APPLICABLE
            spelled = _rounded(number, digits).replace(".", decimal)
            return f"({spelled})" if bracketed and number < 0 else spelled

        plain = f"ROUND({x},MAX(0,{digits - 1}-{p}))"
        scientific = f'ROUND({x}/10^{p},{digits - 1})&"E"&{p}'
        rounded = f'IF(AND({p}>-5,{p}<9),{plain}&"",{scientific})'
        if isinstance(digits, Decimals):
            rounded = _to_places(x, digits.places)
        # The numbers of a line must have the same decimal mark as its fixed text, wherever it is read.
        rounded = f'SUBSTITUTE({rounded},"{"." if decimal == "," else ","}","{decimal}")'
        if bracketed and not chapter.analysis.sign(expr):
            rounded = f'IF(SIGN({x})<0,"(","")&{rounded}&IF(SIGN({x})<0,")","")'
        sample = text(Evaluator(chapter.calculation.values)).ljust(min(digits, 5) + 1, "0")
        spelling = Formula(lambda _: f"IF(ISNUMBER({x}),{rounded},{DASH})", text, longest=sample)
        tab.put(row, 0, line(self.style, expr)[:200])
        tab.put(row, 1, self.style.unit_text(unit))
        nudged = Formula(write, nudged_value)
        tab.put(row, 2, nudged, styles.VALUE._replace(digits=9))
        power = Formula(lambda _: f"IFERROR(INT(LOG10(ABS({x}))),0)", lambda evaluate: float(_power(value(evaluate))))
        tab.put(row, 3, power, styles.VALUE)
        return cell_at(tab.put(row, 4, spelling, styles.VALUE), spelling)

    def digits(self, name: str, extra: int = 0) -> int:
        cell = self.chapter.cells[name]
        if isinstance(cell.digits, Decimals):
            return self.style.digits(cell) + extra
        return min(self.style.digits(cell), AS_TYPED) if self.style.digits(cell) > cell.digits else cell.digits + extra

    def word(self, name: str) -> Formula:
        cell = self.chapter.cells[name]
        tr = self.style.tr
        if cell.type == "truth":
            return unless_error(either(self.chapter.formula(Ref(name)), tr(N_("yes")), tr(N_("no"))), NOT_APPLICABLE)
        shown = self.chapter.display(name, cell.unit)
        longest = max((self.style.shown(name), *map(tr, cell.words)), key=len)
        text = Formula(shown.write, lambda evaluate: shown.compute(evaluate) or NOT_APPLICABLE, longest=longest)
        return unless_error(text, NOT_APPLICABLE)

    def label(self, name: str) -> Live:
        """A cell's label, with the id that its row now has."""
        cell, label = self.chapter.cells[name], self.chapter.label(name)
        ending = f" ({self.style.row_of(cell)})"
        if cell.open is None or not label.endswith(ending) or not f"{cell.row}, ".startswith(f"{cell.open.id}, "):
            return label
        within = cell.row.removeprefix(cell.open.id)
        return joined([label.removesuffix(ending), " (", self.chapter.row_name(cell.open), within, ")"])

    def filled(self, text: str, **fills: Live) -> Live:
        """A message in the reader's language, with live text in its slots."""
        pieces = SLOT.split(self.style.tr(text))
        return joined(fills[piece] if at % 2 else piece for at, piece in enumerate(pieces))

    def quantity(self, name: str) -> Live:
        if self.chapter.cells[name].type != "number":
            return self.word(name)
        unit = self.chapter.unit(name)
        return joined([self.number(Ref(name), unit, self.digits(name)), with_unit("", self.style.unit_text(unit))])

    def live(self, phrase: Phrase) -> Live:
        """A phrase as text that follows the values that it quotes."""
        return self._live(spans_of(self.style, phrase))

    def live_lines(self, phrase: Phrase) -> Live:
        """The same, with a line of the one cell for each of its paragraphs and items."""
        spans: list[TextSpan] = []
        for at, each in enumerate(lines_of(parts_of(self.style, phrase))):
            if at:
                spans.append(TextSpan("words", "\n"))
            if each.marker:
                spans.append(TextSpan("words", f"{'    ' * (each.depth - 1)}{each.marker} "))
            spans += each.spans
        return self._live(spans)

    def _live(self, spans: Sequence[TextSpan]) -> Live:
        def spelled(value: bool) -> Iterable[Live]:
            for kind, text, _, _ in spans:
                if kind == "value":
                    yield self.quantity(text) if value else "…"
                else:
                    yield str(self.style.symbol(text)) if kind == "symbol" else text

        return within_limits(joined(spelled(True)), text_of(joined(spelled(False)))[:4000])

    def say(self, phrase: Phrase, when: str = "") -> Live | Rich:
        """Prose for a cell of its own. Only fixed text can have italics and subscripts."""
        if when:
            text = either(self.chapter.formula(Ref(when)), self.live(phrase), NOTHING)
            return within_limits(unless_error(text, NOTHING))
        return self.written(spans_of(self.style, phrase))

    def written(self, spans: Sequence[TextSpan]) -> Live | Rich:
        if any(span.kind == "value" for span in spans):
            return self._live(spans)
        runs: list[Run] = []
        for (bold, italic), alike in groupby(spans, lambda span: (span.bold, span.italic)):
            parts = (
                symbol_runs(self.style.symbol(span.text)) if span.kind == "symbol" else span.text for span in alike
            )
            runs += (run._replace(bold=bold, italic=italic) for run in rich(parts).runs)
        return Rich(tuple(runs))


def _power(number: float | None) -> int:
    return math.floor(math.log10(abs(number) * (1 + TOLERANCE))) if number else 0


def _to_places(x: str, places: int) -> str:
    """The formula that spells the cell `x` with its trailing zeros."""
    size = f"ABS(ROUND({x},{places}))"
    whole = f'IF(ROUND({x},{places})<0,"-","")&INT({size})'
    fraction = f'RIGHT("{"0" * places}"&ROUND(({size}-INT({size}))*10^{places},0),{places})'
    return f'{whole}&"."&{fraction}' if places else whole


@lru_cache(maxsize=4096)
def _rounded(number: float, digits: int) -> str:
    if isinstance(digits, Decimals):
        return f"{round_half_away(number, digits.places):.{digits.places}f}"

    def general(value: float) -> str:
        return f"{Decimal(repr(value)).normalize():f}"

    power = _power(number)
    if -5 < power < 9:
        return general(round_half_away(number, max(0, digits - 1 - power)))
    return f"{general(round_half_away(number / 10.0**power, digits - 1))}E{power}"
