import csv
import gzip
import json
from functools import partial
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lca_core.errors import InputError
from lca_core.formats.source import open_source
from lca_core.formats.writing import file_content, write_file
from lca_core.instances.formulas import StoredFormula
from lca_core.instances.generators import generate
from lca_core.instances.stored import StoredGraph, StoredHypergraph

RELEASED = json.loads((Path(__file__).parents[1] / "fixtures/released-files.json").read_bytes())
QUICK = settings(derandomize=True, database=None, deadline=None, max_examples=100)
IDS = st.one_of(
    st.sampled_from(
        ["source", "Source", "target", "from", "to", "p", "hs", "graph", "007", "total"]
    ),
    st.integers(0, 6).map(str),
    st.text("ab1 ,;|\"'#%/{}()[]:=+@<>-.é字", min_size=1, max_size=5).filter(
        lambda s: s == s.strip()
    ),
)
ANY_IDS = st.one_of(IDS, st.text(max_size=4), st.sampled_from(["e1", "e2", "<graphml>", "a\n1 2"]))


@pytest.mark.parametrize("extension", [".txt", ".edgelist", ".csv", ".TSV"])
@QUICK
@given(links=st.lists(st.tuples(IDS, IDS), max_size=6), alone=st.lists(IDS, min_size=1, max_size=3))
@pytest.mark.slow
def test_graphs_come_back_whole(tmp_path_factory, contents, extension, links, alone):
    graph, path = StoredGraph(links, alone), tmp_path_factory.getbasetemp() / f"graph{extension}"
    write_file(graph, path)
    assert contents(open_source(path)) == contents(graph)


def edge_names(instance):
    return [instance.edge_names.id_of(edge) for edge in range(instance.edge_count)]


def some_solution(instance):
    return [("red", True, 3, None)[vertex % 4] for vertex in range(instance.n)]


@QUICK
@given(
    edges=st.dictionaries(ANY_IDS, st.lists(ANY_IDS, min_size=1, max_size=4), max_size=5),
    alone=st.lists(ANY_IDS, max_size=3),
    named=st.booleans(),
)
@pytest.mark.slow
def test_hypergraphs_come_back_whole(read, contents, edges, alone, named):
    hypergraph = StoredHypergraph(edges.values(), alone, list(edges) if named else None)
    again = read(file_content(hypergraph, ".hgr", some_solution(hypergraph)), "a.hgr")
    assert (contents(again), edge_names(again)) == (contents(hypergraph), edge_names(hypergraph))


@pytest.mark.parametrize("extension", [".col", ".dimacs"])
@QUICK
@given(
    links=st.lists(st.tuples(ANY_IDS, ANY_IDS), max_size=6),
    labels=st.dictionaries(ANY_IDS, ANY_IDS, max_size=3),
)
@pytest.mark.slow
def test_dimacs_graphs_come_back_whole(read, contents, extension, links, labels):
    graph = StoredGraph(links, labels)
    graph.labels = labels
    again = read(file_content(graph, extension, some_solution(graph)), f"a{extension}")
    assert (contents(again), again.labels, again.warnings) == (contents(graph), labels, ())


@QUICK
@given(clauses=st.lists(st.lists(st.integers(-12, 12).filter(bool), max_size=4), max_size=12))
def test_formulas_come_back_whole(read, clauses):
    formula = StoredFormula(clauses, 13)
    again = read(file_content(formula, ".cnf", some_solution(formula)), "a.cnf")
    assert (again.n, list(again.clauses())) == (13, list(formula.clauses()))
    if formula.edge_count == len(clauses):
        assert edge_names(again) == edge_names(formula)


def test_a_formula_in_an_id_stays_text(read, contents):
    graph = StoredGraph([("=1+1", "@a"), ("'=1+1", "-5"), ("+1", "-a")])
    content = file_content(graph, ".csv")
    cells = {cell for row in csv.reader(content.decode().splitlines()[1:]) for cell in row}
    assert cells == {"'=1+1", "'@a", "''=1+1", "-5", "'+1", "'-a"}
    assert contents(read(content, "a.csv")) == contents(graph)
    assert read("=a,'=a\n", "a.csv").n == 2


