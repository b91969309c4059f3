"""What Phase 2 and the global run need of any rounds."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from lca_core.engine.query import Call, Query
from lca_core.traces.events import State


class Simulation(ABC):
    """`rivals` are the vertices that cannot be selected in one round with a given one."""

    def __init__(self, query: Query, rivals: Callable[[int], Sequence[int]]) -> None:
        self.query, self.rivals = query, rivals
        self.last: int = query.settings["rounds"]
        self.answers: dict[int, State] = {}
        self.decided_in: dict[int, int] = {}

    @abstractmethod
    def simulate(self, v: int, last: int, asker: int | None = None) -> Call[None]:
        """Follow v through round `last`, or until it is decided."""

    @abstractmethod
    def heads(self, vertices: Sequence[int], i: int) -> list[int]:
        """Those of them that try to be selected in round i, if they take part in it."""
