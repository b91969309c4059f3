import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.spatial import Delaunay, KDTree
from scipy.spatial.distance import pdist

from lca_core import load
from lca_core.explorer.pictures import Pictures
from lca_core.instances.generators import GENERATORS
from lca_core.instances.sketch import from_sketch
from lca_core.instances.stored import StoredGraph
from lca_core.scenes.layouts import VERTEX_RADIUS, geometry
from lca_core.scenes.layouts.natural import own_places
from lca_core.scenes.layouts.window import MOST_DRAWN, choose_window
from lca_core.scenes.overview import build_overview
from lca_core.scenes.sketches import sketch_of
from lca_core.scenes.stage import build_stage
from tests.samples import GRID, graphs, hypergraphs, oracle

TIDY = [
    GRID,
    "grid:rows=1,columns=1,k=4",
    "grid:side=3,k=33",
    "grid:side=3,k=12,overlap=3",
    "hex:k=6",
    "hex:rows=2,columns=5,k=27,overlap=9",
    *(f"ring:edges={edges},k=7" for edges in (3, 4, 9, 14, 15, 16, 23, 50)),
    "grid:side=1000000000,k=6",
    "torus:side=1000000,k=6",
    "hex:side=100000000000000000,k=6",
    "ring:edges=1000000000000,k=19",
    [list(edge) for edge in load(GRID).rows()],
]


def layout_of(instance):
    return build_stage(instance, choose_window(instance)).layout


def check_nothing_overlaps(layout):
    points = np.array([*layout.vertices.values(), *layout.hubs.values()])
    assert np.isfinite(points).all()
    assert pdist(points).min(initial=1) >= 2 * VERTEX_RADIUS


@pytest.mark.parametrize("source", TIDY, ids=lambda source: str(source)[:40])
@pytest.mark.slow
def test_lattices_get_regions_with_just_their_own_vertices(source):
    instance = load(source)
    layout = layout_of(instance)
    check_nothing_overlaps(layout)
    assert layout.regions.keys() == layout.hubs.keys()
    vertices, points = np.array(list(layout.vertices)), list(layout.vertices.values())
    for edge, outline in layout.regions.items():
        inside = Delaunay(outline).find_simplex(points, tol=1e-6) >= 0
        assert set(vertices[inside]) == set(instance.vertices_of(edge))


@pytest.mark.parametrize(
    "source", ["torus:side=4,k=6", "random:edges=30,d=4", nx.karate_club_graph()]
)
def test_tangles_get_hubs_with_spokes(source):
    layout = layout_of(oracle("coloring", source).instance)
    check_nothing_overlaps(layout)
    assert not layout.regions


@given(hypergraphs())
@pytest.mark.slow
def test_any_small_hypergraph_is_drawn_whole(instance):
    layout = layout_of(instance)
    check_nothing_overlaps(layout)
    picture = build_stage(instance, choose_window(instance)).picture
    edges = picture["table"] if layout.has_rows else layout.hubs
    assert (len(layout.vertices), len(edges)) == (instance.n, instance.edge_count)


@pytest.mark.parametrize(
    "source", ["torus:side=1000000,k=6", "random:edges=3000", "ring:edges=9999"]
)
def test_the_window_of_a_large_instance_shows_the_query(source):
    asked = oracle("coloring", source)
    for vertex in (0, 5000, asked.instance.n - 1):
        trace = asked.ask(vertex, record=True).trace
        window = choose_window(asked.instance, trace)
        assert window.shows(trace)
        check_nothing_overlaps(build_stage(asked.instance, window).layout)


@pytest.mark.parametrize(
    "source",
    [*GENERATORS, "path:n=1", "cycle:n=41", "regular:d=0", "tree:n=9999", "torus:side=999999"],
)
def test_every_generator_is_drawn_without_overlap(source):
    check_nothing_overlaps(layout_of(load(source)))


@pytest.mark.parametrize("source", ["grid", "ring:k=16", "hex:k=24", "torus:k=7", "cnf"])
def test_every_literal_has_a_spoke_with_its_sign(source):
    formula = oracle("ksat", source).instance
    stage = build_stage(formula, choose_window(formula))
    check_nothing_overlaps(stage.layout)
    drawn = {(spoke["from"], spoke["to"], "label" in spoke) for spoke in stage.picture["edges"]}
    clauses = enumerate(formula.clauses())
    assert drawn == {(f"e{e}", f"v{abs(x) - 1}", x < 0) for e, clause in clauses for x in clause}


def test_a_files_own_coordinates_are_kept():
    graph = nx.gnm_random_graph(30, 60, seed=1)
    nx.set_node_attributes(graph, {v: (v % 6 * 1e9, -(v // 6) * 1e9) for v in graph}, "pos")
    places = np.array(list(layout_of(load(graph)).vertices.values()))
    assert places / places[1, 0] == pytest.approx(np.array([(v % 6, v // 6) for v in graph]))


def test_an_overview_keeps_neighbors_near_and_components_apart():
    graph = nx.disjoint_union_all([nx.grid_2d_graph(40, 40), nx.path_graph(60), nx.empty_graph(9)])
    places = np.array(list(build_overview(load(graph)).layout.vertices.values()))
    links = np.linalg.norm(np.diff(places[np.array(graph.edges)], axis=1), axis=2)
    assert len(places) == len(graph) and links.max() < np.ptp(places) / 15
    assert (Delaunay(places[:1600]).find_simplex(places[1600:]) < 0).all()


@given(hypergraphs() | graphs().map(load))
def test_an_untouched_sketch_gives_the_instance_back(instance):
    assert from_sketch(sketch_of(instance)["sketch"]).fingerprint == instance.fingerprint


def test_a_giant_edge_is_drawn_in_part():
    assert len(layout_of(load([range(5000)])).vertices) <= MOST_DRAWN


@pytest.mark.parametrize("count", [60, 900, 7000])
def test_vertices_that_share_a_position_are_all_visible(count):
    graph = nx.path_graph(count)
    spots = {v: (v % 40, v // 40) if v % 3 else (5, 0) for v in graph}
    nx.set_node_attributes(graph, spots, "pos")
    instance = load(graph)
    stage = Pictures(instance, "", False, []).stage()
    points = np.array(list(stage.layout.vertices.values()))
    assert KDTree(points).query(points, 2)[0][:, 1].min() > stage.picture["radius"]


@pytest.mark.parametrize(
    "graph", [nx.star_graph(5999), nx.complete_bipartite_graph(3, 3000), nx.balanced_tree(70, 2)]
)
def test_the_neighbors_of_hubs_are_parted_in_few_rounds(graph, monkeypatch):
    rounds = []
    monkeypatch.setattr(geometry, "check_in", lambda: rounds.append(1))
    points = np.array(list(layout_of(load(graph)).vertices.values()))
    assert KDTree(points).query(points, 2)[0][:, 1].min() > 2 * VERTEX_RADIUS
    assert len(rounds) < 150


def test_a_few_vertices_without_coordinates_go_amid_their_neighbors():
    places = {str(v): (float(v), float(v % 3)) for v in range(40)}
    links = [*((str(v), str(v + 1)) for v in range(39)), ("10", "x"), ("x", "20"), ("x", "y")]
    graph = StoredGraph(links, ["alone"], places)
    at = dict(zip(map(graph.name_of, range(43)), own_places(graph, range(43)), strict=True))
    assert at["x"] == pytest.approx((at["10"] + at["20"]) / 2) and (at["y"] == at["x"]).all()
    assert at["alone"][1] > max(at[name][1] for name in places)
    assert own_places(StoredGraph(links, [], dict(list(places.items())[:30])), range(42)) is None
