import gzip

import pytest


@pytest.mark.parametrize(
    ("content", "title"),
    [
        ("<!DOCTYPE html>\n<p>Not found</p>\n", "HTML"),
        ("c note\nc\np wcnf 2 1 9\n9 1 -2 0\n", "weighted CNF"),
        ("c note\n4 -1 0\nh 1 -2 0\n3 2 0\n", "weighted CNF"),
        ("p cnf 2 1\na 1 0\ne 2 0\n1 -2 0\n", "line 2: this looks like a quantified formula"),
        ("p cnf 2 1\nx1 -2 0\n", "XOR clauses"),
        ("c\np max 2 1\nn 1 s\nn 2 t\na 1 2 5\n", "DIMACS problem 'p max'"),
        ("p ocr 1 1 1\n1 2\n", "DIMACS problem 'p ocr'"),
        ("IGRAPH UN-- 3 2 --\n+ edges:\na--b, b--c", "igraph"),
        ("Id,Label\n1,Ann\n2,Bob\n", "table of nodes"),
        ("Dear class, here is the graph.\nPlease color it by Monday.\nGood luck!", "prose"),
        (gzip.compress(gzip.compress(b"1 2\n", mtime=0), mtime=0), "inside another"),
        (b"PK\x03\x04\x14\x00xl/workbook.bin", "spreadsheet"),
        ("nodes:\n  a: 1\n  b: 2\n", "YAML"),
        ("#x\n# GMT\n0 2\n1 {}\n2 {}\n1 0\n2 0\n", "multiline adjacency list"),
    ],
)
def test_other_formats_are_refused_by_content(refusal, content, title):
    assert title in refusal(content, "data.txt")


def test_other_formats_are_refused_by_extension(refusal):
    assert ".lgl names the LGL format" in refusal("# a\nb 1\n", "data.LGL")
    assert "weighted CNF" in refusal("5 1 -2 0\n", "soft.wcnf", "cnf")
