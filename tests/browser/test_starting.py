import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driver import running_server

ROOT = Path(__file__).parents[2]
PLUGIN = """import lca_core
lca_core.algorithm("mine", title="Mine")(lambda query, v: len(query.neighbors(v)))
"""


def test_a_wheel_runs_outside_the_checkout_with_a_plugin(visit, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        names = wheel.namelist()
        wheel.extractall(tmp_path / "site")
    assert {name.split("/")[0] for name in names if ".dist-info" not in name} == {"lca_core"}
    assert not [name for name in names if name.endswith(".pyc")]
    assert "lca_core/_app/.streamlit/config.toml" in names

    styles = tmp_path / "site/lca_core/_app/assets/player/styles/player.css"
    styles.write_text(styles.read_text("utf-8") + ".lca-player { order: 7 }", "utf-8")
    (tmp_path / "mine.py").write_text(PLUGIN, "utf-8")
    with running_server(
        ("-m", "lca_core", "serve", "--plugin", "mine.py", "--no-browser", "--port"),
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path / "site")},
    ) as url:
        app = visit(url)
        expect(app.player).to_have_css("order", "7")  # so it is the wheel's copy that runs
        app.click("47")
        app.page.locator(".st-key-problem button").first.click()
        app.page.get_by_role("menuitem", name="Mine").click()
        expect(app.page.locator(".lca-message")).to_contain_text("plug-in")
        app.settle()  # so that the click goes to the player's fragment, and not to the page
        app.click("47")
        app.press("End")
        expect(app.narration).to_contain_text("has the answer 4")
        app.go_to_page("Lessons")
        expect(app.page.locator(".lca-card")).to_be_visible()
        app.page.close()


def test_streamlit_run_serves_a_direct_link_as_its_first_request(visit):
    command = ("-m", "streamlit", "run", "app.py", "--server.headless=true", "--server.port")
    with running_server(command, cwd=ROOT) as url:
        link = "step=92&problem=coloring&vertex=14&seed=1&set=k1=3&source=grid:rows=4,columns=6,k=6"
        app = visit(f"{url}/explore?{link}")
        expect(app.narration).to_contain_text("A sub-query starts at 17")
        expect(app.page.get_by_role("link", name="Lessons")).to_be_visible()
        app.click("47")
        assert app.overflow() == []
        app.page.close()


def test_the_landing_screen_leads_to_a_file_and_the_lessons(visit):
    app = visit()
    expect(app.player).to_contain_text("Alon, Rubinfeld, Vardi and Xie")
    assert not re.search("k₁|d = |theorem", app.page.locator(".stMain").inner_text())
    assert (app.overflow(), app.barriers()) == ([], [])
    app.push("Open your graph")
    expect(app.page.get_by_role("tab", name="Paste")).to_be_visible()
    app.close_menu()
    app.push("Start here")
    expect(app.page.locator(".lca-card")).to_be_visible()
