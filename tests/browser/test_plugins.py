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

        file.write_text(file.read_text("utf-8").replace("decide(True", "decide(False"), "utf-8")
        app.push("Run the new code")
        expect(app.page.get_by_role("status").first).to_contain_text("now false, not true")
        assert app.page.evaluate("document.querySelector('.stMain').scrollHeight <= innerHeight")
        app.push("Compare with before")
        expect(app.page.get_by_text("Before the edit")).to_be_visible()
        app.page.close()
