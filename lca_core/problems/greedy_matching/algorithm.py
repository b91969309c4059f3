"""Random greedy matching: a link is in unless a lower one that touches it is (Nguyen and Onak)."""

from typing import Any

from lca_core.engine.problem import VETTED, Guarantee, Needs, Problem, names_a_partner
from lca_core.engine.query import Call, Query
from lca_core.instances.base import Graph
from lca_core.options import Settings
from lca_core.problems.greedy_matching.checker import check
from lca_core.problems.greedy_matching.notes import Notes
from lca_core.problems.greedy_matching.ranked_links import Link, RankedLinks
from lca_core.randomness.tape import Tape, log2_ceiling
from lca_core.traces.events import Pseudocode, State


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
