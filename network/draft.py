"""Cells that are worked out as they are made, so that an iteration can see when to stop."""

from collections.abc import Mapping, Sequence
from typing import Any

from calcsheet.extend import (
    Block,
    Caution,
    Cell,
    CellName,
    Column,
    Evaluator,
    Expr,
    Grid,
    InputError,
    Location,
    Ref,
    Role,
    UndefinedError,
    Value,
)

from .formulas import Term, total

# References to another tab take some 20 of the 8192 characters that a formula may have.
_LONGEST = 200


class Draft:
    """Cells, grids and blocks that are not yet part of the calculation, with the value of every cell."""

    def __init__(self, values: Mapping[str, Value], where: Location) -> None:
        self.values, self.where = dict(values), where
        self.cells: list[Cell] = []
        self.grids: list[Grid] = []
        self.blocks: list[Block] = []
        self.cautions: list[Caution] = []
        self._evaluate = Evaluator(self.values)

    def put(self, name: CellName, expr: Expr, column: Column, role: Role = "working", **details: Any) -> Ref:
        details.setdefault("where", self.where)
        try:
            self.values[name] = self._evaluate(expr)
        except UndefinedError as error:
            remedy = "Check the sizes and units in this row."
            raise InputError(error.cause, remedy, name=name.in_message, where=details["where"]) from None
        self.cells.append(Cell(name, role, expr, unit=column.unit, symbol=column.symbol, label=column.label, **details))
        return Ref(name)

    def total(self, name: CellName, terms: Sequence[Term], column: Column) -> Expr:
        """A sum round a loop, which may be too long for one formula; it is then added up in parts."""
        if len(terms) <= _LONGEST:
            return total(terms)
        parts = (total(terms[at : at + _LONGEST]) for at in range(0, len(terms), _LONGEST))
        return total([(self.put(name.with_part(f"part{at}"), part, column), 1) for at, part in enumerate(parts, 1)])

    def number(self, expr: Expr) -> float:
        return self._evaluate.number(expr)

    def holds(self, expr: Expr) -> bool:
        return self._evaluate.holds(expr)

    def attempt(self) -> "Draft":
        """A further draft, which `keep` may take in."""
        return Draft(self.values, self.where)

    def keep(self, attempt: "Draft") -> None:
        self.values.update(attempt.values)
        self.cells += attempt.cells
        self.grids += attempt.grids
        self.blocks += attempt.blocks
        self.cautions += attempt.cautions
