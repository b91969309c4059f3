"""Takes the gzip off a file, within the limit on bytes."""

import gzip
import io
import zlib

from lca_core.formats import limits
from lca_core.formats.document import Document


def unpack(data: bytes, document: Document) -> bytes:
    if len(data) > limits.MAX_BYTES:
        raise document.error(f"the file is larger than the limit of {limits.MAX_BYTES:,} bytes.")
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            data = file.read(limits.MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise document.error("the gzip archive is damaged or cut off.") from None
    check_unpacked(document, len(data))
    return data


def check_unpacked(document: Document, size: int) -> None:
    if size > limits.MAX_BYTES:
        raise document.error(
            f"unpacked, the file is larger than the limit of {limits.MAX_BYTES:,} bytes."
        )
