"""What a query must hold, in bits, beside what remembering a whole solution would take.

These count information, as the paper does. Python's own objects take several times as much.
"""

from dataclasses import dataclass

from lca_core.engine.oracle import Oracle
from lca_core.randomness.tape import log2_ceiling

_STATE_BITS = 8


@dataclass(frozen=True)
class Memory:
    seed: int  # every seed of the sample space that the algorithm may read
    per_seen_vertex: int  # its index, its rank if there are ranks, and its state
    solution: int  # an answer for every vertex
    stored: int  # that, and each one's place in the order if there are ranks
    has_order: bool


def memory_of(oracle: Oracle) -> Memory:
    seed, n = oracle.seed, oracle.instance.n
    assert oracle.problem.needs
    needs = oracle.problem.needs(oracle.instance, oracle.settings)
    rank_bits, index_bits = (seed.rank_bits if needs.ranks else 0), log2_ceiling(n)
    return Memory(
        seed=(rank_bits + needs.coin_bits) * seed.space.seed_bits,
        per_seen_vertex=index_bits + rank_bits + _STATE_BITS,
        solution=n * needs.answer_bits,
        stored=n * (needs.answer_bits + (index_bits if needs.ranks else 0)),
        has_order=needs.ranks,
    )
