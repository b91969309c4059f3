"""What the random phases leave of a torus, as it grows."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from lca_core.engine.oracle import Oracle
from lca_core.instances.generators import generate
from lca_core.labs.intervals import mean_of
from lca_core.labs.lab import SEEDS, Experiment, Lab, Measured, Row, Run
from lca_core.labs.shattering.whole_torus import (
    DEGREE,
    Checkpoint,
    Indices,
    WholeTape,
    WholeTorus,
    coloring_remains,
    luby_survivors,
)
from lca_core.links import Link
from lca_core.options import Option, Settings
from lca_core.problems.luby.rounds import coin_bits
from lca_core.randomness.tape import Seed

K3 = 2  # with k = k1 + k2 + K3, every k1 goes with every k2
_MOST_WORK = 5_000_000  # the query of a giant component ends there, while it can still be played


def _sides(largest: int) -> list[int]:
    return [*(2**power for power in range(2, (largest - 1).bit_length())), largest]


def _trials(
    run: Run, oracle: Oracle, side: int, sides: list[int]
) -> Iterator[tuple[WholeTape, Seed, Checkpoint]]:
    """Each trial on one of the tori. The progress of the run goes by their areas."""
    areas, trials = [other**2 for other in sides], run.settings["trials"]
    share = sum(areas[: sides.index(side)]) / sum(areas)

    def checkpoint() -> None:
        run.progress(share)

    tape = WholeTape(oracle.seed.space, oracle.instance.n, checkpoint)
    for number in run.generator(f"side {side}").integers(SEEDS, size=int(trials)).tolist():
        yield tape, oracle.reseeded(number).seed, checkpoint
        share += side**2 / sum(areas) / trials


def _link(oracle: Oracle, seed: int, parameters: Settings, vertex: int, work: int) -> str:
    """A link to a query. `work` is a generous bound on what it needs to see its whole component."""
    budget = {"budget": min(work, _MOST_WORK)} if work > oracle.settings["budget"] else {}
    source = str(oracle.instance.recipe)
    return str(Link(oracle.problem.name, source, seed, parameters | budget, str(vertex)))


def _coloring_row(run: Run, side: int) -> Row:
    shares = {"k1": run.settings["k1"], "k2": run.settings["k2"], "k3": K3}
    k, torus = sum(shares.values()), WholeTorus(side)
    oracle = Oracle("coloring", generate(f"torus:side={side},k={k}"), 0, shares)
    limits, members = oracle.settings, torus.members(k)
    first, second, surviving, failed_trials = [], [], [], 0
    worst, link = 0, None
    for tape, seed, checkpoint in _trials(run, oracle, side, _sides(run.settings["side"])):
        remains = coloring_remains(torus, members, tape, seed, limits, checkpoint)
        sizes = remains.after_phase1
        first.append(int(sizes.max()))
        second.append(int(remains.after_phase2.max()))
        surviving.append(np.count_nonzero(sizes) / torus.size)
        failed_trials += bool(remains.failed.any())
        if first[-1] > worst:
            worst, vertices = first[-1], members[sizes.argmax()]
            vertex = int(vertices[remains.frozen[vertices]][0])  # only a frozen one goes there
            room = {"max_component": worst} if worst > limits["max_component"] else {}
            work = worst * k * (100 + 20 * k + 40 * limits["attempts"])
            link = _link(oracle, seed.number, shares | room, vertex, work)
    return {
        "edges": torus.size,
        **mean_of(first, "phase1", most=torus.size),
        **mean_of(second, "phase2", most=torus.size),
        "surviving_share": float(np.mean(surviving)),
        "failed_trials": failed_trials,
        "max_component": limits["max_component"],
        "max_residual": limits["max_residual"],
        "worst": worst,
        "link": link,
    }


def _mis_row(run: Run, side: int) -> Row:
    rounds, torus = run.settings["rounds"], WholeTorus(side)
    oracle = Oracle("mis", generate(f"torus:side={side}"))
    largest, largest_b = [], []
    worst, link = 0, None
    for tape, seed, _ in _trials(run, oracle, side, _sides(run.settings["side"])):
        *_, (in_mis, in_mis_b) = luby_survivors(torus, tape, seed, rounds)
        sizes = torus.components(in_mis)[1]
        largest.append(int(sizes.max()))
        largest_b.append(int(torus.components(in_mis_b)[1].max()))
        if largest[-1] > worst:
            worst = largest[-1]
            work = worst * 200 * (rounds + 1)
            link = _link(oracle, seed.number, {"rounds": rounds}, int(sizes.argmax()), work)
    return {
        "vertices": torus.size,
        **mean_of(largest, "mis", most=torus.size),
        **mean_of(largest_b, "mis_b", most=torus.size),
        "worst": worst,
        "link": link,
    }


def _tori(run: Run) -> str:
    return f"tori with sides of up to {run.settings['side']}"


def _coloring(run: Run) -> Measured:
    return Measured(
        list(map(partial(_coloring_row, run), _sides(run.settings["side"]))), instance=_tori(run)
    )


def _mis(run: Run) -> Measured:
    return Measured(
        list(map(partial(_mis_row, run), _sides(run.settings["side"]))), instance=_tori(run)
    )


def _mean_share(counts: Indices, name: str, whole: int) -> Row:
    """Neighbors survive together, so the seeds are the independent samples, not the vertices."""
    return {column: value / whole for column, value in mean_of(counts, name, most=whole).items()}


def _survivors(run: Run) -> Measured:
    side, rounds = run.settings["side"], run.settings["rounds"]
    torus, oracle = WholeTorus(side), Oracle("mis", generate(f"torus:side={side}"))
    counts = [
        [
            np.count_nonzero([in_mis, in_mis_b, in_mis & ~in_mis_b], axis=1)
            for in_mis, in_mis_b in luby_survivors(torus, tape, seed, rounds)
        ]
        for tape, seed, _ in _trials(run, oracle, side, [side])
    ]
    mis, mis_b, only_mis = np.array(counts).T  # each by round, then by trial
    heads = 2.0 ** -coin_bits(DEGREE)
    rows = [
        {
            "round": done + 1,
            **_mean_share(mis[done], "mis", torus.size),
            **_mean_share(mis_b[done], "mis_b", torus.size),
            "mis_b_exact": (1 - heads * (1 - heads) ** DEGREE) ** (done + 1),
        }
        for done in range(rounds)
    ]
    return Measured(rows, {"survived_only_mis": int(only_mis.sum())}, f"torus:side={side}")


def _coloring_seconds(settings: Settings) -> float:
    vertices = settings["side"] ** 2 * (settings["k1"] + settings["k2"])
    return float(settings["trials"] * (0.02 + 4e-6 * vertices))


def _luby_seconds(settings: Settings) -> float:
    one_round = 1e-4 * math.log2(settings["side"]) + 6e-8 * settings["side"] ** 2
    return float(settings["trials"] * (settings["rounds"] + 5) * one_round)


_LUBY_USES = ("rounds", "side", "trials")
LAB = Lab(
    name="shattering",
    question="Why does Phase 2 have so little to do?",
    options=(
        Option(
            "k1",
            "k₁",
            "An edge with this many colored vertices, all alike, is dangerous. "
            f"Edges have k₁ + k₂ + {K3} vertices.",
            default=3,
            most=10,
        ),
        Option("k2", "k₂", "Phase 2 allows this many more.", default=1, most=4),
        Option("rounds", "Rounds", "The theorem asks for 160 on a torus.", default=16, most=160),
        Option("side", "Side of the largest torus", default=100, least=8, most=256),
        Option("trials", "Seeds at each size", default=8, least=2, most=1000),
    ),
    stops={
        "k1": range(1, 11),
        "k2": range(1, 5),
        "rounds": (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 80, 160),
        "side": (16, 32, 64, 100, 128, 256),
        "trials": (4, 8, 16, 30, 100, 300),
    },
    experiments=(
        Experiment(
            "coloring", "Coloring", ("k1", "k2", "side", "trials"), _coloring, _coloring_seconds
        ),
        Experiment("mis", "MIS and MIS_B", _LUBY_USES, _mis, _luby_seconds),
        Experiment("survivors", "Round by round", _LUBY_USES, _survivors, _luby_seconds),
    ),
    has_field=True,
)
