"""Why an edge let a vertex take its coin, or became what it is. Read only while recording."""

from collections.abc import Iterator

from lca_core.algorithms.three_phase.assignment import SETTLED, Assignment


def witnesses(assignment: Assignment, edge: int, without: int | None = None) -> list[int]:
    """The few members whose values settle the edge, the lowest ranks first. None, if it is open."""
    query, rules = assignment.query, assignment.rules
    marks, found = 0, []
    for u in sorted(valued(assignment, edge), key=query.tape.order):
        mark = rules.mark(query.probes, edge, u, rules.values.index(assignment.values[u]))
        if u != without and mark & ~marks:
            marks |= mark
            found.append(u)
    return found if marks == SETTLED else []


def valued(assignment: Assignment, edge: int) -> Iterator[int]:
    return (u for u in assignment.query.probes.vertices_of(edge) if u in assignment.values)


def harmless(assignment: Assignment, v: int, attempt: int) -> Iterator[int]:
    """The vertices that show that no edge of v was dangerous when its turn came."""
    probes = assignment.query.probes
    if attempt:
        yield v  # it was frozen
    for edge in probes.edges_of(v):
        others = [u for u in probes.vertices_of(edge) if u != v and (attempt or u in assignment)]
        # With so few before it, their values cannot matter.
        if len(others) >= assignment.limit(edge):
            yield from witnesses(assignment, edge, without=v) or others
