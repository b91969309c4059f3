"""States by round, on a rumor that spreads from vertex 0."""

import pytest

import lca_core
from lca_core.scenes.scene import scene_of
from lca_core.scenes.two_queries import findings, shared


def rumor(query, x):
    known = {}

    def has_heard(v, round):
        if (v, round) not in known:
            near = [v, *query.neighbors(v)] if round else []
            with query.nested():
                query.chapter("Never shown")
                known[v, round] = sum(has_heard(u, round - 1) for u in near) > 0 or v == "0"
            query.note(f"{v}.", vertex=v, state=known[v, round], round=round, because=near)
        return known[v, round]

    return has_heard(x, 2)


@pytest.fixture
def trace_of():
    lca_core.algorithm("rumor")(rumor)
    return lambda vertex: lca_core.query("rumor", "path:n=7", vertex, trace=True).trace


def test_the_picture_shows_the_round_of_each_note(trace_of):
    trace = trace_of(2)
    film, picture, noted = scene_of(trace)["film"], {}, set()
    assert film["chapters"] == ["Notes", "Answer"]
    for event, step in zip(trace.events[:-1], film["steps"][1:], strict=False):
        picture |= step["changes"]
        now = event.facts["round"]
        noted.add((event.vertex, now))
        assert step["badge"] == f"Round {now}"
        for vertex in {v for v, _ in noted}:
            latest = max((r for v, r in noted if v == vertex and r <= now), default=None)
            truth = "seen" if latest is None else "yes" if vertex <= latest else "no"
            assert picture[f"v{vertex}"] == truth


def test_a_note_rests_on_the_round_before(trace_of):
    events = trace_of(2).events
    for event in events[:-1]:
        assert {events[cause].facts["round"] for cause in event.causes} <= {
            event.facts["round"] - 1
        }
    assert len(events[-2].causes) == 3


def test_two_queries_are_compared_round_by_round(trace_of):
    both = shared(*(findings(trace_of(vertex), True) for vertex in (1, 2)), True)
    assert all(each.agrees for each in both)
    assert {e.thing.round: e.states[0] for e in both if e.thing.indices == (1,)} == {
        0: False,
        1: True,
    }
