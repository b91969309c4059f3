import os
from pathlib import Path

import networkx as nx
import pytest

import lca_core
from lca_core.algorithms.oracle import Oracle
from lca_core.views.film import film

CORPUS = sorted(Path(os.environ["LCA_CORPUS"]).glob("*/*")) if "LCA_CORPUS" in os.environ else []
PROBLEMS = {
    "graph": ("mis", "greedy-mis", "broadcast"),
    "hypergraph": ("coloring",),
    "cnf": ("ksat",),
}


def test_the_public_names():
    assert lca_core.__all__ == ["InputError", "Result", "Trace", "load", "query", "save", "solve"]


def test_a_saved_solution_reaches_networkx(tmp_path):
    graph = nx.petersen_graph()
    results = list(lca_core.solve("mis", graph))
    lca_core.save(graph, tmp_path / "mis.graphml", results)
    saved = nx.get_node_attributes(nx.read_graphml(tmp_path / "mis.graphml"), "answer")
    assert saved == {result.vertex: result.answer for result in results}
    with pytest.raises(lca_core.InputError, match="9 of the 10 answers"):
        lca_core.save(graph, tmp_path / "mis.graphml", results[1:])


@pytest.mark.parametrize("file", [f for f in CORPUS if "hif-" not in f.name], ids=lambda f: f.name)
def test_a_query_on_a_real_file_ends_cleanly_and_can_be_watched(file):
    instance = lca_core.load(file)
    for problem in PROBLEMS[instance.kind]:
        result = Oracle(problem, instance, 0, {"budget": 100_000}).ask(instance.n // 2, record=True)
        assert (result.answer is None) == bool(result.failure)
        assert film(result.trace)["steps"][-1]["lead"].startswith(("FAIL", "Vertex", "Variable"))
