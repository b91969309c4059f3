import json
from collections import Counter
from pathlib import Path

import networkx as nx
import pytest
from click.testing import CliRunner
from hypothesis import example, given, settings
from hypothesis import strategies as st

from lca_core import InputError, Trace, load, query
from lca_core.cli import app
from lca_core.scenes.film import film
from lca_core.scenes.scene import scene_of
from tests.references.graphs import graph_coloring
from tests.samples import answers, as_networkx, graphs, oracle, seeds, tapes


def check(source, seed, colors):
    asked = oracle("graph-coloring", source, seed, colors=colors)
    graph = as_networkx(asked.instance)
    found = [(r.answer, r.phase) for r in answers(asked)]
    assert found == graph_coloring(graph, tapes(asked))
    among_rivals = oracle("graph-coloring", source, seed, colors=colors, strategy="rivals")
    assert [(r.answer, r.phase) for r in answers(among_rivals)] == found
    assert all(found[u][0] != found[v][0] for u, v in graph.edges)
    for v, (color, phase) in enumerate(found):
        assert 1 <= color <= (colors if phase == 1 else graph.degree[v] + 1)
    return found


@settings(max_examples=250)
@given(graphs(), seeds, st.sampled_from([1, 2, 3, 4, 5, 8]))
@example(nx.empty_graph(1), 0, 1)
@pytest.mark.slow
def test_local_answers_equal_the_global_run_on_any_small_graph(graph, seed, colors):
    check(graph, seed, colors)


@pytest.mark.parametrize("colors", [1, 3, 4])
@pytest.mark.parametrize("source", ["grid:side=6", "geometric:n=40", "named:name=karate"])
def test_so_they_do_on_generated_graphs(source, colors):
    assert {phase for seed in range(3) for _, phase in check(source, seed, colors)} == {1, 2}


@settings(max_examples=60)
@given(graphs(), seeds, st.sampled_from([1, 2, 4]))
@pytest.mark.slow
def test_a_tree_of_rivals_is_what_falling_ranks_of_one_offer_reach(graph, seed, colors):
    asked = oracle("graph-coloring", graph, seed, colors=colors, strategy="rivals")
    drawn, rivals = tapes(asked), nx.empty_graph(len(graph), nx.DiGraph)
    for link in as_networkx(asked.instance).edges:
        low, high = sorted(link, key=lambda v: (drawn[v]["rank"], v))
        if drawn[low]["coins"] == drawn[high]["coins"]:
            rivals.add_edge(high, low)
    for v in rivals:
        events = asked.ask(v, record=True).trace.events
        kept = {e.vertex for e in events if e.kind == "tree.keep" and not e.depth}
        assert kept == nx.descendants(rivals, v)


def test_the_sentence_says_whether_rank_or_offer_pruned_a_neighbor():
    asked = oracle("graph-coloring", "grid:side=6", 1, strategy="rivals")
    drawn, reasons = tapes(asked), Counter()
    for v in range(36):
        trace = asked.ask(v, record=True).trace
        for event, step in zip(trace.events, film(trace)["steps"][1:], strict=True):
            if event.kind == "tree.prune":
                own, above = drawn[event.vertex], drawn[event.facts["parent"]]
                is_higher = own["rank"] > above["rank"]
                offers = f"offer is {own['coins'][0]} and that of {event.facts['parent']} is "
                assert ("is above" in step["text"]) == is_higher
                assert (f"{offers}{above['coins'][0]}" in step["text"]) != is_higher
                reasons[is_higher] += 1
    assert min(reasons[True], reasons[False]) > 20


def test_a_hub_takes_a_step_for_each_rival_and_counts_most_of_the_rest():
    asked = oracle("graph-coloring", nx.star_graph(200), 1, strategy="rivals")
    trace = asked.altered({(0, "rank"): 0.5}).ask(0, record=True).trace
    kinds = Counter(event.kind for event in trace.events if not event.depth)
    assert kinds["tree.prune"] == 12 and 15 < kinds["tree.keep"] < 40
    assert f"{188 - kinds['tree.keep']} more to prune" in film(trace)["steps"][2]["text"]


def test_a_released_trace_has_no_strategy_and_opens_with_the_same_steps():
    released = Trace.load(Path(__file__).parents[1] / "fixtures" / "trace-v2-graph-coloring.json")
    assert "strategy" not in released.parameters
    assert scene_of(released)["film"]["steps"][-1]["lead"] == "Medici has color 2."
    source, given = released.instance.source, released.parameters
    today = query("graph-coloring", source, "Medici", seed=19, parameters=given, trace=True)
    assert today.trace.events == released.events


def test_a_clique_needs_all_of_degree_plus_one():
    assert sorted(color for color, _ in check(nx.complete_graph(7), 0, 2)) == [*range(1, 8)]


@pytest.mark.parametrize("colors", [3, 4, 7])
def test_offers_are_even(colors):
    asked = oracle("graph-coloring", "cycle:n=3000", colors=colors)
    offers = Counter(tape["coins"][0] for tape in tapes(asked))
    assert offers == pytest.approx(dict.fromkeys(range(1, colors + 1), 3000 / colors), rel=0.15)


def test_a_student_can_reproduce_solve_from_the_tape():
    done = CliRunner().invoke(app, ["solve", "graph-coloring", "grid:side=5", "--tape", "--json"])
    rows = [json.loads(line) for line in done.stdout.splitlines()]
    assert all(isinstance(row["rank"], int) for row in rows)
    assert {tuple(row["coins"]) for row in rows} == {(1,), (2,), (3,), (4,)}
    expected = graph_coloring(as_networkx(load("grid:side=5")), rows)
    assert [(row["answer"], row["phase"]) for row in rows] == expected


@pytest.mark.parametrize("colors", [0, 2.5, 10**9])
def test_a_bad_number_of_colors_is_refused(colors):
    with pytest.raises(InputError, match="colors must be"):
        query("graph-coloring", "grid", 0, parameters={"colors": colors})
