"""Starts the real app and uses it as a person would."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-gpu",
]
PATIENCE = 30_000
PLAYER = "[data-lca-player][data-step]"

# A checksum of every pixel that the player shows, and every word.
PICTURE = """player => {
  let sum = 0;
  for (const canvas of player.querySelectorAll(".lca-viewport canvas")) {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const pixels = new Int32Array(data.buffer);
    for (let i = 0; i < pixels.length; i++) sum = (Math.imul(sum, 31) + pixels[i]) | 0;
  }
  return sum + player.innerText;
}"""
# What scrolls or is cut off.
OVERFLOW = """() => [...document.querySelectorAll(
    "html, .stMain, .lca-player > section, .lca-code li, .lca-narration, .lca-chapter, .lca-words")]
  .filter(e => e.scrollHeight > e.clientHeight + 2 || e.scrollWidth > e.clientWidth + 1)
  .map(e => e.className + " " + e.innerText.slice(0, 60))"""

expect.set_options(timeout=PATIENCE)


def browser_path():
    return os.environ.get("LCA_BROWSER") or next(filter(None, map(shutil.which, BROWSERS)), None)


@contextmanager
def running_server(
    command=("-m", "lca_core", "serve", "--no-browser", "--port"), port=0, **options
):
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(
            [sys.executable, *command, str(port)],
            stdout=log,
            stderr=log,
            stdin=subprocess.DEVNULL,
            **options,
        )
        try:
            deadline = time.monotonic() + 60
            while (
                not _is_listening(port) and process.poll() is None and time.monotonic() < deadline
            ):
                time.sleep(0.05)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()
            process.wait()
            log.seek(0)
            printed = log.read()
            assert "Traceback" not in printed, printed


def _is_listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


class App:
    """One visitor. `problems` collects console errors and requests to anywhere else."""

    def __init__(
        self,
        browser,
        url,
        width=1366,
        height=768,
        theme="light",
        motion="no-preference",
        awaits=PLAYER,
        settles=True,
    ):
        """`browser` may also be a context, whose cache makes a second visit quicker."""
        self.page = page = browser.new_page()
        page.set_viewport_size({"width": width, "height": height})
        page.emulate_media(color_scheme=theme, reduced_motion=motion)
        self.problems, self.sent = [], []
        own = re.compile(
            rf"(blob:)?(http|ws)://{re.escape(url.split('/')[2])}/|data:|file:|blob:null|about:"
        )
        page.set_default_timeout(PATIENCE)
        page.on("console", self._check_message)
        page.on("pageerror", lambda error: self.problems.append(error.stack))
        page.on(
            "request", lambda request: own.match(request.url) or self.problems.append(request.url)
        )
        page.on(
            "websocket", lambda socket: socket.on("framesent", lambda data: self.sent.append(data))
        )
        page.goto(url)
        self.player = page.locator("[data-lca-player]")
        self.narration = self.player.locator(".lca-narration")
        self.stage_title = self.player.locator(".lca-stage .lca-subtitle")
        self.panel_title = page.locator(".lca-panel .lca-heading b")
        self.chapter = page.locator(".lca-chapter[aria-current]")
        expect(page.locator(awaits).first).to_be_visible()
        page.evaluate("document.fonts.ready")
        if settles and url.startswith("http"):
            self.settle()

    def _check_message(self, message):
        # Under a page's own path, Streamlit first looks for its server there.
        is_search = re.search(r"\d/\w+/_stcore/(health|host-config)$", message.location["url"])
        if message.type == "error" and not is_search:
            self.problems.append(message.text)

    @property
    def step(self):
        return int(self.player.get_attribute("data-step"))

    @property
    def steps(self):
        return int(self.player.get_attribute("data-steps"))

    def settle(self):
        expect(self.page.locator(".stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )
        self.page.evaluate(
            "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
        )

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def vertices(self):
        return self.player.evaluate("player => player.vertices()")

    def position(self, vertex):
        self.rest()
        point = self.player.evaluate("(player, id) => player.positionOf(id)", vertex)
        return point["x"], point["y"]

    def rest(self):
        """Until the camera and the step have arrived."""
        expect(self.page.locator("[data-gliding], [data-moving]")).to_have_count(0)

    def click(self, vertex):
        self.page.mouse.click(*self.position(vertex))
        self.page.mouse.move(0, 0)
        expect(self.player).to_have_attribute("data-query", vertex)

    def type_id(self, text):
        self.page.get_by_label("Vertex id").fill(text)
        self.press("Enter")

    def button(self, name):
        return self.page.get_by_role("button", name=name).first

    def push(self, name):
        self.page.get_by_role("button", name=name, exact=True).first.click()

    def choose(self, tab):
        self.page.get_by_role("radio", name=tab).first.click()

    def go_to_page(self, title):
        self.page.get_by_role("link", name=title, exact=True).click()

    def download(self, name):
        with self.page.expect_download() as pending:
            self.push(name)
        return pending.value

    def barriers(self, part=".lca-player"):
        """What axe-core finds serious in our own markup."""
        found = Axe().run(self.page, context=part).response["violations"]
        serious = (each for each in found if each["impact"] in ("serious", "critical"))
        return [(each["id"], each["nodes"][0]["html"]) for each in serious]

    def show_me(self, goal):
        with self.new_film():
            self.button("Show me").click()
            self.page.get_by_role("menuitem", name=goal).click()

    @contextmanager
    def new_film(self):
        before = self.player.get_attribute("data-film")
        yield
        expect(self.player).not_to_have_attribute("data-film", before)
        self.settle()

    def open_instance_menu(self):
        self.page.locator("[class*=st-key-instance-menu] button").first.click()

    def choose_preset(self, title):
        with self.new_film():
            self.open_instance_menu()
            self.page.get_by_role("dialog").get_by_role("button", name=title).click()
        expect(self.page.get_by_role("dialog")).to_have_count(0)

    def choose_problem(self, title):
        with self.new_film():
            self.page.locator(".st-key-problem button").first.click()
            self.page.get_by_role("menuitem", name=title).click()

    def upload(self, name, text):
        is_open = self.page.locator("[data-testid=stPopoverButton][aria-expanded=true]").count()
        if not is_open:
            self.button("Upload").click()
        file = {
            "name": name,
            "mimeType": "text/plain",
            "buffer": text if isinstance(text, bytes) else text.encode(),
        }
        self.page.locator("input[type=file]").set_input_files(file)

    def open_tab(self, title):
        self.button("Upload").click()
        self.page.get_by_role("tab", name=title).click()

    def close_menu(self):
        self.settle()
        self.press("Escape")
        expect(self.page.get_by_role("dialog")).to_have_count(0)

    def step_until(self, text):
        while text not in self.narration.inner_text():
            assert self.step < self.steps, f"no step says {text!r}"
            self.press("ArrowRight")

    def picture(self):
        self.rest()
        return self.player.evaluate(PICTURE)

    def overflow(self):
        return self.page.evaluate(OVERFLOW)

    def walk(self, key):
        """Press a key until the step stays, and note each. A second key ends each motion."""
        return self.player.evaluate(
            f"""async (player, key) => {{
              const steps = [];
              for (let step; step !== player.dataset.step; ) {{
                step = player.dataset.step;
                const text = (selector) => player.querySelector(selector).innerText;
                steps.push({{
                  picture: ({PICTURE})(player),
                  overflow: ({OVERFLOW})(),
                  chapter: text(".lca-chapter[aria-current]"),
                  panel: text(".lca-panel b"),
                }});
                document.dispatchEvent(new KeyboardEvent("keydown", {{ key }}));
                document.dispatchEvent(new KeyboardEvent("keydown", {{ key: "Shift" }}));
                await new Promise(requestAnimationFrame);
              }}
              return steps;
            }}""",
            key,
        )
