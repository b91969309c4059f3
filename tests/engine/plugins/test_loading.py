import os
import sys

import pytest
from click.testing import CliRunner

import lca_core
from lca_core import InputError, algorithm
from lca_core.cli import app
from lca_core.engine.plugins import loading
from lca_core.engine.registry import plugins


def test_a_name_is_taken_over():
    for answer in (1, 2):
        algorithm("mine")(lambda query, v, answer=answer: answer)
        assert lca_core.query("mine", "path", 0).answer == answer


@pytest.mark.parametrize(
    ("name", "more", "cause"),
    [
        ("mis", {}, "built-in"),
        ("bug-1", {}, "built-in"),
        ("two words", {}, "cannot be named"),
        (print, {}, "needs a name"),
        ("mine", {"kind": "tree"}, "kind must be"),
        ("mine", {"parameters": {"budget": 1}}, "cannot be named"),
        ("mine", {"parameters": {"p": 0.5}}, "whole number"),
        ("mine", {"check": lambda v: None}, "probes, vertex, answer"),
    ],
)
def test_a_bad_registration_is_named(name, more, cause):
    with pytest.raises(InputError, match=cause):
        algorithm(name, **more)(lambda query, v: True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "Cannot read"),
        ("\ndef (", "SyntaxError in mine.py, line 2"),
        ("\n\n1 / 0", "ZeroDivisionError in mine.py, line 3"),
        ("", "registers no algorithm"),
    ],
)
def test_serve_refuses_a_bad_file_before_it_starts(text, cause, tmp_path, monkeypatch):
    monkeypatch.setattr("lca_core.server.serve", lambda *_: pytest.fail("It started."))
    if text is not None:
        (tmp_path / "mine.py").write_text(text)
    error = CliRunner().invoke(app, ["serve", "--plugin", str(tmp_path / "mine.py")]).exception
    assert isinstance(error, InputError) and cause in str(error)


def test_the_app_loads_once_what_serve_hands_it(matching_file, monkeypatch, request):
    monkeypatch.setattr(os, "environ", os.environ | loading.environment_for_app([matching_file]))
    loading._load_once.cache_clear()
    request.addfinalizer(loading._load_once.cache_clear)
    assert loading.load_for_app() == ()
    first = plugins()["matching"]
    loading.load_for_app()
    assert plugins()["matching"] is first


def test_an_entry_point_is_loaded_when_it_is_named(matching_file, tmp_path, request):
    record = tmp_path / "mine-1.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Name: mine\nVersion: 1\n")
    (record / "entry_points.txt").write_text(
        "[lca_explorer.algorithms]\nmatching = matching\nbroken = no_such_module\n"
    )
    sys.path.append(str(tmp_path))
    request.addfinalizer(lambda: sys.modules.pop("matching", None))
    assert lca_core.query("matching", "path:n=2", 0).answer == "1"
    with pytest.raises(InputError, match="'broken': ModuleNotFoundError"):
        lca_core.query("broken", "path", 0)
