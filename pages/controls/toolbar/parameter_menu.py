"""The algorithm's parameters, and what the theorem makes of them."""

import streamlit as st

from lca_core.engine.problem import COMMON_OPTIONS
from lca_core.options import Settings
from lca_core.wording import shorten
from pages.controls.state import visit
from pages.controls.widgets import choice_title, option_input, show_error
from pages.controls.workarounds import as_text, bound


def parameter_menu() -> None:
    oracle = visit().oracle
    options = (*oracle.problem.options, *COMMON_OPTIONS)
    headline = [option for option in options if option.name in oracle.problem.headline]
    values = {option.label: oracle.settings[option.name] for option in headline}
    label = ", ".join(f"{name} = {_shown(value)}" for name, value in values.items())
    if oracle.problem.is_headline_k:
        label = f"{' '.join(values)} = {' '.join(map(str, values.values()))}"

    with (
        st.popover(as_text(shorten(label, 30)) or "Limits", key="parameters"),
        st.container(key="wide-menu-parameters"),
    ):
        if switch := oracle.problem.switch:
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
                _conditions()
        st.button("Back to the defaults", on_click=_replace, args=({},))


def _shown(value: int | str) -> str:
    return choice_title(value).lower() if isinstance(value, str) else f"{value:,}"


def _replace(parameters: Settings) -> None:
    visit().change("parameters", parameters=parameters)


def _conditions() -> None:
    lines = (
        f"{':green[✓ holds]' if condition.holds else ':red[**✗ fails**]'} &nbsp;{condition.text}"
        for condition in visit().guarantee.conditions
    )
    if visit().guarantee.conditions:
        st.markdown("  \n".join(["**The theorem's conditions**", *lines]))
