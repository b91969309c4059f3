"""Records the README's animation from the real app: python -m docs.animation"""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.driver import QUIET, App, browser_path, running_server

VERTEX = "14"
# How long to rest on a step that says this, in milliseconds. Other steps go by quickly.
RESTS = {"Click any": 1400, "dangerous.": 1300, f"{VERTEX} is frozen": 1500, "forgets": 3000}

frames: list[Image.Image] = []
durations: list[int] = []


def take(app: App) -> None:
    text = app.narration.inner_text()
    frames.append(Image.open(io.BytesIO(app.page.screenshot())).convert("RGB"))
    durations.append(next((rest for words, rest in RESTS.items() if words in text), 330))


with running_server() as url, sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=browser_path(), args=QUIET)
    app = App(browser, url, motion="reduce")  # so that nothing plays between two frames
    take(app)
    app.click(VERTEX)
    while app.step < app.steps:
        app.press("ArrowRight")
        if not app.narration.inner_text().startswith(("Prune", "Look around")):
            take(app)

# Not a GIF, whose 256 colors would tint the pale states into one another.
target = Path(__file__).with_name("explorer.webp")
frames[0].save(target, save_all=True, append_images=frames[1:], duration=durations, lossless=True)
