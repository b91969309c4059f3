"""METIS, Matrix Market and graph6, against the writers of scipy and networkx where there is one."""

import io

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

GRAPH = ("graph", ["1", "2", "3", "4"], [["1", "2"], ["2", "4"]])
BANNER = "%%MatrixMarket matrix coordinate real general\n"


@pytest.mark.parametrize("name", ["a.graph", "a.txt"])
@pytest.mark.parametrize(
    "text",
    [
        "% note\n4 2\n2\n1 4\n\n% note\n2\n\n\n",
        "4 2 1\n2 7\n1 7 4 9\n\n2 9",
        "4 2 011 2\n5 5 2 7\n5 5 1 7 4 9\n5 5\n5 5 2 9\n",
        "4 2 100\n\n1 2\n\n1 1 4\n\n1\n\n1 2\n",
    ],
)
def test_metis(read, contents, text, name):
    graph = read(text, name)
    assert (contents(graph), graph.format) == (GRAPH, "metis")


@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
@pytest.mark.parametrize("layout", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize("value", [3, 0.5, 2j])
def test_matrix_market(read, contents, symmetry, layout, value):
    lower = np.array([[0, 0, 0, 0], [value, 0, 0, 0], [0, 0, 0, 0], [0, value, 0, 0]])
    sign, file = {"general": 0, "symmetric": 1}.get(symmetry, -1), io.BytesIO()
    scipy.io.mmwrite(file, layout(lower + sign * lower.T), symmetry=symmetry)
    assert contents(read(file.getvalue())) == GRAPH


def test_a_rectangular_matrix_holds_incidences(read, refusal, contents):
    text = BANNER + "3 2 4\n1 1 1\n2 1 1\n2 2 1\n3 2 1\n"
    assert contents(read(text)) == ("hypergraph", ["1", "2", "3"], [["1", "2"], ["2", "3"]])
    assert "rectangular" in refusal(text, "a.mtx", "graph")


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("n", [0, 1, 2, 4, 8, 16, 28, 60, 62, 63, 100])  # 28 and 60 start like JSON
def test_graph6_and_sparse6(read, write, n):
    for seed in range(6):
        wanted = nx.gnp_random_graph(n, 0.3, seed)
        graph = read(write(wanted, header=seed == 0))
        assert (graph.n, list(graph.rows()), graph.warnings) == (n, sorted(wanted.edges), ())


def test_digraph6(read):
    assert list(read("&DI?AO?").rows()) == [(0, 2), (0, 4), (1, 3), (3, 4)]


@pytest.mark.parametrize(
    ("text", "name", "edges", "warning"),
    [
        ("3 1\n2\n1", "a.graph", 1, "last 1 vertex"),
        ("3 2\n2 3\n1\n\n", "a.graph", 2, "1 link that only one end lists"),
        ("2 5\n2\n1\n", "a.graph", 1, "promises 5 edges"),
        (BANNER + "3 3 2\n1 2 0.0\n2 3 1\n", "a.mtx", 1, "1 entry with the value 0"),
        (BANNER + "3 3 1\n2 3 1\n", "a.mtx", 1, "not symmetric"),
        ("C~\nC?\n", "a.g6", 6, "2 graphs"),
    ],
)
def test_drops_are_reported(read, text, name, edges, warning):
    graph = read(text, name)
    assert graph.edge_count == edges and warning in " ".join(graph.warnings)


@pytest.mark.parametrize(
    ("text", "name", "cause"),
    [
        ("9999999999 1\n", "a.graph", "line 1: too large"),
        ("2999999 0\n", "a.graph", "line 1: the header promises"),
        ("3 2\n2\n1 3", "a.graph", "the file ends after 2"),
        ("2 1\n2\n3\n", "a.graph", "line 3: '3' is not a vertex"),
        ("2 1 1\n2 1\n1\n", "a.graph", "line 3: a weight"),
        ("2 1\n2\n1\n1\n", "a.graph", "line 4: the file goes on"),
        (BANNER + "9999999999 9999999999 1\n", "a.mtx", "line 2: too large"),
        (BANNER + "2999999 2999999 2999999\n", "a.mtx", "line 2: the header promises"),
        (BANNER.replace("coordinate", "array") + "99999 99999\n", "a.mtx", "too large"),
        (BANNER + "2 2 1\n1 3 1\n", "a.mtx", "line 3: expected a row"),
        (BANNER + "2 2 1\n1 2 one\n", "a.mtx", "line 3: 'one' is not a number"),
        ("%%MatrixMarket vector\n", "a.mtx", "line 1: expected a banner"),
        (":~~~~~~~~\n", "a.s6", "too large"),
        ("DQ\n", "a.g6", "1 character too short"),
    ],
)
def test_a_bad_file_names_line_and_cause(refusal, text, name, cause):
    assert cause in refusal(text, name)
