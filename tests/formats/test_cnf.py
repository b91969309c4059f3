import pytest
from hypothesis import given
from hypothesis import strategies as st

from lca_core.errors import InputError
from lca_core.formats import limits

CLAUSES = [[1, -2], [-1, 2, 3]]


@pytest.mark.parametrize("kind", [None, "cnf"])
@pytest.mark.parametrize("name", ["a.cnf", "a.dimacs", "a.txt", "a.hgr"])
@pytest.mark.parametrize(
    "text",
    [
        "p cnf 4 2\n1 -2 0\n2 3 -1 0\n",
        "c\nc-- note\n P  CNF\t4 2 \n1\nc note\n-2\n0 2 3\n-1 0\nc end",
        "# note\np cnf 4 2 c note\n+1 -2 0 c note\n% note\n2 3 −1 0 // note\n",
        "p cnf 4 2\n1 -2 0 2 3 -1 0\n%\n0\n\n",
    ],
)
def test_every_spelling_keeps_the_unused_variable(read, text, name, kind):
    formula = read(text, name, kind)
    assert (formula.format, formula.n, formula.warnings) == ("dimacs-cnf", 4, ())
    assert list(formula.clauses()) == CLAUSES


@given(
    st.lists(st.sampled_from([" ", "\t", "\n", "\r\n\r\n", "\nc 1 0\n"]), min_size=7, max_size=7)
)
def test_line_breaks_mean_nothing(read, gaps):
    body = "".join(f"{n}{gap}" for n, gap in zip([1, -2, 0, 2, 3, -1, 0], gaps, strict=True))
    assert list(read("p cnf 3 2\n" + body).clauses()) == CLAUSES


@pytest.mark.parametrize(
    ("text", "name", "kind", "warning"),
    [
        ("p cnf 3 2\n1 -2 0\n2 3 -1", "a.cnf", None, "on line 3, does not end in 0"),
        ("p cnf 3 2\n1 -2 0\n2 3 -1 0\n0\n", "a.cnf", None, "Ignored a 0"),
        ("p cnf 3 1\n1 -2 0\n2 3 -1 0\n", "a.cnf", None, "promises 1 clause, but the file has 2"),
        ("p cnf 3 3\n1 -2 0\n3 -3 0\n2 3 -1 0\n", "a.cnf", None, "Dropped 1 clause"),
        ("c note\n1 -2 0\n2 3 -1 0\n%\n0\n", "a.txt", None, "2 clauses over 3 variables"),
        ("1 -2 0\n2 3 -1 0\n", "a.dimacs", None, "no 'p cnf' header"),
        ("1 -2 0 2\n3 -1 0\n", "a.cnf", None, "no 'p cnf' header"),
        ("1 -2 0 2\n3 -1 0\n", "a.dimacs", "cnf", "no 'p cnf' header"),
        ("1 -2\n2 3 -1\n", "a.txt", "cnf", "each line was read as one clause"),
    ],
)
def test_doubts_are_reported(read, text, name, kind, warning):
    formula = read(text, name, kind)
    assert (formula.n, list(formula.clauses())) == (3, CLAUSES)
    assert warning in formula.warnings[0]


def test_positive_numbers_are_clauses_only_if_told(read):
    assert read("1 2 0\n2 3 0\n").kind == "graph"
    assert list(read("1 3\n1 2 3\n", "a.txt", "cnf").clauses()) == [[1, 2, 3], [1, 3]]


def test_a_declared_empty_clause_is_kept(read):
    assert list(read("p cnf 1 2\n1 0\n0\n").clauses()) == [[], [1]]


def test_no_cut_passes_silently(read):
    text = "p cnf 30 3\n1 -20 0\n20 30 -1 0\n-10 20 0"
    for end in range(len(text)):
        try:
            warnings = read(text[:end], "a.cnf").warnings
        except InputError:
            continue
        assert "may be cut off" in warnings[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("c nothing\n", "only comments"),
        ("p cnf 3\n1 0\n", "line 1: expected the header"),
        ("p,cnf,3,1\n1,0\n", "line 1: expected the header"),
        ("My formula\np cnf 1 1\n1 0\n", "line 1: expected the header"),
        ("p cnf 3 2\n1 2 0\n", "line 1: the header promises 2 clauses, but the file has 1"),
        ("p cnf 3 2\n1 2 0\n%\n0\n", "the file has 1"),
        ("p cnf 3 2\n1 2\n2 3\n", "a clause lacks its 0"),
        ("p cnf 3 1\nc\n1 -4 0\n", "line 3: the literal -4 is out of range"),
        ("p cnf 30 1\n1 1_0 0\n", "line 2: '1_0' is not a literal"),
        ("p cnf 3 1\n1 -0 2 0\n", "'-0' is not a literal"),
        ("x1 or x2\n", "line 1: 'x1' is not a literal"),
        ("p cnf 3 1\n" + "9" * 5000, "is not a literal"),
        ("p cnf 1 1\n1 0\np cnf 1 1\n1 0\n", "line 3: a file holds one instance"),
        ("p cnf 1000000000000 1\n1 0\n", "line 1: too large"),
        ("p cnf 1 1000000000000\n1 0\n", "line 1: too large"),
        ("1 0\n-1000000000000 0\n", "line 2: too large"),
    ],
)
def test_a_bad_file_names_line_and_cause(refusal, text, cause):
    message = refusal(text, "bad.cnf")
    assert message.startswith("'bad.cnf'")
    assert cause in message


def test_a_formula_is_not_a_graph(refusal):
    assert "holds a formula" in refusal("p cnf 1 1\n1 0\n", "a.txt", "graph")


@pytest.mark.parametrize("limit", ["MAX_EDGES", "MAX_INCIDENCES"])
def test_limits_hold_whatever_the_header_says(refusal, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    assert "line 4: too large" in refusal("p cnf 1 1\n1 0\n1 0\n1 0\n")
