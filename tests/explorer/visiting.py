"""A visit without a browser."""

import os
from pathlib import Path

import pytest

from lca_core import load
from lca_core.explorer.setup import Upload
from lca_core.explorer.visit import Visit


def opened(source, visit=None):
    visit = visit or Visit()
    assert visit.open("upload", Upload("file", load(source)))
    return visit


def remark(visit):
    """As the player gets it, after asking for what is pending."""
    visit.wants_advice = visit.scene()["film"].get("remark", {}).get("isPending", False)
    return visit.scene()["film"].get("remark")


def corpus_file(name):
    if "LCA_CORPUS" not in os.environ:
        pytest.skip("LCA_CORPUS is not set")
    return Path(os.environ["LCA_CORPUS"], name)
