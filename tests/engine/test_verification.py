"""A damaged trace is found by checking it, and our own bug is not taken for one."""

import json
import random
import re
from pathlib import Path

import pytest

from lca_core import InputError, Trace, algorithm, query
from lca_core.engine.verification import verified
from lca_core.explorer.debug_state import TraceFile
from lca_core.scenes.narration.narrator import Beat, Narrator
from lca_core.scenes.scene import scene_of
from lca_core.traces.recorder import Recorder
from tests.samples import GRID, varied_traces

FIXTURES = sorted((Path(__file__).parents[1] / "fixtures").glob("trace-*.json"))
WRONG = [None, 0, 1, 7, -1, "x", [], [3], {}, True, "phase3.done", "answer", 10**30]


def read(data):
    return Trace.from_json(json.dumps(data).encode())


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
        assert verified(Trace.from_json(trace.to_json())).to_json() == trace.to_json()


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
            film = scene_of(read(data), debugs=True)["film"]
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
    monkeypatch.setattr("lca_core.scenes.narration.tree.TreeTelling.fraction", lambda *_: {}[0])
    with pytest.raises(KeyError):
        scene_of(trace)


@pytest.mark.parametrize("file", FIXTURES, ids=lambda file: file.name)
def test_a_trace_of_any_release_opens_with_its_own_step_numbers(file):
    stored = Trace.load(file)
    assert [e.kind for e in verified(stored).events] == [e.kind for e in stored.events]
    assert len(scene_of(stored, debugs=True)["film"]["steps"]) == len(stored.events) + 1


@pytest.mark.parametrize(
    "retell",
    [
        lambda facts: facts | {"harmless": 1},
        lambda facts: {name: facts[name] for name in facts.keys() & {"link", "link_state"}},
        lambda facts: {name: x if name.startswith("link") else 7 for name, x in facts.items()},
    ],
    ids=["gained", "lost", "changed"],
)
@pytest.mark.slow
def test_a_trace_whose_notes_have_other_facts_is_told_as_this_release_tells_it(retell):
    for trace in varied_traces():
        data = json.loads(trace.to_json())
        for event in data["events"]:
            event["facts"] = retell(event.get("facts", {}))
        assert verified(read(data)).to_json() == trace.to_json()


def test_an_old_trace_is_drawn_with_a_fact_that_a_later_release_adds(monkeypatch):
    old, note = query("greedy-mis", "cycle:n=9", 4, trace=True).trace, Recorder.note
    monkeypatch.setattr(Recorder, "note", lambda *given, **more: note(*given, **more, mood="Glad."))
    monkeypatch.setattr(Narrator, "on_answer", lambda _, event: Beat(event.facts["mood"], ""))
    assert scene_of(old)["film"]["steps"][-1]["lead"] == "Glad."
    assert TraceFile.read("old.json", old.to_json()).trace.events[-1].facts["mood"] == "Glad."


def test_a_forged_number_phase_or_reason_is_not_shown():
    trace = query("ghaffari-mis", "grid:side=5", 12, parameters={"budget": 170}, trace=True).trace
    data = json.loads(trace.to_json()) | {"phase": 9, "failure": "Forged."}
    for vertex in data["vertices"]:
        vertex["draws"] = dict.fromkeys(vertex.get("draws", ()), 0)
    assert trace.failure and verified(read(data)).to_json() == trace.to_json()


@pytest.mark.parametrize(
    ("problem", "true", "forged"),
    [
        ("greedy-mis", '"probed_vertices":[4]', '"probed_vertices":[]'),
        ("greedy-mis", '"in tree"', '"frozen"'),
        ("greedy-matching", '"link_state":true', '"link_state":false'),
        ("greedy-matching", '"link_state":true', '"link_state":1'),
        ("greedy-matching", '"link":[4,5]', '"link":[3,5]'),
        ("graph-coloring", '"answer":', '"answer":1'),
    ],
)
def test_a_changed_probe_state_or_answer_is_refused(problem, true, forged):
    data = query(problem, "cycle:n=9", 4, trace=True).trace.to_json()
    with pytest.raises(InputError, match="damaged"):
        verified(Trace.from_json(data.replace(true.encode(), forged.encode())))
