import pytest


@pytest.mark.parametrize("text", ["[[1, 2], [2, 3]]", '[[1, 2, {"w": 1}], [2, 3, {}]]'])
def test_pairs_are_links(read, contents, text):
    found = read(text)
    assert contents(found) == ("graph", ["1", "2", "3"], [["1", "2"], ["2", "3"]])
    assert found.readings == ()


@pytest.mark.parametrize(
    ("text", "kind", "other"),
    [
        ("[[1, 2, 3], [2, 3, 4]]", "hypergraph", "graph"),
        ('[["a", "b"], ["b", "c", "d", "e"]]', "hypergraph", "graph"),
        ("[[1, 2, 0.5], [2, 3, 4]]", "graph", "hypergraph"),
        ("[[1, 2, 1], [2, 3, 4]]", "graph", "hypergraph"),
        ('[["a", "b", 3]]', "graph", "hypergraph"),
    ],
)
def test_longer_lists_can_be_read_either_way(read, text, kind, other):
    guessed, chosen = read(text), read(text, kind=other)
    assert (guessed.kind, chosen.kind) == (kind, other)
    assert guessed.readings == chosen.readings == ("graph", "hypergraph")
    assert f"--as {other}" in " ".join(guessed.warnings)
    assert "--as" not in " ".join(chosen.warnings)


def test_short_lists(read, contents):
    found = read("[[1, 2], [3], []]")
    assert contents(found) == ("graph", ["1", "2", "3"], [["1", "2"]])
    assert found.warnings == ("Dropped 1 empty list.",)


def test_a_matrix_is_not_taken_for_edges(read, contents):
    assert contents(read("[[0, 2, 0], [2, 0, 5], [0, 5, 0]]"))[2] == [["1", "2"], ["2", "3"]]
