"""What every instance offers: its probes, and the few figures that a query is told."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import ClassVar

from lca_core.errors import InputError
from lca_core.instances.names import Names, shown_names
from lca_core.progress import checking_in
from lca_core.wording import LONGEST_NAME, cut_apart, quote, shorten_name

Point = tuple[float, float]
# Each kind can be made from the one before it.
KIND_NAMES = {"graph": "graph", "hypergraph": "hypergraph", "cnf": "formula"}


class Instance(ABC):
    """A graph, hypergraph or formula. Probes take and give indices, in increasing order."""

    kind: ClassVar[str]
    n: int
    edge_count: int
    names: Names
    max_degree: int  # the most edges on one vertex
    recipe: str | None = None  # the generator's full spelling
    format: str = "python"
    credit: str = ""  # whose data it is
    warnings: tuple[str, ...] = ()
    readings: tuple[str, ...] = ()  # if its file is ambiguous, the kinds that it could be read as
    has_header: bool | None = None  # how its file's first row was read, if that is in doubt
    labels: Mapping[str, str] = {}  # by id: what a file calls a vertex, where that is not its id

    @property
    @abstractmethod
    def d(self) -> int:
        """The paper's d: the most neighbors of a vertex, or the most edges that meet an edge."""

    @abstractmethod
    def rows(self) -> Iterator[Sequence[int]]:
        """The whole instance, an edge at a time. A query must never call this."""

    def content(self) -> Iterator[Sequence[int]]:
        """The rows that the fingerprint covers. Those of a formula carry their signs."""
        return self.rows()

    def position(self, vertex: int) -> Point | None:
        """Where the vertex belongs in a picture (y grows downward), if the instance knows."""
        return None

    @cached_property
    def fingerprint(self) -> str:
        """A hash that tells this instance from any other."""
        digest = hashlib.sha256(f"{self.kind} {self.recipe}".encode())
        if self.recipe is None:
            digest.update(ascii([self.names.id_of(v) for v in range(self.n)]).encode())
            for row in self.content():
                digest.update(str(tuple(row)).encode())
        return digest.hexdigest()[:32]

    @cached_property
    def _shown_names(self) -> Mapping[str, str]:
        return shown_names(self.labels, self.names)

    def name_of(self, vertex: int) -> str:
        """What people are shown: its label if it has one, and else its id."""
        own = self.names.id_of(vertex)
        return self._shown_names.get(own, own)

    def short_name_of(self, vertex: int, most: int = LONGEST_NAME) -> str:
        return self.shortened(self.name_of(vertex), most)

    def shortened(self, name: str, most: int = LONGEST_NAME) -> str:
        """The name of a vertex or an edge, cut so that it looks like no other in the instance."""
        if len(name) <= most:
            return name
        if most not in self._cuts:
            self._cuts[most] = cut_apart(checking_in(self._stored_names()), most)
        return self._cuts[most].get(name) or shorten_name(name, most)

    @cached_property
    def _cuts(self) -> dict[int, dict[str, str]]:
        return {}

    def _stored_names(self) -> Iterator[str]:
        return map(self.name_of, self.names.stored())

    def index_of(self, vertex: object) -> int:
        index = self.names.index_of(str(vertex))
        if index is None:
            raise InputError(f"There is no vertex {quote(vertex)}. {self.id_hint(str(vertex))}")
        return index

    def stand_in(self, name: str) -> int | None:
        """A vertex to ask instead, if this id of the user's became something else."""
        return None

    def id_hint(self, missing: str) -> str:
        """A sentence that helps someone who gave an id that does not exist."""
        if self.n == 0:
            return "This instance has no vertices."
        first, last = self.names.id_of(0), self.names.id_of(self.n - 1)
        return f"The ids run from {quote(first)} to {quote(last)}."


class Graph(Instance):
    """A simple, undirected graph."""

    kind = "graph"
    period: Point | None = None  # width and height after which a wrapped picture repeats

    @abstractmethod
    def neighbors(self, vertex: int) -> Sequence[int]: ...

    @abstractmethod
    def links_within(self, count: int) -> int:
        """How many links join two of the first `count` vertices."""

    @property
    def d(self) -> int:
        return self.max_degree

    def rows(self) -> Iterator[Sequence[int]]:
        return ((u, v) for u in range(self.n) for v in self.neighbors(u) if u < v)


class Hypergraph(Instance):
    """Vertices, and edges that may hold any number of them."""

    kind = "hypergraph"
    k: int  # vertices in the largest edge
    smallest_edge: int
    is_d_exact = True  # or else `d` is an upper bound, which serves a query as well
    edge_names: Names
    skeleton: Graph | None = None  # the graph whose node i became edge i, if there is one

    @abstractmethod
    def edges_of(self, vertex: int) -> Sequence[int]: ...

    @abstractmethod
    def vertices_of(self, edge: int) -> Sequence[int]: ...

    def edge_name_of(self, edge: int) -> str:
        return self.edge_names.id_of(edge)

    def _stored_names(self) -> Iterator[str]:
        return chain(super()._stored_names(), map(self.edge_name_of, self.edge_names.stored()))

    def rows(self) -> Iterator[Sequence[int]]:
        return map(self.vertices_of, range(self.edge_count))
