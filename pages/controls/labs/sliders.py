"""Choosing a lab, one of its charts, and the settings."""

import secrets
from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any

import streamlit as st

from lca_core.explorer.lab_state import FIELD, LabState
from lca_core.labs.lab import LABS, idea_of
from lca_core.labs.shattering.field import PROBLEM
from lca_core.options import Option, Picks
from lca_core.wording import short_number
from pages.controls.frame import show_notice
from pages.controls.widgets import choice_title, tabs
from pages.controls.workarounds import bound, keep_address


def choose_lab(state: LabState) -> None:
    tabs("lab", "Lab", LABS, state.lab.name, state.open_lab)
    if state.link_error:
        show_notice(state.link_error)
        state.link_error = None
    keep_address(state.address())


def choose_experiment(state: LabState) -> None:
    tabs(f"chart-{state.lab.name}", "Chart", state.tabs, state.shown, state.show)


def show_idea(state: LabState) -> None:
    sentence, picture = idea_of(state.lab.name)
    st.subheader(state.lab.question, anchor=False)
    idea = f'<div class="app-idea"><p>{escape(sentence)}</p>{picture}</div>'
    st.markdown(idea, unsafe_allow_html=True)  # st.html would drop the SVG


def show_sliders(state: LabState) -> None:
    if state.shown == FIELD:
        _control(state, PROBLEM, state.field_problem, state.choose_field_problem)
        return
    for option in state.lab.options:
        if option.name in state.experiment.uses:
            on_change = partial(state.given.__setitem__, option.name)
            _control(state, option, state.settings[option.name], on_change)


def offer_seed(state: LabState) -> None:
    st.button(
        f"Seed {state.seed} ↻",
        help="Measure again with another seed",
        on_click=setattr,
        args=(state, "seed", secrets.randbelow(10_000)),
        width="stretch",
        key="lab-seed",
    )


def _control(state: LabState, option: Option, value: Any, on_change: Callable[[Any], None]) -> None:
    name, explanation = f"{state.lab.name}-{option.name}", option.help or None
    if isinstance(option, Picks):
        picks = [int(pick) for pick in value.split(",")]
        tie = bound(name, picks, partial(_pick, option, on_change))
        choices = sorted({*state.lab.stops[option.name], *picks})
        st.pills(
            option.label, choices, default=picks, selection_mode="multi", help=explanation, **tie
        )
    elif option.choices:
        tie = bound(name, value, on_change)
        st.radio(
            option.label,
            option.choices,
            option.choices.index(value),
            choice_title,
            help=explanation,
            horizontal=True,
            **tie,
        )
    else:
        stops, tie = sorted({*state.lab.stops[option.name], value}), bound(name, value, on_change)
        st.select_slider(option.label, stops, value, short_number, help=explanation, **tie)


def _pick(option: Picks, on_change: Callable[[str], None], picks: list[int]) -> None:
    if 1 <= len(picks) <= option.most_picks:
        on_change(option.check(picks))
    else:
        st.toast(f"Pick 1 to {option.most_picks}.")
