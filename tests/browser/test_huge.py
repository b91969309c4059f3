import re

import pytest
from playwright.sync_api import expect

from lca_core import query
from lca_core.exports.html import page
from lca_core.scenes.scene import scene_of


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
    app.push("Show everything")
    expect(app.page.locator(".lca-powers")).to_contain_text("in view")
    with app.new_film():
        app.page.get_by_text("Whole picture").click()
    expect(app.page.locator(".lca-powers")).to_have_count(0)
    expect(app.panel_title).to_have_text("Share that is in the set")
    app.choose("Solution")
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


def exported(folder, result):
    scene, file = scene_of(result.trace), folder / "query.html"
    file.write_bytes(page(scene["stage"], scene["film"]))
    return file.as_uri()


def in_view(app):
    app.rest()
    number, word = re.search(
        r"([\d,.]+) (\w+)", app.page.locator(".lca-powers strong").inner_text()
    ).groups()
    return float(number.replace(",", "")) * {"million": 1e6, "billion": 1e9}.get(word, 1)


@pytest.mark.parametrize(
    ("problem", "source", "growth", "noun"),
    [
        ("mis", "torus:side=1000000", 100, "vertices"),
        ("ksat", "ring:edges=200000000000,k=6,signs=1", 10, "variables"),
    ],
)
def test_an_exported_page_zooms_out_to_a_trillion_and_back(
    visit, tmp_path, problem, source, growth, noun
):
    asked = query(problem, source, 123_456_789, seed=1, trace=True)
    app = visit(exported(tmp_path, asked), motion="reduce")
    far = app.page.locator(".lca-powers")
    app.press("End")
    before = app.picture()
    for go_back in (lambda: app.press("Escape"), far.click):
        app.push("Show everything")
        expect(far).to_contain_text(f"All {noun} are in view: 1 trillion")
        seen, share = re.search(r"seen (\d+)\..* every (\d+) billion", far.inner_text()).groups()
        assert (int(seen), int(share)) == (asked.seen, pytest.approx(1000 / asked.seen, rel=0.05))
        go_back()
        app.page.mouse.move(0, 0)
        expect(far).to_have_count(0)
        assert app.picture() == before

    while not far.count():
        app.push("Zoom out")
    first = in_view(app)
    app.push("Zoom out")
    assert in_view(app) / first == pytest.approx(growth, rel=0.1)
    app.push("Zoom in")
    assert in_view(app) == first
    app.press("ArrowLeft")
    expect(far).to_have_count(0)
    assert app.step == app.steps - 1


def test_the_zoom_passes_through_each_power_of_ten(visit, tmp_path):
    app = visit(exported(tmp_path, query("mis", "grid:side=1000", 500_500, trace=True)))
    app.rest()
    drawn = len(app.vertices())
    told = app.button("Show everything").evaluate(
        """async (button) => {
          const told = [];
          button.click();
          do {
            told.push(document.querySelector(".lca-powers strong").textContent);
            await new Promise(requestAnimationFrame);
          } while (document.querySelector("[data-gliding]"));
          return told;
        }"""
    )
    counts = [int(text.split()[1].replace(",", "")) for text in told if "million" not in text]
    assert counts == sorted(counts) and {len(str(count)) for count in counts} >= {3, 4, 5, 6}
    assert 0.6 * drawn < counts[0] < 1.1 * drawn  # the scale covers some
    assert in_view(app) == 10**6 and app.overflow() == []
    app.push("Zoom to the query")
    expect(app.page.locator(".lca-powers")).to_have_count(0)
