"""A query's own picture, for an instance whose whole is too tangled to follow it in.

What the query works on stands in rings, by its distance from the asked vertex. What it only saw is
*idle*. The idle neighbors of a hub share a *fold*: a disc with a dot for each, and their count.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator

from msgspec.structs import replace

from lca_core.instances.base import Graph, Hypergraph, Instance, Point
from lca_core.instances.formulas import Formula
from lca_core.progress import check_in
from lca_core.scenes.drawing import (
    DrawingBuilder,
    edge_subject,
    index_in,
    is_vertex,
    rounded,
    vertex_subject,
)
from lca_core.scenes.layouts import VERTEX_RADIUS, Layout
from lca_core.scenes.layouts.rings import ring_layout, seats
from lca_core.scenes.stage import Stage, add_hub, add_link, add_spoke, add_vertices
from lca_core.scenes.types import Drawing, Film, Fold, Pair
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.excerpt import excerpt_of
from lca_core.traces.replay import SEEN
from lca_core.traces.trace import Trace, ends_asked
from lca_core.wording import count

_URGENT = 2  # an edge whose outline gets wider than this is dangerous, or worse
_MOST_TREATED = 60  # vertices; of more, those that a sub-query settled at once count as idle
_MOST_URGENT = 40  # more such edges would bury their vertices, and are folded like the idle ones
# A fold opens if it has at most so many children, and the picture stays within so many nodes.
_ROOM_AT_ROOT, _ROOM_ELSEWHERE = (32, 60), (10, 36)
_ROOM = 0.8  # the radius that a node keeps free
_MOST_UNFADED = 110
_FOLD_RADII = 0.75, 1.3
_MOST_QUIET = 2500  # more would slow a click down
_MOST_CROSSING = 36  # links beside those that go outward; more would be a mesh


def with_close_up(
    film: Film, trace: Trace, stage: Stage, instance: Instance, held: Trace | None = None
) -> Film:
    """The film with a close-up, if its stage needs one. A `held` query is drawn in it too."""
    if not stage.is_tangled:
        return film
    shown, working = _parts_in(film, trace, held)
    known = excerpt_of(_merged(trace, held) if held else trace)
    folding = _Folding(known, vertex_subject(trace.query), shown, working)
    film = {**film, "closeUp": _drawing(folding, instance)}
    if strays := stage.places_beside(seen.index for seen in trace.vertices):
        drawing = DrawingBuilder()
        add_vertices(drawing, instance, Layout(strays))
        film["strays"] = drawing.nodes
    if film.get("isCut"):  # the steps that are left out saw more, and the last must own that
        *steps, last = film["steps"]
        later = (vertex_subject(seen.index) for seen in trace.vertices)
        changes = {subject: SEEN for subject in later if subject not in shown}
        film["steps"] = [*steps, last | {"changes": changes | last.get("changes", {})}]
    return film


def _merged(trace: Trace, other: Trace) -> Trace:
    """A trace with all that either saw. Of two entries for a thing, an excerpt takes the later."""
    vertices = sorted(trace.vertices + other.vertices, key=lambda seen: seen.probe is not None)
    edges, events = trace.edges + other.edges, trace.events + other.events
    return replace(trace, vertices=tuple(vertices), edges=edges, events=events)


def _subjects_in(trace: Trace) -> list[str]:
    edges = trace.edges if trace.instance.kind != "graph" else ()
    vertices = [vertex_subject(vertex.index) for vertex in trace.vertices]
    return vertices + [edge_subject(edge.index) for edge in edges if edge.probe]


def _parts_in(film: Film, trace: Trace, held: Trace | None) -> tuple[dict[str, None], set[str]]:
    """The vertices and edges that the film shows, in its order, and those that it works on."""
    of_held = _subjects_in(held) if held else []
    known = {*_subjects_in(trace), *of_held}
    asked = set(map(vertex_subject, (*ends_asked(trace), *ends_asked(held or trace))))
    shown, working = dict.fromkeys(sorted(asked)), set(asked)
    urgent = {name for name, style in film["styles"].items() if style.get("width", 0) > _URGENT}
    for step in film["steps"]:
        check_in()
        changes = step.get("changes", {})
        subjects = (*changes, *step.get("focus", ()), *step.get("named", ()))
        shown.update((subject, None) for subject in subjects if subject in known)
        for subject, style in changes.items():
            if subject in known and is_vertex(subject) and style not in ("", SEEN):
                working.add(subject)
            elif style in urgent and subject.startswith("e"):
                # A graph's edges are the neighborhoods of its vertices.
                working.add(subject if subject in known else f"v{subject[1:]}")
    shown |= dict.fromkeys(of_held)  # the way to what it worked out may go through any of these
    working &= shown.keys()
    vertices = set(filter(is_vertex, working))
    edges = working - vertices
    if len(vertices) > _MOST_TREATED:
        vertices -= _settled_aside(film) - asked
    return shown, vertices | edges if len(edges) <= _MOST_URGENT else vertices


def _settled_aside(film: Film) -> set[str]:
    """The vertices that got a coin or an offer in a sub-query, and were then left alone."""
    settled = set()
    for step in film["steps"]:
        for subject, style in step.get("changes", {}).items():
            if step.get("depth") and film["styles"].get(style, {}).get("turns"):
                settled.add(subject)
            else:
                settled.discard(subject)
    return settled


class _Folding:
    """Decides how each part of a close-up is reached, and which parts are folded.

    It uses only what the query found out, which is the `known` part of the instance. `parents` has
    the node before each on a shortest way from the root, and `folds` has the members of each fold,
    by the node that holds it.
    """

    def __init__(
        self, known: Instance, root: str, shown: dict[str, None], working: set[str]
    ) -> None:
        self.root, self.working, self._shown = root, working, shown
        self.links = list(_links(known, shown))
        self.parents, self.is_connected = self._spine()
        self.folds = self._fold()

    def _spine(self) -> tuple[dict[str, str], bool]:
        """Each node's parent on a shortest way to the root, and whether all have such a way.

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
    """The links among what is shown. In a hypergraph, each joins an edge to one of its vertices."""
    for subject in shown:
        check_in()
        index = index_in(subject)
        if isinstance(known, Graph):
            others = [other for other in known.neighbors(index) if other > index]
        else:
            assert isinstance(known, Hypergraph)
            others = [] if is_vertex(subject) else list(known.vertices_of(index))
        yield from ((subject, v) for v in map(vertex_subject, others) if v in shown)


