import csv
import dataclasses
import io

import networkx as nx
import pytest

from lca_core import load
from lca_core.instances.formulas import StoredFormula
from lca_core.runs.spreadsheet import as_csv, result_rows
from lca_core.runs.whole import ask_again, run_whole
from lca_core.scenes.presets import ANY_SIZE, SMALL, THEOREM
from lca_core.views import charts
from lca_core.views.stills import after_phase_1, probe_heat, solution
from tests.samples import GRID, PRESETS, PROBLEMS, oracle

PATH = load(nx.path_graph(4))


def whole(problem, source, seed=1, **parameters):
    asked = oracle(problem, source, seed, **parameters)
    return run_whole(asked, range(asked.instance.n))


@pytest.mark.parametrize(
    ("problem", "instance", "answers", "found"),
    [
        (
            "coloring",
            load([{0, 1}, {1, 2}]),
            ["red", "blue", "blue"],
            ["edge e2 has only one color"],
        ),
        ("ksat", StoredFormula([[1, -2], [2]], 2), [False, True], ["clause c1 is false"]),
        ("ksat", StoredFormula([[1], []], 1), [True], ["clause c2 is false"]),
        ("mis", PATH, [True, True, False, True], ["the neighbors 0 and 1 are both in"]),
        (
            "greedy-mis",
            PATH,
            [True, False, False, False],
            ["2 could be added to the set", "3 could be added to the set"],
        ),
        ("mis", PATH, [True, False, False], []),
        ("broadcast", PATH, [1, 2, 1, 3], ["0 and 2 share slot 1"]),
        ("broadcast", PATH, [1, 2, 3, 1], []),
        (
            "greedy-matching",
            PATH,
            ["1", "0", False, False],
            ["the neighbors 2 and 3 are both unmatched"],
        ),
        ("greedy-matching", PATH, ["1", "2", "1"], ["0 names 1, but not the other way around"]),
        ("greedy-matching", PATH, ["1", False], ["0 names 1, but not the other way around"]),
        ("greedy-matching", PATH, ["2"], ["the partner of 0 is no neighbor of it"]),
        ("greedy-matching", PATH, [False, "2", "1", False], []),
    ],
)
def test_the_checker_finds_just_the_planted_faults(problem, instance, answers, found):
    assert [
        v.text for v in PROBLEMS[problem].check(instance, {}, dict(enumerate(answers)))
    ] == found


@pytest.mark.parametrize(
    ("problem", "preset"),
    [
        (problem, preset)
        for problem, presets in PRESETS.items()
        for preset in presets
        if preset.group != ANY_SIZE
    ],
    ids=lambda value: getattr(value, "title", value),
)
@pytest.mark.slow
def test_every_preset_is_valid_and_shows_what_its_group_promises(problem, preset):
    run = whole(problem, preset.source, preset.seed, **preset.parameters)
    assert solution(run)["steps"][0]["lead"] == "Valid."
    if not problem.startswith("greedy"):
        is_at_default = problem == "ghaffari-mis" and not preset.parameters
        assert run.oracle.guarantee.holds == (
            preset.group == THEOREM
            or problem in ("graph-coloring", "spare-coloring")
            or is_at_default
        )
        assert run.components or preset.group != SMALL


@pytest.mark.parametrize(
    ("problem", "source", "parameters"),
    [
        ("coloring", GRID, {"k1": 2}),
        ("ksat", GRID, {"k1": 2}),
        ("mis", "grid:side=9", {"rounds": 4}),
        ("broadcast", "grid:side=7", {"rounds": 50}),
    ],
)
@pytest.mark.slow
def test_components_are_the_ones_that_the_queries_found(problem, source, parameters):
    run = whole(problem, source, **parameters)
    found = set()
    for vertex in (v for v, result in run.results.items() if result.phase > 1):
        events = run.oracle.ask(vertex, record=True).trace.events
        (members,) = next(e.facts for e in events if e.kind == "component.done").values()
        found.add(tuple(sorted(members)))
    assert {component.members for component in run.components} == found
    assert max(map(len, found)) > 1
    (bars,) = charts.component_sizes(run).data
    assert sum(x * y for x, y in zip(bars.x, bars.y, strict=True)) == sum(map(len, found))
    assert len(after_phase_1(run)["outlines"]) == len(found)


def test_the_verdict_owns_up_to_fails_faults_and_partial_runs():
    failing = whole("coloring", GRID, 8, max_component=1)
    assert solution(failing)["steps"][0]["lead"].startswith("FAIL for")
    stopped = after_phase_1(whole("mis", "grid:side=3", budget=1))
    assert stopped["steps"][0]["lead"] == "9 queries ended before Phase 1 did."
    run = whole("mis", "grid")
    run.results[0] = dataclasses.replace(run.results[0], answer=not run.results[0].answer)
    assert solution(run)["steps"][0]["lead"].startswith("The checker finds")
    assert ask_again(run, workers=2).differing == [0]
    partial = run_whole(oracle("mis", "torus:side=1000"), range(50))
    assert solution(partial)["steps"][0]["lead"] == "Valid as far as it is drawn."


@pytest.mark.parametrize("source", [GRID, "path:n=1", "hex:k=9"])
def test_each_heat_level_holds_the_entries_that_its_legend_gives(source):
    run = whole("coloring", source)
    heat = probe_heat(run)
    for vertex, result in run.results.items():
        title = heat["styles"][heat["steps"][0]["changes"][f"v{vertex}"]]["title"]
        bounds = [int(word) for word in title.split() if word.isdigit()]
        assert bounds[0] <= result.entries <= bounds[-1]


def test_the_lazy_strategy_never_costs_more():
    probes = whole("greedy-mis", "grid:side=9").entries_by_strategy
    pairs = list(zip(probes["lowest-first"], probes["whole-tree"], strict=True))
    assert all(lazy <= eager for lazy, eager in pairs) and any(a < b for a, b in pairs)


def test_a_spreadsheet_formula_stays_text_in_the_table():
    run = whole("greedy-mis", nx.Graph([("=1+1", "-5"), ("-5", "Å,")]))
    rows = list(
        csv.reader(io.StringIO(as_csv(result_rows(run.oracle, run.results)).decode("utf-8-sig")))
    )
    assert [row[0] for row in rows] == ["vertex", "-5", "'=1+1", "Å,"]
