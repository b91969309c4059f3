"""The player as a Streamlit component. Playback never goes through the server."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from lca_core.views.bundle import player_script, player_styles
from lca_core.views.drawing import Json
from pages.controls import sharing
from pages.controls.desk import TraceFile
from pages.controls.examples import show_next_example
from pages.controls.frame import ASSETS
from pages.controls.session import session

# A fragment's rerun waits for the one before it. A request through this component, which lies
# outside the fragment, reruns the page instead, and that ends a query which is still running.
_OFFER_INTERRUPT = "export default (c) => { globalThis.lcaInterrupt = c.setStateValue; };"

# Two components, so that the half megabyte of scripts is not sent again with every scene.
_library = st.components.v2.component(
    "lca_library",
    js=player_script() + _OFFER_INTERRUPT,
    css=player_styles(),
    isolate_styles=False,
)
_host = st.components.v2.component(
    "lca_player",
    js=(ASSETS / "streamlit-host.js").read_text(encoding="utf-8"),
    isolate_styles=False,
)


def load_player() -> None:
    _library(key="player-library", on_request_change=partial(_handle, "player-library"))


def embed(key: str, data: Json, on_request: Callable[[Json], object] = lambda _: None) -> None:
    """A screen of the player's library that is whole in itself, such as a lesson."""

    def handle() -> None:
        on_request(st.session_state[key].get("request") or {})

    _host(key=key, data=data, on_request_change=handle)


def show_trace_file(file: TraceFile) -> None:
    scene = file.scene | {"isDebugging": True, "sharing": sharing.offers_of_file(file.trace)}
    if request := st.session_state.pop("file request", None):
        scene["answers"] = request.get("at")
        if "export" in request:
            scene["download"] = sharing.download(request, file.trace, scene)
        elif "vertex" in request:
            scene |= {
                "notice": "A trace holds one query, and cannot answer another.",
                "id": request["at"],
            }
    embed("trace", scene, partial(st.session_state.__setitem__, "file request"))


@st.fragment
def show_player(frame: object, is_debugging: bool = False) -> None:
    if frame != session().frame:
        st.rerun()  # the player has changed something that the rest of the page shows
    current = session()
    scene = current.scene(is_debugging) | {"sharing": sharing.offers(current)}
    if frame != current.frame:
        st.rerun()  # so has the query
    if request := st.session_state.pop("request", None):
        scene["answers"] = request.get("at")
        if "export" in request:
            scene["download"] = sharing.download(request, current.trace, scene, current)
        if request.get("stage") == scene["stage"]["key"]:
            del scene["stage"]  # the browser has it
    _host(key="player", data=scene, on_request_change=partial(_handle, "player"))


def _handle(component: str) -> None:
    request, current = st.session_state[component].get("request") or {}, session()
    if request.get("at", 0) <= st.session_state.get("latest request", 0):
        return  # overtaken by one that came through the other component
    st.session_state["request"], st.session_state["latest request"] = request, request["at"]
    if "vertex" in request:
        current.ask(str(request["vertex"]))
    elif "center" in request:
        current.pan_to(str(request["center"]))
    elif "alter" in request:
        current.alter(request["alter"])
    elif "next" in request and current.shows_whole:
        current.turn_view(1 if request["next"] == 1 else -1)
    elif "next" in request:
        show_next_example()
    elif "advise" in request:
        current.wants_advice = True
    elif "offer" in request:
        current.accept(str(request["offer"]))
    elif "overview" in request:
        current.forget_query()
    elif "sketch" in request:
        current.finish_drawing(request["sketch"])
