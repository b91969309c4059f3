"""The cases that the check tries: small instances, the user's own, and large ones."""

import random
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain, combinations, count, islice
from typing import Any

from lca_core.engine.oracle import Oracle
from lca_core.engine.problem import Problem
from lca_core.errors import InputError
from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.generators import generate
from lca_core.randomness.draws import Alterations, Draw
from lca_core.randomness.tape import RANK, link_rank_name
from lca_core.runs.audit import shapes
from lca_core.runs.audit.runner import Case
from lca_core.runs.audit.shapes import signed
from lca_core.runs.trials import degree_of, later_seed

Parameters = Mapping[str, object]

_GRAPHS = ("path:n=2", "cycle:n=3", "cycle:n=6", "tree:n=7,children=3", "cycle:n=11", "grid:side=3")
_SKELETONS = ("path:n=2", "cycle:n=3", "cycle:n=5")
_LOW_SETTINGS = 3
# The size in each lap. Python lets a plain recursion go about 300 vertices deep.
_SIZES = (12, 30, 64, 130, 20, 270, 45, 100)
_WORK_A_SIZE = 500  # the work that one case may do, for each unit of its size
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
_LEAST_SPAN = 0.01
_DIGITS = 9


def edge_sizes(problem: Problem, given: Parameters, wanted: tuple[int, ...]) -> list[int]:
    """The sizes nearest to those wanted that the given shares of k allow."""
    names = problem.tuning.shares_of_k
    shares = [int(str(given[name])) for name in names if name in given]
    if not shares:
        return list(wanted)
    least = sum(shares) + len(names) - len(shares)
    return [least] if len(shares) == len(names) else sorted({max(least, k) for k in wanted})


def shaped(spelling: str, kind: str, k: int, seed: int = 0) -> Instance:
    """A generator's instance, made into a hypergraph or a formula if `kind` asks for that."""
    shaping = {"graph": "", "hypergraph": f",k={k}", "cnf": f",k={k},signs={seed}"}
    return generate(spelling + shaping[kind])


def small_cases(problem: Problem, seed: int, given: Parameters) -> Iterator[Case]:
    """An endless series of small cases. Each lap has new seeds and new random instances."""
    steps = count()
    sizes = edge_sizes(problem, given, (4, 5, 6))
    for lap in count():
        chance, k = random.Random(f"{seed}/{lap}"), sizes[lap % len(sizes)]
        spellings = _GRAPHS if problem.kind == "graph" else _SKELETONS
        instances = [shaped(spelling, problem.kind, k, lap) for spelling in spellings]
        instances += (_random_instance(problem.kind, k, chance) for _ in range(2))
        for place, instance in enumerate(instances):
            choices = _variations(problem, instance, given)
            parameters = choices[(lap + place) % len(choices)]
            yield Case(instance, later_seed(seed, next(steps)), parameters)


def _variations(problem: Problem, instance: Instance, given: Parameters) -> list[Parameters]:
    """The parameters to try.

    The defaults hide the later phases, so the first headline option is also turned low.
    """
    choices = [given]
    if problem.headline and not given.keys() & set(problem.headline):
        option = next(o for o in problem.options if o.name == problem.headline[0])
        values = option.choices or problem.tuning.stops(instance)[:_LOW_SETTINGS]
        for value in values:
            with suppress(InputError):
                Oracle(problem, instance, 0, varied := {**given, option.name: value})
                choices.append(varied)
    return choices


def _random_instance(kind: str, k: int, chance: random.Random) -> Instance:
    """An instance with uneven degrees, lone vertices and wide overlaps, unlike a generator's."""
    if kind == "graph":
        n = chance.randint(4, 12)
        share = chance.uniform(1.5, 4) / n
        edges = [list(pair) for pair in combinations(range(n), 2) if chance.random() < share]
    else:
        n = 2 * k + chance.randint(0, 3)
        edges = [chance.sample(range(n), k) for _ in range(chance.randint(2, 4))]
    return signed(kind, n, edges, chance)


def large_cases(problem: Problem, seed: int, given: Parameters) -> Iterator[Case]:
    """An endless series of cases for bugs that need size. The first laps grow in size."""
    seeds, widths = map(partial(later_seed, seed), count()), edge_sizes(problem, given, _WIDTHS)
    for lap in count():
        chance, size = random.Random(f"{seed}/large/{lap}"), _SIZES[lap % len(_SIZES)]
        for instance in _instances(problem.kind, size, widths, chance):
            parameters = chance.choice(_variations(problem, instance, given))
            case = Case(instance, 0, parameters, most_work=_WORK_A_SIZE * size)
            yield from _arranged(case, size, _hubs(instance), seeds, chance)


