import json
from collections import Counter

import networkx as nx
import pytest
from click.testing import CliRunner
from hypothesis import example, given, settings
from hypothesis import strategies as st

from lca_core import InputError, load, query
from lca_core.cli import app
from tests.references.graphs import graph_coloring
from tests.samples import answers, as_networkx, graphs, oracle, seeds, tapes


def check(source, seed, colors):
    asked = oracle("graph-coloring", source, seed, colors=colors)
    graph = as_networkx(asked.instance)
    found = [(r.answer, r.phase) for r in answers(asked)]
    assert found == graph_coloring(graph, tapes(asked))
    assert all(found[u][0] != found[v][0] for u, v in graph.edges)
    for v, (color, phase) in enumerate(found):
        assert 1 <= color <= (colors if phase == 1 else graph.degree[v] + 1)
    return found


@settings(max_examples=250)
@given(graphs(), seeds, st.sampled_from([1, 2, 3, 4, 5, 8]))
@example(nx.empty_graph(1), 0, 1)
@pytest.mark.slow
def test_local_answers_equal_the_global_run_on_any_small_graph(graph, seed, colors):
    check(graph, seed, colors)


@pytest.mark.parametrize("colors", [1, 3, 4])
@pytest.mark.parametrize("source", ["grid:side=6", "geometric:n=40", "named:name=karate"])
def test_so_they_do_on_generated_graphs(source, colors):
    assert {phase for seed in range(3) for _, phase in check(source, seed, colors)} == {1, 2}


def test_a_clique_needs_all_of_degree_plus_one():
    assert sorted(color for color, _ in check(nx.complete_graph(7), 0, 2)) == [*range(1, 8)]


@pytest.mark.parametrize("colors", [3, 4, 7])
def test_offers_are_even(colors):
    asked = oracle("graph-coloring", "cycle:n=3000", colors=colors)
    offers = Counter(tape["coins"][0] for tape in tapes(asked))
    assert offers == pytest.approx(dict.fromkeys(range(1, colors + 1), 3000 / colors), rel=0.15)


def test_a_student_can_reproduce_solve_from_the_tape():
    done = CliRunner().invoke(app, ["solve", "graph-coloring", "grid:side=5", "--tape", "--json"])
    rows = [json.loads(line) for line in done.stdout.splitlines()]
    assert all(isinstance(row["rank"], int) for row in rows)
    assert {tuple(row["coins"]) for row in rows} == {(1,), (2,), (3,), (4,)}
    expected = graph_coloring(as_networkx(load("grid:side=5")), rows)
    assert [(row["answer"], row["phase"]) for row in rows] == expected


@pytest.mark.parametrize("colors", [0, 2.5, 10**9])
def test_a_bad_number_of_colors_is_refused(colors):
    with pytest.raises(InputError, match="colors must be"):
        query("graph-coloring", "grid", 0, parameters={"colors": colors})
