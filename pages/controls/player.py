"""The player as a Streamlit component. Only asking a vertex goes through the server."""

import secrets

import streamlit as st

from lca_core.views.bundle import player_script, player_styles
from lca_core.views.drawing import Json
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


def show_player() -> None:
    _library(key="player-library")
    _show_scene()


@st.fragment
def _show_scene() -> None:
    current = session()
    scene: Json = {"stage": current.stage().picture, "film": current.film()}
    if notice := current.errors.pop("player", None):
        # The id makes a repeated notice new data, which the player then shows again.
        scene |= {"notice": notice, "id": secrets.token_hex(4)}
    _host(key="player", data=scene, on_ask_change=_ask)


def _ask() -> None:
    if request := st.session_state["player"].get("ask"):
        session().ask(request["vertex"])
