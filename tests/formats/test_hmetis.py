import pytest

from lca_core.formats import limits

HYPERGRAPH = ("hypergraph", ["1", "2", "3", "4", "5"], [["1", "2", "3"], ["3", "4"]])


@pytest.mark.parametrize("name", ["a.hgr", "A.HGR", "a.txt", "a"])
@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("2 5\n1 2 3\n3 4\n", "hmetis"),
        ("% note\n\n 2\t5 0 \n3 4 % note\n\n% note\n3 2 01", "hmetis"),
        ("2 5 1\n9 1 2 3\n1 3 4\n", "hmetis"),
        ("2 5 10\n1 2 3\n3 4\n7\n7\n7\n7\n7\n", "hmetis"),
        ("2 5 11\n9 1 2 3\n1 3 4\n7\n7\n7\n7\n7\n", "hmetis"),
        ("c note\np hs 5 2\n1 2 3\nc note\n3 4", "pace-hs"),
    ],
)
def test_every_spelling_keeps_the_unused_vertex(read, contents, text, format, name):
    hypergraph = read(text, name)
    assert (contents(hypergraph), hypergraph.format) == (HYPERGRAPH, format)


def test_what_is_dropped_is_reported(read):
    assert read("2 2 11\n5 1 2 2\n5\n1\n1\n", "a.hgr").warnings == (
        "Ignored the edge weights.",
        "Ignored the vertex weights.",
        "Dropped 1 empty edge.",
        "Merged repeated vertices in 1 edge.",
    )


def test_pairs_under_fitting_counts_are_links_unless_told(read):
    text = "2 3\n1 2\n1 3\n"
    assert read(text).edge_count == 3
    assert "--as hypergraph" in read(text).warnings[0]
    assert read(text, "a.txt", "hypergraph").format == "hmetis"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("% nothing\n", "no hMETIS header"),
        ("a b\n", "line 1: expected an hMETIS header"),
        ("1 2 7\n1 2\n", "line 1: expected an hMETIS header"),
        ("p hs 3\n", "line 1: expected the header 'p hs VERTICES EDGES'"),
        ("2 3\n1 2\n", "line 1: the header promises 2 edges, but the file ends after 1 more line"),
        ("1 3 10\n1 2\n1\n", "promises 1 edge and 3 vertex weights"),
        ("1 3\n1 2\n2 3\n", "line 3: the file goes on"),
        ("1 3\n0 1\n", "line 2: '0' is not a vertex"),
        ("1 3\n% note\n1 4\n", "line 3: '4' is not a vertex"),
        ("1 30\n1 1_0\n", "'1_0' is not a vertex"),
        ("1 3\n1 " + "9" * 5000, "is not a vertex"),
        ("1 3 1\nx 1 2\n", "line 2: expected an edge's weight"),
        ("1 1 10\n1\n1 2\n", "line 3: expected one vertex weight"),
        ("1 1000000000000\n1 2\n", "line 1: too large, with 1,000,000,000,000 vertices"),
        ("p hs 2 1000000000000\n1 2\n", "line 1: too large, with 1,000,000,000,000 edges"),
    ],
)
def test_a_bad_file_names_line_and_cause(refusal, text, cause):
    message = refusal(text, "bad.hgr")
    assert message.startswith("'bad.hgr'")
    assert cause in message


def test_entries_are_limited(refusal, monkeypatch):
    monkeypatch.setattr(limits, "MAX_INCIDENCES", 4)
    assert "line 3: too large" in refusal("2 3\n1 2 3\n1 2\n", "a.hgr")
