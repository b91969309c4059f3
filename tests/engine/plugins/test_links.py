"""Plug-ins that answer for links, on the manual's spanner."""

import json
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest
from click.testing import CliRunner

import lca_core
from lca_core.cli import app
from lca_core.engine import registry
from lca_core.engine.asks import LINKS, link_number
from lca_core.engine.plugins.loading import load_file
from lca_core.explorer.comparing import Comparing
from lca_core.explorer.debug_state import DebugState
from lca_core.explorer.examples import example_labels
from lca_core.explorer.requests import (
    Alter,
    Ask,
    Show,
    ShowExample,
    ShowView,
)
from lca_core.explorer.setup import Setup, Upload
from lca_core.explorer.visit import Visit
from lca_core.exports.catalog import EXPORTS
from lca_core.links import Link
from lca_core.runs.estimates import sample_stream
from lca_core.scenes.scene import scene_of
from tests.explorer.visiting import following

DENSE = nx.gnp_random_graph(40, 0.6, seed=1)


@pytest.fixture(autouse=True)
def spanner(no_plugin_stays, spanner_file):
    load_file(spanner_file)


def left_out(seed=0):
    return next(r for r in lca_core.solve("spanner", DENSE, seed=seed) if r.answer is False)


@pytest.mark.parametrize("seed", range(3))
def test_the_links_that_are_kept_stretch_no_link_beyond_three(seed):
    results = list(lca_core.solve("spanner", DENSE, seed=seed))
    assert sorted(tuple(map(int, r.link)) for r in results) == sorted(DENSE.edges)
    kept = nx.Graph(tuple(map(int, r.link)) for r in results if r.answer)
    assert max(nx.shortest_path_length(kept, u, v) for u, v in DENSE.edges) <= 3
    assert len(kept.edges) < 0.75 * len(DENSE.edges)


def test_a_hub_costs_one_entry():
    result = lca_core.query("spanner", nx.star_graph(1000), (7, 0))
    assert (result.vertex, result.probes, result.entries, result.seen) == ("0--7", 2, 2, 2)


def test_every_pair_has_a_number_of_its_own():
    pairs = [*combinations(range(30), 2), (0, 10**12), (10**12 - 1, 10**12)]
    assert [LINKS.ends(link_number(v, u)) for u, v in pairs] == pairs


@pytest.mark.parametrize("text", ["a-b--c d", "c d–a-b", "a-b, c d", "a-b - c d", "c d a-b"])
def test_a_link_can_be_written_in_many_ways(text):
    assert lca_core.query("spanner", nx.Graph([("a-b", "c d")]), text).link == ("a-b", "c d")


@pytest.mark.parametrize(
    ("asked", "reason"), [(4, "answers for links, such as “3--4”"), ("0--4", "no link between")]
)
def test_what_is_no_link_is_refused(asked, reason):
    with pytest.raises(lca_core.InputError, match=reason.replace("“", ".").replace("”", ".")):
        lca_core.query("spanner", "cycle:n=9", asked)


@pytest.mark.parametrize("source", [nx.lollipop_graph(4, 2), "tree:n=9,children=3"])
def test_samples_are_uniform_among_links(source):
    graph = lca_core.load(source)
    draw = LINKS.sampler(graph)
    drawn = Counter(draw(sample_stream(0, number)) for number in range(2400))
    assert drawn.keys() == set(LINKS.every(graph)) and len(drawn) == 8
    assert all(240 < hits < 360 for hits in drawn.values())


def test_the_commands_take_and_give_links(spanner_file):
    def run(*arguments):
        return CliRunner().invoke(app, [*arguments, "--plugin", str(spanner_file)]).stdout

    assert run("query", "spanner", "cycle:n=9", "8--0") == "0--8: true (phase 1, probes 2)\n"
    rows = map(json.loads, run("solve", "spanner", "path:n=3", "--json", "--tape").splitlines())
    assert [row["link"] for row in rows] == [["0", "1"], ["1", "2"]]
    assert run("estimate", "spanner", "torus:side=1000000", "--samples", "9").startswith(
        "true: 100"
    )


