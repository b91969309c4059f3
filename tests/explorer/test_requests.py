"""The one way into a visit, which every host uses."""

import ast
from dataclasses import FrozenInstanceError
from pathlib import Path

import msgspec
import networkx as nx
import pytest

from lca_core.explorer import requests
from lca_core.explorer.menus import menus
from lca_core.explorer.visit import Visit
from tests.explorer.visiting import following, opened

ROOT = Path(__file__).parents[2]


def choices(visit):
    offers = menus(visit.state)
    lists = (offers.problems, offers.instances, offers.sizes, offers.views, offers.examples)
    return [choice for each in lists for choice in each] + [offers.switch] * bool(offers.switch)


def test_every_choice_of_a_menu_survives_the_way_through_a_browser():
    huge = following({"problem": "coloring", "source": "grid:side=1000,k=6"})
    offered = choices(huge) + choices(opened(nx.path_graph(4)))
    assert len({type(choice.request) for choice in offered}) == 7
    for choice in offered:
        sent = msgspec.json.decode(msgspec.json.encode(choice.request)) | {"at": 1, "stage": "x"}
        assert requests.parsed(sent) == choice.request


def test_a_choice_is_marked_once_it_is_made():
    for choice in menus(Visit().state).instances[:6]:
        visit = Visit()
        visit.handle(choice.request)
        assert [own.label for own in menus(visit.state).instances if own.is_chosen] == [
            choice.label
        ]


@pytest.mark.parametrize(
    ("sent", "cause"),
    [
        ({"vertex": "no such"}, "There is no vertex"),
        ({"vertex": ["4"]}, "cannot be read"),
        ({"seed": "x"}, "seed must be"),
        ({"option": "k1", "value": 99}, "rules out"),
        ({"source": "grid:side=0"}, "side must be"),
        ({"preset": 999}, "menu has changed"),
        ({"own": -1}, "menu has changed"),
        ({"view": "Sideways"}, "no view"),
        ({"problem": "nope"}, "There is no problem"),
    ],
)
def test_a_refused_request_changes_nothing_and_says_why_once(sent, cause):
    visit = following({"problem": "coloring", "source": "ring", "vertex": "3"})
    state, key = visit.state, visit.scene()["film"]["key"]
    assert cause in visit.handle(requests.parsed(sent)).error
    scene = visit.scene()
    assert visit.state is state and scene["film"]["key"] == key and cause in scene["notice"]
    assert "notice" not in visit.scene()


def test_a_browser_cannot_send_what_only_a_host_may():
    assert requests.parsed({"setup": {}, "upload": {}, "reason": "x", "start": {}}) is None


def test_a_links_step_outlasts_a_second_look_at_the_scene_but_not_the_next_query():
    visit = following({"problem": "mis", "source": "cycle:n=9", "vertex": "3", "step": 1})
    assert [visit.scene()["film"]["start"] for _ in range(2)] == [1, 1]
    visit.handle(requests.Ask("3"))
    assert "start" not in visit.scene()["film"]


def test_a_whole_picture_is_asked_once_and_goes_with_its_seed():
    visit = following({"problem": "mis", "source": "cycle:n=9", "view": "Solution"})
    first = visit.screen.whole()
    visit.handle(requests.Ask("3"))
    assert visit.screen.known_whole is first
    visit.handle(requests.SetSeed(5))
    assert visit.screen.known_whole is None and visit.screen.whole().oracle.seed.number == 5


def test_no_host_can_change_a_visit_but_through_its_handler():
    visit = Visit()
    with pytest.raises(FrozenInstanceError):
        visit.state.vertex = 3
    with pytest.raises(AttributeError):
        visit.state = None
    hosts = [*(ROOT / "pages").rglob("*.py"), *(ROOT / "lca_core" / "site").glob("*.py")]
    nodes = (node for file in hosts for node in ast.walk(ast.parse(file.read_text("utf-8"))))
    used = {ast.unparse(node) for node in nodes if isinstance(node, ast.Attribute)}
    assert "visit().handle" in used
    assert not [
        name for name in used if "screen" in name and name.endswith((".follow", "center_on"))
    ]
