"""Tells Ghaffari's rounds."""

from collections import Counter
from fractions import Fraction
from functools import cached_property
from typing import ClassVar

from lca_core.problems.ghaffari_mis.algorithm import HIGHEST
from lca_core.problems.ghaffari_mis.pictures import (
    DesirePanel,
    DesirePicture,
    Look,
    in_digits,
    in_words,
)
from lca_core.problems.independent_set.teaching import SetNarrator
from lca_core.problems.luby.narration import span
from lca_core.problems.luby.survivor_narration import GOES_ON, SurvivorTelling
from lca_core.randomness.tape import NUMBER_BITS, number_name
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Beat, vertex_of
from lca_core.scenes.styles import STYLES
from lca_core.traces.events import Event
from lca_core.wording import count, listing

_MOST_TERMS = 4
_MOST_IN_FOCUS = 40


class GhaffariNarrator(SetNarrator):
    invitation = (
        "No two vertices of the set may be neighbors, and every other vertex must have a "
        "neighbor in it.",
        "Each vertex has a desire: its chance of being marked in a round. A mark with no mark "
        "beside it joins the set. In a crowd desires halve, and where there is room they double.",
    )
    legend = (
        *("in set", "out of set", "undecided", "heads", "conflict", "survivor", "gauge"),
        *("seen", "untouched"),
    )
    styles = STYLES | {
        "heads": STYLES["heads"] | {"title": "marked"},
        "edge seen": STYLES["edge seen"] | {"text": "ink"},  # the name at the head of a row
        "gauge": STYLES["gauge"] | {"title": "desire"},
    }
    stages: ClassVar = {
        "Ghaffari's rounds": "ghaffari",
        "Surviving component": "component",
        "Greedy finish": "finish",
    }
    goes_on = GOES_ON | {"ghaffari.conflict": "More marks are in a conflict."}

    def prepare(self) -> None:
        self._survivors = SurvivorTelling(self)
        self.helpers = [self._survivors]
        self._picture = DesirePicture(self._lasting)
        self._looks: dict[int, Event] = {}  # the one that began each vertex's latest round
        self._cells: dict[str, str] = {}  # changes to the side pane, for the step being told
        rows = (self.root, *self.around(self.root))
        self._table = DesirePanel({vertex: self.name(vertex) for vertex in rows}, self.label)
        self.show(self._table)

    def tell(self, event: Event) -> Beat:
        beat, facts = super().tell(event), event.facts
        round = facts.get("round") or facts.get("first", 0)
        near = [vertex_of(event), *self.around(vertex_of(event))] if round else []
        wanted = self._picture.in_round(round, near, is_wide=not event.depth)
        if event.kind == "ghaffari.stay":  # its new desire, among the old ones that led to it
            wanted |= self._picture.in_round(round + 1, near[:1])
        shown = self._picture.changes(wanted, self.replay.changed[0])
        beat.changes = shown | self._cells | beat.changes
        beat.badge, self._cells = f"Round {round:,}" if round else "", {}
        return beat

    def sum_up(self, events: list[Event]) -> tuple[str, str]:
        if events[0].kind != "ghaffari.conflict":
            return super().sum_up(events)
        names = self.names(map(vertex_of, events))
        return self.goes_on[events[0].kind], f"Each of {names} has a marked neighbor."

    def _lasting(self, vertex: int) -> Look:
        round = self._survivors.decided_in.get(vertex)
        style = self.style(self.replay.vertices[vertex])
        return {"": style, "#gauge": "", "#caption": f"round {round}" if round else ""}

    def _learn(self, vertex: int, round: int, desire: float = 0, style: str = "") -> None:
        known = self._picture.learn(vertex, round, desire or self.desire(vertex, round), style)
        if self.panel is self._table and round <= int(self.trace.parameters["rounds"]):
            self._cells |= self._table.fill(vertex, round, *known, self.step)

    def desire(self, vertex: int, round: int) -> float:
        return self._picture.desire(vertex, round)

    @cached_property
    def _draws(self) -> dict[int, dict[str, int]]:
        return {vertex.index: vertex.draws for vertex in self.trace.vertices}

    def number(self, vertex: int, round: int) -> str:
        return in_digits(self._draws[vertex][number_name(round)] / 2**NUMBER_BITS)

    def undecided_around(self, vertex: int) -> list[str]:
        """The subjects of a vertex's neighbors that began its latest round undecided."""
        return list(map(vertex_subject, self._looks[vertex].facts["undecided"][:_MOST_IN_FOCUS]))

    def desires_around(self, vertex: int) -> str:
        """The desires of those neighbors, as a sum in which equal terms are counted."""
        tally = sorted(Counter(self._looks[vertex].facts["desires"]).items(), reverse=True)
        terms = [f"{n:,} × " * (n > 1) + in_words(desire) for desire, n in tally]
        if len(terms) > _MOST_TERMS:
            rest = sum(Fraction(desire) * n for desire, n in tally[_MOST_TERMS - 1 :])
            terms[_MOST_TERMS - 1 :] = [str(rest)]
        return " + ".join(terms)

    def on_ghaffari_ask(self, event: Event) -> Beat:
        vertex, facts = vertex_of(event), event.facts
        name, first, last = self.name(vertex), facts["first"], facts["last"]
        if first == 1:
            self._learn(vertex, 1, HIGHEST)
        follow = "A sub-query follows" if event.depth else "Follow"
        lead = f"{follow} {name} through {span(first, last)}."
        text = (
            f"Its desire, the chance that it is marked, is {in_words(self.desire(vertex, first))}"
        )
        text += " at first." if first == 1 else f" in round {first:,}."
        if facts["asker"] is not None:
            text = (
                f"In round {last + 1:,}, its neighbor {self.name(facts['asker'])} must know if it "
                "is still undecided, and with what desire."
            )
        return Beat(lead, text, [vertex_subject(vertex)], pace=1.4)

    def on_ghaffari_look(self, event: Event) -> Beat:
        vertex, facts = vertex_of(event), event.facts
        round, marked = facts["round"], set(facts["marked"])
        self._looks[vertex] = event
        desires = zip(
            [vertex, *facts["undecided"]], [facts["desire"], *facts["desires"]], strict=True
        )
        for u, desire in desires:
            self._learn(u, round, desire, "heads" * (u in marked))
        subject, is_marked = vertex_subject(vertex), vertex in marked
        number, desire = self.number(vertex, round), in_words(facts["desire"])
        self.remember(subject, f"Round {round:,}: desire {desire}{', marked' * is_marked}")
        others, total = [u for u in facts["marked"] if u != vertex], len(facts["undecided"])
        around = "It has no undecided neighbor."
        if total:
            which = f"{self.names(others, 4) or 'none'} {'are' if len(others) > 1 else 'is'}"
            around = f"Of its {count(total, 'undecided neighbor')}, {which} marked."
        return Beat(
            f"Round {round:,}: {self.name(vertex)} is {'' if is_marked else 'not '}marked.",
            f"Its number {number} is {'' if is_marked else 'not '}below its desire {desire}. "
            + around,
            [subject, *self.undecided_around(vertex)],
            {subject: f"{number} {'<' if is_marked else '≥'} {desire}"},
            pace=1.6,
        )

    def on_ghaffari_conflict(self, event: Event) -> Beat:
        vertex, round, rival = vertex_of(event), event.facts["round"], event.facts["rival"]
        self._learn(vertex, round, style="conflict")
        self._learn(rival, round, event.facts["desire"], "conflict")
        own, other = vertex_subject(vertex), vertex_subject(rival)
        self.remember(own, f"In a conflict in round {round:,}")
        return Beat(
            f"{self.called(vertex)} is in a conflict in round {round:,}.",
            f"Its undecided neighbor {self.name(rival)} is marked too, so neither is selected.",
            [own, other],
            arrows=[(own, other, "link conflict"), (other, own, "link conflict")],
            pace=1.4,
        )

    def _decided(self, event: Event, text: str) -> Beat:
        vertex = vertex_of(event)
        self._learn(vertex, event.facts["round"], style=self.style(self.replay.vertices[vertex]))
        return self._survivors.decided(event, text)

    def on_ghaffari_select(self, event: Event) -> Beat:
        return self._decided(
            event, "It is marked and no undecided neighbor is, so it joins the set."
        )

    def on_ghaffari_delete(self, event: Event) -> Beat:
        by = event.facts["by"]
        beat = self._decided(event, f"Its neighbor {self.name(by)} is selected in that round.")
        beat.arrows = [(vertex_subject(by), beat.focus[0], "link kept")]
        return beat

    def on_ghaffari_stay(self, event: Event) -> Beat:
        vertex, round, new = vertex_of(event), event.facts["round"], event.facts["desire"]
        subject, old = vertex_subject(vertex), self.desire(vertex, round)
        self._learn(vertex, round + 1, new)
        change = "halves to" if new < old else "doubles to" if new > old else "stays at"
        text = "It is still undecided, and has no undecided neighbor."
        if terms := self.desires_around(vertex):
            text = f"It is still undecided. Its neighbors' desires sum to {terms}, "
            text += "which is 2 or more." if new < old else "less than 2."
        return Beat(
            f"The desire of {self.name(vertex)} {change} {in_words(new)}.",
            text + " No desire goes above 1/2." * (new == old),
            [subject, *self.undecided_around(vertex)],
            {subject: listing(dict.fromkeys(map(in_words, (old, new))), last="→")},
            pace=1.6,
        )

    def on_ghaffari_survive(self, event: Event) -> Beat:
        return self._survivors.survives(event)