def test_its_trace_plays_without_it_in_chapters():
    result = lca_core.query("spanner", DENSE, left_out().link, trace=True)
    registry._PLUGINS.clear()
    trace = lca_core.Trace.from_json(result.trace.to_json())
    scene = scene_of(trace, debugs=True)
    film, key = scene["film"], "k{}.{}".format(*result.link)
    assert film["chapters"] == ["Degrees", "Centers", "Clusters", "Answer"]
    assert [step["chapter"] for step in film["steps"][:5]] == [0, 0, 1, 1, 2]
    states = [step["changes"][key] for step in film["steps"] if key in step.get("changes", ())]
    assert states == ["link asked", "link no"]
    last = film["steps"][-1]
    assert last["lead"] == "The link {}–{} has the answer false.".format(*result.link)
    costs = {"vertices seen": result.seen, "probes": result.probes, "entries": result.entries}
    assert last["counters"] == costs
    assert film["debug"]["events"][-1]["causes"] == [len(trace.events) - 1]
    drawn = {frozenset(edge[end][1:] for end in ("from", "to")) for edge in scene["stage"]["edges"]}
    assert frozenset(result.link) in drawn
    assert all(DENSE.has_edge(*map(int, link)) for link in drawn)
    for name in ("svg", "page", "tikz"):
        assert EXPORTS[name].make(trace, scene, len(trace.events), None)


def test_a_visitor_clicks_holds_alters_and_sees_the_subgraph():
    visit, one = Visit(), left_out(1)
    assert not visit.handle(Show(Setup("spanner", Upload("g", lca_core.load(DENSE)), 1))).error
    assert visit.scene()["film"]["steps"][0]["lead"] == "Click any link"
    visit.handle(Ask(one.link[0]))
    assert "answers for links" in visit.scene()["notice"]
    for label in example_labels(visit.state)[:2] + example_labels(visit.state)[-1:]:
        visit.handle(ShowExample(label))
        assert "--" in visit.scene()["film"]["query"]
    visit.handle(Ask(one.vertex, hold=True))
    assert "The two queries" in visit.scene()["film"]["steps"][-1]["text"]
    assert len(Comparing(visit.screen, DebugState()).scene()["sides"]) == 2
    assert following(visit.state.link).scene()["film"]["query"] == one.vertex

    visit.handle(ShowView("Solution"))
    (step,) = visit.scene()["film"]["steps"]
    assert step["lead"] == "Valid." and step["changes"]["k{}.{}".format(*one.link)] == "link out"
    links = Counter(style for key, style in step["changes"].items() if key[0] == "k")
    assert links.keys() == {"link in", "link out"} and links.total() == len(DENSE.edges)

    visit.handle(Ask(one.vertex))
    visit.handle(Alter({"vertex": one.link[0], "draw": "coin center", "to": 1}))
    assert f"of {len(DENSE.edges)} answers" in visit.scene(True)["film"]["whatIf"]["summary"]


def test_a_trace_of_a_generator_leads_back_to_its_link():
    trace = lca_core.query("spanner", "torus:side=1000000", "0--1", trace=True).trace
    assert following(Link.of(trace)).scene()["film"]["rootEnd"] == "v1"


def test_the_check_passes_the_spanner():
    report = lca_core.check("spanner", DENSE, effort=0.02)
    assert (report.validity.status, report.obliviousness.status) == ("passed", "passed")
    assert "links of the given instance" in report.validity.tried


def test_the_check_finds_two_links_that_clash():
    def apart(probes, link, answer):
        touching = [(v, w) for v in link for w in probes.neighbors(v) if w not in link]
        return answer(link) and any(map(answer, touching)) and "two matched links touch"

    @lca_core.algorithm("hasty", asks="link", check=apart)
    def hasty(query, link):
        return all(query.coin(v, "willing") for v in link)

    found = lca_core.check("hasty", effort=0.05).validity.violation
    assert found.instances[0].edge_count == 2
    assert all(caption.startswith("Link ") for caption in found.captions)
    for query in found.queries:
        again = lca_core.query("hasty", found.instances[0], query.link, seed=found.seed)
        assert again.answer is True


@pytest.mark.parametrize("seed", range(5))
def test_the_debugger_shows_ranks_as_the_plugin_read_them(seed):
    read = {}

    @lca_core.algorithm("reader", asks="link")
    def reader(query, link):
        read.update({"rank": query.rank("0"), "rank to 1": query.rank(*link)})
        return True

    trace = lca_core.query("reader", "path:n=2", "0--1", seed=seed, trace=True).trace
    shown = scene_of(trace, debugs=True)["film"]["debug"]["subjects"]["v0"]["draws"]
    assert shown == {name: f"{rank:.12f}"[:6] for name, rank in read.items()}
