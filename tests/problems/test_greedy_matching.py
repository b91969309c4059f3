import csv
import io
import json
import re

import networkx as nx
import pytest
from click.testing import CliRunner
from hypothesis import example, given
from hypothesis import strategies as st

import lca_core
from lca_core.cli import app
from lca_core.explorer.pictures import what_if
from lca_core.exports.catalog import EXPORTS
from lca_core.runs.spreadsheet import as_csv, result_rows
from lca_core.runs.what_if import effects
from lca_core.runs.whole import run_whole
from lca_core.scenes.film import film
from lca_core.scenes.scene import scene_of
from lca_core.scenes.two_queries import with_held
from lca_core.views.global_film import global_film
from lca_core.views.stills import solution
from tests.references.graphs import greedy_matching
from tests.samples import TEACHINGS, answers, as_networkx, graphs, oracle, seeds, tapes

NAME, KARATE = "greedy-matching", "named:name=karate"


def ranked_links(asked):
    given = ((v, *pair) for v, tape in enumerate(tapes(asked)) for pair in tape["ranks"].items())
    return {(rank, *sorted((v, asked.instance.index_of(u)))) for v, u, rank in given}


def keys_of(partners):
    return {f"k{u}.{v}" for u, v in partners.items() if u < v}


def drawn_in(state):
    return {key for key, style in state.items() if style == "link yes"}


def frames(told):
    state = {}
    for step in told["steps"]:
        state = state | step.get("changes", {})
        yield step, state


@given(graph=graphs() | st.sampled_from(["torus:side=5", KARATE]), seed=seeds)
@example(graph=nx.empty_graph(1), seed=0)
@pytest.mark.slow
def test_it_equals_the_global_greedy_pass(graph, seed):
    asked = oracle(NAME, graph, seed)
    instance, links = asked.instance, ranked_links(asked)
    partners, found = greedy_matching(links), [result.answer for result in answers(asked)]
    assert len(links) == instance.edge_count  # both ends read one rank
    assert found == [v in partners and instance.names.id_of(partners[v]) for v in range(instance.n)]
    assert nx.is_maximal_matching(as_networkx(instance), partners)
    assert asked.violations(dict(enumerate(found))) == []


def test_tied_links_go_by_their_ends():
    alter = {(v, f"rank to {(v + 1) % 5}"): 0.5 for v in range(5)}
    found = [result.answer for result in lca_core.solve(NAME, "cycle:n=5", alter=alter)]
    assert found == ["1", "0", "3", "2", False]


def test_a_long_falling_chain_needs_no_stack():
    alter = {(v, f"rank to {v + 1}"): v / 1500 for v in range(1499)}
    result = lca_core.query(NAME, "path:n=1500", 1499, alter=alter)
    assert (result.answer, result.probes) == ("1498", 1500)


@pytest.mark.parametrize(
    "source", ["cycle:n=1000000000000", "torus:side=1000", "shuffled:n=1000000,d=3"]
)
@pytest.mark.slow
def test_an_estimate_meets_the_known_share_of_unmatched_vertices(source):
    known = TEACHINGS[NAME].known_share(oracle(NAME, source))
    shares = lca_core.estimate(NAME, source, samples=1000).shares
    assert shares.keys() == {"true", "false"} and known.answer is False
    assert shares["false"].low < known.share < shares["false"].high


def test_a_partner_whose_id_is_0_is_text_in_every_output():
    command = ["solve", NAME, "path:n=2", "--tape"]
    rows = CliRunner().invoke(app, [*command, "--json"]).stdout.splitlines()
    first, second = map(json.loads, rows)
    assert (first["answer"], second["answer"]) == ("1", "0")
    assert second["ranks"] == {"0": (rank := first["ranks"]["1"])}
    assert f"1: 0 (phase 1, probes 2, ranks 0={rank})" in CliRunner().invoke(app, command).stdout
    asked = oracle(NAME, "path:n=3").altered({(0, "rank to 1"): 0})
    table = as_csv(result_rows(asked, dict(enumerate(answers(asked))))).decode("utf-8-sig")
    assert [row["answer"] for row in csv.DictReader(io.StringIO(table))] == ["1", "0", "false"]


