"""The parameter `reserve`, and weak coloring, which always has one."""

import random
from collections import Counter

import networkx as nx
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from lca_core import InputError, query
from lca_core.instances.formulas import StoredFormula
from lca_core.runs.fate import fate_of
from tests.problems.test_ksat import formulas, has_a_true_literal
from tests.references import reserve as reference
from tests.references import three_phase
from tests.samples import GRID, answers, as_networkx, graphs, hypergraphs, oracle, seeds, tapes

TURNS = {
    "first attempt good",
    "later attempt good",
    "a piece too large",
    "a piece with no completion",
    "whole component completed",
    "no completion at all",
}
FANO = [{1, 2, 3}, {1, 4, 5}, {1, 6, 7}, {2, 4, 6}, {2, 5, 7}, {3, 4, 7}, {3, 5, 6}]
WORK = 10**7

with_reserve = st.fixed_dictionaries(
    {"reserve": st.integers(1, 6), "max_residual": st.integers(0, 8), "attempts": st.integers(1, 3)}
)
by_count = st.fixed_dictionaries(
    {
        "max_component": st.integers(1, 12),
        "max_residual": st.integers(0, 12),
        "attempts": st.integers(1, 3),
    }
)


def random_formula(variables, clauses, seed):
    rng = random.Random(seed)
    chosen = (rng.sample(range(1, variables + 1), 3) for _ in range(clauses))
    return StoredFormula([[v * rng.choice((-1, 1)) for v in own] for own in chosen], variables)


def edges_and_rules(asked):
    """The edges by index, the values in their order, and what settles an edge."""
    instance, colors = asked.instance, (("red", "blue"), three_phase.has_both_colors)
    if instance.kind == "graph":
        return reference.neighborhoods(as_networkx(instance)), colors
    if instance.kind == "hypergraph":
        return dict(enumerate(instance.rows())), colors
    clauses = ({abs(x) - 1: x > 0 for x in clause} for clause in instance.clauses())
    return dict(enumerate(clauses)), ((False, True), has_a_true_literal)


