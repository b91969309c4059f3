import csv

from playwright.sync_api import expect

from lca_core import solve
from tests.samples import GRID


def show_whole(app, view=None):
    with app.new_film():
        app.page.get_by_text("Whole picture").click()
    if view:
        with app.new_film():
            app.page.get_by_text(view, exact=True).click()


def test_the_solution_is_checked_asked_again_and_downloaded(app):
    show_whole(app)
    expect(app.narration).to_contain_text("Valid. 106 queries")
    app.button("Shuffle and ask again").click()
    expect(app.page.get_by_text("106 answers, all the same as before")).to_be_visible()
    assert app.overflow() == []
    with app.page.expect_download() as download:
        app.button("Download the table").click()
    with download.value.path().open(encoding="utf-8-sig") as file:
        table = [(row["vertex"], row["answer"]) for row in csv.DictReader(file)]
    expected = solve("coloring", GRID, seed=1, parameters={"max_residual": 2})
    assert table == [(result.vertex, result.answer) for result in expected]


def test_the_shattering_follows_the_slider(app):
    show_whole(app, "After Phase 1")
    expect(app.narration).to_contain_text("Phase 1 leaves 4 components")
    expect(app.page.locator(".js-plotly-plot")).to_contain_text("edges in a component")
    with app.new_film():
        app.page.get_by_role("slider", name="k₁").press("Home")
    expect(app.narration).to_contain_text("Phase 1 leaves 1 component")
    assert app.overflow() == []


def test_a_click_on_the_heat_map_plays_that_vertex(app):
    show_whole(app, "Probes")
    expect(app.narration).to_contain_text("Probes for each vertex")
    app.click("47")
    expect(app.page.get_by_text("Shuffle and ask again")).to_have_count(0)
    expect(app.panel_title).to_have_text("Query tree of 47")


def test_a_click_interrupts_a_long_whole_picture(app):
    app.choose_preset("Huge ring")
    app.button("Settings").click()
    with app.new_film():
        app.page.get_by_label("Independence", exact=True).fill("1024")
        app.press("Enter")
    app.close_menu()
    app.page.get_by_text("Whole picture").click()
    expect(app.page.get_by_role("progressbar")).to_be_visible()
    app.click(app.vertices()[0])
    expect(app.page.get_by_role("progressbar")).to_have_count(0)


def test_pins_last_until_the_seed_changes(app):
    def pins_change_the_picture():
        app.press("End")
        with_pins = app.picture()
        app.button("Pin answers").click()
        is_changed = app.picture() != with_pins
        app.button("Pin answers").click()
        return is_changed

    app.button("Pin answers").click()
    app.click("3")
    assert not pins_change_the_picture()
    app.click("100")
    assert pins_change_the_picture()
    app.click("3")
    with app.new_film():
        app.button("↻").click()
    assert not pins_change_the_picture()


def test_a_mark_keeps_the_place_in_the_global_run_and_leads_on_to_two_queries(app):
    show_whole(app, "Global run")
    app.press("Home")
    app.step_until("The survivors form 4 components")
    step, unmarked = app.step, app.picture()
    with app.new_film():
        app.page.mouse.click(*app.position("47"))
        app.page.mouse.move(0, 0)
    expect(app.panel_title).to_have_text("Query tree of 47")
    assert app.step == step and app.overflow() == []
    with app.new_film():
        app.push("Unmark")
        app.page.mouse.move(0, 0)
    assert app.picture() == unmarked
    with app.new_film():
        app.type_id("47")
    with app.new_film():
        app.push("Watch it")
    app.page.keyboard.down("Shift")
    app.click("20")
    app.page.keyboard.up("Shift")
    app.press("End")
    expect(app.narration).to_contain_text("agree on all without talking")
    expect(app.button("Hold")).to_have_attribute("aria-pressed", "true")
    assert app.overflow() == []


def test_a_huge_whole_picture_opens_on_the_estimate_whose_samples_play(app):
    app.page.goto(app.page.url.split("?")[0] + "?problem=coloring&source=ring:edges=99999,k=19")
    expect(app.stage_title).to_contain_text("of 1,799,982 vertices")
    app.settle()
    show_whole(app)
    app.press("Home", "ArrowRight")
    first = app.vertices()[0]
    expect(app.narration).to_contain_text(f"Vertex {first} answers")
    answer = app.narration.inner_text().split()[3].rstrip(",")
    tabs = app.page.locator(".st-key-whole-tabs button").all()
    assert len(tabs) == 6 and len({tab.bounding_box()["y"] for tab in tabs}) == 1
    assert app.overflow() == []
    app.click(first)
    app.press("End")
    expect(app.narration).to_contain_text(f"{first} is {answer}")
