"""The earlier LCA is valid in every order but depends on it; this paper's does not."""

import random

import pytest

import lca_core
from lca_core.engine.oracle import Oracle
from lca_core.instances.generators import generate
from lca_core.labs.exhibit import exhibit
from lca_core.labs.order_matters.experiments import LAB, SMALL_GRID, EarlierLca
from tests.samples import follow


@pytest.mark.parametrize("source", [SMALL_GRID, "ring:edges=12,k=6,overlap=2"])
def test_each_order_gives_a_valid_coloring_and_they_differ(source):
    oracle, colorings = Oracle("coloring", generate(source), 1), set()
    n = oracle.instance.n
    for shuffle in range(15):
        earlier = EarlierLca(oracle)
        colors = {v: earlier.ask(v) for v in random.Random(shuffle).sample(range(n), n)}
        assert all({colors[v] for v in edge} == {"red", "blue"} for edge in oracle.instance.rows())
        assert {v: earlier.ask(v) for v in range(n)} == colors
        colorings.add(frozenset(colors.items()))
    assert len(colorings) > 7


@pytest.mark.parametrize("k1", [2, 3])
def test_on_one_edge_the_first_queries_get_their_coins_and_may_freeze_the_rest(k1):
    instance, order, trials, frozen = lca_core.load([range(6)]), [4, 1, 5, 0, 3, 2], 200, 0
    for seed in range(trials):
        oracle = Oracle("coloring", instance, seed, {"k1": k1, "attempts": 1})
        earlier, coins = EarlierLca(oracle), [oracle.tape(v)["coins"][0] for v in order]
        assert [earlier.ask(v) for v in order[:k1]] == coins[:k1]
        earlier.ask(order[k1])
        is_dangerous = len(set(coins[:k1])) == 1
        assert earlier.remembered == (6 if is_dangerous else k1 + 1)
        frozen += earlier.remembered == 6
    assert frozen / trials == pytest.approx(2 ** (1 - k1), abs=4 * 0.5 / trials**0.5)


def test_a_fail_is_no_answer_and_never_a_wrong_one():
    oracle = Oracle("coloring", generate(SMALL_GRID), 1, {"k1": 2, "max_component": 2})
    colors = list(map(EarlierLca(oracle).ask, range(oracle.instance.n)))
    assert None in colors
    for edge in oracle.instance.rows():
        assert {colors[v] for v in edge} not in ({"red"}, {"blue"})


@pytest.mark.parametrize(
    ("order", "first", "changes"), [("ascending", 0, False), ("shuffled", 20, True)]
)
def test_only_the_earlier_answers_change(order, first, changes):
    experiment, settings = LAB.experiment("answers"), LAB.settings({"order": order, "first": first})
    measured = LAB.measure(experiment, settings, seed=1)
    assert measured.facts["ours_changed"] == measured.facts["violated_edges"] == 0
    assert bool(measured.facts["earlier_changed"]) == changes
    assert measured.rows[first]["turn"] == 1
    assert all(follow(row["link"]).answer == row["ours_reordered"] for row in measured.rows[::9])
    assert "0 of this paper's" in exhibit(LAB, experiment, measured, settings).notice


@pytest.mark.parametrize(("side", "n", "log_n"), [(3, 42, 6), (8, 272, 9)])
def test_only_the_earlier_memory_grows(side, n, log_n):
    experiment, settings = LAB.experiment("memory"), LAB.settings({"side": side})
    measured = LAB.measure(experiment, settings)
    rows, seed_bits = measured.rows, measured.facts["seed_bits"]
    assert all(row["queries"] <= row["earlier_vertices"] for row in rows)
    assert rows[0]["earlier_vertices"] == 1
    assert rows[-1]["earlier_bits"] == n * (log_n + 8)
    for row in rows[::10]:
        assert row["ours_bits"] == seed_bits + follow(row["link"]).seen * (5 * log_n + 8)
    assert "the seed is the larger" in exhibit(LAB, experiment, measured, settings).notice
