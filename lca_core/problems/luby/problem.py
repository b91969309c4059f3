"""What the problems that run on Luby's rounds have in common."""

import math
from dataclasses import dataclass
from typing import Any

from lca_core.engine.problem import (
    INSIDE,
    VETTED,
    Condition,
    Guarantee,
    Needs,
    Problem,
    Tuning,
    outside,
)
from lca_core.errors import InputError
from lca_core.instances.base import Graph
from lca_core.options import Option, Settings
from lca_core.problems.luby.rounds import coin_bits, is_heads
from lca_core.randomness.tape import Tape

ROUNDS = Option("rounds", "Rounds", "How many of Luby's rounds Phase 1 simulates.", most=10**15)
_LONGEST_TAPE = 100_000


def paper_rounds(degree: int) -> int:
    """The paper takes 20 d log d rounds. That would be none for d = 1, which gets 20."""
    return math.ceil(20 * degree * math.log2(degree)) if degree > 1 else 20


@dataclass(frozen=True)
class _OnPower:
    """The rounds run on the graph's `power`, whose degree is at most d to that power."""

    power: int

    def complete(self, graph: Graph, given: Settings) -> Settings:
        return {"rounds": paper_rounds(graph.d**self.power)} | given

    def coins(self, graph: Graph, tape: Tape, settings: Settings, vertex: int) -> dict[str, Any]:
        if settings["rounds"] > _LONGEST_TAPE:
            raise InputError(
                f"--tape prints at most {_LONGEST_TAPE:,} rounds, and rounds is "
                f"{settings['rounds']:,}. Lower it with --set."
            )
        bits, rounds = coin_bits(graph.d**self.power), range(1, settings["rounds"] + 1)
        return {"coins": [int(is_heads(tape, vertex, i, bits)) for i in rounds]}

    def needs(self, graph: Graph, settings: Settings) -> Needs:
        rounds = settings["rounds"]
        answer_bits = 1 if self.power == 1 else rounds.bit_length()
        return Needs(False, rounds * coin_bits(graph.d**self.power), answer_bits)

    def stops(self, graph: Graph) -> list[int]:
        most = paper_rounds(graph.d**self.power)
        return sorted({round(most ** (step / 28)) for step in range(29)})

    def guarantee(self, graph: Graph, settings: Settings) -> Guarantee:
        needed, rounds = paper_rounds(graph.d**self.power), settings["rounds"]
        formula = "20 d log d" if self.power == 1 else "20 d² log d²"
        text = f"At least {formula} rounds, or 20 if d ≤ 1: {needed:,} (here {rounds:,})"
        summary = f"{INSIDE}: d = {graph.d:,}"
        if rounds < needed:
            summary = f"{outside(graph)} needs {needed:,} rounds"
        return Guarantee(summary, (Condition(text, rounds >= needed),))


def luby_problem(power: int, **own: Any) -> Problem:
    """`own` are the fields that the rounds do not settle, such as its name and its algorithm."""
    on_power = _OnPower(power)
    return Problem(
        **own,
        origin=VETTED,
        kind="graph",
        tuning=Tuning(
            options=(ROUNDS,),
            headline=("rounds",),
            complete=on_power.complete,
            stops=on_power.stops,
        ),
        coins=on_power.coins,
        needs=on_power.needs,
        guarantee=on_power.guarantee,
    )
