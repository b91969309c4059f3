"""The measures in a real browser. Each yields rows of (measure, target, result, is_met)."""

import json
import random
import tempfile
import time
from contextlib import ExitStack, contextmanager
from itertools import product
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from lca_core.labs.lab import LABS, lab_named
from lca_core.scenes.film import film
from lca_core.scenes.layouts.window import choose_window
from lca_core.scenes.player_files import player_script, player_styles
from lca_core.scenes.stage import build_stage
from tests.browser.driver import QUIET, App, browser_path, running_server
from tests.browser.site import build_site, static_host
from tests.samples import oracle

# From releasing the button to the frame that shows the reply.
WATCH = """element => {
  window.taken = new Promise(done => {
    let start;
    const begin = () => { start = performance.now(); };
    addEventListener("pointerup", begin, { once: true, capture: true });
    const before = element.dataset.film;
    const observer = new MutationObserver(() => {
      if (element.dataset.film === before) return;
      observer.disconnect();
      requestAnimationFrame(() => done(performance.now() - start));
    });
    observer.observe(element, { attributeFilter: ["data-film"] });
  });
}"""
SHOW = """async () => {
  const scene = JSON.parse(document.getElementById("scene").textContent);
  new (await lcaPlayer).Player(document.body, scene, () => {});
}"""
# Reading a pixel makes the browser finish painting.
PRESS = """keys => keys.map(key => {
  const start = performance.now();
  document.dispatchEvent(new KeyboardEvent("keydown", { key }));
  for (const canvas of document.querySelectorAll(".lca-viewport canvas")) {
    canvas.getContext("2d").getImageData(0, 0, 1, 1);
  }
  return performance.now() - start;
})"""


# How long each frame takes to paint, over the motions of some steps.
ANIMATE = """async count => {
  const times = [];
  const canvases = [...document.querySelectorAll(".lca-viewport canvas")];
  const frame = () => new Promise(requestAnimationFrame);
  const request = requestAnimationFrame;
  let spent = 0;
  window.requestAnimationFrame = (paint) => request((now) => {
    const start = performance.now();
    paint(now);
    for (const canvas of canvases) canvas.getContext("2d").getImageData(0, 0, 1, 1);
    spent += performance.now() - start;
  });
  for (let step = 0; step < count; step++) {
    document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    await frame();
    while (document.querySelector("[data-moving]")) {
      spent = 0;
      await frame();
      times.push(spent);
    }
  }
  return times;
}"""


@contextmanager
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=browser_path(), args=QUIET)


def click_time(page, element, point):
    page.mouse.move(*point)
    page.wait_for_timeout(300)
    element.evaluate(WATCH)
    page.mouse.down()
    page.mouse.up()
    return page.evaluate("window.taken")


def _streamlit(script, *flags):
    quiet = ("--server.headless=true", "--browser.gatherUsageStats=false")
    flags = ("--server.address=127.0.0.1", "--server.fileWatcherType=none", *quiet, *flags)
    return ("-m", "streamlit", "run", script, *flags, "--server.port")


def clicks():
    bare_app = Path(__file__).with_name("bare_app.py")
    with ExitStack() as stack:
        chromium, url = stack.enter_context(browser()), stack.enter_context(running_server())
        bares = {}
        for name, collects in (("bare", True), ("bare, tuned", False)):
            tuning = _streamlit(bare_app, f"--runner.postScriptGC={collects}")
            bares[name] = chromium.new_page()
            bares[name].goto(stack.enter_context(running_server(tuning)))
        apps = {"teaching": App(chromium, url), "10^12": App(chromium, url)}
        apps["10^12"].choose_preset("Huge grid")
        times, rng = {name: [] for name in (*bares, *apps)}, random.Random(0)
        for _ in range(15):
            for name, page in bares.items():
                box = page.locator("[data-bare][data-film]")
                corner = box.bounding_box()
                times[name].append(click_time(page, box, (corner["x"] + 5, corner["y"] + 5)))
            for name, app in apps.items():
                point = app.position(rng.choice(app.vertices()))
                times[name].append(click_time(app.page, app.player, point))
                app.press("Home")
    for name, (bare, most) in product(apps, (("bare", 1.5), ("bare, tuned", 2))):
        taken, least = median(times[name]), median(times[bare])
        result = f"{taken / least:.2f}× ({taken:.0f} against {least:.0f} ms)"
        measure = f"click to first frame, {name}, median"
        yield measure, f"{most}× {bare}", result, taken <= most * least


def _player(chromium, asked, vertex):
    stage = build_stage(asked.instance, choose_window(asked.instance))
    told = film(asked.ask(vertex, record=True).trace, stage.layout) | {"key": ""}
    scene = json.dumps({"stage": stage.picture, "film": told})
    page = chromium.new_page(viewport={"width": 1366, "height": 768})
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "player.html")
        data = f'<script type="application/json" id="scene">{scene}</script>'
        file.write_text(f"<!doctype html><style>{player_styles()}</style><body>{data}", "utf-8")
        page.goto(file.as_uri())
    page.add_script_tag(content=player_script(), type="module")
    page.wait_for_function("globalThis.lcaPlayer")
    page.evaluate(SHOW)
    return page, len(told["steps"])


