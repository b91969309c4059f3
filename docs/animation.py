"""Records the README's animation from the real app: python -m docs.animation"""

import io
from collections import Counter
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright
from scipy.spatial import KDTree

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


def indexed(frame: Image.Image, colors: list[tuple[int, ...]]) -> Image.Image:
    """Pillow's own matching is so coarse that it tints the pale states into one another."""
    packed = np.asarray(frame, dtype=np.int32) @ (1 << 16, 1 << 8, 1)
    used, places = np.unique(packed, return_inverse=True)
    _, nearest = KDTree(colors).query(used[:, None] >> (16, 8, 0) & 255)
    image = Image.fromarray(nearest[places].reshape(packed.shape).astype(np.uint8))
    image.putpalette([part for color in colors for part in color])
    return image


with running_server() as url, sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=browser_path(), args=QUIET)
    app = App(browser, url, motion="reduce")  # so that nothing plays between two frames
    take(app)
    app.click(VERTEX)
    while app.step < app.steps:
        app.press("ArrowRight")
        if not app.narration.inner_text().startswith(("Prune", "Look around")):
            take(app)

# One palette for all frames, so that each stores only what changed.
counts = Counter[tuple[int, ...]]()
for frame in frames:
    counts.update({color: number for number, color in frame.getcolors(2**24) or ()})
colors = [color for color, _ in counts.most_common(255)]
first, *rest = (indexed(frame, colors) for frame in frames)
target = Path(__file__).with_name("explorer.gif")
first.save(target, save_all=True, append_images=rest, duration=durations, loop=0)
