"""Real files as the app opens them: LCA_CORPUS=folder python -m tests.benchmarks.corpus [NAME...]

For each file of 30 to 5,000 vertices, and a star of 6,000: what is chosen, the share of the
vertices that the median query sees and the share of queries that are answered (of up to 200), the
marked vertex's tree and component, and the slowest of 10 clicks, among them the busiest vertex and
the costliest query. A click is all that the server does: the query with its trace, the picture,
the film, the remark, and their encoding.
"""

import gc
import os
import sys
import time
from pathlib import Path
from statistics import median

import msgspec
import networkx as nx

from lca_core import InputError, load
from lca_core.engine import cap
from lca_core.explorer.requests import (
    Ask,
    Open,
)
from lca_core.explorer.setup import Upload
from lca_core.explorer.visit import Visit
from lca_core.runs.survey import showcase
from lca_core.runs.trials import sample


def timed(action):
    start = time.process_time()
    action()
    return time.process_time() - start


def report(name, instance):
    visit = Visit()

    def click(vertex):
        visit.handle(Ask(instance.names.id_of(vertex)))
        stage = visit.screen.pictures.stage().picture["key"]  # a player has that already
        msgspec.json.encode(visit.reply(visit.scene(), {"stage": stage}))

    opening = timed(lambda: (visit.handle(Open(Upload(name, instance))), visit.scene()))
    size = 20 if instance.kind == "cnf" else 200
    results = {v: visit.state.oracle.ask(v) for v in sample(instance, min(size, instance.n))}
    costliest = max(results, key=lambda v: results[v].stats["work"])
    slowest = max(timed(lambda v=v: click(v)) for v in (*sample(instance, 9), costliest))
    seen = median(result.seen for result in results.values()) / instance.n
    answered = sum(result.failure is None for result in results.values()) / len(results)
    marked = showcase(visit.state.oracle).result
    mark = f"{marked.stats['tree']}+{marked.stats.get('component', 0)}" if marked else "none"
    setup = visit.state.setup
    chosen = " ".join([setup.problem, *map(str, setup.parameters.values()), f"seed {setup.seed}"])
    print(
        f"{name[:26]:26} {chosen:36} sees {seen:5.1%}, answers {answered:4.0%}, mark {mark:5} "
        f"opens in {opening:.1f} s, click {slowest:.2f} s"
    )


def main(*names):
    cap.in_force = cap.Cap()
    gc.set_threshold(200_000)  # as in the app
    for path in sorted(Path(os.environ["LCA_CORPUS"]).glob("*/*")):
        try:
            instance = load(path)
        except InputError:
            continue
        if path.name in names or (not names and 30 <= instance.n <= 5000):
            report(path.name, instance)
    if not names:
        report("a star of 6,000", load(nx.star_graph(5999)))


if __name__ == "__main__":
    main(*sys.argv[1:])
