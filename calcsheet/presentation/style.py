"""The language and units in which one calculation is written out."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from ..calculation.cells import Cell
from ..calculation.model import Calculation
from ..expression.dimension import Dimension
from ..expression.evaluate import Failure
from ..expression.meaning.model import Measure, meaning_of, usual_unit
from ..expression.meaning.working_units import implied_unit, listed_unit
from ..expression.precision import Decimals, converted
from ..expression.systems import System, counterpart
from ..expression.tree import Expr, Ref
from ..expression.units import PLAIN, Unit, compose, parse_unit
from ..names import Place
from ..phrase import N_, Phrase, Piece
from .language import Language
from .notation.numbers import EXACT, SUPERSCRIPTS, TIMES, Figure, figure
from .notation.symbols import Symbol, symbol
from .notation.unit_names import PRINTED_UNITS

NOT_APPLICABLE = "—"


@dataclass(frozen=True)
class Style:
    """With no `system`, each value keeps the unit that its sheet or its user gave it."""

    calculation: Calculation
    language: Language = field(default_factory=Language)
    system: System | None = None
    coursework: bool = False  # a student's paper, not an office's
    # The further figures with which a value is printed everywhere, because some line needs them.
    further: dict[str, int] = field(default_factory=dict, init=False, compare=False, repr=False)
    # The line of numbers of each step that those figures have put right.
    settled: dict[str, Expr | None] = field(default_factory=dict, init=False, compare=False, repr=False)
    # How each formula is substituted, which is asked several times over.
    plans: dict[tuple[int, str], tuple[object, object]] = field(
        default_factory=dict, init=False, compare=False, repr=False
    )
    _symbols: dict[tuple[str, str], Symbol] = field(default_factory=dict, init=False, compare=False, repr=False)
    _unit_texts: dict[str, str] = field(default_factory=dict, init=False, compare=False, repr=False)

    def tr(self, text: str, context: str = "") -> str:
        """Fixed text, or a sheet's, in this language. Never pass it a user's ids or title block."""
        return self.language.tr(text, context)

    def caption(self, title: str, fills: tuple[tuple[str, str], ...] = ()) -> str:
        return self.language.say(title, **dict(fills))

    @cached_property
    def row_labels(self) -> dict[Place, str]:
        """The sheet's label for each row that has one."""
        return {
            grid.name.in_row(row.id): row.label for grid in self.calculation.grids for row in grid.rows if row.label
        }

    def row_of(self, cell: Cell) -> str:
        """What a cell's row is called: by the sheet's label if it has one, and otherwise by its id."""
        table = cell.name.table or cell.name.head
        label = self.row_labels.get(table.in_row(cell.row)) if cell.row else None
        return self.tr(label) if label else cell.row

    def unit(self, unit: Unit) -> Unit:
        """The unit to show in place of one that the sheet names."""
        if unit.currency:
            unit = unit.in_currency(self.calculation.currency)
        return counterpart(unit, self.system) if self.system else unit

    def coherent(self, dimension: Dimension, like: Unit = PLAIN) -> Unit:
        """The unit that needs no factor. It is an energy's or a moment's, `like` the one that the value is shown in."""
        measure = Measure(dimension, meaning_of(like))
        unit = usual_unit(measure, self.system or self.calculation.system, self.calculation.currency)
        if "kg" in dict(unit.powers) and len(like.powers) > 1 and like.dimension == dimension:
            # A product with no name of its own keeps its factors: kW·m⁵ is worked in W·m⁵, and not in kg·m⁷/s³.
            factors = [(self.coherent(parse_unit(name).dimension).powers, power) for name, power in like.powers]
            if all(len(powers) == 1 for powers, _ in factors):
                return compose(tuple((powers[0][0], powers[0][1] * power) for powers, power in factors))
        return unit

    def working_unit(self, dimension: Dimension) -> Unit | None:
        """The unit that the sheet's list gives to a value of which only the dimension is known."""
        measure, units = Measure(dimension), self.calculation.units
        unit = listed_unit(measure, units) or implied_unit(measure, units)
        return unit and self.unit(unit)

    def unit_pieces(self, unit: Unit) -> list[tuple[str, str]]:
        """The unit as printed: runs of text, each with the exponent that follows it."""

        def side(powers: list[tuple[str, Fraction]]) -> list[tuple[str, str]]:
            names = [self.tr(PRINTED_UNITS.get(name, name), "unit") for name, _ in powers]
            exponents = ["" if power == 1 else self._exponent(power) for _, power in powers]
            return [(f"·{name}" if at else name, exponents[at]) for at, name in enumerate(names)]

        above = side([(name, power) for name, power in unit.powers if power > 0])
        below = side([(name, -power) for name, power in unit.powers if power < 0])
        if len(below) > 1:
            below = [("(", ""), *below, (")", "")]
        return [*(above or [("1", "")]), ("/", ""), *below] if below else above

    def _exponent(self, power: Fraction) -> str:
        return str(power) if power.denominator <= 12 else str(self.figure(float(power), 6))

    def unit_text(self, unit: Unit) -> str:
        if unit.text not in self._unit_texts:
            self._unit_texts[unit.text] = "".join(
                text + (power.translate(SUPERSCRIPTS) if power.isdigit() or not power else f"^({power})")
                for text, power in self.unit_pieces(unit)
            )
        return self._unit_texts[unit.text]

    def figure(self, value: float, digits: int = 4) -> Figure:
        return figure(value, digits, self.language.decimal, self.tr(TIMES, "power of ten"))

    def digits(self, cell: Cell) -> int:
        return self.digits_in(cell, self.unit(cell.unit))

    def digits_in(self, cell: Cell, unit: Unit) -> int:
        """The figures, or the decimals, of a cell's value in that unit."""
        if self.is_as_typed(cell, unit):
            return EXACT
        return self.figures_of(cell, unit)

    def figures_of(self, cell: Cell, unit: Unit) -> int:
        """The same for a value that is rounded: its own, and the further ones that some line needs."""
        digits = converted(cell.digits, cell.unit, unit)
        return digits + self.further.get(self.original(cell).name, 0) if self.further else digits

    def original(self, cell: Cell) -> Cell:
        """The step whose value a cell only repeats, as a summary table does. The two have the same figures."""
        while isinstance(cell.expr, Ref) and (source := self.calculation.cells.get(cell.expr.name)):
            if source.expr is None or (source.digits, source.unit) != (cell.digits, cell.unit):
                break
            cell = source
        return cell

    def is_as_typed(self, cell: Cell, shown_in: Unit) -> bool:
        """Given values are printed as they were typed, unless they had to be converted or have `decimals`."""
        if isinstance(cell.digits, Decimals):
            return False
        return cell.expr is None and cell.name not in self.calculation.links and shown_in.factor == cell.unit.factor

    def symbol(self, name: str, index: str = "") -> Symbol:
        """The symbol of a cell, or of a bare name."""
        if (name, index) not in self._symbols:
            cell = self.calculation.cells.get(name)
            self._symbols[name, index] = self.written(cell.symbol if cell else name, index)
        return self._symbols[name, index]

    def row(self, id: str) -> str:
        """A row's id: translated if it is one of the sheet's own words, and otherwise as the user typed it."""
        own = id in self.language.messages and any(row.id == label == id for row, label in self.row_labels.items())
        return self.tr(id) if own else id

    @cached_property
    def _forms(self) -> dict[str, str]:
        """The sheet's other forms of symbols, for this language and for the choices that were made."""
        forms: dict[str, str] = {}
        for key, listed in self.calculation.symbols.items() if self.calculation else ():
            name, _, word = (part.strip() for part in key.partition("="))
            if key == self.language.code or (word and getattr(self.calculation, "values", {}).get(name) == word):
                forms |= listed
        return forms

    def written(self, text: str, index: str = "") -> Symbol:
        """A symbol from its spelling. Subscripts that are English words (`total`) are translated."""
        forms = self._forms
        base, mark, below = text.partition("_")
        printed = symbol(forms.get(text) or forms.get(base, base) + mark + forms.get(f"_{below}", below).lstrip("_"))
        parts = [self.tr(part, "subscript") for part in printed.subscript.split(",") if part]
        return Symbol(self.tr(printed.base, "symbol"), ",".join([*parts, self.row(index)] if index else parts))

    def shown(self, name: str) -> str:
        """A cell's value in its display unit, without the unit."""
        cell, value = self.calculation.cells[name], self.calculation.values[name]
        if value is None or isinstance(value, Failure):
            return NOT_APPLICABLE
        if isinstance(value, bool):
            return self.tr(N_("yes") if value else N_("no"))
        if isinstance(value, str):
            return self.tr(value) if value in cell.words else value
        return str(self.figure(self.unit(cell.unit).from_si(value), self.digits(cell)))

    def quantity(self, name: str) -> str:
        """A cell's value with its unit."""
        if type(self.calculation.values[name]) is not float:
            return self.shown(name)
        return with_unit(self.shown(name), self.unit_text(self.unit(self.calculation.cells[name].unit)))

    def pieces(self, phrase: Phrase) -> Iterator[Piece]:
        return phrase.pieces(self.tr(phrase.text))

    def say(self, phrase: Phrase) -> str:
        """A phrase as plain text."""
        return phrase.spelled(self.tr(phrase.text), self.symbol, self.quantity)


def with_unit(number: str, unit: str) -> str:
    return number + unit if unit in ("", "°") else f"{number}\u00a0{unit}"
