import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lca_core.errors import InputError
from lca_core.formats.source import open_source
from lca_core.formats.writing import write_file
from lca_core.instances.formulas import StoredFormula
from lca_core.instances.generators import generate
from lca_core.instances.stored import StoredGraph, StoredHypergraph

QUICK = settings(derandomize=True, database=None, deadline=None, max_examples=150)
IDS = st.one_of(
    st.sampled_from(
        ["source", "Source", "target", "from", "to", "p", "hs", "graph", "007", "total"]
    ),
    st.integers(0, 6).map(str),
    st.text("ab1 ,;|\"'#%/{}()[]:=<>-.é字", min_size=1, max_size=5).filter(
        lambda s: s == s.strip()
    ),
)


@pytest.mark.parametrize("extension", [".txt", ".edgelist", ".csv", ".TSV"])
@QUICK
@given(links=st.lists(st.tuples(IDS, IDS), max_size=6), alone=st.lists(IDS, min_size=1, max_size=3))
def test_graphs_come_back_whole(tmp_path_factory, contents, extension, links, alone):
    graph, path = StoredGraph(links, alone), tmp_path_factory.getbasetemp() / f"graph{extension}"
    write_file(graph, path)
    assert contents(open_source(path)) == contents(graph)


@QUICK
@given(edges=st.lists(st.lists(IDS, min_size=1), max_size=6), alone=st.lists(IDS, max_size=3))
def test_hypergraphs_keep_their_indices(tmp_path_factory, edges, alone):
    hypergraph, path = StoredHypergraph(edges, alone), tmp_path_factory.getbasetemp() / "sets.hgr"
    write_file(hypergraph, path)
    again = open_source(path)
    assert (again.n, list(again.rows())) == (hypergraph.n, list(hypergraph.rows()))


@pytest.mark.parametrize("extension", [".col", ".dimacs"])
@QUICK
@given(links=st.lists(st.tuples(IDS, IDS), max_size=6), alone=st.lists(IDS, max_size=3))
def test_dimacs_graphs_keep_their_indices(tmp_path_factory, extension, links, alone):
    graph, path = StoredGraph(links, alone), tmp_path_factory.getbasetemp() / f"graph{extension}"
    write_file(graph, path)
    again = open_source(path)
    assert (again.n, list(again.rows()), again.warnings) == (graph.n, list(graph.rows()), ())


@QUICK
@given(clauses=st.lists(st.lists(st.integers(-12, 12).filter(bool), max_size=4), max_size=6))
def test_formulas_come_back_whole(tmp_path_factory, clauses):
    formula, path = StoredFormula(clauses, 13), tmp_path_factory.getbasetemp() / "formula.cnf"
    write_file(formula, path)
    again = open_source(path)
    assert (again.n, list(again.clauses())) == (13, list(formula.clauses()))


@pytest.mark.parametrize("recipe", ["cnf:clauses=20,k=6", "ring:edges=30,k=6,signs=1"])
def test_a_generated_formula_keeps_its_signs(tmp_path, recipe):
    formula = generate(recipe)
    write_file(formula, tmp_path / "a.cnf")
    again = open_source(tmp_path / "a.cnf")
    assert (again.n, sorted(again.clauses())) == (formula.n, sorted(formula.clauses()))


def test_dimacs_is_written_as_other_tools_expect(tmp_path):
    write_file(StoredGraph([("b", "c")], ["a"]), tmp_path / "a.col")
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
        (generate("grid"), "a.hgr", "must end in .txt, .edgelist, .csv, .tsv, .col or .dimacs"),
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
