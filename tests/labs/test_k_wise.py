"""Every count here is exact, so there is no tolerance."""

import itertools
import json
import math
from collections import Counter
from functools import reduce
from operator import xor

import pytest

from lca_core.errors import InputError
from lca_core.labs.k_wise.experiments import LAB
from lca_core.labs.lab import Measured
from lca_core.labs.report import LabReport
from lca_core.randomness.kwise import Field, SampleSpace, bit


def measure(name: str, **given: object) -> Measured:
    return LAB.measure(LAB.experiment(name), given)


def words(field_bits: int, t: int) -> list[str]:
    space = SampleSpace(Field(field_bits), t)
    columns = [space.column(x) for x in range(2**field_bits)]
    return ["".join(str(bit(seed, c)) for c in columns) for seed in range(2**space.seed_bits)]


@pytest.mark.parametrize(("field_bits", "t"), [(3, 1), (4, 1), (4, 2)])
def test_the_picture_is_the_real_construction(field_bits: int, t: int) -> None:
    rows = measure("space", field_bits=field_bits, independence=2 * t + 1).rows
    assert [row["bits"] for row in rows] == words(field_bits, t)


@pytest.mark.parametrize(
    ("t", "positions", "independent"),
    [
        (1, (1, 2, 4), True),
        (1, (0, 1, 2, 4), True),
        (1, (1, 2, 4, 7), False),
        (2, (1, 2, 4, 7), True),
    ],
)
def test_patterns_match_a_plain_count(
    t: int, positions: tuple[int, ...], independent: bool
) -> None:
    measured = measure("patterns", independence=2 * t + 1, positions=positions)
    counts = Counter("".join(word[x] for x in positions) for word in words(4, t))
    assert {row["pattern"]: row["seeds"] for row in measured.rows if row["seeds"]} == counts
    assert measured.facts["independent"] is independent


# The lightest words of the extended Hamming and BCH codes of length 16, and of the repetition code.
@pytest.mark.parametrize(
    ("field_bits", "independence", "size", "broken"),
    [(3, 3, 4, 14), (3, 5, 8, 1), (4, 3, 4, 140), (4, 5, 6, 48), (4, 7, 8, 30)],
)
def test_where_it_breaks(field_bits: int, independence: int, size: int, broken: int) -> None:
    given = {"field_bits": field_bits, "independence": independence}
    sets = measure("sets", **given)
    assert sets.facts["exact_independence"] == size - 1
    assert sets.rows[size - 1]["independent_sets"] == math.comb(2**field_bits, size) - broken

    space = SampleSpace(Field(field_bits), independence // 2)
    columns = [space.column(x) for x in range(2**field_bits)]
    first = next(
        list(positions)
        for positions in itertools.combinations(range(2**field_bits), size)
        if reduce(xor, (columns[x] for x in positions)) == 0
    )
    found = measure("first-break", **given)
    assert found.facts["first_break"] == first
    assert all(bool(row["seeds"]) == (row["pattern"].count("1") % 2 == 0) for row in found.rows)


def test_a_set_that_contains_a_broken_one_is_broken() -> None:
    # At t = 1 the independent sets are the affinely independent ones.
    rows = measure("sets").rows
    assert [row["independent_sets"] for row in rows[4:6]] == [16 * 15 * 14 * 12 * 8 // 120, 0]


def test_positions_outside_the_field_are_named() -> None:
    with pytest.raises(InputError, match=r"0 to 7\. Leave out 8 and 15"):
        measure("patterns", field_bits=3, positions="1,8,15")


@pytest.mark.parametrize(
    ("given", "phrase"),
    [
        ({"field_bits": 3, "independence": 2, "positions": "0,1,2,3,4,5,6,7"}, "240 of the 256"),
        ({"positions": "0,1,2,4"}, "lucky"),
        ({"independence": 7, "positions": "15"}, "exactly 4,096 seeds"),
    ],
)
@pytest.mark.slow
def test_extremes_can_be_shown(given: dict[str, object], phrase: str) -> None:
    report = LabReport.of("k-wise", given, 0, lambda share: None)
    assert json.loads(report.as_json())["first_break"][0] == 0
    assert phrase in report.as_text()
