"""What makes each algorithm an LCA."""

import pickle

import pytest

from lca_core import load
from lca_core.engine.oracle import Oracle
from tests.samples import GRID, answers, oracle

SMALL = [
    ("coloring", GRID, {}),
    ("ksat", GRID, {}),
    ("mis", "grid", {"rounds": 4}),
    ("broadcast", "grid", {"rounds": 40}),
    ("greedy-mis", "grid", {}),
    ("coloring", GRID, {"reserve": 3, "max_residual": 2}),
    ("ksat", "cnf:clauses=12,d=3,k=3", {"reserve": 2}),
    ("weak-coloring", "grid:side=5", {}),
    ("weak-coloring", "tree:n=25,children=2", {"reserve": 1}),
    ("graph-coloring", "grid", {"colors": 3}),
    ("graph-coloring", "grid", {"colors": 3, "strategy": "rivals"}),
    ("spare-coloring", "hex:k=3", {}),
    ("spare-coloring", "hex:k=3", {"strategy": "rivals"}),
    ("greedy-matching", "grid:side=5", {}),
    ("ghaffari-mis", "grid:side=5", {"rounds": 3}),
]
HUGE = [
    ("coloring", "grid:side=1000000,k=6", {}),
    ("coloring", "ring:edges=100000000000,k=19", {}),
    ("mis", "shuffled:n=1000000000000,d=3", {}),
    ("coloring", "shuffled:n=1000000000000,k=6", {}),
    ("ksat", "hex:side=1000000,k=6,signs=1", {}),
    *((problem, "torus:side=1000000", {}) for problem in ("mis", "greedy-mis", "broadcast")),
    ("coloring", "grid:side=1000000,k=6", {"reserve": 2}),
    # With its default reserve of 2, the surviving component of a lattice has no end.
    ("weak-coloring", "torus:side=1000000", {"reserve": 1}),
    ("graph-coloring", "torus:side=1000000", {}),
    ("graph-coloring", "shuffled:n=1000000000000,d=3", {}),
    ("graph-coloring", "torus:side=1000000", {"strategy": "rivals"}),
    ("spare-coloring", "grid:side=1000000,k=4", {}),
    ("spare-coloring", "grid:side=1000000,k=4", {"strategy": "rivals"}),
    ("greedy-matching", "torus:side=1000000", {}),
    ("ghaffari-mis", "torus:side=1000000", {}),
]


@pytest.mark.parametrize(("problem", "source", "parameters"), SMALL)
def test_only_the_seed_outlives_a_query(problem, source, parameters):
    asked = oracle(problem, source, 1, **parameters)
    asked.tape(0)  # expands every seed
    before = pickle.dumps(asked)
    answers(asked)
    assert pickle.dumps(asked) == before


@pytest.mark.parametrize(("problem", "source", "parameters"), SMALL)
@pytest.mark.slow
def test_recording_changes_nothing(problem, source, parameters):
    asked = oracle(problem, source, 1, **parameters)
    assert [asked.ask(v, record=True) for v in range(asked.instance.n)] == answers(asked)


@pytest.mark.parametrize(("problem", "source", "parameters"), HUGE)
@pytest.mark.slow
def test_every_look_at_the_instance_is_counted_and_there_are_few(
    problem, source, parameters, monkeypatch
):
    instance, calls = load(source), []
    asked = Oracle(problem, instance, parameters=parameters)
    for name in ("neighbors", "edges_of", "vertices_of"):
        if probe := getattr(instance, name, None):
            monkeypatch.setattr(instance, name, lambda i, probe=probe: calls.append(i) or probe(i))
    for vertex in range(7, instance.n, instance.n // 20):
        calls.clear()
        result = asked.ask(vertex)
        assert result.failure is None or parameters == {"reserve": 1}  # which often FAILs
        assert result.probes == len(calls) < 2000
