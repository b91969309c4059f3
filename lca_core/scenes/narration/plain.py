"""Tells any query from its trace alone, in the words of its notes. Plug-ins get this."""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import ClassVar, cast

from lca_core.instances.base import Graph, Instance
from lca_core.randomness.draws import is_rank, untied
from lca_core.randomness.tape import other_end
from lca_core.scenes.drawing import edge_subject, link_key, vertex_subject
from lca_core.scenes.narration.narrator import Beat, Narrator
from lca_core.scenes.panels.tree import NestingPanel
from lca_core.scenes.styles import PARTNER, STYLES, any_edge_style, any_link_style, any_style
from lca_core.scenes.types import FilmOptions
from lca_core.traces.events import Event, State
from lca_core.traces.replay import SEEN
from lca_core.traces.trace import Trace, ends_asked
from lca_core.wording import listing, printable, rank_in_digits, shorten, spelled

_SENTENCE_END = re.compile(r"(?<=[.?!]) ")
_LONG_NUMBER = re.compile(r"(?<![\w.])\d{6,}\b")
_LONGEST_LEAD = 70
_TIE_BITS = 53
_MOST_TAGS = 6
_MOST_CHAPTERS = 8
_Changes = dict[str, str]
_UNDECIDED = {"v": "seen", "e": "edge seen", "k": "link", "t": "edge seen"}  # by a subject's letter


