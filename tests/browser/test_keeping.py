"""A visitor's work outlives the server's memory of it."""

from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import Error, expect

from lca_core import query
from tests.browser.driver import App, running_server

LINK = "/?problem=mis&vertex=40&seed=3&set=rounds=6&source=torus:side=9"
FOURTEEN = "problem=coloring&source=grid:rows=4,columns=6,k=6&seed=1&vertex=14"
WATCH = """(player) => {
  globalThis.shown = new Set();
  new MutationObserver(() => shown.add(player.dataset.query)).observe(player, { attributes: true });
}"""
LARGE = "".join(f"{v} {v * v % 2999}\n" for v in range(2, 2999))
LESSON = (Path(__file__).parents[1] / "fixtures" / "lesson-v1.toml").read_text("utf-8")


class Classroom:
    """A visitor with a server of their own, which may go away."""

    def __init__(self, browser):
        self.servers = ExitStack()
        self.url = self.servers.enter_context(running_server())
        self.app = App(browser, self.url + LINK)
        self.notice = self.app.page.locator(".app-away")

    @contextmanager
    def server_away(self):
        self.app.settle()
        self.servers.close()
        expect(self.notice).to_be_visible()
        yield
        self.restart()
        expect(self.notice).to_have_count(0)

    def restart(self):
        self.servers.enter_context(running_server(port=int(self.url.rpartition(":")[2])))


@pytest.fixture
def room(browser):
    room = Classroom(browser)
    yield room
    room.app.page.close()
    room.servers.close()
    assert [p for p in room.app.problems if "\n    at " in p] == []  # others tell of the outage


def reload_at(app, part):
    app.page.wait_for_url(f"**{part}*")
    app.settle()
    app.page.reload()


def test_a_restart_leaves_the_query_its_step_and_a_large_upload_as_they_were(room):
    app = room.app
    app.click("41")
    app.player.evaluate(WATCH)
    with room.server_away():
        app.page.wait_for_timeout(3000)  # Streamlit's own dialog comes meanwhile
        app.player.focus()
        app.press("Home", "ArrowRight", "ArrowRight")
        step, film = app.step, app.player.get_attribute("data-film")
        assert step > 0
        app.page.mouse.click(*app.position("42"))
        expect(app.narration).to_contain_text("needs the server")
    expect(app.player).not_to_have_attribute("data-film", film)
    app.settle()
    assert (app.player.get_attribute("data-query"), app.step) == ("41", step)
    assert app.page.evaluate("[...shown]") == ["41"]  # not even for a moment the link's 40
    assert f"step={step}&until=end&problem=mis&vertex=41&seed=3" in app.page.url

    with app.new_film():
        app.upload("large.txt", LARGE)
    with app.new_film():
        app.type_id("77")
    app.page.wait_for_url("**vertex=77*")
    app.go_to_page("Lessons")
    expect(app.page.locator(".lca-card")).to_be_visible()
    with room.server_away():
        pass
    app.page.wait_for_timeout(1500)
    app.settle()
    app.go_to_page("Explore")
    expect(app.player).to_have_attribute("data-query", "77")
    expect(app.stage_title).to_contain_text("2,998 vertices")

    app.page.wait_for_url("**file=*")
    with room.server_away():
        app.page.goto("about:blank")
    app.page.go_back()
    expect(app.player).to_have_attribute("data-query", "77")


def test_files_outlast_a_reload_without_a_server_and_a_followed_link(room):
    app = room.app
    for name, text in (("first.txt", "a b\nb c\n"), ("large.txt", LARGE)):
        with app.new_film():
            app.upload(name, text)
    app.page.wait_for_url("**file=*")
    app.settle()
    room.servers.close()
    with pytest.raises(Error, match="ERR_CONNECTION_REFUSED"):
        app.page.reload()
    room.restart()
    app.page.reload()
    expect(app.stage_title).to_contain_text("large.txt · 2,998 vertices")

    app.page.goto(room.url + LINK)
    expect(app.player).to_have_attribute("data-query", "40")
    app.page.wait_for_timeout(1000)  # for the browser to hand back the files
    app.choose_preset("first.txt")
    expect(app.stage_title).to_contain_text("first.txt · 3 vertices")

    app.push("Upload")
    app.page.route("**/upload_file/**", lambda route: None)  # it never arrives
    app.upload("never.txt", "x y\n")
    expect(app.page.get_by_role("dialog")).to_contain_text("never.txt")
    with room.server_away():
        pass
    expect(app.page.get_by_text("Please upload that file again")).to_be_visible()
    expect(app.page.get_by_text("never.txt")).to_have_count(0)
    expect(app.stage_title).to_contain_text("first.txt")
    app.page.unroute_all(behavior="ignoreErrors")


