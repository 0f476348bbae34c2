"""An EPANET model's steady state at time zero, as a case of the pipe-network sheet."""

from collections.abc import Iterable
from pathlib import Path

from calcsheet.extend import N_, ImportedCase, InputError, Location, Node

from ..size import MOST_LINKS, check_size
from ..step import SHEET
from .controls import read_controls, tank_limits
from .curves import InpCurves
from .elements import InpElement, InpFile
from .emitters import read_emitters, read_leaks
from .links import read_links
from .nodes import read_nodes
from .obstacles import Obstacles
from .options import read_options
from .sections import read_sections

_LINKS = ("PIPES", "PUMPS", "VALVES")
_RULES = N_("the rules in [RULES] are not applied: EPANET first tests them after time zero. See that none is needed.")


def read_model(path: Path) -> ImportedCase:
    obstacles, where = Obstacles(), Location(str(path))
    sections = read_sections(path, obstacles)
    if not (count := sum(len(sections[name]) for name in _LINKS)):
        obstacles.refuse()
        raise InputError("there are no [PIPES] in this file", "Export the network from EPANET as .inp.", where=where)
    check_size(count, MOST_LINKS, N_("links"), where)
    options = read_options(sections, obstacles)
    options.cautions += [line.caution(_RULES) for line in sections["RULES"][:1]]
    file = InpFile(sections, options, obstacles)
    nodes, curves = read_nodes(file), InpCurves(file)
    links = read_links(file, nodes, curves)
    # Controls come first, since those that act at the start change the links.
    tables = {
        "controls": read_controls(file, nodes, links, curves),
        "nodes": list(nodes.values()),
        **{name.lower(): [link for link in links.values() if link.line.section == name] for name in _LINKS},
        "curves": curves.rows(),
        "emitters": [*read_emitters(file, nodes), *read_leaks(file, nodes, links)],
        "limits": tank_limits(file, nodes),
    }
    obstacles.refuse()

    def option(key: str, text: str) -> Node:
        return Node(text, options.lines[key].where if key in options.lines else where)

    def table(elements: Iterable[InpElement]) -> Node:
        return Node([element.row() for element in elements], where)

    fluid = options.fluid()
    inputs = {
        "law": option("HEADL", options.law),
        "constants": "EPANET",
        "g": fluid["g"],
        "nu": option("VISC", fluid["nu"]),
        "rho": option("SPEC", fluid["rho"]),
        **{name: option("MODEL", text) for name, text in options.demand_law().items()},
        **{name: table(rows) for name, rows in tables.items()},
    }
    if options.in_feet:
        inputs |= {"h_min": "0 ft", "v_max": "10 ft/s"}
    title = " ".join(sections["TITLE"][0].words) if sections["TITLE"] else ""
    return ImportedCase(SHEET, inputs, title[:100], tuple(options.cautions))
