"""Holding one query beside another, and marking one in the global run."""

import base64
from itertools import combinations

import pytest

from lca_core import algorithm
from lca_core.engine import registry
from lca_core.explorer.requests import (
    Follow,
    parsed,
)
from lca_core.explorer.visit import Visit
from lca_core.links import Link
from lca_core.runs.whole import run_whole
from lca_core.scenes.two_queries import findings, shared
from lca_core.views.catalog import GLOBAL_RUN
from tests.samples import GRID, oracle


def visiting(problem, source, seed=1, parameters=None, **fields):
    visit = Visit()
    assert not visit.handle(
        Follow(str(Link(problem, source, seed, parameters or {}, **fields)))
    ).error
    return visit


def reply(visit, **request):
    visit.handle(parsed(request))
    return visit.reply(visit.scene(), request)


def reloaded(scene):
    visit = Visit()
    visit.handle(Follow(scene["sharing"]["link"]))
    return reply(visit)


def verdict(scene):
    return scene["film"]["steps"][-1]["text"]


def comparisons(asked):
    traces = (asked.ask(v, record=True).trace for v in range(asked.instance.n))
    for one, other in combinations([findings(trace, False) for trace in traces], 2):
        yield from ((each, one, other) for each in shared(one, other, False))


@pytest.mark.parametrize(
    ("problem", "source", "parameters"),
    [
        ("coloring", "grid:rows=2,columns=4,k=6", {"k1": 2, "max_residual": 1}),
        ("coloring", "grid:rows=2,columns=4,k=6", {"k1": 2, "budget": 1500}),
        ("weak-coloring", "named:name=florentine", {}),
        ("graph-coloring", "named:name=karate", {}),
        ("mis", "grid:side=6", {"rounds": 3}),
        ("broadcast", "cycle:n=20", {"rounds": 8}),
    ],
)
def test_sound_queries_agree_though_one_may_take_a_vertex_further(problem, source, parameters):
    found = list(comparisons(oracle(problem, source, 1, **parameters)))
    assert all(each.agrees for each, _, _ in found)
    assert any(one[each.thing] != other[each.thing] for each, one, other in found)


def test_the_count_is_that_of_the_two_trees_and_a_reload_keeps_both():
    visit = visiting("coloring", GRID, vertex="47")
    alone = reply(visit)["film"]
    assert "It is held" in verdict(reply(visit, hold=True))
    scene = reply(visit, vertex="20")
    trees = [
        {
            e.vertex
            for e in visit.state.oracle.ask(v, True).trace.events
            if e.kind.startswith("phase1.")
        }
        for v in (47, 20)
    ]
    both = trees[0] & trees[1] - {None}
    assert f"both worked out {len(both)} vertices, and agree on all" in verdict(scene)
    held, own = ({v for v, _ in line["pairs"]} for line in scene["film"]["outlines"])
    assert held & own == {f"v{v}" for v in both}
    assert verdict(reloaded(scene)) == verdict(scene)
    picture = reply(visit, export="svg", step=len(scene["film"]["steps"]) - 1)["download"]
    assert base64.b64decode(picture["base64"]).count(b"<mask") == 2
    for export in ("tikz", "worksheet", "page"):
        assert "base64" in reply(visit, export=export, step=3)["download"]
    assert "outlines" not in visit.scene(is_debugging=True)["film"]
    reply(visit, hold=False)
    assert reply(visit, vertex="47")["film"]["steps"] == alone["steps"]


def test_a_faulty_variant_is_said_to_disagree():
    asked = oracle("bug-3", "cycle:n=16", 3, rounds=2)
    one, other = run_whole(asked, range(16)).violations[0].vertices
    visit = visiting("bug-3", "cycle:n=16", 3, {"rounds": 2}, vertex=str(one), hold=str(other))
    assert "their answers clash" in verdict(reply(visit))  # each takes itself, and stops there
    found = comparisons(oracle("bug-2", "grid:rows=3,columns=4,k=6", 5))
    assert not all(each.agrees for each, _, _ in found)


@pytest.mark.parametrize(
    ("is_selfish", "words"), [(False, "agree on all"), (True, "disagree on 2")]
)
def test_a_plug_in_is_compared_by_its_notes(is_selfish, words, monkeypatch):
    monkeypatch.setattr(registry, "_PLUGINS", {})

    @algorithm("sides", kind="graph")
    def sides(query, x):
        for v in (*query.neighbors(x), x):
            query.note("Next.", vertex=v, state=v == x if is_selfish else True)
        return True

    assert words in verdict(reply(visiting("sides", "cycle:n=9", vertex="3", hold="4")))


def test_on_a_huge_lattice_near_queries_share_the_picture_and_far_ones_say_so():
    visit = visiting("graph-coloring", "torus:side=1000000", vertex="5000005")
    reply(visit)
    near = reply(visit, vertex="5000006", hold=True)
    drawn = {node["id"] for node in near["stage"]["nodes"]}
    assert "agree" in verdict(near) and "never meet" not in verdict(near)
    held = findings(visit.state.oracle.ask(5000005, record=True).trace, False)
    assert {f"v{thing.indices[0]}" for thing in held} <= drawn
    assert "held one lies outside the picture" in verdict(reply(visit, vertex="900000000000"))


def test_a_click_in_the_global_run_marks_and_offers_the_query():
    visit = visiting("coloring", GRID, view=GLOBAL_RUN, step=7)
    plain = reply(visit)["film"]
    scene = reply(visit, vertex="47")
    assert plain["start"] == 7 and plain["run"] == scene["film"]["run"]
    assert reloaded(scene)["film"]["panels"][0]["title"] == "Query tree of 47"
    assert reply(visit, vertex="nowhere")["notice"]
    assert reply(visit, offer=scene["film"]["remark"]["offers"][0])["film"]["query"] == "47"


@pytest.mark.parametrize("field", ["hold", "mark"])
def test_a_link_to_a_missing_vertex_is_refused(field):
    visit = Visit()
    assert visit.handle(Follow(str(Link("mis", "cycle:n=9", 0, vertex="1", **{field: "99"})))).error
    assert "damaged" in visit.scene()["notice"]
