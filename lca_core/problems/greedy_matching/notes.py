"""The events of the greedy matching, with their causes."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from lca_core.engine.query import Query
from lca_core.problems.greedy_matching.ranked_links import Link, RankedLinks
from lca_core.randomness.draws import Draw
from lca_core.randomness.tape import link_rank_name

_MOST_LISTED = 4  # or the events around a hub would be quadratic in its degree


def _ranks_of(links: Iterable[Link]) -> Iterator[Draw]:
    return ((link.low, link_rank_name(link.high)) for link in links)


def _listed(links: Iterable[Link]) -> list[list[int]]:
    return list(map(list, islice(links, _MOST_LISTED)))


class Notes:
    """A link in a fact is its rank and its two ends, except for `link`, which is just the ends."""

    def __init__(self, query: Query, links: RankedLinks) -> None:
        self._query, self._links = query, links
        self._decided_by: dict[Link, int] = {}  # an event

    def start(self, x: int) -> None:
        self._query.probes.neighbors(x)
        self._query.note("links.start", x)
        if own := self._links.at(x):
            self._query.note("links.sort", x, lowest=_listed(own))

    def ask(self, link: Link, asker: Link | None) -> None:
        self._note("match.ask", link, rank=link.rank, asker=asker and list(asker.ends))
        lower = sum(bisect_left(self._links.at(end), link) for end in link.ends)
        self._note("match.sort", link, lower=lower, lowest=_listed(self._links.below(link)))

    def skip(self, link: Link, by: Link) -> None:
        why = {"follows": [self._decided_by[by]], "draws": _ranks_of((link, by))}
        facts = {"link_state": False, "by": list(by.ends)}
        self._decided_by[link] = self._note("match.skip", link, **facts, **why)

    def take(self, link: Link) -> None:
        id_of = self._query.probes.instance.names.id_of
        others = (own for end in link.ends for own in self._links.at(end) if own != link)
        self._decided_by[link] = self._note(
            "match.take",
            link,
            link_state=True,
            vertex_states={end: id_of(link.other_end(end)) for end in link.ends},
            follows=map(self._decided_by.get, self._links.below(link)),
            draws=_ranks_of(chain([link], others)),
        )

    def unmatched(self, x: int) -> None:
        causes = map(self._decided_by.get, self._links.at(x))
        self._query.note("match.none", x, False, follows=causes)

    def _note(self, kind: str, about: Link, **more: Any) -> int:
        return self._query.note(kind, link=list(about.ends), **more)
