"""Finding a query worth watching, for the Show me menu and for a clicker."""

import secrets

from lca_core.errors import InputError
from lca_core.explorer.visit import Visit
from lca_core.runs.examples import find_example
from lca_core.scenes.teaching import Goal, teaching_of
from lca_core.wording import count


def example_labels(visit: Visit) -> list[str]:
    problem = visit.oracle.problem
    return [*(goal.label for goal in teaching_of(problem).goals), f"A random {problem.asked}"]


def show_example(visit: Visit, label: str) -> list[str]:
    """Returns what is worth remarking on."""
    for goal in teaching_of(visit.oracle.problem).goals:
        if goal.label == label:
            return _show(visit, goal)
    oracle = visit.oracle
    try:
        visit.ask(oracle.id_of(oracle.problem.asks.sampler(oracle.instance)(secrets.randbelow)))
    except InputError as error:
        visit.errors = {"player": str(error)}
    return []


def show_next_example(visit: Visit) -> None:
    """Each of the menu's examples in turn, and then random vertices."""
    labels = example_labels(visit)
    for label in labels[min(visit.examples_shown, len(labels) - 1) :]:
        visit.examples_shown += 1
        show_example(visit, label)
        if not visit.errors:
            return


def _show(visit: Visit, goal: Goal) -> list[str]:
    remarks = []
    asks = visit.oracle.problem.asks
    drawn = asks.among(visit.oracle.instance, visit.stage().window.vertices)
    example = find_example(visit.oracle, goal, drawn)
    if example.result is None:
        searched = f"{count(example.asked, 'query')} over {count(example.seeds, 'seed')}"
        hint = goal.hint if visit.oracle.guarantee.holds else "Try other parameters, or a preset."
        visit.errors = {"player": f"None found in {searched}. {hint}"}
        return []
    if example.seed != visit.setup.seed:
        old = visit.setup.seed
        remarks.append(f"Seed {old} has none in view, so the seed is now {example.seed}.")
        visit.change("player", seed=example.seed)
    if goal.superlative and example.asked < visit.oracle.askable:
        remarks.append(f"That is the most among {count(example.asked, asks.noun)} that were asked.")
    visit.ask(example.result.vertex)
    return remarks
