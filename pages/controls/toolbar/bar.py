"""The row of controls above the player."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from lca_core.engine.oracle import SEED
from lca_core.engine.registry import offered
from lca_core.explorer.examples import example_labels, show_example
from pages.controls.frame import show_notice
from pages.controls.state import visit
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
    with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"):
        if visit().is_drawing:
            show_notice("The other controls return when you press Done or Cancel.", "info")
        yield not visit().is_drawing
    if not visit().is_drawing:
        offer_new_code()


def show_toolbar() -> None:
    with toolbar() as is_usable:
        if is_usable:
            setup_menus(offers_faulty=False)
            _guarantee()
            is_on = visit().shows_whole
            st.toggle("Whole picture", is_on, **bound("whole", is_on, _show_whole))
            example_menu()


def setup_menus(offers_faulty: bool) -> None:
    problems = offered(with_bug_hunts=offers_faulty)
    st.menu_button(
        as_text(visit().oracle.problem.title),
        problems,
        format_func=lambda name: as_text(problems[name].title),
        key="problem",
        on_click=lambda: visit().switch_problem(st.session_state["problem"]),
    )
    instance_menu()
    upload_menu()
    _seed_menu()
    parameter_menu()


def example_menu() -> None:
    st.menu_button("Show me…", example_labels(visit()), key="goal", on_click=_show_chosen)


def _show_chosen() -> None:
    for remark in show_example(visit(), st.session_state["goal"]):
        st.toast(remark)


def _show_whole(is_on: bool) -> None:
    visit().shows_whole = is_on


def _seed_menu() -> None:
    seed = visit().setup.seed
    with st.popover(f"Seed {seed}", key="seed-menu"):
        option_input("run", SEED, seed, lambda _, new: _reseed(new))
    st.button(
        "↻", key="reseed", help="Another seed", on_click=lambda: _reseed(secrets.randbelow(10_000))
    )


def _reseed(seed: int) -> None:
    visit().change("player", seed=seed)


def _guarantee() -> None:
    guarantee = visit().guarantee
    verdict = guarantee.summary.partition(":")[0]
    summary = f":green[✓ {verdict}]" if guarantee.holds else verdict
    with (
        st.popover(summary, type="tertiary", key="guarantee"),
        st.container(key="wide-menu-theorem"),
    ):
        show_conditions(with_meaning=True)
