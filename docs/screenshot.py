"""Takes the README's picture from the real app: python -m docs.screenshot"""

from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.driver import QUIET, App, browser_path, running_server

with running_server() as url, sync_playwright() as playwright:
    app = App(playwright.chromium.launch(executable_path=browser_path(), args=QUIET), url)
    app.show_me("ends in Phase 3")
    app.press("Home")
    app.step_until(f"Vertex {app.player.get_attribute('data-query')} is frozen")
    app.page.mouse.move(0, 0)
    app.page.screenshot(path=Path(__file__).with_name("explorer.png"))