def given_cases(
    problem: Problem, source: Instance, seed: int, given: Parameters, work: int
) -> Iterator[Case]:
    """Cases on the user's instance.

    The first is just what the user would run, and gets half of the `work`. The others are arranged
    as in `large_cases`.
    """
    if not source.n:
        return
    seeds, choices = map(partial(later_seed, seed), count()), _variations(problem, source, given)
    everything = tuple(_patch(source, [source.n // 2], _MOST_ASKED))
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
        return replace(case, seed=next(seeds), asked=tuple(_patch(instance, starts, many)), **more)

    yield asking([chance.choice((start, hub))], 4 * size)
    end = _trail(instance, start, size)[-1]  # of a path, this is one of its two ends
    chain = max(_trail(instance, end, size), _patch(instance, [hub], size), key=len)
    yield asking(chain[:1], size, alterations=_rising(instance, chain[::-1]), arrangement=_CHAIN)
    if len(others := _around(instance, hub)) > 2:
        # Among random ranks, the many other neighbors hide what a hub does with one of them.
        for first in (others[0], others[-1], chance.choice(others)):
            ranks = _rising(instance, _patch(instance, [first, hub], 2 + len(others)))
            work = _WORK_A_SIZE * max(size, len(others)) // 4
            yield asking([hub, first], size, alterations=ranks, arrangement=_HUB, most_work=work)


def _hubs(instance: Instance) -> list[int]:
    """The busiest vertices, if it is affordable to find them."""
    if instance.n > (_MOST_PARTS if instance.recipe else _MOST_SEARCHED_FOR_HUBS):
        return []
    degrees = [degree_of(instance, vertex) for vertex in range(instance.n)]
    most = max(degrees)
    return [vertex for vertex, own in enumerate(degrees) if 3 * own > most]


def _around(instance: Instance, vertex: int) -> list[int]:
    if isinstance(instance, Hypergraph):
        members = chain.from_iterable(map(instance.vertices_of, instance.edges_of(vertex)))
        return [other for other in dict.fromkeys(members) if other != vertex]
    assert isinstance(instance, Graph)
    return list(instance.neighbors(vertex))


def _patch(instance: Instance, starts: Sequence[int], size: int) -> list[int]:
    """Up to `size` vertices that lie together, so that a rule applies to them.

    If their component is too small, vertices from elsewhere are added.
    """
    return list(islice(_breadth_first(instance, starts), size))


def _breadth_first(instance: Instance, starts: Sequence[int]) -> Iterator[int]:
    found, queue = set(starts), list(starts)
    others = ((starts[0] + step) % instance.n for step in range(instance.n))
    for place, vertex in enumerate(queue, 1):  # the list grows as it is read
        yield vertex
        queue += (new := [other for other in _around(instance, vertex) if other not in found])
        found.update(new)
        if place == len(queue):
            queue += islice((other for other in others if other not in found), 1)
            found.add(queue[-1])


def _trail(instance: Instance, start: int, size: int) -> list[int]:
    """A path that goes on for as long as it can, by keeping out of dead ends."""
    walked = {start: None}
    while len(walked) < size:
        ahead = [v for v in _around(instance, next(reversed(walked))) if v not in walked]
        if not ahead:
            break
        walked[max(ahead, key=lambda v: min(2, degree_of(instance, v)))] = None
    return list(walked)


def _rising(instance: Instance, order: Sequence[int]) -> Alterations:
    """Ranks that rise along `order`, mostly below all others. A link's rank follows its ends."""
    place = {vertex: number for number, vertex in enumerate(order)}
    span = max(_LEAST_SPAN, len(order) / instance.n)
    ranks = _spaced([(vertex, RANK) for vertex in order], span)
    if isinstance(instance, Graph):
        links = [(u, v) for u in order for v in instance.neighbors(u) if u < v and v in place]
        links.sort(key=lambda link: sorted(map(place.__getitem__, link), reverse=True))
        ranks |= _spaced([(u, link_rank_name(v)) for u, v in links], span)
    return ranks


def _spaced(draws: list[Draw], span: float) -> dict[Draw, float]:
    step = span / (len(draws) + 1)
    return {draw: round(number * step, _DIGITS) for number, draw in enumerate(draws, 1)}
