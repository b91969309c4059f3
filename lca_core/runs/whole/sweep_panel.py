"""The side pane of the global run, in which height is time: a rank, or a round."""

from collections.abc import Collection, Iterable
from itertools import groupby

from lca_core.runs.whole.run import WholeRun
from lca_core.scenes.drawing import DrawingBuilder, vertex_subject
from lca_core.scenes.global_run import Sweep, Turn
from lca_core.scenes.types import Drawing
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.wording import count, rank_in_digits

_MOST_NODES = 130
_GOLDEN = 0.618034  # steps of this size spread points evenly
_TICKS = 5
_TOP_ROUND = 0.86  # survivors stand above it


class Axis:
    def __init__(self, whole: WholeRun, sweep: Sweep) -> None:
        self.is_in_rounds, self._is_matching = sweep.is_in_rounds, sweep.ranks_links
        self._instance, self._bits = whole.oracle.instance, whole.oracle.seed.rank_bits
        self._turns = {vertex_subject(turn.vertex): turn for turn in whole.global_run.turns}
        turns = self._turns.values()
        self._last = max((turn.time for turn in turns if turn.state != "survivor"), default=0)
        self._has_survivors = any(turn.state == "survivor" for turn in turns)
        self._since: dict[str, int] = {}

    def reach(self, vertices: Iterable[int], step: int) -> None:
        """A rank is known from the start, but a round only when it comes."""
        if self.is_in_rounds:
            self._since |= dict.fromkeys(map(vertex_subject, vertices), step)

    def level(self, time: int) -> float:
        if not self.is_in_rounds:
            return 1 - time / (1 << self._bits)
        top = _TOP_ROUND if self._has_survivors else 1
        return 0 if time > self._last else 1 - top * time / self._last

    def badge(self, time: int) -> str:
        if not self.is_in_rounds:
            return f"Rank {rank_in_digits(time, self._bits, 2)}"
        return "After the last round" if time > self._last else f"Round {time:,}"

    def span(self, first: int, last: int) -> str:
        if not self.is_in_rounds:
            return f"Up to {self.badge(last).lower()}."
        return f"{self.badge(last)}." if first == last else f"Rounds {first:,} to {last:,}."

    def details(self, subject: str) -> list[tuple[int, str]]:
        turn = self._turns.get(subject)
        return [(self._since.get(subject, 0), self.badge(turn.time))] if turn else []

    def panel(self, vertices: Collection[int], title: str = "") -> Drawing:
        turns = [turn for turn in self._turns.values() if turn.vertex in vertices]
        sample = turns[:: 1 + len(turns) // _MOST_NODES]
        has_labels = len(sample) == len(turns)
        noun = VOCABULARIES[self._instance.kind].vertex
        subtitle = "height is the round that decides it" if self.is_in_rounds else "height is rank"
        if self._is_matching:
            subtitle = "height is the rank of the link that decides it"
        share = f"{len(sample):,} of " * (len(sample) < len(turns)) + count(len(turns), noun)
        drawing = DrawingBuilder({"title": title or share, "subtitle": subtitle})
        drawing.fields["yTicks"] = self._ticks()
        moments = [list(own) for _, own in groupby(sample, lambda turn: turn.time)]
        for number, moment in enumerate(moments):
            for place, turn in enumerate(moment):
                across = ((number + 1) * _GOLDEN % 1 + place) / len(moment)
                self._add(drawing, turn, across, has_labels)
        widest = max(map(len, moments), default=0)
        drawing.fields["columns"] = max(round(1.6 * widest), round(3.4 * len(sample) ** 0.5), 1)
        return drawing.to_json()

    def _add(self, drawing: DrawingBuilder, turn: Turn, across: float, has_label: bool) -> None:
        subject, name = vertex_subject(turn.vertex), self._instance.short_name_of(turn.vertex)
        drawing.add_node(
            subject,
            name if has_label else "",
            (0.02 + 0.96 * across, self.level(turn.time)),
            title=name,
            vertex=self._instance.names.id_of(turn.vertex),
            since=self._since.get(subject, 0),
        )

    def _ticks(self) -> list[tuple[float, str]]:
        if not self.is_in_rounds:
            return [(1 - share / 4, f"{share / 4:g}") for share in range(5)]
        stride = 1 + self._last // (_TICKS + 2)
        rounds = range(stride, self._last + 1, stride)
        return [(self.level(i), f"{i:,}") for i in rounds] + [(0, "left")] * self._has_survivors
