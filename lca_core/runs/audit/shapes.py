"""Instances that small ones cannot stand in for: large, deep, dense, or with hubs."""

import random
from collections.abc import Iterable
from itertools import combinations, count, product
from math import isqrt

from lca_core.instances.base import Instance
from lca_core.runs.audit.plain_instance import PlainInstance

# Each shape takes a size, which is about its depth or its largest degree.
Links = list[tuple[int, int]]
_WIDEST_CLIQUE = 40
_MOST_STAIRS = 24


def path(size: int, chance: random.Random) -> Links:
    return [(v, v + 1) for v in range(size)]


def strip(size: int, chance: random.Random) -> Links:
    """Of triangles, so that many ways lead down from each vertex."""
    return path(size, chance) + [(v, v + 2) for v in range(size - 1)]


def star(size: int, chance: random.Random) -> Links:
    return [(0, leaf) for leaf in range(1, size + 1)]


def linked_hubs(size: int, chance: random.Random) -> Links:
    """Three hubs that touch, and share some of their neighbors."""
    spokes = product(range(3), range(3, 3 + size))
    return [*combinations(range(3), 2), *(link for link in spokes if chance.random() < 0.7)]


def stairs(size: int, chance: random.Random) -> Links:
    """A square number of vertices, with every degree up to twice its root: any threshold is met."""
    root = min(_MOST_STAIRS, isqrt(4 * size))
    leaves = range(2 * root, root**2)
    links = [(hub, v) for hub in range(2 * root) for v in chance.sample(leaves, hub + 1)]
    return links + [(v, v + 1) for v in leaves[:-1]]


def power_law(size: int, chance: random.Random) -> Links:
    """Each new vertex joins the ends of two links, which favors vertices that have many."""
    links = [(0, 1)]
    for v in range(2, 4 * size):
        links += [(u, v) for u in sorted({chance.choice(chance.choice(links)) for _ in range(2)})]
    return links


def dense(size: int, chance: random.Random) -> Links:
    share = chance.choice((0.6, 1))
    pairs = combinations(range(min(size, _WIDEST_CLIQUE)), 2)
    return [pair for pair in pairs if chance.random() < share]


def sparse(size: int, chance: random.Random) -> Links:
    """Random, with a mean degree from 3 to 10."""
    n = 3 * size
    ends = (chance.sample(range(n), 2) for _ in range(round(n * chance.uniform(1.5, 5))))
    return [(u, v) for u, v in ends]


def built(links: Links, kind: str, k: int, chance: random.Random) -> Instance:
    """Under other kinds a link grows to an edge of k vertices, so hubs and chains stay so."""
    n = 1 + max(map(max, links))
    ids = chance.sample(range(n), n) if chance.random() < 0.5 else range(n)
    fresh, more = count(n), 0 if kind == "graph" else k - 2
    pairs = sorted({tuple(sorted((ids[u], ids[v]))) for u, v in links})
    edges = [[*pair, *(next(fresh) for _ in range(more))] for pair in pairs]
    return signed(kind, next(fresh), edges, chance)


def signed(kind: str, n: int, edges: Iterable[Iterable[int]], chance: random.Random) -> Instance:
    """With random signs, which only a formula keeps."""
    rows = (tuple((str(v), chance.random() < 0.5) for v in edge) for edge in edges)
    return PlainInstance(kind, tuple(map(str, range(n))), tuple(rows)).build()
