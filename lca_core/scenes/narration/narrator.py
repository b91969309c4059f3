"""What every narrator has: the trace, the state so far, and the names of things."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from string import ascii_uppercase
from typing import ClassVar, TypeVar, cast

from lca_core.instances.base import Instance, Point
from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.panels import Panel
from lca_core.scenes.panels.rows import Row
from lca_core.scenes.styles import STYLES, edge_style
from lca_core.scenes.types import FilmOptions, Style
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.events import Event, State
from lca_core.traces.excerpt import excerpt_of
from lca_core.traces.replay import Replay
from lca_core.traces.trace import SeenEdge, SeenVertex, Trace, ends_asked
from lca_core.wording import LONGEST_NAME, capitalized, count, listing, plural, rank_in_digits

ANSWER = "Answer"
_LONGEST_LIST = 34  # letters, in the names of one list
_MOST_AT_FAULT = 400
_MOST_GROUPS = 5
_LONGEST_READABLE = 5  # digits, in a generator's ids
_Helper = TypeVar("_Helper", bound="Telling")


@dataclass
class Beat:
    """One step of the film: its `lead` says in bold what happened, and its `text` says why."""

    lead: str
    text: str
    focus: list[str] = field(default_factory=list)
    tags: dict[str, str] = field(default_factory=dict)  # shown beside a subject for this step
    arrows: list[tuple[str, str, str]] = field(default_factory=list)  # from, to, style
    level: float | None = None  # the height of a guide line in the side pane
    mirror: bool = False  # draw the side pane's links in the main picture too
    is_open: bool = False  # a sub-query that this step sums up starts unfolded
    pace: float = 1  # how long playback rests here
    badge: str = ""  # the moment that the stage shows
    changes: dict[str, str] = field(default_factory=dict)  # beyond the event's own states
    back_to: int = 0  # the picture returns to that of this step, before `changes` apply
    named: list[str] = field(default_factory=list)  # the subjects that the sentence names


class Narrator:
    """A narrator puts the events of one trace into words, each just after it was applied.

    The method `on_tree_keep` tells an event of kind `tree.keep`. It is looked for in the narrator
    first, and then in its `helpers`, which tell the stages that several problems share.
    """

    invitation: ClassVar[tuple[str, ...]]  # paragraphs for the side pane before any query
    asks: ClassVar[str]  # ends the sentence "Click any vertex to ask ..."
    question: ClassVar[str]  # with {} for the vertex
    valid: ClassVar[str]  # what holds of a valid solution
    answers: ClassVar[tuple[str, ...]]  # the styles of answers, for legends
    legend: ClassVar[tuple[str, ...]]
    stages: ClassVar[dict[str, str]] = {}  # each chapter's title, and how its kinds of event begin
    styles: ClassVar[dict[str, Style]] = STYLES
    has_rings: ClassVar[bool] = False  # its edges are the neighborhoods of a graph
    forgets: ClassVar[bool] = True  # known to keep nothing between queries
    failed: ClassVar[str] = "fail"  # the style of what has no answer
    flag: ClassVar[str] = ""  # a warning that stays on the picture
    # For kinds of event that playback may show together: the lead for a run of them.
    goes_on: ClassVar[Mapping[str, str]] = {}

    def __init__(
        self, replay: Replay, places: dict[str, Point], drawn: Instance | None = None
    ) -> None:
        """Long names are cut as on the stage, which shows the instance `drawn`."""
        self.shortened = (drawn or excerpt_of(replay.trace)).shortened
        self.replay, self.trace, self.places = replay, replay.trace, places
        self.words = VOCABULARIES[self.trace.instance.kind]
        self.root = self.trace.query
        self.panels: list[Panel] = []
        self.panel: Panel | None = None
        self.counters: dict[str, int] = {}
        self.history: dict[str, list[tuple[int, str]]] = defaultdict(list)
        self._vertices = {vertex.index: vertex for vertex in self.trace.vertices}
        self._edges = {edge.index: edge for edge in self.trace.edges}
        self.nicknames, self.edge_nicknames = _nicknames(self.trace)
        self._mentioned: dict[str, str] = {}
        self.helpers: list[Telling] = []
        self.most_steps = math.inf  # that the app shows, beside its cap on a film's size
        self.prepare()

    def prepare(self) -> None:
        """Set up the helpers, and whatever else a subclass keeps track of."""

    def helper(self, kind: type[_Helper]) -> _Helper:
        return next(helper for helper in self.helpers if isinstance(helper, kind))

    @classmethod
    def chapters(cls, parameters: dict[str, object]) -> dict[str, str]:
        """The stages of a run with these parameters."""
        return cls.stages

    def chapter_plan(self) -> tuple[list[str], list[int]]:
        """The titles of this query's chapters, and the one that each event's kind belongs to."""
        chapters = self.chapters(dict(self.trace.parameters))
        numbers = {prefix: number for number, prefix in enumerate(chapters.values())}
        kinds = (event.kind.partition(".")[0] for event in self.trace.events)
        return list(chapters), [numbers.get(kind, 0) for kind in kinds]

    @classmethod
    def asked_noun(cls, kind: str) -> str:
        return VOCABULARIES[kind].vertex

    @classmethod
    def subject_asked(cls, number: int) -> str:
        return vertex_subject(number)

    @property
    def step(self) -> int:
        return self.replay.step

    def name(self, vertex: int) -> str:
        name = self.label(vertex)
        self._mentioned[vertex_subject(vertex)] = name
        return name

    def label(self, vertex: int, most: int = LONGEST_NAME) -> str:
        """Name a vertex in a picture, which may have less room than a sentence."""
        return self.nicknames.get(vertex) or self._cut_name(self._vertices[vertex], most)

    def _cut_name(self, seen: SeenVertex | SeenEdge, most: int = LONGEST_NAME) -> str:
        return self.shortened(seen.name or seen.id, most)

    def names(self, vertices: Iterable[int], most: int = 5) -> str:
        return _list(list(vertices), self.name, most)

    def some(self, vertices: list[int], name: Callable[[int], str]) -> str:
        """Name the first few vertices, for parentheses: "4, 7, 8, 11, …"."""
        names = _first_names(vertices, name, 4)
        return ", ".join(names) + ", …" * (len(names) < len(vertices))

    def called(self, vertex: int) -> str:
        return self._with_noun(self.name(vertex))

    def _with_noun(self, name: str) -> str:
        """Put "Vertex" before a name, unless it is a word, such as "Medici"."""
        is_word = len(name) > 3 and sum(map(str.isalpha, name)) > 1
        return name if is_word else f"{self.words.vertex.capitalize()} {name}"

    def edge_name(self, edge: int) -> str:
        name = self.edge_nicknames.get(edge) or self._cut_name(self._edges[edge])
        self._mentioned[edge_subject(edge)] = name
        return name

    def named_in(self, sentence: str) -> list[str]:
        """Return the subjects that a sentence names, among those named since the last call."""
        mentioned, self._mentioned = self._mentioned, {}
        return [subject for subject, name in mentioned.items() if _has_word(sentence, name)]

    def edge_names(self, edges: list[int]) -> str:
        """Name some edges with their noun, as in "edges e3 and e4"."""
        noun, names = plural(self.words.edge, len(edges)), _list(edges, self.edge_name, 4)
        return f"the {noun} of {names}" if self.has_rings else f"{noun} {names}"

    def around(self, vertex: int) -> list[int]:
        """The neighbors of a vertex in a graph, and its edges otherwise."""
        return list(self._vertices[vertex].probe or ())

    def members(self, edge: int) -> tuple[int, ...]:
        return self._edges[edge].probe or ()

    def signs(self, edge: int) -> tuple[bool, ...]:
        return self._edges[edge].signs or ()

    def row(self, index: int) -> Row:
        """Make a table's row: an edge with its vertices, or in a graph, a vertex and neighbors."""
        if self.trace.instance.kind == "graph" and not self.has_rings:
            head, label, members = vertex_subject(index), self.name(index), self.around(index)
            return Row(head, label, {v: self.name(v) for v in members})
        names = {v: self.name(v) for v in self.members(index)}
        return Row(edge_subject(index), self.edge_name(index), names, self.signs(index))

    def show(self, panel: Panel) -> None:
        self.panels.append(panel)
        self.panel = panel

    def remember(self, subject: str, text: str) -> None:
        """Add a line to the details that hovering shows from this step on."""
        self.history[subject].append((self.step, text))

    @classmethod
    def style(cls, state: State) -> str:
        return str(state).lower()

    @classmethod
    def figure(cls, answer: State) -> str:
        """What to write on a vertex where its style alone does not tell its answer."""
        return ""

    @classmethod
    def answer_styles(cls, instance: Instance, answers: Mapping[int, State]) -> dict[str, str]:
        """The styles that show all these answers in the whole picture."""
        styles = {vertex_subject(v): cls.style(answer) for v, answer in answers.items()}
        figures = {f"{vertex_subject(v)}#figure": cls.figure(a) for v, a in answers.items()}
        return styles | {key: figure for key, figure in figures.items() if figure}

    @classmethod
    def rank_shown(cls, trace: Trace, vertex: int, name: str, rank: int, digits: int) -> str:
        """Write a rank in digits, as the algorithm read it."""
        return rank_in_digits(rank, trace.rank_bits, digits)

    @classmethod
    def coin(cls, name: str) -> tuple[str, Sequence[str]]:
        """What the debugger calls a coin, and its two sides."""
        return name if name.startswith("coin ") else f"coin for {name}", ("tails", "heads")

    def verdict(self, answer: State) -> str:
        """End the sentence "Vertex 47 ..."."""
        return f"is {str(answer).lower()}"

    def full_name(self, vertex: int) -> str:
        """The name of a vertex, even if it has a nickname."""
        return self._cut_name(self._vertices[vertex])

    @property
    def _root_id(self) -> str:
        return "–".join(map(self.full_name, ends_asked(self.trace)))

    def conclusion(self, answer: State) -> str:
        return f"{self._with_noun(self._root_id)} {self.verdict(answer)}."

    def drawn_answer(self, answer: State) -> dict[str, str]:
        root, figure = vertex_subject(self.root), self.figure(answer)
        return {root: self.style(answer)} | ({f"{root}#figure": figure} if figure else {})

    def opening(self) -> Beat:
        knows = "knows only the seed, and sees" if self.forgets else "sees"
        text = f"The query {knows} the {self.words.whole} one probe at a time."
        if self.root in self.nicknames:
            text = "Call it A. Whatever the query sees gets a short name too; hover for its id."
        question = self.question
        if self._with_noun(self._root_id) == self._root_id:
            question = question.replace(f"{self.words.vertex} {{}}", "{}")
        return Beat(question.format(self._root_id), text, [vertex_subject(self.root)], pace=1.5)

    def ending(self) -> FilmOptions:
        """Fields of the film that are known only after the last event."""
        return {}

    def tell(self, event: Event) -> Beat:
        if event.kind.startswith("fail"):
            beat = self._failure(event.facts["reason"], event.facts.get("edges", []))
        else:
            method = "on_" + event.kind.replace(".", "_")
            teller = next((own for own in (self, *self.helpers) if hasattr(own, method)), self)
            beat = getattr(teller, method)(event)
        for helper in self.helpers:
            helper.retell(event, beat)
        return beat

    def topic(self, event: Event) -> Hashable:
        """Events in a row that share a topic may be played together. None is no topic."""
        topics = (helper.topic(event) for helper in self.helpers)
        return next((own for own in topics if own is not None), self.goes_on.get(event.kind))

    def sum_up(self, events: list[Event]) -> tuple[str, str]:
        """Give a lead and a text for events on one topic, after the last of them."""
        for helper in self.helpers:
            if helper.topic(events[0]) is not None:
                return helper.sum_up(events)
        vertices: dict[str, list[int]] = defaultdict(list)
        edges: dict[str, list[int]] = defaultdict(list)
        for vertex in dict.fromkeys(e.vertex for e in events if e.vertex is not None):
            vertices[self.styles[self.style(self.replay.vertices[vertex])]["title"]].append(vertex)
        for edge in dict.fromkeys(e.edge for e in events if e.vertex is None):
            if edge is not None:
                edges[self.styles[edge_style(self.replay.edges[edge])]["title"]].append(edge)
        groups: list[tuple[str, list[int], Callable[[int], str]]]
        groups = [(title, own, self.name) for title, own in vertices.items()]
        groups += [(title, own, self.edge_name) for title, own in edges.items()]
        most = 4 if len(groups) < 3 else 2
        told = (f"{capitalized(title)}: {_list(own, name, most)}." for title, own, name in groups)
        return self.goes_on[events[0].kind], " ".join(islice(told, _MOST_GROUPS))

    def _failure(self, reason: str, edges: list[int]) -> Beat:
        if not edges:
            return Beat("FAIL.", reason)
        subjects = list(map(edge_subject, edges[:_MOST_AT_FAULT]))
        changes = dict.fromkeys(subjects, "edge at fault")
        return Beat(
            "FAIL.", f"{reason} At fault: {self.edge_names(edges)}.", subjects, changes=changes
        )

    def on_answer(self, event: Event) -> Beat:
        seen, total = len(self.replay.vertices), self.trace.instance.vertices
        self.counters = {"kept between queries": 0} if self.forgets else {}
        ending = ", and now forgets all but the seed." if self.forgets else "."
        percent = 100 * seen / total
        share = f"{percent:.0f}%" if percent >= 1 else f"1 in {total // seen:,}"
        return Beat(
            self.conclusion(cast(State, self.trace.answer)),
            f"The query saw {seen:,} of {count(total, self.words.vertex)} ({share}) with "
            f"{count(self.replay.probes, 'probe')}{ending}",
            focus=list(map(vertex_subject, ends_asked(self.trace))),
        )


