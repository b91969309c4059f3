import random
from collections import Counter

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lca_core import InputError, load, query, solve
from lca_core.scenes.presets import ANY_SIZE
from tests.references.three_phase import global_run
from tests.samples import GRID, PRESETS, answers, hypergraphs, oracle, seeds, tapes


def check_against_the_global_run(asked):
    edges = list(asked.instance.rows())
    order = random.Random(asked.seed.number).sample(range(asked.instance.n), asked.instance.n)
    local = {v: ((result := asked.ask(v)).answer, result.phase) for v in order}
    assert local == global_run(edges, tapes(asked), asked.settings)
    for edge in edges:
        assert {local[v][0] for v in edge} not in ({"red"}, {"blue"})
    return Counter((answer is not None, phase) for answer, phase in local.values())


@pytest.mark.parametrize(
    ("source", "parameters"),
    [
        (GRID, {"max_residual": 2}),
        (GRID, {"max_residual": 1, "attempts": 1, "max_component": 4}),
        ("hex:k=7,overlap=2", {"k1": 2, "max_residual": 3}),
        ("ring:edges=30,k=4", {"independence": 2, "max_residual": 5}),
        ("random:edges=14,d=3,k=5", {"max_residual": 4}),
        (nx.petersen_graph(), {"k": 5, "max_residual": 4}),
        (nx.grid_2d_graph(4, 4), {"conversion": "neighborhoods", "max_residual": 8}),
    ],
)
@pytest.mark.slow
def test_local_answers_equal_the_global_run(source, parameters):
    ends = Counter()
    for seed in range(25):
        ends += check_against_the_global_run(oracle("coloring", source, seed, **parameters))
    assert all(ends[True, phase] for phase in (1, 2, 3))


@settings(max_examples=400)
@given(hypergraphs(), seeds, st.integers(1, 10), st.integers(0, 10), st.integers(1, 3))
@pytest.mark.slow
def test_so_they_do_on_any_small_hypergraph(instance, seed, component, residual, attempts):
    limits = {"max_component": component, "max_residual": residual, "attempts": attempts}
    check_against_the_global_run(oracle("coloring", instance, seed, **limits))


@pytest.mark.slow
def test_so_they_do_inside_the_theorem():
    ends = Counter()
    for seed in range(10):
        ends += check_against_the_global_run(oracle("coloring", "ring:edges=10,k=19", seed))
    assert ends[True, 2] and all(is_answered for is_answered, _ in ends)


@pytest.mark.slow
def test_the_teaching_grid_ends_in_the_known_shares():
    phases = Counter(r.phase for seed in range(40) for r in solve("coloring", GRID, seed=seed))
    shares = [phases[phase] / phases.total() for phase in (1, 2, 3)]
    assert shares == pytest.approx([0.84, 0.11, 0.05], abs=0.025)


@pytest.mark.parametrize(
    "preset",
    [p for p in PRESETS["coloring"] if p.group != ANY_SIZE],
    ids=lambda preset: preset.title,
)
def test_presets_are_what_their_group_says(preset):
    asked = oracle("coloring", preset.source, preset.seed, **preset.parameters)
    assert asked.guarantee.holds == (preset.group == "Inside the theorem")
    if not asked.guarantee.holds:
        assert {(r.phase, r.failure) for r in answers(asked)} == {(1, None), (2, None), (3, None)}


@pytest.mark.parametrize(
    ("source", "parameters", "reason"),
    [
        (GRID, {"max_component": 1}, "component has more than 1 edge"),
        (GRID, {"max_residual": 0, "attempts": 1}, "Phase 2 made 1 attempt"),
        (GRID, {"budget": 500}, "budget of 500"),
        ([{1, 2}, {2, 3}, {1, 3}], {}, "Phase 3 found no way"),
        ([{1}], {}, "1 edge that no colors can settle, so there is no solution"),
    ],
)
def test_each_fail_says_why(source, parameters, reason):
    failed = [r for r in solve("coloring", source, seed=8, parameters=parameters) if r.failure]
    assert failed and all(r.answer is None and reason in r.failure for r in failed)


@pytest.mark.slow
def test_phase_3_does_not_enumerate_at_large_k():
    limits = {"k1": 1, "k2": 1, "max_component": 99, "max_residual": 99}
    results = answers(oracle("coloring", "ring:edges=6,k=40", **limits))
    assert sum(r.phase == 3 for r in results) > 30 and not any(r.failure for r in results)


def test_the_order_of_rows_changes_nothing():
    edges = [list(edge) for edge in load(GRID).rows()]
    shuffled = [edge[::-1] for edge in random.Random(0).sample(edges, len(edges))]
    assert list(solve("coloring", edges, seed=3)) == list(solve("coloring", shuffled, seed=3))


@pytest.mark.parametrize(("d", "k"), [(2, 19), (3, 27), (4, 33), (5, 36)])
def test_the_theorem_begins_at_the_known_k(d, k):
    assert oracle("coloring", f"random:edges=8,d={d},k={k}").guarantee.holds
    below = oracle("coloring", f"random:edges=8,d={d},k={k - 1}").guarantee
    assert not below.holds and f"k ≥ {k} at d = {d}" in below.summary


def test_a_lowered_limit_leaves_the_theorem():
    guarantee = oracle("coloring", "ring:k=19", attempts=1, independence=2).guarantee
    assert not guarantee.holds and "attempts and independence below" in guarantee.summary


def test_the_condition_that_fails_is_named():
    guarantee = oracle("coloring", "ring:k=19", k1=8, k2=7).guarantee
    assert guarantee.summary == "Outside the theorem: it needs k₃ ≥ 5"
    assert [condition.holds for condition in guarantee.conditions] == [True] * 4 + [False]


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"k1": 0}, "k1 must be"),
        ({"k1": 5}, "rules out k1 = 5"),
        ({"k1": 1, "k2": 1, "k3": 1}, "add up to k = 6"),
        ({"k1": 2.5}, "k1 must be a whole number"),
        ({"rounds": 3}, "'rounds' does not apply"),
        ({"conversion": "nodes"}, "'conversion' does not apply"),
        ({"independence": 1}, "independence must be"),
    ],
)
def test_a_bad_parameter_is_refused_by_name(parameters, cause):
    with pytest.raises(InputError, match=cause):
        query("coloring", GRID, 0, parameters=parameters)