def frames():
    with browser() as chromium:
        asked = oracle("coloring", "grid:rows=8,columns=12,k=6", 1)
        busiest = max(range(asked.instance.n), key=lambda vertex: asked.ask(vertex).seen)
        page, _ = _player(chromium, asked, busiest)
        taken = median(page.evaluate(PRESS, ["ArrowRight"] * 150))
        yield (
            f"one step, {asked.instance.n} vertices in view, median",
            "16.7 ms",
            f"{taken:.1f} ms",
            taken <= 1000 / 60,
        )

        limits = {
            "k1": 1,
            "max_component": 999,
            "max_residual": 0,
            "attempts": 265,
            "budget": 10**9,
        }
        asked = oracle("coloring", "grid:rows=8,columns=12,k=6", 1, **limits)
        page, steps = _player(chromium, asked, 200)
        taken = max(page.evaluate(PRESS, ["End", "Home"] * 5))
        yield (
            f"seek across a trace of {steps - 1:,} events, slowest of 10",
            "50 ms",
            f"{taken:.0f} ms",
            taken <= 50,
        )


def motion():
    with browser() as chromium:
        for problem, source in (("graph-coloring", "regular:n=5000,d=3"), ("mis", "torus:side=71")):
            asked = oracle(problem, source, 1)
            busiest = max(range(200), key=lambda vertex: asked.ask(vertex).seen)
            page, _ = _player(chromium, asked, busiest)
            page.get_by_role("button", name="Show everything").click()
            shown = page.evaluate("document.querySelector('[data-lca-player]').vertices().length")
            taken = median(page.evaluate(ANIMATE, 12))
            measure = f"a frame in motion, {problem}, {shown:,} vertices in view, median"
            yield measure, "16.7 ms", f"{taken:.1f} ms", taken <= 1000 / 60


def _seconds_to_start(chromium, awaits, *command):
    start = time.perf_counter()
    with running_server(*command) as url:
        page = chromium.new_page()
        page.goto(url)
        page.wait_for_function("wanted => document.querySelector(wanted)", arg=awaits)
        taken = time.perf_counter() - start
        page.close()
    return taken


def start_up():
    ours, least = [], []
    with browser() as chromium, tempfile.TemporaryDirectory() as folder:
        one_line = Path(folder, "one_line.py")
        one_line.write_text("import streamlit as st; st.button('Go')", "utf-8")
        for _ in range(5):
            least.append(_seconds_to_start(chromium, ".stButton button", _streamlit(one_line)))
            ours.append(_seconds_to_start(chromium, "[data-lca-player][data-step]"))
    taken, bare = median(ours), median(least)
    result = f"{taken / bare:.2f}× ({taken:.1f} against {bare:.1f} s)"
    yield "start of the server to a clickable graph", "1.3× one line", result, taken <= 1.3 * bare


def labs():
    """On a fresh server, so that each lab pays for its own imports."""
    times = {}
    with browser() as chromium, running_server() as url:
        app = App(chromium, url)
        for place, (name, title) in enumerate(LABS.items()):
            start = time.perf_counter()
            app.choose(title) if place else app.go_to_page("Labs")
            app.page.get_by_role("heading", name=lab_named(name).question).wait_for()
            app.settle()
            app.page.locator(".st-key-lab-chart .main-svg, .lca-summary strong").first.wait_for()
            times[name] = time.perf_counter() - start
    first, *others = times.values()
    yield "opening Labs until its first chart", "2 s", f"{first:.1f} s", first <= 2
    yield "opening each other lab, slowest", "2 s", f"{max(others):.1f} s", max(others) <= 2


def site():
    with tempfile.TemporaryDirectory() as folder, browser() as chromium:
        build_site(Path(folder) / "course")
        build_site(file := Path(folder) / "course.html")
        with static_host(folder) as host:
            for form, url in (("folder", f"{host}/course/"), ("one file", file.as_uri())):
                starts = [_visit_site(chromium, url) for _ in range(3)]
                picture, python, click = (median(each) for each in zip(*starts, strict=True))
                result = f"{picture / 1000:.2f} s; Python after {python / 1000:.1f} s"
                yield f"site, {form}: the picture", "1 s", result, picture <= 1000
                yield f"site, {form}: a click, median", "100 ms", f"{click:.0f} ms", click <= 100


def _visit_site(chromium, url):
    page = chromium.new_page(viewport={"width": 1366, "height": 768})
    page.goto(url, wait_until="commit")
    moments = [
        page.wait_for_function(f"{condition} && performance.now()").json_value()
        for condition in (
            "document.querySelector('[data-lca-player][data-step]')",
            "document.body.dataset.python === 'starting'",
            "document.body.dataset.python === 'idle'",
        )
    ]
    player, rng, clicks = page.locator("[data-lca-player]"), random.Random(0), []
    for _ in range(15):
        page.keyboard.press("Home")
        page.wait_for_function("!document.querySelector('[data-gliding]')")
        vertex = rng.choice(player.evaluate("player => player.vertices()"))
        point = player.evaluate("(player, id) => player.positionOf(id)", vertex)
        clicks.append(click_time(page, player, (point["x"], point["y"])))
    page.close()
    return moments[0], moments[2], median(clicks)
