import sys

import msgspec
import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist

from lca_core import load
from lca_core.explorer.pictures import Pictures
from lca_core.exports.catalog import EXPORTS
from lca_core.instances.formulas import StoredFormula
from lca_core.scenes import overview, types
from lca_core.scenes.layouts import VERTEX_RADIUS
from lca_core.scenes.layouts.rings import ring_layout
from lca_core.scenes.scene import scene_of
from lca_core.traces.excerpt import excerpt_of
from tests.samples import GRID, oracle

HAIRBALL = nx.barabasi_albert_graph(200, 4, seed=1)
CROWD = [np.random.default_rng(e).choice(120, 4, replace=False).tolist() for e in range(200)]
RUNS = {
    "rivals": ("graph-coloring", HAIRBALL, {"colors": 16, "strategy": "rivals"}),
    "giant": ("graph-coloring", HAIRBALL, {"colors": 2}),
    "rings": ("weak-coloring", HAIRBALL, {}),
    "rounds": ("mis", HAIRBALL, {}),
    "spare": ("spare-coloring", CROWD, {}),
    "phases": ("coloring", CROWD, {}),
    "formula": ("ksat", StoredFormula([[a + 1, -b - 1, c + 1] for a, b, c, _ in CROWD], 120), {}),
}


def shot(run, vertex):
    problem, source, parameters = RUNS[run]
    asked = oracle(problem, source, **parameters)
    trace = asked.ask(vertex, record=True).trace
    return trace, scene_of(trace, asked.instance)


def places_in(drawing):
    return {node["id"]: (node["x"], node["y"]) for node in drawing["nodes"]}


def folded_in(drawing):
    return [member for fold in drawing["folds"] for member in fold["members"]]


@pytest.mark.parametrize("vertex", [0, 60, 99])
@pytest.mark.parametrize("run", RUNS)
def test_all_that_is_named_has_a_place_and_all_that_is_treated_has_room(run, vertex):
    trace, scene = shot(run, vertex)
    film, close_up = scene["film"], scene["film"]["closeUp"]
    places, folded = places_in(close_up), folded_in(close_up)
    named = {subject for step in film["steps"] for subject in step.get("named", ())}
    assert named & places_in(scene["stage"]).keys() <= places.keys()
    assert {f"v{seen.index}" for seen in trace.vertices} == {s for s in places if s[0] == "v"}
    states = ((event, v, state) for event in trace.events for v, state in event.vertex_states)
    treated = {f"v{v}" for event, v, state in states if not event.depth or state == "frozen"}
    assert treated.isdisjoint(folded) and len(folded) == len(set(folded))
    roomy = [at for subject, at in places.items() if subject not in folded]
    roomy += [(fold["x"], fold["y"]) for fold in close_up["folds"]]
    assert pdist(roomy).min(initial=9) > 2 * VERTEX_RADIUS
    sent = msgspec.json.encode(scene)
    assert msgspec.json.decode(sent, type=types.Scene).keys() == scene.keys()


def test_a_vertex_stands_on_the_ring_of_its_distance():
    trace, scene = shot("rounds", 99)
    close_up, known = scene["film"]["closeUp"], excerpt_of(trace)
    graph = nx.Graph({seen.index: known.neighbors(seen.index) for seen in trace.vertices})
    hops = nx.shortest_path_length(graph, 99)
    places, folded = places_in(close_up), folded_in(close_up)
    drawn = [v for v in graph if v != 99 and f"v{v}" not in folded]
    assert len({hops[v] for v in drawn}) > 1 and places["v99"] == (0, 0)
    for vertex in drawn:
        x, y = places[f"v{vertex}"]
        misses = {label: abs(np.hypot(x / w, y / h) - 1) * h for w, h, label in close_up["orbits"]}
        assert min(misses, key=misses.get).split()[0] == str(hops[vertex])


@pytest.mark.parametrize(("colors", "is_frozen"), [(64, False), (2, True)])
def test_a_hubs_idle_neighbors_share_one_fold_and_draw_no_lines(colors, is_frozen):
    star = oracle("graph-coloring", nx.star_graph(900), colors=colors, strategy="rivals")
    rank = 0.02 if is_frozen else 0.0
    trace = star.altered({(0, "rank"): rank}).ask(0, record=True).trace
    close_up = scene_of(trace, star.instance)["film"]["closeUp"]
    in_tree = {v for e in trace.events if not e.depth for v, _ in e.vertex_states} - {0}
    [fold] = close_up["folds"]
    assert trace.phase == 1 + is_frozen
    assert (fold["holder"], len(fold["members"])) == ("v0", 900 - len(in_tree))
    assert sum("isQuiet" not in link for link in close_up["edges"]) == len(in_tree) < 30


