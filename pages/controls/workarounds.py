"""Each place where Streamlit does not do what the app needs, with the reason.

The browser's side of this is assets/streamlit-host.js, and for a lost connection keeper.js.
"""

import gc
import re
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import msgspec
import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.scriptrunner_utils.script_requests import ScriptRequestType
from streamlit.runtime.scriptrunner_utils.script_run_context_attr import (
    SCRIPT_RUN_CONTEXT_ATTR_NAME,
)
from streamlit.runtime.state.session_state import SessionState

from lca_core.files import app_root
from lca_core.scenes.drawing import Json
from lca_core.scenes.player_files import player_script, player_styles

ASSETS = app_root() / "assets"
LARGEST_EXACT = 2**53 - 1  # number inputs go through a browser's numbers, which end here
_PAGE, _IS_NEW, _ADDRESS, _IS_BACK = "page", "page is new", "true address", "is back"
_PATIENCE = 5  # seconds
_READS = 5

# Every visitor is a thread. With Python's usual 5 ms, each of the many hand-overs in a light
# click would wait that long behind someone's heavy query.
sys.setswitchinterval(0.0002)
# A long film is a million small objects and no garbage. Frequent collections would slow a click.
gc.set_threshold(200_000)


def _keys_at_rest(
    self: SessionState, read: Callable[[SessionState], set[str]] = SessionState._keys
) -> set[str]:
    """A run that is ending shares the state, but not the lock, with the run that replaces it."""
    for _ in range(_READS):
        with suppress(RuntimeError):  # the state changed size meanwhile
            return read(self)
    return read(self)


SessionState._keys = _keys_at_rest  # type: ignore[method-assign]

# A fragment's rerun waits for the one before it. A request through this component, which lies
# outside the fragment, reruns the page instead, and that ends a query which is still running.
_OFFER_INTERRUPT = "export default (c) => { globalThis.lcaInterrupt = c.setStateValue; };"

# Two components, so that the half megabyte of scripts is not sent again with every scene.
player_library = st.components.v2.component(
    "lca_library", js=player_script() + _OFFER_INTERRUPT, css=player_styles(), isolate_styles=False
)
player_host = st.components.v2.component(
    "lca_player", js=(ASSETS / "streamlit-host.js").read_text("utf-8"), isolate_styles=False
)
keeper = st.components.v2.component(
    "lca_keeper", js=(ASSETS / "keeper.js").read_text("utf-8"), isolate_styles=False
)
# Without a line break, a script would be taken for the name of a file.
_SET_ADDRESS = """export default ({ data }) => {
  history.replaceState(history.state, "", `?${new TextDecoder().decode(data)}`);
};"""
_address = st.components.v2.component("lca_address", js=_SET_ADDRESS)


def as_data(value: object) -> bytes:
    """For a component. Given anything but bytes, Streamlit imports pandas to look for tables."""
    return msgspec.json.encode(value)


def is_overtaken(request: Json) -> bool:
    """Requests come through both components, and so not always in order."""
    if request.get("at", 0) <= st.session_state.get("latest request", 0):
        return True
    st.session_state["latest request"] = request["at"]
    return False


def stop_if_superseded() -> None:
    """Streamlit ends a replaced run as soon as that touches the session state."""
    st.session_state.get(_PAGE)


def ended_runs(session: str | None = None) -> list[threading.Thread]:
    """The threads of runs that were told to end and have yet to notice. Streamlit forgets them."""
    return [
        thread
        for thread in threading.enumerate()
        if (run := getattr(thread, SCRIPT_RUN_CONTEXT_ATTR_NAME, None))
        and session in (None, run.session_id)
        and run.script_requests
        and run.script_requests._state is ScriptRequestType.STOP
        and thread is not threading.current_thread()
    ]


def note_page(path: str) -> None:
    """Streamlit does not say when a visitor arrives on a page."""
    if _PAGE not in st.session_state and (context := get_script_run_ctx()):
        # Only a page that was drawn before, for a session now forgotten, has widgets to report.
        st.session_state[_IS_BACK] = bool(context.session_state.get_widget_states())
    if st.session_state.get(_PAGE) != path:
        st.session_state[_PAGE], st.session_state[_IS_NEW] = path, True


def address_on_arrival() -> dict[str, str]:
    """Empty, except just after a link, a reload or Back has led to this page."""
    address: dict[str, str] = st.session_state.pop(_ADDRESS, st.query_params.to_dict())
    return address if st.session_state.pop(_IS_NEW, False) else {}


def arrive_at(address: dict[str, str]) -> None:
    """Streamlit reconnects with the address from when the page loaded, and not with the latest."""
    st.session_state.update({_ADDRESS: address, _IS_NEW: True, _IS_BACK: False})


def wait_if_forgotten() -> None:
    """The browser's reply ends this run. Until then, the page stays as the visitor left it."""
    deadline = time.monotonic() + _PATIENCE
    while st.session_state.get(_IS_BACK) and time.monotonic() < deadline:
        time.sleep(0.02)
    st.session_state[_IS_BACK] = False


def ensure_navigation(navigate: Callable[[], object]) -> None:
    """A fresh server runs a linked page without app.py, until st.navigation has been called."""
    if _PAGE not in st.session_state:
        navigate()
        st.rerun()


def keep_address(query: str) -> None:
    """For a reload. st.query_params would also add a step for Back at every change."""
    _address(key="address", data=query.encode())


def steady_place() -> DeltaGenerator:
    """For what comes and goes. Widgets are rebuilt when something appears above them."""
    return st.container()


def as_text(text: str) -> str:
    """For a label, which Streamlit reads as Markdown."""
    return re.sub(r"[\\`*_\[\]<>$~:#|&]", r"\\\g<0>", text)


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
    """Python cannot close a popover, but it can replace one. See `close_menu`."""
    return f"{name}-menu-{st.session_state.get(f'{name} closings', 0)}"


def close_menu(name: str) -> None:
    """By a new key. A popover that tracks its state would also close whenever its label changed."""
    st.session_state[f"{name} closings"] = st.session_state.get(f"{name} closings", 0) + 1
