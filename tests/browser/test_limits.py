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
        port = f"--server.port={url.rpartition(':')[2]}"
        server = next(child for child in psutil.Process().children() if port in child.cmdline())
        link = f"{url}/{ENDLESS}&view=Solution"
        visit(link, awaits=BUSY, settles=False).page.close()
        assert any(server.cpu_percent(0.5) < 5 for _ in range(20))
        app = visit(link, awaits=BUSY, settles=False)
        server.terminate()
        for _ in range(100):
            if server.status() == psutil.STATUS_ZOMBIE:
                break
            time.sleep(0.1)
        else:
            server.kill()
            pytest.fail("The server outlived SIGTERM.")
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
