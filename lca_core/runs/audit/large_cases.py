"""Cases for bugs that need size: the user's instance, and our own large ones."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Any

from lca_core.engine.problem import Problem
from lca_core.instances.base import Instance
from lca_core.runs.audit import shapes
from lca_core.runs.audit.cases import Parameters, edge_sizes, next_seed, shaped, variations
from lca_core.runs.audit.runner import Case
from lca_core.runs.audit.walks import around, degree, patch, rising, trail

# Of a lap. Python lets a plain recursion go about 300 vertices deep.
_SIZES = (12, 30, 64, 130, 20, 270, 45, 100)
_WORK_A_SIZE = 500  # of one case
_WIDTHS = (4, 6, 5, 24)
_MOST_PARTS = 4000  # so that a command can spell the instance
_MOST_SEARCHED_FOR_HUBS = 100_000
_MOST_ASKED = 5000
_CHAIN = "ranks that fall along a chain"
_HUB = "ranks that put a hub right after one of its neighbors"
_STORED = (
    shapes.path,
    shapes.star,
    shapes.sparse,
    shapes.linked_hubs,
    shapes.strip,
    shapes.dense,
    shapes.power_law,
    shapes.stairs,
)


def large_cases(problem: Problem, seed: int, given: Parameters) -> Iterator[Case]:
    """Without end: lap after lap, at sizes that grow at first."""
    seeds, widths = map(partial(next_seed, seed), count()), edge_sizes(problem, given, _WIDTHS)
    for lap in count():
        chance, size = random.Random(f"{seed}/large/{lap}"), _SIZES[lap % len(_SIZES)]
        for instance in _instances(problem.kind, size, widths, chance):
            parameters = chance.choice(variations(problem, instance, given))
            case = Case(instance, 0, parameters, most_work=_WORK_A_SIZE * size)
            yield from _arranged(case, size, _hubs(instance), seeds, chance)


def given_cases(
    problem: Problem, source: Instance, seed: int, given: Parameters, work: int
) -> Iterator[Case]:
    """First just what the user would run, with half of the `work`. Then as in `large_cases`."""
    if not source.n:
        return
    seeds, choices = map(partial(next_seed, seed), count()), variations(problem, source, given)
    everything = tuple(patch(source, [source.n // 2], _MOST_ASKED))
    limit = 0 if source.n <= _SIZES[0] else work // 2
    yield Case(source, next(seeds), given, everything, most_work=limit, is_given=True)
    hubs = _hubs(source)
    for lap in range(max(len(_SIZES), work // 20_000)):
        chance, size = random.Random(f"{seed}/given/{lap}"), _SIZES[lap % len(_SIZES)]
        parameters = choices[(lap + 1) % len(choices)]
        case = Case(source, 0, parameters, most_work=_WORK_A_SIZE * size, is_given=True)
        yield from _arranged(case, size, hubs, seeds, chance)


def _instances(
    kind: str, size: int, widths: Sequence[int], chance: random.Random
) -> Iterator[Instance]:
    for shape in _STORED:
        links, k = shape(size, chance), 2 if kind == "graph" else chance.choice(widths)
        if len(links) * k <= _MOST_PARTS:
            yield shapes.built(links, kind, k, chance)
    side = chance.choice((size, 2 ** chance.randint(4, 20), 10 ** chance.randint(2, 6)))
    for spelling in (f"torus:side={side}", f"shuffled:n={4 * side**2},d=3"):
        if (k := chance.choice(widths)) >= 4:  # an edge shares a vertex with each neighbor
            yield shaped(spelling, kind, k)


def _arranged(
    case: Case, size: int, hubs: Sequence[int], seeds: Iterator[int], chance: random.Random
) -> Iterator[Case]:
    """One instance under the seed's ranks, and under ranks that chance would hardly give."""
    instance = case.instance
    start = chance.choice((0, instance.n - 1, chance.randrange(instance.n)))
    hub = chance.choice(hubs or [start])

    def asking(starts: list[int], many: int, **more: Any) -> Case:
        return replace(case, seed=next(seeds), asked=tuple(patch(instance, starts, many)), **more)

    yield asking([chance.choice((start, hub))], 4 * size)
    end = trail(instance, start, size)[-1]  # of a path, this is one of its two ends
    chain = max(trail(instance, end, size), patch(instance, [hub], size), key=len)
    yield asking(chain[:1], size, alterations=rising(instance, chain[::-1]), arrangement=_CHAIN)
    if len(others := around(instance, hub)) > 2:
        # Among random ranks, the many other neighbors hide what a hub does with one of them.
        for first in (others[0], others[-1], chance.choice(others)):
            ranks = rising(instance, patch(instance, [first, hub], 2 + len(others)))
            work = _WORK_A_SIZE * max(size, len(others)) // 4
            yield asking([hub, first], size, alterations=ranks, arrangement=_HUB, most_work=work)


def _hubs(instance: Instance) -> list[int]:
    """The busiest vertices, if it is affordable to find them."""
    if instance.n > (_MOST_PARTS if instance.recipe else _MOST_SEARCHED_FOR_HUBS):
        return []
    degrees = [degree(instance, vertex) for vertex in range(instance.n)]
    most = max(degrees)
    return [vertex for vertex, own in enumerate(degrees) if 3 * own > most]
