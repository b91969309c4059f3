from pathlib import Path

from playwright.sync_api import expect

from lca_core.lessons.lesson import built_in, read_lesson
from tests.browser.driver import OVERFLOW

EACH_GESTURE = (Path(__file__).parents[1] / "fixtures" / "lesson-v2.toml").read_text("utf-8")
# Presses a clicker's key through one lesson, and notes each screen.
WALK = """(player, overflow) => {
  const screens = [];
  for (;;) {
    const text = (selector) => player.querySelector(selector)?.innerText ?? "";
    const next = text(".lca-card .lca-row > :last-child");
    screens.push([text(".lca-card h2"), text(".lca-outcome") !== "", eval(overflow)()]);
    if (next === "Next lesson" || next === "The end") return screens;
    document.dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown" }));
  }
}"""


def test_a_clicker_leads_through_the_course_and_sees_each_outcome(visit, server):
    app = visit(f"{server}/lessons", motion="reduce")
    for file in built_in().values():
        stops = [stop for scene in read_lesson(file.read_bytes()).scenes for stop in scene.stops]
        expect(app.page.locator(".lca-card h2")).to_have_text(stops[0].title)
        assert app.player.evaluate(WALK, OVERFLOW) == [
            [stop.title, has_outcome, []]
            for stop in stops
            for has_outcome in (False, True)[: 1 + bool(stop.action or stop.question)]
        ]
        app.press("PageDown")
    expect(app.button("The end")).to_be_disabled()
    assert app.barriers() == []


def test_each_gesture_works_by_pointer_and_by_keyboard(visit, server):
    app = visit(f"{server}/lessons", motion="reduce")
    app.push("Load your own")
    app.upload("mine.toml", EACH_GESTURE)
    outcome, mouse = app.page.locator(".lca-outcome"), app.page.mouse
    app.push("No")
    expect(outcome).to_have_text("✗ No Nothing comes before it.")
    expect(app.button("Show me")).to_be_visible()
    app.button("Yes").press("Enter")
    expect(app.narration).to_contain_text("Vertex 0 is in the set")
    app.push("Next")

    app.page.locator(".lca-handle span").hover()
    mouse.down()
    mouse.move(1000, app.page.locator(".lca-panel").bounding_box()["y"] + 60, steps=3)
    mouse.up()
    expect(outcome).to_have_text("Now it saw 3.")
    app.page.get_by_role("slider", name="Raise the rank").press("ArrowLeft")
    expect(outcome).to_have_text("At 0.4, it is still alone.")
    app.press("PageDown")  # also from the slider

    app.click("1")
    expect(outcome).to_have_text("1 is out.")
    app.page.get_by_label("Show everything").focus()
    app.press("Tab", "ArrowRight", "Enter")
    expect(outcome).to_have_text("2 is in.")
    app.push("Next")
    app.push("far")
    expect(app.narration).to_contain_text("none in common")
    app.push("Next")

    for vertex, said in (("1", "1 to go."), ("1", "3 to go."), ("2", "1 to go.")):
        mouse.click(*app.position(vertex))
        expect(outcome).to_have_text(said)
    app.button("Flip 3").press("Space")
    expect(outcome).to_have_text("Done.")
    app.push("Next")

    app.page.emulate_media(reduced_motion="no-preference")
    app.push("Show me")  # which slides, place by place
    expect(outcome).to_have_text("There are 4.")
    expect(app.page.locator(".lca-plot i")).to_have_count(9)
    assert app.barriers() == []


def test_a_phone_shows_what_the_text_names_and_cuts_no_chapter(visit, server):
    app = visit(f"{server}/lessons?lesson=epidemic&stop=5", width=390, height=844, motion="reduce")
    stage = app.page.locator(".lca-stage .lca-viewport").bounding_box()
    for vertex in ("56", "57", "62"):  # the last is in e14
        x, y = app.position(vertex)
        assert 0 < x - stage["x"] < stage["width"] and 0 < y - stage["y"] < stage["height"]
    app.push("Show me")
    for part in (".lca-stage", ".lca-panel", ".lca-card"):
        expect(app.page.locator(part)).to_be_in_viewport(ratio=1)
    assert [cut for cut in app.overflow() if "stMain" not in cut] == []
