"""A first line that may or may not be a header."""

import pytest

from lca_core.formats.reading import read_bytes


@pytest.mark.parametrize(
    ("top", "guess"),
    [
        ("pupil,lesson", False),
        ("My class\nWho,Likes", False),
        ("student,course", True),
        ("node1,node2", True),
    ],
)
def test_either_reading_can_be_chosen(contents, top, guess):
    data = f"{top}\nann,art\nbob,art\n".encode()
    assert read_bytes(data, "a.csv").has_header is guess
    skipped, kept = (read_bytes(data, "a.csv", None, choice) for choice in (True, False))
    assert contents(skipped)[1] == ["ann", "art", "bob"]
    assert (skipped.has_header, kept.has_header, kept.n, kept.edge_count) == (True, False, 5, 3)


@pytest.mark.parametrize(("kind", "n"), [("graph", 3), ("hypergraph", 5)])
def test_the_choice_combines_with_the_kind(kind, n):
    found = read_bytes(b"who;with;also\na;b;x\nb;c;y\n", "a.csv", kind, True)
    assert (found.kind, found.n, found.edge_count, found.has_header) == (kind, n, 2, True)
    assert found.readings == ("graph", "hypergraph")


@pytest.mark.parametrize("text", ["source,target\na,b", "a b\nb c", "1 2\n3 4", "a b"])
def test_no_choice_without_doubt(read, text):
    assert read(text).has_header is None


@pytest.mark.parametrize("choice", [True, False])
def test_a_choice_ends_the_warning(choice):
    assert read_bytes(b"hero,foe\na,b\nb,c\nc,a\n", "a.csv", None, choice).warnings == ()
