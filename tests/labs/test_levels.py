"""Measurements must lie within 4.5 standard errors of values that are worked out here."""

import math
from collections import Counter
from fractions import Fraction
from typing import Any

import numpy as np
import pytest

from lca_core.labs.lab import Measured
from lca_core.labs.levels.experiments import LAB, otter_probability, progeny_probability
from lca_core.labs.report import LabReport

ERRORS = 4.5


def measure(name: str, seed: int = 1, **given: Any) -> Measured:
    return LAB.measure(LAB.experiment(name), given, seed)


def assert_share(share: float, exact: float, trials: int) -> None:
    assert abs(share - exact) <= ERRORS * math.sqrt(exact * (1 - exact) / trials) + 2 / trials


def iterated_law(children: int, most: int) -> list[float]:
    """The coefficients of the fixed point of g = z (1 - q + q g)^D."""
    q, law = 1 / (children + 1), np.zeros(most + 1)
    for _ in range(most):
        child = np.concatenate(([1 - q], q * law[1:]))
        law = np.array([0.0, 1.0])
        for _ in range(children):
            law = np.convolve(law, child)[: most + 1]
    return list(law)


@pytest.mark.parametrize("children", [2, 4])
def test_one_tree_is_cut_at_the_borders_of_the_bands(children: int) -> None:
    trees = [measure("bands", seed, children=children) for seed in range(200)]
    for tree in trees:
        for row in tree.rows[1:]:
            parent = tree.rows[row["parent"]]
            assert row["rank"] < parent["rank"]
            assert row["level"] - 1 <= (1 - row["rank"]) * (children + 1) < row["level"]
            assert (row["piece"] == parent["piece"]) == (row["level"] == parent["level"])
        pieces = Counter(row["piece"] for row in tree.rows)
        assert tree.facts["pieces"] == len(pieces)
        assert tree.facts["largest_piece"] == max(pieces.values())
    sizes = [tree.facts["nodes"] for tree in trees]
    assert abs(np.mean(sizes) - math.e**children) < ERRORS * np.std(sizes) / math.sqrt(len(sizes))


@pytest.mark.parametrize("children", [2, 5])
def test_the_process_dominates_the_band(children: int) -> None:
    measured = measure("domination", children=children, trials=50_000)
    facts, law = measured.facts, iterated_law(children, measured.rows[-1]["size"])
    assert facts["violations"] == 0
    means = {"band_mean": math.exp(children / (children + 1)), "process_mean": children + 1}
    for name, exact in means.items():
        assert abs(facts[name] - exact) < ERRORS * (facts[f"{name}_high"] - facts[name]) / 1.96
    band_mean = sum(row["band_exact"] for row in measured.rows)
    assert band_mean == pytest.approx(means["band_mean"], abs=1e-3)
    for row in measured.rows:
        assert row["process_exact"] == pytest.approx(1 - sum(law[: row["size"]]))
        assert_share(row["process"], row["process_exact"], 50_000)
        assert_share(row["band"], row["band_exact"], 50_000)


@pytest.mark.parametrize("children", [2, 8])
def test_total_progeny(children: int) -> None:
    rows = measure("otter", children=children, trials=50_000).rows
    law = iterated_law(children, rows[-1]["size"])
    for row in rows:
        assert row["exact"] == pytest.approx(law[row["size"]])
        assert_share(row["share"], row["exact"], 50_000)


@pytest.mark.parametrize("children", range(2, 9))
def test_otters_formula_is_above_the_law_by_order_one_over_n(children: int) -> None:
    for size in (1, 10, 100, 1000):
        otter = otter_probability(children, size)
        assert 0 < otter / progeny_probability(children, size) - 1 < 1.6 / size


@pytest.mark.parametrize("trials", [1000, 20_000])
def test_alpha(trials: int) -> None:
    for children, row in enumerate(measure("alpha", trials=trials).rows, 2):
        square = children**2
        inverse = Fraction(children, children + 1) * Fraction(square, square - 1) ** (children - 1)
        assert row["exact"] == pytest.approx(1 / inverse)
        assert 1 < row["alpha_low"] < row["alpha"] < row["alpha_high"]
        error = (row["alpha_high"] - row["alpha"]) / 1.96
        assert abs(row["alpha"] - row["exact"]) < ERRORS * error < row["exact"] - 1


@pytest.mark.parametrize("children", [2, 8])
def test_the_fewest_trials_still_give_every_chart(children: int) -> None:
    report = LabReport.of("levels", {"children": children, "trials": 100}, 0, lambda _: 0)
    assert report.as_json()
    assert report.as_text().count("==") == len(LAB.experiments)
