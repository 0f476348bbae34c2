"""Seeded random networks, and the EPANET engine."""

from pathlib import Path

import pytest

_COEFFICIENTS = {"darcy": (0.012, 0.05), "manning": (0.009, 0.02), "hazen-williams": (70, 150), "roughness": (0.01, 3)}


def _random_network(draw, most_nodes=9):
    law, scale = draw.choice(list(_COEFFICIENTS)), draw.spread(0.01, 30)
    count = draw.randint(2, most_nodes)
    nodes = [
        {"id": f"N{at}", "demand": draw.choice([0, 1, 1, 1, -0.5]) * scale * draw.uniform(0.1, 1)}
        for at in range(count)
    ]
    for at in draw.sample(range(count), min(count, draw.choice([1, 1, 2, 3]))):
        nodes[at] = {"id": f"N{at}", "head": draw.choice([50, draw.uniform(45, 60)])}
    ends = [(draw.randrange(at), at) for at in range(1, count)]
    ends += [tuple(draw.sample(range(count), 2)) for _ in range(draw.randint(0, 1 + count // 2))]
    pipes = [
        {
            "id": f"P{at}",
            **dict(zip(draw.sample(["from", "to"], 2), (f"N{a}", f"N{b}"), strict=True)),
            "L": draw.spread(20, 2000),
            "d": draw.spread(60, 400),
            "k": draw.spread(*_COEFFICIENTS[law]),
            "zeta": draw.choice([0, 0, draw.uniform(0, 20)]),
            "status": "closed" if at >= count - 1 and draw.random() < 0.15 else "open",
        }
        for at, (a, b) in enumerate(ends)
    ]
    pumps = []
    if draw.random() < 0.3:
        Q, H = draw.spread(2, 40), draw.uniform(30, 50)
        three = {"H_0": H * draw.uniform(1.15, 1.5), "Q_2": 1.7 * Q, "H_2": H * draw.uniform(0.2, 0.6)}
        curve = {"Q_1": Q, "H_1": H, "speed": draw.uniform(0.95, 1.1), **draw.choice([{}, three])}
        pumps.append({"id": "P0", "from": "Well", "to": draw.choice(nodes)["id"], **curve})
        nodes.append({"id": "Well", "head": 25})
    constants = draw.choice(["textbook", "EPANET"])
    return {"law": law, "constants": constants, "nodes": nodes, "pipes": pipes, "pumps": pumps}


@pytest.fixture
def random_network():
    return _random_network


@pytest.fixture(scope="session")
def models():
    return Path(__file__).parent / "models"


@pytest.fixture
def epanet(tmp_path):
    """The engine's heads and flows at time zero, by id, in the file's own units."""
    from wntr.epanet.toolkit import ENepanet
    from wntr.epanet.util import EN

    def solve(path, nodes, links=()):
        engine = ENepanet()
        engine.ENopen(str(path), str(tmp_path / "engine.rpt"), "")
        try:
            engine.ENopenH()
            engine.ENinitH(0)
            engine.ENrunH()
            heads = {id: engine.ENgetnodevalue(engine.ENgetnodeindex(id), EN.HEAD) for id in nodes}
            flows = {id: engine.ENgetlinkvalue(engine.ENgetlinkindex(id), EN.FLOW) for id in links}
            engine.ENcloseH()
        finally:
            engine.ENclose()
        return heads, flows

    return solve
