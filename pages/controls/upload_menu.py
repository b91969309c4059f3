"""Opening a visitor's own file."""

import streamlit as st

from lca_core.errors import InputError
from lca_core.formats.reading import read_bytes
from lca_core.instances import conversions
from lca_core.options import Option
from lca_core.views.vocabulary import VOCABULARIES
from lca_core.wording import count
from pages.controls.frame import show_notice
from pages.controls.session import session
from pages.controls.setup import Upload
from pages.controls.widgets import option_input, show_error

_KIND = Option("as", "Read it as a", choices=("graph", "hypergraph"))


def upload_menu() -> None:
    with st.popover("Upload", key="upload"), st.container(key="wide-menu-upload"):
        st.file_uploader(
            "An edge list (text, CSV or TSV), or an hMETIS, PACE or DIMACS file",
            key="file",
            on_change=_read,
        )
        show_error("upload")
        source = session().setup.source
        if isinstance(source, Upload):
            _describe(source)


def _read(kind: str | None = None) -> None:
    file = st.session_state["file"]
    if file is None:
        return
    try:
        upload = Upload(file.name, read_bytes(file.getvalue(), file.name, kind))
    except InputError as error:
        session().errors = {"upload": str(error)}
    else:
        session().open("upload", upload)


def _describe(upload: Upload) -> None:
    read, used = upload.instance, session().oracle.instance
    words = VOCABULARIES[read.kind]
    show_notice(
        f"{upload.name}: a {words.whole} ({read.format}) with {count(read.n, words.vertex)} and "
        f"{count(read.edge_count, words.edge)}.",
        "info",
    )
    for warning in used.warnings:
        show_notice(warning, "warning")
    file = st.session_state["file"]
    if file and file.name == upload.name and any("--as" in text for text in read.warnings):
        option_input("upload", _KIND, read.kind, lambda _, kind: _read(kind))
    if read.kind != used.kind:
        chosen = session().setup.conversion
        option_input("upload", conversions.CONVERSION, chosen.get("conversion", "nodes"), _convert)
        if chosen.get("conversion") != "neighborhoods":
            option_input("upload", conversions.K, chosen.get("k", conversions.TEACHING_K), _convert)


def _convert(option: str, value: object) -> None:
    session().change("upload", conversion={option: value}, parameters={})
