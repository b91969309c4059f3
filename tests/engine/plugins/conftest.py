import sys

import pytest

from tests.engine.plugins.examples import example_file


@pytest.fixture(autouse=True)
def no_plugin_stays(monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})
    monkeypatch.setattr(sys, "path", list(sys.path))


@pytest.fixture
def matching_file(tmp_path):
    return example_file(tmp_path, "matching")


@pytest.fixture
def spanner_file(tmp_path):
    return example_file(tmp_path, "spanner")
