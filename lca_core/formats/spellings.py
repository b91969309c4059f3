"""Ids that look like one vertex, but are two."""

import unicodedata

from lca_core.formats.document import Document
from lca_core.wording import quote


def warn_of_twins(document: Document, names: set[str]) -> None:
    respelled = (name for name in names if name.endswith(".0") or not name.isascii())
    if twins := sorted(name for name in respelled if name != _usual_spelling(name) in names):
        document.warnings.append(
            f"Ids are text, so {quote(twins[0])} and {quote(_usual_spelling(twins[0]))} are two "
            "vertices. If they are one, spell them alike."
        )


def _usual_spelling(name: str) -> str:
    return unicodedata.normalize("NFKC", name).removesuffix(".0")