class Telling:
    """A narrator's helper. Its methods `on_...` tell the events of one stage of an algorithm."""

    def __init__(self, narrator: Narrator) -> None:
        self.narrator, self.trace, self.replay = narrator, narrator.trace, narrator.replay
        self.name, self.names, self.called = narrator.name, narrator.names, narrator.called
        self.edge_name, self.edge_names = narrator.edge_name, narrator.edge_names
        self.around, self.remember, self.words = narrator.around, narrator.remember, narrator.words

    @property
    def step(self) -> int:
        return self.replay.step

    def retell(self, event: Event, beat: Beat) -> None:
        """Add to the beat of any event, whoever told it."""

    def topic(self, event: Event) -> Hashable:
        """See `Narrator.topic`. A helper that gives topics also has to sum them up."""
        return None

    def sum_up(self, events: list[Event]) -> tuple[str, str]:
        raise NotImplementedError


def _list(indices: list[int], name: Callable[[int], str], most: int) -> str:
    names = _first_names(indices, name, most)
    return listing([*names, *indices[len(names) :]], len(names))


def _first_names(indices: list[int], name: Callable[[int], str], most: int) -> list[str]:
    """Name the first few: the longer their names are, the fewer."""
    names = list(map(name, indices[:most]))
    while len(names) > 1 and sum(map(len, names)) > _LONGEST_LIST:
        names.pop()
    return names


