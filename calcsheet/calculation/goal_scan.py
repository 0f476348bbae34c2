"""Finding a bracket for a goal: the input is tried across its range, and what the result does there is told apart."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby, pairwise
from typing import NamedTuple

from ..definition.domain import Domain
from ..expression.units import Unit
from ..frozen import frozen

# The two sides of the equation at a value of the input, in SI; None where they have no value.
Sides = Callable[[float], tuple[float, float] | None]
_DECADES, _ROUND = 6, (1.0, 1.5, 2.0, 3.0, 5.0, 7.0)
_EVEN_STEPS, _EDGE_HALVINGS, _HALVINGS, _GOLDEN_STEPS = 24, 30, 70, 30
# The workbook's bracket reaches no further than this ratio either side of the root, so that its trials converge.
_REACH = 1e3
_AGREES = 1e-9
_WIDE = 1e-5  # the share of the input's size over which a result must stay level to count as a step


class Point(NamedTuple):
    x: float
    left: float
    right: float

    @property
    def miss(self) -> float:
        """The difference of the sides; nil where they agree but for rounding."""
        miss = self.left - self.right
        return 0.0 if abs(miss) <= 1e-12 * abs(self.right) else miss


Trial = Callable[[float], Point | None]


@frozen
class Root:
    """A solution, and the widest ends between which the result moves one way only."""

    x: float
    low: float
    high: float


@frozen
class Scan:
    """`jumps` has the points either side of each place where the result leaps over the target, and `levels` the ends
    of each stretch over which it stays on the target."""

    points: tuple[Point, ...]
    roots: tuple[Root, ...]
    jumps: tuple[tuple[Point, Point], ...]
    levels: tuple[tuple[float, float], ...]


def trial_values(start: float, unit: Unit, domain: Domain, between: tuple[float, float] | None) -> list[float]:
    """Round values of the input across its range, in SI and in order."""
    lows = [limit.si for op, limit in domain.bounds if op[0] == ">"] + ([0.0] if unit.offset else [])
    highs = [limit.si for op, limit in domain.bounds if op[0] == "<"]
    if between:
        lows, highs = [*lows, between[0]], [*highs, between[1]]
    low, high = max(lows, default=-math.inf), min(highs, default=math.inf)
    middle = math.floor(math.log10(abs(unit.from_si(start)) or 1.0))
    powers = range(middle - _DECADES, middle + _DECADES + 1)
    sizes = [float(f"{number}e{power}") for power in powers for number in _ROUND]
    values = {start, *(unit.to_si(shown) for size in sizes for shown in (size, -size, 0.0))}
    if math.isfinite(high - low):
        values |= {low + (high - low) * at / _EVEN_STEPS for at in range(1, _EVEN_STEPS)}
    excluded = {limit.si for op, limit in domain.bounds if "=" not in op}
    for end, inwards in ((low, 1), (high, -1)):
        if math.isfinite(end):
            values |= {end, *(end + inwards * abs(end) * 10.0**-power for power in range(1, 7))}
    return sorted(value for value in values - excluded if low <= value <= high)


def scan(sides: Sides, values: Sequence[float], unit: Unit) -> Scan:
    def point(x: float) -> Point | None:
        return Point(x, *found) if (found := sides(x)) else None

    runs = [_with_turns(point, _with_neighbours(point, run)) for run in _runs(point, values)]
    roots, jumps, levels = [], [], []
    for run in runs:
        for before, after, first, last in _meetings(point, run):
            low, high = run[before], run[after]
            scale = max(abs(first.left), abs(first.right), min(abs(low.miss), abs(high.miss)))
            if min(abs(first.miss), abs(last.miss)) > _AGREES * scale:
                jumps.append((first, last))
                continue
            if first.miss and not last.miss:
                first = last
            start, end = _edge(point, first, low), _edge(point, last, high)
            if end - start > _WIDE * max(abs(low.x), abs(high.x)) and not (first.miss or last.miss):
                levels.append((start, end))
            elif before < after:
                roots.append(_root(run, before, after, last.x, unit))
    points = tuple(each for run in runs for each in run)
    return Scan(points, tuple(sorted(roots, key=lambda root: root.x)), tuple(jumps), tuple(levels))


def _meetings(point: Trial, run: list[Point]) -> Iterator[tuple[int, int, Point, Point]]:
    """Each place where the result meets or passes the target: the trials either side, and the nearest points."""
    for is_on, group in groupby(range(len(run)), lambda at: not run[at].miss):
        places = list(group)
        if is_on:
            yield max(places[0] - 1, 0), min(places[-1] + 1, len(run) - 1), run[places[0]], run[places[-1]]
            continue
        for before, after in pairwise(places):
            if run[before].miss * run[after].miss < 0:
                yield before, after, *_closed(point, run[before], run[after], partial(_is_on_side_of, run[before]))


def _is_on_side_of(known: Point, other: Point) -> bool:
    return known.miss * other.miss > 0


def _edge(point: Trial, on: Point, towards: Point) -> float:
    """How far the result stays exactly as it is at a point."""
    return _closed(point, on, towards, lambda each: each.left - each.right == on.left - on.right)[0].x


def _with_neighbours(point: Trial, run: list[Point]) -> list[Point]:
    """With points close beside each trial that hits the target, since the result may come back before the next."""
    hits = [(on, other) for pair in pairwise(run) for on, other in (pair, pair[::-1]) if not on.miss and other.miss]
    return sorted({*run, *filter(None, (point(on.x + (other.x - on.x) * 1e-4) for on, other in hits))})


def _runs(point: Trial, values: Sequence[float]) -> Iterator[list[Point]]:
    """The stretches over which the sides have values, each followed to its edges."""
    tried = [(x, point(x)) for x in values]
    run: list[Point] = []
    for at, (_, here) in enumerate(tried):
        if here is None:
            continue
        if not run and at:
            run += reversed(_towards_edge(point, here, tried[at - 1][0]))
        run.append(here)
        if at + 1 == len(tried) or tried[at + 1][1] is None:
            yield run + (_towards_edge(point, here, tried[at + 1][0]) if at + 1 < len(tried) else [])
            run = []


def _towards_edge(point: Trial, inside: Point, outside: float) -> list[Point]:
    found = []
    for _ in range(_EDGE_HALVINGS):
        if middle := point(x := (inside.x + outside) / 2):
            found.append(inside := middle)
        else:
            outside = x
    return found


def _with_turns(point: Trial, run: list[Point]) -> list[Point]:
    """With the tip of each turn towards the target, since it may cross and come back between two trials."""
    tips = []
    for a, b, c in zip(run, run[1:], run[2:], strict=False):
        if a.miss * b.miss > 0 < b.miss * c.miss and abs(b.miss) < min(abs(a.miss), abs(c.miss)) * (1 - _AGREES):
            side = math.copysign(1, b.miss)
            for _ in range(_GOLDEN_STEPS):
                far = a if b.x - a.x > c.x - b.x else c
                if (new := point(b.x + 0.382 * (far.x - b.x))) is None:
                    break
                if side * new.miss < side * b.miss:
                    a, b, c = (a, new, b) if far is a else (b, new, c)
                else:
                    a, c = (new, c) if far is a else (a, new)
            tips.append(b)
    return sorted({*run, *tips})


def _closed(point: Trial, first: Point, last: Point, is_like_first: Callable[[Point], bool]) -> tuple[Point, Point]:
    """The two points brought together on the place where the test stops holding."""
    for _ in range(_HALVINGS):
        x = (first.x + last.x) / 2
        if x in (first.x, last.x) or (middle := point(x)) is None:
            break
        first, last = (middle, last) if is_like_first(middle) else (first, middle)
    return first, last


def _root(run: list[Point], low: int, high: int, x: float, unit: Unit) -> Root:
    direction = math.copysign(1, run[high].miss - run[low].miss)

    def may_reach(other: Point, change: float) -> bool:
        is_near = abs(x) / _REACH <= abs(other.x) <= abs(x) * _REACH
        is_across_zero = other.x * x <= 0 and abs(other.x) < abs(x) * _REACH
        return change * direction > 0 and (is_near or is_across_zero or not x)

    def is_round(at: int) -> bool:
        shown = unit.from_si(run[at].x)
        return math.isclose(float(f"{shown:.3g}"), shown, rel_tol=1e-12)

    lowest, highest = low, high
    while lowest and may_reach(run[lowest - 1], run[lowest].miss - run[lowest - 1].miss):
        lowest -= 1
    while highest + 1 < len(run) and may_reach(run[highest + 1], run[highest + 1].miss - run[highest].miss):
        highest += 1
    # A round end also stands clear of the edge where the formulas give out, which other inputs would move.
    low = next((at for at in range(lowest, low + 1) if is_round(at)), lowest)
    high = next((at for at in range(highest, high - 1, -1) if is_round(at)), highest)
    return Root(x, run[low].x, run[high].x)
