"""Widgets that always show the visit's value, and report a change instead of keeping it."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from lca_core.engine.registry import built_in
from lca_core.options import Option
from pages.controls.frame import show_notice
from pages.controls.state import visit
from pages.controls.workarounds import LARGEST_EXACT, as_text, bound, steady_place

_CHOICE_TITLES = {
    "random-3": "Random, d = 3",
    "random-4": "Random, d = 4",
    "theorem": "Inside the theorem",
    "teaching": "Teaching size",
    "cnf": "Formula",
}


def choice(
    name: str,
    label: str,
    titles: Mapping[str, str],
    value: str,
    on_change: Callable[[str], object],
) -> None:
    values, tie = list(titles), bound(name, value, on_change)
    st.selectbox(label, values, values.index(value), titles.__getitem__, filter_mode=None, **tie)


def choice_title(name: str) -> str:
    """What people call one of an option's choices."""
    if problem := built_in(name):
        return problem.title
    return _CHOICE_TITLES.get(name) or name.replace("-", " ").capitalize()


def option_input(
    group: str, option: Option, value: Any, on_change: Callable[[str, Any], object]
) -> None:
    name, label = f"{group}-{option.name}", as_text(option.label)
    report = partial(on_change, option.name)
    explanation = f"{option.help} On the command line: `{option.name}`.".strip()
    if option.choices:
        index, tie = option.choices.index(value), bound(name, value, report)
        st.radio(
            label, option.choices, index, choice_title, horizontal=True, help=explanation, **tie
        )
    elif value > LARGEST_EXACT:  # from a link or a trace
        tie = bound(name, str(value), lambda text: report(int(text) if text.isdecimal() else text))
        st.text_input(label, str(value), max_chars=40, help=explanation, **tie)
    else:
        most, tie = min(option.most, LARGEST_EXACT), bound(name, value, report)
        st.number_input(label, option.least, most, value, help=explanation, **tie)


def show_error(control: str) -> None:
    with steady_place():
        if error := visit().error_at(control):
            show_notice(error)


def tabs(
    name: str,
    label: str,
    titles: Mapping[str, str],
    value: str,
    on_change: Callable[[str], object],
) -> None:
    """Unlike st.tabs, only the chosen one's content is computed."""
    st.segmented_control(
        label,
        list(titles),
        default=value,
        format_func=titles.__getitem__,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        **bound(name, value, on_change),
    )
