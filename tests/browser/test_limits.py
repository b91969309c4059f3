"""Long work can be stopped and does not outlive its visitor, and a long film is cut."""

import time

import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.driver import running_server

pytestmark = pytest.mark.slow

ENDLESS = "?problem=coloring&set=budget=1000000000000&source=shuffled:n=21000000000000,d=20,k=30"
UNCAPPED = ("-m", "lca_core", "serve", "--no-browser", "--no-cap", "--port")
BUSY = ".app-busy"
LOOPS = """
import time
import lca_core

@lca_core.algorithm("loops", parameters={"way": 0})
def loops(query, v):
    if query.parameters["way"] == 2:
        time.sleep(3600)
    while query.parameters["way"] == 1:
        try:
            sum(range(100))
        except Exception:
            pass
    return True
"""


def process_of(url):
    port = f"--server.port={url.rpartition(':')[2]}"
    return next(child for child in psutil.Process().children() if port in child.cmdline())


def comes_to_rest(server):
    return any(server.cpu_percent(0.5) < 5 for _ in range(20))


def terminate(server):
    server.terminate()
    for _ in range(200):
        if server.status() == psutil.STATUS_ZOMBIE:
            return
        time.sleep(0.1)
    server.kill()
    pytest.fail("The server outlived SIGTERM.")


@pytest.mark.parametrize("wish", ["view=Solution", "vertex=5"])
def test_endless_work_shows_progress_and_stops(visit, server, wish):
    app = visit(f"{server}/{ENDLESS}&{wish}", awaits=BUSY, settles=False)
    app.page.wait_for_function(
        f"getComputedStyle(document.querySelector('{BUSY} small'), '::after')"
        ".content.includes('units of work')"
    )
    app.push("Stop")
    expect(app.narration).to_contain_text("Stopped.")
    app.settle()
    expect(app.page.locator(BUSY)).to_be_hidden()


def test_a_search_for_an_example_stops(visit, server):
    app = visit(f"{server}/{ENDLESS}")
    app.button("Show me").click()
    app.page.get_by_role("menuitem").first.click()
    app.push("Stop")
    expect(app.narration).to_contain_text("Stopped.")


def test_work_ends_with_its_tab_and_with_the_server(visit):
    with running_server(UNCAPPED) as url:
        server = process_of(url)
        link = f"{url}/{ENDLESS}&view=Solution"
        visit(link, awaits=BUSY, settles=False).page.close()
        assert comes_to_rest(server)
        app = visit(link, awaits=BUSY, settles=False)
        terminate(server)
        app.page.close()
        app.problems.clear()  # the lost connection


def test_a_plugins_endless_loop_is_stopped_or_said_to_go_on(visit, tmp_path):
    file = tmp_path / "loops.py"
    file.write_text(LOOPS)
    serve = ("-m", "lca_core", "serve", "--plugin", str(file), "--no-browser", "--port")
    with running_server(serve) as url:
        server, link = process_of(url), f"{url}/?problem=loops&source=cycle:n=9&vertex=1&set=way="
        app = visit(f"{link}1", awaits=BUSY, settles=False)
        app.push("Stop")
        expect(app.narration).to_contain_text("Stopped.")
        assert comes_to_rest(server)
        app.type_id("2")
        expect(app.page.locator(BUSY)).to_be_visible()
        app.page.close()
        assert comes_to_rest(server)

        app = visit(f"{link}2", awaits=BUSY, settles=False)
        app.push("Stop")
        expect(app.narration).to_contain_text("still running, and cannot be stopped")
        terminate(server)
        app.page.close()
        app.problems.clear()  # the lost connection


def test_a_long_film_is_cut_and_says_so(visit, server):
    link = "?problem=coloring&vertex=5&source=tree:n=1000000,children=99,k=200"
    app = visit(f"{server}/debug{link}", settles=False)
    expect(app.player.locator(".lca-flag")).to_contain_text("steps only")
    assert 1000 < app.steps < 10_000
    app.press("End")
    expect(app.narration).to_contain_text("after seeing 37,811 vertices")
    expect(app.narration).to_contain_text("left out")
    app.push("Stop")  # the search for a remedy
    expect(app.player.locator(".lca-remark")).to_contain_text("was stopped")
    expect(app.narration).to_contain_text("left out")
