"""From a file's bytes to an instance."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice

from lca_core.errors import InputError
from lca_core.formats.decoding import decode
from lca_core.formats.document import Document, check_kind
from lca_core.formats.registry import recognize
from lca_core.formats.unpacking import unpack
from lca_core.formats.unsupported import refuse_binary
from lca_core.formats.workbooks import is_workbook, sheet_text
from lca_core.instances.base import KIND_NAMES, Instance
from lca_core.wording import listing, printable, shorten


def read_bytes(
    data: bytes, name: str, kind: str | None = None, has_header: bool | None = None
) -> Instance:
    """Read a file's content. `kind` is the user's --as. Bad input raises only InputError.

    >>> graph = read_bytes(b"From;To\\r\\nAda;007\\r\\n", "links.csv")
    >>> graph.kind, graph.format, graph.names.id_of(0)
    ('graph', 'csv', '007')
    """
    check_kind(kind)
    document = Document(name, kind, has_header=has_header)
    with _collector_paused():
        _load(data, document)
        return _read(document)


def preview(data: bytes, name: str, lines: int = 6) -> list[str]:
    """The first lines that hold anything, shortened. Empty if the file is not text.

    >>> preview(b"a b\\r\\n\\r\\nb c", "links.txt"), preview(b"%PDF-1.7", "links.pdf")
    (['a b', 'b c'], [])
    """
    document = Document(name)
    try:
        _load(data, document, most_rows=100 + lines)
    except InputError:
        return []
    found = islice(re.finditer(r"\S.*", document.text), lines)
    return [shorten(printable(line[0][:200].rstrip().expandtabs()), 100) for line in found]


def _load(data: bytes, document: Document, most_rows: int | None = None) -> None:
    data = unpack(data, document)
    if is_workbook(data):
        data, document.separator = sheet_text(data, document, most_rows).encode(), "\t"
    else:
        refuse_binary(data, document)
    document.text = decode(data, document)


def _read(document: Document) -> Instance:
    kind = document.kind
    if not document.text.strip():
        raise document.error("the file is empty.")

    format = recognize(document)
    possible = (format.kind,) if format.kind else ("graph", "hypergraph")
    if kind and kind not in possible:
        raise document.error(
            f"--as {kind} does not apply: the {format.name} format holds a "
            f"{listing(map(KIND_NAMES.get, possible), last='or a')}."
        )
    instance = format.read(document)
    if instance.format == Instance.format:
        instance.format = format.name
    if document.separator:
        instance.format = "xlsx"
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
