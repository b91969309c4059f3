import gzip

import pytest


@pytest.mark.parametrize(
    ("content", "title"),
    [
        ('Creator "me"\ngraph\n[\n node [ id 1 ]\n]\n', "GML"),
        ('<?xml version="1.0"?>\n<graphml>\n</graphml>\n', "GraphML"),
        ("<!DOCTYPE html>\n<p>Not found</p>\n", "HTML"),
        ("c note\nc\np wcnf 2 1 9\n9 1 -2 0\n", "weighted CNF"),
        ("c note\n4 -1 0\nh 1 -2 0\n3 2 0\n", "weighted CNF"),
        ("p cnf 2 1\na 1 0\ne 2 0\n1 -2 0\n", "line 2: this looks like a quantified formula"),
        ("p cnf 2 1\nx1 -2 0\n", "XOR clauses"),
        ("1,-2,0\n2,3,-1,0\n", "CNF clauses"),
        ("c\np max 2 1\nn 1 s\nn 2 t\na 1 2 5\n", "DIMACS problem 'p max'"),
        ("p ocr 1 1 1\n1 2\n", "DIMACS problem 'p ocr'"),
        ('{"nodes": [], "links": []}', "JSON"),
        ("[[1, 2], [2, 3]]", "JSON"),
        ("4 3\n2\n1 3\n2 4\n3\n", "METIS"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n", "Matrix Market"),
        ("*Vertices 2\n*Edges\n1 2\n", "Pajek"),
        ("/* note */\nstrict digraph g\n{ a -> b }\n", "DOT"),
        ("C~\n", "graph6"),
        ("0 1 1\n1 0 1\n1 1 0\n", "matrix"),
        (",a,b,c\na,0,2,0\nb,2,0,5\nc,0,5,0\n", "matrix"),
        ("a: b c\nb: a\n", "adjacency list"),
        ("edge,node\ne1,a\ne1,b\n", "incidences"),
        ("Id,Label\n1,Ann\n2,Bob\n", "table of nodes"),
        ("Dear class, here is the graph.\nPlease color it by Monday.\nGood luck!", "prose"),
        (gzip.compress(b"1 2\n", mtime=0), "gzip"),
        (b"PK\x03\x04\x14\x00xl/workbook.xml", "spreadsheet"),
    ],
)
def test_other_formats_are_refused_by_content(refusal, content, title):
    assert title in refusal(content, "data.txt")


def test_other_formats_are_refused_by_extension(refusal):
    assert ".sif names the SIF format" in refusal("a pp b\n", "data.SIF")
    assert "weighted CNF" in refusal("5 1 -2 0\n", "soft.wcnf", "cnf")
