"""The `plot` and `sketch` steps."""

from dataclasses import dataclass

from ..errors import Location
from ..expression import kinds
from ..expression.kinds import NUMBER, Kind
from ..expression.systems import coherent_unit
from ..expression.tree import Binary, Expr, Number, Ref, call
from ..expression.units import PLAIN, Unit
from ..phrase import Phrase
from .document import Node
from .entries import read_number
from .reader import Reader, located
from .scope import valid_name
from .sheet import Step
from .tables import in_rows, outside_rows, table_named

STYLES = ("line", "dashed", "dotted", "heavy", "faint", "marked", "points", "answer", "bars")
# The least and the most points of each shape.
_PATH, _AREA = (2, 2000), (3, 2000)
SHAPES = {
    **dict.fromkeys(("line", "thin", "dashed", "axis", "pipe", "ground"), _PATH),
    **dict.fromkeys(("water", "solid", "shade"), _AREA),
    **dict.fromkeys(("level", "arrow", "dimension"), (2, 2)),
    **dict.fromkeys(("node", "hinge", "label"), (1, 1)),
    "angle": (3, 3),
}
_ARC_PIECES = 72
Point = tuple[Expr, Expr]


@dataclass(frozen=True, slots=True)
class PlotAxis:
    label: str
    symbol: str
    unit: Unit
    log: bool
    least: float | None
    most: float | None


@dataclass(frozen=True, slots=True)
class Curve:
    """In a point, either coordinate may be a whole column, which makes it a point for each row."""

    label: Phrase
    points: tuple[Point, ...]
    style: str
    tags: tuple[Phrase, ...]
    tag_column: str
    when: Expr | None


@dataclass(frozen=True, slots=True)
class PlotStep(Step):
    title: str
    x: PlotAxis
    y: PlotAxis
    curves: tuple[Curve, ...]
    note: Phrase
    where: Location


@dataclass(frozen=True, slots=True)
class Stroke:
    kind: str
    points: tuple[Point, ...]
    label: Phrase
    side: str
    offset: float
    when: Expr | None
    table: str  # drawn once for each of its rows


@dataclass(frozen=True, slots=True)
class SketchStep(Step):
    title: str
    strokes: tuple[Stroke, ...]
    stretch: bool
    opening: bool
    note: Phrase
    where: Location


def read_plot(node: Node, reader: Reader) -> PlotStep:
    node.only("plot", "x", "y", "series", "note")
    outside_rows(node, reader, "a plot")
    if not node["series"].items:
        raise node["series"].error("there is nothing to draw", "List a series, like {x: table.a, y: table.b}.")
    x, y = (_axis(node, key, at, reader) for at, key in enumerate("xy"))
    curves = tuple(_curve(item, x, y, reader) for item in node["series"].items)
    return PlotStep(node["plot"].text, x, y, curves, reader.phrase(node.get("note")), node.where)


def _pairs(series: Node) -> list[tuple[Node, Node]]:
    if "points" in series and series["points"].items:
        return [_pair(point) for point in series["points"].items]
    return [(series["x"], series["y"])]


def _pair(point: Node) -> tuple[Node, Node]:
    if len(point.items) != 2:
        raise point.error("a point is [x, y]", "Put quotes round a formula that has a comma.")
    return point.items[0], point.items[1]


def _axis(plot: Node, key: str, at: int, reader: Reader) -> PlotAxis:
    """What an axis leaves unsaid comes from the first series."""
    node = plot.get(key).only("label", "symbol", "unit", "log", "min", "max")
    label, symbol, unit = node.get("label").text, node.get("symbol").text, None
    if "unit" in node:
        unit = reader.unit(node["unit"])
    first = _pairs(plot["series"].items[0])[-1][at]
    expr, kind = reader.formula(first) if unit is None or not label else (None, NUMBER)
    if isinstance(expr, Ref):
        variable = reader.scope.variable(expr.name)
        label, symbol, unit = label or variable.label, symbol or variable.symbol * (not label), unit or variable.unit
    unit = unit or coherent_unit(kind.dimension, reader.system)
    with located(node):
        least, most = (read_number(node[end], unit).si if end in node else None for end in ("min", "max"))
    return PlotAxis(label, symbol, unit, node.flag("log"), least, most)


