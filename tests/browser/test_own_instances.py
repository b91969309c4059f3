import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

from lca_core import load, query


def test_a_large_file_opens_on_an_overview_that_can_be_searched(app):
    if "LCA_CORPUS" not in os.environ:
        pytest.skip("LCA_CORPUS is not set")
    file = Path(os.environ["LCA_CORPUS"], "graphs", "as20graph.txt")
    app.choose_problem("Maximal independent set")
    app.upload(file.name, file.read_bytes())
    expect(app.stage_title).to_contain_text("6,474 vertices")
    app.close_menu()
    assert len(app.vertices()) == 6474
    unmarked = app.picture()
    app.page.get_by_label("Vertex id").fill("2553")
    assert app.picture() != unmarked
    app.press("Enter")
    expect(app.player).to_have_attribute("data-step", "2")
    expected = query("mis", file, 2553, seed=1, trace=True)
    assert "2553" in app.vertices()
    assert len(app.vertices()) <= 800
    app.press("End")
    expect(app.narration).to_contain_text(f"2553 is {'' if expected.answer else 'not '}in the set")
    assert len(app.vertices()) == 6474


def pick(app, label, option):
    app.page.get_by_role("combobox", name=label).click()
    app.page.get_by_role("option", name=option).click()


def test_a_table_is_asked_about_if_in_doubt_and_can_be_read_in_other_ways(app):
    app.choose_problem("Maximal independent set")
    app.upload("paid.csv", "tx,payer,payee,note\n1,7,8,<i>\n2,7,9,b\n3,8,9,c\n4,9,6,c\n")
    menu = app.page.get_by_role("dialog")
    expect(menu).to_contain_text("Is this right?")
    expect(menu.get_by_role("row").nth(2)).to_have_text("2178<i>")
    expect(app.stage_title).not_to_contain_text("paid.csv")
    app.button("Open it like this").click()
    expect(app.stage_title).to_contain_text("paid.csv · 4 vertices · 4 links")
    app.settle()
    app.button("Upload").click()
    pick(app, "Other end", "4 · note")
    expect(app.stage_title).to_contain_text("6 vertices · 4 links")
    app.settle()
    pick(app, "Each row is", "A hyperedge")
    expect(menu).to_contain_text("paid.csv: a hypergraph")
    for name in ("one", "two"):  # the columns of a file are no choice for the next
        app.settle()
        app.upload(name, f"{name},from,to\nx,a,b\n")
        expect(app.stage_title).to_contain_text(f"{name} · 2 vertices")
        app.settle()
        app.button("Upload").click()
        expect(menu.get_by_role("row").nth(1)).to_contain_text(name)


class Sheet:
    def __init__(self, app, start):
        self.app, self.editor = app, app.page.locator("[data-lca-editor]")
        app.open_tab("Draw")
        app.button(start).click()
        expect(app.page.get_by_role("dialog")).to_have_count(0)
        self.title = self.editor.locator(".lca-subtitle")
        expect(self.title).to_be_visible()

    def position(self, vertex):
        point = self.editor.evaluate("(editor, id) => editor.positionOf(id)", vertex)
        return point["x"], point["y"]

    def select(self, *vertices):
        for vertex in vertices:
            self.app.page.mouse.click(*self.position(vertex))


def test_a_graph_is_drawn_corrected_and_asked(app):
    app.choose_problem("Random greedy MIS")
    sheet = Sheet(app, "New graph")
    for spot in ((300, 200), (500, 200), (400, 400), (700, 400)):
        app.page.mouse.click(*spot)
    sheet.select("1", "2", "2", "3", "3", "4", "1", "3", "1", "3")
    expect(sheet.title).to_contain_text("vertices: 4 · links: 3")
    sheet.select("3")
    app.press("Delete")
    expect(sheet.title).to_contain_text("vertices: 3 · links: 1")
    app.press("Control+z")

    fixed = sheet.position("1")
    app.page.mouse.move(*sheet.position("4"))
    app.page.mouse.down()
    app.page.mouse.move(800, 250, steps=5)
    app.page.mouse.up()
    assert sheet.position("4") == pytest.approx((800, 250), abs=1) and sheet.position("1") == fixed

    app.go_to_page("Lessons")  # the drawing waits meanwhile
    expect(app.page.locator(".lca-card")).to_be_visible()
    app.go_to_page("Explore")
    expect(sheet.title).to_contain_text("vertices: 4 · links: 3")
    app.button("Done").click()
    expect(app.stage_title).to_contain_text("Your drawing · 4 vertices · 3 links")
    app.settle()
    assert app.position("1")[0] < app.position("3")[0] < app.position("2")[0] < app.position("4")[0]
    app.click("3")


def test_editing_a_hypergraph_asks_the_same_question_again(app):
    app.click("47")
    sheet = Sheet(app, "Edit this one")
    expect(app.button("Show me")).to_have_count(0)  # it would discard the drawing
    sheet.select("2", "3", "47")
    app.press("Enter")
    app.button("Done").click()
    expect(app.stage_title).to_contain_text("106 vertices · 25 edges · k = 3 to 6")
    expect(app.player).to_have_attribute("data-query", "47")
    expect(app.page.get_by_text("Outside the theorem", exact=True)).to_be_visible()


def test_a_download_holds_the_solution_and_opens_again(app, tmp_path):
    with app.new_film():
        app.page.get_by_text("Whole picture").click()
    app.open_tab("Download")
    app.button("HIF").click()
    with app.page.expect_download() as download:
        app.button("Save hypergraph.json").click()
    download.value.save_as(tmp_path / "saved.json")
    assert (tmp_path / "saved.json").read_text().count('"answer"') == 106
    assert sorted(map(list, load(tmp_path / "saved.json").rows())) == sorted(
        load("grid:k=6").rows()
    )
