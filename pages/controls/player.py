"""The player as a Streamlit component. Playback never goes through the server."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from lca_core.explorer import requests
from lca_core.explorer.debug_state import TraceFile
from lca_core.scenes.drawing import Json
from pages.controls.state import visit
from pages.controls.workarounds import as_data, is_overtaken, player_host, player_library


def load_player() -> None:
    player_library(key="player-library", on_request_change=partial(_handle, "player-library"))


def embed(key: str, data: Json, on_request: Callable[[Json], object] = lambda _: None) -> None:
    """A screen of the player's library that is whole in itself, such as a lesson."""

    def handle() -> None:
        on_request(st.session_state[key].get("request") or {})

    player_host(key=key, data=as_data(data), on_request_change=handle)


def show_trace_file(file: TraceFile) -> None:
    scene = file.reply(st.session_state.pop("file request", None))
    embed("trace", scene, partial(st.session_state.__setitem__, "file request"))


@st.fragment
def show_player(frame: object, is_debugging: bool = False) -> None:
    current = visit()
    scene = current.scene(is_debugging) if frame == current.screen.frame else None
    if scene is None or frame != current.screen.frame:
        st.rerun()  # the player or its query has changed something that the rest of the page shows
    reply = current.reply(scene, st.session_state.pop("request", None))
    player_host(key="player", data=as_data(reply), on_request_change=partial(_handle, "player"))


def _handle(component: str) -> None:
    request = st.session_state[component].get("request") or {}
    if not is_overtaken(request):
        st.session_state["request"] = request
        visit().handle(requests.parsed(request))
