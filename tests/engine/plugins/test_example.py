import json
import subprocess
import sys

import pytest

import lca_core
from lca_core.engine import registry
from lca_core.engine.oracle import Oracle
from lca_core.engine.plugins.loading import load_file
from lca_core.randomness.tape import Seed, Tape, default_independence
from lca_core.runs.whole import run_whole
from lca_core.scenes.film import invitation
from lca_core.scenes.scene import scene_of
from lca_core.scenes.teaching import presets_for, teaching_of
from lca_core.views.catalog import views_for

SOURCE = "torus:rows=6,columns=11"


def global_matching(graph, seed):
    tape = Tape(Seed(seed, graph.n, default_independence(graph.n)))
    partners = {}
    for u, v in sorted(graph.rows(), key=lambda link: (tape.link_rank(*link), link)):
        if u not in partners and v not in partners:
            partners[u], partners[v] = str(v), str(u)
    return [partners.get(v, False) for v in range(graph.n)]


@pytest.mark.slow
def test_two_workers_find_the_global_greedy_matching(matching_file):
    command = ["solve", "matching", SOURCE, "--seed", "3", "--workers", "2", "--json"]
    output = subprocess.check_output(
        [sys.executable, "-m", "lca_core", *command, "--plugin", matching_file], text=True
    )
    answers = [json.loads(line)["answer"] for line in output.splitlines()]
    assert answers == global_matching(lca_core.load(SOURCE), 3)


@pytest.mark.slow
def test_it_passes_the_check(matching_file):
    load_file(matching_file)
    report = lca_core.check("matching", effort=0.05)
    assert [verdict.status for verdict in report.verdicts] == ["passed"] * 3


def test_the_lowest_link_is_matched(matching_file):
    load_file(matching_file)
    for other in ("1", "8"):
        alter = {(other, "rank to 0"): 0}
        assert lca_core.query("matching", "cycle:n=9", 0, alter=alter).answer == other


def test_its_trace_plays_without_it(matching_file):
    load_file(matching_file)
    result = lca_core.query("matching", "path:n=2", 0, trace=True)
    registry._PLUGINS.clear()
    film = scene_of(lca_core.Trace.from_json(result.trace.to_json()))["film"]
    _, asked, decided, returned, last = film["steps"]
    assert (asked["lead"], decided["lead"]) == ("Is 0–1 in?", "0–1 is in.")
    assert decided["changes"]["k0.1"] == "link yes" and decided["question"]["answer"] == 0
    assert returned["changes"]["v0"] == film["pin"]["style"] == "partner"
    assert last["lead"] == "Vertex 0 has the answer 1."
    assert {"partner", "link yes"} <= set(film["legend"]) <= set(film["styles"])


def test_it_has_presets_goals_and_a_whole_picture(matching_file):
    load_file(matching_file)
    problem = registry.plugins()["matching"]
    assert presets_for(problem) and teaching_of(problem).goals
    oracle = Oracle("matching", lca_core.load("cycle:n=9"))
    assert "its partner" in invitation(oracle)["message"]["paragraphs"][0]
    run = run_whole(oracle, range(9))
    steps = [view(run)["steps"][0] for view in views_for(run.oracle.problem).values()]
    assert steps[0]["lead"] == "Valid." and "link yes" in steps[0]["changes"].values()
