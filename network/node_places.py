"""Where each node stands on the plan."""

import numpy as np
from numpy.typing import NDArray

from .elements import InputRow, Network

Places = dict[InputRow, complex]
_Array = NDArray[np.float64]
# Nodes squared times sweeps: about a quarter of a second.
_EFFORT = 2e7
_NEARLY = 0.04  # of a link's length


def places_of(network: Network) -> tuple[Places, bool]:
    """The nodes' places, and whether those are the ones given."""
    nodes = network.nodes
    given = {node: complex(node.number("x"), node.number("y")) for node in nodes if node.has("x") and node.has("y")}
    if len(set(given.values())) > 1 and len(given) >= 0.8 * len(nodes):
        return _with_the_rest(network, given), True
    xy = _upright(_spread(_distances(network)), nodes.index(network.sources[0]))
    xy = np.column_stack([_lined_up(values) for values in xy.T])
    return {node: complex(round(x, 3), round(y, 3)) for node, (x, y) in zip(nodes, xy.tolist(), strict=True)}, False


def _neighbours(network: Network) -> dict[InputRow, list[InputRow]]:
    """By any link, shut or open."""
    near: dict[InputRow, list[InputRow]] = {node: [] for node in network.nodes}
    for link in network.links:
        near[link.start].append(link.end)
        near[link.end].append(link.start)
    return near


def _with_the_rest(network: Network, places: Places) -> Places:
    """A node with no coordinates goes beside its neighbours."""
    centre = sum(places.values()) / len(places)
    step = max(abs(place - centre) for place in places.values()) / 10
    near = _neighbours(network)
    for at, node in enumerate(node for node in network.nodes if node not in places):
        known = [places[other] for other in near[node] if other in places] or [centre]
        places[node] = sum(known) / len(known) + (step * 1j ** (1.3 * at) if len(set(known)) == 1 else 0)
    return places


def _distances(network: Network) -> _Array:
    """In links, by the shortest way; separate parts are set a little further apart than anything else."""
    index = {node: at for at, node in enumerate(network.nodes)}
    near = [[index[other] for other in others] for others in _neighbours(network).values()]
    rows = []
    for start in range(len(index)):
        row, queue = [-1] * len(index), [start]
        row[start] = 0
        for at in queue:
            for other in near[at]:
                if row[other] < 0:
                    row[other] = row[at] + 1
                    queue.append(other)
        rows.append(row)
    distances = np.array(rows, dtype=float)
    return np.where(distances < 0, distances.max() + 1, distances)


def _spread(distances: _Array) -> _Array:
    """Stress majorisation, started from each node's distances to far-flung ones."""
    count = len(distances)
    a = int(distances[0].argmax())
    b = int(distances[a].argmax())
    c = int(np.minimum(distances[a], distances[b]).argmax())
    d = int(np.min(distances[[a, b, c]], axis=0).argmax())
    z = (distances[a] - distances[b] + 1j * (distances[c] - distances[d])) / 2 + 0.05 * np.exp(2.4j * np.arange(count))
    weights = 1 / np.maximum(distances, 1) ** 2 - np.eye(count)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / count)
    pull = weights * distances
    for _ in range(min(300, int(_EFFORT / count**2))):
        apart = z[:, None] - z[None, :]
        z = inverse @ (pull * apart / np.maximum(abs(apart), 1e-9)).sum(axis=1)
    return np.column_stack((z.real, z.imag))


def _lined_up(values: _Array) -> _Array:
    """Coordinates that nearly agree are made to, so that no pipe is drawn just off level or plumb."""
    result, line = values.copy(), -np.inf
    for at in values.argsort():
        result[at] = line = line if values[at] - line < _NEARLY else values[at]
    return result


def _upright(xy: _Array, source: int) -> _Array:
    """Turned to be as low as it can, to suit a page, with the first source at the left."""
    z = xy[:, 0] + 1j * xy[:, 1]
    turned = z[None, :] * np.exp(1j * np.radians(np.arange(0, 180, 0.5)))[:, None]
    z = turned[int(np.ptp(turned.imag, axis=1).round(3).argmin())]
    z = z - z.mean()
    return np.column_stack((z.real * (-1 if z[source].real > 0 else 1), z.imag * (-1 if z[source].imag < 0 else 1)))
