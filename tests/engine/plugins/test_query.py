from contextlib import suppress
from itertools import combinations

import pytest

import lca_core
from lca_core import Trace, algorithm
from lca_core.engine.oracle import Oracle
from lca_core.scenes.scene import scene_of
from lca_core.traces.replay import Replay


def ask(function, source="cycle:n=9", settings=None, **more):
    """The result, after seeing that recording changes nothing and that the trace plays."""
    algorithm("mine", **more)(function)
    result = lca_core.query("mine", source, 1, parameters=settings, trace=True)
    assert result.answer == lca_core.query("mine", source, 1, parameters=settings).answer
    trace = Trace.from_json(result.trace.to_json())
    film = scene_of(trace)["film"]
    changes = [change for step in film["steps"] for change in step.get("changes", {}).items()]
    assert {style for subject, style in changes if "#" not in subject} <= set(film["styles"])
    if result.answer is not None:
        replay = Replay(trace)
        replay.seek(len(trace.events))
        assert replay.vertices[trace.query] == result.answer
    return result


def test_notes_carry_their_draws_causes_depth_and_line():
    def mine(query, v):
        query.rank(v)
        first = query.note("One.", vertex="5", state=query.parameters["size"], line=2)
        with query.nested():
            query.coin("7", "late", bits=2)
            query.rank("4", "3")
            query.note("Two.", link=("4", "3"), state="odd")
        query.note("Three.", vertex=v, state="done", because=[first, "5", ("3", "4")])
        return "done"

    trace = ask(mine, parameters={"size": 4}, pseudocode=["same", "same"]).trace
    one, two, three, _ = trace.events
    assert (one.draws, one.line, one.vertex_states[-1]) == (((1, "rank"),), (0, 1), (5, 4))
    assert (two.draws, two.depth) == (((7, "coin late"), (3, "rank to 4")), 1)
    assert (three.draws, three.causes) == ((), (0, 1))


def test_far_probes_of_a_formula():
    def mine(query, v):
        query.note("Far.", edge="c4", state=True)
        query.edges_of("11")
        return query.sign("c3", query.vertices_of("c3")[0])

    assert ask(mine, "ring:edges=6,k=4,signs=0", kind="cnf").probes == 3


def test_ranks_never_tie_though_they_have_few_bits():
    @algorithm("mine")
    def mine(query, v):
        ranks = {query.rank(*ends) for size in (1, 2) for ends in combinations("0123", size)}
        return len(ranks) == 10 and all(0 <= rank < 1 for rank in ranks)

    assert all(lca_core.query("mine", "path:n=4", 0, seed=seed).answer for seed in range(60))


def endless(query, v):
    with query.nested():
        return endless(query, v)


def stubborn(query, v):
    with suppress(BaseException):
        while True:
            query.neighbors(v)
    return True


@pytest.mark.parametrize(
    ("function", "cause"),
    [
        (lambda query, v: {}[v], "KeyError in test_query.py, line "),
        (endless, "RecursionError in test_query.py, line "),
        (lambda query, v: 0.5, "not a value of type float"),
        (lambda query, v: None, "TypeError in test_query.py, line "),
        (lambda query, v: query.neighbors("x"), "There is no vertex 'x'"),
        (lambda query, v: query.edges_of(v), "does not apply to a graph"),
        (lambda query, v: query.note("", line=1), "no line '1'"),
        (lambda query, v: query.rank(v, v), "pair of different vertices"),
        (lambda query, v: query.fail("No luck."), "No luck."),
        (stubborn, "used up its budget"),
    ],
)
def test_what_goes_wrong_is_a_fail_with_a_trace(function, cause):
    result = ask(function, settings={"budget": 500})
    assert result.answer is None and cause in result.failure
    assert result.trace.events[-1].depth == 0


def test_a_checkpoint_can_abandon_a_query():
    def abandon():
        raise TimeoutError

    algorithm("mine")(stubborn)
    with pytest.raises(TimeoutError):
        Oracle("mine", lca_core.load("path")).ask(0, checkpoint=abandon)


def test_an_edge_can_be_a_cause():
    @lca_core.algorithm("by-edge", kind="hypergraph")
    def by_edge(query, v):
        edge = query.edges_of(v)[0]
        query.note("Unrelated.")
        query.note("The edge is hit.", edge=edge, state=True)
        query.note("So it is out.", vertex=v, state=False, because=[edge])
        return False

    assert lca_core.query("by-edge", "ring", 3, trace=True).trace.events[2].causes == (1,)
