"""Motion and pace, under a clock that the test moves."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PICTURE

pytestmark = pytest.mark.slow

LINK = "/?problem=coloring&source=grid:rows=4,columns=6,k=6&seed=1&vertex=47&step="
STRIP = f"""async (player, times) => {{
  const [real, start, frames] = [performance.now, performance.now(), []];
  performance.now = () => start;
  document.dispatchEvent(new KeyboardEvent("keydown", {{ key: "ArrowRight" }}));
  for (const time of times) {{
    performance.now = () => start + time;
    for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
    frames.push(({PICTURE})(player));
  }}
  performance.now = real;
  return frames;
}}"""


def test_a_step_moves_and_then_rests_as_if_it_was_jumped_to(visit, server):
    app = visit(f"{server}{LINK}1")
    for _ in range(3):  # probes, and two that join the tree
        *moving, end, later = app.player.evaluate(STRIP, [60, 200, 420, 700, 900])
        assert len({*moving, end}) == 4 and end == later
        app.press("ArrowRight", "ArrowLeft")
        assert app.page.locator("[data-moving]").count() == 0
        assert app.picture() == end

    app.page.emulate_media(reduced_motion="reduce")
    assert len(set(app.player.evaluate(STRIP, [60, 200, 700]))) == 1


def test_playing_takes_a_batch_at_once_and_a_pause_shows_its_last_step(visit, server):
    app = visit(f"{server}{LINK}35")
    app.press("Space")
    expect(app.narration).to_contain_text("Look around 19. Keep 23 and 24")
    app.press("Space")
    step, paused = app.step, app.picture()
    expect(app.narration).not_to_contain_text("Look around")
    app.press("ArrowRight", "ArrowLeft")
    assert (app.step, app.picture()) == (step, paused) and step == 40


def test_predict_drops_a_kind_after_three_right_answers_until_a_mistake(visit, server):
    app = visit(f"{server}{LINK}2", motion="reduce")
    app.push("Predict")
    app.press("ArrowRight", "1", "ArrowRight", "1", "ArrowRight", "1")  # 20, 42 and 44 are kept
    expect(app.narration).to_contain_text("Right, so no more of these")
    app.step_until("?")
    expect(app.narration).to_contain_text("Colored or frozen?")
    app.press("2")
    expect(app.narration).to_contain_text("✗")
    app.press("Home")
    app.step_until("Kept or pruned?")
    assert app.step == 5
