"""The least that a Streamlit component can do with a click: send it, and show the reply."""

import streamlit as st

SCRIPT = """
export default function ({ parentElement, data, setStateValue }) {
  const box = parentElement.querySelector("[data-bare]");
  box.onclick = () => setStateValue("at", Date.now());
  box.dataset.film = box.textContent = String(data.at);
}
"""
bare = st.components.v2.component(
    "bare", html="<div data-bare>\n</div>", js=SCRIPT, isolate_styles=False
)
bare(
    key="bare",
    data={"at": st.session_state.get("bare", {}).get("at", 0)},
    on_at_change=lambda: None,
)
