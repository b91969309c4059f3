"""The film of the global run, against the plain references and against the queries."""

import networkx as nx
import pytest

from lca_core import load
from lca_core.exports.catalog import EXPORTS
from lca_core.instances.formulas import StoredFormula
from lca_core.runs.whole import run_whole
from lca_core.scenes.layouts.window import choose_window
from lca_core.scenes.stage import build_stage
from lca_core.views import stills
from lca_core.views.catalog import GLOBAL_RUN, views_for
from lca_core.views.global_film import global_film
from tests.references import graphs, reserve, three_phase
from tests.samples import FAULTY, GRID, PROBLEMS, TEACHINGS, UNEVEN, as_networkx, oracle, tapes

RUNS = [
    ("coloring", GRID, 1, {"max_residual": 2}),
    ("coloring", GRID, 8, {"max_component": 1}),
    ("coloring", GRID, 2, {"max_residual": 0, "attempts": 2}),
    ("coloring", GRID, 3, {"reserve": 3}),
    ("coloring", GRID, 1, {"budget": 900}),
    ("ksat", "ring:edges=12,k=5", 1, {}),
    ("ksat", StoredFormula([[1, 2], [1, -2], [-1, 3], [-1, -3], [4, 5, 6]], 6), 0, {}),
    ("ksat", StoredFormula([[1, 2], []], 2), 0, {}),
    ("weak-coloring", "named:name=florentine", 1, {}),
    ("graph-coloring", "named:name=karate", 1, {}),
    ("graph-coloring", nx.empty_graph(1), 1, {}),
    ("graph-coloring", "named:name=karate", 1, {"strategy": "rivals"}),
    ("spare-coloring", UNEVEN, 1, {}),
    ("spare-coloring", "hex:k=3", 2, {"strategy": "rivals"}),
    ("greedy-mis", "grid:side=6", 1, {}),
    ("mis", "grid:side=7", 1, {"rounds": 4}),
    ("mis", "grid:side=5", 1, {}),
    ("broadcast", "cycle:n=30", 1, {"rounds": 14}),
    ("ghaffari-mis", "named:name=karate", 1, {"rounds": 3}),
    ("ghaffari-mis", "grid:side=5", 1, {}),
    ("greedy-matching", "geometric:n=30,degree=2", 1, {}),
]


def whole(problem, source, seed=1, vertices=None, **parameters):
    asked = oracle(problem, source, seed, **parameters)
    return run_whole(asked, vertices or range(asked.instance.n))


def frames(film):
    state = {}
    for step in film["steps"]:
        state = state | step["changes"]
        yield step, state


def of_vertices(state):
    return {key: style for key, style in state.items() if key[0] == "v" and style}


def test_every_built_in_problem_has_the_view_and_no_faulty_one():
    assert {problem for problem, *_ in RUNS} == PROBLEMS.keys()
    assert all(GLOBAL_RUN in views_for(problem) for problem in PROBLEMS.values())
    assert not any(GLOBAL_RUN in views_for(problem) for problem in FAULTY.values())


@pytest.mark.parametrize(("problem", "source", "seed", "parameters"), RUNS)
def test_it_ends_on_the_answers_of_the_queries(problem, source, seed, parameters):
    run = whole(problem, source, seed, **parameters)
    film = global_film(run)
    *_, (_, before), (last, state) = frames(film)
    solution = of_vertices(stills.solution(run)["steps"][0]["changes"])
    assert of_vertices(state) == solution
    assert (last["lead"] == "Every query replays a part of this run.") == (not run.failures)
    if "budget" not in parameters and not any(result.phase == 1 for result in run.failures):
        assert of_vertices(before) == solution  # the run itself got there, FAILs included
    chapters = [step["chapter"] for step in film["steps"]]
    assert chapters == sorted(chapters) and chapters[-1] == len(film["chapters"]) - 1
    assert {style for key, style in state.items() if "#" not in key} <= {"", *film["styles"]}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("parameters", [{"k1": 2, "max_residual": 4}, {"reserve": 3}])
def test_each_frame_of_the_three_phases_is_the_references(seed, parameters):
    run = whole("coloring", "grid:rows=3,columns=4,k=6", seed, **parameters)
    asked, film = run.oracle, global_film(run)
    edges, coins = [set(edge) for edge in asked.instance.rows()], tapes(asked)
    reference = reserve if "reserve" in parameters else three_phase
    expected = reference.global_run(edges, coins, asked.settings)
    limit = parameters.get("k1", 3)
    ends = {}
    for step, state in frames(film):
        ends[step["chapter"]] = state
        if step["chapter"]:
            continue
        heights = {v: 1 - coins[v]["rank"] / 2**asked.seed.rank_bits for v in expected}
        below = {v for v in expected if heights[v] >= step["level"]}
        values = {v: expected[v][0] for v in below if expected[v][1] == 1}
        for v in expected:
            assert state[f"v{v}"] == values.get(v, "frozen" if v in below else "seen")
        for e, edge in enumerate(edges):
            open_state = "dangerous" if len(edge & values.keys()) >= limit else "seen"
            is_settled = three_phase.has_both_colors(edge, values)
            assert state[f"e{e}"] == f"edge {'settled' if is_settled else open_state}"
    alive = {e for e, edge in enumerate(edges) if not three_phase.has_both_colors(edge, values)}
    meeting = nx.Graph((e, f) for e in alive for f in alive if edges[e] & edges[f])
    outlined = [own["regions"] for own in film["outlines"] if ends[1][own["id"]]]
    parts = [[f"e{e}" for e in sorted(part)] for part in nx.connected_components(meeting)]
    assert alive and sorted(outlined) == sorted(parts)
    for v, (answer, phase) in expected.items():
        assert (ends[2][f"v{v}"] == (answer or "fail")) == (phase <= 2)


