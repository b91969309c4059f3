import re
from pathlib import Path

import networkx as nx
from playwright.sync_api import expect

from lca_core import query
from lca_core.cli import app as command
from lca_core.wording import shorten_name
from tests.browser.driver import App

QUERY = "problem=coloring&vertex=14&seed=1&set=max_residual=2&source=grid:rows=4,columns=6,k=6"
MARKUP = "<img src=x onerror=alert(1)></script>"


def test_an_earlier_lesson_and_ones_own_play_from_stop_to_stop(visit, server):
    app = visit(f"{server}/lessons?lesson=what&stop=3", motion="reduce")
    title = app.page.locator(".lca-card h2")
    expect(title).to_have_text("Now ask about 9")
    expect(app.narration).to_contain_text("Take 9.")
    app.press("PageUp", "PageUp")
    app.page.locator(".lca-card .lca-term").first.hover()
    expect(app.page.locator(".lca-meaning")).to_contain_text("no two are neighbors")
    app.choose("2 · One seed")
    expect(title).to_have_text("Where do the ranks come from?")

    # A lecturer's own lesson plays from stop to stop, and its text stays text.
    app.page.emulate_media(reduced_motion="no-preference")
    own = (Path(__file__).parents[1] / "fixtures" / "lesson-v1.toml").read_text(encoding="utf-8")
    for text in (
        own.replace("spoil 1", "spoil 9"),
        own.replace("Why not just toss coins?", MARKUP),
    ):
        app.push("Load your own")
        app.upload("mine.toml", text)
        expect(app.page.get_by_role("dialog")).to_have_count(0)
        expect(app.page.get_by_role("alert")).to_have_count(int("spoil 9" in text))
    expect(title).to_have_text(MARKUP)
    app.push("Next")
    assert app.step < 42
    app.push("Next")  # a second press goes there at once
    expect(app.narration).to_contain_text("The tree is complete")


def test_predicting_presenting_and_the_keyboard(visit, server):
    app = visit(f"{server}/?step=51&{QUERY}")
    app.push("Predict")
    app.press("ArrowRight", "ArrowRight")
    expect(app.narration).to_contain_text("Colored or frozen? It is the turn of 16")
    expect(app.page.locator(".lca-count")).to_have_text("52 / ?")
    expect(app.page.locator(".lca-code [aria-current]")).to_have_count(0)
    assert app.barriers() == []
    app.button("Colored").click()
    expect(app.narration).to_contain_text(re.compile("✗ Not “Colored”.*already has 3 red vertices"))
    app.press("ArrowRight", "2")
    expect(app.narration).to_contain_text("✓ Right Vertex 14 is frozen.")
    app.press("End")
    expect(app.narration).to_contain_text("Score: 1 of 2")
    app.push("Predict")

    size = app.narration.evaluate("e => parseFloat(getComputedStyle(e).fontSize)")
    app.push("Present")
    expect(app.player).to_have_attribute("data-presenting", "")
    assert app.player.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    assert app.narration.evaluate("e => parseFloat(getComputedStyle(e).fontSize)") > 1.15 * size
    controls = app.player.locator("button:visible, input:visible, select:visible")
    assert set(
        controls.evaluate_all("all => all.map(e => e.classList[e.classList.length - 1])")
    ) == {"lca-chapter", "lca-exit"}
    with app.new_film():
        app.press("PageDown")  # after the last step, a clicker gets another query
    app.press("PageDown", "PageDown", "PageUp")
    assert (app.step, app.overflow()) == (1, [])
    app.press("Escape")

    app.page.get_by_label("Show everything").focus()
    asked = app.player.get_attribute("data-query")
    x, _ = app.position(asked)
    with app.new_film():
        app.press("Tab", "ArrowRight")
        said = app.player.locator(".lca-unseen").text_content()
        app.press("Enter")
    chosen = app.player.get_attribute("data-query")
    assert said.startswith(f"Vertex {chosen} ") and app.position(chosen)[0] > x


def test_a_link_carries_an_upload_and_a_reload_keeps_the_work(visit, server):
    app = visit(f"{server}/?problem=mis&source=grid&seed=many", motion="reduce")
    expect(app.narration).to_contain_text("This link is damaged. seed must be a whole number")
    with app.new_film():
        app.upload("mine.csv", f"a,b\nb,c\nc,{MARKUP}\n{MARKUP},a\n")
    app.close_menu()
    with app.new_film():
        app.type_id("b")
    expect(app.button("Play")).to_be_visible()  # with reduced motion, nothing starts by itself
    app.press(*["ArrowRight"] * 4)
    before = app.picture()
    app.push("Share")
    link = app.page.get_by_role("textbox", name="Link").input_value()
    assert app.download("SVG").suggested_filename.endswith(".svg")
    assert app.barriers() == []
    app.page.wait_for_function("link => location.href === link", arg=link)
    app.page.reload()
    expect(app.player).to_have_attribute("data-step", "4")
    app.settle()
    assert app.picture() == before
    app.go_to_page("Lessons")  # a reload there starts a new session, which Back must fill again
    app.page.wait_for_url("**/lessons?*")
    app.page.reload()
    expect(app.page.locator(".lca-card")).to_be_visible()
    app.page.go_back()
    expect(app.player).to_have_attribute("data-query", "b")
    app.settle()

    with app.new_film():
        app.upload("large.txt", "".join(f"{v} {v * v % 2999}\n" for v in range(2, 2999)))
    app.close_menu()
    app.push("Share")
    expect(app.page.get_by_role("dialog")).to_contain_text("too large to travel in a link")
    assert app.download("Instance").suggested_filename == "instance.graphml"


def test_an_exported_page_plays_offline_also_on_a_phone(browser, tmp_path):
    graph = nx.relabel_nodes(nx.path_graph(5), {2: MARKUP, 3: "<!--"})
    trace = query("greedy-mis", graph, MARKUP, seed=3, trace=True).trace
    trace.save(tmp_path / "trace.json")
    command(
        ["export", str(tmp_path / "trace.json"), str(tmp_path / "page.html")], standalone_mode=False
    )
    phone = browser.browser.new_context(offline=True, has_touch=True)
    app = App(phone, (tmp_path / "page.html").as_uri(), width=390, height=800)
    assert (app.step, app.steps) == (0, len(trace.events))
    expect(app.narration).to_contain_text(shorten_name(MARKUP))
    boxes = [app.page.locator(f".lca-{name}").bounding_box() for name in ("stage", "panel", "code")]
    assert len({box["x"] for box in boxes}) == 1 and boxes[0]["y"] < boxes[1]["y"] < boxes[2]["y"]
    assert app.page.evaluate("document.documentElement.scrollWidth") <= 390
    app.button("Last step").tap()
    expect(app.narration).to_contain_text("forgets all but the seed")
    app.button("Debug").tap()
    app.page.evaluate("scrollTo(0, 0)")
    app.page.touchscreen.tap(*app.position(MARKUP))
    expect(app.page.get_by_role("button", name="Why?")).to_be_enabled()
    assert app.page.locator("img").count() == 0
    assert app.barriers("html") == []
    phone.close()
    assert app.problems == []
