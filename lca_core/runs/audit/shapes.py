"""Instances that the check makes up or cuts down.

The shapes are those that no small instance can stand in for: deep, dense, or with hubs. Each takes
a size, which is about its depth or its largest degree.
"""

import random
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, count, product
from math import isqrt

from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.formulas import Formula, StoredFormula
from lca_core.instances.stored import StoredGraph, StoredHypergraph

Row = tuple[tuple[str, bool], ...]  # an edge's vertices, each with its sign
Links = list[tuple[int, int]]
_WIDEST_CLIQUE = 40
_MOST_STAIRS = 24


@dataclass(frozen=True)
class PlainInstance:
    """An instance as plain rows, from which parts can be taken away."""

    kind: str
    vertices: tuple[str, ...]
    rows: tuple[Row, ...]

    @classmethod
    def of(cls, instance: Instance, kept: Collection[int]) -> "PlainInstance":
        """The part of the instance that lies within `kept`. No more than that is read."""
        name, inside = instance.names.id_of, set(kept)
        rows: list[Row] = []
        if isinstance(instance, Graph):
            links = ((u, v) for u in sorted(kept) for v in instance.neighbors(u) if u < v)
            rows += (((name(u), True), (name(v), True)) for u, v in links if v in inside)
        elif isinstance(instance, Hypergraph):
            for edge in sorted({edge for v in kept for edge in instance.edges_of(v)}):
                members = instance.vertices_of(edge)
                plain = [True] * len(members)
                signs = instance.signs_of(edge) if isinstance(instance, Formula) else plain
                if inside.issuperset(members):
                    rows.append(tuple(zip(map(name, members), signs, strict=True)))
        return cls(instance.kind, tuple(map(name, sorted(kept))), tuple(rows))

    def build(self) -> Instance:
        if self.kind == "graph":
            return StoredGraph(((row[0][0], row[1][0]) for row in self.rows), self.vertices)
        if self.kind == "hypergraph":
            return StoredHypergraph(([v for v, _ in row] for row in self.rows), self.vertices)
        numbers = {vertex: number for number, vertex in enumerate(self.vertices, 1)}
        clauses = ([numbers[v] if sign else -numbers[v] for v, sign in row] for row in self.rows)
        return StoredFormula(clauses, len(numbers))

    def within(self, kept: Collection[str]) -> "PlainInstance":
        """Keep only these vertices. An edge goes once fewer than two of its own are left."""
        rows = (tuple(member for member in row if member[0] in kept) for row in self.rows)
        vertices = tuple(vertex for vertex in self.vertices if vertex in kept)
        return PlainInstance(
            self.kind, vertices, tuple(dict.fromkeys(r for r in rows if len(r) > 1))
        )

    def cuts(self) -> Iterator[Callable[[], "PlainInstance"]]:
        """Ways to take a part away, the boldest first. Each is made only when it is called."""
        if self.kind != "graph":
            yield from (partial(self._without_edge, row) for row in range(len(self.rows)))
        yield from (partial(self._without_vertices, *span) for span in _spans(len(self.vertices)))
        yield from (partial(self._without_rows, *span) for span in _spans(len(self.rows)))

    def _without_vertices(self, start: int, stop: int) -> "PlainInstance":
        return self.within({*self.vertices[:start], *self.vertices[stop:]})

    def _without_rows(self, start: int, stop: int) -> "PlainInstance":
        return replace(self, rows=self.rows[:start] + self.rows[stop:])

    def _without_edge(self, row: int) -> "PlainInstance":
        """Drop an edge, together with the vertices that are then in no edge."""
        others = self._without_rows(row, row + 1)
        return others.within({vertex for other in others.rows for vertex, _ in other})


def _spans(length: int) -> Iterator[tuple[int, int]]:
    """The halves of a range, then its quarters, and so on."""
    size = max(1, length // 2)
    while size:
        yield from ((start, start + size) for start in range(0, length, size))
        size //= 2


def path(size: int, chance: random.Random) -> Links:
    return [(v, v + 1) for v in range(size)]


def strip(size: int, chance: random.Random) -> Links:
    """A strip of triangles, so that many ways go down from each vertex."""
    return path(size, chance) + [(v, v + 2) for v in range(size - 1)]


def star(size: int, chance: random.Random) -> Links:
    return [(0, leaf) for leaf in range(1, size + 1)]


def linked_hubs(size: int, chance: random.Random) -> Links:
    """Three hubs that touch, and share some of their neighbors."""
    spokes = product(range(3), range(3, 3 + size))
    return [*combinations(range(3), 2), *(link for link in spokes if chance.random() < 0.7)]


def stairs(size: int, chance: random.Random) -> Links:
    """A graph with every degree up to twice the root of its size, to meet any threshold."""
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
    """A random graph with a mean degree from 3 to 10."""
    n = 3 * size
    ends = (chance.sample(range(n), 2) for _ in range(round(n * chance.uniform(1.5, 5))))
    return [(u, v) for u, v in ends]


def built(links: Links, kind: str, k: int, chance: random.Random) -> Instance:
    """An instance of this kind with the shape of `links`.

    In a hypergraph or a formula, each link grows to an edge of k vertices, so hubs and chains
    remain.
    """
    n = 1 + max(map(max, links))
    ids = chance.sample(range(n), n) if chance.random() < 0.5 else range(n)
    fresh, more = count(n), 0 if kind == "graph" else k - 2
    pairs = sorted({tuple(sorted((ids[u], ids[v]))) for u, v in links})
    edges = [[*pair, *(next(fresh) for _ in range(more))] for pair in pairs]
    return signed(kind, next(fresh), edges, chance)


def signed(kind: str, n: int, edges: Iterable[Iterable[int]], chance: random.Random) -> Instance:
    """An instance with these edges. Each member gets a random sign, which only a formula keeps."""
    rows = (tuple((str(v), chance.random() < 0.5) for v in edge) for edge in edges)
    return PlainInstance(kind, tuple(map(str, range(n))), tuple(rows)).build()
