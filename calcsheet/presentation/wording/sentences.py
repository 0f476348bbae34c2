"""A sentence with symbols, values and formulas in it, and the legends that explain the symbols."""

from collections.abc import Iterable

from ...calculation.cells import Cell
from ...calculation.outline import Column
from ...expression.tree import Expr, Range, Ref, walk
from ...expression.units import Unit
from ...frozen import frozen
from ...phrase import N_, Phrase
from ..labels import label_of, shows_symbol
from ..language import SLOT
from ..notation.numbers import Figure
from ..notation.reasons import Fact
from ..notation.symbols import Symbol
from ..solution import Solution
from ..table_wording import run_on

# The subscripts that the engine adds to a symbol, to say which row of a table it is read from.
_INDICES = {
    "k−1": N_("the subscript k−1 marks the row above"),
    "k+1": N_("the subscript k+1 marks the row below"),
    "II": N_("the subscripts I and II mark the rows on either side"),
}
_FULL_WIDTH = {
    ": ": "\N{FULLWIDTH COLON}",
    " ({})": "\N{FULLWIDTH LEFT PARENTHESIS}{}\N{FULLWIDTH RIGHT PARENTHESIS}",
    ", ": "\N{FULLWIDTH COMMA}",
    "; ": "\N{FULLWIDTH SEMICOLON}",
}


@frozen
class SymbolOf:
    """A cell's symbol."""

    name: str


@frozen
class ValueOf:
    """A cell's value with its unit. One that is a step's `outcome` stands out."""

    name: str
    outcome: bool = False


@frozen
class Mention:
    """Words that stand for a cell."""

    words: str
    name: str


@frozen
class Amount:
    """A number in SI that is no cell's, to be shown as a cell with this unit would be."""

    value: float
    unit: Unit
    digits: int


@frozen
class Relation:
    """A formula in symbols alone."""

    expr: Expr


@frozen
class Unbroken:
    """What should stay on one line."""

    parts: "Sentence"


Term = str | Phrase | Symbol | Figure | SymbolOf | ValueOf | Mention | Amount | Relation | Fact | Unbroken
Sentence = tuple[Term, ...]


def sentence(*terms: Term) -> Sentence:
    """The terms that are not empty; so a sentence that says nothing is false."""
    return tuple(filter(None, terms))


class Wording:
    """Words one calculation. It remembers which symbols the reader has met, so it must be asked in reading order."""

    def __init__(self, solution: Solution) -> None:
        self.solution, self.style, self.calculation = solution, solution.style, solution.calculation
        self._met: set[tuple[str, str]] = set()

    def say(self, text: str, /, **slots: Sentence | Term | int) -> Sentence:
        """Fixed text in this language, with each {slot} filled in."""
        terms: list[Term] = []
        for at, piece in enumerate(SLOT.split(self.style.tr(text))):
            filling = slots.get(piece, f"{{{piece}}}") if at % 2 else piece
            if isinstance(filling, tuple):
                terms += filling
            else:
                terms.append(str(filling) if isinstance(filling, int) else filling)
        return sentence(*terms)

    def mark(self, mark: str) -> str:
        """A punctuation mark as this language writes it."""
        return _FULL_WIDTH.get(mark, mark) if self.style.language.code == "zh" else mark

    def joined(self, mark: str, parts: Iterable[Sentence]) -> Sentence:
        terms = [term for part in parts if part for term in (self.mark(mark), *part)]
        return tuple(terms[1:])

    def bracketed(self, aside: Sentence) -> Sentence:
        opening, closing = self.mark(" ({})").split("{}")
        return (opening, *aside, closing)

    def label(self, cell: Cell) -> str:
        return self.mark(", ").join(filter(None, label_of(self.style, cell)))

    def symbol(self, name: str) -> Sentence:
        """To stand beside its label; nothing where it would say no more."""
        return (SymbolOf(name),) if shows_symbol(self.calculation.cells[name]) else ()

    def meet(self, symbol: str, label: str) -> bool:
        """Whether the symbol is new to the reader in this meaning. From now on it is not."""
        new = bool(symbol and label) and (symbol, label) not in self._met
        self._met.add((symbol, label))
        return new

    def new_symbols(self, exprs: Iterable[Expr]) -> Sentence:
        """The meaning of each symbol that has not been explained yet."""
        new: dict[tuple[str, str], str] = {}
        indices = []
        for node in (node for expr in exprs for node in walk(expr)):
            if isinstance(node, Ref) and node.index in _INDICES and self.meet(node.index, _INDICES[node.index]):
                indices.append(self.say(_INDICES[node.index]))
            if isinstance(node, Range) and node.names:
                node = Ref(node.names[0])
            if isinstance(node, Ref) and (cell := self.calculation.cells.get(node.name)) and cell.type == "number":
                new.setdefault((cell.symbol, cell.label), cell.name)
        meanings = [(SymbolOf(name), key[1]) for key, name in new.items() if self.meet(*key)]
        legend = self.joined("; ", (self._legend(meanings), *indices))
        return self.say(N_("where {symbols}"), symbols=legend) if legend else ()

    def new_columns(self, columns: Iterable[Column], labelled: bool) -> Sentence:
        """The same under a table, unless its headings are `labelled` and so explain themselves."""
        new = [column for column in columns if self.meet(column.symbol, column.label) and not labelled]
        return self._legend((self.style.written(column.symbol), column.label) for column in new)

    def _legend(self, meanings: Iterable[tuple[Term, str]]) -> Sentence:
        return self.joined("; ", ((name, "\u00a0– ", run_on(self.style.tr(label))) for name, label in meanings))
