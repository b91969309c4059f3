"""The offer to run a plug-in again, when its file has changed."""

import streamlit as st

from lca_core.engine.plugins.loading import broken_files, edited_file, revision_on_disk
from lca_core.errors import InputError
from lca_core.explorer.comparing import run_again
from lca_core.explorer.debug_state import COMPARE
from lca_core.wording import shorten
from pages.controls.frame import show_notice
from pages.controls.state import debug_state, screen, state, visit

_OUTCOME = "outcome of the new code"


def offer_new_code() -> None:
    if (broken := broken_files()) or state().oracle.problem.origin.revision:
        with st.container(key="file-watch"):
            _watch_files(broken)


def _subject() -> object:
    """What an outcome is about: the query, the code that runs, and the code on disk."""
    file = edited_file(state().oracle.problem)
    return screen().solution, state().vertex, file and revision_on_disk(file)


@st.fragment(run_every=1.5)
def _watch_files(broken: list[str]) -> None:
    if broken != broken_files():
        st.rerun()  # so that the menu offers what has now loaded
    file, outcome = edited_file(state().oracle.problem), st.session_state.get(_OUTCOME)
    is_loaded, text, subject = outcome or (False, "", None)
    if subject != _subject():
        is_loaded, text = False, ""
    if not (file or text or broken):
        return
    with st.container(key="new-code", horizontal=True, vertical_alignment="center", gap="xsmall"):
        if file:
            show_notice(
                text or f"{shorten(file.name, 40)} has changed.", "error" if text else "info"
            )
            if st.button("Run the new code", type="primary"):
                _run()
            return
        if not text:
            show_notice(" ".join(broken))
            return
        show_notice(text, "info")
        if (
            is_loaded
            and screen().trace
            and debug_state().other_file
            and st.button("Compare with before")
        ):
            del st.session_state[_OUTCOME]
            debug_state().mode, debug_state().opened = COMPARE, None
            st.switch_page("pages/debug.py")
        st.button("Close", on_click=st.session_state.pop, args=(_OUTCOME, None))


def _run() -> None:
    try:
        is_loaded, text = True, run_again(visit(), debug_state())
    except InputError as error:
        is_loaded, text = False, str(error)
    st.session_state[_OUTCOME] = is_loaded, text, _subject()
    st.rerun()
