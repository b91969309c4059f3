"""The row that chooses a lesson, and the lesson below it."""

import streamlit as st

from lca_core.explorer.lesson_state import LessonState
from pages.controls.frame import show_notice
from pages.controls.player import embed
from pages.controls.state import work
from pages.controls.widgets import file_input, tabs
from pages.controls.workarounds import address_on_arrival, close_menu, menu_key, steady_place


def _state() -> LessonState:
    return work().lessons


def choose_lesson() -> None:
    state = _state()
    state.follow(address_on_arrival())
    with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"):
        tabs("lesson", "Lesson", state.titles, state.name, state.open)
        with st.popover("Load your own", key=menu_key("lesson")), st.container(key="wide-menu-own"):
            label = "A lesson is a TOML file of links and texts. Ours make good templates."
            file_input("lesson", label, _read_own)
            if file := state.file:
                data = file.read_bytes()
                st.download_button("Download this lesson", data, file.name, on_click="ignore")
    with steady_place():
        if state.error:
            show_notice(state.error)


def _read_own(name: str, data: bytes) -> None:
    _state().open_file(data)
    close_menu("lesson")


def show_lesson() -> None:
    embed("lesson", {"lesson": _state().lesson()}, _state().handle)
