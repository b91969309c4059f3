import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lca_core.formats.json_family.json_formats import WRITERS
from lca_core.instances.stored import StoredHypergraph


def written(hypergraph, solution=None):
    return "\n".join(WRITERS["hypergraph"][".hif"](hypergraph, solution))


def hif(*pairs, **rest):
    return json.dumps({"incidences": [{"edge": e, "node": v} for e, v in pairs], **rest})


def edge_ids(hypergraph):
    return [hypergraph.edge_names.id_of(edge) for edge in range(hypergraph.edge_count)]


def test_hif_keeps_declared_vertices_and_repeated_edges(read, contents):
    found = read(hif((1, "a"), ("1", "b"), (1, "b"), ("1", "a"), nodes=[{"node": "z"}]))
    assert contents(found) == ("hypergraph", ["a", "b", "z"], [["a", "b"], ["a", "b"]])
    assert (found.format, edge_ids(found)) == ("hif", ["1", '"1"'])


@pytest.mark.parametrize(
    ("rest", "warning"),
    [
        ({"network-type": "directed"}, "directions"),
        ({"network-type": "asc"}, "faces"),
        ({"edges": [{"edge": "e", "weight": 2}]}, "weights"),
        ({"edges": [{"edge": "e", "attrs": {"weight": 2}}]}, "weights"),
        ({"edges": [{"edge": "f"}]}, "1 empty edge"),
        ({"edges": [{"edge": "e"}] * 2}, "1 repeated edge record"),
        ({"nodes": [{"node": 1, "tint": 2}]}, "'tint'"),
        ({"nodes": [{"node": 1.5}]}, "'1.5'"),
    ],
)
def test_hif_warnings(read, rest, warning):
    (said,) = read(hif(("e", 1), ("e", 2), **rest)).warnings
    assert warning in said


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (hif(edges=[{}]), "edges[0] has no 'edge'"),
        (hif(**{"network-type": "mixed"}), "network-type must be"),
        ('{"incidences": [{"edge": 1}]}', "incidences[0] has no 'node'"),
        ('{"nodes": [{"node": 1}]}', "'incidences' is missing"),
        ('{"node-data": {}}', "'edge-dict' is missing"),
        ('{"edge-dict": {"e": "ab"}}', "edge-dict['e'] must be a list"),
        ('{"edge-dict": {"e": [1], "e": [2]}}', "edge-dict['e'] is given twice"),
    ],
)
def test_refusals(refusal, text, cause):
    assert cause in refusal(text)


def test_xgi(read, contents):
    root = {
        "node-data": {"1": {"name": "one"}, "9": {"x": 1, "y": 2}},
        "edge-data": {"gone": {}},
        "edge-dict": {"p": [1, "b"], "q": ["b", 1]},
    }
    found = read(json.dumps(root))
    assert contents(found) == ("hypergraph", ["1", "9", "b"], [["1", "b"], ["1", "b"]])
    assert (found.format, edge_ids(found), found.labels) == ("xgi-json", ["p", "q"], {"1": "one"})
    assert found.position(1) == (1, 2)
    assert [warning.split()[0] for warning in found.warnings] == ["Matched", "Dropped"]


@st.composite
def hypergraphs(draw):
    names = st.text(max_size=3) | st.sampled_from(["2", '"2"', "007", "a\xa0b", "\u2028", "```"])
    ids = draw(st.lists(names, min_size=1, max_size=6, unique=True))
    vertex, number = st.sampled_from(ids), st.floats(allow_nan=False, allow_infinity=False)
    edges = draw(st.dictionaries(names, st.lists(vertex, min_size=1, max_size=3), max_size=5))
    positions = draw(st.dictionaries(vertex, st.tuples(number, number), max_size=3))
    hypergraph = StoredHypergraph(edges.values(), ids, list(edges), positions)
    labels = draw(st.dictionaries(vertex, names, max_size=3))
    hypergraph.labels = {name: label for name, label in labels.items() if label not in ("", name)}
    return hypergraph


@settings(max_examples=60, deadline=None)
@given(hypergraphs())
def test_written_hif_reads_back_unchanged(read, contents, hypergraph):
    def everything(h):
        return contents(h), edge_ids(h), h.labels, [h.position(v) for v in range(h.n)]

    assert everything(read(written(hypergraph))) == everything(hypergraph)


def test_answers_are_attributes_of_the_nodes(read):
    hypergraph = StoredHypergraph([["a", "b"]])
    text = written(hypergraph, ["red", None])
    assert json.loads(text)["nodes"] == [
        {"node": "a", "attrs": {"answer": "red"}},
        {"node": "b", "attrs": {"answer": "FAIL"}},
    ]
    assert (read(text).fingerprint, read(text).warnings) == (hypergraph.fingerprint, ())
