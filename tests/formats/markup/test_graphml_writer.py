import io

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lca_core.errors import InputError
from lca_core.formats.markup.markup_formats import WRITERS
from lca_core.instances.stored import StoredGraph

LETTERS = st.sampled_from("07 <&\"'`\t\n\r\x7f\x85\xa0\u200b\u2028\ufeff\ufffd") | st.characters(
    min_codepoint=32, exclude_categories=["Cs"], exclude_characters="\ufffe\uffff"
)
TEXT = st.text(LETTERS, min_size=1, max_size=5)
NUMBER = st.floats(allow_nan=False, allow_infinity=False)


def write(graph, solution=None):
    return "\n".join(WRITERS["graph"][".graphml"](graph, solution)).encode()


@st.composite
def graphs(draw):
    ids = draw(st.lists(TEXT, min_size=1, max_size=6, unique=True))
    vertex = st.sampled_from(ids)
    points = draw(st.lists(st.tuples(NUMBER, NUMBER), max_size=len(ids), unique=True))
    links = draw(st.lists(st.tuples(vertex, vertex), max_size=8))
    graph = StoredGraph(links, ids, dict(zip(ids, points, strict=False)))
    graph.labels = {v: text for v, text in draw(st.dictionaries(vertex, TEXT)).items() if v != text}
    return graph


@settings(max_examples=60)
@given(graph=graphs())
@pytest.mark.slow
def test_round_trip(read, contents, positions, graph):
    data = write(graph, [True] * graph.n)
    ours = read(data)
    assert contents(ours) == contents(graph)
    assert (ours.labels, positions(ours), ours.warnings) == (graph.labels, positions(graph), ())

    theirs = nx.read_graphml(io.BytesIO(data))
    _, ids, links = contents(graph)
    assert list(theirs) == ids
    assert set(map(frozenset, theirs.edges)) == set(map(frozenset, links))
    assert nx.get_node_attributes(theirs, "label") == graph.labels
    placed = {v: (at["x"], -at["y"]) for v, at in theirs.nodes.items() if "x" in at}
    assert placed == positions(graph)


@pytest.mark.parametrize(
    ("solution", "answers"),
    [
        ([True, False], [True, False]),
        ([0, 3], [0, 3]),
        (["red", None], ["red", "FAIL"]),
        ([None, False], ["FAIL", "false"]),
        (None, []),
    ],
)
def test_answers(solution, answers):
    theirs = nx.read_graphml(io.BytesIO(write(StoredGraph([("a", "b")]), solution)))
    assert repr(list(nx.get_node_attributes(theirs, "answer").values())) == repr(answers)


def test_text_that_xml_cannot_hold_is_named():
    with pytest.raises(InputError, match=r"the id 'a\\x01' has the character '\\x01'"):
        write(StoredGraph([("a\x01", "b")]))
    graph = StoredGraph([("a", "b")])
    graph.labels = {"a": "\ud800"}
    with pytest.raises(InputError, match=r"the label '\\ud800'"):
        write(graph)
