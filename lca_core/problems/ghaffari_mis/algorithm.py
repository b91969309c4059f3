"""Ghaffari's maximal independent set (SODA 2016), simulated locally."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from math import fsum
from typing import Any

from lca_core.engine.problem import VETTED, Condition, Guarantee, Needs, Problem, Tuning, outside
from lca_core.engine.query import HEAVY_STEP, Call, Query
from lca_core.instances.base import Graph
from lca_core.options import Option, Settings
from lca_core.problems.ghaffari_mis.notes import Notes
from lca_core.problems.independent_set.checker import check
from lca_core.problems.luby.rounds import Simulation
from lca_core.problems.luby.survivors import PHASE_2, finish_greedily, surviving_component
from lca_core.randomness.tape import NUMBER_BITS, Tape, log2_ceiling
from lca_core.traces.events import Pseudocode, State

HIGHEST = 1 / 2  # of any desire, and the one that every vertex starts with
# A desire can halve in every round, and has to stay a float.
ROUNDS = Option("rounds", "Rounds", "How many of Ghaffari's rounds Phase 1 simulates.", most=1000)


def answer(query: Query, x: int) -> State:
    """Whether x is in the set: order log d rounds, then greedily by index among the survivors."""
    rounds = DesireRounds(query)
    query.run(rounds.simulate(x, rounds.last))
    query.stats["halvings"] = round(0.5 / min(rounds.desires[x])).bit_length() - 1
    if x in rounds.answers:
        return rounds.answers[x]

    query.phase = 2
    return finish_greedily(query, surviving_component(rounds, x), x)


def next_desire(own: float, of_neighbors: Sequence[float]) -> float:
    """Halve or double a desire. Desires are powers of two, so nothing is rounded.

    >>> next_desire(1 / 4, [1 / 2] * 4), next_desire(1 / 4, [1 / 2] * 3), next_desire(1 / 2, [])
    (0.125, 0.5, 0.5)
    """
    return own / 2 if fsum([*of_neighbors, -2]) >= 0 else min(2 * own, HIGHEST)


class DesireRounds(Simulation):
    """One query's simulation, memoized by vertex and round."""

    def __init__(self, query: Query) -> None:
        super().__init__(query, query.probes.neighbors)
        # For round 1 and each later one that the vertex is known to begin undecided.
        self.desires: dict[int, list[float]] = defaultdict(lambda: [HIGHEST])
        self._number = cache(query.tape.number)
        self._conflicts: set[tuple[int, int]] = set()
        self._notes = Notes(query)

    def simulate(self, v: int, last: int, asker: int | None = None) -> Call[None]:
        self._notes.ask(v, len(self.desires[v]), last, asker)
        for i in range(len(self.desires[v]), last + 1):
            self.query.spend(HEAVY_STEP)
            undecided = {}
            for u in self.rivals(v):
                if (yield from self._takes_part(u, i, asker=v)):
                    undecided[u] = self.desire(u, i)
            marked = self.heads([v, *undecided], i)
            self._notes.look(v, i, self.desire(v, i), undecided, marked)
            for u in [v] if v in marked else marked:  # a marked v keeps all its neighbors out
                if (yield from self._joins(u, i)):
                    if u != v:
                        self.answers[v], self.decided_in[v] = False, i
                        self._notes.delete(v, i, by=u)
                    return
            self.desires[v].append(next_desire(self.desire(v, i), [*undecided.values()]))
            self._notes.stay(v, i, self.desires[v][-1], marked)
        if last == self.last:
            self._notes.survive(v)

    def desire(self, v: int, i: int) -> float:
        return self.desires[v][i - 1]

    def heads(self, vertices: Sequence[int], i: int) -> list[int]:
        """Return those of the vertices that are marked in round i."""
        self.query.spend(3 * len(vertices))
        return [u for u in vertices if self._number(i, u) < self.desire(u, i)]

    def _joins(self, u: int, i: int) -> Call[bool]:
        """Whether u, which is marked in round i, has no undecided neighbor that is marked too."""
        if u in self.answers or (u, i) in self._conflicts:
            return (u, i) not in self._conflicts
        self.query.spend(3 * len(self.rivals(u)))
        # Numbers first: the lowest is the likeliest mark, and half of them are too high for any.
        numbers = sorted((self._number(i, w), w) for w in self.rivals(u))
        suspects = [w for number, w in numbers if number < HIGHEST]
        for w in suspects:
            if (yield from self._takes_part(w, i, asker=u)) and self.heads([w], i):
                self._conflicts.add((u, i))
                self._notes.conflict(u, i, w, self.desire(w, i))
                return False
        self.answers[u], self.decided_in[u] = True, i
        self._notes.select(u, i, suspects)
        return True

    def _takes_part(self, u: int, i: int, asker: int) -> Call[bool]:
        """Whether u is still undecided when round i begins."""
        self.query.spend(1)
        if u not in self.answers and len(self.desires[u]) < i:
            yield self.simulate(u, i - 1, asker)
        return len(self.desires[u]) >= i


def usual_rounds(graph: Graph) -> int:
    return 8 * log2_ceiling(graph.d + 1)


def _complete(graph: Graph, given: Settings) -> Settings:
    return {"rounds": usual_rounds(graph)} | given


def _stops(graph: Graph) -> list[int]:
    return list(range(1, usual_rounds(graph) + 1))


def _numbers(graph: Graph, tape: Tape, settings: Settings, vertex: int) -> dict[str, Any]:
    return {"coins": [tape.number(i, vertex) for i in range(1, settings["rounds"] + 1)]}


def _needs(graph: Graph, settings: Settings) -> Needs:
    return Needs(ranks=False, coin_bits=settings["rounds"] * NUMBER_BITS)


def _guarantee(graph: Graph, settings: Settings) -> Guarantee:
    usual, rounds = usual_rounds(graph), settings["rounds"]
    text = (
        f"Order log d rounds, taken as 8⌈log(d + 1)⌉: {usual:,} (here {rounds:,}). "
        "The constant in Ghaffari's proof is far larger than 8"
    )
    summary = f"Order log d rounds: d = {graph.d:,}"
    if rounds < usual:
        summary = f"{outside(graph)} needs order log d rounds, here {usual:,}"
    return Guarantee(summary, (Condition(text, rounds >= usual),))


PSEUDOCODE = Pseudocode(
    {
        "Simulating v": {
            "each round: bring v's neighbors up to that round": "ghaffari.ask",
            "  mark each whose number is below its desire": "ghaffari.look",
            "  a mark with no undecided mark beside it joins": "ghaffari.conflict ghaffari.select",
            "  and its neighbors are deleted": "ghaffari.delete",
            "  halve desire if theirs sum to ≥ 2, else double": "ghaffari.stay ghaffari.survive",
        },
        **PHASE_2,
        "The query": {
            "simulate x; desires start at 1/2, their maximum": "",
            "if x survives: find its component of survivors": "",
            "  and finish that greedily": "",
            "say if x is in the set; forget all but the seed": "answer",
        },
    }
)
PROBLEM = Problem(
    name="ghaffari-mis",
    title="Ghaffari's MIS",
    kind="graph",
    answer=answer,
    check=check,
    pseudocode=PSEUDOCODE,
    teaching="lca_core.problems.ghaffari_mis.teaching:TEACHING",
    origin=VETTED,
    tuning=Tuning(options=(ROUNDS,), headline=("rounds",), complete=_complete, stops=_stops),
    coins=_numbers,
    needs=_needs,
    guarantee=_guarantee,
)
