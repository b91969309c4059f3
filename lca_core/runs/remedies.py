"""What helps after a FAIL. Nothing is offered that has not been tried on that very query."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.problem import DEFAULT_BUDGET
from lca_core.errors import InputError
from lca_core.runs.fate import Fate, fate_of, short_edge
from lca_core.runs.trials import is_stopped
from lca_core.wording import listing

_WORK_IN_ALL = 3 * DEFAULT_BUDGET
_OTHER_SEEDS = 3
_SEEDS = 2**53  # a browser's numbers end there


@dataclass(frozen=True)
class Remedy:
    """`parameters` take the place of all that were given."""

    change: str  # "seed 4"
    seed: int
    parameters: Mapping[str, object]


@dataclass(frozen=True)
class Advice:
    text: str
    remedy: Remedy | None = None


def advise(oracle: Oracle, given: Mapping[str, object], failed: Result) -> Advice:
    """A remedy answers the query, under a seed that no other query is known to spoil."""
    if obstacle := short_edge(oracle):
        return Advice(f"There is no solution: {obstacle}.")
    vertex, left, tried = oracle.number_of(failed.vertex), _WORK_IN_ALL, []
    for remedy in _candidates(oracle, dict(given), is_stopped(failed)):
        if left <= 0:
            break
        try:
            other = Oracle(oracle.problem.name, oracle.instance, remedy.seed, remedy.parameters)
        except InputError:
            continue
        result = other.bounded(left).ask(vertex)
        is_cut_short = is_stopped(result) and left < other.settings["budget"]
        tried += [] if is_cut_short else [remedy.change]
        fate = Fate() if is_stopped(result) else fate_of(other, DEFAULT_BUDGET // 2)
        left -= result.stats["work"] + fate.work
        if fate.obstacle:
            return Advice(f"There is no solution: {fate.obstacle}.")
        if result.failure is None and not fate.is_spoiled:
            outcome = "this query is answered" + (", and none FAILs" if fate.is_sound else "")
            return Advice(f"With {remedy.change}, {outcome}.", remedy)
    return Advice(f"Tried in vain: {listing(tried, 7)}." if tried else "")


def _candidates(oracle: Oracle, given: dict[str, object], is_over_budget: bool) -> Iterator[Remedy]:
    """The smallest change first."""
    problem, seed, budget = oracle.problem, oracle.seed.number, oracle.settings["budget"]
    if not problem.is_vetted:  # its FAILs are its author's to explain
        return
    if is_over_budget:
        more = max(DEFAULT_BUDGET, 2 * budget)
        yield Remedy(f"budget {more:,}", seed, given | {"budget": more})
    else:
        for step in range(1, _OTHER_SEEDS + 1):
            yield Remedy(f"seed {(seed + step) % _SEEDS}", (seed + step) % _SEEDS, given)
    common = {"independence": given["independence"]} if "independence" in given else {}
    if given.keys() - {"budget", "independence"}:
        yield Remedy("the default parameters", seed, common)
    for parameters in problem.alternatives(oracle.instance):
        if not parameters.items() <= oracle.settings.items():
            change = listing(f"{name} {value}" for name, value in parameters.items())
            yield Remedy(change, seed, common | parameters)