def check(asked, turns=None):
    """Holds each query, what each FAIL blames, and the fate of the seed to the global run."""
    edges, rules = edges_and_rules(asked)
    given = (list(edges.values()), tapes(asked), asked.settings, *rules)
    if "reserve" in asked.settings:
        expected = reference.global_run(*given, turns)
    else:
        expected = three_phase.global_run(*given)
    results = answers(asked)
    assert {v: (r.answer, r.phase) for v, r in enumerate(results)} == expected

    failing = [v for v, result in enumerate(results) if result.failure]
    earlier = {v: value for v, (value, phase) in expected.items() if value is not None}
    if not failing:
        assert all(rules[1](edge, earlier) for edge in edges.values())
    earlier = {v: value for v, value in earlier.items() if expected[v][1] < 3}
    for v in failing[:: 1 + len(failing) // 3]:
        recorded = asked.ask(v, record=True)
        assert recorded == results[v]
        last = recorded.trace.events[-1]
        assert last.kind == "fail.search" or "reserve" not in asked.settings
        if last.kind == "fail.search":
            at_fault = [edges[e] for e in last.facts["edges"]]
            kept = {} if "there is no solution" in recorded.failure else earlier
            assert reference.first_completion(at_fault, kept, *rules) is None

    fate = fate_of(asked, WORK)
    assert (fate.is_sound, fate.is_spoiled) == (not failing, bool(failing))
    if fate.obstacle:
        assert reference.first_completion(list(edges.values()), {}, *rules) is None
    assert fate.failing in (failing or [None]) or "only one vertex" in fate.obstacle
    return results


@settings(max_examples=200)
@given(hypergraphs(), seeds, with_reserve | by_count)
@pytest.mark.slow
def test_coloring_equals_the_global_run_on_any_small_hypergraph(instance, seed, limits):
    check(oracle("coloring", instance, seed, **limits))


@settings(max_examples=200)
@given(formulas(), seeds, with_reserve | by_count)
@pytest.mark.slow
def test_so_does_ksat_on_any_small_formula(formula, seed, limits):
    check(oracle("ksat", formula, seed, **limits))


@settings(max_examples=150)
@given(graphs(), seeds, with_reserve)
@example(nx.empty_graph(1), 0, {})
@example(nx.complete_graph(2), 0, {})
@pytest.mark.slow
def test_so_does_weak_coloring_on_any_small_graph(graph, seed, limits):
    check(oracle("weak-coloring", graph, seed, **limits))


@pytest.mark.parametrize(
    ("problem", "source"),
    [
        ("coloring", [*FANO[:6], {7, 8, 9, 10}, {8, 11}, {9, 11, 12}]),
        ("ksat", random_formula(9, 20, 1)),
        ("weak-coloring", nx.path_graph(12)),
    ],
)
@pytest.mark.slow
def test_and_on_instances_that_take_every_turn(problem, source):
    turns = Counter()
    for seed in range(30):
        for reserve in (1, 2):
            check(oracle(problem, source, seed, reserve=reserve, max_residual=3), turns)
    assert turns.keys() == TURNS


@pytest.mark.parametrize(
    ("problem", "source", "limits"),
    [
        ("coloring", "grid:rows=3,columns=3,k=6", {"reserve": 4}),
        ("ksat", "hex:side=3,k=7,signs=1", {"reserve": 5}),
        ("weak-coloring", "named:name=karate", {}),
        ("weak-coloring", "grid:side=5", {}),
        ("weak-coloring", "cycle:n=20", {"reserve": 3}),
    ],
)
@pytest.mark.slow
def test_and_on_generated_instances(problem, source, limits):
    runs = (check(oracle(problem, source, seed, **limits)) for seed in range(4))
    assert {r.phase for results in runs for r in results} >= {2, 3}


def test_the_fate_of_a_seed_follows_each_kind_of_fail_without_a_reserve():
    kinds = set()
    for limits in ({"max_component": 2}, {"max_residual": 1, "attempts": 1}, {"max_residual": 9}):
        for seed in range(12):
            asked = oracle("coloring", "random:edges=6,d=3,k=3", seed, **limits)
            check(asked)
            failing = fate_of(asked, WORK).failing
            kinds.add(asked.ask(failing or 0, record=True).trace.events[-1].kind)
    assert kinds == {"answer", "fail.component", "fail.attempts", "fail.search"}


@pytest.mark.slow
def test_a_reserve_of_k_answers_just_the_satisfiable_formulas():
    outcomes = Counter()
    for seed in range(24):
        asked = oracle("ksat", random_formula(9, 46, seed), seed, reserve=3)
        clauses, rules = edges_and_rules(asked)
        is_satisfiable = bool(reference.first_completion(list(clauses.values()), {}, *rules))
        results = check(asked)
        assert all(r.phase > 1 and (r.failure is None) == is_satisfiable for r in results)
        assert bool(fate_of(asked, WORK).obstacle) != is_satisfiable
        outcomes[is_satisfiable] += 1
    assert min(outcomes[True], outcomes[False]) >= 5
    assert asked.guarantee.summary.startswith("Not local")


def test_the_fano_plane_has_no_coloring():
    results = check(oracle("coloring", FANO, reserve=3))
    assert all("there is no solution" in result.failure for result in results)


def test_on_edges_of_one_size_phase_1_is_the_papers_with_k1_the_rest():
    def after_phase_1(**parameters):
        results = answers(oracle("coloring", GRID, 1, **parameters))
        return [r.answer if r.phase == 1 else None for r in results]

    assert after_phase_1(reserve=3) == after_phase_1(k1=3) != after_phase_1(reserve=2)


def test_an_isolated_vertex_takes_its_coin_whatever_the_reserve():
    asked = oracle("weak-coloring", nx.empty_graph(12), reserve=5)
    found = [(r.answer, r.phase) for r in answers(asked)]
    assert found == [(tape["coins"][0], 1) for tape in tapes(asked)]
    assert {answer for answer, _ in found} == {"red", "blue"}


def test_the_defaults_of_weak_coloring():
    own = oracle("weak-coloring", "grid").settings
    assert (own["reserve"], own["max_residual"], own["attempts"]) == (2, 8, 3)


@pytest.mark.parametrize("problem", ["coloring", "ksat"])
@pytest.mark.parametrize("name", ["k1", "k2", "k3", "max_component"])
def test_a_reserve_is_refused_together_with_what_it_replaces(problem, name):
    with pytest.raises(InputError, match=f"reserve replaces {name}"):
        query(problem, GRID, 0, parameters={"reserve": 2, name: 2})


@pytest.mark.parametrize(
    ("problem", "parameters", "cause"),
    [
        ("weak-coloring", {"k1": 2}, "'k1' does not apply"),
        ("weak-coloring", {"reserve": 0}, "reserve must be"),
        ("mis", {"reserve": 2}, "'reserve' does not apply"),
    ],
)
def test_a_bad_parameter_is_refused_by_name(problem, parameters, cause):
    with pytest.raises(InputError, match=cause):
        query(problem, "grid", 0, parameters=parameters)
