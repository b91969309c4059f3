"""A progress bar. Each update is also where Streamlit ends a run that has been replaced."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

_SECONDS_UNANNOUNCED = 0.4  # a quick run shows no bar, so that dragging a slider does not flicker
_SECONDS_BETWEEN_UPDATES = 0.15


@contextmanager
def progress_bar(
    doing: str, place: DeltaGenerator | None = None, on_stop: Callable[[], None] | None = None
) -> Iterator[Callable[[float], None]]:
    """Gives a function that takes the share that is done. `on_stop` adds a Stop button."""
    status = place or st.empty()
    due = time.monotonic() + _SECONDS_UNANNOUNCED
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
        bar.progress(min(1.0, share), f"{doing}: {share:.0%}")

    try:
        yield show
    finally:
        if bar is not None:
            status.empty()
