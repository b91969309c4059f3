import re
import sys
from pathlib import Path

import pytest

PAGE = Path(__file__).parents[3] / "docs" / "plugins.md"


@pytest.fixture(autouse=True)
def no_plugin_stays(monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})
    monkeypatch.setattr(sys, "path", list(sys.path))


@pytest.fixture
def matching_file(tmp_path):
    """The worked example, in the words of the docs."""
    file = tmp_path / "matching.py"
    file.write_text(re.search(r"```python\n(.*?)```", PAGE.read_text("utf-8"), re.S)[1], "utf-8")
    return file
