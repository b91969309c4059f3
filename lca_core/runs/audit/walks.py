"""Ways through an instance: which vertices to ask together, and which to rank in a row."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice

from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.randomness.draws import Alterations, Draw
from lca_core.randomness.tape import RANK, link_rank_name

_LEAST_SPAN = 0.01
_DIGITS = 9


def around(instance: Instance, vertex: int) -> list[int]:
    if isinstance(instance, Hypergraph):
        members = chain.from_iterable(map(instance.vertices_of, instance.edges_of(vertex)))
        return [other for other in dict.fromkeys(members) if other != vertex]
    assert isinstance(instance, Graph)
    return list(instance.neighbors(vertex))


def degree(instance: Instance, vertex: int) -> int:
    if isinstance(instance, Hypergraph):
        return len(instance.edges_of(vertex))
    assert isinstance(instance, Graph)
    return len(instance.neighbors(vertex))


def patch(instance: Instance, starts: Sequence[int], size: int) -> list[int]:
    """Vertices that lie together, so that rules apply to them. If too few do, then others too."""
    return list(islice(_breadth_first(instance, starts), size))


def _breadth_first(instance: Instance, starts: Sequence[int]) -> Iterator[int]:
    found, queue = set(starts), list(starts)
    others = ((starts[0] + step) % instance.n for step in range(instance.n))
    for place, vertex in enumerate(queue, 1):  # the list grows as it is read
        yield vertex
        queue += (new := [other for other in around(instance, vertex) if other not in found])
        found.update(new)
        if place == len(queue):
            queue += islice((other for other in others if other not in found), 1)
            found.add(queue[-1])


def trail(instance: Instance, start: int, size: int) -> list[int]:
    """A path that goes on for as long as it can, by keeping out of dead ends."""
    walked = {start: None}
    while len(walked) < size:
        ahead = [v for v in around(instance, next(reversed(walked))) if v not in walked]
        if not ahead:
            break
        walked[max(ahead, key=lambda v: min(2, degree(instance, v)))] = None
    return list(walked)


def rising(instance: Instance, order: Sequence[int]) -> Alterations:
    """Ranks that rise along `order`, mostly below all others. Links follow their ends."""
    place = {vertex: number for number, vertex in enumerate(order)}
    span = max(_LEAST_SPAN, len(order) / instance.n)
    ranks = _spaced([(vertex, RANK) for vertex in order], span)
    if isinstance(instance, Graph):
        links = [(u, v) for u in order for v in instance.neighbors(u) if u < v and v in place]
        links.sort(key=lambda link: sorted(map(place.__getitem__, link), reverse=True))
        ranks |= _spaced([(u, link_rank_name(v)) for u, v in links], span)
    return ranks


def _spaced(draws: list[Draw], span: float) -> dict[Draw, float]:
    step = span / (len(draws) + 1)
    return {draw: round(number * step, _DIGITS) for number, draw in enumerate(draws, 1)}
