import gzip
import random

import pytest

from lca_core.errors import InputError

SAMPLES = [
    ("a.hgr", b"% note\n2 4 11\n5 1 2 3\n1 3 4\n1\n1\n2\n1\n"),
    ("a.txt", b"3 5\n1 2 3\n3 4\n4 5 1\n"),
    ("a.hgr", b"c note\np hs 4 2\n1 2 3\n3 4\n"),
    ("a.csv", b'sep=;\nTitle\nSource;Target;Weight\n"a;b";c;1,5\nc;Jos\xc3\xa9;2\nTotal;;3\n'),
    ("a.csv", b",x,y\n0,1,2\n1,2,3\n2,3,1\n"),
    ("a.txt", b"# from to\n1 2 {'w': 1}\n2 3 {}\n4\n"),
    ("a.txt", b"{a, b, c}\n{c, d}\n"),
    ("a.cnf", b"c note\np cnf 4 3\n1 -2\n0 3 -1 0 c note\n2 4 0\n%\n0\n"),
    ("a.txt", b"1 -2 0\n2 3 -1 0\n"),
    ("a.cnf", b"1 -2\n2 3 -1\n"),
    ("a.col", b"c note\np edge 4 2\nn 1 7\ne 1 2\ne 2 1\ne 2 3 0.5\ne 3 2\n"),
    ("a.txt", b"p sp 3 2\na 1 2 9\na 2 3 1\n"),
    ("a.gr", b"p tw 4 2\n1 2\nc note\n2 3\n"),
    ("a.tsv", "node1\tnode2\n1\t2\n2\t3\n".encode("utf-16")),
    ("a.hgr", b'% lca-id 1 "a"\n% lca-label 1 "A"\n% lca-edge 1 "x"\n1 2\n1 2\n'),
    ("a.graph", b"% note\n4 2 11\n1 2 5\n1 1 5 3 2\n2 2 2\n1\n"),
    ("a.txt", b"4 2\n2\n1 4\n\n2\n"),
    ("a.mtx", b"%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 .5\n2 3 0\n3 1 1\n"),
    ("a.mtx", b"%%MatrixMarket matrix array integer symmetric\n2 2\n0\n1\n0\n"),
    ("a.mtx", b"2 3 3\n1 1\n2 1\n2 3\n"),
    ("a.g6", b">>graph6<<DQc\nC~\n"),
    ("a.s6", b":Fa@x^\n"),
    ("a.txt", b"&DI?AO?\n"),
    ("a.txt", b'Title\na: b, "c d"\nb: [a]\nc:\n'),
    ("a.adjlist", b"#x\n# GMT now\na b c\nb c\nc\n"),
    ("a.csv", b",a,b,c\na,0,2,\nb,2,0,1\nc,0,1,0\n"),
    ("a.txt", b"4\n0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n"),
    ("a.txt.gz", gzip.compress(b"1 2\n2 3\n", mtime=0)),
]
PIECES = [bytes([byte]) for byte in b'\n\r\t ,;"#%-.0139:x?~\x00\xff'] + [b"9" * 20, "²".encode()]


@pytest.mark.parametrize(("name", "sample"), SAMPLES)
@pytest.mark.slow
def test_damage_raises_only_a_one_line_input_error(read, name, sample):
    chance = random.Random(sample)
    for _ in range(500):
        data = bytearray(sample)
        for _ in range(chance.randint(1, 5)):
            at = chance.randrange(len(data) + 1)
            data[at : at + chance.choice([0, 1, 1, 6])] = chance.choice([b"", *PIECES])
        try:
            read(bytes(data), name, chance.choice([None, None, "graph", "hypergraph", "cnf"]))
        except InputError as error:
            assert str(error).startswith(f"'{name}'")
            assert str(error).isprintable()