def _curve(node: Node, x: PlotAxis, y: PlotAxis, reader: Reader) -> Curve:
    node.only("label", "x", "y", "points", "style", "tags", "when")
    style = node.option("style", STYLES, "line")

    def coordinate(entry: Node, axis: PlotAxis) -> Expr:
        wanted = Kind("text") if style == "bars" and axis is x else Kind(dimension=axis.unit.dimension)
        if not entry.text.replace(".", "_", 1).isidentifier():
            return reader.formula(entry, wanted)[0]
        expr, kind = reader.formula(entry)
        with located(entry):
            kinds.alike((kind, wanted), "plot on one axis")
        return expr

    points = tuple((coordinate(a, x), coordinate(b, y)) for a, b in _pairs(node))
    listed = node.get("tags")
    column = reader.key(listed) if isinstance(listed.value, str) and listed.text else ""
    tags = () if column else tuple(reader.phrase(tag) for tag in listed.items)
    when = reader.condition(node["when"]) if "when" in node else None
    return Curve(reader.phrase(node.get("label")), points, style, tags, column, when)


def read_sketch(node: Node, reader: Reader) -> SketchStep:
    node.only("sketch", "with", "draw", "stretch", "opening", "note")
    outside_rows(node, reader, "a sketch")
    for name, entry in node.get("with").entries.items():
        with located(entry, name):
            reader.shorthand[valid_name(name)] = _length(entry, reader)
    strokes = []
    for item in node["draw"].items:
        if "for" in item:
            with in_rows(table_named(item["for"], reader), reader):
                strokes.append(_stroke(item, reader))
        else:
            strokes.append(_stroke(item, reader))
    reader.shorthand.clear()
    note = reader.phrase(node.get("note"))
    return SketchStep(node["sketch"].text, tuple(strokes), node.flag("stretch"), node.flag("opening"), note, node.where)


def _length(node: Node, reader: Reader) -> Expr:
    expr, kind = reader.formula(node)
    with located(node):
        kinds.number(kind, "a sketch")
    return expr


def _stroke(node: Node, reader: Reader) -> Stroke:
    node.only(*SHAPES, "text", "side", "offset", "when", "for")
    if len(named := [key for key in node.entries if key in SHAPES]) != 1:
        raise node.error("each item draws one shape", f"Use one of: {', '.join(SHAPES)}.")
    kind, (least, most) = named[0], SHAPES[named[0]]
    points = [p for item in ([node[kind]] if most == 1 else node[kind].items) for p in _points(item, reader)]
    if not least <= len(points) <= most:
        raise node.error(f"a {kind} has {least}{' or more' * (most > least)} points, not {len(points)}")
    with located(node):
        offset = read_number(node["offset"], PLAIN).si if "offset" in node else 1.0
    side = node.option("side", ("above", "below", "left", "right"))
    when = reader.condition(node["when"]) if "when" in node else None
    return Stroke(kind, tuple(points), reader.phrase(node.get("text")), side, offset, when, reader.scope.table)


def _points(node: Node, reader: Reader) -> list[Point]:
    if not isinstance(node.value, dict):
        across, up = _pair(node)
        return [(_length(across, reader), _length(up, reader))]
    node.only("centre", "radius", "from", "to")
    (x, y), radius = (_length(part, reader) for part in _pair(node["centre"])), _length(node["radius"], reader)
    start, end = (reader.formula(node[key], NUMBER)[0] for key in ("from", "to"))
    sweep = Binary("-", end, start)
    angles = [Binary("+", start, Binary("*", sweep, Number(at / _ARC_PIECES))) for at in range(_ARC_PIECES + 1)]
    return [
        (Binary("+", x, Binary("*", radius, call("cos", a))), Binary("+", y, Binary("*", radius, call("sin", a))))
        for a in angles
    ]
