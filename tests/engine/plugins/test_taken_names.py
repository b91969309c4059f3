"""A plug-in keeps its name when a later release builds in a problem of that name."""

import json
from urllib.parse import urlencode

import pytest
from click.testing import CliRunner

import lca_core
from lca_core.cli import app
from lca_core.engine import registry
from lca_core.engine.plugins.loading import load_file
from lca_core.explorer.requests import (
    Ask,
    ChooseProblem,
    Follow,
)
from lca_core.explorer.visit import Visit
from lca_core.labs.shattering import field
from lca_core.scenes.scene import scene_of

RELEASED = {"coloring", "mis", "greedy-mis", "ksat", "broadcast"}
LATER = sorted(registry.BUILT_IN.keys() - RELEASED)
CODE = """
import lca_core

@lca_core.algorithm("{}", title="Mine", parameters={{"rounds": 2}})
def mine(query, v):
    query.note("Looked.", vertex=v)
    return f"mine {{query.parameters['rounds']}}"
"""


@pytest.fixture(params=LATER)
def name(request):
    return request.param


@pytest.fixture
def file(name, tmp_path):
    (tmp_path / "mine.py").write_text(CODE.format(name))
    return tmp_path / "mine.py"


def last_words(trace):
    return scene_of(lca_core.Trace.from_json(trace.to_json()))["film"]["steps"][-1]["lead"]


def test_it_wins_in_functions_commands_and_workers(name, file):
    command = ["solve", name, "path:n=3", "--plugin", str(file), "--json", "--set", "rounds=5"]
    workers = ["--workers", "2"] * (name == LATER[0])  # they are slow to start
    rows = CliRunner().invoke(app, [*command, *workers]).stdout.splitlines()
    assert [json.loads(row)["answer"] for row in rows] == ["mine 5"] * 3
    assert lca_core.query(name, "path:n=3", 0).answer == "mine 2"
    assert list(lca_core.estimate(name, "path:n=3", samples=3).shares) == ["mine 2"]


def test_it_wins_as_an_entry_point(name, file, tmp_path, monkeypatch):
    record, module = tmp_path / "mine-1.dist-info", f"mine_{name.replace('-', '_')}"
    record.mkdir()
    (record / "METADATA").write_text("Name: mine\nVersion: 1\n")
    (record / "entry_points.txt").write_text(f"[lca_explorer.algorithms]\n{name} = {module}\n")
    file.rename(tmp_path / f"{module}.py")
    monkeypatch.syspath_prepend(tmp_path)
    assert lca_core.query(name, "path:n=3", 0).answer == "mine 2"


def test_each_trace_is_told_as_what_made_it_whether_or_not_the_plugin_is_loaded(name, file):
    ours = [
        lca_core.query(name, "path:n=3", 1, parameters=limit, trace=True).trace
        for limit in ({}, {"budget": 1})
    ]
    before = list(map(last_words, ours))
    load_file(file)
    theirs = lca_core.query(name, "path:n=3", 1, trace=True).trace
    assert list(map(last_words, ours)) == before
    assert last_words(theirs) == "Vertex 1 has the answer mine 2."
    registry._PLUGINS.clear()
    assert last_words(theirs) == "Vertex 1 has the answer mine 2."


def test_it_wins_in_the_app(name, file):
    load_file(file)
    assert [own.title for key, own in registry.offered().items() if key == name] == ["Mine"]
    chosen, linked = Visit(), Visit()
    chosen.handle(ChooseProblem(name))
    linked.handle(Follow(urlencode({"problem": name})))
    for visit in (chosen, linked):
        visit.handle(Ask("1"))
        assert visit.scene()["film"]["steps"][-1]["lead"] == "Vertex 1 has the answer mine 2."


def test_a_lab_keeps_to_the_built_in_problem():
    lca_core.algorithm("graph-coloring", kind="cnf")(lambda query, v: True)
    assert field._oracle("graph-coloring", 0, 5).problem.origin.is_vetted
