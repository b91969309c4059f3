"""The pages' own widgets. Each shows the visit's value, and reports a change to it."""

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lca_core.engine.registry import built_in
from lca_core.explorer.pictures import new_key
from lca_core.options import Option
from pages.controls.frame import show_notice
from pages.controls.state import kept, visit
from pages.controls.workarounds import LARGEST_EXACT, as_text, bound, steady_place

_CHOICE_TITLES = {
    "random-3": "Random, d = 3",
    "random-4": "Random, d = 4",
    "theorem": "Inside the theorem",
    "teaching": "Teaching size",
    "cnf": "Formula",
}
_SECONDS_UNANNOUNCED = 0.4  # a quick run shows no bar, so that dragging a slider does not flicker
_SECONDS_BETWEEN_UPDATES = 0.15
_SECONDS_BEFORE_ESTIMATE = 2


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


def file_input(name: str, label: str, on_read: Callable[[str, bytes], object]) -> None:
    """It lists a file only while that is on its way. A new key, or a new session, empties it."""
    keys: dict[str, str] = kept("file inputs", dict)
    key = keys.setdefault(name, f"{name} file {new_key()}")

    def read() -> None:
        if file := st.session_state[key]:
            keys.pop(name, None)
            on_read(file.name, file.getvalue())

    st.file_uploader(label, key=key, on_change=read)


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


@contextmanager
def progress_bar(
    doing: str, place: DeltaGenerator | None = None, on_stop: Callable[[], None] | None = None
) -> Iterator[Callable[[float], None]]:
    """Gives a function that takes the share that is done. `on_stop` adds a Stop button."""
    status = place or st.empty()
    start = time.monotonic()
    due = start + _SECONDS_UNANNOUNCED
    bar: DeltaGenerator | None = None

    def show(share: float) -> None:
        nonlocal due, bar
        if time.monotonic() < due:
            return
        due = time.monotonic() + _SECONDS_BETWEEN_UPDATES
        if bar is None:
            with status.container(gap="xsmall"):
                bar = st.empty()
                if on_stop:
                    st.button("Stop", on_click=on_stop, width="stretch", type="primary")
        bar.progress(min(1.0, share), f"{doing}: {share:.0%}{_rest(due - start, share)}")

    try:
        yield show
    finally:
        if bar is not None:
            status.empty()


def _rest(spent: float, share: float) -> str:
    if spent < _SECONDS_BEFORE_ESTIMATE or share <= 0:
        return ""
    left = max(1, spent * (1 - share) / share)
    return f", about {left:.0f} s left" if left < 90 else f", about {left / 60:,.0f} min left"
