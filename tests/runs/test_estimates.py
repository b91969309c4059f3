import json
import math
from collections import Counter
from dataclasses import asdict, replace
from urllib.parse import urlencode

import pytest
from click.testing import CliRunner

import lca_core
from lca_core.cli import app
from lca_core.engine.cap import Cap
from lca_core.engine.oracle import Oracle
from lca_core.engine.registry import BUILT_IN, problem_named
from lca_core.explorer.requests import (
    Follow,
    Respell,
    SetSeed,
    ShowView,
)
from lca_core.explorer.visit import Visit
from lca_core.runs.estimates import ask_samples, estimate_of, interval, sample_stream
from lca_core.scenes.teaching import presets_for, teaching_of
from lca_core.views.estimate import estimate_scene, sizes

CYCLE = "cycle:n=1000000000000"


def oracle(problem, source, seed=1, **parameters):
    return Oracle(problem, lca_core.load(source), seed, parameters)


@pytest.fixture
def plug_in(monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})
    return lca_core.algorithm("mine")


@pytest.mark.parametrize("trials", [1, 10, 200])
def test_the_interval_covers_every_share_95_times_in_100(trials):
    ends = [interval(hits, trials) for hits in range(trials + 1)]
    just_outside = [p for low, high in ends for p in (low - 1e-9, high + 1e-9) if 0 < p < 1]
    coverages = [
        sum(
            math.comb(trials, hits) * p**hits * (1 - p) ** (trials - hits)
            for hits, (low, high) in enumerate(ends)
            if low <= p <= high
        )
        for p in (0, 1e-6, *just_outside, 1)
    ]
    assert 0.95 <= min(coverages) < 0.976  # and it is no wider than it must be


def test_the_interval_of_a_large_sample_is_the_normal_one():
    assert interval(500_000, 10**6) == pytest.approx((0.49902, 0.50098), abs=2e-6)


@pytest.mark.slow
@pytest.mark.parametrize("budget", [10**6, 70])
def test_estimates_cover_the_true_share_even_if_queries_are_stopped(budget):
    graph, covered, failed = lca_core.load("cycle:n=150"), 0, 0
    for seed in range(60):
        truth = (
            sum(result.answer for result in lca_core.solve("greedy-mis", graph, seed=seed)) / 150
        )
        found = lca_core.estimate(
            "greedy-mis", graph, samples=100, seed=seed, parameters={"budget": budget}
        )
        assert sum(
            own.share for own in found.shares.values()
        ) + found.failed / 100 == pytest.approx(1)
        covered += found.shares["true"].low <= truth <= found.shares["true"].high
        failed += found.failed
    assert covered >= 54 and (failed > 300) == (budget == 70)


