import io
import re
from functools import cache, partial
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import pytest
import resvg_py
from lca_core.exports.painting.snapshot import Snapshot
from lca_core.exports.painting.text import measure
from lca_core.exports.painting.theme import color
from PIL import Image

from lca_core.errors import InputError
from lca_core.exports import png
from lca_core.exports.svg import HEIGHT, WIDTH, svg
from lca_core.exports.worksheet.part import part_for
from lca_core.exports.worksheet.pictures import answer_picture, instance_picture, scene_for
from lca_core.instances.formulas import StoredFormula
from lca_core.runs.whole import run_whole
from lca_core.scenes.film import invitation
from lca_core.scenes.player_files import player_styles
from lca_core.scenes.scene import scene_of
from lca_core.scenes.styles import STYLES
from lca_core.views.stills import probe_heat, solution
from lca_core.wording import shorten_name
from tests.samples import GRID, oracle

NS = "{http://www.w3.org/2000/svg}"
LESMIS, FLORENTINE = "named:name=lesmis", "named:name=florentine"
ODD = ["<script>", "]]>", "$x$", "\\input", "a\x00\n\ufffeb", "😀", "long" * 500]


@cache
def scene(problem="coloring", source=GRID, vertex=14):
    return scene_of(oracle(problem, source, 1).ask(vertex, record=True).trace)


def picture(shown, step):
    return ElementTree.fromstring(svg(shown, step))


def texts(element):
    return ["".join(text.itertext()) for text in element.iter(f"{NS}text")]


def sentence_lines(root):
    return ["".join(t.itertext()) for t in root.findall(f"{NS}text") if len(t)]


@cache
def own(problem, source, name):
    asked = oracle(problem, source, 1)
    return scene_of(asked.ask(asked.instance.index_of(name), record=True).trace, asked.instance)


def panes(shown, step):
    """The stage, the side pane if there is one, and the legend."""
    return picture(shown, step).findall(f"{NS}svg")


