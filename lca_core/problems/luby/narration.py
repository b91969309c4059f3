"""Tells Luby's rounds."""

from collections import defaultdict

from lca_core.problems.luby.pictures import QuestionPanel, RoundPicture, moment_of
from lca_core.problems.luby.rounds import coin_bits
from lca_core.problems.luby.survivor_narration import SurvivorTelling
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Beat, Telling, vertex_of
from lca_core.traces.events import Event
from lca_core.wording import plural

STAGES = {"Luby's rounds": "luby", "Surviving component": "component", "Greedy finish": "finish"}


def span(first: int, last: int) -> str:
    return f"round {first:,}" if first == last else f"rounds {first:,} to {last:,}"


class RoundsTelling(Telling):
    """This tells the rounds. Those that select and delete are told as for an independent set.

    Rivals are at most `power` hops apart. `silence` says why a round is quiet for a vertex.
    """

    _questions: QuestionPanel

    def __init__(self, survivors: SurvivorTelling, power: int, silence: str) -> None:
        super().__init__(survivors.narrator)
        self._survivors, self.rival = survivors, survivors.rival
        self._power, self._silence = power, silence
        self._conflicts: set[tuple[int, ...]] = set()
        self.is_repeat = False  # whether the latest conflict was told before, from its other side
        self._stale: dict[tuple[int, int], set[int]] = defaultdict(set)
        self._picture = RoundPicture(self._style_of)

    def _style_of(self, vertex: int) -> str:
        return self.narrator.style(self.replay.vertices[vertex])

    def retell(self, event: Event, beat: Beat) -> None:
        round, beat.badge = moment_of(event, int(self.trace.parameters["rounds"])) or (None, "")
        beat.changes = self._picture.changes(round, self.replay.changed[0]) | beat.changes

    def mark(self, vertex: int, round: int, style: str) -> tuple[str, dict[str, str]]:
        """Return the side pane's node for a vertex and round, and the change that styles it."""
        node = self._questions.mark(vertex, round, self.step)
        return node, {node: style}

    def decided(self, event: Event, text: str, caption: str = "") -> Beat:
        vertex, round = vertex_of(event), event.facts["round"]
        beat, caption = self._survivors.decided(event, text), caption or f"round {round}"
        self._picture.settle(vertex, round, caption)
        node, changes = self.mark(vertex, round, self._style_of(vertex))
        beat.focus.append(node)
        beat.changes = changes | {f"{vertex_subject(vertex)}#caption": caption}
        return beat

    def stale_heads(self, vertex: int, round: int) -> set[int]:
        """The rivals of a vertex that have heads in a round, but were decided before it."""
        return self._stale[vertex, round]

    def on_luby_ask(self, event: Event) -> Beat:
        vertex, asker, last = vertex_of(event), event.facts["asker"], event.facts["last"]
        subject, name = vertex_subject(vertex), self.name(vertex)
        if asker is None:
            self._questions = QuestionPanel(
                f"Questions about {name}", "a row a vertex; quiet rounds are left out", self.name
            )
            self.narrator.show(self._questions)
            self._questions.begin(vertex, self.step)
            odds = 2 ** coin_bits(self.trace.instance.d**self._power)
            return Beat(
                f"{'A sub-query follows' if event.depth else 'Follow'} {name} through "
                f"{span(event.facts['first'], last)}.",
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
            f"{span(event.facts['first'], last)}.",
            [subject, node],
            {subject: "heads"},
            pace=1.4,
        )

    def on_luby_quiet(self, event: Event) -> Beat:
        vertex, first, last = vertex_of(event), event.facts["first"], event.facts["last"]
        return Beat(
            f"Nothing happens to {self.name(vertex)} in {span(first, last)}.",
            self._silence,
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
            is_decided = self._survivors.decided_in.get(u, round) < round
            changes[asked] = self._style_of(u) if is_decided else "heads"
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
            changes = dict.fromkeys(marked, self._style_of(vertex))
            lead = f"The heads of {name} does not count."
            text = f"It was {self._survivors.fate(vertex)}, before round {round:,}."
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

    def on_luby_select(self, event: Event) -> Beat:
        text = "It has heads and no undecided neighbor does, so it joins the set."
        return self.decided(event, text)

    def on_luby_delete(self, event: Event) -> Beat:
        by = event.facts["by"]
        beat = self.decided(event, f"Its neighbor {self.name(by)} is selected in that round.")
        beat.arrows = [(vertex_subject(by), beat.focus[0], "link kept")]
        return beat

    def on_luby_survive(self, event: Event) -> Beat:
        vertex, last = vertex_of(event), int(self.trace.parameters["rounds"])
        beat = self._survivors.survives(event)
        node, beat.changes = self.mark(vertex, last, "survivor")
        beat.focus.append(node)
        self._picture.settle(vertex, last + 1)
        return beat
