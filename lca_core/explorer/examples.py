"""Finding a query worth watching, for the Show me menu and for a clicker."""

import secrets
from contextlib import suppress
from dataclasses import replace

from lca_core.errors import InputError
from lca_core.explorer.state import State, asking, changed
from lca_core.runs.examples import find_example
from lca_core.scenes.stage import Stage
from lca_core.scenes.teaching import teaching_of
from lca_core.wording import count


def example_labels(state: State) -> list[str]:
    problem = state.oracle.problem
    return [*(goal.label for goal in teaching_of(problem).goals), f"A random {problem.asked}"]


def with_example(state: State, label: str, stage: Stage) -> tuple[State, list[str]]:
    """The state that asks an example from the `stage`, and what is worth remarking on."""
    oracle, asks, remarks = state.oracle, state.oracle.problem.asks, []
    goal = next((own for own in teaching_of(oracle.problem).goals if own.label == label), None)
    if goal is None:
        return asking(state, oracle.id_of(asks.sampler(oracle.instance)(secrets.randbelow))), []
    example = find_example(oracle, goal, asks.among(oracle.instance, stage.window.vertices))
    if example.result is None:
        searched = f"{count(example.asked, 'query')} over {count(example.seeds, 'seed')}"
        hint = goal.hint if oracle.guarantee.holds else "Try other parameters, or a preset."
        raise InputError(f"None found in {searched}. {hint}")
    if example.seed != (old := state.setup.seed):
        remarks.append(f"Seed {old} has none in view, so the seed is now {example.seed}.")
        state = changed(state, seed=example.seed)
    if goal.superlative and example.asked < oracle.askable:
        remarks.append(f"That is the most among {count(example.asked, asks.noun)} that were asked.")
    return asking(state, example.result.vertex), remarks


def next_example(state: State, stage: Stage) -> State:
    """Each of the menu's examples that can be found in turn, and then random vertices."""
    *labels, random = example_labels(state)
    for place in range(state.examples_shown, len(labels)):
        with suppress(InputError):
            return replace(with_example(state, labels[place], stage)[0], examples_shown=place + 1)
    return replace(with_example(state, random, stage)[0], examples_shown=len(labels))
