import json
import random
from pathlib import Path

import jsonschema
import pytest

from lca_core import InputError, Trace, query
from lca_core.scenes.scene import scene_of
from lca_core.traces.replay import Replay
from lca_core.traces.trace import schema
from tests.samples import PROBLEMS, varied_traces

ROOT = Path(__file__).parents[2]
VERSION_1 = ROOT / "tests" / "fixtures" / "trace-v1.json"


def state(replay):
    return dict(replay.vertices), dict(replay.edges), replay.probes


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_the_samples_hold_every_kind_of_event(problem):
    kinds = {
        e.kind for trace in varied_traces() if trace.problem == problem.name for e in trace.events
    }
    listed = {*problem.pseudocode.line_of, "fail.budget"}
    if "reserve" in {option.name for option in problem.options}:
        listed |= {"phase2.whole", "phase3.force"}
    assert kinds == listed


def test_replaying_to_the_end_gives_the_answer_and_all_that_was_seen():
    for trace in varied_traces():
        replay = Replay(Trace.from_json(trace.to_json()))
        replay.seek(len(trace.events))
        assert trace.failure or replay.vertices[trace.query] == trace.answer
        assert set(replay.vertices) == {vertex.index for vertex in trace.vertices}
        assert replay.probes == sum(x.probe is not None for x in trace.vertices + trace.edges)


def test_seeking_back_gives_what_stepping_forward_gave():
    for trace in varied_traces():
        replay, forward = Replay(trace), []
        for step in range(len(trace.events) + 1):
            replay.seek(step)
            forward.append(state(replay))
        for step in random.Random(0).sample(range(len(forward)), min(25, len(forward))):
            replay.seek(step)
            assert state(replay) == forward[step]


def test_a_file_holds_the_trace_exactly(tmp_path):
    for trace in varied_traces():
        trace.save(tmp_path / "trace.json")
        assert Trace.load(tmp_path / "trace.json") == trace


def test_the_published_schema_is_current_and_fits():
    published = json.loads((ROOT / "docs" / "trace.schema.json").read_text())
    # An older msgspec leaves docstrings indented.
    assert published == json.loads(json.dumps(schema()).replace("\\n    ", "\\n"))
    jsonschema.validate(json.loads(VERSION_1.read_bytes()), published)


def test_a_version_1_file_opens_and_its_query_still_gives_its_answer():
    stored = Trace.load(VERSION_1)
    again = query(
        stored.problem,
        stored.instance.source,
        stored.query,
        seed=stored.seed,
        parameters=stored.parameters,
    )
    replay = Replay(stored)
    replay.seek(len(stored.events))
    assert (replay.vertices[stored.query], 3, replay.probes) == (
        again.answer,
        again.phase,
        again.probes,
    )


def test_a_version_2_file_keeps_names_and_places_and_plays_alone():
    stored = Trace.load(VERSION_1.with_name("trace-v2.json"))
    root = next(vertex for vertex in stored.vertices if vertex.index == stored.query)
    assert (stored.version, root.id, root.name, root.at) == (2, "n1", "Bree", (1, 0))
    scene = scene_of(stored)
    assert scene["film"]["steps"][-1]["lead"] == f"Bree is {stored.answer}."
    assert [node["label"] for node in scene["stage"]["nodes"] if node["vertex"] == "n1"] == ["Bree"]


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: data[:-40], "damaged"),
        (lambda data: b"\xff" + data, "damaged"),
        (lambda data: b"{}", "not a trace"),
        (lambda data: data.replace(b'"version":1', b'"version":3'), "version 3.*Upgrade"),
        (lambda data: data.replace(b'"vertex":', b'"vertex":999', 1), "event 1 names"),
        (lambda data: data.replace(b'"answer":"', b'"answer":"not '), "do not end in its answer"),
        (lambda data: data.replace(b'"query":', b'"query":999'), "does not hold"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(damage, cause):
    with pytest.raises(InputError, match=cause):
        Trace.from_json(damage(VERSION_1.read_bytes()))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_trace_saved_again_on_windows_is_the_same(encoding):
    assert Trace.from_json(VERSION_1.read_text("utf-8").encode(encoding)) == Trace.load(VERSION_1)


def test_an_oversized_file_is_refused_unread(monkeypatch):
    monkeypatch.setattr("lca_core.traces.trace.MAX_BYTES", 1000)
    with pytest.raises(InputError, match="this one is larger"):
        Trace.load(VERSION_1)
