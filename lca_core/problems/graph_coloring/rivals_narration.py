"""Tells a tree of rivals. It grows like any query tree, but for other reasons."""

from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.narration.narrator import Beat, Narrator, edge_of, vertex_of
from lca_core.scenes.narration.tree import TreeTelling
from lca_core.traces.events import Event
from lca_core.wording import capitalized, count, listing


class RivalsTelling(TreeTelling):
    """A tree of rivals is told like any other, and then gets its own reasons put in."""

    def __init__(self, narrator: Narrator, color_names: dict[int, str]) -> None:
        super().__init__(narrator, "colored")
        self._color_names = color_names
        self._is_graph = narrator.trace.instance.kind == "graph"
        self.offer = 0  # of the whole of the latest tree

    def offer_name(self, offer: int) -> str:
        return self._color_names.get(offer, f"{offer:,}")

    def retell(self, event: Event, beat: Beat) -> None:
        super().retell(event, beat)
        match event.kind:
            case "tree.root":
                self._root(event, beat)
            case "tree.expand":
                beat.text = self._look_around(event)
            case "tree.keep":
                self._keep(event, beat)
            case "tree.prune" if not self._is_higher(event):
                self._other_offer(event, beat)
            case "phase1.start" if event.facts["size"] == 1:
                rival = "undecided rival" if event.depth else "rival"
                beat.text = f"It has no {rival}, so Phase 1 can treat it at once."

    def _count_tree(self) -> None:
        """Some pruned vertices have no step here, so the counter leaves them all out."""
        self.narrator.counters = {"in the tree": self.panel.size}

    def _learn_offer(self, event: Event) -> str:
        name = self.offer_name(event.facts["offer"])
        self.remember(vertex_subject(vertex_of(event)), f"Offer {name}")
        return name

    def _is_higher(self, event: Event) -> bool:
        return self.is_lower(event.facts["parent"], vertex_of(event))

    def _root(self, event: Event, beat: Beat) -> None:
        self.offer, name = event.facts["offer"], self._learn_offer(event)
        beat.lead = f"{beat.lead.removesuffix('.')} and offer {name}."
        beat.tags = {subject: f"{rank}, offer {name}" for subject, rank in beat.tags.items()}
        if not event.depth:
            who = "a neighbor that has" if self._is_graph else "an edge whose other vertices have"
            beat.text = f"Only rivals can freeze it: {who} a lower rank and the same offer."

    def _look_around(self, event: Event) -> str:
        facts = event.facts
        total, counted = facts["neighbors"], facts["open"] - facts["fresh"]
        if not total:
            return "It has no neighbors."
        text = f"It has {count(total, 'neighbor')}"
        if not self._is_graph:
            edges = [e for e in self.around(vertex_of(event)) if self.narrator.members(e)[1:]]
            text = f"It lies in {self.edge_names(edges)}"
        shares = (
            (facts["fresh"], "to compare"),
            (total - facts["open"], "known already"),
            (counted, "more to prune, which are only counted" if counted > 1 else "more to prune"),
        )
        amount = "{:,}".format if self._is_graph else lambda number: count(number, "edge")
        parts = [f"{amount(number)} {fate}" for number, fate in shares if number]
        return f"{text}." if facts["fresh"] == total else f"{text}: {listing(parts)}."

    def _keep(self, event: Event, beat: Beat) -> None:
        parent, offer = event.facts["parent"], self._learn_offer(event)
        above = self.name(parent)
        if self._is_graph:
            ranks = self.rank_reason(vertex_of(event), parent)
            beat.text = f"{ranks}, and its offer is {offer} too, so it is a rival."
            return
        edge = edge_of(event)
        beat.focus.append(edge_subject(edge))
        beat.text = (
            f"In edge {self.edge_name(edge)}, all but {above} rank below it and share its "
            f"offer, {offer}, so they are its rivals."
        )

    def _other_offer(self, event: Event, beat: Beat) -> None:
        vertex, parent = vertex_of(event), event.facts["parent"]
        own, wanted = self._learn_offer(event), self.offer_name(self.offer)
        who = "It" if self._is_graph else f"Its vertex {self.name(vertex)}"
        above = self.name(parent)
        beat.text = (
            f"{who} ranks lower, but its offer is {own} and that of {above} is {wanted}, so "
            f"{'it' if self._is_graph else 'the edge'} cannot freeze {above}."
        )
        beat.tags = {vertex_subject(vertex): f"offer {own} ≠ {wanted}"}

    def prune_edge(self, event: Event) -> Beat:
        """A hypergraph prunes edges. The vertex that gives the reason may stay in the tree."""
        edge, vertex, parent = edge_of(event), vertex_of(event), event.facts["parent"]
        self.learn_rank(vertex, event.facts["rank"])
        self.panel.add_stubs(parent, 1, self.step)
        (own, bar), above = self.compared(vertex, parent), self.name(parent)
        relation = f"ties with {above} and comes later" if own == bar else f"ranks above {above}"
        return Beat(
            f"Prune edge {self.edge_name(edge)}.",
            f"Its vertex {self.name(vertex)} {relation}, so it has no color yet when {above} "
            "has its turn.",
            [edge_subject(edge), vertex_subject(vertex)],
            {vertex_subject(vertex): f"{own} {'=' if own == bar else '>'} {bar}"},
            level=1 - self.fraction(parent),
            pace=0.55,
        )

    def sum_up(self, events: list[Event]) -> tuple[str, str]:
        lead, _ = super().sum_up(events)
        kept = [vertex_of(event) for event in events if event.kind == "tree.keep"]
        pruned = [self._is_higher(event) for event in events if event.kind == "tree.prune"]
        noun = "neighbor" if self._is_graph else "edge"
        looks = (event.facts for event in events if event.kind == "tree.expand")
        counted = sum(facts["open"] - facts["fresh"] for facts in looks)
        reasons = ((sum(pruned), "a higher rank"), (pruned.count(False), "another offer"))
        told = [f"{count(many, noun)} for {why}" for many, why in reasons if many]
        parts = listing(told + [f"{counted:,} more"] * bool(counted))
        keeping = f"keep {self.names(kept, 4)}" if kept else "no rival is found"
        return lead, capitalized(f"{keeping}; prune {parts}." if parts else f"{keeping}.")
