from playwright.sync_api import expect

from tests.browser.driver import running_server
from tests.engine.plugins.examples import example_file


def test_a_link_is_clicked_and_asked_again_after_an_edit(visit, tmp_path):
    file = example_file(tmp_path, "spanner")
    serve = ("-m", "lca_core", "serve", "--plugin", str(file), "--no-browser", "--port")
    with running_server(serve) as url:
        app = visit(f"{url}/?problem=spanner&source=grid:side=4", motion="reduce")
        (x, y), (far, _) = app.position("5"), app.position("6")
        app.page.mouse.click((x + far) / 2, y)
        expect(app.player).to_have_attribute("data-query", "5--6")
        app.press("End")
        expect(app.narration).to_contain_text("The link 5–6 has the answer true.")

        code = file.read_text("utf-8")
        file.write_text(f"{code}(", "utf-8")
        app.push("Run the new code")
        expect(app.page.get_by_role("alert")).to_contain_text("SyntaxError")
        file.write_text(code.replace("decide(True", "decide(False"), "utf-8")
        expect(app.page.get_by_text("SyntaxError")).to_have_count(0)
        app.push("Run the new code")
        expect(app.page.get_by_role("status").first).to_contain_text("now false, not true")
        assert app.page.evaluate("document.querySelector('.stMain').scrollHeight <= innerHeight")
        app.push("Compare with before")
        expect(app.page.get_by_text("Before the edit")).to_be_visible()
        app.page.locator(".st-key-problem button").first.click()
        app.page.get_by_role("menuitem", name="Greedy MIS").click()
        expect(app.page.locator(".lca-side > .lca-row b")).to_contain_text(["strategy"] * 2)
        app.page.close()


def test_a_file_that_broke_at_the_start_loads_once_it_is_mended(visit, tmp_path):
    file = example_file(tmp_path, "spanner")
    code = file.read_text("utf-8")
    serve = ("-m", "lca_core", "serve", "--plugin", str(file), "--no-browser", "--port")
    with running_server(serve) as url:
        file.write_text(f"{code}(", "utf-8")  # the first visitor makes the server load it
        app = visit(f"{url}/?problem=mis", motion="reduce")
        expect(app.page.get_by_role("alert")).to_contain_text("SyntaxError")
        file.write_text(code, "utf-8")
        expect(app.page.get_by_text("SyntaxError")).to_have_count(0)
        app.settle()
        app.choose_problem("spanner")
        app.page.close()
