import networkx as nx
import pytest

import lca_core
from lca_core.explorer.requests import Show
from lca_core.explorer.setup import Setup
from lca_core.explorer.visit import Visit
from lca_core.traces.replay import Replay

KARATE = nx.karate_club_graph()


@pytest.fixture(autouse=True)
def no_plugin_stays(monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})


def test_one_probe_of_a_hub_reads_all_its_entries():
    result = lca_core.query("greedy-mis", nx.star_graph(500), 0, alter={(0, "rank"): 0})
    assert (result.probes, result.entries) == (1, 500)


@pytest.mark.parametrize(
    ("problem", "source"),
    [("coloring", "grid:rows=4,columns=6,k=6"), ("weak-coloring", KARATE), ("mis", KARATE)],
)
def test_a_replay_counts_what_the_query_did(problem, source):
    result = lca_core.query(problem, source, 14, trace=True)
    replay = Replay(result.trace)
    replay.seek(len(result.trace.events))
    lists = [seen.probe or () for seen in (*result.trace.vertices, *result.trace.edges)]
    assert replay.entries == result.entries == sum(map(len, lists))
    replay.seek(0)
    assert replay.entries == replay.probes == 0


def test_single_entries_are_counted_once_and_are_free_in_a_list_that_was_read():
    @lca_core.algorithm("looks")
    def looks(query, v):
        for _ in range(2):
            found = [query.degree(v), query.neighbor(v, 1), query.neighbor(v, 2)]
            found += [query.place(v, "5"), query.are_neighbors(v, "3"), query.are_neighbors(v, "8")]
        query.neighbors("8")
        return str([*found, query.degree("8")])

    result = lca_core.query("looks", "cycle:n=12", 4)
    assert result.answer == str([2, "5", None, 1, True, False, 2])
    assert (result.probes, result.entries, result.seen) == (7, 8, 6)


def test_no_memory_is_shown_for_a_plug_in():
    lca_core.algorithm("idle")(lambda query, v: 1)
    visit = Visit()
    for problem, is_shown in (("mis", True), ("idle", False)):
        visit.handle(Show(Setup(problem, "torus:side=1000", 1)))
        assert ("figures" in visit.scene()["film"]) == is_shown
