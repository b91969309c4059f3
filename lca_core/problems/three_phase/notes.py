"""The events of the three phases. Their causes are worked out only while recording."""

from collections.abc import Iterable, Iterator, Sequence

from lca_core.problems.three_phase.assignment import SETTLED, Assignment, coin_name
from lca_core.randomness.draws import ranks_of
from lca_core.randomness.tape import RANK
from lca_core.traces.events import State


def sub_query(first: Assignment, v: int, edge: int) -> None:
    first.query.note("component.ask", v, edge=edge, because=[v])


def component_starts(first: Assignment, x: int, edges: list[int]) -> None:
    first.query.note("component.start", x, edges=list(edges))


def settled(first: Assignment, edge: int) -> None:
    first.query.note("component.settled", edge=edge, because_edges=[edge])


def survives(first: Assignment, edge: int, meets: list[int]) -> None:
    members, states = first.query.probes.vertices_of(edge), {edge: "survives"}
    first.query.note(
        "component.survives", edge=edge, edge_states=states, meets=meets, because=members
    )


def component_found(first: Assignment, edges: list[int], reached: list[int]) -> int:
    return first.query.note("component.done", edges=edges, because_edges=reached)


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


def verdict(
    first: Assignment,
    component: list[int],
    attempt: int,
    pieces: list[list[int]],
    is_good: bool,
    stuck: Sequence[int] = (),
) -> int:
    facts = {"stuck": stuck} if stuck else {}
    kind, frozen = "phase2.good" if is_good else "phase2.bad", first.open_vertices(component)
    return first.query.note(kind, **facts, attempt=attempt, components=pieces, because=frozen)


def whole(first: Assignment, edges: list[int], cause: int) -> None:
    first.query.note(
        "phase2.whole",
        vertex_states=dict.fromkeys(first.open_by_rank(edges), "frozen"),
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


def assign(assignment: Assignment, v: int, attempt: int, now_settled: list[int]) -> None:
    """Note the value of v, and then each edge that it makes dangerous."""
    note, phase = assignment.query.note, _phase(attempt)
    note(
        f"{phase}.assign",
        v,
        assignment.values[v],
        edge_states=dict.fromkeys(now_settled, "settled"),
        because=_harmless(assignment, v, attempt),
        draws=((v, RANK), (v, coin_name(attempt))),
        settled_by=((e, _witnesses(assignment, e)) for e in now_settled),
    )
    for e in filter(assignment.is_dangerous, assignment.query.probes.edges_of(v)):
        note(
            f"{phase}.danger", edge=e, edge_states={e: "dangerous"}, because=_valued(assignment, e)
        )


def search_starts(fixed: Assignment, vertices: list[int], edges: list[int]) -> None:
    fixed.query.note("phase3.start", vertices=vertices, edges=edges)


def tried(
    fixed: Assignment,
    v: int,
    coin: int,
    edges: dict[int, bool],
    lost: Sequence[int],
    forcing: int | None = None,
) -> None:
    """`edges` says which edges of v are now settled. The `lost` ones are full and unsettled."""
    named = [e for e in (forcing, *lost[:1]) if e is not None]
    fixed.query.note(
        "phase3.conflict" if lost else "phase3.try" if forcing is None else "phase3.force",
        v,
        fixed.rules.values[coin],
        edge=named[-1] if named else None,
        edge_states=_states(edges) | dict.fromkeys(lost, "violated"),
        because=(u for e in named or edges for u in fixed.query.probes.vertices_of(e)),
        **({"forced_by": forcing} if lost and forcing is not None else {}),
    )


def back(fixed: Assignment, v: int, to: int, undone: Iterable[int], edges: dict[int, bool]) -> None:
    reopened, states = dict.fromkeys(undone, fixed.waiting), _states(edges)
    fixed.query.note(
        "phase3.back", v, to=to, vertex_states=reopened, edge_states=states, because=[v]
    )


def search_ends(fixed: Assignment, edges: list[int]) -> None:
    fixed.query.note("phase3.done", edges=edges)


def _states(is_settled: dict[int, bool]) -> dict[int, State]:
    return {e: "settled" if is_so else "survives" for e, is_so in is_settled.items()}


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
