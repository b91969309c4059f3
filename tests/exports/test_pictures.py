"""Slides without a browser. tests/browser/test_exports.py compares them with the screen."""

import io
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import pytest
import resvg_py
from PIL import Image

from lca_core.errors import InputError
from lca_core.exports import svg
from lca_core.exports.catalog import EXPORTS
from lca_core.exports.painter import slide, width_of
from lca_core.exports.shapes import Group, Path, Text
from lca_core.exports.worksheet.part import part_for
from lca_core.exports.worksheet.pictures import answer_picture, instance_picture, scene_for
from lca_core.instances.formulas import StoredFormula
from lca_core.runs.whole import run_whole
from lca_core.scenes.film import invitation
from lca_core.scenes.player_files import light_colors
from lca_core.scenes.scene import scene_of
from lca_core.scenes.styles import STYLES
from lca_core.views.stills import probe_heat, solution
from lca_core.wording import shorten_name
from tests.samples import GRID, oracle, state_at

NS = "{http://www.w3.org/2000/svg}"
LESMIS, FLORENTINE = "named:name=lesmis", "named:name=florentine"
ODD = ["<script>", "]]>", "$x$", "\\input", "a\x00\n\ufffeb", "😀", "long" * 500]
PROBLEMS = [
    ("coloring", GRID),
    ("ksat", GRID),
    ("mis", "torus:side=5"),
    ("ghaffari-mis", "torus:side=5"),
    ("greedy-matching", "torus:side=5"),
    ("graph-coloring", LESMIS),
    ("broadcast", "cycle:n=20"),
]
ON_SCREEN = {
    "size": {"width": 800, "height": 500},
    "unit": 1,
    "stage": {"x": 5, "y": 5, "zoom": 1},
    "side": None,
    "isCloseUp": False,
    "out": 0,
    "pins": {},
    "overlay": None,
}
OVERLAY = {"lead": "Why?", "changes": {}, "counters": {}}


@cache
def scene(problem="coloring", source=GRID, vertex=14):
    return scene_of(oracle(problem, source, 1).ask(vertex, record=True).trace)


@cache
def own(problem, source, name):
    asked = oracle(problem, source, 1)
    return scene_of(asked.ask(asked.instance.index_of(name), record=True).trace, asked.instance)


def last(shown):
    return len(shown["film"]["steps"]) - 1


def texts(holder):
    """Of a sheet, these are the headings, the legend and the sentence."""
    return [shape.text for shape in holder.shapes if isinstance(shape, Text)]


def panes(shown, step):
    """The stage, and the side pane if there is one."""
    return [shape for shape in slide(shown, step).shapes if isinstance(shape, Group)]


def filled(pane, name):
    return [s for s in pane.shapes if isinstance(s, Path) and s.fill == light_colors()[name]]


def written(markup):
    return [text.text for text in ElementTree.fromstring(markup).iter(f"{NS}text")]


def caption(lead, text=""):
    film = {"steps": [{"lead": lead, "text": text}], "styles": STYLES, "legend": []}
    return {"stage": {"radius": 0.3, "title": "", "nodes": [], "edges": []}, "film": film}


