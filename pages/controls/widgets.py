"""Widgets that always show the session's value, and report a change instead of keeping it."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from lca_core.algorithms.table import PROBLEMS
from lca_core.options import Option
from pages.controls.frame import as_text, show_notice
from pages.controls.session import session

LARGEST_EXACT = 2**53 - 1  # a browser's numbers end here
_CHOICE_TITLES = {
    "random-3": "Random, d = 3",
    "random-4": "Random, d = 4",
    "theorem": "Inside the theorem",
    "teaching": "Teaching size",
    "cnf": "Formula",
}


def bound(name: str, value: object, on_change: Callable[[Any], object]) -> dict[str, Any]:
    """The key and callback of a widget whose default is `value`.

    A widget in a closed popover misses a value set from Python, and later reports its old one as
    a change. So a widget that disagrees with `value` is replaced by a new one.
    """
    generations: dict[str, int] = st.session_state.setdefault("generations", {})
    if st.session_state.get(f"{name}-{generations.setdefault(name, 0)}", value) != value:
        generations[name] += 1
    generation = generations[name]
    key = f"{name}-{generation}"

    def report() -> None:
        if generations[name] == generation:  # a quick user's browser may still send a replaced one
            on_change(st.session_state[key])

    return {"key": key, "on_change": report}


def menu_key(name: str) -> str:
    return f"{name}-menu-{st.session_state.get(f'{name} closings', 0)}"


def close_menu(name: str) -> None:
    """By a new key. A popover that tracks its state would also close whenever its label changed."""
    st.session_state[f"{name} closings"] = st.session_state.get(f"{name} closings", 0) + 1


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
    if name in PROBLEMS:
        return PROBLEMS[name].title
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
    # The container keeps the place, so that the widgets below are not rebuilt when it fills.
    with st.container():
        if error := session().errors.get(control):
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
