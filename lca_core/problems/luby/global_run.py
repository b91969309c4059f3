"""Luby's rounds over all of a graph, from the same parts as a query."""

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import partial
from typing import TypeVar

from lca_core.engine.query import Query
from lca_core.problems.luby.rounds import Simulation
from lca_core.problems.luby.survivors import surviving_component
from lca_core.progress import checking_in
from lca_core.scenes.global_run import GlobalRun, Runner, Sweep, Turn, finished_by_index
from lca_core.traces.events import State

_ROUNDS_WITH_TOSSES = 2
_Rounds = TypeVar("_Rounds", bound=Simulation)
Finish = Callable[[_Rounds, list[int]], Mapping[int, State]]


def chapters(title: str, each_round: str) -> dict[str, str]:
    return {
        title: f"each round, {each_round}",
        "Surviving components": "those still undecided form components",
        "Greedy finish": "each is finished greedily, by index",
    }


def sweep(
    start: Callable[[Query], _Rounds], finish: Finish[_Rounds], each_round: str, rule: str
) -> Sweep:
    def run(runner: Runner, vertices: Collection[int]) -> GlobalRun:
        return run_rounds(start(runner.query), finish, rule, runner, vertices)

    return Sweep(run, chapters("Luby's rounds", each_round), is_in_rounds=True)


def run_rounds(
    rounds: _Rounds, finish: Finish[_Rounds], rule: str, runner: Runner, vertices: Collection[int]
) -> GlobalRun:
    """`rule` says what the greedy `finish` does with a vertex."""

    def survives(v: int) -> bool:
        if v not in rounds.answers:
            runner.query.run(rounds.simulate(v, rounds.last))
        return v not in rounds.answers

    waiting = [v for v in vertices if runner.attempt(survives, v)]
    turns = sorted(_turns(rounds, vertices, waiting), key=lambda turn: turn.time)
    first = sorted({turn.time for turn in turns if turn.time <= rounds.last})[:_ROUNDS_WITH_TOSSES]
    tosses = {i: runner.fully(_toss, rounds, turns, i) or {} for i in first}
    component_of, finishing = partial(surviving_component, rounds), partial(finish, rounds)
    text = f"By index, each vertex {rule}."
    survivors = finished_by_index(runner, waiting, rounds.rivals, component_of, finishing, text)
    return GlobalRun(turns, list(survivors), tosses=tosses)


def _turns(rounds: Simulation, vertices: Collection[int], waiting: list[int]) -> Iterator[Turn]:
    for v in (v for v in vertices if v in rounds.answers):
        fate = "deleted" if rounds.answers[v] is False else "selected"
        yield Turn(v, rounds.decided_in[v], rounds.answers[v], fate)
    yield from (Turn(v, rounds.last + 1, "survivor", "still undecided") for v in waiting)


def _toss(rounds: Simulation, turns: list[Turn], i: int) -> dict[int, State]:
    """A heads that takes part in a round is selected in it, unless it is in a conflict."""
    taking_part = {turn.vertex: turn for turn in checking_in(turns) if turn.time >= i}
    heads = (taking_part[v] for v in rounds.heads(list(taking_part), i))
    return {t.vertex: "heads" if t.time == i and t.state else "conflict" for t in heads}
