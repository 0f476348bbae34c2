"""Symbols, values and sentences as HTML. Whatever a user wrote is escaped here."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import field
from itertools import groupby
from typing import assert_never

from markupsafe import Markup, escape

from ..citation import mark_of
from ..expression.tree import Compare, Expr
from ..expression.units import Unit
from ..frozen import changing
from ..phrase import Phrase
from ..presentation.labels import References, page_cited
from ..presentation.language import SLOT
from ..presentation.markup import Listing, TextParagraph, TextSpan, parts_of, spans_of
from ..presentation.notation.numbers import Figure
from ..presentation.notation.reasons import Fact
from ..presentation.notation.symbolic import in_symbols
from ..presentation.notation.symbols import Symbol
from ..presentation.solution import Solution
from ..presentation.tables import row_labels
from ..presentation.wording.sentences import Amount, Mention, Relation, Sentence, SymbolOf, Term, Unbroken, ValueOf
from ..presentation.wording.steps import StepWording
from .links import Links
from .math.boxes import Box
from .math.formula import Typesetter, split_prefix
from .math.lines import aligned
from .picture import Picture, picture_of

NOTHING = Markup()
GUTTER = 30.0  # the indent of a step's equations, as in the style sheet
# What stands between the symbols of a formula in a sentence, where no line may end.
_SIGNS = re.compile(r" [=+−] [\d.]*")


@changing
class Volume:
    """What the calculations that are bound in one document share. `width` is that of the text, in points."""

    paper: str
    width: float
    for_print: bool
    references: References = field(default_factory=References)
    writers: dict[str, "Prose"] = field(default_factory=dict)  # of the calculations so far, by name


def filled(sentence: str, **slots: object) -> Markup:
    return Markup(SLOT.sub(lambda found: escape(slots.get(found[1], found[0])), escape(sentence)))


class Prose:
    """The writer of one calculation."""

    def __init__(self, solution: Solution, volume: Volume, number: str = "") -> None:
        self.solution, style = solution, solution.style
        self.style, self.volume, self.chapter = style, volume, number
        self.prefix = f"c{number}-" if number else ""
        self.calculation = style.calculation
        self.links = Links(solution, self.prefix)
        self.typesetter = Typesetter(style, volume.width - GUTTER - 110, self.link)
        self.answers = frozenset(style.calculation.answers)
        self._row_labels = row_labels(style.calculation)
        self.wording = StepWording(solution)
        self.room = volume.width - GUTTER - 12  # for an equation, even one inside a worked row

    def link(self, name: str) -> str:
        return "" if self.volume.for_print else self.links.anchor(name)

    def say(self, sentence: str, **slots: object) -> Markup:
        return filled(self.style.tr(sentence), **slots)

    def bracketed(self, aside: Markup) -> Markup:
        return Markup(self.wording.mark(" ({})")).format(aside)

    def set(self, sentence: Sentence) -> Markup:
        return Markup("".join(map(self._term, sentence))) if sentence else NOTHING

    def _term(self, term: Term) -> Markup:
        match term:
            case str():
                return escape(term)
            case Phrase():
                return self.phrase(term)
            case Symbol():
                return self.symbol(term)
            case Figure():
                return self.figure(term)
            case SymbolOf():
                return self.name(term.name)
            case ValueOf():
                kind = "answer" if term.name in self.answers else "outcome"
                value = self.quantity(term.name)
                return Markup('<span class="{}">{}</span>').format(kind, value) if term.outcome else value
            case Mention():
                link = self.link(term.name)
                return Markup('<a class="symbol" href="#{0}">{1}</a>' if link else "{1}").format(link, term.words)
            case Amount():
                return self.number(term.value, term.unit, term.digits)
            case Relation():
                return self.inline(self.relation(term.expr))
            case Fact():
                left, *sides = self.typesetter.fact(term)
                return self.inline(aligned(left, sides, self.room))
            case Unbroken():
                return Markup("<nobr>{}</nobr>").format(self.set(term.parts))
            case _:
                assert_never(term)

    def relation(self, expr: Expr) -> list[Box]:
        """A relation in symbols alone."""
        typesetter, expr = self.typesetter, in_symbols(self.style, expr)
        if not isinstance(expr, Compare):
            return aligned(typesetter.run(expr), [], self.room)
        right = [typesetter.relation(expr.op), *typesetter.run(expr.right)]
        return aligned(typesetter.run(expr.left), [right], self.room)

    def inline(self, lines: Sequence[Box]) -> Markup:
        return Markup("<br>").join(self.picture(picture_of(line), inline=True) for line in lines)

    def picture(self, picture: Picture, inline: bool = False) -> Markup:
        return picture.markup(self.volume.for_print, inline)

    def symbol(self, symbol: Symbol, link: str = "") -> Markup:
        prefix, letter = split_prefix(symbol)
        html = prefix + (f"<i>{escape(letter)}</i>" if symbol.italic else str(escape(letter)))
        below = "".join(f"<i>{escape(part)}</i>" if italic else str(escape(part)) for part, italic in symbol.below)
        html += f"<sub>{below}</sub>" if below else ""
        return Markup(f'<a class="symbol" href="#{link}">{html}</a>' if link else html)

    def name(self, name: str, index: str = "") -> Markup:
        return self.symbol(self.style.symbol(name, index), self.link(name))

    def figure(self, figure: Figure) -> Markup:
        power = (
            f"{escape(figure.times)}10<sup>{str(figure.exponent).replace('-', '−')}</sup>" if figure.exponent else ""
        )
        return Markup(figure.mantissa + power)

    def unit(self, unit: Unit) -> Markup:
        pieces = self.style.unit_pieces(self.style.unit(unit))
        return Markup("".join(f"{escape(text)}<sup>{power}</sup>" if power else escape(text) for text, power in pieces))

    def number(self, value: float, unit: Unit, digits: int) -> Markup:
        """An SI value in the unit that is shown for `unit`, with that unit."""
        shown = self.style.unit(unit)
        figure = self.figure(self.style.figure(shown.from_si(value), digits))
        return figure + ("" if shown.text in ("", "deg") else "\u00a0") + self.unit(unit)

    def quantity(self, name: str) -> Markup:
        cell, value = self.calculation.cells[name], self.calculation.values[name]
        if type(value) is not float:
            return escape(self.style.tr(self._row_labels[name]) if name in self._row_labels else self.style.shown(name))
        return self.number(value, cell.unit, self.style.digits(cell))

    def phrase(self, phrase: Phrase) -> Markup:
        return self._spans(spans_of(self.style, phrase)) if phrase else NOTHING

    def text(self, phrase: Phrase) -> Markup:
        """Paragraphs and lists. A lone paragraph comes without its `p`."""
        return self._parts(parts_of(self.style, phrase)) if phrase else NOTHING

    def _parts(self, parts: tuple[TextParagraph | Listing, ...]) -> Markup:
        if len(parts) == 1 and isinstance(parts[0], TextParagraph):
            return self._spans(parts[0].spans)
        return NOTHING.join(map(self._part, parts))

    def _part(self, part: TextParagraph | Listing) -> Markup:
        if isinstance(part, TextParagraph):
            return Markup("<p>{}</p>").format(self._spans(part.spans))
        items = NOTHING.join(Markup("<li>{}</li>").format(self._parts(item)) for item in part.items)
        if part.start is None:
            return Markup("<ul>{}</ul>").format(items)
        # The PDF writer reads the counter, and not `start`.
        return Markup('<ol start="{}" style="counter-reset:list-item {}">{}</ol>').format(
            part.start, part.start - 1, items
        )

    def _spans(self, spans: Iterable[TextSpan]) -> Markup:
        html = []
        for (bold, italic), run in groupby(spans, lambda span: (span.bold, span.italic)):
            text = NOTHING.join(map(self._span, run))
            text = Markup("<em>{}</em>").format(text) if italic else text
            html.append(Markup("<strong>{}</strong>").format(text) if bold else text)
        return NOTHING.join(html)

    def _span(self, span: TextSpan) -> Markup:
        if span.kind == "words":
            return escape(span.text.replace(" ", "\u00a0") if _SIGNS.fullmatch(span.text) else span.text)
        if span.kind == "symbol":
            return self.name(span.text)
        number = type(self.calculation.values[span.text]) is float
        return Markup("<nobr>{}</nobr>" if number else "{}").format(self.quantity(span.text))

    def cite(self, source: str) -> Markup:
        if not source:
            return NOTHING
        number = self.volume.references.cite(source)
        if mark := mark_of(source):
            return Markup(' <a class="source clause" href="#reference-{0}">{1}\u00a0[{0}]</a>').format(number, mark)
        page = page_cited(self.style, source)
        return Markup(' <a class="source" href="#reference-{0}">[{0}{1}]</a>').format(number, page)
