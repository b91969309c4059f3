"""The slowest clicks on real files: LCA_CORPUS=folder python -m tests.benchmarks.corpus [NAME...]

For each file and each problem that suits it, the busiest vertex and two others are asked. A
click is the query with its trace, the picture around it and the film.
"""

import os
import sys
import time
from collections import Counter
from pathlib import Path

from lca_core import InputError, load
from lca_core.algorithms.oracle import Oracle
from lca_core.algorithms.table import PROBLEMS
from lca_core.views.film import film
from lca_core.views.layouts.window import choose_window
from lca_core.views.overview import build_overview, needs_overview
from lca_core.views.stage import build_stage


def clicks(name, problem, oracle):
    instance = oracle.instance
    around = instance.neighbors if instance.kind == "graph" else instance.edges_of
    busiest = max(range(instance.n), key=lambda vertex: len(around(vertex)))
    is_large = needs_overview(instance)
    start = time.perf_counter()
    stage = build_overview(instance) if is_large else build_stage(instance, choose_window(instance))
    yield time.perf_counter() - start, f"{name} {problem}: opening", None
    for vertex in {busiest, instance.n // 2, instance.n - 1}:
        start = time.perf_counter()
        result = oracle.ask(vertex, record=True)
        asked = time.perf_counter()
        if is_large:
            stage = build_stage(instance, choose_window(instance, result.trace))
        placed = time.perf_counter()
        steps = len(film(result.trace, stage.layout)["steps"])
        parts = f"query {asked - start:.1f} s, picture {placed - asked:.1f} s, {steps:,} steps"
        end = result.trace.events[-1].kind
        yield time.perf_counter() - start, f"{name} {problem}: {parts}, {end}", end


def main(*names):
    timings = []
    for path in sorted(Path(os.environ["LCA_CORPUS"]).glob("*/*")):
        for problem in PROBLEMS if not names or path.name in names else ():
            try:
                oracle = Oracle(problem, load(path))
            except InputError:
                continue
            timings += clicks(path.name, problem, oracle) if oracle.instance.n else ()
    for seconds, text, _ in sorted(timings, key=lambda timing: -timing[0])[:15]:
        print(f"{seconds:5.1f} s  {text}")
    print(dict(Counter(end for _, _, end in timings if end)))


if __name__ == "__main__":
    main(*sys.argv[1:])
