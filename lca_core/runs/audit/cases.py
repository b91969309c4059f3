"""The small instances that the check tries, and the parameters and seeds of all its cases."""

import random
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import combinations, count

from lca_core.engine.oracle import Oracle
from lca_core.engine.problem import Problem
from lca_core.errors import InputError
from lca_core.instances.base import Instance
from lca_core.instances.generators import generate
from lca_core.runs.audit.runner import Case
from lca_core.runs.audit.shapes import signed

Parameters = Mapping[str, object]

_SEEDS = 2**53  # a browser's numbers end there
_GRAPHS = ("path:n=2", "cycle:n=3", "cycle:n=6", "tree:n=7,children=3", "cycle:n=11", "grid:side=3")
_SKELETONS = ("path:n=2", "cycle:n=3", "cycle:n=5")
_LOW_SETTINGS = 3


def next_seed(seed: int, step: int) -> int:
    return (seed + step) % _SEEDS if step else seed


def edge_sizes(problem: Problem, given: Parameters, wanted: tuple[int, ...]) -> list[int]:
    """The sizes nearest to those wanted that the given shares of k allow."""
    names = problem.tuning.shares_of_k
    shares = [int(str(given[name])) for name in names if name in given]
    if not shares:
        return list(wanted)
    least = sum(shares) + len(names) - len(shares)
    return [least] if len(shares) == len(names) else sorted({max(least, k) for k in wanted})


def shaped(spelling: str, kind: str, k: int, seed: int = 0) -> Instance:
    shaping = {"graph": "", "hypergraph": f",k={k}", "cnf": f",k={k},signs={seed}"}
    return generate(spelling + shaping[kind])


def small_cases(problem: Problem, seed: int, given: Parameters) -> Iterator[Case]:
    """Without end: lap after lap, each with new seeds and new random instances."""
    steps = count()
    sizes = edge_sizes(problem, given, (4, 5, 6))
    for lap in count():
        chance, k = random.Random(f"{seed}/{lap}"), sizes[lap % len(sizes)]
        spellings = _GRAPHS if problem.kind == "graph" else _SKELETONS
        instances = [shaped(spelling, problem.kind, k, lap) for spelling in spellings]
        instances += (_random_instance(problem.kind, k, chance) for _ in range(2))
        for place, instance in enumerate(instances):
            choices = variations(problem, instance, given)
            parameters = choices[(lap + place) % len(choices)]
            yield Case(instance, next_seed(seed, next(steps)), parameters)


def variations(problem: Problem, instance: Instance, given: Parameters) -> list[Parameters]:
    """The defaults hide the later phases, so the first headline option is also turned low."""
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
    """Unlike the generators', it has uneven degrees, lone vertices and wide overlaps."""
    if kind == "graph":
        n = chance.randint(4, 12)
        share = chance.uniform(1.5, 4) / n
        edges = [list(pair) for pair in combinations(range(n), 2) if chance.random() < share]
    else:
        n = 2 * k + chance.randint(0, 3)
        edges = [chance.sample(range(n), k) for _ in range(chance.randint(2, 4))]
    return signed(kind, n, edges, chance)
