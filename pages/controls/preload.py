"""Streamlit fetches plotly only when the first chart is due, and it takes 5 MB."""

from pathlib import Path

import streamlit as st

from pages.controls.workarounds import ASSETS, as_data

_SCRIPTS = Path(st.__file__).parent / "static" / "static" / "js"
_NAMES = as_data(
    [path.name for stem in ("PlotlyChart", "katex") for path in _SCRIPTS.glob(f"{stem}.*.js")]
)
_preload = st.components.v2.component("lca_preload", js=(ASSETS / "preload.js").read_text("utf-8"))


def preload_charts() -> None:
    _preload(key="preload", data=_NAMES)
