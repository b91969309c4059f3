import networkx as nx
import pytest
from hypothesis import given

from lca_core import InputError, load, query
from lca_core.instances.conversions import to_hypergraph
from lca_core.instances.search import find_vertex
from tests.samples import hypergraphs


def edges_by_id(instance):
    return {
        instance.edge_names.id_of(e): {instance.names.id_of(v) for v in edge}
        for e, edge in enumerate(instance.rows())
    }


@given(hypergraphs())
def test_d_is_the_most_edges_that_meet_one(instance):
    edges = [set(edge) for edge in instance.rows()]
    assert instance.d == max((sum(bool(a & b) for b in edges) - 1 for a in edges), default=0)


def test_d_gives_way_to_a_bound_around_hubs(monkeypatch):
    monkeypatch.setattr("lca_core.instances.stored._MOST_EFFORT_FOR_D", 1000)
    instance = load([{f"a{v % 2}", f"b{v % 2}", v} for v in range(200)])
    assert (instance.d, instance.is_d_exact) == (198, False)


def test_a_vertex_is_found_by_id_label_or_the_node_that_it_came_from():
    graph = load(nx.Graph([("1", "2"), ("2", "Bo")]))
    graph.labels = {"1": "Ada Byron", "2": "Ada King"}
    assert [find_vertex(graph, text) for text in ("2", "bo", "ada byron")] == [1, 2, 0]
    with pytest.raises(InputError, match="'Ada Byron' and 'Ada King'"):
        find_vertex(graph, "ada")
    converted = to_hypergraph(graph, {})
    assert converted.names.id_of(find_vertex(converted, "Bo")) == "Bo.1"


def test_ids_sort_naturally_and_stay_apart():
    instance = load([["10", "2", "007", "7", "v10", "v9", "9" * 5000]])
    assert [instance.names.id_of(v)[:3] for v in range(7)] == [
        "2",
        "007",
        "7",
        "10",
        "999",
        "v9",
        "v10",
    ]


def test_ids_that_would_merge_are_refused():
    with pytest.raises(InputError, match="would share the id '2'"):
        load([[2, "2"]])


@pytest.mark.parametrize("vertex", ["07", "-1", "106", "7.0", "٧", ""])
def test_a_generator_knows_each_vertex_by_one_spelling(vertex):
    with pytest.raises(InputError, match="The ids run from '0' to '105'"):
        query("coloring", "grid:k=6", vertex)


def test_an_edge_of_one_vertex_is_reported_on_loading():
    (warning,) = load([[1, 2], [3]]).warnings
    assert "one vertex" in warning and "'e2'" in warning


def test_nodes_become_edges_and_links_shared_vertices():
    instance = to_hypergraph(load(nx.Graph(["ab", "bc", "bd"])), {"k": 2})
    assert edges_by_id(instance) == {
        "a": {"a~b", "a.1"},
        "b": {"a~b", "b~c", "b~d"},
        "c": {"b~c", "c.1"},
        "d": {"b~d", "d.1"},
    }
    assert "1 node with too many links" in instance.warnings[0]


def test_made_up_ids_never_collide():
    graph = nx.Graph([("a", "b~c"), ("a~b", "c")])
    assert to_hypergraph(load(graph), {"k": 2}).n == 6


def test_closed_neighborhoods_become_edges():
    instance = to_hypergraph(load(nx.path_graph(3)), {"conversion": "neighborhoods"})
    assert edges_by_id(instance) == {
        "N[0]": {"0", "1"},
        "N[1]": {"0", "1", "2"},
        "N[2]": {"1", "2"},
    }


def test_asking_for_a_node_that_became_an_edge_says_what_to_ask():
    with pytest.raises(InputError, match=r"became an edge, with the vertices 'a.1'"):
        query("coloring", nx.Graph(["ab"]), "a")


def test_what_a_networkx_graph_loses_is_reported():
    instance = load(nx.MultiDiGraph([(1, 2), (2, 1), (3, 3)]))
    assert (instance.n, instance.edge_count, len(instance.warnings)) == (3, 1, 3)
