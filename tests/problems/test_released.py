"""A released command keeps its answer and its steps, so that links and lessons stay true.

The fixture was printed by this file, run as a script against the release that first had each
run. It is a record: a difference is mended in the code, not by printing it again.
"""

import hashlib
import json
from collections import Counter
from pathlib import Path

import pytest

from lca_core import load
from lca_core.engine.oracle import Oracle

FIXTURE = Path(__file__).parents[1] / "fixtures" / "released-queries.json"
RUNS = [
    "coloring grid:rows=4,columns=6,k=6",
    "coloring grid:rows=4,columns=6,k=6 max_residual=0,attempts=2",
    "coloring grid:rows=4,columns=6,k=6 max_component=1",
    "coloring grid:rows=4,columns=6,k=6 budget=900",
    "coloring hex:k=7,overlap=2 k1=2,max_residual=3",
    "coloring random:edges=6,d=3,k=3 max_residual=9",
    "coloring random:edges=8,d=3,k=4 max_residual=9",
    "coloring ring:edges=10,k=19",
    "coloring grid:side=1000000,k=6",
    "coloring tree:n=15,children=2 conversion=neighborhoods",  # edges of 2 to 4 vertices
    "coloring geometric:n=20 conversion=neighborhoods",
    "coloring tree:n=13,children=3",
    "ksat grid:rows=4,columns=6,k=6 k1=2",
    "ksat grid:rows=4,columns=6,k=6 max_residual=0,attempts=1",
    "ksat cnf:clauses=12,d=3,k=3 max_residual=12",
    "ksat cnf:k=5 budget=500",
    "mis grid:side=6 rounds=6",
    "mis grid:side=6 rounds=1,budget=500",
    "mis shuffled:n=1000000000000,d=3",
    "broadcast cycle:n=12 rounds=9",
    "broadcast grid:side=5 rounds=50",
    "greedy-mis geometric:n=30 strategy=whole-tree",
    "greedy-mis geometric:n=30 strategy=lowest-first",
    "greedy-mis grid budget=200",
    "graph-coloring named:name=karate",
    "graph-coloring grid:side=6 colors=2",
    "graph-coloring geometric:n=40 budget=400",
    "weak-coloring named:name=florentine",
    "bug-1 grid:side=6 rounds=3",
    "bug-2 grid:rows=4,columns=6,k=6",
    "bug-3 grid:side=6 rounds=3",
]


def record(run):
    """How its queries end, and a digest of all that they do."""
    problem, source, *spelled = run.split()
    parameters = dict(pair.split("=") for own in spelled for pair in own.split(","))
    endings, digest = Counter(), hashlib.sha256()
    for seed in range(4):
        asked = Oracle(problem, load(source), seed, parameters)
        for vertex in range(seed, asked.instance.n, 1 + asked.instance.n // 12):
            result = asked.ask(vertex, record=True)
            steps = [
                (e.kind, e.vertex, e.edge, e.depth, e.vertex_states, e.edge_states)
                for e in result.trace.events
            ]
            digest.update(json.dumps([result.answer, result.phase, result.probes, steps]).encode())
            endings[f"{steps[-1][0]} {result.phase}"] += 1
    return {"endings": dict(sorted(endings.items())), "digest": digest.hexdigest()[:16]}


@pytest.mark.parametrize("run", RUNS)
@pytest.mark.slow
def test_a_released_query_takes_the_same_steps(run):
    assert record(run) == json.loads(FIXTURE.read_text(encoding="utf-8"))[run]


if __name__ == "__main__":
    lines = (f"  {json.dumps(run)}: {json.dumps(record(run))}" for run in RUNS)
    print("{", ",\n".join(lines), "}", sep="\n")
