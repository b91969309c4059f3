import pytest

from lca_core.formats import limits

GRAPH = ("graph", ["1", "2", "3", "4"], [["1", "2"], ["2", "3"]])
MERGED = "Merged 2 repeated or reversed links."


@pytest.mark.parametrize("name", ["a.col", "a.gr", "a.cnf", "a.txt"])
@pytest.mark.parametrize(
    ("text", "format", "warnings"),
    [
        ("c note\np edge 4 2\ne 1 2\nc note\ne 3 2", "dimacs", []),
        (" P COL\t4 2 \n\nE 1 02 c note\n2 3\n", "dimacs", []),
        ("p edge 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "dimacs", [MERGED]),
        ("p edge 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "dimacs", [MERGED]),
        ("p edge 4 3\ne 1 2\ne 4 4\ne 2 3\n", "dimacs", ["Dropped 1 loop"]),
        ("p edge 4 2\nn 1 7\ne 1 2 0.5\ne 2 3\n", "dimacs", ["edge weights", "vertex weights"]),
        ("p sp 4 2\na 1 2 4\na 3 2 -1\n", "dimacs", ["edge weights", "direction of 2 arcs"]),
        ("p edge 4 2\nd 2 L2\nv 0 1\ne 1 2\ne 2 3\n", "dimacs", ["on lines 2 and 3"]),
        ("p edge 4 4\ne 1 2\ne 2 3\n", "dimacs", ["half the file is missing"]),
        ("p edge 4 1\ne 1 2\ne 2 3\n", "dimacs", ["promises 1 edge, but the file lists 2"]),
        ("c note\np tw 4 2\n1 2\nc note\n2 3\n", "pace-gr", []),
        ("p ds 4 2\n2 1\n2 3", "pace-gr", []),
    ],
)
def test_every_spelling_says_what_it_loses(read, contents, text, format, warnings, name):
    graph = read(text, name)
    assert (contents(graph), graph.format) == (GRAPH, format)
    for part, warning in zip(warnings, graph.warnings, strict=True):
        assert part in warning


@pytest.mark.parametrize("name", ["bad.col", "bad.txt"])
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("c note\ne 1 2\ne 2 3\n", "line 2: expected the header 'p edge"),
        ("p edge 3\ne 1 2\n", "line 1: expected the header"),
        ("A title\np tw 2 1\n1 2\n", "line 1: expected the header 'p tw"),
        ("p edge 3 3\ne 1 2\ne 2 3\n", "line 1: the header promises 3 edges, but the file lists 2"),
        ("p edge 3 4\ne 1 2\ne 2 1\n", "It is cut off"),
        ("p edge 3 1\ne 0 1\n", "line 2: '0' is not a vertex"),
        ("p tw 3 1\nc\n1 4\n", "line 3: '4' is not a vertex"),
        ("p edge 3 0\nn 4 1\n", "line 2: '4' is not a vertex"),
        ("p edge 3 1\ne 1\n", "line 2: expected an edge such as 'e 1 2'"),
        ("p tw 3 1\n1 2 3\n", "line 2: expected an edge such as '1 2'"),
        ("p edge 3 1\ne 1 " + "9" * 5000, "line 2: expected an edge"),
        ("p tw 2 1\n1 2\np tw 2 1\n1 2\n", "line 3: a file holds one instance"),
        ("p edge 1000000000000 1\ne 1 2\n", "line 1: too large"),
        ("p ds 2 1000000000000\n1 2\n", "line 1: too large"),
    ],
)
def test_a_bad_file_names_line_and_cause(refusal, text, cause, name):
    message = refusal(text, name)
    assert message.startswith(f"'{name}'")
    assert cause in message


def test_the_limit_holds_whatever_the_header_says(refusal, monkeypatch):
    monkeypatch.setattr(limits, "MAX_EDGES", 2)
    assert "line 4: too large" in refusal("p tw 3 1\n1 2\n2 3\n1 3\n")


def test_names_like_the_letters_of_dimacs_stay_an_edge_list(read):
    assert read("c d\np edge\ne a\n").format == "edge-list"
