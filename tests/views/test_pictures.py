import io
import re
from functools import cache, partial
from xml.etree import ElementTree

import networkx as nx
import pytest
import resvg_py
from PIL import Image

from lca_core.errors import InputError
from lca_core.views.bundle import player_styles
from lca_core.views.exports import png
from lca_core.views.exports.paint_text import measure
from lca_core.views.exports.svg import HEIGHT, WIDTH, svg
from lca_core.views.film import invitation
from lca_core.views.looks import LOOKS
from lca_core.views.scene import scene_of
from tests.samples import GRID, oracle

NS = "{http://www.w3.org/2000/svg}"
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


def caption(lead, text=""):
    film = {"steps": [{"lead": lead, "text": text}], "looks": LOOKS, "legend": []}
    return {"stage": {"radius": 0.3, "title": "", "nodes": [], "edges": []}, "film": film}


@pytest.mark.parametrize(
    ("problem", "source"),
    [("coloring", GRID), ("ksat", GRID), ("mis", "torus:side=5"), ("broadcast", "cycle:n=20")],
)
def test_a_slide_tells_its_step_and_has_the_legend(problem, source):
    film = scene(problem, source)["film"]
    for index in (0, len(film["steps"]) // 2, len(film["steps"]) - 1):
        root, step = picture(scene(problem, source), index), film["steps"][index]
        assert "".join(sentence_lines(root)).strip() == f"{step['lead']} {step['text']}"
        assert film["panels"][step["panel"]]["title"] in texts(root)
        assert film["looks"][film["legend"][0]]["title"] in texts(root)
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
    assert {*ODD[:4], "😀", r"a\x00\n\ufffeb", "longlonglonglon…"} <= set(texts(root))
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
