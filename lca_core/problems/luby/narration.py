"""Tells Luby's rounds."""

from collections import defaultdict
from typing import ClassVar

from lca_core.problems.luby.round_picture import RoundPicture, moment_of
from lca_core.problems.luby.rounds import coin_bits
from lca_core.problems.luby.rounds_panel import QuestionPanel
from lca_core.problems.luby.survivor_narration import SurvivorNarrator
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Beat, vertex_of
from lca_core.traces.events import Event
from lca_core.wording import count, plural


def _rounds(first: int, last: int) -> str:
    return f"round {first:,}" if first == last else f"rounds {first:,} to {last:,}"


class LubyNarrator(SurvivorNarrator):
    power: ClassVar[int]  # rivals are this many hops apart at most
    silence: ClassVar[str]  # why nothing happens to a vertex in a quiet round

    _questions: QuestionPanel

    def prepare(self) -> None:
        super().prepare()
        self._conflicts: set[tuple[int, ...]] = set()
        self.is_repeat = False  # whether the latest conflict was told before, from its other side
        self._stale: dict[tuple[int, int], set[int]] = defaultdict(set)
        self._picture = RoundPicture(lambda vertex: self.style(self.replay.vertices[vertex]))

    def tell(self, event: Event) -> Beat:
        beat = super().tell(event)
        round, beat.badge = moment_of(event, int(self.trace.parameters["rounds"])) or (None, "")
        beat.changes = self._picture.changes(round, self.replay.changed[0]) | beat.changes
        return beat

    @classmethod
    def chapters(cls, parameters: dict[str, object]) -> dict[str, str]:
        return {
            "Luby's rounds": "luby",
            "Surviving component": "component",
            "Greedy finish": "finish",
        }

    def mark(self, vertex: int, round: int, style: str) -> tuple[str, dict[str, str]]:
        """The side pane's node for this vertex and round, and the change that gives it a style."""
        node = self._questions.mark(vertex, round, self.step)
        return node, {node: style}

    def decided(self, event: Event, text: str, caption: str) -> Beat:
        vertex, round = vertex_of(event), event.facts["round"]
        subject = vertex_subject(vertex)
        self._decided_in[vertex] = round
        self._picture.settle(vertex, round, caption)
        node, changes = self.mark(vertex, round, self.style(self.replay.vertices[vertex]))
        self.remember(subject, self.fate(vertex).capitalize())
        return Beat(
            f"{self.called(vertex)} is {self.fate(vertex)}.",
            text,
            [subject, node],
            changes=changes | {f"{subject}#caption": caption},
            pace=1.5,
        )

    def stale_heads(self, vertex: int, round: int) -> set[int]:
        """Its rivals that have heads in that round, and are known to be decided before it."""
        return self._stale[vertex, round]

    def on_luby_ask(self, event: Event) -> Beat:
        vertex, asker, last = vertex_of(event), event.facts["asker"], event.facts["last"]
        subject, name = vertex_subject(vertex), self.name(vertex)
        if asker is None:
            self._questions = QuestionPanel(
                f"Questions about {name}", "a row a vertex; quiet rounds are left out", self.name
            )
            self.show(self._questions)
            self._questions.begin(vertex, self.step)
            odds = 2 ** coin_bits(self.trace.instance.d**self.power)
            return Beat(
                f"{'A sub-query follows' if event.depth else 'Follow'} {name} through "
                f"{_rounds(event.facts['first'], last)}.",
                f"Every vertex has one coin a round, which is heads with probability 1/{odds:,}.",
                [subject],
                pace=1.5,
            )
        node = self._questions.ask(asker, last + 1, vertex, last, self.step)
        self._picture.toss(vertex, last + 1, "heads")
        whose = "its heads" if asker == vertex else f"its heads, which rivals {self.name(asker)}'s,"
        return Beat(
            f"Is {name} still undecided after round {last:,}?",
            f"Only then does {whose} count in round {last + 1:,}. That takes a look at its "
            f"{_rounds(event.facts['first'], last)}.",
            [subject, node],
            {subject: "heads"},
            pace=1.4,
        )

    def on_luby_quiet(self, event: Event) -> Beat:
        vertex, first, last = vertex_of(event), event.facts["first"], event.facts["last"]
        return Beat(
            f"Nothing happens to {self.name(vertex)} in {_rounds(first, last)}.",
            self.silence,
            [vertex_subject(vertex)],
        )

    def on_luby_coins(self, event: Event) -> Beat:
        vertex, round, heads = vertex_of(event), event.facts["round"], event.facts["heads"]
        others = [u for u in heads if u != vertex]
        node, changes = self.mark(vertex, round, "heads" if vertex in heads else "undecided")
        name = self.name(vertex)
        if not others:
            lead = f"Round {round:,}: {name} has heads."
            text = f"It is selected unless an undecided {self.rival} has heads too."
        elif vertex in heads:
            lead = f"Round {round:,}: {self.names(heads, 4)} have heads."
            text = "Whether they conflict depends on who is still undecided."
        else:
            verb = "has" if len(others) == 1 else "have"
            lead = f"Round {round:,}: {self.names(others, 4)} {verb} heads."
            text = f"If a neighbor of {name} is selected, {name} is deleted."
        for u in others:
            asked = self._questions.ask(vertex, round, u, round, self.step)
            is_decided = self._decided_in.get(u, round) < round
            changes[asked] = self.style(self.replay.vertices[u]) if is_decided else "heads"
        for u in heads:
            self._picture.toss(u, round, "heads")
            self.remember(vertex_subject(u), f"Heads in round {round:,}")
        subjects = list(map(vertex_subject, heads))
        return Beat(
            lead,
            text,
            [*subjects, node],
            dict.fromkeys(subjects[:6], "heads"),
            changes=changes,
            pace=1.3,
        )

    def on_luby_learn(self, event: Event) -> Beat:
        vertex, round = vertex_of(event), event.facts["round"]
        subject, name, asker = vertex_subject(vertex), self.name(vertex), event.facts["asker"]
        tags = {subject: "heads"}
        if event.facts["takes_part"]:
            node, changes = self.mark(vertex, round - 1, "undecided")
            self.remember(subject, f"Undecided after round {round - 1:,}")
            lead = f"{self.called(vertex)} is still undecided."
            text = f"So its heads in round {round:,} counts."
        else:
            self._stale[asker, round].add(vertex)
            node = self._questions.ask(asker, round, vertex, round - 1, self.step)
            marked = [node, self.mark(vertex, round, "")[0]] if asker == vertex else [node]
            changes = dict.fromkeys(marked, self.style(self.replay.vertices[vertex]))
            lead = f"The heads of {name} does not count."
            text = f"It was {self.fate(vertex)}, before round {round:,}."
        return Beat(lead, text, [subject, node], tags, changes=changes, is_open=True)

    def on_luby_conflict(self, event: Event) -> Beat:
        vertex, round = vertex_of(event), event.facts["round"]
        pair = (vertex, event.facts["rival"])
        first, second = subjects = list(map(vertex_subject, pair))
        changes: dict[str, str] = {}
        self.is_repeat = (round, *sorted(pair)) in self._conflicts
        self._conflicts.add((round, *sorted(pair)))
        if not self.is_repeat:
            self._questions.ask(vertex, round, pair[1], round, self.step)
        for u in pair:
            self._picture.toss(u, round, "conflict")
            changes |= self.mark(u, round, "conflict")[1]
            self.remember(vertex_subject(u), f"In a conflict in round {round:,}")
        return Beat(
            f"Vertices {self.names(pair)} conflict in round {round:,}.",
            f"Both {plural(self.rival)} are undecided and have heads, so neither is selected.",
            [*subjects, *changes],
            dict.fromkeys(subjects, "heads"),
            [(first, second, "link conflict"), (second, first, "link conflict")],
            changes=changes,
            pace=1.8,
        )

    def on_luby_survive(self, event: Event) -> Beat:
        vertex, last = vertex_of(event), int(self.trace.parameters["rounds"])
        node, changes = self.mark(vertex, last, "survivor")
        self._picture.settle(vertex, last + 1)
        self.remember(vertex_subject(vertex), f"Survives {count(last, 'round')}")
        return Beat(
            f"{self.called(vertex)} survives.",
            f"It is still undecided after the last round, number {last:,}.",
            [vertex_subject(vertex), node],
            changes=changes,
            pace=1.6,
        )
