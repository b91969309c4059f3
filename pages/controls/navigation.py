"""The pages of the app."""

import streamlit as st

_HAS_RUN = "has navigation"


def navigate() -> st.Page:
    st.session_state[_HAS_RUN] = True
    pages = [
        st.Page("pages/explore.py", title="Explore", default=True, url_path="home"),
        # The default page answers only at the root, and people also type its name.
        st.Page("pages/explore.py", title="Explore", url_path="explore", visibility="hidden"),
        st.Page("pages/lessons.py", title="Lessons"),
        st.Page("pages/labs.py", title="Labs"),
        st.Page("pages/debug.py", title="Debug"),
    ]
    return st.navigation(pages, position="top")


def ensure_navigation() -> None:
    """A fresh server runs a linked page without app.py, until st.navigation has been called."""
    if _HAS_RUN not in st.session_state:
        navigate()
        st.rerun()
