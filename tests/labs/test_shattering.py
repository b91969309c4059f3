"""The whole-torus runs are held equal to real queries, and MIS_B to its exact law."""

import json
from collections import Counter
from fractions import Fraction
from itertools import product

import networkx as nx
import numpy as np
import pytest

from lca_core.engine.oracle import Oracle
from lca_core.instances.generators import generate
from lca_core.labs.exhibit import exhibit
from lca_core.labs.shattering.experiments import LAB
from lca_core.labs.shattering.whole_torus import (
    WholeTape,
    WholeTorus,
    coloring_remains,
    luby_survivors,
)
from lca_core.randomness.tape import Seed, Tape, default_independence
from lca_core.scenes.components import linked_survivors
from tests.samples import follow


def nothing():
    pass


def whole_tape(oracle):
    return WholeTape(oracle.seed.space, oracle.instance.n, nothing)


def measure(name, **given):
    return LAB.measure(LAB.experiment(name), given, seed=3)


@pytest.mark.parametrize("n", [9, 256, 70_001])
def test_the_whole_tape_is_the_tape(n):
    seed = Seed(5, n, default_independence(n))
    whole, tape = WholeTape(seed.space, n, nothing), Tape(seed)
    some = [*range(0, n - 1, 1 + n // 100), n - 1]
    assert sorted(some, key=whole.places(seed).__getitem__) == sorted(some, key=tape.order)
    heads = whole.coins(seed, "round 2", 2)
    assert heads[some].tolist() == [tape.coin("round 2", v, 2) for v in some]


@pytest.mark.parametrize(
    ("k", "parameters", "fails"),
    [
        (6, {"k1": 3, "k2": 1}, False),
        (7, {"k1": 3, "k2": 2, "max_residual": 0, "attempts": 2}, True),
        (5, {"k1": 2, "k2": 1, "max_component": 3}, True),
    ],
)
@pytest.mark.slow
def test_both_phases_leave_what_real_queries_leave(k, parameters, fails):
    oracle = Oracle("coloring", generate(f"torus:side=5,k={k}"), 2, parameters)
    torus, edges = WholeTorus(5), list(oracle.instance.rows())
    members = torus.members(k)
    assert np.sort(members).tolist() == edges
    tape = whole_tape(oracle)
    remains = coloring_remains(torus, members, tape, oracle.seed, oracle.settings, nothing)

    results = [oracle.ask(v) for v in range(oracle.instance.n)]
    assert remains.frozen.tolist() == [result.phase > 1 for result in results]
    for phase, sizes in ((1, remains.after_phase1), (2, remains.after_phase2)):
        colors = [{results[v].answer for v in edge if results[v].phase <= phase} for edge in edges]
        alive = [e for e in range(25) if not {"red", "blue"} <= colors[e]]
        graph = nx.Graph((e, f) for e, f in product(alive, alive) if {*edges[e]} & {*edges[f]})
        expected = Counter({e: len(part) for part in nx.connected_components(graph) for e in part})
        assert sizes.tolist() == [expected[e] for e in range(25)]
    failed = {v for v in members[remains.failed].ravel() if remains.frozen[v]}
    assert failed == {v for v, r in enumerate(results) if r.failure and r.phase == 2}
    assert bool(failed) == fails


@pytest.mark.parametrize("rounds", [4, 9])
def test_mis_leaves_what_real_queries_leave_and_mis_b_leaves_more(rounds):
    oracle, torus = Oracle("mis", generate("torus:side=9"), 4, {"rounds": rounds}), WholeTorus(9)
    *_, (in_mis, in_mis_b) = luby_survivors(torus, whole_tape(oracle), oracle.seed, rounds)
    parts = linked_survivors(oracle, {v: oracle.ask(v) for v in range(81)})
    sizes = Counter({v: len(part.members) for part in parts for v in part.members})
    assert parts
    assert torus.components(in_mis)[1].tolist() == [sizes[v] for v in range(81)]

    coins = np.array([oracle.tape(v)["coins"] for v in range(81)])
    rivals = [coins[oracle.instance.neighbors(v)].sum(axis=0) for v in range(81)]
    assert in_mis_b.tolist() == [not any(coins[v] > rivals[v]) for v in range(81)]
    assert in_mis_b[in_mis].all()


@pytest.mark.parametrize(("side", "rounds"), [(32, 30), (64, 5)])
def test_survival_follows_the_exact_law(side, rounds):
    measured = measure("survivors", side=side, rounds=rounds, trials=12)
    assert measured.facts["survived_only_mis"] == 0
    # Five standard errors of a share among this many vertices, whose fates barely correlate.
    tolerance = 5 * 0.5 / (12 * side**2) ** 0.5
    for row in measured.rows:
        exact = float((1 - Fraction(7**4, 8**5)) ** row["round"])
        assert row["mis_b_exact"] == pytest.approx(exact)
        assert row["mis_b"] == pytest.approx(exact, abs=tolerance)
        assert row["mis"] < row["mis_b"]


@pytest.mark.parametrize(
    ("name", "given"),
    [("coloring", {}), ("coloring", {"k1": 1}), ("mis", {"rounds": 6}), ("mis", {"rounds": 1})],
)
def test_the_link_meets_the_worst_component(name, given):
    rows = measure(name, side=10, trials=3, **given).rows
    for row in rows:
        assert follow(row["link"]).stats["component"] == row["worst"]
        assert row["worst"] >= row["phase1" if name == "coloring" else "mis"]
    if given == {"k1": 1}:  # one color makes an edge dangerous, so none ever gets two
        assert rows[-1]["phase1"] == rows[-1]["phase2"] == 100 > rows[-1]["max_component"]


@pytest.mark.parametrize("given", [{"k1": 1, "rounds": 1}, {"k1": 10, "k2": 4, "rounds": 160}])
def test_the_extremes_can_be_shown(given):
    settings = LAB.settings(given | {"side": 8, "trials": 2})
    for experiment in LAB.experiments:
        measured = LAB.measure(experiment, settings)
        json.dumps(measured.rows, allow_nan=False)
        assert len(exhibit(LAB, experiment, measured, settings).notice) < 260
