"""The plan of the network: as given, and with its flows and heads."""

import cmath
import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from calcsheet.extend import N_, SILENT, Column, Number, Phrase, Point, Shape, Side, Sketch

from .analysis import NetworkAnalysis
from .elements import InputRow, NetworkLink
from .formulas import say
from .methods.iteration import loop_ids
from .node_places import places_of
from .quantities import FLOW_SIZE
from .topology import Loop, Topology

# Beyond so many links, the pipes' sizes would hide the plan, and then their flows would.
_SIZED, _LABELLED = 7, 16
_MOST_SOURCES = 12
_SCHEMATIC = N_("Not to scale. A ring is a fixed head, and a dashed pipe is closed.")
_MAPPED = N_("Drawn from the coordinates. A ring is a fixed head, and a dashed pipe is closed.")
_COLOURED = N_(
    "The colour is the pressure head for the inputs as built; a pipe has that of its lower end. A ring is a fixed "
    "head, a dashed link is shut, and grey is cut off."
)
# From low pressure to high. They differ in lightness too, for those who see few colours.
_COLOURS = ("#b2182b", "#ef7b30", "#d9b70d", "#4fb3bf", "#2166ac", "#1b1b5e")
_GREY = "#999999"


class Plan:
    """The network's nodes and links, placed on the page."""

    def __init__(self, analysis: NetworkAnalysis) -> None:
        self.analysis, self.network = analysis, analysis.network
        self.places, self.is_mapped = places_of(self.network)
        xs, ys = [p.real for p in self.places.values()], [p.imag for p in self.places.values()]
        self.size = max(max(xs) - min(xs), max(ys) - min(ys))
        self.centre = complex(max(xs) + min(xs), max(ys) + min(ys)) / 2
        self.is_labelled = len(self.network.links) <= _LABELLED
        self.paths = dict(self._paths())

    def _paths(self) -> Iterator[tuple[NetworkLink, list[complex]]]:
        """Links between the same two nodes are bowed apart."""
        order = {node: at for at, node in enumerate(self.network.nodes)}
        pairs = {link: frozenset((link.start, link.end)) for link in self.network.links}
        counts, drawn = Counter(pairs.values()), Counter[frozenset[InputRow]]()
        for link, pair in pairs.items():
            a, b = self.places[link.start], self.places[link.end]
            bow = (drawn[pair] - (counts[pair] - 1) / 2) * (1 if order[link.start] < order[link.end] else -1)
            drawn[pair] += 1
            yield link, [a, *(a + (b - a) * (along + 0.3j * bow) for along in (0.2, 0.8) if bow), b]

    def _outline(self, loop: Loop) -> list[complex]:
        return [place for link, sign in loop.legs for place in self.paths[link][::sign][:-1]]

    def clockwise(self, topology: Topology) -> Topology:
        def turned(loop: Loop) -> Loop:
            places = [place - self.centre for place in self._outline(loop)]
            area = sum((a.conjugate() * b).imag for a, b in pairwise([*places, places[0]]))
            return loop.reversed() if area > 0 and not loop.is_pseudo else loop

        return replace(topology, loops=tuple(map(turned, topology.loops)))

    def as_given(self, topology: Topology) -> Sketch:
        shapes = [self._line(link) for link in self.network.links]
        for link in self.network.links:
            if len(self.network.links) <= _SIZED or link.table != "pipes":
                sizes = SILENT if link.table != "pipes" else say("{L}, {d}", L=link["L"], d=link["d"])
                shapes.append(self._beside(link, sizes, link.id))
            else:
                shapes.append(self._beside(link, say("[{id}]", id=link["id"]), ""))
        for node in self.network.nodes:
            label = say("{x=}", x=node["head" if node.has("head") else "demand"])
            described = node.has("head") or (self.is_labelled and node.number("demand") != 0)
            shapes += self._node(node, label if described else SILENT)
        for loop, id in loop_ids(topology).items():
            if not loop.is_pseudo:
                places = self._outline(loop)
                shapes.append(Shape("label", (_point(sum(places) / len(places)),), text=f"({id})"))
        note = Phrase(_MAPPED if self.is_mapped else _SCHEMATIC)
        return Sketch(N_("Plan of the network"), tuple(shapes), opening=True, note=note)

    def with_results(self) -> Sketch:
        shapes = [self._line(link) for link in self.network.links]
        for link in self.network.links:
            shapes += self._arrow(link)
            if self.is_labelled:
                shapes.append(self._beside(link, say("{Q}", Q=link[FLOW_SIZE]), ""))
        for node in self.network.nodes:
            shapes += self._node(node, say("{H}", H=node["H"]) if node in self.network.links_at else SILENT)
        note = N_("Arrows show the way that the water flows. The figure at a node is its head.")
        return Sketch(N_("Flows and heads on the plan"), tuple(shapes), note=Phrase(note))

    def by_pressure(self) -> Sketch:
        """For a network too large to label."""
        network, draft = self.network, self.analysis.draft
        pressures = {node: draft.number(node["h_p"]) for node in network.served}
        limits = self._bands(sorted(pressures.values()))
        colours = [_COLOURS[round(at * (len(_COLOURS) - 1) / max(len(limits), 1))] for at in range(len(limits) + 1)]

        def colour(*nodes: InputRow) -> str:
            known = [pressures[node] for node in nodes if node in pressures]
            return colours[bisect_right(limits, min(known))] if known else _GREY

        shapes = [
            replace(self._line(link), kind="pipe", colour=colour(link.start, link.end))
            if link not in network.shut
            else self._line(link)
            for link in network.links
        ]
        lowest = min(pressures, key=pressures.__getitem__, default=None)
        for node in network.nodes:
            if node is lowest:
                shapes += self._node(node, say("{h=}", h=node["h_p"]))
            elif node.has("head") and len(network.sources) <= _MOST_SOURCES:
                shapes += self._node(node, SILENT)
            elif node.has("head"):
                shapes.append(Shape("hinge", (_point(self.places[node]),)))
        return Sketch(N_("Pressures on the plan"), (*shapes, *self._key(limits, colours)), note=Phrase(_COLOURED))

    def _bands(self, pressures: list[float]) -> list[float]:
        """Round limits between the colours. The few highest pressures, as just after a pump, do not widen them."""
        if not pressures:
            return []
        unit = self.analysis.quantities.head_unit.factor
        low, high = pressures[len(pressures) // 50] / unit, pressures[len(pressures) * 19 // 20] / unit
        least = max((high - low) / (len(_COLOURS) - 1), 0.01)
        step = next(s for n in (1, 2, 2.5, 5, 10) if (s := n * 10 ** math.floor(math.log10(least))) >= least)
        first = math.floor(low / step) + 1
        return [n * step * unit for n in range(first, first + len(_COLOURS) - 1) if n == first or n * step < high]

    def _key(self, limits: list[float], colours: list[str]) -> Iterator[Shape]:
        """A bar of the colours beside the plan, with the limits between them."""
        analysis, step = self.analysis, 1j * self.size / 16
        foot = complex(max(place.real for place in self.places.values()) + self.size / 10, self.centre.imag)
        foot -= step * len(colours) / 2
        for at, colour in enumerate(colours if limits else ()):
            for across in range(4):
                start = foot + at * step + across * self.size / 500
                yield Shape("pipe", (_point(start), _point(start + step)), colour=colour)
        column = Column("h_p", N_("Limit between two colours of the plan"), analysis.quantities.head_unit)
        for at, limit in enumerate(limits, 1):
            cell = analysis.draft.put(analysis.working(f"colour{at}"), Number(limit), column)
            yield Shape("label", (_point(foot + at * step + self.size / 100),), say("{h}", h=cell), "right")

    def _line(self, link: NetworkLink) -> Shape:
        return Shape("line" if link not in self.network.shut else "dashed", tuple(map(_point, self.paths[link])))

    def _middle(self, link: NetworkLink) -> tuple[complex, complex]:
        """The middle of a link, and the way from its start to its end."""
        path = self.paths[link]
        return (path[len(path) // 2 - 1] + path[len(path) // 2]) / 2, path[-1] - path[0]

    def _beside(self, link: NetworkLink, label: Phrase, text: str) -> Shape:
        middle, way = self._middle(link)
        bow = middle - (self.paths[link][0] + self.paths[link][-1]) / 2
        outwards = bow if abs(bow) > 1e-6 * self.size else middle - self.centre
        across = 1j * outwards.imag + 1e-9j if abs(way.real) > 1.5 * abs(way.imag) else outwards.real + 1e-9
        if link.is_pump and not label:
            label = Phrase(N_("pump"))
        elif link.is_valve and not label:
            label = say("{type}", type=link["type"])
        return Shape("label", (_point(middle),), label, _side(across), text=f"{text}:" if text else "")

    def _arrow(self, link: NetworkLink) -> list[Shape]:
        flow, (middle, way) = self.analysis.draft.number(link["Q"]), self._middle(link)
        # An arrowhead would hide a pipe shorter than this.
        if not flow or abs(way) < self.size / 45:
            return []
        half = way / abs(way) * min(abs(way) / 6, self.size / 25) * (1 if flow > 0 else -1)
        return [Shape("arrow", (_point(middle - half), _point(middle + half)))]

    def _node(self, node: InputRow, label: Phrase) -> list[Shape]:
        place, is_source = self.places[node], node.has("head")
        ways = [self.places[link.other(node)] - place for link in self.network.links if node in (link.start, link.end)]
        side = max(
            (1j, -1j, -1, 1), key=lambda s: round(min((abs(cmath.phase(way / s)) for way in ways), default=0), 1)
        )
        text = f"{node.id}:" if label else node.id
        return [Shape("hinge" if is_source else "node", (_point(place),), label, _side(side), text=text)]


def _side(way: complex) -> Side:
    if abs(way.real) > abs(way.imag):
        return "right" if way.real > 0 else "left"
    return "above" if way.imag > 0 else "below"


def _point(place: complex) -> Point:
    return Number(place.real), Number(place.imag)
