"""The pages of the app."""

import streamlit as st

_PAGE, _IS_NEW = "page", "page is new"


def navigate() -> st.Page:
    pages = [
        st.Page("pages/explore.py", title="Explore", default=True, url_path="home"),
        # The default page answers only at the root, and people also type its name.
        st.Page("pages/explore.py", title="Explore", url_path="explore", visibility="hidden"),
        st.Page("pages/lessons.py", title="Lessons"),
        st.Page("pages/labs.py", title="Labs"),
        st.Page("pages/debug.py", title="Debug"),
    ]
    page = st.navigation(pages, position="top")
    if st.session_state.get(_PAGE) != page.url_path:
        st.session_state[_PAGE], st.session_state[_IS_NEW] = page.url_path, True
    return page


def address_on_arrival() -> dict[str, str]:
    """Empty, except just after a link, a reload or Back has led to this page."""
    return st.query_params.to_dict() if st.session_state.pop(_IS_NEW, False) else {}


def ensure_navigation() -> None:
    """A fresh server runs a linked page without app.py, until st.navigation has been called."""
    if _PAGE not in st.session_state:
        navigate()
        st.rerun()
