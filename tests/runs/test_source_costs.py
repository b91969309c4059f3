"""What the check says of the costs on the user's own instance."""

import json
from statistics import median

import networkx as nx
import pytest

import lca_core
from tests.test_cli import here


@pytest.fixture(autouse=True)
def no_plugin_stays(monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})


@pytest.mark.parametrize("problem", ["greedy-mis", "greedy-matching"])
def test_the_costs_are_those_that_solve_gives(problem):
    source = "named:name=karate"
    probes = [result.probes for result in lca_core.solve(problem, source, seed=4)]
    done = here("check", problem, source, "--seed", 4, "--effort", 0.02, "--json")
    costs = json.loads(done.stdout)["source_costs"]
    assert (costs["median_probes"], costs["most_probes"]) == (median(probes), max(probes))
    assert costs["is_complete"] and costs["queries"] == len(probes)


def test_a_pass_on_regular_families_does_not_hide_a_search_of_the_whole_file():
    @lca_core.algorithm("mine")
    def searches_from_hubs(query, v):
        hubs = [u for u in (v, *query.neighbors(v)) if query.degree(u) > 300]
        return len([query.neighbors(u) for hub in hubs for u in query.neighbors(hub)])

    report = lca_core.check("mine", nx.star_graph(999), effort=0.02)
    costs, said = report.source_costs, report.locality.tried
    assert report.locality.status == "passed" and not costs.is_complete
    assert costs.median_probes >= 1000 and "only regular families" in said
    assert f"1,000 vertices of the given instance, the median of {costs.queries} random" in said
    assert f"the costliest {costs.most_probes:,}. One query saw 100%" in said


@pytest.mark.parametrize("source", [None, nx.Graph()])
def test_with_nothing_to_ask_there_are_no_costs(source):
    lca_core.algorithm("mine")(lambda query, v: 1)
    report = lca_core.check("mine", source, effort=0.01)
    assert report.source_costs is None and "only regular families" in report.locality.tried
