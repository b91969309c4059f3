import pytest

from lca_core.formats import limits

NAMED = ("graph", ["007", "Doe, J", "NA", "Лев"], [["007", "NA"], ["Doe, J", "Лев"], ["NA", "Лев"]])
PATH = ("graph", ["1", "2", "3", "4"], [["1", "2"], ["2", "3"], ["3", "4"]])


@pytest.mark.parametrize(
    "text",
    [
        'source,target\n007,NA\nNA,Лев\n"Doe, J",Лев\n',
        '007,NA\nNA,Лев\n"Doe, J",Лев\n',
        '007 NA\nNA\tЛев\n"Doe, J"  Лев\n',
        "From;To\n007;NA\nNA;Лев\nDoe, J;Лев\n",
        "007\tNA\nNA\tЛев\nDoe, J\tЛев\n",
        "sep=:\n007:NA\nNA:Лев\nDoe, J:Лев\n",
        ' "origin" , "destination" \n 007 , NA \n\n,\nNA, Лев,\n "Doe, J" ,Лев',
        'weight,TARGET,note,Source\n1,007,"two\nlines",NA\n2,NA,,Лев\n3,"Doe, J",x,Лев\n',
        'Friends, 2024\n\n# note\nsource,target\n007,NA\n# note\nNA,Лев\n"Doe, J",Лев\n',
        'source,target\n007,NA\nsource,target\nNA,Лев\n"Doe, J",Лев\n',
        'source,target,weight\n007,NA,1\nNA,Лев,1\n"Doe, J",Лев,1\nTotal,,3\n',
        'Person 1,Person 2\n007,NA\nNA,Лев\n"Doe, J",Лев\n',
        ',x,y\n0,007,NA\n1,NA,Лев\n2,"Doe, J",Лев\n',
        ',,007,NA\n,,NA,Лев\n,,"Doe, J",Лев\n',
    ],
)
def test_tables_as_people_save_them(read, contents, text):
    assert contents(read(text, "links.csv")) == NAMED


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2\t3\n  3   4  ",
        "% sym\n// note\n1 2 # note\n2 3\n3 4\n",
        "https://example.org/data\n1 2\n2 3\n3 4\n",
        "A path of 4\nu v\n1 2\n2 3\n3 4\n",
        "1 2 {}\n2 3 {'weight': 2, 'color': 'red'}\n3 4 {}\n",
        "1 2 0.5\n2 3\n3 4 -1\n",
        "1 2 0,5\n2 3 1,5\n3 4 2\n",
        "1;2;0,5\n2;3;1,5\n3;4;2,5\n",
        "1 2 1 1700000000\n2 3 1 1700000001\n3 4 1 1700000002\n",
        "# weight source target\n9 1 2\n8 2 3\n7 3 4\n",
        "1 -> 2\n2 -> 3\n3 -> 4\n",
        "(1, 2)\n(2, 3)\n(3, 4)\n",
    ],
)
def test_edge_lists_as_programs_write_them(read, contents, text):
    assert contents(read(text)) == PATH


@pytest.mark.parametrize(
    "text",
    ["u,v\nw,x", "v1,v2\nv3,v4", "source a\na target\nsource target", "#a,#b\n#b,c", "a b\nc d"],
)
def test_data_is_not_taken_for_a_header_or_a_comment(read, text):
    assert read(text).edge_count == len(text.split("\n"))


@pytest.mark.parametrize(
    ("text", "kind", "other"),
    [
        ("1 2 5\n2 3 1\n1 3 2\n", "graph", "hypergraph"),
        ("a b 3\nb c 1\n", "graph", "hypergraph"),
        ("a,b,friend\nb,c,friend\nc,d,foe\n", "graph", "hypergraph"),
        ("1 2 3\n2 3 4\n3 4 5\n", "hypergraph", "graph"),
        ("a b c\nc d e\n", "hypergraph", "graph"),
        ("1,2\n2,3\n3,4,5\n", "hypergraph", "graph"),
        ("4 1 3 2\n6 5 4 7\n", "hypergraph", "graph"),
    ],
)
def test_an_ambiguous_file_says_how_to_choose(read, text, kind, other):
    guessed, chosen = read(text), read(text, "data.txt", other)
    assert (guessed.kind, chosen.kind) == (kind, other)
    assert f"--as {other}" in guessed.warnings[0]
    assert not any("--as" in warning for warning in chosen.warnings)


@pytest.mark.parametrize(
    "text",
    ["a b c\nc d\n", "a,b,c\nc,d,\n", "{a, b, c}\n{c, d}\n", "My sets\n2 of them\na;b;c\nc;d"],
)
def test_hyperedge_lists(read, contents, text):
    hypergraph = read(text)
    assert contents(hypergraph) == ("hypergraph", list("abcd"), [["a", "b", "c"], ["c", "d"]])
    assert hypergraph.format == "hyperedge-list"


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("a b\nc\n", "one name instead of two on line 2"),
        ("1,2\n,3\n", "one name instead of two on line 2"),
        ("a b\n#b c\n", "Skipped line 2 as commented out"),
        ("Title\nfrom,to\na,b\n", "Skipped line 1 above the header"),
        ("from,to,cost\na,b,1\n", "Ignored all but columns 1 and 2"),
        ("p,q\na,b\nb,c\nc,a\n", "If it is a header"),
        ("Hero,Foe\na,b\nb,c\nc,a\n", "as a header. If it is an edge, use --no-header"),
        ("4 3\n1 2\n2 3\n2 4\n", "line 1 as counts. To read from there, use --skip 0"),
        ("1,2.0\n2,3.0\n", "'2.0' and '2' are two vertices"),
    ],
)
def test_drops_and_doubts_are_reported(read, text, warning):
    assert warning in " ".join(read(text).warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("source,target\n", "no edges"),
        ("# note\n", "no edges"),
        ("ann\nbob\n", "line 1: no line holds an edge"),
        ("target,weight\na,1\n", "the header does not name two ends"),
        ('a,b\nc,"d\ne,f\n', "line 2: a quotation mark opens here"),
        ('a,b\nc,"d\ne"\n', "line 2: the name 'd\\ne' runs over"),
        ("a,b\nb,c\nc;d\n", "line 3: 'c;d' is not split by ','"),
        ("from,to,cost\na,b,1\n,,2\n", "line 3: ',,2' names neither end"),
        ("#N/A,2\n2,3\n", "line 1: the name '#N/A' is a spreadsheet error"),
    ],
)
def test_a_bad_file_names_line_and_cause(refusal, text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_VERTICES", "MAX_EDGES", "MAX_INCIDENCES"])
def test_limits(refusal, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    assert "the limit" in refusal("a b\nb c\nc d\n")
