"""Several visitors on one real server."""

import subprocess
import sys
from itertools import combinations
from pathlib import Path

import pytest

from tests.browser.driver import running_server
from tests.visitors import Visitor

# Under weak coloring, this gives queries that run until their budget is gone.
DENSE = "".join(f"secret{u} secret{v}\n" for u, v in combinations(range(150), 2))


@pytest.fixture(scope="module")
def server():
    with running_server() as url:
        yield url


@pytest.mark.slow
def test_no_one_sees_anothers_upload(server):
    with Visitor(server) as owner, Visitor(server) as other:
        owner.watched = other.watched = b"secret"
        owner.paste("secret1 secret2\n")
        other.click("47")
        assert other.wait() == ["47"]
        assert (owner.saw_watched, other.saw_watched) == (True, False)
        assert owner.errors == other.errors == []


@pytest.mark.slow
def test_a_second_click_ends_a_heavy_query(server):
    with Visitor(server) as visitor:
        visitor.paste(DENSE)
        visitor.accept("Weak coloring")
        visitor.click("secret1")
        visitor.click("secret3", interrupting=True)
        assert visitor.wait() == ["secret3"]
        assert visitor.errors == []


EARLY_VISITOR = """
import runpy, sys, threading, time
from concurrent.futures import ThreadPoolExecutor

warm_up, is_midway = runpy.run_path("pages/controls/launch.py")["warm_up"], threading.Event()
import PIL.Image

class SlowPackage:
    def find_spec(self, name, *_):
        if name == "lca_core":
            sys.settrace(pause)

def pause(frame, *_):
    if frame.f_code.co_name == "module_from_spec":  # locked, and not yet in sys.modules
        sys.settrace(None)
        is_midway.set()
        time.sleep(0.3)

sys.meta_path.insert(0, SlowPackage())
with ThreadPoolExecutor() as threads:
    visitor = threads.submit(__import__, "lca_core")
    is_midway.wait()
    warm_up()
    visitor.result()
"""


def test_a_visitor_who_comes_during_the_warm_up_meets_no_deadlock():
    subprocess.run([sys.executable, "-c", EARLY_VISITOR], check=True, cwd=Path(__file__).parents[1])
