"""A visit without a browser."""

import os
from dataclasses import replace
from pathlib import Path
from urllib.parse import urlencode

import pytest

from lca_core import load
from lca_core.explorer.requests import Advise, Follow, Open, Show
from lca_core.explorer.setup import Upload
from lca_core.explorer.visit import Visit


def opened(source, visit=None):
    visit = visit or Visit()
    assert not visit.handle(Open(Upload("file", load(source)))).error
    return visit


def change(visit, **changes):
    """Any setup at all, which no single menu could reach."""
    assert not visit.handle(Show(replace(visit.state.setup, **changes))).error


def following(link):
    """A link is a `Link`, or the fields of an address."""
    visit = Visit()
    visit.handle(Follow(urlencode(link) if isinstance(link, dict) else str(link)))
    return visit


def remark(visit):
    """As the player gets it, after asking for what is pending."""
    if visit.scene()["film"].get("remark", {}).get("isPending"):
        visit.handle(Advise())
    return visit.scene()["film"].get("remark")


def corpus_file(name):
    if "LCA_CORPUS" not in os.environ:
        pytest.skip("LCA_CORPUS is not set")
    return Path(os.environ["LCA_CORPUS"], name)
