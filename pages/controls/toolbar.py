"""The row of controls above the player."""

import secrets

import streamlit as st

from lca_core.algorithms.table import PROBLEMS
from lca_core.analysis.presets import PRESETS
from pages.controls.examples import example_menu
from pages.controls.frame import show_notice
from pages.controls.instance_menu import instance_menu
from pages.controls.parameter_menu import parameter_menu
from pages.controls.session import session
from pages.controls.setup import Setup, Upload
from pages.controls.upload_menu import upload_menu
from pages.controls.widgets import LARGEST_EXACT, bound


def show_toolbar() -> None:
    if session().is_drawing:  # each of the controls would replace the unfinished drawing
        with st.container(key="toolbar"):
            show_notice("The other controls return when you press Done or Cancel.", "info")
        return
    with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"):
        current = session().setup.problem
        st.menu_button(
            PROBLEMS[current].title,
            PROBLEMS,
            format_func=lambda name: PROBLEMS[name].title,
            key="problem",
            on_click=_switch,
        )
        instance_menu()
        upload_menu()
        _seed_menu()
        parameter_menu()
        _guarantee()
        is_on = session().shows_whole
        st.toggle("Whole picture", is_on, **bound("whole", is_on, _show_whole))
        example_menu()


def _switch() -> None:
    problem = st.session_state["problem"]
    setup = session().setup
    if problem == setup.problem:
        return
    if isinstance(setup.source, Upload):
        stays = setup.source.suits(problem)
    else:  # an instance that was chosen is kept, so that problems can be compared on it
        is_chosen = setup.source != PRESETS[setup.problem][0].source
        stays = is_chosen and PROBLEMS[problem].kind == PROBLEMS[setup.problem].kind
    if stays:
        session().change("player", problem=problem, parameters={}, conversion={})
    else:
        session().change("player", **vars(Setup.of(problem, PRESETS[problem][0])))


def _show_whole(is_on: bool) -> None:
    session().shows_whole = is_on


def _seed_menu() -> None:
    seed = session().setup.seed
    with st.popover(f"Seed {seed}", key="seed-menu"):
        explanation = "Every rank and coin is computed from this number."
        st.number_input(
            "Seed", 0, LARGEST_EXACT, seed, help=explanation, **bound("seed", seed, _reseed)
        )
    st.button(
        "↻", key="reseed", help="Another seed", on_click=lambda: _reseed(secrets.randbelow(10_000))
    )


def _reseed(seed: int) -> None:
    session().change("player", seed=seed)


def _guarantee() -> None:
    guarantee = session().oracle.guarantee
    summary = f":green[✓ {guarantee.summary}]" if guarantee.holds else guarantee.summary
    with st.container(key="guarantee"):
        st.markdown(summary)
