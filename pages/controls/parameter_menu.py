"""The algorithm's parameters, and what the theorem makes of them."""

import streamlit as st

from lca_core.algorithms.problem import COMMON_OPTIONS
from lca_core.algorithms.three_phase.parameters import SHARES
from lca_core.wording import shorten
from pages.controls.frame import as_text
from pages.controls.session import session
from pages.controls.widgets import bound, choice_title, option_input, show_error


def parameter_menu() -> None:
    oracle = session().oracle
    options = (*oracle.problem.options, *COMMON_OPTIONS)
    headline = [option for option in options if option.name in oracle.problem.headline]
    values = {option.label: oracle.settings[option.name] for option in headline}
    label = ", ".join(f"{name} = {_shown(value)}" for name, value in values.items())
    if set(oracle.problem.headline) == set(SHARES):
        label = f"{' '.join(values)} = {' '.join(map(str, values.values()))}"

    with (
        st.popover(as_text(shorten(label, 30)) or "Limits", key="parameters"),
        st.container(key="wide-menu-parameters"),
    ):
        if oracle.problem.first_fail and oracle.instance.kind != "graph":
            is_on = "reserve" in oracle.settings
            tie = bound("has-reserve", is_on, _use_reserve)
            st.toggle("Keep a reserve in each edge, for edges of uneven size", is_on, **tie)
        for group in (headline, [option for option in options if option not in headline]):
            columns = st.columns(max(1, min(3, len(group))))
            for place, option in enumerate(group):
                with columns[place % len(columns)]:
                    option_input("parameter", option, oracle.settings[option.name], set_parameter)
            if group is headline:
                show_error("parameters")
                _conditions()
        st.button("Back to the defaults", on_click=_reset)


def _shown(value: int | str) -> str:
    return choice_title(value).lower() if isinstance(value, str) else f"{value:,}"


def _use_reserve(is_on: bool) -> None:
    session().change("parameters", parameters={"reserve": 2} if is_on else {})


def _reset() -> None:
    session().change("parameters", parameters={})


def _conditions() -> None:
    lines = (
        f"{':green[✓ holds]' if condition.holds else ':red[**✗ fails**]'} &nbsp;{condition.text}"
        for condition in session().guarantee.conditions
    )
    if session().guarantee.conditions:
        st.markdown("  \n".join(["**The theorem's conditions**", *lines]))


def set_parameter(name: str, value: object) -> None:
    """Headline parameters may be tied together: those set earlier give way where they must."""
    current = session()
    parameters = {**current.setup.parameters, name: value}
    others = [other for other in current.oracle.problem.headline if other != name]
    while not current.change("parameters", parameters=dict(parameters)) and others:
        parameters.pop(others.pop(), None)
