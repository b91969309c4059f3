"""Links name graphs that networkx builds, so every release of it must build the same ones."""

import hashlib

import pytest

from lca_core import load

DIGESTS = {
    "named:name=petersen": "d653d2dada2d",
    "named:name=dodecahedron": "4fa963e59bb2",
    "named:name=heawood": "0860a8791674",
    "named:name=frucht": "fec314f14a81",
    "named:name=tutte": "e09b0544ccf7",
    "named:name=karate": "b55c1a8e21cb",
    "named:name=lesmis": "421718695be4",
    "named:name=florentine": "c3fca1d90194",
    "regular:n=12,d=10,seed=1": "81cb7306e5ac",
    "geometric:n=60,seed=1": "caaacaead210",
    "smallworld:n=60,seed=1": "86ebef0597e9",
    "smallworld:n=60,degree=8,rewire=0.9,seed=1": "9464d82952b9",
    "regular:n=60,d=4,seed=1": "69cc2d0414ce",
    "random:edges=60,d=3,seed=1": "b68345286e3e",
    "cnf:clauses=60,d=5,seed=1": "85a193781a0f",
    "regular:n=61,d=4,seed=1": "b8b0dc310f9f",
    "random:edges=61,d=3,seed=1": "97c76fd95c89",
}


@pytest.mark.parametrize("spelling", DIGESTS)
def test_a_released_spelling_gives_the_same_instance(spelling):
    instance = load(spelling)  # its fingerprint would cover only the spelling
    content = [[*map(instance.names.id_of, range(instance.n))], *map(tuple, instance.content())]
    assert hashlib.sha256(ascii(content).encode()).hexdigest()[:12] == DIGESTS[spelling]
