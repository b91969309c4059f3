"""The stage as it is in one round. A query learns of the rounds in any order."""

from collections import defaultdict
from collections.abc import Callable
from itertools import islice

from lca_core.scenes.drawing import vertex_subject
from lca_core.traces.events import Event

_MOST_TAKEN_BACK = 150  # of the latest; more would make a long film quadratic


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
    def __init__(self, style: Callable[[int], str]) -> None:
        """`style` gives that of all that the query knows of a vertex."""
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
        """Those that lead to this round, or with None, back to all that is known."""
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
