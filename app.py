"""Navigation. Start with `lca-explorer`, or with `streamlit run app.py` in a checkout."""

import streamlit as st

st.navigation([st.Page("pages/explore.py", title="Explore", default=True)], position="top").run()