@pytest.mark.parametrize(("problem", "rounds"), [("mis", 5), ("mis", 60), ("broadcast", 40)])
def test_each_frame_of_the_rounds_is_the_references(problem, rounds):
    run = whole(problem, "grid:side=6", rounds=rounds)
    graph, coins = as_networkx(run.oracle.instance), tapes(run.oracle)
    graph = graph if problem == "mis" else nx.power(graph, 2)
    style, tosses = TEACHINGS[problem].narrator.style, 0
    for step, state in frames(global_film(run)):
        if not step.get("badge", "").startswith("Round"):
            continue
        now, is_toss = int(step["badge"].split()[1]), "toss" in step["text"]
        so_far = [{"coins": own["coins"][: now - is_toss]} for own in coins]
        selected, undecided = graphs.luby_rounds(graph, so_far, deletes=problem == "mis")
        heads = {v for v in undecided if is_toss and coins[v]["coins"][now - 1]}
        tosses += bool(heads)
        for v in graph:
            expected = "seen" if v in undecided else "out of set"
            if v in heads:
                expected = "heads" if heads.isdisjoint(graph[v]) else "conflict"
            elif v in selected:
                expected = style(problem == "mis" or selected[v])
            assert state[f"v{v}"] == expected
    assert tosses == 2


@pytest.mark.parametrize(
    ("problem", "reference"),
    [("graph-coloring", graphs.graph_coloring), ("greedy-mis", graphs.greedy_mis)],
)
def test_each_frame_of_a_sweep_over_a_graph_is_the_references(problem, reference):
    run = whole(problem, "named:name=karate")
    coins, style = tapes(run.oracle), TEACHINGS[problem].narrator.style
    expected = reference(as_networkx(run.oracle.instance), coins)
    for step, state in frames(global_film(run)):
        for v, (answer, phase) in enumerate(expected if step["chapter"] == 0 else ()):
            is_below = 1 - coins[v]["rank"] / 2**run.oracle.seed.rank_bits >= step["level"]
            treated = style(answer) if phase == 1 else "frozen"
            assert state[f"v{v}"] == (treated if is_below else "seen")


@pytest.mark.parametrize(
    ("problem", "source", "parameters"),
    [
        ("coloring", "grid:rows=500000,columns=500000,k=6", {}),
        ("mis", "torus:side=1000000", {"rounds": 7}),
        ("graph-coloring", "torus:side=1000000", {}),
        ("spare-coloring", "grid:side=1000000,k=4", {"strategy": "rivals"}),
    ],
)
@pytest.mark.slow
def test_a_window_of_a_trillion_is_exact_short_and_says_so(problem, source, parameters):
    window = choose_window(load(source)).vertices[:120]
    run = whole(problem, source, vertices=window, **parameters)
    film = global_film(run)
    *_, (_, state), _ = frames(film)
    assert of_vertices(state) == of_vertices(stills.solution(run)["steps"][0]["changes"])
    assert film["flag"] and "Only 120 are followed" in film["steps"][0]["text"]
    assert sum(step.get("pace", 1) for step in film["steps"]) < 36


@pytest.mark.parametrize("strategy", ["whole-tree", "lowest-first"])
def test_a_mark_outlines_the_tree_and_keeps_the_steps(strategy):
    run = whole("greedy-mis", "grid:side=6", strategy=strategy)
    graph, ranks = as_networkx(run.oracle.instance), [own["rank"] for own in tapes(run.oracle)]
    falling = nx.DiGraph((u, v) for u in graph for v in graph[u] if ranks[v] < ranks[u])
    root = max(graph, key=ranks.__getitem__)
    film = global_film(run, marked=root)
    outlined = {own for own, _ in film["outlines"][-1]["pairs"]}
    tree = {f"v{v}" for v in {root} | nx.descendants(falling, root)}
    assert outlined == tree if strategy == "whole-tree" else {f"v{root}"} < outlined < tree
    assert {node["id"] for node in film["panels"][0]["nodes"]} == outlined
    assert [s["text"] for s in film["steps"]] == [s["text"] for s in global_film(run)["steps"]]


def test_a_mark_in_the_rounds_outlines_what_was_read_also_in_a_picture():
    run = whole("mis", "grid:side=6", rounds=4)
    film, instance = global_film(run, marked=14), run.oracle.instance
    read = {f"v{seen.index}" for seen in run.oracle.ask(14, record=True).trace.vertices}
    assert {own for own, _ in film["outlines"][-1]["pairs"]} == read
    stage = build_stage(instance, choose_window(instance)).picture
    assert b"<mask" in EXPORTS["svg"].make(None, {"stage": stage, "film": film}, 3)
    assert b"<mask" not in EXPORTS["svg"].make(None, {"stage": stage, "film": global_film(run)}, 3)
