"""Where Streamlit keeps what one visitor has open. All of it is defined in lca_core.explorer."""

from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from lca_core.explorer.debug_state import DebugState
from lca_core.explorer.keeping import Work
from lca_core.explorer.screen import Screen
from lca_core.explorer.state import State
from lca_core.explorer.visit import Visit
from pages.controls.workarounds import stop_if_superseded

_State = TypeVar("_State")


def kept(name: str, make: Callable[[], _State]) -> _State:
    if name not in st.session_state:
        st.session_state[name] = make()
    found: _State = st.session_state[name]
    return found


def work() -> Work:
    return kept("work", lambda: Work(Visit(stop_if_superseded)))


def visit() -> Visit:
    return work().visit


def state() -> State:
    return visit().state


def screen() -> Screen:
    return visit().screen


def debug_state() -> DebugState:
    return work().debugging
