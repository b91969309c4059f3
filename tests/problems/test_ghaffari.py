"""Its answers are held to the global reference in test_graph_problems.py."""

import re
from fractions import Fraction
from statistics import mean

import networkx as nx
import pytest

import lca_core
from lca_core.exports.catalog import EXPORTS
from lca_core.problems.ghaffari_mis.pictures import in_digits
from lca_core.runs.whole import run_whole
from lca_core.scenes.film import film
from lca_core.scenes.scene import scene_of
from lca_core.views.global_film import global_film
from tests.references.graphs import ghaffari_rounds
from tests.samples import as_networkx, oracle, tapes

NAME, KARATE = "ghaffari-mis", "named:name=karate"


def rounds_of(asked):
    return dict(enumerate(ghaffari_rounds(as_networkx(asked.instance), tapes(asked)), 1))


def frames(told):
    state = {}
    for step in told["steps"]:
        state |= step.get("changes", {})
        yield step, state


def desires_shown(state):
    """By the bar under each vertex, which its caption has to agree with."""
    bars = {int(key[1:-6]): float(bar) for key, bar in state.items() if "#gauge" in key and bar}
    desires = {v: Fraction(state[f"v{v}#caption"]) for v in bars}
    assert bars == pytest.approx({v: 2 * p for v, p in desires.items()}, rel=0.01)
    return desires


@pytest.mark.parametrize(("leaves", "is_in"), [(3, True), (4, False)])
def test_a_desire_halves_from_a_sum_of_just_2(leaves, is_in):
    alter = {(v, f"number {i}"): 0.9 for v in range(leaves + 1) for i in (1, 2, 3)}
    alter |= {(0, "number 2"): 0.25, (1, "number 3"): 0}
    result = lca_core.query(NAME, nx.star_graph(leaves), 0, alter=alter)
    assert (result.answer, result.phase) == (is_in, 1)


def test_numbers_are_even_and_differ_by_round():
    rows = [tape["coins"] for tape in tapes(oracle(NAME, "cycle:n=250"))]
    numbers = [number for row in rows for number in row]
    assert len(set(numbers)) == len(numbers) == 250 * 16
    for desire in (1 / 2, 1 / 4, 1 / 16):
        assert mean(number < desire for number in numbers) == pytest.approx(desire, rel=0.15)
    for number in (*numbers, 0, 0.125, 2**-32):
        assert all((float(in_digits(number)) < 2**-i) == (number < 2**-i) for i in range(1, 34))


@pytest.mark.parametrize("vertex", [0, 5, 16, 26, 33])
def test_every_desire_mark_and_sum_on_show_is_the_references(vertex):
    asked = oracle(NAME, KARATE, 1, rounds=5)
    rounds, trace = rounds_of(asked), asked.ask(vertex, record=True).trace
    for event, (step, state) in zip((None, *trace.events), frames(film(trace)), strict=True):
        shown = desires_shown(state)
        if "badge" not in step:
            assert not shown
            continue
        i = int(step["badge"].split()[1])
        desires, marked, _ = rounds[i]
        if event.kind == "ghaffari.stay":
            old, new = desires[event.vertex], shown.pop(event.vertex)
            assert i == 5 or new == rounds[i + 1][0][event.vertex]
            terms = re.findall(r"(?:(\d+) × )?(\d+/\d+)", step["question"]["text"])[1:]
            total = sum(desires.get(u, 0) for u in asked.instance.neighbors(event.vertex))
            assert sum(int(n or 1) * Fraction(p) for n, p in terms) == total
            expected = "Halves" if total >= 2 else "Stays" if 2 * old == 1 else "Doubles"
            assert step["question"]["options"][step["question"]["answer"]] == expected
        if event.kind == "ghaffari.look":
            assert event.vertex in shown
            assert step["question"]["answer"] == (event.vertex not in marked)
        assert shown.items() <= desires.items()
        assert {v for v in shown if state[f"v{v}"] in ("heads", "conflict")} <= marked
    cells = (re.fullmatch(r"q(\d+)\.(\d+)#figure", key) for key in state)
    table = {(int(c[1]), int(c[2])): Fraction(state[c[0]]) for c in cells if c}
    assert table and all(rounds[i][0][v] == desire for (v, i), desire in table.items())


@pytest.mark.parametrize("source", [KARATE, nx.complete_graph(30)])
def test_the_global_run_shows_the_desires_after_each_round(source):
    asked = oracle(NAME, source, 1, rounds=6)
    rounds, seen = rounds_of(asked), set()
    for step, state in frames(global_film(run_whole(asked, range(asked.instance.n)))):
        is_in_round = step.get("badge", "").startswith("Round")
        done = int(step["badge"].split()[1]) - ("marked" in step["text"]) if is_in_round else 6
        done *= step["lead"] != "The run that no query makes."
        assert desires_shown(state) == (rounds[done + 1][0] if done < 6 else {})
        seen.add(done)
    assert seen >= {i - 1 for i, (desires, _, _) in rounds.items() if desires}


def test_the_numbers_in_a_chain_of_causes_are_enough_to_decide():
    asked, left_out = oracle(NAME, "geometric:n=24,degree=5", 2, rounds=5), 0
    every = {(v, f"number {i}") for v in range(24) for i in range(1, 6)}
    for vertex in range(24):
        trace = asked.ask(vertex, record=True).trace
        chain = [len(trace.events) - 1]
        for event in chain:
            chain += [cause for cause in trace.events[event].causes if cause not in chain]
        others = every - {draw for event in chain for draw in trace.events[event].draws}
        left_out += sum((v.index, name) in others for v in trace.vertices for name in v.draws)
        for number in (0, 0.3, 1) if trace.phase == 1 else ():
            after = asked.altered(dict.fromkeys(others, number)).ask(vertex)
            assert (after.answer, after.phase) == (trace.answer, 1)
    assert left_out


def test_an_altered_trace_opens_and_its_picture_has_the_bars():
    result = lca_core.query(NAME, "path:n=3", 1, alter={(1, "number 1"): 0.75}, trace=True)
    scene = scene_of(lca_core.Trace.from_json(result.trace.to_json()), debugs=True)
    debug = scene["film"]["debug"]
    assert debug["subjects"]["v1"]["draws"]["number 1"] == "0.7500"
    assert debug["draws"]["number 1"] == {"title": "number for round 1"}
    with_bar = EXPORTS["svg"].make(None, scene, 1)
    del scene["film"]["steps"][1]["changes"]["v1#gauge"]
    assert with_bar.count(b"<path") >= EXPORTS["svg"].make(None, scene, 1).count(b"<path") + 3
