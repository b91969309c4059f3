"""Tells random greedy MIS, by either strategy."""

from lca_core.problems.independent_set.teaching import SetNarrator
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Beat, runs_of, vertex_of
from lca_core.scenes.narration.tree import TreeTelling
from lca_core.traces.events import Event
from lca_core.wording import count, listing


class GreedyNarrator(SetNarrator):
    invitation = (
        "Give every vertex a random rank. Going from low to high, take each vertex that has no "
        "neighbor taken yet.",
        "To learn the fate of one vertex, only neighbors of lower rank matter, and theirs in "
        "turn: a small tree.",
    )
    legend = ("in set", "out of set", "in tree", "seen", "untouched")
    goes_on = runs_of({"The pass goes on, in rank order.": "greedy.take greedy.skip"})

    def prepare(self) -> None:
        self._tree = TreeTelling(self, "decided")
        self.helpers = [self._tree]

    @classmethod
    def chapters(cls, parameters: dict[str, object]) -> dict[str, str]:
        if parameters["strategy"] == "whole-tree":
            return {"Query tree": "tree", "Greedy pass": "greedy"}
        return {"Lowest neighbor first": "lazy"}

    def _decided(self, vertex: int, text: str, by: int | None = None) -> Beat:
        subject = vertex_subject(vertex)
        self.remember(subject, "Taken" if by is None else f"Kept out by {self.name(by)}")
        return Beat(
            f"{self.called(vertex)} {self.verdict(by is None)}.",
            text,
            [subject],
            arrows=[] if by is None else [(vertex_subject(by), subject, "link kept")],
            level=1 - self._tree.fraction(vertex),
        )

    def on_greedy_take(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        lower = [u for u in self.around(vertex) if self._tree.is_lower(u, vertex)]
        text = "It has no neighbor of lower rank."
        if len(lower) == 1:
            text = f"Its one lower neighbor, {self.name(lower[0])}, is out."
        elif lower:
            text = f"Its lower neighbors, {self.names(lower)}, are all out."
        return self._decided(vertex, text)

    def on_greedy_skip(self, event: Event) -> Beat:
        by, spared = event.facts["by"], event.facts.get("spared")
        text = f"Its neighbor {self.name(by)} ranks lower and is in the set."
        if spared:
            text += f" So there is no need to ask {self.names(spared)}."
        return self._decided(vertex_of(event), text, by)

    on_lazy_take = on_greedy_take
    on_lazy_skip = on_greedy_skip

    def on_lazy_ask(self, event: Event) -> Beat:
        vertex, parent = vertex_of(event), event.facts["parent"]
        if parent is None:
            return self._tree.on_tree_root(event)
        subject = vertex_subject(vertex)
        return Beat(
            f"Is {self.name(vertex)} in the set?",
            f"It is the lowest neighbor of {self.name(parent)} that has not answered yet.",
            [subject],
            {subject: self._tree.rank(vertex)},
            [(vertex_subject(parent), subject, "link kept")],
            level=1 - self._tree.fraction(vertex),
        )

    def on_lazy_sort(self, event: Event) -> Beat:
        vertex, lower = vertex_of(event), event.facts["lower"]
        for u, rank in zip(lower, event.facts["ranks"], strict=True):
            if self._tree.learn_rank(u, rank):
                self._tree.panel.keep(u, vertex, self._tree.fraction(u), self.step)
        higher = len(self.around(vertex)) - len(lower)
        self._tree.panel.add_stubs(vertex, higher, self.step)
        ranked = listing((f"{self.name(u)} ({self._tree.rank(u)})" for u in lower), 4)
        return Beat(
            f"Look around {self.name(vertex)}, of rank {self._tree.rank(vertex)}.",
            f"Of its {count(len(self.around(vertex)), 'neighbor')}, "
            + (f"{ranked} {'ranks' if len(lower) == 1 else 'rank'}" if lower else "none ranks")
            + " lower.",
            list(map(vertex_subject, lower or [vertex])),
            level=1 - self._tree.fraction(vertex),
            pace=1.4,
        )

    def on_lazy_next(self, event: Event) -> Beat:
        vertex, left = vertex_of(event), event.facts["left"]
        return Beat(
            f"Back at {self.name(vertex)}.",
            f"Its neighbor {self.name(event.facts['after'])} is out, which leaves "
            f"{count(left, 'lower neighbor') if left else 'no lower neighbor'} to ask.",
            [vertex_subject(vertex)],
            level=1 - self._tree.fraction(vertex),
        )

    def tell(self, event: Event) -> Beat:
        beat = super().tell(event)
        beat.is_open = True  # the recursion is the lesson
        self.counters = {}  # the costs of the two strategies take their place
        return beat
