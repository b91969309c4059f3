"""A damaged trace is found by checking it, and our own bug is not taken for one."""

import json
import random
import re

import pytest

from lca_core import InputError, Trace, algorithm, query
from lca_core.engine.verification import verify
from lca_core.scenes.scene import scene_of
from tests.samples import GRID, varied_traces

WRONG = [None, 0, 1, 7, -1, "x", [], [3], {}, True, "phase3.done", "answer", 10**30]


def plugin_traces(monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})

    @algorithm("mine", pseudocode=["look", "decide"])
    def mine(asked, v):
        other = asked.neighbors(v)[0]
        asked.note("Look.", link=(v, other), state=asked.rank(v, other) < 0.5, line=1)
        with asked.nested():
            asked.note("Toss.", vertex=other, state=asked.coin(other))
        return other if v == "0" else asked.fail("No.")

    return [query("mine", "cycle:n=4", v, trace=True).trace for v in (0, 1)]


@pytest.mark.slow
def test_every_real_trace_passes(monkeypatch):
    altered = query("coloring", GRID, 14, alter={(18, "coin 0"): 1, (3, "rank"): 0.5}, trace=True)
    for trace in (*varied_traces(), altered.trace, *plugin_traces(monkeypatch)):
        assert verify(Trace.from_json(trace.to_json())) is None


@pytest.mark.slow
def test_a_trace_with_one_wrong_value_plays_or_is_refused_with_a_cause(monkeypatch):
    chance, refused = random.Random(0), 0
    small = [trace for trace in varied_traces() if len(trace.events) < 70]
    small += plugin_traces(monkeypatch) * 30
    for _ in range(600):
        data = json.loads(chance.choice(small).to_json())
        data["instance"]["source"] = None
        holder, key = data, chance.choice([*data, *["events"] * 12, *["vertices", "edges"] * 3])
        while isinstance(holder[key], dict | list) and holder[key] and chance.random() < 0.9:
            holder = holder[key]
            key = chance.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        if chance.random() < 0.2:
            del holder[key]
        else:
            holder[key] = chance.choice(WRONG)
        try:
            film = scene_of(Trace.from_json(json.dumps(data).encode()), debugs=True)["film"]
        except InputError as error:
            refused += 1
            assert re.search("damaged|version", str(error))
        else:
            assert json.dumps(film, allow_nan=False)
    assert refused > 400


def test_a_color_that_no_coin_gave_is_found_though_it_would_play():
    data = query("coloring", GRID, 14, seed=1, trace=True).trace.to_json()
    trace = Trace.from_json(data.replace(b'"red"]]', b'"blue"]]', 1))
    step = next(
        i
        for i, e in enumerate(trace.events, 1)
        if e.kind == "phase1.assign" and e != Trace.from_json(data).events[i - 1]
    )
    with pytest.raises(InputError, match=f"event {step} is not what its query does"):
        scene_of(trace)


def test_our_own_bug_is_not_reported_as_a_damaged_file(monkeypatch):
    trace = query("coloring", GRID, 14, trace=True).trace
    monkeypatch.setattr("lca_core.scenes.narration.tree.TreeNarrator.fraction", lambda *_: {}[0])
    with pytest.raises(KeyError):
        scene_of(trace)
