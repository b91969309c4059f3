from itertools import combinations

import numpy as np
import pytest

from lca_core.randomness.kwise import Field, SampleSpace, bit


def is_independent(degree, t, size):
    """Over all seeds, every set of `size` positions shows every pattern equally often."""
    space = SampleSpace(Field(degree), t)
    columns = [space.column(x) for x in range(2**degree)]
    table = np.array([[bit(seed, c) for c in columns] for seed in range(2**space.seed_bits)])
    weights = 1 << np.arange(size)
    return all(
        (np.bincount(table[:, positions] @ weights, minlength=2**size) == len(table) >> size).all()
        for positions in combinations(range(2**degree), size)
    )


@pytest.mark.parametrize(("degree", "t"), [(2, 1), (3, 1), (4, 1), (5, 1), (4, 2), (4, 3)])
@pytest.mark.slow
def test_bits_are_exactly_2t_plus_1_wise_independent(degree, t):
    assert is_independent(degree, t, 2 * t + 1)
    assert not is_independent(degree, t, 2 * t + 2)


def test_independence_beyond_the_field_makes_all_bits_independent():
    assert is_independent(2, 4, 4)