class PlainNarrator(Narrator):
    invitation = ("This algorithm is a plug-in. The steps are the notes that it takes.",)
    asks = "for its answer"
    question = "What is the answer for {}?"
    valid = "the plug-in's own rule holds at each"
    answers = ()
    forgets = False
    stages: ClassVar = {"Notes": "note"}
    legend: ClassVar[tuple[str, ...]] = ("seen", "untouched")

    def prepare(self) -> None:
        self._ids = {vertex.index: vertex.id for vertex in self.trace.vertices}
        self._draws = {vertex.index: vertex.draws for vertex in self.trace.vertices}
        # Notes spell ids out, and only a long one can be told from any other number in them.
        named = self.nicknames.items()
        self.nicknames = {v: name for v, name in named if _LONG_NUMBER.fullmatch(self._ids[v])}
        self.edge_nicknames = {}
        self._renamed = {self._ids[v]: name for v, name in self.nicknames.items()}
        self._shown: dict[str, dict[str, None]] = defaultdict(dict)  # the states of each style
        root = vertex_subject(self.root)
        self._tree = NestingPanel("What the notes are about", "each under the one that led to it")
        ends, top, style = ends_asked(self.trace), root, "undecided"
        if len(ends) == 2:
            top, style = f"t{link_key(*ends)}", "edge seen"
        self._tree.add(top, "–".join(map(self.name, ends)), None, 0, root, style)
        self._path = [(-1, top)]  # the latest subject at each depth
        self._rounds = _Rounds()
        self.show(self._tree)

    def chapter_plan(self) -> tuple[list[str], list[int]]:
        titles: list[str] = []
        numbers = []
        for event in self.trace.events:
            title = printable(shorten(event.facts.get("chapter", ""), 30))
            if not titles or (title and title != titles[-1] and len(titles) < _MOST_CHAPTERS):
                titles.append(title or "Notes")
            numbers.append(len(titles) - 1)
        return titles, numbers

    @classmethod
    def style(cls, state: State) -> str:
        return SEEN if state == SEEN else any_style(state)

    @classmethod
    def figure(cls, answer: State) -> str:
        return shorten(str(answer), 8) if cls.style(answer).startswith("value") else ""

    @classmethod
    def answer_styles(cls, instance: Instance, answers: Mapping[int, State]) -> dict[str, str]:
        styles = super().answer_styles(instance, answers)
        for vertex, answer in answers.items() if isinstance(instance, Graph) else ():
            assert isinstance(instance, Graph)
            for u in instance.neighbors(vertex):
                if instance.names.id_of(u) == answer:
                    styles[vertex_subject(vertex)] = PARTNER
                    styles[link_key(vertex, u)] = any_link_style(True)
                    styles.pop(f"{vertex_subject(vertex)}#figure", None)
        return styles

    def verdict(self, answer: State) -> str:
        return f"has the answer {self._in_words(answer)}"

    def ending(self) -> FilmOptions:
        titles = {
            style: STYLES[style] | {"title": shorten(listing(states, 3, "or"), 30)}
            for style, states in self._shown.items()
            if style.startswith("value")
        }
        ending: FilmOptions = {
            "legend": [*sorted(self._shown), *self.legend],
            "styles": STYLES | titles,
        }
        if self._is_matched:
            ending["pin"] = {"style": PARTNER, "label": ""}
        return ending

    def subject_of(self, event: Event) -> str:
        """Say in words what a note's state belongs to."""
        if event.vertex is not None:
            return f"{self.words.vertex} {self.name(event.vertex)}"
        if event.edge is not None and "link" not in event.facts:
            return self.edge_names([event.edge])
        return f"the link {self._link_name(*event.facts['link'])}"

    def state_of(self, event: Event) -> State | None:
        if event.vertex is not None:
            state = dict(event.vertex_states).get(event.vertex)
            return None if state == SEEN else state
        return event.edge_states[0][1] if event.edge_states else event.facts.get("link_state")

    def subjects_of(self, event: Event) -> list[str]:
        vertices = [v for v in (event.vertex, *event.facts.get("link", ())) if v is not None]
        edges = [] if event.edge is None else [edge_subject(event.edge)]
        return [*map(vertex_subject, dict.fromkeys(vertices)), *edges]

    def tell(self, event: Event) -> Beat:
        """An event of any other kind is a note too. Without a text, its kind says what it is."""
        if event.kind == "answer" or event.kind.startswith("fail"):
            beat = super().tell(event)
            beat.changes = self._rounds.turn_to(None) | beat.changes
            if self.trace.answer is not None and beat.changes and not self._is_matched:
                beat.changes |= self.drawn_answer(self.trace.answer)
            return beat
        if event.kind == "note.return":
            answer = self._in_words(cast(State, self.state_of(event)))
            return self._beat(event, f"The algorithm returns {answer}.", "")
        text = self._in_words(event.facts.get("text", event.kind), most=400)
        lead, *rest = _SENTENCE_END.split(text, 1)
        if len(lead) > _LONGEST_LEAD:
            lead, rest = "Note.", [lead, *rest]
        return self._beat(event, lead or "Note.", " ".join(rest))

    @property
    def _is_matched(self) -> bool:
        return self._partner(self.root, self.trace.answer) is not None

    def _beat(self, event: Event, lead: str, text: str) -> Beat:
        draws = [self._draw(*draw) for draw in event.draws]
        read = f"It has read {listing((words for words, _ in draws), 3)}." if draws else ""
        beat = Beat(lead, text or read, self.subjects_of(event), is_open=True)
        for (vertex, _), (_, tag) in zip(event.draws[:_MOST_TAGS], draws, strict=False):
            if tag:
                beat.tags[vertex_subject(vertex)] = tag
        for subject in beat.focus:
            self.remember(subject, shorten(lead, 60))
        state = self.state_of(event)
        if link := event.facts.get("link"):
            low, high = map(vertex_subject, link)
            beat.arrows = [] if state is not None else [(low, high, "link kept")]
        if event.vertex is not None:
            self._place(event, vertex_subject(event.vertex), self.name(event.vertex), beat)
            if state is not None:
                self._show_vertex(event.vertex, state, beat)
        elif link:
            node = f"t{link_key(*link)}"
            self._place(event, node, self._link_name(*link), beat)
            beat.focus.append(node)
            if state is not None:
                beat.changes[link_key(*link)] = self._used(any_link_style(state), state)
                beat.changes[node] = any_edge_style(state)
        elif event.edge is not None:
            self._place(event, edge_subject(event.edge), self.edge_name(event.edge), beat)
            if state is not None:
                beat.changes[edge_subject(event.edge)] = self._used(any_edge_style(state), state)
                beat.changes[f"{edge_subject(event.edge)}#caption"] = self._in_words(state, 12)
        return self._in_its_round(event, beat)

    def _in_its_round(self, event: Event, beat: Beat) -> Beat:
        round, link = event.facts.get("round"), event.facts.get("link")
        subject = link_key(*link) if link and event.vertex is None else "".join(beat.focus[:1])
        beat.changes = self._rounds.turn_to(round, subject, beat.changes)
        beat.badge = "" if round is None else f"Round {round}"
        return beat

    def _show_vertex(self, vertex: int, state: State, beat: Beat) -> None:
        subject, partner = vertex_subject(vertex), self._partner(vertex, state)
        style = any_style(state) if partner is None else PARTNER
        beat.changes[subject] = self._used(style, state)
        beat.changes[f"{subject}#caption"] = ""
        if partner is not None:
            beat.changes[link_key(vertex, partner)] = any_link_style(True)
        elif style.startswith("value"):
            beat.changes[f"{subject}#caption"] = self._in_words(state, 12)
            if self.trace.instance.kind != "graph":  # its picture has no room for captions
                beat.tags[subject] = self._in_words(state, 12)

    def _place(self, event: Event, node: str, label: str, beat: Beat) -> None:
        while self._path[-1][0] >= event.depth:
            self._path.pop()
        style = "edge seen" if event.vertex is None else "undecided"
        self._tree.add(node, label, self._path[-1][1], self.step, beat.focus[0], style)
        self._path.append((event.depth, node))

    def _used(self, style: str, state: State) -> str:
        self._shown[style][self._in_words(state, 12)] = None
        return style

    def _partner(self, vertex: int, state: State | None) -> int | None:
        around = self.around(vertex) if self.trace.instance.kind == "graph" else ()
        return next((other for other in around if self._ids[other] == state), None)

    def _link_name(self, low: int, high: int) -> str:
        return f"{self.name(low)}–{self.name(high)}"

    def _in_words(self, state: State, most: int = 40) -> str:
        text = _LONG_NUMBER.sub(lambda found: self._renamed.get(found[0], found[0]), spelled(state))
        return printable(shorten(text, most))

    @classmethod
    def rank_shown(cls, trace: Trace, vertex: int, name: str, rank: int, digits: int) -> str:
        high = other_end(name)
        exact = untied(
            rank, vertex, vertex if high is None else high, trace.instance.vertices, _TIE_BITS
        )
        return rank_in_digits(exact, trace.rank_bits + _TIE_BITS, digits)

    def _draw(self, vertex: int, name: str) -> tuple[str, str]:
        """Put a coin or rank into words: once for a sentence, and once as a tag for its vertex."""
        value = self._draws[vertex][name]
        if not is_rank(name):
            face = "heads" if value else "tails"
            return f"{name} of {self.name(vertex)} ({face})", face
        rank, high = self.rank_shown(self.trace, vertex, name, value, 3), other_end(name)
        if high is not None:
            return f"the rank of {self._link_name(vertex, high)} ({rank})", ""
        return f"the rank of {self.name(vertex)} ({rank})", rank


