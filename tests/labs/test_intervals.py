import numpy as np
import pytest
from scipy.stats import binom

from lca_core.labs.intervals import mean_of, share_of
from lca_core.labs.tree_law import mean_size, size_law


@pytest.mark.parametrize("trials", [1, 8, 100])
def test_a_share_is_covered_however_near_it_is_to_0_or_1(trials):
    hits = np.arange(trials + 1)
    share, low, high = np.array([list(share_of(int(h), trials).values()) for h in hits]).T
    assert np.all((low >= 0) & (low <= share) & (share <= high) & (high <= 1))
    rare = np.geomspace(1e-4, 0.5, 100)
    covered = [
        binom.pmf(hits, trials, p)[(low <= p) & (p <= high)].sum() for p in (*rare, *1 - rare)
    ]
    assert min(covered) >= 0.95
    assert trials < 100 or min(covered) < 0.96


def tree_sizes(generator, shape):
    law = size_law(3)
    return generator.choice(len(law), shape, p=law / law.sum())


@pytest.mark.parametrize("samples", [4, 8, 100])
@pytest.mark.parametrize(
    ("draw", "truth", "least", "most"),
    [
        (tree_sizes, mean_size(3), 1, np.inf),
        (lambda generator, shape: generator.exponential(0.5, shape), 0.5, 0, np.inf),
        (lambda generator, shape: generator.poisson(0.2, shape), 0.2, 0, 16),
        (lambda generator, shape: generator.binomial(16, 0.98, shape), 15.68, 0, 16),
    ],
)
def test_a_mean_is_covered_and_stays_in_range(draw, truth, least, most, samples):
    drawn = draw(np.random.default_rng(0), (1500, samples))
    mean, low, high = np.array([list(mean_of(row, "x", least, most).values()) for row in drawn]).T
    assert np.all((least <= low) & (low <= mean) & (mean <= high) & (high <= most))
    coverage = np.mean((low <= truth) & (truth <= high))
    assert coverage > 0.9
    assert samples < 100 or 0.93 < coverage < 0.975


def test_equal_samples_leave_some_doubt():
    assert mean_of([0] * 8) == pytest.approx({"mean": 0, "mean_low": 0, "mean_high": 0.3694}, 1e-3)
