"""The `plot` step."""

import re
from functools import partial

from ...caution import N_, Caution
from ...errors import InputError, Location
from ...expression import kinds
from ...expression.kinds import NUMBER, Kind
from ...expression.meaning.interpret import measure_of, shown_in
from ...expression.syntax.tokens import DOTTED
from ...expression.tree import Expr, Ref
from ...expression.units import Unit
from ...files.document import Node
from ...frozen import frozen
from ...phrase import Phrase
from ..entries import read_number
from ..keys.figures import AXIS, PLOT, SERIES
from ..reader import Reader, located
from ..sheet import Step
from .table import outside_rows

Point = tuple[Expr, Expr]


@frozen
class PlotAxis:
    """An axis as the sheet describes it. Its limits are in SI."""

    label: str
    symbol: str
    unit: Unit
    log: bool
    least: float | None
    most: float | None


@frozen
class Curve:
    """One series of a plot. A coordinate may be a whole column, which makes a point for each row."""

    label: Phrase
    points: tuple[Point, ...]
    style: str
    tags: tuple[Phrase, ...]
    tag_column: str
    when: Expr | None


@frozen
class PlotStep(Step):
    """A graph of some series on two axes."""

    title: str
    x: PlotAxis
    y: PlotAxis
    curves: tuple[Curve, ...]
    note: Phrase
    where: Location


def read_plot(node: Node, reader: Reader) -> PlotStep:
    node.only(*PLOT)
    outside_rows(node, reader, "a plot")
    if not node["series"].items:
        raise node["series"].error("there is nothing to draw", "List a series, like {x: table.a, y: table.b}.")
    x, y = (_axis(node, key, at, reader) for at, key in enumerate("xy"))
    curves = tuple(_curve(item, x, y, reader) for item in node["series"].items)
    return PlotStep(node["plot"].text, x, y, curves, reader.phrase(node.get("note")), node.where)


def _pairs(series: Node) -> list[tuple[Node, Node]]:
    if "points" in series and series["points"].items:
        return [coordinates(point) for point in series["points"].items]
    return [(series["x"], series["y"])]


def coordinates(point: Node) -> tuple[Node, Node]:
    """The two entries of a point written as [x, y]."""
    if len(point.items) != 2:
        raise point.error("a point is [x, y]", "Put quotes round a formula that has a comma.")
    return point.items[0], point.items[1]


def _axis(plot: Node, key: str, at: int, reader: Reader) -> PlotAxis:
    """One axis. What it leaves unsaid comes from the first series."""
    node = plot.get(key).only(*AXIS)
    label = node.get("label").text
    symbol = node.get("symbol").text
    unit = None
    if "unit" in node:
        unit = reader.unit(node["unit"])
    first = _pairs(plot["series"].items[0])[-1][at]
    expr, kind = reader.formula(first) if unit is None or not label else (None, NUMBER)
    if isinstance(expr, Ref):
        variable = reader.scope.variable(expr.name)
        if not label:
            label = variable.label
            symbol = symbol or variable.symbol
        unit = unit or variable.unit
    unit = unit or reader.working_unit(kind)
    with located(node):
        least, most = (read_number(node[end], unit).si if end in node else None for end in ("min", "max"))
    return PlotAxis(label, symbol, unit, node.flag("log"), least, most)


def _check_unit(kind: Kind, unit: Unit, node: Node, reader: Reader) -> None:
    """Warn of values that the axis would misread: rpm on one in rad/s, or a temperature rise on one in degC."""
    try:
        shown_in(measure_of(kind), unit, partial(reader.warn, node=node))
    except InputError:
        text = N_("{value} is not counted as its axis is, in {unit}, so it may be drawn in the wrong place.")
        reader.warn(Caution.of(text, value=node.text, unit=unit.text), node)


def _curve(node: Node, x: PlotAxis, y: PlotAxis, reader: Reader) -> Curve:
    node.only(*SERIES)
    style = node.option("style", SERIES["style"].options, "line")

    def coordinate(entry: Node, axis: PlotAxis) -> Expr:
        wanted = Kind("text") if style == "bars" and axis is x else Kind(dimension=axis.unit.dimension)
        # A bare name may be a whole column.
        expr, kind = reader.formula(entry, None if re.fullmatch(DOTTED, entry.text) else wanted)
        with located(entry):
            kinds.alike((kind, wanted), "plot on one axis")
        if kind.type == "number":
            _check_unit(kind, axis.unit, entry, reader)
        return expr

    points = tuple((coordinate(a, x), coordinate(b, y)) for a, b in _pairs(node))
    listed = node.get("tags")
    column = reader.key(listed) if isinstance(listed.value, str) and listed.text else ""
    tags = () if column else tuple(reader.phrase(tag) for tag in listed.items)
    when = reader.condition(node["when"]) if "when" in node else None
    return Curve(reader.phrase(node.get("label")), points, style, tags, column, when)
