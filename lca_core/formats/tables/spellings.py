"""Ids that look like one vertex, but are two."""

import unicodedata
from collections import Counter

from lca_core.formats.document import Document
from lca_core.wording import listing, quote


def warn_of_twins(document: Document, names: set[str], is_typed: bool = False) -> None:
    if (joined := "".join(names)).isascii() and joined.isdigit():
        return
    respelled = (name for name in names if name.endswith(".0") or not name.isascii())
    twins = sorted(name for name in respelled if name != _usual_spelling(name) in names)
    if twins and not is_typed:
        document.warnings.append(
            f"Ids are text, so {quote(twins[0])} and {quote(_usual_spelling(twins[0]))} are two "
            "vertices. If they are one, spell them alike."
        )
    if len(set(map(str.lower, names))) < len(names):
        first = min(name for name, uses in Counter(map(str.lower, names)).items() if uses > 1)
        alike = listing(quote(name) for name in sorted(names) if name.lower() == first)
        document.warnings.append(
            f"{alike} differ only in case, and are kept apart. If they are one, spell them alike."
        )


def _usual_spelling(name: str) -> str:
    return unicodedata.normalize("NFKC", name).removesuffix(".0")
