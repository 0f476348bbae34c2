"""The `sketch` step."""

from ...errors import N_, Location, Message
from ...expression import kinds
from ...expression.kinds import NUMBER
from ...expression.tree import Binary, Expr, Number, call
from ...expression.units import PLAIN
from ...files.document import Node
from ...frozen import frozen
from ...names import CellName
from ...phrase import Phrase
from ..entries import read_number
from ..keys.figures import ARC, SKETCH, STROKE
from ..reader import Reader, located
from ..scope import valid_name
from ..sheet import Step
from .plot import Point, coordinates
from .table import in_rows, outside_rows, table_named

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
# By their text. Shapes meet at their corners, so most coordinates are written several times.
Coordinates = dict[str, Expr]


@frozen
class Stroke:
    """One shape of a sketch, with formulas for its points."""

    kind: str
    points: tuple[Point, ...]
    label: Phrase
    side: str
    offset: float
    when: Expr | None
    table: CellName | None  # drawn once for each of its rows


@frozen
class SketchStep(Step):
    """A drawing made of shapes that follow the calculated values."""

    title: str
    strokes: tuple[Stroke, ...]
    stretch: bool
    opening: bool
    note: Phrase
    where: Location


def read_sketch(node: Node, reader: Reader) -> SketchStep:
    node.only(*SKETCH)
    outside_rows(node, reader, "a sketch")
    for name, entry in node.get("with").entries.items():
        with located(entry, name):
            reader.shorthand[valid_name(name)] = _length(entry, reader)
    strokes: list[Stroke] = []
    known: Coordinates = {}
    for item in node["draw"].items:
        if "for" in item:
            with in_rows(table_named(item["for"], reader), reader):
                strokes.append(_stroke(item, reader, {}))
        else:
            strokes.append(_stroke(item, reader, known))
    reader.shorthand.clear()
    note = reader.phrase(node.get("note"))
    return SketchStep(node["sketch"].text, tuple(strokes), node.flag("stretch"), node.flag("opening"), note, node.where)


def _length(node: Node, reader: Reader) -> Expr:
    expr, kind = reader.formula(node)
    with located(node):
        kinds.number(kind, "a sketch")
    return expr


def _stroke(node: Node, reader: Reader, known: Coordinates) -> Stroke:
    node.only(*STROKE)
    named = [key for key in node.entries if key in SHAPES]
    if len(named) != 1:
        raise node.error("each item draws one shape", Message(N_("Use one of: {names}."), names=", ".join(SHAPES)))
    kind = named[0]
    least, most = SHAPES[kind]
    points = [p for item in ([node[kind]] if most == 1 else node[kind].items) for p in _points(item, reader, known)]
    if not least <= len(points) <= most:
        wanted = f"{least} or more" if most > least else str(least)
        raise node.error(f"a {kind} has {wanted} points, not {len(points)}")
    with located(node):
        offset = read_number(node["offset"], PLAIN).si if "offset" in node else 1.0
    side = node.option("side", STROKE["side"].options)
    when = reader.condition(node["when"]) if "when" in node else None
    return Stroke(kind, tuple(points), reader.phrase(node.get("text")), side, offset, when, reader.scope.table)


def _points(node: Node, reader: Reader, known: Coordinates) -> list[Point]:
    if not isinstance(node.value, dict):
        across, up = coordinates(node)
        for each in (across, up):
            if each.text not in known:
                known[each.text] = _length(each, reader)
        return [(known[across.text], known[up.text])]
    node.only(*ARC)
    x, y = (_length(part, reader) for part in coordinates(node["centre"]))
    radius = _length(node["radius"], reader)
    start, end = (reader.formula(node[key], NUMBER)[0] for key in ("from", "to"))
    sweep = Binary("-", end, start)
    angles = [Binary("+", start, Binary("*", sweep, Number(at / _ARC_PIECES))) for at in range(_ARC_PIECES + 1)]
    return [
        (Binary("+", x, Binary("*", radius, call("cos", a))), Binary("+", y, Binary("*", radius, call("sin", a))))
        for a in angles
    ]
