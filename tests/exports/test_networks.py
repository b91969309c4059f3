import networkx as nx
import pytest

import lca_core
from lca_core import InputError, query, solve, to_networkx, to_pyvis
from lca_core.engine.registry import BUILT_IN, problem_named
from lca_core.scenes.teaching import presets_for

KARATE = nx.relabel_nodes(nx.karate_club_graph(), str)


def test_a_step_has_what_was_probed_by_then_and_no_more():
    result = query("greedy-mis", KARATE, 33, trace=True)
    sizes = []
    for step in range(len(result.trace.events) + 1):
        graph = to_networkx(result.trace, step=step)
        probed = [str(v) for e in result.trace.events[:step] for v in e.probed_vertices]
        assert nx.utils.edges_equal(graph.edges, KARATE.edges(probed))
        sizes.append(len(graph))
    assert (sizes[0], sizes[-1]) == (1, result.seen)
    assert graph.nodes["33"]["state"] == result.answer


def test_solutions_satisfy_networkx():
    graph = to_networkx(KARATE, solve("mis", KARATE))
    assert nx.utils.edges_equal(graph.edges, KARATE.edges)
    taken = {node for node, state in graph.nodes(data="state") if state}
    assert nx.is_dominating_set(KARATE, taken)
    assert not KARATE.subgraph(taken).edges


def test_a_matching_shows_on_the_links_of_a_step():
    result = next(r for r in solve("greedy-matching", KARATE) if r.answer)
    trace = query("greedy-matching", KARATE, result.vertex, trace=True).trace
    assert to_networkx(trace).edges[result.vertex, result.answer]["state"] is True


def test_a_formula_is_bipartite_with_signs(tmp_path):
    (tmp_path / "f.cnf").write_text("p cnf 4 2\n1 -2 3 0\n-1 2 4 0\n")
    graph = to_networkx(tmp_path / "f.cnf")
    clauses = [
        sorted(int(v) if link["sign"] else -int(v) for v, link in graph[node].items())
        for node, side in graph.nodes(data="bipartite")
        if side
    ]
    assert clauses == [[-2, 1, 3], [-1, 2, 4]]


def test_a_part_of_a_huge_instance_is_enough():
    source = "cycle:n=1000000000000"
    graph = to_networkx(source, solve("mis", source, vertices=[0, 1, 999_999_999_999]))
    assert sorted(dict(graph.degree).values()) == [1, 1, 2]
    with pytest.raises(InputError, match="too large"):
        to_networkx(source)


@pytest.mark.parametrize("problem", BUILT_IN)
def test_every_problem_goes_to_pyvis(problem):
    preset = presets_for(problem_named(problem))[0]
    results = list(solve(problem, preset.source, seed=preset.seed))
    costliest = max(results, key=lambda result: result.probes)
    trace = query(problem, preset.source, costliest.vertex, seed=preset.seed, trace=True).trace
    for arguments in ((trace,), (preset.source, results)):
        graph, network = to_networkx(*arguments), to_pyvis(*arguments)
        assert (len(network.nodes), len(network.edges)) == (len(graph), len(graph.edges))
        assert len({node["color"]["background"] for node in network.nodes}) > 1


def test_text_stays_text_in_the_page_of_pyvis(monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})
    lca_core.algorithm("odd")(lambda query, v: "<a href=x>")
    graph = nx.Graph([("</script><b>", "b")])
    page = to_pyvis(graph, solve("odd", graph)).generate_html()
    assert "</script><b>" not in page
    assert "popup.innerHTML" not in page


def test_mixed_up_arguments_are_named():
    result = query("mis", KARATE, 0, trace=True)
    for arguments, step, cause in (
        ((result,), None, "trace of a result"),
        ((result.trace,), 10**6, "step must be"),
        ((KARATE,), 3, "A trace takes a step"),
    ):
        with pytest.raises(InputError, match=cause):
            to_networkx(*arguments, step=step)
