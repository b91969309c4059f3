"""An instance as plain rows, from which parts can be taken away."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import partial

from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.formulas import Formula, StoredFormula
from lca_core.instances.stored import StoredGraph, StoredHypergraph

Row = tuple[tuple[str, bool], ...]  # an edge's vertices, each with its sign


@dataclass(frozen=True)
class PlainInstance:
    kind: str
    vertices: tuple[str, ...]
    rows: tuple[Row, ...]

    @classmethod
    def of(cls, instance: Instance, kept: Collection[int]) -> "PlainInstance":
        """The edges that lie within `kept`. It reads no more of the instance than that."""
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
        """Edges lose their other vertices, and go once fewer than two are left."""
        rows = (tuple(member for member in row if member[0] in kept) for row in self.rows)
        vertices = tuple(vertex for vertex in self.vertices if vertex in kept)
        return PlainInstance(
            self.kind, vertices, tuple(dict.fromkeys(r for r in rows if len(r) > 1))
        )

    def cuts(self) -> Iterator[Callable[[], "PlainInstance"]]:
        """The boldest first. Each is made only when it is wanted."""
        if self.kind != "graph":
            yield from (partial(self._without_edge, row) for row in range(len(self.rows)))
        yield from (partial(self._without_vertices, *span) for span in _spans(len(self.vertices)))
        yield from (partial(self._without_rows, *span) for span in _spans(len(self.rows)))

    def _without_vertices(self, start: int, stop: int) -> "PlainInstance":
        return self.within({*self.vertices[:start], *self.vertices[stop:]})

    def _without_rows(self, start: int, stop: int) -> "PlainInstance":
        return replace(self, rows=self.rows[:start] + self.rows[stop:])

    def _without_edge(self, row: int) -> "PlainInstance":
        """And without the vertices that are then in none."""
        others = self._without_rows(row, row + 1)
        return others.within({vertex for other in others.rows for vertex, _ in other})


def _spans(length: int) -> Iterator[tuple[int, int]]:
    """Halves, then quarters, and so on."""
    size = max(1, length // 2)
    while size:
        yield from ((start, start + size) for start in range(0, length, size))
        size //= 2
