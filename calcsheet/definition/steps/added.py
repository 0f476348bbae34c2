"""Reading a kind of step that another package adds."""

from ...expression.kinds import Kind
from ...expression.units import PLAIN, Unit
from ...files.document import Node
from ..plugins import plugins
from ..reader import Reader, located
from ..scope import valid_name
from ..sheet import AddedStep, Variable
from .table import outside_rows


def read_added(kind: str, node: Node, reader: Reader) -> AddedStep:
    called = f"an {kind}" if kind[0] in "aeiou" else f"a {kind}"
    outside_rows(node, reader, called)
    if reader.solves:
        raise node.error(f"{called} cannot stand inside a solve", "Move it after that step.")
    step = plugins("steps")[kind].load()(node, StepReading(node, reader))
    return AddedStep(called, step.lower, node.where)


class StepReading:
    """The engine's side of `calcsheet.extend.ReadingContext`."""

    def __init__(self, node: Node, reader: Reader) -> None:
        self._node, self._reader = node, reader

    def has_table(self, name: str) -> bool:
        return name in self._reader.scope.tables

    def declare(self, name: str, unit: Unit = PLAIN, symbol: str = "", label: str = "", *, table: str = "") -> None:
        node, scope = self._node, self._reader.scope
        if table and not self.has_table(table):
            raise node.error(f"this step needs the table '{table}'", "Add it under `inputs`.")
        with scope.within([table] if table else []), located(node):
            key = scope.key(valid_name(name))
            scope.define(Variable(key, Kind.of(unit), unit, symbol or name, label, where=node.where))

    def cite(self, source: Node) -> str:
        return self._reader.bibliography.cite(source)
