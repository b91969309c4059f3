import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import QUIET, App, browser_path, running_server


@pytest.fixture(scope="session")
def browser():
    if not (path := browser_path()):
        reason = "no Chromium or Chrome on PATH; install one, or name it in LCA_BROWSER"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET).new_context()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with running_server(cwd=tmp_path_factory.mktemp("elsewhere")) as url:
        yield url


@pytest.fixture
def visit(browser, server):
    """Opens the app. Every test also checks for console errors and outside requests."""
    visitors = []

    def open_app(url=server, **options):
        visitors.append(App(browser, url, **options))
        return visitors[-1]

    yield open_app
    for visitor in visitors:
        visitor.page.close()
        assert visitor.problems == []


@pytest.fixture
def app(visit, server):
    """On the small grid, where every vertex is in view."""
    return visit(f"{server}/?problem=coloring")
