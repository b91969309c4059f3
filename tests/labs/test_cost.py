"""Costs are held to exact values on a cycle. Times are never asserted: no seed fixes them."""

import json
import math

import pytest

import lca_core
from lca_core.engine.oracle import Oracle
from lca_core.labs.cost.experiments import FAMILIES, LAB
from lca_core.labs.exhibit import exhibit
from tests.samples import follow

WHOLE_TREES = {"problem": "greedy-mis", "preset": "teaching"}


def measure(name, **given):
    return LAB.measure(LAB.experiment(name), given, seed=2).rows


def test_a_tree_on_a_cycle_takes_2e_minus_3_probes_at_every_size():
    # The vertex t steps to either side is in the tree with probability 1/(t+1)!.
    means = [row["probes"] for row in measure("probes", queries=50, **WHOLE_TREES)]
    error = 1.4 / math.sqrt(50)  # the standard deviation of the size is below 1.4
    assert means == pytest.approx([2 * math.e - 3] * 6, abs=4 * error)
    assert sum(means) / 6 == pytest.approx(2 * math.e - 3, abs=4 * error / math.sqrt(6))


# A tree of s vertices takes 22 s + 40 work, and has size 1 or 2 with probability 1/3 or 1/4.
@pytest.mark.parametrize(("budget", "exact"), [(70, 2 / 3), (90, 5 / 12)])
def test_the_rate_of_fail_is_the_tail_of_the_tree_size(budget, exact):
    rows = measure("failures", queries=40, budget=budget, **WHOLE_TREES)
    share = sum(row["failed"] for row in rows) / 240
    assert share == pytest.approx(exact, abs=4 * 0.5 / math.sqrt(240))
    assert all("budget" in follow(row["link"]).failure for row in rows)


def test_memory_is_counted_exactly():
    for row in measure("memory", queries=4):
        log_n = math.ceil(math.log2(row["vertices"]))
        assert row["seed_bits"] == 160 * 3 * (2 * log_n**2 + 1)
        assert row["stored_bits"] == row["vertices"]
        assert row["costliest"] == follow(row["link"]).seen * (log_n + 8)


@pytest.mark.parametrize("preset", ["theorem", "teaching"])
@pytest.mark.parametrize("problem", FAMILIES)
def test_the_link_is_the_costliest_query(problem, preset):
    rows = measure("probes", problem=problem, preset=preset, queries=2)
    sizes = [10**power for power in range(2, 13, 2)]
    assert [row["vertices"] for row in rows] == pytest.approx(sizes, rel=0.1)
    for row in rows[::5]:
        assert follow(row["link"]).probes == row["costliest"] >= row["probes"]
    if preset == "theorem":
        assert Oracle(problem, lca_core.load(FAMILIES[problem][preset].source(100))).guarantee.holds


@pytest.mark.parametrize("budget", [1, 10**6])
def test_the_extremes_can_be_shown(budget):
    settings = LAB.settings({"queries": 2, "heats": 3, "budget": budget})
    for experiment in LAB.experiments:
        measured = LAB.measure(experiment, settings)
        json.dumps(measured.rows, allow_nan=False)
        assert len(exhibit(LAB, experiment, measured, settings).notice) < 260


def test_a_stored_solution_is_charged_for_no_order():
    rows = measure("memory", queries=2, problem="greedy-mis")
    assert [row["stored_bits"] for row in rows] == [row["vertices"] for row in rows]
