"""Luby's rounds in pictures: one round on the stage, and the questions in the side pane."""

from collections import defaultdict
from collections.abc import Callable
from itertools import islice, pairwise

from lca_core.scenes.drawing import DrawingBuilder, vertex_subject
from lca_core.scenes.types import DrawingOptions
from lca_core.traces.events import Event

_MOST_TAKEN_BACK = 150  # of the latest; more would make a long film quadratic
_MOST_TICKS = 14
_STAGGER = 0.13  # of a column, so that an arrow passes beside the row between its ends


def moment_of(event: Event, rounds: int) -> tuple[int, str] | None:
    """The round whose picture goes with an event, and what to call it."""
    facts = event.facts
    if event.kind == "luby.survive":
        return rounds + 1, f"After round {rounds:,}"
    if event.kind == "luby.ask" and facts["asker"] is None:
        return facts["first"] - 1, f"Before round {facts['first']:,}"
    if event.kind == "luby.quiet" and facts["first"] < facts["last"]:
        return facts["first"], f"Rounds {facts['first']:,} to {facts['last']:,}"
    if not event.kind.startswith("luby."):
        return None
    round = facts.get("round") or facts["last"] + (event.kind == "luby.ask")
    return round, f"Round {round:,}"


class RoundPicture:
    """A query learns of the rounds in any order, so the stage goes back and forth in time."""

    def __init__(self, style: Callable[[int], str]) -> None:
        """`style` gives the style of a vertex by all that the query knows of it."""
        self._style = style
        self._fates: dict[int, tuple[int, str]] = {}  # the round, and the caption
        self._coins: dict[int, dict[int, str]] = defaultdict(dict)
        self._shown: dict[int, str] = {}  # where the stage differs from that

    def settle(self, vertex: int, round: int, caption: str = "") -> None:
        self._fates.setdefault(vertex, (round, caption))

    def toss(self, vertex: int, round: int, style: str) -> None:
        if self._coins[round].get(vertex) != "conflict":
            self._coins[round][vertex] = style

    def changes(self, round: int | None, touched: list[int]) -> dict[str, str]:
        """Return the changes that show a round, or with None, all that is known."""
        wanted: dict[int, str] = {}
        if round is not None:
            latest = islice(reversed(self._fates.items()), _MOST_TAKEN_BACK)
            wanted = {vertex: "undecided" for vertex, (since, _) in latest if since > round}
            wanted |= {
                vertex: style
                for vertex, style in self._coins[round].items()
                if vertex not in self._fates or self._fates[vertex][0] > round
            }
        changes = {}
        for vertex in (*self._shown, *wanted):
            if wanted.get(vertex) != self._shown.get(vertex) or vertex in touched:
                subject = vertex_subject(vertex)
                changes[subject] = wanted.get(vertex) or self._style(vertex)
                if caption := self._fates.get(vertex, (0, ""))[1]:
                    changes[f"{subject}#caption"] = "" if vertex in wanted else caption
        self._shown = wanted
        return changes


def _node(vertex: int, round: int) -> str:
    return f"q{vertex}.{round}"


class QuestionPanel:
    """This pane shows which question led to which, with a row a vertex and a column a round."""

    def __init__(self, title: str, subtitle: str, label: Callable[[int], str]) -> None:
        self._fields: DrawingOptions = {"title": title, "subtitle": subtitle}
        self._label = label
        self._since: dict[int, dict[int, int]] = {}  # by vertex, then by round
        self._arrows: dict[tuple[str, str], int] = {}

    def begin(self, vertex: int, step: int) -> None:
        self.mark(vertex, 0, step)

    def mark(self, vertex: int, round: int, step: int) -> str:
        self._since.setdefault(vertex, {}).setdefault(round, step)
        return _node(vertex, round)

    def ask(self, asker: int, asker_round: int, vertex: int, round: int, step: int) -> str:
        start, end = self.mark(asker, asker_round, step), self.mark(vertex, round, step)
        if asker != vertex:  # within a row, the lifeline shows the way
            self._arrows.setdefault((start, end), step)
        return end

    def drawing(self) -> DrawingBuilder:
        rounds = sorted({round for marks in self._since.values() for round in marks})
        across = {round: (place + 0.5) / len(rounds) for place, round in enumerate(rounds)}
        rows = max(4, len(self._since))
        ticks = [
            (
                across[r],
                f"{r:,}" if r else "round",
                min(m[r] for m in self._since.values() if r in m),
            )
            for r in rounds[:: 1 + len(rounds) // _MOST_TICKS]
        ]
        drawing = DrawingBuilder(
            {**self._fields, "columns": len(rounds), "rows": rows, "xTicks": ticks}
        )
        for row, (vertex, marks) in enumerate(self._since.items()):
            for round, since in marks.items():
                drawing.add_node(
                    _node(vertex, round),
                    self._label(vertex),
                    (
                        across[round] + (_STAGGER if row % 2 else -_STAGGER) / max(3, len(rounds)),
                        (row + 0.5) / rows,
                    ),
                    subject=vertex_subject(vertex),
                    style="undecided" if round == 0 else "seen",
                    since=since,
                )
            for earlier, later in pairwise(sorted(marks)):
                since = max(marks[earlier], marks[later])
                drawing.add_edge(
                    _node(vertex, earlier), _node(vertex, later), since=since, style="link lifeline"
                )
        for (start, end), since in self._arrows.items():
            drawing.add_edge(start, end, arrows="to", since=since)
        return drawing
