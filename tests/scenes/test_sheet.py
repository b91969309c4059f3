"""Where the whole of a huge lattice lies around its patch."""

import pytest

from lca_core.instances.generators import generate
from lca_core.scenes.layouts.window import choose_window
from lca_core.scenes.stage import build_stage


def stage_of(source, center=None):
    instance = generate(source)
    return instance, build_stage(instance, choose_window(instance, center=center))


@pytest.mark.parametrize(
    ("source", "center"),
    [
        ("grid:rows=1000,columns=7000", 0),
        ("grid:rows=1000,columns=7000,k=6", None),
        ("grid:rows=3,columns=100000,k=5,signs=1", 77),
        ("hex:rows=900,columns=500", 449_999),
        ("hex:rows=9001,columns=1", 9000),
    ],
)
def test_each_drawn_node_lies_in_its_own_cell_of_the_whole(source, center):
    instance, stage = stage_of(source, center)
    whole, grid = stage.picture["sheet"]["whole"], getattr(instance, "skeleton", instance)
    for node, (x, y) in (stage.layout.hubs or stage.layout.vertices).items():
        row = (y - whole["y"]) / whole["height"] * grid.height
        column = (x - whole["x"]) / whole["width"] * grid.width
        assert (row // 1, column // 1) == divmod(node, grid.width)


@pytest.mark.parametrize(
    ("source", "center", "joins"),
    [
        ("torus:side=1000000", 0, "sides"),
        ("torus:rows=4,columns=100000,k=6", 5, "sides"),
        ("cycle:n=6400", 0, "ends"),
        ("ring:edges=1000000,k=19,signs=1", None, "ends"),
        ("path:n=1000000000000000000", 10**18 - 1, "nothing"),
        ("path:n=100000,k=4", 0, "nothing"),
    ],
)
def test_the_whole_holds_the_patch_and_has_a_cell_for_each_node(source, center, joins):
    instance, stage = stage_of(source, center)
    whole, lattice = stage.picture["sheet"]["whole"], getattr(instance, "skeleton", instance)
    cells = whole["width"] / whole["cell"]["x"] * whole["height"] / whole["cell"]["y"]
    assert cells == pytest.approx(lattice.n, rel=0.01)
    assert (whole["vertices"], whole["joins"]) == (instance.n, joins)
    for x, y in (stage.layout.hubs or stage.layout.vertices).values():
        assert whole["x"] < x < whole["end"]["x"] and whole["y"] < y < whole["end"]["y"]


@pytest.mark.parametrize("source", ["tree:n=1000000", "shuffled:n=1000000"])
def test_what_has_no_shape_has_no_sheet(source):
    assert "sheet" not in stage_of(source)[1].picture
