import gzip

import pytest


@pytest.mark.parametrize(
    ("content", "title"),
    [
        ('Creator "me"\ngraph\n[\n node [ id 1 ]\n]\n', "GML"),
        ('<?xml version="1.0"?>\n<graphml>\n</graphml>\n', "GraphML"),
        ("<!DOCTYPE html>\n<p>Not found</p>\n", "HTML"),
        ("c note\nc\np cnf 2 1\n1 -2 0\n", "DIMACS CNF"),
        ("1 -2 0\n2 3 -1 0\n", "CNF"),
        ("c\np edge 2 1\ne 1 2\n", "DIMACS"),
        ("p tw 2 1\n1 2\n", "PACE graph"),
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
