"""Coins that are set by hand, and the causes that a trace records."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lca_core import query
from lca_core.randomness.draws import is_rank
from lca_core.runs.what_if import effects, with_alteration
from tests.references import graphs as reference
from tests.references import reserve
from tests.references.three_phase import global_run
from tests.samples import GRID, answers, as_networkx, oracle, seeds, tapes

RUNS = {
    "coloring": ("grid:rows=3,columns=3,k=6", {"max_residual": 2}),
    "ksat": ("grid:rows=3,columns=3,k=6", {"k1": 2}),
    "mis": ("grid:side=5", {"rounds": 5}),
    "broadcast": ("cycle:n=14", {"rounds": 8}),
    "greedy-mis": ("grid:side=5", {"strategy": "lowest-first"}),
    "coloring with a reserve": ("grid:rows=3,columns=3,k=6", {"reserve": 3, "max_residual": 2}),
    "ksat with a reserve": ("grid:rows=3,columns=3,k=6", {"reserve": 4}),
    "weak-coloring": ("cycle:n=30", {"reserve": 1}),
    "graph-coloring": ("grid:side=5", {"colors": 3}),
    "graph-coloring among rivals": ("grid:side=5", {"colors": 2, "strategy": "rivals"}),
    "spare-coloring": ("hex:rows=3,columns=4,k=3", {}),
    "spare-coloring among rivals": ("hex:rows=3,columns=4,k=3", {"strategy": "rivals"}),
}


def run(name, seed):
    source, parameters = RUNS[name]
    return oracle(name.split()[0], source, seed, **parameters)


def every_coin(asked):
    """With a value that it does not have, worked out from the printed tape."""
    for vertex, tape in enumerate(tapes(asked)):
        if "colors" in asked.settings:
            yield (vertex, "offer"), 1 + tape["coins"][0] % asked.settings["colors"]
            continue
        for place, coin in enumerate(tape.get("coins", ())):
            name = f"round {place + 1}" if "rounds" in asked.settings else f"coin {place}"
            yield (vertex, name), int(coin not in ("blue", 1))


def flipped(asked, spared):
    return asked.altered({draw: value for draw, value in every_coin(asked) if draw not in spared})


def read_by(trace):
    return {(vertex.index, name) for vertex in trace.vertices for name in vertex.draws}


@pytest.mark.parametrize("problem", RUNS)
@settings(max_examples=25)
@given(seed=seeds, data=st.data())
@pytest.mark.slow
def test_what_a_query_never_read_cannot_change_it(problem, seed, data):
    asked = run(problem, seed)
    vertex = data.draw(st.integers(0, asked.instance.n - 1))
    before = asked.ask(vertex, record=True)
    read = read_by(before.trace)
    unread = [(draw, value) for draw, value in every_coin(asked) if draw not in read]
    unread += [((v, "rank"), 0.0) for v in range(asked.instance.n) if (v, "rank") not in read]
    one = data.draw(st.sampled_from(unread or [((vertex, "no such coin"), 1)]))
    for altered in (asked.altered(dict([one])), asked.altered(dict(unread))):
        after = altered.ask(vertex, record=True)
        assert (after, after.trace.events) == (before, before.trace.events)


def chain(trace, number):
    numbers = [number]
    for event in numbers:
        numbers += [cause for cause in trace.events[event].causes if cause not in numbers]
    return [trace.events[event] for event in numbers]


def first_state(trace):
    """What Phase 1 or the rounds make of the root, and the number of the event that says so."""
    kinds = ("phase1.assign", "phase1.freeze", "luby.select", "luby.delete", "luby.survive")
    kinds += ("phase1.take", "phase1.clash")
    return next(
        (event.vertex_states[-1][1], number)
        for number, event in enumerate(trace.events)
        if event.kind in kinds and event.vertex == trace.query
    )


@pytest.mark.parametrize("problem", [name for name in RUNS if name != "greedy-mis"])
@pytest.mark.slow
def test_the_coins_in_a_chain_of_causes_are_enough_to_decide(problem):
    left_out = 0
    for seed in range(4):
        asked = run(problem, seed)
        for vertex in range(0, asked.instance.n, 2):
            trace = asked.ask(vertex, record=True).trace
            state, number = first_state(trace)
            causes = chain(trace, number)
            cited = {draw for event in causes for draw in event.draws}
            for event in causes:  # these say "tails here and around" without listing the coins
                if event.kind in ("luby.quiet", "luby.coins"):
                    first = event.facts.get("first", event.facts.get("round"))
                    near = asked.instance.neighbors(event.vertex) if problem == "mis" else ()
                    rounds = range(first, event.facts.get("last", first) + 1)
                    cited |= {(v, f"round {i}") for v in (event.vertex, *near) for i in rounds}
            left_out += len({d for d in read_by(trace) if not is_rank(d[1])} - cited)
            again = flipped(asked, cited).ask(vertex, record=True).trace
            assert first_state(again)[0] == state, (seed, vertex)
    assert left_out > 0  # a chain is less than all that was read


def test_a_frozen_vertex_is_explained_by_its_edge_and_three_coins():
    trace = oracle("coloring", GRID, 1).ask(14, record=True).trace
    causes = chain(trace, first_state(trace)[1])
    coins = {vertex for event in causes for vertex, name in event.draws if name == "coin 0"}
    assert [event.kind for event in causes[:2]] == ["phase1.freeze", "phase1.danger"]
    assert coins == {18, 19, 20}


def test_an_altered_run_is_the_global_run_on_the_altered_tape():
    plain = oracle("coloring", GRID, 1)
    altered = plain.altered({(18, "coin 0"): 1, (40, "rank"): 0.001, (3, "rank"): 1.0})
    expected = global_run(list(altered.instance.rows()), tapes(altered), altered.settings)
    assert tapes(altered)[18]["coins"][0] == "blue" != tapes(plain)[18]["coins"][0]
    assert {v: (r.answer, r.phase) for v, r in enumerate(answers(altered))} == expected
    found = effects(altered, range(106))
    differing = {v for v, r in enumerate(answers(plain)) if r.answer != expected[v][0]}
    assert found.changed.keys() == differing >= {18}


def test_so_is_an_altered_run_of_weak_coloring():
    plain = oracle("weak-coloring", "grid:side=4", 1)
    altered = plain.altered({(v, "coin 0"): 0 for v in range(16)})
    edges = list(reserve.neighborhoods(as_networkx(plain.instance)).values())
    expected = reserve.global_run(edges, tapes(altered), altered.settings)
    assert {v: (r.answer, r.phase) for v, r in enumerate(answers(altered))} == expected
    assert {answer for answer, phase in expected.values() if phase == 1} == {"red"}


def test_an_offer_set_by_hand_is_taken_or_freezes_the_later_vertex():
    alter = {(0, "rank"): 0.9, (1, "rank"): 0.1, (0, "offer"): 3, (1, "offer"): 3}
    results = [query("graph-coloring", "path:n=2", v, alter=alter, trace=True) for v in (0, 1)]
    assert [(r.answer, r.phase) for r in results] == [(1, 2), (3, 1)]
    trace = results[0].trace
    causes = chain(trace, first_state(trace)[1])
    assert [event.kind for event in causes] == ["phase1.clash", "phase1.take"]
    assert {draw for event in causes for draw in event.draws} == alter.keys()


def test_ranks_set_by_hand_give_the_greedy_set_of_that_order():
    asked = oracle("greedy-mis", "cycle:n=9").altered({(v, "rank"): v / 10 for v in range(9)})
    taken = reference.greedy(as_networkx(asked.instance), range(9))
    assert {v for v, result in enumerate(answers(asked)) if result.answer} == taken == {0, 2, 4, 6}


def test_flipping_twice_undoes_it():
    plain = oracle("coloring", GRID, 1)
    once = plain.altered(with_alteration(plain, "18", "coin 0", 1))
    assert once.alterations == {(18, "coin 0"): 1}
    assert with_alteration(once, "18", "coin 0", 0) == {}
