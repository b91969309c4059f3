"""From a file's bytes to an instance."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from lca_core.formats.choices import Reading, UnsureError
from lca_core.formats.decoding import decode
from lca_core.formats.document import Document
from lca_core.formats.registry import recognize
from lca_core.formats.surroundings import remove_surroundings
from lca_core.formats.tables.sources import read_workbook
from lca_core.formats.tables.workbooks import is_workbook
from lca_core.formats.unpacking import unpack
from lca_core.formats.unsupported import refuse_binary
from lca_core.instances.base import KIND_NAMES, Instance


def read_bytes(data: bytes, name: str, *choices: Any, **named: Any) -> Instance:
    """Read a file's content, with the fields of a `Reading`. Bad input raises only InputError.

    >>> graph = read_bytes(b"From;To\\r\\nAda;007\\r\\n", "links.csv")
    >>> graph.kind, graph.format, graph.names.id_of(0)
    ('graph', 'csv', '007')
    """
    document = Document(name, Reading(*choices, **named).checked())
    instance = read_document(data, document)
    if doubt := doubt_of(document):
        raise doubt
    return instance


def doubt_of(document: Document) -> UnsureError | None:
    doubts = document.layout.doubts.values() if document.layout else ()
    return next((UnsureError(document.error(doubt)) for doubt in doubts), None)


def read_document(data: bytes, document: Document) -> Instance:
    """The best reading, even if it is in doubt."""
    with _collector_paused():
        data = unpack(data, document)
        instance = read_workbook(data, document) if is_workbook(data) else _read(data, document)
    instance.warnings = (*document.warnings, *instance.warnings)
    return instance


def _read(data: bytes, document: Document) -> Instance:
    refuse_binary(data, document)
    document.text, reading = decode(data, document), document.reading
    if reading.sheet is not None:
        raise document.error("--sheet does not apply: this is no workbook.")
    if reading.skip:  # emptied and not removed, so that the lines keep their numbers
        *document.skipped, rest = (document.text + "\n").split("\n", reading.skip)
        document.text = "\n" * len(document.skipped) + rest
    if not document.text.strip():
        raise document.error(
            "nothing is left after --skip." if reading.skip else "the file is empty."
        )

    if reading.skip != 0:
        remove_surroundings(document)
    format = recognize(document)
    if format.kind and document.kind not in (None, format.kind):
        flag = f"--as {reading.kind}" if reading.kind else f"--rows {reading.rows}"
        raise document.error(
            f"{flag} does not apply: the {format.name} format holds a {KIND_NAMES[format.kind]}."
        )
    instance = format.read(document)
    if instance.format == Instance.format:
        instance.format = format.name
    if reading.table_flags and not document.table:
        raise document.error(
            f"{reading.table_flags[0]} does not apply: {instance.format} is no table."
        )
    if document.kind not in (None, instance.kind):
        raise document.error(
            f"--as {document.kind} does not apply: the {instance.format} format holds a "
            f"{KIND_NAMES[instance.kind]}."
        )
    return instance


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows hold no cycles, yet the collector would scan millions of them again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
