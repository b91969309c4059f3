"""The two ways in which a plain graph becomes a hypergraph."""

from collections.abc import Sequence

from lca_core.errors import InputError
from lca_core.instances.base import Graph, Hypergraph, Point
from lca_core.instances.names import Numbered
from lca_core.instances.stored import StoredHypergraph
from lca_core.options import Option, Settings
from lca_core.progress import checking_in
from lca_core.wording import count, listing, quote

TEACHING_K = 6
MAX_INCIDENCES = 20_000_000

K = Option("k", "Vertices in an edge (k)", least=2, most=200)
OVERLAP = Option(
    "overlap", "Overlap", "How many vertices two edges share where they meet.", most=100
)
CONVERSION = Option(
    "conversion",
    "Make it a hypergraph by",
    "nodes: each node becomes an edge, and each link a vertex that two edges share. "
    "neighborhoods: each vertex and its neighbors form an edge.",
    choices=("nodes", "neighborhoods"),
)
OPTIONS = (CONVERSION, K, OVERLAP)


def to_hypergraph(graph: Graph, settings: Settings) -> Hypergraph:
    """Convert a graph as the checked OPTIONS say.

    By nodes, a generator's hypergraph is computed and not stored, so it may have any size.
    """
    hypergraph: Hypergraph
    if settings.get("conversion") == "neighborhoods":
        for name in ("k", "overlap"):
            if name in settings:
                raise InputError(f"{name} does not apply with conversion=neighborhoods.")
        hypergraph = Neighborhoods(graph)
    elif graph.recipe:
        overlap = settings.get("overlap", 1)
        k = settings.get("k", max(TEACHING_K, graph.d * overlap))
        hypergraph = NodeEdges(graph, k, overlap)
    else:
        hypergraph = NamedNodeEdges(
            graph, settings.get("k", TEACHING_K), settings.get("overlap", 1)
        )
    hypergraph.format = graph.format
    hypergraph.warnings = graph.warnings + hypergraph.warnings
    return hypergraph


