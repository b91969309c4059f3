"""A class on one server. Yields rows of (measure, target, result, is_met)."""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from itertools import combinations
from statistics import quantiles

from tests.browser.driver import running_server
from tests.visitors import Visitor

VISITORS, CLICKS, PAUSE = 100, 20, 3


def keep_clicking(visitor, seed):
    rng, waits = random.Random(seed), []
    vertices = [node["vertex"] for node in visitor.scene["stage"]["nodes"] if "vertex" in node]
    due = time.perf_counter() + rng.random() * PAUSE
    for click in range(CLICKS):
        time.sleep(max(0, due + click * PAUSE - time.perf_counter()))
        start, vertex = time.perf_counter(), rng.choice(vertices)
        visitor.click(vertex)
        if visitor.wait()[-1] != vertex:
            visitor.errors.append("the wrong query")
        waits.append(time.perf_counter() - start)
    return waits


def crowd():
    return _crowd(f"{VISITORS} visitors clicking every 3 s for a minute", clique=3)


def crowd_with_a_hog():
    return _crowd("the same, while every query of one visitor takes the whole budget", clique=110)


def _crowd(measure, clique):
    """The first visitor has uploaded a complete graph."""
    with running_server() as url, ExitStack() as stack, ThreadPoolExecutor(VISITORS) as threads:
        visitors = [stack.enter_context(Visitor(url)) for _ in range(VISITORS)]
        for visitor in visitors:
            visitor.watched = b"secret"
        visitors[0].paste(
            "".join(f"secret{u} secret{v}\n" for u, v in combinations(range(clique), 2))
        )
        if clique > 3:
            visitors[0].accept("Weak coloring")
        waits = [
            wait for own in threads.map(keep_clicking, visitors, range(VISITORS)) for wait in own
        ]
    quick = sum(wait <= 1 for wait in waits) / len(waits)
    errors = sum(len(visitor.errors) for visitor in visitors)
    leaks = sum(visitor.saw_watched for visitor in visitors[1:])
    result = (
        f"{quick:.1%} in 1 s (median {quantiles(waits)[1]:.2f} s), {errors} errors, {leaks} leaks"
    )
    is_met = quick >= 0.95 and not errors and not leaks and visitors[0].saw_watched
    yield (
        measure,
        "95% in 1 s",
        result,
        is_met,
    )
