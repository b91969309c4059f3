"""Sampled figures must lie within four standard errors of their exact values."""

import json
import math

import pytest

import lca_core
from lca_core.engine.oracle import Oracle
from lca_core.errors import InputError
from lca_core.labs.lab import Measured
from lca_core.labs.ordering.experiments import LAB, RankBatches
from lca_core.labs.report import LabReport
from lca_core.randomness.tape import Seed, Tape
from tests.samples import follow

TRIALS = 100_000


def measure(name: str, **given: object) -> Measured:
    return LAB.measure(LAB.experiment(name), given, seed=1)


def near(exact: float) -> object:
    return pytest.approx(exact, abs=4 * math.sqrt(exact * (1 - exact) / TRIALS))


@pytest.mark.parametrize(("size", "independence"), [(16, 3), (100, 8), (10_000, 57)])
def test_batched_ranks_are_the_tapes(size: int, independence: int) -> None:
    tape = Tape(Seed(5, size, independence))
    ranks = RankBatches(size, independence, 16).of_seed(5)
    assert ranks.tolist() == [tape.rank(v) for v in range(16)]


@pytest.mark.parametrize(("compared", "independence"), [(3, 3), (4, 3), (5, 5)])
def test_orders_are_uniform(compared: int, independence: int) -> None:
    rows = measure("orders", compared=compared, independence=independence, trials=TRIALS).rows
    orders = math.factorial(compared)
    assert [row["share"] for row in rows] == [near(1 / orders)] * orders


def test_three_wise_ranks_bias_the_order_of_five() -> None:
    # A bit splits vertices 0 to 3 two and two with chance 3/4, and else not at all. So vertex 4
    # is in the middle with chance p = 3/4 * 1/3 + p/8, where a shuffle has 1/5.
    rows = measure("orders", compared=5, independence=3, trials=TRIALS).rows
    assert sum(row["share"] for row in rows if row["order"][2] == "4") == near(2 / 7)


def test_ties_of_independent_ranks_follow_the_birthday_law() -> None:
    for row in measure("ties", independence=33, trials=TRIALS).rows:
        m = row["m"]
        exact = 1 - math.perm(m**4, m) / m ** (4 * m)
        assert row["share"] == near(exact)
        assert row["if_independent"] == pytest.approx(exact)
        assert exact < row["bound"] / 2 == 0.5 / m**2


def test_three_wise_ranks_tie_when_a_random_matrix_is_singular() -> None:
    for row in measure("ties", independence=3, trials=TRIALS).rows:
        r = row["m"].bit_length() - 1
        assert row["share"] == near(1 - math.prod(1 - 2 ** (i - 4 * r) for i in range(r)))


@pytest.mark.parametrize("degree", [2, 4])
def test_seed_lengths_and_crossovers(degree: int) -> None:
    measured = measure("seed-length", degree=degree)
    row = next(row for row in measured.rows if row["m"] == 1024)
    seed = Oracle("greedy-mis", lca_core.load("cycle:n=1024")).seed
    assert row["default_bits"] == seed.rank_bits * seed.space.seed_bits == 40 * 201
    assert row["proof_bits"] == 40 * (min(1024, 10 ** (degree + 1)) // 2 * 10 + 1)
    assert row["stored_bits"] == pytest.approx(math.log2(math.factorial(1024)))

    # The seed wins at 1,024, and loses again when ranks grow to 44 bits.
    m = measured.facts["default_crossover"]
    assert math.factorial(m - 1) <= 2 ** (44 * 243) < math.factorial(m)
    m = measured.facts["proof_crossover"]
    log = math.ceil(math.log2(m))
    stirling = m * math.log2(m / math.e)
    assert 4 * log * (log ** (degree + 1) // 2 * log + 1) == pytest.approx(stirling, rel=1e-4)
    later = [row for row in measured.rows if row["m"] >= m]
    assert all(row["proof_bits"] < row["stored_bits"] for row in later)


@pytest.mark.parametrize("vertices", [100, 512])
def test_mean_tree_on_a_cycle(vertices: int) -> None:
    # Each side reaches distance j with chance 1/(j + 1)!.
    for row in measure("trees", graph="cycle", vertices=vertices, seeds=100).rows[:3]:
        error = (row["mean_high"] - row["mean"]) / 1.96
        assert error < 0.02
        assert row["mean"] == pytest.approx(2 * math.e - 3, abs=4 * error)


@pytest.mark.parametrize("graph", ["torus", "cycle", "random"])
def test_links_lead_to_trees_of_that_size(graph: str) -> None:
    shuffled, *seeded = measure("trees", graph=graph, vertices=200, seeds=10).rows
    assert shuffled["link"] is None
    for row in seeded:
        result = follow(row["link"])
        assert result.stats["tree"] == row["largest"]


@pytest.mark.parametrize("end", ["least", "most"])
def test_extremes_can_be_shown(end: str) -> None:
    given = {option.name: getattr(option, end) for option in LAB.options if not option.choices}
    report = LabReport.of(
        "ordering", given | {"trials": 100, "seeds": 10, "vertices": 16}, 0, lambda share: None
    )
    assert json.loads(report.as_json())["source"] == "torus:side=4"
    assert "a bound, not the rate" in report.as_text()


def test_hopeless_settings_are_refused() -> None:
    with pytest.raises(InputError, match="would take about"):
        measure("ties", trials=10**9)
