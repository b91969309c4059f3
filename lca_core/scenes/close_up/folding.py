"""Decides how each part of a close-up is reached, and which parts are folded."""

import heapq
from collections import defaultdict
from collections.abc import Iterator

from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.progress import check_in
from lca_core.scenes.drawing import (
    index_in,
    is_vertex,
    vertex_subject,
)

# A fold opens if it has at most so many children, and the picture stays within so many nodes.
_ROOM_AT_ROOT, _ROOM_ELSEWHERE = (32, 60), (10, 36)


class Folding:
    """It uses only what the query found out, which is the `known` part of the instance.

    `parents` has the node before each on a shortest way from the root, and `folds` has the members
    of each fold, by the node that holds it.
    """

    def __init__(
        self, known: Instance, root: str, shown: dict[str, None], working: set[str]
    ) -> None:
        self.root, self.working, self._shown = root, working, shown
        self.links = list(_links(known, shown))
        self.parents, self.is_connected = self._spine()
        self.folds = self._fold()

    def _spine(self) -> tuple[dict[str, str], bool]:
        """Each one's parent on a shortest way to the root, and whether all have such a way.

        A plug-in may look anywhere, and what it jumps to is then set beside the root's neighbors.
        """
        around: dict[str, list[str]] = defaultdict(list)
        for one, other in self.links:
            around[one].append(other)
            around[other].append(one)
        parents, starts = {self.root: ""}, 0
        for start in (self.root, *self._shown):
            if starts and start in parents:
                continue
            parents.setdefault(start, self.root)
            level, starts = [start], starts + 1
            while level:
                reached = []
                for parent in sorted(level, key=lambda node: node not in self.working):
                    new = [node for node in around[parent] if node not in parents]
                    parents |= dict.fromkeys(new, parent)
                    reached += new
                level = reached
        del parents[self.root]
        return parents, starts == 1

    def _fold(self) -> dict[str, list[str]]:
        drawn = {self.root, *self.working}
        for node in reversed(self.parents):
            if node in drawn:
                drawn.add(self.parents[node])
        idle_children: dict[str, list[str]] = defaultdict(list)
        for node, parent in self.parents.items():
            if node not in drawn:
                idle_children[parent].append(node)
        self._open_folds(drawn, dict(idle_children))
        holders: dict[str, str] = {}
        for node, parent in self.parents.items():
            if node not in drawn:
                holders[node] = holders.get(parent, parent)
        folds: dict[str, list[str]] = defaultdict(list)
        for node in filter(holders.__contains__, self._shown):
            folds[holders[node]].append(node)
        return folds

    def _open_folds(self, drawn: set[str], children: dict[str, list[str]]) -> None:
        """While there is room, a fold gives way to its nearest members, which may hold folds too.

        The smallest go first. That of the asked vertex has more room, since it starts the story.
        """

        def entry(holder: str) -> tuple[int, str]:
            return sum(1 + (child in children) for child in children[holder]) - 1, holder

        queue = sorted(map(entry, drawn & children.keys()))
        size = len(drawn) + len(queue)
        while queue:
            more, holder = heapq.heappop(queue)
            most_children, most = _ROOM_AT_ROOT if holder == self.root else _ROOM_ELSEWHERE
            if not more or (len(children[holder]) <= most_children and size + more <= most):
                size += more
                drawn.update(children[holder])
                for child in filter(children.__contains__, children[holder]):
                    heapq.heappush(queue, entry(child))


def _links(known: Instance, shown: dict[str, None]) -> Iterator[tuple[str, str]]:
    """In a hypergraph, each leads from an edge to one of its vertices."""
    for subject in shown:
        check_in()
        index = index_in(subject)
        if isinstance(known, Graph):
            others = [other for other in known.neighbors(index) if other > index]
        else:
            assert isinstance(known, Hypergraph)
            others = [] if is_vertex(subject) else list(known.vertices_of(index))
        yield from ((subject, v) for v in map(vertex_subject, others) if v in shown)
