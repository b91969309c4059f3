"""Hands a visitor's work to their browser, and takes it back once the server has forgotten it."""

from urllib.parse import parse_qsl

import streamlit as st

from lca_core.explorer.pictures import new_key
from pages.controls.state import kept, work
from pages.controls.workarounds import arrive_at, as_data, as_text, keeper, wait_if_forgotten


def keep_work() -> None:
    """By the token, the browser can tell whether this is the session whose work it keeps."""
    data = {"token": kept("token", new_key), "kept": work().to_keep()}
    keeper(key="keeper", data=as_data(data), on_reply_change=_take_back)
    wait_if_forgotten()
    while work().lost:
        st.toast(as_text(f"Some of your work did not come back. {work().lost.pop()}"))


def _take_back() -> None:
    reply = st.session_state["keeper"].get("reply") or {}
    if "token" in reply:
        address = dict(parse_qsl(str(reply.get("address", ""))))
        work().restore(reply.get("kept"), address)
        arrive_at(address)
        st.session_state["token"] = reply["token"]
