"""Builds a site, hosts it as plainly as can be, and visits it."""

import os
import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PATIENCE, App

FOLLOW = """link => {
  history.pushState(null, "", `?${link}`);
  dispatchEvent(new PopStateEvent("popstate"));
}"""


def build_site(*words):
    command = [sys.executable, "-m", "lca_core", "site", *map(str, words)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if not os.environ.get("CI") and ("Could not get" in done.stderr or "no npm" in done.stderr):
        pytest.skip(done.stderr)
    assert done.returncode == 0, done.stderr


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def static_host(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


class Student(App):
    def __init__(self, browser, url, **options):
        super().__init__(browser, url, settles=False, **options)
        self.status = self.page.locator(".lca-site-status")

    def settle(self):
        expect(self.page.locator("body")).to_have_attribute(
            "data-python", "idle", timeout=3 * PATIENCE
        )

    def follow(self, link):
        """As the Back button would, which spares Python a new start."""
        self.page.evaluate(FOLLOW, str(link))
        self.settle()

    def select(self, menu, label):
        self.page.get_by_title(menu, exact=True).select_option(label=label)
        self.settle()

    def paste(self, text):
        if not self.page.get_by_label("Edge list").is_visible():
            self.push("Your graph")
        # Unlike a real paste, Playwright's fill lays the page out again for each line.
        self.page.get_by_label("Edge list").evaluate("(box, text) => { box.value = text; }", text)
        self.push("Open")
        self.settle()

    def trace(self):
        self.push("Share")
        content = self.download("Trace").path().read_bytes()
        self.push("Close")
        return content
