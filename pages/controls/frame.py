"""The frame around every page. A direct link may run a page without app.py, so each sets it up."""

import gc
import re
import secrets
import sys
from html import escape

import streamlit as st

from lca_core.files import app_root
from lca_core.plugins.loading import load_for_app
from pages.controls.navigation import ensure_navigation

ASSETS = app_root() / "assets"

# Every visitor is a thread. With Python's usual 5 ms, each of the many hand-overs in a light
# click would wait that long behind someone's heavy query.
sys.setswitchinterval(0.0002)
# A long film is a million small objects and no garbage. Looking for some took a third of a click.
gc.set_threshold(200_000)

_address = st.components.v2.component(
    "lca_address",
    js=(ASSETS / "address.js").read_text(encoding="utf-8"),
)


def set_up_frame() -> None:
    ensure_navigation()
    st.set_page_config("LCA Explorer", str(ASSETS / "icon.svg"), layout="wide")
    st.logo(str(ASSETS / "logo.svg"))
    st.html(ASSETS / "frame.css")
    complaints = load_for_app()
    if complaints and "complained" not in st.session_state:
        st.session_state["complained"] = True
        st.toast(as_text(" ".join(complaints)), duration="infinite")


def new_key() -> str:
    """The player starts afresh on whatever has a key that it has not seen."""
    return secrets.token_hex(6)


def keep_address(query: str) -> None:
    """For a reload. st.query_params would also add a step for Back at every change."""
    _address(key="address", data=query)


def as_text(text: str) -> str:
    """For a label, which Streamlit reads as Markdown."""
    return re.sub(r"[\\`*_\[\]<>$~:#|&]", r"\\\g<0>", text)


def show_text(lines: list[str]) -> None:
    text = escape("\n".join(lines))
    st.html(f'<pre class="app-text">{text}</pre>')


def show_notice(text: str, tone: str = "error") -> None:
    """Unlike st.error and st.warning, this never reads a user's text as Markdown."""
    role = "alert" if tone == "error" else "status"
    st.html(f'<div class="app-notice app-{tone}" role="{role}">{escape(text)}</div>')
