"""A query's film with a held query in it. The steps stay, and the last compares the two.

What both worked out, and whether they agree, is read from their traces alone.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Set
from dataclasses import dataclass
from typing import NamedTuple

from lca_core.engine.oracle import Oracle, Result
from lca_core.instances.base import Hypergraph
from lca_core.progress import checking_in
from lca_core.scenes.drawing import DrawingBuilder, edge_subject, link_key, vertex_subject
from lca_core.scenes.global_run import drawn_as
from lca_core.scenes.narration.plain import PlainNarrator
from lca_core.scenes.outlines import DASHED, SOLID, around_vertices, titled
from lca_core.scenes.styles import any_edge_style, any_link_style
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Drawing, Film, Outline, Pin, Step
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.events import Event, State
from lca_core.traces.replay import SEEN
from lca_core.traces.trace import Trace, ends_asked
from lca_core.wording import count, listing, shorten, spelled

_IDLE = (SEEN, "in tree", "undecided")  # a query has come to it, and knows nothing yet
_MOST_PAIRS = 16  # in the side pane
_PAIRS_A_ROW = 8
_MOST_TAGS = 6


class Thing(NamedTuple):
    """Something to which a query can give a state."""

    kind: str  # "vertex", "link" or "edge"
    indices: tuple[int, ...]
    round: int | None = None  # a plug-in may give it a state in each


Findings = dict[Thing, list[State]]  # the states that each went through


@dataclass(frozen=True)
class Shared:
    """A thing that both queries worked out, with its states at the last moment both reached."""

    thing: Thing
    states: tuple[State, State]

    @property
    def agrees(self) -> bool:
        return _same(*self.states)


def findings(trace: Trace, is_plugin: bool) -> Findings:
    """The states that a query gave to each thing.

    Edges count only for a plug-in, which may decide them. Ours derive their states from vertices.
    """
    found: Findings = defaultdict(list)
    for event in checking_in(trace.events):
        for thing, state in _states(event, is_plugin):
            is_idle = state == SEEN if is_plugin else state in _IDLE
            if not is_idle and not (found[thing] and _same(found[thing][-1], state)):
                found[thing].append(state)
    return dict(found)


def shared(one: Findings, other: Findings, is_plugin: bool) -> list[Shared]:
    compared = _by_last_states if is_plugin else _step_by_step
    return [Shared(thing, compared(one[thing], other[thing])) for thing in other if thing in one]


def _step_by_step(one: list[State], other: list[State]) -> tuple[State, State]:
    """Our queries take a vertex through the same states, though one may stop sooner."""
    pairs = list(zip(one, other, strict=False))
    return next((pair for pair in pairs if not _same(*pair)), pairs[-1])


def _by_last_states(one: list[State], other: list[State]) -> tuple[State, State]:
    """A plug-in's notes may differ on the way. One query may also stop where the other went on."""
    for shorter, longer in ((one, other), (other, one)):
        if any(_same(shorter[-1], state) for state in longer):
            return shorter[-1], shorter[-1]
    return one[-1], other[-1]


def _same(one: State, other: State) -> bool:
    return one == other and isinstance(one, bool) == isinstance(other, bool)


def _states(event: Event, is_plugin: bool) -> Iterator[tuple[Thing, State]]:
    round = event.facts.get("round") if is_plugin else None
    yield from ((Thing("vertex", (v,), round), state) for v, state in event.vertex_states)
    if is_plugin:
        yield from ((Thing("edge", (e,), round), state) for e, state in event.edge_states)
    if "link_state" in event.facts:
        yield Thing("link", tuple(sorted(event.facts["link"])), round), event.facts["link_state"]


def with_held(film: Film, oracle: Oracle, own: Result, held: Result, drawn: Set[int]) -> Film:
    """The film of the query `own`, with the query `held` outlined and compared at the end."""
    return _Pair(film, oracle, own, held, drawn).film()


