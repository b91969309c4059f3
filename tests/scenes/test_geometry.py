import numpy as np
import pytest
from scipy.sparse import csgraph
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from lca_core.scenes.layouts.geometry import distances_between, near_pairs
from lca_core.scenes.layouts.stress import shortest_paths


@pytest.mark.parametrize("count", [1, 2, 30, 500])
@pytest.mark.parametrize("shape", [(1, 1), (20, 20), (300, 0), (0, 300)])
def test_near_pairs_and_distances_are_those_that_scipy_finds(count, shape):
    points = np.random.default_rng(count).uniform(-1, 1, (count, 2)) * shape
    points[-1] = points[0]
    found = sorted(map(tuple, near_pairs(points, 1.4).tolist()))
    assert found == sorted(KDTree(points).query_pairs(1.4))
    assert np.allclose(distances_between(points[:9], points), cdist(points[:9], points), atol=1e-4)


@pytest.mark.parametrize("count", [40, 400])
def test_path_lengths_are_those_that_scipy_finds(count):
    chance = np.random.default_rng(0)
    lengths = chance.uniform(1, 2, (count, count)) * (chance.random((count, count)) < 1 / count)
    lengths = np.triu(lengths, 1) + np.triu(lengths, 1).T
    expected = csgraph.dijkstra(lengths)
    assert np.isinf(expected).any()
    assert np.allclose(shortest_paths(np.where(lengths, lengths, np.inf)), expected)