@pytest.mark.parametrize("n", [3, 3 * 2**62, 3 * 10**40])
def test_samples_are_uniform_in_their_high_and_low_digits(n):
    drawn = [sample_stream(0, number)(n) for number in range(3000)]
    for thirds in (Counter(3 * v // n for v in drawn), Counter(v % 3 for v in drawn)):
        assert set(thirds) == {0, 1, 2} and all(900 < hits < 1100 for hits in thirds.values())
    assert drawn[:30] != [sample_stream(1, number)(n) for number in range(30)]


@pytest.mark.slow
@pytest.mark.parametrize("source", [CYCLE, "torus:side=1000000", "shuffled:n=1000000000000,d=3"])
def test_the_known_shares_are_those_that_samples_find(source):
    asked = oracle("greedy-mis", source)
    found = estimate_of(asked, ask_samples(asked, 1500)).shares["true"]
    assert found.low < teaching_of(asked.problem).known_share(asked).share < found.high


@pytest.mark.parametrize(
    ("problem", "source", "parameters"),
    [
        ("mis", CYCLE, {}),
        ("greedy-mis", CYCLE, {"independence": 2}),
        ("greedy-mis", "cycle:n=36", {}),
        ("greedy-mis", "hex:side=1000000", {}),
        ("greedy-mis", "torus:rows=3,columns=1000000", {}),
        ("greedy-mis", "shuffled:n=1000000,d=4", {}),
    ],
)
def test_no_share_is_claimed_where_none_is_known(problem, source, parameters):
    asked = oracle(problem, source, **parameters)
    assert teaching_of(asked.problem).known_share(asked) is None


@pytest.mark.slow
def test_the_command_with_workers_prints_what_the_library_finds():
    flags = ["--samples", "200", "--seed", "4", "--set", "colors=2", "--workers", "2", "--json"]
    done = CliRunner().invoke(app, ["estimate", "graph-coloring", CYCLE, *flags])
    found = lca_core.estimate(
        "graph-coloring", CYCLE, samples=200, seed=4, parameters={"colors": 2}
    )
    printed = json.loads(done.stdout)
    assert done.exit_code == 0 and printed == asdict(found)
    assert list(printed) == ["samples", "failed", "probes", "shares"]
    assert {key: list(own) for key, own in printed["shares"].items()} == {
        key: ["share", "low", "high"] for key in "123"
    }


def test_the_command_tells_of_failures_and_refuses_no_samples():
    command = ["estimate", "greedy-mis", CYCLE, "--samples"]
    done = CliRunner().invoke(app, [*command, "9", "--set", "budget=1"])
    assert done.exit_code == 1 and "9 samples, 9 failed" in done.stdout and "budget" in done.stderr
    assert "samples" in str(CliRunner().invoke(app, [*command, "0"]).exception).lower()


def test_partners_count_as_true_and_other_ids_as_themselves(plug_in):
    plug_in(lambda query, v: int(v) < 4 and str(int(v) ^ 1))
    assert set(lca_core.estimate("mine", "path:n=6", samples=50).shares) == {"true", "false"}
    assert (
        "are matched" in estimate_scene(oracle("mine", "path:n=6"), 50)["film"]["steps"][-1]["lead"]
    )
    plug_in(lambda query, v: str(int(v) % 2))
    assert set(lca_core.estimate("mine", "path:n=6", samples=50).shares) == {"0", "1"}
    matching = replace(problem_named("mine"), fits_a_matching=lambda *_: True)
    declared = Oracle(matching, lca_core.load("path:n=6"))
    assert set(estimate_of(declared, ask_samples(declared, 50)).shares) == {"true"}


@pytest.mark.parametrize("budget", [10**6, 70])
def test_each_step_of_the_film_is_the_estimate_from_so_many_samples(budget):
    asked = oracle("greedy-mis", CYCLE, budget=budget)
    scene = estimate_scene(asked, 70)
    steps, chart = scene["film"]["steps"], scene["film"]["panels"][0]
    heights = {node["id"]: 1 - node["y"] for node in chart["nodes"]}
    for step, size in list(enumerate(sizes(70), 1))[4:]:
        own = estimate_of(asked, ask_samples(asked, size)).shares["true"]
        drawn = {name: heights[f"{name}{step}"] for name in asdict(own)}
        assert drawn == pytest.approx(asdict(own), abs=1e-4) and own.span in steps[step]["text"]
        landed = [n for n in scene["stage"]["nodes"] if "vertex" in n and n["since"] <= step]
        assert len(landed) == size
    assert ("known share on a long cycle" in steps[-1]["text"]) == (budget != 70)


@pytest.mark.parametrize("budget", [10**6, 1])
@pytest.mark.parametrize("problem", BUILT_IN)
def test_every_problem_has_a_film_in_styles_that_exist(problem, budget):
    source = presets_for(problem_named(problem))[0].source
    film = estimate_scene(oracle(problem, source, budget=budget), 12)["film"]
    changes = [pair for step in film["steps"] for pair in step.get("changes", {}).items()]
    assert changes and all(style in film["styles"] for key, style in changes if "#" not in key)


def test_the_film_ends_at_the_cap_and_says_so(monkeypatch):
    monkeypatch.setattr("lca_core.engine.cap.in_force", Cap(whole_work=2000))
    film = estimate_scene(oracle("greedy-mis", CYCLE))["film"]
    assert film["steps"][-1]["counters"]["queries"] < 100 and "cap" in film["remark"]["text"]


@pytest.mark.slow
def test_a_huge_instance_opens_on_the_estimate_unless_its_link_has_a_view():
    visit, address = Visit(), {"problem": "greedy-mis", "source": CYCLE}
    visit.handle(Follow(urlencode(address)))
    visit.handle(ShowView(visit.state.view))
    scene = visit.scene()
    assert (
        visit.state.link.view == "Estimate"
        and scene["film"]["steps"][-1]["counters"]["queries"] == 1000
    )
    assert "base64" in visit.reply(scene, {"export": "svg", "step": 9})["download"]
    visit.handle(SetSeed(5))
    assert visit.scene()["stage"]["key"] != scene["stage"]["key"]
    visit.handle(Respell("cycle:n=36"))
    assert visit.state.link.view == "Solution" and "Estimate" not in visit.state.views
    visit.handle(Follow(urlencode(address | {"view": "Solution"})))
    assert visit.state.link.view == "Solution"
