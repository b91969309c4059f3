"""The close-up of a query in a hairball, and the way back out at its last step."""

import networkx as nx
import pytest
from playwright.sync_api import expect

from lca_core.exports.html import page
from lca_core.scenes.scene import scene_of
from tests.samples import oracle

pytestmark = pytest.mark.slow

HAIRBALL = nx.relabel_nodes(nx.barabasi_albert_graph(300, 4, seed=1), "Person {}".format)
# Steps through the film, and notes the names written and the places of the vertices in view.
WALK = """async (player) => {
  const steps = [];
  while (player.dataset.step !== player.dataset.steps) {
    const places = player.vertices().map((id) => [id, player.positionOf(id)]);
    steps.push([player.labels().stage.map(({ subject }) => subject), Object.fromEntries(places)]);
    for (const key of ["ArrowRight", "Shift"])
      document.dispatchEvent(new KeyboardEvent("keydown", { key }));
    await new Promise(requestAnimationFrame);
  }
  return steps;
}"""


@pytest.fixture
def hub(visit, tmp_path):
    """An exported page of a query at the largest hub, and its film."""
    asked = oracle("graph-coloring", HAIRBALL, colors=64, strategy="rivals")
    busiest = max(range(300), key=lambda v: len(asked.instance.neighbors(v)))
    scene = scene_of(asked.ask(busiest, record=True).trace, asked.instance)
    file = tmp_path / "query.html"
    file.write_bytes(page(scene["stage"], scene["film"]))
    return visit(file.as_uri()), scene["film"]


def test_whatever_is_named_is_labeled_and_nothing_moves(hub):
    app, film = hub
    steps, places = app.player.evaluate(WALK), {}
    assert len(steps) == len(film["steps"]) - 1 > 10
    for (written, shown), step in zip(steps, film["steps"], strict=False):
        assert set(step.get("named", ())) <= set(written)
        assert all(places.setdefault(vertex, at) == at for vertex, at in shown.items())
    assert len(steps[0][1]) == 1
    app.press("ArrowLeft")
    [fold] = film["closeUp"]["folds"]
    counts = app.player.evaluate("player => player.folds()")
    assert counts == [{"holder": film["root"], "text": f"+{len(fold['members'])}"}]


def test_the_last_step_shows_the_whole_and_stepping_back_returns(hub):
    app, _ = hub
    app.press("End")
    jumped_to = app.picture()
    assert len(app.vertices()) == 300
    expect(app.player.get_by_text("all that the query saw")).to_be_visible()
    app.press("ArrowLeft")
    close = app.picture()
    assert len(app.vertices()) < 100
    expect(app.player.get_by_text("all that the query saw")).to_be_hidden()
    app.press("ArrowRight")
    assert app.picture() == jumped_to
    app.press("Home", "End", "ArrowLeft")
    assert app.picture() == close


def test_the_two_buttons_change_between_the_close_up_and_the_whole(hub):
    app, _ = hub
    app.press("ArrowRight", "ArrowRight")
    near = app.vertices()
    app.push("Show everything")
    assert len(app.vertices()) == 300 > len(near)
    app.push("Zoom to the query")
    assert app.vertices() == near


def test_the_camera_pulls_back_on_a_lattice_of_a_trillion(visit, server):
    app = visit(f"{server}/?problem=mis&source=torus:side=1000000&vertex=5000005&step=2")
    app.rest()
    near, close = len(app.vertices()), app.picture()
    app.press("End")
    app.rest()
    assert len(app.vertices()) > 3 * near
    app.press("Home", "ArrowRight", "ArrowRight")
    assert app.picture() == close


def test_a_click_on_a_label_asks_its_vertex(app):
    with app.new_film():
        app.upload("pair.csv", "source,target\nAlexandria,Constantinople\nConstantinople,Antioch")
    app.close_menu()
    labels = app.player.evaluate("player => player.labels().stage")
    label = next(each for each in labels if each["text"] == "Constantinople")
    x, y = app.position("Constantinople")
    ends = [(label["x"] + inset, label["y"] + 6) for inset in (3, label["width"] - 3)]
    far_end = max(ends, key=lambda end: abs(end[0] - x))
    assert abs(far_end[0] - x) + abs(far_end[1] - y) > 40
    app.page.mouse.move(*far_end)
    expect(app.player.locator(".lca-stage .lca-viewport")).to_have_css("cursor", "pointer")
    app.page.mouse.click(*far_end)
    expect(app.player).to_have_attribute("data-query", "Constantinople")
