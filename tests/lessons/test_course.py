"""The built-in lessons."""

import re
from itertools import pairwise

import msgspec
import pytest

from lca_core.engine import cap
from lca_core.explorer.lesson_state import LessonState, stage_file
from lca_core.lessons.claims import sentence
from lca_core.lessons.lesson import built_in, earlier, read_lesson

NUMBER = re.compile(r"\d+(?:[.,]\d+)*")
GENERAL = re.compile(r"Phases? \d( and \d)?|1/t!|1/√s|1 × 2|\(d \+ 1\) ≤ 1|below 1\b|2r")
RELEASED_STEPS = {
    "what": [0, 25, 25, 0, 26, 0],
    "tree": [1, 47, 3, 4, 12, 42],
    "danger": [0, 42, 46, 52, 54, 0],
    "survivors": [0, 0, 55, 100, 106, 111, 0],
    "luby": [0, 1, 2, 6, 11, 0],
    "trillion": [0, 1, 102, 128, 5],
}


def stops_of(file):
    return [stop for scene in read_lesson(file.read_bytes()).scenes for stop in scene.stops]


@pytest.mark.parametrize("name", built_in())
@pytest.mark.slow
def test_every_claim_holds_and_every_number_in_the_text_is_backed(monkeypatch, name):
    monkeypatch.setattr(cap, "in_force", cap.Cap())  # as in the app
    shown = stage_file(built_in()[name].read_bytes())  # which checks the claims
    assert len(msgspec.json.encode(shown)) < 600_000
    scenes = read_lesson(built_in()[name].read_bytes()).scenes
    links = [scene.link.replace(",", " ") for scene in scenes for _ in scene.stops]
    for stop, link, placed in zip(stops_of(built_in()[name]), links, shown["stops"], strict=True):
        claims = str([stop.claims, stop.question and stop.question.claims])
        outcomes = str(stop.action and [each.claims for each in stop.action.outcomes])
        for place in [placed, *placed.get("action", {}).get("choices", [])]:
            scene = shown["scenes"][place["scene"]]
            step = scene["film"]["steps"][place["step"]]
            backing = [
                *(link, claims, outcomes, sentence(scene["film"], place["step"])),
                *(step["counters"], step.get("tags"), scene.get("chart"), place.get("label")),
                shown["stages"][scene["stage"]]["title"],
            ]
            known = {number.replace(",", "") for number in NUMBER.findall(str(backing))}
            said = NUMBER.findall(GENERAL.sub("", place["text"]))
            assert {number.replace(",", "") for number in said} <= known, place["text"]


def test_at_least_every_other_stop_asks_for_something():
    stops = [stop for file in built_in().values() for stop in stops_of(file)]
    asks = [bool(stop.action or stop.question) for stop in stops]
    assert [
        stop.title for stop, two in zip(stops, pairwise(asks), strict=False) if not any(two)
    ] == []
    gestures = {stop.action.gesture for stop in stops if stop.action}
    assert gestures == {"click", "pick", "slide", "drag", "flip"}


def test_the_course_takes_about_half_an_hour():
    """At 140 words a minute, with one reason read and 20 seconds spent at each action."""
    minutes = 0
    for stop in (stop for file in built_in().values() for stop in stops_of(file)):
        replies = stop.action.outcomes if stop.action else stop.question and stop.question.answers
        longest = max((reply.text for reply in replies or ()), key=len, default="")
        minutes += len(f"{stop.text} {longest}".split()) / 140 + bool(replies) / 3
    assert 25 <= minutes <= 35


@pytest.mark.parametrize("name", RELEASED_STEPS)
@pytest.mark.slow
def test_a_released_link_gives_the_same_lesson_and_steps(name):
    state = LessonState()
    assert name not in state.titles
    state.follow({"lesson": name, "stop": "3"})
    lesson = state.lesson()
    assert (state.error, lesson["name"], lesson["start"]) == (None, name, 2)
    assert [stop["step"] for stop in lesson["stops"]] == RELEASED_STEPS[name]
    state.handle({"from": name, "direction": 1})
    assert state.name == dict(pairwise(RELEASED_STEPS)).get(name, name)


def test_the_page_opens_the_course_whose_names_are_its_own():
    assert LessonState().name == "towers"
    assert list(earlier()) == list(RELEASED_STEPS) and not earlier().keys() & built_in().keys()
