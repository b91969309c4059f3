"""Random greedy matching: a link is in unless a lower one that touches it is (Nguyen and Onak)."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from heapq import merge
from itertools import chain, islice, takewhile
from typing import Any, NamedTuple

from lca_core.engine.problem import VETTED, Guarantee, Needs, Problem, names_a_partner
from lca_core.engine.query import HEAVY_STEP, Call, Query
from lca_core.instances.base import Graph
from lca_core.options import Settings
from lca_core.problems.greedy_matching.checker import check
from lca_core.randomness.draws import Draw
from lca_core.randomness.tape import Tape, link_rank_name, log2_ceiling
from lca_core.traces.events import Pseudocode, State

_MOST_LISTED = 4  # or the events around a hub would be quadratic in its degree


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


def answer(query: Query, x: int) -> State:
    """The id of the partner of x, or False."""
    matching = Matching(query)
    link = matching.link_of(x)
    query.stats["tree"] = len(matching.is_in)
    return query.probes.instance.names.id_of(link.other_end(x)) if link else False


class Matching:
    """The part of the matching that one query works out."""

    def __init__(self, query: Query) -> None:
        self.query, self.links = query, RankedLinks(query)
        self.is_in: dict[Link, bool] = {}
        self._notes = Notes(query, self.links)

    def link_of(self, x: int) -> Link | None:
        self._notes.start(x)
        for link in self.links.at(x):
            if link not in self.is_in:
                self.query.run(self.decide(link))
            if self.is_in[link]:
                return link
        self._notes.unmatched(x)
        return None

    def decide(self, link: Link, asker: Link | None = None) -> Call[None]:
        """Ask the lowest link first, and stop at the first yes (Yoshida, Yamamoto and Ito)."""
        self._notes.ask(link, asker)
        for lower in self.links.below(link):
            self.query.spend(1)
            if lower not in self.is_in:
                yield self.decide(lower, asker=link)
            if self.is_in[lower]:
                self.is_in[link] = False
                self._notes.skip(link, by=lower)
                return
        self.is_in[link] = True
        self._notes.take(link)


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


def _ranks_of(links: Iterable[Link]) -> Iterator[Draw]:
    return ((link.low, link_rank_name(link.high)) for link in links)


def _listed(links: Iterable[Link]) -> list[list[int]]:
    return list(map(list, islice(links, _MOST_LISTED)))


class Notes:
    """The events of the matching, with their causes.

    A link in a fact is its rank and its two ends, except for `link`, which is just the ends.
    """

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


def _link_ranks(graph: Graph, tape: Tape, settings: Settings, v: int) -> dict[str, Any]:
    id_of = graph.names.id_of
    return {"ranks": {id_of(u): tape.link_rank(min(u, v), max(u, v)) for u in graph.neighbors(v)}}


def _needs(graph: Graph, settings: Settings) -> Needs:
    # Pairs of vertices take a field of twice the degree, so each bit of a rank has a double seed.
    return Needs(True, 4 * log2_ceiling(graph.n), answer_bits=max(1, graph.d.bit_length()))


def _guarantee(graph: Graph, settings: Settings) -> Guarantee:
    return Guarantee("Trees are small at any fixed d", ())


PROBLEM = Problem(
    name="greedy-matching",
    title="Random greedy matching",
    kind="graph",
    pseudocode=Pseudocode(
        {
            "Is link e in the matching?": {
                "find the links that touch e and rank lower": "match.ask match.sort",
                "for each, lowest first: ask if it is in": "",
                "  at the first yes: stop; e is out": "match.skip",
                "if none says yes: e is in, and pairs its ends": "match.take",
            },
            "The query": {
                "sort the links of x by rank": "links.start links.sort",
                "for each, lowest first: ask if it is in": "",
                "  at the first yes: its other end is the partner": "",
                "if none says yes: x is unmatched": "match.none",
                "return the partner; forget all but the seed": "answer",
            },
        }
    ),
    answer=answer,
    check=check,
    teaching="lca_core.problems.greedy_matching.teaching:TEACHING",
    origin=VETTED,
    fits_a_matching=names_a_partner,
    coins=_link_ranks,
    needs=_needs,
    guarantee=_guarantee,
)
