"""A progress bar. Each update is also where Streamlit ends a run that has been replaced."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

_SECONDS_UNANNOUNCED = 0.4  # a quick run shows no bar, so that dragging a slider does not flicker
_SECONDS_BETWEEN_UPDATES = 0.15
_SECONDS_BEFORE_ESTIMATE = 2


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
