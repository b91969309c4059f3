"""How a user's instance opens, and what is said of its answers."""

import csv
import json
import re
from itertools import combinations
from statistics import median

import networkx as nx
import pytest
from click.testing import CliRunner

from lca_core import load, solve
from lca_core.cli import app
from lca_core.engine.violations import odd_cycle_in
from lca_core.explorer.addresses import link_of
from lca_core.explorer.menus import menus
from lca_core.explorer.requests import (
    Accept,
    Ask,
    ChooseProblem,
    Open,
)
from lca_core.explorer.setup import Upload
from lca_core.explorer.visit import Visit
from lca_core.instances.formulas import StoredFormula
from lca_core.runs.trials import sample
from tests.explorer.visiting import change, corpus_file, following, opened, remark
from tests.samples import oracle

KARATE = nx.karate_club_graph()
STARS = nx.disjoint_union_all([nx.star_graph(5)] * 20)
RING = [set(range(18 * i, 18 * i + 18)) | {(18 * i + 18) % 540} for i in range(30)]
TRIANGLES = [{f"{i}{a}", f"{i}{b}"} for i in range(20) for a, b in combinations("abc", 2)]
CONTRADICTION = StoredFormula([[1, 2], [1, -2], [-1, 3], [-1, -3], [4, 5, 6]], 6)


def invitation(visit):
    film = visit.scene()["film"]
    return film["steps"][0], film["message"]


def ask_marked(visit):
    ((subject, tag),) = invitation(visit)[0]["tags"].items()
    assert tag == "click me"
    visit.handle(Ask(visit.state.oracle.id_of(int(subject[1:]))))
    return visit.scene()["film"], visit.state.oracle.ask(visit.state.vertex)


@pytest.mark.parametrize(
    ("source", "problem", "strategy"),
    [
        (STARS, "weak-coloring", None),
        (nx.cycle_graph(400), "graph-coloring", None),
        (KARATE, "graph-coloring", "rivals"),
        (RING, "coloring", None),
        ([{1, 2, 3, 4}, {3, 4, 5, 6}], "coloring", None),
        (TRIANGLES, "spare-coloring", None),
        ([{v, *KARATE[v]} for v in KARATE if KARATE.degree[v] < 6], "spare-coloring", "rivals"),
        ("cnf", "ksat", None),
    ],
)
def test_a_file_opens_under_the_richest_choice_that_is_local(source, problem, strategy):
    visit = opened(source)
    link = link_of(visit.state.setup, None, None)
    assert (link.problem, link.parameters.get("strategy")) == (problem, strategy)
    assert remark(visit)["text"].startswith("Opened") and remark(visit)["offers"]


def test_a_problem_that_the_visitor_chose_still_gets_parameters_that_are_local():
    visit = opened(KARATE)
    first = visit.state.setup
    visit.handle(Accept("Weak coloring"))
    assert visit.state.setup.problem == "weak-coloring"
    visit.handle(ChooseProblem("graph-coloring"))
    assert visit.state.setup.parameters == first.parameters != {}
    assert opened(KARATE, visit).state.setup.parameters == first.parameters


def test_a_large_edge_gets_the_budget_that_reading_it_takes():
    visit = opened([set(range(1100)), *({v, v + 1} for v in range(0, 1100, 2))])
    assert visit.state.setup.parameters["budget"] > 1100**2


@pytest.mark.parametrize("source", [nx.grid_2d_graph(9, 9), nx.les_miserables_graph()])
def test_the_marked_vertex_shows_a_tree_phase_1_and_a_small_component(source):
    visit = opened(source)
    film, result = ask_marked(visit)
    shown = {film["chapters"][step["chapter"]] for step in film["steps"]}
    assert shown == {"Query tree", "Phase 1", "Surviving component", "Phase 2", "Answer"}
    assert result.stats["tree"] >= 3 and 2 <= result.stats["component"] <= 8
    assert result.seen <= visit.state.oracle.instance.n / 2
    assert "Costly" not in remark(visit)["text"]


def test_a_reload_marks_the_same_vertex():
    visit = opened(KARATE)
    reloaded = following(visit.state.link)
    assert invitation(reloaded)[0]["tags"] == invitation(visit)[0]["tags"]


@pytest.mark.parametrize(
    ("source", "verdict"),
    [
        (nx.complete_graph(40), "too dense for a local answer: a typical query sees all 40"),
        (nx.cycle_graph(5), "too small to show locality"),
    ],
)
def test_where_nothing_is_local_it_says_so_and_promises_nothing_small(source, verdict):
    step, message = invitation(opened(source))
    assert verdict in step["text"] and "how little" not in step["text"]
    assert f"up to {max(dict(source.degree).values())} neighbors" in message["paragraphs"][-1]


