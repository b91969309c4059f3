"""Which lesson a visitor is in: one of ours, or a file of their own."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import streamlit as st

from lca_core.errors import InputError
from lca_core.views.drawing import Json
from lca_core.views.lessons.lesson import built_in, read_lesson
from lca_core.views.lessons.staging import staged
from lca_core.wording import quote
from pages.controls.frame import new_key, show_notice
from pages.controls.player import embed
from pages.controls.widgets import close_menu, menu_key, tabs

_OWN = "own"


@dataclass
class _Seat:
    name: str
    stop: int = 0
    own: Json | None = None
    error: str | None = None

    def open(self, name: str) -> None:
        self.name, self.stop, self.error = name, 0, None


@cache
def _titles() -> dict[str, str]:
    lessons = enumerate(built_in().items(), 1)
    return {name: f"{i} · {read_lesson(file.read_bytes()).title}" for i, (name, file) in lessons}


@cache
def _staged(name: str) -> Json:
    return staged(read_lesson(built_in()[name].read_bytes())) | {"key": name, "name": name}


def _seat() -> _Seat:
    if "seat" not in st.session_state:
        seat = st.session_state["seat"] = _Seat(next(iter(_titles())))
        name, stop = st.query_params.get("lesson", seat.name), st.query_params.get("stop", "1")
        if name in _titles() and stop.isascii() and stop.isdigit() and len(stop) < 4:
            seat.name, seat.stop = name, max(0, int(stop) - 1)
        else:
            seat.error = f"This link is damaged: there is no stop {quote(stop)} of {quote(name)}."
    current: _Seat = st.session_state["seat"]
    return current


def choose_lesson() -> None:
    seat = _seat()
    with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"):
        titles = _titles() | ({_OWN: "Yours"} if seat.own else {})
        tabs("lesson", "Lesson", titles, seat.name, seat.open)
        with st.popover("Load your own", key=menu_key("lesson")), st.container(key="wide-menu-own"):
            label = "A lesson is a TOML file of links and texts. Ours make good templates."
            st.file_uploader(label, key="lesson file", on_change=_read_own)
            if file := built_in().get(seat.name):
                data = file.read_bytes()
                st.download_button("Download this lesson", data, file.name, on_click="ignore")
    with st.container():
        if seat.error:
            show_notice(seat.error)


def _read_own() -> None:
    seat = _seat()
    if file := st.session_state["lesson file"]:
        try:
            seat.own = staged(read_lesson(file.getvalue())) | {"key": new_key()}
            seat.open(_OWN)
        except InputError as error:
            seat.error = str(error)
        close_menu("lesson")


def show_lesson() -> None:
    seat = _seat()
    lesson = seat.own if seat.own and seat.name == _OWN else _staged(seat.name)
    place = {"start": seat.stop, "hasNext": bool(_beside(1)), "hasPrevious": bool(_beside(-1))}
    embed("lesson", {"lesson": lesson | place}, _leave)


def _beside(direction: int) -> str | None:
    return dict(pairwise(list(_titles())[::direction])).get(_seat().name)


def _leave(request: Json) -> None:
    seat, direction = _seat(), 1 if request.get("direction") == 1 else -1
    if request.get("from") == seat.name and (name := _beside(direction)):
        seat.open(name)
        seat.stop = 0 if direction == 1 else len(_staged(name)["stops"]) - 1
