"""The frame around every page. A direct link may run a page without app.py, so each sets it up."""

from html import escape
from urllib.parse import parse_qsl

import streamlit as st

from lca_core.engine.plugins.loading import load_for_app
from lca_core.explorer.pictures import new_key
from pages.controls.navigation import navigate
from pages.controls.state import kept, work
from pages.controls.workarounds import (
    ASSETS,
    arrive_at,
    as_data,
    as_text,
    ensure_navigation,
    keeper,
    wait_if_forgotten,
)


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


def keep_work() -> None:
    """Hands a visitor's work to their browser, and takes it back once the server has forgotten it.

    By the token, the browser can tell whether this is the session whose work it keeps.
    """
    data = {"token": kept("token", new_key), "kept": work().to_keep()}
    keeper(key="keeper", data=as_data(data), on_reply_change=_take_back)
    wait_if_forgotten()
    while work().lost:
        text = f"Some of your work did not come back. {work().lost.pop()}"
        st.toast(as_text(text), duration="long")


def _take_back() -> None:
    reply = st.session_state["keeper"].get("reply") or {}
    if reply.get("wasUploading"):
        work().lost.append("The server was away during an upload. Please upload that file again.")
    if "token" in reply:
        address = dict(parse_qsl(str(reply.get("address", ""))))
        work().restore(reply.get("kept"), address)
        arrive_at(address)
        st.session_state["token"] = reply["token"]
