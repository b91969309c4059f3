"""Every count here is exact, so there is no tolerance."""

import json
import math

import pytest

from lca_core.engine.oracle import Oracle
from lca_core.instances.generators import generate
from lca_core.labs.lab import Measured
from lca_core.labs.parameters.experiments import LAB
from lca_core.labs.report import LabReport


def measure(name: str, **given: object) -> Measured:
    return LAB.measure(LAB.experiment(name), given)


@pytest.mark.parametrize(
    ("problem", "theorem", "lemma"),
    [("coloring", [19, 27, 33, 36], [5, 5, 5, 6]), ("ksat", [16, 24, 30, 33], [4, 4, 4, 5])],
)
def test_least_k(problem: str, theorem: list[int], lemma: list[int]) -> None:
    measured = measure("least-k", problem=problem, d=4)
    assert [row["theorem_k"] for row in measured.rows[:4]] == theorem
    assert [row["local_lemma_k"] for row in measured.rows[:4]] == lemma
    assert measured.facts == {"theorem_k": theorem[2], "local_lemma_k": lemma[2]}
    assert all(0 < row["theorem_k"] - row["unrounded_k"] <= 3 for row in measured.rows)


@pytest.mark.parametrize(
    ("problem", "k", "d", "least"),
    [
        ("coloring", 26, 3, 27),
        ("coloring", 27, 3, 27),
        ("coloring", 50, 5, 36),
        ("ksat", 33, 3, 24),
    ],
)
def test_legal_splits_share_out_the_slack(problem: str, k: int, d: int, least: int) -> None:
    measured = measure("splits", problem=problem, k=k, d=d)
    assert len(measured.rows) == math.comb(k - 1, 2)
    assert measured.facts["legal_splits"] == math.comb(k - least + 2, 2)


@pytest.mark.parametrize("problem", ["coloring", "ksat"])
def test_legal_is_what_the_explorer_calls_inside_the_theorem(problem: str) -> None:
    ring = generate("ring:edges=10,k=21")
    for row in measure("splits", problem=problem, k=21, d=2).rows:
        shares = {name: row[name] for name in ("k1", "k2", "k3")}
        assert Oracle(problem, ring, 0, shares).guarantee.holds == row["legal"]


@pytest.mark.parametrize(
    ("given", "phrase"),
    [
        ({"k": 3, "d": 64}, "neither applies"),
        ({"k": 6, "d": 4}, "a solution exists"),
        ({"k": 100, "d": 2, "problem": "ksat"}, "both apply"),
    ],
)
def test_extremes_can_be_shown(given: dict[str, object], phrase: str) -> None:
    report = LabReport.of("parameters", given, 0, lambda share: None)
    assert sum(json.loads(report.as_json())["default_shares"]) == given["k"]
    assert phrase in report.as_text()