def _drawing(folding: _Folding, instance: Instance) -> Drawing:
    folded = {node for members in folding.folds.values() for node in members}
    parents = {node: parent for node, parent in folding.parents.items() if node not in folded}
    parents |= {f"+{holder}": holder for holder in folding.folds}
    reaches = {f"+{holder}": _fold_radius(len(own)) for holder, own in folding.folds.items()}
    radii = {node: max(_ROOM, reaches.get(node, 0) + 0.15) for node in (folding.root, *parents)}
    rings = ring_layout(folding.root, parents, radii)

    places, folds = rings.places, list[Fold]()
    for holder, members in folding.folds.items():
        (x, y), reach = rounded(places.pop(f"+{holder}")), reaches[f"+{holder}"]
        places |= {node: (x + dx, y + dy) for node, (dx, dy) in _seated(members, reach)}
        folds.append(Fold(holder=holder, members=members, x=x, y=y, radius=reach))

    drawing = DrawingBuilder(
        {
            "radius": VERTEX_RADIUS,
            "folds": folds,
            "orbits": _orbits(instance, rings.sizes) if folding.is_connected else [],
            "edgeNoun": VOCABULARIES[instance.kind].edge,
            "hasCaptions": isinstance(instance, Graph),
            "isDense": len(parents) > _MOST_UNFADED,
        }
    )
    vertices = {index_in(node): at for node, at in places.items() if is_vertex(node)}
    add_vertices(drawing, instance, Layout(vertices))
    for node, place in places.items():
        if isinstance(instance, Hypergraph) and not is_vertex(node):
            add_hub(drawing, instance, index_in(node), place)
    links, always = _by_importance(folding, folded)
    for number, (start, end) in enumerate(links[: always + _MOST_QUIET]):
        _add_line(drawing, instance, index_in(start), index_in(end))
        if number >= always:
            drawing.edges[-1]["isQuiet"] = True
    return drawing.to_json()


def _orbits(instance: Instance, sizes: list[Point]) -> list[tuple[float, float, str]]:
    """The rings to label by hops. In a hypergraph, every other ring holds edges and is skipped."""
    own = sizes[1::2] if isinstance(instance, Hypergraph) else sizes
    return [
        (round(width, 3), round(height, 3), count(hops, "hop"))
        for hops, (width, height) in enumerate(own, 1)
    ]


def _by_importance(folding: _Folding, folded: set[str]) -> tuple[list[Pair], int]:
    """The links, and how many are always drawn: those that go outward, and others if few."""
    outward, working, crossing, idle = [], [], [], []
    for one, other in folding.links:
        if one in folded or other in folded:
            idle.append((one, other))
        elif one == folding.parents.get(other) or other == folding.parents.get(one):
            outward.append((one, other))
        elif one in folding.working and other in folding.working:
            working.append((one, other))
        else:
            crossing.append((one, other))
    totals = (0, len(working), len(working) + len(crossing))
    always = len(outward) + max(total for total in totals if total <= _MOST_CROSSING)
    return [*outward, *working, *crossing, *idle], always


def _add_line(drawing: DrawingBuilder, instance: Instance, start: int, end: int) -> None:
    if isinstance(instance, Formula):
        sign = instance.signs_of(start)[instance.vertices_of(start).index(end)]
        add_spoke(drawing, start, end, sign)
    elif isinstance(instance, Hypergraph):
        add_spoke(drawing, start, end)
    else:
        add_link(drawing, start, end)


def _seated(members: list[str], radius: float) -> Iterator[tuple[str, Point]]:
    """Edges sit above and vertices below, since one sentence often names one of each."""
    edges = [node for node in members if not is_vertex(node)]
    vertices = list(filter(is_vertex, members))
    for own, arc in ((edges, (0.58, 0.92)), (vertices, (0.08, 0.42))):
        places = seats(len(own), 0.86 * radius, arc if edges and vertices else (0, 1))
        yield from zip(own, places, strict=True)


def _fold_radius(members: int) -> float:
    least, most = _FOLD_RADII
    return round(min(most, least + 0.12 * math.log2(max(1, members / 8))), 3)
