"""The parameters of the three phases, their defaults, and the conditions of Theorem 5.1."""

import math

from lca_core.engine.problem import INSIDE, Condition, Guarantee, outside
from lca_core.errors import InputError
from lca_core.instances.base import Hypergraph
from lca_core.options import Option, Settings
from lca_core.problems.three_phase.assignment import Rules
from lca_core.randomness.tape import log2_ceiling
from lca_core.wording import listing

SHARES = ("k1", "k2", "k3")
_SUBSCRIPTED = ("k₁", "k₂", "k₃")
RESERVE = Option(
    "reserve",
    "Reserve",
    "In Phase 1, an unsettled edge is dangerous when at most this many of its vertices have no "
    "value. It suits edges of uneven size, and replaces k1, k2, k3 and max_component.",
)
_BY_COUNT = (
    Option("k1", "k₁", "In Phase 1, an unsettled edge with this many values is dangerous."),
    Option("k2", "k₂", "Phase 2 allows this many more."),
    Option("k3", "k₃", "What is left of k for Phase 3."),
    Option("max_component", "Largest component", "More surviving edges than this is a FAIL."),
)
_OF_PHASE_2 = (
    Option(
        "max_residual",
        "Largest leftover",
        "A Phase 2 attempt is dropped if it leaves a piece of more edges than this.",
        least=0,
    ),
    Option("attempts", "Attempts", "Phase 2 gives up after this many.", most=1000),
)
COUNTING_OPTIONS = (*_BY_COUNT, *_OF_PHASE_2)
RESERVE_OPTIONS = (RESERVE, *_OF_PHASE_2)
RESERVE_DEFAULTS = {"reserve": 2, "max_residual": 8, "attempts": 3}


def bounds(rules: Rules, d: int) -> tuple[float, float, float]:
    """What 2^k1, 2^k2 and 2^k3 must exceed."""
    shattering = 8 * rules.bad_ways * d * (d - 1) ** 3 * (d + 1)
    return shattering, shattering, rules.bad_ways * math.e * (d + 1)


def least_shares(rules: Rules, d: int) -> list[int]:
    return [max(1, int(bound).bit_length()) for bound in bounds(rules, d)]


def default_shares(rules: Rules, k: int, d: int) -> list[int]:
    """Split k inside the theorem if it can be, or else into about a half, a sixth and a third."""
    k1, k2, k3 = least_shares(rules, d)
    if k1 + k2 + k3 > k:
        k2 = max(1, k // 6)
        k3 = max(1, k // 2 - k2)
    return [k - k2 - k3, k2, k3]


def k1_stops(instance: Hypergraph) -> range:
    return range(1, min(60, max(2, instance.k - 1)))


def reserves(k: int) -> list[int]:
    """The reserves worth trying: the usual few, then k, which makes a query one global search."""
    return sorted({*range(2, min(k, 5)), max(1, k)})


def complete(rules: Rules, instance: Hypergraph, given: Settings) -> Settings:
    if "reserve" in given:
        if replaced := [option.name for option in _BY_COUNT if option.name in given]:
            raise InputError(f"reserve replaces {listing(replaced)}. Give one or the other.")
        return RESERVE_DEFAULTS | given
    log_n = log2_ceiling(instance.edge_count)
    log_log_n = log2_ceiling(log_n)
    limits = {
        "max_component": max(32, 8 * log_n),
        "max_residual": max(4, 2 * log_log_n),
        "attempts": max(12, math.ceil(4 * log_n / log_log_n)),
    }
    return _shares(rules, instance, given) | limits | given


def _shares(rules: Rules, instance: Hypergraph, given: Settings) -> Settings:
    """Shares that were not given make room for those that were, the last one first."""
    k = max(3, instance.k)
    shares = dict(zip(SHARES, default_shares(rules, k, instance.d), strict=True))
    shares |= {name: given[name] for name in SHARES if name in given}
    for name in reversed(SHARES):
        if name not in given:
            shares[name] = max(1, shares[name] + k - sum(shares.values()))
    least = max(3, instance.smallest_edge)
    if not least <= sum(shares.values()) <= k:
        chosen = listing(f"{name} = {given[name]}" for name in SHARES if name in given)
        total = f"k = {k}" if least == k else f"a size of {rules.edge} ({least} to {k})"
        raise InputError(
            f"k1, k2 and k3 are each at least 1 and add up to {total}, which rules out {chosen}."
        )
    return shares


def reserve_guarantee(rules: Rules, k: int, settings: Settings) -> Guarantee:
    summary = "Outside the theorem: a reserve replaces k₁"
    conditions = [Condition("Danger begins at k₁ values (here the reserve decides)", False)]
    if settings["reserve"] >= k:
        summary = "Not local: every query is one global search"
        text = f"Phase 1 gives some {rules.value}s (here no {rules.edge} outgrows the reserve)"
        conditions.append(Condition(text, False))
    return Guarantee(summary, tuple(conditions), is_global=settings["reserve"] >= k)


def guarantee(rules: Rules, instance: Hypergraph, settings: Settings) -> Guarantee:
    if "reserve" in settings:
        return reserve_guarantee(rules, instance.k, settings)
    k, d = instance.k, instance.d
    shares = [settings[name] for name in SHARES]
    uniform = instance.smallest_edge == k
    sizes = f"{k}" if uniform else f"{instance.smallest_edge} to {k}"
    shattering = f"{8 * rules.bad_ways}d(d−1)³(d+1)"
    formulas = (shattering, shattering, f"{'2' if rules.bad_ways == 2 else ''}e(d+1)")
    conditions = [
        Condition(f"All {rules.edge}s have one size k (here {sizes})", uniform),
        Condition(f"k₁ + k₂ + k₃ = k (here {sum(shares)} and {k})", sum(shares) == k),
    ]
    needed = least_shares(rules, d)
    short = []
    for name, share, least, formula, bound in zip(
        _SUBSCRIPTED, shares, needed, formulas, bounds(rules, d), strict=True
    ):
        text = f"2^{name} > {formula} = {round(bound, 1):,} needs {name} ≥ {least} (here {share})"
        conditions.append(Condition(text, share >= least))
        if share < least:
            short.append(f"{name} ≥ {least}")

    if not uniform:
        summary = f"Outside the theorem: {rules.edge}s differ in size"
    elif k < sum(needed):
        summary = f"{outside(instance)} needs k ≥ {sum(needed)} at d = {d}"
    elif short:
        summary = f"Outside the theorem: it needs {listing(short)}"
    else:
        summary = f"{INSIDE}: k = {k}, d = {d}"
    return Guarantee(summary, tuple(conditions))
