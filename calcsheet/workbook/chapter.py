"""One calculation's share of a workbook: its tabs, its names, and the formulas that hold and show its cells."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field

from ..calculation.cells import Cell
from ..calculation.outline import OpenRow
from ..expression.evaluate import Evaluator, Value
from ..expression.functions import function_of
from ..expression.systems import coherent_unit
from ..expression.tree import Expr, LinearSystem, Ref, Unknown
from ..expression.units import Unit
from ..frozen import changing
from ..phrase import N_
from ..presentation.labels import References, shows_symbol
from ..presentation.solution import Solution
from . import excel, styles
from .excel.address import Address
from .excel.names import DefinedNames, TabNames
from .formulas.placement import Placement
from .formulas.speller import ATOM, DASH, Speller, from_si
from .formulas.value_analysis import ValueAnalysis
from .rich_text import formula_runs, symbol_runs
from .tab import Formula, Rich, Tab

# Recalculation slows with the square of the number of names, so steps beyond these go by their addresses.
MOST_NAMES = 400


@changing
class Binder:
    """What the calculations of one workbook share."""

    chapters: list["Chapter"] = field(default_factory=list)
    # Tabs that belong to no one calculation.
    opening: list[Tab] = field(default_factory=list)
    closing: list[Tab] = field(default_factory=list)
    title: str = ""  # of a submission
    references: References = field(default_factory=References)  # numbered through the whole workbook
    names: DefinedNames = field(default_factory=DefinedNames)
    tab_names: TabNames = field(default_factory=TabNames)
    defined: dict[str, Address] = field(default_factory=dict)

    @property
    def tabs(self) -> list[Tab]:
        fronts = [chapter.front for chapter in self.chapters]
        backs = [tab for chapter in self.chapters for tab in chapter.back_tabs]
        return [*self.opening, *fronts, *backs, *self.closing]


class Chapter:
    """`prefix` sets its names and tabs apart from those of others.

    `links` gives an input the value of a cell in another chapter, in place of a typed one.
    """

    def __init__(
        self,
        binder: Binder,
        solution: Solution,
        prefix: str = "",
        links: Mapping[str, tuple["Chapter", str]] | None = None,
    ) -> None:
        self.solution, style = solution, solution.style
        self.binder, self.style, self.prefix, self.links = binder, style, prefix, links or {}
        self.calculation = style.calculation
        self.cells = self.calculation.cells
        self.placement, self.analysis = Placement(), ValueAnalysis(self.cells)
        self.unknowns: dict[LinearSystem, dict[int, str]] = {}
        for name, cell in self.cells.items():
            if isinstance(cell.expr, Unknown):
                self.unknowns.setdefault(cell.expr.system, {})[cell.expr.row] = name
        self.front = self.new_tab(style.tr(N_("Calculation")), [10])
        self.verdict = self.passed = self.front.at(0, 0)
        self.sound: Address | None = None  # true while nothing but a warning is amiss; only if it has cautions
        self.warnings: list[tuple[Address, Address, bool]] = []  # as a record's `CarriedWarning`
        self.under_verdict: list[Address] = []  # the rows of warnings
        self.valid: Formula | None = None  # whether all but its design checks hold; known once it is laid out
        self.fields: dict[str, Address] = {}  # of the title block
        self.disagrees = False
        self.open_tables: dict[str, list[OpenRow]] = {
            table.name: rows
            for table in self.calculation.given_tables
            if (rows := [r.open for r in table.rows if r.open])
        }
        self._back: list[tuple[int, Tab]] = []
        self._shared: dict[str, Tab] = {}
        self._ids: dict[str, tuple[Formula, ...]] = {}
        self._printed: dict[str, Rich] = {}
        self._lists: dict[tuple[str | Formula, ...], Address] = {}
        binder.chapters.append(self)

    def new_tab(self, name: str, widths: Sequence[float]) -> Tab:
        tab = Tab(self.binder.tab_names.claim(f"{self.prefix} {name}"), widths)
        tab.footer = self.calculation.title_block.name or self.solution.title
        return tab

    def back_tab(self, name: str, widths: Sequence[float], rank: int, note: str = "") -> Tab:
        """A further tab, headed by its name. Tabs stand in order of `rank`."""
        tab = self.new_tab(name, widths)
        tab.put(tab.add_row(26), 0, name, styles.TITLE._replace(size=13, wrap=False))
        if note:
            tab.put(tab.add_row(), 0, note, styles.NOTE, min(len(widths), 8))
        self._back.append((rank, tab))
        return tab

    def shared_tab(self, name: str, widths: Sequence[float], rank: int, note: str = "", hidden: bool = False) -> Tab:
        """The tab of that English name, made when it is first needed."""
        if name not in self._shared:
            self._shared[name] = self.back_tab(self.style.tr(name), widths, rank, note and self.style.tr(note))
            self._shared[name].hidden = hidden
        return self._shared[name]

    @property
    def back_tabs(self) -> list[Tab]:
        return [tab for _, tab in sorted(self._back, key=lambda ranked: ranked[0])]

    def define(self, wanted: str, address: Address) -> str:
        name = self.binder.names.claim(f"{self.prefix}_{wanted}")
        self.binder.defined[name] = address
        return name

    def settle(self, name: str, address: Address) -> None:
        """Make `address` the home of a cell that stands on its own, and name it if the sheet does."""
        self.placement.homes[name] = address
        if self.cells[name].name.is_named and len(self.placement.names) < MOST_NAMES:
            self.placement.names[name] = self.define(name, address)

    def speller(self, here: Address, reader: str = "") -> Speller:
        return Speller(self.calculation, self.analysis, self.placement, here, reader)

    def formula(self, expr: Expr) -> Formula:
        return Formula(lambda here: self.speller(here)(expr)[0], lambda evaluate: evaluate(expr))

    def home(self, name: str) -> Formula:
        """The formula of a computed cell, in SI."""
        expr = self.cells[name].formula
        assert expr is not None
        return Formula(lambda here: self.speller(here, name)(expr)[0], _reader(name), name)

    def display(self, name: str, unit: Unit) -> Formula:
        """A cell as a person reads it: in that unit, or in their language."""
        return self._display(name, unit)._replace(shows=self.cells[name].name)

    def _display(self, name: str, unit: Unit) -> Formula:
        cell, read = self.cells[name], _reader(name)
        if self.is_translated(cell):
            words = self.translations(cell)
            return Formula(
                lambda here: self.translated(self.placement.relative(name, here), cell),
                lambda evaluate: words.get(word, word) if isinstance(word := read(evaluate), str) else word,
            )
        if cell.type != "number" or unit.is_si:
            return Formula(lambda here: self.placement.relative(name, here), read)

        def write(here: Address) -> str:
            term = self.placement.relative(name, here), ATOM
            converted = from_si(term, unit)[0]
            return f"IF({term[0]}={DASH},{DASH},{converted})" if self.analysis.may_be_blank(Ref(name)) else converted

        return Formula(write, lambda evaluate: unit.from_si(x) if isinstance(x := read(evaluate), float) else x)

    def unit(self, name: str) -> Unit:
        return self.style.unit(self.cells[name].unit)

    def si_text(self, unit: Unit) -> str:
        return self.style.unit_text(coherent_unit(unit.dimension, "si", self.calculation.currency))

    def shows_as_it_is(self, name: str) -> bool:
        """Whether a cell's home already reads as it should be displayed."""
        cell = self.cells[name]
        return self.unit(name).is_si if cell.type == "number" else not self.is_translated(cell)

    def label(self, name: str) -> str:
        return self.solution.label(name)

    def symbol(self, name: str) -> Rich | None:
        return symbol_runs(self.style.symbol(name)) if shows_symbol(self.cells[name]) else None

    def in_symbols(self, name: str) -> Rich:
        """A computed cell's formula, as it is printed."""
        if name not in self._printed:
            expr = self.cells[name].expr
            assert expr is not None
            self._printed[name] = formula_runs(self.style, expr)
        return self._printed[name]

    def translations(self, cell: Cell) -> dict[str, str]:
        """Its words in the reader's language; in English if two of them would then read alike."""
        words = {word: self.style.tr(word) for word in cell.words}
        distinct = len({word.casefold() for word in words.values()}) == len(words)
        return words if distinct else {word: word for word in words}

    def is_translated(self, cell: Cell) -> bool:
        return bool(cell.words) and any(word != other for word, other in self.translations(cell).items())

    def translated(self, word: str, cell: Cell, back: bool = False) -> str:
        """A formula that turns one of the cell's words into the reader's language, or `back`."""
        pairs = [pair[::-1] if back else pair for pair in self.translations(cell).items()]
        if len(pairs) > excel.FORMULA_LEVELS // 2:
            return "&".join(f'IF({word}={excel.string(known)},{excel.string(wanted)},"")' for known, wanted in pairs)
        formula = word
        for known, wanted in reversed(pairs):
            if known != wanted:
                formula = f"IF({word}={excel.string(known)},{excel.string(wanted)},{formula})"
        return formula

    def word_list(self, words: tuple[str | Formula, ...]) -> str:
        """The range of a drop-down's words, for those that cannot be listed in the rule itself."""
        if words not in self._lists:
            tab = self.shared_tab(N_("Lists"), [40], 8, N_("The choices of the drop-downs."), hidden=True)
            tab.add_row()
            self._lists[words] = tab.at(tab.rows, 0)
            for word in words:
                tab.put(tab.add_row(), 0, word)
        return self._lists[words].through(self._lists[words].moved(len(words) - 1))

    def row_name(self, row: OpenRow) -> Formula:
        """What a row is now called, in the reader's language."""
        shown = self._display(row.name, self.unit(row.name))
        return shown._replace(longest=max(row.id, *map(self.style.tr, self.cells[row.name].words), "", key=len))

    def ids_in_use(self, table: str) -> tuple[Formula, ...]:
        """For the drop-down of an input that names one of the table's rows."""
        if table not in self._ids:
            names = (row.place.cell("id", "in_use") for row in self.open_tables[table])
            self._ids[table] = tuple(self._display(name, self.unit(name)) for name in names)
        return self._ids[table]

    def value_look(self, name: str, look: styles.CellStyle = styles.VALUE) -> styles.CellStyle:
        """Given values show as they were typed, and counts as whole numbers."""
        cell = self.cells[name]
        function = function_of(cell.expr)
        whole = not cell.unit.text and function is not None and function.gives_whole
        as_typed = self.style.is_as_typed(cell, self.unit(name))
        return look if cell.type != "number" or whole or as_typed else look._replace(digits=self.style.digits(cell))


def _reader(name: str) -> Callable[[Evaluator], Value]:
    return lambda evaluate: evaluate.values[name]
