"""The Trivial Graph Format: vertices with their labels, a line with #, then links."""

import re

from lca_core.formats.document import Document
from lca_core.formats.markup.draft import Draft
from lca_core.instances.stored import StoredGraph


def is_tgf(document: Document) -> bool:
    """An edge list may have such a comment too, but then it declares nothing."""
    above, mark, below = document.text.partition("\n#\n")
    if not mark:
        return False
    ids = re.findall(r"^[ \t]*([^\s#%]\S*)", above, re.MULTILINE)
    ends = {end for line in below.split("\n") for end in line.split()[:2]}
    return len(set(ids)) == len(ids) and len(ends) > 1 and ends.issubset(ids)


def read_tgf(document: Document) -> StoredGraph:
    draft, are_links = Draft(document), False
    for line, text in document.content(()):
        first, *rest = text.split(None, 2 if are_links else 1)
        if first == "#":
            are_links = True
        elif not are_links:
            draft.declare(first)
            draft.label(first, "".join(rest))
        elif rest:
            draft.link(first, rest[0])
        else:
            raise document.error("below the #, each line is a link with two ends.", line)
    return draft.finish()
