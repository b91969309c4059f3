import json
import re
from itertools import combinations

import networkx as nx
import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

from lca_core import load
from lca_core.cli import app
from lca_core.instances.stored import StoredHypergraph
from lca_core.runs.whole import run_whole
from lca_core.scenes.film import film
from lca_core.views.stills import coins_alone
from tests.references.spare import spare_coloring
from tests.samples import UNEVEN, answers, graphs, hypergraphs, oracle, seeds, tapes, varied_traces

STRATEGIES = ("whole-tree", "rivals")
COLORS = {"red": "color 1", "blue": "color 2"}


def check(source, seed, **parameters):
    for strategy in STRATEGIES:
        asked = oracle("spare-coloring", source, seed, strategy=strategy, **parameters)
        edges, found = list(asked.instance.rows()), [(r.answer, r.phase) for r in answers(asked)]
        assert found == spare_coloring(edges, tapes(asked))
    assert all(len({found[v][0] for v in edge}) > 1 for edge in edges if len(edge) > 1)
    return found


@settings(max_examples=250)
@given(hypergraphs(), seeds, st.sampled_from([1, 2, 3, 4]))
@pytest.mark.slow
def test_local_answers_equal_the_global_run_on_any_small_hypergraph(instance, seed, colors):
    check(instance, seed, colors=colors)


@pytest.mark.parametrize("source", ["hex:k=3", "random:edges=30,d=3,k=3", UNEVEN])
def test_so_they_do_where_both_phases_are_needed(source):
    assert {phase for seed in range(4) for _, phase in check(source, seed)} == {1, 2}


def test_spare_colors_are_used_where_two_will_not_do():
    assert sorted(color for color, _ in check(list(map(set, combinations(range(5), 2))), 0)) == [
        *range(1, 6)
    ]
    assert max(color for color, _ in check(list(map(set, combinations(range(7), 3))), 0)) == 4


@settings(max_examples=60)
@given(graphs(), seeds, st.sampled_from(STRATEGIES))
@pytest.mark.slow
def test_on_edges_of_two_vertices_it_is_graph_coloring(graph, seed, strategy):
    pairs = StoredHypergraph([list(map(str, link)) for link in graph.edges], map(str, graph))
    spare = oracle("spare-coloring", pairs, seed, colors=3, strategy=strategy)
    plain = oracle("graph-coloring", graph, seed, colors=3, strategy=strategy)
    for one, other in zip(answers(spare), answers(plain), strict=True):
        assert (one.answer, one.phase, one.seen) == (other.answer, other.phase, other.seen)


@settings(max_examples=60)
@given(hypergraphs(), seeds)
@pytest.mark.slow
def test_a_tree_of_rivals_holds_the_edges_that_are_all_lower_and_of_one_offer(instance, seed):
    asked = oracle("spare-coloring", instance, seed, strategy="rivals")
    drawn, rivals = tapes(asked), nx.empty_graph(instance.n, nx.DiGraph)
    for edge in instance.rows():
        if len({drawn[v]["coins"][0] for v in edge}) == 1:
            *lower, top = sorted(edge, key=lambda v: (drawn[v]["rank"], v))
            rivals.add_edges_from((top, u) for u in lower)
    for v in rivals:
        events = asked.ask(v, record=True).trace.events
        kept = {e.vertex for e in events if e.kind == "tree.keep" and not e.depth}
        assert kept == nx.descendants(rivals, v)


def test_an_edge_is_asked_from_its_lowest_rank_and_only_up_to_its_second_color():
    # 0 is frozen by the edge {0, 1}. Of its other edge, 4 and 3 come first, and differ.
    ranks = {0: 0.2, 1: 0.1, 2: 0.9, 3: 0.6, 4: 0.5}
    offers = {0: 1, 1: 1, 2: 1, 3: 2, 4: 1}
    set_by_hand = {(v, "rank"): x for v, x in ranks.items()}
    set_by_hand |= {(v, "offer"): x for v, x in offers.items()}
    asked = oracle("spare-coloring", [{0, 1}, {0, 2, 3, 4}]).altered(set_by_hand)
    result = asked.ask(0, record=True)
    assert [e.vertex for e in result.trace.events if e.kind == "component.ask"] == [4, 3]
    assert result.answer == 2


def test_the_checker_sets_an_edge_of_one_vertex_aside_and_no_other():
    asked = oracle("spare-coloring", [{0}, {0, 1}, {1, 2, 3}])
    assert asked.violations({0: 1, 1: 2, 2: 2, 3: 3}) == []
    (fault,) = asked.violations({0: 1, 1: 3, 2: 3, 3: 3})
    assert fault.vertices == (1, 2, 3)


def test_a_student_can_reproduce_solve_from_the_tape():
    done = CliRunner().invoke(app, ["solve", "spare-coloring", "hex:k=3", "--tape", "--json"])
    rows = [json.loads(line) for line in done.stdout.splitlines()]
    assert {tuple(row["coins"]) for row in rows} == {(1,), (2,)}
    expected = spare_coloring(list(load("hex:k=3").rows()), rows)
    assert [(row["answer"], row["phase"]) for row in rows] == expected


@pytest.mark.parametrize("seed", range(4))
def test_the_whole_picture_shows_the_edges_that_phase_1_and_offers_alone_leave(seed):
    asked = oracle("spare-coloring", UNEVEN, seed)
    run, edges, drawn = run_whole(asked, range(9)), list(asked.instance.rows()), tapes(asked)
    expected = spare_coloring(edges, drawn)
    proper = {e: edge for e, edge in enumerate(edges) if len(edge) > 1}
    first = {e: {expected[v][0] for v in own if expected[v][1] == 1} for e, own in proper.items()}
    surviving = {e for e, colors in first.items() if len(colors) < 2}
    assert {e for part in run.components for e in part.members} == surviving != set()
    assert sorted(own.component.members for own in run.global_run.survivors) == sorted(
        part.members for part in run.components
    )
    spoiled = {f"e{e}" for e, own in proper.items() if len({drawn[v]["coins"][0] for v in own}) < 2}
    changes = coins_alone(run)["steps"][0]["changes"]
    assert {key for key, style in changes.items() if style == "edge violated"} == spoiled


@pytest.mark.slow
def test_what_is_said_of_an_edge_is_what_the_picture_shows():
    filled = 0
    for trace in (trace for trace in varied_traces() if trace.problem == "spare-coloring"):
        edges, state = {edge.id: edge for edge in trace.edges}, {}
        for step in film(trace)["steps"]:
            state |= step.get("changes", {})
            for edge in (edge for edge in trace.edges if f"e{edge.index}" in state):
                colors = {own for v in edge.probe if (own := state[f"v{v}"]).startswith("color")}
                assert (len(colors) > 1) == (state[f"e{edge.index}"] == "edge settled")
            claims = r"(red|blue|color \d+)(?: would fill|, which all the rest of) edge (\w+)"
            for color, name in re.findall(claims, step["text"]):
                rest = {f"v{v}" for v in edges[name].probe} - {step["focus"][0]}
                assert {state[v] for v in rest} == {COLORS.get(color, color)}
                filled += 1
    assert filled > 30