class _Rounds:
    """A plug-in's states by round. The picture shows the round that a note is about."""

    def __init__(self) -> None:
        self._looks: dict[str, dict[int, _Changes]] = defaultdict(dict)  # by subject and round
        self._shown: _Changes = {}
        self._round: int | None = None

    def turn_to(
        self, round: int | None, subject: str = "", look: _Changes | None = None
    ) -> _Changes:
        """The changes that show a round, or with None the latest, in which `subject` has `look`."""
        look = look or {}
        if round is not None and look:
            self._looks[subject][round] = look
        elif look and subject in self._looks:  # a state outside the rounds is final
            for key in self._keys(self._looks.pop(subject)):
                self._shown.pop(key, None)
        has_moved, self._round = round != self._round, round
        wanted: _Changes = {}
        for looks in self._looks.values() if has_moved else [self._looks.get(subject, {})]:
            known = [own for own in looks if round is None or own <= round]
            wanted |= {key: _blank(key) for key in self._keys(looks) if key not in wanted}
            wanted |= looks[max(known)] if known else {}
        changes = {key: style for key, style in wanted.items() if self._shown.get(key) != style}
        self._shown |= changes
        return changes | look

    @staticmethod
    def _keys(looks: dict[int, _Changes]) -> list[str]:
        return [key for look in looks.values() for key in look]


def _blank(key: str) -> str:
    return "" if "#" in key else _UNDECIDED[key[0]]
