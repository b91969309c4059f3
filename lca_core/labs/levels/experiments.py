"""Why are query trees small? The steps of the proof in section 3 of the paper."""

import math

import numpy as np

from lca_core.labs import tree_law
from lca_core.labs.intervals import mean_of, share_of
from lca_core.labs.lab import Experiment, Lab, Measured, Row, Run
from lca_core.labs.levels import branching
from lca_core.options import Option, Settings

_CHILDREN = range(2, 9)  # with one child, a f'(a) = f(a) has no solution
_MOST_POINTS = 30
_FEWEST_EXPECTED = 5  # processes of one size, for its share to be worth drawing
_MOST_TRIALS_AN_ALPHA = 100_000  # so that the chart of all D stays quick


def _bands(run: Run) -> Measured:
    """One tree under a root of rank 1, the proof's worst case. Rows are in depth-first order."""
    children, generator = run.settings["children"], run.generator("one tree")
    rows: list[Row] = []
    waiting: list[tuple[Row | None, float]] = [(None, 1.0)]
    while waiting:
        parent, rank = waiting.pop()
        node, level = len(rows), min(children + 1, 1 + math.floor((1 - rank) * (children + 1)))
        row = {
            "node": node,
            "parent": parent["node"] if parent else None,
            "rank": rank,
            "level": level,
            "piece": parent["piece"] if parent and parent["level"] == level else node,
        }
        rows.append(row)
        drawn = [generator.random() for _ in range(children)]
        waiting += [(row, own) for own in drawn if own < rank]
    pieces = np.bincount([row["piece"] for row in rows])
    facts = {"pieces": int(np.count_nonzero(pieces)), "largest_piece": int(pieces.max())}
    return Measured(rows, {"nodes": len(rows), **facts})


def _domination(run: Run) -> Measured:
    children, trials = run.settings["children"], run.settings["trials"]
    bands, processes = branching.grow_top_bands(run, children, trials)
    band_law, largest = tree_law.band_law(children, 1 / (children + 1)), int(processes.max())
    process_law = [branching.progeny_probability(children, size) for size in range(1, largest)]
    sizes = {*range(1, int(bands.max()) + 1), *map(round, np.geomspace(1, largest, _MOST_POINTS))}
    band_counts, process_counts = np.bincount(bands), np.bincount(processes)
    rows = [
        {
            "size": size,
            **share_of(int(band_counts[size:].sum()), trials, "band"),
            "band_exact": min(1.0, float(band_law[size:].sum())),
            **share_of(int(process_counts[size:].sum()), trials, "process"),
            "process_exact": 1 - math.fsum(process_law[: size - 1]),
        }
        for size in sorted(sizes)
    ]
    facts = {**mean_of(bands, "band_mean", 1), **mean_of(processes, "process_mean", 1)}
    return Measured(rows, facts | {"violations": int(np.sum(bands > processes))})


def _otter(run: Run) -> Measured:
    children, trials = run.settings["children"], run.settings["trials"]
    last = _MOST_POINTS // 3
    while trials * branching.progeny_probability(children, last + 1) >= _FEWEST_EXPECTED:
        last += 1
    counts = np.bincount(branching.grow_top_bands(run, children, trials)[1], minlength=last + 1)
    rows = [
        {
            "size": size,
            **share_of(int(counts[size]), trials),
            "exact": branching.progeny_probability(children, size),
            "otter": branching.otter_probability(children, size),
        }
        for size in sorted({1, 2, 3, *map(round, np.linspace(1, last, _MOST_POINTS))})
    ]
    return Measured(rows)


def _alpha(run: Run) -> Measured:
    """The maximum-likelihood estimate: n nodes drew nD children, and all but the roots joined."""
    trials, rows = min(run.settings["trials"], _MOST_TRIALS_AN_ALPHA), []
    for place, children in enumerate(_CHILDREN):
        processes = branching.grow_top_bands(run.part(place, len(_CHILDREN)), children, trials)[1]
        nodes = int(processes.sum())
        q = share_of(nodes - trials, nodes * children)
        rows.append(
            {
                "children": children,
                "trials": trials,
                "alpha": branching.alpha(children, q["share"]),
                # Alpha falls as q rises, until the process turns critical at q = 1/D.
                "alpha_low": branching.alpha(children, min(q["share_high"], 1 / children)),
                "alpha_high": branching.alpha(children, q["share_low"]),
                "exact": branching.alpha(children, 1 / (children + 1)),
            }
        )
    return Measured(rows)


def _seconds(settings: Settings) -> float:
    return branching.seconds_to_branch(settings["children"], settings["trials"])


_BOTH = ("children", "trials")
LAB = Lab(
    name="levels",
    question="Why are query trees small?",
    options=(
        Option(
            "children",
            "Children a node (D)",
            "The proof cuts the ranks into D + 1 equal bands, which it calls levels.",
            default=4,
            least=_CHILDREN[0],
            most=_CHILDREN[-1],
        ),
        Option(
            "trials",
            "Trials",
            "How many branching processes are run.",
            default=10_000,
            least=100,
            most=10**7,
        ),
    ),
    stops={"children": _CHILDREN, "trials": [10**power for power in range(2, 8)]},
    experiments=(
        Experiment("bands", "One tree", ("children",), _bands, lambda settings: 0.1),
        Experiment("domination", "One band", _BOTH, _domination, _seconds),
        Experiment("otter", "Otter's formula", _BOTH, _otter, _seconds),
        Experiment("alpha", "Alpha", ("trials",), _alpha, lambda settings: 0.5),
    ),
)
