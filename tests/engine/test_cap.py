"""Long work checks in with its host, and stays within the app's cap."""

import pickle
from urllib.parse import urlencode

import msgspec
import pytest

from lca_core import progress
from lca_core.engine import cap
from lca_core.engine.cap import Cap
from lca_core.engine.verification import verified
from lca_core.explorer.comparing import Comparing
from lca_core.explorer.debug_state import DebugState
from lca_core.explorer.requests import (
    Follow,
)
from lca_core.explorer.visit import Visit
from lca_core.instances.conversions import to_hypergraph
from lca_core.instances.stored import StoredGraph
from lca_core.runs.examples import find_example
from lca_core.runs.whole import run_whole
from lca_core.scenes.layouts.stress import stress_layout
from lca_core.scenes.overview import build_overview
from lca_core.scenes.scene import scene_of
from lca_core.scenes.teaching import teaching_of
from lca_core.views.catalog import views_for
from tests.samples import oracle, varied_traces

ENDLESS = "shuffled:n=21000000000000,d=20,k=30"
PATH = StoredGraph((str(v), str(v + 1)) for v in range(2000))


class Gone(BaseException):
    pass


@pytest.fixture
def impose(monkeypatch):
    return lambda **most: monkeypatch.setattr(cap, "in_force", Cap(**most))


def alone(steps):
    return [{name: part for name, part in step.items() if name != "batch"} for step in steps]


def endless():
    return oracle("coloring", ENDLESS, 0, budget=10**6)


@pytest.mark.parametrize(
    "work",
    [
        lambda: run_whole(endless(), [5]),
        lambda: find_example(endless(), teaching_of(endless().problem).goals[0], [5]),
        lambda: run_whole(oracle("mis", "grid", 0), range(9)),
        lambda: to_hypergraph(PATH, {}),
        lambda: to_hypergraph(PATH, {"conversion": "neighborhoods"}),
        lambda: build_overview(PATH),
        lambda: stress_layout([1] * 9, [(v, v + 1) for v in range(8)], 1),
    ],
)
def test_a_host_can_end_work_that_was_handed_no_checkpoint(monkeypatch, work):
    calls = []

    def leave_soon(done):
        calls.append(done)
        if len(calls) == 3:
            raise Gone

    monkeypatch.setattr(progress, "supervisor", leave_soon)
    with pytest.raises(Gone):
        work()
    assert sum(calls) < 50_000


@pytest.mark.parametrize(
    ("most", "words"),
    [({"work": 30_000}, "30,000 units of work"), ({"seen": 900}, "900 vertices in memory")],
)
def test_a_capped_query_says_so_here_and_in_a_worker(impose, monkeypatch, most, words):
    impose(**most)
    capped = endless()
    result = capped.ask(5)
    assert f"cap of {words}" in result.failure and result.stats["work"] < 60_000
    monkeypatch.setattr(cap, "in_force", None)
    assert pickle.loads(pickle.dumps(capped)).ask(5) == result


def test_a_query_within_the_cap_keeps_its_trace(impose):
    free = oracle("coloring", "grid", 1, budget=10**9).ask(47, record=True)
    impose()
    assert oracle("coloring", "grid", 1, budget=10**9).ask(47, record=True).trace == free.trace


def test_a_query_that_outlasts_its_trace_still_shows_its_answer(impose):
    link = {"problem": "mis", "source": "torus:side=9", "vertex": "40", "seed": "3"}
    free = Visit()
    free.handle(Follow(urlencode(link)))
    whole = free.scene()["film"]
    impose(recorded_work=200)
    visit = Visit()
    visit.handle(Follow(urlencode(link)))
    film = visit.scene(is_debugging=True)["film"]
    assert len(film["debug"]["events"]) == len(film["steps"]) < len(whole["steps"])
    assert film["pin"] == whole["pin"] and film["chapters"] == whole["chapters"]
    last, real = film["steps"][-1], whole["steps"][-1]
    assert last["lead"] == real["lead"] and "left out" in last["text"]
    assert last["counters"].items() <= real["counters"].items()
    verified(visit.screen.trace)
    left = Comparing(visit.screen, DebugState()).scene()["sides"][0]["scene"]["film"]
    assert left["pin"] == whole["pin"]


def test_the_whole_picture_ends_at_the_cap_and_can_be_drawn(impose):
    impose(whole_work=5000)
    asked = oracle("coloring", "grid", 1)
    run = run_whole(asked, range(asked.instance.n))
    assert run.is_capped and 0 < len(run.results) < asked.instance.n
    assert all(view(run)["steps"] for view in views_for(asked.problem).values())


@pytest.mark.slow
def test_any_film_can_be_cut_anywhere(impose):
    wholes = [(trace, scene_of(trace)["film"]) for trace in varied_traces()]
    for number, (trace, whole) in enumerate(wholes):
        sizes = [len(msgspec.json.encode(step)) for step in alone(whole["steps"][1:])]
        for room in (sum(sizes[: (number * 7) % len(sizes)]) // share for share in (1, 3)):
            impose(film_bytes=room)
            film = scene_of(trace, debugs=True)["film"]
            if not film.get("isCut"):
                assert film["steps"] == whole["steps"]
                continue
            *kept, last = film["steps"]
            assert alone(kept[1:]) == alone(whole["steps"][1 : len(kept)])
            assert sum(sizes[: len(kept) - 1]) <= room + 20 * len(kept)  # each may have a depth
            assert len(film["debug"]["events"]) == len(film["steps"])
            assert film.get("pin") == whole.get("pin") and "only" in film["flag"]
            assert last["counters"]["probes"] == whole["steps"][-1]["counters"]["probes"]


def test_a_link_reaches_its_step_beyond_the_cut(impose):
    link = {"problem": "coloring", "source": "grid", "vertex": "47", "seed": "1"}
    free = Visit()
    free.handle(Follow(urlencode(link)))
    steps = free.scene()["film"]["steps"]
    wanted = len(steps) - 4
    impose(film_bytes=300)
    visit = Visit()
    visit.handle(Follow(urlencode(link | {"step": str(wanted)})))
    scene = visit.scene()
    assert "notice" not in scene and scene["film"]["isCut"] and scene["film"]["start"] == wanted
    assert alone(scene["film"]["steps"][: wanted + 1]) == alone(steps[: wanted + 1])
