"""A workbook's cells in IronCalc, to be changed and worked out again.

The engine is given cells, never the file, and no formula that could keep it busy or that it may not know.
"""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

from ...errors import InputError
from ...workbook import excel
from ...workbook.excel.address import Address
from ...workbook.excel.engine import can_recalculate
from ...workbook.excel.references import parsed
from ...workbook.formulas.resolve import ERROR, Stored
from ...workbook.read.reader import Content

# The tab of its scope, if it has one, and the name in lower case.
Name = tuple[str, str]
_BY_HAND = """CEILING CHOOSE CONCATENATE DEGREES FALSE FLOOR HLOOKUP ISBLANK LOG LOOKUP MEDIAN MOD N POWER
PRODUCT RADIANS ROUNDDOWN ROUNDUP SUMIF SUMSQ TRUE TRUNC VALUE VLOOKUP"""
_FUNCTIONS = excel.FUNCTIONS | frozenset(_BY_HAND.split())
_MOST_CELLS_READ = 1_000_000
_SPARE = "calcsheet spare"
_HOW_TO_GET_IT = (
    "Run `pip install ironcalc`, with Python 3.11 to 3.14; on Windows on ARM, with the x64 build of Python. "
    "Without it, `calcsheet build` works a workbook out afresh from the numbers typed as its inputs, and warns of "
    "altered cells."
)


def can_work(formula: str, tab: str) -> bool:
    gaps, spans = parsed(formula, tab)
    return _is_plain(gaps) and sum(span.size for span in spans) <= _MOST_CELLS_READ


@lru_cache(maxsize=16_384)
def _is_plain(gaps: tuple[str, ...]) -> bool:
    """Whether the engine can be given it. A colon or a bracket left over is a whole column, a table or a file."""
    text = excel.without_strings("0".join(gaps))
    if len(text) > excel.FORMULA_CHARACTERS or re.search(r"[:\[{]", text) or _depth(text) > 2 * excel.FORMULA_LEVELS:
        return False
    return _FUNCTIONS.issuperset(re.findall(r"(?<![\w.])([\w.]+)\s*\(", text.upper()))


def _depth(text: str) -> int:
    depth = deepest = 0
    for bracket in re.findall("[()]", text):
        deepest = max(deepest, depth := depth + (1 if bracket == "(" else -1))
    return deepest


class Model:
    """Cells in the engine. A name leads to a spare cell with its formula, so redirecting it is an edit like others."""

    def __init__(self, tabs: Iterable[str], names: Mapping[Name, str], cells: Mapping[Address, Content]) -> None:
        if not can_recalculate():
            raise InputError("its formulas must be recalculated, and IronCalc is not installed", _HOW_TO_GET_IT)
        import ironcalc

        self._engine: Any = ironcalc.create("audit")
        self._error = ironcalc.CellType.ErrorValue
        tabs = list(tabs)
        self._tabs = {name: at for at, name in enumerate([_SPARE, *tabs])}
        self._names = {name: Address(_SPARE, row, 0) for row, name in enumerate(names)}
        self._arrays: set[Address] = set()
        self._is_current = False
        try:
            self._engine.rename_sheet(0, _SPARE)
            for name in tabs:  # One named as the spare tab is refused, or its cells would stand in for the names.
                self._engine.add_sheet(name)
        except ironcalc.WorkbookError as error:
            raise InputError(f"its tabs cannot be recalculated ({error})", "Rename that tab.") from None
        for (scope, name), spare in self._names.items():
            with suppress(ironcalc.WorkbookError):  # A formula that uses it is then an error.
                self._engine.new_defined_name(name, self._tabs.get(scope), spare.seen_from(None, anchored=True))
        self.edit({name: Content(formula) for name, formula in names.items()})
        self.edit(cells)

    @staticmethod
    def spare(row: int) -> Address:
        """A free cell."""
        return Address(_SPARE, row, 1)

    def edit(self, edits: Mapping[Any, Content]) -> None:
        """Set contents, each at an Address or of a Name. An array formula is set by its first cell."""
        import ironcalc

        self._is_current = self._is_current and not edits
        for key, content in edits.items():
            at = key if isinstance(key, Address) else self._names[key]
            if at.tab in self._tabs and not (content.part and content.part[0]):
                with suppress(ironcalc.WorkbookError):  # It lies within an array, or beyond the edge of the tab.
                    self._put(at, content)

    def _put(self, at: Address, content: Content) -> None:
        engine, place, (formula, value, part) = self._engine, self._place(at), content
        if at in self._arrays:
            self._arrays.remove(at)
            engine.set_user_array_formula(*place, 1, 1, "=0")
        if formula and not can_work(formula, at.tab):
            formula, value = ("NA()", None) if value is None else ("", value)
        if formula and part:
            self._arrays.add(at)
            engine.set_user_array_formula(*place, 1, part[1], f"={formula}")
        elif formula or value == ERROR:
            engine.update_cell_with_formula(*place, f"={formula or 'NA()'}")
        elif isinstance(value, bool):
            engine.update_cell_with_bool(*place, value)
        elif isinstance(value, float):
            engine.update_cell_with_number(*place, value)
        elif value is None:
            engine.clear_cell_contents(*place)
        else:
            engine.update_cell_with_text(*place, value)

    def _place(self, at: Address) -> tuple[int, int, int]:
        return self._tabs[at.tab], at.row + 1, at.column + 1

    def __getitem__(self, at: Address) -> Stored | None:
        """A cell's value. Every error is given as #N/A."""
        if at.tab not in self._tabs or not (0 <= at.row < excel.ROWS and at.column < excel.COLUMNS):
            return None
        if not self._is_current:
            self._evaluate()
        value: Stored | None = self._engine.get_cell_value(*(place := self._place(at)))
        return ERROR if isinstance(value, str) and self._engine.get_cell_type(*place) == self._error else value

    def _evaluate(self) -> None:
        try:
            self._engine.evaluate()
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # A panic in the engine is no Exception.
            raise InputError(f"it cannot be recalculated ({error})", "Do not rely on this workbook.") from None
        self._is_current = True
