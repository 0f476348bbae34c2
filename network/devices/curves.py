"""Curves of straight pieces, for pumps and general-purpose valves. The end pieces are carried on."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from calcsheet.extend import BLANK, N_, CellName, Column, Expr, Message, choose, formula, quoted

from ..analysis import NetworkAnalysis
from ..elements import InputRow, NetworkLink
from ..formulas import gathered

# More would not fit in one formula.
_MOST_POINTS = 60
_SLOPE = CellName(part="slope")


def _users(analysis: NetworkAnalysis) -> list[NetworkLink]:
    return [link for link in (*analysis.network.pumps, *analysis.network.valves) if link.has("curve")]


def _in_order(link: NetworkLink, points: Sequence[InputRow]) -> Expr:
    text = "Q_2 > Q_1 and H_2 < H_1" if link.is_pump else "Q_2 > Q_1 and H_2 >= H_1"
    return gathered("all", [formula(text, Q_1=a["Q"], H_1=a["H"], Q_2=b["Q"], H_2=b["H"]) for a, b in pairwise(points)])


def check_curves(analysis: NetworkAnalysis) -> None:
    for link in _users(analysis):
        points, name = analysis.network.curve_of(link), quoted(link.word("curve"))
        if not 2 <= len(points) <= _MOST_POINTS:
            cause, remedy = (
                Message(N_("the curve {name} needs from 2 to {most} points"), name=name, most=_MOST_POINTS),
                N_("Add or remove some."),
            )
        elif not analysis.draft.holds(_in_order(link, points)):
            way = Message(N_("the head must fall") if link.is_pump else N_("the loss must not fall"))
            cause, remedy = (
                Message(N_("along the curve {name} the flow must rise, and {way}"), name=name, way=way),
                N_("Correct its points."),
            )
        else:
            continue
        analysis.obstacles.append(link.error(cause, remedy, "curve"))


def lower_pieces(analysis: NetworkAnalysis) -> None:
    network = analysis.network
    if not (users := _users(analysis)):
        return
    each = [_in_order(link, network.curve_of(link)) for link in users]
    analysis.judge("pieces", gathered("all", each), N_("The points of each curve are in order"))
    following = {a: b for link in users for a, b in pairwise(network.curve_of(link))}

    def slope(a: InputRow) -> Expr:
        if not (b := following.get(a)):
            return BLANK
        return formula("(H_2 - H_1)/(Q_2 - Q_1)", Q_1=a["Q"], H_1=a["H"], Q_2=b["Q"], H_2=b["H"])

    column = Column("G", N_("Slope to the next point"), analysis.quantities.slope.unit)
    analysis.fill((point for points in network.curves.values() for point in points), _SLOPE, column, slope)


def head_on(points: Sequence[InputRow], Q: Expr) -> Expr:
    return _on_piece(points[:-1], Q, lambda a: formula("H + G*(Q - Q_1)", H=a["H"], G=a[_SLOPE], Q=Q, Q_1=a["Q"]))


def slope_on(points: Sequence[InputRow], Q: Expr) -> Expr:
    return _on_piece(points[:-1], Q, lambda a: a[_SLOPE])


def _on_piece(starts: Sequence[InputRow], Q: Expr, value: Callable[[InputRow], Expr]) -> Expr:
    """The piece is found by halving, which keeps the formula shallow."""
    if len(starts) == 1:
        return value(starts[0])
    half = len(starts) // 2
    is_before = formula("Q <= Q_1", Q=Q, Q_1=starts[half]["Q"])
    return choose(is_before, _on_piece(starts[:half], Q, value), _on_piece(starts[half:], Q, value))
