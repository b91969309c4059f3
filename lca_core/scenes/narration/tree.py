"""Tells how a query tree grows."""

from collections.abc import Hashable
from functools import cached_property
from itertools import pairwise

from lca_core.scenes.drawing import edge_subject, link_key, vertex_subject
from lca_core.scenes.narration.narrator import Beat, Narrator, Telling, vertex_of
from lca_core.scenes.panels.tree import TreePanel
from lca_core.traces.events import Event
from lca_core.wording import count, listing, rank_in_digits


class TreeTelling(Telling):
    """This tells a query tree. Its vertices are `treated` in rank order, such as "colored"."""

    neighbor = "neighbor"
    subtitle = "height is rank; {treated} from the bottom up"
    purpose = (
        "Everything is {treated} in order of rank, so only neighbors of lower rank can affect it."
    )
    kept_means = "it is {treated} earlier and may affect {above}"
    pruned_means = "it is {treated} later and cannot affect {above}"

    panel: TreePanel[int]  # of the latest tree

    def __init__(self, narrator: Narrator, treated: str) -> None:
        super().__init__(narrator)
        self.treated = treated
        self._ranks: dict[int, int] = {}
        self._lit: list[str] = []  # the links of a graph that the growing tree runs along

    def fraction(self, vertex: int) -> float:
        return self._ranks[vertex] / (1 << self.trace.rank_bits)

    def rank(self, vertex: int, digits: int = 2) -> str:
        return rank_in_digits(self._ranks[vertex], self.trace.rank_bits, digits)

    def compared(self, vertex: int, other: int) -> tuple[str, str]:
        """Both ranks, with as many digits as it takes to tell them apart."""
        digits, differ = 2, self._ranks[vertex] != self._ranks[other]
        while differ and self.rank(vertex, digits) == self.rank(other, digits):
            digits += 1
        return self.rank(vertex, digits), self.rank(other, digits)

    def is_lower(self, other: int, vertex: int) -> bool:
        """Compare a decided vertex with a neighbor. The ranks of lower ones are known by then."""
        ranks = self._ranks
        return other in ranks and (ranks[other], other) < (ranks[vertex], vertex)

    def learn_rank(self, vertex: int, rank: int) -> bool:
        """Keep the rank of a vertex, and return whether it was new."""
        if vertex in self._ranks:
            return False
        self._ranks[vertex] = rank
        self.remember(vertex_subject(vertex), f"Rank {self.rank(vertex, 4)}")
        return True

    def _ranked(self, event: Event) -> int:
        self.learn_rank(vertex_of(event), event.facts["rank"])
        return vertex_of(event)

    def retell(self, event: Event, beat: Beat) -> None:
        beat.mirror = event.kind.startswith("tree.") and self.trace.instance.kind == "hypergraph"
        if event.kind == "tree.keep" and self.trace.instance.kind == "graph":
            links = [link_key(*pair) for pair in pairwise(self.way(event))]
            self._lit += links
            beat.changes |= dict.fromkeys(links, "link kept")
        elif not event.kind.startswith(("tree.", "phase1.start")):
            beat.changes = {link: self.link_style(link) for link in self._lit} | beat.changes
            self._lit = []

    @cached_property
    def _parents(self) -> set[int]:
        kept = (e for e in self.trace.events if e.kind == "tree.keep" and not e.depth)
        return {event.facts["parent"] for event in kept}

    def topic(self, event: Event) -> Hashable:
        """A vertex's neighbors go together, and so do the vertices that add none to the tree."""
        if event.kind not in ("tree.expand", "tree.keep", "tree.prune"):
            return None
        around = event.facts.get("parent", event.vertex)
        return (around,) if around in self._parents else ()

    def sum_up(self, events: list[Event]) -> tuple[str, str]:
        around = list(dict.fromkeys(e.facts.get("parent", vertex_of(e)) for e in events))
        kept = [vertex_of(event) for event in events if event.kind == "tree.keep"]
        pruned = sum(event.kind == "tree.prune" for event in events)
        rest = f"{pruned:,} {'ranks' if pruned == 1 else 'rank'} higher and " if pruned else ""
        rest += f"{'is' if pruned == 1 else 'are'} pruned." if pruned else ""
        lead = f"{'Look' if events[0].kind == 'tree.expand' else 'More'} around "
        lead += f"{self.names(around, 4)}."
        if not kept:
            return lead, f"Nothing joins the tree{': ' + rest if rest else '.'}"
        text = f"Keep {self.names(kept, 4)}, ranked below its {self.rank(around[0])}"
        return lead, f"{text}{'; ' + rest if rest else '.'}"

    def way(self, event: Event) -> list[int]:
        """In a graph, the path from a kept vertex's parent to it."""
        return [event.facts["parent"], vertex_of(event)]

    def link_style(self, link: str) -> str:
        """The style that a link returns to once the tree has grown."""
        return ""

    def _count_tree(self) -> None:
        self.narrator.counters = {"in the tree": self.panel.size, "pruned": len(self.panel.pruned)}

    def on_tree_root(self, event: Event) -> Beat:
        root = self._ranked(event)
        subject, name, rank = vertex_subject(root), self.name(root), self.rank(root)
        self.panel = TreePanel(
            f"{'Sub-query' if event.depth else 'Query'} tree of {name}",
            self.subtitle.format(treated=self.treated),
            self.name,
        )
        self.panel.keep(root, None, self.fraction(root), self.step)
        self.narrator.show(self.panel)
        self._count_tree()
        if event.depth:
            lead = f"A sub-query starts at {name}, of rank {rank}."
            text = "Its tree stops at whatever this query has decided already."
        else:
            lead = f"{self.called(root)} has rank {rank}."
            text = self.purpose.format(treated=self.treated)
        return Beat(lead, text, [subject], {subject: rank}, level=1 - self.fraction(root), pace=1.5)

    def on_tree_expand(self, event: Event) -> Beat:
        vertex, facts = vertex_of(event), event.facts
        subject, total = vertex_subject(vertex), facts["neighbors"]
        edges = [] if self.trace.instance.kind == "graph" else self.around(vertex)
        shares = (
            (facts["fresh"], "to compare"),
            (
                total - facts["open"],
                "decided or in the tree" if event.depth else "in the tree already",
            ),
            (facts["open"] - facts["fresh"], "pruned before and higher again"),
        )
        parts = [(number, fate) for number, fate in shares if number]
        text = f"It has {self.neighbors(total)}"
        text += f" in {self.edge_names(edges)}" if edges else ""
        if len(parts) == 1:
            text += f", {'all ' if total > 1 else ''}{parts[0][1]}"
        elif parts:
            text += ": " + listing(f"{number:,} {fate}" for number, fate in parts)
        return Beat(
            f"Look around {self.name(vertex)}.",
            f"{text}.",
            [subject, *map(edge_subject, edges)],
            {subject: self.rank(vertex)},
            level=1 - self.fraction(vertex),
        )

    def neighbors(self, total: int) -> str:
        return count(total, "neighbor") if total else "no neighbors"

    def on_phase1_start(self, event: Event) -> Beat:
        size, lowest = event.facts["size"], event.facts["lowest"]
        if size == 1:
            lead = f"The tree is {self.name(lowest)} alone."
            others = f"No {'undecided ' * bool(event.depth)}{self.neighbor}"
            text = f"{others} ranks lower, so Phase 1 can treat it at once."
        else:
            lead = f"The tree is complete, with {count(size, self.words.vertex)}."
            text = (
                f"Phase 1 treats them from the lowest rank up, starting with {self.name(lowest)}."
            )
        return Beat(lead, text, [vertex_subject(lowest)], pace=1.5)

    def level(self, vertex: int) -> float | None:
        return 1 - self.fraction(vertex) if self.narrator.panel is self.panel else None

    def on_tree_keep(self, event: Event) -> Beat:
        vertex, parent = self._ranked(event), event.facts["parent"]
        self.panel.keep(vertex, parent, self.fraction(vertex), self.step)
        self.remember(vertex_subject(vertex), f"Kept in the tree, under {self.name(parent)}")
        return self._comparison(vertex, parent, is_kept=True)

    def on_tree_prune(self, event: Event) -> Beat:
        vertex, parent = self._ranked(event), event.facts["parent"]
        self.panel.prune(vertex, parent, self.fraction(vertex), self.step)
        self.remember(vertex_subject(vertex), f"Pruned: it ranks above {self.name(parent)}")
        return self._comparison(vertex, parent, is_kept=False)

    def rank_reason(self, vertex: int, parent: int) -> str:
        """Compare two ranks in words, as in "Its rank 0.21 is below the 0.56 of 7"."""
        (own, bar), above = self.compared(vertex, parent), self.name(parent)
        is_lower = self.is_lower(vertex, parent)
        if own == bar:
            index = "lower" if is_lower else "higher"
            return f"Its rank {own} ties with that of {above}, and its index is {index}"
        return f"Its rank {own} is {'below' if is_lower else 'above'} the {bar} of {above}"

    def _comparison(self, vertex: int, parent: int, is_kept: bool) -> Beat:
        self._count_tree()
        (own, bar), above = self.compared(vertex, parent), self.name(parent)
        is_tie, reason = own == bar, self.rank_reason(vertex, parent)
        effect = self.kept_means if is_kept else self.pruned_means
        start, end = vertex_subject(parent), vertex_subject(vertex)
        return Beat(
            f"{'Keep' if is_kept else 'Prune'} {self.name(vertex)}.",
            f"{reason}, so {effect.format(treated=self.treated, above=above)}.",
            [end],
            {end: f"{own} {'=' if is_tie else '<' if is_kept else '>'} {bar}"},
            [(start, end, "link kept" if is_kept else "link pruned")],
            level=1 - self.fraction(parent),
            pace=0.8 if is_kept else 0.55,
        )
