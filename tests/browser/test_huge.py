import pytest
from playwright.sync_api import expect

from lca_core import query


def drag(app, start, end):
    app.page.mouse.move(*start)
    app.page.mouse.down()
    app.page.mouse.move(*end, steps=4)
    app.page.mouse.up()


@pytest.mark.parametrize(("preset", "way"), [("Huge grid", (-600, 0)), ("Huge ring", (0, -380))])
def test_panning_brings_new_vertices_and_moves_none(app, preset, way):
    app.choose_preset(preset)
    first = set(app.vertices())
    for _ in range(3):
        witness = max(app.vertices(), key=lambda v: sum(app.position(v)))
        x, y = app.position(witness)
        drag(app, (750, 560), (750 + way[0], 560 + way[1]))
        expect(app.player).not_to_have_attribute("aria-busy", "true")
        assert app.position(witness) == pytest.approx((x + way[0], y + way[1]), abs=1)
    assert len(app.vertices()) > len(first) / 2 and first.isdisjoint(app.vertices())
    app.click(sorted(app.vertices())[len(first) // 2])


def test_the_slider_reaches_a_trillion_and_the_counters_compare_memory(app):
    app.choose_problem("Maximal independent set")
    app.open_instance_menu()
    app.page.get_by_role("slider", name="About this many vertices").press("End")
    expect(app.stage_title).to_contain_text("of 1,000,000,000,000 vertices")
    app.close_menu()
    app.show_me("A random vertex")
    assert app.player.get_attribute("data-query") in app.vertices()
    counters = app.page.locator(".lca-counters")
    expect(counters).to_contain_text("of 1,000,000,000,000")
    expect(counters).to_contain_text("125 GB to store the solution")
    assert app.overflow() == []
    with app.new_film():
        app.page.get_by_text("Whole picture").click()
    expect(app.page.get_by_text("Only the 800 vertices drawn were asked")).to_be_visible()


def test_ids_above_2_to_the_53_survive_the_browser(app):
    app.open_instance_menu()
    for label in ("Rows", "Columns"):
        with app.new_film():
            app.page.get_by_label(label, exact=True).fill("1000000000")
            app.press("Enter")
    app.close_menu()
    vertex = 2**61 + 1
    app.type_id(str(vertex))
    expect(app.player).to_have_attribute("data-query", str(vertex))
    app.click(str(vertex + 2))
    app.press("End")
    expected = query(
        "coloring", "grid:side=1000000000", vertex + 2, seed=1, parameters={"max_residual": 2}
    )
    expect(app.narration).to_contain_text(f"Vertex {vertex + 2} is {expected.answer}.")


def test_of_quick_clicks_the_last_one_plays(app):
    for point in [app.position(vertex) for vertex in ("3", "20", "47", "61")]:
        app.page.mouse.click(*point)
    expect(app.player).to_have_attribute("data-query", "61")
    expect(app.player).to_have_attribute("data-step", "2")
    expect(app.player).to_have_attribute("data-query", "61")