def test_a_costly_answer_names_its_hub_and_offers_what_sees_less():
    graph = nx.Graph([*nx.cycle_graph(200).edges, *(("hub", v) for v in range(0, 200, 3))])
    visit = opened(graph)
    change(visit, parameters={}, seed=1)
    beside_hub = (visit.state.oracle.ask(v) for v in range(0, 200, 3))
    costly = max((r for r in beside_hub if r.phase == 1), key=lambda result: result.seen)
    visit.handle(Ask(costly.vertex))
    said = remark(visit)
    assert "the hub hub, with 67 neighbors" in said["text"] and "bounded degree" in said["text"]
    promised = int(re.search(r"it sees (\d+)\.", said["text"])[1])
    visit.handle(Accept(*said["offers"]))
    assert visit.state.vertex_id == costly.vertex
    assert visit.state.oracle.ask(visit.state.vertex).seen == promised <= 2 * costly.seen / 3


@pytest.mark.parametrize("leaves", [9, 60])
def test_a_hub_that_is_asked_is_its_own_cause_and_nothing_is_offered(leaves):
    visit = opened(nx.star_graph(leaves))
    visit.handle(Ask("0"))
    assert f"it has {leaves} neighbors of its own" in remark(visit)["text"]
    assert not remark(visit)["offers"]


def test_where_many_queries_see_far_more_than_the_typical_one_the_opening_says_so():
    graph = nx.disjoint_union(nx.complete_graph(70), nx.cycle_graph(210))
    told = re.search(r"but about 1 in (\d+) sees far more", remark(opened(graph))["text"])
    assert 3 <= int(told[1]) <= 5
    assert "far more" not in remark(opened(nx.cycle_graph(210)))["text"]


def test_the_offer_after_a_giant_component_is_cheap_and_not_just_cheaper():
    visit = opened(nx.random_geometric_graph(400, 0.11, seed=1))
    change(visit, parameters={"strategy": "rivals", "colors": 4}, seed=1)
    results = map(visit.state.oracle.ask, range(40))
    for costly in [result for result in results if result.seen > 200][:4]:
        visit.handle(Ask(costly.vertex))
        assert int(re.search(r"it sees (\d+)\.", remark(visit)["text"])[1]) <= 40
    assert visit.state.vertex is not None


def test_an_answer_that_no_solution_holds_comes_with_the_offer_of_spare_colors():
    visit = opened([*TRIANGLES, set(range(30))])
    visit.handle(Accept("Hypergraph coloring"))
    visit.handle(Ask("7"))
    assert visit.state.oracle.ask(visit.state.vertex).failure is None
    assert remark(visit)["offers"] == ["Use spare coloring"]


def test_a_chain_inside_the_theorem_opens_under_the_papers_phases():
    visit = opened([set(range(38 * i, 38 * i + 40)) for i in range(12)])
    assert visit.state.setup.problem == "coloring"


def test_files_whose_names_differ_only_in_the_middle_have_different_labels():
    visit = Visit()
    for part in ("north", "south"):
        name = f"Quarterly_collaboration_{part}_2024_revised_version.json"
        visit.handle(Open(Upload(name, load(nx.cycle_graph(40 + len(visit.state.own))))))
    south, north = (choice.label for choice in menus(visit.state).instances[:2])
    assert "south" in south and "north" in north


def test_no_vertex_of_an_even_instance_is_called_a_hub():
    visit = Visit()
    for vertex in range(100, 200, 3):
        visit.handle(Ask(str(vertex)))
        assert "hub" not in remark(visit)["text"]


def test_a_costly_answer_names_a_giant_component_where_there_is_no_hub():
    visit = opened(nx.grid_2d_graph(20, 20))
    change(visit, parameters={"colors": 1}, seed=1)
    worst = max(map(visit.state.oracle.ask, range(0, 400, 7)), key=lambda result: result.seen)
    visit.handle(Ask(worst.vertex))
    text = remark(visit)["text"]
    assert f"giant component of {worst.stats['component']} frozen" in text and "hub" not in text


def test_on_a_small_graph_a_frozen_vertex_is_not_blamed_on_its_tiny_tree():
    visit = opened(nx.connected_watts_strogatz_graph(20, 4, 0.3, seed=2))
    costly = [r for r in map(visit.state.oracle.ask, range(20)) if r.seen > 10 and r.phase == 2]
    assert costly
    for result in costly:
        visit.handle(Ask(result.vertex))
        assert "tree" not in remark(visit)["text"] and "huge input" in remark(visit)["text"]


def test_a_costly_answer_names_a_large_edge():
    visit = opened([set(range(80)), *({v, v + 1} for v in range(79, 200))])
    visit.handle(Ask("5"))
    assert "edge e1, which alone holds 80" in remark(visit)["text"]


