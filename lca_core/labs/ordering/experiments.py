"""Whether a short seed can stand in for a random permutation (section 4 of the paper)."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator
from functools import partial

import numpy as np

from lca_core.labs.intervals import share_of
from lca_core.labs.lab import Experiment, Lab, Measured, Run
from lca_core.labs.ordering import ordering_trees, seed_lengths
from lca_core.labs.ordering.rank_batches import RankBatches, Words
from lca_core.options import Option, Settings
from lca_core.randomness.tape import default_independence, log2_ceiling

_BATCH = 4000
_TIE_SIZES = (2, 4, 8, 16, 32)  # beyond these, a tie is too rare to count


def _ranks(run: Run, size: int, shown: int) -> Iterator[Words]:
    batches = RankBatches(size, run.settings["independence"], shown)
    generator, trials = run.generator(f"ranks/{size}"), run.settings["trials"]
    for start in run.each(range(0, trials, _BATCH)):
        yield batches.random(generator, min(_BATCH, trials - start))


def _orders(run: Run) -> Measured:
    k = run.settings["compared"]
    counts = Counter[tuple[int, ...]]()
    for ranks in _ranks(run, run.settings["vertices"], k):
        counts.update(map(tuple, np.argsort(ranks, axis=1, kind="stable").tolist()))
    rows = [
        {
            "order": "".join(map(str, order)),
            **share_of(counts[order], run.settings["trials"]),
            "if_uniform": 1 / math.factorial(k),
        }
        for order in itertools.permutations(range(k))
    ]
    return Measured(rows)


def _ties(run: Run) -> Measured:
    rows = []
    for place, m in enumerate(_TIE_SIZES):
        tied = 0
        for ranks in _ranks(run.part(place, len(_TIE_SIZES)), m, m):
            ranks.sort(axis=1)
            tied += int((ranks[:, 1:] == ranks[:, :-1]).any(axis=1).sum())
        birthday = 1 - math.prod(1 - taken / m**4 for taken in range(m))
        share = share_of(tied, run.settings["trials"])
        rows.append({"m": m, "tied": tied, **share, "if_independent": birthday, "bound": 1 / m**2})
    return Measured(rows)


def _seed_length(run: Run) -> Measured:
    for_proof = partial(seed_lengths.proof_independence, run.settings["degree"])
    facts = {
        "default_crossover": seed_lengths.crossover(default_independence),
        "proof_crossover": seed_lengths.crossover(for_proof),
    }
    rows = [
        {
            "m": m,
            "stored_bits": seed_lengths.stored_bits(m),
            "default_bits": seed_lengths.seed_bits(m, default_independence(m)),
            "proof_bits": seed_lengths.seed_bits(m, for_proof(m)),
        }
        for power in run.each(range(2, log2_ceiling(facts["proof_crossover"]) + 8))
        for m in [2**power]
    ]
    return Measured(rows, facts)


def _orders_seconds(settings: Settings) -> float:
    return float(settings["trials"] * (1e-6 + 1e-7 * settings["independence"]))


def _ties_seconds(settings: Settings) -> float:
    return float(settings["trials"] * (1e-6 + 3e-7 * settings["independence"]))


_OPTIONS = (
    Option("compared", "Vertices compared (k)", "The order of vertices 0 to k − 1.", 4, 2, 5),
    Option(
        "independence",
        "Independence",
        "Any this many ranks are independent. The construction gives odd values, from 3.",
        default=5,
        least=2,
        most=65,
    ),
    Option(
        "graph",
        "Graph",
        "Torus and random have degree 4.",
        "torus",
        choices=tuple(ordering_trees.GRAPHS),
    ),
    Option("vertices", "Vertices (m)", "A torus rounds it down to a square.", 1024, 16, 10_000),
    Option("trials", "Trials", "Each is a fresh seed.", 50_000, 100, 10**9),
    Option("seeds", "Seeds", "Each gives a tree at every vertex.", 60, 10, 100_000),
    Option("degree", "Degree (D)", "The proof's trees have up to log^(D+1) m vertices.", 4, 2, 8),
)
_SAMPLED = ("independence", "trials")

LAB = Lab(
    name="ordering",
    question="Can a short seed stand in for a permutation?",
    options=_OPTIONS,
    stops={
        "compared": range(2, 6),
        "independence": (3, 5, 7, 9, 17, 33, 65),
        "vertices": (16, 100, 256, 900, 1024, 4096, 10_000),
        "trials": (1000, 10_000, 50_000, 200_000, 10**6, 10**7),
        "seeds": (10, 30, 60, 200, 1000),
        "degree": range(2, 9),
    },
    experiments=(
        Experiment(
            "orders", "Orders", ("compared", "vertices", *_SAMPLED), _orders, _orders_seconds
        ),
        Experiment("ties", "Ties", _SAMPLED, _ties, _ties_seconds),
        Experiment(
            "seed-length",
            "Seed length",
            ("degree",),
            _seed_length,
            lambda settings: 0.1,
            is_exact=True,
        ),
        Experiment(
            "trees",
            "Tree sizes",
            ("graph", "vertices", "seeds"),
            ordering_trees.measure,
            ordering_trees.seconds,
        ),
    ),
)
