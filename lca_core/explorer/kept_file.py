"""A visitor's file in the form in which their browser keeps it."""

import base64
import zlib

from msgspec import Struct

from lca_core.errors import InputError

_MOST_PACKED = 8 * 2**20  # bytes; it goes to the browser again whenever the page is drawn
_MOST_UNPACKED = 100 * 2**20


class KeptFile(Struct, frozen=True):
    name: str
    packed: str

    @classmethod
    def of(cls, name: str, data: bytes) -> "KeptFile | None":
        """None if it is too large."""
        packed = zlib.compress(data, 1)
        return cls(name, base64.b64encode(packed).decode()) if len(packed) <= _MOST_PACKED else None

    def data(self) -> bytes:
        try:
            return zlib.decompressobj().decompress(base64.b64decode(self.packed), _MOST_UNPACKED)
        except (ValueError, zlib.error):
            raise InputError("The browser's copy of a file is damaged.") from None
