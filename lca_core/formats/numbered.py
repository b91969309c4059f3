"""What the formats share that call their vertices by consecutive numbers."""

from collections.abc import Iterable

from lca_core.formats.document import Document
from lca_core.instances.stored import StoredGraph
from lca_core.wording import quote

Link = tuple[int, int]


def numbered_graph(vertices: int, links: Iterable[Link], first: int = 1) -> StoredGraph:
    ids = [str(number) for number in range(first, vertices + first)]
    return StoredGraph([(ids[u - first], ids[v - first]) for u, v in links], ids)


def vertex_numbers(document: Document, line: int, words: list[str], vertices: int) -> list[int]:
    numbers = list(map(whole_number, words))
    if numbers and not 1 <= min(numbers) <= max(numbers) <= vertices:
        word = next(word for word in words if not 1 <= whole_number(word) <= vertices)
        raise document.error(
            f"{quote(word)} is not a vertex: the header allows whole numbers from 1 to "
            f"{vertices:,}, separated by spaces.",
            line,
        )
    return numbers


def whole_number(word: str) -> int:
    """0, which is no vertex, for anything but plain digits: int() also takes 1_0 and +1."""
    return int(word) if word.isdigit() and word.isascii() and len(word) < 30 else 0
