from statistics import mean, median

import networkx as nx
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from lca_core import InputError, query, solve
from tests.references import graphs as reference
from tests.samples import answers, as_networkx, graphs, oracle, seeds, tapes

REFERENCES = {
    "mis": reference.mis,
    "broadcast": reference.broadcast,
    "greedy-mis": reference.greedy_mis,
    "ghaffari-mis": reference.ghaffari_mis,
}
SOURCES = [
    "grid:side=7",
    "torus:side=5",
    "tree:n=40,children=3",
    "geometric:n=50",
    "named:name=karate",
]


def check(problem, source, seed, **parameters):
    asked = oracle(problem, source, seed, **parameters)
    graph, results = as_networkx(asked.instance), answers(asked)
    assert [(r.answer, r.phase) for r in results] == REFERENCES[problem](graph, tapes(asked))
    if problem == "broadcast":
        assert all(results[u].answer != results[v].answer for u, v in nx.power(graph, 2).edges)
    else:
        taken = {v for v in graph if results[v].answer is True}
        assert nx.is_dominating_set(graph, taken) and not graph.subgraph(taken).edges
    return results


@pytest.mark.parametrize("problem", ["mis", "broadcast", "ghaffari-mis"])
@settings(max_examples=250)
@given(graph=graphs(), seed=seeds, rounds=st.sampled_from([1, 2, 3, 6, 15, 60]))
@example(graph=nx.empty_graph(1), seed=0, rounds=1)
@example(graph=nx.empty_graph(5), seed=0, rounds=1)
@example(graph=nx.Graph([(0, 1), (2, 3)]), seed=0, rounds=1)
@pytest.mark.slow
def test_rounds_equal_the_global_run_on_any_small_graph(problem, graph, seed, rounds):
    check(problem, graph, seed, rounds=rounds)


@pytest.mark.parametrize(
    ("problem", "rounds"), [("mis", 6), ("broadcast", 60), ("ghaffari-mis", 3)]
)
@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.slow
def test_so_they_do_on_generated_graphs(problem, rounds, source):
    phases = {r.phase for seed in range(3) for r in check(problem, source, seed, rounds=rounds)}
    assert phases == {1, 2}


@pytest.mark.parametrize("strategy", ["whole-tree", "lowest-first"])
@given(graph=graphs() | st.sampled_from(SOURCES), seed=seeds)
@example(graph=nx.empty_graph(1), seed=0)
@pytest.mark.slow
def test_both_strategies_equal_the_global_greedy_pass(strategy, graph, seed):
    check("greedy-mis", graph, seed, strategy=strategy)


@pytest.mark.parametrize(
    ("source", "density"),
    [
        ("cycle:n=10000", 0.43233),
        ("regular:n=10000,d=3", 3 / 8),
        ("shuffled:n=10000,d=3", 3 / 8),
        ("torus:side=100", 0.3641),
    ],
)
@pytest.mark.slow
def test_greedy_meets_the_known_densities_in_few_calls(source, density):
    asked = oracle("greedy-mis", source, seed=1)
    results, graph = answers(asked), asked.instance
    # The standard deviation is about 0.0015 at this size.
    assert mean(r.answer for r in results) == pytest.approx(density, abs=0.005)
    # The bound is on the expectation, and these graphs reach it, so allow for sampling error.
    assert mean(r.probes for r in results) <= 1 + graph.edge_count / graph.n + 0.05


@pytest.mark.parametrize(
    ("problem", "source", "rounds", "odds"),
    [
        ("mis", "path:n=1", 20, 2),
        ("mis", "path:n=2", 20, 2),
        ("mis", "cycle:n=9", 40, 4),
        ("mis", "hex", 96, 8),
        ("mis", "grid", 160, 8),
        ("broadcast", "cycle:n=9", 160, 8),
        ("broadcast", "hex", 571, 32),
    ],
)
@pytest.mark.slow
def test_default_rounds_and_the_odds_of_heads(problem, source, rounds, odds):
    runs = [oracle(problem, source, seed) for seed in range(4000 * odds // 2 // rounds // 9 + 1)]
    assert runs[0].settings["rounds"] == rounds and runs[0].guarantee.holds
    coins = [coin for asked in runs for tape in tapes(asked)[:9] for coin in tape["coins"]]
    assert mean(coins) == pytest.approx(1 / odds, abs=4 * (1 / odds / len(coins)) ** 0.5)


def test_at_the_papers_rounds_nothing_survives_and_few_vertices_are_probed():
    results = list(solve("mis", "torus:side=30"))
    assert {r.phase for r in results} == {1}
    assert median(r.probes for r in results) <= 3


def test_a_deep_recursion_needs_no_stack():
    ranks = oracle("greedy-mis", nx.empty_graph(3000))
    falling = sorted(range(3000), key=lambda v: ranks.tape(v)["rank"])
    result = query("greedy-mis", nx.path_graph(falling), falling[-1], trace=True)
    assert (result.answer, result.probes) == (False, 3000)
    assert result.trace.events[-1].depth == 0


@pytest.mark.parametrize("problem", ["mis", "broadcast", "ghaffari-mis"])
def test_a_giant_component_ends_at_the_budget(problem):
    results = (
        query(problem, "torus:side=1000000", v, parameters={"rounds": 1, "budget": 20000})
        for v in range(9)
    )
    assert any("budget" in (result.failure or "") for result in results)


@pytest.mark.parametrize(
    ("problem", "source", "cause"),
    [
        ("mis", "ring", "mis needs a graph, and this is a hypergraph"),
        ("coloring", "cnf", "needs a hypergraph, and this is a formula"),
        ("ksat", [{1, 2}], "needs a formula, and this is a hypergraph"),
    ],
)
def test_the_wrong_kind_of_instance_is_refused(problem, source, cause):
    with pytest.raises(InputError, match=cause):
        query(problem, source, 1)
