"""The links of a graph, in the order of their random ranks."""

from collections.abc import Iterator
from heapq import merge
from itertools import takewhile
from typing import NamedTuple

from lca_core.engine.query import HEAVY_STEP, Query


class Link(NamedTuple):
    """Links compare by rank, and by the indices of their ends where ranks tie."""

    rank: int
    low: int
    high: int

    @property
    def ends(self) -> tuple[int, int]:
        return self.low, self.high

    def other_end(self, vertex: int) -> int:
        return self.high if vertex == self.low else self.low


class RankedLinks:
    """The links that one query has read, with their ranks."""

    def __init__(self, query: Query) -> None:
        self._query = query
        self._by_ends: dict[tuple[int, int], Link] = {}
        self._by_vertex: dict[int, list[Link]] = {}

    def at(self, v: int) -> list[Link]:
        """The links of v, lowest first."""
        if v not in self._by_vertex:
            around = self._query.probes.neighbors(v)
            self._by_vertex[v] = sorted(self._link(min(u, v), max(u, v)) for u in around)
        return self._by_vertex[v]

    def below(self, link: Link) -> Iterator[Link]:
        """The lower links that touch a link, lowest first. A hub's list is seldom read far."""
        return takewhile(link.__gt__, merge(self.at(link.low), self.at(link.high)))

    def _link(self, low: int, high: int) -> Link:
        if (low, high) not in self._by_ends:
            self._query.spend(HEAVY_STEP)
            self._by_ends[low, high] = Link(self._query.tape.link_rank(low, high), low, high)
        return self._by_ends[low, high]
