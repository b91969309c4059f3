import json
import re
from urllib.parse import parse_qsl

import networkx as nx
import pytest

import lca_core
from lca_core.explorer.lab_state import LabState
from lca_core.explorer.requests import Open, Show
from lca_core.explorer.setup import Setup, Upload
from lca_core.explorer.visit import Visit
from lca_core.labs.cost import charts, race
from lca_core.labs.cost.experiments import LAB
from lca_core.labs.exhibit import exhibit
from lca_core.links import Link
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
    visit.handle(Open(Upload("five", lca_core.load(nx.cycle_graph(5)))))
    state.take_graph_of(visit.state)
    assert state.result is None


def test_a_click_in_a_lab_does_not_change_whose_graph_is_raced():
    visit, state = Visit(), LabState()
    state.follow({"lab": "cost", "show": "race", "set": "graph=yours;heats=3"})
    visit.handle(Show(Setup("mis", "cycle:n=5", 0)))
    state.take_graph_of(visit.state)
    visit.handle(state.opening(Link("mis", "torus:side=9", 0)))
    state.take_graph_of(visit.state)
    assert state.measure(quietly).instance == "cycle:n=5 (5 vertices)"


def greedy(query, v):
    return not any(greedy(query, u) for u in query.neighbors(v) if query.rank(u) < query.rank(v))


def unlike_neighbors(probes, v, answer):
    return "two are alike" if answer(v) in map(answer, probes.neighbors(v)) else None


@pytest.mark.parametrize("chart", ["race", "race-by-degree"])
@pytest.mark.parametrize(
    ("function", "rule", "check"),
    [
        (greedy, None, "passed"),
        (lambda query, v: True, None, "wrong"),
        (lambda query, v: False, None, "wrong"),
        (lambda query, v: "red", unlike_neighbors, "wrong"),
        (lambda query, v: v, unlike_neighbors, "other problem"),
        (lambda query, v: True, lambda probes, v, answer: None, "other problem"),
        (lambda query, v: 1 / 0, None, "not checked"),
    ],
)
def test_only_a_plugin_whose_answers_fit_can_win(monkeypatch, chart, function, rule, check):
    for module in (race, charts):
        monkeypatch.setattr(module, "DEGREES", (2, 3))
    monkeypatch.setattr(race, "built_in_teachings", list)
    lca_core.algorithm("mine", check=rule)(function)
    measured = LAB.measure(LAB.experiment(chart), {"heats": 3})
    assert {row["check"] for row in measured.rows if row["racer"] == "mine"} == {check}
    shown = exhibit(LAB, LAB.experiment(chart), measured, LAB.settings({}))
    leaders = re.search(r"lowest median is .*?\.", shown.notice)[0]
    assert ("“mine”" in leaders) == (check == "passed")
    assert ("x" in shown.figure.data[1].marker.symbol) == (check == "wrong")


def test_answers_that_could_not_be_checked_are_counted(monkeypatch):
    monkeypatch.setattr(race, "built_in_teachings", list)
    lca_core.algorithm("mine")(lambda query, v: greedy(query, v) or query.fail("only members"))
    lca_core.algorithm("most")(lambda query, v: greedy(query, v) if int(v) % 9 else 1 / 0)
    measured = LAB.measure(LAB.experiment("race"), {})
    left = [row["racer"] for row in measured.rows if row["check"] == "not checked"]
    notice = exhibit(LAB, LAB.experiment("race"), measured, LAB.settings({})).notice
    assert "Too few answers to check, and so not ranked: “mine”." in notice
    assert f"“most”. Of their queries, {left.count('most')} could not be checked." in notice


def test_new_columns_come_after_the_released_ones(monkeypatch):
    monkeypatch.setattr(race, "DEGREES", (2,))
    state = LabState()
    state.follow({"lab": "cost", "show": "race-by-degree", "set": "heats=3", "seed": "7"})
    row = state.table(state.measure(quietly))[0]
    assert list(row)[:7] == ["d", "racer", "entries", "outcome", "link", "mean", "unanswered"]
    assert (row["heats"], row["lab_seed"], row["chart"]) == (3, 7, "race-by-degree")
