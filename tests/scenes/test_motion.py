"""What playback adds to a film: batches, gauges, and the picture of one round."""

import pytest

from lca_core.engine.oracle import Oracle
from lca_core.instances.stored import StoredGraph
from lca_core.scenes.film import film
from lca_core.scenes.layouts.window import choose_window
from lca_core.scenes.stage import build_stage
from tests.samples import oracle, state_at, varied_traces

GRID = "grid:rows=4,columns=6,k=6"


def played(steps):
    """The outermost steps at which playback rests."""
    index = 0
    while index < len(steps):
        if not steps[index].get("depth"):
            index = steps[index].get("batch", {}).get("last", index)
            yield index
        index += 1


@pytest.mark.slow
def test_the_first_of_each_kind_is_shown_alone_and_batches_stay_in_their_chapter():
    batched = 0
    for trace in varied_traces():
        steps, kinds = film(trace)["steps"], set()
        for index, event in enumerate(trace.events, 1):
            if batch := steps[index].get("batch"):
                inside = trace.events[index - 1 : batch["last"]]
                assert {e.kind for e in inside if not e.depth} <= kinds
                assert steps[index]["chapter"] == steps[batch["last"]]["chapter"]
                assert not any("batch" in step for step in steps[index + 1 : batch["last"] + 1])
                batched += 1
            kinds.add(event.kind)
    assert batched > 20


def test_a_batch_tells_what_its_steps_tell():
    steps = film(oracle("coloring", GRID, 1).ask(47, record=True).trace)["steps"]
    told = {s["batch"]["lead"]: s["batch"]["text"] for s in steps if "batch" in s}
    assert told["Look around 19."] == (
        "Keep 23 and 24, ranked below its 0.34; 2 rank higher and are pruned."
    )
    leads = [step["lead"] for step in steps[36:41]]
    assert sorted(lead.split()[0] for lead in leads) == ["Keep", "Keep", "Look", "Prune", "Prune"]
    assert len(steps) == 86 and len(list(played(steps))) < 36


@pytest.mark.parametrize("vertex", range(3, 106, 17))
def test_a_gauge_shows_the_share_of_k1_that_an_unsettled_edge_has(vertex):
    asked = oracle("coloring", GRID, 1)
    trace = asked.ask(vertex, record=True).trace
    shown = film(trace)
    for index, event in enumerate(trace.events, 1):
        if event.kind == "phase1.assign" and not event.depth:
            state = state_at(shown, index)
            for edge in asked.instance.edges_of(event.vertex):
                colors = [state.get(f"v{v}") for v in asked.instance.vertices_of(edge)]
                red, blue = colors.count("red"), colors.count("blue")
                share = 0 if red and blue else (red + blue) / 3
                assert float(state.get(f"e{edge}#gauge", 0)) == pytest.approx(share, abs=0.01)
    assert any("#gauge" in key for step in shown["steps"] for key in step.get("changes", ()))


def test_the_stage_shows_no_decision_before_its_round():
    asked = oracle("mis", "torus:side=7", 3, rounds=6)
    taken_back = 0
    for vertex in range(0, 49, 3):
        trace = asked.ask(vertex, record=True).trace
        shown, decided = film(trace), {}
        for index, event in enumerate(trace.events, 1):
            if event.kind in ("luby.select", "luby.delete"):
                decided[event.vertex] = event.facts["round"]
            if not (round := event.facts.get("round")):
                continue
            state = state_at(shown, index)
            assert shown["steps"][index]["badge"] == f"Round {round}"
            for v, since in decided.items():
                assert (state[f"v{v}"] in ("in set", "out of set")) == (since <= round)
                taken_back += since > round
            for subject, style in state.items():
                if subject.startswith("v") and style in ("heads", "conflict"):
                    assert asked.tape(int(subject[1:]))["coins"][round - 1]
        end = state_at(shown, len(trace.events))
        assert all(end[f"v{v}"] in ("in set", "out of set") for v in decided)
    assert taken_back


@pytest.mark.slow
def test_a_graph_of_thousands_is_drawn_whole_with_room_for_each_vertex():
    import networkx as nx
    from scipy.spatial import KDTree

    graph = StoredGraph((str(u), str(v)) for u, v in nx.balanced_tree(3, 7).edges)
    trace = Oracle("graph-coloring", graph).ask(700, record=True).trace
    assert choose_window(graph, trace) == choose_window(graph)
    places = list(build_stage(graph, choose_window(graph)).layout.vertices.values())
    assert len(places) == 3280 and not KDTree(places).query_pairs(1.3)
