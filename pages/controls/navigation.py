"""The pages of the app."""

import streamlit as st

from pages.controls.workarounds import note_page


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
    note_page(page.url_path)
    return page