@pytest.mark.parametrize("length", range(3, 9))
def test_an_odd_cycle_is_found_just_where_there_is_one(length):
    pairs = [{v, (v + 1) % length} for v in range(length)]
    found = odd_cycle_in(load([{20, 21}, {21, 0}, *pairs, {1, 30, 31}]))
    assert bool(found) == (length % 2 == 1)
    assert not found or (f"and {length - 3} more" in found) == (length > 3)
    assert "21" not in found


@pytest.mark.parametrize(
    ("source", "obstacle", "note"),
    [
        (TRIANGLES, "odd cycle (0a, ", "odd cycle"),
        ([{1}, {7}, {1, 2, 3}], "has only one vertex", "spare coloring sets it aside"),
    ],
)
def test_where_two_colors_will_not_do_it_says_why_and_offers_spare_ones(source, obstacle, note):
    visit = opened(source)
    assert note in invitation(visit)[1]["smallPrint"][0]
    visit.handle(Accept("Hypergraph coloring"))
    assert obstacle in remark(visit)["text"] and remark(visit)["offers"] == ["Use spare coloring"]
    failed = next(r.vertex for r in map(visit.state.oracle.ask, range(3)) if r.failure)
    visit.handle(Ask(failed))
    assert obstacle in remark(visit)["text"]
    visit.handle(Accept("Use spare coloring"))
    assert (visit.state.vertex_id, visit.scene()["film"]["chapters"][-1]) == (failed, "Answer")


@pytest.mark.parametrize("offer", [0, 1])
def test_a_formula_without_a_solution_is_no_dead_end(offer):
    visit = opened(CONTRADICTION)
    visit.handle(Ask(next(r.vertex for r in map(visit.state.oracle.ask, range(3)) if r.failure)))
    said = remark(visit)
    assert said["text"].startswith("There is no solution")
    visit.handle(Accept(said["offers"][offer]))
    assert visit.state.oracle.ask(visit.state.vertex or 0).failure is None
    assert (visit.state.vertex is None) == (visit.state.oracle.instance.n > 6) == bool(offer)


def test_the_theorem_explains_itself_and_owns_the_low_independence():
    inside, outside = (oracle("coloring", f"ring:k={k}").guarantee for k in (19, 6))
    assert "but for independence" in inside.summary and "more independent" in inside.meaning
    assert "nothing is promised" in outside.meaning


def suggested(source):
    done = CliRunner().invoke(app, ["inspect", str(source), "--suggest", "--json"])
    return json.loads(done.stdout)["suggested"]


def test_the_command_suggests_what_the_app_opens():
    setup = opened("named:name=karate").state.setup
    assert suggested("named:name=karate") == {
        "problem": setup.problem,
        "parameters": setup.parameters,
        "seed": setup.seed,
    }
    assert "suggested" not in CliRunner().invoke(app, ["inspect", "grid", "--json"]).stdout
    plain = CliRunner().invoke(app, ["inspect", "named:name=karate", "--suggest"]).stdout
    assert f"graph-coloring --seed {setup.seed} --set strategy=rivals" in plain


@pytest.mark.parametrize(("kind", "files", "fewest"), [("graph", 27, 23), ("hypergraph", 9, 6)])
@pytest.mark.slow
def test_most_published_files_open_local_and_all_are_answered(kind, files, fewest):
    manifest = corpus_file("MANIFEST.tsv").read_text(encoding="utf-8").splitlines()
    is_local = []
    for row in csv.DictReader(manifest, delimiter="\t"):
        if (row["kind"], row["expect"]) == (kind, "ok") and 30 <= int(row["vertices"]) <= 5000:
            choice, instance = suggested(corpus_file(row["file"])), load(corpus_file(row["file"]))
            asked = oracle(choice["problem"], instance, choice["seed"], **choice["parameters"])
            results = [asked.ask(vertex) for vertex in sample(instance, 31)]  # the busiest too
            assert not any(result.failure for result in results), row["file"]
            is_local.append(3 * median(result.seen for result in results) <= instance.n)
    assert len(is_local) == files and sum(is_local) >= fewest


@pytest.mark.parametrize("name", ["graphs/C125.9.clq", "cnf/sudoku.cnf"])
@pytest.mark.slow
def test_a_dense_published_file_says_so_before_the_first_click(name):
    assert "too dense" in invitation(opened(corpus_file(name)))[0]["text"]


def test_the_published_circuit_needs_spare_colors_and_gets_them():
    instance = load(corpus_file("hypergraphs/contracted_ibm01.hgr"))
    assert odd_cycle_in(instance)
    few = load([set(members) for members in instance.rows()][:200])
    colors = [result.answer for result in solve("spare-coloring", few, seed=1)]
    assert max(colors) > 2 and all(len({colors[v] for v in edge}) > 1 for edge in few.rows())
