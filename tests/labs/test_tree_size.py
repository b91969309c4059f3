"""Measurements must lie within 4.5 standard errors of values that are worked out here."""

import json
import math
from fractions import Fraction
from typing import Any

import pytest

from lca_core.labs import tree_law
from lca_core.labs.exhibit import exhibit
from lca_core.labs.lab import Measured, Row
from lca_core.labs.report import LabReport
from lca_core.labs.tree_size.experiments import LAB
from tests.samples import follow

ERRORS = 4.5


def measure(name: str, seed: int = 1, **given: Any) -> Measured:
    return LAB.measure(LAB.experiment(name), given, seed)


def assert_mean(row: Row, exact: float, name: str = "mean") -> None:
    error = (row[f"{name}_high"] - row[name]) / 1.96
    assert abs(row[name] - exact) <= ERRORS * error < exact / 2


def assert_share(share: float, exact: float, trials: int) -> None:
    assert abs(share - exact) <= ERRORS * math.sqrt(abs(exact * (1 - exact)) / trials) + 2 / trials


def counted_law(children: int, root_children: int, most: int) -> list[Fraction]:
    """Sums over all shapes. A child's law is a polynomial in z and in its parent's rank r."""
    Polynomial = dict[tuple[int, int], Fraction]  # noqa: N806

    def integrated(child: Polynomial, copies: int) -> Polynomial:
        product: Polynomial = {(1, 0): Fraction(1)}
        for _ in range(copies):
            terms, product = product, {}
            for (z, r), first in terms.items():
                for (other_z, other_r), second in child.items():
                    if z + other_z <= most:
                        key = (z + other_z, r + other_r)
                        product[key] = product.get(key, 0) + first * second
        return {(z, r + 1): weight / (r + 1) for (z, r), weight in product.items()}

    child = pruned = {(0, 0): Fraction(1), (0, 1): Fraction(-1)}
    for _ in range(most):
        child = pruned | integrated(child, children)
    whole = integrated(child, root_children).items()
    return [sum((w for (z, _), w in whole if z == size), Fraction()) for size in range(most + 1)]


def test_the_reference_gives_the_known_law() -> None:
    assert list(map(str, counted_law(2, 2, 5)[1:])) == ["1/3", "1/5", "1/7", "8/81", "34/495"]


@pytest.mark.parametrize(("children", "root"), [(1, 1), (1, 2), (2, 2), (3, 4), (8, 8)])
def test_the_law_matches_exact_fractions_and_the_mean(children: int, root: int) -> None:
    law = tree_law.size_law(children, root)
    assert law[:5] == pytest.approx(counted_law(children, root, 4), abs=1e-7)
    mean = 1 + sum(root * children ** (t - 1) / math.factorial(t + 1) for t in range(1, 60))
    assert law @ range(len(law)) == pytest.approx(mean, rel=1e-5)
    assert tree_law.mean_size(children, root) == pytest.approx(mean)


@pytest.mark.parametrize("children", [2, 4])
def test_the_tail_length_is_the_decay_of_the_law(children: int) -> None:
    law, length = tree_law.size_law(children), tree_law.tail_length(children)
    assert length
    near, far = round(8 * length), round(16 * length)
    power = (1 / (children - 1) - 1) * math.log(near / far)  # from the kind of the singularity
    decay = math.log(law[near] / law[far]) - power
    assert (far - near) / decay == pytest.approx(length, rel=0.01)


@pytest.mark.parametrize(("children", "trials"), [(1, 150_000), (2, 100_000), (5, 20_000)])
def test_sizes_and_depths(children: int, trials: int) -> None:
    sizes = measure("sizes", children=children, trials=trials)
    counts = sizes.facts["counts"]
    assert sum(counts.values()) == trials
    assert sizes.facts["mean"] == sum(int(size) * n for size, n in counts.items()) / trials
    assert_mean(sizes.facts, (math.e**children - 1) / children)
    for size, exact in enumerate(counted_law(children, children, 4)):
        assert_share(counts.get(str(size), 0) / trials, float(exact), trials)
    assert sum(row["share"] for row in sizes.rows) == pytest.approx(1)
    for row in sizes.rows + measure("tail", children=children, trials=trials).rows:
        assert_share(row["share"], row["exact"], trials)

    depths = measure("depth", children=children, trials=trials).rows
    assert sum(row["mean"] for row in depths) == pytest.approx(sizes.facts["mean"])
    for t, row in enumerate(depths[:5]):
        assert row["exact"] == pytest.approx(children**t / math.factorial(t + 1))
        assert_mean(row, row["exact"])
    first_width = children / 6 + children**2 / 12  # the variance of a uniform on 0..D
    error = 1.96 * math.sqrt(first_width / trials)
    assert depths[1]["mean_high"] - depths[1]["mean"] == pytest.approx(error, rel=0.03)


@pytest.mark.parametrize("trials", [1000, 5000])
def test_the_mean_at_every_degree(trials: int) -> None:
    for children, row in enumerate(measure("mean", trials=trials).rows, 1):
        assert_mean(row, (math.e**children - 1) / children)


@pytest.mark.parametrize("children", [1, 3])
def test_the_largest_of_many(children: int) -> None:
    rows = measure("largest", children=children, trials=50_000).rows
    assert rows[-1]["trees"] == 3000
    for row in rows:
        assert_mean(row, row["exact"])
        if children == 1:
            exact = sum(1 - (1 - 1 / math.factorial(s)) ** row["trees"] for s in range(1, 20))
            assert row["exact"] == pytest.approx(exact, rel=1e-5)


@pytest.mark.parametrize(("graph", "degree"), [("cycle", 2), ("random-3", 3)])
def test_real_trees_follow_the_ideal_tree_of_their_degree(graph: str, degree: int) -> None:
    measured, law = measure("graph", graph=graph, queries=500), counted_law(degree - 1, degree, 4)
    mean = 1 + degree * (math.e ** (degree - 1) - degree) / (degree - 1) ** 2
    assert_mean(measured.facts, mean, "graph_mean")
    for row in measured.rows[:5]:
        assert row["exact"] == pytest.approx(1 - sum(law[: row["size"]]))
        assert_share(row["share"], row["exact"], 500)
        assert row["bound"] >= row["exact"] - 1e-7


@pytest.mark.parametrize("graph", ["random-4", "torus"])
def test_links_lead_to_trees_of_that_size(graph: str) -> None:
    for row in measure("graph", seed=7, graph=graph, queries=20).rows[-3:]:
        result = follow(row["link"])
        assert result.stats["tree"] == row["size"]


def test_the_seed_alone_decides_the_trees() -> None:
    first, other, again = (measure("sizes", seed, trials=500) for seed in (1, 2, 1))
    assert first == again != other


def test_the_smallest_settings_still_give_every_chart() -> None:
    report = LabReport.of("tree-size", {"children": 1, "trials": 1, "queries": 1}, 0, lambda _: 0)
    assert sum(json.loads(report.as_json())["counts"].values()) == 1
    for experiment in LAB.experiments:
        assert exhibit(LAB, experiment, report.measured[experiment.name], report.settings).notice