def test_a_name_ending_in_gz_is_packed(tmp_path):
    write_file(StoredGraph([("1", "2")]), tmp_path / "a.col.gz", [True, None])
    assert gzip.decompress((tmp_path / "a.col.gz").read_bytes()) == (
        b'c lca-answer 1 true\nc lca-answer 2 "FAIL"\np edge 2 1\ne 1 2\n'
    )


@pytest.mark.parametrize(
    ("note", "cause"),
    [
        ('1 "2"', "given twice"),
        ('3 "a"', "from 1 to 2"),
        ("1 a", "quotes"),
        ('1 "\\ud800"', "quotes"),
    ],
)
def test_a_damaged_note_is_refused(refusal, note, cause):
    message = refusal(f"p edge 2 1\nc lca-id {note}\ne 1 2\n")
    assert "line 2" in message and cause in message


@pytest.mark.parametrize("recipe", ["cnf:clauses=20,k=6", "ring:edges=30,k=6,signs=1"])
def test_a_generated_formula_keeps_its_signs(tmp_path, recipe):
    formula = generate(recipe)
    write_file(formula, tmp_path / "a.cnf")
    again = open_source(tmp_path / "a.cnf")
    assert (again.n, sorted(again.clauses())) == (formula.n, sorted(formula.clauses()))


def test_dimacs_is_written_as_other_tools_expect(tmp_path):
    write_file(StoredGraph([("2", "3")], ["1"]), tmp_path / "a.col")
    write_file(StoredFormula([[2, -1]], 3), tmp_path / "a.cnf")
    assert (tmp_path / "a.col").read_text() == "p edge 3 1\ne 2 3\n"
    assert (tmp_path / "a.cnf").read_text() == "p cnf 3 1\n-1 2 0\n"


def test_a_generator_is_numbered_from_one(tmp_path):
    write_file(generate("ring:edges=3,k=3"), tmp_path / "ring.hgr")
    assert (tmp_path / "ring.hgr").read_text() == "3 6\n1 2 3\n2 4 5\n3 5 6\n"


def test_an_edge_list_that_happens_to_fit_hmetis_stays_a_graph(tmp_path, contents):
    graph = StoredGraph([("2", "5"), ("3", "4")], ["1"])
    write_file(graph, tmp_path / "a.txt")
    assert contents(open_source(tmp_path / "a.txt")) == contents(graph)


