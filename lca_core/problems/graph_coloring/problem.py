"""Graph coloring as a problem: its options, its pseudocode and what is known of it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from lca_core.engine import query_tree
from lca_core.engine.problem import VETTED, Guarantee, Needs, Problem, Tuning
from lca_core.instances.base import Instance
from lca_core.options import Option, Settings
from lca_core.problems.graph_coloring.algorithm import RIVALS, WHOLE_TREE, answer
from lca_core.problems.graph_coloring.checker import check
from lca_core.randomness.tape import MOST_COLORS, Tape, log2_ceiling, offer_bits
from lca_core.traces.events import Pseudocode

Listings = dict[str, dict[str, str]]

_STRATEGY = Option(
    "strategy",
    "Strategy",
    "Who joins the query tree: all of lower rank, or only the rivals, which have the same offer "
    "too. The answers are the same.",
    default=WHOLE_TREE,
    choices=(WHOLE_TREE, RIVALS),
    may_be_absent=True,
)
_MOST_OFFERS_TRIED = 64


def coloring_by_offers(
    offers: int, listings: Listings, of_rivals: dict[str, str], **own: Any
) -> Problem:
    """Make a problem with so many `offers` by default. `of_rivals` lists the tree of rivals."""
    colors = Option(
        "colors",
        "Offers",
        "Each vertex is offered one of this many colors at random. More offers freeze fewer "
        "vertices.",
        default=offers,
        most=MOST_COLORS,
    )
    listings = {"Query tree": query_tree.pseudocode(), **listings, "The query": _THE_QUERY}
    return Problem(
        **own,
        tuning=Tuning(
            options=(colors, _STRATEGY),
            headline=("colors", "strategy"),
            stops=_stops,
            alternatives=partial(_alternatives, offers),
        ),
        pseudocode=Pseudocode(listings),
        narrowed=partial(_narrowed, Pseudocode(listings | {"Query tree": of_rivals})),
        answer=answer,
        origin=VETTED,
        coins=_coins,
        needs=_needs,
        guarantee=_guarantee,
    )


def _narrowed(
    of_rivals: Pseudocode, problem: Problem, instance: Instance, settings: Settings
) -> Problem:
    return replace(problem, pseudocode=of_rivals) if settings["strategy"] == RIVALS else problem


def _coins(instance: Instance, tape: Tape, settings: Settings, vertex: int) -> dict[str, Any]:
    return {"rank": tape.rank(vertex), "coins": [tape.offer(vertex, settings["colors"])]}


def _needs(instance: Instance, settings: Settings) -> Needs:
    colors = settings["colors"]
    answer_bits = log2_ceiling(max(colors, instance.max_degree + 1))
    return Needs(True, offer_bits(colors), answer_bits)


def _guarantee(instance: Instance, settings: Settings) -> Guarantee:
    return Guarantee("Always valid: it never FAILs", ())


def _stops(instance: Instance) -> list[int]:
    return [2**bits for bits in range(7)]


def _alternatives(offers: int, instance: Instance) -> Iterator[Settings]:
    """Try rivals, and then double the offers for as long as the degrees call for more."""
    yield {"strategy": RIVALS}
    while offers < min(_MOST_OFFERS_TRIED, max(8, instance.max_degree)):
        offers *= 2
        yield {"strategy": RIVALS, "colors": offers}


_THE_QUERY = {
    "grow the query tree of x, and run Phase 1 on it": "",
    "if x is frozen: find its component of frozen ones": "",
    "  and color that greedily": "",
    "return the color of x, and forget all but the seed": "answer",
}
PROBLEM = coloring_by_offers(
    offers=4,
    listings={
        "Phase 1": {
            "for each v in the tree, lowest rank first:": "phase1.start",
            "  if a neighbor holds v's offer: freeze v": "phase1.clash",
            "  else: v takes its offer": "phase1.take",
            "if x is frozen: find its surviving component": "",
        },
        "Surviving component": {
            "start from x, which is frozen": "component.start",
            "for each v reached, for each neighbor u:": "component.expand",
            "  run Phase 1 for u": "component.ask",
            "  if u is frozen too: reach it": "component.join",
            "take all that were reached to Phase 2": "component.done",
        },
        "Phase 2": {
            "for each v of the component, by index, up to x:": "",
            "  give v the least color that no neighbor holds": "finish.color",
        },
    },
    of_rivals={
        "start the tree at x": "tree.root",
        "for each v in the tree, for each neighbor u:": "tree.expand",
        "  if u ranks lower and has v's offer: keep u": "tree.keep",
        "  else: prune u": "tree.prune",
    },
    name="graph-coloring",
    title="Graph coloring",
    kind="graph",
    check=check,
    teaching="lca_core.problems.graph_coloring.teaching:TEACHING",
)
