"""What makes each algorithm an LCA."""

import pickle

import pytest

from lca_core import load
from lca_core.algorithms.oracle import Oracle
from tests.samples import GRID, answers, oracle

SMALL = [
    ("coloring", GRID, {}),
    ("ksat", GRID, {}),
    ("mis", "grid", {"rounds": 4}),
    ("broadcast", "grid", {"rounds": 40}),
    ("greedy-mis", "grid", {}),
]
HUGE = [
    ("coloring", "grid:side=1000000,k=6"),
    ("coloring", "ring:edges=100000000000,k=19"),
    ("mis", "shuffled:n=1000000000000,d=3"),
    ("coloring", "shuffled:n=1000000000000,k=6"),
    ("ksat", "hex:side=1000000,k=6,signs=1"),
    *((problem, "torus:side=1000000") for problem in ("mis", "greedy-mis", "broadcast")),
]


@pytest.mark.parametrize(("problem", "source", "parameters"), SMALL)
def test_only_the_seed_outlives_a_query(problem, source, parameters):
    asked = oracle(problem, source, 1, **parameters)
    asked.tape(0)  # expands every seed
    before = pickle.dumps(asked)
    answers(asked)
    assert pickle.dumps(asked) == before


@pytest.mark.parametrize(("problem", "source", "parameters"), SMALL)
def test_recording_changes_nothing(problem, source, parameters):
    asked = oracle(problem, source, 1, **parameters)
    assert [asked.ask(v, record=True) for v in range(asked.instance.n)] == answers(asked)


@pytest.mark.parametrize(("problem", "source"), HUGE)
def test_every_look_at_the_instance_is_counted_and_there_are_few(problem, source, monkeypatch):
    instance, calls = load(source), []
    asked = Oracle(problem, instance)
    for name in ("neighbors", "edges_of", "vertices_of"):
        if probe := getattr(instance, name, None):
            monkeypatch.setattr(instance, name, lambda i, probe=probe: calls.append(i) or probe(i))
    for vertex in range(7, instance.n, instance.n // 20):
        calls.clear()
        result = asked.ask(vertex)
        assert result.failure is None
        assert result.probes == len(calls) < 2000
