"""A picture from the Share menu is what the screen shows."""

import io
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from PIL import Image, ImageFilter
from playwright.sync_api import expect

from lca_core import query
from lca_core.cli import app as command

pytestmark = pytest.mark.slow

NS = "{http://www.w3.org/2000/svg}"
GRID = "problem=coloring&vertex=14&seed=1&source=grid:rows=4,columns=6,k=6"
LESMIS = "problem=weak-coloring&vertex=Cosette&seed=1&source=named:name=lesmis"
TRILLION = "problem=mis&vertex=123456789&seed=1&source=torus:side=1000000"
HAIRBALL = nx.relabel_nodes(nx.barabasi_albert_graph(300, 4, seed=1), "Person {}".format)
MOST_UNLIKE = 0.0005  # of the pixels; two pins in the wrong place are more


def exported(app, size):
    """The stage as the PNG has it, and all the text of the SVG."""
    app.push("Share")
    slide = ElementTree.parse(app.download("SVG").path()).getroot()
    pixels = Image.open(app.download("PNG").path())
    app.push("Close")
    app.page.mouse.move(0, 0)
    pane, zoom = slide.find(f"{NS}g/{NS}svg"), pixels.width / float(slide.get("width"))
    x, y, width, height = (zoom * float(pane.get(key)) for key in ("x", "y", "width", "height"))
    stage = pixels.resize(size, Image.LANCZOS, box=(x, y, x + width, y + height))
    return stage, " ".join(text.text or "" for text in slide.iter(f"{NS}text"))


def screenshot(app):
    app.page.mouse.move(0, 0)
    app.rest()
    pane = app.page.locator(".lca-stage .lca-viewport")
    # The canvas begins at the nearest whole pixel. A second line of the legend would cover it.
    clip = {side: round(length) for side, length in pane.bounding_box().items()}
    shot = app.page.screenshot(clip=clip, style=".lca-legend { visibility: hidden }")
    return Image.open(io.BytesIO(shot))


def unlike(export, screen):
    """The share of the pixels that differ. A blur forgives the finer points of the type."""
    one, other = (
        np.asarray(image.convert("RGB").filter(ImageFilter.GaussianBlur(2)), dtype=int)[4:-4, 4:-4]
        for image in (export, screen)
    )
    return (np.abs(one - other).max(axis=2) > 48).mean()


def assert_exported_as_shown(app, before=None):
    """`before` is a screenshot that the export must not pass for."""
    screen = screenshot(app)
    stage, words = exported(app, screen.size)
    assert unlike(stage, screen) < MOST_UNLIKE
    assert before is None or unlike(stage, before) > MOST_UNLIKE
    assert app.narration.locator("strong").inner_text() in words
    for entry in app.page.locator(".lca-legend span:visible").all_inner_texts():
        assert entry in words
    return words


@pytest.mark.parametrize("link", [GRID, LESMIS], ids=["hypergraph", "lesmis"])
def test_a_step_the_camera_as_it_was_left_and_the_last_step(visit, server, link):
    app = visit(f"{server}/?step=30&{link}", motion="reduce")
    assert_exported_as_shown(app)
    before = screenshot(app)
    app.push("Zoom in")
    app.page.mouse.move(400, 300)
    app.page.mouse.down()
    app.page.mouse.move(480, 340, steps=4)
    app.page.mouse.up()
    assert_exported_as_shown(app, before)
    app.press("End")
    app.push("Show everything")
    assert "all that the query saw" in assert_exported_as_shown(app, before)


def test_pins_a_held_query_and_an_open_question(visit, server):
    app = visit(f"{server}/?step=51&{GRID}", motion="reduce")
    app.push("Predict")
    app.press("ArrowRight")
    before = screenshot(app)
    app.press("ArrowRight")
    expect(app.narration).to_contain_text("Colored or frozen?")
    assert "(1) Colored" in assert_exported_as_shown(app, before)
    app.push("Predict")

    for vertex in ("3", "100", "61", "80"):
        app.click(vertex)
    before = screenshot(app)
    app.push("Pin answers")
    assert_exported_as_shown(app, before)

    with app.new_film():
        app.push("Hold")
    app.click("85")
    app.press("End")
    assert_exported_as_shown(app, before)


def test_why_a_vertex_has_its_color(visit, server):
    app = visit(f"{server}/debug?step=54&{GRID}", motion="reduce")
    app.page.mouse.click(*app.position("14"))
    before = screenshot(app)
    app.push("Why?")
    assert "Why?" in assert_exported_as_shown(app, before)


def test_the_close_up_of_an_upload_and_the_whole_in_its_place(visit, server):
    app = visit(f"{server}/?problem=graph-coloring", motion="reduce")
    with app.new_film():
        app.upload("people.csv", "".join(f"{a},{b}\n" for a, b in HAIRBALL.edges))
    app.close_menu()
    with app.new_film():
        app.type_id("Person 5")
    app.press("End", "ArrowLeft")
    assert "1 hop" in assert_exported_as_shown(app)
    before = screenshot(app)
    app.push("Show everything")
    assert "1 hop" not in assert_exported_as_shown(app, before)


def test_a_trillion_from_far_out(visit, server):
    app = visit(f"{server}/?step=5&{TRILLION}", motion="reduce")
    before = screenshot(app)
    while not app.page.locator(".lca-powers").count():
        app.push("Zoom out")
    assert_exported_as_shown(app, before)
    app.push("Show everything")
    assert "All vertices are in view: 1 trillion" in assert_exported_as_shown(app, before)


def test_a_page_opens_at_the_step_at_which_it_was_exported(visit, server, tmp_path):
    app = visit(f"{server}/?step=20&{GRID}")
    app.push("Share")
    app.download("Web page").save_as(tmp_path / "shared.html")
    trace = tmp_path / "trace.json"
    query("coloring", "grid:rows=4,columns=6,k=6", 14, seed=1, trace=True).trace.save(trace)
    arguments = ["export", str(trace), str(tmp_path / "asked.html"), "--step", "20"]
    command(arguments, standalone_mode=False)
    for name in ("shared", "asked"):
        assert visit((tmp_path / f"{name}.html").as_uri()).step == 20
