"""Adjacency lists and matrices."""

import networkx as nx
import pytest

EDGES = [["a", "b"], ["a", "c"], ["b", "c"], ["c", "d"]]
ROWS = ["0 1 1 0", "1 0 1 0", "1 1 0 1", "0 0 1 0"]


@pytest.mark.parametrize(
    ("text", "name", "kind"),
    [
        ("a: b c\nb: a c\nc: a b d\nd: c\ne:\n", "a.txt", None),
        ("e:\nd:\na : b, c\nb: c\nc: d\n", "a.csv", None),
        ("My graph\na: ['b', 'c']\nb: [c]\nc: [d]\ne: []\n", "a.adj", None),
        ("a:b;c\nb:c\nc:d\nd:\ne:\n", "a.txt", None),
        ("a b c\nb c\nc d\nd\ne\n", "a.adjlist", None),
        ("a b c\nb c\nc d\ne\n", "a.txt", "graph"),
        ("a,b,c\nb,a,c\nc,a,b,d\nd,c\ne\n", "a.csv", None),
    ],
)
def test_lists(read, contents, text, name, kind):
    graph = read(text, name, kind)
    assert (contents(graph), graph.format) == (("graph", list("abcde"), EDGES), "adjacency-list")
    assert not any("Merged" in warning for warning in graph.warnings)


def test_networkx_is_recognized_by_its_comments(read, tmp_path):
    nx.write_adjlist(nx.petersen_graph(), tmp_path / "a")
    graph = read((tmp_path / "a").read_bytes())
    assert sorted(graph.rows()) == sorted(nx.petersen_graph().edges)


def test_two_spellings_of_a_name_are_reported(read):
    assert "spell them alike" in " ".join(read("a: Zo\xeb\nZoe\u0308: a\n").warnings)


def test_names_may_hold_spaces(read, contents):
    graph = read("New York: Los Angeles\nLos Angeles: New York\n")
    assert contents(graph)[2] == [["Los Angeles", "New York"]]


@pytest.mark.parametrize(
    "text",
    ["GO:1 GO:2\nGO:2 GO:3", "Alien: Covenant,Ann\nAlien: Romulus,Bo", "http://a b\nhttp://c b"],
)
def test_colons_in_names_make_no_adjacency_list(read, text):
    graph = read(text, "a.csv" if "," in text else "a.txt")
    assert graph.format in ("csv", "edge-list") and graph.edge_count == 2


def test_labels_that_nothing_lists_may_name_hyperedges(read):
    text = "e7: a b c\ne9: c d\n"
    found = read(text)
    assert (found.n, found.edge_names.id_of(1), found.readings) == (
        4,
        "e9",
        ("graph", "hypergraph"),
    )
    assert read(text, "a.txt", "graph").n == 6


@pytest.mark.parametrize(
    ("text", "either"),
    [("1 2 3\n2 3 4\n", True), ("a b 3\n", True), ("a b\n", False), ("from,to,w\na,b,1", False)],
)
def test_readings_are_offered_only_where_both_make_sense(read, text, either):
    assert read(text).readings == (("graph", "hypergraph") if either else ())


@pytest.mark.parametrize("separator", [" ", ",", ";", "\t"])
@pytest.mark.parametrize("header", [None, "a b c d", " a b c d", "name a b c d"])
@pytest.mark.parametrize("title", ["", "Title\n"])
def test_matrices_with_row_names(read, contents, separator, header, title):
    rows = [f"{name} {row}" for name, row in zip("abcd", ROWS, strict=True)]
    graph = read(title + "\n".join([header or "", *rows]).replace(" ", separator))
    assert (contents(graph)[2], graph.format) == (EDGES, "adjacency-matrix")


def test_matrices_without_row_names(read, contents):
    assert contents(read("\n".join(["a b c d", *ROWS])))[2] == EDGES
    for top in ("", "4"):
        graph = read("\n".join([top, *ROWS]))
        assert contents(graph)[2] == [["1", "2"], ["1", "3"], ["2", "3"], ["3", "4"]]


def test_a_matrix_says_what_it_dropped(read, contents):
    graph = read(";3;1;2\n1;0,5;1;0\n2;0;0;0\n3;0;0;0\n", "a.csv")
    assert contents(graph) == ("graph", ["1", "2", "3"], [["1", "3"]])
    assert all(word in " ".join(graph.warnings) for word in ("direction", "weights", "1 loop"))


@pytest.mark.parametrize(
    "text", ["0 1 2\n1 2 3\n2 3 4\n", "u v\n0 1\n1 2\n", "0 1 5\n1 2 3\n2 0 1"]
)
def test_a_square_list_is_no_matrix(read, text):
    assert read(text).format.endswith("edge-list")


@pytest.mark.parametrize("text", ["a,b\na,x\nb,x\n", ",0,1\n0,a,b\n1,b,c\n"])
def test_links_that_repeat_their_first_row_are_no_matrix(read, text):
    assert read(text).format == "csv"


@pytest.mark.parametrize("text", ["2 4\n1 2\n3 4\n", "2 4\n1 2 3\n2 3 4\n"])
def test_a_first_row_that_may_count_the_others_offers_both_readings(read, text):
    assert [read(text, "a.txt", kind).kind for kind in read(text).readings] == [
        "graph",
        "hypergraph",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n".join(ROWS[:3]), "3 rows and 4 columns"),
        ("\n".join(ROWS)[:-2], "line 4: this row of a matrix has 3 cells"),
        (",a,b,c\na,0,2,0\nb,2,0,5\nc,0,5,0\nTotal,2,7,5\n", "remove totals"),
        ("c,b,a,\n0,2,0,a\n5,0,2,b\n0,5,0,c\n", "Put the names first"),
        (",a,b\na,0,?\nb,1,0\n", "line 2: '?' in the matrix"),
        (",a,b\na,0,1,1\nb,1,0\n", "line 2: the row has more"),
        ("a: b\nb: c\nc: a\nd e\n", "line 4: expected 'vertex: neighbors'"),
    ],
)
def test_a_bad_file_names_line_and_cause(refusal, text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    "entry", ["{}(3)", "{} (0.5)", "{}[3]", "({}, 3)", "('{}', 3)", "{}:3", "{}=3", "{} 3"]
)
@pytest.mark.parametrize("around", ["{}", "[{}]"])
def test_weighted_lists(read, contents, entry, around):
    lists = {"a": "bc", "b": "c", "c": "d", "d": ""}
    rests = (around.format(", ".join(map(entry.format, others))) for others in lists.values())
    graph = read("\n".join(map("{}: {}".format, lists, rests)))
    assert contents(graph)[2] == EDGES
    assert "as a weight" in graph.warnings[0]


@pytest.mark.parametrize(
    ("text", "name"), [("Li(01): Wu(99)", "Wu(99)"), ("gene: GO:1, GO:2", "GO:1")]
)
def test_a_number_in_a_name_is_no_weight(read, contents, text, name):
    assert name in contents(read(text))[1]
