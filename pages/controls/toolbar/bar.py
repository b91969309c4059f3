"""The row of controls above the player."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from lca_core.engine.oracle import SEED
from lca_core.explorer.menus import Choice, Menus, menus
from lca_core.explorer.requests import SetSeed, ShowView
from pages.controls.frame import show_notice
from pages.controls.state import screen, state, visit
from pages.controls.supervision import offer_stop
from pages.controls.toolbar.instance_menu import instance_menu
from pages.controls.toolbar.new_code import offer_new_code
from pages.controls.toolbar.parameter_menu import parameter_menu, show_conditions
from pages.controls.toolbar.upload_menu import upload_menu
from pages.controls.widgets import option_input
from pages.controls.workarounds import as_text, bound


@contextmanager
def toolbar() -> Iterator[bool]:
    """Says whether controls may be shown. Each would replace an unfinished drawing."""
    offer_stop()
    is_usable = state().editor is None
    with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"):
        if not is_usable:
            show_notice("The other controls return when you press Done or Cancel.", "info")
        yield is_usable
    if is_usable:
        offer_new_code()


def show_toolbar() -> None:
    with toolbar() as is_usable:
        if is_usable:
            offers, is_on = menus(state()), state().shows_whole
            setup_menus(offers)
            _guarantee()
            st.toggle("Whole picture", is_on, **bound("whole", is_on, _show_whole))
            example_menu(offers)


def setup_menus(offers: Menus) -> None:
    problem = next(choice for choice in offers.problems if choice.is_chosen)
    _menu_button("problem", as_text(problem.label), offers.problems)
    instance_menu(offers)
    upload_menu()
    _seed_menu()
    parameter_menu(offers)


def example_menu(offers: Menus) -> None:
    _menu_button("goal", "Show me…", offers.examples)


def _menu_button(key: str, title: str, choices: list[Choice]) -> None:
    def send() -> None:
        for remark in visit().handle(choices[st.session_state[key]].request).remarks:
            st.toast(remark)

    def label(place: int) -> str:
        return as_text(choices[place].label)

    st.menu_button(title, range(len(choices)), format_func=label, key=key, on_click=send)


def _show_whole(is_on: bool) -> None:
    visit().handle(ShowView(state().view if is_on else None))


def _seed_menu() -> None:
    seed = state().setup.seed
    with st.popover(f"Seed {seed}", key="seed-menu"):
        option_input("run", SEED, seed, lambda _, new: visit().handle(SetSeed(new)))
    st.button("↻", key="reseed", help="Another seed", on_click=_reseed)


def _reseed() -> None:
    visit().handle(SetSeed(secrets.randbelow(10_000)))


def _guarantee() -> None:
    guarantee = screen().findings.guarantee
    verdict = guarantee.summary.partition(":")[0]
    summary = f":green[✓ {verdict}]" if guarantee.holds else verdict
    with (
        st.popover(summary, type="tertiary", key="guarantee"),
        st.container(key="wide-menu-theorem"),
    ):
        show_conditions(with_meaning=True)
