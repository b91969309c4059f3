"""Tells graph coloring: the offers of Phase 1, and the component of those that froze."""

from collections.abc import Iterable
from typing import ClassVar

from lca_core.problems.graph_coloring.algorithm import RIVALS
from lca_core.problems.graph_coloring.rivals_narration import RivalsTelling
from lca_core.scenes.drawing import link_key, vertex_subject
from lca_core.scenes.narration.narrator import Beat, Narrator, runs_of, vertex_of
from lca_core.scenes.narration.tree import TreeTelling
from lca_core.scenes.panels.component import ComponentPanel
from lca_core.scenes.panels.rows import Row
from lca_core.scenes.styles import COLOR_STYLES, color_style
from lca_core.scenes.types import Question
from lca_core.traces.events import Event, State
from lca_core.wording import capitalized, count, listing

_MOST_STEPS = 2000


class GraphColoringNarrator(Narrator):
    asks = "for its color"
    question = "What color is vertex {}?"
    invitation = (
        "Neighbors must get different colors. Each vertex is offered one at random, and takes it "
        "unless a neighbor of lower rank already holds it.",
        "Those that are left over freeze. They form components, each of which is colored on its "
        "own.",
    )
    valid = "no two neighbors share a color"
    answers = COLOR_STYLES
    legend = (*answers, "frozen", "in tree", "seen", "untouched", "link surviving")
    stages: ClassVar = {
        "Query tree": "tree",
        "Phase 1": "phase1",
        "Surviving component": "component",
        "Phase 2": "finish",
    }
    goes_on = runs_of(
        {
            "Phase 1 goes on, in rank order.": "phase1.take phase1.clash",
            "The search for frozen vertices goes on.": (
                "component.expand component.ask component.settled component.survives component.join"
            ),
            "Phase 2 goes on, by index.": "finish.color",
        }
    )

    color_names: ClassVar[dict[int, str]] = {}  # the others go by their numbers
    component_subtitle = "frozen vertices that are linked"

    _component: ComponentPanel

    def prepare(self) -> None:
        self._frozen: set[int] = set()
        has_rivals = self.trace.parameters.get("strategy") == RIVALS
        self.rivals = RivalsTelling(self, self.color_names) if has_rivals else None
        self.tree = self.rivals or TreeTelling(self, "colored")
        self.helpers = [self.tree]
        # A giant component would make a click slow. Links to the whole tree of a graph were
        # released with longer films, and keep them.
        if has_rivals or self.trace.instance.kind != "graph":
            self.most_steps = _MOST_STEPS

    @classmethod
    def style(cls, state: State) -> str:
        return color_style(state) if isinstance(state, int) else super().style(state)

    @classmethod
    def figure(cls, answer: State) -> str:
        return str(answer)

    @classmethod
    def color_name(cls, color: State) -> str:
        return cls.color_names.get(int(color), f"color {color:,}")

    def verdict(self, answer: State) -> str:
        return f"{'is' if answer in self.color_names else 'has'} {self.color_name(answer)}"

    def colors_of(self, vertices: Iterable[int]) -> list[int]:
        states = (self.replay.vertices[u] for u in vertices)
        return sorted({state for state in states if isinstance(state, int)})

    def question_about(self, vertex: int, asked: Question) -> Question:
        """Add to a question where to look for its answer."""
        text = f"{asked['text']} Look at its neighbors.".strip()
        return asked | {"text": text, "focus": [vertex_subject(vertex)]}

    def _colored(self, vertex: int, text: str, phase: int) -> Beat:
        subject, color = vertex_subject(vertex), self.replay.vertices[vertex]
        self.remember(subject, f"{capitalized(self.color_name(color))} in Phase {phase}")
        lead = f"{self.called(vertex)} takes {self.color_name(color)}."
        level, changes = self.tree.level(vertex), {f"{subject}#figure": str(color)}
        return Beat(lead, text, [subject], level=level, changes=changes, pace=1.2)

    def on_phase1_take(self, event: Event) -> Beat:
        return self._colored(vertex_of(event), "That is its offer, and no neighbor holds it.", 1)

    def on_phase1_clash(self, event: Event) -> Beat:
        vertex, offer, holder = vertex_of(event), event.facts["offer"], event.facts["by"]
        subject = vertex_subject(vertex)
        self.remember(subject, f"Frozen: {self.name(holder)} holds its offer, {offer:,}")
        return Beat(
            f"{self.called(vertex)} is frozen.",
            f"Its offer is color {offer:,}, which its neighbor {self.name(holder)} already holds, "
            "so it waits for Phase 2.",
            [subject],
            {subject: f"offer {offer:,}"},
            [(vertex_subject(holder), subject, "link conflict")],
            level=self.tree.level(vertex),
            pace=2,
        )

    def tied_to(self, vertex: int) -> Iterable[int]:
        """The vertices that would be in a frozen vertex's component if they were frozen too."""
        return self.around(vertex)

    def _row(self, vertex: int) -> Row:
        tied = {u: self.name(u) for u in self.tied_to(vertex)}
        return Row(vertex_subject(vertex), self.name(vertex), tied)

    def _join(self, vertex: int) -> dict[str, str]:
        """Add a vertex to the component, and return the styles of its links to the others."""
        subject, name = vertex_subject(vertex), self.name(vertex)
        others = self._frozen.intersection(self.tied_to(vertex))
        self._frozen.add(vertex)
        self._component.reach(subject, name, self.step)
        self._component.join(subject, self.step)
        for other in sorted(others):
            self._component.reach(subject, name, self.step, vertex_subject(other))
        self._show_component()
        return {link_key(vertex, other): "link surviving" for other in sorted(others)}

    def _show_component(self) -> None:
        self.panel, self.counters = self._component, {"in the component": len(self._frozen)}

    def on_component_start(self, event: Event) -> Beat:
        subtitle = self.component_subtitle
        self._component = ComponentPanel("Surviving component", subtitle, self.places, self._row)
        self.show(self._component)
        self._join(self.root)
        return Beat(
            f"Who else is stuck with {self.name(self.root)}?",
            "Its color must differ from those of its frozen neighbors, and theirs in turn.",
            [vertex_subject(self.root)],
            pace=1.6,
        )

    def on_component_expand(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        around = self.around(vertex)
        untreated = [u for u in around if self.replay.vertices[u] == "seen"]
        rest = "Phase 1 has treated " + ("it" if len(around) == 1 else "them all")
        rest = f"Phase 1 has yet to treat {self.names(untreated)}" if untreated else rest
        return Beat(
            f"Look around {self.name(vertex)}.",
            f"It has {count(len(around), 'neighbor')}, and {rest}.",
            list(map(vertex_subject, [vertex, *untreated])),
        )

    def on_component_ask(self, event: Event) -> Beat:
        vertex, via = vertex_of(event), event.facts["via"]
        state = self.replay.vertices[vertex]
        self._show_component()
        return Beat(
            f"A Phase 1 sub-query finds that {self.name(vertex)} "
            f"{'is frozen' if state == 'frozen' else self.verdict(state)}.",
            f"It is a neighbor of {self.name(via)}. Its tree had "
            f"{count(self.tree.panel.size, 'new vertex')}.",
            [vertex_subject(vertex)],
        )

    def on_component_join(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        return Beat(
            f"{self.called(vertex)} joins the component.",
            f"It is frozen too, and a neighbor of {self.name(event.facts['via'])}.",
            [vertex_subject(vertex)],
            changes=self._join(vertex),
            pace=1.4,
        )

    def on_component_done(self, event: Event) -> Beat:
        vertices = event.facts["vertices"]
        return Beat(
            f"The surviving component has {count(len(vertices), 'vertex')}.",
            "All around it have a color. It is colored in order of index, not starting from the "
            "query, so that every query agrees.",
            list(map(vertex_subject, vertices)),
            pace=2,
        )

    def on_finish_color(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        held = listing(self.colors_of(self.around(vertex)), 6)
        return self._colored(vertex, f"That is the least one free: its neighbors hold {held}.", 2)
