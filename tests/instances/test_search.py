import re
from difflib import SequenceMatcher

import pytest

from lca_core import query
from lca_core.engine.asks import LINKS
from lca_core.errors import InputError
from lca_core.instances.conversions import to_hypergraph
from lca_core.instances.generators import generate
from lca_core.instances.search import by_id_or_label, find_vertex
from lca_core.instances.stored import StoredGraph

NAMES = ["Müller", "Straße", "Søren", "Łódź", "Jean Valjean", "Cosette", "Ada King", "Ada Byron"]


def ring(names, as_labels=False):
    ids = [f"n{place}" for place in range(len(names))] if as_labels else names
    graph = StoredGraph(zip(ids, [*ids[1:], ids[0]], strict=True))
    graph.labels = dict(zip(ids, names, strict=True)) if as_labels else {}
    return graph


def found(graph, text, find=find_vertex):
    return graph.name_of(find(graph, text))


def refusal(find, *arguments):
    with pytest.raises(InputError) as caught:
        find(*arguments)
    return str(caught.value)


@pytest.fixture(params=[False, True], ids=["ids", "labels"])
def people(request):
    return ring(NAMES, request.param)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Muller", "Müller"),
        ("MU\u0308LLER", "Müller"),
        ("strasse", "Straße"),
        ("soren", "Søren"),
        ("lodz", "Łódź"),
        ("jean_valjean", "Jean Valjean"),
        ("valj", "Jean Valjean"),
        ("mull", "Müller"),
    ],
)
def test_a_single_match_is_found(people, typed, name):
    assert found(people, typed) == name


@pytest.mark.parametrize("as_labels", [False, True])
def test_the_closest_spelling_wins(as_labels):
    graph = ring(["Müller", "Muller", "Ann", "ann", "Anna"], as_labels)
    typed = ["mu\u0308ller", "muller", "Ann", "ann", "ANNA"]
    assert [found(graph, text) for text in typed] == ["Müller", "Muller", "Ann", "ann", "Anna"]
    assert refusal(find_vertex, graph, "ANN") == "Several vertices match 'ANN': 'Ann' and 'ann'."


def test_several_matches_are_listed_by_names_that_can_be_typed():
    graph = ring(["Ann"] * 5, as_labels=True)
    assert refusal(find_vertex, graph, "ann") == (
        "Several vertices match 'ann': 'Ann (n0)', 'Ann (n1)', 'Ann (n2)' and 2 more."
    )
    assert find_vertex(graph, "Ann (n1)") == 1


@pytest.mark.parametrize(
    ("typed", "name"), [("Mueller", "Müller"), ("Valjaen", "Jean Valjean"), ("kosete", "Cosette")]
)
def test_a_miss_suggests_the_nearest(people, typed, name):
    expected = f"There is no vertex '{typed}'. Did you mean '{name}'?"
    assert refusal(find_vertex, people, typed) == expected


@pytest.mark.parametrize("typed", ["", "_", "xyzzy", "(["])
def test_a_far_miss_says_what_the_ids_are(people, typed):
    assert "The ids run from" in refusal(find_vertex, people, typed)


def test_few_names_of_a_large_graph_are_compared(monkeypatch):
    graph, compared, ratio = ring([f"person {n}" for n in range(20_000)]), [], SequenceMatcher.ratio
    monkeypatch.setattr(SequenceMatcher, "ratio", lambda self: compared.append(1) or ratio(self))
    assert "Did you mean 'person 12345'," in refusal(find_vertex, graph, "persno 12345")
    assert len(compared) < 1000


@pytest.mark.parametrize("find", [find_vertex, by_id_or_label])
@pytest.mark.parametrize("gap", ",. _'’\u202f")
def test_a_number_may_be_grouped(find, gap):
    cycle = generate(f"cycle:n={10**12}")
    assert find(cycle, gap.join(["123", "456", "789", "012"])) == 123_456_789_012
    for typed in ("1,23", "12,3456", "0,123", "1,234.567"):
        assert "There is no vertex" in refusal(find, cycle, typed)


def test_an_id_wins_over_a_number_and_no_number_is_part_of_another():
    graph = ring(["1.000", "1000", "345", "Route 66"])
    assert [found(graph, text) for text in ("1.000", "1,000", "66")] == [
        "1.000",
        "1000",
        "Route 66",
    ]
    assert "There is no vertex '34'" in refusal(find_vertex, graph, "34")


def test_commands_and_programs_only_suggest_a_partial_match(people):
    assert refusal(by_id_or_label, people, "valj").endswith("Did you mean 'Jean Valjean'?")
    meant = "the id 'n4' ('Jean Valjean')" if people.labels else "'Jean Valjean'"
    assert refusal(query, "mis", people, "valj").endswith(f"Did you mean {meant}?")


def test_commands_take_a_label_without_its_accents_but_ids_as_they_are():
    assert found(ring(NAMES, as_labels=True), "muller", by_id_or_label) == "Müller"
    assert "Did you mean 'Müller'?" in refusal(by_id_or_label, ring(NAMES), "Muller")


def test_a_node_that_became_an_edge_is_found_by_its_name():
    converted = to_hypergraph(ring(NAMES), {})
    assert find_vertex(converted, "muller") == find_vertex(converted, "Müller")


def link(graph, text):
    return set(LINKS.name_of(graph, LINKS.number_of(graph, text, find_vertex)).split("–"))


def test_the_ends_of_a_link_are_found_like_vertices(people):
    assert link(people, "valj--cos") == link(people, "valj cos") == {"Jean Valjean", "Cosette"}
    assert link(people, "muller -- strasse") == {"Müller", "Straße"}
    assert link(generate("cycle:n=5000"), "1,234--1,235") == {"1234", "1235"}
    for typed, cause in [
        ("valj--kosete", "Did you mean 'Cosette'?"),
        ("ada--cos", "Several vertices match 'ada'"),
        ("valj--mull", "no link between 'Jean Valjean' and 'Müller'|'Müller' and 'Jean Valjean'"),
    ]:
        assert re.search(cause, refusal(link, people, typed))


def test_a_link_of_whole_names_comes_before_a_guess():
    graph = StoredGraph([("Al Bo", "Cy"), ("Al", "Bo Cyrus")])
    assert link(graph, "al bo cy") == {"Al Bo", "Cy"}