class _Pair:
    def __init__(
        self, film: Film, oracle: Oracle, own: Result, held: Result, drawn: Set[int]
    ) -> None:
        assert own.trace and held.trace
        self._film, self._oracle, self._instance, self._drawn = film, oracle, oracle.instance, drawn
        self._results, self._traces = (held, own), (held.trace, own.trace)
        self._narrator = teaching_of(oracle.problem).narrator
        self._words = VOCABULARIES[oracle.instance.kind]
        self._is_plugin = not oracle.problem.teaching
        self._held, self._own = (findings(trace, self._is_plugin) for trace in self._traces)
        self._root, self._is_alone = held.trace.query, held.vertex == own.vertex
        both = shared(self._held, self._own, self._is_plugin)
        self._shared = sorted(both, key=lambda each: each.agrees)

    def film(self) -> Film:
        film, steps = self._film, [*self._film["steps"]]
        steps[0] = steps[0] | {"changes": steps[0]["changes"] | {"held": DASHED}}
        name = "–".join(self._instance.short_name_of(v, 16) for v in ends_asked(self._traces[0]))
        styles = titled(DASHED, f"held query ({name})", "rule") | titled(SOLID, "this query")
        pair: Film = {
            **film,
            "steps": steps,
            "styles": film["styles"] | styles,
            "legend": [*film["legend"], DASHED, SOLID],
            "outlines": [self._outline("held", 0, self._held), self._outline("own", 1, self._own)],
        }
        pair.pop("start", None)
        if self._is_alone:
            noun = self._narrator.asked_noun(self._instance.kind)
            text = f"It is held. Click a {noun} nearby, and see if the two agree."
            steps[-1] = steps[-1] | {"text": text}
            return pair
        steps[-1] = self._last_step(steps[-1])
        if self._shared:
            steps[-1]["panel"] = len(film["panels"])
            pair["panels"] = [*film["panels"], self._panel(steps[-1]["changes"])]
        return pair | {"heldPins": self._pins()}

    def _outline(self, name: str, side: int, found: Findings) -> Outline:
        vertices = dict.fromkeys(v for thing in found for v in self._vertices_of(thing))
        vertices |= dict.fromkeys(ends_asked(self._traces[side]))
        return around_vertices(name, self._instance, [v for v in vertices if v in self._drawn])

    def _vertices_of(self, thing: Thing) -> tuple[int, ...]:
        if thing.kind == "edge" and isinstance(self._instance, Hypergraph):
            return tuple(self._instance.vertices_of(*thing.indices))
        return thing.indices

    def _pins(self) -> dict[str, Pin]:
        pins: dict[str, Pin] = {}
        for thing, states in self._held.items():
            if thing.kind == "vertex" and thing.indices[0] in self._drawn:
                pins[_subject(thing)] = self._pin(thing, states[-1])
        return pins

    def _pin(self, thing: Thing, state: State) -> Pin:
        """A link or an edge is drawn like a vertex with its state."""
        if thing.kind != "vertex":
            return {"style": self._narrator.style(state), "label": self._narrator.figure(state)}
        look, subject = self._drawn_as(thing, state), _subject(thing)
        return {"style": look[subject], "label": look.get(f"{subject}#figure", "")}

    def _last_step(self, step: Step) -> Step:
        """What only the held query worked out joins the picture."""
        changes = {"own": SOLID}
        for thing, states in self._held.items():
            if thing not in self._own and not self._drawn.isdisjoint(self._vertices_of(thing)):
                changes |= self._drawn_as(thing, states[-1])
        roots = [vertex_subject(trace.query) for trace in reversed(self._traces)]
        tags = {roots[1]: "held"}
        for each in self._shared[:_MOST_TAGS]:
            if not each.agrees:
                words = (shorten(spelled(state), 12) for state in each.states)
                tags[_subject(each.thing)] = " ≠ ".join(words)
        text = self._verdict() + self._misfit()
        if failure := self._results[1].failure:
            text = f"{failure} {text}"
        elif not self._is_plugin:
            changes |= self._calmed()
        return step | {
            "text": text,
            "changes": changes | step.get("changes", {}),
            "focus": roots[:1],
            "named": roots if self._root in self._drawn else roots[:1],
            "tags": tags,
        }

    def _calmed(self) -> dict[str, str]:
        """Edges and links step back, so that the two outlines stand out."""
        plain = "edge untouched" if isinstance(self._instance, Hypergraph) else ""
        keys = (key for step in self._film["steps"] for key in step.get("changes", ()))
        decided = set(map(_subject, self._own))
        return {
            key: plain if key[0] == "e" else ""
            for key in keys
            if re.fullmatch(r"[ekl][\d.]+", key) and key not in decided
        }

    def _drawn_as(self, thing: Thing, state: State) -> dict[str, str]:
        if thing.kind == "vertex" and self._is_plugin:  # its state may name a neighbor
            return PlainNarrator.answer_styles(self._instance, {thing.indices[0]: state})
        if thing.kind == "vertex":
            return drawn_as(self._narrator, thing.indices[0], state)
        return {
            _subject(thing): (any_link_style if thing.kind == "link" else any_edge_style)(state)
        }

    def _verdict(self) -> str:
        is_cut = any(result.outlasts_trace for result in self._results)
        subject = "As far as they were recorded, the two" if is_cut else "The two queries"
        if not self._shared:
            one, other = ({seen.index for seen in trace.vertices} for trace in self._traces)
            if both := len(one & other):
                seen = count(both, self._words.vertex)
                return f"{subject} both saw {seen}, but worked out none in common."
            away = "" if self._root in self._drawn else " The held one lies outside the picture."
            return f"{subject} never meet, so they have nothing to agree on.{away}"
        nouns = {"vertex": self._words.vertex, "link": "link", "edge": self._words.edge}
        kinds = Counter(kind for kind, _ in dict.fromkeys(e.thing[:2] for e in self._shared))
        start = f"{subject} both worked out {listing(count(n, nouns[k]) for k, n in kinds.items())}"
        if differing := sum(not each.agrees for each in self._shared):
            return f"{start}, and they disagree on {differing:,}."
        text = f"{start}, and agree on {'it' if kinds.total() == 1 else 'all'} without talking."
        further = sum(self._held[e.thing][-1] != self._own[e.thing][-1] for e in self._shared)
        return text + f" One took {further:,} of them further." * bool(further)

    def _misfit(self) -> str:
        """Two answers can break the rule together, though no state of theirs differs."""
        number_of, results = self._oracle.number_of, self._results
        answers = {number_of(r.link or r.vertex): r.answer for r in results if r.answer is not None}
        faults = self._oracle.violations(answers) if len(answers) == 2 else []
        fault = next((each for each in faults if answers.keys() <= set(each.vertices)), None)
        return f" But their answers clash: {shorten(fault.text, 80)}." if fault else ""

    def _panel(self, changes: dict[str, str]) -> Drawing:
        """Draw what both worked out, one version above the other. Figures go into `changes`."""
        shown = self._shared[:_MOST_PAIRS]
        rows = -(-len(shown) // _PAIRS_A_ROW)
        columns = -(-len(shown) // rows)
        subtitle = "each as far as both took it"
        if len(shown) < len(self._shared):
            subtitle = f"{len(shown)} of {len(self._shared):,}, as far as both took them"
        drawing = DrawingBuilder({"title": "What both worked out", "subtitle": subtitle})
        heights = [
            [(row + 0.5 + side * 0.2 * rows**0.5) / rows for side in (-1, 1)] for row in range(rows)
        ]
        drawing.fields["yTicks"] = [
            tick for pair in heights for tick in zip(pair, ("held", "this"), strict=True)
        ]
        drawing.fields["columns"] = max(columns, 6) * 2
        for place, each in enumerate(shown):
            row, column = divmod(place, columns)
            nodes = [f"{side}.{place}" for side in ("held", "own")]
            for node, state, y in zip(nodes, each.states, heights[row], strict=True):
                pin = self._pin(each.thing, state)
                if pin["label"]:
                    changes[f"{node}#figure"] = pin["label"]
                at, label = ((column + 0.8) / (columns + 0.5), y), self._label(each.thing)
                drawing.add_node(node, label, at, subject=_subject(each.thing), pinned=pin["style"])
            link = "link" if each.agrees else "link conflict"
            drawing.add_edge(nodes[0], nodes[1], style=link, label="=" if each.agrees else "≠")
        return drawing.to_json()

    def _label(self, thing: Thing) -> str:
        if thing.kind == "edge" and isinstance(self._instance, Hypergraph):
            return self._instance.shortened(self._instance.edge_name_of(*thing.indices))
        nicknames = self._film["steps"][0]["changes"]
        name = "–".join(
            nicknames.get(f"{vertex_subject(v)}#label") or self._instance.short_name_of(v)
            for v in thing.indices
        )
        return name if thing.round is None else f"{name}·{thing.round}"


def _subject(thing: Thing) -> str:
    if thing.kind == "link":
        return link_key(*thing.indices)
    return (vertex_subject if thing.kind == "vertex" else edge_subject)(*thing.indices)
