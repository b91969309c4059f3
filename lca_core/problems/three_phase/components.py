"""The edges that survive Phase 1, and how they hang together through shared vertices."""

from collections.abc import Callable

from lca_core.engine.query import Fail, Query
from lca_core.problems.three_phase import notes
from lca_core.problems.three_phase.assignment import Assignment
from lca_core.wording import count


def dependent_edges(query: Query, edge: int) -> list[int]:
    """The other edges that share a vertex with this edge, by index."""
    around = set[int]()
    for vertex in query.probes.vertices_of(edge):
        edges = query.probes.edges_of(vertex)
        query.spend(len(edges))
        around.update(edges)
    return sorted(around - {edge})


def surviving_component(
    assignment: Assignment, x: int, phase1: Callable[[Assignment, int], None]
) -> tuple[list[int], int]:
    """The edges around x that Phase 1 leaves unsettled, and the event that says so."""
    query, limit = assignment.query, assignment.query.settings.get("max_component")
    queue = list(query.probes.edges_of(x))
    reached, component = set(queue), []
    notes.component_starts(assignment, x, queue)
    for e in queue:  # breadth first: the list grows as it is read
        for v in query.probes.vertices_of(e):
            if v not in assignment and not assignment.is_settled(e):
                with query.nested():
                    phase1(assignment, v)
                notes.sub_query(assignment, v, e)
        if assignment.is_settled(e):
            notes.settled(assignment, e)
            continue
        component.append(e)
        meets = dependent_edges(query, e)
        queue += (other for other in meets if other not in reached)
        reached.update(meets)
        notes.survives(assignment, e, meets)
        query.stats["component"] = len(component)
        if limit and len(component) > limit:
            raise Fail(
                "fail.component",
                f"The surviving component has more than {count(limit, assignment.rules.edge)}.",
                component,
            )
    return component, notes.component_found(assignment, component, queue)


def split(query: Query, edges: list[int]) -> list[list[int]]:
    """The connected components of these edges."""
    left, components = set(edges), []
    for start in sorted(edges):
        if start in left:
            left.remove(start)
            component = [start]
            for edge in component:
                joined = left.intersection(dependent_edges(query, edge))
                left -= joined
                component += sorted(joined)
            components.append(sorted(component))
    return components
