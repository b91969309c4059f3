"""How large a file may be. Writers keep to the same limits, so their files can be read back."""

MAX_BYTES = 100_000_000
MAX_VERTICES = 3_000_000
MAX_EDGES = 3_000_000
MAX_INCIDENCES = 12_000_000  # vertex-edge pairs; in a table, cells
MAX_NESTING = 100


def excess(vertices: int = 0, edges: int = 0, incidences: int = 0, size: int = 0) -> str | None:
    """
    >>> excess(vertices=10), excess(edges=10**9)
    (None, '1,000,000,000 edges; the limit is 3,000,000')
    """
    for amount, most, unit in (
        (vertices, MAX_VERTICES, "vertices"),
        (edges, MAX_EDGES, "edges"),
        (incidences, MAX_INCIDENCES, "entries"),
        (size, MAX_BYTES, "bytes"),
    ):
        if amount > most:
            return f"{amount:,} {unit}; the limit is {most:,}"
    return None
