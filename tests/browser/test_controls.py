from playwright.sync_api import expect

from lca_core import load, solve
from tests.samples import GRID


def test_an_uploaded_file_plays_through_every_chapter(app):
    edges = [[v + 1 for v in edge] for edge in load(GRID).rows()]
    app.upload("mine.hgr", "24 106\n" + "".join(" ".join(map(str, e)) + "\n" for e in edges))
    expect(app.stage_title).to_contain_text("mine.hgr · 106 vertices")
    app.close_menu()
    seed = int(app.button("Seed ").inner_text().split()[1])  # the app chooses it for a file
    deep = next(result for result in solve("coloring", edges, seed=seed) if result.phase == 3)
    app.click(deep.vertex)
    app.press("Home")
    shown = {step["chapter"]: step["panel"] for step in app.walk("ArrowRight")}
    assert list(shown.items()) == [
        ("Query tree", f"Query tree of {deep.vertex}"),
        ("Phase 1", f"Query tree of {deep.vertex}"),
        ("Surviving component", "Dependency graph"),
        ("Phase 2", "Dependency graph"),
        ("Phase 3", "Phase 3 search"),
        ("Answer", "Phase 3 search"),
    ]
    expect(app.narration).to_contain_text(f"is {deep.answer}. The query saw {deep.seen} of 106")


def test_a_plain_graph_opens_on_itself_can_be_converted_and_its_text_stays_text(app):
    name = "<img/src=x>"
    app.upload("**a**.csv", f"source,target\n{name},b\nb,c\nc,{name}\n")
    expect(app.stage_title).to_contain_text("**a**.csv · 3 vertices · 3 links")
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    expect(app.button("**a**.csv")).to_be_visible()
    app.choose_problem("Hypergraph coloring")
    expect(app.stage_title).to_contain_text("15 vertices · 3 edges")
    app.button("Upload").click()
    expect(app.page.get_by_role("dialog")).to_contain_text("**a**.csv: a graph")
    app.page.get_by_text("Neighborhoods", exact=True).click()
    expect(app.stage_title).to_contain_text("3 vertices · 3 edges")
    app.close_menu()
    app.click(name)
    app.press("Home")
    expect(app.narration).to_contain_text(f"What color is {name}?")


def test_a_bad_file_names_its_line_and_changes_nothing(app):
    app.click("47")
    app.upload("bad.hgr", "2 3\n1 2\n2 9\n")
    expect(app.page.get_by_role("alert")).to_contain_text("line 3")
    expect(app.player).to_have_attribute("data-query", "47")


def test_an_upload_outlasts_a_look_at_the_presets(app):
    app.upload("mine.txt", "1 2 3 4\n3 4 5 6\n")
    expect(app.stage_title).to_contain_text("mine.txt")
    app.close_menu()
    app.choose_preset("Ring, k = 19, d")
    app.button("Inside the theorem, but for independence").click()
    expect(app.page.get_by_role("dialog")).to_contain_text("far more independent")
    app.close_menu()
    app.open_instance_menu()
    expect(app.page.get_by_label("Edges", exact=True).first).to_have_value("10")
    app.page.get_by_role("dialog").get_by_role("button", name="mine").click()
    expect(app.stage_title).to_contain_text("mine.txt")


def test_parameters_keep_their_sum_and_a_refused_value_is_explained(app):
    app.button("Settings").click()
    expect(app.page.get_by_role("dialog")).to_contain_text("needs k₁ ≥ 14 (here 3)")
    k1 = app.page.get_by_label("k₁", exact=True)
    k1.fill("4")
    app.press("Enter")
    # A field that is replaced stands there twice until the run ends.
    expect(app.page.get_by_label("k₃", exact=True).first).to_have_value("1")
    app.settle()
    k1.fill("6")
    app.press("Enter")
    expect(app.page.get_by_role("alert")).to_contain_text("rules out k1 = 6")
    expect(k1).to_have_count(1)
    expect(k1).to_have_value("4")


def test_a_generator_can_be_adjusted_far_beyond_what_is_drawn(app):
    app.open_instance_menu()
    app.page.get_by_label("Rows", exact=True).fill("1000000")
    app.press("Enter")
    expect(app.stage_title).to_contain_text("of 25,000,006 vertices")
    app.close_menu()
    app.type_id("20000000")
    expect(app.player).to_have_attribute("data-query", "20000000")
    assert "20000000" in app.vertices()


def test_a_link_may_hold_numbers_that_a_browser_cannot_count_to(visit, server):
    huge = 10**18
    numbers = f"seed={2**64 - 1}&set=budget={huge}&source=cycle:n={huge}"
    app = visit(f"{server}/debug?problem=mis&vertex=5&{numbers}")
    expect(app.player).to_have_attribute("data-query", "5")
    expect(app.button(f"Seed {2**64 - 1}")).to_be_visible()