def test_a_reload_keeps_pins_predict_and_breakpoints(visit, server):
    app = visit(f"{server}/?problem=greedy-mis&set=strategy=whole-tree&source=grid:side=6&seed=1")
    app.push("Pin answers")
    for vertex in ("0", "35", "14"):
        app.click(vertex)
    app.press("Home")
    app.push("Predict")
    while not app.page.locator(".lca-choices").is_visible():
        app.press("ArrowRight")
    app.press("1", "End")
    score = app.page.locator(".lca-score").inner_text()
    picture = app.picture()
    reload_at(app, f"step={app.page.locator('.lca-count').inner_text().split()[0]}&")
    expect(app.page.locator(".lca-score")).to_have_text(score)
    expect(app.button("Pin answers")).to_have_attribute("aria-pressed", "true")
    app.settle()
    assert app.picture() == picture
    app.push("Pin answers")
    assert app.picture() != picture

    app.go_to_page("Debug")
    app.push("Breakpoints")
    app.page.get_by_label("Add a breakpoint").select_option(label="tree.keep")
    reload_at(app, "debug?")
    app.push("Breakpoints")
    expect(app.page.get_by_label("Remove tree.keep")).to_be_visible()


def test_a_lesson_keeps_its_place_its_answer_and_that_it_was_finished(browser, server):
    app = App(browser.browser.new_context(), f"{server}/lessons?lesson=dice", motion="reduce")
    while not app.page.locator(".lca-task[data-gesture=answer]").count():
        app.press("PageDown")
    app.page.locator(".lca-task button").last.click()
    stop, outcome = app.player.get_attribute("data-stop"), app.page.locator(".lca-outcome")
    said = outcome.inner_text()
    assert stop != "1"
    reload_at(app, f"stop={stop}")
    expect(outcome).to_have_text(said)
    app.go_to_page("Explore")
    expect(app.narration).to_contain_text("Click any")
    app.page.wait_for_url("**problem=*")
    app.page.reload()
    app.go_to_page("Lessons")
    expect(outcome).to_have_text(said)

    finished = app.page.get_by_role("radio", name="✓")
    expect(finished).to_have_count(0)
    while not app.page.get_by_role("button", name="Next lesson").count():
        app.press("PageDown")
    expect(finished).to_contain_text("✓ 2")
    app.page.reload()
    expect(finished).to_contain_text("✓ 2")
    assert app.overflow() == app.problems == []
    app.page.context.close()


def test_the_step_on_screen_is_the_one_that_a_link_takes(visit, server):
    app = visit(f"{server}/?{FOURTEEN}")
    app.press("End", "ArrowLeft", "ArrowLeft")
    shown, sentence = app.page.locator(".lca-count").inner_text(), app.narration.inner_text()
    assert int(shown.split()[0]) > app.step  # closed sub-queries come before it
    again = visit(f"{server}/?step={shown.split()[0]}&{FOURTEEN}")
    expect(again.narration).to_have_text(sentence)


def test_a_reload_keeps_a_drawing_a_lesson_a_comparison_and_a_trace(visit, server):
    app = visit(server + LINK)
    app.open_tab("Draw")
    app.push("New graph")
    editor = app.page.locator("[data-lca-editor]")
    expect(editor).to_be_visible()
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    for spot in ((300, 200), (500, 200), (400, 400)):
        app.page.mouse.click(*spot)
    reload_at(app, "vertex=40")
    expect(editor).to_contain_text("vertices: 3")
    app.button("Cancel").click()
    expect(app.player).to_be_visible()

    app.go_to_page("Lessons")
    app.push("Load your own")
    app.upload("mine.toml", LESSON.replace("Why not just toss coins?", "My own"))
    expect(app.page.locator(".lca-card")).to_contain_text("My own")
    app.push("Next")
    words = app.page.locator(".lca-card .lca-words").first.text_content()
    reload_at(app, "lessons?stop=2")
    expect(app.page.locator(".lca-card .lca-words").first).to_have_text(words)

    app.go_to_page("Debug")
    app.choose("Compare")
    seed = app.page.locator(".st-key-compare-fields input[type=number]")
    seed.fill("17")
    seed.press("Enter")
    titles = app.page.locator(".lca-side > .lca-row b")
    expect(titles).to_have_text(["seed 3", "seed 17"])
    reload_at(app, "mode=compare")
    expect(titles).to_have_text(["seed 3", "seed 17"])

    app.choose("Step through")
    app.push("Open a trace")
    app.upload("t.json", query("greedy-mis", "cycle:n=9", 4, trace=True).trace.to_json())
    expect(app.player).to_have_attribute("data-query", "4")
    app.player.focus()
    app.press("ArrowRight")
    reload_at(app, "debug?step=1")
    expect(app.player).to_have_attribute("data-query", "4")
    assert app.step == 1
