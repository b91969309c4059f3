"""Plotly takes sizes only in pixels, so the browser says how much larger its type is."""

import streamlit as st

from pages.controls.workarounds import ASSETS, as_data

_SCALE, _KEY = "chart scale", "lab-screen"
_screen = st.components.v2.component("lca_screen", js=(ASSETS / "screen.js").read_text("utf-8"))


def chart_scale() -> float:
    scale: float = st.session_state.get(_SCALE, 1.0)
    _screen(key=_KEY, data=as_data(scale), on_scale_change=_remember)
    return scale


def _remember() -> None:
    scale = st.session_state[_KEY].get("scale")
    if isinstance(scale, int | float) and 0.5 <= scale <= 4:
        st.session_state[_SCALE] = float(scale)
