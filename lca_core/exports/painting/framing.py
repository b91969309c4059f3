"""The part of a stage that a step's picture shows, after the player's follower.js."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from lca_core.exports.painting.cast import in_play, leads
from lca_core.exports.painting.elements import Box
from lca_core.exports.painting.snapshot import Snapshot
from lca_core.exports.painting.theme import SIZES
from lca_core.scenes.types import Drawing, SceneNode

_LEAST_SCALE = 23  # a scale is the pixels for a length of 1
_LENIENCE = 0.9  # a slide's pane is narrower than the screen's, and is shown larger
_LEAST_GAIN = 1.15  # for less, it is not worth losing sight of the rest
_CLOSEST_ZOOM = 24  # as a radius: a query that touches little still shows its surroundings

Frame = tuple[complex, complex]  # the point in the middle, and the scales across and down


def extent(nodes: Iterable[Mapping[str, Any]]) -> Box:
    points = [at for node in nodes for at in ((node["x"], node["y"]), *node.get("region", ()))]
    xs, ys = zip(*points or [(0, 0)], strict=True)
    least, most = complex(min(xs), min(ys)), complex(max(xs), max(ys))
    return Box((least + most) / 2, most - least)


def home(stage: Drawing, snapshot: Snapshot, room: complex) -> Frame:
    """The same at every step, so that slides line up: all, or what the film touches of a sheet."""
    radius, sheet = stage["radius"], stage.get("sheet")
    touched = _among(stage, snapshot.ever_changed())
    middle, size = extent((touched or sheet["home"]) if sheet else stage["nodes"])
    margin = 2 * radius * (3 if sheet else SIZES.inRadii.stageMargin)
    across, down = room.real / (size.real + margin), room.imag / (size.imag + margin)
    even = min(across, down, _CLOSEST_ZOOM / radius * (1 if sheet else 2))
    most = even * (1 if sheet else SIZES.most.stretch)
    return middle, complex(min(across, most), min(down, most))


def close_up(
    stage: Drawing, snapshot: Snapshot, size: complex, far: float, is_named: bool
) -> Frame | None:
    """None if the scale `far` will do. Unlike on the screen, no lead is ever left outside."""
    own = SIZES.following.beside if is_named else SIZES.following.inside
    if far >= _LENIENCE * own.legible or "root" not in snapshot.film:
        return None
    room, root = size - 2 * complex(own.margin.x, own.margin.y), snapshot.film["root"]
    action = in_play(stage, snapshot)
    for subjects, least in (
        (snapshot.ever_changed(), own.legible),  # then one frame serves all steps
        (action | {root}, own.legible),
        (action, _LEAST_SCALE),
        (leads(snapshot.step), 0),
    ):
        middle, span = extent(
            _among(stage, {*subjects, *leads(snapshot.step)}) or _among(stage, [root])
        )
        fitting = min(room.real / (span.real or 1), room.imag / (span.imag or 1))
        if fitting >= least:
            break
    scale = min(fitting, own.wanted)
    if scale < _LEAST_GAIN * far:
        return None
    return extent(stage["nodes"]).holding(Box(middle, room / scale)).center, scale * (1 + 1j)


def _among(stage: Drawing, subjects: Collection[str]) -> list[SceneNode]:
    return [node for node in stage["nodes"] if node["id"] in subjects]