@pytest.mark.parametrize("partner", ["0", "false", "seen", "fail", "survivor"])
def test_no_id_is_taken_for_a_state(partner):
    asked = oracle(NAME, nx.Graph([("x", partner)]))
    x, run = asked.instance.index_of("x"), run_whole(asked, range(2))
    saved = lca_core.Trace.from_json(asked.ask(x, record=True).trace.to_json())
    told = scene_of(saved)["film"]
    assert told["steps"][-1]["lead"] == f"Vertex x is matched to {partner}."
    assert told["pin"]["style"] == "partner"
    for shown in (told, solution(run), global_film(run)):
        *_, (_, state) = frames(shown)
        assert (state["v0"], state["v1"], state["k0.1"]) == ("partner", "partner", "link yes")
    assert list(lca_core.estimate(NAME, asked.instance, samples=9).shares) == ["true"]


def test_the_tree_is_of_touching_links_and_the_stage_shows_only_what_is_so():
    asked = oracle(NAME, KARATE, 1)
    ranks = {f"k{u}.{v}": rank / 2**asked.seed.rank_bits for rank, u, v in ranked_links(asked)}
    matching, outcomes = keys_of(greedy_matching(ranked_links(asked))), set()
    for vertex in range(asked.instance.n):
        told, before = film(asked.ask(vertex, record=True).trace), {}
        (tree,) = told["panels"]
        heights = {node["subject"]: 1 - node["y"] for node in tree["nodes"][1:]}
        assert heights == pytest.approx({key: ranks[key] for key in heights}, abs=1e-4)
        for edge in tree["edges"]:
            above, below = (set(re.findall(r"\d+", edge[end])) for end in ("from", "to"))
            assert len(above & below) == 1
        for step, state in frames(told):
            assert drawn_in(state) <= matching
            assert all(
                0 <= ranks[key] - float(tag) < 0.01 for key, tag in step.get("tags", {}).items()
            )
            if question := step.get("question"):
                is_taken = "partner" in map(before.get, question["focus"][1:])
                assert question["options"][question["answer"]] == ("Out" if is_taken else "In")
                outcomes.add(is_taken)
            before = state
        assert drawn_in(state) == matching & heights.keys()
    assert outcomes == {True, False}


def test_the_ranks_in_a_chain_of_causes_are_enough_to_decide():
    asked, left_out = oracle(NAME, KARATE, 1), 0
    links = [(u, f"rank to {v}") for _, u, v in ranked_links(asked)]
    for vertex in range(34):
        trace = asked.ask(vertex, record=True).trace
        chain = [trace.events[-1]]
        for event in chain:
            chain += [trace.events[cause] for cause in event.causes]
        others = set(links) - {draw for event in chain for draw in event.draws}
        left_out += len(others)
        for rank in (0, 1):
            assert asked.altered(dict.fromkeys(others, rank)).ask(vertex).answer == trace.answer
    assert left_out


def test_each_frame_of_the_global_run_is_the_references():
    asked = oracle(NAME, KARATE, 1)
    run, links = run_whole(asked, range(34)), ranked_links(asked)
    for step, state in frames(global_film(run)):
        level = step.get("level", 0)
        so_far = [link for link in links if 1 - link[0] / 2**asked.seed.rank_bits >= level]
        assert drawn_in(state) == keys_of(greedy_matching(so_far))
    assert drawn_in(state) == drawn_in(solution(run)["steps"][0]["changes"]) != set()


def test_two_queries_agree_on_links_and_leave_them_drawn():
    asked = oracle(NAME, "path:n=2")
    own, held = (asked.ask(v, record=True) for v in range(2))
    *_, (last, state) = frames(with_held(film(own.trace), asked, own, held, {0, 1}))
    assert "2 vertices and 1 link, and agree on all" in last["text"].replace(
        "1 link and 2 vertices", "2 vertices and 1 link"
    )
    assert drawn_in(state) == {"k0.1"}


def test_a_rank_set_by_hand_is_named_by_both_ends_and_painted_on_its_link():
    asked = oracle(NAME, nx.path_graph(["Ann", "Bob", "Cy"])).altered({(1, "rank to 2"): 0.25})
    assert what_if(asked, effects(asked, range(3)))["alterations"] == [
        "Bob: rank of its link to Cy is 0.25"
    ]
    scene = scene_of(asked.ask(1, record=True).trace)
    scene["film"]["steps"][2]["tags"]["k1.2"] = "on the link"
    assert [b"on the link" in EXPORTS["svg"].make(None, scene, step) for step in (1, 2)] == [
        False,
        True,
    ]
