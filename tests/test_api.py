import os
from pathlib import Path

import networkx as nx
import pytest

import lca_core
from lca_core.engine.oracle import Oracle
from lca_core.scenes.film import film

CORPUS = sorted(Path(os.environ["LCA_CORPUS"]).glob("*/*")) if "LCA_CORPUS" in os.environ else []
PROBLEMS = {
    "graph": (
        "mis",
        "greedy-mis",
        "broadcast",
        "weak-coloring",
        "graph-coloring",
        "ghaffari-mis",
        "greedy-matching",
    ),
    "hypergraph": ("coloring", "spare-coloring"),
    "cnf": ("ksat",),
}


def test_the_public_names():
    assert lca_core.__all__ == [
        *("InputError", "Probes", "Query", "Report", "Result", "Trace"),
        *("algorithm", "check", "estimate", "load", "query", "save", "solve"),
        *("to_networkx", "to_pyvis"),
    ]


def test_a_coin_set_by_hand_decides_and_is_recorded():
    for coin, color in enumerate(("red", "blue")):
        alter = {("b", "rank"): 0, ("b", "coin 0"): coin}
        result = lca_core.query("coloring", ["abcdef"], "b", alter=alter, trace=True)
        assert (result.answer, len(result.trace.altered)) == (color, 2)


@pytest.mark.parametrize(
    ("alter", "cause"),
    [
        ({(9, "rank"): 0}, "no vertex '9'"),
        ({(0, "rank"): 2}, "A rank must be"),
        ({(0, "round 1"): 0.5}, "A coin must be"),
        ({(0, "rnak"): 0}, "A key of alter"),
        ({0: 0}, "A key of alter"),
    ],
)
def test_a_bad_alteration_is_named(alter, cause):
    with pytest.raises(lca_core.InputError, match=cause):
        lca_core.solve("mis", "path:n=3", alter=alter)


def test_a_saved_solution_reaches_networkx(tmp_path):
    graph = nx.petersen_graph()
    results = list(lca_core.solve("mis", graph))
    lca_core.save(graph, tmp_path / "mis.graphml", results)
    saved = nx.get_node_attributes(nx.read_graphml(tmp_path / "mis.graphml"), "answer")
    assert saved == {result.vertex: result.answer for result in results}
    with pytest.raises(lca_core.InputError, match="9 of the 10 answers"):
        lca_core.save(graph, tmp_path / "mis.graphml", results[1:])


@pytest.mark.parametrize("file", [f for f in CORPUS if "hif-" not in f.name], ids=lambda f: f.name)
@pytest.mark.slow
def test_a_query_on_a_real_file_ends_cleanly_and_can_be_watched(file):
    instance = lca_core.load(file)
    for problem in PROBLEMS[instance.kind]:
        result = Oracle(problem, instance, 0, {"budget": 30_000}).ask(instance.n // 2, record=True)
        assert (result.answer is None) == bool(result.failure)
        name = "FAIL" if result.failure else instance.name_of(instance.n // 2)[:20]
        assert name in film(result.trace)["steps"][-1]["lead"]
