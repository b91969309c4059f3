"""What a visitor's choices lead to, without a browser."""

import networkx as nx
import pytest

from lca_core import algorithm, load, query
from lca_core.explorer.menus import menus
from lca_core.explorer.requests import (
    Accept,
    Ask,
    ChoosePreset,
    ChooseProblem,
    Convert,
    Open,
    SetParameter,
    Show,
)
from lca_core.explorer.setup import Setup
from lca_core.explorer.visit import Visit
from lca_core.scenes.presets import REAL_GRAPHS
from tests.explorer.visiting import change, corpus_file, opened, remark

KARATE = nx.karate_club_graph()
LONG_CYCLE = nx.cycle_graph(400)  # all of it survives Phase 1 of weak coloring
UNEVEN = [{v, *KARATE[v]} for v in KARATE]


def test_a_graph_problem_stays_only_if_the_visitor_chose_it():
    visit = opened(LONG_CYCLE, opened(KARATE))
    assert visit.state.setup.problem == "graph-coloring"
    visit.handle(Accept("Maximal independent set"))
    assert opened(KARATE, visit).state.setup.problem == "mis" and remark(visit) is None
    assert opened(UNEVEN, visit).state.setup.problem == "spare-coloring"


def test_a_plugin_keeps_a_name_that_a_later_built_in_took(monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})
    algorithm("weak-coloring")(lambda query, v: "mine")
    visit = opened(KARATE)
    assert visit.state.setup.problem == "graph-coloring"
    visit.handle(ChooseProblem("weak-coloring"))
    visit.handle(Ask("0"))
    assert visit.scene()["film"]["steps"][-1]["lead"] == "Vertex 0 has the answer mine."


def test_nodes_as_edges_get_the_shares_of_the_requested_k():
    visit = opened(KARATE)
    visit.handle(ChooseProblem("coloring"))
    assert (visit.state.oracle.instance.k, visit.state.setup.parameters) == (
        17,
        {"k1": 3, "k2": 1, "k3": 2},
    )
    visit.handle(Convert({"k": 12}))
    assert visit.state.setup.parameters == {"k1": 6, "k2": 2, "k3": 4}
    assert query("coloring", KARATE, "0~1", trace=True).trace.parameters["k1"] == 9  # as released


@pytest.mark.parametrize("preset", REAL_GRAPHS, ids=lambda preset: preset.title)
def test_a_real_graph_opens_on_itself_with_its_credit(preset):
    visit = Visit()
    visit.handle(ChoosePreset(visit.state.presets.index(preset)))
    scene = visit.scene()
    assert (visit.state.setup.problem, menus(visit.state).instance) == (
        "graph-coloring",
        preset.title,
    )
    assert "Weak coloring" in remark(visit)["offers"]
    assert len(scene["stage"]["nodes"]) == load(preset.source).n
    assert "(19" in scene["film"]["message"]["smallPrint"][0]


def test_an_answer_says_what_it_rests_on():
    visit = opened([*UNEVEN, set(range(40, 48))])
    change(visit, problem="coloring", parameters={"reserve": 2}, seed=1)
    visit.handle(Ask("40"))
    assert remark(visit)["tone"] == "good"
    change(visit, parameters={})
    results = [visit.state.oracle.ask(vertex) for vertex in range(34)]
    visit.handle(Ask(next(result.vertex for result in results if result.answer)))
    named = [r for r in results if f"'{r.vertex}' FAILs" in remark(visit)["text"]]
    assert remark(visit)["tone"] == "bad" and named[0].failure
    visit.handle(Open("grid:side=1000,k=6"))
    visit.handle(Ask("5"))
    assert "if no other query FAILs" in remark(visit)["text"]
    visit.handle(Open("ring:edges=100000,k=19"))
    visit.handle(Ask("5"))
    assert remark(visit)["text"] == ""


@pytest.mark.parametrize("parameters", [{}, {"budget": 100}, {"reserve": 1}])
def test_the_remedy_on_offer_works(parameters):
    visit = opened(UNEVEN if "budget" not in parameters else KARATE)
    problem = "coloring" if "budget" not in parameters else "weak-coloring"
    change(visit, problem=problem, parameters=parameters, seed=1)
    visit.handle(Ask(next(r.vertex for r in map(visit.state.oracle.ask, range(34)) if r.failure)))
    (offer,) = remark(visit)["offers"]
    visit.handle(Accept(offer))
    assert visit.scene()["film"]["chapters"][-1] == "Answer"
    assert not any(visit.state.oracle.ask(vertex).failure for vertex in range(34))


def test_the_theorem_is_not_claimed_where_queries_run_out_of_budget():
    visit = Visit()
    visit.handle(Show(Setup("broadcast", "cycle:n=30", 1)))
    assert visit.screen.findings.guarantee.summary.startswith("Inside the theorem")
    opened(nx.star_graph(60), visit).handle(SetParameter("budget", 20_000))
    assert visit.state.oracle.guarantee.holds and not visit.screen.findings.guarantee.holds
    assert "Inside" not in visit.screen.findings.guarantee.summary


def test_the_true_value_that_fits_no_solution_is_marked():
    visit = opened(corpus_file("cnf/uf20-01.cnf"))
    change(visit, seed=3, parameters={})
    visit.handle(Ask("12"))
    assert visit.scene()["film"]["steps"][-1]["lead"] == "Variable 12 is true."
    assert "may fit no solution" in remark(visit)["text"]
