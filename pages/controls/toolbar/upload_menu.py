"""A visitor's own instance: from a file, from pasted text or drawn; and back out as a file."""

from functools import partial

import streamlit as st

from lca_core.errors import InputError
from lca_core.explorer.setup import Reading, Upload, without_flags
from lca_core.formats.reading import preview
from lca_core.instances import conversions
from lca_core.instances.sketch import MOST_VERTICES, can_sketch
from lca_core.options import Option
from lca_core.scenes.sketches import blank_sketch, sketch_of
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.wording import count
from pages.controls.frame import show_notice, show_text
from pages.controls.state import visit
from pages.controls.toolbar.download_form import download_form
from pages.controls.widgets import option_input, show_error
from pages.controls.workarounds import bound, close_menu, menu_key

_FORMATS = (
    "Edge lists (text, CSV, xlsx), matrices, GraphML, GML, GEXF, DOT, Pajek, DIMACS, METIS, JSON, "
    "HIF, hMETIS and more, also gzipped"
)


def upload_menu() -> None:
    with (
        st.popover("Upload", key=menu_key("upload")),
        st.container(key="wide-menu-upload"),
    ):
        file, paste, draw, download = st.tabs(["File", "Paste", "Draw", "Download"])
        with file:
            st.file_uploader(_FORMATS, key="file", on_change=_read_file)
        with paste, st.form("paste", border=False):
            st.text_area("The same formats as text", placeholder="a b\nb c\nc a", key="pasted")
            st.form_submit_button("Open", on_click=_read_pasted)
        with draw:
            _draw_buttons()
        with download:
            download_form()
        show_error("upload")
        source = visit().setup.source
        if isinstance(source, Upload):
            _describe(source)


def _read_file() -> None:
    if file := st.session_state["file"]:
        _open(file.name, file.getvalue())


def _read_pasted() -> None:
    _open("Pasted text", st.session_state["pasted"].encode(errors="replace"))


def _open(name: str, data: bytes) -> None:
    if _read(name, data, Reading()):
        close_menu("upload")


def _read(name: str, data: bytes, reading: Reading) -> bool:
    try:
        with st.spinner("Reading…", show_time=True):
            return visit().open("upload", Upload.read(name, data, reading))
    except InputError as error:
        visit().errors = {"upload": str(error)}
        return False


def _draw_buttons() -> None:
    current = visit()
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
    visit().start_drawing(start)
    close_menu("upload")


def _describe(upload: Upload) -> None:
    read, used = upload.instance, visit().oracle.instance
    words = VOCABULARIES[read.kind]
    show_notice(
        f"{upload.name}: a {words.whole} ({read.format}) with {count(read.n, words.vertex)} and "
        f"{count(read.edge_count, words.edge)}.",
        "info",
    )
    if upload.data:
        lines, choices = st.columns(2)
        with lines:
            show_text(preview(upload.data, upload.name)[:5])
        with choices:
            _reading_choices(upload)
    for warning in used.warnings:
        if text := without_flags(warning):
            show_notice(text, "warning")
    if read.kind != used.kind:
        chosen = visit().setup.conversion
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


def _reading_choices(upload: Upload) -> None:
    """Each keeps what the user chose in the other. What was only guessed is guessed again."""
    read, again = upload.instance, partial(_read, upload.name, upload.data)
    kind, has_header, _ = upload.reading or Reading()
    if read.has_header is not None:
        offered = read.readings if kind else ()
        tie = bound(
            "upload-header", read.has_header, lambda new: again(Reading(kind, new, offered))
        )
        st.toggle("The first line is a header", read.has_header, **tie)
    if read.readings:
        option = Option("as", "These rows can be read as a", choices=read.readings)
        option_input(
            "upload",
            option,
            read.kind,
            lambda _, new: again(Reading(new, has_header, read.readings)),
        )


def _convert(option: str, value: object) -> None:
    visit().take_up("upload", visit().setup.problem, conversion={option: value})
