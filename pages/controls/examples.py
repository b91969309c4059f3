"""Finding a query worth watching, for the Show me menu and for a clicker."""

import secrets

import streamlit as st

from lca_core.analysis.examples import Goal, find_example, goals_for
from lca_core.wording import count
from pages.controls.session import session

_RANDOM = "A random vertex"


def example_menu() -> None:
    goals = [goal.label for goal in goals_for(session().oracle.problem)] + [_RANDOM]
    st.menu_button("Show me…", goals, key="goal", on_click=_show_chosen)


def show_next_example() -> None:
    """Each of the menu's examples in turn, and then random vertices."""
    current = session()
    goals = goals_for(current.oracle.problem)
    while current.examples_shown < len(goals):
        current.examples_shown += 1
        _show(goals[current.examples_shown - 1])
        if not current.errors:
            return
    _show_random()


def _show_chosen() -> None:
    goals = goals_for(session().oracle.problem)
    goal = next((goal for goal in goals if goal.label == st.session_state["goal"]), None)
    if goal is None:
        _show_random()
        return
    for remark in _show(goal):
        st.toast(remark)


def _show_random() -> None:
    instance = session().oracle.instance
    session().ask(instance.names.id_of(secrets.randbelow(instance.n)))


def _show(goal: Goal) -> list[str]:
    """Returns what is worth remarking on."""
    current, remarks = session(), []
    example = find_example(current.oracle, goal, current.stage().window.vertices)
    if example.result is None:
        searched = f"{count(example.asked, 'query')} over {count(example.seeds, 'seed')}"
        hint = goal.hint if current.oracle.guarantee.holds else "Try other parameters, or a preset."
        current.errors = {"player": f"None found in {searched}. {hint}"}
        return []
    if example.seed != current.setup.seed:
        old = current.setup.seed
        remarks.append(f"Seed {old} has none in view, so the seed is now {example.seed}.")
        current.change("player", seed=example.seed)
    if goal.superlative and example.asked < current.oracle.instance.n:
        remarks.append(f"That is the most among {count(example.asked, 'vertex')} that were asked.")
    current.ask(example.result.vertex)
    return remarks
