import json

import networkx as nx
import pytest

PATH = ("graph", ["a", "b", "c"], [["a", "b"]])
NODES = [{"id": "a"}, {"id": "b"}, {"id": "c"}]
LINK = {"source": "a", "target": "b"}


def text(nodes, *pairs):
    return json.dumps({"nodes": nodes, "links": [{"source": a, "target": b} for a, b in pairs]})


@pytest.mark.parametrize(
    "root",
    [
        {"nodes": NODES, "links": [LINK]},
        {"nodes": NODES, "edges": [LINK], "links": []},
        {"nodes": NODES, "edges": [{"from": "a", "to": "b"}]},
        {"vertices": ["a", "b", "c"], "edges": [["a", "b"]]},
        {"nodes": [{"name": name} for name in "abc"], "links": [LINK]},
        {"nodes": [{"key": name} for name in "abc"], "edges": [LINK]},
        {"nodes": NODES, "links": [{"source": {"id": "a", "index": 0}, "target": "b"}]},
        {"elements": {"nodes": [{"data": node} for node in NODES], "edges": [{"data": LINK}]}},
        {"graph": {"nodes": NODES, "edges": [LINK]}},
    ],
)
def test_spellings(read, contents, root):
    found = read(json.dumps(root))
    assert (contents(found), found.format, found.warnings) == (PATH, "node-link-json", ())


def test_nodes_without_ids_are_numbered_and_labelled(read, contents):
    found = read(text([{"name": "x"}, {"name": "x"}, {}], (2, 0)))
    assert contents(found) == ("graph", ["0", "1", "2"], [["0", "2"]])
    assert found.labels == {"0": "x", "1": "x"}


def test_ids_outrank_positions(read, contents):
    assert contents(read(text([2, 1, 0], (0, 1))))[2] == [["0", "1"]]
    by_position = read(text(NODES, (0, 1)))
    assert contents(by_position) == PATH
    assert "as positions" in by_position.warnings[0]


def test_tuples_of_networkx_are_ids(read, contents):
    found = read(text([{"id": [0, 0]}, {"id": [0, 1]}], ([0, 0], [0, 1])))
    assert contents(found)[1:] == (["[0,0]", "[0,1]"], [["[0,0]", "[0,1]"]])


@pytest.mark.parametrize("export", [nx.node_link_data, nx.cytoscape_data])
@pytest.mark.parametrize("nodes", [[3, 1, 2], "cab", [(0, 1), (1, 1), (0, 0)]])
def test_what_networkx_exports(read, export, nodes):
    found = read(json.dumps(export(nx.path_graph(nodes))))
    assert (found.n, found.edge_count, found.warnings) == (3, 2, ())


def test_labels_and_coordinates(read):
    nodes = [
        {"id": "a", "label": "Ada", "name": "no", "x": 1, "y": 2.5},
        {"id": "b", "name": "b", "pos": [3, 4]},
        {"id": "c", "name": "\ud83d", "x": float("nan"), "y": 0},
    ]
    found = read(text(nodes))
    assert found.labels == {"a": "Ada", "c": "\ufffd"}
    assert [found.position(v) for v in range(3)] == [(1, 2.5), (3, -4), None]
    assert len(found.warnings) == 2


def test_whatever_is_dropped_is_said(read):
    links = [LINK | {"weight": 2}, LINK, {"source": "z", "target": "z"}]
    found = read(json.dumps({"directed": True, "nodes": [*NODES, NODES[0]], "links": links}))
    said = " ".join(found.warnings)
    for part in ("directions", "'weight'", "1 loop", "reversed link", "node record", "name: 'z'"):
        assert part in said


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (text([{}, {}], (0, 2)), "positions from 0 to 1"),
        (text([{"id": 1}, {}], (1, 1)), "nodes[1] has no 'id'"),
        (text(["1", "2", "3"], (1, 2)), "names the number '1', but the node's id is the text '1'"),
        (text(NODES, ("a", {"id": "b"})), "links[0].target must be a string or a number"),
        ('{"links": [{"source": 1}]}', "links[0] has no 'target'"),
        ('{"links": [[1, 2]], "edges": [[1, 3]]}', "both 'links' and 'edges'"),
        ('{"nodes": [], "edges": [[1, 2, 3]]}', "edges[0] has 3 entries"),
    ],
)
def test_refusals(refusal, content, cause):
    assert cause in refusal(content)


def test_it_is_no_hypergraph(refusal):
    assert "node-link-json format holds a graph" in refusal(text(NODES), "a.json", "hypergraph")
