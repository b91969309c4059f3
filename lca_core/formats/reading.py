"""From a file's bytes to an instance."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from lca_core.errors import InputError
from lca_core.formats import limits
from lca_core.formats.decoding import decode
from lca_core.formats.document import Document
from lca_core.formats.registry import recognize
from lca_core.formats.unsupported import refuse_binary
from lca_core.instances.base import KIND_NAMES, Instance
from lca_core.wording import listing, quote

KINDS = ("graph", "hypergraph", "cnf")


def check_kind(kind: str | None) -> None:
    if kind is not None and kind not in KINDS:
        raise InputError(f"--as must be {listing(KINDS, last='or')}, not {quote(kind)}.")


def read_bytes(data: bytes, name: str, kind: str | None = None) -> Instance:
    """Read a file's content. `kind` is the user's --as. Bad input raises only InputError.

    >>> graph = read_bytes(b"From;To\\r\\nAda;007\\r\\n", "links.csv")
    >>> graph.kind, graph.format, graph.names.id_of(0)
    ('graph', 'csv', '007')
    """
    check_kind(kind)
    document = Document(name, kind)
    if len(data) > limits.MAX_BYTES:
        raise document.error(f"the file is larger than the limit of {limits.MAX_BYTES:,} bytes.")
    refuse_binary(data, document)
    document.text = decode(data, document)
    if not document.text.strip():
        raise document.error("the file is empty.")

    format = recognize(document)
    possible = (format.kind,) if format.kind else ("graph", "hypergraph")
    if kind and kind not in possible:
        raise document.error(
            f"--as {kind} does not apply: the {format.name} format holds a "
            f"{listing(map(KIND_NAMES.get, possible), last='or a')}."
        )
    with _collector_paused():
        instance = format.read(document)
    if instance.format == Instance.format:
        instance.format = format.name
    instance.warnings = (*document.warnings, *instance.warnings)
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
