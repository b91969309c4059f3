"""A visitor's own instance: from a file, from pasted text or drawn; and back out as a file."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from lca_core.errors import InputError
from lca_core.explorer.importing import Attempt
from lca_core.explorer.requests import Convert, Open, Refuse, StartDrawing
from lca_core.explorer.setup import Upload, without_flags
from lca_core.explorer.sharing import FILE_OFFERS
from lca_core.formats.choices import Reading
from lca_core.formats.losses import losses
from lca_core.formats.writing import file_content
from lca_core.instances import conversions
from lca_core.instances.base import Instance
from lca_core.instances.sketch import MOST_VERTICES, can_sketch
from lca_core.scenes.overview import MOST_DOTS
from lca_core.scenes.sketches import blank_sketch, sketch_of
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.views.catalog import ESTIMATE
from lca_core.wording import capitalized, count
from pages.controls.frame import show_notice
from pages.controls.state import screen, state, visit
from pages.controls.toolbar.table_preview import show_choices, show_rows
from pages.controls.widgets import file_input, option_input, show_error
from pages.controls.workarounds import close_menu, menu_key, steady_place

_FORMATS = (
    "Edge lists (text, CSV, xlsx), matrices, GraphML, GML, GEXF, DOT, Pajek, DIMACS, METIS, JSON, "
    "HIF, hMETIS and more, also gzipped"
)
_WAITING = "file in question"  # with the source that was open when it was tried


def upload_menu() -> None:
    with (
        st.popover("Upload", key=menu_key("upload")),
        st.container(key="wide-menu-upload"),
    ):
        file, paste, draw, download = st.tabs(["File", "Paste", "Draw", "Download"])
        with file:
            file_input("instance", _FORMATS, _open)
        with paste, st.form("paste", border=False):
            st.text_area(
                "One link a line, or any format of the File tab",
                placeholder="a b\nb c\nc a",
                key="pasted",
            )
            st.form_submit_button("Open", on_click=_read_pasted)
        with draw:
            _draw_buttons()
        with download:
            download_form()
        show_error("upload")
        source = state().setup.source
        waiting, beside = st.session_state.get(_WAITING, (None, None))
        if waiting and beside == source:
            _ask(waiting)
        elif isinstance(source, Upload):
            _describe(source)


def _read_pasted() -> None:
    _open("Pasted text", st.session_state["pasted"].encode(errors="replace"))


def _open(name: str, data: bytes) -> None:
    if _try(lambda: Attempt.of(name, data, Reading()), data):
        close_menu("upload")


def _confirm(attempt: Attempt) -> None:
    if _try(attempt.confirmed, attempt.data):
        close_menu("upload")


def _try(read: Callable[[], Attempt], data: bytes) -> bool:
    """Opens the file if its reading is sure. Otherwise what is on screen stays."""
    with st.spinner("Reading…", show_time=True):
        attempt = read()
        st.session_state.pop(_WAITING, None)
        if attempt.is_sure:
            return not visit().handle(Open(Upload.of(attempt, data)), "upload").error
    visit().handle(Refuse("" if attempt.preview else attempt.error), "upload")
    if attempt.preview:
        st.session_state[_WAITING] = attempt, state().setup.source
    return False


def _draw_buttons() -> None:
    current = state()
    source = current.setup.source
    # Of a graph that was converted, it is the graph that its owner knows.
    instance = source.instance if isinstance(source, Upload) else current.oracle.instance
    with st.container(horizontal=True):
        st.button(
            "Edit this one",
            disabled=not can_sketch(instance),
            help=f"For graphs and hypergraphs of up to {MOST_VERTICES} vertices.",
            on_click=lambda: _start_drawing(sketch_of(instance)),
        )
        for kind in ("graph", "hypergraph"):
            st.button(f"New {kind}", on_click=partial(_start_drawing, blank_sketch(kind)))


def _start_drawing(start: dict[str, object]) -> None:
    visit().handle(StartDrawing(start))
    close_menu("upload")


def _ask(attempt: Attempt) -> None:
    with steady_place():
        if attempt.error:
            show_notice(without_flags(attempt.error))
        for doubt in () if attempt.error else attempt.doubts.values():
            show_notice(f"Is this right? {capitalized(without_flags(doubt))}", "warning")
        if attempt.instance:
            with st.container(horizontal=True, vertical_alignment="center"):
                show_notice(_summary(attempt.name, attempt.instance), "info")
                st.button("Open it like this", on_click=_confirm, args=(attempt,))
    _show_table(attempt)


def _summary(name: str, read: Instance) -> str:
    words = VOCABULARIES[read.kind]
    return (
        f"{name}: a {words.whole} ({read.format}) with {count(read.n, words.vertex)} and "
        f"{count(read.edge_count, words.edge)}."
    )


def _show_table(attempt: Attempt) -> None:
    def change(choice: str, value: object) -> None:
        _try(partial(attempt.changed, choice, value), attempt.data)

    if attempt.preview:
        with st.container(key="table-preview"):
            rows, choices = st.columns([3, 2])
            with rows:
                show_rows(attempt.preview)
            with choices:
                show_choices(attempt.preview, change)


def _describe(upload: Upload) -> None:
    read, used = upload.instance, state().oracle.instance
    with steady_place():
        show_notice(_summary(upload.name, read), "info")
    if upload.attempt:
        _show_table(upload.attempt)
    for warning in used.warnings:
        if text := without_flags(warning):
            show_notice(text, "warning")
    if read.kind != used.kind:
        chosen = state().setup.conversion
        how, size = st.columns(2)
        with how:
            option_input(
                "upload", conversions.CONVERSION, chosen.get("conversion", "nodes"), _convert
            )
        with size:
            if chosen.get("conversion") != "neighborhoods":
                option_input(
                    "upload", conversions.K, chosen.get("k", conversions.TEACHING_K), _convert
                )


def _convert(option: str, value: object) -> None:
    visit().handle(Convert({option: value}), "upload")


def download_form() -> None:
    """The instance on screen as a file, with its solution if the whole picture has found one."""
    current = state()
    instance, whole = current.oracle.instance, screen().known_whole
    is_solved = whole and whole.is_complete and current.oracle.problem.asked == "vertex"
    solution = [r.answer for r in whole.results.values()] if whole and is_solved else None
    if instance.n > MOST_DOTS:
        st.caption("This instance is too large to be solved here, so no solution is included.")
    elif solution or current.shown_view not in (None, ESTIMATE):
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
