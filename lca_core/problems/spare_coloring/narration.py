"""Tells spare coloring: as graph coloring is told, with an edge where that has a neighbor."""

from collections import defaultdict
from collections.abc import Iterable
from typing import ClassVar

from lca_core.problems.graph_coloring.narration import GraphColoringNarrator
from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.narration.narrator import Beat, edge_of, vertex_of
from lca_core.scenes.narration.questions import unmarked
from lca_core.scenes.styles import COLOR_STYLES, STYLES
from lca_core.scenes.types import Question
from lca_core.traces.events import Event
from lca_core.wording import capitalized, count, listing

_NAMES = {1: "red", 2: "blue"}
_MOST_IN_FOCUS = 12  # edges


class SpareColoringNarrator(GraphColoringNarrator):
    invitation = (
        "No edge may be all one color. Each vertex is offered a color at random, and takes it "
        "unless all the rest of one of its edges holds that color already.",
        "Those that are left over freeze. Each of their components is colored on its own, with "
        "spare colors where red and blue will not do.",
    )
    valid = "no edge of two or more vertices is all one color"
    legend = (
        *COLOR_STYLES,
        "frozen",
        "in tree",
        "seen",
        "untouched",
        "edge settled",
        "edge survives",
    )
    styles: ClassVar = STYLES | {
        f"color {color}": STYLES[f"color {color}"] | {"title": name}
        for color, name in _NAMES.items()
    }
    color_names = _NAMES
    component_subtitle = "frozen vertices, linked by surviving edges"

    def prepare(self) -> None:
        super().prepare()
        self._surviving: dict[int, list[int]] = defaultdict(list)  # the edges of each vertex

    def edges_of(self, vertex: int) -> list[int]:
        """The edges of a vertex, without those that hold it alone."""
        return [edge for edge in self.around(vertex) if len(self.members(edge)) > 1]

    def _others(self, edge: int, vertex: int) -> list[int]:
        return [u for u in self.members(edge) if u != vertex]

    def tied_to(self, vertex: int) -> Iterable[int]:
        return dict.fromkeys(u for e in self._surviving[vertex] for u in self._others(e, vertex))

    def question_about(self, vertex: int, asked: Question) -> Question:
        edges = self.edges_of(vertex)
        where = f"Look at {self.edge_names(edges)}." if edges else "It shares no edge."
        focus = [vertex_subject(vertex), *map(edge_subject, edges[:_MOST_IN_FOCUS])]
        return unmarked(asked | {"text": f"{asked['text']} {where}".strip(), "focus": focus}, edges)

    def on_tree_prune(self, event: Event) -> Beat:
        return self.rivals.prune_edge(event) if self.rivals else self.tree.on_tree_prune(event)

    def _settling(self, event: Event) -> str:
        edges = [edge for edge, _ in event.edge_states]
        has = "has" if len(edges) == 1 else "have"
        return f" {capitalized(self.edge_names(edges))} now {has} two colors." if edges else ""

    def on_phase1_take(self, event: Event) -> Beat:
        text = f"That is its offer, and it leaves no edge all one color.{self._settling(event)}"
        return self._colored(vertex_of(event), text, 1)

    def on_phase1_clash(self, event: Event) -> Beat:
        vertex, edge = vertex_of(event), edge_of(event)
        subject, offer = vertex_subject(vertex), self.color_name(event.facts["offer"])
        self.remember(subject, f"Frozen: its offer would make {self.edge_name(edge)} all {offer}")
        return Beat(
            f"{self.called(vertex)} is frozen.",
            f"Its offer is {offer}, which all the rest of {self.edge_names([edge])} holds "
            f"({self.some(self._others(edge, vertex), self.name)}), so it waits for Phase 2.",
            [subject, edge_subject(edge)],
            {subject: f"offer {offer.removeprefix('color ')}"},
            level=self.tree.level(vertex),
            pace=2,
        )

    def on_component_start(self, event: Event) -> Beat:
        beat = super().on_component_start(event)
        beat.text = (
            "An edge survives if Phase 1 gives it fewer than two colors. Its frozen vertices "
            "must then be colored together."
        )
        return beat

    def on_component_expand(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        edges = self.edges_of(vertex)
        return Beat(
            f"Look around {self.name(vertex)}.",
            f"It lies in {self.edge_names(edges)}.",
            [vertex_subject(vertex), *map(edge_subject, edges[:_MOST_IN_FOCUS])],
        )

    def on_component_ask(self, event: Event) -> Beat:
        beat, edge = super().on_component_ask(event), edge_of(event)
        beat.focus.append(edge_subject(edge))
        beat.text = (
            f"Whether {self.edge_names([edge])} survives depends on it. Its tree had "
            f"{count(self.tree.panel.size, 'new vertex')}."
        )
        return beat

    def on_component_settled(self, event: Event) -> Beat:
        edge = edge_of(event)
        colors = map(self.color_name, self.colors_of(self.members(edge))[:2])
        return Beat(
            f"{capitalized(self.edge_names([edge]))} does not survive.",
            f"It has {listing(colors)}, so the component does not grow through it.",
            [edge_subject(edge)],
        )

    def on_component_survives(self, event: Event) -> Beat:
        edge, via = edge_of(event), event.facts["via"]
        members = self.members(edge)
        for vertex in members:
            self._surviving[vertex].append(edge)
        for other in sorted(self._frozen.intersection(members) - {via}):
            self._component.reach(
                vertex_subject(other), self.name(other), self.step, vertex_subject(via)
            )
        self.remember(edge_subject(edge), "Survives Phase 1")
        frozen = [u for u in members if self.replay.vertices[u] == "frozen"]
        colors = [self.color_name(color) for color in self.colors_of(members)]
        return Beat(
            f"{capitalized(self.edge_names([edge]))} survives.",
            f"Phase 1 gives it {f'only {colors[0]}' if colors else 'no color'}, and leaves "
            f"{self.names(frozen)} frozen.",
            [edge_subject(edge)],
            pace=1.6,
        )

    def on_component_join(self, event: Event) -> Beat:
        beat, edge = super().on_component_join(event), edge_of(event)
        beat.focus.append(edge_subject(edge))
        beat.changes = {}  # a hypergraph has no links to light
        beat.text = (
            f"It is frozen too, and shares the surviving {self.edge_names([edge])} with "
            f"{self.name(event.facts['via'])}."
        )
        return beat

    def on_component_done(self, event: Event) -> Beat:
        beat = super().on_component_done(event)
        beat.lead = (
            f"The surviving component has {count(len(event.facts['vertices']), 'frozen vertex')}."
        )
        beat.text = (
            "Their other edges have two colors. They are colored in order of index, not starting "
            "from the query, so that every query agrees."
        )
        return beat

    def on_finish_color(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        color, barring = int(self.replay.vertices[vertex]), dict[int, int]()
        for edge in self._surviving[vertex]:
            states = {self.replay.vertices[u] for u in self._others(edge, vertex)}
            if len(states) == 1 and isinstance(barred := states.pop(), int) and barred < color:
                barring.setdefault(barred, edge)
        shown = sorted(barring.items())[:2]
        text = "That is the first color, and it leaves no edge all one color."
        if shown:
            reasons = [f"{self.color_name(c)} would fill {self.edge_names([e])}" for c, e in shown]
            more = ["so would the other lower colors"] * (len(barring) > 2)
            text = f"That is the least one free: {listing(reasons + more)}."
        beat = self._colored(vertex, text, 2)
        beat.focus += [edge_subject(edge) for _, edge in shown]
        return beat
