"""The instance as a user's code sees it: through probes, and by the user's own ids."""

from collections.abc import Mapping
from numbers import Integral
from types import MappingProxyType
from typing import cast

from lca_core.errors import InputError
from lca_core.instances import probes as counted
from lca_core.instances.base import KIND_NAMES, Hypergraph, Instance
from lca_core.wording import quote


class Probes:
    """Vertices and edges are ids, as text. Lists come in the natural order of those."""

    def __init__(self, probes: counted.Probes, parameters: Mapping[str, int]) -> None:
        self._probes, self._instance = probes, probes.instance
        self._parameters = MappingProxyType(parameters)

    @property
    def n(self) -> int:
        """How many vertices there are."""
        return self._instance.n

    @property
    def d(self) -> int:
        """The most neighbors of a vertex or, in a hypergraph, the most edges that meet an edge."""
        return self._instance.d

    @property
    def parameters(self) -> Mapping[str, int]:
        """The values of the parameters that the algorithm declared."""
        return self._parameters

    def index(self, vertex: str) -> int:
        """The vertex's place in the natural order of ids, from 0, where "2" comes before "10"."""
        return self._instance.index_of(vertex)

    def neighbors(self, vertex: str) -> list[str]:
        """The neighbors of a vertex in a graph. This is one probe."""
        self._require("neighbors", "graph")
        found = self._probes.neighbors(self._meet(vertex))
        self._spend(1 + len(found))
        return list(map(self._instance.names.id_of, found))

    def degree(self, vertex: str) -> int:
        """How many neighbors a vertex has. Like the next three, this probe reads one entry."""
        return self._look_up(counted.DEGREE, vertex) or 0

    def neighbor(self, vertex: str, place: int) -> str | None:
        """`neighbors(vertex)[place]`, or None if the list is shorter."""
        if not isinstance(place, Integral) or place < 0:
            raise InputError(f"A place in a list is a whole number from 0 up, not {quote(place)}.")
        found = self._look_up(counted.NEIGHBOR, vertex, int(place))
        if found is None:
            return None
        self._probes.seen.add(found)
        return self._instance.names.id_of(found)

    def place(self, vertex: str, other: str) -> int | None:
        """`neighbors(vertex).index(other)`, or None if they are not neighbors."""
        return self._look_up(counted.PAIR, vertex, self._meet(other))

    def are_neighbors(self, vertex: str, other: str) -> bool:
        """Whether a link joins two vertices. It is the same probe as `place`."""
        return self.place(vertex, other) is not None

    def _look_up(self, what: str, vertex: str, other: int = 0) -> int | None:
        self._require(f"A {what} probe", "graph")
        found = self._probes.look_up(what, self._meet(vertex), other)
        self._spend(2)
        return found

    def edges_of(self, vertex: str) -> list[str]:
        """The edges or clauses that hold a vertex. One probe."""
        self._require("edges_of", "hypergraph", "cnf")
        found = self._probes.edges_of(self._meet(vertex))
        self._spend(1 + len(found))
        return list(map(cast(Hypergraph, self._instance).edge_names.id_of, found))

    def vertices_of(self, edge: str) -> list[str]:
        """The vertices of an edge, or the variables of a clause. One probe."""
        self._require("vertices_of", "hypergraph", "cnf")
        found = self._probes.vertices_of(_edge_index(self._instance, edge))
        self._spend(1 + len(found))
        return list(map(self._instance.names.id_of, found))

    def sign(self, edge: str, vertex: str) -> bool:
        """The value of the variable that makes its literal in this clause true."""
        self._require("sign", "cnf")
        if str(vertex) not in self.vertices_of(edge):
            raise InputError(f"Clause {quote(edge)} has no variable {quote(vertex)}.")
        return self._probes.sign(_edge_index(self._instance, edge), self.index(vertex))

    def _require(self, what: str, *kinds: str) -> None:
        if self._instance.kind not in kinds:
            raise InputError(f"{what} does not apply to a {KIND_NAMES[self._instance.kind]}.")

    def _meet(self, vertex: object) -> int:
        return self._instance.index_of(vertex)

    def _spend(self, work: int) -> None:
        """Only a query has a budget."""

    def _edge(self, edge: str) -> int:
        """A trace holds only edges that were probed or named by a probe."""
        self.vertices_of(edge)
        return _edge_index(self._instance, edge)


def _edge_index(instance: Instance, edge: object) -> int:
    index = cast(Hypergraph, instance).edge_names.index_of(str(edge))
    if index is None:
        raise InputError(f"There is no edge {quote(edge)}.")
    return index
