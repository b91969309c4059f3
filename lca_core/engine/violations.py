"""What a checker takes and gives, and an obstacle that no answers can get around.

No checker shares code with the algorithm that it checks. Answers may be partial: a rule is checked
wherever all the vertices that it names have one.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from lca_core.instances.base import Hypergraph
from lca_core.options import Settings
from lca_core.traces.events import State
from lca_core.wording import listing

Answers = Mapping[int, State]
_MOST_EDGES_SEARCHED = 100_000


@dataclass(frozen=True)
class Violation:
    """A rule that the answers break, with the vertices whose answers break it."""

    text: str
    vertices: tuple[int, ...]  # or the numbers of links, if those are what is asked


Checker = Callable[[Any, Settings, Answers], Iterable[Violation]]  # of an instance


def edges_within(instance: Hypergraph, vertices: Mapping[int, object]) -> list[int]:
    if len(vertices) == instance.n:
        return list(range(instance.edge_count))  # empty clauses too
    met = {edge for vertex in vertices for edge in instance.edges_of(vertex)}
    return sorted(edge for edge in met if all(v in vertices for v in instance.vertices_of(edge)))


def odd_cycle_in(instance: Hypergraph) -> str:
    """Name an odd cycle of edges of two vertices, which two colors cannot settle, or return ""."""
    if instance.smallest_edge > 2 or instance.edge_count > _MOST_EDGES_SEARCHED:
        return ""
    partners: dict[int, list[int]] = defaultdict(list)
    for u, v in (members for members in instance.rows() if len(members) == 2):
        partners[u].append(v)
        partners[v].append(u)
    paths: dict[int, tuple[int, int]] = {}  # the depth of each vertex in a search, and its parent
    for start in (vertex for vertex in partners if vertex not in paths):
        paths[start], queue = (0, start), [start]
        for v in queue:  # breadth first: the list grows as it is read
            for u in partners[v]:
                if u not in paths:
                    paths[u] = paths[v][0] + 1, v
                    queue.append(u)
                elif paths[u][0] == paths[v][0]:
                    return _cycle_in_words(instance, paths, u, v)
    return ""


def _cycle_in_words(instance: Hypergraph, paths: dict[int, tuple[int, int]], u: int, v: int) -> str:
    """u and v are partners at one depth, so their paths back meet and close the cycle."""
    one_way, other_way = [u], [v]
    while one_way[-1] != other_way[-1]:
        one_way.append(paths[one_way[-1]][1])
        other_way.append(paths[other_way[-1]][1])
    cycle = [*reversed(one_way), *other_way[:-1]]
    names = listing((instance.short_name_of(vertex) for vertex in cycle), 3)
    return f"edges of two vertices form an odd cycle ({names})"
