"""Records the manual's two pictures from the real app: python -m docs.animation"""

import io
import time
from collections import Counter
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import expect, sync_playwright
from scipy.spatial import KDTree

from tests.browser.driver import QUIET, App, browser_path, running_server

LINK, VERTEX = "/?problem=graph-coloring&seed=6&source=named:name=lesmis", "Cosette"
STILL = "/?problem=graph-coloring&seed=19&source=named:name=florentine&vertex=Medici&step=19"
FRAME, FIRST_REST, LAST_REST = 70, 1400, 3000  # milliseconds

frames: list[Image.Image] = []
durations: list[int] = []


def take(app: App, duration: int) -> None:
    frame = Image.open(io.BytesIO(app.page.screenshot())).convert("RGB")
    if frames and frame == frames[-1]:
        durations[-1] += duration
    else:
        frames.append(frame)
        durations.append(duration)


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
    app = App(browser, url + LINK)
    take(app, FIRST_REST)
    app.click(VERTEX)
    app.press("Home")
    app.page.get_by_label("Speed").select_option("2")
    app.page.clock.pause_at(time.time() + 1)  # from here on, each frame moves the clock
    app.push("Play")
    app.page.mouse.move(0, 0)
    while app.step < app.steps:
        app.page.clock.run_for(FRAME)
        take(app, FRAME)
    app.page.clock.run_for(LAST_REST)
    take(app, LAST_REST)
    app.page.clock.resume()
    app.page.goto(url + STILL)
    expect(app.player).to_have_attribute("data-query", "Medici")
    app.rest()
    app.page.screenshot(path=Path(__file__).with_name("screen.png"))

# One palette for all frames, so that each stores only what changed.
counts = Counter[tuple[int, ...]]()
for frame in frames:
    counts.update({color: number for number, color in frame.getcolors(2**24) or ()})
colors = [color for color, _ in counts.most_common(255)]
first, *rest = (indexed(frame, colors) for frame in frames)
target = Path(__file__).with_name("explorer.gif")
first.save(target, save_all=True, append_images=rest, duration=durations, loop=0)