@pytest.mark.parametrize(("problem", "source"), PROBLEMS)
def test_a_slide_tells_its_step(problem, source):
    shown = scene(problem, source)
    for index in (0, last(shown) // 2, last(shown)):
        sheet, step = slide(shown, index), shown["film"]["steps"][index]
        assert f"{step['lead']} {step['text']}" in " ".join(texts(sheet))
        assert shown["film"]["panels"][step["panel"]]["title"] in texts(sheet)
        assert set(step.get("tags", {}).values()) <= set(written(svg.svg(sheet)))


def test_a_step_shows_what_has_happened_and_no_more():
    for index in range(0, last(scene()), 12):
        red = list(state_at(scene()["film"], index).values()).count("red")
        assert len(filled(panes(scene(), index)[0], "red")) == red
    assert red


def test_a_film_without_panels_gives_the_stage_all_the_width():
    [stage] = panes(scene() | {"film": invitation(oracle("coloring", GRID))}, 0)
    assert stage.box.width > 1200


def test_ids_are_text():
    star = nx.relabel_nodes(nx.star_graph(len(ODD) - 1), dict(enumerate(ODD)))
    asked = oracle("greedy-mis", star, strategy="whole-tree")
    shown = scene_of(asked.ask(asked.instance.index_of(ODD[0]), record=True).trace)
    for step in range(last(shown) + 1):
        markup = EXPORTS["svg"].make(None, shown, step)
    assert {*ODD[:4], "😀", r"a\x00\n\ufffeb", shorten_name(ODD[-1])} <= set(written(markup))
    assert b"<script" not in markup


def test_any_sentence_stays_on_the_slide():
    sheet = slide(caption("W" * 90, "word " * 900), 0)
    lines = [shape for shape in sheet.shapes if isinstance(shape, Text)]
    assert len({line.y for line in lines}) == 4 and lines[-1].text.endswith("…")
    for line in lines:
        assert line.x + line.size * width_of(line.text, line.weight) < sheet.width
        assert line.y < sheet.height


@pytest.mark.parametrize("step", [-1, 1])
def test_a_step_that_does_not_exist_is_refused(step):
    with pytest.raises(InputError, match="no step"):
        EXPORTS["svg"].make(None, caption("Only one."), step)


def test_png_has_every_sign_without_the_machines_fonts(monkeypatch):
    bare = partial(resvg_py.svg_to_bytes, skip_system_fonts=True)
    monkeypatch.setattr(resvg_py, "svg_to_bytes", bare)
    monkeypatch.setattr(svg, "PNG_WIDTH", 320)
    signs = ["", "猫", *"✓¬×₁₂"]  # nothing, and the box of a missing letter, to tell them from
    images = [Image.open(io.BytesIO(svg.png(slide(caption(sign, sign), 0)))) for sign in signs]
    assert images[0].size == (320, 180)
    assert len({image.tobytes() for image in images}) == len(signs)


@pytest.mark.parametrize("problem", ["weak-coloring", "graph-coloring"])
@pytest.mark.parametrize(("source", "name"), [(LESMIS, "Valjean"), (FLORENTINE, "Medici")])
@pytest.mark.slow
def test_what_a_step_names_is_written_on_the_stage(problem, source, name):
    shown = own(problem, source, name)
    names = {node["id"]: node["label"] for node in shown["stage"]["nodes"]}
    for index in range(last(shown), 0, -max(1, last(shown) // 6)):
        named = names.keys() & shown["film"]["steps"][index].get("named", ())
        assert {names[subject] for subject in named} <= set(texts(panes(shown, index)[0]))


def test_a_whole_picture_has_numbers_on_its_nodes():
    asked = oracle("graph-coloring", nx.complete_graph(list("abcde")))
    run = run_whole(asked, range(5))
    shown = scene_of(asked.ask(0, record=True).trace, asked.instance)
    assert set(texts(panes(shown | {"film": solution(run)}, 0)[0])) == set("abcde12345")
    stage = panes(shown | {"film": probe_heat(run)}, 0)[0]
    assert {str(result.entries) for result in run.results.values()} <= set(texts(stage))


def test_a_crowded_formula_is_rows_of_literals_with_the_current_clause_first():
    clauses = [[a, -b, c] for a, b, c in combinations(range(1, 13), 3)]
    shown = own("ksat", StoredFormula(clauses, 12), "1")
    row = shown["stage"]["table"][-1]
    film = caption("Look.")["film"] | {"steps": [{"lead": "Look.", "focus": [row["id"]]}]}
    rows = texts(panes(shown | {"film": film}, 0)[0])
    assert rows[rows.index(row["label"]) :][:4] == [row["label"], "10", "¬11", "12"]
    heads = [text for text in rows if text.startswith("c")]
    assert (heads[0], rows[-1]) == (row["label"], f"and {len(clauses) - len(heads)} more")


@pytest.mark.slow
def test_the_camera_follows_the_query_on_a_large_stage_and_pulls_back_at_the_end():
    towns = nx.relabel_nodes(nx.grid_2d_graph(22, 22), lambda at: f"Town {at[0]}/{at[1]}")
    shown = own("graph-coloring", towns, "Town 3/4")
    close, far = (panes(shown, step)[0] for step in (1, last(shown)))
    assert "Town 3/4" in texts(close) and filled(close, "line-wash")  # the frame on the map
    assert filled(far, "footprint") and not filled(far, "line-wash")


def test_the_legend_has_what_is_on_screen_and_the_panes_keep_their_size():
    shown = own("weak-coloring", LESMIS, "Valjean")
    assert "red" in set(texts(slide(shown, last(shown)))) - set(texts(slide(shown, 0)))
    first, final = ([pane.box for pane in panes(shown, step)] for step in (0, last(shown)))
    assert first == final


@pytest.mark.parametrize(
    ("step", "is_pending", "is_shown"), [(1, False, True), (0, False, False), (1, True, False)]
)
def test_a_remark_stands_with_the_last_sentence(step, is_pending, is_shown):
    shown = caption("One.")
    shown["film"]["steps"].append({"lead": "Two."})
    shown["film"]["remark"] = {"text": "If <no> other fails.", "isPending": is_pending}
    assert ("If <no> other fails." in texts(slide(shown, step))) == is_shown


def test_several_threads_paint_at_once():
    paint, steps = partial(slide, scene()), range(20, 28)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(paint, steps)) == list(map(paint, steps))


@pytest.mark.parametrize(("problem", "source"), PROBLEMS)
def test_every_kind_of_question_can_be_on_screen(problem, source):
    shown = scene(problem, source)
    steps = enumerate(shown["film"]["steps"])
    asked = {s["question"]["topic"]: (i, s["question"]) for i, s in steps if "question" in s}
    for index, question in asked.values():
        changes = state_at(shown["film"], index - 1) | question.get("changes", {})
        overlay = OVERLAY | question | {"question": question, "changes": changes}
        words = " ".join(texts(slide(shown, index - 1, ON_SCREEN | {"overlay": overlay})))
        assert question["lead"] in words and question["options"][-1] in words


@pytest.mark.parametrize(
    "damage",
    [
        {"size": {"width": 0, "height": 500}},
        {"unit": "large"},
        {"stage": {"x": float("nan"), "y": 0, "zoom": 1}},
        {"stage": None},
        {"out": 2},
        {"pins": {"v3": {"style": "purple", "label": ""}}},
        {"pins": {"v3": {"style": "red", "label": "\ud800"}}},
        {"overlay": OVERLAY | {"panel": 99}},
        {"overlay": OVERLAY | {"changes": {"v3": "purple"}}},
        {"overlay": OVERLAY | {"focus": ["constructor"]}},
    ],
)
def test_a_damaged_account_of_the_screen_is_refused(damage):
    assert slide(scene(), 3, ON_SCREEN | {"overlay": OVERLAY}).title == "Why?"
    with pytest.raises(InputError, match=r"damaged|has changed"):
        slide(scene(), 3, ON_SCREEN | damage)


@pytest.mark.parametrize("source", [FLORENTINE, LESMIS])
def test_a_worksheet_names_every_vertex_legibly_and_its_key_all_that_were_seen(source):
    asked = oracle("weak-coloring", source, 1)
    trace = asked.ask(0, record=True).trace
    part = part_for(trace, asked.instance)
    shown = scene_for(trace, part, scene_of(trace, asked.instance)["stage"])
    picture = instance_picture(shown)
    assert sorted(written(picture)) == sorted(part.names.values())
    labels = ElementTree.fromstring(picture).iter(f"{NS}text")
    assert min(float(label.get("font-size")) for label in labels) >= 12
    seen = {part.names[vertex.index] for vertex in trace.vertices}
    assert seen <= set(written(answer_picture(shown)))
