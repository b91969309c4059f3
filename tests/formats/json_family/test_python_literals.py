import pytest

from lca_core.formats import limits


@pytest.mark.parametrize(
    "text",
    [
        "[(1, 2), (2, 3)]",
        "edges = [\n  (1, 2),  # first\n  (2, 3),\n]",
        "(1, 2), (2, 3)",
        "{(1, 2), (2, 3)}",
        "[('1', '2', {'weight': 2}), ('2', \"\\x33\", {'seen': True})]",
        "(1, 2, {'weight': 2})\n(2, 3, {})",
        "['1', '2']\n['2', '3']",
        "{'1', '2'}\n{'2', '3'}",
        "EdgeView([(1, 2), (2, 3)])",
        "[(np.int64(1), np.int64(2)), (2, 3)]",
        "array([[1, 2],\n       [2, 3]], dtype=int32)",
        "[[1 2]\n [2 3]]",
        "{1: [2], 2: [3]}",
        '{"1": [2], "2": [3]}',
        "{1: {2}, 2: {1, 3}, 3: set()}",
        "{1: [(2, 0.5)], 2: [(3, 7)]}",
        "AdjacencyView({1: {2: {}}, 2: {1: {}, 3: {}}, 3: {2: {}}})",
        "defaultdict(<class 'list'>, {1: [2], 2: [3]})",
        "{'directed': False, 'links': [{'source': 1, 'target': 2}, {'source': 2, 'target': 3}]}",
    ],
)
def test_graphs(read, contents, text):
    assert contents(read(text)) == ("graph", ["1", "2", "3"], [["1", "2"], ["2", "3"]])


@pytest.mark.parametrize(
    "text",
    ["[{1, 2, 3}, {3, 4}]", "[frozenset({1, 2, 3}), (3, 4)]", "{'e1': [1, 2, 3], 'e2': [3, 4]}"],
)
def test_hypergraphs(read, contents, text):
    assert contents(read(text)) == ("hypergraph", list("1234"), [["1", "2", "3"], ["3", "4"]])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[(1, 2),\n(2, 3\n", "line 2: this cannot be read as Python data: it ends too early"),
        ("[(1, 2), ..., (8, 9)]", "not printed"),
        ("e = [[New York, Rome]]", "found 'York'"),
        ("[(1, 1+1)]", "found '+'"),
        ("[(1, print(2))]", "found 'print('"),
        ("[('\\x', 1)]", "broken escape"),
        ("{1: [2], 1: [3]}", "given twice"),
        ("{1: [2], None: [1]}", "string or number as its key"),
        ("{'V': [1, 2], 'E': [(1, 2)]}", "Its keys are 'V'"),
        ("[(" * 200, "nested deeper"),
    ],
)
def test_refusals(refusal, text, cause):
    assert cause in refusal(text)


def test_entries_are_limited(refusal, monkeypatch):
    monkeypatch.setattr(limits, "MAX_INCIDENCES", 3)
    assert "too large" in refusal("[(1, 2, {'unused': [1, 2, 3]})]")


def test_json_with_python_in_its_strings_is_json(read):
    assert read('[["it\'s", "(None)"]]').format == "json-edge-list"
