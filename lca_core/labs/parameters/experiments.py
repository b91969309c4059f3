"""When Theorem 5.1 applies, by the conditions that the algorithm itself checks."""

import math

from lca_core.labs.lab import Experiment, Lab, Measured, Run
from lca_core.options import Option
from lca_core.problems.coloring import algorithm as coloring
from lca_core.problems.ksat import algorithm as ksat
from lca_core.problems.three_phase.assignment import Rules
from lca_core.problems.three_phase.parameters import SHARES, bounds, default_shares, least_shares

RULES = {"coloring": coloring.RULES, "ksat": ksat.RULES}
_LEAST_D_SHOWN_UP_TO = 16


def _local_lemma_k(rules: Rules, d: int) -> int:
    """The least k with e p (d + 1) <= 1, where p is the chance that an edge is violated."""
    return math.ceil(math.log2(math.e * rules.bad_ways * (d + 1)))


def _least_k(run: Run) -> Measured:
    rules, chosen = RULES[run.settings["problem"]], run.settings["d"]
    rows = [
        {
            "d": d,
            "theorem_k": sum(least_shares(rules, d)),
            "unrounded_k": sum(map(math.log2, bounds(rules, d))),
            "local_lemma_k": _local_lemma_k(rules, d),
        }
        for d in run.each(range(2, max(_LEAST_D_SHOWN_UP_TO, chosen) + 1))
    ]
    own = next(row for row in rows if row["d"] == chosen)
    return Measured(rows, {name: own[name] for name in ("theorem_k", "local_lemma_k")})


def _splits(run: Run) -> Measured:
    rules, k, d = RULES[run.settings["problem"]], run.settings["k"], run.settings["d"]
    to_exceed = bounds(rules, d)
    rows = []
    for k1 in run.each(range(1, k - 1)):
        for k2 in range(1, k - k1):
            shares = (k1, k2, k - k1 - k2)
            legal = all(2**share > bound for share, bound in zip(shares, to_exceed, strict=True))
            rows.append(dict(zip(SHARES, shares, strict=True)) | {"legal": legal})
    facts = {
        "legal_splits": sum(row["legal"] for row in rows),
        "least_shares": least_shares(rules, d),
        "default_shares": default_shares(rules, k, d),
    }
    return Measured(rows, facts)


_USES = ("problem", "k", "d")
LAB = Lab(
    name="parameters",
    question="When does the theorem apply?",
    options=(
        Option("problem", "Problem", default="coloring", choices=tuple(RULES)),
        Option("k", "Edge size (k)", "Vertices in an edge, or literals in a clause.", 33, 3, 100),
        Option("d", "Degree (d)", "How many others an edge or a clause may meet.", 3, 2, 64),
    ),
    stops={"k": range(3, 101), "d": (*range(2, 17), 24, 32, 48, 64)},
    experiments=(
        Experiment("least-k", "Least k", _USES, _least_k, is_exact=True),
        Experiment("splits", "Legal splits", _USES, _splits, is_exact=True),
    ),
)
