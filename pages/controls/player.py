"""The player as a Streamlit component. Only asking a vertex goes through the server."""

import streamlit as st

from lca_core.views.bundle import player_script, player_styles
from pages.controls.frame import ASSETS
from pages.controls.session import session

# Two components, so that the half megabyte of scripts is not sent again with every scene.
_library = st.components.v2.component(
    "lca_library",
    js=player_script() + "export default () => {};",
    css=player_styles(),
    isolate_styles=False,
)
_host = st.components.v2.component(
    "lca_player",
    js=(ASSETS / "streamlit-host.js").read_text(encoding="utf-8"),
    isolate_styles=False,
)


def load_player() -> None:
    _library(key="player-library")


@st.fragment
def show_player(is_beside_whole_panel: bool) -> None:
    if is_beside_whole_panel != session().shows_whole:
        st.rerun()  # a click has left the whole picture, which changes the rest of the page too
    _host(key="player", data=session().scene(), on_ask_change=_ask)


def _ask() -> None:
    if request := st.session_state["player"].get("ask"):
        session().ask(request["vertex"])