@pytest.mark.parametrize(
    ("instance", "name", "cause"),
    [
        (generate("ring"), "a.csv", "must end in .hgr"),
        (generate("grid"), "a.hgr", "must end in .txt, .edgelist, .csv, .tsv, .col, .dimacs"),
        (generate("cnf"), "a.hgr", "of a formula must end in .cnf"),
        (generate("ring:edges=1000000000000,signs=1"), "a.cnf", "too large"),
        (generate("grid"), "a", "must end in"),
        (generate("torus:side=1000000"), "a.txt", "1,000,000,000,000 vertices"),
        (generate("ring:edges=1000000000000"), "a.hgr", "too large"),
        (generate("grid"), "missing/a.txt", "No such file or directory"),
        (StoredGraph([("a\nb", "c")]), "a.csv", "would not survive"),
        (StoredGraph([]), "a.csv", "without vertices"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, instance, name, cause):
    with pytest.raises(InputError, match=cause):
        write_file(instance, tmp_path / name)
    assert not list(tmp_path.iterdir())


def with_pandas(path, separator):
    table = pd.read_csv(path, sep=separator, dtype=str, keep_default_na=False)
    return nx.from_pandas_edgelist(table)


USUAL_READERS = {
    ".csv": partial(with_pandas, separator=","),
    ".tsv": partial(with_pandas, separator="\t"),
    ".txt": nx.read_edgelist,
    ".edgelist": nx.read_edgelist,
    ".graphml": nx.read_graphml,
}


@pytest.mark.parametrize("extension", USUAL_READERS)
def test_other_programs_read_the_links_and_we_say_what_they_miss(tmp_path, contents, extension):
    graph, path = generate("geometric:n=60,degree=2"), tmp_path / f"g{extension}"
    said = " ".join(write_file(graph, path))
    theirs = USUAL_READERS[extension](path)
    assert {frozenset(map(int, link)) for link in theirs.edges} == set(map(frozenset, graph.rows()))
    missed = graph.n - len(theirs)
    assert (f"miss {missed} isolated vertices" in said) == (extension != ".graphml") == (missed > 0)
    assert contents(open_source(path)) == contents(graph)


@pytest.mark.parametrize("extension", USUAL_READERS)
def test_ids_with_spaces_and_signs_stay_apart_elsewhere(tmp_path, contents, extension):
    links = [("Ada Byron", "Ada_Byron"), ("Ada Byron", "C#"), ("C#", 'a, "b"'), ("C+", "C#")]
    graph, path = StoredGraph(links, ["all alone"]), tmp_path / f"g{extension}"
    said = " ".join(write_file(graph, path))
    theirs = USUAL_READERS[extension](path)
    theirs.remove_nodes_from(["all alone"])
    assert nx.is_isomorphic(theirs, nx.Graph(links))
    assert (set(theirs) != set(nx.Graph(links))) == ("underscores in 5 ids" in said)
    assert contents(open_source(path)) == contents(graph)


def test_what_a_format_has_no_room_for_is_said(tmp_path):
    graph = StoredGraph([("a", "b")])
    graph.labels = {"a": "Ada"}
    assert write_file(graph, tmp_path / "a.graphml", [True, False]) == []
    assert write_file(graph, tmp_path / "a.csv", [True, False]) == [
        "A .csv file has no room for the labels or the solution. GraphML has."
    ]
    assert "numbers from 1 up" in write_file(graph, tmp_path / "a.col")[0]


@pytest.mark.parametrize("file", RELEASED, ids=lambda file: file["extension"])
def test_what_the_release_wrote_opens_whole(read, contents, file):
    found = read(file["text"], f"a{file['extension']}")
    assert contents(found) == (file["kind"], file["ids"], file["edges"])


def test_pysat_reads_our_formula(tmp_path):
    formula = generate("cnf:clauses=20,k=6")
    write_file(formula, tmp_path / "a.cnf", some_solution(formula))
    theirs = pytest.importorskip("pysat.formula").CNF(from_file=str(tmp_path / "a.cnf"))
    assert (theirs.nv, theirs.clauses) == (formula.n, list(map(list, formula.clauses())))


def test_our_dimacs_graph_has_only_the_lines_of_the_format(tmp_path):
    graph = generate("geometric:n=60,degree=2")
    write_file(graph, tmp_path / "a.col", some_solution(graph))
    lines = [line.split() for line in (tmp_path / "a.col").read_text().splitlines()]
    assert [line for line in lines if line[0] == "p"] == [["p", "edge", "60", "64"]]
    links = [(int(line[1]) - 1, int(line[2]) - 1) for line in lines if line[0] == "e"]
    assert links == list(map(tuple, graph.rows())) and {line[0] for line in lines} == set("cpe")


TEAMS = StoredHypergraph([["Ada Byron", "b", "c"], ["c", "7"]], ["z"], ["red team", "x"])


def test_xgi_reads_our_hif(tmp_path):
    write_file(TEAMS, tmp_path / "a.json", some_solution(TEAMS))
    theirs = pytest.importorskip("xgi").read_hif(tmp_path / "a.json")
    assert theirs.edges.members(dtype=dict) == {
        "red team": {"Ada Byron", "b", "c"},
        "x": {"c", "7"},
    }
    assert set(theirs.nodes.isolates()) == {"z"}


def test_kahypar_reads_our_hmetis(tmp_path):
    write_file(TEAMS, tmp_path / "a.hgr", some_solution(TEAMS))
    theirs = pytest.importorskip("kahypar").createHypergraphFromFile(str(tmp_path / "a.hgr"), 2)
    edges = [sorted(theirs.pins(edge)) for edge in theirs.edges()]
    assert (theirs.numNodes(), edges) == (5, list(map(sorted, TEAMS.rows())))


@pytest.mark.parametrize(
    "text",
    [
        "# source target\n# lca-isolated a\nb c d\n",
        "# source target\n# lca-isolated a\n# lca-id a b\n",
        "source,target,lca-isolated\na,b,\nb,c,[1]\n",
        "source,target,lca-isolated\na,b,\nb\n",
    ],
)
def test_damage_to_a_list_of_ours_names_its_line(refusal, text):
    assert "line 3" in refusal(text)
