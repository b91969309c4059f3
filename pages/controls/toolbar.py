"""The row of controls above the player."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from lca_core.algorithms.oracle import SEED
from lca_core.algorithms.table import FAULTY, PROBLEMS, plugins, problem_named
from lca_core.analysis.presets import REAL, presets_for
from pages.controls.examples import example_menu
from pages.controls.frame import as_text, show_notice
from pages.controls.instance_menu import instance_menu
from pages.controls.parameter_menu import parameter_menu
from pages.controls.session import session
from pages.controls.setup import Upload
from pages.controls.upload_menu import upload_menu
from pages.controls.widgets import bound, option_input


@contextmanager
def toolbar() -> Iterator[bool]:
    """Says whether controls may be shown. Each would replace an unfinished drawing."""
    with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"):
        if session().is_drawing:
            show_notice("The other controls return when you press Done or Cancel.", "info")
        yield not session().is_drawing


def show_toolbar() -> None:
    with toolbar() as is_usable:
        if is_usable:
            setup_menus(offers_faulty=False)
            _guarantee()
            is_on = session().shows_whole
            st.toggle("Whole picture", is_on, **bound("whole", is_on, _show_whole))
            example_menu()


def setup_menus(offers_faulty: bool) -> None:
    problems = PROBLEMS | plugins() | (FAULTY if offers_faulty else {})
    st.menu_button(
        as_text(session().oracle.problem.title),
        problems,
        format_func=lambda name: as_text(problems[name].title),
        key="problem",
        on_click=_switch,
    )
    instance_menu()
    upload_menu()
    _seed_menu()
    parameter_menu()


def _switch() -> None:
    old, new = session().oracle.problem, problem_named(st.session_state["problem"])
    source = session().setup.source
    if new.name == old.name:
        return
    if isinstance(source, Upload):
        stays = source.suits(new.name)
    else:  # an instance that was chosen is kept, so that problems can be compared on it
        first = presets_for(old)[0]
        stays = (source != first.source or first.group == REAL) and new.kind == old.kind
    if stays:
        session().take_up("player", new.name)
    else:
        session().show_preset("player", presets_for(new)[0], chosen=new.name)


def _show_whole(is_on: bool) -> None:
    session().shows_whole = is_on


def _seed_menu() -> None:
    seed = session().setup.seed
    with st.popover(f"Seed {seed}", key="seed-menu"):
        option_input("run", SEED, seed, lambda _, new: _reseed(new))
    st.button(
        "↻", key="reseed", help="Another seed", on_click=lambda: _reseed(secrets.randbelow(10_000))
    )


def _reseed(seed: int) -> None:
    session().change("player", seed=seed)


def _guarantee() -> None:
    guarantee = session().guarantee
    summary = f":green[✓ {guarantee.summary}]" if guarantee.holds else guarantee.summary
    with st.container(key="guarantee"):
        st.markdown(summary)
