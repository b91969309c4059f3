"""The readers and writers of this family."""

from lca_core.formats.format import Format, Writer

FORMATS: tuple[Format, ...] = ()
WRITERS: dict[str, dict[str, Writer]] = {}  # by kind, then by extension
