"""Real files as the app opens them: LCA_CORPUS=folder python -m tests.benchmarks.corpus [NAME...]

For each file of 10 to 5,000 vertices: what is chosen, the share of up to 40 vertices that get an
answer, and the slowest of 8 clicks, the busiest vertex among them. A click is all that the server
does: the query with its trace, the picture, the film, and their encoding.
"""

import json
import os
import sys
import time
from pathlib import Path

from lca_core import InputError, load
from lca_core.explorer.setup import Upload
from lca_core.explorer.visit import Visit
from lca_core.runs.trials import sample


def timed(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def report(name, instance):
    visit = Visit()

    def click(vertex):
        visit.ask(instance.names.id_of(vertex))
        json.dumps(visit.scene())

    opening = timed(lambda: (visit.open("upload", Upload(name, instance)), visit.scene()))
    slowest = max(timed(lambda v=v: click(v)) for v in sample(instance, 8))
    results = [visit.oracle.ask(vertex) for vertex in sample(instance, min(40, instance.n))]
    share = sum(result.failure is None for result in results) / len(results)
    chosen = " ".join(
        [visit.setup.problem, *(f"{k}={v}" for k, v in visit.setup.parameters.items())]
    )
    print(
        f"{name[:28]:28} {chosen:32} {share:4.0%}  opens in {opening:.1f} s, click {slowest:.2f} s"
    )


def main(*names):
    for path in sorted(Path(os.environ["LCA_CORPUS"]).glob("*/*")):
        try:
            instance = load(path)
        except InputError:
            continue
        if path.name in names or (not names and 10 <= instance.n <= 5000):
            report(path.name, instance)


if __name__ == "__main__":
    main(*sys.argv[1:])
