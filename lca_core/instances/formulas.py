"""CNF formulas: hypergraphs whose edges are clauses, with a sign for each variable in them."""

import hashlib
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence

from lca_core.instances.base import Hypergraph
from lca_core.instances.names import Listed, Numbered
from lca_core.instances.stored import StoredIncidences
from lca_core.options import Option
from lca_core.wording import count, listing

SIGNS = Option("signs", "Seed of the signs", least=0)


class Formula(Hypergraph):
    """A CNF formula: its variables are the vertices, and its clauses are the edges."""

    kind = "cnf"

    @abstractmethod
    def signs_of(self, edge: int) -> Sequence[bool]:
        """For each of `vertices_of(edge)`, the value that makes its literal true."""

    def clauses(self) -> Iterator[list[int]]:
        """The clauses as DIMACS spells them: index i is variable i + 1, negative where negated."""
        for edge in range(self.edge_count):
            literals = zip(self.vertices_of(edge), self.signs_of(edge), strict=True)
            yield [vertex + 1 if sign else -vertex - 1 for vertex, sign in literals]

    def content(self) -> Iterator[Sequence[int]]:
        return self.clauses()


class StoredFormula(StoredIncidences, Formula):
    """Variables 1 to `variables`, and clauses of nonzero numbers as in DIMACS.

    >>> list(StoredFormula([[3, -1, 3], [2, -2]], variables=3).clauses())
    [[-1, 3]]
    """

    def __init__(self, clauses: Iterable[Sequence[int]], variables: int) -> None:
        self.n, self.names = variables, Numbered(variables, first=1)
        kept, always_true, repeats = [], 0, 0
        for number, clause in enumerate(clauses, 1):
            literals = sorted(set(clause), key=abs)
            members = tuple([abs(literal) - 1 for literal in literals])
            if len(set(members)) < len(members):
                always_true += 1
            else:
                repeats += len(literals) < len(clause)
                kept.append((members, tuple([literal > 0 for literal in literals]), f"c{number}"))
        kept.sort()
        self._store([members for members, _, _ in kept])
        self._signs = [signs for _, signs, _ in kept]
        self.edge_names = Listed(name for _, _, name in kept)

        if always_true:
            self.warnings += (
                f"Dropped {count(always_true, 'clause')} with a variable and its negation.",
            )
        if repeats:
            self.warnings += (f"Merged repeated literals in {count(repeats, 'clause')}.",)
        if empty := [name for members, _, name in kept if not members]:
            self.warnings += (
                f"An empty clause is false, so this formula has no solution: {listing(empty, 3)}.",
            )

    def signs_of(self, edge: int) -> Sequence[bool]:
        return self._signs[edge]


class Signed(Formula):
    """A generated hypergraph with random signs, which are computed like its edges."""

    def __init__(self, shape: Hypergraph, seed: int) -> None:
        self._shape, self._seed = shape, seed
        self.n, self.edge_count, self.names = shape.n, shape.edge_count, shape.names
        self.k, self.smallest_edge = shape.k, shape.smallest_edge
        self.max_degree, self.skeleton, self.format = shape.max_degree, shape.skeleton, shape.format
        self.edge_names = Numbered(shape.edge_count, 1, "c")
        self.recipe = f"{shape.recipe},signs={seed}"

    @property
    def d(self) -> int:
        return self._shape.d

    def edges_of(self, vertex: int) -> Sequence[int]:
        return self._shape.edges_of(vertex)

    def vertices_of(self, edge: int) -> Sequence[int]:
        return self._shape.vertices_of(edge)

    def signs_of(self, edge: int) -> Sequence[bool]:
        stream = hashlib.shake_256(f"signs/{self._seed}/{edge}".encode())
        return [byte < 128 for byte in stream.digest(self.k)]
