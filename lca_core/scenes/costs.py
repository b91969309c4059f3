"""A query's memory in words, beside that of a stored solution."""

from lca_core.engine.oracle import Oracle, memory_of

_UNITS = ("bytes", "kB", "MB", "GB", "TB", "PB", "EB")


def memory_figures(oracle: Oracle, seen: int) -> list[tuple[str, str]]:
    memory = memory_of(oracle)
    stored = "to store order and solution" if memory.has_order else "to store the solution"
    return [
        (size(memory.seed), "seed"),
        (size(seen * memory.per_seen_vertex), "working memory"),
        (size(memory.stored), stored),
    ]


def size(bits: int) -> str:
    """
    >>> size(9), size(8 * 999_700), size(41 * 10**12)
    ('2 bytes', '1.0 MB', '5.1 TB')
    """
    amount = float((bits + 7) // 8)
    for unit in _UNITS:
        if amount < 999.5:
            return f"{amount:.{int(amount < 9.95 and unit != 'bytes')}f} {unit}"
        amount /= 1000
    return f"{bits / 8:.0e} bytes"
