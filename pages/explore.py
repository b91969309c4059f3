"""The main screen: a toolbar above the player, with the whole picture's panel beside it."""

from urllib.parse import urlencode

import streamlit as st

from lca_core.explorer.requests import Follow
from lca_core.views.catalog import ESTIMATE, GLOBAL_RUN
from pages.controls.frame import set_up_frame
from pages.controls.player import load_player, show_player
from pages.controls.state import screen, state, visit
from pages.controls.toolbar.bar import show_toolbar
from pages.controls.whole_panel import show_whole_panel
from pages.controls.workarounds import address_on_arrival

set_up_frame()
visit().handle(Follow(urlencode(address_on_arrival())))
show_toolbar()
load_player()
with st.container(key="main", horizontal=True, wrap=False, gap="xsmall"):
    player = st.container(key="player-area")
    if state().shows_whole:
        # A film needs the player's own side panes, and leaves room for the tabs alone.
        is_film = state().view in (GLOBAL_RUN, ESTIMATE)
        panel = "whole-tabs" if is_film else "whole-panel"
        with st.container(key=panel, gap="xsmall"):
            show_whole_panel()
with player:
    show_player(screen().frame)
