"""Navigation. Start with `lca-explorer`, or with `streamlit run app.py` in a checkout."""

from pages.controls.navigation import navigate

navigate().run()
