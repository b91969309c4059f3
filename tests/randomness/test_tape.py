import hashlib
from collections import Counter

from scipy.stats import chisquare

from lca_core.randomness.tape import Seed, Tape


def test_a_rank_is_rebuilt_from_the_documented_construction():
    # m = 16 and t = 1: a seed is 5 bits of one byte, and the column of x is (1, x).
    stream = hashlib.shake_256(b"lca/7/rank").digest(16)
    bits = [(byte & (11 << 1 | 1)).bit_count() % 2 for byte in stream]
    assert Tape(Seed(7, size=16, independence=3)).rank(11) == int("".join(map(str, bits)), 2)


def test_all_orders_of_four_vertices_are_equally_likely():
    tapes = (Tape(Seed(number, size=64, independence=5)) for number in range(4800))
    orders = Counter(tuple(sorted((0, 1, 2, 3), key=tape.order)) for tape in tapes)
    assert len(orders) == 24
    assert chisquare(list(orders.values())).pvalue > 0.001


def test_purposes_are_independent_of_each_other():
    tapes = (Tape(Seed(number, size=64, independence=5)) for number in range(2000))
    triples = Counter((t.bits("coin 0", 9), t.bits("coin 1", 9), t.rank(9) >> 23) for t in tapes)
    assert len(triples) == 8
    assert chisquare(list(triples.values())).pvalue > 0.001


def test_ties_break_by_index():
    tapes = (Tape(Seed(number, size=2, independence=2)) for number in range(200))
    tied = next(tape for tape in tapes if tape.rank(0) == tape.rank(1))
    assert tied.order(0) < tied.order(1)
