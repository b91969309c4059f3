"""Tells the greedy matching, whose query tree is made of links."""

from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar

from lca_core.instances.base import Instance
from lca_core.scenes.drawing import link_key, vertex_subject
from lca_core.scenes.narration.narrator import Beat, Narrator, runs_of, vertex_of
from lca_core.scenes.panels.tree import TreePanel
from lca_core.scenes.styles import PARTNER, STYLES, any_edge_style, any_link_style
from lca_core.scenes.types import FilmOptions
from lca_core.traces.events import Event, State
from lca_core.traces.replay import SEEN
from lca_core.wording import count, listing, printable, rank_in_digits, ranks_apart

Ends = tuple[int, int]
_IN, _OUT, _ASKED = any_link_style(True), any_link_style(False), "link kept"
_LONGEST_LIST, _LONGEST_INSIDE = 44, 9  # letters
# In the place of tiles, where the names of links have to stand beside them.
_SHAPES = {"edge seen": "circle", "edge yes": "square", "edge no": "diamond"}


def ends_of(event: Event, fact: str = "link") -> Ends:
    low, high = event.facts[fact]
    return low, high


class MatchingNarrator(Narrator):
    asks = "for its partner"
    question = "Who is the partner of vertex {}?"
    invitation = (
        "Give every link a random rank. Going from low to high, take each link whose two ends "
        "are still free. That pairs vertices off, until no link can be added.",
        "To learn the fate of one link, only the lower links that touch it matter, and theirs in "
        "turn: a small tree of links.",
    )
    valid = "partners name each other, and no two neighbors are both unmatched"
    answers = (PARTNER, "no", _IN)
    legend = (*answers, _OUT, _ASKED, "seen", "untouched")
    styles = STYLES | {
        PARTNER: STYLES[PARTNER] | {"title": "matched"},
        "no": STYLES["no"] | {"title": "unmatched"},
        _IN: STYLES[_IN] | {"title": "link is in", "width": 7},
        _OUT: STYLES[_OUT] | {"title": "link is out", "stroke": "muted"},
        _ASKED: STYLES[_ASKED] | {"title": "being asked", "width": 3.2},
        "edge seen": STYLES["in tree"] | {"title": "being asked", "shape": "tile", "width": 2},
        "edge yes": STYLES["yes"] | {"title": "link is in", "shape": "tile"},
        "edge no": STYLES["no"] | {"title": "link is out", "shape": "tile", "dash": [3, 2.4]},
    }
    stages: ClassVar = {"Its links": "links", "Lowest link first": "match"}
    goes_on = runs_of({"On to its next links.": "match.ask match.sort match.skip"})

    def prepare(self) -> None:
        self._ranks: dict[Ends, int] = {}
        self._lower: dict[Ends, tuple[int, list[Ends]]] = {}  # how many, and the lowest few
        self._partners: dict[int, int] = {}
        title = f"Query tree of {self.name(self.root)}"
        self._tree = TreePanel(title, "of links; height is rank", self._label, _node, _subject)
        self._tree.keep((self.root,), None, 1, 0)
        self.show(self._tree)

    @classmethod
    def style(cls, state: State) -> str:
        return SEEN if state == SEEN else "no" if state is False else PARTNER

    @classmethod
    def answer_styles(cls, instance: Instance, answers: Mapping[int, State]) -> dict[str, str]:
        styles = {}
        for vertex, answer in answers.items():
            styles[vertex_subject(vertex)] = "no" if answer is False else PARTNER
            if answer is not False:
                styles[link_key(vertex, instance.index_of(answer))] = _IN
        return styles

    def verdict(self, answer: State) -> str:
        if answer is False:
            return "is unmatched"
        if (partner := self._partners.get(self.root)) is None:  # the film was cut before that
            return f"is matched to {printable(self.shortened(str(answer)))}"
        return f"is matched to {self.full_name(partner)}"

    def ending(self) -> FilmOptions:
        ending: FilmOptions = {}
        if self.root in self._partners:  # whose id may read like a state
            ending["pin"] = {"style": PARTNER, "label": ""}
        if any(len(self._label(link)) > _LONGEST_INSIDE for link in self._lower):
            small = {name: self.styles[name] | {"shape": shape} for name, shape in _SHAPES.items()}
            ending["styles"] = self.styles | small
        return ending

    def link_name(self, link: Sequence[int]) -> str:
        return "–".join(map(self.name, link))

    def subjects(self, link: Ends) -> list[str]:
        """The subjects to focus for a link: its node in the tree, and its ends on the stage."""
        return [_node(link), *map(vertex_subject, link)]

    def _label(self, key: Sequence[int]) -> str:
        return "–".join(self.label(vertex, 12) for vertex in key)

    def _learn(self, listed: list[list[int]]) -> list[Ends]:
        ranks = {(low, high): rank for rank, low, high in listed}
        self._ranks |= ranks
        return list(ranks)

    def _tags(self, *links: Ends) -> dict[str, str]:
        shown = ranks_apart([self._ranks[link] for link in links], self.trace.rank_bits)
        return dict(zip(map(_subject, links), shown, strict=True))

    def _list(self, links: Iterable[Ends], total: int) -> str:
        """List the first few links: the longer their names are, the fewer."""
        names = list(map(self.link_name, links))
        while len(names) > 1 and sum(map(len, names)) > _LONGEST_LIST:
            names.pop()
        return listing([*names, *range(total - len(names))], len(names))

    def _fraction(self, link: Ends) -> float:
        return self._ranks[link] / (1 << self.trace.rank_bits)

    def _about(self, link: Ends, lead: str, text: str, *others: Ends) -> Beat:
        """The recursion is the lesson, so it starts unfolded."""
        focus = [*self.subjects(link), *(vertex_subject(v) for other in others for v in other)]
        tags, level = self._tags(link, *others), 1 - self._fraction(link)
        return Beat(lead, text, list(dict.fromkeys(focus)), tags, level=level, is_open=True)

    def on_links_start(self, event: Event) -> Beat:
        total = len(self.around(self.root))
        text = f"It has {count(total, 'link')}, and at most one can be in the matching."
        if total < 2:
            text = "It has one link, which may be in the matching." if total else "It has no link."
        subject = vertex_subject(self.root)
        return Beat(f"Look around {self.name(self.root)}.", text, [subject], pace=1.3)

    def on_links_sort(self, event: Event) -> Beat:
        links, total = self._learn(event.facts["lowest"]), len(self.around(self.root))
        tags = self._tags(*links)
        lead = f"Its link has rank {tags[_subject(links[0])]}."
        text = "Links are treated in order of rank, so only lower ones can keep it out."
        if total > 1:
            lead = "Each link has a rank."
            text = f"They are asked from the lowest up: {self._list(links, total)}."
        ends = dict.fromkeys((self.root, *(vertex for link in links for vertex in link)))
        return Beat(lead, text, list(map(vertex_subject, ends)), tags, pace=1.6)

    def on_match_ask(self, event: Event) -> Beat:
        link, asker = ends_of(event), event.facts["asker"]
        self._ranks[link] = event.facts["rank"]
        self._tree.keep(link, tuple(asker or (self.root,)), self._fraction(link), self.step)
        self.counters = {"links asked": self._tree.size - 1}
        rank = rank_in_digits(self._ranks[link], self.trace.rank_bits, 4)
        self.remember(_subject(link), f"Rank {rank}")
        whose = f"that touches {self.link_name(asker)} and" if asker else ""
        whose = whose or f"of {self.name(self.root)} that"
        lead = f"Is {self.link_name(link)} in the matching?"
        beat = self._about(link, lead, f"It is the lowest link {whose} has not answered yet.")
        beat.changes = {_subject(link): _ASKED, _node(link): "edge seen"}
        return beat

    def on_match_sort(self, event: Event) -> Beat:
        link, total = ends_of(event), event.facts["lower"]
        lowest = self._learn(event.facts["lowest"])
        self._lower[link] = total, lowest
        touching = sum(len(self.around(end)) - 1 for end in link)
        verb = "ranks" if total < 2 else "rank"
        text = (
            f"Of the {count(touching, 'link')} touching it, {self._list(lowest, total) or 'none'} "
        )
        text = f"{text}{verb} lower." if touching else "It touches no other link."
        beat = self._about(link, f"Look around {self.link_name(link)}.", text, *lowest)
        beat.pace = 1.4
        return beat

    def _decided(self, link: Ends, is_in: bool, text: str, *others: Ends) -> Beat:
        lead = f"Link {self.link_name(link)} is {'in' if is_in else 'out'}."
        beat = self._about(link, lead, text, *others)
        beat.changes = {_subject(link): any_link_style(is_in), _node(link): any_edge_style(is_in)}
        return beat

    def on_match_take(self, event: Event) -> Beat:
        link = ends_of(event)
        total, lowest = self._lower[link]
        text = "No link that touches it ranks lower"
        if total == 1:
            text = f"Its one lower link, {self.link_name(lowest[0])}, is out"
        elif total:
            text = f"Its {total:,} lower links are all out"
        beat = self._decided(link, True, f"{text}, so its two ends are partners.")
        for vertex, partner in (link, link[::-1]):
            self._partners[vertex] = partner
            self.remember(vertex_subject(vertex), f"Matched to {self.name(partner)}")
            beat.changes[vertex_subject(vertex)] = PARTNER
        beat.pace = 1.4
        return beat

    def on_match_skip(self, event: Event) -> Beat:
        link, by = ends_of(event), ends_of(event, "by")
        (taken,) = set(link) & set(by)
        self.remember(_subject(link), f"Kept out by {self.link_name(by)}")
        text = f"The lower link {self.link_name(by)} is in, so {self.name(taken)} is taken."
        return self._decided(link, False, text, by)

    def on_match_none(self, event: Event) -> Beat:
        vertex = vertex_of(event)
        text = "Each of its links is out: every neighbor has another partner."
        return Beat(
            f"No one is left for {self.name(vertex)}.",
            text if self.around(vertex) else "It has no neighbor to be matched to.",
            [vertex_subject(vertex)],
            pace=1.4,
        )

    def sum_up(self, events: list[Event]) -> tuple[str, str]:
        out = [ends_of(event) for event in events if event.kind == "match.skip"]
        told = [f"Out: {self._list(out, len(out))}."] if out else []
        if events[-1].kind != "match.skip":
            told.append(f"Now {self.link_name(ends_of(events[-1]))} is asked.")
        return self.goes_on[events[0].kind], " ".join(told)


def _subject(key: Sequence[int]) -> str:
    """The tree's keys are the ends of a link, except for the vertex at its top."""
    return link_key(*key) if len(key) > 1 else vertex_subject(*key)


def _node(key: Sequence[int]) -> str:
    return f"t{_subject(key)}" if len(key) > 1 else _subject(key)
