"""What every narrator has: the trace, the state so far, and the names of things."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import ClassVar

from lca_core.instances.base import Point
from lca_core.traces.events import Event, State
from lca_core.traces.replay import Replay
from lca_core.views.drawing import Json, vertex_subject
from lca_core.views.narration.nicknames import nicknames
from lca_core.views.panels.panel import Panel
from lca_core.views.vocabulary import VOCABULARIES
from lca_core.wording import count, listing, plural, shorten

ANSWER = "Answer"


@dataclass
class Beat:
    """One step of the film: what happened (`lead`), why (`text`), and where to look."""

    lead: str
    text: str
    focus: list[str] = field(default_factory=list)
    tags: dict[str, str] = field(default_factory=dict)  # shown beside a subject for this step
    arrows: list[tuple[str, str, str]] = field(default_factory=list)  # from, to, look
    level: float | None = None  # the height of a guide line in the side pane
    mirror: bool = False  # draw the side pane's links in the main picture too
    is_open: bool = False  # a sub-query that this step sums up starts unfolded
    pace: float = 1  # how long playback rests here
    changes: dict[str, str] = field(default_factory=dict)  # beyond the event's own states


class Narrator(ABC):
    """An event of kind `tree.keep` is told by the method `on_tree_keep`, after it was applied."""

    invitation: ClassVar[tuple[str, ...]]  # paragraphs for the side pane before any query
    asks: ClassVar[str]  # ends the sentence "Click any vertex to ask ..."
    question: ClassVar[str]  # with {} for the vertex
    valid: ClassVar[str]  # what holds of a valid solution
    answers: ClassVar[tuple[str, ...]]  # the looks of answers, for legends
    legend: ClassVar[tuple[str, ...]]
    forgets: ClassVar[bool] = True  # known to keep nothing between queries
    flag: ClassVar[str] = ""  # a warning that stays on the picture

    def __init__(self, replay: Replay, places: dict[str, Point]) -> None:
        self.replay, self.trace, self.places = replay, replay.trace, places
        self.words = VOCABULARIES[self.trace.instance.kind]
        self.root = self.trace.query
        self.panels: list[Panel] = []
        self.panel: Panel | None = None
        self.counters: dict[str, int] = {}
        self.history: dict[str, list[tuple[int, str]]] = defaultdict(list)
        self._vertices = {vertex.index: vertex for vertex in self.trace.vertices}
        self._edges = {edge.index: edge for edge in self.trace.edges}
        self.nicknames, self.edge_nicknames = nicknames(self.trace)
        self.prepare()

    def prepare(self) -> None:  # noqa: B027 (optional)
        """Set up whatever a subclass keeps track of."""

    @classmethod
    @abstractmethod
    def chapters(cls, parameters: dict[str, object]) -> dict[str, str]:
        """Each chapter's title, and how the kinds of its events begin."""

    @property
    def step(self) -> int:
        return self.replay.step

    def name(self, vertex: int) -> str:
        return self.nicknames.get(vertex) or shorten(self._vertices[vertex].id, 22)

    def names(self, vertices: Iterable[int], most: int = 5) -> str:
        return listing(map(self.name, vertices), most)

    def called(self, vertex: int) -> str:
        return f"{self.words.vertex.capitalize()} {self.name(vertex)}"

    def edge_name(self, edge: int) -> str:
        return self.edge_nicknames.get(edge) or shorten(self._edges[edge].id, 22)

    def edge_names(self, edges: list[int]) -> str:
        """Such as "edges e3 and e4"."""
        return f"{plural(self.words.edge, len(edges))} {listing(map(self.edge_name, edges), 4)}"

    def around(self, vertex: int) -> list[int]:
        """Its neighbors in a graph, and its edges otherwise."""
        return list(self._vertices[vertex].probe or ())

    def members(self, edge: int) -> tuple[int, ...]:
        return self._edges[edge].probe or ()

    def signs(self, edge: int) -> tuple[bool, ...]:
        return self._edges[edge].signs or ()

    def show(self, panel: Panel) -> None:
        self.panels.append(panel)
        self.panel = panel

    def remember(self, subject: str, text: str) -> None:
        """Add a line to the details that hovering shows from this step on."""
        self.history[subject].append((self.step, text))

    @classmethod
    def look(cls, state: State) -> str:
        return str(state).lower()

    @classmethod
    def figure(cls, answer: State) -> str:
        """What to write on a vertex where its look alone does not tell its answer."""
        return ""

    def verdict(self, answer: State) -> str:
        """Ends the sentence "Vertex 47 ..."."""
        return f"is {str(answer).lower()}"

    @property
    def _root_id(self) -> str:
        return shorten(self._vertices[self.root].id, 40)

    def opening(self) -> Beat:
        knows = "knows only the seed, and sees" if self.forgets else "sees"
        text = f"The query {knows} the {self.words.whole} one probe at a time."
        if self.root in self.nicknames:
            text = "Call it A. Whatever the query sees gets a short name too; hover for its id."
        return Beat(
            self.question.format(self._root_id), text, [vertex_subject(self.root)], pace=1.5
        )

    def ending(self) -> Json:
        """Fields of the film that are known only after the last event."""
        return {}

    def tell(self, event: Event) -> Beat:
        if event.kind.startswith("fail"):
            return Beat("FAIL.", f"{event.facts['reason']} {event.facts['advice']}".strip())
        beat: Beat = getattr(self, "on_" + event.kind.replace(".", "_"))(event)
        return beat

    def on_answer(self, event: Event) -> Beat:
        seen, total = len(self.replay.vertices), self.trace.instance.vertices
        self.counters = {"kept between queries": 0} if self.forgets else {}
        ending = ", and now forgets all but the seed." if self.forgets else "."
        verdict = self.verdict(self.replay.vertices[self.root])
        percent = 100 * seen / total
        share = f"{percent:.0f}%" if percent >= 1 else f"1 in {total // seen:,}"
        return Beat(
            f"{self.words.vertex.capitalize()} {self._root_id} {verdict}.",
            f"The query saw {seen:,} of {count(total, self.words.vertex)} ({share}) with "
            f"{count(self.replay.probes, 'probe')}{ending}",
            focus=[vertex_subject(self.root)],
        )


def vertex_of(event: Event) -> int:
    assert event.vertex is not None
    return event.vertex


def edge_of(event: Event) -> int:
    assert event.edge is not None
    return event.edge
