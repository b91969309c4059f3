"""The events of Phases 1 and 2, with their causes, which are worked out only while recording."""

from collections.abc import Iterator

from lca_core.algorithms.three_phase.assignment import SETTLED, Assignment, coin_name
from lca_core.randomness.draws import ranks_of
from lca_core.randomness.tape import RANK


def attempt(
    second: Assignment, number: int, frozen: list[int], edges: list[int], cause: int
) -> None:
    second.query.note(
        "phase2.attempt",
        attempt=number,
        vertex_states=dict.fromkeys(frozen, "frozen"),
        edge_states={e: "dangerous" if second.is_dangerous(e) else "survives" for e in edges},
        follows=[cause],
    )


def whole(first: Assignment, frozen: list[int], edges: list[int], cause: int) -> None:
    first.query.note(
        "phase2.whole",
        vertex_states=dict.fromkeys(frozen, "frozen"),
        edge_states=dict.fromkeys(edges, "survives"),
        follows=[cause],
    )


def freeze(assignment: Assignment, v: int, attempt: int, dangerous: list[int]) -> None:
    assignment.query.note(
        f"{_phase(attempt)}.freeze",
        v,
        assignment.waiting,
        edge=dangerous[0],
        edge_states=dict.fromkeys(dangerous, "dangerous"),
        because=[v] if attempt else [],
        because_edges=dangerous[:1],
        draws=ranks_of(v),
    )


def assign(assignment: Assignment, v: int, attempt: int, settled: list[int]) -> None:
    """Also each edge that this makes dangerous."""
    note, phase = assignment.query.note, _phase(attempt)
    note(
        f"{phase}.assign",
        v,
        assignment.values[v],
        edge_states=dict.fromkeys(settled, "settled"),
        because=_harmless(assignment, v, attempt),
        draws=((v, RANK), (v, coin_name(attempt))),
        settled_by=((e, _witnesses(assignment, e)) for e in settled),
    )
    for e in filter(assignment.is_dangerous, assignment.query.probes.edges_of(v)):
        note(
            f"{phase}.danger", edge=e, edge_states={e: "dangerous"}, because=_valued(assignment, e)
        )


def _phase(attempt: int) -> str:
    return "phase2" if attempt else "phase1"


def _witnesses(assignment: Assignment, edge: int, without: int | None = None) -> list[int]:
    """The few members whose values settle the edge, lowest rank first; none if it is open."""
    query, rules = assignment.query, assignment.rules
    marks, found = 0, []
    for u in sorted(_valued(assignment, edge), key=query.tape.order):
        mark = rules.mark(query.probes, edge, u, rules.values.index(assignment.values[u]))
        if u != without and mark & ~marks:
            marks |= mark
            found.append(u)
    return found if marks == SETTLED else []


def _valued(assignment: Assignment, edge: int) -> Iterator[int]:
    return (u for u in assignment.query.probes.vertices_of(edge) if u in assignment.values)


def _harmless(assignment: Assignment, v: int, attempt: int) -> Iterator[int]:
    """The vertices that show that no edge of v was dangerous when its turn came."""
    probes = assignment.query.probes
    if attempt:
        yield v  # it was frozen
    for edge in probes.edges_of(v):
        others = [u for u in probes.vertices_of(edge) if u != v and (attempt or u in assignment)]
        # With so few before it, their values cannot matter.
        if len(others) >= assignment.limit(edge):
            yield from _witnesses(assignment, edge, without=v) or others
