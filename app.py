"""Navigation. Start with `lca-explorer`, or with `streamlit run app.py` in a checkout."""

import streamlit as st

PAGES = [
    st.Page("pages/explore.py", title="Explore", default=True),
    st.Page("pages/labs.py", title="Labs"),
]
st.navigation(PAGES, position="top").run()
