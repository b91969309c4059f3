import json
from urllib.parse import parse_qsl

import networkx as nx
import pytest

import lca_core
from lca_core.explorer.lab_state import LabState
from lca_core.explorer.requests import (
    Open,
)
from lca_core.explorer.setup import Upload
from lca_core.explorer.visit import Visit
from lca_core.labs.cost import race
from lca_core.labs.cost.experiments import LAB
from lca_core.labs.exhibit import exhibit
from lca_core.progress import quietly
from lca_core.scenes.scene import scene_of
from tests.samples import follow


@pytest.fixture(autouse=True)
def no_plugin_stays(monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})


@pytest.mark.parametrize("source", ["torus:side=7", "named:name=lesmis"])
def test_the_ball_gives_the_greedy_set_from_whole_balls(source):
    graph = nx.Graph(map(tuple, lca_core.load(source).rows()))
    balls, greedy = (list(lca_core.solve(name, source, seed=3)) for name in ("ball", "greedy-mis"))
    assert [each.answer for each in balls] == [each.answer for each in greedy]
    for vertex, result in enumerate(balls):
        inside = (nx.single_source_shortest_path_length(graph, vertex, r) for r in range(9))
        assert result.entries in [sum(map(graph.degree, ball)) for ball in inside]


def test_a_trace_of_the_ball_plays():
    trace = lca_core.query("ball", "torus:side=7", 3, trace=True).trace
    assert scene_of(trace)["film"]["steps"][1]["lead"] == "Radius 1."


def test_each_point_is_the_query_that_it_opens(monkeypatch):
    monkeypatch.setattr(race, "DEGREES", (2, 4))
    monkeypatch.setattr(race, "BUDGET", 3000)
    lca_core.algorithm("idle", title="<b>Idle</b>")(lambda query, v: query.degree(v))
    for name in ("race", "race-by-degree"):
        measured = LAB.measure(LAB.experiment(name), {"heats": 3}, seed=1)
        assert {row["racer"] for row in measured.rows} >= {"<b>Idle</b>", "The plain ball"}
        for row in measured.rows:
            result = follow(row["link"])
            assert (result.entries, bool(result.failure)) == (
                row["entries"],
                row["outcome"] != "answered",
            )
        shown = exhibit(LAB, LAB.experiment(name), measured, LAB.settings({}))
        assert "<b>Idle" not in json.dumps(shown.figure.to_plotly_json())


def test_a_visitor_races_on_the_graph_that_is_open():
    visit, state = Visit(), LabState()
    state.follow({"lab": "cost", "show": "race", "set": "graph=yours;heats=3"})
    state.take_graph_of(visit.state)
    with pytest.raises(lca_core.InputError, match="open it in the app"):
        state.measure(quietly)
    visit.handle(Open(Upload("pair", lca_core.load(nx.Graph([("a", "b")])))))
    state.take_graph_of(visit.state)
    rows = state.measure(quietly).rows
    assert {dict(parse_qsl(row["link"]))["vertex"] for row in rows} <= {"a", "b"}
    assert {row["entries"] for row in rows} <= {1, 2}
    visit.handle(Open("cycle:n=5"))
    state.take_graph_of(visit.state)
    assert state.result is None
