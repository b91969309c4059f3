"""The instance on screen as a file, with its solution if the whole picture has found one."""

import streamlit as st

from lca_core.errors import InputError
from lca_core.explorer.sharing import FILE_OFFERS
from lca_core.formats.losses import losses
from lca_core.formats.writing import file_content
from lca_core.scenes.overview import MOST_DOTS
from lca_core.views.catalog import ESTIMATE
from pages.controls.frame import show_notice
from pages.controls.state import visit


def download_form() -> None:
    current = visit()
    instance, whole = current.oracle.instance, current.whole
    is_solved = whole and whole.is_complete and current.oracle.problem.asked == "vertex"
    solution = [r.answer for r in whole.results.values()] if whole and is_solved else None
    if instance.n > MOST_DOTS:
        st.caption("This instance is too large to be solved here, so no solution is included.")
    elif solution or (current.shows_whole and current.whole_view != ESTIMATE):
        st.caption("With the solution, where the format has room for it.")
    else:
        st.caption("Turn on the whole picture first to have the solution included.")
    # In two steps, so that a large file is made only on request, and a refusal can be explained.
    with st.container(horizontal=True):
        asked = [ending for ending, title in FILE_OFFERS[instance.kind].items() if st.button(title)]
    with st.container():
        for ending in asked:
            try:
                content = file_content(instance, ending, solution)
            except InputError as error:
                show_notice(f"Cannot write that: {error}")
            else:
                name = f"{instance.kind}{ending}"
                st.download_button(f"Save {name}", content, name, on_click="ignore", type="primary")
                for loss in losses(instance, ending, solution):
                    show_notice(loss, "info")