def some_steps(shown, count=12):
    steps = list(enumerate(shown["film"]["steps"]))
    return steps[:: -max(1, len(steps) // count)]


def painted(element, tag, attribute, name):
    return [e for e in element.iter(NS + tag) if e.get(attribute) == f"#{color(name)[0]}"]


def clashes(frame):
    """The texts that leave their frame, or that overlap."""
    boxes = []
    for text in frame.findall(f"{NS}text") + frame.findall(f"{NS}g/{NS}text"):
        x, y, size = (float(text.get(key)) for key in ("x", "y", "font-size"))
        width = measure(text.text, size, "font-weight" in text.attrib) / 1.1
        x -= width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        boxes.append((text.text, x, x + width, y - 0.7 * size, y))
    right, bottom = float(frame.get("width")), float(frame.get("height"))
    named = [box for box in boxes if not box[0].isdecimal()]  # a node's may be cut with the node
    found = [b[0] for b in named if min(b[1], right - b[2], b[3], bottom - b[4]) < 0]
    for a, b in combinations(boxes, 2):
        if a[1] < b[2] and b[1] < a[2] and a[3] < b[4] and b[3] < a[4]:
            found.append((a[0], b[0]))
    return found + [clash for inner in frame.findall(f"{NS}svg") for clash in clashes(inner)]


def caption(lead, text=""):
    film = {"steps": [{"lead": lead, "text": text}], "styles": STYLES, "legend": []}
    return {"stage": {"radius": 0.3, "title": "", "nodes": [], "edges": []}, "film": film}


@pytest.mark.parametrize(
    ("problem", "source"),
    [("coloring", GRID), ("ksat", GRID), ("mis", "torus:side=5"), ("broadcast", "cycle:n=20")],
)
def test_a_slide_tells_its_step(problem, source):
    film = scene(problem, source)["film"]
    for index in (0, len(film["steps"]) // 2, len(film["steps"]) - 1):
        root, step = picture(scene(problem, source), index), film["steps"][index]
        assert "".join(sentence_lines(root)).strip() == f"{step['lead']} {step['text']}"
        assert film["panels"][step["panel"]]["title"] in texts(root)
        assert set(step.get("tags", {}).values()) <= set(texts(root))


def test_a_step_shows_what_has_happened_and_no_more_in_the_players_colors():
    red = re.search(r"--lca-red: (#\w+)", player_styles())[1]
    state = {}
    for index, step in enumerate(scene()["film"]["steps"]):
        state |= step.get("changes", {})
        if index % 12 == 0:
            stage = picture(scene(), index).find(f"{NS}svg")
            drawn = [shape for shape in stage.iter(f"{NS}circle") if shape.get("fill") == red]
            assert len(drawn) == list(state.values()).count("red")
    assert drawn


def test_a_huge_lattice_is_cropped_to_the_query_under_its_nicknames():
    huge = scene("greedy-mis", "torus:side=1000000", 123_456_789_012)
    stage = picture(huge, len(huge["film"]["steps"]) - 1).find(f"{NS}svg")
    assert {"A", "B"} <= set(texts(stage))
    assert len(list(stage.iter(f"{NS}circle"))) < len(huge["stage"]["nodes"]) / 3


def test_a_film_without_panels_gives_the_stage_all_the_width():
    root = picture(scene() | {"film": invitation(oracle("coloring", GRID))}, 0)
    assert float(root.find(f"{NS}svg").get("width")) > 0.95 * WIDTH


def test_ids_are_text():
    star = nx.relabel_nodes(nx.star_graph(len(ODD) - 1), dict(enumerate(ODD)))
    asked = oracle("greedy-mis", star, strategy="whole-tree")
    shown = scene_of(asked.ask(asked.instance.index_of(ODD[0]), record=True).trace)
    for step in range(len(shown["film"]["steps"])):
        root = picture(shown, step)
    assert {*ODD[:4], "😀", r"a\x00\n\ufffeb", shorten_name(ODD[-1])} <= set(texts(root))
    assert not list(root.iter(f"{NS}script"))


def test_any_sentence_stays_on_the_slide():
    lines = sentence_lines(picture(caption("W" * 900, "word " * 900), 0))
    assert len(lines) == 4
    assert all(measure(line, 15) < WIDTH for line in lines)


@pytest.mark.parametrize("step", [-1, 1])
def test_a_step_that_does_not_exist_is_refused(step):
    with pytest.raises(InputError, match="no step"):
        svg(caption("Only one."), step)


def test_png_has_every_sign_without_the_machines_fonts(monkeypatch):
    bare = partial(resvg_py.svg_to_bytes, skip_system_fonts=True)
    monkeypatch.setattr(resvg_py, "svg_to_bytes", bare)
    monkeypatch.setattr(png, "WIDTH", 320)
    signs = ["", "猫", *"✓¬×₁₂"]  # nothing, and the box of a missing letter, to tell them from
    images = [Image.open(io.BytesIO(png.png(caption(sign, sign), 0))) for sign in signs]
    assert images[0].size == (320, 320 * HEIGHT // WIDTH)
    assert len({image.tobytes() for image in images}) == len(signs)


@pytest.mark.parametrize("problem", ["weak-coloring", "graph-coloring"])
@pytest.mark.parametrize(("source", "name"), [(LESMIS, "Valjean"), (FLORENTINE, "Medici")])
@pytest.mark.slow
def test_what_a_step_names_is_written_in_both_panes_and_nothing_overlaps(problem, source, name):
    shown = own(problem, source, name)
    names = {node["id"]: node["label"] for node in shown["stage"]["nodes"]}
    for index, step in some_steps(shown):
        stage, side, _ = panes(shown, index)
        named = names.keys() & step.get("named", ())
        assert {names[subject] for subject in named} <= set(texts(stage))
        panel = shown["film"]["panels"][step["panel"]]
        if "table" not in panel:
            there = {node["id"] for node in panel["nodes"] if node.get("since", 0) <= index}
            assert {names[subject] for subject in named & there} <= set(texts(side))
        assert clashes(stage) + clashes(side) == []


def test_the_vertex_asked_has_a_dark_label_with_all_of_its_name():
    name = "Frankfurt am Main, Hessen"
    shown = own("graph-coloring", nx.path_graph([name, "Kassel"]), name)
    assert [text.text for text in painted(panes(shown, 0)[0], "text", "fill", "surface")] == [name]


def test_a_neighborhood_is_a_ring_and_the_one_in_focus_a_shape_too():
    shown = own("weak-coloring", FLORENTINE, "Medici")
    index = next(
        index
        for index, step in enumerate(shown["film"]["steps"])
        if "edge dangerous" in step.get("changes", {}).values()
    )
    states = list(Snapshot(shown["film"], index).state.values())
    stage = panes(shown, index)[0]
    assert len(painted(stage, "circle", "stroke", "amber")) == states.count("edge dangerous")
    assert painted(stage, "path", "stroke", "amber")


def test_a_whole_picture_has_numbers_on_its_nodes_and_a_shape_for_each_color():
    asked = oracle("graph-coloring", nx.complete_graph(list("abcde")))
    run = run_whole(asked, range(5))
    shown = scene_of(asked.ask(0, record=True).trace, asked.instance)
    stage = panes(shown | {"film": solution(run)}, 0)[0]
    assert set(texts(stage)) == set("abcde12345")
    for name, corners in (("color-3", 4), ("color-5", 5)):
        assert painted(stage, "path", "fill", name)[0].get("d").count("L") == corners - 1
    stage = panes(shown | {"film": probe_heat(run)}, 0)[0]
    assert {str(result.entries) for result in run.results.values()} <= set(texts(stage))


def test_a_crowded_formula_is_rows_of_literals_with_the_current_clause_first():
    clauses = [[a, -b, c] for a, b, c in combinations(range(1, 13), 3)]
    shown = own("ksat", StoredFormula(clauses, 12), "1")
    last = shown["stage"]["table"][-1]
    film = caption("Look.")["film"] | {"steps": [{"lead": "Look.", "focus": [last["id"]]}]}
    stage = panes(shown | {"film": film}, 0)[0]
    rows = texts(stage.findall(f"{NS}svg")[1])
    assert rows[:4] == [last["label"], "10", "¬11", "12"]
    heads = [text for text in rows if text.startswith("c")]
    assert (rows[-1], clashes(stage)) == (f"and {len(clauses) - len(heads)} more", [])


def test_rows_take_the_place_of_a_side_panes_picture():
    shown = own("weak-coloring", LESMIS, "Valjean")
    film = shown["film"]
    index = max(i for i, s in enumerate(film["steps"]) if "table" in film["panels"][s["panel"]])
    side = panes(shown, index)[1]
    assert "Valjean" in texts(side) and not list(side.iter(f"{NS}circle"))


def test_a_dense_picture_fades_what_the_step_is_not_about():
    shown = own("graph-coloring", LESMIS, "Valjean")
    faded = panes(shown, 1)[0].findall(f"{NS}g")
    assert len(faded) > 10 and not any(painted(g, "circle", "stroke", "ink") for g in faded)
    plain = shown | {"stage": shown["stage"] | {"isDense": False}}
    assert not panes(plain, 1)[0].findall(f"{NS}g")


def test_a_wide_tree_of_low_ranks_is_folded_and_has_all_of_the_height():
    asked = oracle("greedy-mis", nx.star_graph(200), 1, strategy="whole-tree")
    shown = scene_of(asked.ask(0, record=True).trace)
    side = panes(shown, len(shown["film"]["steps"]) - 1)[1]
    tree = shown["film"]["panels"][0]
    labels = {node["label"] for node in tree["nodes"]}
    [hidden] = [int(text) for text in texts(side) if text.startswith("+")]
    assert len(
        labels & {t.text for t in side.iter(f"{NS}text") if t.get("font-weight")}
    ) + hidden == len(labels)
    heights = [float(circle.get("cy")) for circle in side.iter(f"{NS}circle")]
    assert (max(heights) - min(heights)) / float(side.get("height")) > tree["height"]


@pytest.mark.slow
def test_a_large_stage_is_framed_on_the_step_with_a_map_and_a_small_one_stays_whole():
    towns = nx.relabel_nodes(nx.grid_2d_graph(22, 22), lambda at: f"Town {at[0]}/{at[1]}")
    stage = panes(own("graph-coloring", towns, "Town 3/4"), 1)[0]
    assert "Town 3/4" in texts(stage) and painted(stage, "rect", "stroke", "accent")
    assert len(list(stage.iter(f"{NS}circle"))) < len(towns) / 2
    small = own("weak-coloring", FLORENTINE, "Medici")
    places = set()
    for index, _ in some_steps(small):
        stage = panes(small, index)[0]
        assert not painted(stage, "rect", "stroke", "accent")
        places |= {(circle.get("cx"), circle.get("cy")) for circle in stage.iter(f"{NS}circle")}
    assert len(places) == len(small["stage"]["nodes"])


def test_the_legend_has_what_is_on_screen_and_the_panes_keep_their_size():
    shown = own("weak-coloring", LESMIS, "Valjean")
    first, last = panes(shown, 0), panes(shown, len(shown["film"]["steps"]) - 1)
    assert texts(first[2]) == ["seen", "never touched"] and "red" in texts(last[2])
    assert [pane.attrib for pane in first] == [pane.attrib for pane in last]


@pytest.mark.parametrize(
    ("step", "is_pending", "is_shown"), [(1, False, True), (0, False, False), (1, True, False)]
)
def test_a_remark_stands_with_the_last_sentence(step, is_pending, is_shown):
    shown = caption("One.")
    shown["film"]["steps"].append({"lead": "Two."})
    shown["film"]["remark"] = {"text": "If <no> other fails.", "isPending": is_pending}
    assert ("If <no> other fails." in texts(picture(shown, step))) == is_shown


@pytest.mark.parametrize("source", [FLORENTINE, LESMIS])
def test_a_worksheets_pictures_name_every_vertex_legibly(source):
    asked = oracle("weak-coloring", source, 1)
    trace = asked.ask(0, record=True).trace
    part = part_for(trace, asked.instance)
    shown = scene_for(trace, part, scene_of(trace, asked.instance)["stage"])
    for draw in (instance_picture, answer_picture):
        stage = ElementTree.fromstring(draw(shown)).find(f"{NS}svg")
        assert sorted(texts(stage)) == sorted(part.names.values()) and not clashes(stage)
        assert min(float(text.get("font-size")) for text in stage.iter(f"{NS}text")) >= 12
