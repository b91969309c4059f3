import math
from itertools import combinations, product

import networkx as nx
import pytest

from lca_core import InputError, load
from lca_core.instances.generators import EXPONENTS, nearest_exponent, resized
from tests.samples import as_networkx

SHAPES = [f"rows={r},columns={c}" for r, c in product((1, 2, 3, 4), (1, 2, 3, 5))]
HYPERGRAPHS = [
    *(f"{name}:{shape},k=5" for name in ("grid", "hex") for shape in SHAPES),
    "grid:side=3,k=8,overlap=2",
    "torus:rows=3,columns=4,k=4",
    "ring:edges=3,k=2",
    "ring:edges=7,k=19,overlap=3",
    "random:edges=9,d=3,k=7,overlap=2",
    "random:edges=6,d=5,k=5",
    "random:edges=3,d=0",
    "shuffled:n=20,d=3,k=4",
    "tree:n=11,children=3,k=4",
]


@pytest.mark.parametrize("spelling", HYPERGRAPHS)
def test_a_computed_hypergraph_is_what_it_claims(spelling):
    instance = load(spelling)
    edges = [set(edge) for edge in instance.rows()]
    assert set().union(*edges) == set(range(instance.n))
    assert {len(edge) for edge in edges} == {instance.k}
    for v in range(instance.n):
        assert list(instance.edges_of(v)) == [e for e, edge in enumerate(edges) if v in edge]
    shared = [[len(a & b) for b in edges if a is not b and a & b] for a in edges]
    assert max(map(len, shared)) == instance.d
    assert all(size == instance.overlap for sizes in shared for size in sizes)
    assert all(list(edge) == sorted(edge) for edge in instance.rows())
    assert load(instance.recipe).fingerprint == instance.fingerprint


@pytest.mark.parametrize(("name", "periodic"), [("grid", False), ("torus", True)])
def test_lattices_are_numbered_row_by_row(name, periodic):
    expected = nx.grid_2d_graph(4, 5, periodic=periodic)
    expected = nx.relabel_nodes(expected, lambda cell: 5 * cell[0] + cell[1])
    assert nx.utils.graphs_equal(as_networkx(load(f"{name}:rows=4,columns=5")), expected)


@pytest.mark.parametrize(
    ("spelling", "expected"),
    [
        ("path:n=1", nx.path_graph(1)),
        ("path:n=2", nx.path_graph(2)),
        ("path:n=9", nx.path_graph(9)),
        ("cycle:n=9", nx.cycle_graph(9)),
        ("tree:n=6,children=3", nx.full_rary_tree(3, 6)),
        ("tree:n=23,children=3", nx.full_rary_tree(3, 23)),
        ("smallworld:n=9,degree=4,rewire=0", nx.circulant_graph(9, [1, 2])),
        ("regular:n=6,d=5", nx.complete_graph(6)),
        ("named:name=petersen", nx.petersen_graph()),
    ],
)
def test_graphs_are_the_ones_that_they_are_named_for(spelling, expected):
    graph = load(spelling)
    assert nx.utils.edges_equal(as_networkx(graph).edges, expected.edges)
    assert (graph.edge_count, graph.d) == (expected.size(), max(d for _, d in expected.degree))


def test_a_geometric_graph_links_the_points_that_are_near():
    graph = load("geometric:n=80,degree=5,seed=2")
    apart = {pair: math.dist(*map(graph.position, pair)) for pair in combinations(range(80), 2)}
    assert set(graph.rows()) == {pair for pair in apart if math.pi * apart[pair] ** 2 * 80 <= 5}


@pytest.mark.parametrize(("n", "d"), [(1, 0), (4, 3), (10, 1), (400, 3), (1000, 4)])
def test_a_shuffled_graph_is_simple_and_regular(n, d):
    graph = load(f"shuffled:n={n},d={d}")
    built = as_networkx(graph)
    assert all(list(graph.neighbors(v)) == sorted(built[v]) and len(built[v]) == d for v in built)
    assert built.size() == graph.edge_count and not nx.number_of_selfloops(built)


def test_a_shuffled_graph_looks_random():
    graph = as_networkx(load("shuffled:n=4000,d=3"))
    # A random cubic graph has a diameter near log n, and about 4/3 triangles at any size.
    assert nx.eccentricity(graph, 0) < 18 and sum(nx.triangles(graph).values()) < 3 * 12
    assert load("shuffled:n=4000,d=3,seed=1").neighbors(0) != load("shuffled:n=4000").neighbors(0)


@pytest.mark.parametrize(
    "spelling", ["torus", "cycle", "shuffled", "ring:k=19", "grid:signs=1", "hex:k=27"]
)
def test_resizing_keeps_the_shape(spelling):
    small = load(spelling)
    for exponent in EXPONENTS:
        instance = load(resized(small, exponent))
        assert (instance.kind, instance.d, nearest_exponent(instance)) == (
            small.kind,
            small.d,
            exponent,
        )
    assert instance.n == pytest.approx(10**12, rel=1e-5)


def test_the_honeycomb_is_made_of_hexagons():
    cycles = nx.minimum_cycle_basis(as_networkx(load("hex:rows=4,columns=7")))
    assert [len(cycle) for cycle in cycles] == [6] * 8


def test_a_huge_instance_is_never_built():
    instance = load("torus:side=1000000000000,k=33")
    last = instance.n - 1
    assert last in instance.vertices_of(instance.edges_of(last)[0])


def test_a_stored_link_names_the_same_random_instance():
    links = [(0, 2), (0, 3), (0, 4), (1, 2), (1, 4), (1, 5), (2, 3), (3, 5), (4, 5)]
    assert list(load("random:edges=6,d=3,seed=4").skeleton.rows()) == links


@pytest.mark.parametrize(
    ("spelling", "cause"),
    [
        ("ring:edges=2", "edges must be a whole number from 3"),
        ("ring:edges=many", "not 'many'"),
        ("ring:rows=3", "'rows' does not apply to the generator ring"),
        ("ring:edges", "NAME=VALUE"),
        ("ring:k=3,k=4", "'k' is given twice"),
        ("grid:k=3", "k must be at least 4"),
        ("grid:side=3,rows=2", "either side"),
        ("torus:side=2", "side must be"),
        ("random:edges=4,d=4", "d must be below 4"),
        ("regular:n=5,d=3", "both odd"),
        ("smallworld:degree=3", "degree must be even"),
        ("smallworld:rewire=nan", "rewire must be a number from 0.0 to 1.0"),
        ("named:name=nobody", "name must be petersen"),
        ("rign:edges=3", "no generator 'rign'"),
    ],
)
def test_a_bad_spelling_is_refused_by_name(spelling, cause):
    with pytest.raises(InputError, match=cause):
        load(spelling)
