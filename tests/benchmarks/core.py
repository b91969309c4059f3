"""The measures that need no server. Each yields rows of (measure, target, result, is_met)."""

import random
import subprocess
import sys
import time
from statistics import median

import networkx as nx

from lca_core.runs.whole import run_whole
from lca_core.views.catalog import views_for
from tests.samples import GRID, PRESETS, oracle

RING = "ring:edges=55555555556,k=19"


def seconds(action, *arguments):
    start = time.perf_counter()
    action(*arguments)
    return time.perf_counter() - start


def query_times(*runs, count=400):
    """The median for each (oracle, record), taken in turns so that noise falls on all alike."""
    rng, times = random.Random(0), [[] for _ in runs]
    for _ in range(count):
        share = rng.random()
        for (asked, record), own in zip(runs, times, strict=True):
            own.append(seconds(asked.ask, int(share * asked.instance.n), record))
    return list(map(median, times))


def greedy_pass(neighbors):
    taken = set()
    for vertex, around in enumerate(neighbors):
        if not any(other in taken for other in around):
            taken.add(vertex)


def mis():
    million, trillion = oracle("mis", "torus:side=1000"), oracle("mis", "torus:side=1000000")
    small, large = query_times((million, False), (trillion, False))
    times = f"{large * 1e3:.2f} and {small * 1e3:.2f} ms"
    yield (
        "an MIS query at 10^12 against 10^6",
        "at most 4×",
        f"{large / small:.1f}× ({times})",
        large <= 4 * small,
    )

    neighbors = list(map(million.instance.neighbors, range(10**6)))
    linear = seconds(greedy_pass, neighbors)
    # networkx's routine is quadratic, and would take hours at 10^6.
    theirs = seconds(nx.maximal_independent_set, nx.grid_2d_graph(100, 100, periodic=True))
    result = (
        f"{linear / small:,.0f}× (the pass took {linear:.2f} s; networkx {theirs:.2f} s at 10^4)"
    )
    yield (
        "one MIS query at 10^6 against a linear greedy pass",
        "1,000× faster",
        result,
        linear >= 1000 * small,
    )


def coloring():
    ring, grid = oracle("coloring", RING), oracle("coloring", GRID)
    plain, recorded = query_times((ring, False), (ring, True))
    yield (
        "a coloring query, k = 19, 10^12 vertices, median",
        "10 ms",
        f"{plain * 1e3:.1f} ms",
        plain <= 0.01,
    )
    small, small_recorded = query_times((grid, False), (grid, True))
    ratios = (small_recorded / small, recorded / plain)
    result = "{:.2f}× on the teaching grid, {:.2f}× at 10^12".format(*ratios)
    yield "recording a trace against not recording", "at most 2×", result, max(ratios) <= 2


def memory():
    script = """
import psutil, lca_core
vertices = range(0, 10**12, 10**7)
for done, _ in enumerate(lca_core.solve("mis", "torus:side=1000000", vertices=vertices), 1):
    if done in (100, 100_000):
        print(psutil.Process().memory_info().rss)
"""
    early, late = map(int, subprocess.check_output([sys.executable, "-c", script]).split())
    result = f"{late / early - 1:+.1%} (resident, {early / 1e6:.0f} MB)"
    yield (
        "memory after 100,000 queries against after 100",
        "within 5%",
        result,
        late <= 1.05 * early,
    )


def whole_picture():
    def draw(problem, preset):
        asked = oracle(problem, preset.source, preset.seed, **preset.parameters)
        run = run_whole(asked, range(asked.instance.n))
        return [view(run) for view in views_for(run.oracle.problem).values()]

    slowest = max(seconds(draw, problem, presets[0]) for problem, presets in PRESETS.items())
    yield (
        "the whole picture of a teaching preset, computed",
        "1 s",
        f"{slowest:.2f} s (slowest problem)",
        slowest <= 1,
    )


def command():
    words = [sys.executable, "-m", "lca_core", "query", "coloring", RING, "47"]
    taken = median(seconds(subprocess.check_output, words) for _ in range(9))
    yield "`lca-explorer query`, start to exit", "0.4 s", f"{taken:.2f} s", taken <= 0.4
