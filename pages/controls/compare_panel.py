"""Choosing what to compare the current query with."""

from functools import partial
from typing import Any

import streamlit as st

from lca_core.algorithms.oracle import SEED, Oracle
from lca_core.algorithms.problem import COMMON_OPTIONS
from lca_core.algorithms.table import FAULTY, PROBLEMS, plugins, problem_named
from lca_core.errors import InputError
from lca_core.instances.search import find_vertex
from lca_core.views.comparison import Side, comparison
from pages.controls.debug_bar import trace_menu
from pages.controls.desk import desk
from pages.controls.frame import new_key, show_notice
from pages.controls.player import embed
from pages.controls.session import session, stop_if_superseded
from pages.controls.widgets import LARGEST_EXACT, bound, choice, option_input


def show_comparison() -> None:
    current, mine = session(), desk()
    vertex = current.stage().window.vertices[0] if current.vertex is None else current.vertex
    if mine.other_for != current.frame:
        mine.other_for, mine.other = current.frame, _suggestion(current.oracle)
    with st.container(
        key="compare-bar", horizontal=True, vertical_alignment="center", gap="xsmall"
    ):
        st.markdown("**Compare with**", width="content")
        if mine.other_file:
            st.button("Close the file", on_click=setattr, args=(mine, "other_file", None))
        elif not mine.opened:
            _other_menus(vertex)
        trace_menu("other", "A trace file", partial(setattr, mine, "other_file"))
    cause = (mine.opened, mine.other_file, current.frame, vertex, repr(mine.other))
    try:
        shown = mine.remembered(
            "comparison", cause, lambda: comparison(*_sides(vertex)) | {"key": new_key()}
        )
    except InputError as error:
        show_notice(str(error), "info" if mine.opened else "error")
    else:
        embed("comparison", {"comparison": shown})


def _suggestion(oracle: Oracle) -> dict[str, Any]:
    """The difference that is most likely to be wanted."""
    if oracle.alterations:
        return {}
    if oracle.problem.variant_of:
        return {"problem": oracle.problem.variant_of}
    if option := oracle.problem.rival_strategies:
        rival = next(name for name in option.choices if name != oracle.settings[option.name])
        return {"parameters": {option.name: rival}}
    return {"seed": (oracle.seed.number + 1) % LARGEST_EXACT}


def _other_oracle(other: dict[str, Any]) -> Oracle:
    """Always on the seed's own coins, so that an altered run can be set beside them."""
    oracle = session().oracle
    problem = problem_named(other.get("problem", oracle.problem.name))
    known = {option.name for option in (*problem.options, *COMMON_OPTIONS)}
    changed = other.get("parameters", {})
    # Headline parameters may be tied together, so those that were not chosen here give way.
    dropped = problem.headline if changed.keys() & set(problem.headline) else ()
    kept = {p: v for p, v in session().setup.parameters.items() if p in known and p not in dropped}
    return Oracle(
        problem.name, oracle.instance, other.get("seed", oracle.seed.number), kept | changed
    )


def _change(**changes: Any) -> None:
    other = desk().other | changes
    try:
        _other_oracle(other)
        if "vertex" in other:
            find_vertex(session().oracle.instance, other["vertex"])
        desk().other = other
    except InputError as error:
        desk().error = str(error)


def _set_problem(name: str) -> None:
    _change(problem=name, parameters={})


def _set_parameter(name: str, value: object) -> None:
    _change(parameters=desk().other.get("parameters", {}) | {name: value})


def _other_menus(vertex: int) -> None:
    other = _other_oracle(desk().other)
    problems = (PROBLEMS | plugins() | FAULTY).values()
    titles = {p.name: p.title for p in problems if p.kind == other.problem.kind}
    asked = desk().other.get("vertex", other.instance.names.id_of(vertex))
    with st.container(key="compare-fields", horizontal=True, gap="small"):
        choice("other-problem", "Algorithm", titles, other.problem.name, _set_problem)
        option_input("other", SEED, other.seed.number, lambda _, new: _change(seed=new))
        st.text_input("Vertex", asked, **bound("other-vertex", asked, lambda v: _change(vertex=v)))
    with st.popover("Parameters", key="other-parameters"):
        for option in (*other.problem.options, *COMMON_OPTIONS):
            option_input("other", option, other.settings[option.name], _set_parameter)


def _sides(vertex: int) -> tuple[Side, Side]:
    mine, oracle = desk(), session().oracle
    if mine.opened and not mine.other_file:
        raise InputError("Choose a second trace file to set beside this one.")
    left = Side(mine.opened.trace, title=mine.opened.name) if mine.opened else _run(oracle, vertex)
    if mine.other_file:
        return left, Side(mine.other_file.trace, title=mine.other_file.name)
    if "vertex" in mine.other:
        vertex = find_vertex(oracle.instance, mine.other["vertex"])
    return left, _run(_other_oracle(mine.other), vertex)


def _run(oracle: Oracle, vertex: int) -> Side:
    trace = oracle.ask(vertex, record=True, checkpoint=stop_if_superseded).trace
    assert trace
    return Side(trace, oracle.instance)
