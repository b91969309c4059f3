"""A visitor's file: an attempt to read it, and the form in which their browser keeps it."""

import base64
import zlib
from dataclasses import dataclass, field, replace
from typing import Any

from msgspec import Struct

from lca_core.errors import InputError
from lca_core.formats.choices import Reading
from lca_core.formats.document import Document
from lca_core.formats.preview import Preview, preview_of
from lca_core.formats.reading import read_document
from lca_core.instances.base import Instance

# The choices that lose their sense when another one changes.
_OUTDATES = {
    "sheet": ("header", "skip", "separator", "columns", "rows"),
    "separator": ("columns",),
    "rows": ("kind", "columns"),
}
MOST_PACKED = 8 * 2**20  # bytes; it goes to the browser again whenever the page is drawn
_MOST_UNPACKED = 100 * 2**20


@dataclass(frozen=True)
class Attempt:
    name: str
    reading: Reading
    data: bytes = field(default=b"", repr=False)  # kept if it could be read in another way
    instance: Instance | None = None
    preview: Preview | None = None
    error: str = ""
    doubts: dict[str, str] = field(default_factory=dict)  # by the choice that would settle each

    @classmethod
    def of(cls, name: str, data: bytes, reading: Reading) -> "Attempt":
        document, instance, error = Document(name), None, ""
        try:
            document.reading = reading.checked()
            instance = read_document(data, document)
        except InputError as refusal:
            error = str(refusal)
        if not (document.table or reading != Reading() or (instance and instance.readings)):
            return cls(name, reading, instance=instance, error=error)
        preview = preview_of(document)
        if instance and not document.table and instance.kind == "hypergraph":
            preview = replace(preview, used=preview.used._replace(rows="hyperedges"))
        doubts = document.layout.doubts if document.layout else {}
        return cls(name, reading, data, instance, preview, error, doubts)

    @property
    def is_sure(self) -> bool:
        return self.instance is not None and not self.doubts

    def changed(self, choice: str, value: object) -> "Attempt":
        """What the visitor chose before stays. What was only guessed is guessed again."""
        changes: dict[str, Any] = dict.fromkeys(_OUTDATES.get(choice, ())) | {choice: value}
        if choice == "columns" and self.preview:  # they were chosen for the rows on screen
            changes["rows"] = self.preview.used.rows
        return self.of(self.name, self.data, self.reading._replace(**changes))

    def confirmed(self) -> "Attempt":
        """With the proposal as the visitor's own choice."""
        assert self.preview
        used = self.preview.used._asdict()
        if "columns" in self.doubts:
            used["columns"] = used["columns"] or tuple(range(1, len(self.preview.roles) + 1))
        choices = {choice: used[choice] for choice in self.doubts}
        return self.of(self.name, self.data, self.reading._replace(**choices))


class KeptFile(Struct, frozen=True):
    name: str
    packed: str

    @classmethod
    def of(cls, name: str, data: bytes) -> "KeptFile | None":
        """None if it is too large."""
        packed = zlib.compress(data, 1)
        return cls(name, base64.b64encode(packed).decode()) if len(packed) <= MOST_PACKED else None

    def data(self) -> bytes:
        try:
            return zlib.decompressobj().decompress(base64.b64decode(self.packed), _MOST_UNPACKED)
        except (ValueError, zlib.error):
            raise InputError("The browser's copy of a file is damaged.") from None