class NodeEdges(Hypergraph):
    """Each node is an edge of k vertices, and each link `overlap` vertices shared by two.

    Vertices are numbered edge by edge: an edge's private ones, then those that it shares with
    later edges.

    >>> from lca_core.instances.lattices import Cycle
    >>> [list(edge) for edge in NodeEdges(Cycle(3), k=3, overlap=1).rows()]
    [[0, 1, 2], [1, 3, 4], [2, 4, 5]]
    """

    skeleton: Graph

    def __init__(self, graph: Graph, k: int, overlap: int) -> None:
        if k < graph.d * overlap:
            raise InputError(
                f"k must be at least {graph.d * overlap} here, not {k}: an edge meets "
                f"{count(graph.d, 'other')}, and overlap is {overlap}."
            )
        self.skeleton, self.overlap = graph, overlap
        self.k = self.smallest_edge = k
        self.edge_count = graph.n
        self.n = self._first_vertex(graph.n)
        self.max_degree = 2 if graph.edge_count else 1
        self.names, self.edge_names = Numbered(self.n), Numbered(graph.n, 1, "e")
        self.recipe = graph.recipe and f"{graph.recipe},k={k},overlap={overlap}"

    @property
    def d(self) -> int:
        return self.skeleton.d

    def _first_vertex(self, edge: int) -> int:
        return edge * self.k - self.overlap * self.skeleton.links_within(edge)

    def _owned(self, edge: int) -> tuple[range, list[int]]:
        """The edge's private vertices, and its later neighbors, whose shared vertices follow."""
        neighbors = self.skeleton.neighbors(edge)
        first = self._first_vertex(edge)
        private = range(first, first + self.k - self.overlap * len(neighbors))
        return private, [other for other in neighbors if other > edge]

    def vertices_of(self, edge: int) -> Sequence[int]:
        vertices: list[int] = []
        for other in self.skeleton.neighbors(edge):
            if other < edge:
                private, later = self._owned(other)
                first = private.stop + self.overlap * later.index(edge)
                vertices += range(first, first + self.overlap)
        return [*vertices, *range(self._first_vertex(edge), self._first_vertex(edge + 1))]

    def edges_of(self, vertex: int) -> Sequence[int]:
        # A guess that is right to within a row of a lattice, widened until it holds the vertex.
        guess, margin = vertex * self.edge_count // self.n, 1
        while True:
            low, high = max(0, guess - margin), min(self.edge_count, guess + margin)
            if self._first_vertex(low) <= vertex < self._first_vertex(high):
                break
            margin *= 64
        while high - low > 1:  # the bisect module stops at 2^63
            middle = (low + high) // 2
            low, high = (middle, high) if self._first_vertex(middle) <= vertex else (low, middle)
        private, later = self._owned(low)
        if vertex < private.stop:
            return [low]
        return [low, later[(vertex - private.stop) // self.overlap]]


class NamedNodeEdges(StoredHypergraph):
    """Like `NodeEdges`, but stored, for a user's graph.

    The link a-b is the vertex `a~b`, and a's private vertices are `a.1`, `a.2` and so on. A node
    with too many links for k becomes a larger edge.
    """

    skeleton: Graph

    def __init__(self, graph: Graph, k: int, overlap: int) -> None:
        _check_size(graph.n * k + 2 * graph.edge_count * overlap)
        nodes = [graph.names.id_of(node) for node in range(graph.n)]
        edges: list[list[str]] = [[] for _ in nodes]
        labels: dict[str, str] = {}

        def add(ending: str, *owners: int) -> None:
            name = "~".join(nodes[owner] for owner in owners) + ending
            while name in labels:  # the user's ids may hold ~ and . themselves
                name += "'"
            labels[name] = "~".join(map(graph.name_of, owners)) + ending if graph.labels else ""
            for owner in owners:
                edges[owner].append(name)

        for u, v in checking_in(graph.rows()):
            for copy in range(1, overlap + 1):
                add(f".{copy}" if overlap > 1 else "", u, v)
        for node, edge in checking_in(enumerate(edges)):
            for number in range(1, k - len(edge) + 1):
                add(f".{number}", node)
        super().__init__(edges, edge_ids=nodes)
        self.skeleton, self.labels = graph, labels if graph.labels else {}
        if large := sum(len(edge) > k for edge in edges):
            self.warnings += (
                f"{count(large, 'node')} with too many links for k = {k} got a larger edge.",
            )

    def _edge_order(self, members: list[tuple[int, ...]]) -> list[int]:
        return list(range(len(members)))

    def edge_name_of(self, edge: int) -> str:
        return self.skeleton.name_of(edge)

    def stand_in(self, name: str) -> int | None:
        edge = self.edge_names.index_of(name)
        return (
            None
            if edge is None
            else min(self.vertices_of(edge), key=lambda v: len(self.edges_of(v)))
        )

    def id_hint(self, missing: str) -> str:
        edge = self.edge_names.index_of(missing)
        if edge is None:
            return super().id_hint(missing)
        members = listing((quote(self.names.id_of(v)) for v in self.vertices_of(edge)), 4)
        return (
            f"That node of your graph became an edge, with the vertices {members}. "
            "Under weak-coloring, your nodes stay the vertices."
        )


class Neighborhoods(StoredHypergraph):
    """Each vertex and its neighbors form an edge, so each must see both colors."""

    def __init__(self, graph: Graph) -> None:
        _check_size(graph.n + 2 * graph.edge_count)
        ids = [graph.names.id_of(vertex) for vertex in range(graph.n)]
        edges = [[ids[u] for u in (v, *graph.neighbors(v))] for v in checking_in(range(graph.n))]
        super().__init__(edges, edge_ids=[f"N[{name}]" for name in ids])
        self._graph, self.labels = graph, graph.labels

    def position(self, vertex: int) -> Point | None:
        return self._graph.position(vertex)

    def edge_name_of(self, edge: int) -> str:
        return f"N[{self.name_of(self.index_of(self.edge_names.id_of(edge)[2:-1]))}]"


def _check_size(incidences: int) -> None:
    if incidences > MAX_INCIDENCES:
        raise InputError(
            f"This conversion would store {incidences:,} vertex-edge pairs; "
            f"the limit is {MAX_INCIDENCES:,}. Use a smaller graph or a smaller k."
        )
