"""Each figure against a count made the long way."""

from itertools import permutations, product
from statistics import mean

import networkx as nx
import numpy as np
import pytest

from lca_core.engine.oracle import Oracle
from lca_core.explorer.lesson_state import further_neighbors, generations
from lca_core.instances.generators import generate
from lca_core.lessons.figures import ball, held_back, paths, risks


def bars(shot, row):
    return shot.boards["chart"]["rows"][row]["bars"]


def test_the_falling_paths_are_the_mean_over_all_orders_of_a_tree():
    tree = nx.balanced_tree(2, 2)
    ways = nx.single_source_shortest_path(tree, 0).values()
    falling = [0, 0, 0]
    orders = list(permutations(tree))
    for ranks, way in product(orders, ways):
        own = [ranks[vertex] for vertex in way]
        falling[len(way) - 1] += own == sorted(own, reverse=True)
    shown = [float(bar["text"]) for bar in bars(paths({"d": "2", "t": "3"}), 2)]
    assert shown == pytest.approx([number / len(orders) for number in falling], abs=0.005)


def test_the_lemma_applies_from_where_the_papers_condition_holds():
    for d in (2, 3, 4, 5):
        over = [bar["isOver"] for bar in bars(held_back({"d": str(d), "k3": "8"}), 1)]
        assert over == [not 2 * np.e * (d + 1) < 2**k3 for k3 in range(1, 9)]
    one_color = mean(len(set(coins)) == 1 for coins in product("rb", repeat=3))
    shot = risks({"d": "2", "k3": "3", "doublings": "3"})
    assert [float(bar["text"]) for bar in bars(shot, 0)] == [n * one_color for n in (2, 4, 8)]
    assert [float(bar["text"]) for bar in bars(shot, 1)] == [n * one_color for n in (2, 3, 3)]


def test_the_epidemic_counts_what_a_search_from_each_survivor_finds():
    alive = np.random.default_rng(1).random((18, 18)) < 0.55
    graph = nx.grid_2d_graph(18, 18, periodic=True).subgraph(
        map(tuple, np.argwhere(alive).tolist())
    )
    distances = [d for _, own in nx.all_pairs_shortest_path_length(graph, 7) for d in own.values()]
    assert generations(alive) == pytest.approx([distances.count(t) / len(graph) for t in range(8)])
    steps = graph.to_directed().edges
    assert further_neighbors(alive) == pytest.approx(mean(graph.degree(v) - 1 for _, v in steps))


@pytest.mark.parametrize("rounds", [1, 2, 3])
def test_the_ball_holds_all_that_the_query_saw_in_its_rounds(rounds):
    grid = generate("grid:side=15")
    near = nx.ego_graph(nx.grid_2d_graph(15, 15), (7, 7), 2 * rounds)
    for seed in range(3):
        film = ball(Oracle("mis", grid, seed, {"rounds": rounds}), "112")
        inside = {subject for pair in film["outlines"][0]["pairs"] for subject in pair}
        assert inside == {f"v{15 * row + column}" for row, column in near}
        assert {"v112"} < film["steps"][0]["changes"].keys() - {"ball"} <= inside
