"""The algorithm's parameters, and what the theorem makes of them."""

import streamlit as st

from lca_core.explorer.menus import Menus, condition_lines
from lca_core.explorer.requests import Request, SetParameter, SetParameters
from pages.controls.state import screen, state, visit
from pages.controls.widgets import option_input, show_error
from pages.controls.workarounds import bound


def parameter_menu(offers: Menus) -> None:
    with st.popover("Settings", key="parameters"), st.container(key="wide-menu-parameters"):
        if switch := offers.switch:
            tie = bound("switch", switch.is_chosen, lambda _: _send(switch.request))
            st.toggle(switch.label, switch.is_chosen, **tie)
        for is_headline in (True, False):
            options = [own.option for own in offers.settings if own.is_headline == is_headline]
            columns = st.columns(max(1, min(3, len(options))))
            for place, option in enumerate(options):
                with columns[place % len(columns)]:
                    value = state().oracle.settings[option.name]
                    option_input("parameter", option, value, set_parameter)
            if is_headline:
                show_error("parameters")
                show_conditions()
        st.button("Back to the defaults", on_click=_send, args=(SetParameters({}),))


def set_parameter(name: str, value: object) -> None:
    _send(SetParameter(name, value))


def _send(request: Request) -> None:
    visit().handle(request, "parameters")


def show_conditions(with_meaning: bool = False) -> None:
    guarantee, marks = screen().findings.guarantee, (":green[✓ holds]", ":red[**✗ fails**]")
    lines = condition_lines(guarantee, state().oracle.instance, *(f"{m} &nbsp;" for m in marks))
    title = f"**{guarantee.summary}**" + f"\n\n{guarantee.meaning}\n" * with_meaning
    st.markdown("  \n".join([title, *lines]))
