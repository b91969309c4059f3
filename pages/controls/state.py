"""Where Streamlit keeps what one visitor has open. All of it is defined in lca_core.explorer."""

from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from lca_core.explorer.debug_state import CHECK, COMPARE, STEP, DebugState
from lca_core.explorer.visit import Visit
from pages.controls.workarounds import stop_if_superseded

_State = TypeVar("_State")


def kept(name: str, make: Callable[[], _State]) -> _State:
    if name not in st.session_state:
        st.session_state[name] = make()
    state: _State = st.session_state[name]
    return state


def visit() -> Visit:
    return kept("visit", lambda: Visit(stop_if_superseded))


def debug_state() -> DebugState:
    def from_address() -> DebugState:
        mode = st.query_params.get("mode", STEP).capitalize()
        return DebugState(mode if mode in (COMPARE, CHECK) else STEP)

    return kept("debug state", from_address)
