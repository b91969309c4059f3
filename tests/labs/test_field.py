"""The field of survivors is held to global references and to real queries."""

from base64 import b64decode
from urllib.parse import parse_qsl

import networkx as nx
import numpy as np
import pytest

from lca_core.engine.oracle import Oracle
from lca_core.errors import InputError
from lca_core.explorer.lab_state import LabState
from lca_core.instances.generators import generate
from lca_core.labs.shattering.field import field_of, query_in_field
from tests.references import graphs
from tests.references.three_phase import global_run, has_both_colors
from tests.samples import follow, tapes

SIDE, SEED = 7, 5
TORUS = f"torus:side={SIDE}"


def survivors(field, value):
    (level,) = (level for level in field["levels"] if level["value"] == value)
    bits = np.unpackbits(np.frombuffer(b64decode(level["alive"]), np.uint8))
    return set(np.flatnonzero(bits).tolist())


def components(field, value):
    side = field["side"]
    torus = nx.grid_2d_graph(side, side, periodic=True)
    alive = torus.subgraph(divmod(node, side) for node in survivors(field, value))
    return [{r * side + c for r, c in part} for part in nx.connected_components(alive)]


def by_reference(problem, value):
    if problem == "coloring":
        limits = {"k1": value, "max_component": 1, "attempts": 1}
        oracle = Oracle(problem, generate(f"{TORUS},k=8"), SEED, limits)
        edges = [tuple(edge) for edge in oracle.instance.rows()]
        results = global_run(edges, tapes(oracle), oracle.settings)
        colors = {v: color for v, (color, phase) in results.items() if phase == 1}
        return {e for e, edge in enumerate(edges) if not has_both_colors(edge, colors)}
    run, name = (graphs.mis, "rounds") if problem == "mis" else (graphs.graph_coloring, "colors")
    oracle = Oracle(problem, generate(TORUS), SEED, {name: value})
    graph = nx.empty_graph(SIDE**2)
    graph.add_edges_from(oracle.instance.rows())
    return {v for v, (_, phase) in enumerate(run(graph, tapes(oracle))) if phase == 2}


@pytest.mark.parametrize("problem", ["coloring", "mis", "graph-coloring"])
def test_every_stop_shows_what_the_global_run_leaves(problem):
    field = field_of(problem, SEED, side=SIDE)
    for level in field["levels"]:
        assert survivors(field, level["value"]) == by_reference(problem, level["value"])


@pytest.mark.parametrize(
    ("problem", "value"), [("coloring", 2), ("coloring", 5), ("mis", 3), ("graph-coloring", 3)]
)
def test_each_speck_leads_to_a_query_in_its_component(problem, value):
    parts = components(field_of(problem, SEED, side=SIDE), value)
    assert parts
    for part in parts:
        for node in {min(part), max(part)}:
            link = query_in_field(problem, SEED, value, node, SIDE)
            vertex, instance = int(link.vertex), link.oracle().instance
            assert node in (instance.edges_of(vertex) if problem == "coloring" else [vertex])
            assert follow(str(link)).stats["component"] == len(part)


@pytest.mark.slow
def test_at_full_size_the_thresholds_are_true_and_a_large_component_is_seen_whole():
    field = field_of("coloring", 0)
    giant, largest = (max(components(field, k1), key=len) for k1 in (1, 2))
    picture, theorem = field["thresholds"]
    assert len(giant) == 40_000 and 128 < len(largest) < 4_000
    assert picture["value"] == 2 and f"has {len(largest)} edges" in picture["text"]
    assert 2 ** (theorem["value"] - 1) <= 16 * 4 * 3**3 * 5 < 2 ** theorem["value"]
    asked = follow(str(query_in_field("coloring", 0, 2, min(largest))))
    assert asked.stats["component"] == len(largest)
    assert "more than 128 edges" in follow(str(query_in_field("coloring", 0, 1, 0))).failure


@pytest.mark.parametrize(
    ("problem", "value", "node", "message"),
    [
        ("ksat", 1, 0, "problem must be"),
        ("mis", 5, 0, "rounds must be"),
        ("mis", 1, SIDE**2, "node must be"),
        ("mis", 160, 0, "does not survive"),
    ],
)
def test_a_click_on_nothing_is_refused(problem, value, node, message):
    with pytest.raises(InputError, match=message):
        query_in_field(problem, SEED, value, node, SIDE)


@pytest.mark.parametrize(
    ("address", "shown"),
    [
        ("lab=shattering", "field"),
        ("lab=shattering&show=coloring&seed=2", "coloring"),
        ("lab=shattering&show=mis&seed=0&set=rounds=4", "mis"),
        ("lab=shattering&set=k1=2", "coloring"),
        ("lab=shattering&show=field&seed=4&of=graph-coloring&set=k1=2", "field"),
    ],
)
def test_links_open_what_they_name(address, shown):
    state, reloaded = LabState(), LabState()
    state.follow(dict(parse_qsl(address)))
    reloaded.follow(dict(parse_qsl(state.address())))
    assert (state.shown, reloaded.shown, state.link_error) == (shown, shown, None)
    assert set(address.split("&")) <= set(reloaded.address().split("&"))


@pytest.mark.parametrize(
    "address", ["lab=cost&show=field", "lab=shattering&of=x", "lab=shattering&at=x"]
)
def test_a_damaged_link_says_so(address):
    state = LabState()
    state.follow(dict(parse_qsl(address)))
    assert state.link_error.startswith("This link is damaged.")
