import re

from playwright.sync_api import expect

from lca_core import query
from tests.samples import GRID

QUERY = f"problem=coloring&vertex=14&seed=1&set=max_residual=2&source={GRID}"


def test_breakpoints_stepping_why_what_if_and_a_comparison(visit, server):
    app = visit(f"{server}/debug?{QUERY}")
    page = app.page
    app.push("Breakpoints")
    page.get_by_label("Add a breakpoint").select_option(label="phase1.freeze")
    stops = []
    for _ in range(3):
        app.push("Next breakpoint")
        stops.append(app.narration.locator("strong").inner_text())
    assert stops == [f"Vertex {vertex} is frozen." for vertex in (16, 14, 17)]
    expect(page.locator(".lca-stack button").last).to_contain_text("A sub-query starts at 17")
    app.push("Out")
    expect(app.narration).to_contain_text("A Phase 1 sub-query finds 17 frozen")
    app.push("Previous breakpoint")
    app.push("Previous breakpoint")
    app.push("Over")
    app.push("Over")
    expect(app.narration).to_contain_text("A Phase 1 sub-query finds 9 red")
    app.press("Home")
    page.get_by_label("Speed").select_option("32")
    page.locator(".lca-code li").first.wait_for()
    app.push("Next step")
    page.locator(".lca-code li").nth(2).click()
    app.push("Play")
    expect(app.narration).to_contain_text("Keep 13.")
    expect(app.button("Play")).to_be_visible()

    app.push("Log")
    page.get_by_label("Search the log").fill("frozen 14")
    page.locator(".lca-rows button:visible").first.click()
    assert app.step == 54
    everything = app.picture()
    page.mouse.click(*app.position("14"))
    app.push("Why?")
    told = page.locator(".lca-chain").inner_text()
    assert re.findall(r"(\d+): rank = 0\.\d+, coin for Phase 1 = red", told) == ["20", "19", "18"]
    assert "Edge e4 turns dangerous" in told and "13" not in told.split()
    page.mouse.move(*app.position("29"))  # it was colored, but had no part in it
    expect(page.locator(".lca-tooltip:visible")).to_contain_text("no part in this")
    assert app.barriers() == []
    app.push("Why?")
    page.mouse.move(0, 0)
    assert app.picture()[:8] == everything[:8]

    page.mouse.click(*app.position("18"))
    with app.new_film():
        app.push("Flip")
    expect(page.locator(".lca-flag")).to_have_text("Altered run")
    expect(page.locator(".lca-what-if")).to_contain_text(
        re.compile("2 of 106 answers change.*17: blue → red")
    )
    assert app.overflow() == []

    app.choose("Compare")
    app.button("Where they part").click()
    expect(app.narration.locator("strong")).to_have_text(
        ["Vertex 18 turns blue.", "Vertex 18 turns red."]
    )
    app.press("ArrowLeft")
    expect(app.narration.locator("strong")).to_have_text(["Vertex 13 turns red."] * 2)
    assert app.barriers() == []


def test_trace_files_and_the_check(visit, server):
    app = visit(f"{server}/debug?problem=bug-3&seed=2&source=cycle:n=16")
    app.choose("Check")
    expect(app.page.get_by_role("alert")).to_contain_text(re.compile("Validity.*both in"))
    expect(app.narration).to_have_count(2)
    assert [len(side.evaluate("p => p.vertices()")) for side in app.player.all()] == [2, 2]
    app.push("Step through this query")
    expect(app.page.get_by_role("button", name="Counterexample")).to_be_visible()
    expect(app.page.locator(".lca-rows [aria-current]")).to_contain_text("is in the set")

    edges = [{f"v{i}" for i in range(start, start + 5)} for start in range(0, 40, 4)]
    files = [query("coloring", edges, "v20", seed=seed, trace=True).trace for seed in (1, 2)]
    for data in (files[0].to_json()[:-99], files[0].to_json()):
        app.push("Open a trace")
        app.upload("first.json", data)
        expect(app.page.get_by_role("dialog")).to_have_count(0)
        if len(data) < len(files[0].to_json()):
            expect(app.page.get_by_role("alert").first).to_contain_text(
                "'first.json': This is not a trace"
            )
    expect(app.player).to_have_attribute("data-query", "v20")
    expect(app.player).to_have_attribute("data-steps", str(len(files[0].events)))
    app.choose("Compare")
    app.push("A trace file")
    app.upload("second.json", files[1].to_json())
    expect(app.page.locator(".lca-side > .lca-row b")).to_have_text(["first.json", "second.json"])


def test_runs_part_where_their_sentences_first_differ(visit, server):
    app = visit(f"{server}/debug?mode=compare&problem=broadcast", motion="reduce")
    app.push("Where they part: step 2")
    expect(app.narration.locator("strong")).to_contain_text(["rounds 1 to 48", "rounds 1 to 18"])
    app.press("ArrowLeft")
    expect(app.narration.first).not_to_contain_text("Nothing happens")
    assert len(set(app.narration.all_inner_texts())) == 1


def test_both_queries_of_a_case_are_stepped_through_and_the_check_stays_on_my_graph(visit, server):
    app = visit(f"{server}/debug?problem=bug-3", motion="reduce")
    app.upload("mine.txt", "a\nb\n")  # on a command line, a flag would be advised as well
    expect(app.page.get_by_role("alert").first).to_contain_text("commas or semicolons.")
    app.settle()  # until the input for the next file is there
    app.upload("mine.txt", "".join(f"{v} {(v + 1) % 12}\n" for v in range(12)))
    expect(app.page.get_by_role("button", name="mine.txt", exact=True).first).to_be_visible()
    app.close_menu()
    app.choose("Check")
    verdict = app.page.get_by_role("alert")
    expect(verdict).to_contain_text("The check covers “mine.txt”")
    told, asked = verdict.inner_text(), []
    for side in (0, 1):
        app.page.get_by_role("button", name="Step through this query").nth(side).click()
        expect(app.button("Counterexample")).to_be_visible()
        expect(app.player).to_have_count(1)
        app.settle()
        asked.append(app.player.get_attribute("data-query"))
        if side:
            app.page.wait_for_url(lambda url: "mode=" not in url)
            app.page.reload()
            expect(app.player).to_have_attribute("data-query", asked[-1])
            app.settle()
        app.choose("Check")
        expect(verdict).to_have_text(told)
        expect(app.button("mine.txt")).to_be_visible()
    assert asked[0] != asked[1]


def test_a_damaged_link_is_not_checked_as_something_else(visit, server):
    app = visit(f"{server}/debug?problem=nothing&mode=check", awaits="[role=alert]")
    expect(app.page.get_by_role("alert")).to_contain_text("There is no problem 'nothing'")
    expect(app.page.get_by_text("Validity")).to_have_count(0)
