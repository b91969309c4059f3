"""A user's own graph: its names, the camera, rows for dense instances, and a FAIL's remedy."""

import math
import re
from itertools import combinations

import networkx as nx
import pytest
from playwright.sync_api import expect

from lca_core import load, query
from lca_core.scenes.film import film

LESMIS = "problem=weak-coloring&vertex=Valjean&seed=1&step=0&source=named:name=lesmis"
# At every so many steps: the sentence's step, what is written, and where some vertices are.
SURVEY = """(player, [stride, ids]) => {
  const seen = [];
  for (let step; step !== player.dataset.step; ) {
    step = player.dataset.step;
    const places = Object.fromEntries(ids.map((id) => [id, player.positionOf(id)]));
    const sentence = player.querySelector(".lca-narration").textContent;
    seen.push({ sentence, ...player.labels(), places });
    const press = () => document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    for (let i = 0; i < stride; i++) press();
  }
  return seen;
}"""
STEP_TO_30 = """(player, key) => {
  while (player.dataset.step !== "30")
    document.dispatchEvent(new KeyboardEvent("keydown", { key }));
}"""


def overlap(a, b):
    return all(
        min(a[at] + a[size], b[at] + b[size]) - max(a[at], b[at]) > 1
        for at, size in (("x", "width"), ("y", "height"))
    )


def seen(app):
    return int(re.search(r"saw (\d+) of", app.narration.inner_text())[1])


def edge_list(graph):
    return "".join(f"{u} {v}\n" for u, v in graph.edges)


@pytest.mark.parametrize("size", [(1366, 768), (390, 844)], ids=["laptop", "phone"])
def test_what_the_sentence_names_is_in_view_labeled_and_uncovered(visit, server, size):
    app = visit(f"{server}/?{LESMIS}", width=size[0], height=size[1], motion="reduce")
    graph = load("named:name=lesmis")
    ids = [graph.names.id_of(v) for v in range(graph.n)]
    told = film(query("weak-coloring", graph, "Valjean", seed=1, trace=True).trace)
    steps = {f"{step['lead']} {step['text']}": step for step in told["steps"]}
    checked, in_both = 0, 0
    for shown in app.player.evaluate(SURVEY, [7, ids]):
        step = steps[shown["sentence"]]
        panel = told["panels"][step["panel"]]
        for subject in step.get("named", ()):
            name = ids[int(subject[1:])]
            panes = ["stage"]
            if "isTree" in panel and any(n["id"] == subject for n in panel["nodes"]):
                panes, in_both = ["stage", "side"], in_both + 1
            for pane in panes:
                (label,) = (each for each in shown[pane] if each["text"] == name)
                assert label["size"] >= 12
                assert [o["text"] for o in shown[pane] if overlap(label, o)] == [name]
            checked += 1
        places = [shown["places"][ids[int(subject[1:])]] for subject in step.get("named", ())]
        for a, b in combinations(places, 2):
            assert math.dist(a.values(), b.values()) >= 30, shown["sentence"]
    assert checked > 50 and in_both > 20


def test_a_pasted_graph_is_local_untouched_and_a_costly_click_offers_a_cheaper_one(app):
    graph = nx.les_miserables_graph()
    with app.new_film():
        app.upload("novel.txt", edge_list(graph))
    expect(app.page.locator(".lca-remark")).to_contain_text("graph coloring with rivals")
    app.rest()
    written = app.player.evaluate("player => player.labels().stage")
    mark = next(label for label in written if label["text"] == "click me")
    with app.new_film():
        app.page.mouse.click(mark["x"] + 5, mark["y"] + 5)
    app.press("Home")
    chapters = {step["chapter"] for step in app.walk("ArrowRight")}
    assert chapters == {"Query tree", "Phase 1", "Surviving component", "Phase 2", "Answer"}
    app.rest()
    assert seen(app) <= 77 / 3 and len(app.vertices()) > 70

    with app.new_film():
        app.type_id("cosette")
    app.press("End")
    expect(app.page.locator(".lca-remark")).to_contain_text("the hub Valjean, with 36 neighbors")
    before = seen(app)
    assert app.overflow() == []
    with app.new_film():
        app.button("Use ").click()
    app.press("End")
    expect(app.narration).to_contain_text("Cosette has color")
    assert seen(app) <= 2 * before / 3


def test_the_camera_follows_until_the_user_takes_over(app):
    with app.new_film():
        app.upload(
            "roads.txt", edge_list(nx.convert_node_labels_to_integers(nx.grid_2d_graph(25, 25)))
        )
    assert len(app.vertices()) == 625
    app.click("312")
    app.rest()
    assert len(app.vertices()) < 400 and math.dist(app.position("312"), app.position("313")) >= 30

    app.press("Home")
    app.rest()
    app.page.mouse.move(400, 300)
    app.page.mouse.down()
    app.page.mouse.move(790, 560, steps=4)
    app.page.mouse.up()
    panned = app.position("312")
    app.press("End")
    app.rest()
    assert app.position("312") == panned and "312" not in app.vertices()
    app.push("Zoom to the query")
    app.rest()
    assert "312" in app.vertices()


def test_a_followed_step_looks_the_same_however_it_was_reached(visit, server):
    app = visit(f"{server}/?{LESMIS.replace('Valjean', 'Napoleon')}", motion="reduce")
    app.player.evaluate(STEP_TO_30, "ArrowRight")
    forward, place = app.picture(), app.position("Napoleon")
    app.press("End")
    assert app.position("Napoleon") != place
    app.player.evaluate(STEP_TO_30, "ArrowLeft")
    assert app.picture() == forward


def test_a_readable_preset_does_not_move_and_its_legend_grows(app):
    before, legend = app.position("0"), app.page.locator(".lca-legend > :visible")
    app.click("14")
    app.press("Home")
    expect(legend).to_have_text(["seen", "never touched"])
    app.press("End")
    app.rest()
    assert app.position("0") == before
    expect(legend.filter(has_text="blue")).to_have_count(1)


def test_a_dense_formula_is_listed_and_its_fail_offers_a_remedy_that_works(app):
    triples = list(combinations(range(1, 13), 3))[::3]
    clauses = "".join(f"{a} -{b} {c} 0\n" for a, b, c in triples)
    with app.new_film():
        app.upload("dense.cnf", f"p cnf 12 {len(triples)}\n{clauses}")
    with app.new_film():
        app.push("The paper's rule")
    app.show_me("largest tree")
    app.step_until("is frozen")
    clause = app.narration.inner_text().split("Clause ")[1].split()[0]
    written = app.player.evaluate("player => player.labels().stage")
    assert next(each["text"] for each in written if each["subject"][0] == "e").split()[0] == clause

    app.press("End")
    expect(app.narration).to_contain_text("At fault: clauses")
    with app.new_film():
        app.button("Use ").click()
    app.press("End")
    expect(app.chapter).to_have_text("Answer")
    expect(app.page.locator(".lca-remark")).to_contain_text("Costly")
    assert app.overflow() == [] and app.barriers() == []


def test_an_offer_can_be_changed_by_hand(visit, server):
    link = "problem=graph-coloring&vertex=Medici&seed=1&source=named:name=florentine"
    app = visit(f"{server}/debug?{link}")
    app.push("Inspect")
    app.page.get_by_label("offer", exact=True).fill("7")
    with app.new_film():
        app.press("Enter")
    expect(app.narration).to_contain_text("Medici has color 7.")
