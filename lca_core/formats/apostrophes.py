"""A spreadsheet runs a cell such as =1+1, even in quotes. After an apostrophe it stays text."""

import re

from lca_core.formats.document import Document
from lca_core.formats.tables.table import Row
from lca_core.wording import count

# Names that already start so get another apostrophe, which keeps all names apart.
_FORMULA = re.compile(r"'*(?!-[0-9]+$)[-=+@]")


def guard(name: str) -> str:
    """
    >>> [guard(name) for name in ("=1+1", "'=1+1", "-5", "'tis")]
    ["'=1+1", "''=1+1", '-5', "'tis"]
    """
    return "'" + name if _FORMULA.match(name) else name


def unguard(document: Document, rows: list[Row], names: set[str]) -> list[Row]:
    """Only if every such name is guarded, so that no two names become one."""
    if not any(name[0] == "'" for name in names if name):
        return rows
    bare = {name: name[1:] for name in names if _FORMULA.match(name)}
    if not bare or any(name[0] != "'" for name in bare):
        return rows
    document.warnings.append(
        f"Removed the apostrophe that keeps {count(len(bare), 'name')} as text in a spreadsheet."
    )
    return [[bare.get(name, name) for name in row] for row in rows]
