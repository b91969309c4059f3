import pytest
from playwright.sync_api import expect

from lca_core import query
from tests.samples import GRID


def test_it_opens_on_an_invitation_and_a_click_starts_playing(app):
    expect(app.narration).to_contain_text("Click any vertex")
    assert app.vertices() and sorted(app.vertices(), key=int) == [str(v) for v in range(106)]
    app.click("47")
    expect(app.player).to_have_attribute("data-step", "2")
    app.press("End")
    expect(app.narration).to_contain_text(
        f"Vertex 47 is {query('coloring', GRID, 47, seed=1).answer}."
    )


def test_stepping_back_gives_the_same_picture_as_stepping_forward(app):
    app.show_me("ends in Phase 3")
    app.press("Home")
    app.step_until("sub-query finds")
    app.press("ArrowDown", "Home")
    forward = app.walk("ArrowRight")
    assert len({step["picture"] for step in forward}) == app.steps + 1 > 60
    assert app.walk("ArrowLeft") == forward[::-1]


def test_keys_buttons_and_scrubbing_never_call_the_server(app):
    app.show_me("ends in Phase 3")
    app.press("Home")
    sent = len(app.sent)
    for key, step in [
        ("ArrowRight", 1),
        ("PageDown", 2),
        ("PageUp", 1),
        ("ArrowLeft", 0),
        ("ArrowLeft", 0),
        ("End", app.steps),
    ]:
        app.press(key)
        assert app.step == step
    app.button("Phase 2").click()
    expect(app.narration).to_contain_text("Phase 2 begins")
    app.press("Shift+ArrowLeft")
    expect(app.chapter).to_have_text("Surviving component")

    track = app.page.get_by_role("slider", name="Step").bounding_box()
    app.page.mouse.move(track["x"] + 1, track["y"] + 5)
    app.page.mouse.down()
    assert app.step == 0
    app.page.mouse.move(track["x"] + 100, track["y"] + 5)
    app.page.mouse.up()
    assert 0 < app.step < app.steps / 2

    app.page.get_by_label("Speed").select_option("32")
    app.press("Space")
    expect(app.player).to_have_attribute("data-step", str(app.steps))
    assert len(app.sent) == sent > 0


def test_a_sub_query_is_one_step_that_opens(app):
    app.show_me("ends in Phase 3")
    app.press("Home")
    app.step_until("sub-query finds")
    folded = app.picture()
    app.button("Open sub-query").click()
    expect(app.panel_title).to_contain_text("Sub-query tree of")
    expect(app.chapter).to_have_text("Surviving component")
    app.press("ArrowRight", "ArrowUp")
    assert app.picture() == folded


def test_zoom_and_positions_survive_clicks_and_reruns(app):
    unzoomed = app.position("47")
    app.page.mouse.move(*app.position("42"))
    app.page.mouse.wheel(0, -100)
    app.button("Zoom in").click()
    zoomed = app.position("47")
    assert zoomed != unzoomed and len(app.vertices()) < 106
    app.click("47")
    with app.new_film():
        app.button("↻").click()
    app.click("42")
    assert app.position("47") == zoomed
    app.button("Show everything").click()
    assert app.position("47") == pytest.approx(unzoomed)


def test_hovering_tells_only_what_is_known_by_now(app):
    app.click("47")
    app.press("Home")
    app.page.mouse.move(*app.position("47"))
    details = app.page.locator(".lca-tooltip")
    expect(details).to_have_text("Vertex 47 · seen")
    app.press("End")
    expect(details).to_contain_text("Rank 0.")


def test_a_typed_id_is_asked_and_a_wrong_one_is_explained(app):
    app.type_id(" 12 ")
    expect(app.player).to_have_attribute("data-query", "12")
    app.type_id("<b>x</b>")
    expect(app.narration).to_contain_text("There is no vertex '<b>x</b>'")
    expect(app.player).to_have_attribute("data-query", "12")


@pytest.mark.parametrize(("width", "height", "theme"), [(1366, 768, "light"), (1920, 1080, "dark")])
def test_nothing_scrolls_or_is_cut_off(visit, width, height, theme):
    app = visit(width=width, height=height, theme=theme)
    expect(app.player).to_have_attribute("data-theme", theme)
    app.show_me("dropped")
    app.press("Home")
    assert [cut for step in app.walk("ArrowRight") for cut in step["overflow"]] == []
