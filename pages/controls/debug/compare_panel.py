"""Choosing what to compare the current query with."""

from functools import partial

import streamlit as st

from lca_core.engine.oracle import SEED
from lca_core.engine.problem import COMMON_OPTIONS
from lca_core.engine.registry import offered
from lca_core.errors import InputError
from lca_core.explorer.comparing import Comparing
from pages.controls.debug.bar import trace_menu
from pages.controls.frame import show_notice
from pages.controls.player import embed
from pages.controls.state import debug_state, screen
from pages.controls.widgets import choice, option_input
from pages.controls.workarounds import bound


def show_comparison() -> None:
    state = debug_state()
    comparing = Comparing(screen(), state)
    with st.container(
        key="compare-bar", horizontal=True, vertical_alignment="center", gap="xsmall"
    ):
        st.markdown("**Compare with**", width="content")
        if comparing.file:
            st.button("Another run instead", on_click=setattr, args=(state, "other_file", None))
        elif not state.opened and screen().state.oracle.askable:
            _other_menus(comparing)
        trace_menu("other", "A trace file", partial(setattr, state, "other_file"))
    try:
        embed("comparison", {"comparison": comparing.scene()})
    except InputError as error:
        show_notice(str(error), "info" if state.opened else "error")


def _other_menus(comparing: Comparing) -> None:
    other, change = comparing.other_oracle(), comparing.change
    problems = offered(with_bug_hunts=True).values()
    alike = other.problem.kind, other.problem.asked
    titles = {p.name: p.title for p in problems if (p.kind, p.asked) == alike}
    asked = debug_state().other.get("vertex", other.id_of(comparing.vertex))
    with st.container(key="compare-fields", horizontal=True, gap="small"):
        name = other.problem.name
        choice(
            "other-problem", "Algorithm", titles, name, lambda p: change(problem=p, parameters={})
        )
        option_input("other", SEED, other.seed.number, lambda _, new: change(seed=new))
        st.text_input(
            other.problem.asked.capitalize(),
            asked,
            **bound("other-vertex", asked, lambda v: change(vertex=v)),
        )
    with st.popover("Parameters", key="other-parameters"):
        for option in (*other.problem.options, *COMMON_OPTIONS):
            option_input("other", option, other.settings[option.name], comparing.set_parameter)
