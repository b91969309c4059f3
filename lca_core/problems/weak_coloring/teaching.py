"""Weak coloring in the app, where an edge is a vertex with its neighbors.

It has no huge preset, since on a lattice it is not local.
"""

from dataclasses import replace

from lca_core.problems.three_phase.narration import ThreePhaseNarrator
from lca_core.problems.three_phase.teaching import three_phase_teaching
from lca_core.problems.weak_coloring import algorithm
from lca_core.scenes.drawing import edge_subject, link_key, vertex_subject
from lca_core.scenes.narration.narrator import Beat, Narrator, edge_of, vertex_of
from lca_core.scenes.narration.tree import TreeTelling
from lca_core.scenes.presets import REAL_GRAPHS, SPARSE_GRAPHS
from lca_core.scenes.styles import STYLES
from lca_core.scenes.types import FilmOptions
from lca_core.traces.events import Event
from lca_core.wording import count

_TITLES = {
    "edge settled": "has both colors within one hop",
    "edge dangerous": "in danger",
    "edge survives": "still lacks a color",
    "edge violated": "all one color",
}


class _TwoHopTelling(TreeTelling):
    """The tree reaches two hops at a time, along links that the component lights up too."""

    neighbor = "vertex within two hops"
    purpose = (
        "Vertices are colored in order of rank, so only lower ones within two hops can affect it."
    )

    def __init__(self, narrator: Narrator, treated: str) -> None:
        super().__init__(narrator, treated)
        self._stuck: dict[str, set[int]] = {}  # for a link, its ends that lack a color nearby

    def neighbors(self, total: int) -> str:
        return f"{count(total, 'vertex')} within two hops" if total else "no neighbors"

    def way(self, event: Event) -> list[int]:
        start, end = super().way(event)
        near = self.around(start)
        if end in near:
            return [start, end]
        return [start, next(via for via in near if end in self.around(via)), end]

    def link_style(self, link: str) -> str:
        return "link surviving" if self._stuck.get(link) else ""

    def retell(self, event: Event, beat: Beat) -> None:
        """The component shows on the graph as the links of its neighborhoods."""
        super().retell(event, beat)
        for center, state in () if event.kind.startswith("phase1") else event.edge_states:
            for link in (link_key(center, other) for other in self.around(center)):
                before, ends = self.link_style(link), self._stuck.setdefault(link, set())
                (ends.discard if state == "settled" else ends.add)(center)
                if self.link_style(link) != before:
                    beat.changes[link] = self.link_style(link)


class WeakColoringNarrator(ThreePhaseNarrator):
    rules = algorithm.RULES
    has_rings = True
    styles = STYLES | {name: STYLES[name] | {"title": title} for name, title in _TITLES.items()}
    invitation = (
        "Color the vertices red and blue, so that each has a neighbor of the other color: two "
        "kinds of server, both within one hop of every city.",
        "A query finds one vertex's color by looking only near it. A ring shows how a vertex and "
        "its neighbors are faring.",
    )
    valid = "every vertex that has a neighbor has one of the other color"
    tree_telling = _TwoHopTelling
    is_safe = "Neither it nor a neighbor is in danger"

    def prepare(self) -> None:
        self.words = replace(self.words, edge=self.rules.edge)
        super().prepare()

    def members(self, edge: int) -> tuple[int, ...]:
        around = self.around(edge)
        return (edge, *around) if around else ()

    def edges_of(self, vertex: int) -> list[int]:
        return list(self.members(vertex))

    def edge_name(self, edge: int) -> str:
        return self.name(edge)

    def ending(self) -> FilmOptions:
        rings = {edge_subject(edge.index): self.members(edge.index) for edge in self.trace.edges}
        return super().ending() | {
            "rings": {ring: list(map(vertex_subject, own)) for ring, own in rings.items()}
        }

    def are_settled(self, edges: list[int], when: str = "") -> str:
        verb = "has" if len(edges) == 1 else "have"
        subject = self.called(edges[0]) if len(edges) == 1 else self.names(edges, 4)
        subject = subject if not subject[0].isdigit() or len(edges) == 1 else f"Vertices {subject}"
        return f"{subject} {when}{verb} both colors within one hop."

    def _among(self, edge: int) -> str:
        name = self.name(edge)
        return f"Among {name if self.called(edge) == name else f'vertex {name}'} and its neighbors"

    def _state_around(self, edge: int) -> str:
        colored, left = self.valued(edge), self.left_open(edge)
        color = self.replay.vertices[colored[0]]
        return (
            f"{len(colored):,} {'is' if len(colored) == 1 else 'are'} {color}, none is "
            f"{'blue' if color == 'red' else 'red'} and {left:,} {'is' if left == 1 else 'are'} "
            "still open"
        )

    def why_dangerous(self, edge: int, phase: int) -> str:
        if self.valued(edge):
            return f"{self._among(edge)}, {self._state_around(edge)}"
        only = count(len(self.around(edge)), "neighbor")
        return f"{self.called(edge)} has only {only}, and is in danger from the start"

    def endangered(self, event: Event, phase: int) -> Beat:
        edge, beat = edge_of(event), super().endangered(event, phase)
        beat.lead = f"{self.called(edge)} is in danger."
        beat.text = (
            f"Among it and its neighbors, {self._state_around(edge)}. That is the reserve, so "
            "what is open will freeze."
        )
        return beat

    def assigned(self, event: Event, phase: int) -> Beat:
        beat = super().assigned(event, phase)
        if not self.around(vertex_of(event)):
            beat.text = "It has no neighbors, so it takes the color of its coin."
        return beat

    def on_component_start(self, event: Event) -> Beat:
        text = (
            "A vertex with its neighbors survives Phase 1 if they still lack a color. The search "
            f"for survivors starts around {self.name(self.root)}."
        )
        return replace(self.survivors.on_component_start(event), text=text)

    def on_component_settled(self, event: Event) -> Beat:
        text = "It has both colors within one hop, so the component does not grow through it."
        return replace(self.survivors.on_component_settled(event), text=text)

    def on_component_survives(self, event: Event) -> Beat:
        edge, beat = edge_of(event), self.survivors.on_component_survives(event)
        state = self._state_around(edge) if self.valued(edge) else "all are frozen"
        beat.text = f"{self._among(edge)}, {state}."
        return beat


_SHARED = three_phase_teaching(WeakColoringNarrator, *REAL_GRAPHS, *SPARSE_GRAPHS)
_GLOSSARY = {
    "neighborhood": (
        "A vertex together with its neighbors. In weak coloring, each needs both colors."
    ),
}
TEACHING = replace(_SHARED, switch=None, glossary={**_SHARED.glossary, **_GLOSSARY})
