"""The events of coloring by offers, with their causes."""

from collections.abc import Iterator, Sequence
from itertools import count

from lca_core.engine.query import Query
from lca_core.engine.query_tree import note_expand
from lca_core.problems.graph_coloring.edges import (
    Edge,
    Held,
    edges_around,
    non_rival,
    offer_of,
    settled_by,
)
from lca_core.randomness.draws import Draw
from lca_core.randomness.tape import OFFER, RANK
from lca_core.traces.events import State

# An edge and its other vertices, with the one that shows them to be no rivals, if there is one.
Judged = tuple[int | None, Sequence[int], int | None]
_MOST_PRUNED, _MOST_PRUNED_IN_A_SUB_QUERY = 12, 4


def _rank_and_offer(*vertices: int) -> Iterator[Draw]:
    return ((v, name) for v in vertices for name in (RANK, OFFER))


def rivals_root(query: Query, x: int) -> None:
    rank, offer = query.tape.rank(x), offer_of(query, x)
    query.note("tree.root", x, "in tree", rank=rank, offer=offer, draws=_rank_and_offer(x))


def worth_telling(query: Query, v: int, edges: int, judged: list[Judged]) -> list[Judged]:
    """Note the look around v. Return the edges of rivals, and the first few of the others.

    The rest are only counted, or a hub would take a step for each of its neighbors.
    """
    most = _MOST_PRUNED_IN_A_SUB_QUERY if query.phase > 1 else _MOST_PRUNED
    pruned = count(1)
    told = [own for own in judged if own[2] is None or next(pruned) <= most]
    note_expand(query, v, edges, len(judged), len(told))
    return told


def rival(query: Query, u: int, v: int, edge: int | None) -> None:
    _compared(query, "tree.keep", u, "in tree", v, edge)


def no_rival(query: Query, u: int, v: int, edge: int | None) -> None:
    """In a hypergraph it is the edge that is pruned, and u is the reason."""
    _compared(query, "tree.prune", u, None, v, edge)


def _compared(query: Query, kind: str, u: int, state: str | None, v: int, edge: int | None) -> None:
    if query.is_recording:
        facts = {"parent": v, "rank": query.tape.rank(u), "offer": offer_of(query, u)}
        query.note(kind, u, state, edge=edge, draws=_rank_and_offer(u, v), **facts)


def take(query: Query, held: Held, v: int) -> None:
    """Note that v takes its offer. One vertex of each edge shows that the edge allows it."""
    if not query.is_recording:
        return
    offer, because, draws = offer_of(query, v), [], list(_rank_and_offer(v))
    for _, others in edges_around(query, v):
        if all(query.tape.order(u) < query.tape.order(v) for u in others):
            treated = [u for u in others if u in held and held[u] != offer]
            because += treated[:1]
            if not treated and (odd := non_rival(query, v, offer, others)) is not None:
                draws.append((odd, OFFER))
    _colored(query, "phase1.take", held, v, because, draws)


def finish(query: Query, held: Held, v: int) -> None:
    if query.is_recording:
        near = (u for _, others in edges_around(query, v) for u in others if u in held)
        _colored(query, "finish.color", held, v, [v, *near], [])


def _colored(
    query: Query, kind: str, held: Held, v: int, because: list[int], draws: list[Draw]
) -> None:
    settled = settled_by(query, held, v)
    query.note(
        kind,
        v,
        held[v],
        edge_states=dict.fromkeys(settled, "settled"),
        because=because,
        draws=draws,
        settled_by=((edge, _colored_ones(held, others)[:1]) for edge, others in settled.items()),
    )


def _colored_ones(held: Held, vertices: Sequence[int]) -> list[int]:
    return [u for u in vertices if held.get(u)]


def clash(query: Query, v: int, offer: int, edge: Edge) -> None:
    index, others = edge
    facts = {"offer": offer} | ({"by": others[0]} if index is None else {})
    draws = _rank_and_offer(v)
    query.note("phase1.clash", v, "frozen", edge=index, because=others, draws=draws, **facts)


def component_starts(query: Query, x: int) -> None:
    query.note("component.start", x)


def expand(query: Query, v: int) -> None:
    query.note("component.expand", v)


def sub_query(query: Query, u: int, v: int, edge: int | None) -> None:
    query.note("component.ask", u, edge=edge, via=v, because=[u])


def verdict(query: Query, held: Held, v: int, edge: Edge, is_surviving: bool) -> None:
    """A link of a frozen vertex always survives, so nothing is said of it."""
    index, others = edge
    if index is None:
        return
    if is_surviving:
        states: dict[int, State] = {index: "survives"}
        query.note("component.survives", edge=index, edge_states=states, via=v, because=others)
    else:
        query.note("component.settled", edge=index, because_edges=[index])


def join(query: Query, u: int, v: int, edge: int | None) -> None:
    query.note("component.join", u, edge=edge, via=v, because=[u])


def component_found(query: Query, component: list[int]) -> None:
    query.note("component.done", vertices=component, because=component)