def test_a_giant_component_is_drawn_as_a_tree_and_not_as_a_mesh():
    close_up = shot("giant", 0)[1]["film"]["closeUp"]
    lines = [link for link in close_up["edges"] if "isQuiet" not in link]
    assert len(close_up["edges"]) > 700 and len(lines) < len(close_up["nodes"])


@pytest.mark.parametrize("source", [GRID, nx.karate_club_graph(), "torus:side=1000000,k=6"])
def test_a_readable_stage_needs_no_close_up(source):
    asked = oracle("coloring", source)
    assert "closeUp" not in scene_of(asked.ask(3, record=True).trace, asked.instance)["film"]


def test_a_crowd_and_its_close_up_need_no_scipy(monkeypatch):
    for name in [name for name in sys.modules if name.startswith("scipy")]:
        monkeypatch.setitem(sys.modules, name, None)
    assert shot("spare", 5)[1]["stage"]["isCrowd"]


def test_a_held_query_that_meets_this_one_joins_its_close_up():
    asked = oracle("graph-coloring", HAIRBALL, colors=16, strategy="rivals")
    pictures = Pictures(asked.instance, "", False, [])
    alone = pictures.film(asked, 0, lambda: None)["closeUp"]
    held = next(int(subject[1:]) for subject in folded_in(alone))
    pair = pictures.beside(asked, held)["closeUp"]
    assert f"v{held}" in places_in(pair).keys() - set(folded_in(pair))


def test_a_large_file_keeps_its_overview_and_adds_what_the_sample_left_out(monkeypatch):
    monkeypatch.setattr(overview, "MOST_DOTS", 500)
    asked = oracle("graph-coloring", nx.grid_2d_graph(80, 80))
    pictures = Pictures(asked.instance, "", False, [])
    stage = pictures.stage()
    film = pictures.film(asked, 3000, lambda: None)
    assert pictures.stage() is stage and len(stage.picture["nodes"]) == 500
    drawn = {node["id"] for node in (*stage.picture["nodes"], *film["strays"])}
    assert places_in(film["closeUp"]).keys() <= drawn
    assert len(drawn) == 500 + len(film["strays"])


@pytest.mark.parametrize("tree", [nx.star_graph(3000), nx.balanced_tree(6, 4), nx.path_graph(50)])
def test_rings_grow_with_the_root_of_their_nodes_and_never_overlap(tree):
    parents = {str(node): str(parent) for node, parent in nx.bfs_predecessors(tree, 0)}
    places = ring_layout("0", parents, dict.fromkeys(map(str, tree), 0.8)).places
    points = np.array(list(places.values()))
    assert len(points) == len(tree) and pdist(points).min() > 1.2
    assert np.ptp(points[:, 1]) < 3 * np.sqrt(len(tree))


def test_a_crowded_hypergraph_shows_its_clusters():
    chance = np.random.default_rng(0)
    # The clusters are the remainders by 4, so the order of the vertices tells nothing.
    edges = [(4 * chance.choice(40, 3, replace=False) + e % 4).tolist() for e in range(600)]
    instance = load([*edges, [0, 1], [1, 2], [2, 3]])
    stage = Pictures(instance, "", False, []).stage().picture
    vertices = [node for node in stage["nodes"] if "vertex" in node]
    points = np.array([(node["x"], node["y"]) for node in vertices])
    clusters = np.array([int(node["vertex"]) % 4 for node in vertices])
    middles = np.array([points[clusters == cluster].mean(axis=0) for cluster in range(4)])
    nearest = np.linalg.norm(points[:, None] - middles, axis=2).argmin(axis=1)
    assert "table" not in stage and (nearest == clusters).mean() > 0.9


def test_a_still_picture_shows_the_close_up_with_its_counts():
    asked = oracle("graph-coloring", nx.star_graph(900), colors=64, strategy="rivals")
    trace = asked.altered({(0, "rank"): 0.0}).ask(0, record=True).trace
    scene = scene_of(trace, asked.instance)
    picture = EXPORTS["svg"].make(trace, scene, len(scene["film"]["steps"]) - 2).decode()
    assert ">+900<" in picture and picture.count("A") < 200  # arcs, three to a circle