def _has_word(sentence: str, word: str) -> bool:
    start = sentence.find(word)
    while start >= 0:
        end = start + len(word)
        if not (sentence[start - 1 : start].isalnum() or sentence[end : end + 1].isalnum()):
            return True
        start = sentence.find(word, start + 1)
    return False


def runs_of(leads: Mapping[str, str]) -> dict[str, str]:
    """Make a `goes_on` table from {a lead: the kinds of event that it is for}."""
    return {kind: lead for lead, kinds in leads.items() for kind in kinds.split()}


def vertex_of(event: Event) -> int:
    assert event.vertex is not None
    return event.vertex


def edge_of(event: Event) -> int:
    assert event.edge is not None
    return event.edge


def _nicknames(trace: Trace) -> tuple[dict[int, str], dict[int, str]]:
    """Give vertices and edges short names, in the order seen, if a generator's ids are too long."""
    if not trace.instance.source or trace.instance.vertices <= 10**_LONGEST_READABLE:
        return {}, {}
    replay = Replay(trace)
    replay.seek(len(trace.events))
    edges = dict.fromkeys([*replay.edges, *(edge.index for edge in trace.edges)])
    letter = "c" if trace.instance.kind == "cnf" else "e"
    return (
        {vertex: _letters(place) for place, vertex in enumerate(replay.vertices)},
        {edge: letter + _letters(place) for place, edge in enumerate(edges)},
    )


def _letters(place: int) -> str:
    """
    >>> _letters(0), _letters(25), _letters(26)
    ('A', 'Z', 'A2')
    """
    lap, letter = divmod(place, len(ascii_uppercase))
    return ascii_uppercase[letter] + (str(lap + 1) if lap else "")
