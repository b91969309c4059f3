"""The part of an instance that a worksheet prints. Its extent must say nothing of the query."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice

from lca_core.errors import InputError
from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.scenes.excerpt import instance_of, regenerated
from lca_core.scenes.layouts.window import Window
from lca_core.traces.trace import Trace

MOST_VERTICES = 150
_MOST_ENTRIES = 1000  # in the lists of neighbors or members
_LABEL = re.compile(r"[^,¬]{1,16}")  # it must fit the picture, and stand in a list of literals
_MOST_HOPS = 12  # or a patch of a cycle would fill the sheet with vertices that nothing reaches


def too_large(cause: str) -> InputError:
    return InputError(
        f"This query is too large to do by hand: {cause}. Try another vertex or seed, or a "
        "teaching-size instance."
    )


@dataclass(frozen=True)
class Part:
    """What the sheet prints. On this part alone, the query runs as it does on the whole."""

    instance: Instance
    window: Window
    names: dict[int, str]  # by index, in the order of the indices
    edge_names: dict[int, str]

    @property
    def is_whole(self) -> bool:
        return len(self.names) == self.instance.n

    @property
    def is_renamed(self) -> bool:
        return any(name != self.instance.name_of(v) for v, name in self.names.items())

    def neighbors(self, vertex: int) -> list[int]:
        assert isinstance(self.instance, Graph)
        return [u for u in self.instance.neighbors(vertex) if u in self.names]


def part_for(trace: Trace, whole: Instance | None) -> Part:
    """Choose all of a small instance, a fixed ball of a large one, or else what was seen."""
    whole = whole or regenerated(trace)
    instance = whole or instance_of(trace)[0]
    if whole and whole.n <= MOST_VERTICES and whole.edge_count <= _MOST_ENTRIES:
        edges = range(whole.edge_count if isinstance(whole, Hypergraph) else 0)
        window = Window(tuple(range(whole.n)), tuple(edges))
    else:
        window = _ball(instance, trace.query, _MOST_HOPS if whole else MOST_VERTICES)
    probed = {edge.index for edge in trace.edges if edge.probe}
    if not (window.shows(trace) and probed.issubset(window.edges)):
        raise too_large("it looks further than a sheet can show")

    names = _names(window.vertices, instance.names.id_of, instance.name_of, "")
    if isinstance(instance, Hypergraph):
        letter = "c" if instance.kind == "cnf" else "e"
        edge_names = _names(window.edges, instance.edge_names.id_of, instance.edge_name_of, letter)
        part = Part(instance, window, names, edge_names)
        entries = sum(len(instance.vertices_of(edge)) for edge in window.edges)
    else:
        part = Part(instance, window, names, {})
        entries = sum(len(part.neighbors(vertex)) for vertex in names)
    if entries > _MOST_ENTRIES:
        raise too_large(f"the instance around it takes {entries:,} entries to list")
    return part


def _ball(instance: Instance, center: int, hops: int) -> Window:
    distances, edges = {center: 0}, dict[int, None]()
    queue = [center]

    def admit(group: Sequence[int], distance: int) -> bool:
        new = list(islice((v for v in group if v not in distances), MOST_VERTICES))
        if distance > hops or len(distances) + len(new) > MOST_VERTICES:
            return False
        distances.update(dict.fromkeys(new, distance))
        queue.extend(new)
        return True

    for vertex in queue:  # breadth first: the list grows as it is read
        if isinstance(instance, Hypergraph):
            for edge in instance.edges_of(vertex)[:_MOST_ENTRIES]:
                if edge not in edges and admit(instance.vertices_of(edge), distances[vertex] + 1):
                    edges[edge] = None
        else:
            assert isinstance(instance, Graph)
            admit(instance.neighbors(vertex), distances[vertex] + 1)
    return Window(tuple(queue), tuple(edges))


def _names(
    indices: Iterable[int], id_of: Callable[[int], str], name_of: Callable[[int], str], prefix: str
) -> dict[int, str]:
    """Use the labels if all of them fit, else the ids if all are short, and else numbers.

    The film's nicknames would not do: they run in the order in which the query meets things.
    """
    names = {index: name_of(index) for index in sorted(indices)}
    has_labels = any(name != id_of(index) or name.isalpha() for index, name in names.items())
    if all(re.fullmatch(_LABEL if has_labels else r"\w{1,4}", name) for name in names.values()):
        return names
    return {index: f"{prefix}{number}" for number, index in enumerate(names, 1)}
