"""The frame around every page. A direct link may run a page without app.py, so each sets it up."""

from html import escape

import streamlit as st

from lca_core.engine.plugins.loading import load_for_app
from pages.controls.keeping import keep_work
from pages.controls.navigation import navigate
from pages.controls.workarounds import ASSETS, as_text, ensure_navigation


def set_up_frame() -> None:
    ensure_navigation(navigate)
    st.set_page_config("LCA Explorer", str(ASSETS / "icon.svg"), layout="wide")
    st.logo(str(ASSETS / "logo.svg"))
    st.html(ASSETS / "frame.css")
    complaints = load_for_app()
    keep_work()
    if complaints and "complained" not in st.session_state:
        st.session_state["complained"] = True
        st.toast(as_text(" ".join(complaints)), duration="infinite")


def show_notice(text: str, tone: str = "error") -> None:
    """Unlike st.error and st.warning, this never reads a user's text as Markdown."""
    role = "alert" if tone == "error" else "status"
    st.html(f'<div class="app-notice app-{tone}" role="{role}">{escape(text)}</div>')
