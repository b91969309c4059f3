import csv
import re
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect

from lca_core import query
from lca_core.labs.shattering.field import field_of
from tests.browser.driver import running_server
from tests.labs.test_field import components
from tests.samples import follow


def test_a_long_run_stops_and_a_point_opens_its_query(visit, server):
    address = f"{server}/labs?lab=tree-size&set=children=8%3Btrials=5000000"
    app = visit(address, awaits="[role=progressbar]", settles=False)
    app.page.get_by_role("main").get_by_role("button", name="Stop").click()
    stopped = app.page.get_by_role("status").filter(has_text="Stopped")
    expect(stopped).to_be_visible()
    app.page.wait_for_url("**stopped=sizes*")
    app.choose("Real graph")
    expect(app.page.locator(".xtitle")).to_contain_text("on shuffled:n=1000000")
    app.page.reload()
    expect(app.page.locator(".xtitle")).to_be_visible()
    for chart in ("Sizes", "Tail"):
        app.choose(chart)
        app.page.wait_for_url(f"**show={chart.lower()}*")
        app.settle()
        expect(stopped).to_be_visible()
    app.push("Run again")
    expect(app.page.get_by_role("progressbar")).to_be_visible()

    app.choose("Real graph")
    app.page.wait_for_url("**/labs?lab=tree-size&show=graph*")
    points = app.page.locator(".scatterlayer .point")
    rows = Path(app.download("Download CSV").path()).read_text(encoding="utf-8-sig").splitlines()
    largest = list(csv.DictReader(rows))[-1]
    app.settle()
    assert app.overflow() == []
    box = points.last.bounding_box()
    app.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    fields = dict(field.split("=", 1) for field in largest["link"].split("&"))
    expect(app.player).to_have_attribute("data-query", fields["vertex"])
    asked = query(
        "greedy-mis",
        fields["source"],
        fields["vertex"],
        seed=int(fields["seed"]),
        parameters={"strategy": "whole-tree"},
        trace=True,
    )
    assert (app.steps, asked.stats["tree"]) == (len(asked.trace.events), int(largest["size"]))


def test_the_field_shatters_with_no_server_and_a_speck_opens_its_query(visit, server):
    app = visit(f"{server}/labs?lab=shattering&seed=3", awaits=".lca-summary strong")
    field, page = field_of("mis", 3), app.page
    summary, picture = page.locator(".lca-summary"), page.get_by_role("application")
    sent, painted = len(app.sent), "p => p.firstChild.toDataURL()"
    giant = picture.evaluate(painted)
    for rounds in (2, 3):
        page.get_by_role("slider", name="rounds").press("ArrowRight")
        parts = sorted(components(field, rounds), key=len)
        expect(summary).to_contain_text(
            f"in {len(parts):,} components. The largest has {len(parts[-1]):,}."
        )
    assert len(app.sent) == sent and picture.evaluate(painted) != giant
    assert app.overflow() == [] and app.barriers() == []

    def is_playing(part):
        expect(app.player).to_be_visible()
        page.wait_for_url("**vertex=*")
        assert int(app.player.get_attribute("data-query")) in part
        assert follow(urlsplit(page.url).query).stats["component"] == len(part)

    speck = next(part for part in parts if len(part) == 7)
    row, column = divmod(max(speck), field["side"])
    box = picture.bounding_box()
    cell = box["width"] / field["side"]
    page.mouse.click(box["x"] + (column + 0.5) * cell, box["y"] + (row + 0.5) * cell)
    is_playing(speck)

    page.mouse.move(0, 0)
    page.go_back()
    expect(summary).to_contain_text("rounds = 3")
    app.settle()
    page.get_by_role("slider", name="rounds").press("Shift+Tab")
    pointed, largest = page.locator(".lca-pointed"), f"of {len(parts[-1])} vertices"
    expect(pointed).to_contain_text(largest)
    app.press("ArrowDown")
    expect(pointed).not_to_contain_text(largest)
    size = int(re.search(r"\d+", pointed.inner_text())[0])
    app.press("Enter")
    expect(app.player).to_be_visible()
    vertex = int(app.player.get_attribute("data-query"))
    is_playing(next(part for part in parts if vertex in part and len(part) == size))


def test_the_idea_leads_and_the_text_follows_the_screen(visit, server):
    app = visit(f"{server}/labs?lab=levels&show=otter", awaits=".xtick")
    page = app.page
    formula, tick = page.locator(".st-key-lab-formula"), page.locator(".xtick text").first
    expect(page.get_by_role("img", name="pieces remain")).to_be_visible()
    expect(formula).to_contain_text("the nodes in the process")
    for width, height, size in ((1366, 768, "15px"), (1920, 1080, "19.5px"), (390, 844, "12px")):
        page.set_viewport_size({"width": width, "height": height})
        expect(tick).to_have_css("font-size", size)
        app.settle()
        chart, below = page.locator(".js-plotly-plot").bounding_box(), formula.bounding_box()
        assert 400 < chart["height"] < below["y"] - chart["y"]
        assert formula.evaluate("box => box.scrollWidth <= box.clientWidth")
        assert width < 700 or app.overflow() == []
    expect(page.locator(".katex-error")).to_have_count(0)


RACER = """
import lca_core

@lca_core.algorithm("mine", title="Mine")
def mine(query, v):
    return True
"""
GREEDY = "not any(mine(query, u) for u in query.neighbors(v) if query.rank(u) < query.rank(v))"


def test_the_race_runs_the_visitors_graph_and_latest_code(visit, tmp_path):
    (file := tmp_path / "mine.py").write_text(RACER)
    serve = ("-m", "lca_core", "serve", "--plugin", str(file), "--no-browser", "--port")
    with running_server(serve) as url:
        app = visit(f"{url}/?problem=mis", motion="reduce")
        page, name = app.page, "=<b>R&D.edges"
        with app.new_film():
            app.upload(name, "a b\nb c\nc d\nd e\ne a\n")
        app.close_menu()
        app.go_to_page("Labs")
        app.choose("Cost")
        page.get_by_role("radio", name="Race", exact=True).click()
        axis, notice = page.locator(".xtitle"), page.locator(".st-key-lab-notice")
        expect(axis).to_contain_text("on torus:side=1000000")
        expect(notice).to_contain_text("Wrong at each ✗, and so not ranked: “Mine”")
        expect(notice).not_to_contain_text("for “Mine”")
        app.settle()
        assert app.overflow() == []
        box = page.locator(".scatterlayer .point").first.bounding_box()
        page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        page.wait_for_url("**source=torus*")
        page.go_back()
        expect(axis).to_contain_text("on torus")
        page.get_by_text("Yours", exact=True).click()
        expect(axis.filter(has_text=f"on {name} (5 vertices)")).to_be_visible()
        expect(axis).to_have_count(1)

        file.write_text(RACER.replace("True", "("))
        app.push("Race the new code")
        expect(page.get_by_role("alert")).to_contain_text("SyntaxError in mine.py")
        file.write_text(RACER.replace("True", GREEDY))
        app.push("Try again")
        expect(notice).to_contain_text("No fault found: “Mine”")
        table = Path(app.download("Download CSV").path()).read_text(encoding="utf-8-sig")
        last = list(csv.DictReader(table.splitlines()))[-1]
        said = [last[column] for column in ("racer", "check", "instance", "graph", "heats")]
        assert said == ["Mine", "passed", f"'{name} (5 vertices)", "yours", "15"]
        page.close()
