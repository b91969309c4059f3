"""The events that show how a vertex came through its rounds undecided."""

from collections import defaultdict
from collections.abc import Iterator


class Evidence:
    def __init__(self) -> None:
        self._events: dict[int, list[tuple[int, int]]] = defaultdict(list)

    def add(self, vertex: int, round: int, event: int) -> None:
        self._events[vertex].append((round, event))

    def before(self, round: int, *vertices: int) -> Iterator[int]:
        return (event for v in vertices for at, event in self._events[v] if at < round)
