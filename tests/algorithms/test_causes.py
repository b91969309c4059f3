"""Coins that are set by hand, and the causes that a trace records."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lca_core.analysis.what_if import effects, with_alteration
from lca_core.randomness.draws import is_rank
from tests.references import graphs as reference
from tests.references.three_phase import global_run
from tests.samples import GRID, answers, as_networkx, oracle, seeds, tapes

RUNS = {
    "coloring": ("grid:rows=3,columns=3,k=6", {"max_residual": 2}),
    "ksat": ("grid:rows=3,columns=3,k=6", {"k1": 2}),
    "mis": ("grid:side=5", {"rounds": 5}),
    "broadcast": ("cycle:n=14", {"rounds": 8}),
    "greedy-mis": ("grid:side=5", {"strategy": "lowest-first"}),
}


def every_coin(asked):
    """With the value that it has, worked out from the printed tape."""
    for vertex, tape in enumerate(tapes(asked)):
        for place, coin in enumerate(tape.get("coins", ())):
            name = f"round {place + 1}" if "rounds" in asked.settings else f"coin {place}"
            yield (vertex, name), int(coin in ("blue", 1))


def flipped(asked, spared):
    return asked.altered(
        {draw: 1 - value for draw, value in every_coin(asked) if draw not in spared}
    )


def read_by(trace):
    return {(vertex.index, name) for vertex in trace.vertices for name in vertex.draws}


@pytest.mark.parametrize("problem", RUNS)
@settings(max_examples=25)
@given(seed=seeds, data=st.data())
def test_what_a_query_never_read_cannot_change_it(problem, seed, data):
    source, parameters = RUNS[problem]
    asked = oracle(problem, source, seed, **parameters)
    vertex = data.draw(st.integers(0, asked.instance.n - 1))
    before = asked.ask(vertex, record=True)
    read = read_by(before.trace)
    unread = [(draw, 1 - value) for draw, value in every_coin(asked) if draw not in read]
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
    return next(
        (event.vertex_states[-1][1], number)
        for number, event in enumerate(trace.events)
        if event.kind in kinds and event.vertex == trace.query
    )


@pytest.mark.parametrize("problem", ["coloring", "ksat", "mis", "broadcast"])
def test_the_coins_in_a_chain_of_causes_are_enough_to_decide(problem):
    source, parameters = RUNS[problem]
    left_out = 0
    for seed in range(4):
        asked = oracle(problem, source, seed, **parameters)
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
    found = effects(altered, range(106), lambda: None)
    differing = {v for v, r in enumerate(answers(plain)) if r.answer != expected[v][0]}
    assert found.changed.keys() == differing >= {18}


def test_ranks_set_by_hand_give_the_greedy_set_of_that_order():
    asked = oracle("greedy-mis", "cycle:n=9").altered({(v, "rank"): v / 10 for v in range(9)})
    taken = reference.greedy(as_networkx(asked.instance), range(9))
    assert {v for v, result in enumerate(answers(asked)) if result.answer} == taken == {0, 2, 4, 6}


def test_flipping_twice_undoes_it():
    plain = oracle("coloring", GRID, 1)
    once = plain.altered(with_alteration(plain, "18", "coin 0", 1))
    assert once.alterations == {(18, "coin 0"): 1}
    assert with_alteration(once, "18", "coin 0", 0) == {}
