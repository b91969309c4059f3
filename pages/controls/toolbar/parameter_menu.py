"""The algorithm's parameters, and what the theorem makes of them."""

import streamlit as st

from lca_core.engine.problem import COMMON_OPTIONS
from lca_core.instances.base import Hypergraph
from lca_core.options import Settings
from lca_core.scenes.teaching import teaching_of
from pages.controls.state import visit
from pages.controls.widgets import option_input, show_error
from pages.controls.workarounds import bound


def parameter_menu() -> None:
    oracle = visit().oracle
    options = (*oracle.problem.options, *COMMON_OPTIONS)
    headline = [option for option in options if option.name in oracle.problem.headline]
    with st.popover("Settings", key="parameters"), st.container(key="wide-menu-parameters"):
        if switch := teaching_of(oracle.problem).switch:
            is_on = switch.is_on(oracle.settings)
            tie = bound("switch", is_on, lambda on: _replace(switch.parameters if on else {}))
            st.toggle(switch.label, is_on, **tie)
        for group in (headline, [option for option in options if option not in headline]):
            columns = st.columns(max(1, min(3, len(group))))
            for place, option in enumerate(group):
                with columns[place % len(columns)]:
                    option_input(
                        "parameter", option, oracle.settings[option.name], visit().set_parameter
                    )
            if group is headline:
                show_error("parameters")
                show_conditions()
        st.button("Back to the defaults", on_click=_replace, args=({},))


def _replace(parameters: Settings) -> None:
    visit().change("parameters", parameters=parameters)


def show_conditions(with_meaning: bool = False) -> None:
    lines = (
        f"{':green[✓ holds]' if condition.holds else ':red[**✗ fails**]'} &nbsp;{condition.text}"
        for condition in visit().guarantee.conditions
    )
    instance = visit().oracle.instance
    meets = "edges that one edge meets" if instance.kind != "graph" else "neighbors of one vertex"
    is_bound = isinstance(instance, Hypergraph) and not instance.is_d_exact
    d = f"d {'≤' if is_bound else '='} {instance.d:,} is the most {meets}."
    title = f"**{visit().guarantee.summary}**"
    if with_meaning:
        title += f"\n\n{visit().guarantee.meaning}\n"
    st.markdown("  \n".join([title, *lines, d]))
