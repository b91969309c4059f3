"""Two runs part at the first step whose sentence or picture differs."""

from itertools import zip_longest

import pytest

from lca_core import algorithm, query
from lca_core.engine import cap
from lca_core.engine.registry import offered
from lca_core.explorer.comparing import Comparing
from lca_core.explorer.debug_state import DebugState
from lca_core.explorer.requests import Ask, ChooseProblem, Follow
from lca_core.explorer.visit import Visit
from lca_core.scenes.comparison import Side, comparison


def screens(side):
    """The sentence, and the whole picture, after each step."""
    picture = {}
    for step in side["scene"]["film"]["steps"]:
        picture = picture | step.get("changes", {})
        drawn = {key: style for key, style in picture.items() if style and "#label" not in key}
        yield step["lead"], step.get("text"), step.get("tags"), step.get("arrows"), drawn


def first_difference(compared):
    pairs = enumerate(zip_longest(*map(screens, compared["sides"])))
    return next((step for step, (one, other) in pairs if one != other), None)


@pytest.mark.parametrize("problem", offered(with_bug_hunts=True))
@pytest.mark.parametrize("way", [ChooseProblem, lambda name: Follow(f"problem={name}")])
def test_the_default_comparison_of_every_problem(problem, way):
    visit = Visit()
    assert not visit.handle(way(problem)).error
    for vertex in (0, 3, 7):
        assert not visit.handle(Ask(visit.state.id_of(vertex))).error
        compared = Comparing(visit.screen, DebugState()).scene()
        assert compared["parting"] == first_difference(compared)


@pytest.fixture
def plugin(monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})

    @algorithm("mine", parameters={"word": 0, "look": 1, "wait": 0})
    def mine(query, v):
        for _ in range(query.parameters["wait"]):
            query.note("Wait.")
        query.note("Start.")
        query.note(f"Say {query.parameters['word']}.")
        query.note("Look.", vertex=str(query.parameters["look"]), state="looked at")
        return True

    def side(vertex=0, **parameters):
        return Side(query("mine", "cycle:n=9", vertex, parameters=parameters, trace=True).trace)

    return side


@pytest.mark.parametrize(
    ("change", "step"),
    [({"vertex": 4}, 0), ({"word": 1, "look": 2}, 2), ({"look": 2}, 3), ({}, None)],
)
def test_a_plugins_words_and_its_picture_both_count(plugin, change, step):
    compared = comparison(plugin(), plugin(**change))
    assert compared["parting"] == first_difference(compared) == step


def test_a_difference_in_steps_that_are_left_out_is_not_denied(plugin, monkeypatch):
    sides = plugin(wait=100), plugin(wait=100, word=1)
    monkeypatch.setattr(cap, "in_force", cap.Cap(film_bytes=2000))
    compared = comparison(*sides)
    assert compared["parting"] == len(compared["sides"][0]["scene"]["film"]["steps"]) - 1 < 100
