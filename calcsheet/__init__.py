"""Calculation sheets: one declarative sheet becomes a live workbook and a hand-solution report.

>>> import calcsheet
>>> round(calcsheet.calc("normal-depth", {"Q": "12 m^3/s"})["h_0"].si, 3)
1.811
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import CalcsheetWarning, InputError

if TYPE_CHECKING:
    from .api.batch import Batch, BatchRow, batch
    from .api.build import build, calc
    from .api.catalogue import SheetSummary, list_sheets
    from .api.describe import InputInfo, SheetInfo, describe
    from .api.new import new
    from .api.result import Check, Result, Value

__all__ = [
    "Batch",
    "BatchRow",
    "CalcsheetWarning",
    "Check",
    "InputError",
    "InputInfo",
    "Result",
    "SheetInfo",
    "SheetSummary",
    "Value",
    "batch",
    "build",
    "calc",
    "describe",
    "list_sheets",
    "new",
]

# Loaded on first use, so that `calcsheet --help` does not wait for the engine.
_MODULES = {
    "batch": ("Batch", "BatchRow", "batch"),
    "build": ("build", "calc"),
    "catalogue": ("SheetSummary", "list_sheets"),
    "describe": ("InputInfo", "SheetInfo", "describe"),
    "new": ("new",),
    "result": ("Check", "Result", "Value"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f".api.{module}", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
