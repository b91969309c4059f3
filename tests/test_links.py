import os
from pathlib import Path
from urllib.parse import parse_qsl

import networkx as nx
import pytest
from hypothesis import given, settings

from lca_core import InputError, load
from lca_core.formats.reading import read_bytes
from lca_core.formats.writing import file_content
from lca_core.instances.formulas import StoredFormula
from lca_core.instances.packed import pack, unpack
from lca_core.links import Link
from tests.samples import graphs, hypergraphs

# Links in the spelling of version 1. They must open for good.
GENERATED = (
    "step=54&problem=coloring&vertex=14&seed=1&set=max_residual=2%3Bk1=3&alter=18:coin+0=1"
    "&source=grid:rows=4,columns=6,k=6"
)
PACKED = (
    "eNotjFsKwjAQRfcy3yHU108QNxKCxGZsguZBDNhQuiDX4ca8BT8uw5z7WOgRkiNFvheuU7XFk6BkI4PFkFi2uYHcc422gZXefE4"
    "gwb1IaTqPFzwWukEO-n7ICKr5vfl6EDuxNwL3II4GBruJr__yjHjf0uVpRwZasKT0INGSJ7OuP2WJL20"
)


def read(text):
    return Link.read(dict(parse_qsl(text, keep_blank_values=True)))


def test_stored_links_still_open():
    link = read(GENERATED)
    result = link.oracle().ask(14, record=True)
    assert (result.answer, result.phase, len(result.trace.events)) == ("red", 1, link.step)
    instance, name = unpack(PACKED)
    assert name == "mine.txt"
    assert [[instance.names.id_of(v) for v in row] for row in instance.rows()] == [
        ["<c>", "a", "b"],
        ["<c>", "d", "é"],
    ]
    assert (instance.edge_names.id_of(1), instance.position(instance.index_of("a"))) == (
        "y",
        (0, 1.5),
    )


@pytest.mark.parametrize("vertex", ["a b", "&x=1#?", "100%", "+", "é;猫"])
def test_a_link_returns_as_it_went(vertex):
    alterations = {(3, "rank to 7"): 0.125, (3, "round 2"): 1}
    link = Link(
        "mis",
        None,
        2**64 - 1,
        {"rounds": "6"},
        vertex,
        9,
        PACKED,
        None,
        {"k": "8"},
        alterations,
        "Probes",
    )
    assert read(str(link)) == link


@pytest.mark.parametrize("before", ["", "step=54&", "mode=check&"])
def test_a_cut_anywhere_is_noticed(before):
    link = str(Link("mis", "torus:side=120,k=12", 31, {"rounds": 16}, "40"))
    for length in range(link.index("&"), link.rindex("end=") + 2):
        with pytest.raises(InputError, match="cut short"):
            read(before + link[:length])
    for length in range(link.index("&")):
        assert read(before + link[:length]) is None


def test_a_link_may_be_edited_by_hand_and_added_to():
    link = str(Link("mis", "torus:side=120", 31))
    edited = link.replace("side=120", "side=9").replace("&seed=31", "") + ").&vertex=4&utm=x"
    assert read(edited) == Link("mis", "torus:side=9", 0, vertex="4")


def test_an_address_without_a_query_is_no_link():
    assert read("utm_source=mail&embed=true") is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("vertex=3&source=grid", "no problem"),
        ("problem=mis&vertex=3", "cut short"),
        ("problem=nope&source=grid", "no problem 'nope'"),
        ("problem=mis&source=grid&seed=-1", "seed must be"),
        ("problem=mis&source=grid&step=x", "step must be"),
        ("problem=mis&source=grid&set=rounds", "NAME=VALUE"),
        ("problem=mis&source=grid&alter=99:rank=0.5", "vertex that this instance lacks"),
        ("problem=mis&source=grid&alter=1:rank=nan", "A rank must be"),
        ("problem=mis&source=README.md", "no generator"),  # never a file of the server's
        (f"problem=coloring&instance={PACKED[:-9]}", "cut short or changed"),
        (f"problem=coloring&instance={PACKED.replace('Z', 'Y', 1)}", "cut short or changed"),
        ("problem=coloring&instance=é", "cut short or changed"),
    ],
)
def test_a_damaged_link_is_refused_with_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text).oracle()


def assert_travels(instance):
    again, _ = unpack(pack(instance, "x"))
    assert again.fingerprint == instance.fingerprint
    if instance.kind != "graph":
        edges = range(instance.edge_count)
        assert [*map(again.edge_names.id_of, edges)] == [*map(instance.edge_names.id_of, edges)]


@settings(max_examples=40)
@given(hypergraphs(), graphs())
def test_small_instances_travel_unchanged(hypergraph, graph):
    assert_travels(hypergraph)
    assert_travels(load(graph))


def test_a_formula_keeps_the_names_of_its_clauses():
    assert_travels(StoredFormula([[3, -1], [2, -2], [1], [-3, 2], [1]], 4))


def test_a_large_instance_stays_behind_and_its_file_is_known_again():
    large = load(nx.random_regular_graph(4, 2500, seed=1))
    assert pack(large, "x") is None
    assert (
        read_bytes(file_content(large, ".graphml", None), "x.graphml").fingerprint
        == large.fingerprint
    )


@pytest.mark.skipif("LCA_CORPUS" not in os.environ, reason="LCA_CORPUS is not set")
def test_small_real_files_travel_unchanged():
    travelled = 0
    for path in sorted(Path(os.environ["LCA_CORPUS"]).rglob("*")):
        if path.is_file() and path.stat().st_size < 6000 and path.suffix not in (".md", ".tsv", ""):
            try:
                instance = load(path)
            except InputError:
                continue
            assert_travels(instance)
            travelled += 1
    assert travelled >= 5


def test_a_typed_link_may_have_the_fields_of_a_page():
    assert Link.read({"problem": "mis", "mode": "check"}) == Link.read({"problem": "mis"})
